//! Rust names for what a grammar names.

use rustc_hash::FxHashSet;

use crate::grammar::{Origin, SymbolInfo};

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false final fn \
    for gen if impl in let loop macro match mod move mut override priv pub ref return static struct trait true try type \
    typeof unsafe unsized use virtual where while yield";

const CHARACTERS: &str = "! BANG \" QUOTE # HASH $ DOLLAR % PERCENT & AMPERSAND ' APOSTROPHE ( LEFT_PAREN ) RIGHT_PAREN \
    * STAR + PLUS , COMMA - MINUS . DOT / SLASH : COLON ; SEMICOLON < LESS = EQUAL > GREATER ? QUESTION @ AT \
    [ LEFT_BRACKET \\ BACKSLASH ] RIGHT_BRACKET ^ CARET ` BACKTICK { LEFT_BRACE | PIPE } RIGHT_BRACE ~ TILDE \
    \n NEWLINE \t TAB";

/// The items of `Host`, which the trait's own would make ambiguous.
pub(crate) const RESERVED: [&str; 9] = [
    "Token",
    "Snapshot",
    "classify",
    "take_reclassify",
    "snapshot",
    "restore",
    "make_token",
    "spelling",
    "trace",
];

/// `name` as an identifier, raw if it is a keyword; `None` if it cannot be one.
pub(crate) fn identifier(name: &str) -> Option<String> {
    let is_word = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && name.starts_with(|c: char| !c.is_ascii_digit())
        && !["_", "self", "Self", "super", "crate"].contains(&name);
    let prefix = if KEYWORDS.split(' ').any(|keyword| keyword == name) { "r#" } else { "" };
    is_word.then(|| format!("{prefix}{name}"))
}

pub(super) fn rust_name(name: &str) -> String {
    identifier(name).expect("names are checked first")
}

/// The name of a symbol's constant: `'('` is `LEFT_PAREN`, `"+="` is `PLUS_EQUAL`, `"if"` is `IF`.
pub(super) fn constant(info: &SymbolInfo) -> String {
    let is_literal = info.origin == Origin::Literal;
    match &info.text {
        Some(text) if is_literal => spell(text, true),
        _ => spell(&info.name, is_literal),
    }
}

/// `text` as an identifier in upper case.
pub(crate) fn spell(text: &str, is_literal: bool) -> String {
    let mut words = vec![String::new()];
    for character in text.chars() {
        if character.is_ascii_alphanumeric() || character == '_' {
            words.last_mut().into_iter().for_each(|word| word.push(character.to_ascii_uppercase()));
            continue;
        }
        let mut known = CHARACTERS.split(' ').skip_while(|entry| !entry.chars().eq([character]));
        match known.nth(1) {
            _ if character == ' ' || !is_literal && character.is_ascii() => {}
            Some(word) => words.push(word.to_owned()),
            None => words.push(format!("U{:04X}", u32::from(character))),
        }
        words.push(String::new());
    }
    words.retain(|word| !word.is_empty());
    let name = words.join("_");
    identifier(&name)
        .unwrap_or_else(|| if name == "_" { "UNDERSCORE".to_owned() } else { format!("TOKEN_{name}") })
}

pub(super) fn parameter(suggestion: &str) -> String {
    identifier(&suggestion.to_lowercase().replace(['-', '.'], "_")).unwrap_or_else(|| "value".to_owned())
}

/// Names that are taken. A second use of one gets `_2`, and so on.
#[derive(Default)]
pub(crate) struct Scope(FxHashSet<String>);

impl Scope {
    pub fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        let mut uses = 1;
        while !self.0.insert(name.clone()) {
            uses += 1;
            name = format!("{wanted}_{uses}");
        }
        name
    }
}
