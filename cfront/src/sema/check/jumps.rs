//! The state of one function's body, and its labels and jumps (C17 6.8.1, 6.8.4.2, 6.8.6.1).

use rustc_hash::FxHashMap;

use super::pass::Pass;
use crate::ast::{Attribute, Expr, Id, List, Name, Stmt, StmtKind, TokenRange};
use crate::lex::{Symbol, Token, TokenKind};
use crate::sema::constants::operand::Operand;
use crate::sema::model::facts::LabelMention;
use crate::sema::model::scope::{Entity, Traits};
use crate::sema::model::types::{Integer, Type};
use crate::toolchain::options::{Feature, Standard};

/// Tokens that no jump may enter: the scope of a variably modified name, or a statement expression.
#[derive(Clone, Copy, Debug)]
pub(in crate::sema) struct Barrier {
    pub range: TokenRange,
    pub name: Option<Name>,
}

#[derive(Debug, Default)]
struct Label {
    /// With the innermost barrier around it.
    definition: Option<(Name, Option<Barrier>)>,
    first_use: Option<Name>,
    may_be_unused: bool,
    is_local: bool,
}

#[derive(Debug)]
pub(in crate::sema) struct Switch {
    pub start: u32,
    /// The promoted type of its value, unless that is wrong.
    pub ty: Option<Integer>,
    pub default: Option<Id<Stmt>>,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::sema) struct Case {
    low: i128,
    high: i128,
    value: Id<Expr>,
}

#[derive(Debug)]
pub(in crate::sema) struct Body {
    pub function: Option<Id<Entity>>,
    pub result: Type,
    pub is_variadic: bool,
    /// It is an inline definition, so far.
    pub is_inline: bool,
    /// Its own parameter list is being read.
    pub is_listing_parameters: bool,
    pub is_in_loop: bool,
    /// The loops and switches around the present statement, the outermost first.
    pub breakables: Vec<Id<Stmt>>,
    pub is_in_try: bool,
    pub has_nested: bool,
    /// It is a nested function or a block.
    pub is_inner: bool,
    /// It is a block that has not yet returned a value.
    pub infers_result: bool,
    /// A block has read-only copies of the variables that are declared before this position.
    pub copies_before: u32,
    pub switch: Option<Switch>,
    pub cases: Vec<Case>,
    pub barrier: Option<Barrier>,
    /// The end of the innermost block.
    pub block_end: u32,
    labels: Vec<Label>,
    label_names: FxHashMap<Symbol, usize>,
    /// What the `__label__` declarations in force hide.
    pub hidden_labels: Vec<(Symbol, Option<usize>)>,
    gotos: Vec<(Name, usize)>,
    /// Each name of a label, wherever it stands.
    mentions: Vec<(Name, usize)>,
}

impl Default for Body {
    fn default() -> Body {
        Body {
            function: None,
            result: Type::ERROR,
            is_variadic: false,
            is_inline: false,
            is_listing_parameters: false,
            is_in_loop: false,
            breakables: Vec::new(),
            is_in_try: false,
            has_nested: false,
            is_inner: false,
            infers_result: false,
            copies_before: 0,
            switch: None,
            cases: Vec::new(),
            barrier: None,
            block_end: 0,
            labels: Vec::new(),
            label_names: FxHashMap::default(),
            hidden_labels: Vec::new(),
            gotos: Vec::new(),
            mentions: Vec::new(),
        }
    }
}

impl Body {
    pub fn of(function: Option<Id<Entity>>, result: Type, is_variadic: bool) -> Body {
        Body { function, result, is_variadic, ..Body::default() }
    }

    /// Whether the checker is among statements.
    pub fn is_open(&self) -> bool {
        self.function.is_some() || self.is_inner
    }

