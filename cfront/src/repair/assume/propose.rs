//! The roles that could explain a syntax error. Any text could be a macro's doing, so a role is proposed only
//! where the spelling, the layout and the name's other uses make it likelier than a slip.

use super::name::Name;
use super::role::{AssumedRole, Assumption};
use super::token_view::{
    LONGEST_CALL, TokenView, ends_item, is_qualifier, is_storage, is_tag_keyword, is_type_keyword,
};
use super::usage::Usages;
use crate::lex::TokenKind::{self, *};

/// How many tokens before an error are searched for names, and how many names beside the error count.
const REACH: u32 = 600;
const NEIGHBOURS: usize = 4;
const MOST_SUSPECTS: usize = 16;
/// Weighing the roles of one name takes about as long as so many steps of the parser.
const WORK_PER_NAME: u32 = 30;
/// `(T)(U)x` goes wrong only so many tokens after the `T`.
const CAST_REACH: u32 = 8;

/// How far-fetched an assumption is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Odds {
    Likely,
    Fair,
    Remote,
}

/// The assumptions about names from the position `from` on that may get the parser past `error`, the best first.
pub(super) fn assumptions(
    error: u32,
    from: u32,
    view: TokenView,
    usages: &Usages,
    work: &mut u64,
) -> Vec<(Odds, Assumption)> {
    let mut all = Vec::new();
    let mut has_argument = false;
    let names = suspects(error, view).into_iter().filter(|&at| at >= from).take(MOST_SUSPECTS);
    for name in names.filter_map(|at| Name::at(at, view, usages)).filter(|name| !name.is_misspelled()) {
        let call_end = view.call_end(name.at);
        let unclosed = if view.kind(name.at + 1) == LeftParen { LONGEST_CALL } else { 0 };
        *work += u64::from(WORK_PER_NAME + call_end.map_or(unclosed, |end| end - name.at) / 2);
        let around_error = call_end.filter(|&end| (name.at + 2..end).contains(&error));
        if let Some(end) = around_error
            && let Some((odds, argument)) = argument(name, error, end)
        {
            all.push((if has_argument { Odds::Remote } else { odds }, argument));
            has_argument = true;
        }
        if name.is_unit() {
            all.push((
                Odds::Likely,
                Assumption { role: AssumedRole::Tokens, start: name.at - 1, end: name.at + 1 },
            ));
        }
        // In an expression, taking the call for one word would hide a slip among its arguments.
        let call_end = if around_error.is_none() || is_in_declaration(name) { call_end } else { None };
        for end in call_end.into_iter().chain([name.at + 1]) {
            let roles = roles(name, end).into_iter();
            all.extend(
                roles.filter_map(|(role, odds)| Some((odds?, Assumption { role, start: name.at, end }))),
            );
        }
    }
    all.sort_by_key(|&(odds, _)| odds);
    all
}

/// The names at and just before an error, and those before each `(` that is open there, the nearest first.
fn suspects(error: u32, view: TokenView) -> Vec<u32> {
    let is_name = |at: u32| view.kind(at) == Identifier || view.token(at).is_assumed();
    let mut found = Vec::from_iter(Some(error).filter(|&at| is_name(at)));
    let mut closed = 0;
    let mut wanted = NEIGHBOURS;
    for at in (error.saturating_sub(REACH)..error).rev() {
        match view.kind(at) {
            RightParen => closed += 1,
            RightBrace if closed > 0 || matches!(view.kind(at + 1), Comma | RightParen) => closed += 1,
            LeftParen | LeftBrace if closed > 0 => closed -= 1,
            _ if closed > 0 => {
                found.extend((at + CAST_REACH >= error && is_name(at) && view.is_in_cast(at)).then_some(at))
            }
            LeftParen => wanted = wanted.max(2),
            kind if ends_item(kind) => break,
            _ if is_name(at) && wanted > 0 => {
                found.push(at);
                wanted -= 1;
            }
            _ => {}
        }
    }
    found
}

fn is_in_declaration(Name { view, at, .. }: Name) -> bool {
    let before = view.kind_before(at);
    is_specifier(before)
        || before == Identifier
        || (before == Star || view.may_start_statement(at)) && view.indent(at) == 0
}

