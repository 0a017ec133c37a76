//! The macros that the preprocessor computes, and the words that it treats specially.

use std::time::{SystemTime, UNIX_EPOCH};

use super::probes::{PROBES, Probe};
use super::table::{Form, Macro, Macros};
use crate::base::source::{FileId, Location, Span};
use crate::base::stack::with_stack_at;
use crate::base::words::is_listed;
use crate::lex::{Flags, Names, Symbol, Token, TokenKind};
use crate::preprocess::{Preprocessor, kinds};
use crate::toolchain::options::{Dialect, Feature, Options};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Builtin {
    File,
    FileName,
    BaseFile,
    Line,
    Counter,
    IncludeLevel,
    Date,
    Time,
    Timestamp,
    Pragma,
    HasInclude,
    HasIncludeNext,
    HasAttribute,
    HasStandardAttribute,
    HasIntrinsic,
    HasEmbed,
    Probe(Probe),
    /// MSVC's `__pragma`.
    BarePragma,
    /// `include` or `define`, which may be a directive that lost its `#`.
    BareDirective,
    Poisoned,
}

impl Builtin {
    /// Whether it is in the table only to be noticed, and is not `defined`.
    pub fn is_hidden(self) -> bool {
        matches!(self, Builtin::BareDirective | Builtin::Poisoned)
    }

    /// Whether it only gives a value, which is the same wherever the header that uses it is included.
    pub fn is_steady(self) -> bool {
        use Builtin::*;
        matches!(self, File | FileName | Line | HasAttribute | HasStandardAttribute | HasIntrinsic | Probe(_))
    }

    pub fn install(self, name: Symbol, at: Location, macros: &mut Macros) {
        let id = macros.add(Macro {
            name,
            form: Form::Builtin(self),
            span: Span::point(at),
            body: 0..0,
            origin: at,
            identity: 1 + u64::from(self == Builtin::Poisoned),
            pastes: false,
            busy: false,
        });
        macros.bind(name, id, at);
    }
}

const BUILTINS: &[(&str, Builtin)] = &[
    ("__FILE__", Builtin::File),
    ("__FILE_NAME__", Builtin::FileName),
    ("__BASE_FILE__", Builtin::BaseFile),
    ("__LINE__", Builtin::Line),
    ("__COUNTER__", Builtin::Counter),
    ("__INCLUDE_LEVEL__", Builtin::IncludeLevel),
    ("__DATE__", Builtin::Date),
    ("__TIME__", Builtin::Time),
    ("__TIMESTAMP__", Builtin::Timestamp),
    ("_Pragma", Builtin::Pragma),
    ("__has_include", Builtin::HasInclude),
    ("__has_include_next", Builtin::HasIncludeNext),
    ("__has_attribute", Builtin::HasAttribute),
    ("__has_cpp_attribute", Builtin::HasAttribute),
    ("include", Builtin::BareDirective),
    ("define", Builtin::BareDirective),
];

/// The common builtins that are no functions of the library.
const ONLY_PREFIXED: &str = "assume choose_expr clz clzl clzll constant_p ctz ctzl ctzll expect offsetof parity popcount \
    prefetch trap unreachable";

fn has_builtin(name: &str, options: &Options) -> bool {
    let compiler = options.dialect.compiler;
    // A function of the library is a builtin under its own name too.
    let is_in_library = || {
        options.dialect.allows(Feature::LIBRARY_BUILTINS)
            && !is_listed(ONLY_PREFIXED, name)
            && compiler.has_builtin(&format!("__builtin_{name}"))
    };
    compiler.has_builtin(name) || is_in_library()
}

#[derive(Clone, Copy, Debug)]
pub(in crate::preprocess) struct Words {
    pub defined: Symbol,
    pub va_args: Symbol,
    pub va_opt: Symbol,
}

/// Defines the computed macros.
pub(in crate::preprocess) fn install_all(dialect: Dialect, names: &mut Names, macros: &mut Macros) {
    let probes = PROBES.iter().map(|&(name, probe)| (probe.needs(), name, Builtin::Probe(probe)));
    let others = [
        (Feature::HAS_BUILTIN, "__has_builtin", Builtin::HasIntrinsic),
        (Feature::HAS_C_ATTRIBUTE, "__has_c_attribute", Builtin::HasStandardAttribute),
        (Feature::EMBED, "__has_embed", Builtin::HasEmbed),
        (Feature::MICROSOFT, "__pragma", Builtin::BarePragma),
    ];
    let further = probes.chain(others).filter(|row| dialect.allows(row.0)).map(|row| (row.1, row.2));
    for (name, builtin) in BUILTINS.iter().copied().chain(further) {
        builtin.install(names.intern(name), Location::default(), macros);
    }
}

impl Words {
    pub fn intern(names: &mut Names) -> Words {
        Words {
            defined: names.intern("defined"),
            va_args: names.intern("__VA_ARGS__"),
            va_opt: names.intern("__VA_OPT__"),
        }
    }
}

/// A string literal whose value is `text`.
pub(in crate::preprocess) fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

