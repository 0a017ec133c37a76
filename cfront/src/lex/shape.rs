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

/// The longest token at the start of `bytes`, and its length.
#[inline(always)]
pub(super) fn longest(bytes: &[u8]) -> Option<(Shape, usize)> {
    let mut lexer = Shape::lexer(bytes);
    let shape = lexer.next()?.ok()?;
    Some((shape, lexer.span().end))
}
