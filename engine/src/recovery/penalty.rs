//! Picks the rule that was meant by the tokens ahead, after Miyamoto, Kitayama and Kajikawa, "Interactive
//! Correction of Syntax Errors" (1983), section 2.1.
//!
//! The paper writes its token sets by hand, and asks the programmer about each proposal. Here the sets come
//! from the grammar, a trial parse gives the answer, and the follow-set method stands in for the editor.

use std::collections::{BTreeSet, HashMap};
use std::ops::ControlFlow;

use super::analysis::Sets;
use super::follow_set::skip_to_key;
use super::prediction::predictions;
use super::{Recovery, gets_to};
use crate::sets::{BitRows, contains, members};
use crate::{Edit, Event, Host, Language, Parser, RepairKind, Settings, Symbol, Tables, Terminal};

/// The paper's `w`: the weight of a surplus token against a missing one.
const WEIGHT: usize = 1;
const MAX_PENALTY: usize = 2;
/// How many tokens are read ahead at most, and how far back a rule may have started.
const WINDOW: u32 = 32;

type TokenSet = BTreeSet<Terminal>;

pub(super) struct Penalty {
    check: u32,
    grammar: Option<TokenSets>,
}

struct TokenSets {
    sets: Sets,
    /// Per symbol, the symbols that can occur in its derivations.
    contents: BitRows,
    choices: HashMap<Symbol, Choice>,
}

/// A nonterminal with its rules.
struct Choice {
    stop: TokenSet,
    alternatives: Vec<Alternative>,
}

/// The sets speak of a rule's *head*: what comes before the nonterminal can occur again, as
/// `if expression then` does.
#[derive(Clone)]
struct Alternative {
    first: TokenSet,
    necessary: TokenSet,
    sufficient: TokenSet,
}

struct Proposal {
    penalty: usize,
    position: u32,
    alternative: Alternative,
}

fn terminals(tables: &Tables, row: &[u64]) -> impl Iterator<Item = Terminal> {
    members(row).map_while(|index| tables.as_terminal(Symbol::new(index as u16)))
}

impl TokenSets {
    fn new(tables: &Tables) -> Self {
        let sets = Sets::new(tables);
        let mut contents = BitRows::new(tables.symbol_count(), tables.symbol_count());
        (0..tables.symbol_count()).for_each(|symbol| contents.set(symbol, symbol, true));
        let children = |rules: &Vec<usize>| {
            rules.iter().flat_map(|&it| tables.rhs(it)).map(|it| it.index() as u32).collect()
        };
        contents.close(&sets.rules_of.iter().map(children).collect::<Vec<_>>());
        Self { sets, contents, choices: HashMap::new() }
    }

    /// The rules of `symbol` without their markers. One that only names another nonterminal gives way to
    /// that one's rules.
    fn bodies(&self, tables: &Tables, symbol: Symbol) -> Vec<Vec<Symbol>> {
        let mut pending = vec![vec![symbol]];
        let mut seen = BTreeSet::new();
        let mut bodies = Vec::new();
        let can_have_tokens = |it: &Symbol| members(self.sets.first.row(it.index())).next().is_some();
        while let Some(body) = pending.pop() {
            match body[..] {
                [only] if tables.as_terminal(only).is_none() => {
                    let rules =
                        self.sets.rules_of[only.index()].iter().rev().filter(|&&rule| seen.insert(rule));
                    pending.extend(rules.map(|&rule| tables.rhs(rule).filter(can_have_tokens).collect()));
                }
                [] => {}
                _ => bodies.push(body),
            }
        }
        bodies
    }

    fn alternative(&self, tables: &Tables, body: &[Symbol], head: usize, lhs: Symbol) -> Alternative {
        let leading =
            body.iter().position(|&it| tables.shortest_length(it) > 0).map_or(body, |at| &body[..=at]);
        let first: TokenSet =
            leading.iter().flat_map(|it| terminals(tables, self.sets.first.row(it.index()))).collect();
        let necessary = body[..head].iter().filter_map(|&it| tables.as_terminal(it)).collect();
        let mut sufficient: TokenSet =
            body[..head].iter().flat_map(|it| terminals(tables, self.contents.row(it.index()))).collect();
        if head == body.len() {
            sufficient.extend(terminals(tables, self.sets.follow.row(lhs.index())));
        }
        Alternative { first, necessary, sufficient }
    }

    fn choice(&mut self, tables: &Tables, symbol: Symbol) -> &Choice {
        if !self.choices.contains_key(&symbol) {
            let mut choice = Choice {
                stop: terminals(tables, self.sets.follow.row(symbol.index())).collect(),
                alternatives: Vec::new(),
            };
            for body in self.bodies(tables, symbol) {
                let recurs = |it: &Symbol| contains(self.contents.row(it.index()), symbol.index());
                let head = body.iter().skip(1).position(recurs).map_or(body.len(), |at| at + 1);
                if head < body.len() {
                    choice.stop.extend(tables.as_terminal(body[head - 1]));
                }
                choice.alternatives.push(self.alternative(tables, &body, head, symbol));
            }
            self.choices.insert(symbol, choice);
        }
        &self.choices[&symbol]
    }

