//! What counts for or against an edit before it is tried: what it is, what stands around it,
//! the layout, how far back it lies, and the author's habits.

use cfront_grammar::terminal;

use super::habits::Habits;
use super::step::{Action, Candidate, Proposal};
use super::weights::{Cost, Weights};
use super::window::{Gap, Word, closer, gap, line_of, nesting, opener};
use crate::lex::Names;
use crate::lex::TokenKind::{self, *};

/// A word as part of an edit.
fn exact<'a>(word: &Word, names: &'a Names) -> &'a str {
    match word.kind() {
        Stray => names
            .resolve(word.token.symbol)
            .get(..1)
            .filter(|first| "\"'\\".contains(first))
            .unwrap_or("stray"),
        kind if kind.spelling().is_empty() || is_type_keyword(kind) => rough(Some(word)),
        kind => kind.spelling(),
    }
}

pub(super) fn is_type_keyword(kind: TokenKind) -> bool {
    matches!(kind, Void | Char | Short | Int | Long | Float | Double | Signed | Unsigned | Bool)
}

/// A word as a neighbour.
pub(super) fn rough(word: Option<&Word>) -> &'static str {
    let Some(word) = word else { return "end" };
    match word.kind() {
        Identifier if word.terminal == Some(terminal::TYPEDEF_NAME) => "type",
        Identifier => "name",
        MadeUpType => "type",
        Number | Character => "value",
        String => "string",
        Stray => "stray",
        kind if is_type_keyword(kind) => "type",
        Const | Volatile | Static | Extern | Register | Typedef | Inline => "qualifier",
        Struct | Union | Enum => "struct",
        If | While | Switch => "if",
        Dot | Arrow => ".",
        Increment | Decrement => "++",
        Plus | Minus => "+",
        AndAnd | OrOr => "&&",
        Less | Greater | LessEqual | GreaterEqual | EqualEqual | NotEqual => "<",
        Slash | Percent | ShiftLeft | ShiftRight | Caret | Bar => "/",
        StarAssign | SlashAssign | PercentAssign | PlusAssign | MinusAssign | ShiftLeftAssign
        | ShiftRightAssign | AmpersandAssign | CaretAssign | BarAssign => "=",
        kind => kind.spelling(),
    }
}

fn gap_name(gap: Gap) -> &'static str {
    match gap {
        Gap::Tight => "tight",
        Gap::Space => "space",
        Gap::Line => "line",
    }
}

pub(super) fn comparison(a: u32, b: u32) -> &'static str {
    ["shallower", "level", "deeper"][(a.cmp(&b) as i8 + 1) as usize]
}

/// What the bracket at `index` opens.
fn enclosure(words: &[Word], index: Option<usize>) -> &'static str {
    let Some(index) = index else { return "block" };
    match (words[index].kind(), index.checked_sub(1).map(|head| words[head].kind())) {
        (LeftParen, Some(For)) => "for",
        (LeftParen, Some(If | While | Switch)) => "condition",
        (LeftParen, Some(Identifier | Sizeof)) => "call",
        (LeftParen, _) => "group",
        (LeftBracket, _) => "index",
        (_, Some(Assign | Comma)) => "list",
        _ => "block",
    }
}

/// The loosest operator that stands in `words` outside any bracket.
fn contents(words: &[Word]) -> &'static str {
    let mut depth = 0;
    let outer = words.iter().filter(|word| {
        depth += nesting(word.kind());
        depth == 0
    });
    let order = [";", ",", "=", "?", "&&", "<", "&", "+", "/", "*", "type"];
    let loosest = outer.filter_map(|word| order.iter().position(|&name| name == rough(Some(word)))).min();
    match (loosest, words.first().map(Word::kind)) {
        (Some(rank), _) => order[rank],
        (None, None) => "nothing",
        (None, Some(LeftParen)) => "group",
        (None, _) => "operand",
    }
}

/// What the pricing of all proposals for one error shares.
pub(super) struct Pricer<'a> {
    pub weights: &'a Weights,
    pub habits: &'a Habits,
    pub names: &'a Names,
    /// The code of the name or type error, or `""` for a syntax error.
    pub code: &'static str,
}

