//! What the units of a project share: the files that have been read, unsaved buffers, and the toolchains.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, SystemTime};

use rustc_hash::FxHashMap;

use super::bundled;
use super::folders::{self, Toolchain};
use super::search::{Folder, Headers, Start};
use crate::base::source::{self, Charset, Text};
use crate::base::spelling;
use crate::preprocess::conditionals::skips::Skips;
use crate::toolchain::compilers::Compiler;
use crate::toolchain::options::{Feature, Options, Standard};

/// Some file systems round the time of a change down by so much.
const CLOCK_GRAIN: Duration = Duration::from_secs(2);

/// The headers that have been read, or found missing. The units of a project share one.
#[derive(Debug, Default)]
pub(crate) struct Files {
    texts: Mutex<FxHashMap<std::ffi::OsString, Cached>>,
    /// By true path. They stand in for what is on disk.
    buffers: Mutex<FxHashMap<PathBuf, Arc<Text>>>,
    toolchains: Mutex<FxHashMap<Installation, Arc<Toolchain>>>,
    /// Where gcc's own headers are.
    compiler_folders: Mutex<FxHashMap<Installation, Option<PathBuf>>>,
    true_paths: Mutex<FxHashMap<PathBuf, PathBuf>>,
    /// The headers in each folder, and those of them that are spelled like a missing one.
    listings: Mutex<FxHashMap<PathBuf, Arc<[String]>>>,
    alike: Mutex<FxHashMap<(PathBuf, PathBuf, String), Vec<String>>>,
    generation: Mutex<Generation>,
}

/// It stays the same as long as all that has been read still holds. No two projects share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Generation(u64);

impl Default for Generation {
    fn default() -> Generation {
        static MADE: AtomicU64 = AtomicU64::new(0);
        Generation(MADE.fetch_add(1, Ordering::Relaxed))
    }
}

