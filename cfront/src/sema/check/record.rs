//! Tags (C17 6.7.2.3), and the definitions of structs and unions (6.7.2.1).

use rustc_hash::FxHashSet;

use super::attribute_rules::Special;
use super::attributes::Attributes;
use super::declarator::Site;
use super::pass::Pass;
use super::specifiers::{FollowedBy, Specified};
use crate::ast::*;
use crate::lex::{Symbol, TokenKind};
use crate::preprocess::PragmaEffect;
use crate::sema::model::layout::{self, Member, Rules};
use crate::sema::model::scope::{Meaning, Traits};
use crate::sema::model::types::{Field, Integer, Progress, Qualifiers, Tag, Type, TypeKind};
use crate::toolchain::options::{Feature, Standard};

impl Pass<'_> {
    /// `attributes` are those after the closing brace.
    pub fn tag_specifier(
        &mut self,
        id: Id<TagSpecifier>,
        mut attributes: Attributes,
        followed_by: FollowedBy,
    ) -> Type {
        let specifier = self.tree[id];
        let opener = specifier.range.start + 1;
        if self.opens_attributes(opener) && specifier.body.is_none() && followed_by == FollowedBy::Declarators
        {
            report!(
                self,
                TokenRange::at(opener),
                MisplacedAttributes { place: "before a tag that is only used" }
            );
        }
        if specifier.body.is_none() && specifier.base.is_none() {
            return self.tag_reference(specifier, followed_by);
        }
        self.attributes(specifier.attributes, &mut attributes);
        let (tag, repeated) = self.tag_to_define(specifier);
        self.fix_enum_type(tag, specifier);
        let Some(body) = specifier.body else { return self.types.tags[tag].ty };
        match body {
            TagBody::Enumerators(list) => self.define_enum(tag, list, &attributes, specifier.range, repeated),
            TagBody::Members(list) => {
                let counts = self.scratch.counts.len();
                self.define_record(tag, list, &attributes, specifier.range);
                if followed_by != FollowedBy::AnonymousMember || specifier.name.is_some() {
                    self.name_members(tag);
                    if self.scratch.counts.len() > counts {
                        self.check_counts(tag, counts);
                    }
                }
            }
        }
        if let Some(first) =
            repeated.filter(|&it| !self.types.same(self.types.tags[it].ty, self.types.tags[tag].ty))
        {
            self.tag_redefined(first, self.types.tags[tag].name);
        }
        self.types.tags.tags.change(tag).traits = attributes.traits & Traits::DISCOURAGED;
        self.types.tags[tag].ty
    }

    fn tag_reference(&mut self, specifier: TagSpecifier, followed_by: FollowedBy) -> Type {
        let Some(name) = specifier.name.filter(|name| name.symbol != Symbol::NONE) else {
            return Type::ERROR;
        };
        let visible = match followed_by {
            FollowedBy::Nothing if specifier.kind != TagKind::Enum => self.scopes.tag_here(name.symbol),
            _ => self.scopes.tag(name.symbol),
        };
        let tag = visible.unwrap_or_else(|| self.declare_tag(specifier.kind, name));
        if visible.is_none() && self.context.lacks_header(name.position) {
            self.types.tags.tags.change(tag).is_assumed = true;
        }
        if !self.is_same_kind(tag, specifier) {
            return Type::ERROR;
        }
        if specifier.kind == TagKind::Enum && self.types.tags[tag].size.is_none() {
            self.gnu(specifier.range, "using an enum before it is defined");
        }
        self.types.tags[tag].ty
    }

    fn is_same_kind(&mut self, tag: Id<Tag>, specifier: TagSpecifier) -> bool {
        let Tag { kind, name, ty, .. } = self.types.tags[tag];
        if kind != specifier.kind
            && reported!(
                self,
                specifier.name.unwrap_or(name),
                WrongTag { name, ty, keyword: specifier.kind.spelling() }
            )
        {
            self.relate(name, "it is declared here");
        }
        kind == specifier.kind
    }

    fn declare_tag(&mut self, kind: TagKind, name: Name) -> Id<Tag> {
        let tag = self.types.new_tag(kind, name);
        self.scopes.bind(name.symbol, Meaning::Tag(tag));
        if self.in_prototype && self.standard < Standard::C23 {
            report!(self, name, TagInParameters { ty: self.types.tags[tag].ty });
        }
        tag
    }

    /// 6.7.2.3p1: the content of a type is defined once. C23 lets it be repeated, so there this also
    /// returns the first definition.
    fn tag_to_define(&mut self, specifier: TagSpecifier) -> (Id<Tag>, Option<Id<Tag>>) {
        let name = specifier.name.unwrap_or(Name { symbol: Symbol::NONE, position: specifier.range.start });
        let mut earlier = self.scopes.tag_here(name.symbol).filter(|&tag| self.is_same_kind(tag, specifier));
        if specifier.body.is_none() {
            return (earlier.unwrap_or_else(|| self.declare_tag(specifier.kind, name)), None);
        }
        let mut repeated = earlier.take_if(|tag| self.types.tags[*tag].progress != Progress::Declared);
        let is_wrong = |tag: &mut Id<Tag>| {
            !self.allows(Feature::TAG_REDEFINITION) || self.types.tags[*tag].progress != Progress::Defined
        };
        if let Some(first) = repeated.take_if(is_wrong) {
            self.tag_redefined(first, name);
        }
        let id = earlier.unwrap_or_else(|| self.declare_tag(specifier.kind, name));
        let tag = self.types.tags.tags.change(id);
        tag.name = name;
        tag.progress = Progress::BeingDefined;
        (id, repeated)
    }

    #[cold]
    fn tag_redefined(&mut self, first: Id<Tag>, name: Name) {
        if reported!(self, name, TagRedefinition { ty: self.types.tags[first].ty }) {
            self.relate(self.types.tags[first].name, "the first definition is here");
        }
    }

    fn define_record(
        &mut self,
        id: Id<Tag>,
        list: List<Declaration>,
        attributes: &Attributes,
        range: TokenRange,
    ) {
        let base = self.scratch.fields.len();
        for declaration in self.tree.list(list) {
            self.extension_if(self.tree[declaration].extension, |pass| {
                pass.member_declaration(id, declaration)
            });
        }
        if let Some(end) = self.tree.list(list).next_back().map(|last| self.tree[last].range.end)
            && self.tokens[end as usize - 1].kind != TokenKind::Semicolon
        {
            report!(self, TokenRange::at(end - 1), UnterminatedMember);
        }
        let mut tag = self.types.tags[id];
        self.check_members(&mut tag, base, range);

        let flags = self.context.options.tag_rules;
        let rules = Rules {
            is_union: tag.kind == TagKind::Union,
            packed: attributes.packed || flags.packed,
            cap: if flags.packed { flags.cap } else { self.pack_before(range.end).or(flags.cap) },
            initial_cap: flags.cap,
            requested: attributes.align,
            microsoft: attributes.microsoft_layout.unwrap_or(self.target.microsoft_bit_fields),
        };
        let (mut size, align) =
            layout::place(&mut self.scratch.fields[base..], rules, self.types, self.target);
        if size > self.target.largest_object().into() {
            report!(self, tag.name, TooLarge { subject: "this type" });
            size = align.into();
            tag.is_faulty = true;
        }
        tag.size = Some(size as u64);
        tag.align = align;
        tag.progress = Progress::Defined;
        tag.is_transparent = attributes.transparent;
        layout::note_alignment(&mut tag, &self.scratch.fields[base..], rules, self.types, self.target);
        let tags = &mut self.types.tags;
        tag.first_field = tags.fields.len() as u32;
        tag.field_count = (self.scratch.fields.len() - base) as u32;
        tags.fields.extend(self.scratch.fields.drain(base..).map(|member| member.field));
        *tags.tags.change(id) = tag;
        for index in tag.fields() {
            if let Some(inner) = self.anonymous_record(Id::from_index(index)) {
                self.types.tags.tags.change(inner).anonymous_in = Some(Id::from_index(index));
            }
        }
    }

    /// The cap on alignments that `#pragma pack` has set.
    fn pack_before(&self, position: u32) -> Option<u8> {
        let pragmas = self.context.pragmas;
        let count = self.packs.partition_point(|&index| pragmas[index].position < position);
        if let PragmaEffect::Pack(cap) = pragmas[*self.packs[..count].last()?].effect { cap } else { None }
    }

    /// 6.7.2.1p3, p8 and p18.
    fn check_members(&mut self, tag: &mut Tag, base: usize, range: TokenRange) {
        let end = self.scratch.fields.len();
        let mut has_named = false;
        for index in base..end {
            let field = self.scratch.fields[index].field;
            let inner = self.types.record(self.types.innermost_element(field.ty)).copied();
            tag.has_const_member |=
                field.ty.has(Qualifiers::CONST) || inner.is_some_and(|it| it.has_const_member);
            tag.is_faulty |= field.ty.is_error() || inner.is_some_and(|it| it.is_faulty);
            if self.types.is_unsized_array(field.ty) {
                tag.has_flexible_member = true;
                let is_union = tag.kind == TagKind::Union;
                let is_alone = !has_named && index + 1 == end;
                if (is_union || is_alone)
                    && (self.allows(Feature::LONE_FLEXIBLE_MEMBERS) || self.allows(Feature::MICROSOFT))
                {
                    self.gnu(field.name, "a flexible array member in a union, or alone");
                } else if is_union {
                    report!(self, field.name, FlexibleMember { place: "in a union" });
                } else if index + 1 < end {
                    report!(self, field.name, FlexibleMember { place: "before another member" });
                } else if !has_named {
                    report!(self, field.name, FlexibleMember { place: "the only named member" });
                } else {
                    self.needs(Standard::C99, field.name, "a flexible array member");
                }
            } else if self.types.record(field.ty).is_some_and(|inner| inner.has_flexible_member) {
                match tag.kind {
                    TagKind::Union => tag.has_flexible_member = true,
                    _ => self.gnu(field.name, "a member that has a flexible array member"),
                }
            }
            has_named |= !field.is_padding();
        }
        if !has_named {
            self.gnu(range, "a struct or union without named members");
        }
    }

    fn anonymous_record(&self, field: Id<Field>) -> Option<Id<Tag>> {
        let Field { name, ty, .. } = self.types.tags[field];
        let TypeKind::Record(tag) = self.types.kind(ty) else { return None };
        let own = self.types.tags[tag].name;
        (name.symbol == Symbol::NONE && own == name).then_some(tag)
    }

    /// The type of an unnamed member that has a tag or a typedef name, as Microsoft's C allows.
    fn embedded_record(&self, field: Id<Field>) -> Option<Id<Tag>> {
        let Field { name, ty, .. } = self.types.tags[field];
        let TypeKind::Record(tag) = self.types.kind(ty) else { return None };
        (name.symbol == Symbol::NONE && self.allows(Feature::EMBEDDED_MEMBERS)).then_some(tag)
    }

    /// Enters the names of a record's members, with those of its anonymous members.
    /// An anonymous member's own type gets them only when a designator in its braces asks.
    pub fn name_members(&mut self, tag: Id<Tag>) {
        if self.types.tags[tag].has_names || self.types.tags[tag].progress != Progress::Defined {
            return;
        }
        self.types.tags.tags.change(tag).has_names = true;
        let fields = |pass: &Self, tag: Id<Tag>| pass.types.tags[tag].fields().rev().map(Id::from_index);
        let all = fields(self, tag);
        self.scratch.members.extend(all);
        let mut embedded = FxHashSet::default();
        while let Some(field) = self.scratch.members.pop() {
            let name = self.types.tags[field].name;
            if let Some(inner) = self.anonymous_record(field) {
                let all = fields(self, inner);
                self.scratch.members.extend(all);
            } else if let Some(inner) = self.embedded_record(field) {
                let all = fields(self, inner);
                if embedded.insert(inner) {
                    self.types.tags.embed(tag, inner, field);
                    let alias = self.types.alias_of(self.types.tags[field].ty);
                    if alias != Symbol::NONE && self.allows(Feature::PLAN9) {
                        self.types.tags.name_member(tag, alias, field);
                    }
                    self.scratch.members.extend(all);
                } else if let Some(repeated) = self.types.tags.any_member_name(inner) {
                    report!(self, name, DuplicateMember { name: repeated });
                }
            } else if name.symbol != Symbol::NONE
                && let Some(first) = self.types.tags.name_member(tag, name.symbol, field)
                && reported!(self, name, DuplicateMember { name })
            {
                self.relate(self.types.tags[first].name, "the first is here");
            }
        }
    }

    fn member_declaration(&mut self, owner: Id<Tag>, id: Id<Declaration>) {
        self.check_leading_attributes(id);
        let (specifiers, declarators) = match self.tree[id].kind {
            DeclarationKind::Members { specifiers, declarators } => (specifiers, declarators),
            DeclarationKind::Ordinary { specifiers, .. } => return self.bare_declaration(id, specifiers),
            _ => return self.other_declaration(id),
        };
        let followed_by =
            if declarators.is_empty() { FollowedBy::AnonymousMember } else { FollowedBy::Declarators };
        let specified = self.specifiers(specifiers, followed_by);
        self.check_has_type(&specified, id);
        if specified.has(Keyword::AutoType) {
            report!(self, id, AutoType);
        }
        for declarator in self.tree.list(declarators) {
            self.member_declarator(owner, specified, self.tree[declarator]);
        }
        if declarators.is_empty() {
            let is_untagged = specified.tag.is_some_and(|tag| self.tree[tag].name.is_none());
            let name = match self.types.record(specified.ty) {
                Some(inner) if is_untagged => inner.name,
                Some(inner) if self.allows(Feature::EMBEDDED_MEMBERS) => {
                    if inner.progress != Progress::Defined {
                        return report!(
                            self,
                            id,
                            IncompleteType { subject: "this member", ty: specified.ty }
                        );
                    }
                    Name { symbol: Symbol::NONE, position: self.tree[id].range.start }
                }
                // A macro that declares members which are not known.
                None if specified.ty.is_error() && self.context.lacks_header(self.tree[id].range.start) => {
                    let name = Name { symbol: Symbol::NONE, position: self.tree[id].range.start };
                    return self.add_member(owner, &specified, name, Type::ERROR, None);
                }
                _ => return report!(self, id, DeclaresNothing),
            };
            self.needs(Standard::C11, name, "an anonymous struct or union");
            self.add_member(owner, &specified, name, specified.ty, None);
        }
    }

    fn member_declarator(&mut self, owner: Id<Tag>, mut specified: Specified, member: MemberDeclarator) {
        self.attributes(member.attributes, &mut specified.attributes);
        let (mut ty, name) =
            self.derive(specified.ty, member.declarator, Site::Declaration, &mut specified.attributes);
        let name = name.unwrap_or(Name { symbol: Symbol::NONE, position: member.range.start });
        if self.types.is_function(ty) {
            report!(self, name, InvalidDerivation { rule: "a member cannot be a function", ty });
            ty = Type::ERROR;
        } else if !self.types.is_complete(ty) && !self.types.is_unsized_array(ty) {
            report!(self, name, IncompleteType { subject: "this member", ty });
            ty = Type::ERROR;
        } else if self.types.is_variably_modified(ty) {
            if self.scopes.at_file_scope() {
                report!(self, name, VariablyModified { name, reason: "is at file scope" });
            } else {
                self.gnu(name, "a member of variable length");
            }
            // Its layout is known only at run time.
            let is_variable = self.types.has_variable_size(ty);
            self.types.tags.tags.change(owner).is_faulty |= is_variable;
        }
        if let Some(count) = specified.attributes.counted_by {
            self.note_counted_member(owner, count, ty);
        }
        if specified.attributes.special.contains(Special::SECTION) {
            report!(self, name, MisplacedSpecifier { keyword: "section", subject: "a member" });
        }
        let width = member.width.and_then(|width| self.bit_field_width(width, ty, name));
        if width.is_none() && member.width.is_some() {
            ty = Type::ERROR;
        }
        self.add_member(owner, &specified, name, ty, width);
    }

    fn add_member(&mut self, owner: Id<Tag>, specified: &Specified, name: Name, ty: Type, width: Option<u8>) {
        let requested = self.declared_alignment(specified, ty, width.map(|_| "a bit-field"));
        let traits = specified.attributes.traits & Traits::DISCOURAGED;
        let field = Field { name, ty, owner, offset: 0, bit: 0, width, traits, align: 1 };
        self.scratch.fields.push(Member { field, requested, packed: specified.attributes.packed });
    }

    /// 6.7.2.1p4 and p5.
    fn bit_field_width(&mut self, id: Id<Expr>, ty: Type, name: Name) -> Option<u8> {
        let width = self.integer_constant(id, "the width of a bit-field")?.bits;
        let kind = if ty.has(Qualifiers::ATOMIC) { None } else { self.types.integer(ty) };
        let Some(kind) = kind else {
            report!(self, name, BitFieldType { ty });
            return None;
        };
        let is_standard = matches!(
            self.types.kind(ty),
            TypeKind::Integer(Integer::Int | Integer::UnsignedInt | Integer::Bool)
        );
        if !is_standard {
            self.needs(Standard::C99, name, "a bit-field of this type");
        }
        let (least, most) =
            (u32::from(name.symbol != Symbol::NONE), self.types.width(kind).min(u8::MAX.into()));
        if !(least.into()..=most.into()).contains(&width) {
            report!(self, id, BitFieldWidth { width, least, most });
            return None;
        }
        Some(width as u8)
    }
}
