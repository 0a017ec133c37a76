//! The tables of a parser: the packed automaton, and the grammar as far as recovery needs it.

use std::borrow::Cow;
use std::ops::Range;

use super::Settings;
use super::cell::{Cell, FIRST_COLUMN};

/// A kind of token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Terminal(u16);

impl Terminal {
    /// The end of the input. No token stands for it.
    pub const END: Self = Self(0);
    /// yacc's `error`.
    pub const ERROR: Self = Self(1);
    /// A token that no rule takes, such as a stray character.
    pub const UNKNOWN: Self = Self(2);

    /// The terminal with this index. Those of the grammar start at 3, in the order of first mention.
    #[inline]
    pub const fn new(index: u16) -> Self {
        Self(index)
    }

    /// The index, below [`Tables::terminal_count`].
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A terminal or a nonterminal. Terminals come first, and keep their index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u16);

impl Symbol {
    /// The symbol with this index.
    #[inline]
    pub const fn new(index: u16) -> Self {
        Self(index)
    }

    /// The index, below [`Tables::symbol_count`].
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl From<Terminal> for Symbol {
    #[inline]
    fn from(terminal: Terminal) -> Self {
        Self(terminal.0)
    }
}

/// A state of the automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(pub(crate) u32);

/// A rule with a place in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Item {
    /// The rule's number. Rule 0 is `$accept: start $end`.
    pub rule: usize,
    /// How many symbols of its right-hand side lie behind.
    pub dot: usize,
}

/// The arrays beside the packed automaton. Each `…Starts` cuts the one after it into slices.
#[derive(Clone, Copy)]
pub(crate) enum Section {
    /// The terminal count, the initial state, and whether the parser is predictive.
    Header,
    Settings,
    /// Per rule its left-hand side, then its right-hand side.
    RuleStarts,
    Rules,
    /// Per state number its kernel items, each as a rule and a dot.
    KernelStarts,
    Kernels,
    /// Per symbol the length of its shortest sentence, and the rule that starts it.
    Shortest,
    /// Per symbol its name, then its literal text, as offsets into the text; the strategy comes last.
    TextStarts,
    /// Pairs of a rule and the `Control` bits of its action. Tables may end before this section.
    Controls,
}

/// What the yacc action of a rule does to recovery by `error` rules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Control(pub u32);

impl Control {
    pub const ERROR_OK: u32 = 1;
    pub const CLEAR_INPUT: u32 = 2;
}

#[cfg(feature = "generator")]
pub(crate) const SECTIONS: usize = Section::Controls as usize + 1;

/// Everything that the runtime knows of a grammar.
#[derive(Clone, Debug)]
pub struct Tables {
    pub(crate) cells: Cow<'static, [u64]>,
    /// Opens with the offsets of its sections.
    pub(crate) words: Cow<'static, [u32]>,
    pub(crate) text: Cow<'static, str>,
}

impl Tables {
    /// For generated code. A later layout gets a constructor of its own.
    #[doc(hidden)]
    pub const fn layout_1(cells: &'static [u64], words: &'static [u32], text: &'static str) -> Self {
        Self { cells: Cow::Borrowed(cells), words: Cow::Borrowed(words), text: Cow::Borrowed(text) }
    }

    #[inline]
    fn section(&self, section: Section) -> &[u32] {
        &self.words[self.range(&self.words, section as usize)]
    }

    #[inline]
    fn range(&self, starts: &[u32], index: usize) -> Range<usize> {
        starts[index] as usize..starts[index + 1] as usize
    }

    /// The number of terminals, with the three that every grammar has.
    #[inline]
    pub fn terminal_count(&self) -> usize {
        self.section(Section::Header)[0] as usize
    }

    /// The number of terminals and nonterminals.
    pub fn symbol_count(&self) -> usize {
        self.section(Section::Shortest).len() / 2
    }

    /// The terminals that the grammar declares: all but `END`, `ERROR` and `UNKNOWN`.
    pub fn terminals(&self) -> impl Iterator<Item = Terminal> + use<> {
        (Terminal::UNKNOWN.0 + 1..self.terminal_count() as u16).map(Terminal)
    }

    /// The terminal that `symbol` is, if it is one.
    #[inline]
    pub fn as_terminal(&self, symbol: Symbol) -> Option<Terminal> {
        (symbol.index() < self.terminal_count()).then_some(Terminal(symbol.0))
    }

    fn text(&self, index: usize) -> &str {
        &self.text[self.range(self.section(Section::TextStarts), index)]
    }

