//! Decides which pieces of a unit must be checked.
//!
//! The meaning of a key is a digest of the pieces that have declared it so far, and of the meanings that those
//! used. The context of a piece is a digest of the meanings of all that it uses, both where it stands and at the
//! end of the unit. A piece that gave no report in a context will give none there again.

use smallvec::SmallVec;

use super::keys::{Key, Keys};
use super::summary::Summary;
use crate::base::diagnostic::PolicyChange;
use crate::base::digest::{Digest, digest};
use crate::lex::TokenKind;
use crate::preprocess::{Extent, Outline, Pragma, PragmaEffect};

/// How many contexts are remembered for one piece.
const MOST_CONTEXTS: usize = 8;
/// The meaning of what must be checked in each unit, such as the main file's own text, and of what is built on that.
const OWN: u64 = u64::MAX;

/// What is known of a piece.
pub(super) struct Record {
    pub summary: Summary,
    /// Whether the summary has the uses.
    pub is_whole: bool,
    /// The contexts in which it has given no report, the latest last.
    quiet: SmallVec<[u64; 2]>,
}

impl Record {
    pub fn new(summary: Summary, is_whole: bool) -> Record {
        Record { summary, is_whole, quiet: SmallVec::new() }
    }

    pub fn add_quiet(&mut self, context: u64) {
        if self.quiet.len() == MOST_CONTEXTS {
            self.quiet.remove(0);
        }
        self.quiet.push(context);
    }
}

/// By piece.
pub(super) struct Plan {
    /// There is none for a piece that must be checked each time.
    pub contexts: Vec<Option<u64>>,
    pub is_quiet: Vec<bool>,
    /// All of each piece that is not known to be quiet, and enough of each that declares what a kept part names.
    pub extents: Vec<Extent>,
}

/// The effect of the pragmas so far.
#[derive(Default)]
struct Settings {
    pack: Option<u8>,
    policy: u64,
    pushed: Vec<u64>,
}

impl Settings {
    fn obey(&mut self, pragma: &Pragma) {
        match &pragma.effect {
            PragmaEffect::Pack(cap) => self.pack = *cap,
            PragmaEffect::Policy(PolicyChange::Push) => self.pushed.push(self.policy),
            PragmaEffect::Policy(PolicyChange::Pop) => self.policy = self.pushed.pop().unwrap_or(0),
            PragmaEffect::Policy(PolicyChange::Set(..)) => self.policy = digest((self.policy, &pragma.text)),
            PragmaEffect::None | PragmaEffect::Spent => {}
        }
    }
}

/// The state of all keys at one point of the unit.
struct Table {
    /// 0 while nothing has declared it.
    meanings: Vec<u64>,
    /// By key, the index of its last link plus 1.
    latest: Vec<u32>,
    links: Vec<Link>,
}

/// A piece that declares a key, and the number of the link before it for that key.
#[derive(Clone, Copy)]
struct Link {
    piece: u32,
    previous: u32,
}

impl Table {
    /// `start`, with the meanings of `keys`.
    #[inline]
    fn fold(&self, start: u64, keys: &[Key]) -> u64 {
        let mut digest = Digest::new();
        let mut is_own = start == OWN;
        digest.add(start);
        for key in keys {
            is_own |= self.meanings[key.index()] == OWN;
            digest.add(self.meanings[key.index()]);
        }
        if is_own { OWN } else { digest.finish() }
    }

    fn link(&mut self, key: Key, piece: usize) {
        self.links.push(Link { piece: piece as u32, previous: self.latest[key.index()] });
        self.latest[key.index()] = self.links.len() as u32;
    }

    fn declare(&mut self, keys: &[Key], meaning: u64, piece: usize) {
        for &key in keys {
            self.meanings[key.index()] = self.fold(meaning, &[key]);
            self.link(key, piece);
        }
    }

    /// Takes in the next piece, and returns the digest of it and of all that it uses.
    fn pass(&mut self, piece: usize, summary: &Summary, mut meaning: u64, keys: &Keys) -> u64 {
        meaning = self.fold(meaning, summary.used_in_head(keys));
        let body = self.fold(0, summary.used_in_body(keys));
        for tag in &summary.tags {
            // An enum is compatible with an integer type that only its definition decides, even behind a pointer.
            // What is built on an earlier mention would not show that in its meaning.
            if let Some(content) = tag.enum_content
                && !tag.defines
                && self.meanings[content.index()] == 0
            {
                meaning = OWN;
            }
            let plain = 1 + tag.kind as u64;
            let known = self.meanings[tag.key.index()];
            if known == 0 {
                self.meanings[tag.key.index()] = plain;
            } else if known != plain {
                meaning = self.fold(meaning, &[tag.key]);
            }
            if known == 0 || tag.defines {
                self.link(tag.key, piece);
            }
        }
        let whole = if meaning == OWN || body == OWN { OWN } else { digest((meaning, body)) };
        self.declare(summary.declared_in_head(keys), meaning, piece);
        self.declare(summary.declared_in_body(keys), whole, piece);
        whole
    }

