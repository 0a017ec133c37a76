//! What comes along with code that is pasted from a page: line numbers, HTML entities and Markdown fences.
//! They spoil directives too, so they are recognised in the text, and nothing after them is reported.

use super::site::Site;
use super::{Mistake, Reading, change};
use crate::base::diagnostic::Change;
use crate::base::diagnostic::kinds::mistakes::{HtmlEntity, LineNumbers, MarkdownFence};
use crate::base::source::{SourceFile, Span};
use crate::lex::{Lexer, Rules, TokenKind};

/// The bytes of the error's line that are looked at on each side of it.
const REACH: usize = 400;
/// So many numbered lines in a row are no accident.
const LEAST_NUMBERED: usize = 3;

const ENTITIES: &[(&str, &str)] = &[
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&amp;", "&"),
    ("&quot;", "\""),
    ("&#39;", "'"),
    ("&#x27;", "'"),
    ("&apos;", "'"),
    ("&nbsp;", " "),
];

pub(super) fn at_site(site: &Site) -> Option<Mistake> {
    let (file, offset) = site.place()?;
    recognise(file, offset, site.position, site.is_first)
}

/// For an error at `offset`. Only the first error of a unit is taken for the prose around a fence.
pub(in crate::repair) fn recognise(
    file: &SourceFile,
    offset: usize,
    position: u32,
    is_first: bool,
) -> Option<Mistake> {
    let page = Page { file, text: file.text.as_str(), offset, position };
    let mistake = page.line_numbers().or_else(|| page.entities()).or_else(|| page.fences(is_first))?;
    Some(mistake.read(Reading::None))
}

struct Page<'a> {
    file: &'a SourceFile,
    text: &'a str,
    offset: usize,
    position: u32,
}

/// The number that starts a line, and the length of it with its separator.
fn line_number(line: &str) -> Option<(u32, usize)> {
    let start = line.len() - line.trim_start_matches([' ', '\t']).len();
    let rest = line[start..].trim_start_matches(|next: char| next.is_ascii_digit());
    let number = line[start..line.len() - rest.len()].parse().ok()?;
    let rest = [" |", "|", ":", ".", ")"].iter().find_map(|sign| rest.strip_prefix(sign)).unwrap_or(rest);
    let is_data = rest.starts_with(|next: char| next.is_ascii_digit() || next == ',');
    (!is_data).then(|| (number, line.len() - rest.strip_prefix([' ', '\t']).unwrap_or(rest).len()))
}

impl Page<'_> {
    fn span(&self, start: usize, length: usize) -> Span {
        Span::new(self.file.start.plus(start), self.file.start.plus(start + length))
    }

    /// The lines from the one that starts at `start`, each with its offset.
    fn lines(&self, start: usize) -> impl Iterator<Item = (usize, &str)> + Clone {
        let lines = self.text[start..].split_inclusive('\n');
        lines.scan(start, |next, line| Some((std::mem::replace(next, *next + line.len()), line)))
    }

    fn line(&self) -> std::ops::Range<usize> {
        self.file.text.line_around(self.offset, REACH)
    }

    fn line_numbers(&self) -> Option<Mistake> {
        let filled = self.lines(self.line().start).filter(|(_, line)| !line.trim().is_empty());
        let mut wanted = None;
        let mut changes = Vec::new();
        for (start, line) in filled.clone() {
            let Some((number, length)) =
                line_number(line).filter(|&(number, _)| wanted.is_none_or(|wanted| wanted == number))
            else {
                break;
            };
            wanted = number.checked_add(1);
            changes.push(change(self.span(start, length), ""));
        }
        let span = changes.get(LEAST_NUMBERED - 1).and(changes.first())?.span;
        let is_whole = filled.count() == changes.len();
        Some(Mistake::new(LineNumbers, span, self.position).sure_if(
            is_whole,
            "remove the line numbers",
            changes,
        ))
    }

    fn entity_at(&self, offset: usize) -> Option<(&'static str, Change)> {
        let &(entity, meant) = ENTITIES.iter().find(|(entity, _)| self.text[offset..].starts_with(entity))?;
        Some((entity, change(self.span(offset, entity.len()), meant)))
    }

    /// The entities of a part of the text that stand outside its strings and comments.
    fn entities_in_code(&self, start: usize, end: usize) -> impl Iterator<Item = (&'static str, Change)> {
        let signs = Lexer::all(&self.text[start..end], Rules::default())
            .filter(|lexeme| lexeme.kind == TokenKind::Ampersand);
        signs.filter_map(move |lexeme| self.entity_at(start + lexeme.start))
    }

    fn entities(&self) -> Option<Mistake> {
        let (entity, first) = self.entities_in_code(self.line().start, self.line().end).next()?;
        // `p = &lt;` is C if there is such a variable.
        let name = entity.trim_matches(['&', ';']);
        let is_plain_name = |(at, _): (usize, &str)| {
            let is_letter = |next: char| next.is_alphanumeric() || "_&".contains(next);
            !self.text[..at].ends_with(is_letter) && !self.text[at + name.len()..].starts_with(is_letter)
        };
        if self.text.match_indices(name).any(is_plain_name) {
            return None;
        }
        // If the whole file was escaped, so were its strings.
        let changes: Vec<Change> = if self.text.contains(['<', '>']) {
            self.entities_in_code(0, self.text.len()).map(|(_, change)| change).collect()
        } else {
            self.text
                .match_indices('&')
                .filter_map(|(at, _)| self.entity_at(at))
                .map(|(_, change)| change)
                .collect()
        };
        let mistake =
            Mistake::new(HtmlEntity { entity: entity.into(), meant: first.text }, first.span, self.position);
        Some(mistake.sure("write the characters themselves", changes))
    }

    fn fences(&self, is_first: bool) -> Option<Mistake> {
        let is_fence = |line: &str| line.starts_with("```");
        if !(is_fence(&self.text[self.line()]) || is_first && self.text.contains("\n```")) {
            return None;
        }
        // One in a comment is no mistake.
        let tokens =
            Lexer::all(self.text, Rules::default()).filter(|lexeme| is_fence(&self.text[lexeme.start..]));
        let fences: Vec<Span> = tokens
            .filter_map(|lexeme| self.lines(lexeme.start).next())
            .map(|(start, line)| self.span(start, line.len()))
            .collect();
        let (first, last) = (*fences.first()?, *fences.last()?);
        let mistake = Mistake::new(MarkdownFence, Span::new(first.start, first.start.plus(3)), self.position);
        let [start, end] = [first.start, last.end].map(|at| at.since(self.file.start));
        let has_text_around = !self.text[..start].trim().is_empty() || !self.text[end..].trim().is_empty();
        if fences.len() == 2 && has_text_around {
            let changes =
                [change(self.span(0, 0).to(first), ""), change(last.to(self.span(self.text.len(), 0)), "")];
            return Some(mistake.guess("keep only the code between the fences", changes));
        }
        let is_sure = fences.len() == 2 || fences.len() == 1 && self.line().start == start;
        Some(mistake.sure_if(is_sure, "remove the fences", fences.into_iter().map(|span| change(span, ""))))
    }
}
