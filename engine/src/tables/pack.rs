//! Packs an automaton into the runtime's tables: default reductions, then row displacement.

use std::cmp::Reverse;

use super::{Automaton, State, StateId};
use crate::Tables;
use crate::grammar::{END, ERROR, Grammar, Origin, RuleId, SymbolId};
use crate::runtime::cell::{Cell, FIRST_COLUMN};
use crate::runtime::tables::{SECTIONS, Section};
use crate::sets::{members, union};

/// What the tables must know of the actions.
pub(crate) struct Semantics {
    /// Per rule; 0 if its reduction leaves the values alone.
    pub routines: Vec<u32>,
    /// Per symbol, whether it has an entry on the value stack.
    pub has_value: Vec<bool>,
}

#[derive(Clone, Copy, PartialEq)]
enum Entry {
    Shift(StateId),
    Goto(StateId),
    Reduce(RuleId),
    Accept,
    Error,
}

struct Row {
    default: Entry,
    entries: Vec<(SymbolId, Entry)>,
}

pub(crate) fn pack(grammar: &Grammar, automaton: &Automaton, semantics: &Semantics) -> Tables {
    let mut rows: Vec<Row> = automaton.states.iter().map(|state| row(grammar, state)).collect();
    skip_unit_rules(grammar, automaton, semantics, &mut rows);
    let (offsets, length) = displace(&rows);
    let encode = |entry: Entry| match entry {
        Entry::Shift(target) | Entry::Goto(target) => Cell::transition(offsets[target] as u32),
        Entry::Reduce(id) => {
            Cell::reduce(grammar.rules[id].lhs, grammar.rules[id].rhs.len(), semantics.routines[id])
        }
        Entry::Accept => Cell::ACCEPT,
        Entry::Error => Cell::ERROR,
    };
    // No lookup matches column 0, so 0 is an empty slot.
    let mut cells = vec![0; length];
    for (number, (row, &offset)) in rows.iter().zip(&offsets).enumerate() {
        let symbol = automaton.states[number].accessing_symbol(grammar).unwrap_or(END);
        cells[offset] = encode(row.default).0;
        cells[offset + 1] = Cell::header(symbol, number, semantics.has_value[symbol]).0;
        for &(symbol, entry) in &row.entries {
            let cell = if grammar.is_terminal(symbol) { encode(entry).on(symbol) } else { encode(entry) };
            cells[offset + FIRST_COLUMN + symbol] = cell.0;
        }
    }
    let (words, text) = describe(grammar, automaton, offsets[0]);
    Tables { cells: cells.into(), words: words.into(), text: text.into() }
}

/// The commonest reduction is the default. As in yacc, a state that shifts `error` has none, so that it
/// is still on the stack when the error is found.
fn row(grammar: &Grammar, state: &State) -> Row {
    let transition = |(symbol, target)| match symbol {
        END => (symbol, Entry::Accept),
        _ if grammar.is_terminal(symbol) => (symbol, Entry::Shift(target)),
        _ => (symbol, Entry::Goto(target)),
    };
    let mut entries: Vec<_> = state.transitions().map(transition).collect();
    entries.extend(state.errors.iter().map(|&terminal| (terminal, Entry::Error)));
    let mut taken = vec![0u64; grammar.terminal_count.div_ceil(64)];
    for &(terminal, _) in entries.iter().filter(|&&(symbol, _)| grammar.is_terminal(symbol)) {
        taken[terminal / 64] |= 1 << (terminal % 64);
    }
    let mut won: Vec<(RuleId, Vec<u64>)> = Vec::new();
    for index in state.reductions_by_preference(grammar) {
        let lookaheads = state.lookaheads.row(index);
        won.push((
            state.reductions[index],
            lookaheads.iter().zip(&taken).map(|(all, taken)| all & !taken).collect(),
        ));
        union(&mut taken, lookaheads);
    }
    let size = |index: &usize| {
        let (_, terminals) = &won[*index];
        terminals.iter().map(|word| word.count_ones()).sum::<u32>()
    };
    let commonest = (0..won.len()).min_by_key(|index| Reverse(size(index))).filter(|index| size(index) > 0);
    let mut default = None;
    if let Some(index) = commonest
        && state.target(ERROR).is_none()
    {
        let (rule, _) = won.remove(index);
        default = Some(rule);
    }
    for (rule, terminals) in &won {
        entries.extend(members(terminals).map(|terminal| (terminal, Entry::Reduce(*rule))));
    }
    entries.sort_unstable_by_key(|&(symbol, _)| symbol);
    Row { default: default.map_or(Entry::Error, Entry::Reduce), entries }
}