/// All in the options that decides the standard folders.
type Installation = (&'static str, Compiler, bool, Option<String>, [Option<PathBuf>; 3]);

pub(in crate::preprocess) fn installation(options: &Options) -> Installation {
    let search = &options.search;
    let paths = [&search.root, &search.program, &search.gcc_prefix].map(Clone::clone);
    (options.target.triple, options.dialect.compiler, search.is_musl, search.specs.clone(), paths)
}

fn cached<K: Eq + std::hash::Hash, V: Clone>(
    cache: &Mutex<FxHashMap<K, V>>,
    key: K,
    find: impl FnOnce() -> V,
) -> V {
    locked(cache).entry(key).or_insert_with(find).clone()
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[derive(Clone, Debug)]
struct Cached {
    charset: Option<Charset>,
    /// `None` if there is no such file.
    content: Option<Shared>,
    /// When the disk was read. A buffer has no such time.
    read_at: Option<SystemTime>,
}

type Shared = (Arc<Text>, Arc<Skips>);

impl Cached {
    fn is_stale(&self, path: &Path) -> bool {
        let Some(read_at) = self.read_at else { return false };
        match (&self.content, path.metadata().ok().filter(|found| found.is_file())) {
            (Some((text, _)), Some(found)) => {
                let is_touched = found.modified().is_ok_and(|changed| changed + CLOCK_GRAIN >= read_at);
                found.len() != text.bytes().len() as u64
                    || is_touched && source::read(path).ok().is_none_or(|bytes| bytes != text.bytes())
            }
            (content, found) => content.is_some() != found.is_some(),
        }
    }
}

impl Files {
    /// The text, or `None` if there is no such file.
    pub(super) fn read(&self, path: &Path, charset: Option<Charset>) -> io::Result<Option<Shared>> {
        if let Some(cached) =
            locked(&self.texts).get(path.as_os_str()).filter(|cached| cached.charset == charset)
        {
            return Ok(cached.content.clone());
        }
        let read_at = Some(SystemTime::now());
        let content = match source::read(path) {
            Ok(bytes) => Some((Arc::new(Text::decode(bytes, charset)), Arc::default())),
            Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => None,
            Err(error) => return Err(error),
        };
        // The buffer is looked up under the lock, so that one that is set meanwhile is not missed.
        let mut texts = locked(&self.texts);
        let cached = match self.buffer(path) {
            Some(text) => Cached { charset, content: Some((text, Arc::default())), read_at: None },
            None => Cached { charset, content, read_at },
        };
        texts.insert(path.into(), cached.clone());
        Ok(cached.content)
    }

    pub fn buffer(&self, path: &Path) -> Option<Arc<Text>> {
        let buffers = locked(&self.buffers);
        // Comparing names is much cheaper than following links.
        buffers.keys().find(|known| known.file_name() == path.file_name())?;
        buffers.get(&source::true_path(path)).cloned()
    }

    /// Has `text` stand in for a file, or with `None` has the disk read again.
    pub fn set_buffer(&self, path: &Path, text: Option<Arc<Text>>) {
        let path = source::true_path(path);
        let mut texts = locked(&self.texts);
        if texts.extract_if(|known, _| Path::new(known).file_name() == path.file_name()).count() > 0 {
            self.outdate();
        }
        match text {
            Some(text) => locked(&self.buffers).insert(path, text),
            None => locked(&self.buffers).remove(&path),
        };
    }

    /// The headers in `folder/parent` whose names from `folder` on are near to `stem.h`.
    pub(super) fn headers_like(&self, folder: &Path, parent: &Path, stem: &str) -> Vec<String> {
        let path = Path::new(".").join(folder).join(parent);
        let list = || {
            let names = path.read_dir().into_iter().flatten().flatten().map(|entry| entry.file_name());
            names.filter_map(|name| name.into_string().ok()).filter(|name| name.ends_with(".h")).collect()
        };
        let is_near =
            |name: &String| name.strip_suffix(".h").and_then(|it| spelling::slips(stem, it)).is_some();
        let find = || {
            let names = cached(&self.listings, path.clone(), list);
            names
                .iter()
                .map(|name| parent.join(name).to_string_lossy().into_owned())
                .filter(is_near)
                .collect()
        };
        cached(&self.alike, (folder.into(), parent.into(), stem.into()), find)
    }

    pub fn generation(&self) -> Generation {
        *locked(&self.generation)
    }

    /// Notes that a file has changed which may have been read.
    pub fn outdate(&self) {
        *locked(&self.generation) = Generation::default();
    }

    /// Forgets the files that have changed, come or gone since they were looked for, and returns their paths.
    pub fn refresh(&self) -> Vec<PathBuf> {
        locked(&self.listings).clear();
        locked(&self.alike).clear();
        let known = locked(&self.texts).clone();
        let stale = known.into_iter().filter(|(path, cached)| cached.is_stale(path.as_ref()));
        stale
            .map(|(path, _)| path)
            .inspect(|path| drop(locked(&self.texts).remove(path)))
            .map(PathBuf::from)
            .collect()
    }

    /// What may follow `prefix` in an `#include`, in quotes if the file's own `folder` is given.
    pub fn header_names(&self, options: &Options, prefix: &str, folder: Option<&Path>) -> Vec<String> {
        Headers::new(options, self).listing(prefix, folder.map_or(Start::Angled, Start::Beside))
    }

    pub fn compiler_folder(&self, options: &Options) -> Option<PathBuf> {
        let find = || folders::gcc_folder(options).map(|folder| folder.join("include"));
        cached(&self.compiler_folders, installation(options), find)
    }

    pub fn true_path(&self, folder: &Path) -> PathBuf {
        cached(&self.true_paths, folder.into(), || folder.canonicalize().unwrap_or_else(|_| folder.into()))
    }

    /// The folders of the compiler and its C library, with the bundled headers where those are missing.
    pub(super) fn standard_folders(&self, options: &Options) -> Vec<Folder> {
        let system = |folders: &[PathBuf]| folders.iter().cloned().map(Folder::System).collect::<Vec<_>>();
        let frameworks = |folders: &[PathBuf]| {
            folders.iter().map(|folder| Folder::Frameworks(folder.clone(), true)).collect::<Vec<_>>()
        };
        let search = &options.search;
        let mut folders = Vec::new();
        if let Some(answer) = &options.answer {
            folders.extend(system(&answer.folders).into_iter().chain(frameworks(&answer.framework_folders)));
            return folders;
        }
        let toolchain =
            cached(&self.toolchains, installation(options), || Arc::new(Toolchain::find(options)));
        let is_installed = !toolchain.own.is_empty();
        if search.has_own {
            folders.extend(system(&toolchain.own));
            folders
                .extend((!is_installed || search.is_musl).then_some(Folder::Bundled(bundled::FREESTANDING)));
        }
        if search.has_library {
            folders.extend(system(&toolchain.library).into_iter().chain(frameworks(&toolchain.frameworks)));
        }
        if search.has_own && (!is_installed || search.is_musl) {
            folders.push(Folder::Compiler);
        }
        // A whole toolchain that lacks a header must not seem to have it.
        if search.has_library && (!is_installed || toolchain.library.is_empty() && !search.is_musl) {
            folders.push(Folder::Bundled(bundled::HOSTED));
        }
        if search.has_own
            && (options.dialect.standard >= Standard::C23 || options.dialect.allows(Feature::BIT_INT))
        {
            folders.push(Folder::Bundled(bundled::C23));
        }
        folders
    }
}
