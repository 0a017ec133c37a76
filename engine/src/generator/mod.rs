//! The generator as a library: from the text of a grammar to diagnostics, reports and Rust.

mod build;
mod lexicon;
mod report;
mod text;

use std::fmt;
use std::str::FromStr;

pub use build::build;
pub(crate) use lexicon::Lexicon;
pub use text::decode;

use rustc_hash::FxHashSet;

use crate::emit;
use crate::grammar::{self, File, Grammar};
pub use crate::grammar::{Diagnostic, Severity};
use crate::tables::{Automaton, Semantics, explain_conflicts, pack};
use crate::{Tables, recovery};

/// A kind of tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Top-down, for LL(1) and ELL(1) grammars.
    Ll1,
    /// SLR(1).
    Slr,
    /// LALR(1), the default.
    Lalr,
    /// Canonical LR(1).
    Lr1,
    /// IELR(1): it parses as canonical LR(1) does, with about as many states as LALR(1).
    Ielr,
}

impl Algorithm {
    /// All kinds.
    pub const ALL: &[Self] = &[Self::Ll1, Self::Slr, Self::Lalr, Self::Lr1, Self::Ielr];
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Ll1 => "LL(1)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Lr1 => "LR(1)",
            Self::Ielr => "IELR(1)",
        })
    }
}

impl FromStr for Algorithm {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "ll1" => Ok(Self::Ll1),
            "slr" => Ok(Self::Slr),
            "lalr" => Ok(Self::Lalr),
            "ielr" => Ok(Self::Ielr),
            "lr1" | "canonical-lr" => Ok(Self::Lr1),
            _ => Err(format!("`{name}` is not an algorithm; there are slr, lalr, ielr, lr1 and ll1")),
        }
    }
}

/// The size of an automaton and its unresolved conflicts, counted as bison counts them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// The states, with the one after the end marker.
    pub states: usize,
    /// Pairs of a state and a token that can be both shifted and reduced on.
    pub shift_reduce: usize,
    /// Over all states and tokens, the reductions beyond the first.
    pub reduce_reduce: usize,
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} states, {} shift/reduce, {} reduce/reduce",
            self.states, self.shift_reduce, self.reduce_reduce
        )
    }
}

/// A grammar with its automaton.
#[derive(Debug)]
pub struct Generator {
    pub(crate) file: File,
    algorithm: Algorithm,
    pub(crate) grammar: Grammar,
    pub(crate) automaton: Automaton,
    /// The same for each further start symbol.
    others: Vec<(Grammar, Automaton)>,
    diagnostics: Vec<Diagnostic>,
}

impl Generator {
    /// Reads a grammar and builds its automaton. Without an `algorithm` it takes the one that the grammar
    /// asks for, or LALR(1).
    ///
    /// # Errors
    /// All diagnostics, if there is no automaton to build.
    pub fn new(text: &str, algorithm: Option<Algorithm>) -> Result<Self, Vec<Diagnostic>> {
        let file = grammar::read(text).map_err(|error| vec![error])?;
        let mut diagnostics = Vec::new();
        let own_algorithm = declared_algorithm(&file, &mut diagnostics);
        let algorithm = algorithm.unwrap_or(own_algorithm);
        let Some(mut others) = construct(&file, algorithm, &mut diagnostics) else {
            return Err(diagnostics);
        };
        let endless = others.iter().find_map(|(grammar, _)| grammar.endless_parse());
        let (grammar, automaton) = others.remove(0);
        diagnostics.extend(Lexicon::new(&file, &grammar).check(&file));
        diagnostics.extend(grammar.type_errors.iter().cloned().chain(emit::check_names(&grammar)));
        // The counts of such a grammar still mean something, so it is an error only when a parser is made.
        diagnostics.extend(endless.map(|it| Diagnostic { severity: Severity::Warning, ..it }));
        let mut generator = Self { file, algorithm, grammar, automaton, others, diagnostics };
        generator.diagnostics.extend(generator.glr_warning());
        generator.report_conflicts(algorithm == own_algorithm);
        Ok(generator)
    }

    /// `%expect` does not silence this: the conflicts that it counts are those that GLR was to explore.
    pub(crate) fn glr_warning(&self) -> Option<Diagnostic> {
        let span = self.file.glr.as_ref()?;
        if self.fits(self.algorithm) {
            return None;
        }
        let help = "the parser takes one side of each conflict, so it may reject and \"repair\" valid input";
        Some(Diagnostic::warning("GLR is not supported, and this grammar has conflicts", span).help(help))
    }

    /// `%expect` speaks of the grammar's own algorithm. Under another, conflicts are only warnings.
    fn report_conflicts(&mut self, expectations_apply: bool) {
        let counts = self.counts();
        let shift_reduce = &self.file.expect_shift_reduce;
        let reduce_reduce = &self.file.expect_reduce_reduce;
        if expectations_apply && let Some(declared) = shift_reduce.as_ref().or(reduce_reduce.as_ref()) {
            let kinds = [
                ("shift", shift_reduce, counts.shift_reduce),
                ("reduce", reduce_reduce, counts.reduce_reduce),
            ];
            let mismatches = kinds.into_iter().filter_map(|(kind, expected, found)| {
                let (count, span) = expected.as_ref().map_or((0, &declared.span), |it| (it.value, &it.span));
                (count != found).then(|| {
                    Diagnostic::error(
                        format!("expected {count} {kind}/reduce conflicts, found {found}"),
                        span,
                    )
                })
            });
            let before = self.diagnostics.len();
            self.diagnostics.extend(mismatches);
            if self.diagnostics.len() == before {
                return;
            }
        }
        let explained: Vec<_> =
            self.automata().map(|(grammar, automaton)| explain_conflicts(grammar, automaton)).collect();
        explained.into_iter().for_each(|it| add_new(&mut self.diagnostics, it));
    }

