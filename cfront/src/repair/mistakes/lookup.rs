//! What recognisers ask about the rest of the unit. The checker has not run yet, so the answers come from
//! the tokens, and a trial confirms whatever rests on them.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::site::{At, Site, is_tag_keyword};
use crate::base::diagnostic::Change;
use crate::lex::TokenKind::{self, *};
use crate::lex::{Flags, Symbol, Token};
use crate::repair::propose::names::inclusion_of;
use crate::repair::word::{brace_nesting, is_type_keyword, nesting};

/// The tokens on each side of an error that are searched.
const REACH: usize = 20_000;
/// The tokens between a declarator and its type.
const DECLARATION_REACH: usize = 200;

/// The keyword of each tag in the unit. It is found when it is first wanted.
#[derive(Default)]
pub(in crate::repair) struct Tags(OnceCell<FxHashMap<Symbol, TokenKind>>);

/// What the declaration of a variable, member or function says of it.
pub(super) struct Declared {
    /// Such as `int`, `size_t` or `struct node`.
    pub base: std::string::String,
    pub is_array: bool,
}

/// A function that the user's files declare.
pub(super) struct OwnFunction<'a> {
    pub parameters: Vec<&'a [Token]>,
    /// It is empty if there is only a prototype.
    pub body: &'a [Token],
}

/// The tokens between the bracket that starts `tokens` and its partner.
fn enclosed(tokens: &[Token]) -> &[Token] {
    let mut depth = 0;
    let closes = |token: &Token| {
        depth += nesting(token.kind);
        depth <= 0
    };
    tokens.get(1..tokens.iter().position(closes).unwrap_or(0)).unwrap_or_default()
}

