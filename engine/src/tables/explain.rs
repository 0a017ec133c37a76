//! Conflicts in words: the two items that compete, and a short input that leads there.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::{Automaton, Conflict, StateId};
use crate::grammar::{Diagnostic, Grammar, Origin, RuleId, Severity, SymbolId};

/// In an example, a nonterminal with no shorter phrase than this keeps its name.
const MAX_PHRASE: u32 = 12;
const MAX_TERMINALS: usize = 8;

/// One diagnostic for each set of rules that compete in a state, with all lookaheads that they share.
pub(crate) fn explain_conflicts(grammar: &Grammar, automaton: &Automaton) -> Vec<Diagnostic> {
    let mut groups: BTreeMap<_, Vec<&Conflict>> = BTreeMap::new();
    for conflict in &automaton.conflicts {
        // A top-down parser has the same conflict wherever the nonterminal is used.
        let state = if grammar.predictive { 0 } else { conflict.state };
        groups.entry((state, &conflict.rules, conflict.can_shift)).or_default().push(conflict);
    }
    let paths = shortest_paths(grammar, automaton);
    let explain = |group: &Vec<&Conflict>| {
        let diagnostic = if grammar.predictive { top_down } else { bottom_up };
        let (diagnostic, choice) = diagnostic(grammar, automaton, group[0], &list_terminals(grammar, group));
        let input = example(grammar, &paths, group[0]);
        diagnostic.help(format!("reached by `{input}`; the parser {choice}"))
    };
    groups.values().map(explain).collect()
}

fn list_terminals(grammar: &Grammar, group: &[&Conflict]) -> String {
    let mut terminals: Vec<SymbolId> = group.iter().map(|conflict| conflict.terminal).collect();
    terminals.sort_unstable();
    terminals.dedup();
    let names: Vec<&str> =
        terminals.iter().take(MAX_TERMINALS).map(|&it| grammar.symbols[it].name.as_str()).collect();
    match terminals.len() - names.len() {
        0 => names.join(", "),
        more => format!("{} and {more} more", names.join(", ")),
    }
}

fn bottom_up(
    grammar: &Grammar,
    automaton: &Automaton,
    conflict: &Conflict,
    terminals: &str,
) -> (Diagnostic, &'static str) {
    let kind = match (conflict.can_shift, conflict.rules.len()) {
        (true, 1) => "shift/reduce",
        (true, _) => "shift/reduce/reduce",
        (false, _) => "reduce/reduce",
    };
    let mut diagnostic = Diagnostic::new(
        Severity::Warning,
        format!("{kind} conflict on {terminals} in state {}", conflict.state),
    );
    for &rule in &conflict.rules {
        let item = grammar.show_item(rule, Some(grammar.rules[rule].rhs.len()));
        diagnostic = diagnostic.label(&grammar.rules[rule].span, format!("reduce  {item}"));
    }
    if !conflict.can_shift {
        return (diagnostic, "reduces by the earlier rule");
    }
    let closure = automaton.states[conflict.state].closure(grammar);
    if let Some(item) = closure.into_iter().find(|item| item.next(grammar) == Some(conflict.terminal)) {
        diagnostic = diagnostic
            .label(&grammar.rules[item.rule as usize].span, format!("shift  {}", item.show(grammar)));
    }
    (diagnostic, "shifts")
}

fn top_down(
    grammar: &Grammar,
    _: &Automaton,
    conflict: &Conflict,
    terminals: &str,
) -> (Diagnostic, &'static str) {
    let predicted: Vec<RuleId> =
        conflict.rules.iter().filter_map(|&rule| grammar.predicted_by(rule)).collect();
    let is_loop = |&rule: &RuleId| grammar.symbols[grammar.rules[rule].rhs[0]].origin != Origin::Marker;
    let all_read =
        conflict.rules.iter().all(|&rule| grammar.predicts_tokens(rule)) && !predicted.iter().any(is_loop);
    let kind = if all_read { "FIRST/FIRST" } else { "FIRST/FOLLOW" };
    let name =
        &grammar.symbols[grammar.rules[predicted.first().copied().unwrap_or(conflict.rules[0])].lhs].name;
    let mut diagnostic =
        Diagnostic::new(Severity::Warning, format!("{kind} conflict on {terminals} in `{name}`"));
    for rule in &predicted {
        let body = &grammar.rules[*rule];
        let symbols =
            body.rhs[1 + usize::from(is_loop(rule))..].iter().map(|&it| grammar.symbols[it].name.as_str());
        let symbols = symbols.collect::<Vec<_>>().join(" ");
        let remark = match symbols.as_str() {
            "" => "predict nothing".to_owned(),
            _ if is_loop(rule) => format!("repeat  {symbols}, or go on after it"),
            _ => format!("predict  {symbols}"),
        };
        diagnostic = diagnostic.label(&body.span, remark);
    }
    (
        diagnostic,
        if conflict.can_shift { "leaves the repetition" } else { "takes the first choice that is not empty" },
    )
}

/// Per state, the last step of the path to it that spells the fewest tokens.
fn shortest_paths(grammar: &Grammar, automaton: &Automaton) -> Vec<Option<(StateId, SymbolId)>> {
    let mut steps = vec![None; automaton.states.len()];
    let mut lengths = vec![u64::MAX; automaton.states.len()];
    let mut queue = BinaryHeap::from([Reverse((0, 0))]);
    if automaton.conflicts.is_empty() {
        return steps;
    }
    while let Some(Reverse((length, state))) = queue.pop() {
        if length > lengths[state] {
            continue;
        }
        for (symbol, target) in automaton.states[state].transitions() {
            let length = length + u64::from(grammar.shortest_length(symbol));
            if length < lengths[target] {
                lengths[target] = length;
                steps[target] = Some((state, symbol));
                queue.push(Reverse((length, target)));
            }
        }
    }
    steps
}

fn example(grammar: &Grammar, paths: &[Option<(StateId, SymbolId)>], conflict: &Conflict) -> String {
    let steps = std::iter::successors(paths[conflict.state], |&(state, _)| paths[state]);
    let mut pending: Vec<SymbolId> = steps.map(|(_, symbol)| symbol).collect();
    let mut words = Vec::new();
    while let Some(symbol) = pending.pop() {
        match grammar.shortest[symbol] {
            (0, _) => {}
            (..=MAX_PHRASE, rule) if !grammar.is_terminal(symbol) => {
                pending.extend(grammar.rules[rule].rhs.iter().rev())
            }
            _ => words.push(grammar.display_name(symbol)),
        }
    }
    words.extend(["•", grammar.display_name(conflict.terminal)]);
    words.join(" ").replace('\n', "\\n")
}
