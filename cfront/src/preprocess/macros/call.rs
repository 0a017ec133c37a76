//! Reads the arguments of a macro call, and backs out of a call that is broken.

use super::expand::{Argument, Variadic};
use super::lookahead;
use super::table::MacroId;
use crate::base::diagnostic::{Problem, Report};
use crate::base::source::Span;
use crate::lex::{Flags, Lexer, Token, TokenKind};
use crate::preprocess::{Preprocessor, Reach, kinds};
use crate::toolchain::options::Standard;

impl Preprocessor<'_> {
    /// Pushes the arguments and returns the call's span, or else the token to pass on instead.
    pub fn read_call(
        &mut self,
        name: Token,
        id: MacroId,
        parameters: usize,
        is_variadic: bool,
    ) -> Result<(Span, Option<Variadic>), Token> {
        // While the call is all in the file and no directive has been obeyed, it can be unread.
        let mut bookmark = None;
        match self.next_pending() {
            Some(token) if token.kind == TokenKind::LeftParen => {}
            Some(token) => {
                self.expander.pending.extend(Some(token).filter(|token| token.kind != TokenKind::End));
                return Err(name);
            }
            None => {
                bookmark = Some(self.file.lexer);
                if self.file.lexer.next(self.file.text.as_str()).kind != TokenKind::LeftParen {
                    self.file.lexer = bookmark.unwrap_or(self.file.lexer);
                    return Err(name);
                }
            }
        }

        let first = self.expander.arguments.len();
        let bottom = self.expander.scratch.len();
        let mut start = bottom;
        let mut depth = 0usize;
        let mut known_to_close = false;
        let close = loop {
            let token = self.next_pending().unwrap_or_else(|| self.lex());
            let is_directive = token.kind == TokenKind::Hash && token.flags.contains(Flags::LINE_START);
            if (is_directive || token.kind == TokenKind::Semicolon)
                && !known_to_close
                && let Some(bookmark) = bookmark
            {
                known_to_close = self.call_closes(name, bookmark);
                if !known_to_close {
                    break None;
                }
            }
            let takes_the_rest = is_variadic && self.expander.arguments.len() - first + 1 == parameters;
            match token.kind {
                TokenKind::End => break None,
                TokenKind::Hash if is_directive => {
                    bookmark = None;
                    let spelling = self.spelling(name).to_string();
                    self.report_extension(
                        kinds::DirectiveInCall { name: spelling.to_string() },
                        token.span(),
                    );
                    self.directive(token);
                    continue;
                }
                TokenKind::LeftParen => depth += 1,
                TokenKind::RightParen if depth > 0 => depth -= 1,
                TokenKind::Comma if depth > 0 || takes_the_rest => {}
                TokenKind::RightParen | TokenKind::Comma => {
                    let end = self.expander.scratch.len();
                    self.expander.arguments.push(Argument { spelled: start..end, expanded: None });
                    start = end;
                    if token.kind == TokenKind::RightParen {
                        break Some(token);
                    }
                    continue;
                }
                _ => {}
            }
            self.expander.scratch.push(token);
        };

        let Some(close) = close else {
            let report =
                Report::new(kinds::OpenMacroCall { name: self.spelling(name).to_string() }, name.span(), 0);
            return Err(self.back_out(name, report, bottom, bookmark));
        };
        let span = name.span().to(close.span());
        let given = &self.expander.arguments[first..];
        let count = given.len();
        let has_empty = given.iter().any(|argument| argument.spelled.is_empty());
        let is_bare = count == 1 && has_empty;
        if is_variadic && count + 1 == parameters {
            let what = "leaving out the argument for `...` is a GNU extension".into();
            self.report_extension_of(id, kinds::VariadicMacro { what }, span);
            self.expander.arguments.push(Argument { spelled: start..start, expanded: None });
        } else if count != parameters && !(parameters == 0 && is_bare) {
            let least = parameters - usize::from(is_variadic);
            let bound = if is_variadic { "at least " } else { "" };
            let plural = if least == 1 { "" } else { "s" };
            let wanted = format!("{bound}{least} argument{plural}");
            let mut report = Report::new(
                kinds::MacroArguments {
                    name: self.spelling(name).to_string(),
                    wanted: wanted.to_string(),
                    given: count.to_string(),
                },
                span,
                0,
            );
            report.related(self.macros[id].span, "the macro's definition");
            return Err(self.back_out(name, report, bottom, bookmark));
        } else if has_empty
            && self.options.dialect.standard == Standard::C90
            && self.uses_empty_argument(id, first)
        {
            self.report_extension_of(
                id,
                kinds::EmptyMacroArgument { name: self.spelling(name).into() },
                span,
            );
        }
        let is_absent = count < parameters || is_bare && self.options.dialect.gnu;
        Ok((span, is_variadic.then(|| Variadic { number: parameters - 1, is_absent })))
    }

    /// Whether the body has a use for an empty argument other than to make a string of it.
    fn uses_empty_argument(&self, id: MacroId, first: usize) -> bool {
        let arguments = &self.expander.arguments[first..];
        self.macros.spelled(&self.macros[id]).1.iter().any(|token| {
            token.kind == TokenKind::Parameter
                && !token.flags.contains(Flags::STRINGIZE)
                && arguments.get(token.symbol.index()).is_some_and(|argument| argument.spelled.is_empty())
        })
    }

    fn report_extension_of(&mut self, id: MacroId, problem: impl Problem, span: Span) {
        if !self.sources.is_system(self.macros[id].span.start) {
            self.report_extension(problem, span);
        }
    }

    /// Unreads a broken call if it can, and leaves it to repair. Otherwise reports it, and the
    /// name stands in for the whole call. Its tokens are those of the scratch stack above `bottom`.
    fn back_out(&mut self, name: Token, report: Report, bottom: usize, bookmark: Option<Lexer>) -> Token {
        // Each call among its arguments will read them again.
        self.count_work(self.expander.scratch.len() - bottom, name);
        if *self.reach == Reach::Stopped {
            return name;
        }
        if let Some(bookmark) = bookmark {
            self.file.lexer = bookmark;
            self.broken_calls.insert(name.location, report);
            return Token { kind: TokenKind::Stray, ..name };
        }
        self.record(report);
        Token { flags: name.flags | Flags::PAINTED | Flags::PLACEHOLDER, ..name }
    }

    /// Whether the call whose `(` comes next from `lexer` has its `)`.
    fn call_closes(&mut self, name: Token, lexer: Lexer) -> bool {
        let ahead = lookahead::find_call_end(lexer, self.file.text.as_str(), self.file.has_open_call);
        self.file.has_open_call |= ahead.reaches_end;
        self.count_work(ahead.tokens, name);
        ahead.closes
    }
}
