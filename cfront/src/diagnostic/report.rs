//! A finding as a stage makes it: in the unit's own locations, and with no severity yet.

use std::fmt::{Display, Write};

use super::Kind;
use crate::source::Span;

#[derive(Clone, Debug)]
pub(crate) struct Report {
    pub kind: &'static Kind,
    pub message: String,
    pub span: Span,
    /// The position of a token at or near it, which decides the pragmas that apply.
    pub position: u32,
    /// A few words for the span itself.
    pub label: Option<String>,
    /// Other places that matter, such as an earlier declaration.
    pub related: Vec<(Span, String)>,
    pub notes: Vec<String>,
    /// What the author may have meant, best first.
    pub remedies: Vec<Remedy>,
}

/// A change to the source that would mend an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Remedy {
    /// An imperative, such as "insert `;`".
    pub description: String,
    /// Sorted, and all in one file.
    pub changes: Vec<Change>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Change {
    pub span: Span,
    pub text: String,
}

impl Remedy {
    /// A remedy of one change. The span must lie in a file, not in a macro's expansion.
    pub fn new(description: impl Into<String>, span: Span, text: impl Into<String>) -> Remedy {
        Remedy { description: description.into(), changes: vec![Change { span, text: text.into() }] }
    }
}

impl Report {
    pub fn new(kind: &'static Kind, span: Span, position: u32, arguments: &[&dyn Display]) -> Report {
        let (mut message, mut rest) = (String::new(), kind.text);
        for argument in arguments {
            let (before, after) = split_at_slot(rest).unwrap_or_else(|| {
                debug_assert!(false, "too many arguments for {}", kind.code);
                (rest, "")
            });
            let _ = write!(message, "{before}{argument}");
            rest = after;
        }
        debug_assert!(split_at_slot(rest).is_none(), "too few arguments for {}", kind.code);
        message += rest;
        Report {
            kind,
            message,
            span,
            position,
            label: None,
            related: Vec::new(),
            notes: Vec::new(),
            remedies: Vec::new(),
        }
    }

    pub fn label(&mut self, text: impl Into<String>) -> &mut Report {
        self.label = Some(text.into());
        self
    }

    pub fn related(&mut self, span: Span, text: impl Into<String>) -> &mut Report {
        self.related.push((span, text.into()));
        self
    }

    pub fn note(&mut self, text: impl Into<String>) -> &mut Report {
        self.notes.push(text.into());
        self
    }

    pub fn remedy(&mut self, remedy: Remedy) -> &mut Report {
        self.remedies.push(remedy);
        self
    }
}

/// The text around the first `{name}`. Other braces are part of the message.
fn split_at_slot(text: &str) -> Option<(&str, &str)> {
    text.match_indices('{').find_map(|(open, _)| {
        let (name, after) = text[open + 1..].split_once('}')?;
        let is_name = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'_');
        is_name.then_some((&text[..open], after))
    })
}
