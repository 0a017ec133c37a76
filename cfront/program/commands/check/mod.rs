//! `cfront check`.

mod baseline;
mod filter;
mod patch;

use std::ffi::OsString;
use std::path::Path;

use cfront::unstable::{self, file_error};
use cfront::{Diagnosis, Error, LinkGaps, Project};

use crate::Status;
use crate::arguments::Check;
use crate::report::dependencies::Rules;
use crate::report::{Console, Run};
use filter::Filter;

pub(super) fn run(arguments: &Check, flags: &[OsString], console: &mut Console) -> Result<Status, Error> {
    console.is_quiet = arguments.quiet;
    let mut filter = Filter::new(arguments)?;
    let mut rules = Rules::from_flags(flags);
    let mut settings = arguments.selection.settings(flags);
    settings.lists_headers = rules.scope.is_some();
    let project = arguments.selection.open(settings, console)?;
    if arguments.verbose {
        unstable::describe_options(&project)
            .iter()
            .flat_map(|text| text.lines())
            .for_each(|line| console.say(line));
    }
    if let Some(folder) = &arguments.overlay {
        lay_over(&project, folder)?;
    }

    let mut run = Run::new(arguments, project.unit_count()?);
    let take = |path: &Path, result: Result<Diagnosis, Error>| {
        match result {
            Ok(mut diagnosis) => {
                rules.add(path, &diagnosis.headers);
                filter.apply(&mut diagnosis.diagnostics);
                run.add(diagnosis, console);
            }
            Err(error) => run.add_unchecked(path, error, console),
        }
        console.flow()
    };
    let mut gaps = LinkGaps::default();
    if arguments.link || !arguments.no_link && unstable::is_linked_by_config(&project) {
        gaps = project.link_each(take)?;
    } else {
        project.diagnose_each(take)?;
    }

    run.show(console);
    if gaps.is_incomplete {
        console.remark("cfront: undefined and unused names were not looked for, because a file has errors or lacks a header");
    }
    if gaps.has_unknown_targets {
        console.remark("cfront: the database has several programs, and does not show which files make each; name the files of one");
    }
    filter.finish(console)?;
    run.conclude(&project, console);
    rules.write()?;
    Ok(run.status())
}

/// Has each file below `folder` stand in for the one with the same path below the present folder.
fn lay_over(project: &Project, folder: &Path) -> Result<(), Error> {
    for entry in walkdir::WalkDir::new(folder).min_depth(1) {
        let entry = entry.map_err(Into::into).map_err(file_error("read", folder))?;
        if entry.file_type().is_file() {
            let text = unstable::read(entry.path()).map_err(file_error("read", entry.path()))?;
            project.set_buffer(entry.path().strip_prefix(folder).unwrap_or(entry.path()), text.as_str());
        }
    }
    Ok(())
}
