//! Tells the user in which folders headers were found that no flag leads to.

use std::path::PathBuf;

use super::Console;

/// The folders, in the order in which the files of a run needed them.
#[derive(Default)]
pub(crate) struct Assumed(Vec<PathBuf>);

impl Assumed {
    pub fn add(&mut self, folders: Vec<PathBuf>) {
        for folder in folders {
            if !self.0.contains(&folder) {
                self.0.push(folder);
            }
        }
    }

    /// Prints them as flags that can be pasted into a shell.
    pub fn tell(&self, console: &mut Console) {
        let flags: Vec<String> = self.0.iter().map(|folder| format!("-I{}", folder.display())).collect();
        if !flags.is_empty()
            && let Ok(line) = shlex::try_join(flags.iter().map(String::as_str))
        {
            console.say(format_args!("cfront: assuming {line}"));
        }
    }
}
