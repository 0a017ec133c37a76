//! The record of an error and of what was done about it.

use super::{Edit, Host, Language, Parser, Tables, Terminal};

/// The method behind a repair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RepairKind {
    /// A misspelt word was corrected.
    Misspelling,
    /// The edits are a guess at what was meant.
    Correction,
    /// The edits only get the parser going again.
    Recovery,
    /// An `error` rule of the grammar took over.
    ErrorRule,
    /// The strategy found nothing, and the parser followed a shortest completion.
    LastResort,
}

/// One splice of a repair.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change<T> {
    /// Where it starts, in the input as it was before this repair.
    pub position: u32,
    /// The tokens that were removed.
    pub removed: Vec<T>,
    /// The tokens that were put in their place.
    pub inserted: Vec<T>,
    /// The token after them; `None` at the end of the input.
    pub before: Option<T>,
}

/// A syntax error and its repair.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repair<T> {
    /// Where the error was found, in the input as it was before this repair.
    pub position: u32,
    /// The token there; `None` at the end of the input.
    pub found: Option<T>,
    /// The terminals that could have come instead.
    pub expected: Vec<Terminal>,
    /// The method.
    pub kind: RepairKind,
    /// The edits, from left to right.
    pub changes: Vec<Change<T>>,
    /// How many tokens before the error an `error` rule stands for. They stay in the input.
    pub popped: u32,
    /// Other repairs that would have got as far, the best first. Each is like `changes`.
    pub alternatives: Vec<Vec<Change<T>>>,
}

/// Longer runs of tokens lose their middle in messages.
const MAX_QUOTED: usize = 12;
/// A longer list of expected terminals is cut short.
const MAX_EXPECTED: usize = 8;

fn describe_changes<T>(changes: &[Change<T>], host: &impl Host<Token = T>) -> Vec<String> {
    let quote = |tokens: &[T]| {
        let mut words: Vec<_> = tokens.iter().map(|token| host.spelling(token)).collect();
        if words.len() > MAX_QUOTED {
            words.splice(MAX_QUOTED / 2..words.len() - MAX_QUOTED / 2, ["…".into()]);
        }
        format!("`{}`", words.join(" "))
    };
    let describe = |change: &Change<T>| match (&change.removed[..], &change.inserted[..]) {
        (removed, []) => format!("delete {}", quote(removed)),
        ([], inserted) => format!("insert {}", quote(inserted)),
        (removed, inserted) => format!("replace {} with {}", quote(removed), quote(inserted)),
    };
    changes.iter().map(describe).collect()
}

impl<T> Repair<T> {
    /// The edits in words, such as ``insert `,` `` or ``replace `chara` with `char` ``.
    pub fn describe(&self, host: &impl Host<Token = T>) -> String {
        let rule = (self.kind == RepairKind::ErrorRule).then(|| "take an `error` rule".to_owned());
        rule.into_iter().chain(describe_changes(&self.changes, host)).collect::<Vec<_>>().join(", then ")
    }

    /// The [`alternatives`](Self::alternatives) in words, without those that would read like an earlier repair.
    pub fn describe_alternatives(&self, host: &impl Host<Token = T>) -> Vec<String> {
        let mut all = vec![self.describe(host)];
        for changes in &self.alternatives {
            let words = describe_changes(changes, host).join(", then ");
            if !all.contains(&words) {
                all.push(words);
            }
        }
        all.split_off(1)
    }

    /// The expected terminals under their display names, such as ``number, `(` or `-` ``. Of more than
    /// eight, six are named and the others are counted.
    pub fn describe_expected(&self, tables: &Tables) -> String {
        let name = |&terminal: &Terminal| match tables.literal(terminal) {
            Some(literal) => format!("`{}`", literal.replace('\n', "\\n")),
            None => tables.name(terminal).to_owned(),
        };
        let mut names: Vec<String> = self.expected.iter().map(name).collect();
        if names.len() > MAX_EXPECTED {
            let others = names.split_off(MAX_EXPECTED - 2).len();
            names.push(format!("one of {others} others"));
        }
        let last = names.pop().unwrap_or_default();
        if names.is_empty() { last } else { format!("{} or {last}", names.join(", ")) }
    }
}

impl<L: Language<A>, A: Host> Parser<L, A> {
    /// Starts the record of an error at the present position, for [`commit`](Self::commit).
    pub fn diagnose(&mut self) -> Repair<A::Token> {
        let position = self.position();
        let expected = self.expected();
        Repair {
            position,
            found: self.token(position),
            expected,
            kind: RepairKind::Recovery,
            changes: Vec::new(),
            popped: 0,
            alternatives: Vec::new(),
        }
    }

    /// Like [`apply`](Self::apply), and reports the error with these edits in [`Parsed`](super::Parsed).
    pub fn commit(&mut self, mut error: Repair<A::Token>, kind: RepairKind, edits: &[Edit<'_, A::Token>]) {
        self.apply_to(&mut error, edits);
        self.report(error, kind);
    }

    /// Applies `edits` as a part of the repair of `error`.
    pub(crate) fn apply_to(&mut self, error: &mut Repair<A::Token>, edits: &[Edit<'_, A::Token>]) {
        self.record(&mut error.changes, edits);
        self.apply(edits);
    }

    /// What `edits` would change.
    pub(crate) fn changes(&self, edits: &[Edit<'_, A::Token>]) -> Vec<Change<A::Token>> {
        let mut changes = Vec::new();
        self.record(&mut changes, edits);
        changes
    }

    /// Changes that touch are joined.
    fn record(&self, changes: &mut Vec<Change<A::Token>>, edits: &[Edit<'_, A::Token>]) {
        let mut touching = changes.last().map(|last| last.position + last.inserted.len() as u32);
        for edit in edits.iter().filter(|edit| edit.remove > 0 || !edit.insert.is_empty()) {
            let end = edit.position + edit.remove;
            if touching.replace(end) != Some(edit.position) {
                let position = edit.position;
                changes.push(Change { position, removed: Vec::new(), inserted: Vec::new(), before: None });
            }
            if let Some(change) = changes.last_mut() {
                change.removed.extend((edit.position..end).filter_map(|position| self.token(position)));
                change.inserted.extend(edit.insert);
                change.before = self.token(end);
            }
        }
    }

    pub(crate) fn report(&mut self, error: Repair<A::Token>, kind: RepairKind) {
        self.repairs.push(Repair { kind, ..error });
    }
}
