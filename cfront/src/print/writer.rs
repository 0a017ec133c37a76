//! Lays C tokens out in lines, and puts the unit's pragmas back between them.

use super::DEEPEST_INDENT;
use crate::lex::would_join;
use crate::preprocess::{Pragma, PragmaEffect};

#[derive(Default)]
pub(super) struct Writer<'u> {
    text: String,
    /// The last token, if nothing has followed it.
    last: &'u str,
    line_start: usize,
    wants_space: bool,
    pub depth: usize,
    /// Those that are not yet written.
    pub pragmas: &'u [Pragma],
}

impl<'u> Writer<'u> {
    pub fn token(&mut self, token: &'u str) {
        if self.column() == 0 {
            self.text.extend(std::iter::repeat_n("    ", self.depth.min(DEEPEST_INDENT)));
        } else if self.wants_space || would_join(self.last, token) {
            self.text.push(' ');
        }
        self.text += token;
        self.last = token;
        self.wants_space = false;
    }

    /// Punctuation and keywords, where a space at either end is dropped at the end of a line.
    pub fn fixed(&mut self, text: &'static str) {
        self.wants_space |= text.starts_with(' ');
        self.token(text.trim_ascii());
        self.wants_space = text.ends_with(' ');
    }

    pub fn space(&mut self) {
        self.wants_space = true;
    }

    pub fn column(&self) -> usize {
        self.text.len() - self.line_start
    }

    pub fn end_line(&mut self) {
        if self.column() > 0 {
            self.blank_line();
        }
    }

    pub fn blank_line(&mut self) {
        self.text.push('\n');
        self.line_start = self.text.len();
    }

    pub fn directive(&mut self, name: &str, rest: &str) {
        self.end_line();
        self.text.extend(["#", name, " ", rest]);
        self.end_line();
    }

    /// Writes the pragmas that stood before the token at `position`.
    pub fn pragmas_before(&mut self, position: u32) {
        while let [pragma, rest @ ..] = self.pragmas
            && pragma.position <= position
        {
            if pragma.effect != PragmaEffect::Spent {
                self.directive("pragma", &pragma.text);
            }
            self.pragmas = rest;
        }
    }

    pub fn finish(self) -> String {
        self.text
    }
}
