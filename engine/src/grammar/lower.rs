//! From the syntax tree to plain rules, each with the action that computes its value.

use rustc_hash::FxHashMap;

use super::symbols::Symbols;
use super::syntax::{File, Name, Production, Spanned, Term, TermKind, show_sequence};
use super::{
    Action, Control, Diagnostic, END, Grammar, Method, Origin, Precedence, Rule, Severity, Span, SymbolId,
    SymbolInfo, Type, analysis, recovery_block,
};
use crate::runtime::cell::Cell;

pub(super) struct Lowering<'a> {
    file: &'a File,
    pub symbols: Symbols,
    pub grammar: Grammar,
    /// Helper nonterminals by the EBNF that they stand for, so that equal phrases share one.
    pub helpers: FxHashMap<String, SymbolId>,
    methods: FxHashMap<&'a str, usize>,
}

/// Returns `None` after adding an error to `diagnostics`.
pub(crate) fn lower(
    file: &File,
    start_name: &Spanned<Name>,
    predictive: bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Grammar> {
    let failed = |diagnostics: &[Diagnostic]| diagnostics.iter().any(|it| it.severity == Severity::Error);
    diagnostics.extend(skipped_notice(file));
    let symbols = Symbols::collect(file, diagnostics);
    let start = symbols.get(&start_name.value)?;
    if start < symbols.terminal_count && *start_name != file.productions[0].lhs {
        diagnostics.push(Diagnostic::error("the start symbol is a token", &start_name.span));
    }
    if symbols.infos.len() > Cell::MAX_SYMBOLS {
        diagnostics.push(too_large());
    }
    if failed(diagnostics) {
        return None;
    }

    let settings = recovery_block::settings(&file.recovery, &symbols, diagnostics);
    let terminal_count = symbols.terminal_count;
    let span = start_name.span.clone();
    let accept = Rule {
        lhs: terminal_count,
        rhs: vec![start, END],
        precedence: None,
        span,
        action: None,
        control: Control::default(),
    };
    let grammar = Grammar { terminal_count, rules: vec![accept], settings, predictive, ..Grammar::default() };
    let mut lowering =
        Lowering { file, symbols, grammar, helpers: FxHashMap::default(), methods: FxHashMap::default() };
    file.productions.iter().for_each(|production| lowering.production(production));

    let marked = file.productions.iter().filter_map(|production| production.precedence.as_ref());
    let marked: Vec<_> = marked.filter_map(|name| lowering.symbols.get(&name.value)).collect();
    let starts: Vec<_> = file.starts.iter().filter_map(|name| lowering.symbols.get(&name.value)).collect();
    let mut grammar = Grammar { symbols: lowering.symbols.infos, ..lowering.grammar };
    if grammar.symbols.len() > Cell::MAX_SYMBOLS
        || grammar.rules.len() > Cell::MAX_RULES
        || grammar.rules.iter().any(|rule| rule.rhs.len() > Cell::MAX_LENGTH)
    {
        diagnostics.push(too_large());
        return None;
    }
    analysis::remove_useless(&mut grammar, &starts, &marked, diagnostics);
    (!failed(diagnostics)).then_some(grammar)
}

fn too_large() -> Diagnostic {
    let symbols = Cell::MAX_SYMBOLS;
    let rules = Cell::MAX_RULES;
    let length = Cell::MAX_LENGTH;
    Diagnostic::new(Severity::Error, "the grammar is too large")
        .help(format!("the limits are {symbols} symbols, {rules} rules, and {length} symbols in one rule"))
}

fn skipped_notice(file: &File) -> Option<Diagnostic> {
    let mut kinds: Vec<&str> = file.skipped.iter().map(|skipped| skipped.value.as_str()).collect();
    kinds.sort_unstable();
    kinds.dedup();
    let message = format!("skipped what does not shape the automaton: {}", kinds.join(", "));
    (!kinds.is_empty()).then(|| Diagnostic::new(Severity::Notice, message))
}

impl<'a> Lowering<'a> {
    pub fn symbol(&self, name: &Name) -> SymbolId {
        self.symbols.get(name).expect("undefined symbols end the lowering before it starts")
    }

    fn production(&mut self, production: &'a Production) {
        let lhs = self.symbol(&production.lhs.value);
        let result = self.symbols.infos[lhs].value.clone();
        let parameters: Vec<(String, Type)> = production
            .terms
            .iter()
            .filter_map(|term| Some((parameter_name(term), self.type_of(term)?)))
            .collect();
        let passed = result.as_ref().and_then(|result| {
            let mut same = parameters.iter().enumerate().filter(|(_, (_, value))| value == result);
            let (index, _) = same.next()?;
            same.next().is_none().then_some(index)
        });
        let method = self.method(production, parameters, result.clone());
        if method.is_none() && result.is_some() && passed.is_none() {
            let message = format!("this alternative of `{}` needs a label", production.lhs.value);
            let help = "end it in `=> name`; without a label it must have exactly one value of its own type";
            self.grammar.type_errors.push(Diagnostic::error(message, &production.span).help(help));
        }

        let declared = production.precedence.as_ref().map(|name| self.symbol(&name.value));
        for expansion in self.expand_sequence(&production.terms) {
            let last_terminal = expansion.symbols.iter().copied().rfind(|&it| self.grammar.is_terminal(it));
            let source = if self.file.no_default_precedence { declared } else { declared.or(last_terminal) };
            let precedence = source.and_then(|symbol| self.symbols.infos[symbol].precedence);
            let action = match method {
                Some(method) => Some(Action::Call(method, expansion.values)),
                None => passed.map(|index| Action::Select(index, expansion.values)),
            };
            self.add_rule(lhs, expansion.symbols, precedence, &production.span, action);
            self.set_control(production.control);
        }
    }

    /// Of the rule that was added last.
    pub fn set_control(&mut self, control: Control) {
        self.grammar.rules.last_mut().into_iter().for_each(|rule| rule.control = control);
    }

    fn method(
        &mut self,
        production: &'a Production,
        parameters: Vec<(String, Type)>,
        result: Option<Type>,
    ) -> Option<usize> {
        let label = production.label.as_ref()?;
        let methods = &mut self.grammar.methods;
        let index = *self.methods.entry(&label.value).or_insert(methods.len());
        let written = format!("{}: {}", production.lhs.value, show_sequence(&production.terms));
        let Some(known) = methods.get_mut(index) else {
            let span = label.span.clone();
            let label = label.value.clone();
            methods.push(Method { label, parameters, result, productions: vec![written], span });
            return Some(index);
        };
        known.productions.push(written);
        if known.result != result
            || !known.parameters.iter().map(|(_, ty)| ty).eq(parameters.iter().map(|(_, ty)| ty))
        {
            let message = format!("the alternatives labelled `{}` have different signatures", label.value);
            self.grammar
                .type_errors
                .push(Diagnostic::error(message, &label.span).label(&known.span, "first used here"));
        }
        Some(index)
    }

    pub fn add_rule(
        &mut self,
        lhs: SymbolId,
        mut rhs: Vec<SymbolId>,
        mut precedence: Option<Precedence>,
        span: &Span,
        action: Option<Action>,
    ) {
        if self.grammar.predictive {
            // A repetition is a loop, which decides after each round whether to go on.
            let is_loop = self.symbols.infos[lhs].origin == Origin::Helper && rhs.first() == Some(&lhs);
            let name = format!("@{}", self.grammar.rules.len() + 1);
            let marker = self.symbols.add(SymbolInfo::new(name, Origin::Marker, span.clone()));
            self.grammar.rules.push(Rule {
                lhs: marker,
                rhs: Vec::new(),
                precedence: None,
                span: span.clone(),
                action: None,
                control: Control::default(),
            });
            rhs.insert(usize::from(is_loop), marker);
            precedence = None;
        }
        self.grammar.rules.push(Rule {
            lhs,
            rhs,
            precedence,
            span: span.clone(),
            action,
            control: Control::default(),
        });
    }
}

fn parameter_name(term: &Term) -> String {
    term.reference.clone().unwrap_or_else(|| match &term.kind {
        TermKind::Symbol(Name::Identifier(name)) => name.clone(),
        TermKind::Symbol(_) => "token".to_owned(),
        TermKind::Optional(inner) | TermKind::Repeat { element: inner, .. } => parameter_name(inner),
        TermKind::Group(_) | TermKind::MidRuleAction(_) => "group".to_owned(),
    })
}
