//! Finds a header along the search path.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use rustc_hash::FxHashSet;

use super::bundled;
use super::files::installation;
use crate::base::digest::Digest;
use crate::base::source::Text;
use crate::preprocess::Files;
use crate::preprocess::conditionals::skips::Skips;
use crate::toolchain::options::Options;

#[derive(Debug)]
pub(in crate::preprocess) enum Folder {
    User(PathBuf),
    System(PathBuf),
    /// It holds Apple's frameworks, which may be the system's.
    Frameworks(PathBuf, bool),
    Bundled(bundled::Set),
    /// gcc's own headers, such as `<immintrin.h>`. It is looked for only when all else fails.
    Compiler,
}

/// A header that was found.
#[derive(Clone, Debug)]
pub(in crate::preprocess) struct Header {
    pub path: Arc<Path>,
    pub text: Arc<Text>,
    pub skips: Arc<Skips>,
    pub is_system: bool,
    /// Where `#include_next` goes on from.
    pub next_folder: usize,
}

/// Where a search starts.
#[derive(Clone, Copy)]
pub(in crate::preprocess) enum Start<'a> {
    /// `"name"`, in a file that lies in this folder.
    Beside(&'a Path),
    Angled,
    Next(usize),
}

pub(crate) struct Headers<'a> {
    options: &'a Options,
    files: &'a Files,
    folders: Vec<Folder>,
    /// How many of the folders serve only `"name"`.
    quote_count: usize,
}

