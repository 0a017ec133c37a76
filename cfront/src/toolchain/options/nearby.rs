//! Finds a header that no flag leads to, in the tree of folders around the files that are checked.

use std::collections::{BTreeSet, VecDeque};
use std::ffi::OsString;
use std::hash::{Hash, Hasher};
use std::path::{Component, Path, PathBuf};
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::base::source::true_path;

/// The folders that are listed, the shallowest first: for a set of files, and for a hint about one.
const MOST_FOLDERS: usize = 20_000;
const MOST_FOLDERS_FOR_HINT: usize = 200;

/// Whether a folder is the top of a repository.
pub(crate) fn is_repository(folder: &Path) -> bool {
    [".git", ".hg", ".svn", ".jj"].iter().any(|name| folder.join(name).exists())
}

/// Two are equal if they would find the same.
#[derive(Debug)]
pub(crate) struct Nearby {
    /// The true path of the folder that is searched.
    root: PathBuf,
    /// Whether a header that is found is included. If not, the error only names its folder.
    pub is_used: bool,
    /// The folders that hold a file of each name, sorted by their paths read backwards. They are listed when the
    /// first header is missed.
    holders: OnceLock<FxHashMap<OsString, Vec<PathBuf>>>,
}

impl PartialEq for Nearby {
    fn eq(&self, other: &Nearby) -> bool {
        self.root == other.root && self.is_used == other.is_used
    }
}

impl Eq for Nearby {}

impl Hash for Nearby {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.root.hash(state);
    }
}

fn backwards(path: &Path) -> impl Iterator<Item = Component<'_>> {
    path.components().rev()
}

impl Nearby {
    /// It searches the repository of `folder`. Outside any, one file is taken to belong to the present folder.
    pub fn new(folder: &Path, is_used: bool) -> Nearby {
        let folder = true_path(&Path::new(".").join(folder));
        let here = Some(true_path(Path::new("."))).filter(|here| !is_used && folder.starts_with(here));
        let root =
            folder.ancestors().find(|top| is_repository(top)).map(PathBuf::from).or(here).unwrap_or(folder);
        Nearby { root, is_used, holders: OnceLock::new() }
    }

    fn list(&self) -> FxHashMap<OsString, Vec<PathBuf>> {
        let mut holders = FxHashMap::<_, Vec<PathBuf>>::default();
        let mut pending = VecDeque::from([self.root.clone()]);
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
        for folders in holders.values_mut() {
            folders.sort_by(|a, b| backwards(a).cmp(backwards(b)));
        }
        holders
    }

    /// The folder for `-I` under which `includer` finds the header `name`, if one fits better than all others.
    /// `assumed` are the folders that the unit has used so far.
    pub fn folder_for(&self, name: &str, includer: &Path, assumed: &[PathBuf]) -> Option<PathBuf> {
        let name: PathBuf = Path::new(name).components().filter(|part| *part != Component::CurDir).collect();
        let holders = self.holders.get_or_init(|| self.list()).get(name.file_name()?)?;
        let below = name.parent()?;
        let depth = below.components().count();
        let ending = |holder: &PathBuf| backwards(holder).take(depth).cmp(backwards(below));
        let fitting = &holders[holders.partition_point(|it| ending(it).is_lt())
            ..holders.partition_point(|it| ending(it).is_le())];
        if let [holder] = fitting {
            return holder.ancestors().nth(depth).map(relative);
        }

        // A folder above the includer, or the `include` folder of one, belongs to the same project as it.
        let includer = true_path(includer);
        let owner = |folder: &Path| {
            let top = if folder.ends_with("include") { folder.parent()? } else { folder };
            includer.starts_with(top).then(|| top.components().count())
        };
        // Of several, only such a folder or one that is in use can be better than all others.
        let assumed = Vec::from_iter(assumed.iter().map(|folder| true_path(folder)));
        let owned = includer.ancestors().flat_map(|top| [top.to_path_buf(), top.join("include")]);
        let mut folders = BTreeSet::from_iter(owned.chain(assumed.iter().cloned()));
        folders.retain(|folder| {
            let holder = folder.join(below);
            fitting.binary_search_by(|it| backwards(it).cmp(backwards(&holder))).is_ok()
        });
        let fit = |folder: &PathBuf| (assumed.contains(folder), owner(folder));
        let best = folders.iter().map(fit).max()?;
        match Vec::from_iter(folders.iter().filter(|folder| fit(folder) == best))[..] {
            [folder] => Some(relative(folder)),
            _ => None,
        }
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
