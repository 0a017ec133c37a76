//! Declaration specifiers (C17 6.7.1 to 6.7.5).

use super::attributes::Attributes;
use super::basic_type::BasicType;
use super::pass::Pass;
use crate::ast::{Id, Keyword, List, Located, Name, Specifier, SpecifierKind, TagSpecifier, TypeOrExpr};
use crate::sema::model::facts::{Referent, Remark};
use crate::sema::model::scope::{EntityKind, Traits};
use crate::sema::model::types::{Qualifiers, Type, TypeKind};
use crate::toolchain::options::{Feature, Standard};
use crate::toolchain::target::Family;

/// What a list of specifiers says.
#[derive(Clone, Copy, Debug)]
pub(in crate::sema) struct Specified {
    pub ty: Type,
    pub storage: Option<Keyword>,
    pub attributes: Attributes,
    /// The strictest `_Alignas`, which may be 0, and the last one's place.
    pub alignas: Option<(u32, Id<Specifier>)>,
    pub tag: Option<Id<TagSpecifier>>,
    keywords: Keywords,
    /// Whether there is a type specifier.
    pub has_type: bool,
}

/// A set of keywords.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Keywords(u64);

macro_rules! keywords {
    ($($keyword:ident)*) => { 0 $(| 1 << Keyword::$keyword as u64)* };
}
pub(super) use keywords;

const TYPE_KEYWORDS: u64 = keywords!(
    Void Bool Char Short Int Long Float Double Signed Unsigned Complex Int128 Float16 Float32 Float64 Float128
    Float32x Float64x Decimal32 Decimal64 Decimal128 AutoType Int64
);
const STORAGE_KEYWORDS: u64 =
    keywords!(Typedef Extern Static Auto Register ThreadLocal Inline Noreturn Constexpr);

impl Specified {
    /// C23 6.7.10: without a type, `auto` asks for that of the initializer.
    pub fn deduce_if_auto(&mut self) {
        if self.has(Keyword::Auto) && !self.has_type {
            self.ty = Type::ERROR.with(self.ty.qualifiers());
            self.has_type = true;
            self.keywords.0 |= keywords!(AutoType);
            self.storage.take_if(|storage| *storage == Keyword::Auto);
        }
    }
    pub fn has(&self, keyword: Keyword) -> bool {
        self.keywords.0 & 1 << keyword as u64 != 0
    }

    /// `inline` or `_Noreturn`.
    pub fn function_specifier(&self) -> Option<Keyword> {
        [Keyword::Inline, Keyword::Noreturn].into_iter().find(|&keyword| self.has(keyword))
    }
}

/// What the specifiers are followed by.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::sema) enum FollowedBy {
    Declarators,
    /// Nothing, so `struct s` declares a new tag.
    Nothing,
    /// Nothing, in a struct or union.
    AnonymousMember,
}

fn qualifier(keyword: Keyword) -> Qualifiers {
    match keyword {
        Keyword::Const => Qualifiers::CONST,
        Keyword::Volatile => Qualifiers::VOLATILE,
        Keyword::Restrict => Qualifiers::RESTRICT,
        Keyword::Atomic => Qualifiers::ATOMIC,
        _ => Qualifiers::empty(),
    }
}

