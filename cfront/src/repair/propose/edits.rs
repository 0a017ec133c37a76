//! Proposes the edits of one or two words: the paper's local and global repairs, swaps, joins and splits.

use std::ops::Range;

use super::{Proposal, characters, new_token};
use crate::base::diagnostic::{Change, Suggestion};
use crate::base::source::Span;
use crate::base::spelling;
use crate::lex::TokenKind::{self, *};
use crate::lex::{Flags, Lexer, Symbol, Token};
use crate::repair::candidate::Action;
use crate::repair::rank::constants::{self, LIKELY};
use crate::repair::rank::{Evidence, Habits};
use crate::repair::word::{Gap, Word, Words, closer, gap, is_type_keyword, nesting, opener};
use crate::repair::workspace::Workspace;
use crate::sema::header_of;

/// Within so many words of the error, rarer edits are tried too.
const CLOSE: usize = 2;
/// The paper's `global-fix`.
const MOST_REMOVED: usize = 4;

/// What is left out, added or mistyped most.
const SEPARATORS: &[TokenKind] =
    &[Semicolon, Comma, RightParen, LeftParen, RightBracket, LeftBracket, RightBrace, LeftBrace];
const RARELY_MISSING: &[TokenKind] = &[
    Star, Plus, Assign, EqualEqual, AndAnd, Ampersand, Colon, Question, Dot, If, While, For, Int, Struct,
    Case, Identifier, Number,
];

/// What else a token may have been typed for.
fn confusions(kind: TokenKind) -> &'static [TokenKind] {
    match kind {
        Semicolon => &[Comma, Colon, RightParen],
        Comma => &[Semicolon, Dot],
        Bang => &[NotEqual],
        Colon => &[Semicolon, Comma],
        Dot => &[Comma, Semicolon, Arrow, Star],
        Arrow => &[Dot],
        LeftParen | LeftBracket | LeftBrace => &[LeftParen, LeftBracket, LeftBrace, RightParen, RightBrace],
        RightParen | RightBracket | RightBrace => {
            &[RightParen, RightBracket, RightBrace, LeftParen, LeftBrace]
        }
        Percent | Star | Caret | AndAnd => &[Ampersand],
        Ampersand => &[Star, AndAnd],
        Assign => &[EqualEqual],
        EqualEqual => &[Assign],
        Increment => &[Plus],
        Decrement => &[Minus],
        Less | Greater => &[Comma, LeftParen, RightParen],
        If | While | For => &[If, While, For, Else],
        Else => &[If],
        Stray => &[Slash, Semicolon, Ampersand, Star, Comma],
        _ => &[],
    }
}

/// Every small edit at the places `sites`. `error` is the word at which parsing stopped, if it did.
pub(in crate::repair) fn propose(
    words: &[Word],
    sites: Range<usize>,
    error: Option<usize>,
    habits: &Habits,
    workspace: &mut Workspace,
) -> Vec<Proposal> {
    let mut all = Vec::new();
    for index in sites.clone() {
        let is_close =
            error.is_none_or(|error| index.abs_diff(error) <= CLOSE) || gap(words, index) == Gap::Line;
        let missing = SEPARATORS.iter().chain(if is_close { RARELY_MISSING } else { &[] });
        all.extend(
            missing.filter_map(|&kind| {
                Proposal::insertion(words, index, new_token(kind, Symbol::NONE), workspace)
            }),
        );
        let Some(word) = words.get(index).filter(|word| word.is_editable()) else { continue };

        if let Some(plain) = characters::plain(words, index, workspace) {
            all.push(plain);
            continue;
        }
        if is_close || !word.has_meaning() {
            all.push(Proposal::new(Action::Delete, index..index + 1, Words::new()));
        }
        let general = if Some(index) == error && !word.has_meaning() { SEPARATORS } else { &[] };
        let others = confusions(word.kind())
            .iter()
            .chain(general.iter().filter(|kind| !confusions(word.kind()).contains(kind)));
        for &kind in others.filter(|&&kind| kind != word.kind()) {
            all.push(Proposal::replacement(
                Action::Replace,
                words,
                index..index + 1,
                new_token(kind, Symbol::NONE),
                workspace,
            ));
        }
        if words.get(index + 1).is_some_and(|next| next.is_editable() && next.file == word.file) {
            neighbours(words, index, is_close, workspace, &mut all);
        }
        match word.kind() {
            Identifier if !word.is_macro => name(words, index, error, habits, workspace, &mut all),
            Character if Some(index) == error => all.extend(unquoted(words, index, workspace)),
            Number => number(words, index, workspace, &mut all),
            Stray | Slash | Hash if is_close => characters::stray(words, index, workspace, &mut all),
            _ => {}
        }
    }
    let Some(error) = error else { return all };
    for start in error.saturating_sub(MOST_REMOVED).max(sites.start)..=error {
        for end in (start + 2).max(error)..=words.len().min(error + MOST_REMOVED) {
            if words[start].line == words[end - 1].line {
                all.extend(removal(words, start..end));
            }
        }
    }
    all
}