    /// The paper's equation 2, for each rule of `symbol` that the token at `position` does not start.
    fn judge<L: Language<A>, A: Host>(
        &mut self,
        parser: &Parser<L, A>,
        symbol: Symbol,
        position: u32,
    ) -> Vec<Proposal> {
        let choice = self.choice(parser.tables(), symbol);
        let present = parser.terminal(position);
        let mut ahead = TokenSet::from([present]);
        for terminal in (position + 1..parser.len()).take(WINDOW as usize).map(|it| parser.terminal(it)) {
            ahead.insert(terminal);
            if choice.stop.contains(&terminal) {
                break;
            }
        }
        parser.spend(u64::from(WINDOW) * choice.alternatives.len() as u64);
        let propose = |it: &Alternative| {
            let penalty =
                it.necessary.difference(&ahead).count() + WEIGHT * ahead.difference(&it.sufficient).count();
            Proposal { penalty, position, alternative: it.clone() }
        };
        choice.alternatives.iter().filter(|it| !it.first.contains(&present)).map(propose).collect()
    }

    /// For what can come next, and for the choices that were made shortly before; the likeliest first.
    fn proposals<L: Language<A>, A: Host>(&mut self, parser: &Parser<L, A>) -> Vec<Proposal> {
        let tables = parser.tables();
        let error = parser.position();
        let mut proposals = Vec::new();
        let mut can_be_next = true;
        for prediction in predictions(parser) {
            let was_next = can_be_next;
            for (at, &symbol) in prediction.rest.iter().enumerate() {
                if can_be_next && tables.as_terminal(symbol).is_some() {
                    // There is no choice here, and exactly one token is missing.
                    let rest = &prediction.rest[at..];
                    let alternative = self.alternative(tables, rest, rest.len(), prediction.lhs);
                    proposals.push(Proposal { penalty: 1, position: error, alternative });
                } else if can_be_next {
                    proposals.extend(self.judge(parser, symbol, error));
                }
                can_be_next &= tables.shortest_length(symbol) == 0;
            }
            match prediction.start {
                None => can_be_next = was_next,
                Some(start) if start < error && error - start <= WINDOW => {
                    proposals.extend(self.judge(parser, prediction.lhs, start))
                }
                Some(_) => {}
            }
        }
        proposals.retain(|proposal| proposal.penalty <= MAX_PENALTY);
        proposals.sort_by_key(|proposal| (proposal.penalty, error - proposal.position));
        proposals
    }
}

impl Penalty {
    pub fn new(settings: &Settings) -> Self {
        Self { check: settings.check_min.max(1), grammar: None }
    }
}

/// The paper's cases a to d: the number of tokens to remove, and those to insert.
fn correction<L: Language<A>, A: Host>(
    parser: &mut Parser<L, A>,
    proposal: &Proposal,
) -> Option<(u32, Vec<A::Token>)> {
    let Proposal { position, alternative: Alternative { first, sufficient, .. }, .. } = proposal;
    let present = parser.token(*position);
    let next = parser.token(position + 1);
    let belongs = present.is_none() || sufficient.contains(&parser.terminal(*position));
    if present.is_some() && first.contains(&parser.terminal(position + 1)) {
        return Some(match next.zip(present) {
            Some((next, present)) if belongs => (2, vec![next, present]),
            _ => (1, Vec::new()),
        });
    }
    let wanted = *first.iter().find(|&&terminal| terminal > Terminal::UNKNOWN)?;
    Some((u32::from(!belongs), vec![parser.make_token(wanted, *position)]))
}

impl<L: Language<A>, A: Host> Recovery<L, A> for Penalty {
    fn recover(&mut self, parser: &mut Parser<L, A>) -> ControlFlow<()> {
        let error = parser.diagnose();
        let grammar = self.grammar.get_or_insert_with(|| TokenSets::new(parser.tables()));
        for proposal in grammar.proposals(parser) {
            let Some((remove, tokens)) = correction(parser, &proposal) else { continue };
            let penalty = proposal.penalty;
            let edit = Edit { position: proposal.position, remove, insert: &tokens };
            parser.actions_mut().trace(Event::Note(format_args!("a proposal with penalty {penalty}")));
            if gets_to(parser, &[edit], error.position.max(edit.position + remove) + self.check) {
                parser.commit(error, RepairKind::Correction, &[edit]);
                return ControlFlow::Continue(());
            }
        }
        skip_to_key(parser, &grammar.sets, error)
    }
}
