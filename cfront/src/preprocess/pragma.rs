//! Pragmas. They leave the token stream, so they may stand anywhere.

use rustc_hash::FxHashMap;

use super::macros::builtin::Builtin;
use super::macros::table::MacroId;
use super::{Preprocessor, kinds};
use crate::base::diagnostic::{PolicyChange, PragmaPlace, Severity};
use crate::base::limits;
use crate::base::source::{LineMark, Span};
use crate::lex::{Symbol, Token, TokenKind, literal};
use crate::toolchain::compilers::Vendor;
use crate::toolchain::options::Feature;

#[derive(Clone, Debug)]
pub(crate) struct Pragma {
    /// The position of the first token after it.
    pub position: u32,
    pub span: Span,
    /// What follows the word `pragma`.
    pub text: String,
    pub effect: PragmaEffect,
}

impl Pragma {
    /// What it does to the warnings, and from where on.
    pub fn policy_change(&self) -> Option<(PragmaPlace, PolicyChange)> {
        let PragmaEffect::Policy(change) = &self.effect else { return None };
        Some((PragmaPlace { position: self.position, location: self.span.start }, change.clone()))
    }
}

/// What a pragma means to later stages.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum PragmaEffect {
    None,
    /// The preprocessor has obeyed it, and does not pass it on.
    Spent,
    /// The largest alignment of a member from here on, after pushes and pops; `None` for no cap.
    Pack(Option<u8>),
    Policy(PolicyChange),
}

#[derive(Clone, Debug, Default)]
pub(super) struct State {
    pack: Option<u8>,
    pushed_packs: Vec<(Option<Symbol>, Option<u8>)>,
    pushed_macros: FxHashMap<Symbol, Vec<Option<MacroId>>>,
}

