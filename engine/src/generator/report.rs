//! The automaton for people: as text in the manner of `y.output`, and as a Graphviz drawing.

use std::fmt::{self, Write};

use super::Generator;
use crate::grammar::{END, RuleId, SymbolId};
use crate::sets::members;
use crate::tables::{Item, State};

impl Generator {
    /// The rules, and each state with its items, lookaheads, actions and conflicts. An action in brackets
    /// lost a conflict.
    pub fn to_text(&self) -> String {
        let mut out = String::new();
        self.write_text(&mut out).expect("writing to a string cannot fail");
        out
    }

    /// The automaton in Graphviz's dot language. States with conflicts are red.
    pub fn to_dot(&self) -> String {
        let mut out = String::new();
        self.write_dot(&mut out).expect("writing to a string cannot fail");
        out
    }

    fn name(&self, symbol: SymbolId) -> &str {
        &self.grammar.symbols[symbol].name
    }

    /// The kernel and the empty rules. A complete item has its lookaheads.
    fn items(&self, state: &State) -> Vec<(RuleId, String)> {
        let empty = state.reductions.iter().filter(|&&rule| self.grammar.rules[rule].rhs.is_empty());
        let items = state.kernel.iter().copied().chain(empty.map(|&rule| Item { rule: rule as u32, dot: 0 }));
        let show = |item: Item| {
            let rule = item.rule as usize;
            let mut text = item.show(&self.grammar);
            if let Ok(index) = state.reductions.binary_search(&rule)
                && item.next(&self.grammar).is_none()
                && rule != 0
            {
                let names: Vec<&str> = members(state.lookaheads.row(index)).map(|it| self.name(it)).collect();
                text += &format!("  [{}]", names.join(", "));
            }
            (rule, text)
        };
        items.map(show).collect()
    }

    /// What the state does on `terminal`, the action that wins first.
    fn actions(&self, state: &State, terminal: SymbolId) -> Vec<String> {
        let error = state.errors.contains(&terminal).then(|| "error (%nonassoc)".to_owned());
        let shift = state.target(terminal).map(|target| format!("shift, and go to state {target}"));
        let on_terminal: Vec<RuleId> = state.reductions_on(terminal).collect();
        let rules =
            state.reductions_by_preference(&self.grammar).into_iter().map(|index| state.reductions[index]);
        let reductions = rules
            .filter(|rule| on_terminal.contains(rule))
            .map(|rule| format!("reduce by rule {rule} ({})", self.name(self.grammar.rules[rule].lhs)));
        error.into_iter().chain(shift).chain(reductions).collect()
    }

    fn write_text(&self, out: &mut String) -> fmt::Result {
        writeln!(out, "{}: {}", self.algorithm, self.counts())?;
        for conflict in &self.automaton.conflicts {
            let kind = if conflict.can_shift { "shift/reduce" } else { "reduce/reduce" };
            writeln!(out, "State {}: {kind} conflict on {}", conflict.state, self.name(conflict.terminal))?;
        }
        writeln!(out, "\nRules\n")?;
        for rule in 0..self.grammar.rules.len() {
            writeln!(out, "{rule:5} {}", self.grammar.show_item(rule, None))?;
        }
        for (number, state) in self.automaton.states.iter().enumerate() {
            writeln!(out, "\nState {number}\n")?;
            self.items(state).iter().try_for_each(|(rule, item)| writeln!(out, "{rule:5} {item}"))?;
            let mut lines = Vec::new();
            for terminal in 0..self.grammar.terminal_count {
                for (rank, action) in self.actions(state, terminal).into_iter().enumerate() {
                    lines.push((self.name(terminal), if rank == 0 { action } else { format!("[{action}]") }));
                }
            }
            let gotos = state.transitions().filter(|&(symbol, _)| !self.grammar.is_terminal(symbol));
            lines.extend(gotos.map(|(symbol, target)| (self.name(symbol), format!("go to state {target}"))));
            if state.accessing_symbol(&self.grammar) == Some(END) && state.reductions.contains(&0) {
                lines.push(("$default", "accept".to_owned()));
            }
            let width = lines.iter().map(|(left, _)| left.chars().count()).max().unwrap_or(0).min(40);
            writeln!(out)?;
            lines.iter().try_for_each(|(symbol, action)| writeln!(out, "      {symbol:width$}  {action}"))?;
        }
        Ok(())
    }

    fn write_dot(&self, out: &mut String) -> fmt::Result {
        let escape = |text: &str| text.replace('\\', "\\\\").replace('"', "\\\"");
        writeln!(out, "digraph automaton {{\n  rankdir=LR\n  node [shape=box, fontname=monospace]")?;
        for (number, state) in self.automaton.states.iter().enumerate() {
            let items: String = self.items(state).iter().map(|(_, item)| escape(item) + "\\l").collect();
            let has_conflict = self.automaton.conflicts.binary_search_by_key(&number, |it| it.state).is_ok();
            let color = if has_conflict { ", color=red" } else { "" };
            writeln!(out, "  {number} [label=\"State {number}\\n{items}\"{color}]")?;
            for (symbol, target) in state.transitions() {
                let style = if self.grammar.is_terminal(symbol) { "" } else { ", style=dashed" };
                writeln!(out, "  {number} -> {target} [label=\"{}\"{style}]", escape(self.name(symbol)))?;
            }
        }
        writeln!(out, "}}")
    }
}
