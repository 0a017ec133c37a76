//! A lexer made from a grammar: its literals, its patterns, and the names of its other tokens.

use std::ops::Range;

use regex_automata::meta::Regex;
use regex_automata::{Anchored, Input};
use rustc_hash::FxHashMap;

use crate::Terminal;
use crate::generator::{Diagnostic, Generator};
use crate::grammar::{Origin, Spanned, UNKNOWN};

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub terminal: Terminal,
    /// Bytes of the input. A token that a repair made has none.
    pub start: u32,
    pub end: u32,
}

impl Token {
    pub fn span(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

pub(super) struct Lexer {
    /// By their first character.
    words: FxHashMap<char, Vec<(String, Terminal)>>,
    /// In the order of the file; one with no terminal is skipped.
    patterns: Vec<(Regex, Option<Terminal>)>,
}

fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn compile(pattern: &Spanned<String>) -> Result<Regex, Diagnostic> {
    Regex::new(&pattern.value).map_err(|error| {
        // The last line of a syntax error names the fault; the others quote the pattern.
        let text = error.syntax_error().map_or(error.to_string(), ToString::to_string);
        let fault = text.lines().last().unwrap_or_default().trim_start_matches("error: ");
        Diagnostic::error(format!("this pattern is not valid: {fault}"), &pattern.span)
    })
}

impl Lexer {
    pub fn new(generator: &Generator) -> Result<Self, Vec<Diagnostic>> {
        let grammar = &generator.grammar;
        let mut words: FxHashMap<char, Vec<_>> = FxHashMap::default();
        let mut sources: Vec<_> = generator.file.skips.iter().map(|pattern| (pattern, None)).collect();
        for (index, info) in grammar.symbols[..grammar.terminal_count].iter().enumerate().skip(UNKNOWN + 1) {
            let terminal = Terminal::new(index as u16);
            if let Some(pattern) = &info.pattern {
                sources.push((pattern, Some(terminal)));
            } else if let Some(word) =
                info.text.as_ref().or((info.origin == Origin::Named).then_some(&info.name))
                && let Some(first) = word.chars().next()
            {
                words.entry(first).or_default().push((word.clone(), terminal));
            }
        }
        sources.sort_by_key(|(pattern, _)| pattern.span.start);
        let mut errors = Vec::new();
        let compiled = sources
            .into_iter()
            .filter_map(|(it, terminal)| Some((compile(it).map_err(|it| errors.push(it)).ok()?, terminal)));
        let patterns = compiled.collect();
        if errors.is_empty() { Ok(Self { words, patterns }) } else { Err(errors) }
    }

    /// The longest match wins; of equal ones a literal, and then the earliest pattern. Where nothing
    /// matches, white space is skipped, and a word or a character becomes an unknown token.
    pub fn tokenize(&self, text: &str) -> Vec<Token> {
        let (mut tokens, mut start) = (Vec::new(), 0);
        while let Some(first) = text[start..].chars().next() {
            let rest = &text[start..];
            let splits_a_word = |word: &str| {
                word.len() > first.len_utf8()
                    && word.ends_with(is_word_character)
                    && rest[word.len()..].starts_with(is_word_character)
            };
            let words = self
                .words
                .get(&first)
                .into_iter()
                .flatten()
                .filter(|(word, _)| rest.starts_with(word) && !splits_a_word(word));
            let input = Input::new(text).range(start..).anchored(Anchored::Yes);
            let matches = self.patterns.iter().filter_map(|(regex, terminal)| {
                Some((regex.search_half(&input)?.offset() - start, *terminal))
            });
            let all = words.map(|(word, terminal)| (word.len(), Some(*terminal))).chain(matches);
            let (length, terminal) = all
                .filter(|found| found.0 > 0)
                .min_by_key(|found| std::cmp::Reverse(found.0))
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
