//! The shapes of tokens (C17 6.4), as a `logos` automaton over text without splices or trigraphs.

use logos::Logos;
use wide::u8x16;

use super::TokenKind::{self, *};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(utf8 = false)]
pub(super) enum Shape {
    #[regex(r"[A-Za-z_$][A-Za-z0-9_$]*", |_| Identifier)]
    #[regex(r"\.?[0-9]([0-9A-Za-z_$.]|[eEpP][+-])*", |_| Number)]
    #[regex(r"[LuU]?'(?-u:[^'\\\n]|\\[^\n])*'", |_| Character)]
    #[regex(r#"([LuU]|u8)?"(?-u:[^"\\\n]|\\[^\n])*""#, |_| String)]
    #[token("<:", |_| LeftBracket)]
    #[token(":>", |_| RightBracket)]
    #[token("<%", |_| LeftBrace)]
    #[token("%>", |_| RightBrace)]
    #[token("%:", |_| Hash)]
    #[token("%:%:", |_| HashHash)]
    /// A token whose kind does not give its spelling.
    Spelled(TokenKind),
    /// The start of a raw string, or else a name and a quote.
    #[regex(r#"([LuU]|u8)?R""#)]
    RawOpener,
    #[token("(", |_| LeftParen)]
    #[token(")", |_| RightParen)]
    #[token("[", |_| LeftBracket)]
    #[token("]", |_| RightBracket)]
    #[token("{", |_| LeftBrace)]
    #[token("}", |_| RightBrace)]
    #[token(".", |_| Dot)]
    #[token("->", |_| Arrow)]
    #[token("++", |_| Increment)]
    #[token("--", |_| Decrement)]
    #[token("&", |_| Ampersand)]
    #[token("*", |_| Star)]
    #[token("+", |_| Plus)]
    #[token("-", |_| Minus)]
    #[token("~", |_| Tilde)]
    #[token("!", |_| Bang)]
    #[token("/", |_| Slash)]
    #[token("%", |_| Percent)]
    #[token("<<", |_| ShiftLeft)]
    #[token(">>", |_| ShiftRight)]
    #[token("<", |_| Less)]
    #[token(">", |_| Greater)]
    #[token("<=", |_| LessEqual)]
    #[token(">=", |_| GreaterEqual)]
    #[token("==", |_| EqualEqual)]
    #[token("!=", |_| NotEqual)]
    #[token("^", |_| Caret)]
    #[token("|", |_| Bar)]
    #[token("&&", |_| AndAnd)]
    #[token("||", |_| OrOr)]
    #[token("?", |_| Question)]
    #[token(":", |_| Colon)]
    #[token(";", |_| Semicolon)]
    #[token("...", |_| Ellipsis)]
    #[token("=", |_| Assign)]
    #[token("*=", |_| StarAssign)]
    #[token("/=", |_| SlashAssign)]
    #[token("%=", |_| PercentAssign)]
    #[token("+=", |_| PlusAssign)]
    #[token("-=", |_| MinusAssign)]
    #[token("<<=", |_| ShiftLeftAssign)]
    #[token(">>=", |_| ShiftRightAssign)]
    #[token("&=", |_| AmpersandAssign)]
    #[token("^=", |_| CaretAssign)]
    #[token("|=", |_| BarAssign)]
    #[token(",", |_| Comma)]
    #[token("#", |_| Hash)]
    #[token("##", |_| HashHash)]
    Punctuator(TokenKind),
}

/// The length of the name at the start, if it is under 32 bytes and cannot be a literal's prefix.
/// It looks at many bytes at once, because the automaton's branch at a name's end cannot be predicted.
#[inline(always)]
fn short_name(bytes: &[u8]) -> Option<usize> {
    let (first, rest) = bytes.first_chunk::<32>()?.split_first_chunk::<16>()?;
    let length = match name_bytes(first) {
        16 => 16 + name_bytes(rest.first_chunk()?),
        length => length,
    };
    (length < 32 && !matches!(bytes[length], b'$' | b'"' | b'\'')).then_some(length)
}

/// How many letters, digits and underscores are at the start.
#[inline(always)]
fn name_bytes(chunk: &[u8; 16]) -> usize {
    let bytes = u8x16::from_array(*chunk);
    let all = u8x16::splat;
    let is_within = |bytes: u8x16, low: u8, high: u8| bytes.max(all(low)).min(all(high)).simd_eq(bytes);
    let continues =
        is_within(bytes | all(0x20), b'a', b'z') | is_within(bytes, b'0', b'9') | bytes.simd_eq(all(b'_'));
    continues.to_bitmask().trailing_ones() as usize
}

/// By its first byte, the kind of a token that needs no automaton: a name, or a punctuator that nothing continues.
static BY_FIRST_BYTE: [Option<TokenKind>; 256] = {
    let mut table = [None; 256];
    let mut byte = 0u8;
    while byte < 128 {
        table[byte as usize] = match byte {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => Some(Identifier),
            b'(' => Some(LeftParen),
            b')' => Some(RightParen),
            b'[' => Some(LeftBracket),
            b']' => Some(RightBracket),
            b'{' => Some(LeftBrace),
            b'}' => Some(RightBrace),
            b',' => Some(Comma),
            b';' => Some(Semicolon),
            _ => None,
        };
        byte += 1;
    }
    table
};

/// The longest token at the start of `bytes`, and its length.
#[inline(always)]
pub(super) fn longest(bytes: &[u8]) -> Option<(Shape, usize)> {
    match BY_FIRST_BYTE[usize::from(*bytes.first()?)] {
        Some(Identifier) if let Some(length) = short_name(bytes) => {
            Some((Shape::Spelled(Identifier), length))
        }
        Some(Identifier) | None => by_automaton(bytes),
        Some(kind) => Some((Shape::Punctuator(kind), 1)),
    }
}

#[inline(always)]
fn by_automaton(bytes: &[u8]) -> Option<(Shape, usize)> {
    let mut lexer = Shape::lexer(bytes);
    let shape = lexer.next()?.ok()?;
    Some((shape, lexer.span().end))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortcuts_agree_with_the_automaton() {
        for [first, second] in (0..=u16::MAX).map(u16::to_be_bytes) {
            let bytes = [&[first, second][..], &[b' '; 32]].concat();
            assert_eq!(longest(&bytes), by_automaton(&bytes), "{}", bytes.escape_ascii());
        }
        for start in ["L", "u8", "uR", "_", "Z9"] {
            for (length, next) in (0..34).flat_map(|length| (0..=u8::MAX).map(move |next| (length, next))) {
                let bytes = [start.as_bytes(), &b"x".repeat(length), &[next], b"a'\" ", &[b' '; 32]].concat();
                assert_eq!(longest(&bytes), by_automaton(&bytes), "{}", bytes.escape_ascii());
            }
        }
    }
}
