//! Patterns for paths, as in a .gitignore.

use std::path::{Path, PathBuf};

use ignore::gitignore::{Gitignore, GitignoreBuilder};

pub(super) struct Patterns {
    /// The true path of the folder that they start from.
    folder: PathBuf,
    matcher: Gitignore,
}

impl Patterns {
    /// Why a text is no pattern, if it is none.
    pub fn fault(pattern: &str) -> Option<String> {
        if pattern.starts_with("../") {
            return Some(format!("the pattern `{pattern}` leads out of its folder"));
        }
        let mut builder = GitignoreBuilder::new(".");
        let reason = match builder.allow_unclosed_class(false).add_line(None, pattern).err()? {
            ignore::Error::Glob { err, .. } => err,
            other => other.to_string(),
        };
        Some(format!("`{pattern}` is not a valid pattern: {reason}"))
    }

    /// One that is not valid matches nothing, as in git.
    pub fn new<'a>(folder: &Path, patterns: impl IntoIterator<Item = &'a str>) -> Patterns {
        let mut builder = GitignoreBuilder::new(".");
        for pattern in patterns {
            let _ = builder.add_line(None, pattern);
        }
        Patterns { folder: folder.into(), matcher: builder.build().unwrap_or_else(|_| Gitignore::empty()) }
    }

    /// As `new`, for patterns that a user has typed. There `./name` means `/name`.
    pub fn typed<'a>(folder: &Path, patterns: impl IntoIterator<Item = &'a str>) -> Patterns {
        Patterns::new(folder, patterns.into_iter().map(|it| if it.starts_with("./") { &it[1..] } else { it }))
    }

    /// What the last pattern that fits a true path says: `false` if it starts with `!`. The folders above the path
    /// do not count.
    pub fn verdict(&self, path: &Path, is_folder: bool) -> Option<bool> {
        if self.matcher.is_empty() || self.folder.starts_with(path) {
            return None;
        }
        let found = self.matcher.matched(path.strip_prefix(&self.folder).unwrap_or(path), is_folder);
        if found.is_none() { None } else { Some(found.is_ignore()) }
    }

    /// Whether they take a file, by its own name or by that of a folder above it.
    pub fn take(&self, file: &Path) -> bool {
        file.ancestors().find_map(|path| self.verdict(path, path != file)).unwrap_or(false)
    }
}
