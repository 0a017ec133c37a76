//! The small edits of a macro's body that leave its brackets matched, each with its cost.

use std::ops::Range;

use super::body::{self, BRACKETS, Body};
use super::layout::{Placement, placement};
use super::style;
use crate::base::diagnostic::Change;
use crate::base::source::Span;
use crate::compilation::Compilation;

// What each sort of edit costs, before `style` has its say. A token is lost more often than it is doubled.
const LOST: f32 = 0.5;
const MISTYPED: f32 = 0.5;
const DOUBLED: f32 = 1.0;
const EXTRA: f32 = 4.5;
const COMMA_AMONG_STATEMENTS: f32 = 3.0;
/// A lost token has also run two words together.
const JOINED: f32 = 1.0;
/// A separator is edited though nothing looks wrong with the body.
const UNPROMPTED: f32 = 2.0;
/// The line after the macro ends in `\`, as only a macro's lines do.
const GOES_ON: f32 = -1.5;

/// What each separator may have been typed for.
const MISTYPED_SEPARATORS: [(&str, &str); 5] = [(".", ","), (";", ","), (",", ";"), (":", ";"), (",", ".")];

pub(super) struct BodyEdit {
    pub change: Change,
    /// As in "insert `)`" and "lacks a `)`".
    pub description: String,
    pub fault: String,
    pub cost: f32,
    /// The body looks wrong without the edit, whatever its uses are.
    pub mends_form: bool,
    /// It is too unusual to be sure.
    pub is_doubtful: bool,
    pub is_continuation: bool,
}

struct Proposer<'a> {
    body: &'a Body<'a>,
    odd_pairs: usize,
    edits: Vec<BodyEdit>,
    /// The bodies that the edits leave, so that each is tried once.
    results: Vec<Vec<&'a str>>,
}

/// `calls` are the macro's uses.
pub(super) fn propose(body: &Body, calls: &[Span], compilation: &Compilation) -> Vec<BodyEdit> {
    let odd_pairs = style::odd_pairs(&body.words, &body.parameters);
    let mut proposer = Proposer { body, odd_pairs, edits: Vec::new(), results: Vec::new() };
    if !calls.is_empty() {
        if body.is_unbalanced() {
            proposer.brackets();
        } else {
            let is_terminated = |call: &Span| {
                let file = compilation.sources.file_at(call.end);
                file.text.as_str()[call.end.since(file.start)..].trim_start().starts_with(';')
            };
            proposer.separators(calls.iter().any(is_terminated));
        }
        proposer.joined_words(compilation);
    }
    // Only the difference between two bodies of one macro means something.
    let mut edits = proposer.edits;
    let least = edits.iter().map(|edit| edit.cost).fold(f32::MAX, f32::min);
    for edit in &mut edits {
        edit.cost += if edit.mends_form { LOST } else { LOST + UNPROMPTED } - least;
    }
    edits.extend(continuation(body, calls));
    edits
}

/// A `\` at the end, if the next line looks like a part of the macro.
fn continuation(body: &Body, calls: &[Span]) -> Option<BodyEdit> {
    let next_lines = body.next_lines()?;
    let next = body.text()[next_lines.start.since(body.file.start)..].lines().next()?;
    let end = body.directive_end();
    let goes_on = next.trim_end().ends_with('\\');
    let is_in_column_one = !next.starts_with([' ', '\t', '{', '}']);
    let is_open = body.is_unbalanced() || body.words.last().is_none_or(|last| style::is_operator(last));
    let directive = &body.text()[body.definition.span.start.since(body.file.start)..end];
    let last_line = directive.rsplit('\n').next()?;
    if !goes_on && is_in_column_one && !(is_open && directive.contains('\n')) || last_line.contains("//") {
        return None;
    }
    // Any line has no errors once it is a part of a macro that is not used.
    let is_in_next_line = |call: &Span| call.start.since(next_lines.start) < next.len();
    if calls.iter().any(is_in_next_line) || calls.is_empty() && !goes_on && !is_open {
        return None;
    }
    Some(BodyEdit {
        change: Change { span: body.span(end..end), text: " \\".into() },
        description: "insert `\\`".into(),
        fault: String::new(),
        cost: if goes_on { GOES_ON } else { LOST },
        mends_form: goes_on || is_open,
        is_doubtful: false,
        is_continuation: true,
    })
}

impl<'a> Proposer<'a> {
    fn brackets(&mut self) {
        let words = &self.body.words;
        let all = || BRACKETS.into_iter().flat_map(|(open, close)| [open, close]);
        for index in 0..=words.len() {
            for ((open, close), surplus) in BRACKETS.into_iter().zip(self.body.surplus) {
                match surplus {
                    1 => self.insert(index, close, LOST),
                    -1 => self.insert(index, open, LOST),
                    _ => {}
                }
            }
            if words.get(index).is_some_and(|word| all().any(|bracket| bracket == *word)) {
                self.delete(index);
                all().filter(|&other| other != words[index]).for_each(|other| self.replace(index, other));
            }
        }
    }

