//! Finds the options of a file. Its flags come from a database, then from cfront.toml, then from the settings.
//! The database is one that is named, or one that lies in or above the file's folder.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::config::{self, CONFIG_NAME, Config, Value};
use super::database::{self, Entry};
use super::entries::Database;
use super::file_cache::FileCache;
use super::input::is_standard_input;
use super::patterns::Patterns;
use super::query::Queries;
use super::{Error, Job, Settings, exclusion, paths};
use crate::base::source::true_path;
use crate::toolchain::options::{FlagList, Nearby, Options, Request};

/// Where a folder may keep its flags, in the order in which clangd looks.
pub(super) const FLAG_FILES: [&str; 3] =
    ["compile_commands.json", "build/compile_commands.json", "compile_flags.txt"];

const COMMAND_LINE: &str = "the command line";

/// All that a file's options are made of, besides the settings. Many files have the same.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Recipe {
    /// The flags of the database, and the folder that their paths start from.
    own: Vec<String>,
    own_folder: PathBuf,
    /// The same for cfront.toml.
    compiler: Option<Value>,
    configured: Vec<Value>,
    config_folder: PathBuf,
    nearby: Option<Arc<Nearby>>,
}

/// The settings of a run, and the files of settings and the compilers that it has met.
pub(super) struct Flags {
    pub settings: Settings,
    /// The patterns of the settings.
    pub exclude: Vec<Patterns>,
    queries: Queries,
    databases: FileCache<Database>,
    configs: FileCache<Config>,
    pub gitignores: FileCache<Patterns>,
    nearby: FxHashSet<Arc<Nearby>>,
    made: FxHashMap<Recipe, Arc<Options>>,
    /// The first value of a cfront.toml that has turned out to be wrong when it was used.
    wrong_value: Option<Error>,
    /// Whether the files were listed from a database, and whether code of the build is not among them.
    pub has_listed_database: bool,
    pub has_left_out_code: bool,
    /// A database that is asked before any other.
    pub named: Option<PathBuf>,
    /// For each database that was found, the flags that would name it, with the order in which they were found.
    pub found: FxHashMap<String, usize>,
}

impl Flags {
    pub fn new(settings: Settings) -> Result<Flags, Error> {
        Request::read(&[FlagList::new(&settings.flags, COMMAND_LINE)])?;
        Ok(Flags {
            exclude: exclusion::of_settings(&settings)?,
            queries: Queries::new(settings.query_drivers.clone()),
            settings,
            databases: FileCache::new(Database::read),
            configs: FileCache::new(Config::read),
            gitignores: FileCache::new(exclusion::read_gitignore),
            nearby: FxHashSet::default(),
            made: FxHashMap::default(),
            wrong_value: None,
            has_listed_database: false,
            has_left_out_code: false,
            named: None,
            found: FxHashMap::default(),
        })
    }

    /// The cfront.toml for the files in a folder, which is a true path.
    pub fn config(&mut self, folder: &Path) -> Result<Option<Arc<Config>>, Error> {
        if self.settings.finds_config { Config::nearest(folder, &mut self.configs) } else { Ok(None) }
    }

    /// Fails if a cfront.toml that was met so far is wrong. That is no fault of one file.
    pub fn check_configs(&self) -> Result<(), Error> {
        self.configs.error().or(self.wrong_value.clone()).map_or(Ok(()), Err)
    }

    /// Fails if the flags of the settings are wrong for a file or a folder that no database knows.
    pub fn check_settings(&mut self, path: &Path) -> Result<(), Error> {
        let folder = if path.is_dir() { true_path(path) } else { paths::located(path) };
        // They may need a compiler or a target that cfront.toml gives.
        if self.settings.database.is_some() || !matches!(self.config(&folder), Ok(None)) {
            return Ok(());
        }
        self.make(&Recipe::default()).map(drop).map_err(Error::new)
    }

    /// Forgets the files of settings that have changed, come or gone, and returns their paths.
    pub fn refresh(&mut self) -> Vec<PathBuf> {
        [self.databases.refresh(), self.configs.refresh(), self.gitignores.refresh()].concat()
    }

    /// Forgets what it has made of the files that it has read.
    pub fn forget_options(&mut self) {
        self.nearby.clear();
        self.made.clear();
        self.wrong_value = None;
    }

