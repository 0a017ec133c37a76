//! The expressions that ask about types: `sizeof`, `_Alignof`, `_Generic`, `offsetof` and their kin.

use rustc_hash::FxHashMap;

use super::pass::Pass;
use crate::ast::*;
use crate::lex::TokenKind;
use crate::sema::constants::operand::{Known, Marks, Operand};
use crate::sema::model::facts::{Referent, Remark};
use crate::sema::model::scope::EntityKind;
use crate::sema::model::types::{Field, Length, Qualifiers, Type, TypeKind};
use crate::toolchain::options::{Feature, Standard};

/// How many earlier types of its family an association is compared with, which bounds the work.
const COMPARED_ASSOCIATIONS: usize = 256;

impl Pass<'_> {
    #[inline(never)]
    pub fn type_operation(&mut self, id: Id<Expr>) -> Operand {
        match self.tree[id].kind {
            ExprKind::SizeofType(type_name) => {
                let ty = self.type_name(type_name);
                self.size_of(ty, id)
            }
            ExprKind::AlignofType { type_name, preferred } => {
                if !preferred {
                    self.needs(Standard::C11, id, "`_Alignof`");
                }
                let mut ty = self.type_name(type_name);
                if self.types.is_unsized_array(ty) && self.allows(Feature::INCOMPLETE_ALIGNOF) {
                    self.needs(Standard::C2y, id, "`_Alignof` of an array without a length");
                    ty = self.types.innermost_element(ty);
                }
                let align =
                    if preferred { self.types.preferred_align(ty) } else { self.types.minimum_align(ty) };
                self.alignment(ty, align, id)
            }
            ExprKind::CompoundLiteral { type_name, initializer } => {
                self.compound_literal(id, type_name, initializer)
            }
            ExprKind::Generic { controlling, associations } => {
                let ty = self.unevaluated_if(true, controlling, Self::value).ty;
                self.generic(id, ty, self.tree[controlling].range, associations)
            }
            ExprKind::GenericOfType { type_name, associations } => {
                self.needs_feature(
                    Feature::GENERIC_OF_TYPE,
                    Standard::C2y,
                    type_name,
                    "a type as the first operand of `_Generic`",
                );
                let ty = self.type_name(type_name);
                self.generic(id, ty, self.tree[type_name].range, associations)
            }
            ExprKind::TypeProperty { operator, type_name } => {
                let ty = self.type_name(type_name);
                self.type_property(id, operator, ty)
            }
            ExprKind::Offsetof { type_name, designators } => {
                self.offset_of(type_name, designators).unwrap_or(Operand::ERROR)
            }
            ExprKind::VaArg { list, type_name } => self.va_arg(list, type_name),
            ExprKind::ConvertVector { vector, type_name } => {
                let from = self.value(vector).ty;
                let to = self.type_name(type_name);
                match (self.types.kind(from), self.types.kind(to)) {
                    (TypeKind::Vector(_, m), TypeKind::Vector(_, n)) if m == n => {}
                    _ => report!(self, id, InvalidCast { given: from, wanted: to }),
                }
                Operand::of(to.unqualified())
            }
            ExprKind::BitCast { type_name, operand } => {
                let to = self.type_name(type_name);
                let from = self.expression(operand).ty;
                if self.types.size(to) != self.types.size(from) {
                    report!(self, id, InvalidCast { given: from, wanted: to });
                }
                Operand::of(to.unqualified())
            }
            ExprKind::TypesCompatible { left, right } => {
                let [a, b] = [left, right].map(|side| self.type_name(side).unqualified());
                let ty = if a.is_error() || b.is_error() { Type::ERROR } else { Type::INT };
                Operand::integer(ty, self.types.compatible(a, b).into())
            }
            // Most attributes are not kept, so the answer is not known.
            ExprKind::HasAttribute { subject, .. } => {
                self.type_of(subject);
                Operand::ERROR
            }
            _ => Operand::ERROR,
        }
    }

    /// The type that a type name names, or that an expression has.
    pub fn type_of(&mut self, subject: TypeOrExpr) -> Type {
        match subject {
            TypeOrExpr::Type(type_name) => self.type_name(type_name),
            TypeOrExpr::Expr(id) => self.inspected(id, "typeof").ty,
        }
    }

    /// An operand that is not evaluated, and may not be a bit-field.
    fn inspected(&mut self, id: Id<Expr>, operator: &str) -> Operand {
        let operand = self.unevaluated_if(true, id, Self::expression);
        if operand.is(Marks::BIT_FIELD) {
            report!(self, id, BitFieldOperand { operator });
            return Operand::ERROR;
        }
        operand
    }

    pub fn sizeof_expression(&mut self, id: Id<Expr>, inner: Id<Expr>) -> Operand {
        let ty = self.inspected(inner, "sizeof").ty;
        self.size_of(ty, id)
    }

    /// `_Countof`, `_Maxof` or `_Minof`, with an expression as its operand.
    #[cold]
    pub fn property_of_expression(
        &mut self,
        id: Id<Expr>,
        operator: UnaryOperator,
        inner: Id<Expr>,
    ) -> Operand {
        let ty = self.inspected(inner, operator.spelling()).ty;
        if operator != UnaryOperator::Countof {
            report!(self, id, InvalidOperand { operator: operator.spelling(), ty });
            return Operand::ERROR;
        }
        self.type_property(id, operator, ty)
    }

    /// C2y 6.5.4.5, and gcc's limits of an integer type.
    #[cold]
    fn type_property(&mut self, id: Id<Expr>, operator: UnaryOperator, ty: Type) -> Operand {
        self.needs(Standard::C2y, id, &format!("`{}`", operator.spelling()));
        let size_type = self.types.size_type().ty();
        match (operator, self.types.kind(ty)) {
            (UnaryOperator::Countof, TypeKind::Array(_, Length::Fixed(count))) => {
                Operand::integer(size_type, count.into())
            }
            (UnaryOperator::Countof, TypeKind::Array(_, Length::Variable)) => Operand::of(size_type),
            (UnaryOperator::Maxof | UnaryOperator::Minof, _) if let Some(kind) = self.types.integer(ty) => {
                let is_signed = self.types.is_signed(kind);
                let bits = self.types.width(kind).min(128) - u32::from(is_signed);
                let most = (u128::MAX >> (128 - bits.max(1))) as i128;
                let least = if is_signed { !most } else { 0 };
                Operand::integer(
                    ty.unqualified(),
                    if operator == UnaryOperator::Maxof { most } else { least },
                )
            }
            _ => {
                report!(self, id, InvalidOperand { operator: operator.spelling(), ty });
                Operand::ERROR
            }
        }
    }

    /// 6.5.3.4p1. gcc takes `void` and functions to have the size 1.
    fn has_size(&mut self, ty: Type, id: Id<Expr>) -> bool {
        let operator = self.spelling(self.tree[id].range.start);
        if self.types.is_void(ty) || self.types.is_function(ty) {
            report!(self, id, SizeOfVoid { operator, ty });
        } else if !self.types.is_complete(ty) {
            report!(self, id, IncompleteType { subject: &*format!("the operand of `{operator}`"), ty });
            return false;
        }
        !ty.is_error()
            && !self.types.record(self.types.innermost_element(ty)).is_some_and(|tag| tag.is_faulty)
    }

    fn size_of(&mut self, ty: Type, id: Id<Expr>) -> Operand {
        let size_type = self.types.size_type().ty();
        match self.types.size(ty) {
            _ if !self.has_size(ty, id) => Operand::ERROR,
            _ if self.types.has_variable_size(ty) => Operand::of(size_type),
            size => Operand::integer(size_type, size.unwrap_or(1).into()),
        }
    }

    fn alignment(&mut self, ty: Type, align: u32, id: Id<Expr>) -> Operand {
        if self.has_size(ty, id) {
            Operand::integer(self.types.size_type().ty(), align.into())
        } else {
            Operand::ERROR
        }
    }

    pub fn alignof_expression(&mut self, id: Id<Expr>, inner: Id<Expr>) -> Operand {
        if matches!(self.spelling(self.tree[id].range.start), "_Alignof" | "alignof") {
            self.gnu(id, "`_Alignof` of an expression");
        }
        let ty = self.inspected(inner, "__alignof__").ty;
        let inner = self.tree.unparenthesized(inner);
        let declared = match self.tree[inner].kind {
            ExprKind::Member { .. } => {
                self.facts.referent::<Field>(inner).map(|field| self.types.tags[field].align)
            }
            _ => (self.facts.entity(self.tree, inner).map(|entity| &self.scopes.entities[entity]))
                .filter(|entity| entity.kind != EntityKind::Enumerator && entity.number != 0)
                .map(|entity| entity.number),
        };
        let measured =
            if self.types.is_unsized_array(ty) || self.types.is_function(ty) { Type::CHAR } else { ty };
        self.alignment(measured, declared.unwrap_or(self.types.preferred_align(ty)), id)
    }

    /// 6.5.2.5.
    fn compound_literal(&mut self, id: Id<Expr>, type_name: Id<TypeName>, initializer: Id<Expr>) -> Operand {
        self.needs(Standard::C99, type_name, "compound literals");
        let mut ty = self.alignable_type_name(type_name, None);
        if self.types.has_variable_size(ty) {
            report!(self, type_name, InitializedVariableLength);
            ty = Type::ERROR;
        } else if !self.types.is_complete(ty) && !self.types.is_unsized_array(ty) {
            report!(self, type_name, IncompleteType { subject: "the compound literal", ty });
            ty = Type::ERROR;
        }
        let has = |keyword| {
            self.tree
                .list(self.tree[type_name].specifiers)
                .any(|id| self.tree[id].kind == SpecifierKind::Keyword(keyword))
        };
        let [is_static, is_register, is_constexpr, is_thread_local] =
            [Keyword::Static, Keyword::Register, Keyword::Constexpr, Keyword::ThreadLocal].map(has);
        if is_static || is_register || is_constexpr || is_thread_local {
            self.needs_feature(
                Feature::LITERAL_STORAGE,
                Standard::C23,
                type_name,
                "a storage class in a compound literal",
            );
        }
        if is_constexpr {
            ty = ty.with(Qualifiers::CONST);
        }
        let is_static = is_static || !self.body.is_open() && !self.in_prototype;
        let (ty, is_constant) = self.initializer(ty, initializer, is_static || is_constexpr, false);
        let position = self.tree[id].range.start;
        let is_addressed = position > 0 && self.tokens[position as usize - 1].kind == TokenKind::Ampersand;
        if is_constexpr
            && !is_addressed
            && let Some(value) = self.sole_value(ty, initializer)
        {
            return Operand::integer(ty.unqualified(), value);
        }
        let mut object = if is_static && !is_thread_local {
            Operand::unnamed(ty, position)
        } else {
            Operand::of(ty).marked(Marks::LVALUE)
        };
        object.marks.set(Marks::REGISTER, is_register);
        if is_constant { object.marked(Marks::FROZEN | Marks::LENIENT) } else { object }
    }

    /// The value of an integer that is initialized as `{value}`.
    fn sole_value(&self, ty: Type, initializer: Id<Expr>) -> Option<i128> {
        let kind = self.types.integer(ty)?;
        let ExprKind::InitializerList(items) = self.tree[initializer].kind else { return None };
        let value = self.facts.value_of(self.tree, &self.scopes.entities, self.tree.list(items).next()?)?;
        Some(self.types.wrap(value, kind))
    }

    /// 6.5.1.1.
    fn generic(
        &mut self,
        id: Id<Expr>,
        ty: Type,
        controlling: TokenRange,
        associations: List<Association>,
    ) -> Operand {
        self.needs(Standard::C11, id, "`_Generic`");
        // Only types that end in the same basic type can be compatible.
        let mut seen: FxHashMap<TypeKind, Vec<(Type, Id<Association>)>> = FxHashMap::default();
        let mut chosen = None;
        let mut default = None;
        let mut is_faulty = ty.is_error();
        for arm in self.tree.list(associations) {
            let Some(type_name) = self.tree[arm].type_name else {
                if let Some(first) = default.replace(arm)
                    && reported!(self, arm, DuplicateDefault { construct: "`_Generic`" })
                {
                    self.relate(first, "the first is here");
                }
                continue;
            };
            let own = self.type_name(type_name);
            is_faulty |= own.is_error();
            let may_be_incomplete = self.allows(Feature::INCOMPLETE_ASSOCIATIONS)
                || matches!(self.tree[id].kind, ExprKind::GenericOfType { .. });
            if !self.types.is_complete(own) && !may_be_incomplete || self.types.is_variably_modified(own) {
                report!(self, type_name, GenericType { ty: own });
            } else if !self.types.is_complete(own) {
                self.needs(Standard::C2y, type_name, "an incomplete type in `_Generic`");
            }
            let family = seen.entry(self.types.family(own)).or_default();
            if let Some(&(other, earlier)) = family
                .iter()
                .rev()
                .take(COMPARED_ASSOCIATIONS)
                .find(|&&(other, _)| self.types.compatible(own, other))
                && reported!(self, type_name, GenericDuplicate { ty: own, other })
            {
                self.relate(earlier, "the other is here");
            }
            family.push((own, arm));
            chosen = chosen.or(self.types.compatible(own, ty).then_some(arm));
        }
        let chosen = chosen.or(default);
        let mut result = Operand::ERROR;
        for arm in self.tree.list(associations) {
            let operand = self.unevaluated_if(Some(arm) != chosen, self.tree[arm].value, Self::expression);
            if Some(arm) == chosen && !is_faulty {
                result = operand;
            }
        }
        if chosen.is_none() {
            report!(self, controlling, GenericNoMatch { ty });
        }
        result
    }

    /// 7.19p3.
    fn offset_of(&mut self, type_name: Id<TypeName>, designators: List<Designator>) -> Option<Operand> {
        let mut ty = self.type_name(type_name);
        let mut result = Operand::integer(self.types.size_type().ty(), 0);
        for step in self.tree.list(designators) {
            match (self.tree[step].kind, self.types.kind(ty)) {
                (DesignatorKind::Member(name), TypeKind::Record(tag)) => {
                    let field = self.find_member(tag, ty, name)?;
                    if self.types.tags[tag].is_faulty {
                        return None;
                    }
                    self.check_member_use(field, name);
                    if self.types.tags[field].width.is_some() {
                        report!(self, name, BitFieldOperand { operator: "offsetof" });
                    }
                    self.facts.remarks.push(Remark::Name(name.position, Referent::Field(field)));
                    ty = self.types.tags[field].ty;
                    let tags = &self.types.tags;
                    result = tags
                        .path(tag, field)
                        .fold(result, |sum, step| sum.offset_by(tags[step].offset.into()));
                }
                (DesignatorKind::Index(index), TypeKind::Array(element, _)) => {
                    let value = self.value(index);
                    if !self.types.is_integer(value.ty) {
                        report!(self, index, NotInteger { subject: "a subscript", ty: value.ty });
                        return None;
                    }
                    ty = element;
                    result.marks = result.joint_marks(&value);
                    match value.as_integer().zip(self.types.size(element)) {
                        Some((count, size)) => result = result.offset_by(count.wrapping_mul(size.into())),
                        None => result.known = Known::Nothing,
                    }
                }
                (DesignatorKind::Member(name), _) => {
                    report!(self, step, NotARecord { name, ty });
                    return None;
                }
                _ => {
                    report!(self, step, NotSubscriptable { ty });
                    return None;
                }
            }
        }
        Some(self.converted(result, result.ty))
    }

    /// 7.16.1.1.
    fn va_arg(&mut self, list: Id<Expr>, type_name: Id<TypeName>) -> Operand {
        let given = self.value(list).ty;
        let wanted = self.types.decayed(self.va_list);
        if !self.types.compatible(given, wanted) {
            report!(self, list, NotVaList { ty: given });
        }
        let ty = self.type_name(type_name).unqualified();
        if !self.types.is_complete(ty) {
            report!(self, type_name, IncompleteType { subject: "the argument that `va_arg` reads", ty });
            return Operand::ERROR;
        }
        Operand::of(ty)
    }
}
