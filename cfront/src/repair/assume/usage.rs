//! Counts how each name is used in the whole unit. A slip happens once, but a macro is used alike each time.

use std::ops::Range;

use super::token_view::{TokenView, ends_item, is_qualifier, is_storage, is_tag_keyword, is_type_keyword};
use crate::lex::Symbol;
use crate::lex::TokenKind::{self, *};

/// How often one name stands in each sort of place.
#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    pub all: u32,
    /// As a member or a tag.
    pub elsewhere: u32,
    /// As an operand, or as the name in a declarator.
    pub as_value: u32,
    pub as_type: u32,
    pub as_attribute: u32,
    pub after_number: u32,
    /// Beside a string, or beside itself as only a string can stand.
    pub beside_string: u32,
    /// Between a `}` and a `;`.
    pub after_brace: u32,
    /// As a whole statement, declaration or row of a list, with its `;` or `,` and without.
    pub terminated: u32,
    pub unterminated: u32,
    /// Called, with a `{` after the call.
    pub before_block: u32,
    /// The unit declares something of this name, and that is a function.
    pub is_declared: bool,
    pub is_function: bool,
}

pub(super) struct Usages {
    by_symbol: Vec<Usage>,
    /// The positions of the tokens that are not in a system header's declarations, in order.
    pub own: Vec<Range<u32>>,
}

impl Usages {
    pub fn of(&self, name: Symbol) -> Usage {
        self.by_symbol.get(name.index()).copied().unwrap_or_default()
    }

    pub fn count(view: TokenView) -> Usages {
        let mut usages =
            Usages { by_symbol: vec![Usage::default(); view.compilation.names.len()], own: Vec::new() };
        let mut start = 0;
        let length = view.parser.len();
        while start < length {
            let starts_foreign = |&at: &u32| ends_item(view.kind_before(at)) && view.is_in_system_header(at);
            let end = (start..length).find(starts_foreign).unwrap_or(length);
            if start < end {
                usages.count_own(start..end, view);
            }
            start = usages.note_foreign(end, view);
        }
        usages
    }

    /// Takes the outermost names of a system header's declaration for declared, and returns its end.
    fn note_foreign(&mut self, start: u32, view: TokenView) -> u32 {
        let mut depth = 0;
        for at in start..view.parser.len() {
            match view.kind(at) {
                LeftBrace | LeftParen => depth += 1,
                RightParen => depth -= 1,
                RightBrace | Semicolon if depth <= 0 => return at + 1,
                // A function's body ends its declaration.
                RightBrace if depth == 1 && !view.is_in_system_header(at + 1) => return at + 1,
                RightBrace => depth -= 1,
                Identifier
                    if (depth == 0
                        || depth == 1
                            && view.kind_before(at) == Star
                            && view.kind_before(at - 1) == LeftParen)
                        && !view.is_in_other_name_space(at) =>
                {
                    if let Some(usage) = self.by_symbol.get_mut(view.token(at).symbol.index()) {
                        usage.is_declared = true;
                        usage.as_value = 1;
                        usage.is_function |= view.kind(at + 1) == LeftParen && view.kind(at + 2) != Star;
                    }
                }
                _ => {}
            }
        }
        view.parser.len()
    }

    fn count_own(&mut self, positions: Range<u32>, view: TokenView) {
        self.own.push(positions.clone());
        let all = &mut self.by_symbol;
        // For each open `(`, the name before it if that starts a statement.
        let mut calls: Vec<Option<Symbol>> = Vec::new();
        for at in positions {
            match view.kind(at) {
                Identifier => {
                    if let Some(usage) = all.get_mut(view.token(at).symbol.index()) {
                        usage.add(view, at);
                    }
                }
                LeftParen => {
                    let is_head = view.kind_before(at) == Identifier
                        && (view.may_start_statement(at - 1) || view.starts_line(at - 1));
                    calls.push(is_head.then(|| view.token(at - 1).symbol));
                }
                RightParen => {
                    if let Some(usage) = calls.pop().flatten().and_then(|name| all.get_mut(name.index())) {
                        usage.add_ending(view, at + 1);
                    }
                }
                _ => {}
            }
        }
    }
}

impl Usage {
    fn add(&mut self, view: TokenView, at: u32) {
        self.all += 1;
        if view.is_in_other_name_space(at) {
            self.elsewhere += 1;
            return;
        }
        let (before, after) = (view.kind_before(at), view.kind(at + 1));
        if after == RightParen && is_cast(view, at) {
            self.as_type += 1;
            return;
        }
        let is_joined = before == Identifier
            && matches!(after, Comma | RightParen)
            && view.is_macro_like(at - 1)
            && view.is_macro_like(at);
        let follows_type = is_type_keyword(before) || matches!(before, Identifier | Star) && !is_joined;
        if after == LeftParen {
            let is_declared = follows_type && !view.is_macro_like(at) && is_in_head(view, at);
            self.is_function |= is_declared;
            self.is_declared |= is_declared;
        } else if view.may_start_statement(at) {
            self.add_ending(view, at + 1);
        }
        let is_declared =
            follows_type && matches!(after, Comma | RightParen | Semicolon | Assign | LeftBracket);
        self.is_declared |= is_declared && (before != Star || follows_specifier(view, at));
        let is_doubled = after == Identifier && view.token(at + 1).symbol == view.token(at).symbol;
        self.beside_string += u32::from(before == String || after == String || is_doubled);
        self.after_number += u32::from(before == Number);
        self.after_brace += u32::from(before == RightBrace && after == Semicolon && !view.starts_line(at));
        if is_declared
            || is_operator(before)
            || is_operator(after)
            || matches!(after, Semicolon | LeftBracket)
        {
            self.as_value += 1;
        } else if stands_as_attribute(view, at) {
            self.as_attribute += 1;
        } else if stands_as_type(view, at) {
            self.as_type += 1;
        }
    }

