//! The tokens of a file as it is written, before any macro is replaced.

use std::ops::Range;

use super::SourceFile;
use crate::lex::{self, Flags, Lexer, TokenKind};

/// A token or a comment of a [`SourceFile`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Token<'u> {
    /// What sort it is.
    pub class: TokenClass,
    /// As it is written.
    pub text: &'u str,
    /// Where it is in the file's text. [`SourceFile::place`] gives its line and column.
    pub range: Range<usize>,
    /// Whether it is in a line that starts with `#`.
    pub is_in_directive: bool,
}

/// The sorts of [`Token`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokenClass {
    /// A keyword of the unit's dialect.
    Keyword,
    /// Any other name, also a macro's.
    Identifier,
    /// An integer or floating constant.
    Number,
    /// A character constant.
    Character,
    /// A string literal.
    String,
    /// An operator, a bracket or a separator.
    Punctuator,
    /// A comment of either form.
    Comment,
    /// The `#` of a directive, or the word after it.
    Directive,
    /// The `<name>` or `"name"` of an `#include`.
    HeaderName,
    /// A character that starts no token, or a quote without its partner.
    Stray,
}

impl<'u> SourceFile<'u> {
    /// Its tokens and comments in order, with those of directives and of skipped lines.
    ///
    /// ```
    /// use cfront::{Options, TokenClass::*, Unit};
    ///
    /// let unit = Unit::from_source("a.c", "#include <stddef.h>\nint n; // count", &Options::default());
    /// let classes: Vec<_> = unit.main_file().tokens().map(|token| token.class).collect();
    /// assert_eq!(classes, [Directive, Directive, HeaderName, Keyword, Identifier, Punctuator, Comment]);
    /// ```
    pub fn tokens(self) -> impl Iterator<Item = Token<'u>> {
        let mut code = self.code().peekable();
        let mut comments = self.comments().iter().peekable();
        let mut end = 0;
        std::iter::from_fn(move || {
            // What looks like a comment may be part of a header's name.
            while comments.next_if(|comment| comment.start < end).is_some() {}
            let is_first =
                |comment: &&Range<usize>| code.peek().is_none_or(|next| comment.start < next.range.start);
            let token = match comments.next_if(is_first).cloned() {
                Some(range) => Token {
                    class: TokenClass::Comment,
                    text: &self.text()[range.clone()],
                    range,
                    is_in_directive: false,
                },
                None => code.next()?,
            };
            end = token.range.end;
            Some(token)
        })
    }

    fn code(self) -> impl Iterator<Item = Token<'u>> {
        let text = self.text();
        let mut lexer = Lexer::new(self.rules());
        // In a directive, how many tokens its line has had, and the last of them.
        let mut directive = None::<(usize, &str)>;
        std::iter::from_fn(move || {
            let lexeme = Some(lexer.next(text)).filter(|lexeme| lexeme.kind != TokenKind::End)?;
            if lexeme.flags.contains(Flags::LINE_START) {
                directive = (lexeme.kind == TokenKind::Hash).then_some((0, ""));
            }
            let class = match (directive, lexeme.kind) {
                (Some((0, _)), _) | (Some((1, _)), TokenKind::Identifier) => TokenClass::Directive,
                (
                    Some((2, "include" | "include_next" | "import" | "embed")),
                    TokenKind::Less | TokenKind::String,
                ) => {
                    let line = &text[lexeme.start..self.source().text.line_around(lexeme.start, 4096).end];
                    let length = if lexeme.kind == TokenKind::Less { line.find('>') } else { None };
                    lexer.offset = length.map_or(lexeme.end, |length| lexeme.start + length + 1);
                    TokenClass::HeaderName
                }
                (_, TokenKind::Identifier) if self.is_keyword(&text[lexeme.start..lexeme.end]) => {
                    TokenClass::Keyword
                }
                (_, TokenKind::Identifier) => TokenClass::Identifier,
                (_, TokenKind::Number) => TokenClass::Number,
                (_, TokenKind::Character) => TokenClass::Character,
                (_, TokenKind::String) => TokenClass::String,
                (_, TokenKind::Stray) => TokenClass::Stray,
                _ => TokenClass::Punctuator,
            };
            let range = lexeme.start..if class == TokenClass::HeaderName { lexer.offset } else { lexeme.end };
            directive = directive.map(|(count, _)| (count + 1, &text[range.clone()]));
            Some(Token { class, text: &text[range.clone()], range, is_in_directive: directive.is_some() })
        })
    }

    fn is_keyword(self, word: &str) -> bool {
        let token = |symbol| lex::Token::new(TokenKind::Identifier, symbol, Default::default());
        let analysis = &self.unit.analysis;
        analysis
            .names
            .find(word)
            .is_some_and(|symbol| analysis.keywords.convert(token(symbol)).kind.is_keyword())
    }
}

impl crate::Unit {
    /// The keywords of its dialect, in all their spellings.
    pub fn keywords(&self) -> impl Iterator<Item = &str> {
        self.analysis.keywords.iter().map(|(symbol, _)| self.analysis.names.resolve(symbol))
    }
}