    /// One for each start symbol.
    pub(crate) fn automata(&self) -> impl Iterator<Item = (&Grammar, &Automaton)> + Clone {
        [(&self.grammar, &self.automaton)]
            .into_iter()
            .chain(self.others.iter().map(|(grammar, automaton)| (grammar, automaton)))
    }

    /// Makes `name` the first start symbol, and returns whether it is one.
    #[cfg(feature = "cli")]
    pub(crate) fn select_start(&mut self, name: &str) -> bool {
        let starts = |grammar: &Grammar| grammar.symbols[grammar.start()].name == name;
        if let Some((grammar, automaton)) = self.others.iter_mut().find(|(grammar, _)| starts(grammar)) {
            std::mem::swap(grammar, &mut self.grammar);
            std::mem::swap(automaton, &mut self.automaton);
        }
        starts(&self.grammar)
    }

    /// The kind of the automaton.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// What there is to say about the grammar. It may hold errors, which keep a parser from being made.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The number of states and of conflicts, summed over the start symbols.
    pub fn counts(&self) -> Counts {
        let conflicts = self.automata().flat_map(|(_, automaton)| &automaton.conflicts);
        Counts {
            states: self.automata().map(|(_, automaton)| automaton.states.len()).sum(),
            shift_reduce: conflicts.clone().filter(|conflict| conflict.can_shift).count(),
            reduce_reduce: conflicts.map(|conflict| conflict.rules.len() - 1).sum(),
        }
    }

    /// Whether `algorithm` gives tables in which precedence settles all conflicts.
    pub fn fits(&self, algorithm: Algorithm) -> bool {
        if algorithm == self.algorithm {
            return self.automata().all(|(_, automaton)| automaton.conflicts.is_empty());
        }
        // IELR(1) has a conflict where the canonical automaton has one, and is far smaller.
        if algorithm == Algorithm::Lr1 {
            return self.fits(Algorithm::Lalr) || self.fits(Algorithm::Ielr);
        }
        construct(&self.file, algorithm, &mut Vec::new())
            .is_some_and(|all| all.iter().all(|(_, automaton)| automaton.conflicts.is_empty()))
    }

    /// The parser, as Rust to be included in a module of its own.
    ///
    /// # Errors
    /// The errors that keep a parser from being made.
    pub fn to_rust(&self) -> Result<String, Vec<Diagnostic>> {
        self.check_errors()?;
        Ok(emit::rust(self))
    }

    /// Tables for a [`Language`](crate::Language) that is made at run time. Each reduction has its rule's
    /// number as its routine, and must leave one value in place of those of its nonterminals. They
    /// are for the first start symbol.
    ///
    /// # Errors
    /// As for [`to_rust`](Self::to_rust).
    pub fn to_tables(&self) -> Result<Tables, Vec<Diagnostic>> {
        self.check_errors()?;
        let routines = (0..self.grammar.rules.len() as u32).collect();
        let has_value = (0..self.grammar.symbols.len()).map(|it| !self.grammar.is_terminal(it)).collect();
        Ok(pack(&self.grammar, &self.automaton, &Semantics { routines, has_value }))
    }

    fn check_errors(&self) -> Result<(), Vec<Diagnostic>> {
        let errors = self.diagnostics.iter().filter(|it| it.severity == Severity::Error).cloned();
        let errors: Vec<Diagnostic> =
            errors.chain(self.automata().find_map(|(grammar, _)| grammar.endless_parse())).collect();
        if errors.is_empty() { Ok(()) } else { Err(errors) }
    }
}

fn declared_algorithm(file: &File, diagnostics: &mut Vec<Diagnostic>) -> Algorithm {
    let Some(name) = &file.table_type else {
        return if file.strategy().is_some_and(recovery::is_top_down) {
            Algorithm::Ll1
        } else {
            Algorithm::Lalr
        };
    };
    name.value.parse().unwrap_or_else(|message: String| {
        diagnostics.push(Diagnostic::error(message, &name.span));
        Algorithm::Lalr
    })
}

/// The grammar and the automaton for each start symbol.
fn construct(
    file: &File,
    algorithm: Algorithm,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Vec<(Grammar, Automaton)>> {
    let build = |start| {
        let mut own = Vec::new();
        let grammar = grammar::lower(file, start, algorithm == Algorithm::Ll1, &mut own);
        add_new(diagnostics, own);
        let grammar = grammar?;
        let automaton = Automaton::build(&grammar, algorithm, file.keep_unreachable_states);
        Some((grammar, automaton.map_err(|error| diagnostics.push(error)).ok()?))
    };
    file.starts.iter().map(build).collect()
}

/// Start symbols share rules, so much of what is said for one has been said for another.
fn add_new(diagnostics: &mut Vec<Diagnostic>, mut more: Vec<Diagnostic>) {
    let known: FxHashSet<_> = diagnostics.iter().map(|it| (&it.message, &it.labels)).collect();
    more.retain(|it| !known.contains(&(&it.message, &it.labels)));
    diagnostics.extend(more);
}