impl Pricer<'_> {
    /// The cost of `base` and then `proposal`, for an error at `words[error]`.
    pub fn price(&self, base: &Candidate, words: &[Word], error: usize, proposal: &Proposal) -> Cost {
        let mut cost = base.cost.clone();
        cost.add_fixed(proposal.bias);
        let mut charge = |parts: &[&[&str]], amount: f32| self.weights.charge(&mut cost, parts, amount);
        let (range, action) = (proposal.range.clone(), [proposal.action.name()]);
        let (before, removed, after) = (&words[..range.start], &words[range.clone()], &words[range.end..]);
        let word = |word: Option<&Word>| word.map_or("", |word| exact(word, self.names));
        let edit = match proposal.action {
            Action::Insert | Action::Delete | Action::Replace | Action::Swap => {
                [action[0], word(removed.first()), word(removed.get(1).or(proposal.words.first()))]
            }
            Action::Split => {
                [action[0], word(proposal.words.get(1).filter(|_| proposal.words.len() > 2)), ""]
            }
            _ => [action[0], "", ""],
        };
        let (left, right) = (rough(before.last()), rough(after.first()));

        charge(&[&action], 1.0);
        if edit[1..] != ["", ""] {
            charge(&[&edit], 1.0);
        }
        for &(name, amount) in &proposal.traits {
            charge(&[&action, &[name]], amount);
        }
        if !self.code.is_empty() {
            charge(&[&["for", self.code], &edit], 1.0);
            charge(&[&["for-types"], &edit], 1.0);
        }
        if let Some(last) = base.steps.last() {
            let kinds = |words: &[Word]| words.first().map(Word::kind);
            let is_repeat =
                kinds(&last.removed) == kinds(removed) && kinds(&last.inserted) == kinds(&proposal.words);
            let opened: i32 =
                last.inserted.iter().chain(&proposal.words).map(|word| nesting(word.kind())).sum();
            let is_partner = opened == 0 && proposal.words.iter().any(|word| nesting(word.kind()) != 0);
            charge(
                &[&[
                    "further",
                    if is_repeat {
                        "repeat"
                    } else if is_partner {
                        "partner"
                    } else {
                        "other"
                    },
                ]],
                1.0,
            );
            charge(&[&["further"], &edit], 1.0);
        }
        if matches!(
            proposal.action,
            Action::Rename
                | Action::Literal
                | Action::Compare
                | Action::Declare
                | Action::Redeclare
                | Action::Quote
                | Action::Plain
                | Action::CloseComment
        ) {
            return cost;
        }

        charge(&[&edit, &["after", left]], 1.0);
        charge(&[&edit, &["before", right]], 1.0);
        charge(&[&edit, &["between", left, right]], 1.0);
        charge(&[&edit, &["in", enclosure(words, opener(words, range.start))]], 1.0);
        let (left_gap, right_gap) = (gap(words, range.start), gap(words, range.end));
        charge(
            &[&edit, &["gaps", gap_name(left_gap), if range.is_empty() { "" } else { gap_name(right_gap) }]],
            1.0,
        );
        if let (Gap::Line, Some(above), Some(below)) = (right_gap, words[..range.end].last(), after.first()) {
            charge(&[&edit, &["next-line", comparison(below.indent, above.indent)]], 1.0);
        }
        if let [word] = removed {
            let is_same = |other: Option<&Word>| {
                other.is_some_and(|other| {
                    (other.kind(), other.token.symbol) == (word.kind(), word.token.symbol)
                })
            };
            let is_doubled = is_same(before.last()) && left_gap == Gap::Tight
                || is_same(after.first()) && right_gap == Gap::Tight;
            charge(&[&action, &["doubled"]], f32::from(is_doubled));
            charge(
                &[&action, &["rare-name"]],
                f32::from(word.is_name() && self.habits.uses(word.token.symbol) < 2),
            );
        }

        let back = error.saturating_sub(range.start);
        let distance = if range.start > error { "ahead" } else { ["0", "1", "2", "3+"][back.min(3)] };
        charge(&[&edit, &["back", distance]], 1.0);
        let line = |index: usize| words.get(index).or(words.last()).map_or(0, |word| word.line);
        if !matches!(edit[1], "{" | "}") {
            charge(&[&["log-words-back"]], (1.0 + back as f32).ln());
            charge(&[&["lines-back"]], line(error).saturating_sub(line(range.end)).min(3) as f32);
        }
        if back < 3 {
            charge(&[&edit, &["stopped-at", rough(words.get(error))]], 1.0);
        }

        for (length, name) in [(2, "pairs"), (3, "triples")] {
            let (made_known, made_new) = self.habits.familiar([before, &proposal.words, after], length, 0);
            let (lost_known, lost_new) = self.habits.familiar([before, removed, after], length, 1);
            charge(&[&["makes-familiar", name]], made_known);
            charge(&[&["makes-strange", name]], made_new);
            charge(&[&["breaks-familiar", name]], lost_known);
            charge(&[&["breaks-strange", name]], lost_new);
        }

        let round = |words: &[Word]| {
            words
                .iter()
                .filter(|word| !matches!(word.kind(), LeftBrace | RightBrace))
                .map(|word| nesting(word.kind()))
                .sum::<i32>()
        };
        let change = round(&proposal.words) - round(removed);
        if change != 0 {
            let beside =
                if range.is_empty() && change < 0 { range.start.saturating_sub(1) } else { range.start };
            let balance = round(&words[line_of(words, beside)]);
            charge(
                &[&[if (balance + change).abs() < balance.abs() {
                    "balances-line"
                } else {
                    "unbalances-line"
                }]],
                1.0,
            );
        }
        // A new bracket is judged by what it and its partner would hold.
        let pair = match (proposal.words.first().map(Word::kind), proposal.words.len()) {
            (Some(RightParen | RightBracket), 1) => {
                opener(words, range.start).map(|open| (open + 1..range.start, enclosure(words, Some(open))))
            }
            (Some(LeftParen | LeftBracket), 1) => closer(words, range.end)
                .map(|close| (range.end..close, if left == "name" { "call" } else { "group" })),
            _ => None,
        };
        if let Some((inside, kind)) = pair {
            charge(&[&[kind, "holds", contents(&words[inside.clone()])]], 1.0);
            let is_padded = |index| gap(words, index) == Gap::Space;
            let (partner, here) =
                if change < 0 { (inside.start, inside.end) } else { (inside.end, inside.start) };
            charge(&[&["padded-on-one-side"]], f32::from(is_padded(partner) && !is_padded(here)));
        }
        cost
    }
}
