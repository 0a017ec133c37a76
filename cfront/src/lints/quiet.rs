//! Spares the lints the headers of a file that is checked again and again.

use std::ops::Range;

use crate::ast::{Declarator, TokenRange};
use crate::base::diagnostic::Report;
use crate::lex::{Symbol, Token};
use crate::sema::model::scope::Linkage;
use crate::sema::{self, Model};

/// Which of a unit's first external declarations are known to give no warning.
pub(crate) struct Quiet {
    declarations: Vec<bool>,
    is_known: bool,
    /// How many names those declarations can use.
    names: usize,
    /// Those of the names that the last check found declared again, and which declarations use them.
    redeclared: (Vec<Symbol>, Vec<bool>),
}

/// The runs of external declarations that the lints must look at.
pub(super) type Scope = [Range<usize>];

/// The runs that these external declarations form.
pub(crate) fn runs_of(indexes: impl Iterator<Item = usize>) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for index in indexes {
        match runs.last_mut().filter(|last| last.end == index) {
            Some(last) => last.end += 1,
            None => runs.push(index..index + 1),
        }
    }
    runs
}

impl Quiet {
    /// For so many declarations and names, which stay the same from one check to the next.
    pub fn new(declarations: usize, names: usize) -> Quiet {
        let redeclared = (Vec::new(), vec![false; declarations]);
        Quiet { declarations: vec![true; declarations], is_known: false, names, redeclared }
    }

    /// Has `run` look at all that may give a warning, and learns from its first reports what does not.
    pub(super) fn spare(
        &mut self,
        unit: sema::Context,
        model: Model,
        run: impl FnOnce(&Scope) -> Vec<Report>,
    ) -> Vec<Report> {
        let tree = unit.tree;
        let externals = unit.tree.external_declarations();
        self.find_users_of_redeclared(unit, model);
        let both = self.declarations.iter().zip(&self.redeclared.1);
        let mut quiet: Vec<bool> = both.map(|(&was_quiet, &is_user)| was_quiet && !is_user).collect();
        if self.is_known {
            return run(&runs_of((0..externals.len()).filter(|&index| quiet.get(index) != Some(&true))));
        }
        let reports = run(std::slice::from_ref(&(0..externals.len())));
        for report in &reports {
            let declaration = externals.partition_point(|&id| tree[id].range.end <= report.position);
            quiet.get_mut(declaration).into_iter().for_each(|quiet| *quiet = false);
        }
        self.declarations = quiet;
        self.is_known = true;
        reports
    }

    /// A later declaration can give a name an attribute or a length, which changes what is said of its earlier uses.
    fn find_users_of_redeclared(&mut self, unit: sema::Context, model: Model) {
        let tree = unit.tree;
        let externals = &unit.tree.external_declarations()[..self.declarations.len()];
        let end = externals.last().map_or(0, |&id| tree[id].range.end);
        let later =
            tree.within::<Declarator>(TokenRange::new(end, u32::MAX)).filter_map(|id| model.declared(id));
        let linked = later.map(|id| &model.entities[id]).filter(|entity| entity.linkage != Linkage::None);
        let names =
            linked.map(|entity| entity.name.symbol).filter(|name| (1..self.names).contains(&name.index()));
        let names = Vec::from_iter(names);
        if names != self.redeclared.0 {
            let mut is_among = vec![false; self.names];
            names.iter().for_each(|name| is_among[name.index()] = true);
            let is_use = |token: &Token| is_among.get(token.symbol.index()) == Some(&true);
            let users =
                externals.iter().map(|&id| unit.tokens[tree[id].range.positions()].iter().any(is_use));
            self.redeclared = (names, users.collect());
        }
    }
}
