//! Writes out what old C left unsaid: the declaration of a function, its parameters, and `int`.

use super::{around, calls_of, external_at, guess};
use crate::base::diagnostic::kinds::semantic::{ConflictingTypes, ImplicitFunction};
use crate::base::diagnostic::{Change, Detail, Report, Suggestion};
use crate::base::source::Span;
use crate::lints::prelude::*;
use crate::sema::model::types::Form;
use crate::toolchain::options::Feature;

/// A function's definition.
struct Definition {
    id: Id<Declaration>,
    name: Name,
    specifiers: List<Specifier>,
    /// The tokens before the body.
    head: TokenRange,
    /// The declarator with the parameters.
    list: Id<Declarator>,
    old_parameters: List<Declaration>,
}

impl Definition {
    fn at(cx: &Context, id: Id<Declaration>) -> Option<Definition> {
        let DeclarationKind::Function { specifiers, declarator, old_parameters, body } = cx.tree[id].kind
        else {
            return None;
        };
        let name = cx.tree.declared_name(declarator)?;
        let head = TokenRange::new(cx.tree[id].range.start, cx.tree[body].range.start);
        Some(Definition {
            id,
            name,
            specifiers,
            head,
            list: cx.tree.innermost_derivation(declarator)?,
            old_parameters,
        })
    }

    fn named(cx: &Context, name: Symbol) -> Option<Definition> {
        let mut all = cx.tree.external_declarations().iter().filter_map(|&id| Definition::at(cx, id));
        all.find(|definition| definition.name.symbol == name)
    }

    /// The parameters as a prototype must have them.
    fn parameters(&self, cx: &Context) -> Parameters {
        let declared = Vec::from_iter(cx.parameters(self.id).map(|id| cx.entities[id]));
        let type_of = |name: Name| {
            let entity = declared.iter().find(|entity| entity.name.symbol == name.symbol);
            entity.map_or(Type::INT, |entity| cx.types.promoted_argument(entity.ty.unqualified()))
        };
        match cx.tree[self.list].kind {
            DeclaratorKind::OldFunction(names) => Parameters {
                types: cx.tree.list(names).map(|id| type_of(cx.tree[id])).collect(),
                is_variadic: false,
            },
            kind => {
                let is_variadic = matches!(kind, DeclaratorKind::Prototype { variadic: true, .. });
                Parameters {
                    types: declared.iter().map(|entity| entity.ty.unqualified()).collect(),
                    is_variadic,
                }
            }
        }
    }

    /// Whether the typedefs and tags that its head names are declared before a position.
    fn is_understood_at(&self, cx: &Context, position: u32) -> bool {
        let earlier = &cx.unit.tokens[..position as usize];
        cx.tree.within::<Specifier>(self.head).all(|id| {
            let name = match cx.tree[id].kind {
                SpecifierKind::TypedefName(name) => Some(name),
                SpecifierKind::Tag(tag) => cx.tree[tag].name,
                _ => None,
            };
            name.is_none_or(|name| earlier.iter().any(|token| token.symbol == name.symbol))
        })
    }
}

pub(super) struct Parameters {
    types: Vec<Type>,
    is_variadic: bool,
}

impl Parameters {
    pub fn of_function(cx: &Context, ty: Type) -> Option<Parameters> {
        let signature = cx.types.signature(ty).filter(|it| it.is_prototype() && it.count > 0)?;
        Some(Parameters {
            types: cx.types.parameters(signature).into(),
            is_variadic: signature.form == Form::Variadic,
        })
    }

    fn of_call(cx: &Context, arguments: List<Expr>) -> Parameters {
        let types = cx.tree.list(arguments).map(|id| cx.types.promoted_argument(cx.value_type(id))).collect();
        Parameters { types, is_variadic: false }
    }

    /// With the brackets.
    pub fn text(&self, cx: &Context) -> Option<String> {
        let mut parts: Vec<_> = self
            .types
            .iter()
            .map(|&ty| cx.types.declaration(ty, "", cx.unit.names))
            .collect::<Option<_>>()?;
        parts.extend(self.is_variadic.then(|| "...".into()));
        Some(if parts.is_empty() { "(void)".into() } else { format!("({})", parts.join(", ")) })
    }

