//! The stages after the preprocessor, in their order, with their state for one unit.

use std::convert::Infallible;
use std::hash::Hasher;
use std::ops::Range;

use rustc_hash::FxHasher;
use yayacc::{Outcome, Stop, Terminal};

use super::conclude;
use crate::ast::Tree;
use crate::base::diagnostic::{Diagnostic, Level, Report};
use crate::compilation::{Compilation, Reach};
use crate::lex::Token;
use crate::link::Summary;
use crate::lints::{Lints, porting};
use crate::parse::{self, Bookmark, Builder, Parsed, Parser};
use crate::preprocess::Directives;
use crate::repair::{Repairer, new_keywords};
use crate::sema::{self, Checker, Context, Semantics};

pub(super) struct Pipeline {
    parser: Parser,
    /// The parser waits at a syntax error, which only `finish` repairs.
    is_stuck: bool,
    /// A checker that has started before the end of the parse, and the tokens that it relies on.
    checker: Option<Checker>,
    prefix: Prefix,
    checkpoint: Option<Checkpoint>,
}

pub(super) struct Output {
    pub tokens: Vec<Token>,
    pub tree: Tree,
    pub semantics: Semantics,
    pub diagnostics: Vec<Diagnostic>,
    /// For a link, if the options ask for it and the unit is sound.
    pub summary: Option<Summary>,
    /// If there was a checkpoint, and it still holds.
    pub suspended: Option<Suspended>,
}

/// A unit between the checker and the lints.
pub(super) struct Checked<'a> {
    pub unit: Context<'a>,
    pub semantics: &'a mut Semantics,
    pub reports: &'a [Report],
    /// There is a checkpoint, and all before it means what it meant then.
    pub keeps_checkpoint: bool,
}

/// What a schedule knows of the declarations from earlier runs.
pub(super) trait Schedule {
    /// Why it may end the run once the unit is checked.
    type Stop;

    /// The runs of external declarations that may get a warning.
    fn lint_scope(&mut self, checked: Checked) -> Result<Vec<Range<usize>>, Self::Stop>;

    /// Learns from the reports of the checker and of the lints.
    fn learn(&mut self, _unit: Context, _reports: &[Report]) {}
}

/// The schedule that knows nothing.
pub(super) struct LintAll;

impl Schedule for LintAll {
    type Stop = Infallible;

    fn lint_scope(&mut self, checked: Checked) -> Result<Vec<Range<usize>>, Infallible> {
        let all = 0..checked.unit.tree.external_declarations().len();
        Ok(vec![all])
    }
}

impl Pipeline {
    /// The parser may hold tokens already, and may have read some.
    pub fn new(parser: Parser) -> Pipeline {
        Pipeline { parser, is_stuck: false, checker: None, prefix: Prefix::default(), checkpoint: None }
    }

    /// Runs all stages to the end of the unit.
    pub fn finish<S: Schedule>(
        mut self,
        compilation: &mut Compilation,
        directives: &mut Directives,
        repairer: &mut Repairer,
        schedule: &mut S,
    ) -> Result<Output, S::Stop> {
        self.prepare_for_repair(compilation);
        let taken_names = self.release_taken_names(compilation, directives);
        let Pipeline { parser, checker, prefix, checkpoint, .. } = self;

        // Tokens to a tree, with a repair for each syntax error.
        let mut parsed = repairer.parse(parser, compilation, directives);
        let is_intact = prefix.is_intact(&parsed) && directives.unknown_from.is_none();
        let (checker, checkpoint) = if is_intact { (checker, checkpoint) } else { (None, None) };
        let kept = checkpoint.zip(parsed.builder.take());

        // The tree's names, types and constants.
        let policies = directives.policies(compilation.options);
        let unit = Context::new(compilation, directives, &parsed.tree, &parsed.tokens, &policies);
        let (mut semantics, mut reports, checker) =
            checker.unwrap_or_else(|| Checker::new(unit)).finish(unit);
        reports.extend(taken_names);
        let suspended = kept.map(|(checkpoint, builder)| Suspended { checkpoint, prefix, builder, checker });

        // Warnings about valid C, from the lints that flags and pragmas turn on.
        let keeps_checkpoint = suspended.is_some();
        let scope = schedule.lint_scope(Checked {
            unit,
            semantics: &mut semantics,
            reports: &reports,
            keeps_checkpoint,
        })?;
        let lints = Lints::chosen(|kind| policies.wants(kind));
        reports.extend(lints.run(&scope, unit, semantics.model(&parsed.tree)));
        schedule.learn(unit, &reports);

        // A fragment lacks its declarations and its function, so only its syntax can be wrong.
        if compilation.options.surroundings.is_some() {
            reports.clear();
        }

        // Fixes for the checker's errors. Then reports become diagnostics.
        porting::suggest(&mut reports, unit, semantics.model(&parsed.tree), parsed.has_met_error);
        let reports = repairer.complete(reports, &parsed, compilation, directives);
        let mut diagnostics = conclude(compilation, reports, &policies);
        super::ignore_comments::obey(&mut diagnostics, compilation, directives, &policies);

        // What a link needs of the unit.
        let mut summary = None;
        if compilation.options.is_summarized
            && directives.unknown_from.is_none()
            && !diagnostics.iter().any(|it| it.kind.level == Level::Error)
        {
            let unit = Context::new(compilation, directives, &parsed.tree, &parsed.tokens, &policies);
            summary = Some(Summary::of(unit, semantics.model(&parsed.tree), directives));
        }
        Ok(Output { tokens: parsed.tokens, tree: parsed.tree, semantics, diagnostics, summary, suspended })
    }

