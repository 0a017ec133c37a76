//! A file in the course of its repair: its latest text, and what is still wrong with it.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Job, Trouble};
use crate::base::diagnostic::kinds::reading;
use crate::base::limits;
use crate::base::source::{Edit, Text};
use crate::preprocess::Files;
use crate::{Certainty, Diagnostic, Fix, Options, Severity, Unit};

/// One repair can bring another mistake to light, but seldom for long.
const ROUNDS: usize = 16;

/// A repair that was made.
pub(crate) struct Applied {
    pub place: String,
    pub description: String,
    pub is_guess: bool,
}

pub(crate) struct Draft<'a> {
    pub path: PathBuf,
    /// The text that the file holds.
    pub saved: Arc<Text>,
    pub text: Arc<Text>,
    pub errors: Vec<Diagnostic>,
    pub log: Vec<Applied>,
    pub options: &'a Options,
    files: &'a Files,
}

impl<'a> Draft<'a> {
    /// Reads and checks a file, in order to repair it.
    pub fn of(job: &'a Job, files: &'a Files) -> Result<Draft<'a>, Trouble> {
        let (input, options) = job.read(files)?;
        Ok(Draft::new(input.path, input.text, options, files))
    }

    pub fn new(path: PathBuf, text: Arc<Text>, options: &'a Options, files: &'a Files) -> Draft<'a> {
        let saved = text.clone();
        let mut draft = Draft { path, saved, text, errors: Vec::new(), log: Vec::new(), options, files };
        draft.errors = draft.errors_in(&draft.text);
        draft
    }

    /// The errors that the file would have with this text.
    pub fn errors_in(&self, text: &Arc<Text>) -> Vec<Diagnostic> {
        let unit = Unit::new(&self.path, text.clone(), self.options, self.files);
        unit.diagnostics()
            .iter()
            .filter(|diagnostic| diagnostic.severity() == Severity::Error)
            .cloned()
            .collect()
    }

    /// The fixes of an error that change this file, and no header.
    pub fn fixes<'d>(&self, error: &'d Diagnostic) -> impl Iterator<Item = &'d Fix> {
        let is_here =
            |fix: &&Fix| fix.replacements.iter().all(|step| Arc::ptr_eq(&step.place.source, &self.text));
        error.fixes().iter().filter(is_here)
    }

    /// Makes sorted edits and checks the file again, unless its encoding cannot hold the result.
    pub fn apply(&mut self, edits: &[Edit]) -> bool {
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
    pub fn best_fixes(&self) -> impl Iterator<Item = &Fix> {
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
    fn round(&self, guesses: bool) -> (Vec<Edit>, Vec<Applied>) {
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
                log.push(Applied {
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
    pub fn save(&mut self) -> Result<(), Trouble> {
        if self.saved != self.text {
            super::save(&self.path, Some(self.saved.bytes()), self.text.bytes())?;
            self.saved = self.text.clone();
        }
        Ok(())
    }
}
