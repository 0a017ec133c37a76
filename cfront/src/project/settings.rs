//! What a user of the library can choose about a project.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::str::FromStr;

use super::Error;

/// How a [`Project`](crate::Project) is opened.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// gcc's flags for every file. They come after the file's own.
    pub flags: Vec<String>,
    /// The patterns of `--query-driver`: the compilers that may be run to get their macros and folders.
    pub query_drivers: Vec<String>,
    /// How many files are checked at once. By default it is one for each core.
    pub threads: Option<NonZeroUsize>,
    /// A compile_commands.json, or its folder, that gives the files and their flags. This is `-p`.
    pub database: Option<PathBuf>,
    /// The part of the files to take.
    pub shard: Option<Shard>,
    /// Patterns as in a .gitignore, for the files to leave out. They start from the present folder.
    pub exclude: Vec<String>,
    /// Whether a file that is named is left out too if a pattern fits it. By default it is checked.
    pub excludes_named_paths: bool,
    /// Whether the cfront.toml in or above a file's folder is obeyed. By default it is.
    pub finds_config: bool,
    /// Whether a file's flags are looked for in and above its folder. By default they are.
    pub finds_database: bool,
    /// Whether a header that no flag leads to is looked for in the folders nearby. By default it is.
    pub finds_headers: bool,
    /// Whether a [`Diagnosis`](crate::Diagnosis) lists the headers that were read. By default it does not.
    pub lists_headers: bool,
    pub(crate) unstable: UnstableSettings,
}

/// The settings that only cfront's own programs use.
#[derive(Clone, Debug, Default)]
pub struct UnstableSettings {
    /// The engine's strategy to use in place of cfront's own repair.
    pub recovery: Option<String>,
    /// The macros for the file's name and for the time have fixed values.
    pub is_reproducible: bool,
    /// The project may change how the whole process allocates memory.
    pub owns_process: bool,
    /// The flags and the patterns that a corpus baseline holds, and the folder that they start from.
    pub stored_flags: Vec<String>,
    pub stored_exclude: Vec<String>,
    pub stored_folder: PathBuf,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            flags: Vec::new(),
            query_drivers: Vec::new(),
            threads: None,
            database: None,
            shard: None,
            exclude: Vec::new(),
            excludes_named_paths: false,
            finds_config: true,
            finds_database: true,
            finds_headers: true,
            lists_headers: false,
            unstable: UnstableSettings::default(),
        }
    }
}

/// One of several parts of a list of files. `"2/3".parse()` gives the second file and every third after it.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    number: usize,
    count: usize,
}

impl Shard {
    /// Whether it has the item at this index of the whole list.
    pub fn contains(self, index: usize) -> bool {
        index % self.count == self.number - 1
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Shard, Error> {
        if let Some((number, count)) = text.split_once('/')
            && let (Ok(number), Ok(count)) = (number.parse(), count.parse())
            && (1..=count).contains(&number)
        {
            return Ok(Shard { number, count });
        }
        Err(Error::new("expected I/N, with I from 1 to N"))
    }
}
