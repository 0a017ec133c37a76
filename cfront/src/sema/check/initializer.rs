//! Initializers (C17 6.7.9): designators, left-out braces, strings, and lengths taken from them.

use super::conversion::Purpose;
use super::pass::Pass;
use crate::ast::{Designator, DesignatorKind, Expr, ExprKind, Id, List, TagKind};
use crate::sema::constants::operand::{Marks, Operand};
use crate::sema::model::facts::{Referent, Remark};
use crate::sema::model::observation::Observation;
use crate::sema::model::scope::{Entity, Traits};
use crate::sema::model::types::{Field, Integer, Length, Tag, Type, TypeKind};
use crate::toolchain::options::{Feature, Standard};

/// An aggregate that is being filled. Those whose braces are left out are stacked above the one
/// that has them.
#[derive(Clone, Copy, Debug)]
pub(in crate::sema) struct Level {
    ty: Type,
    /// The index of the next element, or of the next field among all fields.
    next: u64,
    end: u64,
}

/// What holds for one whole initializer.
struct Whole {
    id: Id<Expr>,
    must_be_constant: bool,
    /// GNU C lets only the last member of a static object itself be a flexible array with values.
    may_fill_flexible: bool,
    /// Where its levels start.
    base: usize,
    is_constant: bool,
    is_constexpr: bool,
    /// If they are wanted, the values so far, each with its offset.
    values: Option<Vec<(u64, Operand)>>,
}

