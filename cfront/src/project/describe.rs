//! Says which compiler, standard, target and folders a project's files are checked with, and where each came from.

use std::fmt::Write;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Job, Project};
use crate::preprocess::Headers;
use crate::toolchain::options::{Evidence, Options, Origins};

impl Project {
    /// The lines that say where the verdict is not that of the very compiler that was found.
    pub(crate) fn notices(&self) -> Vec<String> {
        let mut notices = Vec::new();
        for job in self.jobs().iter().flat_map(|jobs| jobs.iter()) {
            let notice = job.options.as_ref().ok().and_then(|options| options.origins.notice.as_ref());
            notices.extend(notice.filter(|notice| !notices.contains(*notice)).cloned());
        }
        notices
    }

    /// A paragraph for each group of files that are checked alike.
    pub(crate) fn describe(&self) -> Vec<String> {
        let Ok(jobs) = self.jobs() else { return Vec::new() };
        let mut texts = FxHashMap::default();
        let mut groups: Vec<(String, &Job, usize)> = Vec::new();
        for job in jobs.iter() {
            let Ok(options) = &job.options else { continue };
            let text = texts.entry(Arc::as_ptr(options)).or_insert_with(|| self.describe_options(options));
            match groups.iter_mut().find(|(known, ..)| known == text) {
                Some((.., count)) => *count += 1,
                None => groups.push((text.clone(), job, 1)),
            }
        }
        let paragraph = |(text, first, count): (String, &Job, usize)| {
            let others = if count > 1 { format!(" and {} more", count - 1) } else { String::new() };
            format!("{}{others}:{text}", first.path.display())
        };
        groups.into_iter().map(paragraph).collect()
    }

    fn describe_options(&self, options: &Options) -> String {
        let Origins { program, version, standard, target, .. } = &*options.origins;
        let evidence = match version {
            Evidence::Query => "it was asked for its version",
            Evidence::Name => "the version is in its name",
            Evidence::Installation => "the version is that of its installation",
            Evidence::Flag => "the version is the first that takes the flags",
            Evidence::None => "nothing tells the version",
        };
        let compiler = match program {
            Some((name, origin)) => format!("`{name}`, from {origin}; {evidence}"),
            None => "none is named or found".into(),
        };
        let from = |origin: &Option<&str>, otherwise: &str| {
            origin.map_or(otherwise.into(), |origin| format!("from {origin}"))
        };
        let mut rows = vec![
            ("compiler", options.dialect.compiler.to_string(), compiler),
            ("standard", options.dialect.name(), from(standard, "the compiler's default")),
            ("target", options.target.triple.to_string(), from(target, "the compiler's default")),
        ];
        for (index, (folder, origin)) in Headers::new(options, &self.files).describe().into_iter().enumerate()
        {
            rows.push((if index == 0 { "folders" } else { "" }, folder, origin.into()));
        }
        rows.into_iter().fold(String::new(), |mut text, (heading, value, origin)| {
            _ = write!(text, "\n  {heading:8}  {value} ({origin})");
            text
        })
    }
}
