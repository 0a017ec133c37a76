//! Reads a cfront.toml. It holds only flags and paths, so it can neither start a program nor cause a write.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::file_cache::FileCache;
use super::patterns::Patterns;
use super::{Error, database, paths};
use crate::base::source::{self, Text};
use crate::base::spelling;
use crate::toolchain::options::{FlagList, Request, takes_value};

/// The name of a project's file of settings.
pub const CONFIG_NAME: &str = "cfront.toml";
const KEYS: [&str; 6] = ["flags", "compiler", "database", "exclude", "link", "override"];
const OVERRIDE_KEYS: [&str; 2] = ["paths", "flags"];

/// A string of the file, with the line to name if it turns out to be wrong.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Value {
    pub text: String,
    pub line: u32,
}

struct Override {
    paths: Patterns,
    flags: Vec<Value>,
}

pub(super) struct Config {
    /// The file as it is shown.
    path: PathBuf,
    /// The true path of its folder.
    pub folder: PathBuf,
    /// The top of its repository, or else its folder.
    pub top: PathBuf,
    flags: Vec<Value>,
    pub compiler: Option<Value>,
    pub database: Option<Value>,
    pub exclude: Patterns,
    pub links: bool,
    overrides: Vec<Override>,
}

fn error_at(path: &Path, line: u32, message: impl std::fmt::Display) -> Error {
    Error::new(format!("{}:{line}: {message}", path.display()))
}

pub(super) fn texts(values: &[Value]) -> Vec<String> {
    values.iter().map(|value| value.text.clone()).collect()
}

/// The first flag with which `check` fails, given those before it. A flag and its value count as one.
pub(super) fn first_wrong<E>(
    flags: &[Value],
    mut check: impl FnMut(&[String]) -> Result<(), E>,
) -> Option<(&Value, E)> {
    let all = texts(flags);
    let mut start = 0;
    while start < all.len() {
        let end = all.len().min(start + 1 + usize::from(takes_value(all[start].as_ref())));
        if let Err(error) = check(&all[..end]) {
            return Some((&flags[start], error));
        }
        start = end;
    }
    None
}

impl Config {
    /// The nearest one in or above a true path.
    pub fn nearest(folder: &Path, cache: &mut FileCache<Config>) -> Result<Option<Arc<Config>>, Error> {
        folder.ancestors().find_map(|folder| cache.get(&folder.join(CONFIG_NAME))).transpose()
    }

    pub fn read(true_path: &Path) -> Result<Config, Error> {
        let path = paths::from_here(true_path);
        let text = Text::decode(source::read(true_path).map_err(Error::file("read", &path))?, None);
        let reader = Reader { path: &path, folder: true_path.parent().unwrap_or(true_path), text: &text };
        let table = DeTable::parse(text.as_str()).map_err(|error| {
            reader.error(
                error.span().unwrap_or_default().start,
                format!("this is not TOML: {}", error.message()),
            )
        })?;
        let table = table.get_ref();
        reader.check_keys(table, &KEYS)?;
        let string = |key| table.get(key).map(|value| reader.string(key, value)).transpose();
        Ok(Config {
            flags: reader.flags(table)?,
            compiler: string("compiler")?,
            database: string("database")?,
            exclude: reader.patterns(table, "exclude")?,
            links: reader.switch(table, "link")?,
            overrides: reader.overrides(table)?,
            folder: reader.folder.into(),
            top: reader
                .folder
                .ancestors()
                .find(|folder| paths::is_repository(folder))
                .unwrap_or(reader.folder)
                .into(),
            path,
        })
    }

    /// The folder that its relative paths start from, as it is shown.
    pub fn shown_folder(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }

    /// The flags for a true path: the common ones, then those of each override that takes it.
    pub fn flags_for(&self, file: &Path) -> Vec<Value> {
        let overrides = self.overrides.iter().filter(|it| it.paths.take(file));
        self.flags.iter().chain(overrides.flat_map(|it| &it.flags)).cloned().collect()
    }

    pub fn database_path(&self) -> Option<PathBuf> {
        let named = self.folder.join(&self.database.as_ref()?.text);
        Some(paths::without_detours(&database::file_at(&named)))
    }

    pub fn error(&self, value: &Value, message: impl std::fmt::Display) -> Error {
        error_at(&self.path, value.line, message)
    }
}

/// Turns the tables of one file into checked values.
struct Reader<'a> {
    path: &'a Path,
    folder: &'a Path,
    text: &'a Text,
}

