//! An editor's schedule: checks an edited file again without reading its headers again.
//!
//! The *preamble* is the run of `#include` lines that opens the file. The first check takes a checkpoint at its end.
//! While the preamble's text stays the same, each later check rolls back to there and reads only the rest.

use std::convert::Infallible;
use std::ops::Range;
use std::sync::Arc;

use super::driver::{Checked, Pipeline, Schedule, Suspended};
use super::{Analysis, overlapped};
use crate::ast::{Declarator, TokenRange};
use crate::base::diagnostic::Report;
use crate::base::names::{Names, Symbol};
use crate::base::source::{self, FileId, Text};
use crate::compilation::{Compilation, Reach};
use crate::lex::{Token, TokenKind};
use crate::lints::runs_of;
use crate::preprocess::{Directives, Files, Pause, preamble_end};
use crate::repair::Repairer;
use crate::sema::model::scope::Linkage;
use crate::sema::{Context, Model};
use crate::toolchain::options::Options;

/// By so many bytes the file may grow before it is checked from its start again.
const ROOM: usize = 1 << 20;

type Outcome = (Analysis, Option<Box<Preamble>>);

/// All that it takes to go back to the end of a preamble.
pub(crate) struct Preamble {
    headers: Headers,
    pipeline: Suspended,
}

/// The state of the preprocessor at the end of a preamble, and what is known of its declarations.
struct Headers {
    /// In bytes of the main file.
    end: usize,
    longest_text: usize,
    names: Names,
    sources: source::Mark,
    reports: Vec<Report>,
    pause: Pause,
    /// By external declaration, whether the first check had no report on it. It is `None` until then.
    was_quiet: Option<Vec<bool>>,
    /// The names that the rest of the file declares again, and which declarations use one of them.
    redeclared: Vec<Symbol>,
    uses_redeclared: Vec<bool>,
}

impl Preamble {
    /// Checks a unit, and keeps its preamble if that parses. Gives nothing for a unit without a
    /// preamble, or whose own text is most of the work.
    pub fn analyse(mut compilation: Compilation, files: &Files) -> Option<Outcome> {
        let text = compilation.sources.file(FileId::MAIN).text.clone();
        if overlapped::is_large(&text) {
            return None;
        }
        let end = preamble_end(text.as_str(), compilation.rules())?;
        compilation.sources.leave_room(ROOM);
        let (mut pipeline, paused) = overlapped::feed(&mut compilation, |compilation, deliver| {
            Pause::reach(end, compilation, files, overlapped::BATCH, deliver)
        });
        let (pause, directives) = paused?;
        let parser = pipeline.parser();
        let last = parser.token(parser.len().checked_sub(1)?)?;
        if !matches!(last.kind, TokenKind::Semicolon | TokenKind::RightBrace) {
            return None;
        }
        let headers = Headers {
            end,
            longest_text: text.as_str().len() + ROOM,
            names: compilation.names.clone(),
            sources: compilation.sources.mark(),
            reports: compilation.reports.clone(),
            pause,
            was_quiet: None,
            redeclared: Vec::new(),
            uses_redeclared: vec![false; parser.actions().tree().external_declarations().len()],
        };
        if compilation.reach == Reach::Whole {
            pipeline.checkpoint();
        }
        Some(headers.check_rest(pipeline, compilation, directives, files))
    }

    /// Checks a new text of the file that `earlier` is of. Gives nothing if it has another preamble.
    pub fn resume(
        self,
        earlier: Analysis,
        text: &Arc<Text>,
        options: &Options,
        files: &Files,
    ) -> Option<Outcome> {
        let Preamble { headers, pipeline } = self;
        let Analysis { keywords, mut sources, rules, directives, tokens, tree, semantics, .. } = earlier;
        let old = sources.file(FileId::MAIN).text.as_str();
        let new = text.as_str();
        let is_same =
            preamble_end(new, rules) == Some(headers.end) && old[..headers.end] == new[..headers.end];
        if !is_same || new.len() > headers.longest_text || text.is_binary() {
            return None;
        }
        sources.rollback(&headers.sources, text.clone());
        let names = headers.names.clone();
        let reports = headers.reports.clone();
        let compilation = Compilation { options, names, keywords, sources, reports, reach: Reach::Whole };
        let pipeline = pipeline.rollback(&compilation, tokens, tree, semantics);
        Some(headers.check_rest(pipeline, compilation, directives, files))
    }
}

impl Headers {
    fn check_rest(
        mut self,
        mut pipeline: Pipeline,
        mut compilation: Compilation,
        earlier: Directives,
        files: &Files,
    ) -> Outcome {
        let (tokens, mut directives) = self.pause.go_on(earlier, &mut compilation, files);
        pipeline.append(&tokens);
        let Ok(mut output) =
            pipeline.finish(&mut compilation, &mut directives, &mut Repairer::new(files), &mut self);
        let preamble = output.suspended.take().map(|pipeline| Box::new(Preamble { headers: self, pipeline }));
        (Analysis::new(compilation, directives, output), preamble)
    }

    /// A later declaration can give a name an attribute or a length, which changes what is said of its earlier uses.
    fn find_users_of_redeclared(&mut self, unit: Context, model: Model) {
        let tree = unit.tree;
        let externals = &tree.external_declarations()[..self.uses_redeclared.len()];
        let end = externals.last().map_or(0, |&id| tree[id].range.end);
        let later =
            tree.within::<Declarator>(TokenRange::new(end, u32::MAX)).filter_map(|id| model.declared(id));
        let linked = later.map(|id| &model.entities[id]).filter(|entity| entity.linkage != Linkage::None);
        let known = 1..self.names.len();
        let names = Vec::from_iter(
            linked.map(|entity| entity.name.symbol).filter(|name| known.contains(&name.index())),
        );
        if names != self.redeclared {
            let mut is_among = vec![false; known.end];
            names.iter().for_each(|name| is_among[name.index()] = true);
            let is_use = |token: &Token| is_among.get(token.symbol.index()) == Some(&true);
            let users =
                externals.iter().map(|&id| unit.tokens[tree[id].range.positions()].iter().any(is_use));
            self.uses_redeclared = users.collect();
            self.redeclared = names;
        }
    }
}

impl Schedule for Headers {
    type Stop = Infallible;

    fn lint_scope(
        &mut self,
        Checked { unit, semantics, keeps_checkpoint, .. }: Checked,
    ) -> Result<Vec<Range<usize>>, Infallible> {
        let all = 0..unit.tree.external_declarations().len();
        if !keeps_checkpoint {
            return Ok(vec![all]);
        }
        self.find_users_of_redeclared(unit, semantics.model(unit.tree));
        let was_quiet = self.was_quiet.as_deref().unwrap_or_default();
        Ok(runs_of(all.filter(|&index| was_quiet.get(index) != Some(&true) || self.uses_redeclared[index])))
    }

    fn learn(&mut self, unit: Context, reports: &[Report]) {
        self.was_quiet.get_or_insert_with(|| {
            let mut quiet = Vec::from_iter(self.uses_redeclared.iter().map(|is_user| !is_user));
            let externals = unit.tree.external_declarations();
            for report in reports {
                let index = externals.partition_point(|&id| unit.tree[id].range.end <= report.position);
                if let Some(quiet) = quiet.get_mut(index) {
                    *quiet = false;
                }
            }
            quiet
        });
    }
}