    /// Takes over the labels that an inner body lacks, if this one has declared them with `__label__`.
    pub fn adopt_jumps(&mut self, inner: &mut Body) {
        for label in inner.labels.iter_mut().filter(|label| label.definition.is_none()) {
            let is_local = |name: &mut Name| {
                self.is_inner
                    || self.label_names.get(&name.symbol).is_some_and(|&own| self.labels[own].is_local)
            };
            if let Some(name) = label.first_use.take_if(is_local) {
                self.use_label(name);
            }
        }
    }

    pub fn enter_variable_scope(&mut self, name: Name) {
        self.barrier =
            Some(Barrier { range: TokenRange::new(name.position, self.block_end), name: Some(name) });
    }

    fn label(&mut self, name: Name) -> usize {
        let label = *self.label_names.entry(name.symbol).or_insert_with(|| {
            self.labels.push(Label::default());
            self.labels.len() - 1
        });
        self.mentions.push((name, label));
        label
    }

    fn use_label(&mut self, name: Name) -> usize {
        let label = self.label(name);
        self.labels[label].first_use.get_or_insert(name);
        label
    }

    pub fn goto(&mut self, name: Name) {
        let label = self.use_label(name);
        self.gotos.push((name, label));
    }

    pub fn declare_local_label(&mut self, name: Name) {
        self.hidden_labels.push((name.symbol, self.label_names.remove(&name.symbol)));
        let label = self.label(name);
        self.labels[label].is_local = true;
    }

    pub fn forget_local_labels(&mut self, count: usize) {
        for (symbol, hidden) in self.hidden_labels.drain(count..).rev() {
            match hidden {
                Some(label) => self.label_names.insert(symbol, label),
                None => self.label_names.remove(&symbol),
            };
        }
    }
}

