//! Types in a form that can be compared between units.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::ast::Id;
use crate::base::digest::Digest;
use crate::base::source::{Location, Place, Span};
use crate::lex::{Symbol, TokenKind};
use crate::preprocess::PragmaEffect;
use crate::sema::Context;
use crate::sema::model::Model;
use crate::sema::model::scope::EntityKind;
use crate::sema::model::types::{Form as Prototype, Length, Qualifiers, Tag, Type, TypeKind};

/// The layout of a struct counts if at most so many pointers lead to it. That also ends each cycle.
pub(super) const POINTERS_FOLLOWED: u8 = 2;
/// A type that is nested deeper is taken to be unknown there.
const DEEPEST: usize = 64;

pub(super) struct Shape {
    pub form: Form,
    pub is_const: bool,
    pub is_volatile: bool,
    /// Two shapes with the same digest are the same in all their parts.
    pub digest: u64,
}

pub(super) enum Form {
    Unknown,
    Void,
    /// An enum is its underlying type here.
    Integer {
        name: &'static str,
        size: u64,
    },
    /// Any other arithmetic type, or a vector.
    Floating {
        name: Box<str>,
        size: u64,
    },
    Pointer(Arc<Shape>),
    Array(Arc<Shape>, Option<u64>),
    Function {
        result: Arc<Shape>,
        parameters: Vec<Arc<Shape>>,
        prototype: Prototype,
    },
    /// The tag is empty if it has none. There is no layout if it is incomplete, or lies behind too many pointers.
    Record {
        keyword: &'static str,
        tag: Box<str>,
        layout: Option<Arc<Layout>>,
    },
}

impl Shape {
    /// As C declares it, with the part of the declarator that is known so far. `budget` is how many more types may be
    /// spelled, since typedefs can make the text of one twice as long as that of the one before.
    fn spell(&self, inner: &str, budget: &mut usize) -> String {
        if *budget == 0 {
            return "…".into();
        }
        *budget -= 1;
        let qualifiers = [(self.is_const, "const "), (self.is_volatile, "volatile ")];
        let qualifiers = String::from_iter(qualifiers.iter().filter(|(has, _)| *has).map(|(_, word)| *word));
        let postfix = |suffix: String| {
            if inner.starts_with('*') { format!("({inner}){suffix}") } else { format!("{inner}{suffix}") }
        };
        let name = match &self.form {
            Form::Pointer(pointee) => {
                return pointee.spell(format!("*{qualifiers}{inner}").trim_end(), budget);
            }
            Form::Array(element, length) => {
                return element
                    .spell(&postfix(length.map_or("[]".into(), |length| format!("[{length}]"))), budget);
            }
            Form::Function { result, parameters, prototype } => {
                let mut list = Vec::from_iter(parameters.iter().map(|parameter| parameter.spell("", budget)));
                match prototype {
                    Prototype::Variadic => list.push("...".into()),
                    Prototype::Prototype if list.is_empty() => list.push("void".into()),
                    _ => {}
                }
                return result.spell(&postfix(format!("({})", list.join(", "))), budget);
            }
            Form::Unknown => "…".into(),
            Form::Void => "void".into(),
            Form::Integer { name, .. } => name.to_string(),
            Form::Floating { name, .. } => name.to_string(),
            Form::Record { keyword, tag, .. } => {
                format!("{keyword} {}", if tag.is_empty() { "{...}" } else { tag })
            }
        };
        let space = if inner.is_empty() || inner.starts_with('[') { "" } else { " " };
        format!("{qualifiers}{name}{space}{inner}")
    }
}

/// As C spells it, without typedef names.
impl fmt::Display for Shape {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.spell("", &mut { DEEPEST }))
    }
}

pub(super) struct Layout {
    /// `struct s`, or the name of its typedef.
    pub title: String,
    pub place: Place,
    pub size: u64,
    pub members: Vec<Member>,
    /// The `#pragma pack` in force, and the names in the `#define`s of the macros that its definition calls.
    pub pack: Option<Place>,
    pub macros: Vec<Place>,
}

