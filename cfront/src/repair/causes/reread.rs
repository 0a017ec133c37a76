//! Reads the whole unit again, with an edit or with another flag, and says what is still wrong with it.

use std::hash::{Hash, Hasher};
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHasher;
use yayacc::{Outcome, Recovery};

use crate::ast::{Expr, ExprKind, Id};
use crate::base::diagnostic::{Change, Kind, Level, Policies, Report};
use crate::base::limits;
use crate::base::source::{Edit, FileId, Location, SourceMap, Text};
use crate::compilation::{Compilation, Reach};
use crate::lex::TokenKind;
use crate::parse::{self, Builder, Grammar, Parsed, Parser};
use crate::preprocess::{self, Directives, Files};
use crate::repair::rank::Fault;
use crate::sema;
use crate::toolchain::options::Options;

/// Reading so many bytes takes about as long as parsing and checking one token.
const BYTES_PER_TOKEN: usize = 12;

/// A line of a file. Unlike a location, it means the same in each reading of a unit.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Line {
    pub path: Arc<Path>,
    pub number: u32,
}

impl Line {
    /// That of a location, or of the macro call that led to it.
    pub fn at(location: Location, sources: &SourceMap) -> Line {
        let location = sources.in_file(location);
        let file = sources.file_at(location);
        let (number, _) = file.text.line_and_column(location.since(file.start));
        Line { path: file.path.clone(), number }
    }

    /// Whether it is known to come first. Lines of two files are not compared.
    fn precedes(&self, other: &Line) -> bool {
        self.path == other.path && self.number < other.number
    }
}

/// What another reading of the unit has found.
pub(super) struct Reread {
    /// The errors and the warnings that count against a repair, up to the first syntax error.
    pub faults: Vec<(Line, &'static Kind)>,
    /// Where that syntax error is. Nothing is known of what follows it.
    pub stop: Option<Line>,
    /// The line on which the declaration with that error starts. Only those before it are checked.
    unchecked: Option<Line>,
    /// The same for two programs that differ only in needless parentheses.
    pub digest: u64,
}

impl Reread {
    /// The lines of its errors.
    pub fn errors(&self) -> impl Iterator<Item = &Line> {
        let errors = self.faults.iter().filter(|(_, kind)| kind.level == Level::Error);
        errors.map(|(line, _)| line).chain(&self.stop)
    }

    pub fn is_clean(&self) -> bool {
        self.errors().next().is_none()
    }

    pub fn has_parsed(&self, line: &Line) -> bool {
        self.stop.as_ref().is_none_or(|stop| line.precedes(stop))
    }

    pub fn has_checked(&self, line: &Line) -> bool {
        self.unchecked.as_ref().is_none_or(|start| line.precedes(start))
    }
}

pub(super) struct Rereader<'a> {
    files: &'a Files,
    /// What one reading costs, and what is left, both in tokens.
    cost: usize,
    budget: usize,
}

/// The strategy that gives up at the first syntax error.
struct GiveUp;

impl Recovery<Grammar, Builder> for GiveUp {
    fn recover(&mut self, _: &mut Parser) -> ControlFlow<()> {
        ControlFlow::Break(())
    }
}

