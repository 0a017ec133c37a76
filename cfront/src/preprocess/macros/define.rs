//! `#define` and `#undef` (C17 6.10.3).

use rustc_hash::FxHashMap;

use super::builtin::Builtin;
use super::table::{Form, Macro};
use crate::base::source::Span;
use crate::lex::{Flags, Symbol, Token, TokenKind};
use crate::preprocess::{Preprocessor, kinds};
use crate::toolchain::options::Standard;

/// In a body, the parameter number of `__VA_OPT__(`. An `End` token stands for its `)`.
pub(in crate::preprocess) const VA_OPT: Symbol = Symbol::from_index(u16::MAX as usize + 1);

/// What is wrong with a definition, and where.
type Fault = (Token, &'static str);

impl Preprocessor<'_> {
    pub fn define(&mut self) {
        let Some(name) = self.macro_name("`#define`") else { return };
        let start = self.macros.tokens.len();
        match self.read_definition(name) {
            Ok(definition) => self.install(name, definition),
            Err((token, fault)) => {
                self.macros.tokens.truncate(start);
                let name = self.spelling(name).to_string();
                self.report(
                    kinds::MacroDefinition { fault: fault.to_string(), name: name.to_string() },
                    token.span(),
                );
            }
        }
    }

    pub fn undefine(&mut self) {
        if let Some(name) = self.macro_name("`#undef`") {
            self.macros.bind(name.symbol, None, name.location);
            self.expect_line_end("undef");
        }
    }

    pub fn macro_name(&mut self, directive: &str) -> Option<Token> {
        let name = self.lex();
        let is_forbidden = name.symbol == self.words.defined && !directive.starts_with("`#if");
        if name.kind != TokenKind::Identifier || is_forbidden {
            self.report(
                kinds::DirectiveSyntax { what: "a macro name".into(), directive: directive.to_string() },
                name.span(),
            );
            return None;
        }
        if name.symbol == self.words.va_args {
            self.report(kinds::MisplacedVaArgs, name.span());
        } else if self
            .macros
            .find(name.symbol)
            .is_some_and(|id| self.macros[id].form == Form::Builtin(Builtin::Poisoned))
        {
            let spelling = self.spelling(name).to_string();
            self.report(kinds::Poisoned { name: spelling.to_string() }, name.span());
        }
        Some(name)
    }

    fn read_definition(&mut self, name: Token) -> Result<Macro, Fault> {
        let mut numbers = FxHashMap::default();
        let mut span = name.span();
        let mut token = self.lex();
        let mut form = Form::Object;
        if token.kind == TokenKind::LeftParen && !token.flags.contains(Flags::SPACE) {
            form = self.read_parameters(&mut numbers, &mut span)?;
            token = self.lex();
        } else if token.kind != TokenKind::End
            && !token.flags.contains(Flags::SPACE)
            && self.options.dialect.standard > Standard::C90
        {
            let spelling = self.spelling(name).to_string();
            self.report(kinds::MacroSpace { name: spelling.to_string() }, token.span());
        }
        token.flags.remove(Flags::SPACE);

        let start = self.macros.tokens.len();
        let is_variadic = matches!(form, Form::Function { variadic: true, .. });
        // How many brackets are open since `__VA_OPT__`.
        let mut option_depth = 0;
        let mut pastes = false;
        while token.kind != TokenKind::End {
            if token.kind == TokenKind::Hash && form != Form::Object {
                let operand = self.lex();
                if !(numbers.contains_key(&operand.symbol)
                    || is_variadic && operand.symbol == self.words.va_opt)
                {
                    return Err((token, "`#` is not followed by a parameter"));
                }
                let length = u16::try_from(operand.end().since(token.location)).unwrap_or(u16::MAX);
                token = Token {
                    flags: token.flags | Flags::STRINGIZE,
                    location: token.location,
                    length,
                    ..operand
                };
            }
            span.end = token.end();
            match token.kind {
                TokenKind::Identifier if let Some(&number) = numbers.get(&token.symbol) => {
                    token.kind = TokenKind::Parameter;
                    token.symbol = Symbol::from_index(number);
                }
                TokenKind::Identifier if token.symbol == self.words.va_opt && is_variadic => {
                    if option_depth > 0 || self.lex().kind != TokenKind::LeftParen {
                        return Err((token, "`__VA_OPT__` is nested or lacks its `(`"));
                    }
                    if !self.options.dialect.gnu && self.options.dialect.standard < Standard::C23 {
                        self.report_extension(
                            kinds::GnuDirective { what: "`__VA_OPT__`".into() },
                            token.span(),
                        );
                    }
                    token.kind = TokenKind::Parameter;
                    token.symbol = VA_OPT;
                    option_depth = 1;
                }
                TokenKind::Identifier if token.symbol == self.words.va_args => {
                    self.report(kinds::MisplacedVaArgs, token.span());
                }
                TokenKind::Stray if self.spelling(token).starts_with(['"', '\'']) => {
                    let spelling = self.spelling(name).to_string();
                    self.report(kinds::QuoteInMacro { name: spelling.to_string() }, token.span());
                }
                TokenKind::LeftParen if option_depth > 0 => option_depth += 1,
                TokenKind::RightParen if option_depth > 0 => {
                    option_depth -= 1;
                    if option_depth == 0 {
                        token.kind = TokenKind::End;
                    }
                }
                _ => {}
            }
            if token.kind == TokenKind::HashHash {
                let left =
                    self.macros.tokens[start..].last_mut().ok_or((token, "`##` has nothing on its left"))?;
                left.flags |= Flags::PASTE;
                pastes = true;
            } else {
                self.macros.tokens.push(token);
            }
            token = self.lex();
        }
        if option_depth > 0 {
            return Err((token, "`__VA_OPT__` lacks its `)`"));
        }
        if self.macros.tokens[start..].last().is_some_and(|last| last.flags.contains(Flags::PASTE)) {
            return Err((token, "`##` has nothing on its right"));
        }
        let body = start as u32..self.macros.tokens.len() as u32;
        let identity = self.identity_of(span);
        Ok(Macro { name: name.symbol, form, span, body, origin: span.start, identity, pastes, busy: false })
    }

    fn read_parameters(
        &mut self,
        numbers: &mut FxHashMap<Symbol, usize>,
        span: &mut Span,
    ) -> Result<Form, Fault> {
        let mut token = self.lex();
        let mut variadic = false;
        while token.kind != TokenKind::RightParen || !numbers.is_empty() {
            let mut name = token;
            if name.kind == TokenKind::Identifier {
                if name.symbol == self.words.va_args {
                    self.report(kinds::MisplacedVaArgs, name.span());
                }
                token = self.lex();
            } else if name.kind != TokenKind::Ellipsis {
                return Err((name, "a parameter name is missing"));
            }
            if token.kind == TokenKind::Ellipsis {
                if name.kind == TokenKind::Identifier {
                    self.report_extension(
                        kinds::VariadicMacro { what: "naming `...` is a GNU extension".into() },
                        token.span(),
                    );
                } else {
                    name.symbol = self.words.va_args;
                    if self.options.dialect.standard == Standard::C90 {
                        let what = "a macro with `...` is not allowed in C90; it needs C99";
                        self.report_extension(kinds::VariadicMacro { what: what.to_string() }, token.span());
                    }
                }
                token = self.lex();
                variadic = true;
            }
            if numbers.insert(name.symbol, numbers.len()).is_some() {
                return Err((name, "this parameter is named twice"));
            }
            self.macros.tokens.push(name);
            match token.kind {
                TokenKind::RightParen => break,
                TokenKind::Comma if !variadic => token = self.lex(),
                _ => return Err((token, "the parameters lack a `,` or their `)`")),
            }
        }
        span.end = token.end();
        let parameters = u16::try_from(numbers.len())
            .map_err(|_| (token, "the parameters are over the limit of 65535"))?;
        Ok(Form::Function { parameters, variadic })
    }

    pub fn install(&mut self, name: Token, definition: Macro) {
        if self.macros.is_defined(name.symbol)
            && let Some(old) = self.macros.find(name.symbol).map(|id| &self.macros[id])
            && !self.is_same(old, &definition)
        {
            let earlier = if let Form::Builtin(_) = old.form { None } else { Some(old.span) };
            let spelling = self.spelling(name).to_string();
            let report = self.report(kinds::MacroRedefined { name: spelling.to_string() }, name.span());
            report.related.extend(earlier.map(|span| (span, "the earlier definition".into())));
        }
        let id = self.macros.add(definition);
        self.macros.bind(name.symbol, id, name.location);
    }

    /// C17 6.10.3p1.
    fn is_same(&self, old: &Macro, new: &Macro) -> bool {
        let (old_names, old_body) = self.macros.spelled(old);
        let (new_names, new_body) = self.macros.spelled(new);
        let essence = |token: &Token| match token.kind {
            TokenKind::Parameter => (token.kind, token.flags, token.symbol, ""),
            _ => (token.kind, token.flags, Symbol::NONE, self.spelling(*token)),
        };
        old.form == new.form
            && old_names.iter().map(|name| name.symbol).eq(new_names.iter().map(|name| name.symbol))
            && old_body.iter().map(essence).eq(new_body.iter().map(essence))
    }
}
