//! Finds braces that the grammar accepts, but that the indentation calls into doubt (Miyamoto, 2.3).

use std::ops::Range;

use cfront::unstable::{Edit, Text, indentation, tokens};

use super::{Proposal, Question};

/// A token outside directives.
struct Word<'a> {
    text: &'a str,
    range: Range<usize>,
    starts_line: bool,
    /// That of its line, in columns.
    indent: u32,
    /// The index of the other bracket of its pair.
    partner: Option<usize>,
    /// How many directives stand before it. No brace is moved over one.
    section: usize,
}

struct Page<'a> {
    text: &'a Text,
    words: Vec<Word<'a>>,
}

/// The doubts about a text, each with one proposal.
pub(super) fn find(text: &Text) -> Vec<Question> {
    let page = Page::new(text);
    let doubt = |index: usize| match page.words[index].text {
        "{" => page.misplaced_end(index),
        "if" | "for" | "while" | "else" => page.missing_pair(index),
        _ => None,
    };
    (0..page.words.len()).filter_map(doubt).collect()
}

impl<'a> Page<'a> {
    fn new(source: &'a Text) -> Page<'a> {
        let mut words = Vec::<Word>::new();
        let mut open = Vec::<usize>::new();
        let mut indent = 0;
        let mut section = 0;
        let mut in_directive = false;
        for (range, starts_line) in tokens(source.as_str()) {
            let text = &source.as_str()[range.clone()];
            if starts_line {
                in_directive = text == "#";
                section += usize::from(in_directive);
                indent = indentation(blanks(source, range.start));
            }
            if in_directive {
                continue;
            }
            let partner = if matches!(text, "}" | ")") { open.pop() } else { None };
            if let Some(partner) = partner {
                words[partner].partner = Some(words.len());
            } else if matches!(text, "{" | "(") {
                open.push(words.len());
            }
            words.push(Word { text, range, starts_line, indent, partner, section });
        }
        Page { text: source, words }
    }

    /// The statements from `first` to the end of its block that start a line and have no label.
    fn statements(&self, first: usize) -> impl Iterator<Item = usize> {
        let words = &self.words;
        let next = |&index: &usize| Some(words.get(index)?.partner.unwrap_or(index).max(index) + 1);
        let level = std::iter::successors(Some(first), next);
        level.take_while(|&index| words.get(index).is_some_and(|word| word.text != "}")).filter(
            move |&index| {
                let is_label =
                    words[index].text == "case" || words.get(index + 1).is_some_and(|next| next.text == ":");
                let follows_statement = index == first || matches!(words[index - 1].text, ";" | "}");
                words[index].starts_line && follows_statement && !is_label && words[index].text != "else"
            },
        )
    }

    /// The last token of the statements from `first` on that are indented as it is.
    fn end_of_run(&self, first: usize) -> Option<usize> {
        let words = &self.words;
        let mut index = first;
        loop {
            index = words[index].partner.unwrap_or(index).max(index);
            let next = words.get(index + 1)?;
            if next.text == "}" || next.starts_line && next.indent < words[first].indent {
                return (next.starts_line && matches!(words[index].text, ";" | "}")).then_some(index);
            }
            index += 1;
        }
    }

    /// A block whose last lines are indented as if it had ended, or whose next lines as if it had not.
    fn misplaced_end(&self, open: usize) -> Option<Question> {
        let words = &self.words;
        let close = self.words[open].partner?;
        let before = open.checked_sub(1)?;
        let head = if words[before].text == ")" { words[before].partner? } else { before };
        let outer = words[head].indent;
        let inner = words[self.statements(open + 1).next()?].indent;
        if inner <= outer || !words[close].starts_line || !words.get(close + 1)?.starts_line {
            return None;
        }
        let outdented = self.statements(open + 1).skip_while(|&index| words[index].indent > outer);
        let outdented: Vec<usize> = outdented.collect();
        let (last, suspect, side) = match outdented[..] {
            [first, ..] if outdented.iter().all(|&index| words[index].indent <= outer) => {
                (first - 1, first, "after")
            }
            [] if words[close + 1].indent == inner
                && self.statements(close + 1).next() == Some(close + 1) =>
            {
                (self.end_of_run(close + 1)?, close + 1, "inside")
            }
            _ => return None,
        };
        let line =
            self.text.line_around(words[close].range.start, usize::MAX).start..self.after_line(close)?;
        if words[last].section != words[close].section || self.text.as_str()[line.clone()].trim() != "}" {
            return None;
        }
        let mut edits = vec![Edit { range: line, text: String::new() }, self.closing(last, head)?];
        edits.sort_by_key(|edit| edit.range.start);
        let [opened, closed, target] = [open, close, last].map(|index| self.line(index));
        let message = format!("this is indented as if it were {side} the block that opens on line {opened}");
        Some(self.question(
            suspect,
            &message,
            format!("move the `}}` of line {closed} to follow line {target}"),
            edits,
        ))
    }

    /// A body without braces, after which further statements are indented like it.
    fn missing_pair(&self, keyword: usize) -> Option<Question> {
        let words = &self.words;
        let head_end =
            if words[keyword].text == "else" { keyword } else { words.get(keyword + 1)?.partner? };
        let mut statements = self.statements(head_end + 1);
        let body = words.get(head_end + 1)?;
        let outer = words[keyword].indent;
        if !body.starts_line
            || body.indent <= outer
            || body.text == "{"
            || statements.next() != Some(head_end + 1)
        {
            return None;
        }
        let second = statements.next().filter(|&second| words[second].indent == body.indent)?;
        let last = self.end_of_run(head_end + 1).filter(|&last| last > second)?;
        if words[last].section != words[keyword].section {
            return None;
        }
        let at = words[head_end].range.end;
        let edits = vec![Edit { range: at..at, text: " {".into() }, self.closing(last, keyword)?];
        let [head, first, last] = [keyword, head_end + 1, last].map(|index| self.line(index));
        let message =
            format!("this is indented as if it belonged to the `{}` on line {head}", words[keyword].text);
        Some(self.question(second, &message, format!("put braces around lines {first} to {last}"), edits))
    }

    /// A line with a `}` after that of the word `last`, indented like the word `model`.
    fn closing(&self, last: usize, model: usize) -> Option<Edit> {
        let at = self.after_line(last)?;
        let indent = blanks(self.text, self.words[model].range.start);
        Some(Edit { range: at..at, text: format!("{indent}}}{}", self.text.line_end()) })
    }

    /// The start of the line after a word's, unless that lies inside a comment.
    fn after_line(&self, index: usize) -> Option<usize> {
        let end = self.words[index].range.end;
        let rest = self.text.as_str()[end..].split_inclusive('\n').next()?;
        (rest.ends_with('\n') && rest.rfind("/*") <= rest.rfind("*/")).then_some(end + rest.len())
    }

    fn line(&self, index: usize) -> u32 {
        let (line, _) = self.text.line_and_column(self.words[index].range.start);
        line
    }

    fn question(&self, suspect: usize, message: &str, description: String, edits: Vec<Edit>) -> Question {
        let range = self.words[suspect].range.clone();
        let message = format!("doubt: {message}");
        Question { range, message, proposals: vec![Proposal { is_guess: true, description, edits }] }
    }
}

/// The blanks that start the line of `offset`.
fn blanks(text: &Text, offset: usize) -> &str {
    let line = &text.as_str()[text.line_around(offset, usize::MAX)];
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}
