//! Checks the declarations of a large file as the parser finishes them, in the time that it would spend
//! waiting for the preprocessor.

use std::hash::Hasher;

use rustc_hash::FxHasher;

use crate::ast::Tree;
use crate::base::diagnostic::{Policies, Report};
use crate::lex::Token;
use crate::parse::{Parsed, Parser};
use crate::preprocess::{Known, Pragma};
use crate::sema::{Checker, Context, Semantics};
use crate::toolchain::options::Options;

/// A checker that is ahead of the end of the parse.
pub(super) struct Ahead {
    checker: Option<Checker>,
    expected_tokens: usize,
    policies: Policies,
    /// How many pragmas and external declarations it has seen.
    pragmas: usize,
    declarations: usize,
    /// How many tokens it may have looked at, and their checksum if a repair may change them.
    tokens: usize,
    checksum: Option<u64>,
}

pub(super) fn checksum(tokens: &[Token]) -> u64 {
    let mut hasher = FxHasher::default();
    for token in tokens {
        let word =
            token.symbol.index() as u64 ^ (token.kind as u64) << 32 ^ u64::from(token.flags.bits()) << 40;
        hasher.write_u64(word);
    }
    hasher.finish()
}

impl Ahead {
    pub fn new(options: &Options, expected_tokens: usize) -> Ahead {
        let policies = Policies::new(&options.policy, []);
        Ahead {
            checker: None,
            expected_tokens,
            policies,
            pragmas: 0,
            declarations: 0,
            tokens: 0,
            checksum: None,
        }
    }

    /// Checks the finished declarations but the last, because a repair often reaches back into that one. The names
    /// are a copy in which none can be looked up by its spelling, which the checker does only at its start and end.
    pub fn follow(&mut self, parser: &Parser, Known { names, sources, pragmas }: Known, options: &Options) {
        let first = std::mem::replace(&mut self.pragmas, pragmas.len());
        for (position, change) in pragmas[first..].iter().filter_map(Pragma::policy_change) {
            self.policies.add(position, change);
        }
        let tree = parser.actions().tree();
        let tokens = parser.consumed();
        let policies = &self.policies;
        let context =
            Context { tree, tokens, names, sources, options, policies, pragmas, unknown_from: None };
        let checker = self.checker.get_or_insert_with(|| {
            Checker::with_room(
                Context { pragmas: &[], ..context },
                self.expected_tokens,
                Tree::expressions_for(self.expected_tokens),
            )
        });
        checker.add_pragmas(pragmas, first);
        if let [finished @ .., last] = &tree.external_declarations()[self.declarations..] {
            finished.iter().for_each(|&id| checker.external_declaration(context, id, 0));
            self.declarations += finished.len();
            self.tokens = tree[*last].range.start as usize + 1;
        }
    }

    /// Called once, if the parser will have to repair.
    pub fn expect_repairs(&mut self, parser: &Parser) {
        self.checksum = Some(checksum(&parser.consumed()[..self.tokens]));
    }

    /// Checks the rest. Gives nothing if the unit's beginning no longer means what it was taken to mean.
    pub fn finish(self, parsed: &Parsed, context: Context) -> Option<(Semantics, Vec<Report>)> {
        let tokens = parsed.tokens.get(..self.tokens)?;
        let is_intact =
            context.unknown_from.is_none() && self.checksum.is_none_or(|it| it == checksum(tokens));
        let (mut checker, rest) = self
            .checker
            .zip(parsed.tree.external_declarations().get(self.declarations..))
            .filter(|_| is_intact)?;
        checker.add_pragmas(context.pragmas, self.pragmas);
        checker.check_all(context, rest);
        Some(checker.finish(context))
    }
}