    /// Whether each call passes the same values with a prototype as it did without.
    fn suit_calls(&self, cx: &Context, name: Symbol) -> bool {
        let types = cx.types;
        let suits = |(&given, &wanted): (&Type, &Type)| {
            types.compatible(given, types.promoted_argument(wanted))
                || types.is_integer(given) && types.is_integer(wanted)
                || types.pointee(given).is_some() && types.pointee(wanted).is_some()
        };
        calls_of(cx, name).all(|(_, arguments)| {
            let given = Parameters::of_call(cx, arguments).types;
            let has_all =
                given.len() == self.types.len() || self.is_variadic && given.len() > self.types.len();
            has_all && given.iter().zip(&self.types).all(suits)
        })
    }
}

/// A prototype for a function that is called without one, unless a header or a near name is the likelier cause.
pub(super) fn declare(cx: &Context, report: &Report) -> Option<Suggestion> {
    let name = report.get::<ImplicitFunction>()?.name;
    let text = cx.unit.names.resolve(name);
    let caller = external_at(cx, report.position)?.range;
    let add = |description: String, prototype: String| {
        let start = cx.unit.sources.in_file(cx.unit.span(caller).start);
        let text = format!("{prototype};{}", cx.unit.sources.file_at(start).text.line_end());
        guess(cx, description, [Some(Change { span: Span::point(start), text })])
    };
    if let Some(definition) = Definition::named(cx, name) {
        let DeclarationKind::Function { declarator, .. } = cx.tree[definition.id].kind else { return None };
        let result = cx.types.signature(cx.entities[cx.declared(declarator)?].ty)?.result;
        let parameters = definition.parameters(cx);
        let storage =
            if cx.keyword(definition.specifiers, Keyword::Static).is_some() { "static " } else { "" };
        let prototype =
            cx.types.declaration(result, &format!("{text}{}", parameters.text(cx)?), cx.unit.names)?;
        let port = add("add a prototype before the call".into(), format!("{storage}{prototype}"))?;
        // If the types conflict, the entity may have the call's type. That error brings its own prototype.
        let is_own_type = cx.entities[cx.declared(declarator)?].name.position == definition.name.position;
        let is_sure = definition.is_understood_at(cx, caller.start) && parameters.suit_calls(cx, name);
        return is_own_type.then(|| port.sure_if(is_sure));
    }
    if text == "gets" {
        // The headers have dropped it, and the libraries have not.
        let description = "declare `gets`, which C11 removed because it can overflow any buffer";
        return Some(add(description.into(), "char *gets(char *)".into())?.sure());
    }
    if report.notes.iter().any(|note| matches!(note, Detail::Header(_) | Detail::NearName(_)))
        || text.starts_with("__")
    {
        return None;
    }
    let (_, arguments) = calls_of(cx, name).next()?;
    let prototype = format!("int {text}{}", Parameters::of_call(cx, arguments).text(cx)?);
    add(format!("include its header, or declare `{prototype}`"), prototype)
}

/// The `()` of each declaration of a name that is no definition.
pub(super) fn empty_lists(cx: &Context, is_meant: impl Fn(Name) -> bool) -> Vec<TokenRange> {
    let declarators = cx.all::<InitDeclarator>().map(|id| cx.tree[id].declarator);
    let members = cx.all::<MemberDeclarator>().filter_map(|id| cx.tree[id].declarator);
    let parameters = cx.all::<Parameter>().filter_map(|id| cx.tree[id].declarator);
    let named = declarators
        .chain(members)
        .chain(parameters)
        .filter(|&id| cx.tree.declared_name(id).is_some_and(&is_meant));
    let is_function = |id: &Id<Declarator>| {
        matches!(cx.tree[*id].kind, DeclaratorKind::OldFunction(_) | DeclaratorKind::Prototype { .. })
    };
    let lists =
        named.filter_map(|id| cx.tree.declarator_chain(id).filter(is_function).last()).map(|id| cx.tree[id]);
    let empty = lists.filter(|list| list.kind == DeclaratorKind::OldFunction(List::EMPTY));
    empty.map(|list| TokenRange::new(list.range.end - 2, list.range.end)).collect()
}

