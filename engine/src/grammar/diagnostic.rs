//! Messages about a grammar, as data.

use super::Span;

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// For information.
    Notice,
    /// A parser can still be made.
    Warning,
    /// No parser can be made.
    Error,
}

/// A message about a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// Ranges of bytes in the grammar's text, each with a remark that may be empty. The main one is first.
    pub labels: Vec<(Span, String)>,
    /// What to do about it, or how it comes about.
    pub help: Option<String>,
}

impl Diagnostic {
    pub(crate) fn new(severity: Severity, message: impl Into<String>) -> Self {
        Self { severity, message: message.into(), labels: Vec::new(), help: None }
    }

    pub(crate) fn error(message: impl Into<String>, span: &Span) -> Self {
        Self::new(Severity::Error, message).label(span, "")
    }

    pub(crate) fn warning(message: impl Into<String>, span: &Span) -> Self {
        Self::new(Severity::Warning, message).label(span, "")
    }

    pub(crate) fn label(mut self, span: &Span, remark: impl Into<String>) -> Self {
        self.labels.push((span.clone(), remark.into()));
        self
    }

    pub(crate) fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// The message in the form `name:line:column: error: …`, where `text` is the grammar.
    pub fn to_plain(&self, name: &str, text: &str) -> String {
        let place = |span: &Span| {
            let before = text.get(..span.start).unwrap_or(text);
            let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
            format!("{name}:{}:{column}", before.matches('\n').count() + 1)
        };
        let severity = match self.severity {
            Severity::Notice => "notice",
            Severity::Warning => "warning",
            Severity::Error => "error",
        };
        let main = self.labels.first().map_or(name.to_owned(), |(span, _)| place(span));
        let mut lines = vec![format!("{main}: {severity}: {}", self.message)];
        let remarks = self.labels.iter().filter(|(_, remark)| !remark.is_empty());
        lines.extend(remarks.map(|(span, remark)| format!("  {}: {remark}", place(span))));
        lines.extend(self.help.iter().map(|help| format!("  help: {help}")));
        lines.join("\n")
    }
}
