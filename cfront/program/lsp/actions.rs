//! Quick fixes, and the action that makes all sure ones.

use std::path::Path;

use cfront::{Certainty, Diagnostic, Fix, Severity, Unit};
use lsp_server::ResponseError;
use lsp_types::{CodeAction, CodeActionKind, CodeActionParams, CodeActionTriggerKind, Range};
use similar::{DiffTag, TextDiff};

use super::diagnostics::{converted, range_in};
use super::documents::key_of;
use super::errors::failed;
use super::positions::{Lines, Spot};
use super::workspace::Workspace;

fn title(fix: &Fix) -> String {
    let mut letters = fix.description.chars();
    match fix.certainty {
        Certainty::Sure => letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect(),
        _ => format!("Perhaps {}", fix.description),
    }
}

fn is_surely_mended(diagnostic: &Diagnostic) -> bool {
    diagnostic.severity() == Severity::Error
        && diagnostic.fixes().first().is_some_and(|fix| fix.certainty == Certainty::Sure)
}

impl Workspace {
    pub fn actions(&mut self, params: &CodeActionParams) -> Result<Vec<CodeAction>, ResponseError> {
        let path = key_of(params.text_document.uri.as_str());
        let unit = self.unit(&path)?;
        let diagnostics = self.diagnostics(&path)?;
        let only = params.context.only.as_deref();
        let is_wanted = |kind: &str| {
            only.is_none_or(|kinds| kinds.iter().any(|wanted| kind.starts_with(wanted.as_str())))
        };
        let mut actions = if is_wanted("quickfix") {
            self.quick_fixes(&path, &diagnostics, params.range)
        } else {
            Vec::new()
        };
        // It takes several checks, and some editors ask whenever the cursor moves.
        let is_asked =
            only.is_some() || params.context.trigger_kind != Some(CodeActionTriggerKind::AUTOMATIC);
        if is_wanted("source.fixAll") && is_asked && diagnostics.iter().any(is_surely_mended) {
            actions.extend(self.fix_all(&unit)?);
        }
        Ok(actions)
    }

    /// The fixes of the diagnostics that show on the lines of `range`.
    fn quick_fixes(&self, document: &Path, diagnostics: &[Diagnostic], range: Range) -> Vec<CodeAction> {
        let mut actions = Vec::new();
        let spots = &mut self.spots();
        for diagnostic in diagnostics {
            let is_there = |own: &Range| own.start.line <= range.end.line && range.start.line <= own.end.line;
            let Some(own) = range_in(document, diagnostic, spots).filter(is_there) else { continue };
            let shown = converted(diagnostic, own, spots, &self.documents);
            for fix in diagnostic.fixes() {
                let replacements = fix
                    .replacements
                    .iter()
                    .filter_map(|step| Some((spots.of(&step.place)?, step.text.as_str())));
                actions.push(CodeAction {
                    title: title(fix),
                    kind: Some(CodeActionKind::QUICKFIX),
                    diagnostics: Some(vec![shown.clone()]),
                    is_preferred: Some(fix.certainty == Certainty::Sure),
                    edit: Some(self.documents.edit(replacements)),
                    ..Default::default()
                });
            }
        }
        actions
    }

    fn fix_all(&self, unit: &Unit) -> Result<Option<CodeAction>, ResponseError> {
        let file = unit.main_file();
        let new = self.project.repaired_text(unit.path()).map_err(failed)?;
        let old = file.text();
        if old == new {
            return Ok(None);
        }
        let lines = Lines::new(file.text(), self.client.encoding);
        let diff = TextDiff::from_lines(old, &new);
        let starts = |slices: &[&str]| {
            Vec::from_iter([0].into_iter().chain(slices.iter().scan(0, |end, line| {
                *end += line.len();
                Some(*end)
            })))
        };
        let old_starts = starts(diff.old_slices());
        let new_starts = starts(diff.new_slices());
        let replacements = diff.ops().iter().filter(|step| step.tag() != DiffTag::Equal).map(|step| {
            let from = step.old_range();
            let to = step.new_range();
            let range = lines.range(old_starts[from.start]..old_starts[from.end], old);
            (
                Spot { path: file.canonical_path().into(), range },
                &new[new_starts[to.start]..new_starts[to.end]],
            )
        });
        Ok(Some(CodeAction {
            title: "Make all sure repairs".into(),
            kind: Some(CodeActionKind::SOURCE_FIX_ALL),
            edit: Some(self.documents.edit(replacements)),
            ..Default::default()
        }))
    }
}
