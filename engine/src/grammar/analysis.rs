//! What can be told from the rules alone: shortest sentences, useless symbols, and cycles.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Diagnostic, END, ERROR, Grammar, Origin, Rule, RuleId, SymbolId, UNKNOWN};

/// The shortest length of a symbol that derives no sentence.
const UNPRODUCTIVE: u32 = u32::MAX;
/// A completion uses an `error` rule only if it has no other way.
const ERROR_LENGTH: u32 = 1 << 12;

/// Drops the rules that no sentence uses, as bison does, and says so. `marked` are the tokens in `%prec`,
/// and `starts` are all start symbols: what another of them uses is dropped in silence.
pub(super) fn remove_useless(
    grammar: &mut Grammar,
    starts: &[SymbolId],
    marked: &[SymbolId],
    diagnostics: &mut Vec<Diagnostic>,
) {
    grammar.index_rules();
    let is_productive = |symbol: SymbolId| grammar.shortest_length(symbol) != UNPRODUCTIVE;
    let productive: Vec<bool> = (0..grammar.symbols.len()).map(is_productive).collect();
    let is_usable = |rule: &Rule| rule.rhs.iter().all(|&symbol| productive[symbol]);
    let used = grammar.reachable(&[], is_usable);
    let mut mentioned = grammar.reachable(starts, |_| true);
    marked.iter().for_each(|&symbol| mentioned[symbol] = true);
    for rule in &grammar.rules {
        rule.rhs
            .iter()
            .filter(|&&symbol| grammar.is_terminal(symbol))
            .for_each(|&symbol| mentioned[symbol] = true);
    }

    for (symbol, info) in grammar.symbols.iter().enumerate() {
        let name = &info.name;
        let endless = "each of its rules needs itself, or another such symbol; add a base case";
        diagnostics.push(match info.origin {
            Origin::Builtin | Origin::Helper | Origin::Marker => continue,
            _ if symbol == grammar.start() && !productive[symbol] => {
                Diagnostic::error(format!("the start symbol `{name}` derives no sentence"), &info.span)
                    .help(endless)
            }
            _ if !productive[symbol] => {
                Diagnostic::warning(format!("`{name}` derives no sentence"), &info.span).help(endless)
            }
            _ if mentioned[symbol] => continue,
            _ if grammar.is_terminal(symbol) => {
                Diagnostic::warning(format!("the token `{name}` is never used"), &info.span)
            }
            _ => Diagnostic::warning(format!("`{name}` is never used"), &info.span)
                .help("no rule leads to it from the start symbol"),
        });
    }
    grammar.rules.retain(|rule| used[rule.lhs] && is_usable(rule));
    grammar.index_rules();
}

impl Grammar {
    fn index_rules(&mut self) {
        self.rules_of = vec![Vec::new(); self.symbols.len()];
        self.rules.iter().enumerate().for_each(|(id, rule)| self.rules_of[rule.lhs].push(id));
        self.shortest = self.shortest_sentences();
    }

    /// Knuth's generalisation of Dijkstra's algorithm to grammars.
    fn shortest_sentences(&self) -> Vec<(u32, RuleId)> {
        let mut uses = vec![Vec::new(); self.symbols.len()];
        let mut queue = BinaryHeap::new();
        for (id, rule) in self.rules.iter().enumerate() {
            rule.rhs.iter().for_each(|&symbol| uses[symbol].push(id));
            if rule.rhs.is_empty() {
                queue.push(Reverse((0, id, rule.lhs)));
            }
        }
        let length_of = |terminal| if terminal == ERROR || terminal == UNKNOWN { ERROR_LENGTH } else { 1 };
        queue.extend((0..self.terminal_count).map(|terminal| Reverse((length_of(terminal), 0, terminal))));

        let mut shortest = vec![(UNPRODUCTIVE, 0); self.symbols.len()];
        let mut pending: Vec<(usize, u32)> = self.rules.iter().map(|rule| (rule.rhs.len(), 0)).collect();
        while let Some(Reverse((length, rule, symbol))) = queue.pop() {
            let (known, _) = shortest[symbol];
            if known != UNPRODUCTIVE {
                continue;
            }
            shortest[symbol] = (length, rule);
            for &user in &uses[symbol] {
                let (unknown, sum) = &mut pending[user];
                *unknown -= 1;
                *sum = sum.saturating_add(length).min(UNPRODUCTIVE - 1);
                if *unknown == 0 {
                    queue.push(Reverse((*sum, user, self.rules[user].lhs)));
                }
            }
        }
        shortest
    }

