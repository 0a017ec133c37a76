//! Names, types and constants: checks the constraints of C, one external declaration at a time.
//! It never changes the tree, and keeps what it finds in tables beside it.

#[macro_use]
mod check;

mod builtins;
mod constants;
pub(crate) mod model;
#[cfg(test)]
mod tests;

use crate::ast::{Declaration, Id, TokenRange, Tree};
use crate::base::diagnostic::{Kind, Policies, Report};
use crate::base::source::{FileId, SourceMap, Span};
use crate::compilation::{Compilation, expected_tokens};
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
        if self.lacks_header(position) {
            return kind.is_explained_by_header();
        }
        self.unknown_from.is_some() && kind.is_explained_by_later_header()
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
            let (_, body) = literal::split_quoted(token.spelling(self.names));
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
    state: State,
}

/// What the checker keeps for itself. Later stages read none of it.
struct State {
    reports: Vec<Report>,
    /// The unknown names that have been reported; a member has the type that lacks it.
    unknown: Vec<(Symbol, Option<Type>)>,
    /// What is wrong only if its function remains an inline definition.
    inline_faults: Vec<check::function::InlineFault>,
    named_constants: check::constexpr::Values,
    va_list: Type,
    /// Which of the pragmas are `#pragma pack`.
    packs: Vec<usize>,
    /// How many pragmas and external declarations it has been through.
    pragmas: usize,
    declarations: usize,
    scratch: Scratch,
}

/// A moment between two external declarations.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub(crate) struct Checkpoint {
    types: types::Mark,
    scopes: scope::Mark,
    facts: facts::Mark,
    entities: usize,
    reports: usize,
    unknown: usize,
    inline_faults: usize,
    named_constants: usize,
    packs: usize,
    pragmas: usize,
    declarations: usize,
}

/// What is left of a checker that has given its tables away.
pub(crate) struct Suspended {
    scopes: Scopes,
    state: State,
}

impl Suspended {
    /// The checker again. Only a rollback makes it fit for more declarations.
    pub fn resume(mut self, Semantics { types, entities, facts }: Semantics) -> Checker {
        self.scopes.entities = entities;
        Checker { types, scopes: self.scopes, facts, state: self.state }
    }
}

impl Checker {
    pub fn new(context: Context) -> Checker {
        Checker::with_room(context, context.tokens.len(), context.tree.expression_count())
    }

    /// For a unit that is still being parsed.
    pub fn for_growing_tree(context: Context) -> Checker {
        let tokens = expected_tokens(&context.sources.file(FileId::MAIN).text);
        Checker::with_room(context, tokens, Tree::expressions_for(tokens))
    }

    fn with_room(context: Context, tokens: usize, expressions: usize) -> Checker {
        let mut types = Types::new(context.options.target, context.options.dialect, tokens);
        let mut scopes = Scopes::new(context.names.len(), tokens);
        let va_list = builtins::types::declare(&mut types, &mut scopes, context.names, context.options);
        let mut state = State {
            reports: Vec::new(),
            unknown: Vec::new(),
            inline_faults: Vec::new(),
            named_constants: Default::default(),
            va_list,
            packs: Vec::new(),
            pragmas: 0,
            declarations: 0,
            scratch: Scratch::default(),
        };
        state.read_pragmas(context.pragmas);
        Checker { types, scopes, facts: Facts::new(tokens, expressions), state }
    }

    /// Checks the next external declaration, without its statements that end by the position `from`.
    pub fn external_declaration(&mut self, context: Context, id: Id<Declaration>, from: u32) {
        let mut pass = Pass::new(self, context);
        pass.skips_before = from;
        pass.declaration(id, false);
        self.state.declarations += 1;
    }

    /// Takes in what the next external declaration declares, without going into a function's body.
    pub fn outline(&mut self, context: Context, id: Id<Declaration>) {
        let mut pass = Pass::new(self, context);
        pass.skips_bodies = true;
        pass.declaration(id, false);
        self.state.declarations += 1;
    }

    /// The reports so far. Those that flags or pragmas turn off are not among them.
    pub fn reports(&self) -> &[Report] {
        &self.state.reports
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
            entities: self.scopes.entities.len(),
            reports: self.state.reports.len(),
            unknown: self.state.unknown.len(),
            inline_faults: self.state.inline_faults.len(),
            named_constants: self.state.named_constants.len(),
            packs: self.state.packs.len(),
            pragmas: self.state.pragmas,
            declarations: self.state.declarations,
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
        let state = &mut self.state;
        state.reports.truncate(checkpoint.reports);
        state.unknown.truncate(checkpoint.unknown);
        state.inline_faults.truncate(checkpoint.inline_faults);
        if state.named_constants.len() > checkpoint.named_constants {
            state.named_constants.retain(|(object, _), _| object.index() < checkpoint.entities);
        }
        state.packs.truncate(checkpoint.packs);
        state.pragmas = checkpoint.pragmas;
        state.declarations = checkpoint.declarations;
    }

    /// Goes on until it has checked the unit's first `count` external declarations.
    pub fn advance(&mut self, context: Context, count: usize) {
        self.state.read_pragmas(context.pragmas);
        let declarations = &context.tree.external_declarations()[self.state.declarations..count];
        let Some(&first) = declarations.first() else { return };
        let mut cursors = context.tree.cursors_at(context.tree[first].range.start);
        for &id in declarations {
            context.tree.preload(&mut cursors, context.tree[id].range.end);
            self.external_declaration(context, id, 0);
        }
    }

    /// Checks the remaining declarations, and then what needs the whole unit.
    pub fn finish(mut self, context: Context) -> (Semantics, Vec<Report>, Suspended) {
        self.advance(context, context.tree.external_declarations().len());
        Pass::new(&mut self, context).end_of_unit();
        let Checker { types, mut scopes, facts, state } = self;
        let entities = std::mem::take(&mut scopes.entities);
        (Semantics { types, entities, facts }, state.reports.clone(), Suspended { scopes, state })
    }
}

impl State {
    /// Takes in the pragmas that it has not seen.
    fn read_pragmas(&mut self, pragmas: &[Pragma]) {
        let new = self.pragmas..pragmas.len();
        self.packs.extend(new.filter(|&index| matches!(pragmas[index].effect, PragmaEffect::Pack(_))));
        self.pragmas = pragmas.len();
    }
}

/// Checks a whole unit.
pub(crate) fn check(context: Context) -> (Semantics, Vec<Report>) {
    let (semantics, reports, _) = Checker::new(context).finish(context);
    (semantics, reports)
}

/// Checks a unit again, to learn the types to which its values are assigned. Keeping them the first time would
/// cost every unit memory. The same input makes the same types, so they are valid in the first result too.
pub(crate) fn assigned_types(context: Context) -> Vec<(Id<crate::ast::Expr>, Type)> {
    let mut checker = Checker::new(context);
    checker.facts.assigned = Some(Vec::new());
    context.tree.external_declarations().iter().for_each(|&id| checker.external_declaration(context, id, 0));
    checker.facts.assigned.unwrap_or_default()
}