impl Reader<'_> {
    fn line(&self, offset: usize) -> u32 {
        let (line, _) = self.text.line_and_column(offset);
        line
    }

    fn error(&self, offset: usize, message: String) -> Error {
        error_at(self.path, self.line(offset), message)
    }

    fn check_keys(&self, table: &DeTable, known: &[&str]) -> Result<(), Error> {
        let unknown = table.keys().filter(|key| !known.contains(&key.get_ref().as_ref()));
        let Some(key) = unknown.min_by_key(|key| key.span().start) else { return Ok(()) };
        let name: &str = key.get_ref();
        let advice = if KEYS.contains(&name) {
            "it must stand before the first `[[override]]`".to_string()
        } else if let Some(near) = spelling::nearest(name, known.iter().copied()) {
            format!("did you mean `{near}`?")
        } else {
            format!("the keys here are `{}`", known.join("`, `"))
        };
        Err(self.error(key.span().start, format!("unknown key `{name}`; {advice}")))
    }

    fn string(&self, key: &str, value: &Spanned<DeValue>) -> Result<Value, Error> {
        let start = value.span().start;
        match value.get_ref().as_str() {
            Some("") => Err(self.error(start, format!("`{key}` has an empty string"))),
            Some(text) => Ok(Value { text: text.into(), line: self.line(start) }),
            None => Err(self.error(
                start,
                format!("`{key}` needs a string in quotes, and has this {}", value.get_ref().type_str()),
            )),
        }
    }

    fn switch(&self, table: &DeTable, key: &str) -> Result<bool, Error> {
        let Some(value) = table.get(key) else { return Ok(false) };
        value
            .get_ref()
            .as_bool()
            .ok_or_else(|| self.error(value.span().start, format!("`{key}` needs `true` or `false`")))
    }

    fn strings(&self, table: &DeTable, key: &str) -> Result<Vec<Value>, Error> {
        let Some(value) = table.get(key) else { return Ok(Vec::new()) };
        let Some(items) = value.get_ref().as_array() else {
            let example =
                value.get_ref().as_str().map_or(vec!["…"], |text| text.split_whitespace().collect());
            let message = format!("`{key}` needs a list of strings, such as `{key} = {example:?}`");
            return Err(self.error(value.span().start, message));
        };
        items.iter().map(|item| self.string(key, item)).collect()
    }

    fn flags(&self, table: &DeTable) -> Result<Vec<Value>, Error> {
        let flags = self.strings(table, "flags")?;
        // `"-Wall -Wextra"` would pass as one warning that cfront does not have.
        let is_joined = |flag: &&Value| flag.text.contains(" -") && !flag.text.starts_with("-D");
        if let Some(flag) = flags.iter().find(is_joined) {
            let parts = Vec::from_iter(flag.text.split_whitespace());
            return Err(error_at(
                self.path,
                flag.line,
                format!("each flag needs a string of its own, as in `{parts:?}`"),
            ));
        }
        let check = |flags: &[String]| {
            Request::read(&[FlagList { flags, folder: self.folder, origin: CONFIG_NAME }]).map(drop)
        };
        if check(&texts(&flags)).is_err()
            && let Some((flag, error)) = first_wrong(&flags, check)
        {
            return Err(error_at(self.path, flag.line, error));
        }
        Ok(flags)
    }

    fn patterns(&self, table: &DeTable, key: &str) -> Result<Patterns, Error> {
        let patterns = self.strings(table, key)?;
        for pattern in &patterns {
            if let Some(fault) = Patterns::fault(&pattern.text) {
                return Err(error_at(self.path, pattern.line, fault));
            }
        }
        Ok(Patterns::typed(self.folder, patterns.iter().map(|pattern| pattern.text.as_str())))
    }

    fn overrides(&self, table: &DeTable) -> Result<Vec<Override>, Error> {
        let Some(value) = table.get("override") else { return Ok(Vec::new()) };
        let wrong_form =
            || self.error(value.span().start, "write `[[override]]`, with two pairs of brackets".into());
        let mut overrides = Vec::new();
        for item in value.get_ref().as_array().ok_or_else(wrong_form)?.iter() {
            let table = item.get_ref().as_table().ok_or_else(wrong_form)?;
            self.check_keys(table, &OVERRIDE_KEYS)?;
            if let Some(key) = OVERRIDE_KEYS.iter().find(|key| !table.contains_key(**key)) {
                return Err(self.error(item.span().start, format!("this `[[override]]` lacks `{key}`")));
            }
            overrides.push(Override { paths: self.patterns(table, "paths")?, flags: self.flags(table)? });
        }
        Ok(overrides)
    }
}
