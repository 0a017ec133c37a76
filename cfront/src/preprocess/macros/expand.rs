//! Macro replacement (C17 6.10.3.1 to 6.10.3.4), on three stacks that are reused, so that a call
//! allocates nothing.

use std::ops::Range;

use super::define::VA_OPT;
use super::table::{Form, MacroId};
use crate::base::limits;
use crate::base::source::{Location, Span};
use crate::base::stack::with_stack_at;
use crate::lex::{Flags, Lexer, Rules, Symbol, Token, TokenKind};
use crate::preprocess::{Preprocessor, Reach, kinds};

#[derive(Debug, Default)]
pub(in crate::preprocess) struct Expander {
    /// What is read before the file, last first. An `End` with a name ends that macro's
    /// replacement; one without is a fence around an argument or a directive's line.
    pub pending: Vec<Token>,
    /// Arguments, their expansions, and replacements being built.
    pub scratch: Vec<Token>,
    pub arguments: Vec<Argument>,
    /// How many fences are up.
    pub depth: usize,
    /// Tokens handled so far.
    pub work: usize,
    /// `__COUNTER__`.
    pub counter: u32,
}

/// Ranges of `Expander::scratch`.
#[derive(Clone, Debug)]
pub(in crate::preprocess) struct Argument {
    pub spelled: Range<usize>,
    pub expanded: Option<Range<usize>>,
}

/// One call of a macro, once its arguments are read.
#[derive(Clone, Copy)]
struct Call {
    /// Its first argument in `Expander::arguments`.
    arguments: usize,
    variadic: Option<Variadic>,
    /// The macro's name in its definition, and the location that mirrors it.
    definition: Location,
    mirror: Location,
}

#[derive(Clone, Copy)]
pub(in crate::preprocess) struct Variadic {
    pub number: usize,
    /// The call leaves it out, with the comma before it.
    pub is_absent: bool,
}

