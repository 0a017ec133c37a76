//! The body of a macro as it is written.

use std::ops::Range;

use super::style;
use crate::base::source::{SourceFile, Span};
use crate::compilation::Compilation;
use crate::lex::Lexer;
use crate::preprocess::Definition;

/// A longer body is not searched.
const MOST_WORDS: usize = 600;
/// The lines after a definition that may have been meant as a part of it.
const MOST_NEXT_LINES: usize = 60;

pub(super) const BRACKETS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

pub(super) struct Body<'a> {
    pub definition: Definition,
    pub file: &'a SourceFile,
    pub parameters: Vec<&'a str>,
    /// The spelling of each token, and where it is in the file.
    pub words: Vec<&'a str>,
    pub places: Vec<Range<usize>>,
    /// How many more of each of the `BRACKETS` open than close.
    pub surplus: [i32; 3],
    /// Another macro closes what it opens, or opens what it closes.
    pub has_partner: bool,
}

pub(super) fn surplus(words: &[&str]) -> [i32; 3] {
    let count = |bracket: &str| words.iter().filter(|&&word| word == bracket).count() as i32;
    BRACKETS.map(|(open, close)| count(open) - count(close))
}

/// For each bracket, the index of its partner. There is no answer unless all match.
pub(super) fn partners(words: &[&str]) -> Option<Vec<usize>> {
    let mut partners = vec![0; words.len()];
    let mut open = Vec::new();
    for (index, &word) in words.iter().enumerate() {
        if BRACKETS.iter().any(|&(opener, _)| opener == word) {
            open.push(index);
        } else if let Some(&(opener, _)) = BRACKETS.iter().find(|&&(_, closer)| closer == word) {
            let partner = open.pop().filter(|&partner| words[partner] == opener)?;
            partners[index] = partner;
            partners[partner] = index;
        }
    }
    open.is_empty().then_some(partners)
}

impl<'a> Body<'a> {
    pub fn new(definition: Definition, compilation: &'a Compilation) -> Option<Body<'a>> {
        let file = compilation.sources.file_at(definition.span.start);
        let start = definition.body.start.since(file.start);
        let text = file.text.as_str().get(start..definition.body.end.since(file.start))?;
        let lexemes = Lexer::all(text, compilation.rules()).take(MOST_WORDS + 1);
        let places: Vec<Range<usize>> = lexemes.map(|it| start + it.start..start + it.end).collect();
        if places.len() > MOST_WORDS || file.is_predefined {
            return None;
        }
        // A token that touches a splice has it in its range.
        let is_splice = |character: char| character == '\\' || character.is_whitespace();
        let spelling = |place: &Range<usize>| file.text.as_str()[place.clone()].trim_matches(is_splice);
        let words: Vec<&str> = places.iter().map(spelling).collect();
        let parameters = definition.parameters.iter().flatten();
        let parameters = parameters.map(|&name| compilation.names.resolve(name)).collect();
        let surplus = surplus(&words);
        Some(Body { definition, file, parameters, words, places, surplus, has_partner: false })
    }

    pub fn text(&self) -> &'a str {
        self.file.text.as_str()
    }

    /// The text between `words[index]` and the word before it.
    pub fn gap(&self, index: usize) -> Option<&'a str> {
        let left = self.places.get(index.checked_sub(1)?)?;
        self.text().get(left.end..self.places.get(index)?.start)
    }

    pub fn span(&self, range: Range<usize>) -> Span {
        Span::new(self.file.start.plus(range.start), self.file.start.plus(range.end))
    }

    pub fn is_unbalanced(&self) -> bool {
        !self.has_partner && self.surplus != [0; 3]
    }

    pub fn is_ill_formed(&self) -> bool {
        self.is_unbalanced() || style::odd_pairs(&self.words, &self.parameters) > 0
    }

    /// Where the last line of the directive ends, before any blanks.
    pub fn directive_end(&self) -> usize {
        let mut at = self.definition.span.end.since(self.file.start);
        loop {
            let line = self.file.text.line_around(at, usize::MAX);
            let content = self.text()[at..line.end].trim_end();
            match self.text()[line.end..].find('\n') {
                Some(length) if content.ends_with('\\') => at = line.end + length + 1,
                _ if content.is_empty() && at == line.start => return line.end,
                _ => return at + content.len(),
            }
        }
    }

    /// The lines after the directive, up to a blank line or another directive.
    pub fn next_lines(&self) -> Option<Span> {
        let end = self.directive_end();
        let start = end + self.text()[end..].find('\n')? + 1;
        let is_code = |line: &&str| !line.trim().is_empty() && !line.starts_with('#');
        let lines = self.text()[start..].split_inclusive('\n').take(MOST_NEXT_LINES).take_while(is_code);
        let length: usize = lines.map(str::len).sum();
        (length > 0).then(|| self.span(start..start + length))
    }
}