    fn reachable(&self, roots: &[SymbolId], follow: impl Fn(&Rule) -> bool) -> Vec<bool> {
        let mut reached = vec![false; self.symbols.len()];
        let mut pending = [&[self.rules[0].lhs], roots].concat();
        while let Some(symbol) = pending.pop() {
            if !std::mem::replace(&mut reached[symbol], true) {
                let rules = self.rules_of[symbol].iter().map(|&rule| &self.rules[rule]);
                pending.extend(rules.filter(|rule| follow(rule)).flat_map(|rule| &rule.rhs));
            }
        }
        reached
    }

    /// Why a parser for this grammar could run for ever, if it could.
    pub fn endless_parse(&self) -> Option<Diagnostic> {
        if let Some(rule) = self.rules[1..].iter().find(|rule| rule.rhs.contains(&END)) {
            let error = Diagnostic::error("a rule cannot name the end of the input", &rule.span);
            return Some(error.help("leave it out: the start symbol is always followed by it"));
        }
        let nullable = |symbols: &[SymbolId]| symbols.iter().all(|&symbol| self.is_nullable(symbol));
        if let Some(rule) =
            self.find_cycle(|rule, at| nullable(&rule.rhs[..at]) && nullable(&rule.rhs[at + 1..]))
        {
            let message = format!("`{}` can derive itself and nothing else", self.symbols[rule.lhs].name);
            return Some(Diagnostic::error(message, &rule.span).help("a parser could reduce it for ever"));
        }
        // Only loops, which are fine, start without a marker.
        let rule = self.find_cycle(|rule, at| self.predictive && at > 0 && nullable(&rule.rhs[..at]))?;
        let message =
            format!("`{}` is left-recursive, so it cannot be parsed top-down", self.symbols[rule.lhs].name);
        Some(Diagnostic::error(message, &rule.span).help("write the repetition with `*` or `+`"))
    }

    /// A rule on a cycle of the graph that leads from a rule's left-hand side to the places `is_edge` picks.
    fn find_cycle(&self, is_edge: impl Fn(&Rule, usize) -> bool) -> Option<&Rule> {
        let mut users = vec![Vec::new(); self.symbols.len()];
        let mut edges = vec![Vec::new(); self.symbols.len()];
        for rule in &self.rules {
            for at in (0..rule.rhs.len()).filter(|&at| !self.is_terminal(rule.rhs[at]) && is_edge(rule, at)) {
                users[rule.rhs[at]].push(rule.lhs);
                edges[rule.lhs].push((rule, rule.rhs[at]));
            }
        }
        // Peel off all symbols that lead nowhere. From what is left, any long walk ends on a cycle.
        let mut left: Vec<usize> = edges.iter().map(Vec::len).collect();
        let mut peeled: Vec<SymbolId> = (0..left.len()).filter(|&symbol| left[symbol] == 0).collect();
        while let Some(symbol) = peeled.pop() {
            for &user in &users[symbol] {
                left[user] -= 1;
                peeled.extend((left[user] == 0).then_some(user));
            }
        }
        let step = |symbol: SymbolId| edges[symbol].iter().find(|&&(_, next)| left[next] > 0);
        let first = step(left.iter().position(|&count| count > 0)?);
        std::iter::successors(first, |&&(_, next)| step(next)).nth(left.len()).map(|&(rule, _)| rule)
    }
}
