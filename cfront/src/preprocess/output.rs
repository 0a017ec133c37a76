//! What the preprocessor leaves for later stages, beside the tokens.

use std::path::PathBuf;

use rustc_hash::FxHashMap;

use super::{Inclusion, Macros, Pragma, Preprocessor, kinds};
use crate::base::diagnostic::{Policies, Report};
use crate::base::names::{Names, Symbol};
use crate::base::source::{Location, SourceMap, Span};
use crate::compilation::Compilation;
use crate::lex::{Token, TokenKind, unicode};
use crate::toolchain::options::Options;

/// The directives of a unit that still matter once its tokens are made.
#[derive(Clone, Debug, Default)]
pub(crate) struct Directives {
    pub pragmas: Vec<Pragma>,
    pub inclusions: Vec<Inclusion>,
    /// The groups that conditionals exclude, from the end of one directive to the `#` of the next.
    pub skipped: Vec<Span>,
    /// The conditionals after a missing header, which may choose other groups. Include guards are left out.
    pub doubtful: Vec<Span>,
    /// The folders in which headers were found although no flag names them.
    pub assumed_folders: Vec<PathBuf>,
    /// The token position of the first header that is missing. After it, any name may be that header's.
    pub unknown_from: Option<u32>,
    pub reexpander: Reexpander,
}

impl Directives {
    /// The warning flags and pragmas in force at each token.
    pub fn policies(&self, options: &Options) -> Policies {
        Policies::new(&options.policy, self.pragmas.iter().filter_map(Pragma::policy_change))
    }
}

/// The macros with their history, so that repair can expand an edited passage again.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reexpander {
    pub macros: Macros,
    /// What is wrong with each macro call whose name left as a `Stray` token.
    pub(super) broken_calls: FxHashMap<Location, Report>,
    /// The tokens handled so far, and `__COUNTER__`.
    pub(super) work: usize,
    pub(super) counter: u32,
}

impl Reexpander {
    /// Makes the macros those that were defined at `location`.
    pub fn wind_to(&mut self, location: Location, sources: &SourceMap) {
        self.macros.wind_to(location, sources);
    }

    pub fn is_macro(&self, name: Symbol) -> bool {
        self.macros.is_defined(name)
    }

    /// The tokens that macros have handled so far, in the unit and in passages.
    pub fn work(&self) -> usize {
        self.work
    }

    /// What a passage becomes under the present macros, unless it has a broken call.
    pub fn expand(&mut self, passage: &[Token], compilation: &mut Compilation) -> Option<Vec<Token>> {
        let reports = compilation.reports.len();
        let reach = compilation.reach;
        let mut preprocessor = Preprocessor::resume(compilation, std::mem::take(self));
        preprocessor.expander.work += passage.len();
        let mut tokens = preprocessor.expand_line(passage);
        let is_sound = preprocessor.errors == 0;
        tokens.iter_mut().for_each(|token| *token = preprocessor.keywords.convert(*token));
        preprocessor.mark(&mut tokens, true);
        *self = preprocessor.finish().reexpander;
        compilation.reports.truncate(reports);
        compilation.reach = reach;
        is_sound.then_some(tokens)
    }

    /// Whether a token is the name of a macro whose call is broken.
    pub fn is_broken_call(&self, token: &Token) -> bool {
        token.kind == TokenKind::Stray && self.broken_calls.contains_key(&token.location)
    }

    /// What is wrong with a `Stray` token.
    pub fn explain_stray(&self, token: Token, position: u32, names: &Names) -> Report {
        if let Some(report) = self.broken_calls.get(&token.location) {
            return Report { position, ..report.clone() };
        }
        let first = token.spelling(names).chars().next().unwrap_or_default();
        if let '"' | '\'' = first {
            let literal = if first == '"' { "string" } else { "character constant" }.into();
            return Report::new(kinds::OpenQuote { literal, quote: first.into() }, token.span(), position);
        }
        let code = u32::from(first);
        let character = match unicode::lookalike(first) {
            Some(like) if like.meant.is_some_and(|meant| meant != ' ') => {
                format!("{} `{first}` (U+{code:04X})", like.name)
            }
            Some(like) => format!("{} (U+{code:04X})", like.name),
            None if first.is_control() => format!("byte 0x{code:02X}"),
            None if first == '`' => "backtick".to_string(),
            None if first.is_ascii() => format!("`{first}`"),
            None => format!("`{first}` (U+{code:04X})"),
        };
        Report::new(kinds::StrayCharacter { character }, token.span(), position)
    }
}
