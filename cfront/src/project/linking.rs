//! Checks the files of a project, and then what lies between them.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::open::locked;
use super::{Diagnosis, Error, Job, Project, paths};
use crate::base::source::{self, Text, true_path};
use crate::compilation::Compilation;
use crate::lex::{Rules, TokenKind};
use crate::link::{Object, Surroundings, find_definition, link};
use crate::pipeline::silence;
use crate::{Diagnostic, Options, preprocess};

/// The libraries whose names all stand in system headers.
const SYSTEM_LIBRARIES: [&str; 6] = ["-lm", "-lc", "-lpthread", "-ldl", "-lrt", "-lutil"];
/// The headers in which a name is looked for that a file declares for itself.
const LIBRARY_HEADERS: &str = "stdio stdlib string strings unistd math complex time ctype errno signal setjmp locale \
    wchar wctype fenv inttypes fcntl dirent getopt libgen pthread dlfcn pwd grp netdb poll termios syslog malloc \
    sys/stat sys/time sys/wait sys/mman sys/ioctl sys/socket sys/resource arpa/inet";
/// So many files that were not given are searched for a missing definition.
const MOST_NEIGHBOURS: usize = 500;

/// What [`Project::link_each`] could not do.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LinkGaps {
    /// A file has errors or lacks a header, so no name was reported as undefined or as unused.
    pub is_incomplete: bool,
    /// The database has several programs, and does not show which files make each. Faults that depend on that are
    /// only warnings.
    pub has_unknown_targets: bool,
}

/// The name of the target in an object's path: CMake has `NAME.dir` there, and Meson `NAME.p`. The folders above it
/// are part of the name.
pub(super) fn target_of(output: &Path) -> Option<Arc<str>> {
    let is_target = |folder: &&Path| {
        let is_cmake = folder.parent().is_some_and(|parent| parent.ends_with("CMakeFiles"));
        folder.extension().is_some_and(|end| end == "p" || end == "dir" && is_cmake)
    };
    Some(output.ancestors().skip(1).filter(is_target).last()?.to_string_lossy().into())
}

impl Project {
    /// As [`diagnose_each`](Project::diagnose_each), and it also finds the faults between the files, as
    /// `cfront check --link` does. `deliver` gets the files when all have been checked.
    pub fn link_each(
        &self,
        mut deliver: impl FnMut(&Path, Result<Diagnosis, Error>) -> ControlFlow<()>,
    ) -> Result<LinkGaps, Error> {
        if self.settings.shard.is_some() {
            return Err(Error::new("a link needs all files of a program, so it cannot take a shard"));
        }
        let for_link = |options: Arc<Options>| {
            Arc::new(Options { is_summarized: true, ..Arc::unwrap_or_clone(options) })
        };
        let jobs = self.jobs()?.to_vec().into_iter();
        let jobs = Vec::from_iter(jobs.map(|job| Job { options: job.options.map(for_link), ..job }));
        let mut results = Vec::new();
        let mut objects = Vec::new();
        // By object, the index of its result.
        let mut indexes = Vec::new();
        let mut is_incomplete = false;
        let mut seen = FxHashSet::default();
        self.diagnose_jobs(&jobs, |_, result| {
            let Job { path, options, target, .. } = &jobs[results.len()];
            let (result, summary) = match result {
                Ok((diagnosis, summary)) => (Ok(diagnosis), summary),
                Err(error) => (Err(error), None),
            };
            match (summary, options) {
                _ if paths::is_header(path) || !seen.insert((true_path(path), target.clone())) => {}
                (Some(summary), Ok(options)) => {
                    indexes.push(results.len());
                    objects.push(Object {
                        path: path.clone(),
                        options: options.clone(),
                        target: target.clone(),
                        summary,
                    });
                }
                _ => is_incomplete = true,
            }
            results.push(result);
            ControlFlow::Continue(())
        });

        let outside = Outside::new(self, &jobs, is_incomplete);
        let (diagnostics, has_unknown_targets) = link(&objects, &outside);
        for (object, diagnostic) in diagnostics {
            if let Ok(Diagnosis { path, diagnostics, .. }) = &mut results[indexes[object]] {
                let mut found: Vec<Diagnostic> = vec![diagnostic];
                silence(&mut found, Rules::new(&objects[object].options, false));
                self.drop_excluded(path, &mut found);
                diagnostics.append(&mut found);
            }
        }
        let _ = jobs.iter().zip(results).try_for_each(|(job, result)| deliver(&job.path, result));
        Ok(LinkGaps { is_incomplete, has_unknown_targets })
    }
}