impl<'a> Site<'a, '_> {
    /// The definition of a function, or else its prototype. It is known only for a name or type error.
    pub(super) fn own_function(&self, name: Symbol) -> Option<OwnFunction<'a>> {
        let mut found = None;
        let mut depth = 0;
        for (index, token) in self.unit.iter().enumerate() {
            depth += nesting(token.kind);
            let rest = &self.unit[index + 1..];
            let is_head =
                depth == 0 && token.symbol == name && rest.first().is_some_and(|next| next.kind == LeftParen);
            if !is_head || self.workspace.sources().is_system(token.location) {
                continue;
            }
            let list = enclosed(rest);
            let after = rest.get(list.len() + 2..).unwrap_or_default();
            let mut inner = 0;
            let is_separator = |token: &Token| {
                inner += nesting(token.kind);
                inner == 0 && token.kind == Comma
            };
            let parameters = list
                .split(is_separator)
                .filter(|it| !matches!(it, [] | [Token { kind: Void, .. }]))
                .collect();
            if after.first().is_some_and(|next| next.kind == LeftBrace) {
                return Some(OwnFunction { parameters, body: enclosed(after) });
            }
            found = Some(OwnFunction { parameters, body: &[] });
        }
        found
    }

    /// Where the parameters and the variables that are in scope at `end` are declared.
    pub(super) fn variables_before(&self, end: At) -> Vec<At> {
        let mut variables = Vec::new();
        let mut blocks = Vec::new();
        for at in 0..end {
            let before = self.backward(at).find(|&before| self.kind(before) != Star).unwrap_or(-1);
            match self.kind(at) {
                LeftBrace => blocks.push(variables.len()),
                RightBrace => variables.truncate(blocks.pop().unwrap_or(0)),
                _ if !self.is_name(at) || self.kind(at + 1) == LeftParen || self.ends_type(at) => {}
                _ if self.ends_type(before) => variables.push(at),
                _ if self.kind(before) == Comma => {
                    let start = self.statement_start(at);
                    if self.is_specifier(start) && self.opener(start) == self.opener(at) {
                        variables.push(at);
                    }
                }
                _ => {}
            }
        }
        variables
    }
    pub(super) fn tokens_before(&self) -> &'a [Token] {
        let consumed = self.workspace.parser.consumed();
        &consumed[consumed.len().saturating_sub(REACH)..]
    }

    /// The tokens from the error on.
    pub(super) fn tokens_ahead(&self) -> &'a [Token] {
        let ahead = self.workspace.parser.ahead();
        &ahead[..ahead.len().min(REACH)]
    }

    pub(super) fn tag_keyword(&self, name: Symbol) -> Option<TokenKind> {
        let parser = &self.workspace.parser;
        let find = || {
            let pairs = parser.consumed().windows(2).chain(parser.ahead().windows(2));
            let tags = pairs.filter(|pair| {
                is_tag_keyword(pair[0].kind)
                    && !pair[0].flags.contains(Flags::REPAIRED)
                    && pair[1].kind == Identifier
            });
            tags.map(|pair| (pair[1].symbol, pair[0].kind)).collect()
        };
        self.tags.0.get_or_init(find).get(&name).copied()
    }

    /// Whether a declaration before the error declares the name at `at`.
    pub(super) fn is_declared(&self, at: At) -> bool {
        self.declaration_of(at).is_some()
    }

    /// The last declaration of the name at `at` that stands before that word.
    pub(super) fn declaration_of(&self, at: At) -> Option<Declared> {
        let word = self.word(at).filter(|word| word.is_name())?;
        let tokens = self.tokens_before();
        let end = tokens.len().saturating_sub(self.position.saturating_sub(word.positions.start) as usize);
        let places = (0..end).rev().filter(|&index| tokens[index].symbol == word.token.symbol);
        places.take(DECLARATION_REACH).find_map(|index| {
            let is_array = tokens.get(index + 1).is_some_and(|next| next.kind == LeftBracket);
            Some(Declared { base: self.type_before(&tokens[..index])?, is_array })
        })
    }

    /// The type of a declarator that follows `tokens`, if a declarator can stand there.
    fn type_before(&self, tokens: &[Token]) -> Option<std::string::String> {
        let tokens = &tokens[..tokens.iter().rposition(|token| token.kind != Star)? + 1];
        let type_at = |index: usize| {
            let token = tokens[index];
            let before = index.checked_sub(1).map_or(End, |left| tokens[left].kind);
            let spelling = self.workspace.spelling(token);
            match token.kind {
                Identifier if is_tag_keyword(before) => Some(format!("{} {spelling}", before.spelling())),
                Identifier => self.workspace.parser.actions().is_type(token.symbol).then(|| spelling.into()),
                kind => is_type_keyword(kind).then(|| spelling.into()),
            }
        };
        if tokens.last()?.kind != Comma {
            return type_at(tokens.len() - 1);
        }
        let mut depth = 0;
        for index in (0..tokens.len()).rev().take(DECLARATION_REACH) {
            depth += nesting(tokens[index].kind);
            if depth > 0 || tokens[index].kind == Semicolon {
                break;
            }
            if let Some(found) = type_at(index)
                && depth == 0
            {
                return Some(found);
            }
        }
        None
    }

    /// The tokens from the start of the error's external declaration to the error.
    pub(super) fn declaration_so_far(&self) -> &'a [Token] {
        let parser = &self.workspace.parser;
        let tree = self.workspace.parser.actions().tree();
        let start = tree.external_declarations().last().map_or(0, |&id| tree[id].range.end);
        &parser.consumed()[start as usize..]
    }

    pub(super) fn is_in_braces(&self) -> bool {
        self.declaration_so_far().iter().map(|token| brace_nesting(token.kind)).sum::<i32>() > 0
    }

    /// The type that the function around the error returns, unless that is a pointer.
    pub(super) fn result_type(&self) -> Option<std::string::String> {
        let head = self.declaration_so_far();
        let name = head.iter().position(|token| token.kind == LeftParen)?.checked_sub(1)?;
        let ty = self.type_before(&head[..name])?;
        (head[name - 1].kind != Star).then_some(ty)
    }

    /// The tokens from the error to the end of the block that `depth` more `{` will have opened.
    pub(super) fn rest_of_block(&self, mut depth: i32) -> &'a [Token] {
        let ahead = self.tokens_ahead();
        let closes = |token: &Token| {
            depth += brace_nesting(token.kind);
            token.kind == RightBrace && depth <= 0
        };
        &ahead[..ahead.iter().position(closes).unwrap_or(ahead.len())]
    }

    /// Whether a token stands as it is in the file of the error.
    pub(super) fn is_spelled_here(&self, token: &Token) -> bool {
        let is_here = |word: &crate::repair::word::Word| self.workspace.file_of(word).holds(token.location);
        !token.flags.contains(Flags::REPAIRED) && self.word(self.at).is_some_and(is_here)
    }

    pub(super) fn has_macro(&self, name: &str) -> bool {
        self.workspace
            .names()
            .find(name)
            .is_some_and(|name| self.workspace.directives.reexpander.is_macro(name))
    }

    /// The change that includes a standard header, unless the file has it.
    pub(super) fn include(&self, header: &str) -> Option<Change> {
        let at = self.span(self.at).start;
        let workspace = self.workspace;
        inclusion_of(header, at, workspace.compilation, workspace.directives)?.changes.pop()
    }
}
