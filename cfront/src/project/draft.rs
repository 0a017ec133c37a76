//! A file in the course of its repair: its latest text, and what is still wrong with it.

use std::fmt;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;

use super::includers::{Includer, Includers};
use super::open::locked;
use super::paths::is_header;
use super::save::save;
use super::{Error, Job, Project, diff, selection};
use crate::base::diagnostic::kinds::reading;
use crate::base::limits;
use crate::base::source::{Edit, Text};
use crate::preprocess::Files;
use crate::{Certainty, Diagnostic, Fix, Options, Severity, Unit};

/// One repair can bring another mistake to light, but seldom for long.
const ROUNDS: usize = 16;

/// A repair that was made to a [`Draft`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AppliedFix {
    /// `path:line:column`, in the text as it was then.
    pub place: String,
    /// An imperative, such as "insert `;`".
    pub description: String,
    /// Whether it is a guess, or was found in a text that holds one.
    pub is_guess: bool,
}

/// A file in the course of its repair. Nothing is written until it is [saved](Draft::save).
///
/// ```no_run
/// let project = cfront::Project::open(".")?;
/// let mut draft = project.draft("main.c")?;
/// draft.repair(false);
/// if draft.errors().is_empty() {
///     draft.save()?;
/// }
/// # Ok::<(), cfront::Error>(())
/// ```
pub struct Draft<'p> {
    path: PathBuf,
    /// The text that the file holds.
    saved: Arc<Text>,
    pub(crate) text: Arc<Text>,
    errors: Vec<Diagnostic>,
    pub(crate) log: Vec<AppliedFix>,
    options: Arc<Options>,
    /// For a header, the file through which it is checked.
    includer: Option<Arc<Includer>>,
    files: &'p Files,
}

impl Project {
    /// Reads and checks a file, in order to repair it.
    pub fn draft(&self, path: impl AsRef<Path>) -> Result<Draft<'_>, Error> {
        Draft::of(&self.job(path.as_ref()), self)
    }

    /// A draft of each file, read only when its turn comes. A file that is built twice, or has two names, comes once.
    pub fn drafts(&self) -> Result<impl Iterator<Item = Result<Draft<'_>, Error>>, Error> {
        let jobs = self.jobs_with_includers()?;
        Ok(jobs.into_iter().map(|job| Draft::of(&job, self)))
    }

    /// [Repairs](Draft::repair) the [`drafts`](Project::drafts) on several threads, as `cfront fix` does. `deliver`
    /// gets them in order on this thread, and can end the run. A header that one of the other files includes is
    /// repaired first, and those files are checked with its new text.
    pub fn repair_each<'p>(
        &'p self,
        guesses: bool,
        deliver: impl FnMut(&Path, Result<Draft<'p>, Error>) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let repair = |job: &Job| {
            let mut draft = Draft::of(job, self)?;
            draft.repair(guesses);
            Ok(draft)
        };
        let jobs = self.jobs_with_includers()?;
        let mut headers = FxHashMap::default();
        let mut old_buffers = Vec::new();
        for job in jobs.iter().filter(|job| job.includer.is_some()) {
            let draft = repair(job);
            if let Ok(draft) = &draft
                && draft.text != draft.saved
            {
                old_buffers.push((&job.path, self.files.buffer(&job.path)));
                self.files.set_buffer(&job.path, Some(draft.text.clone()));
            }
            headers.insert(&job.path, draft);
        }
        let headers = Mutex::new(headers);
        let take_or_repair = |job: &Job, (): &mut ()| {
            let done = locked(&headers).remove(&job.path);
            done.unwrap_or_else(|| repair(job))
        };
        self.work_on(&jobs, take_or_repair, deliver);
        for (path, buffer) in old_buffers {
            self.files.set_buffer(path, buffer);
        }
        Ok(())
    }

    /// One job for each file. A header that one of the others includes, or one of the database's, has that file
    /// as its includer.
    fn jobs_with_includers(&self) -> Result<Vec<Job>, Error> {
        let mut all = self.jobs()?.to_vec();
        let mut jobs = selection::distinct(all.clone());
        if let Some(database) = &self.settings.database
            && jobs.iter().any(|job| is_header(&job.path))
        {
            all.extend(selection::in_database(database, &[], &mut locked(&self.flags))?);
        }
        let mut includers = Includers::among(&all, &self.files);
        for job in jobs.iter_mut().filter(|job| is_header(&job.path)) {
            job.includer = includers.find(&job.path).map(Arc::new);
        }
        Ok(jobs)
    }
}

impl<'p> Draft<'p> {
    fn of(job: &Job, project: &'p Project) -> Result<Draft<'p>, Error> {
        let (input, options) = job.read(&project.files)?;
        let mut draft =
            Draft::new(input.path, input.text, options.clone(), job.includer.clone(), &project.files);
        // The errors that a header has on its own may only show that it needs an includer.
        if draft.includer.is_none()
            && !draft.errors.is_empty()
            && let Some((includer, _)) = project.includer_of(&draft.path)
        {
            draft.includer = Some(Arc::new(includer));
            draft.errors = draft.errors_in(&draft.text);
        }
        Ok(draft)
    }

    pub(crate) fn new(
        path: PathBuf,
        text: Arc<Text>,
        options: Arc<Options>,
        includer: Option<Arc<Includer>>,
        files: &'p Files,
    ) -> Draft<'p> {
        let saved = text.clone();
        let mut draft =
            Draft { path, saved, text, errors: Vec::new(), log: Vec::new(), options, includer, files };
        draft.errors = draft.errors_in(&draft.text);
        draft
    }