/// All that a program may be linked with, besides the files that were checked.
struct Outside<'a> {
    project: &'a Project,
    /// The true paths of the files that were checked.
    given: BTreeSet<PathBuf>,
    /// The folder above all of them and the present one.
    top: PathBuf,
    is_incomplete: bool,
    has_database: bool,
    /// A flag names a library, or a file of the build was left out.
    has_other_code: bool,
    library: OnceCell<FxHashSet<String>>,
    neighbours: OnceCell<Vec<(PathBuf, Text)>>,
}

impl<'a> Outside<'a> {
    fn new(project: &'a Project, jobs: &[Job], is_incomplete: bool) -> Outside<'a> {
        let given = BTreeSet::from_iter(jobs.iter().map(|job| true_path(&job.path)));
        let first = given.first().cloned().unwrap_or_default();
        let top = first
            .ancestors()
            .skip(1)
            .find(|top| given.iter().all(|file| file.starts_with(top)))
            .unwrap_or(&first);
        let here = true_path(Path::new("."));
        let flags = locked(&project.flags);
        let is_library = |flag: &String| flag.starts_with("-l") && !SYSTEM_LIBRARIES.contains(&flag.as_str());
        let names_library =
            jobs.iter().flat_map(|job| &job.options).any(|options| options.libraries.iter().any(is_library));
        Outside {
            project,
            top: if top.starts_with(&here) { here } else { top.into() },
            given,
            is_incomplete,
            has_database: flags.has_listed_database,
            has_other_code: names_library || flags.has_left_out_code,
            library: OnceCell::new(),
            neighbours: OnceCell::new(),
        }
    }

    /// The names that the system's common headers declare.
    fn library_names(&self, options: &Options) -> FxHashSet<String> {
        let include = |name| format!("#if __has_include(<{name}.h>)\n#include <{name}.h>\n#endif\n");
        let text = String::from_iter(LIBRARY_HEADERS.split_whitespace().map(include));
        let text = Arc::new(Text::new(format!("#undef _GNU_SOURCE\n#define _GNU_SOURCE\n{text}")));
        let mut compilation = Compilation::new(Path::new("library.c"), text, options);
        let (tokens, _) = preprocess::run(&mut compilation, &self.project.files);
        // Outside all brackets, a name is one that is declared, or a type's.
        let mut depth = 0;
        let mut names = FxHashSet::default();
        for token in tokens {
            depth += token.kind.nesting();
            if depth == 0 && token.kind == TokenKind::Identifier {
                names.insert(token.spelling(&compilation.names).into());
            }
        }
        names
    }

    /// The `.c` files that lie beside those that were given.
    fn read_neighbours(&self) -> Vec<(PathBuf, Text)> {
        let folders = BTreeSet::from_iter(self.given.iter().filter_map(|file| file.parent()));
        let entries = folders.into_iter().flat_map(Path::read_dir).flatten().flatten();
        let mut files = BTreeSet::from_iter(entries.map(|entry| entry.path()));
        files.retain(|file| file.extension().is_some_and(|end| end == "c") && !self.given.contains(file));
        let read =
            |file: PathBuf| Some((paths::from_here(&file), Text::decode(source::read(&file).ok()?, None)));
        files.into_iter().take(MOST_NEIGHBOURS).filter_map(read).collect()
    }
}

impl Surroundings for Outside<'_> {
    fn is_incomplete(&self) -> bool {
        self.is_incomplete
    }

    fn hides_targets(&self) -> bool {
        self.has_database
    }

    /// A database does not show which libraries are linked, but a header from elsewhere is a sign of one.
    fn may_define(&self, declared_in: &Path) -> bool {
        self.has_other_code || self.has_database && !true_path(declared_in).starts_with(&self.top)
    }

    fn is_in_library(&self, name: &str, declared_in: &Path, options: &Options) -> bool {
        // Reading the headers takes as long as a small project, and none of their functions has a capital letter.
        let may_be_there = !name.contains(char::is_uppercase);
        self.project.excludes(declared_in)
            || may_be_there && self.library.get_or_init(|| self.library_names(options)).contains(name)
    }

    fn file_with(&self, name: &str) -> Option<PathBuf> {
        let mut neighbours = self.neighbours.get_or_init(|| self.read_neighbours()).iter();
        neighbours
            .find(|(_, text)| find_definition(text.as_str(), name).is_some())
            .map(|(path, _)| path.clone())
    }
}
