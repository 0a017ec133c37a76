//! `#if` and its kin (C17 6.10.1), and the include guards that they form.

use super::lost_endif;
use super::skips::Group;
use crate::base::diagnostic::Suggestion;
use crate::base::source::Span;
use crate::lex::{Lexer, Symbol, TokenKind};
use crate::preprocess::directive::detached;
use crate::preprocess::{Preprocessor, Reach, kinds};
use crate::toolchain::options::Feature;

/// A conditional whose `#endif` has not come yet.
#[derive(Debug)]
pub(in crate::preprocess) struct Conditional {
    directive: &'static str,
    pub span: Span,
    /// One of its groups has been read.
    taken: bool,
    has_else: bool,
    /// The macro that it tests, if it may be the file's include guard.
    guard: Option<Symbol>,
    /// A header that was missing before it may decide its conditions.
    is_doubtful: bool,
}

impl Preprocessor<'_> {
    /// Obeys a conditional directive, and skips what it excludes. Returns false for other names.
    pub fn conditional(&mut self, name: &str, span: Span) -> bool {
        let is_read = match ["if", "ifdef", "ifndef"].into_iter().find(|&opener| opener == name) {
            Some(directive) => {
                let guard = self.guard_candidate(directive, span);
                let taken = self.holds(name);
                let is_doubtful = self.lacks_header();
                self.conditionals.push(Conditional {
                    directive,
                    span,
                    taken,
                    has_else: false,
                    guard,
                    is_doubtful,
                });
                taken
            }
            None if self.is_continuation(name) => self.continue_conditional(name, span),
            None => return false,
        };
        if !is_read {
            self.skip_groups();
        }
        true
    }

    fn is_continuation(&self, name: &str) -> bool {
        matches!(name, "elif" | "else" | "endif")
            || self.options.dialect.allows(Feature::ELIFDEF) && matches!(name, "elifdef" | "elifndef")
    }

    pub fn test(&mut self, name: &str) -> bool {
        if name.ends_with("if") {
            return self.condition();
        }
        let wanted = !name.ends_with("ndef");
        let Some(tested) = self.macro_name(if wanted { "`#ifdef`" } else { "`#ifndef`" }) else {
            return false;
        };
        self.expect_line_end(name);
        self.macros.is_defined(tested.symbol) == wanted
    }

    /// Obeys `#elif`, `#else` or `#endif`, and returns whether what follows is to be read.
    fn continue_conditional(&mut self, name: &str, span: Span) -> bool {
        let Some(mut open) = (self.conditionals.len() > self.file.outer_conditionals)
            .then(|| self.conditionals.pop())
            .flatten()
        else {
            self.report(
                kinds::MisplacedConditional { directive: name.to_string(), place: "has no `#if`".into() },
                span,
            );
            return true;
        };
        if matches!(name, "else" | "endif") {
            self.expect_line_end(name);
        }
        if name == "endif" {
            let mut ahead = self.file.lexer;
            ahead.in_directive = false;
            if open.guard.is_some() && ahead.next(self.file.text.as_str()).kind == TokenKind::End {
                self.file.guard = open.guard;
            } else if open.is_doubtful {
                self.doubtful.push(open.span.to(span));
            }
            return true;
        }
        if open.has_else {
            let report = self.report(
                kinds::MisplacedConditional {
                    directive: name.to_string(),
                    place: "comes after `#else`".into(),
                },
                span,
            );
            report.related(open.span, "the conditional starts here");
        }
        let is_read = !open.taken && (name == "else" || self.holds(name));
        open.taken |= is_read;
        open.has_else |= name == "else";
        open.guard = None;
        self.conditionals.push(open);
        is_read
    }

    /// Skips to the line of the directive that ends the exclusion.
    fn skip_groups(&mut self) {
        while let start = self.file.lexer.offset
            && let Some(hash) = self.skip_group()
        {
            self.skipped.push(self.file.span(start..hash));
            self.file.lexer.in_directive = true;
            let text = self.file.text.as_str();
            let lexeme = self.file.lexer.next(text);
            let name = detached(&lexeme.spelling(text, self.file.lexer.rules));
            if self.continue_conditional(&name, self.file.span(hash..lexeme.end)) {
                return;
            }
        }
    }

    /// Moves past the `#` of the directive that ends a group, and returns where that `#` starts.
    fn skip_group(&mut self) -> Option<usize> {
        let Lexer { offset: start, rules, open_comment, .. } = self.file.lexer;
        let group = Group { start, rules, has_elifdef: self.options.dialect.allows(Feature::ELIFDEF) };
        let is_system = self.file.is_system;
        let seeks_quotes = !is_system && self.options.policy.severity(kinds::IgnoredQuote::KIND).is_some();
        // A group is read each time if there may be something to report in it.
        let is_mute = !seeks_quotes && (is_system || !rules.plain_names) && open_comment.is_none();
        if is_mute && let Some(end) = self.file.skips.end_of(group) {
            self.file.lexer.offset = end;
            return Some(self.file.lexer.next_directive(self.file.text.as_str()).start);
        }
        let end = self.read_past_group(seeks_quotes)?;
        if (self.file.lexer.rules, self.file.lexer.open_comment) == (rules, None) {
            self.file.skips.remember(group, end);
        }
        Some(end)
    }

    fn read_past_group(&mut self, seeks_quotes: bool) -> Option<usize> {
        let text = self.file.text.clone();
        let text = text.as_str();
        let mut depth = 0usize;
        loop {
            let before = self.file.lexer;
            self.file.lexer.skip_line(text);
            let hash = self.file.lexer.next_directive(text);
            if seeks_quotes {
                self.report_skipped_quote(before, &text[..hash.start]);
            }
            if hash.kind == TokenKind::End {
                return None;
            }
            self.file.lexer.in_directive = true;
            let lexeme = self.file.lexer.next(text);
            match &*lexeme.spelling(text, self.file.lexer.rules) {
                "if" | "ifdef" | "ifndef" => depth += 1,
                "endif" if depth > 0 => depth -= 1,
                // A quote in a header's name opens no literal.
                "include" | "include_next" if seeks_quotes => self.file.lexer.skip_line(text),
                name if depth == 0 && self.is_continuation(name) => {
                    self.file.lexer.offset = hash.end;
                    return Some(hash.start);
                }
                _ => {}
            }
        }
    }

    /// 6.4p3 holds in skipped lines too.
    fn report_skipped_quote(&mut self, mut lexer: Lexer, text: &str) {
        lexer.in_directive = false;
        let open = std::iter::repeat_with(|| lexer.next(text))
            .take_while(|lexeme| lexeme.kind != TokenKind::End)
            .find(|lexeme| lexeme.kind == TokenKind::Stray && text[lexeme.start..].starts_with(['"', '\'']));
        if let Some(open) = open {
            self.report(
                kinds::IgnoredQuote { place: "lines that are skipped".into() },
                self.file.span(open.start..open.start + 1),
            );
        }
    }

    /// The `X` of an `#ifndef X` or `#if !defined(X)` that is the first thing in its file.
    fn guard_candidate(&mut self, directive: &str, span: Span) -> Option<Symbol> {
        if !std::mem::take(&mut self.file.awaits_guard) {
            return None;
        }
        let text = self.file.text.as_str();
        let mut ahead = self.file.lexer;
        if self.file.origin.plus(Lexer::new(ahead.rules).next(text).start) != span.start {
            return None;
        }
        let words = [(); 6].map(|()| ahead.next(text)).map(|lexeme| &text[lexeme.start..lexeme.end]);
        match (directive, words) {
            ("ifndef", [name, "", ..])
            | ("if", ["!", "defined", name, "", ..] | ["!", "defined", "(", name, ")", ""]) => {
                Some(self.names.intern(name))
            }
            _ => None,
        }
    }

    /// Reports the conditionals that the file leaves open.
    pub fn close_conditionals(&mut self) {
        for open in self.conditionals.split_off(self.file.outer_conditionals) {
            if *self.reach == Reach::Stopped {
                break;
            }
            let text = self.file.text.clone();
            let origin = self.file.origin;
            let lost = lost_endif::find(&text, open.span.start.since(origin), open.guard.is_some());
            let span = lost.opening.map_or(open.span, |range| self.file.span(range));
            let directive = text.as_str()[span.start.since(origin)..span.end.since(origin)]
                .trim_start_matches(['#', ' ', '\t']);
            let directive = if span == open.span { open.directive } else { directive };
            let suggestion =
                Suggestion::new("insert `#endif`", Span::point(origin.plus(lost.offset)), lost.text);
            self.report(kinds::OpenConditional { directive: directive.into() }, span)
                .suggest(suggestion.sure_if(lost.is_sure));
            self.doubt_the_rest();
        }
    }
}