    /// The search for the headers of a file or a folder, if no database knows its flags.
    pub fn nearby(&mut self, path: &Path) -> Option<Arc<Nearby>> {
        if !self.settings.finds_headers || is_standard_input(path) {
            return None;
        }
        let is_folder = path.is_dir();
        let new = Nearby::new(if is_folder { path } else { path.parent().unwrap_or(path) }, is_folder);
        let nearby = self.nearby.get(&new).cloned().unwrap_or_else(|| Arc::new(new));
        self.nearby.insert(nearby.clone());
        Some(nearby)
    }

    /// The database that the settings or a cfront.toml name, or else the nearest one to a true path.
    pub fn database_for_folder(&mut self, folder: &Path) -> Option<PathBuf> {
        if let Some(path) = &self.settings.database {
            return Some(true_path(&database::file_at(path)));
        }
        let config = self.config(folder).ok().flatten();
        config.and_then(|config| config.database_path()).or_else(|| self.nearest_database(folder))
    }

    /// The nearest file of flags in or above a true path.
    fn nearest_database(&mut self, folder: &Path) -> Option<PathBuf> {
        if !self.settings.finds_database || self.settings.database.is_some() {
            return None;
        }
        let mut candidates = folder.ancestors().flat_map(|folder| FLAG_FILES.map(|name| folder.join(name)));
        candidates.find(|path| self.databases.get(path).is_some())
    }

    /// The database that gives the flags of a true path.
    fn database_for(&mut self, file: &Path, config: Option<&Config>) -> Result<Option<Arc<Database>>, Error> {
        let named = self.named.clone().and_then(|path| self.databases.get(&path)).transpose()?;
        if self.settings.database.is_some() || named.as_ref().is_some_and(|it| it.own_entry(file).is_some()) {
            return Ok(named);
        }
        if let Some(config) = config
            && let Some((value, path)) = config.database.as_ref().zip(config.database_path())
        {
            let shown = paths::from_here(&path);
            let advice = "have the build write it; `cfront init` says how";
            let missing =
                || Err(Error::new(format!("there is no database at `{}`; {advice}", shown.display())));
            let database = self.databases.get(&path).unwrap_or_else(missing);
            return database.map(Some).map_err(|error| self.blame(config, value, error.to_string()));
        }
        let nearest = self.nearest_database(file.parent().unwrap_or(file));
        Ok(nearest.and_then(|path| self.databases.get(&path)).transpose()?.or(named))
    }

    /// Whether a database has an entry of the file's own.
    pub fn is_built(&mut self, path: &Path) -> bool {
        let file = true_path(path);
        let config = self.config(&paths::located(path)).ok().flatten();
        matches!(self.database_for(&file, config.as_deref()), Ok(Some(database)) if database.own_entry(&file).is_some())
    }

    /// A file with the flags of its database. If it has none, its headers are looked for `nearby`.
    pub fn job(&mut self, path: PathBuf, nearby: &Option<Arc<Nearby>>) -> Job {
        let options = self.options(&path, nearby);
        Job::new(path, options)
    }

    fn options(&mut self, path: &Path, nearby: &Option<Arc<Nearby>>) -> Result<Arc<Options>, Error> {
        let file = paths::located(path);
        let config = self.config(file.parent().unwrap_or(&file))?;
        let is_configured = config.as_ref().is_some_and(|config| config.database.is_some());
        let is_sought = self.settings.finds_database || self.named.is_some() || is_configured;
        let true_file = if file.is_symlink() { true_path(&file) } else { file.clone() };
        let database = if is_sought && !is_standard_input(path) {
            self.database_for(&true_file, config.as_deref())?
        } else {
            None
        };

        if let Some(database) = database {
            let shown = paths::from_here(&database.path);
            let is_found = !is_configured && self.settings.database.is_none();
            if let Some(list) = &database.list {
                self.note_found(is_found, format!("@{}", shown.display()));
                let own_folder = shown.parent().unwrap_or(&shown).into();
                let recipe = Recipe { own: list.clone(), own_folder, ..Recipe::default() };
                return self.configured(recipe, &file, |reason| in_file("use the flags in", &shown, reason));
            }
            if let Some(entry) = database.own_entry(&true_file).or_else(|| database.nearest_entry(&true_file))
            {
                self.note_found(is_found, format!("-p {}", shown.display()));
                return self.entry_options(
                    entry,
                    entry.flags(&database.precompiled)?.unwrap_or_default(),
                    &file,
                );
            }
        }
        self.configured(Recipe { nearby: nearby.clone(), ..Recipe::default() }, &file, Error::new)
    }

