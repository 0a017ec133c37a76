//! Finds a header that no flag leads to, in the tree of folders around the files that are checked.

use std::collections::VecDeque;
use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::base::source::true_path;

/// The folders that are listed, the shallowest first: for a set of files, and for a hint about one.
const MOST_FOLDERS: usize = 20_000;
const MOST_FOLDERS_FOR_HINT: usize = 200;

#[derive(Debug)]
pub(crate) struct Nearby {
    /// The folder that is checked, or that of the one file.
    folder: PathBuf,
    /// Whether a header that is found is included. If not, the error only names its folder.
    pub is_used: bool,
    /// The folders that hold a file of each name. They are listed when the first header is missed.
    holders: OnceLock<FxHashMap<OsString, Vec<PathBuf>>>,
}

impl Nearby {
    pub fn new(folder: &Path, is_used: bool) -> Nearby {
        Nearby { folder: folder.into(), is_used, holders: OnceLock::new() }
    }

    /// The top of the repository. Outside any, one file is taken to belong to the present folder.
    fn root(&self) -> PathBuf {
        let folder = true_path(&Path::new(".").join(&self.folder));
        let is_top = |top: &&Path| [".git", ".hg", ".svn", ".jj"].iter().any(|name| top.join(name).exists());
        let here = Some(true_path(Path::new("."))).filter(|here| !self.is_used && folder.starts_with(here));
        folder.ancestors().find(is_top).map(PathBuf::from).or(here).unwrap_or(folder)
    }

    fn list(&self) -> FxHashMap<OsString, Vec<PathBuf>> {
        let mut holders = FxHashMap::<_, Vec<_>>::default();
        let mut pending = VecDeque::from([self.root()]);
        for _ in 0..if self.is_used { MOST_FOLDERS } else { MOST_FOLDERS_FOR_HINT } {
            let Some(folder) = pending.pop_front() else { break };
            let mut entries: Vec<_> = folder.read_dir().into_iter().flatten().flatten().collect();
            entries.sort_by_key(|entry| entry.file_name());
            for entry in
                entries.iter().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."))
            {
                if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    pending.push_back(entry.path());
                } else {
                    holders.entry(entry.file_name()).or_default().push(folder.clone());
                }
            }
        }
        holders
    }

    /// The folder for `-I` under which `includer` finds the header `name`, if one fits better than all others.
    /// `assumed` are the folders that the unit has used so far.
    pub fn folder_for(&self, name: &str, includer: &Path, assumed: &[PathBuf]) -> Option<PathBuf> {
        let name: PathBuf = Path::new(name).components().filter(|part| *part != Component::CurDir).collect();
        let holders = self.holders.get_or_init(|| self.list()).get(name.file_name()?)?;
        let below = name.parent()?;
        let fitting = holders.iter().filter(|holder| holder.ends_with(below));
        let folders: Vec<&Path> =
            fitting.filter_map(|holder| holder.ancestors().nth(below.components().count())).collect();
        let includer = true_path(includer);
        // A folder above the includer, or the `include` folder of one, belongs to the same project as it.
        let owner = |folder: &Path| {
            let top = match folder.parent() {
                Some(parent) if folder.ends_with("include") => parent,
                _ => folder,
            };
            includer.starts_with(top).then(|| top.components().count())
        };
        let fit = |folder: &Path| (assumed.iter().any(|known| true_path(known) == folder), owner(folder));
        let best = folders.iter().map(|folder| fit(folder)).max()?;
        let [folder] = folders.into_iter().filter(|folder| fit(folder) == best).collect::<Vec<_>>()[..]
        else {
            return None;
        };
        Some(relative(folder))
    }
}

/// A true path as it is reached from the present folder, if that takes at most three steps up.
fn relative(folder: &Path) -> PathBuf {
    let here = true_path(Path::new("."));
    let way = |(steps, top): (usize, &Path)| {
        // All paths share the root, so a way through it is no shorter.
        top.parent()?;
        let rest = folder.strip_prefix(top).ok()?;
        Some(std::iter::repeat_n(Component::ParentDir, steps).chain(rest.components()).collect::<PathBuf>())
    };
    let path = here.ancestors().take(4).enumerate().find_map(way).unwrap_or_else(|| folder.into());
    if path.as_os_str().is_empty() { ".".into() } else { path }
}
