//! Tells the user in which folders headers were found that no flag leads to.

use std::path::PathBuf;

use rustc_hash::FxHashSet;

use super::Console;

/// The `pretty` format names so many.
const MOST_SHOWN: usize = 20;

#[derive(Default)]
pub(crate) struct Assumed {
    /// In the order in which the files of a run needed them.
    folders: Vec<PathBuf>,
    known: FxHashSet<PathBuf>,
}

impl Assumed {
    pub fn add(&mut self, folders: Vec<PathBuf>) {
        self.folders.extend(folders.into_iter().filter(|folder| self.known.insert(folder.clone())));
    }

    /// Prints them as flags that can be pasted into a shell.
    pub fn tell(&self, console: &mut Console, is_brief: bool) {
        let shown = self.folders.iter().take(if is_brief { MOST_SHOWN } else { usize::MAX });
        let flags: Vec<String> = shown.map(|folder| format!("-I{}", folder.display())).collect();
        if !flags.is_empty()
            && let Ok(line) = shlex::try_join(flags.iter().map(String::as_str))
        {
            match self.folders.len() - flags.len() {
                0 => console.remark(format_args!("cfront: assuming {line}")),
                more => console.remark(format_args!("cfront: assuming {line} and {more} more")),
            }
        }
    }
}