fn odds(is_possible: bool, is_likely: bool) -> Option<Odds> {
    is_possible.then_some(if is_likely { Odds::Likely } else { Odds::Fair })
}

/// The odds of each role for a name, with its arguments if `end` lies after them.
fn roles(name: Name, end: u32) -> [(AssumedRole, Option<Odds>); 12] {
    let Name { view, at, usage } = name;
    let kind = view.kind(at);
    let before = view.kind_before(at);
    let after = view.kind(end);
    let is_call = end > at + 1;
    let is_macro_like = name.is_macro_like();
    let is_own_type = kind == Identifier && view.parser.actions().is_type(view.token(at).symbol);
    let is_unknown = !is_own_type && (is_macro_like || !usage.is_declared);
    // A name before a `(` takes its arguments with it, unless it is a type.
    let is_whole = is_unknown && (is_call || after != LeftParen);
    let is_first = view.may_start_statement(at) || view.starts_line(at);
    let is_last = view.starts_line(end) || after == RightBrace;
    let is_unterminated = is_whole && is_first && is_last && name.may_lack_semicolon();
    let is_at_margin = is_first && view.indent(at) == 0;
    let is_declaring = is_call && is_whole && (is_macro_like || is_at_margin || is_storage(before));

    let as_type = if is_call {
        odds(is_declaring && (!is_last || is_at_margin) || is_whole && after == Semicolon && is_first, false)
    } else {
        let may_end = is_first || matches!(before, Identifier | MadeUpType | Convention);
        let ends_statement = is_last && may_end && usage.as_type == 0 && view.indent(at) > 0;
        odds(
            kind != MadeUpType && !is_own_type && name.may_be_type() && !ends_statement,
            !is_macro_like || usage.as_type > 0,
        )
    };
    // In `T __x;` the first name is the type.
    let outer = view.kind(at.wrapping_sub(2));
    let follows_type = before == Identifier
        && (ends_item(outer)
            || is_storage(outer)
            || is_qualifier(outer)
            || matches!(outer, LeftParen | Comma | Convention));
    // Among members, a macro on a line of its own declares some.
    let is_own_line =
        is_unterminated && !is_at_margin && ends_item(before) && !view.text(at).starts_with("__");
    let as_attribute = odds(is_whole && kind != Convention && may_be_attribute(name, end), is_macro_like)
        .map(|odds| if follows_type || is_own_line { Odds::Remote } else { odds });
    let is_beside_string = [before, after].contains(&String)
        || is_macro_like && (before == Identifier || after == Identifier || before == LeftParen || is_call);
    let is_before_body = after == LeftBrace && is_macro_like && matches!(before, RightParen | Convention);
    let is_item = is_unterminated && (is_macro_like && is_call || usage.unterminated > 1);
    [
        (AssumedRole::Value, odds(kind != Identifier && !is_call, true)),
        (AssumedRole::Loop, odds(is_whole && is_first && !is_at_margin && heads_statement(name, end), true)),
        (AssumedRole::AttributeOfDefinition, if is_before_body { as_attribute } else { None }),
        (AssumedRole::Statement, odds(is_unterminated && !is_at_margin, true)),
        (AssumedRole::Attribute, as_attribute),
        (AssumedRole::Type, as_type),
        (AssumedRole::Declaration, odds(is_unterminated, false)),
        (
            AssumedRole::String,
            odds(is_whole && is_beside_string && (is_macro_like || usage.as_value == 0), false),
        ),
        (AssumedRole::FunctionHead, odds(is_declaring && after == LeftBrace, false)),
        (AssumedRole::Variable, odds(is_declaring && !is_last, false)),
        (
            AssumedRole::Item,
            odds(is_item || is_whole && is_macro_like && is_first && is_last && after == Dot, false),
        ),
        (AssumedRole::Tokens, (is_call && is_whole && is_macro_like).then_some(Odds::Remote)),
    ]
}