/// A goto into a state that can only reduce `A: B`, without an action, goes straight to the state after `A`.
fn skip_unit_rules(grammar: &Grammar, automaton: &Automaton, semantics: &Semantics, rows: &mut [Row]) {
    let passes_to = |row: &Row| match row.default {
        Entry::Reduce(rule) if row.entries.is_empty() && semantics.routines[rule] == 0 => {
            let rule = &grammar.rules[rule];
            (rule.rhs.len() == 1 && rule.control.0 == 0).then_some(rule.lhs)
        }
        _ => None,
    };
    let passes: Vec<Option<SymbolId>> = rows.iter().map(passes_to).collect();
    for (row, state) in rows.iter_mut().zip(&automaton.states) {
        for (_, entry) in &mut row.entries {
            while let Entry::Goto(target) = entry
                && let Some(next) = passes[*target].and_then(|lhs| state.target(lhs))
            {
                *target = next;
            }
        }
    }
}

/// Finds an offset for each row at which it collides with no other, the fullest rows first. Returns the
/// offsets and the length of the table.
fn displace(rows: &[Row]) -> (Vec<usize>, usize) {
    let mut order: Vec<StateId> = (0..rows.len()).collect();
    order.sort_by_key(|&state| Reverse(rows[state].entries.len()));
    let mut used: Vec<u64> = Vec::new();
    let mut offsets = vec![0; rows.len()];
    let mut length = 0;
    let mut word = 0;
    let mut previous_size = 0;
    for state in order {
        let entries = &rows[state].entries;
        let columns = || (0..FIRST_COLUMN).chain(entries.iter().map(|&(symbol, _)| symbol + FIRST_COLUMN));
        let width = entries.last().map_or(0, |&(symbol, _)| symbol + 1) + FIRST_COLUMN;
        used.resize(used.len().max((length + width) / 64 + 3), 0);
        // Where one row did not fit, the next of its size seldom does, so the search goes on from there.
        if std::mem::replace(&mut previous_size, entries.len()) != entries.len() {
            word = 0;
        }
        // Tries 64 offsets at a time.
        let free = loop {
            let window = |column: usize| {
                let at = word + column / 64;
                ((u128::from(used[at + 1]) << 64 | u128::from(used[at])) >> (column % 64)) as u64
            };
            match columns()
                .try_fold(u64::MAX, |free, column| Some(free & !window(column)).filter(|&it| it != 0))
            {
                Some(free) => break free,
                None => word += 1,
            }
        };
        let offset = 64 * word + free.trailing_zeros() as usize;
        columns().for_each(|column| used[(offset + column) / 64] |= 1 << ((offset + column) % 64));
        offsets[state] = offset;
        length = length.max(offset + width);
    }
    (offsets, length)
}

/// The sections beside the packed rows, and the names.
fn describe(grammar: &Grammar, automaton: &Automaton, initial: usize) -> (Vec<u32>, String) {
    let mut sections: [Vec<u32>; SECTIONS] = Default::default();
    sections[Section::Header as usize] =
        vec![grammar.terminal_count as u32, initial as u32, grammar.predictive.into()];
    sections[Section::Settings as usize] = grammar.settings.encode();
    let rules = grammar
        .rules
        .iter()
        .map(|rule| [&rule.lhs].into_iter().chain(&rule.rhs).map(|&symbol| symbol as u32));
    (sections[Section::RuleStarts as usize], sections[Section::Rules as usize]) = flatten(rules, 0);
    let kernels =
        automaton.states.iter().map(|state| state.kernel.iter().flat_map(|item| [item.rule, item.dot]));
    (sections[Section::KernelStarts as usize], sections[Section::Kernels as usize]) = flatten(kernels, 0);
    let shortest = grammar.shortest.iter().flat_map(|&(length, rule)| [length, rule as u32]);
    sections[Section::Shortest as usize] = shortest.collect();

    let controlled = grammar.rules.iter().enumerate().filter(|(_, rule)| rule.control.0 != 0);
    sections[Section::Controls as usize] =
        controlled.flat_map(|(id, rule)| [id as u32, rule.control.0]).collect();

    let texts = grammar.symbols.iter().enumerate().flat_map(|(symbol, info)| {
        let is_literal = info.pattern.is_none() && info.origin != Origin::Builtin;
        let literal = if is_literal { info.text.as_deref() } else { None };
        [grammar.display_name(symbol), literal.unwrap_or("")]
    });
    let texts: Vec<&str> = texts.chain([grammar.settings.strategy.as_str()]).collect();
    (sections[Section::TextStarts as usize], _) = flatten(texts.iter().map(|text| text.bytes()), 0);

    let (starts, contents) = flatten(sections, SECTIONS + 1);
    ([starts, contents].concat(), texts.concat())
}

/// The slices end to end, and before that their bounds, counted from `origin`.
fn flatten<T>(
    slices: impl IntoIterator<Item = impl IntoIterator<Item = T>>,
    origin: usize,
) -> (Vec<u32>, Vec<T>) {
    let mut starts = vec![origin as u32];
    let mut contents = Vec::new();
    for slice in slices {
        contents.extend(slice);
        starts.push((origin + contents.len()) as u32);
    }
    (starts, contents)
}
