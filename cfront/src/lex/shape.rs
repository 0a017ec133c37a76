//! The shapes of tokens (C17 6.4), as a `logos` automaton over text without splices or trigraphs.

use logos::Logos;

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
    let chunk =
        bytes.first_chunk::<32>().filter(|chunk| chunk[0].is_ascii_alphabetic() | (chunk[0] == b'_'))?;
    let run = |half: &[u8]| {
        let stops = std::array::from_fn(|index| {
            let byte = half[index];
            let continues = ((byte | 0x20).wrapping_sub(b'a') < 26) | byte.is_ascii_digit() | (byte == b'_');
            u8::from(!continues)
        });
        u128::from_le_bytes(stops).trailing_zeros() as usize / 8
    };
    let length = match run(&chunk[..16]) {
        16 => 16 + run(&chunk[16..]),
        length => length,
    };
    (!matches!(chunk.get(length)?, b'$' | b'"' | b'\'')).then_some(length)
}

/// The longest token at the start of `bytes`, and its length.
#[inline(always)]
pub(super) fn longest(bytes: &[u8]) -> Option<(Shape, usize)> {
    short_name(bytes).map(|length| (Shape::Spelled(Identifier), length)).or_else(|| by_automaton(bytes))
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
    fn the_shortcut_for_names_agrees_with_the_automaton() {
        for start in ["L", "u8", "uR", "_", "Z9"] {
            for (length, next) in (0..34).flat_map(|length| (0..=u8::MAX).map(move |next| (length, next))) {
                let bytes = [start.as_bytes(), &b"x".repeat(length), &[next], b"a'\" ", &[b' '; 32]].concat();
                assert_eq!(longest(&bytes), by_automaton(&bytes), "{}", bytes.escape_ascii());
            }
        }
    }
}
