//! Turns a candidate into an edit of the parser's tokens, and parses with it.

use std::ops::Range;

use yayacc::{Edit, Trial};

use crate::lex::{Token, TokenKind};
use crate::parse::Parser;
use crate::repair::candidate::Candidate;
use crate::repair::word::{Word, nesting};
use crate::repair::workspace::Workspace;

/// A candidate as an edit of the parser's tokens.
#[derive(Clone, Debug)]
pub(in crate::repair) struct Splice {
    pub position: u32,
    pub remove: u32,
    pub tokens: Vec<Token>,
}

impl Splice {
    /// Expands anew the macro calls that the candidate touches, and any from `words[broken]` on.
    pub fn new(candidate: &Candidate, broken: Option<usize>, workspace: &mut Workspace) -> Option<Splice> {
        let window = candidate.window;
        let range = candidate.range.clone();
        let words = &window.words;
        let is_in_call = |index: usize| words.get(index).is_some_and(|word| word.in_call);
        let mut start = broken.map_or(range.start, |broken| broken.min(range.start));
        let opens = candidate
            .words
            .iter()
            .chain(&words[range.end..])
            .next()
            .is_some_and(|word| word.kind() == TokenKind::LeftParen);
        if start == range.start
            && opens
            && words[..start].last().is_some_and(|word| word.is_macro && word.is_open)
        {
            start -= 1;
        }
        while is_in_call(start) {
            start -= 1;
        }
        let mut passage: Vec<&Word> = words[start..range.start].iter().chain(&candidate.words).collect();
        let mut end = range.end;
        let has_macro = is_in_call(end) || passage.iter().any(|word| word.is_macro || word.in_call);
        let mut depth: i32 = passage.iter().map(|word| nesting(word.kind())).sum();
        while has_macro && let Some(next) = words.get(end) {
            let continues = match next.kind() {
                TokenKind::Semicolon | TokenKind::LeftBrace | TokenKind::RightBrace => false,
                kind => {
                    depth > 0
                        || kind == TokenKind::LeftParen && passage.last().is_some_and(|last| last.is_macro)
                }
            };
            if !(next.in_call || continues && next.is_open) {
                break;
            }
            depth += nesting(next.kind());
            passage.push(next);
            end += 1;
        }

        let mut tokens: Vec<Token> = passage.iter().map(|word| word.token).collect();
        if has_macro {
            tokens = workspace.directives.reexpander.expand(&tokens, workspace.compilation)?;
        }
        Some(Splice {
            position: window.position(start),
            remove: window.position(end) - window.position(start),
            tokens,
        })
    }

    /// The position after the tokens that it removes.
    pub fn end(&self) -> u32 {
        self.position + self.remove
    }

    /// Whether two edits leave the same tokens, as deleting the first or the second of `))` does.
    pub fn gives_the_same(&self, other: &Splice, parser: &Parser) -> bool {
        let (start, end) = (self.position.min(other.position), self.end().max(other.end()));
        let old = |positions: Range<u32>| positions.filter_map(|at| parser.token(at));
        let result = |splice: &Splice| {
            let tokens =
                old(start..splice.position).chain(splice.tokens.clone()).chain(old(splice.end()..end));
            tokens.map(|token| (token.kind, token.kind.spelling().is_empty().then_some(token.symbol)))
        };
        result(self).eq(result(other))
    }

    pub fn edit(&self) -> Edit<'_, Token> {
        Edit { position: self.position, remove: self.remove, insert: &self.tokens }
    }

    pub fn parse(&self, limit: u32, workspace: &mut Workspace) -> Trial {
        workspace.go_to(self.position);
        workspace.parser.trial(&[self.edit()], limit)
    }
}
