//! Names, types and constants: checks the constraints of C, one external declaration at a time.
//! It never changes the tree, and keeps what it finds in tables beside it.

#[macro_use]
mod check;

mod builtins;
mod constants;
pub(crate) mod model;
mod resume;
#[cfg(test)]
mod tests;

use crate::ast::{Declaration, Id, TokenRange, Tree};
use crate::base::diagnostic::{Kind, Policies, Report};
use crate::base::source::{SourceMap, Span};
use crate::compilation::Compilation;
use crate::lex::{Names, Symbol, Token, literal};
use crate::preprocess::{Directives, Pragma, PragmaEffect};
use crate::toolchain::options::Options;
pub(crate) use builtins::library::header_of;
use check::pass::{Pass, Scratch};
pub(crate) use model::Model;
use model::facts::{self, Facts};
pub(crate) use model::facts::{Referent, Remark, Semantics};
use model::scope::{self, Scopes};
use model::types::{self, Type, Types};
pub(crate) use resume::Resumption;

/// What the checker reads. It borrows this for one call only, so it can run in mid-parse.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub tree: &'a Tree,
    /// They must reach at least to the end of the declaration that is checked.
    pub tokens: &'a [Token],
    pub names: &'a Names,
    pub sources: &'a SourceMap,
    pub options: &'a Options,
    pub policies: &'a Policies,
    pub pragmas: &'a [Pragma],
    pub unknown_from: Option<u32>,
}

impl<'a> Context<'a> {
    pub fn new(
        compilation: &'a Compilation,
        directives: &'a Directives,
        tree: &'a Tree,
        tokens: &'a [Token],
        policies: &'a Policies,
    ) -> Context<'a> {
        let Compilation { names, sources, options, .. } = compilation;
        let Directives { pragmas, unknown_from, .. } = directives;
        Context { tree, tokens, names, sources, options, policies, pragmas, unknown_from: *unknown_from }
    }

    /// Whether a header is missing before a position.
    #[inline]
    pub fn lacks_header(&self, position: u32) -> bool {
        self.unknown_from.is_some_and(|from| from <= position)
    }

    /// Whether a missing header could explain a finding.
    pub fn is_explicable(&self, kind: &Kind, position: u32) -> bool {
        match self.lacks_header(position) {
            true => kind.is_explained_by_header(),
            false => self.unknown_from.is_some() && kind.is_explained_by_later_header(),
        }
    }

    pub fn span(&self, range: TokenRange) -> Span {
        let last = range.end.max(range.start + 1) - 1;
        let [first, last] = [range.start, last].map(|at| self.tokens.get(at as usize).or(self.tokens.last()));
        first.zip(last).map(|(first, last)| first.span().to(last.span())).unwrap_or_default()
    }

    /// Whether a phrase holds a made-up or assumed name or value. One that lies deep inside a long
    /// phrase is not found, but gives the phrase the error type.
    pub fn has_placeholder(&self, range: TokenRange) -> bool {
        const NEAR: usize = 256;
        let tokens = self.tokens.get(range.positions()).unwrap_or_default();
        tokens.iter().take(NEAR).any(Token::is_unknown)
    }

    /// The bytes of a string literal, without the final zero.
    pub fn string_bytes(&self, range: TokenRange) -> Vec<u8> {
        let mut bytes = Vec::new();
        for token in self.tokens[range.positions()].iter().filter(|token| !token.is_assumed()) {
            let body = literal::split_quoted(token.spelling(self.names)).1;
            literal::decode(body, 1, |byte| bytes.push(byte as u8));
        }
        bytes
    }

    /// The bytes of a string literal before its first null character.
    pub fn c_string(&self, range: TokenRange) -> Vec<u8> {
        let mut bytes = self.string_bytes(range);
        bytes.truncate(memchr::memchr(0, &bytes).unwrap_or(bytes.len()));
        bytes
    }
}

/// All that lasts from one external declaration to the next.
pub(crate) struct Checker {
    types: Types,
    scopes: Scopes,
    facts: Facts,
    reports: Vec<Report>,
    /// The unknown names that have been reported; a member has the type that lacks it.
    unknown: Vec<(Symbol, Option<Type>)>,
    /// What is wrong only if its function remains an inline definition.
    inline_faults: Vec<check::function::InlineFault>,
    named_constants: check::constexpr::Values,
    va_list: Type,
    /// Which of the pragmas are `#pragma pack`.
    packs: Vec<usize>,
    scratch: Scratch,
}

/// A moment between two external declarations.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub(crate) struct Checkpoint {
    types: types::Mark,
    scopes: scope::Mark,
    facts: facts::Mark,
    reports: usize,
    unknown: usize,
    inline_faults: usize,
}

