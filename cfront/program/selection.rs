//! The arguments that choose files, and the project and the settings that they stand for.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use cfront::unstable::{self, CONFIG_NAME, true_path, usage_error};
use cfront::{Error, Project, Settings, Shard};
use clap::Args;

use crate::report::Console;

/// The starts of the flags that say where the headers are, and of the others that a database would give.
const FOLDER_FLAGS: &str = "-I -isystem -iquote -idirafter -isysroot -nostdinc --sysroot --include-directory";
const MEANING_FLAGS: &str = "-D -U -Wp, -std --std -ansi --ansi -include --include -imacros -m -target --target \
    -arch --arch --compiler";

/// Which files to work on, and how.
#[derive(Args)]
pub(super) struct Selection {
    /// Files, folders, or - for standard input; with -p, the part of the project to take. Under a cfront.toml, the
    /// default is what the build compiles, or else the present folder
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Take files and flags from this compile_commands.json, or from the one in this folder
    #[arg(short, long, value_name = "FILE")]
    pub project: Option<PathBuf>,
    /// Look neither for a compile_commands.json nor for headers that the flags do not lead to
    #[arg(long, conflicts_with = "project")]
    pub no_project: bool,
    /// Read no cfront.toml
    #[arg(long)]
    pub no_config: bool,
    /// Leave out the files and folders that match this pattern, as in a .gitignore
    #[arg(long, value_name = "PATTERN")]
    pub exclude: Vec<String>,
    /// Leave out excluded files even if they are named, as a commit hook needs
    #[arg(long)]
    pub force_exclude: bool,
    /// Work on N files at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// Take only the I-th of N parts of the files, counting from 1
    #[arg(long, value_name = "I/N")]
    pub shard: Option<Shard>,
    /// Run the compilers that match these patterns, to get their exact macros and folders
    #[arg(long, value_name = "GLOB", value_delimiter = ',')]
    pub query_driver: Vec<String>,
    /// How to get past a syntax error; all but cfront's own are there for comparison
    #[arg(long, value_name = "NAME", value_parser = ["cfront", "yayacc", "forward-move", "valid-pair", "panic"])]
    pub recovery: Option<String>,
}

impl Selection {
    /// Whether the user named one file, and not a set of them.
    pub fn is_one_file(&self) -> bool {
        self.project.is_none() && self.shard.is_none() && matches!(&self.paths[..], [path] if !path.is_dir())
    }

    pub fn settings(&self, flags: &[OsString]) -> Settings {
        let mut settings = settings(flags);
        let typed = &settings.flags[..typed(flags).len()];
        let has_any =
            |starts: &str| typed.iter().any(|flag| starts.split(' ').any(|start| flag.starts_with(start)));
        settings.finds_headers = !self.no_project && !has_any(FOLDER_FLAGS);
        settings.finds_database = settings.finds_headers && !has_any(MEANING_FLAGS);
        settings.query_drivers = self.query_driver.clone();
        settings.threads = self.jobs;
        settings.database = self.project.clone();
        settings.shard = self.shard;
        settings.finds_config = !self.no_config;
        settings.exclude = self.exclude.clone();
        settings.excludes_named_paths = self.force_exclude;
        unstable::settings(&mut settings).recovery = self.recovery.clone().filter(|name| name != "cfront");
        settings
    }

    /// The project of the files. It says which databases it has found for them.
    pub fn open(&self, settings: Settings, console: &mut Console) -> Result<Project, Error> {
        let has_config =
            || true_path(Path::new(".")).ancestors().any(|folder| folder.join(CONFIG_NAME).is_file());
        let project = if !self.paths.is_empty() || self.project.is_some() {
            Project::from_paths(&self.paths, settings)?
        } else if !self.no_config && has_config() {
            let mut project = Project::open_with(".", settings)?;
            unstable::retain(&mut project, |_| true)?;
            if project.unit_count()? == 0 && self.shard.is_none() {
                return Err(usage_error("there is no `.c` file in this folder that is not left out"));
            }
            project
        } else {
            return Err(usage_error("name a file or a folder, or a database with `-p`; `--help` says more"));
        };
        let found = unstable::found_flags(&project);
        if !found.is_empty() {
            console.remark(format_args!("cfront: using {}", found.join(" ")));
        }
        for notice in unstable::compiler_notices(&project) {
            console.remark(format_args!("cfront: {notice}"));
        }
        Ok(project.with_progress(console.progress()))
    }
}

/// The settings for gcc's flags alone.
pub(super) fn settings(flags: &[OsString]) -> Settings {
    let mut settings = Settings::default();
    settings.flags = flags.iter().map(|flag| flag.to_string_lossy().into_owned()).collect();
    unstable::settings(&mut settings).owns_process = true;
    settings
}

/// As `settings`, for a command that looks neither for a database nor for headers.
pub(super) fn settings_without_search(flags: &[OsString]) -> Settings {
    let mut settings = settings(flags);
    settings.finds_database = false;
    settings.finds_headers = false;
    settings
}

/// The flags that gcc's variables `CPATH` and `C_INCLUDE_PATH` stand for. An empty part is the present folder.
pub(super) fn from_environment() -> Vec<OsString> {
    let mut flags = Vec::new();
    for (variable, flag) in [("CPATH", "-I"), ("C_INCLUDE_PATH", "-isystem")] {
        let list = std::env::var_os(variable).filter(|list| !list.is_empty());
        for folder in list.iter().flat_map(std::env::split_paths) {
            flags.extend([
                flag.into(),
                if folder.as_os_str().is_empty() { ".".into() } else { folder.into() },
            ]);
        }
    }
    flags
}

/// The flags without those at their end that come from the environment.
pub(super) fn typed(flags: &[OsString]) -> &[OsString] {
    &flags[..flags.len().saturating_sub(from_environment().len())]
}

/// The one file of `ast` or `preprocess`.
#[derive(Args)]
pub(super) struct Source {
    /// A file, or - for standard input
    #[arg(value_name = "FILE")]
    pub path: PathBuf,
    /// Take its flags from this compile_commands.json, or from the one in this folder
    #[arg(short, long, value_name = "FILE")]
    project: Option<PathBuf>,
    /// Read no cfront.toml
    #[arg(long)]
    no_config: bool,
}

impl Source {
    pub fn open(&self, flags: &[OsString]) -> Result<Project, Error> {
        let mut settings = settings_without_search(flags);
        settings.finds_config = !self.no_config;
        match &self.project {
            Some(database) => {
                settings.database = Some(database.clone());
                Project::from_paths(Vec::<PathBuf>::new(), settings)
            }
            None => Project::from_paths([&self.path], settings),
        }
    }
}