pub(in crate::repair) fn removal(words: &[Word], range: Range<usize>) -> Option<Proposal> {
    let run = &words[range.clone()];
    let meanings = run.iter().filter(|word| word.has_meaning()).count();
    let action = if run.len() == 2 && meanings == 0 { Action::Delete } else { Action::Remove };
    let proposal = Proposal::new(action, range, Words::new())
        .with(Evidence::Words, run.len().min(8) as f32)
        .with(Evidence::Names, meanings.min(3) as f32);
    (!run.is_empty() && run.iter().all(|word| word.is_editable() && word.file == run[0].file))
        .then_some(Proposal { bias: constants::removal(run.len()), ..proposal })
}

/// `==` for each `=` in the parentheses around `words[index]`, if there are several. In `a = 0 && b = 0`
/// only the second is an error, but the author meant both alike.
pub(in crate::repair) fn comparisons(
    words: &[Word],
    index: usize,
    workspace: &Workspace,
) -> Option<Proposal> {
    let open = opener(words, index).filter(|&open| words[open].kind() == LeftParen)?;
    let mut depth = 0;
    let mut signs = Vec::new();
    for (at, word) in words[..closer(words, index)?].iter().enumerate().skip(open + 1) {
        depth += nesting(word.kind());
        match word.kind() {
            Semicolon | Comma if depth == 0 => return None,
            Assign if depth == 0 => signs.push(at),
            _ => {}
        }
    }
    let [first, .., last] = signs[..] else { return None };
    if !words[first..=last].iter().all(|word| word.is_editable() && word.file == words[first].file) {
        return None;
    }
    let sign = new_token(EqualEqual, Symbol::NONE);
    let description = "replace each `=` with `==`".into();
    Some(Proposal::replacing_each(Action::Compare, words, &signs, sign, description, workspace))
}

/// Square brackets for the round ones that open at `words[open]`, or round ones for square.
pub(in crate::repair) fn other_brackets(
    words: &[Word],
    open: usize,
    workspace: &mut Workspace,
) -> Option<Proposal> {
    let [left, right] = match words.get(open)?.kind() {
        LeftParen => ["[", "]"],
        LeftBracket => ["(", ")"],
        _ => return None,
    };
    let ends = [(open, left), (closer(words, open + 1)?, right)];
    let changes =
        Vec::from(ends.map(|(at, text)| Change { span: words[at].token.span(), text: text.into() }));
    let proposal = Proposal::of_changes(words, &changes, workspace)?;
    let suggestion = Some(Suggestion::of_changes(format!("write `{left}…{right}`"), changes));
    Some(Proposal { action: Action::Rebracket, suggestion, ..proposal })
}

/// Swaps two words, or joins them in either order.
fn neighbours(words: &[Word], index: usize, is_close: bool, workspace: &Workspace, all: &mut Vec<Proposal>) {
    let first = &words[index];
    let second = &words[index + 1];
    let range = index..index + 2;
    if is_close && first.kind() != second.kind() {
        let moved = |word: &Word, to: &Word| {
            to.made(Token { flags: Flags::REPAIRED, ..word.token }, to.token.span(), workspace)
        };
        all.push(Proposal::new(
            Action::Swap,
            range.clone(),
            Words::from_iter([moved(second, first), moved(first, second)]),
        ));
    }
    if !is_close || first.line != second.line {
        return;
    }
    let (left, right) = (workspace.spelling(first.token), workspace.spelling(second.token));
    let joinings = [
        Some([left, right].concat()),
        (!first.has_meaning() && left != right).then(|| [right, left].concat()),
        (first.is_name() && second.is_name()).then(|| [left, "_", right].concat()),
    ];
    for text in joinings.into_iter().flatten() {
        let lexeme = Lexer::new(workspace.compilation.rules()).next(&text);
        let symbol = match lexeme.kind {
            _ if lexeme.end != text.len() => None,
            Identifier => workspace.names().find(&text),
            kind => (kind.spelling() == text).then_some(Symbol::NONE),
        };
        if let Some(symbol) = symbol {
            let proposal = Proposal::replacement(
                Action::Join,
                words,
                range.clone(),
                new_token(lexeme.kind, symbol),
                workspace,
            );
            all.push(proposal.with(Evidence::Name, lexeme.kind == Identifier));
        }
    }
}