    /// The display name: a terminal's alias or character, else the declared name.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        self.text(2 * symbol.into().index())
    }

    /// The fixed text of a terminal: its alias or character, unless it has a `%pattern`.
    pub fn literal(&self, terminal: Terminal) -> Option<&str> {
        Some(self.text(2 * terminal.index() + 1)).filter(|text| !text.is_empty())
    }

    /// The grammar's `%recovery` block.
    pub fn settings(&self) -> Settings {
        Settings::decode(self.section(Section::Settings), self.text(2 * self.symbol_count()))
    }

    pub(crate) fn takes_checkpoints(&self) -> bool {
        Settings::decode_undo(self.section(Section::Settings)) > 0
    }

    /// Whether these are the tables of a top-down parser.
    pub fn is_predictive(&self) -> bool {
        self.section(Section::Header)[2] != 0
    }

    /// The number of rules.
    pub fn rule_count(&self) -> usize {
        self.section(Section::RuleStarts).len() - 1
    }

    fn rule(&self, rule: usize) -> &[u32] {
        &self.section(Section::Rules)[self.range(self.section(Section::RuleStarts), rule)]
    }

    /// The left-hand side of a rule.
    pub fn lhs(&self, rule: usize) -> Symbol {
        Symbol(self.rule(rule)[0] as u16)
    }

    /// The right-hand side of a rule.
    pub fn rhs(&self, rule: usize) -> impl DoubleEndedIterator<Item = Symbol> + ExactSizeIterator + Clone {
        self.rule(rule)[1..].iter().map(|&symbol| Symbol(symbol as u16))
    }

    /// The items that the parser is in the middle of in `state`.
    pub fn kernel(&self, state: State) -> impl Iterator<Item = Item> {
        let range = self.range(self.section(Section::KernelStarts), self.header(state.0).number());
        let pairs = self.section(Section::Kernels)[range].chunks_exact(2);
        pairs.map(|pair| Item { rule: pair[0] as usize, dot: pair[1] as usize })
    }

    /// The symbol on which `state` is entered.
    pub fn accessing_symbol(&self, state: State) -> Symbol {
        Symbol(self.header(state.0).column() as u16)
    }

    /// The state's number in `yayacc report`.
    pub fn state_number(&self, state: State) -> usize {
        self.header(state.0).number()
    }

    #[inline]
    pub(crate) fn header(&self, state: u32) -> Cell {
        Cell(self.cells[state as usize + 1])
    }

    /// The control of the rule that `reduction` stands for in `state`.
    pub(crate) fn control(&self, state: u32, reduction: Cell) -> Control {
        let has_section = self.words[0] as usize > Section::Controls as usize + 1;
        let controls = if has_section { self.section(Section::Controls) } else { &[] };
        let found = controls.chunks_exact(2).find(|pair| {
            let item = Item { rule: pair[0] as usize, dot: reduction.length() };
            self.lhs(item.rule) == reduction.lhs()
                && self.rhs(item.rule).len() == item.dot
                && (item.dot == 0 || self.kernel(State(state)).any(|other| other == item))
        });
        found.map_or(Control::default(), |pair| Control(pair[1]))
    }

    pub(crate) fn action(&self, state: u32, terminal: Terminal) -> Cell {
        Cell::action(&self.cells, state, terminal.index())
    }

    pub(crate) fn initial_state(&self) -> u32 {
        self.section(Section::Header)[1]
    }

    /// The state after `nonterminal`, which an item of `state` must expect.
    pub(crate) fn goto(&self, state: u32, nonterminal: Symbol) -> u32 {
        Cell::goto(&self.cells, state, nonterminal.index() + FIRST_COLUMN)
    }

    pub(crate) fn shortest_length(&self, symbol: Symbol) -> u32 {
        self.section(Section::Shortest)[2 * symbol.index()]
    }

    /// Appends a shortest sentence of `symbol`, unless it is too long for a repair or needs `error`.
    pub(crate) fn short_phrase(&self, symbol: Symbol, phrase: &mut Vec<Terminal>) -> bool {
        const MAX_PHRASE: u32 = 32;
        let is_short = self.shortest_length(symbol) <= MAX_PHRASE;
        if is_short {
            self.shortest_sentence(symbol, phrase);
        }
        is_short
    }

    /// Appends a shortest sentence of `symbol`.
    pub(crate) fn shortest_sentence(&self, symbol: Symbol, sentence: &mut Vec<Terminal>) {
        let mut pending = vec![symbol];
        while let Some(symbol) = pending.pop() {
            if let Some(terminal) = self.as_terminal(symbol) {
                sentence.push(terminal);
            } else if self.shortest_length(symbol) > 0 {
                let rule = self.section(Section::Shortest)[2 * symbol.index() + 1];
                pending.extend(self.rhs(rule as usize).rev());
            }
        }
    }
}