    /// Adds tokens for a later step.
    pub fn append(&mut self, tokens: &[Token]) {
        self.parser.append(tokens);
    }

    /// Parses more tokens, up to the first syntax error. Then checks the finished declarations but the last, because
    /// a repair often reaches back into that one. `unit` gives the checker's view of a tree and its tokens.
    pub fn advance<'a>(
        &'a mut self,
        tokens: &[Token],
        unit: impl FnOnce(&'a Tree, &'a [Token]) -> Context<'a>,
    ) {
        self.parser.append(tokens);
        if self.is_stuck {
            return;
        }
        self.is_stuck = self.parser.advance(self.parser.len()) != Stop::Reached;
        let tree = self.parser.actions().tree();
        let unit = unit(tree, self.parser.consumed());
        let checker = self.checker.get_or_insert_with(|| Checker::for_growing_tree(unit));
        if let [finished @ .., last] = tree.external_declarations() {
            checker.advance(unit, finished.len());
            self.prefix.length = tree[*last].range.start as usize + 1;
        }
    }

    pub fn parser(&self) -> &Parser {
        &self.parser
    }

    /// Notes the present state, unless there has been a syntax error. `Suspended::rollback` returns to it.
    pub fn checkpoint(&mut self) {
        if let Some(checker) = &mut self.checker
            && !self.is_stuck
        {
            self.checkpoint =
                Some(Checkpoint { parser: self.parser.bookmark(), checker: checker.checkpoint() });
            self.prefix = Prefix::of(self.parser.consumed());
        }
    }

    /// If old code has a keyword of C23 as a name, starts again with that word read as a name.
    fn release_taken_names(&mut self, compilation: &Compilation, directives: &Directives) -> Vec<Report> {
        let parts = [self.parser.consumed(), self.parser.ahead()];
        let Some((tokens, reports)) = new_keywords::read_as_names(parts, compilation, directives) else {
            return Vec::new();
        };
        *self = Pipeline::new(parse::start(compilation, tokens));
        reports
    }

    fn prepare_for_repair(&mut self, compilation: &Compilation) {
        if compilation.reach == Reach::Stopped {
            // The tokens end in mid-air, so nothing can be said of them.
            *self = Pipeline::new(parse::start(compilation, Vec::new()));
        } else if self.checker.is_some()
            && self.checkpoint.is_none()
            && (self.is_stuck || !self.parser.simulator().can_shift(Terminal::END))
        {
            self.prefix = Prefix::of(&self.parser.consumed()[..self.prefix.length]);
        }
    }
}

/// Each stage's own note of its state.
struct Checkpoint {
    parser: Bookmark,
    checker: sema::Checkpoint,
}

/// What is left of a finished pipeline that has given its tokens, its tree and its semantics away.
pub(super) struct Suspended {
    checkpoint: Checkpoint,
    prefix: Prefix,
    builder: Builder,
    checker: sema::Suspended,
}

impl Suspended {
    /// The pipeline as it was at its checkpoint. Each stage cuts its own tables back, so nothing large is copied.
    pub fn rollback(
        self,
        compilation: &Compilation,
        tokens: Vec<Token>,
        tree: Tree,
        semantics: Semantics,
    ) -> Pipeline {
        let Suspended { mut checkpoint, prefix, builder, checker } = self;
        let parser = parse::resume(compilation, &checkpoint.parser, builder, tree, tokens);
        let mut checker = checker.resume(semantics);
        checker.rollback(checkpoint.checker);
        checkpoint.checker = checker.checkpoint();
        Pipeline { parser, is_stuck: false, checker: Some(checker), prefix, checkpoint: Some(checkpoint) }
    }
}

/// The first tokens of a unit. Their checksum is taken only if a repair may change them.
#[derive(Clone, Copy, Default)]
struct Prefix {
    length: usize,
    checksum: Option<u64>,
}

impl Prefix {
    fn of(tokens: &[Token]) -> Prefix {
        let mut hasher = FxHasher::default();
        for token in tokens {
            let word =
                token.symbol.index() as u64 ^ (token.kind as u64) << 32 ^ u64::from(token.flags.bits()) << 40;
            hasher.write_u64(word);
        }
        Prefix { length: tokens.len(), checksum: Some(hasher.finish()) }
    }

    /// Whether the parse has left them as they were.
    fn is_intact(self, parsed: &Parsed) -> bool {
        let Some(tokens) = parsed.tokens.get(..self.length) else { return false };
        parsed.outcome == Outcome::Accepted
            && (!parsed.has_met_error || self.checksum == Prefix::of(tokens).checksum)
    }
}
