//! What counts for or against an edit before it is tried: what it is, what stands around it,
//! the layout, how far back it lies, and the author's habits.

use std::ops::Range;

use super::feature::{ChainLink, Contents, Distance, Enclosure, Familiarity, Feature, Run, Shape};
use super::{Cost, Habits, Weights, WordClass};
use crate::base::diagnostic::Kind;
use crate::lex::Names;
use crate::lex::TokenKind::*;
use crate::repair::candidate::{Candidate, RepairStep};
use crate::repair::propose::Proposal;
use crate::repair::word::{Gap, Word, closer, gap, line_of, nesting, opener};

/// What the pricing of all proposals for one error shares.
pub(in crate::repair) struct Pricer<'a> {
    pub weights: &'a Weights,
    pub habits: &'a Habits,
    pub names: &'a Names,
    /// That of a name or type error.
    pub kind: Option<&'static Kind>,
}

impl Pricer<'_> {
    /// The cost of `base` and then `proposal`, for an error at `words[error]`.
    pub fn price(&self, base: &Candidate, words: &[Word], error: usize, proposal: &Proposal) -> Cost {
        let range = proposal.range.clone();
        let cost = base.cost.clone();
        let shape = Shape::new(proposal.action, &words[range.clone()], &proposal.words, self.names);
        let mut edit = PricedEdit { pricer: self, words, proposal, range, shape, cost };
        edit.cost.add_fixed(proposal.bias);
        edit.itself();
        if let Some(last) = base.steps.last() {
            edit.as_later_step(last);
        }
        if proposal.action.depends_on_neighbours() {
            edit.neighbours();
            edit.distance(error);
            edit.habits();
            edit.brackets();
        }
        edit.cost
    }
}

struct PricedEdit<'a> {
    pricer: &'a Pricer<'a>,
    words: &'a [Word],
    proposal: &'a Proposal,
    range: Range<usize>,
    shape: Shape,
    cost: Cost,
}

impl<'a> PricedEdit<'a> {
    fn charge(&mut self, feature: Feature) {
        self.charge_by(feature, 1.0);
    }

    fn charge_by(&mut self, feature: Feature, amount: f32) {
        self.pricer.weights.charge(&mut self.cost, feature, amount);
    }

    /// The words before the edit, those that it removes, and those after it.
    fn parts(&self) -> [&'a [Word]; 3] {
        [&self.words[..self.range.start], &self.words[self.range.clone()], &self.words[self.range.end..]]
    }

    fn itself(&mut self) {
        let action = self.proposal.action;
        let shape = self.shape;
        self.charge(Feature::Action(action));
        if shape.has_words() {
            self.charge(Feature::Edit(shape));
        }
        for &(evidence, amount) in &self.proposal.evidence {
            self.charge_by(Feature::Evidence(action, evidence), amount);
        }
        if let Some(kind) = self.pricer.kind {
            self.charge(Feature::For(kind, shape));
            self.charge(Feature::ForTypes(shape));
        }
    }

    fn as_later_step(&mut self, last: &RepairStep) {
        let removed = self.parts()[1];
        let new = &self.proposal.words;
        let first = |words: &[Word]| words.first().map(Word::kind);
        let opened: i32 = last.inserted.iter().chain(new).map(|word| nesting(word.kind())).sum();
        let link = if first(&last.removed) == first(removed) && first(&last.inserted) == first(new) {
            ChainLink::Repeat
        } else if opened == 0 && new.iter().any(|word| nesting(word.kind()) != 0) {
            ChainLink::Partner
        } else {
            ChainLink::Other
        };
        self.charge(Feature::Further(link));
        self.charge(Feature::FurtherEdit(self.shape));
    }

    fn neighbours(&mut self) {
        let [before, removed, after] = self.parts();
        let words = self.words;
        let shape = self.shape;
        let (left, right) = (WordClass::of(before.last()), WordClass::of(after.first()));
        self.charge(Feature::After(shape, left));
        self.charge(Feature::Before(shape, right));
        self.charge(Feature::Between(shape, left, right));
        self.charge(Feature::In(shape, enclosure(words, opener(words, self.range.start))));

        let left_gap = gap(words, self.range.start);
        let right_gap = gap(words, self.range.end);
        self.charge(Feature::Gaps(shape, left_gap, (!removed.is_empty()).then_some(right_gap)));
        if right_gap == Gap::Line
            && let Some(above) = words[..self.range.end].last()
            && let Some(below) = after.first()
        {
            self.charge(Feature::NextLine(shape, below.indent.cmp(&above.indent)));
        }
        if let [word] = removed {
            let is_twin = |other: Option<&Word>, gap| {
                gap == Gap::Tight && other.is_some_and(|other| other.is_like(word))
            };
            let is_doubled = is_twin(before.last(), left_gap) || is_twin(after.first(), right_gap);
            let is_rare = word.is_name() && self.pricer.habits.uses(word.token.symbol) < 2;
            self.charge_by(Feature::Doubled(self.proposal.action), is_doubled.into());
            self.charge_by(Feature::RareName(self.proposal.action), is_rare.into());
        }
    }

