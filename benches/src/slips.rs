//! Makes up slips of the pen in correct C.

use std::ops::Range;
use std::sync::LazyLock;

use fastrand::Rng;
use regex::Regex;

/// Directives and comments are matched so that they can be left alone.
static TOKEN: LazyLock<Regex> = LazyLock::new(|| {
    let skipped = r"(?m:^[ \t]*#(?:\\\n|[^\n])*)|/\*(?s:.*?)\*/|//[^\n]*";
    let tokens = r#""(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\w+|->|\+\+|--|&&|\|\||<<|>>|[-+*/<>=!&|]=|\S"#;
    Regex::new(&format!("{skipped}|({tokens})")).expect("the pattern is valid")
});

const TYPES: [&str; 6] = ["int", "char", "float", "double", "long", "void"];
const KEYWORDS: [&str; 14] = [
    "return", "while", "for", "if", "else", "struct", "static", "const", "unsigned", "switch", "case",
    "break", "typedef", "sizeof",
];

/// The places of a text's tokens, outside directives.
pub fn tokens(text: &str) -> Vec<Range<usize>> {
    TOKEN.captures_iter(text).filter_map(|found| Some(found.get(1)?.range())).collect()
}

/// A word with one letter dropped, added, changed or swapped, or with a wrong case.
fn misspell(word: &str, rng: &mut Rng) -> String {
    let mut letters: Vec<char> = word.chars().collect();
    let at = rng.usize(..letters.len());
    match rng.u8(..5) {
        0 if letters.len() > 2 => drop(letters.remove(at)),
        1 if at > 0 => letters.swap(at - 1, at),
        2 => letters[at] = rng.lowercase(),
        3 if letters[0].is_lowercase() => letters[0] = letters[0].to_ascii_uppercase(),
        _ => letters.insert(at + 1, rng.lowercase()),
    }
    letters.into_iter().collect()
}

/// A lost, doubled or mistyped separator or bracket, or a misspelled keyword.
pub fn common(token: &str, rng: &mut Rng) -> Option<String> {
    let mistyped = match token {
        _ if KEYWORDS.contains(&token) || TYPES.contains(&token) => return Some(misspell(token, rng)),
        ";" => ":,",
        "," => ".;",
        "(" => "[{",
        ")" => "]}",
        "[" => "(",
        "]" => ")",
        "{" | "}" => "",
        _ => return None,
    };
    Some(match rng.u8(..4) {
        0 => token.repeat(2),
        1 => rng.choice(mistyped.bytes()).map(|byte| char::from(byte).to_string()).unwrap_or_default(),
        _ => String::new(),
    })
}

/// Any slip at the token `index`: its kind, the text that it replaces, and what is typed for that.
pub fn any(
    text: &str,
    tokens: &[Range<usize>],
    index: usize,
    rng: &mut Rng,
) -> Option<(&'static str, Range<usize>, String)> {
    let place = tokens[index].clone();
    let next_place = tokens.get(index + 1)?.clone();
    let token = &text[place.clone()];
    let next = &text[next_place.clone()];
    let both = place.start..next_place.end;
    let is_name = |word: &str| {
        word.starts_with(|first: char| first.is_alphabetic())
            && !KEYWORDS.contains(&word)
            && !TYPES.contains(&word)
    };
    let is_type = TYPES.contains(&token) || is_name(token) && is_name(next);
    let follows_operand =
        text[..place.start].trim_end().ends_with(|last: char| last.is_alphanumeric() || last == ')');
    let (kind, place, typed) = match (rng.u8(..12), token) {
        (0..=2, _) if is_type => ("type", place, misspell(token, rng)),
        (3, _) if is_type && next != "(" => ("type", place, (0..6).map(|_| rng.lowercase()).collect()),
        (4, _) if is_name(next) && (TYPES.contains(&token) || KEYWORDS.contains(&token)) => {
            ("joined", both, [token, next].concat())
        }
        (0, _) if is_name(token) && token.len() > 2 => ("name", place, misspell(token, rng)),
        (0..=3, "->") => ("operator", place, ".".into()),
        (0..=3, ".") => ("operator", place, "->".into()),
        (0..=3, "==") => ("operator", place, rng.choice(["=", "= ="])?.into()),
        (0..=3, "<=" | ">=" | "!=" | "+=") => {
            ("operator", place, rng.choice([format!("={}", &token[..1]), format!("{} =", &token[..1])])?)
        }
        (0..=8, "*")
            if follows_operand && (next == "(" || !text[..place.start].ends_with(char::is_alphabetic)) =>
        {
            ("operator", place, String::new())
        }
        (0, "=" | "+" | "&&" | ":" | "?") => ("operator", place, String::new()),
        (0, ")") if next == ";" => ("swapped", both, ";)".into()),
        (0..=3, _) if token.starts_with(['"', '\'']) => {
            let quote =
                if rng.u8(..4) == 0 { place.start..place.start + 1 } else { place.end - 1..place.end };
            ("quote", quote, rng.choice(["", "", "", "'", "\""])?.into())
        }
        (5, _) if rng.u8(..20) == 0 => ("stray", place.end..place.end, rng.choice(["@", "`", "\\"])?.into()),
        (6, _) => ("common", place, common(token, rng)?),
        _ => return None,
    };
    (text[place.clone()] != typed).then_some((kind, place, typed))
}
