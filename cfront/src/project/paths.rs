//! Paths as they are shown to users.

use std::path::{Component, Path, PathBuf};

use crate::base::source::true_path;

/// The path without `.` parts, and relative if it lies below the present folder.
pub fn from_here(path: &Path) -> PathBuf {
    let here = if path.is_absolute() { std::env::current_dir().ok() } else { None };
    // On Windows, a true path starts with `\\?\`, and the present folder's name does not.
    let below_here =
        |here: PathBuf| path.strip_prefix(&here).or_else(|_| path.strip_prefix(true_path(&here))).ok();
    let below = here.and_then(below_here).or(path.strip_prefix(".").ok());
    below.unwrap_or(path).components().collect()
}

/// The path with `/` between its parts, on any system.
pub fn with_slashes(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

/// `src/a.c` for `build/../src/a.c`, unless a link makes that another file.
pub fn without_detours(path: &Path) -> PathBuf {
    let mut short = PathBuf::new();
    for part in path.components() {
        if part == Component::ParentDir && short.file_name().is_some() && !short.is_symlink() {
            short.pop();
        } else {
            short.push(part);
        }
    }
    short
}

/// The absolute path without detours. Links stay.
pub fn whole(path: &Path) -> PathBuf {
    without_detours(&std::path::absolute(path).unwrap_or_else(|_| path.into()))
}

/// The true path of a file's folder, with the file's own name. A link to a file thus lies where the link does.
pub(super) fn located(path: &Path) -> PathBuf {
    match (path.parent(), path.file_name()) {
        (Some(folder), Some(name)) => true_path(&Path::new(".").join(folder)).join(name),
        _ => true_path(path),
    }
}

/// Whether a folder is the top of a repository.
pub fn is_repository(folder: &Path) -> bool {
    crate::toolchain::options::is_repository(folder)
}

/// Whether a file is named as one that is included, and so may rely on its includer.
pub fn is_header(path: &Path) -> bool {
    path.extension().is_some_and(|end| end != "c" && end != "i")
}