    /// `is_terminated` says that a call has a `;` of its own.
    fn separators(&mut self, is_terminated: bool) {
        let words = &self.body.words;
        // Whether the innermost bracket is a parenthesis that holds no `for` head.
        let mut in_list = vec![false];
        for (index, &word) in words.iter().enumerate() {
            let is_in_list = in_list.last() == Some(&true);
            let before = index.checked_sub(1).map_or("", |left| words[left]);
            if style::ends_operand(before) && (style::starts_operand(word) || word == "}") {
                let is_among_statements = !is_in_list && words.contains(&";");
                self.insert(index, ",", if is_among_statements { COMMA_AMONG_STATEMENTS } else { LOST });
                self.insert(index, ";", LOST);
            }
            if matches!(word, "," | ";") && before == word {
                self.delete(index);
            }
            for (_, meant) in MISTYPED_SEPARATORS.into_iter().filter(|&(typed, _)| typed == word) {
                let is_spaced = self.body.gap(index + 1).is_some_and(|gap| !gap.is_empty());
                let is_possible = match (word, meant) {
                    (".", _) => is_spaced || in_list.len() > 1,
                    (",", ";") => !is_in_list,
                    (",", _) => !is_spaced && !is_in_list,
                    _ => true,
                };
                if is_possible {
                    self.replace(index, meant);
                }
            }
            match word {
                "(" | "[" | "{" => in_list.push(word != "{" && before != "for"),
                ")" | "]" | "}" => drop(in_list.pop()),
                _ => {}
            }
        }
        if !is_terminated && words.len() > 1 && words.last().is_some_and(|last| style::ends_operand(last)) {
            [";", ","].into_iter().for_each(|separator| self.insert(words.len(), separator, LOST));
        }
    }

    /// `fx)` for `f(x)`, and `ab` for `a,b`.
    fn joined_words(&mut self, compilation: &Compilation) {
        let body = self.body;
        let is_known = |part: &str| {
            part.bytes().all(|byte| byte.is_ascii_digit()) || compilation.names.find(part).is_some()
        };
        let mut betweens = vec![",", ";"];
        if body.is_unbalanced() {
            betweens = BRACKETS.into_iter().flat_map(|(open, close)| [open, close]).collect();
        }
        for (index, &word) in body.words.iter().enumerate() {
            // A slip happens once.
            let is_name =
                word.len() < 80 && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
            if !is_name || word.len() != body.places[index].len() || is_repeated(word, body.text()) {
                continue;
            }
            for (left, right) in (1..word.len()).map(|at| word.split_at(at)) {
                let has_parameter = body.parameters.contains(&left) || body.parameters.contains(&right);
                if !is_known(left) || !is_known(right) || !has_parameter && !body.is_unbalanced() {
                    continue;
                }
                let at = body.places[index].start + left.len();
                for &between in &betweens {
                    self.add(index..index + 1, &[left, between, right], (at..at, between.into()), JOINED);
                }
            }
        }
    }

    fn insert(&mut self, index: usize, word: &'static str, cost: f32) {
        let Placement { offset, text, cost: of_layout } = placement(self.body, index, word);
        self.add(index..index, &[word], (offset..offset, text), cost + of_layout);
    }

    fn delete(&mut self, index: usize) {
        let words = &self.body.words;
        let is_twin =
            |left: usize| words.get(left + 1) == Some(&words[left]) && self.body.gap(left + 1) == Some("");
        let is_doubled = is_twin(index) || index > 0 && is_twin(index - 1);
        let change = (self.place(index), String::new());
        self.add(index..index + 1, &[], change, if is_doubled { DOUBLED } else { EXTRA });
    }

    fn replace(&mut self, index: usize, word: &'static str) {
        let is_opener = |word: &str| matches!(word, "(" | "[" | "{");
        let is_turned = is_opener(word) != is_opener(self.body.words[index]);
        let change = (self.place(index), word.into());
        self.add(index..index + 1, &[word], change, if is_turned { EXTRA } else { MISTYPED });
    }

    /// That of a word, without a splice that touches it.
    fn place(&self, index: usize) -> Range<usize> {
        let place = self.body.places[index].clone();
        let word = self.body.words[index];
        let start = place.start + self.body.text()[place].find(word).unwrap_or(0);
        start..start + word.len()
    }

    /// Adds the edit that puts `new` in the place of some words, unless it leaves the brackets unmatched.
    fn add(
        &mut self,
        range: Range<usize>,
        new: &[&'a str],
        (place, text): (Range<usize>, String),
        cost: f32,
    ) {
        let body = self.body;
        let old = &body.words[range.clone()];
        let words = [&body.words[..range.start], new, &body.words[range.end..]].concat();
        let partners = body::partners(&words);
        if partners.is_none() && (body.is_unbalanced() || !body.has_partner) {
            return;
        }
        let odd_pairs = style::odd_pairs(&words, &body.parameters);
        if odd_pairs > self.odd_pairs && !body.is_unbalanced() {
            return;
        }
        let (description, fault) = match (old, new) {
            ([old], []) => (format!("remove `{old}`"), format!("has an extra `{old}`")),
            ([old], [new]) => (format!("replace `{old}` with `{new}`"), format!("has `{old}` for `{new}`")),
            _ => (format!("insert `{}`", text.trim()), format!("lacks a `{}`", text.trim())),
        };
        let style = partners.map_or(0.0, |partners| style::cost(&words, &partners, &body.parameters));
        let edit = BodyEdit {
            change: Change { span: body.span(place), text },
            description,
            fault,
            cost: cost + style + style::ODD_PAIR * odd_pairs as f32,
            mends_form: body.is_unbalanced() || odd_pairs < self.odd_pairs,
            is_doubtful: cost >= EXTRA,
            is_continuation: false,
        };
        match self.results.iter().position(|result| *result == words) {
            Some(same) if edit.cost <= self.edits[same].cost => self.edits[same] = edit,
            Some(_) => {}
            None => {
                self.edits.push(edit);
                self.results.push(words);
            }
        }
    }
}

/// Whether a word stands more than once in a text, as a whole word.
fn is_repeated(word: &str, text: &str) -> bool {
    let is_letter = |character: char| character.is_alphanumeric() || character == '_';
    let is_whole = |&(at, _): &(usize, &str)| {
        !text[..at].ends_with(is_letter) && !text[at + word.len()..].starts_with(is_letter)
    };
    text.match_indices(word).filter(is_whole).nth(1).is_some()
}