impl Pass<'_> {
    #[inline]
    pub fn specifiers(&mut self, list: List<Specifier>, followed_by: FollowedBy) -> Specified {
        self.nested(|pass| pass.read_specifiers(list, followed_by))
    }

    fn read_specifiers(&mut self, list: List<Specifier>, followed_by: FollowedBy) -> Specified {
        let mut found = Specified {
            ty: Type::INT,
            storage: None,
            attributes: Attributes::default(),
            alignas: None,
            tag: None,
            keywords: Keywords::default(),
            has_type: false,
        };
        let mut basic = BasicType::default();
        let mut qualifiers = Qualifiers::empty();
        let mut last = None;
        let mut trailing = List::EMPTY;
        let mut ids = self.tree.list(list).peekable();
        while let Some(id) = ids.next() {
            let ty = match self.tree[id].kind {
                SpecifierKind::Keyword(keyword) => {
                    match keyword {
                        _ if TYPE_KEYWORDS & 1 << keyword as u64 != 0 => {
                            self.type_keyword(&mut basic, keyword, id)
                        }
                        _ if STORAGE_KEYWORDS & 1 << keyword as u64 != 0 => {
                            self.storage_keyword(&mut found, keyword, id)
                        }
                        _ => self.qualifier(&mut qualifiers, keyword, id),
                    }
                    found.keywords.0 |= 1 << keyword as u64;
                    last = Some(id);
                    continue;
                }
                SpecifierKind::Attributes(list) => {
                    self.attributes(list, &mut found.attributes);
                    continue;
                }
                SpecifierKind::StandardAttributes(attributes) => {
                    self.opens_attributes(self.tree[id].range.start);
                    if self.tree.list(list).next() == Some(id) {
                        self.attributes(attributes, &mut found.attributes)
                    } else {
                        trailing = attributes
                    }
                    continue;
                }
                SpecifierKind::Alignas(operand) => {
                    let align =
                        self.alignas(operand, id).max(found.alignas.map_or(0, |(earlier, _)| earlier));
                    found.alignas = Some((align, id));
                    continue;
                }
                SpecifierKind::BitInt(width) => {
                    self.type_keyword(&mut basic, Keyword::BitInt, id);
                    basic.width = Some(width);
                    last = Some(id);
                    continue;
                }
                SpecifierKind::TypeofUnqual(operand) => self.type_of(operand).unqualified(),
                SpecifierKind::TypedefName(name) => self.typedef_name(name, &mut found.attributes),
                SpecifierKind::Typeof(operand) => self.type_of(operand),
                SpecifierKind::Atomic(type_name) => {
                    self.needs(Standard::C11, id, "`_Atomic`");
                    let ty = self.type_name(type_name);
                    if !ty.qualifiers().is_empty() {
                        report!(self, id, InvalidQualifier { qualifier: "_Atomic(...)", ty });
                    }
                    self.qualified(ty, Qualifiers::ATOMIC, id)
                }
                SpecifierKind::Tag(tag) => {
                    let mut own = Attributes::default();
                    while self.tree[tag].body.is_some()
                        && let Some(SpecifierKind::Attributes(list)) =
                            ids.peek().map(|&next| self.tree[next].kind)
                    {
                        self.attributes(list, &mut own);
                        ids.next();
                    }
                    if found.attributes.has_declspec_align && self.tree[tag].body.is_some() {
                        own.align = own.align.max(std::mem::take(&mut found.attributes.align));
                    }
                    found.tag = Some(tag);
                    let is_alone = self.tree.list(list).len() == 1 || self.tree[tag].body.is_some();
                    let ty = self.tag_specifier(
                        tag,
                        own,
                        if is_alone { followed_by } else { FollowedBy::Declarators },
                    );
                    if let (TypeKind::Record(id) | TypeKind::Enum(id), Some(name)) =
                        (self.types.kind(ty), self.tree[tag].name)
                    {
                        let traits = self.types.tags[id].traits;
                        if traits.contains(Traits::UNAVAILABLE) {
                            found.attributes.unavailable_type = Some(name);
                        } else if !traits.is_empty()
                            && self.tree[tag].body.is_none()
                            && followed_by != FollowedBy::Nothing
                        {
                            self.discouraged(name, traits);
                        }
                    }
                    self.facts.remarks.push(Remark::Tag(self.tree[tag].range.start, ty));
                    ty
                }
            };
            found.ty = ty;
            found.has_type = true;
        }
        if let Some(last) = last {
            if basic.seen != 0 {
                found.ty = self.basic_type(&basic, last);
                found.has_type = true;
            }
            found.ty = self.qualified(found.ty, qualifiers, last);
        }
        if found.has(Keyword::Auto)
            && found.has_type
            && let Some(last) = last
        {
            let other = found.storage.or(found.has(Keyword::Constexpr).then_some(Keyword::Constexpr));
            if let Some(other) =
                other.filter(|&other| other != Keyword::Auto && self.allows(Feature::DEDUCED_AUTO))
            {
                report!(self, last, ConflictingSpecifiers { keyword: "auto", other: other.spelling() });
            }
        }
        if !trailing.is_empty() {
            found.ty = self.type_with_attributes(found.ty, trailing, &mut found.attributes);
        }
        found.ty = self.attributed_type(found.ty, &mut found.attributes);
        found
    }

    #[inline]
    fn typedef_name(&mut self, name: Name, declared: &mut Attributes) -> Type {
        let Some((id, ty)) = self.scopes.ordinary(name.symbol) else { return Type::ERROR };
        let entity = &self.scopes.entities[id];
        if entity.kind != EntityKind::Typedef {
            return Type::ERROR;
        }
        if entity.traits.contains(Traits::UNAVAILABLE) {
            declared.unavailable_type = Some(name);
        } else if entity.traits.contains(Traits::DEPRECATED) && reported!(self, name, Deprecated { name }) {
            self.relate_entity(id);
        }
        self.scopes.add_traits(id, Traits::MENTIONED);
        self.facts.remarks.push(Remark::Name(name.position, Referent::Entity(id)));
        ty
    }

    /// 6.7.1p2.
    fn storage_keyword(&mut self, found: &mut Specified, keyword: Keyword, id: Id<Specifier>) {
        use Keyword::{Auto, Constexpr, Extern, Inline, Noreturn, Static, ThreadLocal};
        let is_c23 = self.allows(Feature::DEDUCED_AUTO);
        let conflict = match keyword {
            Inline => return,
            Noreturn => return self.needs(Standard::C11, id, "`_Noreturn`"),
            _ if found.has(keyword) => {
                return report!(self, id, DuplicateSpecifier { keyword: keyword.spelling() });
            }
            Constexpr => return,
            // C23 6.7.2p2: where it stands for a type, `auto` goes with another storage class.
            Auto if is_c23 && (found.storage.is_some() || found.has(ThreadLocal)) => return,
            _ if is_c23 && found.storage.take_if(|storage| *storage == Auto).is_some() => None,
            ThreadLocal => {
                if self.spelling(self.tree[id].range.start) == "_Thread_local" {
                    self.needs(Standard::C11, id, "`_Thread_local`");
                }
                found.storage.filter(|storage| !matches!(storage, Extern | Static))
            }
            _ if found.has(ThreadLocal) && !matches!(keyword, Extern | Static) => Some(ThreadLocal),
            _ => found.storage,
        };
        match conflict {
            Some(other) => report!(
                self,
                id,
                ConflictingSpecifiers { keyword: keyword.spelling(), other: other.spelling() }
            ),
            None if keyword != ThreadLocal => found.storage = Some(keyword),
            None => {}
        }
    }

    #[inline]
    pub fn qualifier(&mut self, qualifiers: &mut Qualifiers, keyword: Keyword, id: Id<Specifier>) {
        if keyword == Keyword::Atomic {
            self.needs(Standard::C11, id, "`_Atomic`");
        } else if matches!(keyword, Keyword::SegFs | Keyword::SegGs) && self.target.family != Family::X86 {
            report!(self, id, UnsupportedType { ty: &*format!("`{}`", keyword.spelling()) });
        } else if qualifiers.intersects(qualifier(keyword)) {
            self.needs(Standard::C99, id, "a repeated qualifier");
        }
        *qualifiers |= qualifier(keyword);
    }

    /// 6.7.3p2, p3 and p10.
    #[inline]
    pub fn qualified(&mut self, ty: Type, qualifiers: Qualifiers, place: impl Located) -> Type {
        if qualifiers.is_empty() {
            return ty;
        }
        let restrictable =
            |ty| self.types.pointee(ty).is_some_and(|pointee| !self.types.is_function(pointee));
        if qualifiers.contains(Qualifiers::RESTRICT) && !restrictable(self.types.innermost_element(ty)) {
            report!(self, place, InvalidQualifier { qualifier: "restrict", ty });
        } else if qualifiers.contains(Qualifiers::ATOMIC)
            && (self.types.is_array(ty) || self.types.is_function(ty))
        {
            report!(self, place, InvalidQualifier { qualifier: "_Atomic", ty });
        } else if self.types.is_function(ty) {
            self.gnu(place, "a qualified function type");
        } else {
            if ty.has(qualifiers) {
                self.needs(Standard::C99, place, "a repeated qualifier");
            }
            return ty.with(qualifiers);
        }
        ty
    }

    fn alignas(&mut self, operand: TypeOrExpr, id: Id<Specifier>) -> u32 {
        self.needs(Standard::C11, id, "`_Alignas`");
        match operand {
            TypeOrExpr::Expr(value) => self.requested_alignment(value),
            TypeOrExpr::Type(type_name) => {
                let ty = self.type_name(type_name);
                if self.types.is_void(ty) || self.types.is_function(ty) {
                    report!(self, id, SizeOfVoid { operator: "_Alignas", ty });
                } else if !self.types.is_complete(ty) {
                    report!(self, type_name, IncompleteType { subject: "the operand of `_Alignas`", ty });
                }
                if self.types.is_complete(ty) && !ty.is_error() { self.types.minimum_align(ty) } else { 0 }
            }
        }
    }

    /// 6.7.5p2 and p4. `obstacle` says what is declared, if that cannot be aligned. Returns the
    /// alignment that `_Alignas` and attributes ask for, or 0.
    #[inline]
    pub fn declared_alignment(&mut self, specified: &Specified, ty: Type, obstacle: Option<&str>) -> u32 {
        let Some((align, id)) = specified.alignas else { return specified.attributes.align };
        if let Some(obstacle) = obstacle {
            report!(self, id, MisplacedSpecifier { keyword: "_Alignas", subject: obstacle });
        } else if align != 0 && align < self.types.minimum_align(ty) {
            report!(self, id, WeakAlignment { value: align, ty });
        }
        align.max(specified.attributes.align)
    }

    /// 6.7.2p2: C99 did away with the rule that a missing type is `int`.
    #[inline]
    pub fn check_has_type(&mut self, specified: &Specified, place: impl Located) {
        if specified.has_type {
            return;
        }
        if self.allows(Feature::NO_OLD_STYLE) {
            report!(self, place, MissingType);
        } else if self.standard >= Standard::C99 {
            report!(self, place, ImplicitInt);
        } else {
            report!(self, place, ImplicitIntInC90);
        }
    }
}