impl Preprocessor<'_> {
    pub(super) fn pragma_directive(&mut self, span: Span) {
        let line = self.rest_of_line();
        if let Some(&last) = line.last()
            && last.kind == TokenKind::Stray
            && self.spelling(last).starts_with(['"', '\''])
        {
            self.report_extension(kinds::IgnoredQuote { place: "a pragma".into() }, last.span());
        }
        self.pragma(line.last().map_or(span, |last| span.to(last.span())), &line);
    }

    /// C17 6.10.9.
    pub(super) fn pragma_operator(&mut self, name: Token, operand: &[Token]) {
        let &[string @ Token { kind: TokenKind::String, .. }] = operand else {
            self.report(
                kinds::DirectiveSyntax { what: "one string".into(), directive: "`_Pragma`".into() },
                name.span(),
            );
            return;
        };
        let parts = literal::split_quoted(self.spelling(string)).1.split("\\\\");
        let text = parts.map(|part| part.replace("\\\"", "\"")).collect::<Vec<_>>().join("\\");
        let line = self.lex_made_text(&text, name);
        self.pragma(name.span(), &line);
    }

    pub(super) fn pragma(&mut self, span: Span, line: &[Token]) {
        let words: Vec<String> = line.iter().take(6).map(|&token| self.spelling(token).to_string()).collect();
        let mut words: Vec<&str> = words.iter().map(String::as_str).collect();
        if let ["clang", "diagnostic" | "system_header" | "poison", ..] = words[..]
            && self.options.dialect.allows(Feature::CLANG)
        {
            words[0] = "GCC";
        }
        let mut effect = PragmaEffect::Spent;
        match words[..] {
            ["once"] => self.include_once(),
            ["GCC", "system_header"] if !self.includers.is_empty() => {
                self.set_mark(LineMark { is_system: true, ..self.mark_from_next_line() });
            }
            ["GCC", "aarch64", "\"arm_neon.h\""] => {
                self.include_text("<built-in>".as_ref(), super::headers::intrinsics::neon_tuples(), span, 0)
            }
            ["GCC", "poison", ..] if line[2..].iter().any(|name| name.kind != TokenKind::Identifier) => {
                self.bad_pragma("names", "GCC poison", span)
            }
            ["GCC", "poison", ..] => {
                for name in &line[2..] {
                    Builtin::Poisoned.install(name.symbol, span.start, &mut self.macros);
                }
            }
            ["GCC", level @ ("warning" | "error"), ..] => {
                // clang lets brackets stand around the string.
                let has_bracket = words.get(2) == Some(&"(") && self.options.dialect.allows(Feature::CLANG);
                let Some(&string) =
                    line.get(2 + usize::from(has_bracket)).filter(|it| it.kind == TokenKind::String)
                else {
                    return self.bad_pragma("a string", &format!("GCC {level}"), span);
                };
                let text = self.string_value(string);
                if level == "error" {
                    self.report(kinds::PragmaError { text }, span);
                } else {
                    self.report(kinds::PragmaMessage { text }, span);
                }
            }
            [action @ ("push_macro" | "pop_macro"), "(", name, ")"] if name.starts_with('"') => {
                let name = self.names.intern(name.trim_matches('"'));
                let pushed = self.pragma_state.pushed_macros.entry(name).or_default();
                if action == "push_macro" {
                    pushed.push(self.macros.find(name));
                } else if let Some(meaning) = pushed.pop() {
                    self.macros.bind(name, meaning, span.start);
                }
            }
            [action @ ("push_macro" | "pop_macro"), ..] => {
                self.bad_pragma("a string in brackets", action, span)
            }
            ["GCC", "diagnostic", ..] => {
                effect = policy_change(&words[2..]).map_or(PragmaEffect::None, PragmaEffect::Policy)
            }
            ["pack", ..] => {
                // gcc alone takes a macro here for a label.
                let expands = self.options.dialect.compiler.vendor != Vendor::Gcc;
                let expanded = expands.then(|| self.expand_line(&line[1..]));
                if self.pack(expanded.as_deref().unwrap_or(&line[1..])).is_none() {
                    self.report(kinds::MalformedPragma { name: "pack".into() }, span);
                }
                effect = PragmaEffect::Pack(self.pragma_state.pack);
            }
            _ => effect = PragmaEffect::None,
        }
        self.pragmas.push(Pragma { position: self.position, span, text: self.spell(line), effect });
    }

    fn bad_pragma(&mut self, what: &str, name: &str, span: Span) {
        self.report(
            kinds::DirectiveSyntax { what: what.into(), directive: format!("`#pragma {name}`") },
            span,
        );
    }

    /// `()`, `(n)`, `(push[, name][, n])` or `(pop[, name])`.
    fn pack(&mut self, line: &[Token]) -> Option<()> {
        let [
            Token { kind: TokenKind::LeftParen, .. },
            inside @ ..,
            Token { kind: TokenKind::RightParen, .. },
        ] = line
        else {
            return None;
        };
        let cap = match inside.iter().find(|token| token.kind == TokenKind::Number) {
            Some(&number) => {
                match literal::integer(self.spelling(number), self.options.dialect).ok()?.value {
                    0 => Some(None),
                    cap @ (1 | 2 | 4 | 8 | 16) => Some(Some(cap as u8)),
                    _ => return None,
                }
            }
            None => None,
        };
        let mut words = inside.iter().filter(|token| token.kind == TokenKind::Identifier);
        let action = words.next().map(|word| word.spelling(self.names));
        let label = words.next().map(|word| word.symbol);
        let state = &mut self.pragma_state;
        state.pack = match action {
            None => cap.flatten(),
            Some("push") => {
                state.pushed_packs.push((label, state.pack));
                cap.unwrap_or(state.pack)
            }
            Some("pop") => {
                let latest = state.pushed_packs.iter().rev().take(limits::PACK_LABEL_DEPTH);
                let above = label
                    .and_then(|label| latest.map(|pushed| pushed.0).position(|other| other == Some(label)));
                state.pushed_packs.truncate(state.pushed_packs.len() - above.unwrap_or(0));
                state.pushed_packs.pop()?.1
            }
            Some(_) => return None,
        };
        Some(())
    }
}

fn policy_change(words: &[&str]) -> Option<PolicyChange> {
    let (flag, severity) = match *words {
        ["push"] => return Some(PolicyChange::Push),
        ["pop"] => return Some(PolicyChange::Pop),
        ["ignored", flag] => (flag, None),
        ["warning", flag] => (flag, Some(Severity::Warning)),
        ["error", flag] => (flag, Some(Severity::Error)),
        _ => return None,
    };
    Some(PolicyChange::Set(flag.trim_matches('"').strip_prefix("-W")?.to_string(), severity))
}
