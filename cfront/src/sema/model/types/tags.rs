//! The structs, unions and enums of a unit, and their members.

use std::ops::{Index, Range};

use rustc_hash::FxHashMap;

use super::{Integer, Type, TypeKind, Types};
use crate::ast::{Id, Name, TagKind};
use crate::lex::Symbol;
use crate::sema::model::journal::{self, Journal};
use crate::sema::model::scope::Traits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Progress {
    Declared,
    BeingDefined,
    Defined,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tag {
    pub kind: TagKind,
    /// Its definition, or its first mention. The symbol is `NONE` if it has no tag.
    pub name: Name,
    pub ty: Type,
    pub progress: Progress,
    pub size: Option<u64>,
    pub align: u32,
    pub aligned_by_user: bool,
    /// What `Types::required_align` gives.
    pub required_align: u32,
    /// It wraps an atomic of 8 bytes, and is aligned like a plain scalar of that size.
    pub is_wide_scalar: bool,
    /// The type that an enum is compatible with.
    pub underlying: Integer,
    /// That type is written after its `:`.
    pub is_fixed: bool,
    /// A hash of an enum's names and values, in any order.
    pub enumerators: u64,
    pub first_field: u32,
    pub field_count: u32,
    /// The anonymous member whose type it is.
    pub anonymous_in: Option<Id<Field>>,
    /// Its members can be found by name.
    pub has_names: bool,
    pub has_const_member: bool,
    pub has_flexible_member: bool,
    pub is_transparent: bool,
    /// A member was wrong, so its layout and its set of members are in doubt.
    pub is_faulty: bool,
    /// It was first named after a missing header, which may declare it in an outer scope.
    pub is_assumed: bool,
    /// Whether it is deprecated or unavailable.
    pub traits: Traits,
}

impl Tag {
    pub fn fields(&self) -> Range<usize> {
        self.first_field as usize..(self.first_field + self.field_count) as usize
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    /// The symbol is `NONE` for an anonymous member or an unnamed bit-field.
    pub name: Name,
    pub ty: Type,
    pub owner: Id<Tag>,
    /// From the start of the owner, rounded down to whole bytes.
    pub offset: u64,
    /// The bits that the rounding has dropped.
    pub bit: u8,
    pub width: Option<u8>,
    /// Whether it is deprecated or unavailable.
    pub traits: Traits,
    pub align: u32,
}

impl Field {
    pub fn is_padding(&self) -> bool {
        self.name.symbol == Symbol::NONE && self.width.is_some()
    }
}

#[derive(Debug, Default)]
pub(crate) struct Tags {
    pub tags: Journal<Tag>,
    pub fields: Vec<Field>,
    /// Members by name, with those of anonymous members.
    members: FxHashMap<(Id<Tag>, Symbol), Id<Field>>,
    member_keys: Vec<(Id<Tag>, Symbol)>,
    /// For a record and a named type inside it, the unnamed member of that type. An entry that
    /// outlives a rollback is written again before it is read.
    embedded: FxHashMap<(Id<Tag>, Id<Tag>), Id<Field>>,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::sema) struct Mark {
    tags: journal::Mark,
    fields: usize,
    members: usize,
}

impl Index<Id<Tag>> for Tags {
    type Output = Tag;

    #[inline]
    fn index(&self, id: Id<Tag>) -> &Tag {
        &self.tags[id]
    }
}

impl Index<Id<Field>> for Tags {
    type Output = Field;

    #[inline]
    fn index(&self, id: Id<Field>) -> &Field {
        &self.fields[id.index()]
    }
}

impl Tags {
    pub(in crate::sema) fn mark(&self) -> Mark {
        Mark { tags: self.tags.mark(), fields: self.fields.len(), members: self.member_keys.len() }
    }

    pub(in crate::sema) fn rollback(&mut self, mark: Mark) {
        self.tags.rollback(mark.tags);
        self.fields.truncate(mark.fields);
        for key in self.member_keys.drain(mark.members..) {
            self.members.remove(&key);
        }
    }

    #[inline]
    pub fn member(&self, tag: Id<Tag>, name: Symbol) -> Option<Id<Field>> {
        self.members.get(&(tag, name)).copied()
    }

    /// Lets a field be found by a name, or returns the one that has the name already.
    pub fn name_member(&mut self, tag: Id<Tag>, name: Symbol, field: Id<Field>) -> Option<Id<Field>> {
        let key = (tag, name);
        let holder = *self.members.entry(key).or_insert(field);
        if holder != field {
            return Some(holder);
        }
        self.member_keys.push(key);
        None
    }

    /// Records that the members of `inner` are reached from `outer` through `field`.
    pub fn embed(&mut self, outer: Id<Tag>, inner: Id<Tag>, field: Id<Field>) {
        self.embedded.insert((outer, inner), field);
    }

    pub fn embeds(&self, outer: Id<Tag>, inner: Id<Tag>) -> bool {
        self.embedded.contains_key(&(outer, inner))
    }

    pub fn any_member_name(&self, tag: Id<Tag>) -> Option<Name> {
        let key = self.member_keys.iter().rfind(|(owner, _)| *owner == tag)?;
        Some(self[self.members[key]].name)
    }

    /// A member of `outer`, and then the anonymous members around it from the inside out.
    #[inline]
    pub fn path(&self, outer: Id<Tag>, field: Id<Field>) -> impl Iterator<Item = Id<Field>> {
        std::iter::successors(Some(field), move |&field| {
            let owner = Some(self[field].owner).filter(|&owner| owner != outer)?;
            self[owner].anonymous_in.or_else(|| self.embedded.get(&(outer, owner)).copied())
        })
    }
}

impl Types {
    pub fn new_tag(&mut self, kind: TagKind, name: Name) -> Id<Tag> {
        let id = Id::from_index(self.tags.tags.len());
        let ty = self.add(if kind == TagKind::Enum { TypeKind::Enum(id) } else { TypeKind::Record(id) });
        self.tags.tags.push(Tag {
            kind,
            name,
            ty,
            progress: Progress::Declared,
            size: None,
            align: 1,
            aligned_by_user: false,
            required_align: 0,
            is_wide_scalar: false,
            underlying: Integer::UnsignedInt,
            is_fixed: false,
            enumerators: 0,
            first_field: 0,
            field_count: 0,
            anonymous_in: None,
            has_names: false,
            has_const_member: false,
            has_flexible_member: false,
            is_transparent: false,
            is_faulty: false,
            is_assumed: false,
            traits: Traits::empty(),
        })
    }
}
