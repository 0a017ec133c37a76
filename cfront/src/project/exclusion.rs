//! Decides which files a project leaves out: by patterns of its settings and its cfront.toml, and by .gitignore.

use std::path::Path;

use super::Error;
use super::flags::Flags;
use super::patterns::Patterns;
use super::settings::Settings;
use crate::base::source::{self, Text, true_path};

/// The patterns that the settings give.
pub(super) fn of_settings(settings: &Settings) -> Result<Vec<Patterns>, Error> {
    let unstable = &settings.unstable;
    let lists = [(Path::new(""), &settings.exclude), (&*unstable.stored_folder, &unstable.stored_exclude)];
    let mut all = Vec::new();
    for (folder, patterns) in lists.into_iter().filter(|(_, patterns)| !patterns.is_empty()) {
        if let Some(fault) = patterns.iter().find_map(|pattern| Patterns::fault(pattern)) {
            return Err(Error::new(fault));
        }
        all.push(Patterns::typed(
            &true_path(&Path::new(".").join(folder)),
            patterns.iter().map(String::as_str),
        ));
    }
    Ok(all)
}

pub(super) fn read_gitignore(path: &Path) -> Result<Patterns, Error> {
    let text = Text::decode(source::read(path).map_err(Error::file("read", path))?, None);
    Ok(Patterns::new(path.parent().unwrap_or(path), text.as_str().lines()))
}

/// All paths here are true paths.
impl Flags {
    /// Whether a pattern names this very file or folder.
    pub fn is_excluded(&mut self, path: &Path, is_folder: bool) -> bool {
        let is_named = |patterns: &Patterns| patterns.verdict(path, is_folder) == Some(true);
        if self.exclude.iter().any(is_named) {
            return true;
        }
        matches!(self.config(path.parent().unwrap_or(path)), Ok(Some(config)) if is_named(&config.exclude))
    }

    /// Whether a pattern names a file or a folder above it. What holds `wanted` is not left out.
    pub fn is_left_out(&mut self, file: &Path, wanted: Option<&Path>) -> bool {
        let mut below =
            file.ancestors().take_while(|path| !wanted.is_some_and(|wanted| wanted.starts_with(path)));
        below.any(|path| self.is_excluded(path, path != file))
    }

    /// Whether the walk of a folder passes over one of its entries.
    pub fn is_passed_over(&mut self, path: &Path, is_folder: bool) -> bool {
        self.is_excluded(path, is_folder) || self.is_ignored_by_git(path, is_folder)
    }

    /// Under a cfront.toml, the .gitignore files count up to the top of the repository. The nearest one decides.
    fn is_ignored_by_git(&mut self, path: &Path, is_folder: bool) -> bool {
        let parent = path.parent().unwrap_or(path);
        let Ok(Some(config)) = self.config(parent) else { return false };
        let mut folders = parent.ancestors().take_while(|folder| folder.starts_with(&config.top));
        let verdict =
            |folder: &Path| self.gitignores.get(&folder.join(".gitignore"))?.ok()?.verdict(path, is_folder);
        folders.find_map(verdict).unwrap_or(false)
    }
}
