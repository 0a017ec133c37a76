//! Rename. It makes the edits in a scratch project, checks each affected unit again, and refuses unless every name
//! there still stands for what it did.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};

use cfront::{Edits, Identity, Linkage, Place, Severity, SourceFile, TokenClass, Unit};
use lsp_server::ResponseError;
use lsp_types::{PrepareRenameResponse, RenameParams, TextDocumentPositionParams, WorkspaceEdit};

use super::errors::failed;
use super::index::{Symbol, key_for};
use super::occurrences;
use super::positions::Spot;
use super::referent::Referent;
use super::transport::{self, Cancellation};
use super::workspace::{Cursor, Workspace};

/// The places that a warning lists.
const MOST_SHOWN: usize = 5;

/// What must be the same before and after: the form of each node, which nodes name the same thing, the
/// constants, and the number of errors.
#[derive(PartialEq)]
struct Meaning {
    nodes: Vec<NodeMeaning>,
    errors: usize,
}

#[derive(PartialEq)]
struct NodeMeaning {
    kind: &'static str,
    /// Entities are numbered in the order in which they are met.
    entity: Option<usize>,
    constant: Option<i128>,
}

impl Meaning {
    fn of(unit: &Unit) -> Meaning {
        let mut numbers = HashMap::new();
        let nodes = unit.nodes().map(|node| {
            let next = numbers.len();
            NodeMeaning {
                kind: node.syntax().kind(),
                entity: node.entity().map(|entity| *numbers.entry(entity).or_insert(next)),
                constant: if node.children().len() == 0 { node.integer_value() } else { None },
            }
        });
        let errors = unit.diagnostics().iter().filter(|it| it.severity() == Severity::Error).count();
        Meaning { nodes: nodes.collect(), errors }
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

fn renamable(cursor: &Cursor) -> Result<(Referent<'_>, Identity, Place), ResponseError> {
    let found = Referent::at(&cursor.unit, cursor.offset)
        .and_then(|(referent, place)| Some((referent.identity()?, referent, place)));
    let (identity, referent, place) = found.ok_or_else(|| failed("there is nothing to rename here"))?;
    let is_foreign = match &referent {
        Referent::Entity(entity) => {
            entity.declarations().len() == 0 || entity.declarations().any(|node| node.is_in_system_header())
        }
        Referent::Macro(definition) => definition.is_predefined || definition.place.is_in_system_header(),
        Referent::Header(_) => true,
    };
    if is_foreign {
        return Err(failed(format!("`{}` is not declared in this project's own files", place.text())));
    }
    Ok((referent, identity, place))
}

/// The words `name` in a file, but for those in its comments and strings.
fn words(file: SourceFile<'_>, name: &str) -> Vec<Place> {
    let words = file.tokens().filter(|token| token.class == TokenClass::Identifier && token.text == name);
    words.map(|token| file.place(token.range)).collect()
}

impl Workspace {
    pub fn prepare_rename(
        &mut self,
        params: &TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>, ResponseError> {
        let cursor = self.cursor(params)?;
        let (_, _, place) = renamable(&cursor)?;
        let Some(Spot { range, .. }) = self.spots().of(&place) else { return Ok(None) };
        Ok(Some(PrepareRenameResponse::RangeWithPlaceholder { range, placeholder: place.text().into() }))
    }

    pub fn rename(
        &mut self,
        params: &RenameParams,
        cancellation: &Cancellation,
    ) -> Result<Option<WorkspaceEdit>, ResponseError> {
        let cursor = self.cursor(&params.text_document_position)?;
        let new = params.new_name.as_str();
        let (referent, identity, place) = renamable(&cursor)?;
        let is_name = new.starts_with(|first: char| !first.is_numeric())
            && new.chars().all(|next| next.is_alphanumeric() || next == '_');
        if !is_name || cursor.unit.keywords().any(|keyword| keyword == new) {
            return Err(failed(format!("`{new}` cannot be a name")));
        }
        let mut paths = BTreeSet::from([cursor.path.clone()]);
        if !referent.is_local() {
            if !self.index.is_whole() {
                return Ok(None);
            }
            paths.extend(self.index.units_naming(key_for(&identity)).map(PathBuf::from));
        }
        let is_external =
            matches!(referent, Referent::Entity(entity) if entity.linkage() == Some(Linkage::External));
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
                let name = match &found.referent {
                    Referent::Entity(entity) => entity.name(),
                    Referent::Macro(definition) => Some(definition.name),
                    Referent::Header(_) => None,
                };
                if name == Some(old) {
                    named.push(found);
                }
            },
        );
        for found in named {
            let spot = spots.of(&found.place);
            plan.read.extend(spot.clone());
            if found.referent.identity().as_ref() == Some(identity) {
                let why = if found.is_spelled { "is spelled in a system header" } else { "is made by `##`" };
                match spot {
                    Some(spot) if found.is_spelled && !found.place.is_in_system_header() => {
                        plan.spots.insert(spot)
                    }
                    _ => return Err(failed(format!("{}: `{old}` {why}", found.place))),
                };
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
            let before = self.unit(path)?;
            let after = scratch.check(path).map_err(failed)?;
            if Meaning::of(&before) != Meaning::of(&after) {
                let is_new = |found: &&cfront::Diagnostic| {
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
