//! Expands EBNF. Options and groups are multiplied out, so the parser need not decide on them before it
//! has to. A repetition becomes a left-recursive helper rule.

use super::lower::Lowering;
use super::syntax::{Term, TermKind};
use super::{Action, Diagnostic, Origin, Span, SymbolId, SymbolInfo, Type};

/// Beyond this many expansions of one sequence, its further terms get helper rules.
const MAX_EXPANSIONS: usize = 256;

/// One way to spell out a phrase.
#[derive(Clone, Default)]
pub(super) struct Expansion {
    pub symbols: Vec<SymbolId>,
    /// One for each term that has a value.
    pub values: Vec<Action>,
}

impl Expansion {
    fn then(&self, next: &Self) -> Self {
        Self {
            symbols: [&self.symbols[..], &next.symbols].concat(),
            values: [&self.values[..], &next.values].concat(),
        }
    }

    fn map(self, wrap: impl FnMut(Action) -> Action) -> Self {
        Self { values: self.values.into_iter().map(wrap).collect(), ..self }
    }
}

impl Lowering<'_> {
    pub fn type_of(&self, term: &Term) -> Option<Type> {
        match &term.kind {
            TermKind::Symbol(name) => self.symbols.infos[self.symbol(name)].value.clone(),
            TermKind::MidRuleAction(_) => None,
            TermKind::Group(alternatives) => self.type_of_sequence(&alternatives[0]),
            TermKind::Optional(inner) => Some(Type::Option(self.type_of(inner)?.into())),
            TermKind::Repeat { element, .. } => Some(Type::Vec(self.type_of(element)?.into())),
        }
    }

    fn type_of_sequence(&self, terms: &[Term]) -> Option<Type> {
        let mut types: Vec<Type> = terms.iter().filter_map(|term| self.type_of(term)).collect();
        if types.len() > 1 { Some(Type::Tuple(types)) } else { types.pop() }
    }

    pub fn expand_sequence(&mut self, terms: &[Term]) -> Vec<Expansion> {
        let mut expansions = vec![Expansion::default()];
        for term in terms {
            let mut choices = self.expand(term);
            // A top-down parser decides at the term itself, and multiplying out would move that earlier.
            if choices.len() > 1
                && (self.grammar.predictive || expansions.len() * choices.len() > MAX_EXPANSIONS)
            {
                let name = term.to_string();
                choices = vec![self.helper(name, self.type_of(term), &term.span, |_, _| choices)];
            }
            if let [only] = &choices[..] {
                for expansion in &mut expansions {
                    expansion.symbols.extend(&only.symbols);
                    expansion.values.extend_from_slice(&only.values);
                }
            } else {
                expansions =
                    expansions.iter().flat_map(|it| choices.iter().map(|choice| it.then(choice))).collect();
            }
        }
        expansions
    }

    fn expand(&mut self, term: &Term) -> Vec<Expansion> {
        match &term.kind {
            TermKind::Symbol(name) => vec![self.single(self.symbol(name))],
            TermKind::MidRuleAction(control) => {
                let name = format!("$@{}", self.helpers.len() + 1);
                let helper = self.helper(name, None, &term.span, |_, _| vec![Expansion::default()]);
                self.set_control(*control);
                vec![helper]
            }
            TermKind::Group(alternatives) => self.expand_group(term, alternatives),
            TermKind::Optional(inner) => {
                let present =
                    self.expand(inner).into_iter().map(|it| it.map(|value| Action::Some(value.into())));
                present.chain([self.absent(term, Action::None)]).collect()
            }
            TermKind::Repeat { element, separator, may_be_empty } => {
                let into_vec = |list: Action| Action::IntoVec(list.into());
                let present = self.repetition(term, element, separator.as_deref()).map(into_vec);
                let absent = may_be_empty.then(|| self.absent(term, into_vec(Action::EmptyList)));
                [present].into_iter().chain(absent).collect()
            }
        }
    }

    fn expand_group(&mut self, group: &Term, alternatives: &[Vec<Term>]) -> Vec<Expansion> {
        let value = self.type_of(group);
        if alternatives.iter().any(|terms| self.type_of_sequence(terms) != value) {
            let error = Diagnostic::error("the alternatives of this group have different types", &group.span);
            self.grammar.type_errors.push(error.help("make it a rule with a label for each alternative"));
        }
        let mut expansions: Vec<_> =
            alternatives.iter().flat_map(|terms| self.expand_sequence(terms)).collect();
        for expansion in expansions.iter_mut().filter(|expansion| expansion.values.len() > 1) {
            expansion.values = vec![Action::Tuple(std::mem::take(&mut expansion.values))];
        }
        expansions
    }

    /// `list: element | list separator element`.
    fn repetition(&mut self, term: &Term, element: &Term, separator: Option<&Term>) -> Expansion {
        let name = separator.map_or(format!("{element}+"), |separator| format!("({element} ++ {separator})"));
        let value = self.type_of(element).map(|element| Type::List(element.into()));
        self.helper(name, value, &term.span, |this, list| {
            let append = |list: Action, element: Action| Action::Append(list.into(), element.into());
            let elements = this.expand_sequence(std::slice::from_ref(element));
            let separators = this.expand_sequence(separator.map_or(&[], std::slice::from_ref));
            let mut rules: Vec<_> =
                elements.iter().map(|it| it.clone().map(|it| append(Action::EmptyList, it))).collect();
            for (separator, element) in
                separators.iter().flat_map(|it| elements.iter().map(move |element| (it, element)))
            {
                let round = separator.then(element);
                let kept = Action::Select(separator.values.len(), round.values);
                let values = element.values.iter().map(|_| append(Action::Next, kept.clone())).collect();
                rules.push(Expansion { symbols: [&[list], &round.symbols[..]].concat(), values });
            }
            rules
        })
    }

    fn absent(&self, term: &Term, value: Action) -> Expansion {
        Expansion { symbols: Vec::new(), values: self.type_of(term).map(|_| value).into_iter().collect() }
    }

    fn single(&self, symbol: SymbolId) -> Expansion {
        Expansion {
            symbols: vec![symbol],
            values: self.symbols.infos[symbol].value.iter().map(|_| Action::Next).collect(),
        }
    }

    fn helper(
        &mut self,
        name: String,
        value: Option<Type>,
        span: &Span,
        rules: impl FnOnce(&mut Self, SymbolId) -> Vec<Expansion>,
    ) -> Expansion {
        if let Some(&known) = self.helpers.get(&name) {
            return self.single(known);
        }
        let symbol = self
            .symbols
            .add(SymbolInfo { value, ..SymbolInfo::new(name.clone(), Origin::Helper, span.clone()) });
        self.helpers.insert(name, symbol);
        for mut rule in rules(self, symbol) {
            self.add_rule(symbol, rule.symbols, None, span, rule.values.pop());
        }
        self.single(symbol)
    }
}
