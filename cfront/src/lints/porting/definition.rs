//! What the ports ask about a function's definition and its parameters.

use super::calls_of;
use crate::lints::prelude::*;
use crate::sema::model::types::Form;

/// A function's definition.
pub(super) struct Definition {
    pub id: Id<Declaration>,
    pub name: Name,
    pub specifiers: List<Specifier>,
    /// The tokens before the body.
    pub head: TokenRange,
    /// The declarator with the parameters.
    pub list: Id<Declarator>,
    pub old_parameters: List<Declaration>,
}

impl Definition {
    pub fn at(cx: &Context, id: Id<Declaration>) -> Option<Definition> {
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

    pub fn named(cx: &Context, name: Symbol) -> Option<Definition> {
        let mut all = cx.tree.external_declarations().iter().filter_map(|&id| Definition::at(cx, id));
        all.find(|definition| definition.name.symbol == name)
    }

    /// The parameters as a prototype must have them.
    pub fn parameters(&self, cx: &Context) -> Parameters {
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
    pub fn is_understood_at(&self, cx: &Context, position: u32) -> bool {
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
    pub types: Vec<Type>,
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

    pub fn of_call(cx: &Context, arguments: List<Expr>) -> Parameters {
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
    pub fn suit_calls(&self, cx: &Context, name: Symbol) -> bool {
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
