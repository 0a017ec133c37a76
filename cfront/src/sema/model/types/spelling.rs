//! Types as C spells them.

use std::fmt;

use super::{Form, Integer, Length, Qualifiers, Type, TypeKind, Types};
use crate::lex::{Names, Symbol};

/// How many derivations a spelling shows before it trails off.
const DERIVATIONS: u32 = 64;

impl fmt::Display for Qualifiers {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let words = Qualifiers::all().iter().zip(["const", "volatile", "restrict", "_Atomic"]);
        let present: Vec<_> = words.filter(|&(one, _)| self.contains(one)).map(|(_, word)| word).collect();
        formatter.write_str(&present.join(" "))
    }
}

struct Speller<'a> {
    types: &'a Types,
    names: &'a Names,
    use_aliases: bool,
    budget: u32,
}

fn join(left: &str, right: &str) -> String {
    let space = if left.is_empty() || right.is_empty() || right.starts_with('[') { "" } else { " " };
    format!("{left}{space}{right}")
}

impl Speller<'_> {
    fn spell(&mut self, ty: Type) -> String {
        self.declare(ty, String::new())
    }

    fn declare(&mut self, mut ty: Type, mut declarator: String) -> String {
        let base = loop {
            let entry = &self.types.entries[ty.index()];
            let untagged = matches!(entry.kind, TypeKind::Record(tag) | TypeKind::Enum(tag)
                if self.types.tags[tag].name.symbol == Symbol::NONE);
            if entry.alias != Symbol::NONE && (self.use_aliases || untagged) {
                ty = ty.unqualified().with(ty.qualifiers() - entry.implied);
                break self.names.resolve(entry.alias).to_owned();
            }
            let is_va_element = |ty: Type| Some(self.types.kind(ty)) == self.types.va_element;
            match entry.kind {
                TypeKind::Array(element, _) if is_va_element(element) => {
                    break "__builtin_va_list".to_owned();
                }
                // That is how a parameter of this type is declared.
                TypeKind::Pointer(element) if is_va_element(element) && declarator.is_empty() => {
                    break "__builtin_va_list".to_owned();
                }
                _ if is_va_element(ty) => break "__typeof__(**(__builtin_va_list *)0)".to_owned(),
                _ => {}
            }
            if self.budget == 0 {
                break "...".to_owned();
            }
            self.budget -= 1;
            if declarator.starts_with('*')
                && matches!(entry.kind, TypeKind::Array(..) | TypeKind::Function(_))
            {
                declarator = format!("({declarator})");
            }
            ty = match entry.kind {
                TypeKind::Pointer(pointee) => {
                    declarator = format!("*{}", join(&ty.qualifiers().to_string(), &declarator));
                    pointee
                }
                TypeKind::Array(element, length) => {
                    declarator += &match length {
                        Length::Unknown => "[]".to_owned(),
                        Length::Variable => "[*]".to_owned(),
                        Length::Fixed(length) => format!("[{length}]"),
                    };
                    element.with(ty.qualifiers())
                }
                TypeKind::Function(signature) => {
                    let shown = if signature.is_prototype() { self.types.parameters(signature) } else { &[] };
                    let mut parts = Vec::new();
                    for &parameter in shown {
                        parts.push(self.spell(parameter));
                        if self.budget == 0 {
                            break;
                        }
                    }
                    match signature.form {
                        Form::Variadic => parts.push("...".to_owned()),
                        Form::Prototype if parts.is_empty() => parts.push("void".to_owned()),
                        _ => {}
                    }
                    if let Some(name) = signature.convention.attribute() {
                        declarator = match declarator.strip_prefix('(') {
                            Some(rest) => format!("(__attribute__(({name})) {rest}"),
                            None => format!("__attribute__(({name})) {declarator}"),
                        };
                    }
                    declarator += &format!("({})", parts.join(", "));
                    signature.result
                }
                TypeKind::Error => break "?".to_owned(),
                TypeKind::Void => break "void".to_owned(),
                TypeKind::NullPointer => break "nullptr_t".to_owned(),
                TypeKind::Integer(integer @ Integer::Precise(bits)) => {
                    break format!("{}({})", integer.spelling(), bits.width);
                }
                TypeKind::Integer(integer) => break integer.spelling().to_owned(),
                TypeKind::Floating(floating) => break floating.spelling().to_owned(),
                TypeKind::Complex(part) => break format!("{} _Complex", self.spell(part)),
                TypeKind::Vector(element, _) => {
                    let size = entry.size.unwrap_or(0);
                    break format!("{} __attribute__((vector_size({size})))", self.spell(element));
                }
                TypeKind::Record(tag) | TypeKind::Enum(tag) => {
                    let tag = &self.types.tags[tag];
                    let name = if untagged { "{...}" } else { self.names.resolve(tag.name.symbol) };
                    break format!("{} {name}", tag.kind.spelling());
                }
            };
        };
        join(&join(&ty.qualifiers().to_string(), &base), &declarator)
    }
}

impl Types {
    /// The type as a type name, with typedef names or with what they stand for.
    pub fn spell(&self, ty: Type, names: &Names, use_aliases: bool) -> String {
        Speller { types: self, names, use_aliases, budget: DERIVATIONS }.spell(ty)
    }

    /// A declaration that gives `declarator` this type, unless C has no words for it.
    pub fn declaration(&self, ty: Type, declarator: &str, names: &Names) -> Option<String> {
        let mut speller = Speller { types: self, names, use_aliases: true, budget: DERIVATIONS };
        let text = speller.declare(ty, declarator.into());
        (speller.budget > 0 && !text.contains(['?', '{'])).then_some(text)
    }

    /// The type in backquotes for a message, and what its typedef names stand for.
    pub fn quote(&self, ty: Type, names: &Names) -> String {
        match (self.spell(ty, names, true), self.spell(ty, names, false)) {
            (written, plain) if written == plain => format!("`{written}`"),
            (written, plain) => format!("`{written}` (that is, `{plain}`)"),
        }
    }
}
