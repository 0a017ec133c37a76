//! Proposes what an unknown name may have been: another name (Miyamoto, 2.4), or a standard name
//! that lacks its header.

use rustc_hash::FxHashMap;

use super::{Proposal, new_token};
use crate::base::diagnostic::Suggestion;
use crate::base::source::{Location, Span, Text};
use crate::base::spelling;
use crate::compilation::Compilation;
use crate::lex::TokenKind::*;
use crate::lex::{Symbol, Token};
use crate::preprocess::Directives;
use crate::repair::candidate::Action;
use crate::repair::rank::Evidence;
use crate::repair::word::Word;
use crate::repair::workspace::Workspace;
use crate::sema::header_of;

/// How many names that are spelled alike, and how many that merely stand near, are tried.
const MOST_ALIKE: usize = 12;
const MOST_NEAR: usize = 16;

/// The `#include` for a standard name. It is sure unless the name could as well be a variable's.
pub(in crate::repair) fn inclusion(
    name: Token,
    is_called: bool,
    compilation: &Compilation,
    directives: &Directives,
) -> Option<Suggestion> {
    let text = name.spelling(&compilation.names);
    let is_distinct = text.len() > 1 && text.contains(char::is_uppercase)
        || text.contains('_')
        || matches!(text, "bool" | "true" | "false" | "stdin" | "stdout" | "stderr" | "errno");
    Some(
        inclusion_of(header_of(text)?, name.location, compilation, directives)?
            .sure_if(is_called || is_distinct),
    )
}

/// The `#include` of a header that is needed at `at`, unless the file has it.
pub(in crate::repair) fn inclusion_of(
    header: &str,
    at: Location,
    compilation: &Compilation,
    directives: &Directives,
) -> Option<Suggestion> {
    let sources = &compilation.sources;
    let at = sources.in_file(at);
    let file = sources.file_at(at);
    if file.is_system_at(at)
        || directives.inclusions.iter().any(|inclusion| {
            inclusion.name == header && !sources.is_system(inclusion.span.start) && inclusion.span.start < at
        })
    {
        return None;
    }
    let own = directives
        .inclusions
        .iter()
        .map(|inclusion| inclusion.span.start)
        .filter(|start| (file.start..at).contains(start));
    let offset = place_of_inclusion(&file.text, own.map(|start| start.since(file.start)));
    let line = format!("#include <{header}>");
    Some(Suggestion::new(
        format!("add `{line}`"),
        Span::point(file.start.plus(offset)),
        line + file.text.line_end(),
    ))
}

/// Where a new `#include` goes, among those whose names are at `offsets`: before the first in angle
/// brackets, since a project's own header may have to come before all of the system's. It stays above any
/// conditional that follows the first.
fn place_of_inclusion(text: &Text, offsets: impl Iterator<Item = usize>) -> usize {
    let source = text.as_str();
    let mut place = None;
    for offset in offsets {
        let line = text.line_around(offset, usize::MAX);
        if place
            .is_some_and(|place| source.get(place..line.start).is_none_or(|between| between.contains('#')))
        {
            break;
        }
        if source[offset..].starts_with('<') {
            return line.start;
        }
        place = source[line.end..].find('\n').map(|length| line.end + length + 1).or(Some(line.start));
    }
    place.unwrap_or_else(|| super::file_head::place_of_first_inclusion(source))
}

fn follows_member_operator(words: &[Word], index: usize) -> bool {
    index > 0 && matches!(words[index - 1].kind(), Dot | Arrow)
}

/// Other names for the unknown `words[index]` and its later uses.
pub(in crate::repair) fn renamings(words: &[Word], index: usize, workspace: &Workspace) -> Vec<Proposal> {
    let unknown = UnknownName::new(words, index, workspace);
    if unknown.uses.is_empty() {
        return Vec::new();
    }
    let others = unknown.alike().into_iter().chain(unknown.near()).filter(|&other| other != unknown.symbol);
    others
        .flat_map(|other| unknown.at_declaration(other).into_iter().chain([unknown.at_uses(other)]))
        .collect()
}

struct UnknownName<'a, 'o> {
    words: &'a [Word],
    index: usize,
    symbol: Symbol,
    typed: &'a str,
    /// The places from `index` on where it stands.
    uses: Vec<usize>,
    /// The names of the declaration that could stand there: members for a member, or else the others.
    peers: FxHashMap<Symbol, Peer>,
    workspace: &'a Workspace<'a, 'o>,
}

#[derive(Clone, Copy)]
struct Peer {
    count: usize,
    /// In words, from the unknown name to its nearest use.
    distance: usize,
}

impl<'a, 'o> UnknownName<'a, 'o> {
    fn new(words: &'a [Word], index: usize, workspace: &'a Workspace<'a, 'o>) -> Self {
        let symbol = words[index].token.symbol;
        let is_member = follows_member_operator(words, index);
        let mut uses = Vec::new();
        let mut peers = FxHashMap::default();
        for (at, word) in words.iter().enumerate() {
            if word.is_name() && follows_member_operator(words, at) == is_member {
                let peer = peers.entry(word.token.symbol).or_insert(Peer { count: 0, distance: usize::MAX });
                *peer = Peer { count: peer.count + 1, distance: peer.distance.min(at.abs_diff(index)) };
                if at >= index && word.token.symbol == symbol && word.is_editable() {
                    uses.push(at);
                }
            }
        }
        UnknownName { words, index, symbol, typed: workspace.names().resolve(symbol), uses, peers, workspace }
    }