impl Pass<'_> {
    pub fn define_label(&mut self, name: Name, attributes: List<Attribute>) {
        let mut found = Default::default();
        self.attributes(attributes, &mut found);
        let index = self.body.label(name);
        let label = &mut self.body.labels[index];
        label.may_be_unused |= found.traits.contains(Traits::MENTIONED);
        let (first, _) = *label.definition.get_or_insert((name, self.body.barrier));
        if first != name && reported!(self, name, DuplicateLabel { name }) {
            self.relate(first, "the first is here");
        }
    }

    pub fn label_address(&mut self, id: Id<Expr>, name: Name) -> Operand {
        if !self.body.is_open() {
            report!(self, id, OutsideFunction { subject: "the address of a label" });
            return Operand::ERROR;
        }
        self.gnu(id, "taking the address of a label");
        self.body.use_label(name);
        Operand::opaque(self.types.pointer(Type::VOID))
    }

    /// C2y 6.8.7.3 and 6.8.7.4: `break name;` or `continue name;`.
    #[cold]
    pub fn named_jump(&mut self, id: Id<Stmt>, name: Name) {
        self.needs_feature(Feature::NAMED_LOOPS, Standard::C2y, id, "a name after `break` or `continue`");
        let must_be_loop = matches!(self.tree[id].kind, StmtKind::Continue(_));
        let label =
            self.body.label_names.get(&name.symbol).and_then(|&label| self.body.labels[label].definition);
        let is_named = label.is_some_and(|(label, _)| {
            let mut around = self.body.breakables.iter().map(|&id| self.tree[id]);
            around.find(|it| it.range.start > label.position).is_some_and(|named| {
                let between = &self.tokens[label.position as usize..named.range.start as usize];
                let starts_other = |token: &Token| {
                    matches!(token.kind, TokenKind::Semicolon | TokenKind::LeftBrace | TokenKind::If)
                };
                let is_loop = !matches!(named.kind, StmtKind::Switch { .. });
                (is_loop || !must_be_loop) && !between.iter().any(starts_other)
            })
        });
        if is_named {
            self.body.use_label(name);
        } else {
            report!(
                self,
                name,
                UnknownLoop { name, wanted: if must_be_loop { "a loop" } else { "a loop or a `switch`" } }
            );
        }
    }

    pub fn check_jumps(&mut self) {
        let labels = std::mem::take(&mut self.body.labels);
        let has_made_up = self.body.label_names.contains_key(&Symbol::NONE);
        for label in &labels {
            if !has_made_up
                && label.definition.is_none()
                && let Some(name) = label.first_use
            {
                report!(self, name, UndefinedLabel { name });
            }
        }

        self.facts.labels.extend(self.body.mentions.iter().filter_map(|&(name, label)| {
            let Label { definition, first_use, may_be_unused, .. } = labels[label];
            let is_used = first_use.is_some() || may_be_unused || has_made_up;
            let (defined, _) = definition?;
            Some(LabelMention { position: name.position, label: defined.position, is_used })
        }));
        for (name, label) in std::mem::take(&mut self.body.gotos) {
            self.check_entry(
                name.position,
                labels[label].definition.and_then(|(_, barrier)| barrier),
                name.range(),
                "`goto`",
            );
        }
    }

    /// Barriers nest, so a jump from inside the innermost one crosses none.
    fn check_entry(&mut self, from: u32, barrier: Option<Barrier>, at: TokenRange, jump: &str) {
        match barrier.filter(|barrier| !barrier.range.positions().contains(&(from as usize))) {
            Some(Barrier { name: Some(name), .. }) => {
                if reported!(self, at, JumpIntoScope { jump, name }) {
                    self.relate(name, "it is declared here");
                }
            }
            Some(_) => report!(self, at, JumpIntoExpression { jump }),
            None => {}
        }
    }

    /// Returns whether the label is in a switch.
    fn enter_switch_label(&mut self, id: Id<Stmt>, keyword: &str) -> bool {
        let Some(Switch { start, .. }) = self.body.switch else {
            report!(self, id, MisplacedStatement { keyword, place: "a `switch`" });
            return false;
        };
        self.check_entry(start, self.body.barrier, self.tree[id].range, "`switch`");
        true
    }

    pub fn default_label(&mut self, id: Id<Stmt>) {
        if self.enter_switch_label(id, "default")
            && let Some(first) = self.body.switch.as_mut().map(|switch| *switch.default.get_or_insert(id))
            && first != id
            && reported!(self, id, DuplicateDefault { construct: "`switch`" })
        {
            self.relate(first, "the first is here");
        }
    }

    pub fn case_label(&mut self, id: Id<Stmt>, value: Id<Expr>, last: Option<Id<Expr>>) {
        const WHAT: &str = "a `case` label";
        self.enter_switch_label(id, "case");
        let low = self.integer_constant(value, WHAT);
        let high = last.map_or(low, |last| {
            self.gnu_before_c2y(id, "a range in a `case` label");
            self.integer_constant(last, WHAT)
        });
        if let (Some(low), Some(high), Some(Switch { ty: Some(ty), .. })) = (low, high, &self.body.switch) {
            let [low, high] = [low, high].map(|bound| self.types.wrap(bound.bits, *ty));
            if low <= high {
                self.body.cases.push(Case { low, high, value })
            } else {
                report!(self, id, EmptyCaseRange)
            }
        }
    }

    /// 6.8.4.2p3, for the cases from `first` on.
    pub fn check_cases(&mut self, first: usize) {
        self.body.cases[first..].sort_unstable_by_key(|case| (case.low, case.value.index()));
        let mut widest: Option<Case> = None;
        for index in first..self.body.cases.len() {
            let case = self.body.cases[index];
            if let Some(other) = widest.filter(|other| other.high >= case.low) {
                let mut pair = [other.value, case.value];
                pair.sort_by_key(|value| value.index());
                if reported!(self, pair[1], DuplicateCase { value: case.low }) {
                    self.relate(pair[0], "the first is here");
                }
            }
            widest = widest.filter(|other| other.high >= case.high).or(Some(case));
        }
        self.body.cases.truncate(first);
    }
}
