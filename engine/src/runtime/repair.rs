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
}

/// Longer runs of tokens lose their middle in messages.
const MAX_QUOTED: usize = 12;

impl<T> Repair<T> {
    /// The edits in words, such as ``insert `,` `` or ``replace `chara` with `char` ``.
    pub fn describe(&self, host: &impl Host<Token = T>) -> String {
        let quote = |tokens: &[T]| {
            let mut words: Vec<_> = tokens.iter().map(|token| host.spelling(token)).collect();
            if words.len() > MAX_QUOTED {
                words.splice(MAX_QUOTED / 2..words.len() - MAX_QUOTED / 2, ["…".into()]);
            }
            format!("`{}`", words.join(" "))
        };
        let edits = self.changes.iter().map(|change| match (&change.removed[..], &change.inserted[..]) {
            (removed, []) => format!("delete {}", quote(removed)),
            ([], inserted) => format!("insert {}", quote(inserted)),
            (removed, inserted) => format!("replace {} with {}", quote(removed), quote(inserted)),
        });
        let rule = (self.kind == RepairKind::ErrorRule).then(|| "take an `error` rule".to_owned());
        rule.into_iter().chain(edits).collect::<Vec<_>>().join(", then ")
    }

    /// The expected terminals under their display names, such as ``number, `(` or `-` ``.
    pub fn describe_expected(&self, tables: &Tables) -> String {
        let mut text = String::new();
        for (index, &terminal) in self.expected.iter().enumerate() {
            if index > 0 {
                text += if index + 1 == self.expected.len() { " or " } else { ", " };
            }
            match tables.literal(terminal) {
                Some(literal) => text.extend(["`", &literal.replace('\n', "\\n"), "`"]),
                None => text += tables.name(terminal),
            }
        }
        text
    }
}

impl<L: Language<A>, A: Host> Parser<L, A> {
    /// Starts the record of an error at the present position, for [`commit`](Self::commit).
    pub fn diagnose(&mut self) -> Repair<A::Token> {
        let (position, expected) = (self.position(), self.expected());
        Repair {
            position,
            found: self.token(position),
            expected,
            kind: RepairKind::Recovery,
            changes: Vec::new(),
            popped: 0,
        }
    }

    /// Like [`apply`](Self::apply), and reports the error with these edits in [`Parsed`](super::Parsed).
    pub fn commit(&mut self, mut error: Repair<A::Token>, kind: RepairKind, edits: &[Edit<'_, A::Token>]) {
        self.apply_to(&mut error, edits);
        self.report(error, kind);
    }

    /// Applies `edits` as a part of the repair of `error`. Changes that touch are joined.
    pub(crate) fn apply_to(&mut self, error: &mut Repair<A::Token>, edits: &[Edit<'_, A::Token>]) {
        let mut touching = error.changes.last().map(|last| last.position + last.inserted.len() as u32);
        for edit in edits.iter().filter(|edit| edit.remove > 0 || !edit.insert.is_empty()) {
            let end = edit.position + edit.remove;
            if touching.replace(end) != Some(edit.position) {
                let position = edit.position;
                error.changes.push(Change {
                    position,
                    removed: Vec::new(),
                    inserted: Vec::new(),
                    before: None,
                });
            }
            if let Some(change) = error.changes.last_mut() {
                change.removed.extend((edit.position..end).filter_map(|position| self.token(position)));
                change.inserted.extend(edit.insert);
                change.before = self.token(end);
            }
        }
        self.apply(edits);
    }

    pub(crate) fn report(&mut self, error: Repair<A::Token>, kind: RepairKind) {
        self.repairs.push(Repair { kind, ..error });
    }
}