    fn add_ending(&mut self, view: TokenView, next: u32) {
        match view.kind(next) {
            Semicolon | Comma => self.terminated += 1,
            LeftBrace => self.before_block += 1,
            kind if view.starts_line(next) && !is_operator(kind) => self.unterminated += 1,
            _ => {}
        }
    }
}

/// Those that never stand beside the name of a type.
fn is_operator(kind: TokenKind) -> bool {
    (Dot..=BarAssign).contains(&kind) && !matches!(kind, Star | Colon | Semicolon | Ellipsis)
        || kind == Return
}

/// Whether only words and `*` stand before a name, back to the start of a declaration.
fn is_in_head(view: TokenView, name: u32) -> bool {
    let is_word = |kind| {
        matches!(kind, Identifier | Star | Extension)
            || is_type_keyword(kind)
            || is_tag_keyword(kind)
            || is_storage(kind)
            || is_qualifier(kind)
    };
    let length = (1..=12).take_while(|&back| is_word(view.kind(name.wrapping_sub(back)))).count() as u32;
    let start = name - length;
    let is_lone_macro = length == 1 && view.starts_line(name) && view.indent(name) > 0;
    ends_item(view.kind_before(start)) && view.kind(start) != Star && !is_lone_macro
}

/// Whether the `*` before a name belongs to a declarator, and not to an expression.
fn follows_specifier(view: TokenView, name: u32) -> bool {
    let stars = (1..=4).take_while(|&back| view.kind(name.wrapping_sub(back)) == Star).count() as u32;
    let Some(word) = name.checked_sub(stars + 1) else { return false };
    match view.kind(word) {
        Identifier => is_tag_keyword(view.kind_before(word)) || stands_as_type(view, word),
        kind => is_type_keyword(kind) || is_qualifier(kind),
    }
}

/// `API int f(void)`, `int __init f(void)` or `char __user *p`.
fn stands_as_attribute(view: TokenView, at: u32) -> bool {
    let (before, after) = (view.kind_before(at), view.kind(at + 1));
    let precedes_specifier = is_type_keyword(after) || is_tag_keyword(after) || is_storage(after);
    let follows_type = is_type_keyword(before) || is_tag_keyword(view.kind(at.wrapping_sub(2)));
    !view.starts_line(at + 1)
        && (precedes_specifier && (ends_item(before) || is_storage(before))
            || before == LeftParen && after == Identifier && is_cast(view, at + 1)
            || follows_type
                && view.is_macro_like(at)
                && (after == Star || after == Identifier && !view.is_macro_like(at + 1)))
}

/// `T x;`, `T *x;`, `(T *)` or `T (*f)(void)`.
fn stands_as_type(view: TokenView, at: u32) -> bool {
    let before = view.kind_before(at);
    let is_first = ends_item(before) || is_storage(before) || is_qualifier(before);
    let is_listed = matches!(before, LeftParen | Comma);
    let is_declarator = |name: u32| {
        view.kind(name) == Identifier
            && matches!(
                view.kind(name + 1),
                Semicolon | Comma | Assign | RightParen | LeftBracket | LeftParen
            )
    };
    match view.kind(at + 1) {
        Identifier => (is_first || is_listed) && !view.starts_line(at + 1) && is_declarator(at + 1),
        Star => {
            let is_pointer = |&next: &u32| view.kind(next) == Star || is_qualifier(view.kind(next));
            let name = at + 1 + (at + 1..at + 8).take_while(is_pointer).count() as u32;
            let leans = view.is_spaced(at + 1) != view.is_spaced(name);
            let may_be_product = !is_first || before == LeftBrace && !view.starts_line(at);
            matches!(view.kind(name), RightParen | Comma)
                || is_declarator(name) && (!may_be_product || leans && (is_listed || is_first))
        }
        LeftParen => {
            let shape = [Star, Identifier, RightParen, LeftParen];
            (at + 2..).zip(shape).all(|(next, kind)| view.kind(next) == kind)
        }
        _ => false,
    }
}

/// `(T)x`.
fn is_cast(view: TokenView, at: u32) -> bool {
    matches!(view.kind(at + 2), Identifier | Number | Character | Sizeof | Tilde)
        && !view.starts_line(at + 2)
        && view.is_in_cast(at)
}
