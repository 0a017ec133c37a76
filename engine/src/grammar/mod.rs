//! Grammars: the text is read into a syntax tree, which is lowered to plain rules over numbered symbols.

mod analysis;
mod diagnostic;
mod ebnf;
mod lexer;
mod lower;
mod reader;
mod recovery_block;
mod symbols;
mod syntax;
mod tree;

use std::ops::Range;

pub use diagnostic::{Diagnostic, Severity};
pub(crate) use lower::lower;
pub(crate) use reader::read;
pub(crate) use syntax::{File, Spanned};
pub(crate) use tree::SEPARATOR;

use crate::Settings;
use crate::runtime::tables::Control;

/// A range of bytes in the grammar file.
pub(crate) type Span = Range<usize>;
/// An index into `Grammar::symbols`. Terminals come first, as in `Symbol`.
pub(crate) type SymbolId = usize;
/// An index into `Grammar::rules`.
pub(crate) type RuleId = usize;

pub(crate) const END: SymbolId = crate::Terminal::END.index();
pub(crate) const ERROR: SymbolId = crate::Terminal::ERROR.index();
pub(crate) const UNKNOWN: SymbolId = crate::Terminal::UNKNOWN.index();

#[derive(Debug, Default)]
pub(crate) struct Grammar {
    pub symbols: Vec<SymbolInfo>,
    pub terminal_count: usize,
    /// Rule 0 is `$accept: start $end`. Rules that no sentence uses are left out.
    pub rules: Vec<Rule>,
    /// Per symbol, its rules.
    pub rules_of: Vec<Vec<RuleId>>,
    /// Per symbol, the length of a shortest sentence and the rule that starts it.
    pub shortest: Vec<(u32, RuleId)>,
    pub methods: Vec<Method>,
    pub settings: Settings,
    /// Each rule opens with a marker of its own, so the parser commits to it before reading it.
    pub predictive: bool,
    /// Mistakes that only matter when Rust is generated.
    pub type_errors: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub(crate) struct SymbolInfo {
    /// As rules spell it: `name`, `'c'`, `"text"`, or the EBNF that it stands for.
    pub name: String,
    /// A terminal's alias or character.
    pub text: Option<String>,
    pub pattern: Option<Spanned<String>>,
    pub origin: Origin,
    pub span: Span,
    pub precedence: Option<Precedence>,
    pub value: Option<Type>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Builtin,
    Named,
    Literal,
    /// Made for EBNF or for a mid-rule action.
    Helper,
    /// The empty phrase with which a top-down parser predicts this rule's body.
    Marker,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Precedence {
    pub level: usize,
    pub associativity: Associativity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Associativity {
    Left,
    Right,
    /// `%nonassoc`: a tie is a syntax error.
    Neither,
    /// `%precedence`: a tie is a conflict.
    Unspecified,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub lhs: SymbolId,
    pub rhs: Vec<SymbolId>,
    pub precedence: Option<Precedence>,
    pub span: Span,
    pub action: Option<Action>,
    pub control: Control,
}

/// The type of a value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Type {
    Named(String),
    Token,
    Option(Box<Type>),
    Vec(Box<Type>),
    Tuple(Vec<Type>),
    /// A repetition while it is on the stack.
    List(Box<Type>),
}

/// How a rule computes its value. The `Next` leaves, from left to right, are the symbols with a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Next,
    Call(usize, Vec<Action>),
    /// One of several values; the others are dropped.
    Select(usize, Vec<Action>),
    None,
    Some(Box<Action>),
    Tuple(Vec<Action>),
    EmptyList,
    Append(Box<Action>, Box<Action>),
    IntoVec(Box<Action>),
}

/// A method of the actions trait.
#[derive(Clone, Debug)]
pub(crate) struct Method {
    pub label: String,
    /// Each with the name that the grammar suggests.
    pub parameters: Vec<(String, Type)>,
    pub result: Option<Type>,
    /// The alternatives that carry the label, as written.
    pub productions: Vec<String>,
    pub span: Span,
}

impl SymbolInfo {
    fn new(name: String, origin: Origin, span: Span) -> Self {
        Self { name, text: None, pattern: None, origin, span, precedence: None, value: None }
    }
}

impl Grammar {
    pub fn is_terminal(&self, symbol: SymbolId) -> bool {
        symbol < self.terminal_count
    }

    pub fn is_nullable(&self, symbol: SymbolId) -> bool {
        self.shortest_length(symbol) == 0
    }

    /// The length of a shortest sentence of `symbol`.
    pub fn shortest_length(&self, symbol: SymbolId) -> u32 {
        let (length, _) = self.shortest[symbol];
        length
    }

    pub fn start(&self) -> SymbolId {
        self.rules[0].rhs[0]
    }

    /// The name for messages about an input.
    pub fn display_name(&self, symbol: SymbolId) -> &str {
        self.symbols[symbol].text.as_deref().unwrap_or(&self.symbols[symbol].name)
    }

    /// A rule as `lhs: a • b`.
    pub fn show_item(&self, rule: RuleId, dot: Option<usize>) -> String {
        let Rule { lhs, rhs, .. } = &self.rules[rule];
        let mut words: Vec<&str> = rhs.iter().map(|&symbol| self.symbols[symbol].name.as_str()).collect();
        match dot {
            Some(dot) => words.insert(dot, "•"),
            None if words.is_empty() => words.push("%empty"),
            None => {}
        }
        format!("{}: {}", self.symbols[*lhs].name, words.join(" "))
    }
}

/// For a top-down parser, whose marker rules stand just before the rules that they predict.
impl Grammar {
    /// The rule that reducing `rule` predicts, if it is a marker's.
    pub fn predicted_by(&self, rule: RuleId) -> Option<RuleId> {
        (self.symbols[self.rules[rule].lhs].origin == Origin::Marker).then_some(rule + 1)
    }

    /// Whether `rule` predicts a phrase that cannot be empty.
    pub fn predicts_tokens(&self, rule: RuleId) -> bool {
        self.predicted_by(rule)
            .is_some_and(|body| !self.rules[body].rhs.iter().all(|&it| self.is_nullable(it)))
    }
}