    /// The pieces that declare a key, unless they have been asked for before.
    fn take_declarers(&mut self, key: Key) -> impl Iterator<Item = usize> {
        let link = |number: u32| number.checked_sub(1).map(|index| self.links[index as usize]);
        let first = link(std::mem::take(&mut self.latest[key.index()]));
        std::iter::successors(first, move |last| link(last.previous)).map(|link| link.piece as usize)
    }
}

impl Plan {
    /// `records` and `extents` are by piece. The plan keeps at least as much as the earlier one whose extents these
    /// are, and relies on it for the declarers of those parts.
    pub fn new(
        outline: &Outline,
        pragmas: &[Pragma],
        records: &[&Record],
        keys: &Keys,
        mut extents: Vec<Extent>,
    ) -> Plan {
        let mut table =
            Table { meanings: vec![0; keys.len()], latest: vec![0; keys.len()], links: Vec::new() };
        let mut pragmas = pragmas.iter().peekable();
        let mut settings = Settings::default();
        let earlier = extents.clone();
        let mut contexts = Vec::with_capacity(records.len());
        for (index, (piece, record)) in outline.pieces.iter().zip(records).enumerate() {
            while let Some(pragma) = pragmas.next_if(|it| it.position <= piece.positions.start) {
                settings.obey(pragma);
            }
            let mut meaning = digest((record.summary.head, settings.pack));
            let mut is_vague = piece.is_vague;
            while let Some(pragma) = pragmas.next_if(|it| it.position < piece.positions.end) {
                settings.obey(pragma);
                meaning = digest((meaning, settings.pack, pragma.position - piece.positions.start));
                is_vague = true;
            }
            // A unit without any declaration gets a warning.
            if index == 0 {
                extents[index] = extents[index].max(least_extent(outline, records, keys, index));
            }
            let whole = table.pass(index, &record.summary, if record.is_whole { meaning } else { OWN }, keys);
            contexts.push((whole != OWN && !is_vague).then(|| digest((whole, settings.policy))));
        }

        let mut is_quiet = Vec::with_capacity(records.len());
        for (context, record) in contexts.iter_mut().zip(records) {
            *context = context.map(|it| table.fold(it, record.summary.used(keys))).filter(|&it| it != OWN);
            is_quiet.push(context.is_some_and(|it| record.quiet.contains(&it)));
        }
        for (extent, _) in extents.iter_mut().zip(&is_quiet).filter(|&(_, &is_quiet)| !is_quiet) {
            *extent = Extent::Whole;
        }
        let grown = (0..extents.len()).filter(|&index| extents[index] != earlier[index]).collect();
        keep_declarers(grown, outline, records, keys, &mut table, &mut extents);
        Plan { contexts, is_quiet, extents }
    }
}

/// How much of a quiet piece makes all its declarations.
fn least_extent(outline: &Outline, records: &[&Record], keys: &Keys, index: usize) -> Extent {
    let is_enough =
        outline.pieces[index].head.is_some() && records[index].summary.declared_in_body(keys).is_empty();
    if is_enough { Extent::Head } else { Extent::Whole }
}

fn keep_declarers(
    mut pending: Vec<usize>,
    outline: &Outline,
    records: &[&Record],
    keys: &Keys,
    table: &mut Table,
    extents: &mut [Extent],
) {
    while let Some(index) = pending.pop() {
        let Record { summary, is_whole, .. } = records[index];
        let used =
            if extents[index] == Extent::Head { summary.used_in_head(keys) } else { summary.used(keys) };
        let mut keep = |key: Key| {
            for declarer in table.take_declarers(key) {
                if extents[declarer] == Extent::Nothing {
                    extents[declarer] = least_extent(outline, records, keys, declarer);
                    pending.push(declarer);
                }
            }
        };
        match outline.tokens_of(&outline.pieces[index]) {
            Some(tokens) if !is_whole => {
                let words = tokens.iter().filter(|it| it.kind == TokenKind::Identifier);
                words.for_each(|word| keys.of(word.symbol).for_each(&mut keep));
            }
            _ => used.iter().copied().chain(summary.tags.iter().map(|tag| tag.key)).for_each(keep),
        }
    }
}
