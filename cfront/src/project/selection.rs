//! Turns the paths, folders and database that a project is given into a list of files, each with its options.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::flags::Flags;
use super::jobs::in_folder;
use super::{Error, Job};
use crate::Options;
use crate::base::source::true_path;

/// The files that `paths` name. With a database in the settings, `paths` are the part of it to take.
pub(super) fn of_paths(paths: &[PathBuf], flags: &mut Flags) -> Result<Vec<Job>, Error> {
    match flags.settings.database.clone() {
        Some(database) => flags.in_database(&database, paths),
        None => in_paths(paths, flags),
    }
}

/// The files of the nearest database within a folder, or else all of that database, or else the folder's `.c` files.
pub(super) fn of_root(root: &Path, flags: &mut Flags, plain: &Arc<Options>) -> Result<Vec<Job>, Error> {
    if !root.is_dir() {
        return flags.in_database(root, &[]);
    }
    let folder = true_path(root);
    if let Some(database) = flags.database_for_folder(&folder)
        && database.extension().is_none_or(|end| end != "txt")
    {
        if let Ok(jobs) = flags.in_database(&database, std::slice::from_ref(&folder)) {
            return Ok(jobs);
        }
        if database.starts_with(&folder)
            && let Ok(jobs) = flags.in_database(&database, &[])
        {
            return Ok(jobs);
        }
    }
    Ok(in_folder(root, |path| flags.job(path, plain)))
}

fn in_paths(named: &[PathBuf], flags: &mut Flags) -> Result<Vec<Job>, Error> {
    let mut jobs = Vec::new();
    for path in named {
        let plain = flags.plain(path)?;
        if path.is_dir() {
            let found = in_folder(path, |path| flags.job(path, &plain));
            if found.is_empty() {
                jobs.push(Job::unreadable(path, io::Error::other("there is no `.c` file in this folder")));
            }
            jobs.extend(found);
        } else {
            jobs.push(flags.job(path.clone(), &plain));
        }
    }
    Ok(if named.len() > 1 { distinct(jobs) } else { jobs })
}

/// The first job of each file that is built twice, or has two names.
pub(super) fn distinct(mut jobs: Vec<Job>) -> Vec<Job> {
    let mut seen = FxHashSet::default();
    jobs.retain(|job| seen.insert(true_path(&job.path)));
    jobs
}