/// A name may be a misspelled keyword or type, an unknown type, or two words run together.
fn name(
    words: &[Word],
    index: usize,
    error: Option<usize>,
    habits: &Habits,
    workspace: &mut Workspace,
    all: &mut Vec<Proposal>,
) {
    let symbol = words[index].token.symbol;
    let range = index..index + 1;
    let builder = workspace.parser.actions();
    let names = workspace.names();
    let typed = names.resolve(symbol);
    let may_be_type =
        error.is_some_and(|error| (index..=index + 4).contains(&error)) && !builder.is_type(symbol);
    let types = may_be_type.then(|| builder.type_names()).into_iter().flatten();
    for meant in workspace.compilation.keywords.iter().map(|(symbol, _)| symbol).chain(types) {
        if let Some(slips) =
            spelling::slips(typed, names.resolve(meant)).filter(|&slips| slips > 0 && typed.len() > 1)
        {
            let proposal = Proposal::replacement(
                Action::Respell,
                words,
                range.clone(),
                new_token(Identifier, meant),
                workspace,
            );
            let share = slips as f32 / names.resolve(meant).len() as f32;
            all.push(
                proposal
                    .with(Evidence::Slips, slips as f32)
                    .with(Evidence::SlipsPerLetter, share)
                    .with(Evidence::Short, typed.len() < 3),
            );
        }
    }
    if may_be_type {
        let proposal =
            Proposal::replacement(Action::AssumeType, words, range, new_token(MadeUpType, symbol), workspace);
        all.push(Proposal { bias: if header_of(typed).is_some() { LIKELY } else { 0.0 }, ..proposal });
    }
    if habits.uses(symbol) > 2 || typed.len() > 80 {
        return;
    }
    let is_word = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit()) || names.find(part).is_some();
    let is_keyword = |part: &str| TokenKind::KEYWORDS.iter().any(|&(spelling, _)| spelling == part);
    let cuts = (1..typed.len())
        .filter_map(|at| typed.split_at_checked(at))
        .filter(|&(left, right)| is_word(left) && (is_word(right) || left.len() > 2 && is_keyword(left)));
    let strangers = |parts: [&str; 2]| {
        parts
            .iter()
            .filter(|part| !is_keyword(part) && names.find(part).is_none_or(|name| habits.uses(name) == 0))
            .count()
    };
    let cuts: Vec<_> = cuts.map(|(left, right)| (left.len(), strangers([left, right]))).collect();
    for (at, strangers) in cuts {
        for between in [" ", "(", "[", ",", ";", ")", "*"] {
            all.extend(
                split(words, index, &[(at..at, between)], workspace)
                    .map(|split| split.with(Evidence::Strangers, strangers as f32)),
            );
        }
    }
}

/// `c` for the `'c'` of `char 'c';`.
fn unquoted(words: &[Word], index: usize, workspace: &mut Workspace) -> Option<Proposal> {
    let token = words[index].token;
    let name = workspace.spelling(token).trim_matches('\'').to_string();
    let follows_type = words[..index].last().is_some_and(|word| is_type_keyword(word.kind()));
    if !follows_type {
        return None;
    }
    let suggestion = Suggestion::new(format!("write `{name}`"), token.span(), name);
    Proposal::retyping(Action::Quote, words, index..index + 1, suggestion, workspace)
}

/// `2x` for `2*x`, `4ac` for `4*a*c`, and a `.` typed for a `,`.
fn number(words: &[Word], index: usize, workspace: &mut Workspace, all: &mut Vec<Proposal>) {
    let typed = workspace.spelling(words[index].token).to_string();
    if let Some(dot) = typed.find('.') {
        all.extend(
            split(words, index, &[(dot..dot + 1, ",")], workspace)
                .map(|split| split.with(Evidence::Dot, 1.0)),
        );
    }
    let Some(letters) = typed.find(|character: char| character.is_alphabetic() || character == '_') else {
        return;
    };
    let each: Vec<_> = (letters..typed.len())
        .filter(|&at| !typed.as_bytes()[at].is_ascii_digit())
        .map(|at| (at..at, "*"))
        .collect();
    let mut ways = Vec::from(["*", ",", ";"].map(|between| vec![(letters..letters, between)]));
    ways.extend((2..5).contains(&each.len()).then_some(each));
    for cuts in ways {
        all.extend(split(words, index, &cuts, workspace).map(|split| split.with(Evidence::Number, 1.0)));
    }
}

fn split(
    words: &[Word],
    index: usize,
    cuts: &[(Range<usize>, &str)],
    workspace: &mut Workspace,
) -> Option<Proposal> {
    let token = words[index].token;
    let mut text = workspace.spelling(token).to_string();
    if !text.is_ascii() || text.len() != usize::from(token.length) {
        return None;
    }
    cuts.iter().rev().for_each(|(range, between)| text.replace_range(range.clone(), between));
    let change = |(range, between): &(Range<usize>, &str)| Change {
        span: Span::new(token.location.plus(range.start), token.location.plus(range.end)),
        text: between.to_string(),
    };
    let suggestion = Suggestion::of_changes(format!("write `{text}`"), cuts.iter().map(change).collect());
    Proposal::retyping(Action::Split, words, index..index + 1, suggestion, workspace)
}