/// In C23, `void f();` has no parameters. It gets those of the definition, of another declaration, or of the call.
pub(super) fn give_parameters(cx: &Context, report: &Report) -> Option<Suggestion> {
    let call = around::<Expr>(cx, report.position).find_map(|id| match cx.tree[id] {
        Expr { kind: ExprKind::Call { callee, arguments }, range } if cx.unit.span(range) == report.span => {
            Some((callee, arguments))
        }
        _ => None,
    });
    let callee = call.and_then(|(callee, _)| super::retype::name_of(cx, callee));
    let name =
        report.get::<ConflictingTypes>().map(|conflict| conflict.name).or(callee.map(|name| name.symbol))?;
    let is_pointer =
        call.is_some_and(|(callee, _)| cx.entity(callee).is_none_or(|it| it.kind != EntityKind::Function));
    let lists =
        empty_lists(cx, |other| if is_pointer { Some(other) == callee } else { other.symbol == name });
    let first = lists.first()?.start;
    let definition = Definition::named(cx, name).filter(|_| !is_pointer);
    let mut declared = cx.all::<Declarator>().filter_map(|id| cx.declared(id)).map(|id| cx.entities[id]);
    let known = match &definition {
        Some(definition) => Some(definition.parameters(cx)).filter(|parameters| !parameters.types.is_empty()),
        None if is_pointer => None,
        None => declared.find(|it| it.name.symbol == name).and_then(|it| Parameters::of_function(cx, it.ty)),
    };
    let is_understood = definition.as_ref().is_none_or(|it| it.is_understood_at(cx, first));
    let is_sure = is_understood && known.as_ref().is_some_and(|known| known.suit_calls(cx, name));
    let from_call =
        || call.filter(|_| definition.is_none()).map(|(_, arguments)| Parameters::of_call(cx, arguments));
    let text = known.or_else(from_call)?.text(cx)?;
    let file = |list: &TokenRange| cx.unit.sources.file_id(cx.unit.span(*list).start);
    let changes =
        lists.iter().filter(|list| file(list) == file(&lists[0])).map(|&list| cx.replace(list, &text));
    let description =
        format!("give `{}` its parameters, `{text}`; in C23, `()` means none", cx.unit.names.resolve(name));
    Some(guess(cx, description, changes)?.sure_if(is_sure))
}

/// Makes a prototype of the old-style definition whose list of names holds a position.
pub(super) fn modernize(cx: &Context, position: u32) -> Option<Suggestion> {
    let definition = around::<Declaration>(cx, position).find_map(|id| Definition::at(cx, id))?;
    let Declarator { kind: DeclaratorKind::OldFunction(names), range, inner } = cx.tree[definition.list]
    else {
        return None;
    };
    let names = Vec::from_iter(cx.tree.list(names).map(|id| cx.tree[id]));
    let is_about_result = position < range.start
        || position == definition.name.position && lacks_type(cx, definition.specifiers);
    if names.is_empty() || is_about_result || position >= definition.head.end {
        return None;
    }
    let declared = old_parameters(cx, &definition)?;
    let find = |name: Name| declared.iter().find(|parameter| parameter.name == name.symbol);
    let DeclarationKind::Function { declarator, .. } = cx.tree[definition.id].kind else { return None };
    let end = cx.written(TokenRange::at(cx.tree[declarator].range.end - 1))?.end;
    let old_text = Span::new(end, cx.written(TokenRange::at(definition.head.end - 1))?.end);

    // A `char` or a `float` would be passed otherwise, and a call that does not suit would be an error.
    let is_passed_alike = |id| {
        let ty = cx.entities[id].ty.unqualified();
        cx.types.compatible(ty, cx.types.promoted_argument(ty))
    };
    let is_sure = cx.parameters(definition.id).all(is_passed_alike)
        && definition.parameters(cx).suit_calls(cx, definition.name.symbol);
    let undeclared =
        Vec::from_iter(names.iter().filter(|&&name| find(name).is_none()).map(|&name| cx.text(name)));
    if !is_sure && !undeclared.is_empty() && !cx.unit.options.dialect.allows(Feature::NO_OLD_STYLE) {
        let change = Change { span: Span::point(end), text: format!(" int {};", undeclared.join(", ")) };
        return Some(guess(cx, "write out `int`", [Some(change)])?.sure());
    }

    let line_end = cx.unit.sources.file_at(end).text.line_end();
    let has_comments = declared.iter().any(|parameter| !parameter.comment.is_empty());
    let mut list = String::from("(");
    for (index, &name) in names.iter().enumerate() {
        let text = find(name).map_or(format!("int {}", cx.text(name)), |parameter| parameter.text.clone());
        let comma = if index + 1 < names.len() { "," } else { "" };
        list += &match find(name).map_or("", |parameter| parameter.comment) {
            _ if !has_comments => format!("{}{text}{comma}", if index > 0 { " " } else { "" }),
            "" => format!("{line_end}    {text}{comma}"),
            comment => format!("{line_end}    {text}{comma} {comment}"),
        };
    }
    list += if has_comments { line_end } else { "" };
    let last_comment = declared.last().map_or("", |parameter| parameter.comment);
    let removed =
        old_text.end.since(end) + cx.text_after(old_text.end).find(last_comment)? + last_comment.len();
    let brackets = TokenRange::new(cx.tree[inner?].range.end, range.end);
    let old = [cx.source(brackets)?, cx.text_after(end).get(..removed)?].concat();
    let comments = |text: &str| text.matches("/*").count() + text.matches("//").count();
    if old.contains('#') || comments(&old) != comments(&list) {
        return None;
    }
    let removal =
        (removed > 0).then(|| Some(Change { span: Span::new(end, end.plus(removed)), text: String::new() }));
    let changes = [cx.replace(brackets, list + ")")].into_iter().chain(removal);
    Some(guess(cx, "make it a prototype", changes)?.sure_if(is_sure))
}

