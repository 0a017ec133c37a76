//! Rename. It makes the edits in a scratch project, checks each affected unit again, and refuses unless every name
//! there still stands for what it did.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};

use lsp_server::ResponseError;
use lsp_types::{RenameParams, TextDocumentPositionParams};
use serde_json::{Value, json};

use super::index::{Symbol, key_for};
use super::occurrences;
use super::positions::Spot;
use super::target::Target;
use super::transport::{self, Cancellation};
use super::workspace::{Cursor, Workspace, failed};
use crate::{Edits, Identity, Linkage, Place, Severity, SourceFile, TokenClass, Unit};

/// The places that a warning lists.
const MOST_SHOWN: usize = 5;

/// What must be the same before and after: the form of each node, which nodes name the same thing, the
/// constants, and the number of errors.
#[derive(PartialEq)]
struct Meaning(Vec<(&'static str, Option<usize>, Option<i128>)>, usize);

impl Meaning {
    fn of(unit: &Unit) -> Meaning {
        let mut numbers = HashMap::new();
        let nodes = unit.nodes().map(|node| {
            let next = numbers.len();
            let number = node.entity().map(|entity| *numbers.entry(entity).or_insert(next));
            (node.syntax().kind(), number, node.integer_value().filter(|_| node.children().len() == 0))
        });
        Meaning(
            nodes.collect(),
            unit.diagnostics().iter().filter(|it| it.severity() == Severity::Error).count(),
        )
    }
}

/// What has been gathered from the affected units.
#[derive(Default)]
struct Plan {
    edits: Edits,
    spots: HashSet<Spot>,
    /// The words with the old name, and those of them that stand for something. The others are in skipped lines,
    /// in a macro that nothing calls, or in an argument that a macro drops.
    words: HashSet<Spot>,
    read: HashSet<Spot>,
}

fn renamable(cursor: &Cursor) -> Result<(Target<'_>, Identity, Place), ResponseError> {
    let found = Target::at(&cursor.unit, cursor.offset)
        .and_then(|(target, place)| Some((target.identity()?, target, place)));
    let (identity, target, place) = found.ok_or_else(|| failed("there is nothing to rename here"))?;
    let is_foreign = match &target {
        Target::Entity(entity) => {
            entity.declarations().len() == 0 || entity.declarations().any(|node| node.is_in_system_header())
        }
        Target::Macro(definition) => definition.is_predefined || definition.place.is_in_system_header(),
        Target::Header(_) => true,
    };
    match is_foreign {
        true => Err(failed(format!("`{}` is not declared in this project's own files", place.text()))),
        false => Ok((target, identity, place)),
    }
}

/// The words `name` in a file, but for those in its comments and strings.
fn words(file: SourceFile<'_>, name: &str) -> Vec<Place> {
    let words = file.tokens().filter(|token| token.class == TokenClass::Identifier && token.text == name);
    words.map(|token| file.place(token.range)).collect()
}

impl Workspace {
    pub fn prepare_rename(&mut self, params: &TextDocumentPositionParams) -> Result<Value, ResponseError> {
        let cursor = self.cursor(params)?;
        let (_, _, place) = renamable(&cursor)?;
        Ok(json!(
            self.spots().of(&place).map(|spot| json!({ "range": spot.range, "placeholder": place.text() }))
        ))
    }

    pub fn rename(
        &mut self,
        params: &RenameParams,
        cancellation: &Cancellation,
    ) -> Result<Option<Value>, ResponseError> {
        let cursor = self.cursor(&params.text_document_position)?;
        let new = params.new_name.as_str();
        let (target, identity, place) = renamable(&cursor)?;
        let is_name = new.starts_with(|first: char| !first.is_numeric())
            && new.chars().all(|next| next.is_alphanumeric() || next == '_');
        if !is_name || cursor.unit.keywords().any(|keyword| keyword == new) {
            return Err(failed(format!("`{new}` cannot be a name")));
        }
        let mut paths = BTreeSet::from([cursor.path.clone()]);
        if !target.is_local() {
            if !self.index.is_whole() {
                return Ok(None);
            }
            paths.extend(self.index.units_naming(key_for(&identity)).map(PathBuf::from));
        }
        let is_external =
            matches!(target, Target::Entity(entity) if entity.linkage() == Some(Linkage::External));
        let is_rival = |symbol: &Symbol| {
            is_external && symbol.is_external && *symbol.name == *new && new != place.text()
        };
        if let Some(entry) = self.index.entries().find(|entry| entry.symbol.as_deref().is_some_and(is_rival))
        {
            return Err(failed(format!("`{new}` is already declared in {}", entry.spot.path.display())));
        }

        let mut plan = Plan::default();
        for path in &paths {
            cancellation.check()?;
            let unit = self.unit(path)?;
            self.gather(&unit, &identity, [place.text(), new], &mut plan)?;
        }
        self.verify(&paths, &plan.edits, new, cancellation)?;
        self.warn_of_unread(&plan, place.text());
        let mut spots = Vec::from_iter(plan.spots);
        spots.sort_by_key(Spot::order);
        Ok(Some(self.documents.edit(spots.into_iter().map(|spot| (spot, new)))))
    }

    fn gather(
        &self,
        unit: &Unit,
        identity: &Identity,
        [old, new]: [&str; 2],
        plan: &mut Plan,
    ) -> Result<(), ResponseError> {
        let mut named = Vec::new();
        let mut spots = self.spots();
        occurrences::find(
            unit,
            |file| !file.is_system(),
            |_, found| {
                let name = match &found.target {
                    Target::Entity(entity) => entity.name(),
                    Target::Macro(definition) => Some(definition.name),
                    Target::Header(_) => None,
                };
                named.extend((name == Some(old)).then_some(found));
            },
        );
        for found in named {
            let spot = spots.of(&found.place);
            plan.read.extend(spot.clone());
            if found.target.identity().as_ref() == Some(identity) {
                let why = if found.is_spelled { "is spelled in a system header" } else { "is made by `##`" };
                let spot = spot.filter(|_| found.is_spelled && !found.place.is_in_system_header());
                plan.spots.insert(spot.ok_or_else(|| failed(format!("{}: `{old}` {why}", found.place)))?);
                plan.edits.replace(&found.place, new).map_err(failed)?;
            }
        }
        let files = unit.files().filter(|file| !file.is_system() && file.text().contains(old));
        plan.words.extend(files.flat_map(|file| words(file, old)).filter_map(|place| spots.of(&place)));
        Ok(())
    }

    fn verify(
        &mut self,
        paths: &BTreeSet<PathBuf>,
        edits: &Edits,
        new: &str,
        cancellation: &Cancellation,
    ) -> Result<(), ResponseError> {
        let scratch = self.scratch_project()?;
        edits.paths().for_each(|path| scratch.set_buffer(path, edits.text(path).unwrap_or_default()));
        for path in paths {
            cancellation.check()?;
            let (before, after) = (self.unit(path)?, scratch.check(path).map_err(failed)?);
            if Meaning::of(&before) != Meaning::of(&after) {
                let is_new = |found: &&crate::Diagnostic| {
                    !before.diagnostics().iter().any(|old| old.message() == found.message())
                };
                let why = after
                    .diagnostics()
                    .iter()
                    .find(is_new)
                    .map(|found| format!(": {found}"))
                    .unwrap_or_default();
                return Err(failed(format!(
                    "renaming it to `{new}` would change the meaning of {}{why}",
                    file_name(path)
                )));
            }
        }
        Ok(())
    }

    fn warn_of_unread(&self, plan: &Plan, old: &str) {
        let mut unread: Vec<_> = plan.words.difference(&plan.read).collect();
        unread.sort_by_key(|spot| spot.order());
        let shown: Vec<_> = unread
            .iter()
            .take(MOST_SHOWN)
            .map(|spot| format!("{}:{}", file_name(&spot.path), spot.range.start.line + 1))
            .collect();
        if !unread.is_empty() {
            let more = if unread.len() > MOST_SHOWN {
                format!(" and {} more", unread.len() - MOST_SHOWN)
            } else {
                String::new()
            };
            transport::warn(format!(
                "`{old}` was not renamed where it is not compiled, as in skipped `#if` blocks: {}{more}",
                shown.join(", ")
            ));
        }
    }
}

fn file_name(path: &Path) -> impl std::fmt::Display {
    path.file_name().unwrap_or_default().display()
}
