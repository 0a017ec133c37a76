//! The parser's tokens, with the brackets and the layout around a name.

use crate::base::source::{Location, indentation};
use crate::base::spelling;
use crate::compilation::Compilation;
use crate::lex::TokenKind::{self, *};
use crate::lex::{Flags, Symbol, Token};
use crate::parse::Parser;

/// The tokens that the arguments of an unknown macro may have.
pub(super) const LONGEST_CALL: u32 = 4_000;
/// How far before a token the start of its line is looked for, in bytes.
const LINE_REACH: usize = 400;

#[derive(Clone, Copy)]
pub(super) struct TokenView<'a, 'o> {
    pub parser: &'a Parser,
    pub compilation: &'a Compilation<'o>,
}

pub(super) fn is_type_keyword(kind: TokenKind) -> bool {
    matches!(kind, Void | Char | Short | Int | Long | Float | Double | Signed | Unsigned | Bool | Int128)
}

pub(super) fn is_tag_keyword(kind: TokenKind) -> bool {
    matches!(kind, Struct | Union | Enum)
}

pub(super) fn is_storage(kind: TokenKind) -> bool {
    matches!(kind, Static | Extern | Inline | Typedef | Register | ThreadLocal | Noreturn)
}

pub(super) fn is_qualifier(kind: TokenKind) -> bool {
    matches!(kind, Const | Volatile | Restrict)
}

/// Whether a declaration or a statement may start after it.
pub(super) fn ends_item(kind: TokenKind) -> bool {
    matches!(kind, Semicolon | LeftBrace | RightBrace | End)
}

impl TokenView<'_, '_> {
    /// Outside the unit it is an `End`.
    #[inline]
    pub fn token(&self, at: u32) -> Token {
        self.parser.token(at).unwrap_or(Token::new(End, Symbol::NONE, Location::default()))
    }

    #[inline]
    pub fn kind(&self, at: u32) -> TokenKind {
        self.parser.token(at).map_or(End, |token| token.kind)
    }

    #[inline]
    pub fn kind_before(&self, at: u32) -> TokenKind {
        self.kind(at.wrapping_sub(1))
    }

    pub fn text(&self, at: u32) -> &str {
        self.token(at).spelling(&self.compilation.names)
    }

    /// The tokens as one line of text.
    pub fn spell(&self, start: u32, end: u32) -> std::string::String {
        let mut text = std::string::String::new();
        for at in start..end {
            let is_apart = at > start && self.token(at).flags.intersects(Flags::SPACE | Flags::LINE_START);
            text.extend([if is_apart { " " } else { "" }, self.text(at)]);
        }
        text
    }

    pub fn starts_line(&self, at: u32) -> bool {
        let token = self.token(at);
        token.kind == End || token.flags.contains(Flags::LINE_START)
    }

    pub fn is_in_system_header(&self, at: u32) -> bool {
        self.compilation.sources.is_system(self.token(at).location)
    }

    pub fn is_spaced(&self, at: u32) -> bool {
        self.token(at).flags.contains(Flags::SPACE)
    }

    /// The indentation of the token's line.
    pub fn indent(&self, at: u32) -> u32 {
        let sources = &self.compilation.sources;
        let location = sources.in_file(self.token(at).location);
        let file = sources.file_at(location);
        let line = file.text.line_around(location.since(file.start), LINE_REACH);
        indentation(&file.text.as_str().as_bytes()[line.start..])
    }

    /// Whether a statement may start here, as far as the token before shows.
    pub fn may_start_statement(&self, at: u32) -> bool {
        let before = self.kind_before(at);
        ends_item(before) || matches!(before, RightParen | Colon | Else | Do)
    }

    /// Whether the name is a member or a tag, which no unknown name is.
    pub fn is_in_other_name_space(&self, at: u32) -> bool {
        let before = self.kind_before(at);
        is_tag_keyword(before) || matches!(before, Dot | Arrow | Goto)
    }

    /// Whether the name stands where a cast has its type, as in `(T)` or `(__mark T)`.
    pub fn is_in_cast(&self, at: u32) -> bool {
        let is_marked = matches!(self.kind_before(at), Identifier | Convention | MadeUpType)
            && self.is_macro_like(at - 1);
        let open = at.wrapping_sub(1 + u32::from(is_marked));
        let outer = self.kind_before(open);
        self.kind(open) == LeftParen
            && self.kind(at + 1) == RightParen
            && (outer == Return || !outer.is_keyword() && outer != Identifier)
    }

    /// The position after the `)` of the call whose name is here, if its brackets match.
    pub fn call_end(&self, name: u32) -> Option<u32> {
        if self.kind(name + 1) != LeftParen {
            return None;
        }
        let mut closers = Vec::new();
        for at in name + 1..name + LONGEST_CALL {
            match self.kind(at) {
                LeftParen => closers.push(RightParen),
                LeftBracket | AttributeBracket => closers.push(RightBracket),
                LeftBrace => closers.push(RightBrace),
                kind @ (RightParen | RightBracket | RightBrace | End) if closers.pop() != Some(kind) => break,
                _ => {}
            }
            if closers.is_empty() {
                return Some(at + 1);
            }
        }
        None
    }

    /// Whether the name is spelled as macros are: in capitals, perhaps after a prefix, or as a reserved name.
    pub fn is_macro_like(&self, at: u32) -> bool {
        let text = self.text(at);
        let is_annotation = text.starts_with('_') && text[1..].starts_with(char::is_uppercase);
        let is_capitals =
            |text: &str| !text.contains(char::is_lowercase) && text.contains(char::is_uppercase);
        let has_prefix = text.split_once('_').is_some_and(|(_, rest)| rest.len() > 3 && is_capitals(rest));
        text.starts_with("__") || is_annotation || has_prefix || text.len() > 1 && is_capitals(text)
    }

    pub fn is_like_keyword(&self, at: u32) -> bool {
        spelling::is_slip_for(self.text(at), TokenKind::KEYWORDS.iter().map(|&(spelling, _)| spelling))
    }
}