impl Preprocessor<'_> {
    /// The next token, not yet replaced. The name of a busy macro is painted.
    #[inline(always)]
    pub fn next_unexpanded(&mut self) -> Token {
        match self.next_pending() {
            Some(token) => token,
            None => self.next_from_file(),
        }
    }

    #[inline(always)]
    pub fn next_pending(&mut self) -> Option<Token> {
        loop {
            let mut token = self.expander.pending.pop()?;
            match (token.kind, token.symbol) {
                (TokenKind::End, Symbol::NONE) => self.expander.pending.push(token),
                (TokenKind::End, name) => {
                    self.release(name);
                    continue;
                }
                (TokenKind::Identifier, name)
                    if self.macros.find(name).is_some_and(|id| self.macros[id].busy) =>
                {
                    token.flags |= Flags::PAINTED;
                }
                _ => {}
            }
            return Some(token);
        }
    }

    /// Whether the next token will come from the file.
    pub fn is_at_rest(&mut self) -> bool {
        while let Some(end) = self.expander.pending.pop_if(|token| token.kind == TokenKind::End) {
            self.release(end.symbol);
        }
        self.expander.pending.is_empty()
    }

    fn release(&mut self, name: Symbol) {
        if let Some(id) = self.macros.find(name) {
            self.macros[id].busy = false;
        }
    }

    #[inline(always)]
    pub fn next_expanded(&mut self) -> Token {
        let mut space = Flags::empty();
        loop {
            let mut token = self.next_unexpanded();
            token.flags |= space;
            if token.kind != TokenKind::Identifier {
                return token;
            }
            match self.macros.find(token.symbol) {
                Some(id) if !token.flags.contains(Flags::PAINTED) => {
                    if let Some(result) = self.replace(token, id) {
                        return result;
                    }
                    space = token.flags & Flags::SPACE;
                }
                _ => return token,
            }
        }
    }

    /// Replaces every macro in a line that stands apart from the file.
    pub fn expand_line(&mut self, line: &[Token]) -> Vec<Token> {
        let end = line.last().map_or(self.file.origin, Token::end);
        self.fenced(line, end, |this| {
            std::iter::from_fn(|| Some(this.next_expanded()).filter(|token| token.kind != TokenKind::End))
                .collect()
        })
    }

    /// Lets `read` take the tokens of `line`, and after them nothing but an `End` at `end`.
    pub fn fenced<T>(&mut self, line: &[Token], end: Location, read: impl FnOnce(&mut Self) -> T) -> T {
        self.raise_fence(end);
        self.expander.pending.extend(line.iter().rev());
        let result = read(self);
        self.lower_fence();
        result
    }

    fn raise_fence(&mut self, end: Location) {
        self.expander.depth += 1;
        self.expander.pending.push(Token::new(TokenKind::End, Symbol::NONE, end));
    }

    fn lower_fence(&mut self) {
        while self.next_pending().is_some_and(|token| token.kind != TokenKind::End) {}
        self.expander.pending.pop();
        self.expander.depth -= 1;
    }

    /// Puts the macro's replacement in front of the input, or returns a token that is final.
    fn replace(&mut self, name: Token, id: MacroId) -> Option<Token> {
        let scratch = self.expander.scratch.len();
        let arguments = self.expander.arguments.len();
        let (span, variadic) = match self.macros[id].form {
            Form::Builtin(builtin) => return self.replace_builtin(name, builtin),
            Form::Object => (name.span(), None),
            Form::Function { parameters, variadic } => {
                match self.read_call(name, id, parameters.into(), variadic) {
                    Ok(call) => call,
                    Err(token) => {
                        self.expander.scratch.truncate(scratch);
                        self.expander.arguments.truncate(arguments);
                        return Some(token);
                    }
                }
            }
        };
        let definition = &self.macros[id];
        let body = definition.body.start as usize..definition.body.end as usize;
        let origin = definition.origin;
        self.recorder.note_replacement(definition);
        let is_plain = definition.form == Form::Object && !definition.pastes;
        let mirror = self.sources.add_expansion(definition.span, span);
        let (Some(mirror), true) = (mirror, self.spend(body.len() + 4)) else {
            self.stop_expanding(name);
            return None;
        };
        let call = Call { arguments, variadic, definition: origin, mirror };
        let end = Token::new(TokenKind::End, name.symbol, name.location);
        if is_plain {
            if let [only] = self.macros.tokens[body.clone()]
                && only.kind != TokenKind::Identifier
            {
                return Some(Token { flags: name.flags & Flags::SPACE, ..call.place(only) });
            }
            self.expander.pending.push(end);
            self.expander
                .pending
                .extend(self.macros.tokens[body].iter().rev().map(|&token| call.place(token)));
        } else {
            self.expand_arguments(body.clone(), name, call);
            let start = self.expander.scratch.len();
            self.substitute(body, call);
            if *self.reach == Reach::Stopped {
                return None;
            }
            self.expander.pending.push(end);
            self.expander.pending.extend(self.expander.scratch[start..].iter().rev());
            self.expander.scratch.truncate(scratch);
            self.expander.arguments.truncate(arguments);
        }
        self.macros[id].busy = true;
        None
    }

    /// Counts tokens against the limit, and says whether it still holds.
    fn spend(&mut self, tokens: usize) -> bool {
        self.expander.work += tokens;
        self.expander.work <= limits::EXPANSION_TOKENS
    }

    /// Counts tokens against the limit, and stops the unit if it is passed.
    pub fn count_work(&mut self, tokens: usize, at: Token) {
        if !self.spend(tokens) {
            self.stop_expanding(at);
        }
    }

    /// Says whether one more macro's operand may be expanded inside those that are being expanded.
    pub fn can_nest(&mut self, tokens: usize, name: Token) -> bool {
        if self.expander.depth >= limits::MACRO_DEPTH {
            self.stop(name.span(), "the nesting of macro calls", limits::MACRO_DEPTH);
        }
        self.count_work(tokens, name);
        *self.reach != Reach::Stopped
    }

    fn stop_expanding(&mut self, at: Token) {
        let span = self.sources.span_in_file(at.span());
        self.stop(span, "macro expansion", format_args!("{} tokens", limits::EXPANSION_TOKENS));
    }

    /// Expands each argument that the body uses other than with `#` or `##`.
    fn expand_arguments(&mut self, body: Range<usize>, name: Token, call: Call) {
        let mut after_paste = false;
        for index in body {
            let token = self.macros.tokens[index];
            let is_operand = after_paste || token.flags.intersects(Flags::PASTE | Flags::STRINGIZE);
            after_paste = token.flags.contains(Flags::PASTE);
            let number = match call.variadic {
                _ if token.kind != TokenKind::Parameter => continue,
                Some(variadic) if token.symbol == VA_OPT => variadic.number,
                _ if is_operand => continue,
                _ => token.symbol.index(),
            };
            let Argument { spelled, expanded } = self.expander.arguments[call.arguments + number].clone();
            let expanded = expanded.unwrap_or_else(|| self.expand_argument(spelled, name));
            self.expander.arguments[call.arguments + number].expanded = Some(expanded);
        }
    }

    fn expand_argument(&mut self, spelled: Range<usize>, name: Token) -> Range<usize> {
        let is_macro =
            |token: &Token| token.kind == TokenKind::Identifier && self.macros.find(token.symbol).is_some();
        if !self.expander.scratch[spelled.clone()].iter().any(is_macro) {
            return spelled;
        }
        if !self.can_nest(spelled.len(), name) {
            return spelled;
        }
        self.raise_fence(name.location);
        self.expander.pending.extend(self.expander.scratch[spelled].iter().rev());
        let start = self.expander.scratch.len();
        with_stack_at(self.expander.depth, || {
            while let token = self.next_expanded()
                && token.kind != TokenKind::End
            {
                self.expander.scratch.push(token);
            }
        });
        self.lower_fence();
        start..self.expander.scratch.len()
    }

    /// Builds the replacement of `body` on top of the scratch stack. Returns where its last operand
    /// starts, which is the top if that operand is a placemarker.
    fn substitute(&mut self, mut body: Range<usize>, call: Call) -> usize {
        // The start of the operands that are being pasted. If none follow it, they are placemarkers.
        let mut chain = None;
        let mut last = self.expander.scratch.len();
        while let Some(index) = body.next() {
            let mut token = call.place(self.macros.tokens[index]);
            let start = self.expander.scratch.len();
            last = chain.unwrap_or(start);
            let mut pastes = chain.is_some_and(|chain| chain < start);
            match call.variadic {
                _ if token.kind != TokenKind::Parameter => {
                    self.expander.scratch.push(Token { flags: token.flags & Flags::SPACE, ..token });
                }
                Some(variadic) if token.symbol == VA_OPT => {
                    let close =
                        body.find(|&index| self.macros.tokens[index].kind == TokenKind::End).unwrap_or(index);
                    let tokens = &self.expander.arguments[call.arguments + variadic.number].expanded;
                    if tokens.as_ref().is_some_and(|tokens| !tokens.is_empty()) {
                        let inner = self.substitute(index + 1..close, call);
                        last = if inner > start && !token.flags.contains(Flags::STRINGIZE) {
                            inner - usize::from(pastes)
                        } else {
                            last
                        };
                    }
                    token.flags |= self.macros.tokens[close].flags & Flags::PASTE;
                }
                variadic => {
                    let argument = self.expander.arguments[call.arguments + token.symbol.index()].clone();
                    let is_operand =
                        chain.is_some() || token.flags.intersects(Flags::PASTE | Flags::STRINGIZE);
                    let tokens = match argument.expanded {
                        Some(expanded) if !is_operand => expanded,
                        _ => argument.spelled,
                    };
                    if !self.spend(tokens.len()) {
                        self.stop_expanding(token);
                        break;
                    }
                    self.expander.scratch.extend_from_within(tokens);
                    // GNU: `, ## __VA_ARGS__` pastes nothing, and drops the comma if the argument is absent.
                    if let Some(variadic) =
                        variadic.filter(|variadic| pastes && variadic.number == token.symbol.index())
                        && self.expander.scratch[start - 1].kind == TokenKind::Comma
                        && self.follows_comma(index)
                    {
                        pastes = false;
                        if variadic.is_absent {
                            self.expander.scratch.pop();
                        }
                    }
                }
            }
            if token.flags.contains(Flags::STRINGIZE) {
                self.stringize(start, token);
            }
            if let Some(first) = self.expander.scratch.get_mut(start) {
                first.flags = first.flags & !Flags::SPACE | token.flags & Flags::SPACE;
                if pastes {
                    self.paste(start, token);
                }
            }
            chain = token.flags.contains(Flags::PASTE).then_some(last);
        }
        last
    }

    /// Whether a `,` of the body comes before the operand at `index`, with at most parameters between the two.
    fn follows_comma(&self, index: usize) -> bool {
        let mut before =
            self.macros.tokens[..index].iter().rev().take_while(|token| token.flags.contains(Flags::PASTE));
        before
            .find(|token| token.kind != TokenKind::Parameter)
            .is_some_and(|token| token.kind == TokenKind::Comma)
    }

    /// Turns the scratch tokens from `start` on into one string (C17 6.10.3.2).
    fn stringize(&mut self, start: usize, operator: Token) {
        let mut text = String::from('"');
        for token in self.expander.scratch.drain(start..) {
            if token.flags.contains(Flags::SPACE) && text.len() > 1 {
                text.push(' ');
            }
            self.recorder.note_stringized(token);
            let is_quoted = matches!(token.kind, TokenKind::String | TokenKind::Character);
            for character in token.spelling(self.names).chars() {
                if character == '"' || is_quoted && character == '\\' {
                    text.push('\\');
                }
                text.push(character);
            }
            if text.len() > limits::MADE_TOKEN_BYTES {
                break;
            }
        }
        text.push('"');
        if self.can_make(&text, operator.span()) {
            let symbol = self.names.intern(&text);
            self.expander.scratch.push(Token {
                kind: TokenKind::String,
                flags: Flags::empty(),
                symbol,
                ..operator
            });
        }
    }

    /// Joins the scratch token at `right` to the one before it (C17 6.10.3.3).
    fn paste(&mut self, right: usize, operand: Token) {
        let left = self.expander.scratch[right - 1];
        let (first, second) = (self.spelling(left), self.spelling(self.expander.scratch[right]));
        let text = [first, second].concat();
        let middle = first.len();
        if !self.can_make(&text, operand.span()) {
            return;
        }
        let rules = Rules { inner_quotes: self.file.lexer.rules.inner_quotes, ..Rules::default() };
        let lexeme = Lexer::new(rules).next(&text);
        if (lexeme.start, lexeme.end) != (0, text.len()) {
            self.report(
                kinds::InvalidPaste { left: text[..middle].into(), right: text[middle..].into() },
                operand.span(),
            );
            return;
        }
        let Token { kind, symbol, .. } = lexeme.token(&text, Rules::default(), operand.location, self.names);
        let second = self.expander.scratch.remove(right);
        let mut pasted = Token { kind, symbol, flags: left.flags & Flags::SPACE, ..operand };
        self.recorder.note_paste([left, second], &mut pasted, self.names);
        self.expander.scratch[right - 1] = pasted;
    }

    fn can_make(&mut self, text: &str, span: Span) -> bool {
        if text.len() > limits::MADE_TOKEN_BYTES || !self.spend(text.len() / 8) {
            self.stop(
                span,
                "the text that `#` and `##` make",
                format_args!("{} MiB", limits::MADE_TOKEN_BYTES >> 20),
            );
        }
        *self.reach != Reach::Stopped
    }
}

impl Call {
    /// A token of the body, moved into this expansion.
    #[inline(always)]
    fn place(&self, token: Token) -> Token {
        Token { location: self.mirror.plus(token.location.since(self.definition)), ..token }
    }
}