    fn distance(&mut self, error: usize) {
        let words = self.words;
        let back = error.saturating_sub(self.range.start);
        let distance = match back {
            _ if self.range.start > error => Distance::Ahead,
            0 => Distance::Zero,
            1 => Distance::One,
            2 => Distance::Two,
            _ => Distance::More,
        };
        self.charge(Feature::Back(self.shape, distance));
        // The loss of a brace shows at any distance.
        if !self.shape.starts_with_brace() {
            let line = |index: usize| words.get(index).or(words.last()).map_or(0, |word| word.line);
            self.charge_by(Feature::LogWordsBack, (1.0 + back as f32).ln());
            self.charge_by(
                Feature::LinesBack,
                line(error).saturating_sub(line(self.range.end)).min(3) as f32,
            );
        }
        if back < 3 {
            self.charge(Feature::StoppedAt(self.shape, WordClass::of(words.get(error))));
        }
    }

    fn habits(&mut self) {
        let [before, removed, after] = self.parts();
        let habits = self.pricer.habits;
        for (length, run) in [(2, Run::Pairs), (3, Run::Triples)] {
            let (made_known, made_new) = habits.familiar([before, &self.proposal.words, after], length, 0);
            let (lost_known, lost_new) = habits.familiar([before, removed, after], length, 1);
            self.charge_by(Feature::Habit(Familiarity::MakesFamiliar, run), made_known);
            self.charge_by(Feature::Habit(Familiarity::MakesStrange, run), made_new);
            self.charge_by(Feature::Habit(Familiarity::BreaksFamiliar, run), lost_known);
            self.charge_by(Feature::Habit(Familiarity::BreaksStrange, run), lost_new);
        }
    }

    /// Round and square brackets. A new one is judged by what it and its partner would hold.
    fn brackets(&mut self) {
        let [before, removed, _] = self.parts();
        let words = self.words;
        let range = self.range.clone();
        let change = open_brackets(&self.proposal.words) - open_brackets(removed);
        if change != 0 {
            let beside =
                if range.is_empty() && change < 0 { range.start.saturating_sub(1) } else { range.start };
            let balance = open_brackets(&words[line_of(words, beside)]);
            let is_better = (balance + change).abs() < balance.abs();
            self.charge(if is_better { Feature::BalancesLine } else { Feature::UnbalancesLine });
        }
        let [bracket] = &self.proposal.words[..] else { return };
        let is_call = WordClass::of(before.last()) == WordClass::Name;
        let pair = match bracket.kind() {
            RightParen | RightBracket => {
                opener(words, range.start).map(|open| (open + 1..range.start, enclosure(words, Some(open))))
            }
            LeftParen | LeftBracket => closer(words, range.end)
                .map(|close| (range.end..close, if is_call { Enclosure::Call } else { Enclosure::Group })),
            _ => None,
        };
        let Some((inside, enclosure)) = pair else { return };
        self.charge(Feature::Holds(enclosure, contents(&words[inside.clone()])));
        let is_padded = |index| gap(words, index) == Gap::Space;
        let (partner, here) =
            if change < 0 { (inside.start, inside.end) } else { (inside.end, inside.start) };
        self.charge_by(Feature::PaddedOnOneSide, f32::from(is_padded(partner) && !is_padded(here)));
    }
}

/// How many more round and square brackets the words open than they close.
fn open_brackets(words: &[Word]) -> i32 {
    let brackets = words.iter().filter(|word| !matches!(word.kind(), LeftBrace | RightBrace));
    brackets.map(|word| nesting(word.kind())).sum()
}

/// What the bracket at `index` opens.
pub(in crate::repair) fn enclosure(words: &[Word], index: Option<usize>) -> Enclosure {
    let Some(index) = index else { return Enclosure::Block };
    match (words[index].kind(), index.checked_sub(1).map(|head| words[head].kind())) {
        (LeftParen, Some(For)) => Enclosure::For,
        (LeftParen, Some(If | While | Switch)) => Enclosure::Condition,
        (LeftParen, Some(Identifier | Sizeof)) => Enclosure::Call,
        (LeftParen, _) => Enclosure::Group,
        (LeftBracket, _) => Enclosure::Index,
        (_, Some(Assign | Comma)) => Enclosure::List,
        _ => Enclosure::Block,
    }
}

/// The loosest operator that stands in `words` outside any bracket.
fn contents(words: &[Word]) -> Contents {
    let operators = [Semicolon, Comma, Assign, Question, AndAnd, Less, Ampersand, Plus, Slash, Star];
    let order = || operators.into_iter().map(WordClass::Like).chain([WordClass::Type]);
    let mut depth = 0;
    let outer = words.iter().filter(|word| {
        depth += nesting(word.kind());
        depth == 0
    });
    let loosest = outer.filter_map(|word| order().position(|class| class == WordClass::of(Some(word)))).min();
    match (loosest.and_then(|rank| order().nth(rank)), words.first().map(Word::kind)) {
        (Some(class), _) => Contents::Operator(class),
        (None, None) => Contents::Nothing,
        (None, Some(LeftParen)) => Contents::Group,
        (None, _) => Contents::Operand,
    }
}
