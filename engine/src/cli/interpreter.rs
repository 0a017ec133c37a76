//! A parser for a grammar that was only just read. Its actions build a plain tree, and may trace.

use std::borrow::Cow;
use std::ops::Range;

use super::source::Source;
use super::{Failure, GrammarArguments};
use crate::generator::{Algorithm, Generator, Lexicon};
use crate::grammar::{ERROR, Grammar, Origin, SymbolId};
use crate::recovery::{self, Recovery};
use crate::text::{self, Lexer, Token};
use crate::{Event, Host, Language, Parser, Reduction, Stop, Tables, Terminal};

/// Deeper levels of a tree are numbered instead of indented.
const MAX_INDENT: usize = 40;

pub(super) struct Interpreter {
    pub generator: Generator,
    pub tables: Tables,
    pub lexer: Lexer,
}

pub(super) type Strategy<'a> = Box<dyn Recovery<&'a Interpreter, Tree<'a>>>;

impl Interpreter {
    /// If `strategy` is a top-down one, the default algorithm is `ll1`.
    pub fn new(
        source: &Source,
        arguments: &GrammarArguments,
        strategy: Option<&str>,
    ) -> Result<Self, Failure> {
        let generator = arguments
            .generator(source, strategy.is_some_and(recovery::is_top_down).then_some(Algorithm::Ll1))?;
        let tables = generator.to_tables().map_err(|errors| source.fail(&errors))?;
        source.show(&generator.glr_warning());
        let lexer = Lexicon::new(&generator.file, &generator.grammar)
            .compile()
            .map_err(|errors| source.fail(&errors))?;
        Ok(Self { generator, tables, lexer })
    }

    pub fn strategy<'a>(&self, name: &str) -> Result<Strategy<'a>, Failure> {
        recovery::by_name(name, &self.tables).map_err(|error| Failure::Usage(error.to_string()))
    }

    pub fn parser<'a>(
        &'a self,
        text: &'a str,
        tokens: Vec<Token>,
        traces: bool,
    ) -> Parser<&'a Self, Tree<'a>> {
        let grammar = &self.generator.grammar;
        let trace = traces.then(String::new);
        let tree = Tree {
            grammar,
            source: text::Source::new(text, &self.tables),
            nodes: Vec::new(),
            children: Vec::new(),
            trace,
            muted: 0,
            trial: String::new(),
        };
        Parser::with_language(self, tree, tokens)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Child {
    Node(usize),
    Token(Token),
    Error,
}

pub(super) struct Tree<'a> {
    grammar: &'a Grammar,
    source: text::Source<'a>,
    nodes: Vec<(SymbolId, Range<usize>)>,
    children: Vec<Child>,
    /// Not part of the effect: it keeps what was undone.
    pub trace: Option<String>,
    /// The number of replays and trials under way, whose steps are not traced.
    muted: u32,
    /// The edits of the trial under way, in words.
    trial: String,
}

impl<'a> Language<Tree<'a>> for &'a Interpreter {
    type Value = Child;
    type Output = Child;

    fn tables(&self) -> &Tables {
        &self.tables
    }

    fn reduce(&self, reduction: Reduction<'_, Token>, tree: &mut Tree<'a>, values: &mut Vec<Child>) {
        let grammar = tree.grammar;
        let id = reduction.routine() as usize;
        let rule = &grammar.rules[id];
        let start = tree.children.len();
        for (index, &symbol) in rule.rhs.iter().enumerate().rev() {
            tree.children.extend(match symbol {
                ERROR => Some(Child::Error),
                _ if grammar.is_terminal(symbol) => Some(Child::Token(reduction.shifted(index).token)),
                _ => values.pop(),
            });
        }
        values.push(Child::Node(tree.nodes.len()));
        tree.nodes.push((rule.lhs, start..tree.children.len()));
        tree.log(|_| match grammar.predicted_by(id) {
            Some(predicted) => format!("predict {}", grammar.show_item(predicted, None)),
            None => format!("reduce {}", grammar.show_item(id, None)),
        });
    }

    fn output(&self, values: Vec<Child>) -> Child {
        values[0]
    }
}

