//! A finding as a stage makes it: typed data in the unit's own locations, with no text or severity yet.

use std::any::Any;
use std::borrow::Cow;
use std::fmt::Debug;
use std::sync::Arc;

use super::{Certainty, Kind};
use crate::base::names::{Names, Symbol};
use crate::base::source::Span;

/// What is wrong. Each row of the tables in `kinds` is a struct that implements this.
pub(crate) trait Problem: Any + Debug + Send + Sync {
    fn kind(&self) -> &'static Kind;
    fn message(&self, names: &Names) -> String;
}

/// A field of a `Problem`, as its message shows it.
pub(crate) trait Field {
    fn show<'a>(&'a self, names: &'a Names) -> Cow<'a, str>;
}

impl Field for String {
    fn show<'a>(&'a self, _: &'a Names) -> Cow<'a, str> {
        self.into()
    }
}

impl Field for Symbol {
    fn show<'a>(&'a self, names: &'a Names) -> Cow<'a, str> {
        names.resolve(*self).into()
    }
}

impl Field for i128 {
    fn show<'a>(&'a self, _: &'a Names) -> Cow<'a, str> {
        self.to_string().into()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Report {
    pub problem: Arc<dyn Problem>,
    pub span: Span,
    /// The position of a token at or near it, which decides the pragmas that apply.
    pub position: u32,
    /// A few words for the span itself.
    pub label: Option<Detail>,
    /// Other places that matter, such as an earlier declaration.
    pub related: Vec<(Span, Detail)>,
    pub notes: Vec<Detail>,
    /// What the author may have meant, best first.
    pub suggestions: Vec<Suggestion>,
}

/// Something more that a report says, of a place or of the whole.
#[derive(Clone, Debug)]
pub(crate) enum Detail {
    /// Where a name is declared.
    Declaration(Symbol, Declared),
    /// The standard header that declares an unknown name.
    Header(&'static str),
    /// A known name that is spelled much like an unknown one.
    NearName(Symbol),
    /// What is wrong at another place.
    Problem(Arc<dyn Problem>),
    /// Words that no stage acts on.
    Text(Cow<'static, str>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Declared {
    Plainly,
    WithDefinition,
    ByCall,
}

impl Detail {
    pub fn message(&self, names: &Names) -> String {
        match self {
            Detail::Declaration(name, how) => {
                let how = match how {
                    Declared::Plainly => "declared here",
                    Declared::WithDefinition => "defined here",
                    Declared::ByCall => "declared implicitly by this call",
                };
                format!("`{}` is {how}", names.resolve(*name))
            }
            Detail::Header(header) => format!("`#include <{header}>` declares it"),
            Detail::NearName(name) => format!("did you mean `{}`?", names.resolve(*name)),
            Detail::Problem(problem) => problem.message(names),
            Detail::Text(text) => text.to_string(),
        }
    }
}

impl From<&'static str> for Detail {
    fn from(text: &'static str) -> Detail {
        Detail::Text(text.into())
    }
}

impl From<String> for Detail {
    fn from(text: String) -> Detail {
        Detail::Text(text.into())
    }
}

/// A change to the source that would mend an error. Users get it as a `Fix`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Suggestion {
    /// An imperative, such as "insert `;`".
    pub description: String,
    /// Sorted, and all in one file.
    pub changes: Vec<Change>,
    pub certainty: Certainty,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Change {
    pub span: Span,
    pub text: String,
}

impl Suggestion {
    /// A guess of one change. The span must lie in a file, not in a macro's expansion.
    pub fn new(description: impl Into<String>, span: Span, text: impl Into<String>) -> Suggestion {
        Suggestion::of_changes(description, vec![Change { span, text: text.into() }])
    }

    pub fn of_changes(description: impl Into<String>, changes: Vec<Change>) -> Suggestion {
        Suggestion { description: description.into(), changes, certainty: Certainty::Guess }
    }

    pub fn sure(self) -> Suggestion {
        self.sure_if(true)
    }

    pub fn sure_if(self, is_sure: bool) -> Suggestion {
        Suggestion { certainty: if is_sure { Certainty::Sure } else { Certainty::Guess }, ..self }
    }
}

impl Report {
    pub fn new(problem: impl Problem, span: Span, position: u32) -> Report {
        Report::of_shared(Arc::new(problem), span, position)
    }

    pub fn of_shared(problem: Arc<dyn Problem>, span: Span, position: u32) -> Report {
        Report {
            problem,
            span,
            position,
            label: None,
            related: Vec::new(),
            notes: Vec::new(),
            suggestions: Vec::new(),
        }
    }

    pub fn kind(&self) -> &'static Kind {
        self.problem.kind()
    }

    /// Its data, if it is a `P`.
    pub fn get<P: Problem>(&self) -> Option<&P> {
        (&*self.problem as &dyn Any).downcast_ref()
    }

    pub fn is<P: Problem>(&self) -> bool {
        self.get::<P>().is_some()
    }

    /// The earlier declaration that it points to.
    pub fn declaration(&self) -> Option<Span> {
        self.related
            .iter()
            .find(|(_, detail)| matches!(detail, Detail::Declaration(..)))
            .map(|&(span, _)| span)
    }

    pub fn label(&mut self, detail: impl Into<Detail>) -> &mut Report {
        self.label = Some(detail.into());
        self
    }

    pub fn related(&mut self, span: Span, detail: impl Into<Detail>) -> &mut Report {
        self.related.push((span, detail.into()));
        self
    }

    pub fn note(&mut self, detail: impl Into<Detail>) -> &mut Report {
        self.notes.push(detail.into());
        self
    }

    pub fn suggest(&mut self, suggestion: Suggestion) -> &mut Report {
        self.suggestions.push(suggestion);
        self
    }
}
