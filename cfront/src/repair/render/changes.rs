//! Turns the steps of a repair into changes of text that are spaced and indented like their neighbours.

use crate::base::diagnostic::Change;
use crate::base::source::{SourceFile, Span, indentation};
use crate::compilation::Compilation;
use crate::lex::TokenKind::*;
use crate::lex::{Flags, would_join};
use crate::repair::candidate::{Action, RepairStep};
use crate::repair::propose::leads;
use crate::repair::word::Word;

/// How far along a line it looks.
const REACH: usize = 400;

/// The file that a step edits.
struct EditedFile<'a> {
    file: &'a SourceFile,
    text: &'a str,
    compilation: &'a Compilation<'a>,
}

/// The changes of some steps, in order and apart.
pub(in crate::repair) fn of_steps(steps: &[RepairStep], compilation: &Compilation) -> Vec<Change> {
    let of_step = |step: &RepairStep| match (&step.suggestion, step.words().next()) {
        (Some(suggestion), _) => suggestion.changes.clone(),
        (None, Some(word)) => {
            let file = compilation.sources.file(word.file);
            EditedFile { file, text: file.text.as_str(), compilation }.changes(step)
        }
        (None, None) => Vec::new(),
    };
    tidy(steps.iter().flat_map(of_step).collect())
}

/// Sorts changes, and makes one of those that touch.
pub(in crate::repair) fn tidy(mut changes: Vec<Change>) -> Vec<Change> {
    changes.sort_by_key(|change| (change.span.start, change.span.end));
    changes.dedup_by(|later, earlier| {
        let touches = later.span.start <= earlier.span.end;
        if touches {
            earlier.span.end = earlier.span.end.max(later.span.end);
            earlier.text += &later.text;
        }
        touches
    });
    changes
}

fn blanks(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches([' ', '\t']).len()]
}