impl Tree<'_> {
    fn log(&mut self, line: impl FnOnce(&Self) -> String) {
        if self.muted == 0
            && let Some(mut trace) = self.trace.take()
        {
            trace.extend([&line(self), "\n"]);
            self.trace = Some(trace);
        }
    }

    /// One line for each node. The helper rules of EBNF do not show.
    pub fn show(&self, root: Child) -> String {
        let mut out = String::new();
        let mut pending = vec![(root, 0)];
        while let Some((child, depth)) = pending.pop() {
            let line = match child {
                Child::Error => "error".to_owned(),
                Child::Token(token) => self.show_token(token),
                Child::Node(node) => {
                    // Children are stored from right to left, which is the order for a stack.
                    let (symbol, children) = &self.nodes[node];
                    let is_named = self.grammar.symbols[*symbol].origin == Origin::Named;
                    pending.extend(
                        self.children[children.clone()].iter().map(|&it| (it, depth + usize::from(is_named))),
                    );
                    if !is_named {
                        continue;
                    }
                    self.grammar.symbols[*symbol].name.clone()
                }
            };
            let level = if depth > MAX_INDENT { format!("[{depth}] ") } else { String::new() };
            out.extend(["  ".repeat(depth.min(MAX_INDENT)), level, line, "\n".to_owned()]);
        }
        out
    }

    fn show_token(&self, token: Token) -> String {
        let info = &self.grammar.symbols[token.terminal.index()];
        match self.source.text(token) {
            _ if token.span().is_empty() => format!("{} (inserted)", info.name),
            text if info.pattern.is_some() => format!("{} {text:?}", info.name),
            _ => info.name.clone(),
        }
    }
}

impl Host for Tree<'_> {
    type Token = Token;
    type Snapshot = (usize, usize);

    fn classify(&self, token: &Token) -> Terminal {
        token.terminal
    }

    fn snapshot(&self) -> (usize, usize) {
        (self.nodes.len(), self.children.len())
    }

    fn restore(&mut self, &(nodes, children): &(usize, usize)) {
        self.nodes.truncate(nodes);
        self.children.truncate(children);
    }

    fn make_token(&mut self, terminal: Terminal, near: Option<&Token>) -> Token {
        self.source.make_token(terminal, near)
    }

    fn spelling(&self, token: &Token) -> Cow<'_, str> {
        self.source.spelling(token)
    }

    fn trace(&mut self, event: Event<'_, Token>) {
        if self.trace.is_none() {
            return;
        }
        match event {
            Event::Shift(token) => self.log(|tree| format!("shift {}", tree.show_token(*token))),
            Event::Snapshot(position) => self.log(|_| format!("snapshot at {position}")),
            Event::Error(position) => self.log(|_| format!("error at {position}")),
            Event::Note(note) => self.log(|_| note.to_string()),
            Event::Rewind(position) => {
                self.log(|_| format!("back to {position}"));
                self.muted += 1;
            }
            Event::Rewound => self.muted -= 1,
            Event::TrialStart(edits) => {
                let mut words = Vec::new();
                for edit in edits {
                    let inserted: Vec<_> = edit.insert.iter().map(|token| self.spelling(token)).collect();
                    words.extend(
                        (edit.remove > 0)
                            .then(|| format!("delete {}..{}", edit.position, edit.position + edit.remove)),
                    );
                    words.extend(
                        (!inserted.is_empty())
                            .then(|| format!("insert `{}` at {}", inserted.join(" "), edit.position)),
                    );
                }
                self.trial = words.join(", ");
                self.muted += 1;
            }
            Event::TrialEnd(trial) => {
                self.muted -= 1;
                self.log(|tree| match trial.stop {
                    Stop::Accepted => format!("  trial: {}: accepted", tree.trial),
                    Stop::Reached => format!("  trial: {}: no error up to {}", tree.trial, trial.reached),
                    Stop::Error | Stop::TooDeep => {
                        format!("  trial: {}: fails at {}", tree.trial, trial.reached)
                    }
                });
            }
        }
    }
}
