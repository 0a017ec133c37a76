//! Turns the paths, folders and database that a project is given into a list of files, each with its options.

use std::io;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::entries::Database;
use super::flags::Flags;
use super::linking::target_of;
use super::{Error, Job, paths};
use crate::base::source::true_path;

/// The endings of the files in other languages that a C program may be linked with.
const OTHER_CODE: [&str; 9] = ["s", "S", "asm", "cc", "cpp", "cxx", "m", "y", "l"];

/// The files that `named` names. With a database in the settings, those are the part of it to take.
pub(super) fn of_paths(named: &[PathBuf], flags: &mut Flags) -> Result<Vec<Job>, Error> {
    let mut named = named.to_vec();
    if flags.settings.excludes_named_paths && !named.is_empty() {
        named.retain(|path| !flags.is_left_out(&paths::located(path), None));
        if named.is_empty() {
            return Ok(Vec::new());
        }
    }
    match flags.settings.database.clone() {
        Some(database) => in_database(&database, &named, flags),
        None => in_paths(&named, flags),
    }
}

/// The files of the nearest database within a folder, or else all of that database, or else the folder's `.c` files.
pub(super) fn of_root(root: &Path, flags: &mut Flags) -> Result<Vec<Job>, Error> {
    if !root.is_dir() {
        return in_database(root, &[], flags);
    }
    let folder = true_path(root);
    if let Some(database) = flags.database_for_folder(&folder)
        && database.extension().is_none_or(|end| end != "txt")
    {
        let own = in_database(&database, std::slice::from_ref(&folder), flags);
        if own.is_ok() || flags.settings.database.is_some() {
            return own;
        }
        if database.starts_with(&folder)
            && let Ok(jobs) = in_database(&database, &[], flags)
        {
            return Ok(jobs);
        }
    }
    Ok(in_folder(root, flags))
}

fn in_paths(named: &[PathBuf], flags: &mut Flags) -> Result<Vec<Job>, Error> {
    let mut jobs = Vec::new();
    for path in named {
        if !path.is_dir() {
            let nearby = flags.nearby(path);
            jobs.push(flags.job(path.clone(), &nearby));
            continue;
        }
        let found = in_folder(path, flags);
        if found.is_empty() {
            let has_rules =
                !flags.exclude.is_empty() || matches!(flags.config(&true_path(path)), Ok(Some(_)));
            let rest = if has_rules { " that is not left out" } else { "" };
            jobs.push(Job::unreadable(
                path,
                io::Error::other(format!("there is no `.c` file in this folder{rest}")),
            ));
        }
        jobs.extend(found);
    }
    Ok(if named.len() > 1 { distinct(jobs) } else { jobs })
}

/// The `.c` files below a folder, sorted. It enters no hidden folder, and no link to a folder.
fn in_folder(folder: &Path, flags: &mut Flags) -> Vec<Job> {
    let nearby = flags.nearby(folder);
    let true_folder = true_path(folder);
    let mut jobs = Vec::new();
    let mut entries = walkdir::WalkDir::new(folder).min_depth(1).sort_by_file_name().into_iter();
    while let Some(entry) = entries.next() {
        let entry = match entry {
            Ok(entry) => entry,
            Err(error) => {
                let path = error.path().unwrap_or(folder).to_path_buf();
                jobs.extend(error.into_io_error().map(|error| Job::unreadable(&path, error)));
                continue;
            }
        };
        let path = entry.path();
        let is_folder = entry.file_type().is_dir();
        if !is_folder && path.extension().is_none_or(|end| end != "c") {
            flags.has_left_out_code |=
                path.extension().is_some_and(|end| OTHER_CODE.iter().any(|it| end == *it));
            continue;
        }
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        let located = true_folder.join(path.strip_prefix(folder).unwrap_or(path));
        let is_wanted = !is_hidden && !flags.is_passed_over(&located, is_folder);
        flags.has_left_out_code |= !is_hidden && flags.is_excluded(&located, is_folder);
        if is_folder && !is_wanted {
            entries.skip_current_dir();
        } else if !is_folder && is_wanted {
            jobs.push(flags.job(path.strip_prefix(".").unwrap_or(path).into(), &nearby));
        }
    }
    jobs
}

/// The C files of the database at `path` or in it. If there are `parts`, it takes only the files in those.
/// A part that is a header borrows the flags of the nearest entry.
pub(super) fn in_database(path: &Path, parts: &[PathBuf], flags: &mut Flags) -> Result<Vec<Job>, Error> {
    let database = Database::read(path)?;
    let mut is_found: FxHashMap<PathBuf, bool> = parts.iter().map(|part| (true_path(part), false)).collect();
    let mut jobs = Vec::new();
    let mut has_entries = false;
    for entry in &database.entries {
        let Some(own) = entry.flags(&database.precompiled).transpose() else {
            flags.has_left_out_code = true;
            continue;
        };
        has_entries = true;
        let file = paths::located(&entry.file);
        let true_file = if !parts.is_empty() && file.is_symlink() { true_path(&file) } else { file.clone() };
        let holders = Vec::from_iter(true_file.ancestors().filter(|it| is_found.contains_key(*it)));
        is_found.extend(holders.iter().map(|part| (part.to_path_buf(), true)));
        let is_wanted = parts.is_empty() || !holders.is_empty();
        if is_wanted && !flags.is_left_out(&file, holders.first().copied()) {
            let options = own.and_then(|own| flags.entry_options(entry, own, &file));
            let target = entry.output().and_then(|output| target_of(&output));
            jobs.push(Job {
                target,
                ..Job::new(paths::from_here(&paths::without_detours(&entry.file)), options)
            });
        } else {
            flags.has_left_out_code = true;
        }
    }
    for part in parts.iter().filter(|part| !is_found[&true_path(part)]) {
        if !has_entries || !paths::is_header(part) || !part.is_file() {
            return Err(Error::new(format!("`{}` lists no C file at `{}`", path.display(), part.display())));
        }
        jobs.push(flags.job(part.clone(), &None));
    }
    if jobs.is_empty() {
        let rest = if has_entries { " that is not left out" } else { "" };
        return Err(Error::new(format!("`{}` lists no C file{rest}", path.display())));
    }
    flags.has_listed_database = true;
    // A build may write its entries in any order.
    jobs.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(jobs)
}

/// The first job of each file that is built twice, or has two names.
pub(super) fn distinct(mut jobs: Vec<Job>) -> Vec<Job> {
    let mut seen = FxHashSet::default();
    jobs.retain(|job| seen.insert(true_path(&job.path)));
    jobs
}