/// Whether a loop's body follows, as a block or indented under it, or that of a `do` has just ended.
fn heads_statement(name: Name, end: u32) -> bool {
    let Name { view, at, usage } = name;
    let is_usual = usage.terminated == 0 && usage.before_block + usage.unterminated > 1;
    match view.kind(end) {
        LeftBrace => usage.terminated == 0 || usage.before_block > 1 || !view.starts_line(end),
        _ if end == at + 1 => false,
        Semicolon => view.kind_before(at) == RightBrace && !view.starts_line(at),
        _ if view.token(at).location.is_in_macro() && !view.starts_line(end) => true,
        _ if !view.starts_line(end) => usage.terminated == 0,
        _ if view.indent(end) > view.indent(at) => view.starts_line(at) || is_usual,
        _ => is_usual && usage.before_block > 0,
    }
}

fn may_be_attribute(name: Name, end: u32) -> bool {
    let Name { view, at, usage } = name;
    let is_first = ends_item(view.kind_before(at));
    let is_last = view.starts_line(end);
    // After a declaration that has lost its `;`, the next statement would pass for an attribute.
    let is_next_statement = || {
        !is_first
            && view.starts_line(at)
            && view.kind(end) == Semicolon
            && view.indent(at) <= view.indent(at - 1)
            && !view.text(at).starts_with("__")
    };
    // So would the next enumerator after a lost `,`.
    let is_next_enumerator = || {
        end == at + 1
            && matches!(view.kind(end), Comma | RightBrace | Assign)
            && matches!(view.kind_before(at), Identifier | MadeUpType)
            && (view.starts_line(at) || matches!(view.kind_before(at - 1), Comma | LeftBrace))
            && !view.text(at).starts_with("__")
    };
    let is_call = end > at + 1;
    if is_next_enumerator() || is_first && is_call && view.kind(end) == Semicolon {
        false
    } else if is_first && is_last {
        name.may_lack_semicolon()
    } else if name.is_macro_like() {
        !is_next_statement()
    } else if is_call {
        usage.terminated == 0 && usage.all > 1 && !is_next_statement()
    } else {
        let may_be_declarator = is_last && view.indent(at) > 0;
        usage.as_value + usage.elsewhere == 0 && !may_be_declarator
    }
}

/// The argument of a call that holds the error, if it has a form that macros are given.
fn argument(name: Name, error: u32, call_end: u32) -> Option<(Odds, Assumption)> {
    let view = name.view;
    let mut start = name.at + 2;
    let mut end = call_end - 1;
    let mut depth = 0;
    for at in name.at + 2..call_end - 1 {
        match view.kind(at) {
            LeftParen | LeftBracket | AttributeBracket | LeftBrace => depth += 1,
            RightParen | RightBracket | RightBrace => depth -= 1,
            Comma if depth == 0 && at < error => start = at + 1,
            Comma if depth == 0 => {
                end = at;
                break;
            }
            _ => {}
        }
    }
    let (first, last) = (view.kind(start), view.kind_before(end));
    let is_type = is_specifier(first)
        || first == Identifier && view.parser.actions().is_type(view.token(start).symbol)
        || last == Star;
    let is_statement = matches!(last, Semicolon | RightBrace)
        || matches!(first, Return | Goto | Break | Continue | If | For | While | Do | Asm);
    let is_list =
        first == LeftParen && last == RightParen && (is_specifier(view.kind(start + 1)) || end == start + 2);
    let is_plausible = match end - start {
        // Two commas in a row are a common slip.
        0 => name.is_macro_like() && (view.is_spaced(start) || first == RightParen),
        1 => !matches!(first, Stray | Semicolon | Number | Character | String),
        _ => is_type || is_statement || matches!(first, Dot | LeftBracket) || is_list && name.is_macro_like(),
    };
    let is_declarator = is_type_keyword(view.kind_before(name.at)) && !name.is_macro_like();
    // Without another call to compare, nothing shows what a macro takes.
    let is_possible = is_plausible || name.is_macro_like() && name.usage.all == 1 && start < end;
    let odds = if is_plausible { Odds::Likely } else { Odds::Remote };
    (is_possible && !is_declarator).then_some((odds, Assumption { role: AssumedRole::Tokens, start, end }))
}

fn is_specifier(kind: TokenKind) -> bool {
    is_type_keyword(kind)
        || is_tag_keyword(kind)
        || is_qualifier(kind)
        || is_storage(kind)
        || matches!(kind, MadeUpType | Convention | Typeof | Attribute)
}
