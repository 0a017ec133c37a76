//! What a piece declares at file scope, and what it uses from there.

use std::ops::Range;

use smallvec::SmallVec;

use super::keys::{Aspect, Key, Keys};
use crate::ast::TagKind;
use crate::lex::{Flags, Symbol, Token, TokenKind};

pub(super) struct Summary {
    /// A digest of its tokens outside the bodies of functions.
    pub head: u64,
    /// Where its four lists start and end in `Keys::lists`.
    bounds: [u32; 5],
    pub tags: SmallVec<[Mention; 2]>,
    /// The names of the private entities that its expressions name, which are therefore not unused.
    pub private: Box<[Symbol]>,
}

/// A tag that stands at file scope. It is declared from there on, whether or not it was before.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Mention {
    pub key: Key,
    pub kind: TagKind,
    pub defines: bool,
    /// For an enum, the key of its enumerators.
    pub enum_content: Option<Key>,
}

#[derive(Default)]
pub(super) struct Lists {
    /// Each is for what stands outside the bodies of functions, and then for what stands in them.
    pub used: [Vec<Key>; 2],
    pub declared: [Vec<Key>; 2],
    pub tags: Vec<Mention>,
    pub private: Vec<Symbol>,
}

impl Summary {
    pub fn of(head: u64, lists: Lists, keys: &mut Keys) -> Summary {
        let Lists {
            used: [mut used, mut used_in_body],
            declared: [mut declared, mut declared_in_body],
            tags,
            mut private,
        } = lists;
        private.sort_unstable();
        private.dedup();
        for list in [&mut used, &mut used_in_body, &mut declared, &mut declared_in_body] {
            list.sort_unstable();
            list.dedup();
        }
        used_in_body.retain(|key| used.binary_search(key).is_err());
        let mut bounds = [keys.lists.len() as u32; 5];
        for (end, list) in bounds[1..].iter_mut().zip([used, used_in_body, declared, declared_in_body]) {
            keys.lists.extend(list);
            *end = keys.lists.len() as u32;
        }
        Summary { head, bounds, tags: tags.into(), private: private.into() }
    }

    /// Gives back this summary, which is the latest, unless `other` says the same.
    pub fn unless_like(self, other: &Summary, keys: &mut Keys) -> Option<Summary> {
        let is_like = (self.head, &self.tags, &self.private) == (other.head, &other.tags, &other.private)
            && (0..4).all(|list| self.lists(list..list + 1, keys) == other.lists(list..list + 1, keys));
        if is_like {
            keys.lists.truncate(self.bounds[0] as usize);
        }
        (!is_like).then_some(self)
    }

    /// What tokens that were never parsed seem to declare.
    pub fn guess(tokens: &[Token], keys: &mut Keys) -> Summary {
        use TokenKind::*;
        let mut lists = Lists::default();
        let mut depth = 0u32;
        for (token, next) in tokens.iter().zip(tokens.iter().skip(1)) {
            depth = depth.saturating_add_signed(token.kind.nesting());
            if depth == 0 && token.kind == Identifier && !token.flags.contains(Flags::COUNTED) {
                let aspect = match next.kind {
                    LeftBrace => Aspect::Content,
                    LeftParen | LeftBracket | Semicolon | Comma | Assign | Attribute => Aspect::Ordinary,
                    _ => continue,
                };
                lists.declared[0].push(keys.key(token.symbol, aspect));
            }
        }
        Summary::of(0, lists, keys)
    }

    #[inline]
    fn lists<'k>(&self, lists: Range<usize>, keys: &'k Keys) -> &'k [Key] {
        &keys.lists[self.bounds[lists.start] as usize..self.bounds[lists.end] as usize]
    }

    #[inline]
    pub fn used_in_head<'k>(&self, keys: &'k Keys) -> &'k [Key] {
        self.lists(0..1, keys)
    }

    #[inline]
    pub fn used_in_body<'k>(&self, keys: &'k Keys) -> &'k [Key] {
        self.lists(1..2, keys)
    }

    #[inline]
    pub fn used<'k>(&self, keys: &'k Keys) -> &'k [Key] {
        self.lists(0..2, keys)
    }

    #[inline]
    pub fn declared_in_head<'k>(&self, keys: &'k Keys) -> &'k [Key] {
        self.lists(2..3, keys)
    }

    /// The names with linkage that its blocks declare.
    #[inline]
    pub fn declared_in_body<'k>(&self, keys: &'k Keys) -> &'k [Key] {
        self.lists(3..4, keys)
    }
}