impl<'a> Headers<'a> {
    pub fn new(options: &'a Options, files: &'a Files) -> Headers<'a> {
        let search = &options.search;
        let mut system: Vec<Folder> = search.system.iter().cloned().map(Folder::System).collect();
        system.extend(files.standard_folders(options));
        system.extend(search.last.iter().cloned().map(Folder::System));
        let [mut quote, mut user] = [&search.quote, &search.user]
            .map(|list| list.iter().cloned().map(Folder::User).collect::<Vec<_>>());
        // As in gcc, a folder keeps its first place, but `-I` leaves a system folder where it is.
        let drop_repeats = |folders: &mut Vec<Folder>, seen: &mut FxHashSet<PathBuf>| {
            folders.retain(|folder| match folder {
                Folder::User(path) | Folder::System(path) => seen.insert(files.true_path(path)),
                _ => true,
            })
        };
        if quote.len() + user.len() + search.system.len() + search.last.len() > 0 {
            let mut seen = FxHashSet::default();
            drop_repeats(&mut system, &mut seen);
            drop_repeats(&mut user, &mut seen.clone());
            if let Some(Folder::User(first)) = user.first()
                && search.quote.last().is_some_and(|last| files.true_path(last) == files.true_path(first))
            {
                quote.pop();
            }
            drop_repeats(&mut quote, &mut seen);
        }
        let frameworks =
            search.frameworks.iter().map(|(path, is_system)| Folder::Frameworks(path.clone(), *is_system));
        let quote_count = quote.len();
        let folders = quote.into_iter().chain(user).chain(frameworks).chain(system).collect();
        Headers { options, files, folders, quote_count }
    }

    /// One that has no folders to search.
    pub fn none(options: &'a Options) -> Headers<'a> {
        static NO_FILES: LazyLock<Files> = LazyLock::new(Files::default);
        Headers { options, files: &NO_FILES, folders: Vec::new(), quote_count: 0 }
    }

    /// The folders in the order of the search, each with what put it there.
    pub fn describe(&self) -> Vec<(String, &'static str)> {
        let search = &self.options.search;
        let shown = |path: &Path| path.display().to_string();
        let rows = self.folders.iter().filter_map(|folder| {
            Some(match folder {
                Folder::User(path) if search.quote.contains(path) => (shown(path), "-iquote"),
                Folder::User(path) => (shown(path), "-I"),
                Folder::Frameworks(path, _) => (shown(path), "frameworks"),
                Folder::System(path) if search.system.contains(path) => (shown(path), "-isystem"),
                Folder::System(path) if search.last.contains(path) => (shown(path), "-idirafter"),
                Folder::System(path) if self.options.answer.is_some() => {
                    (shown(path), "the compiler's answer")
                }
                Folder::System(path) => (shown(path), "the installation"),
                Folder::Bundled(_) => ("cfront's own headers".into(), "built in"),
                Folder::Compiler => (shown(&self.files.compiler_folder(self.options)?), "the installation"),
            })
        });
        let mut rows = Vec::from_iter(rows);
        rows.dedup();
        rows
    }

    /// A digest of all that `find` depends on besides its arguments and the files. There is none if some headers
    /// are in memory.
    pub fn digest(&self) -> Option<u64> {
        let mut digest = Digest::new();
        digest.add((self.quote_count, self.options.charset));
        for folder in &self.folders {
            digest.add(std::mem::discriminant(folder));
            match folder {
                Folder::User(path) | Folder::System(path) => digest.add(path.as_os_str()),
                Folder::Frameworks(path, is_system) => digest.add((path.as_os_str(), is_system)),
                Folder::Bundled(set) => digest.add(set.as_ptr()),
                Folder::Compiler => digest.add(installation(self.options)),
            }
        }
        self.options.memory_headers.is_empty().then(|| digest.finish())
    }

    /// A folder with the header's name does not end the search, but is the error if it fails.
    pub(in crate::preprocess) fn find(&self, name: &str, start: Start) -> io::Result<Option<Header>> {
        let mut folder_error = None;
        let mut read = |path: PathBuf, is_system: bool, next_folder| {
            let in_memory = self
                .options
                .memory_headers
                .iter()
                .rev()
                .find(|(key, _)| *key == path || key == Path::new(name));
            let text = match in_memory {
                Some((path, text)) => {
                    return Ok(Some(Header {
                        path: path.as_path().into(),
                        text: text.clone(),
                        skips: Arc::default(),
                        is_system: false,
                        next_folder,
                    }));
                }
                None if is_system => self.files.read(&path, None),
                None => self.files.read(&path, self.options.charset),
            };
            match text {
                Err(error) if error.kind() == ErrorKind::IsADirectory => {
                    folder_error = Some(error);
                    Ok(None)
                }
                text => text.map(|text| {
                    text.map(|(text, skips)| Header {
                        path: path.into(),
                        text,
                        skips,
                        is_system,
                        next_folder,
                    })
                }),
            }
        };
        let (beside, first) = match start {
            Start::Beside(folder) => (Some(folder), 0),
            Start::Angled => (None, self.quote_count),
            Start::Next(index) => (None, index),
        };
        let is_given = self.options.memory_headers.iter().any(|(key, _)| key == Path::new(name));
        let is_direct = Path::new(name).is_absolute() || is_given && !matches!(start, Start::Next(_));
        if let Some(folder) = beside.or(is_direct.then_some(Path::new("")))
            && let Some(header) = read(folder.join(name), false, 0)?
        {
            return Ok(Some(header));
        }
        for (index, folder) in self.folders.iter().enumerate().skip(first) {
            let found = match folder {
                Folder::User(folder) => read(folder.join(name), false, index + 1)?,
                Folder::System(folder) => read(folder.join(name), true, index + 1)?,
                Folder::Frameworks(folder, is_system) => match name.split_once('/') {
                    Some((framework, rest)) => read(
                        folder.join(format!("{framework}.framework/Headers/{rest}")),
                        *is_system,
                        index + 1,
                    )?,
                    None => None,
                },
                Folder::Bundled(set) => bundled::find(set, name).map(|text| {
                    let path = Path::new(bundled::FOLDER).join(name).into();
                    Header {
                        path,
                        text: Arc::new(Text::new(text)),
                        skips: Arc::default(),
                        is_system: true,
                        next_folder: index + 1,
                    }
                }),
                Folder::Compiler if bundled::find(bundled::FREESTANDING, name).is_some() => None,
                Folder::Compiler => match self.files.compiler_folder(self.options) {
                    Some(folder) => read(folder.join(name), true, index + 1)?,
                    None => None,
                },
            };
            if found.is_some() {
                return Ok(found);
            }
        }
        folder_error.map_or(Ok(None), Err)
    }

    /// The headers, and the folders with a `/` at their end, whose names start with the folder `prefix`.
    pub(in crate::preprocess) fn listing(&self, prefix: &str, start: Start) -> Vec<String> {
        let (beside, first) =
            if let Start::Beside(folder) = start { (Some(folder), 0) } else { (None, self.quote_count) };
        let mut folders = Vec::from_iter(beside.map(PathBuf::from));
        let mut names = Vec::new();
        for folder in &self.folders[first..] {
            match folder {
                Folder::User(path) | Folder::System(path) => folders.push(path.clone()),
                Folder::Compiler => folders.extend(self.files.compiler_folder(self.options)),
                Folder::Bundled(set) => {
                    let below = set.iter().filter_map(|(name, _)| name.strip_prefix(prefix));
                    names.extend(below.filter_map(|name| name.split_inclusive('/').next()).map(String::from));
                }
                Folder::Frameworks(..) => {}
            }
        }
        for entry in folders
            .iter()
            .flat_map(|folder| Path::new(".").join(folder).join(prefix).read_dir())
            .flatten()
            .flatten()
        {
            let name = entry.file_name().to_string_lossy().into_owned();
            if name.ends_with(".h") {
                names.push(name);
            } else if !name.starts_with('.') && entry.path().is_dir() {
                names.push(name + "/");
            }
        }
        names.sort();
        names.dedup();
        names
    }

    /// The headers that a misspelled `name` may have meant: the standard ones, then those of the user's
    /// own that are spelled like `stem`.
    pub(in crate::preprocess) fn known_names(&self, name: &str, stem: &str, start: Start) -> Vec<String> {
        let standard =
            [bundled::HOSTED, bundled::FREESTANDING].into_iter().flatten().map(|&(name, _)| name.to_string());
        let user = self
            .folders
            .iter()
            .filter_map(|folder| if let Folder::User(path) = folder { Some(&**path) } else { None });
        let beside = if let Start::Beside(folder) = start { Some(folder) } else { None };
        let parent = Path::new(name).parent().unwrap_or(Path::new(""));
        let mut own = Vec::new();
        for folder in beside.into_iter().chain(user) {
            own.extend(self.files.headers_like(folder, parent, stem));
        }
        own.sort();
        if self.options.search.has_library { standard.chain(own).collect() } else { own }
    }
}