impl Checker {
    pub fn new(context: Context) -> Checker {
        Checker::with_room(context, context.tokens.len(), context.tree.expression_count())
    }

    /// For a tree that will grow to about so many tokens and expressions.
    pub fn with_room(context: Context, tokens: usize, expressions: usize) -> Checker {
        let mut types = Types::new(context.options.target, context.options.dialect, tokens);
        let mut scopes = Scopes::new(context.names.len(), tokens);
        let va_list =
            builtins::types::declare(&mut types, &mut scopes, context.names, &context.options.target);
        Checker {
            types,
            scopes,
            facts: Facts::new(tokens, expressions),
            reports: Vec::new(),
            unknown: Vec::new(),
            inline_faults: Vec::new(),
            named_constants: Default::default(),
            va_list,
            packs: packs(context.pragmas),
            scratch: Scratch::default(),
        }
    }

    /// Checks the next external declaration, without its statements that end by the position `from`.
    pub fn external_declaration(&mut self, context: Context, id: Id<Declaration>, from: u32) {
        let mut pass = Pass::new(self, context);
        pass.skips_before = from;
        pass.declaration(id, false);
    }

    /// Takes in what the next external declaration declares, without going into a function's body.
    pub fn outline(&mut self, context: Context, id: Id<Declaration>) {
        let mut pass = Pass::new(self, context);
        pass.skips_bodies = true;
        pass.declaration(id, false);
    }

    /// The reports so far. Those that flags or pragmas turn off are not among them.
    pub fn reports(&self) -> &[Report] {
        &self.reports
    }

    /// What it has found so far.
    pub fn model<'a>(&'a self, tree: &'a Tree) -> Model<'a> {
        Model { tree, types: &self.types, entities: &self.scopes.entities, facts: &self.facts }
    }

    /// Opens a checkpoint, which `rollback` closes. Checkpoints nest.
    pub fn checkpoint(&mut self) -> Checkpoint {
        let checkpoint = Checkpoint {
            types: self.types.mark(),
            scopes: self.scopes.mark(),
            facts: self.facts.mark(),
            reports: self.reports.len(),
            unknown: self.unknown.len(),
            inline_faults: self.inline_faults.len(),
        };
        self.types.tags.tags.guard();
        self.scopes.entities.guard();
        checkpoint
    }

    /// Forgets all that was checked since the checkpoint, at a cost in proportion to that.
    pub fn rollback(&mut self, checkpoint: Checkpoint) {
        self.types.rollback(checkpoint.types);
        self.scopes.rollback(checkpoint.scopes);
        self.facts.rollback(checkpoint.facts);
        self.reports.truncate(checkpoint.reports);
        self.unknown.truncate(checkpoint.unknown);
        self.inline_faults.truncate(checkpoint.inline_faults);
    }

    /// Takes in the pragmas from the index `first` on, which it has not seen.
    pub fn add_pragmas(&mut self, pragmas: &[Pragma], first: usize) {
        self.packs.extend(packs(&pragmas[first..]).into_iter().map(|index| first + index));
    }

    pub fn check_all(&mut self, context: Context, declarations: &[Id<Declaration>]) {
        let mut cursors =
            declarations.first().map_or([0; 4], |&id| context.tree.cursors_at(context.tree[id].range.start));
        for &id in declarations {
            context.tree.preload(&mut cursors, context.tree[id].range.end);
            self.external_declaration(context, id, 0);
        }
    }

    /// Makes the checks that need the whole unit.
    pub fn finish(mut self, context: Context) -> (Semantics, Vec<Report>) {
        Pass::new(&mut self, context).end_of_unit();
        let Checker { types, scopes, facts, reports, .. } = self;
        (Semantics { types, entities: scopes.entities, facts }, reports)
    }
}

fn packs(pragmas: &[Pragma]) -> Vec<usize> {
    (0..pragmas.len()).filter(|&index| matches!(pragmas[index].effect, PragmaEffect::Pack(_))).collect()
}

/// Checks a whole unit.
pub(crate) fn check(context: Context) -> (Semantics, Vec<Report>) {
    let mut checker = Checker::new(context);
    checker.check_all(context, context.tree.external_declarations());
    checker.finish(context)
}

/// Checks a unit again, to learn the types to which its values are assigned. Keeping them the first time would
/// cost every unit memory. The same input makes the same types, so they are valid in the first result too.
pub(crate) fn assigned_types(context: Context) -> Vec<(Id<crate::ast::Expr>, Type)> {
    let mut checker = Checker::new(context);
    checker.facts.assigned = Some(Vec::new());
    context.tree.external_declarations().iter().for_each(|&id| checker.external_declaration(context, id, 0));
    checker.facts.assigned.unwrap_or_default()
}