impl Preprocessor<'_> {
    /// The token that stands for `name`, or none if it was a pragma or a directive.
    #[inline(never)]
    pub fn replace_builtin(&mut self, name: Token, builtin: Builtin) -> Option<Token> {
        let here = self.sources.in_file(name.location);
        let presumed = || self.sources.file_at(here).presumed(here);
        let answer = |truth: bool| u8::from(truth).to_string();
        let text = match builtin {
            Builtin::File | Builtin::FileName | Builtin::BaseFile if self.options.is_reproducible => {
                quoted("file.c")
            }
            Builtin::File => quoted(&presumed().0.to_string_lossy()),
            Builtin::FileName => quoted(&presumed().0.file_name().unwrap_or_default().to_string_lossy()),
            Builtin::BaseFile => quoted(&self.sources.file(FileId::MAIN).path.to_string_lossy()),
            Builtin::Line => presumed().1.to_string(),
            Builtin::IncludeLevel => self.includers.len().to_string(),
            Builtin::Counter => {
                self.expander.counter += 1;
                (self.expander.counter - 1).to_string()
            }
            Builtin::Date | Builtin::Time | Builtin::Timestamp => {
                quoted(&clock(builtin, self.options.is_reproducible))
            }
            Builtin::Pragma | Builtin::BarePragma if self.expander.depth > 0 => return Some(name),
            Builtin::BarePragma => {
                let operand = self.operand(name, false)?;
                self.pragma(name.span(), &operand);
                return None;
            }
            Builtin::Probe(probe) => {
                let operand = self.bracketed(name)?;
                answer(self.answer(probe, &operand))
            }
            Builtin::HasEmbed => {
                let operand = self.operand(name, true)?;
                self.can_nest(operand.len(), name).then(|| self.has_embed(name, &operand))?.to_string()
            }
            Builtin::Pragma => {
                let operand = self.operand(name, false)?;
                self.pragma_operator(name, &operand);
                return None;
            }
            Builtin::HasInclude | Builtin::HasIncludeNext => {
                let operand = self.operand(name, true)?;
                answer(self.has_include(name, &operand, builtin == Builtin::HasIncludeNext))
            }
            Builtin::HasIntrinsic => {
                let operand = self.operand(name, false)?;
                answer(has_builtin(operand.last().map_or("", |&word| self.spelling(word)), self.options))
            }
            Builtin::HasAttribute | Builtin::HasStandardAttribute => {
                let operand = self.operand(name, false)?;
                self.attribute_version(name, &operand, builtin == Builtin::HasAttribute).to_string()
            }
            Builtin::BareDirective => return (!self.obey_bare_directive(name)).then_some(name),
            Builtin::Poisoned => {
                let spelling = self.spelling(name).to_string();
                if !name.location.is_in_macro() {
                    self.report(kinds::Poisoned { name: spelling.to_string() }, name.span());
                }
                return Some(Token { flags: name.flags | Flags::PAINTED, ..name });
            }
        };
        let kind = if text.starts_with('"') { TokenKind::String } else { TokenKind::Number };
        let mut token = Token { kind, symbol: self.names.intern(&text), ..name };
        if builtin == Builtin::Counter {
            self.recorder.note_counter(&mut token, self.file.lexer.in_directive);
        }
        Some(token)
    }

    /// The tokens in the brackets after `name`, expanded unless they are a header's name.
    fn operand(&mut self, name: Token, is_header: bool) -> Option<Vec<Token>> {
        let tokens = self.bracketed(name)?;
        if is_header && tokens.first().is_some_and(|first| first.kind == TokenKind::Less) {
            return Some(tokens);
        }
        let can_nest = self.can_nest(tokens.len(), name);
        can_nest.then(|| with_stack_at(self.expander.depth, || self.expand_line(&tokens)))
    }

    /// The tokens in the brackets after `name`, as they stand.
    fn bracketed(&mut self, name: Token) -> Option<Vec<Token>> {
        let mut tokens = Vec::new();
        let mut token = self.next_unexpanded();
        let mut depth = 0;
        while token.kind == TokenKind::LeftParen || depth > 0 && token.kind != TokenKind::End {
            depth += i32::from(token.kind == TokenKind::LeftParen)
                - i32::from(token.kind == TokenKind::RightParen);
            if depth == 0 {
                return Some(tokens.split_off(1));
            }
            tokens.push(token);
            token = self.next_unexpanded();
        }
        let operator = format!("`{}`", self.spelling(name));
        self.report(
            kinds::DirectiveSyntax { what: "an operand in brackets".into(), directive: operator.to_string() },
            name.span(),
        );
        None
    }
}

/// The time in UTC, or `SOURCE_DATE_EPOCH` if it is set, as the macro spells it.
fn clock(builtin: Builtin, is_stopped: bool) -> String {
    let fixed = std::env::var("SOURCE_DATE_EPOCH").ok().and_then(|seconds| seconds.parse::<u32>().ok());
    let now = is_stopped
        .then_some(0)
        .or(fixed)
        .map_or_else(SystemTime::now, |seconds| UNIX_EPOCH + std::time::Duration::from_secs(seconds.into()));
    // Such as "Sun, 06 Nov 1994 08:49:37 GMT".
    let stamp = httpdate::fmt_http_date(now);
    let weekday = &stamp[..3];
    let month = &stamp[8..11];
    let year = &stamp[12..16];
    let time = &stamp[17..25];
    let day = stamp[5..7].trim_start_matches('0');
    match builtin {
        Builtin::Date => format!("{month} {day:>2} {year}"),
        Builtin::Time => time.to_string(),
        _ => format!("{weekday} {month} {day:>2} {time} {year}"),
    }
}