impl EditedFile<'_> {
    fn start(&self, word: &Word) -> usize {
        self.compilation.sources.past_long_token(word.token.location).since(self.file.start)
    }

    fn end(&self, word: &Word) -> usize {
        self.compilation.sources.past_long_token(word.token.end()).since(self.file.start)
    }

    fn spelling(&self, word: &Word) -> &str {
        if word.token.flags.contains(Flags::PLACEHOLDER) {
            "…"
        } else {
            word.token.spelling(&self.compilation.names)
        }
    }

    fn change(&self, start: usize, end: usize, text: impl Into<std::string::String>) -> Change {
        Change { span: Span::new(self.file.start.plus(start), self.file.start.plus(end)), text: text.into() }
    }

    fn changes(&self, step: &RepairStep) -> Vec<Change> {
        match (&step.removed[..], &step.inserted[..]) {
            ([], [word]) => vec![self.insertion(step, word)],
            ([first, second], [new_first, new_second]) if step.action == Action::Swap => {
                [(first, new_first), (second, new_second)]
                    .map(|(old, new)| self.change(self.start(old), self.end(old), self.spelling(new)))
                    .into()
            }
            ([first, ..], [word]) => {
                let (start, end) = (self.start(first), self.end(word));
                vec![self.change(start, end, self.apart(step, start, end, self.spelling(word)))]
            }
            // Comments and directives between the words stay.
            (words, _) => {
                let runs = words.chunk_by(|a, b| {
                    self.text
                        .get(self.end(a)..self.start(b))
                        .is_some_and(|between| between == blanks(between))
                });
                runs.map(|run| self.deletion(step, self.start(&run[0]), self.end(&run[run.len() - 1])))
                    .collect()
            }
        }
    }

    /// `text` with the spaces that keep it from running into the neighbours of `start..end`.
    fn apart(&self, step: &RepairStep, start: usize, end: usize, text: &str) -> std::string::String {
        let left =
            step.left.as_ref().filter(|left| self.end(left) == start).map_or("", |left| self.spelling(left));
        let right = step
            .right
            .as_ref()
            .filter(|right| self.start(right) == end)
            .map_or("", |right| self.spelling(right));
        let space = |left, right| if would_join(left, right) { " " } else { "" };
        if text.is_empty() {
            space(left, right).into()
        } else {
            [space(left, text), text, space(text, right)].concat()
        }
    }

    fn deletion(&self, step: &RepairStep, start: usize, end: usize) -> Change {
        let line = self.file.text.line_around(start, REACH + end - start);
        let before = &self.text[line.start..start];
        let after = self.text.get(end..line.end).unwrap_or_default();
        let space_before = before.len() - before.trim_end_matches([' ', '\t']).len();
        let line_end =
            ["\r\n", "\n"].into_iter().find(|line_end| self.text[line.end..].starts_with(line_end));
        match (before.len() == space_before, after == blanks(after)) {
            (true, true) if end <= line.end => {
                self.change(line.start, line.end + line_end.map_or(0, str::len), "")
            }
            (_, true) => self.change(start - space_before, end, ""),
            (false, _) if after.trim_start().starts_with([';', ',']) => {
                self.change(start - space_before, end + blanks(after).len(), "")
            }
            (starts_line, _) if starts_line || space_before > 0 => {
                self.change(start, end + blanks(after).len(), "")
            }
            _ => self.change(start, end, self.apart(step, start, end, "")),
        }
    }

    fn insertion(&self, step: &RepairStep, word: &Word) -> Change {
        let at = self.start(word);
        let spelling = self.spelling(word);
        let line = self.file.text.line_around(at, REACH);
        let ends_line = step.right.as_ref().is_none_or(|right| right.line != word.line);
        let left = step.left.as_ref().filter(|left| self.end(left) == at);
        if let Some(left) = left
            && ends_line
            && self.text[line.end..].starts_with(['\n', '\r'])
            && self.text[at..line.end].rfind("/*") <= self.text[at..line.end].rfind("*/")
        {
            let opens_own_line = || {
                self.text[..at]
                    .rsplit('\n')
                    .take(200)
                    .chain(self.text[at..].lines().take(200))
                    .map(str::trim)
                    .map(|line| i32::from(line == "{") - i32::from(line.ends_with('{') && line != "{"))
                    .sum::<i32>()
                    > 0
            };
            let closes_own_line = || {
                word.indent != left.indent
                    || !self.text[line.start..at].contains('{')
                    || left.kind() == LeftBrace
            };
            if word.kind() == RightBrace && closes_own_line() || word.kind() == LeftBrace && opens_own_line()
            {
                return self.own_line(word, line.end);
            }
        }

        let line = &self.text[line];
        let touches_right = self.text[at..].starts_with(|next: char| !next.is_whitespace());
        let touches_left = self.text[..at].ends_with(|last: char| !last.is_whitespace());
        let (before, after) = match word.kind() {
            Comma | Semicolon => (
                false,
                touches_right
                    && !self.text[at..].starts_with([')', ';'])
                    && (line.contains(", ") || line.contains("; ")),
            ),
            RightParen | RightBracket | LeftParen | LeftBracket | Dot | Ampersand | Colon => (false, false),
            RightBrace => (line.contains("{ ") && touches_left, false),
            LeftBrace => (touches_left && !touches_right, false),
            kind if kind.is_keyword() => (false, touches_right),
            kind if leads(kind) => (false, false),
            _ => (touches_left && !touches_right, false),
        };
        let space = |wanted| if wanted { " " } else { "" };
        self.change(at, at, self.apart(step, at, at, &[space(before), spelling, space(after)].concat()))
    }

    /// A brace on the line after the one that ends at `line_end`. A blank line there that is
    /// already indented for it is used.
    fn own_line(&self, brace: &Word, line_end: usize) -> Change {
        let next = line_end + self.text[line_end..].find('\n').map_or(0, |at| at + 1);
        let fits = |line: &&str| indentation(line.as_bytes()) == brace.indent;
        let model =
            self.text[..line_end].rsplit('\n').take(2_000).filter(|line| !line.trim().is_empty()).find(fits);
        let indent = model.map_or_else(|| " ".repeat(brace.indent as usize), |line| blanks(line).to_string());
        let mut at = next;
        for line in self.text[next..].split_inclusive('\n').take_while(|line| line.trim().is_empty()) {
            if line.trim_end_matches(['\n', '\r']) == indent && !indent.is_empty() {
                return self.change(at + indent.len(), at + indent.len(), self.spelling(brace));
            }
            at += line.len();
        }
        self.change(next, next, [&indent, self.spelling(brace), self.file.text.line_end()].concat())
    }
}