/// A parameter that is declared between an old-style head and the body.
struct OldParameter<'a> {
    name: Symbol,
    text: String,
    /// What follows its declaration.
    comment: &'a str,
}

fn old_parameters<'a>(cx: &Context<'a>, definition: &Definition) -> Option<Vec<OldParameter<'a>>> {
    let mut all = Vec::new();
    for id in cx.tree.list(definition.old_parameters) {
        let Declaration { kind: DeclarationKind::Ordinary { specifiers, declarators }, range, .. } =
            cx.tree[id]
        else {
            return None;
        };
        let first = cx.tree[cx.tree.list(declarators).next()?].range.start;
        let ty = cx.source(TokenRange::new(range.start, first))?;
        let int = if lacks_type(cx, specifiers) { " int" } else { "" };
        for part in cx.tree.list(declarators).map(|id| cx.tree[id]) {
            let name = cx.tree.declared_name(part.declarator)?.symbol;
            all.push(OldParameter {
                name,
                text: format!("{ty}{int} {}", cx.source(part.range)?),
                comment: "",
            });
        }
        let end = cx.written(TokenRange::at(range.end - 1))?.end;
        let next = cx.written(TokenRange::at(range.end))?.start;
        all.last_mut()?.comment = cx.text_after(end).get(..next.since(end))?.trim();
    }
    Some(all)
}

fn lacks_type(cx: &Context, specifiers: List<Specifier>) -> bool {
    use Keyword::*;
    cx.tree.list(specifiers).all(|id| match cx.tree[id].kind {
        SpecifierKind::Keyword(keyword) => {
            matches!(
                keyword,
                Typedef
                    | Extern
                    | Static
                    | Auto
                    | Register
                    | ThreadLocal
                    | Inline
                    | Noreturn
                    | Const
                    | Volatile
            )
        }
        kind => matches!(kind, SpecifierKind::Attributes(_) | SpecifierKind::Alignas(_)),
    })
}

/// Writes `int` in the declaration, parameter or type name at a position that has no type.
pub(super) fn write_int(cx: &Context, position: u32) -> Option<Suggestion> {
    let declarations = around::<Declaration>(cx, position).filter_map(|id| match cx.tree[id] {
        Declaration {
            kind:
                DeclarationKind::Ordinary { specifiers, .. }
                | DeclarationKind::Members { specifiers, .. }
                | DeclarationKind::Function { specifiers, .. },
            range,
            ..
        } => Some((specifiers, range)),
        _ => None,
    });
    let parameters = around::<Parameter>(cx, position).map(|id| (cx.tree[id].specifiers, cx.tree[id].range));
    let type_names = around::<TypeName>(cx, position).map(|id| (cx.tree[id].specifiers, cx.tree[id].range));
    let typeless = declarations
        .chain(parameters)
        .chain(type_names)
        .filter(|&(specifiers, _)| lacks_type(cx, specifiers));
    let (specifiers, range) = typeless.max_by_key(|&(_, range)| range.start)?;
    let change = match cx.tree.list(specifiers).last() {
        Some(last) => cx.insert_after(last, " int"),
        None => cx.insert_before(range, "int "),
    };
    // `NAME(x);` and `x = 1;` are as likely a macro that is missing, or a statement that has strayed.
    let is_definition = cx.token_kind(range.end - 1) == TokenKind::RightBrace;
    Some(guess(cx, "write out `int`", [change])?.sure_if(is_definition || !specifiers.is_empty()))
}