impl<'a> Rereader<'a> {
    pub fn new(
        files: &'a Files,
        parsed: &Parsed,
        compilation: &Compilation,
        directives: &Directives,
    ) -> Rereader<'a> {
        let sources = &compilation.sources;
        let bytes: usize = sources.files().iter().map(|file| file.text.as_str().len()).sum();
        let cost = parsed.tokens.len().max(directives.reexpander.work()) + bytes / BYTES_PER_TOKEN;
        // A unit that has hit a limit would only hit it again.
        let readings = if compilation.reach == Reach::Stopped { 0 } else { limits::READINGS };
        Rereader { files, cost, budget: limits::READ_AGAIN.min(readings * cost) }
    }

    /// Whether the budget allows another reading.
    pub fn can_read(&self) -> bool {
        self.budget >= self.cost && self.budget > 0
    }

    /// Reads the unit with some changes, which are sorted and lie in one file. There is no answer once the
    /// budget is spent.
    pub fn with_changes(&mut self, changes: &[Change], compilation: &Compilation) -> Option<Reread> {
        let sources = &compilation.sources;
        let id = sources.file_id(changes.first()?.span.start);
        let file = sources.file(id);
        let edit = |Change { span, text }: &Change| Edit {
            range: span.start.since(file.start)..span.end.since(file.start),
            text: text.clone(),
        };
        let edits: Vec<Edit> = changes.iter().map(edit).collect();
        let edited = Arc::new(Text::new(file.text.edited_range(0..file.text.as_str().len(), &edits)));
        if id == FileId::MAIN {
            return self.read(edited, compilation.options, sources);
        }
        let mut options = compilation.options.clone();
        options.memory_headers.push((file.path.to_path_buf(), edited));
        self.with_options(&options, compilation)
    }

    pub fn with_options(&mut self, options: &Options, compilation: &Compilation) -> Option<Reread> {
        let sources = &compilation.sources;
        self.read(sources.file(FileId::MAIN).text.clone(), options, sources)
    }

    fn read(&mut self, text: Arc<Text>, options: &Options, original: &SourceMap) -> Option<Reread> {
        self.budget = self.budget.checked_sub(self.cost)?;
        let mut compilation = Compilation::new(&original.file(FileId::MAIN).path, text, options);
        let (tokens, directives) = preprocess::run(&mut compilation, self.files);
        // An edit may make a macro expand to far more than it did.
        self.budget = self.budget.saturating_sub(directives.reexpander.work().saturating_sub(self.cost));
        if compilation.reach == Reach::Stopped {
            return None;
        }
        let parsed = parse::finish(parse::start(&compilation, tokens), &mut GiveUp);
        // Flags that silence warnings have no say in a repair.
        let policies = Policies::new(&Default::default(), []);
        let context = sema::Context::new(&compilation, &directives, &parsed.tree, &parsed.tokens, &policies);
        let (_, reports) = sema::check(context);

        let sources = &compilation.sources;
        let is_fault = |report: &&Report| Fault::of(report).is_some();
        let faults = compilation.reports.iter().chain(&reports).filter(is_fault);
        let line_if_stopped = |position: u32| {
            let token = parsed.tokens.get(position as usize).or(parsed.tokens.last())?;
            (parsed.outcome != Outcome::Accepted).then(|| Line::at(token.location, sources))
        };
        let checked = parsed.tree.external_declarations().last().map_or(0, |&id| parsed.tree[id].range.end);
        Some(Reread {
            faults: faults.map(|report| (Line::at(report.span.start, sources), report.kind())).collect(),
            stop: line_if_stopped(parsed.position),
            unchecked: line_if_stopped(checked),
            digest: digest(&parsed, &compilation),
        })
    }
}

/// Takes in the tokens without parentheses, and the operators in the order in which they are applied.
fn digest(parsed: &Parsed, compilation: &Compilation) -> u64 {
    let mut hasher = FxHasher::default();
    for token in &parsed.tokens {
        if !matches!(token.kind, TokenKind::LeftParen | TokenKind::RightParen) {
            token.spelling(&compilation.names).hash(&mut hasher);
        }
    }
    for index in 0..parsed.tree.expression_count() {
        let kind = parsed.tree[Id::<Expr>::from_index(index)].kind;
        match kind {
            ExprKind::Parenthesized(_) => continue,
            ExprKind::Unary { operator, .. } => std::mem::discriminant(&operator).hash(&mut hasher),
            ExprKind::Binary { operator, .. } => std::mem::discriminant(&operator).hash(&mut hasher),
            _ => {}
        }
        std::mem::discriminant(&kind).hash(&mut hasher);
    }
    hasher.finish()
}
