//! A lexer made from a grammar's words and patterns.

use std::ops::Range;

use regex_automata::meta::Regex;
use regex_automata::{Anchored, Input};

use crate::Terminal;

/// A token of a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// Its kind.
    pub terminal: Terminal,
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Token {
    /// Its bytes in the text. A token that a repair made has none.
    pub fn span(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Splits a text into tokens. A grammar with `%lexer` has one, named `LEXER`.
#[derive(Debug)]
pub struct Lexer {
    /// By their first byte.
    words: Vec<Vec<(String, Terminal)>>,
    /// In the order of the file; one with no terminal is skipped.
    patterns: Vec<(Regex, Option<Terminal>)>,
}

fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn compile(pattern: &str) -> Result<Regex, String> {
    Regex::new(pattern).map_err(|error| {
        // The last line of a syntax error names the fault; the others quote the pattern.
        let text = error.syntax_error().map_or(error.to_string(), ToString::to_string);
        text.lines().last().unwrap_or_default().trim_start_matches("error: ").to_owned()
    })
}

impl Lexer {
    /// For generated code.
    #[doc(hidden)]
    pub fn generated(words: &[(&str, u16)], patterns: &[(&str, Option<u16>)]) -> Self {
        Self::compile(words, patterns).expect("the generator has checked the patterns")
    }

    /// The error has the index and the fault of each pattern that is not valid.
    pub(crate) fn compile(
        words: &[(&str, u16)],
        patterns: &[(&str, Option<u16>)],
    ) -> Result<Self, Vec<(usize, String)>> {
        let mut lexer = Self { words: vec![Vec::new(); 256], patterns: Vec::new() };
        for &(word, terminal) in words.iter().filter(|(word, _)| !word.is_empty()) {
            lexer.words[usize::from(word.as_bytes()[0])].push((word.to_owned(), Terminal::new(terminal)));
        }
        let mut faults = Vec::new();
        for (index, &(pattern, terminal)) in patterns.iter().enumerate() {
            match compile(pattern) {
                Ok(regex) => lexer.patterns.push((regex, terminal.map(Terminal::new))),
                Err(fault) => faults.push((index, fault)),
            }
        }
        if faults.is_empty() { Ok(lexer) } else { Err(faults) }
    }

    /// The longest match wins; of equal ones a literal, and then the earliest pattern. Where nothing
    /// matches, white space is skipped, and a word or a character becomes an unknown token.
    ///
    /// # Panics
    /// If the text has 4 GiB or more.
    pub fn tokenize(&self, text: &str) -> Vec<Token> {
        assert!(u32::try_from(text.len()).is_ok(), "the text is too long for 32-bit offsets");
        let mut tokens = Vec::new();
        let mut start = 0;
        while let Some(first) = text[start..].chars().next() {
            let rest = &text[start..];
            let splits_a_word = |word: &str| {
                word.len() > first.len_utf8()
                    && word.ends_with(is_word_character)
                    && rest[word.len()..].starts_with(is_word_character)
            };
            let words = self.words[usize::from(rest.as_bytes()[0])]
                .iter()
                .filter(|(word, _)| rest.starts_with(word) && !splits_a_word(word));
            let input = Input::new(text).range(start..).anchored(Anchored::Yes);
            let matches = self.patterns.iter().filter_map(|(regex, terminal)| {
                Some((regex.search_half(&input)?.offset() - start, *terminal))
            });
            let all = words.map(|(word, terminal)| (word.len(), Some(*terminal))).chain(matches);
            let (length, terminal) = all
                .filter(|&(length, _)| length > 0)
                .min_by_key(|&(length, _)| std::cmp::Reverse(length))
                .unwrap_or_else(|| {
                    let word = rest.len() - rest.trim_start_matches(is_word_character).len();
                    (word.max(first.len_utf8()), (!first.is_whitespace()).then_some(Terminal::UNKNOWN))
                });
            tokens.extend(terminal.map(|terminal| Token {
                terminal,
                start: start as u32,
                end: (start + length) as u32,
            }));
            start += length;
        }
        tokens
    }
}