    /// The file, as it was named.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The latest text, as UTF-8 without a byte-order mark.
    pub fn text(&self) -> &str {
        self.text.as_str()
    }

    /// The latest text in the file's own encoding.
    pub fn bytes(&self) -> &[u8] {
        self.text.bytes()
    }

    /// The errors of the latest text and of its headers.
    pub fn errors(&self) -> &[Diagnostic] {
        &self.errors
    }

    /// The repairs so far.
    pub fn applied(&self) -> &[AppliedFix] {
        &self.log
    }

    /// The changes that are not saved yet, as a patch for `git apply`. Without changes it is empty.
    pub fn diff(&self) -> Vec<u8> {
        if self.saved == self.text {
            return Vec::new();
        }
        diff::unified(&self.path, self.saved.bytes(), self.text.bytes())
    }

    /// The errors that the file would have after sorted edits.
    pub(crate) fn errors_after(&self, edits: &[Edit]) -> Vec<Diagnostic> {
        self.errors_in(&Arc::new(self.text.edited(edits, self.options.charset)))
    }

    /// The errors that the file would have with this text.
    fn errors_in(&self, text: &Arc<Text>) -> Vec<Diagnostic> {
        let errors = |unit: Unit| {
            unit.diagnostics()
                .iter()
                .filter(|it| it.severity() == Severity::Error)
                .cloned()
                .collect::<Vec<_>>()
        };
        if let Some(includer) = &self.includer
            && let Ok((input, options)) = includer.job.read(self.files)
        {
            let mut options = Options::clone(options);
            options.memory_headers.push((includer.header.clone(), text.clone()));
            let mut errors = errors(Unit::new(&input.path, input.text, &options, self.files));
            errors.retain(|error| Arc::ptr_eq(&error.place().source, text));
            return errors;
        }
        errors(Unit::new(&self.path, text.clone(), &self.options, self.files))
    }

    /// The fixes of an error that change this file, and no header.
    pub fn fixes<'d>(&self, error: &'d Diagnostic) -> impl Iterator<Item = &'d Fix> {
        let is_here =
            |fix: &&Fix| fix.replacements.iter().all(|step| Arc::ptr_eq(&step.place.source, &self.text));
        error.fixes().iter().filter(is_here)
    }

    /// Makes sorted edits and checks the file again, unless its encoding cannot hold the result.
    pub(crate) fn apply(&mut self, edits: &[Edit]) -> bool {
        let text = Arc::new(self.text.edited(edits, self.options.charset));
        let wanted = self.text.edited_range(0..self.text.as_str().len(), edits);
        let is_faithful = text.as_str().lines().eq(wanted.lines());
        if is_faithful {
            self.errors = self.errors_in(&text);
            self.text = text;
        }
        is_faithful
    }

    /// The best fix of each error that has one for this file.
    fn best_fixes(&self) -> impl Iterator<Item = &Fix> {
        self.errors.iter().filter_map(|error| self.fixes(error).next())
    }

    /// Applies the sure fixes, round after round. With `guesses` it then applies the best guesses too.
    pub fn repair(&mut self, guesses: bool) {
        let mut seen = Vec::new();
        let mut is_spent = false;
        let most_repairs = limits::ERRORS.max(self.options.max_errors);
        while seen.len() < ROUNDS && !seen.contains(&self.text) && !is_spent && self.log.len() < most_repairs
        {
            is_spent = self.errors.iter().any(|error| error.code() == reading::Limit::KIND.code);
            seen.push(self.text.clone());
            let (edits, log) = self.round(guesses);
            if edits.is_empty() || !self.apply(&edits) {
                break;
            }
            self.log.extend(log);
        }
    }

    /// The sorted edits of one round, and what they do.
    fn round(&self, guesses: bool) -> (Vec<Edit>, Vec<AppliedFix>) {
        // What is found in a text that holds a guess is no surer than that guess.
        let rests_on_guess = self.log.iter().any(|applied| applied.is_guess);
        let mut edits = Vec::<Edit>::new();
        let mut log = Vec::new();
        for fix in self.best_fixes().filter(|fix| guesses || fix.certainty == Certainty::Sure) {
            let new = fix.edits();
            let collides =
                |a: &Edit, b: &Edit| a == b || a.range.start < b.range.end && b.range.start < a.range.end;
            if !edits.iter().any(|old| new.iter().any(|new| collides(old, new))) {
                let place = fix.replacements[0].place.to_string();
                let description = fix.description.clone();
                log.push(AppliedFix {
                    place,
                    description,
                    is_guess: rests_on_guess || fix.certainty != Certainty::Sure,
                });
                edits.extend(new);
            }
        }
        edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
        (edits, log)
    }

    /// Writes the text to the file, unless someone else has changed that.
    pub fn save(&mut self) -> Result<(), Error> {
        if self.saved != self.text {
            save(&self.path, Some(self.saved.bytes()), self.text.bytes())?;
            self.saved = self.text.clone();
        }
        Ok(())
    }
}

impl fmt::Debug for Draft<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Draft").field("path", &self.path).finish_non_exhaustive()
    }
}