    fn text(&self, name: Symbol) -> &'a str {
        self.workspace.compilation.names.resolve(name)
    }

    /// The unit's names that are spelled much like it, those of this declaration first.
    fn alike(&self) -> Vec<Symbol> {
        let is_name = |&symbol: &Symbol| {
            let text = self.text(symbol);
            text.starts_with(|first: char| first.is_alphabetic() || first == '_')
                && !text.ends_with(['"', '\''])
        };
        let names = self.workspace.names();
        let all = (1..names.len()).map(Symbol::from_index).filter(is_name);
        let mut alike: Vec<_> = spelling::alike(self.symbol, all, names).collect();
        alike.sort_by_key(|&(slips, other)| (!self.peers.contains_key(&other), slips, other));
        alike.into_iter().map(|(_, other)| other).take(MOST_ALIKE).collect()
    }

    /// The names that stand near it. A word that means something was not typed for a wholly different
    /// one without a reason, but `j` may be for `n`.
    fn near(&self) -> Vec<Symbol> {
        let is_letter = self.typed.len() <= 2 && !follows_member_operator(self.words, self.index);
        let fits = |other: Symbol| {
            spelling::slips(self.typed, self.text(other)).is_none()
                && (is_letter || self.shares_start(other) || self.suits(other))
        };
        let mut near: Vec<_> = self.peers.iter().map(|(&other, peer)| (peer.distance, other)).collect();
        near.sort();
        near.into_iter().map(|(_, other)| other).filter(|&other| fits(other)).take(MOST_NEAR).collect()
    }

    /// Whether a name that is spelled differently may still be meant: it is declared and never used, or it
    /// is indexed as this one is.
    fn suits(&self, other: Symbol) -> bool {
        let is_indexed = self.words.get(self.index + 1).is_some_and(|next| next.kind() == LeftBracket);
        self.peers[&other].count == 1 || is_indexed && self.shares_neighbour(other, 1)
    }

    fn shares_start(&self, other: Symbol) -> bool {
        self.typed.starts_with(self.text(other)) || self.text(other).starts_with(self.typed)
    }

    fn likeness(&self, other: Symbol) -> Evidence {
        let typed = self.typed;
        let meant = self.text(other);
        match spelling::slips(typed, meant) {
            _ if typed.eq_ignore_ascii_case(meant) => Evidence::OtherCase,
            Some(1) if typed.len().min(meant.len()) > 2 => Evidence::OneSlip,
            Some(1) => Evidence::OneSlipInShort,
            Some(_) => Evidence::MoreSlips,
            None if self.shares_start(other) => Evidence::SameStart,
            None if typed.len() == 1 && meant.len() == 1 => Evidence::OtherLetter,
            None => Evidence::Unlike,
        }
    }

    /// Whether `other` somewhere has the same word `offset` places away. As in `a[i]`, that shows that it
    /// suits this place.
    fn shares_neighbour(&self, other: Symbol, offset: isize) -> bool {
        let neighbour = |at: usize| {
            self.words.get(at.checked_add_signed(offset)?).map(|word| (word.kind(), word.token.symbol))
        };
        (0..self.words.len())
            .any(|at| self.words[at].token.symbol == other && neighbour(at) == neighbour(self.index))
    }

    fn log_uses(&self) -> f32 {
        (self.uses.len() as f32).ln()
    }

    fn replacing(&self, places: &[usize], old: Symbol, new: Symbol) -> Proposal {
        let description = format!("replace `{}` with `{}`", self.text(old), self.text(new));
        let token = new_token(Identifier, new);
        Proposal::replacing_each(Action::Rename, self.words, places, token, description, self.workspace)
    }

    /// If the other name is only declared, the slip may be in that declaration.
    fn at_declaration(&self, other: Symbol) -> Option<Proposal> {
        self.peers.get(&other).filter(|peer| peer.count == 1)?;
        let at = self.words[..self.index]
            .iter()
            .position(|word| word.token.symbol == other && word.is_editable())
            .filter(|&at| {
                self.words[at + 1].kind() != LeftParen
                    || spelling::slips(self.typed, self.text(other)).is_some()
            })?;
        let proposal = self.replacing(&[at], other, self.symbol).with(self.likeness(other), 1.0);
        Some(proposal.with(Evidence::Declaration, 1.0).with(Evidence::DeclarationLogUses, self.log_uses()))
    }

    fn at_uses(&self, other: Symbol) -> Proposal {
        let elsewhere = Peer { count: 0, distance: self.words.len() };
        let Peer { count, distance } = self.peers.get(&other).copied().unwrap_or(elsewhere);
        let proposal = self.replacing(&self.uses, self.symbol, other);
        let is_keyword = proposal.words[0].kind().is_keyword();
        proposal
            .with(self.likeness(other), 1.0)
            .with(Evidence::Keyword, is_keyword)
            .with(Evidence::FromElsewhere, count == 0 && !is_keyword)
            .with(Evidence::OtherwiseUnused, count == 1)
            .with(Evidence::LogDistance, if count == 0 { 0.0 } else { (distance as f32).ln() })
            .with(Evidence::BesideItself, distance <= 2)
            .with(Evidence::SameLeft, self.shares_neighbour(other, -1))
            .with(Evidence::SameRight, self.shares_neighbour(other, 1))
            .with(Evidence::SameSecondLeft, self.shares_neighbour(other, -2))
            .with(Evidence::LogUses, self.log_uses())
    }
}
