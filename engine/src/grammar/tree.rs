//! `%tree`: gives each nonterminal a type and each alternative a label, so that the actions can be generated.

use rustc_hash::{FxHashMap, FxHashSet};

use super::syntax::{Class, Declaration, File, Name, Production, Spanned, TermKind};
use crate::emit::names::{self, Scope};

/// A label becomes the name of its type, this, and the name of its variant. A struct has no variant.
pub(crate) const SEPARATOR: &str = "__";

pub(super) fn annotate(file: &mut File) {
    let tag_of = |it: &Declaration| Some((it.name.value.clone(), it.tag.as_ref()?.value.clone()));
    let declared: FxHashMap<Name, String> = file.declarations.iter().filter_map(tag_of).collect();
    let type_of = |name: &Name| declared.get(name).cloned().unwrap_or_else(|| camel_case(name));

    let mut seen = FxHashSet::default();
    let symbols = file.patterns.iter().map(|(name, _)| name).chain(file.productions.iter().map(|it| &it.lhs));
    for name in symbols.filter(|it| !declared.contains_key(&it.value) && seen.insert(&it.value)) {
        let tag = Some(Spanned { value: type_of(&name.value), span: name.span.clone() });
        file.declarations.push(Declaration {
            class: Class::Type,
            name: name.clone(),
            tag,
            number: None,
            alias: None,
        });
    }

    // Names that the grammar chose are claimed first.
    let mut types: FxHashMap<String, (Scope, usize)> = FxHashMap::default();
    let variant_of = |label: &Spanned<String>| camel_case(&Name::Identifier(label.value.clone()));
    for production in file.productions.iter().filter(|it| !passes_through(it, &declared)) {
        let (variants, alternatives) = types.entry(type_of(&production.lhs.value)).or_default();
        *alternatives += 1;
        if let Some(label) = &production.label {
            variants.claim(&variant_of(label));
        }
    }
    for production in file.productions.iter_mut().filter(|it| !passes_through(it, &declared)) {
        let name = type_of(&production.lhs.value);
        let (variants, alternatives) = types.entry(name.clone()).or_default();
        let variant = match &production.label {
            Some(label) => variant_of(label),
            None if *alternatives == 1 => String::new(),
            None => variants.claim(&default_variant(production)),
        };
        let span = production.label.as_ref().map_or(&production.span, |label| &label.span).clone();
        production.label = Some(Spanned { value: format!("{name}{SEPARATOR}{variant}"), span });
    }
}

/// Under a `%type`, `term: factor` and `factor: '(' sum ')'` make no node of their own.
fn passes_through(production: &Production, declared: &FxHashMap<Name, String>) -> bool {
    if production.label.is_some() {
        return false;
    }
    let Some(own) = declared.get(&production.lhs.value) else { return false };
    let is_own = |kind: &TermKind| matches!(kind, TermKind::Symbol(name) if declared.get(name) == Some(own));
    let is_literal = |kind: &TermKind| matches!(kind, TermKind::Symbol(Name::Character(_) | Name::String(_)));
    match &production.terms[..] {
        [only] => is_own(&only.kind),
        [open, inner, close] => is_literal(&open.kind) && is_own(&inner.kind) && is_literal(&close.kind),
        _ => false,
    }
}

/// After the first literal, or else the first symbol.
fn default_variant(production: &Production) -> String {
    let mut names = Vec::new();
    production.terms.iter().for_each(|term| term.each_name(&mut |name, _| names.push(name.clone())));
    let literal = names.iter().find(|name| !matches!(name, Name::Identifier(_)));
    literal.or(names.first()).map_or("Empty".to_owned(), camel_case)
}

/// `if_statement` is `IfStatement`, `NUMBER` is `Number`, and `"+="` is `PlusEqual`.
fn camel_case(name: &Name) -> String {
    let words = match name {
        Name::Identifier(text) if text.is_ascii() && text.contains(char::is_lowercase) => text.clone(),
        Name::Identifier(text) => names::spell(text, false).to_lowercase(),
        Name::Character(character) => names::spell(&character.to_string(), true).to_lowercase(),
        Name::String(text) => names::spell(text, true).to_lowercase(),
    };
    let capitalize = |word: &str| word[..1].to_uppercase() + &word[1..];
    let name: String = words.split(['_', '-', '.']).filter(|word| !word.is_empty()).map(capitalize).collect();
    if names::identifier(&name).is_none() || names::RESERVED.contains(&name.as_str()) {
        format!("Node{name}")
    } else {
        name
    }
}