pub(super) struct Member {
    pub name: Box<str>,
    pub shape: Arc<Shape>,
    pub bit_offset: u128,
    pub width: Option<u8>,
    /// Where it is in the file of its struct.
    pub text_offset: usize,
}

/// Makes the shapes of one unit.
pub(super) struct Shapes<'a> {
    unit: Context<'a>,
    model: Model<'a>,
    known: FxHashMap<(Type, u8), Arc<Shape>>,
    layouts: FxHashMap<(Id<Tag>, u8), Option<Arc<Layout>>>,
    /// The first typedef name of each struct and union.
    typedef_names: FxHashMap<Id<Tag>, Symbol>,
    depth: usize,
}

impl<'a> Shapes<'a> {
    pub fn new(unit: Context<'a>, model: Model<'a>) -> Shapes<'a> {
        let mut typedef_names = FxHashMap::default();
        for entity in model.entities.all().iter().filter(|entity| entity.kind == EntityKind::Typedef) {
            if let TypeKind::Record(tag) = model.types.kind(entity.ty) {
                typedef_names.entry(tag).or_insert(entity.name.symbol);
            }
        }
        Shapes {
            unit,
            model,
            known: FxHashMap::default(),
            layouts: FxHashMap::default(),
            typedef_names,
            depth: 0,
        }
    }

    /// `pointers` is how many more may be followed to a layout, plus one.
    pub fn of(&mut self, ty: Type, pointers: u8) -> Arc<Shape> {
        let types = self.model.types;
        // Many types lead to no struct, and one shape serves for those.
        let pointers = if types.is_arithmetic(ty) || types.is_void(ty) { 0 } else { pointers };
        if let Some(shape) = self.known.get(&(ty, pointers)) {
            return shape.clone();
        }
        self.depth += 1;
        let form = if self.depth > DEEPEST { Form::Unknown } else { self.form(ty, pointers) };
        self.depth -= 1;
        let qualified = types.innermost_element(ty).with(ty.qualifiers());
        let is_const = qualified.has(Qualifiers::CONST);
        let is_volatile = qualified.has(Qualifiers::VOLATILE);
        let digest = digest_of(&form, [is_const, is_volatile]);
        let shape = Arc::new(Shape { form, is_const, is_volatile, digest });
        self.known.insert((ty, pointers), shape.clone());
        shape
    }

    fn form(&mut self, ty: Type, pointers: u8) -> Form {
        let types = self.model.types;
        let size = types.size(ty).unwrap_or(0);
        match types.kind(ty) {
            TypeKind::Error | TypeKind::NullPointer => Form::Unknown,
            TypeKind::Void => Form::Void,
            TypeKind::Integer(_) | TypeKind::Enum(_) => match types.integer(ty) {
                Some(integer) if size > 0 => Form::Integer { name: integer.spelling(), size },
                _ => Form::Unknown,
            },
            TypeKind::Floating(_) | TypeKind::Complex(_) | TypeKind::Vector(..) => {
                Form::Floating { name: types.spell(ty.unqualified(), self.unit.names, false).into(), size }
            }
            TypeKind::Pointer(pointee) => Form::Pointer(self.of(pointee, pointers.saturating_sub(1))),
            TypeKind::Array(element, length) => {
                let length = if let Length::Fixed(length) = length { Some(length) } else { None };
                Form::Array(self.of(element.with(ty.qualifiers()), pointers), length)
            }
            TypeKind::Function(signature) => Form::Function {
                result: self.of(signature.result.unqualified(), pointers),
                parameters: types
                    .parameters(signature)
                    .iter()
                    .map(|it| self.of(it.unqualified(), pointers))
                    .collect(),
                prototype: signature.form,
            },
            // Such a union is passed as one of its members.
            TypeKind::Record(id) if types.tags[id].is_transparent => Form::Unknown,
            TypeKind::Record(id) => {
                if pointers > 0 && !self.layouts.contains_key(&(id, pointers)) {
                    let layout = self.layout(id, pointers).map(Arc::new);
                    self.layouts.insert((id, pointers), layout);
                }
                let layout = self.layouts.get(&(id, pointers)).cloned().flatten();
                Form::Record {
                    keyword: types.tags[id].kind.spelling(),
                    tag: self.name(types.tags[id].name.symbol).into(),
                    layout,
                }
            }
        }
    }

    fn name(&self, symbol: Symbol) -> &'a str {
        if symbol == Symbol::NONE { "" } else { self.unit.names.resolve(symbol) }
    }

    fn layout(&mut self, id: Id<Tag>, pointers: u8) -> Option<Layout> {
        let Context { tokens, sources, pragmas, .. } = self.unit;
        let tags = &self.model.types.tags;
        let tag = &tags[id];
        let size = tag.size?;
        let position = tag.name.position;
        // The compiler's own structs, such as that of `va_list`, stand nowhere.
        let token = tokens
            .get(position as usize)
            .filter(|it| it.symbol == tag.name.symbol || tag.name.symbol == Symbol::NONE)?;
        let mut members = Vec::new();
        for field in tags.fields[tag.fields()].iter().filter(|field| !field.is_padding()) {
            let location = sources.in_file(tokens.get(field.name.position as usize)?.location);
            members.push(Member {
                name: self.name(field.name.symbol).into(),
                shape: self.of(field.ty, pointers),
                bit_offset: u128::from(field.offset) * 8 + u128::from(field.bit),
                width: field.width,
                text_offset: location.since(sources.file_at(location).start),
            });
        }
        let title = match (self.name(tag.name.symbol), self.typedef_names.get(&id)) {
            ("", Some(&alias)) => self.name(alias).into(),
            ("", None) => format!("{} {{...}}", tag.kind.spelling()),
            (name, _) => format!("{} {name}", tag.kind.spelling()),
        };
        let earlier = &pragmas[..pragmas.partition_point(|pragma| pragma.position <= position)];
        let last_pack = earlier.iter().rfind(|pragma| matches!(pragma.effect, PragmaEffect::Pack(_)));
        let pack = last_pack
            .filter(|it| it.effect != PragmaEffect::Pack(None))
            .map(|it| Place::new(it.span, sources));
        Some(Layout {
            title,
            place: Place::new(token.span(), sources),
            size,
            members,
            pack,
            macros: self.macros(position),
        })
    }

    /// The macros that give tokens to the definition whose tag stands at `position`.
    fn macros(&self, position: u32) -> Vec<Place> {
        let Context { tokens, sources, .. } = self.unit;
        let is_keyword = |kind| matches!(kind, TokenKind::Struct | TokenKind::Union);
        let start =
            tokens[..=position as usize].iter().rposition(|token| is_keyword(token.kind)).unwrap_or(0);
        let mut definitions = Vec::<Location>::new();
        let mut places = Vec::new();
        let mut depth = 0;
        for token in &tokens[start..] {
            depth += token.kind.nesting();
            if depth < 0 || depth == 0 && token.kind == TokenKind::Semicolon {
                break;
            }
            if let Some(expansion) = sources.expansion(token.location)
                && !definitions.contains(&expansion.definition)
                && definitions.len() < DEEPEST
            {
                let start = expansion.definition;
                definitions.push(start);
                places.push(Place::new(
                    Span::new(start, start.plus(sources.macro_name(expansion).len())),
                    sources,
                ));
            }
        }
        places
    }
}

fn digest_of(form: &Form, qualifiers: [bool; 2]) -> u64 {
    let mut digest = Digest::new();
    digest.add((std::mem::discriminant(form), qualifiers));
    match form {
        Form::Unknown | Form::Void => {}
        Form::Integer { name, size } => digest.add((name, size)),
        Form::Floating { size, .. } => digest.add(size),
        Form::Pointer(pointee) => digest.add(pointee.digest),
        Form::Array(element, length) => digest.add((element.digest, length)),
        Form::Function { result, parameters, prototype } => {
            digest.add((result.digest, prototype));
            parameters.iter().for_each(|parameter| digest.add(parameter.digest));
        }
        Form::Record { tag, layout, .. } => {
            digest.add((tag, layout.as_ref().map(|layout| layout.size)));
            for member in layout.iter().flat_map(|layout| &layout.members) {
                digest.add((&member.name, member.shape.digest, member.bit_offset, member.width));
            }
        }
    }
    digest.finish()
}