    fn note_found(&mut self, is_found: bool, flag: String) {
        let next = self.found.len();
        if is_found {
            self.found.entry(flag).or_insert(next);
        }
    }

    /// The options for `file`, which has or borrows the flags `own` of an entry.
    pub fn entry_options(
        &mut self,
        entry: &Entry,
        own: Vec<String>,
        file: &Path,
    ) -> Result<Arc<Options>, Error> {
        let recipe = Recipe { own, own_folder: entry.directory.clone(), ..Recipe::default() };
        self.configured(recipe, file, |reason| in_file("use the command for", &entry.file, reason))
    }

    /// The options of a recipe with what cfront.toml says of `file`. `fail` words an error that is not of that.
    fn configured(
        &mut self,
        plain: Recipe,
        file: &Path,
        fail: impl FnOnce(String) -> Error,
    ) -> Result<Arc<Options>, Error> {
        let Some(config) = self.config(file.parent().unwrap_or(file))? else {
            return self.make(&plain).map_err(fail);
        };
        let recipe = Recipe {
            compiler: config.compiler.clone(),
            configured: config.flags_for(file),
            config_folder: config.shown_folder().into(),
            ..plain
        };
        let reason = match self.make(&recipe) {
            Ok(options) => return Ok(options),
            Err(reason) => reason,
        };

        // The value to blame is the first after which the same error appears.
        let mut is_same = |compiler: &Option<Value>, count: usize| {
            let configured = recipe.configured[..count].to_vec();
            let shorter = Recipe { compiler: compiler.clone(), configured, ..recipe.clone() };
            self.make(&shorter).err().as_ref() == Some(&reason)
        };
        let wrong = if is_same(&None, 0) {
            None
        } else if is_same(&recipe.compiler, 0) {
            recipe.compiler.as_ref()
        } else {
            let check =
                |flags: &[String]| if is_same(&recipe.compiler, flags.len()) { Err(()) } else { Ok(()) };
            config::first_wrong(&recipe.configured, check).map(|(value, ())| value)
        };
        Err(match wrong {
            Some(value) => self.blame(&config, value, reason),
            None => fail(reason),
        })
    }

    fn blame(&mut self, config: &Config, value: &Value, reason: String) -> Error {
        let error = config.error(value, reason);
        self.wrong_value.get_or_insert_with(|| error.clone());
        error
    }

    fn make(&mut self, recipe: &Recipe) -> Result<Arc<Options>, String> {
        if let Some(options) = self.made.get(recipe) {
            return Ok(options.clone());
        }
        let compiler = Vec::from_iter(recipe.compiler.iter().map(|name| format!("--compiler={}", name.text)));
        let unstable = &self.settings.unstable;
        // Of two flags that disagree the later holds, so a database's compiler wins over that of cfront.toml.
        let lists = [
            FlagList { flags: &compiler, folder: &recipe.config_folder, origin: CONFIG_NAME },
            FlagList { flags: &recipe.own, folder: &recipe.own_folder, origin: "the build's flags" },
            FlagList {
                flags: &config::texts(&recipe.configured),
                folder: &recipe.config_folder,
                origin: CONFIG_NAME,
            },
            FlagList {
                flags: &unstable.stored_flags,
                folder: &unstable.stored_folder,
                origin: "the baseline",
            },
            FlagList::new(&self.settings.flags, COMMAND_LINE),
        ];
        // A stored result must not depend on the machine.
        let request =
            if unstable.is_reproducible { Request::read(&lists) } else { Request::read_for_user(&lists) };
        let request = request.map_err(|error| error.to_string())?;
        let answer = self.queries.answer(&request).transpose()?;
        let mut options = request.settle(answer).map_err(|error| error.to_string())?;
        options.recovery = unstable.recovery.clone();
        options.is_reproducible = unstable.is_reproducible;
        options.search.nearby = recipe.nearby.clone();
        Ok(self.made.entry(recipe.clone()).or_insert(Arc::new(options)).clone())
    }
}

fn in_file(action: &'static str, path: &Path, reason: String) -> Error {
    Error::file(action, path)(io::Error::other(reason))
}