impl Pass<'_> {
    /// Returns the type, with its length if that was missing, and whether all values are constant.
    pub fn initializer(
        &mut self,
        ty: Type,
        id: Id<Expr>,
        must_be_constant: bool,
        may_fill_flexible: bool,
    ) -> (Type, bool) {
        let base = self.scratch.levels.len();
        self.fill(
            &mut Whole {
                id,
                must_be_constant,
                may_fill_flexible,
                base,
                is_constant: true,
                is_constexpr: false,
                values: None,
            },
            ty,
            id,
        )
    }

    /// As `initializer`, and keeps the values as those of named constants.
    #[cold]
    pub fn remembered_initializer(
        &mut self,
        object: Id<Entity>,
        ty: Type,
        id: Id<Expr>,
        is_constexpr: bool,
    ) -> (Type, bool) {
        let base = self.scratch.levels.len();
        let values = Some(Vec::new());
        let must_be_constant =
            is_constexpr || self.scopes.entities[object].traits.contains(Traits::STATIC_STORAGE);
        let mut whole = Whole {
            id,
            must_be_constant,
            may_fill_flexible: false,
            base,
            is_constant: true,
            is_constexpr,
            values,
        };
        let result @ (_, is_constant) = self.fill(&mut whole, ty, id);
        let values = whole.values.unwrap_or_default();
        // The members of a struct that is copied whole are not known.
        if is_constant && values.iter().all(|(_, value)| self.types.is_scalar(value.ty)) {
            self.named_constants.extend(values.into_iter().map(|(offset, value)| ((object, offset), value)));
            self.scopes.add_traits(object, Traits::CONSTEXPR);
        }
        result
    }

    /// The offset of the next subobject in the whole.
    fn next_offset(&self, whole: &Whole) -> u64 {
        let offset = |level: &Level| match self.types.kind(level.ty) {
            TypeKind::Record(_) => self.types.tags.fields[level.next as usize].offset,
            TypeKind::Array(element, _) | TypeKind::Vector(element, _) => {
                level.next.wrapping_mul(self.types.size(element).unwrap_or(0))
            }
            _ => 0,
        };
        self.scratch.levels[whole.base..].iter().map(offset).fold(0, u64::wrapping_add)
    }

    /// Whether it is `{}`, and the dialect lets that initialize anything.
    pub fn is_empty_initializer(&self, id: Id<Expr>) -> bool {
        self.allows(Feature::EMPTY_INITIALIZERS)
            && matches!(self.tree[id].kind, ExprKind::InitializerList(items) if items.is_empty())
    }

    #[inline]
    fn fill(&mut self, whole: &mut Whole, ty: Type, id: Id<Expr>) -> (Type, bool) {
        let outer = std::mem::replace(&mut self.in_constant, whole.must_be_constant);
        let length = if let ExprKind::InitializerList(items) = self.tree[id].kind {
            self.braced(whole, ty, id, items)
        } else {
            let operand = self.expression(id);
            self.initialize(whole, ty, operand, id)
        };
        self.in_constant = outer;
        let ty = match self.types.element(ty) {
            Some(element) if self.types.is_unsized_array(ty) => {
                length.map_or(Type::ERROR, |length| self.types.array(element, Length::Fixed(length)))
            }
            _ => ty,
        };
        if self.types.size(ty).is_some_and(|size| size > self.target.largest_object()) {
            report!(self, id, TooLarge { subject: "this array" });
            return (Type::ERROR, false);
        }
        (ty, whole.is_constant)
    }

    /// Initializes a whole object from one expression. For an array, returns the length that it gives.
    #[inline]
    fn initialize(&mut self, whole: &mut Whole, ty: Type, operand: Operand, id: Id<Expr>) -> Option<u64> {
        if self.types.is_array(ty) {
            return self.initialize_array(whole, ty, operand, id);
        }
        let value = self.rvalue(operand, id);
        let reports = self.reports.len();
        self.assign(ty.unqualified(), &value, id, Purpose::Initialization);
        let is_wrong = self.reports[reports..]
            .iter()
            .any(|report| report.kind().level == crate::base::diagnostic::Level::Error);
        if !is_wrong && !ty.is_error() && !value.ty.is_error() {
            let stored = if self.types.is_scalar(ty) { self.converted(value, ty) } else { value };
            self.check_constant(whole, &stored, id);
            if whole.values.is_some() {
                if whole.is_constexpr {
                    self.check_exact(&value, &stored, id);
                }
                let marks = if whole.is_constexpr { Marks::empty() } else { Marks::LENIENT };
                let entry = (self.next_offset(whole), Operand { marks, ..stored });
                whole.values.get_or_insert_default().push(entry);
            }
        }
        None
    }

    /// 6.7.9p4.
    #[inline]
    fn check_constant(&mut self, whole: &mut Whole, value: &Operand, id: Id<Expr>) {
        const WHAT: &str = "the initializer of a static object";
        whole.is_constant &= value.is_constant();
        if !whole.must_be_constant {
            // C90 6.5.7 asks for constants in the list of any aggregate.
            if self.standard == Standard::C90
                && (!value.is_constant() || value.is(Marks::TAINTS))
                && self.scratch.levels.get(whole.base).is_some_and(|level| !self.types.is_scalar(level.ty))
            {
                self.needs(Standard::C99, id, "a value that is not constant in an initializer list");
            }
        } else if !value.is_constant() {
            report!(self, id, NotConstant { subject: WHAT });
        } else if value.is(Marks::LENIENT) {
            report!(self, id, FoldedConstant { subject: WHAT });
        } else if value.is(Marks::OVERFLOWED) {
            report!(self, self.users_part(id), ConstantOverflow { subject: WHAT });
        }
    }

    fn is_string(&self, id: Id<Expr>) -> bool {
        self.tree[self.tree.unparenthesized(id)].kind == ExprKind::String
    }

    /// Whether a string literal is meant for the whole of `ty`, rather than for its first element.
    fn takes_string(&self, ty: Type, id: Id<Expr>) -> bool {
        self.types.element(ty).is_some_and(|element| self.types.is_integer(element)) && self.is_string(id)
    }

    /// 6.7.9p14 to p16.
    fn initialize_array(
        &mut self,
        whole: &mut Whole,
        ty: Type,
        source: Operand,
        id: Id<Expr>,
    ) -> Option<u64> {
        let TypeKind::Array(element, capacity) = self.types.kind(ty) else { return None };
        let inner = self.tree[self.tree.unparenthesized(id)].kind;
        match (self.types.kind(source.ty), inner) {
            (TypeKind::Array(given, Length::Fixed(length)), ExprKind::String) => {
                let is_narrow = matches!(self.types.kind(element), TypeKind::Integer(kind) if kind.unsigned() == Integer::UnsignedChar);
                if if given == Type::CHAR || given == Integer::UnsignedChar.ty() {
                    !is_narrow
                } else {
                    !self.types.compatible(element, given)
                } {
                    report!(self, id, ArrayInitializer { wanted: ty, given: source.ty });
                    return None;
                } else if let Length::Fixed(capacity) = capacity
                    && length - 1 > capacity
                {
                    report!(self, id, StringTooLong { count: length - 1, ty });
                } else if matches!(self.tree[id].kind, ExprKind::Parenthesized(_)) {
                    self.gnu(id, "parentheses around the string that initializes an array");
                }
                Some(length)
            }
            (TypeKind::Array(_, Length::Fixed(length)), ExprKind::CompoundLiteral { .. })
                if source.is(Marks::FROZEN)
                    && self.types.compatible(ty.unqualified(), source.ty.unqualified()) =>
            {
                self.check_constant(whole, &Operand::opaque(ty).marked(Marks::LENIENT), id);
                Some(length)
            }
            _ => {
                report!(self, id, ArrayInitializer { wanted: ty, given: source.ty });
                None
            }
        }
    }

    fn level(&self, ty: Type) -> Level {
        let (next, end) = match self.types.kind(ty) {
            TypeKind::Array(_, Length::Fixed(length)) => (0, length),
            TypeKind::Array(..) | TypeKind::Error => (0, u64::MAX),
            TypeKind::Vector(_, count) => (0, count.into()),
            TypeKind::Record(tag) => {
                let fields = self.types.tags[tag].fields();
                (fields.start as u64, fields.end as u64)
            }
            _ => (0, 1),
        };
        Level { ty, next, end }
    }

    /// The type of the next subobject of the top level, if it is not full.
    #[inline]
    fn subobject(&mut self) -> Option<Type> {
        let level = self.scratch.levels.last_mut()?;
        let kind = self.types.kind(level.ty);
        let fields = &self.types.tags.fields;
        while matches!(kind, TypeKind::Record(_))
            && level.next < level.end
            && fields[level.next as usize].is_padding()
        {
            level.next += 1;
        }
        (level.next < level.end).then(|| match kind {
            TypeKind::Array(element, _) | TypeKind::Vector(element, _) => element,
            TypeKind::Record(_) => fields[level.next as usize].ty,
            _ => level.ty,
        })
    }

    /// Moves past the next subobject of the top level.
    #[inline]
    fn step(&mut self) {
        if let Some(level) = self.scratch.levels.last_mut() {
            let is_union = self.types.record(level.ty).is_some_and(|tag| tag.kind == TagKind::Union);
            level.next = if is_union { level.end } else { level.next.saturating_add(1) };
        }
    }

    /// Leaves the full levels above `own`, and gives the type of the next subobject.
    #[inline]
    fn next_subobject(&mut self, own: usize) -> Option<Type> {
        loop {
            match self.subobject() {
                None if self.scratch.levels.len() > own + 1 => {
                    self.scratch.levels.pop();
                    self.step();
                }
                found => return found,
            }
        }
    }

    /// Checks a list in braces. For an array, returns the length that it gives.
    fn braced(&mut self, whole: &mut Whole, ty: Type, id: Id<Expr>, items: List<Expr>) -> Option<u64> {
        self.facts.set_value(id, ty, None);
        if items.is_empty() && self.types.is_scalar(ty) && !self.allows(Feature::EMPTY_INITIALIZERS) {
            report!(self, id, EmptyScalarInitializer { ty });
        } else if items.is_empty() {
            self.gnu_before_c23(id, "empty initializer braces");
        }
        let own = self.scratch.levels.len();
        self.scratch.levels.push(self.level(ty));
        let mut length = Some(0);
        let mut has_excess = false;
        for (index, mut item) in self.tree.list(items).enumerate() {
            if index == 0 && self.takes_string(ty, item) {
                let string = self.expression(item);
                length = self.initialize_array(whole, ty, string, item);
                self.scratch.levels[own].end = 0;
                continue;
            }
            if let ExprKind::Designated { designators, value } = self.tree[item].kind {
                self.scratch.levels.truncate(own + 1);
                if self.scratch.levels[own].ty != ty {
                    self.scratch.levels[own] = self.level(ty);
                }
                if self.designate(designators).is_none() {
                    // Where the values up to the next designator were meant to go is not known.
                    self.scratch.levels.truncate(own);
                    self.scratch.levels.push(self.level(Type::ERROR));
                    length = None;
                }
                item = value;
            }
            let target = self.next_subobject(own);
            length = length.map(|length| length.max(self.scratch.levels[own].next.saturating_add(1)));
            if !self.list_item(whole, id, target, item) && !std::mem::replace(&mut has_excess, true) {
                if self.scratch.levels[own].end == 0 && index > 0 && self.types.is_array(ty) {
                    report!(self, item, ExcessAfterString)
                } else {
                    report!(self, item, ExcessInitializer { ty })
                }
            }
        }
        self.close_levels(own, id);
        length
    }

    /// Leaves the levels from `own` on, at the end of their list.
    fn close_levels(&mut self, own: usize, list: Id<Expr>) {
        while self.scratch.levels.len() > own {
            if self.subobject().is_some()
                && let Some(level) = self.scratch.levels.last()
                && self.types.record(level.ty).is_some_and(|tag| tag.kind == TagKind::Struct)
            {
                let field = Id::from_index(level.next as usize);
                self.facts.observations.push(Observation::OmittedField { list, field });
            }
            self.scratch.levels.pop();
            if self.scratch.levels.len() > own {
                self.step();
            }
        }
    }

    /// Puts a value or a list into the next subobject, or into the first scalar of that. Returns
    /// whether there was room.
    #[inline]
    fn list_item(
        &mut self,
        whole: &mut Whole,
        list: Id<Expr>,
        mut target: Option<Type>,
        id: Id<Expr>,
    ) -> bool {
        if let ExprKind::InitializerList(items) = self.tree[id].kind {
            let ty = target.unwrap_or(Type::ERROR);
            self.check_flexible(whole, ty, id);
            if self.types.is_scalar(ty) && self.scratch.levels.last().is_some_and(|level| level.ty == ty) {
                report!(self, id, ScalarBraces { ty });
            }
            self.nested(|pass| pass.braced(whole, ty, id, items));
        } else {
            let operand = self.expression(id);
            while let Some(ty) = target {
                self.check_flexible(whole, ty, id);
                let is_whole = match self.types.kind(ty) {
                    TypeKind::Array(..) => self.takes_string(ty, id),
                    TypeKind::Record(_) => self.types.compatible(ty.unqualified(), operand.ty.unqualified()),
                    TypeKind::Vector(..) => self.types.is_vector(operand.ty) || operand.ty.is_error(),
                    _ => true,
                };
                if is_whole {
                    self.initialize(whole, ty, operand, id);
                    break;
                }
                self.facts.observations.push(Observation::OmittedBraces { whole: whole.id, list, item: id });
                self.scratch.levels.push(self.level(ty));
                target = self.subobject();
            }
        }
        if target.is_some() {
            self.step();
        }
        target.is_some()
    }

    /// 6.7.2.1p18.
    #[inline]
    fn check_flexible(&mut self, whole: &Whole, ty: Type, id: Id<Expr>) {
        if !self.types.is_unsized_array(ty) {
            return;
        }
        let is_empty = matches!(self.tree[id].kind, ExprKind::InitializerList(items) if items.is_empty());
        let outer = &self.scratch.levels[whole.base..];
        let is_nested =
            outer.len() > 1 && !(self.is_string(id) && outer.iter().all(|it| self.types.is_record(it.ty)));
        if !whole.may_fill_flexible || is_nested && !is_empty {
            report!(self, id, FlexibleInitializer);
        } else {
            self.gnu(id, "initializing a flexible array member");
        }
    }

    /// 6.7.9p6, p7 and p17: makes the designated subobject the next one.
    fn designate(&mut self, designators: List<Designator>) -> Option<()> {
        for (index, id) in self.tree.list(designators).enumerate() {
            let Designator { kind, range } = self.tree[id];
            if index == 0 {
                self.needs(Standard::C99, id, "designated initializers");
            } else {
                let inner = self.subobject()?;
                self.scratch.levels.push(self.level(inner));
            }
            let ty = self.scratch.levels.last()?.ty;
            let position = match (kind, self.types.kind(ty)) {
                (DesignatorKind::Member(name), TypeKind::Record(tag)) => {
                    if name.position == range.start {
                        self.gnu(id, "a designator with a colon");
                    }
                    self.name_members(tag);
                    let field = self.find_member(tag, ty, name)?;
                    self.facts.remarks.push(Remark::Name(name.position, Referent::Field(field)));
                    self.enter_anonymous_members(tag, field)
                }
                (DesignatorKind::Index(index), TypeKind::Array(..)) => self.designated_index(index, ty)?,
                (DesignatorKind::Range { first, last }, TypeKind::Array(..)) => {
                    self.gnu(id, "a range in a designator");
                    let (low, high) = (self.designated_index(first, ty)?, self.designated_index(last, ty)?);
                    if low > high {
                        report!(self, id, EmptyDesignatorRange);
                    }
                    high
                }
                _ => {
                    let wanted =
                        if let DesignatorKind::Member(_) = kind { "a struct or union" } else { "an array" };
                    report!(self, id, WrongDesignator { wanted, ty });
                    return None;
                }
            };
            self.scratch.levels.last_mut()?.next = position;
        }
        let last = self.tree[self.tree.list(designators).next_back()?];
        let has_equals = self.tokens[last.range.end as usize].kind == crate::lex::TokenKind::Assign;
        if !has_equals && !matches!(last.kind, DesignatorKind::Member(_)) {
            self.gnu(last.range, "a designator without `=`");
        }
        Some(())
    }

    /// Opens a level for each anonymous member around a field. Returns the field's own index.
    fn enter_anonymous_members(&mut self, tag: Id<Tag>, field: Id<Field>) -> u64 {
        self.scratch.members.extend(self.types.tags.path(tag, field).skip(1));
        while let Some(outer) = self.scratch.members.pop() {
            if let Some(level) = self.scratch.levels.last_mut() {
                level.next = outer.index() as u64;
            }
            self.scratch.levels.push(self.level(self.types.tags[outer].ty));
        }
        field.index() as u64
    }

    fn designated_index(&mut self, id: Id<Expr>, array: Type) -> Option<u64> {
        let value = self.integer_constant(id, "the index in a designator")?.bits;
        let index = u64::try_from(value).ok().filter(|&index| index < self.level(array).end);
        if index.is_none() {
            report!(self, id, DesignatorOutOfBounds { index: value, ty: array });
        }
        index
    }
}
