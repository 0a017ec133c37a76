//! Gives each expression its type (C17 6.5). Postfix and unary operators are checked here.

use super::identifier::SUGGESTIONS;
use super::pass::Pass;
use crate::ast::{Expr, ExprKind, Id, Located, Name, TokenRange, UnaryOperator};
use crate::base::diagnostic::Detail;
use crate::base::spelling;
use crate::lex::TokenKind;
use crate::sema::constants::float;
use crate::sema::constants::operand::{Known, Marks, Operand};
use crate::sema::model::facts::Remark;
use crate::sema::model::types::{Field, Qualifiers, Tag, Type, TypeKind};
use crate::toolchain::options::Standard;

impl Pass<'_> {
    /// Checks an expression whose value is used.
    #[inline]
    pub fn value(&mut self, id: Id<Expr>) -> Operand {
        let operand = self.expression(id);
        self.rvalue(operand, id)
    }

    /// Checks an expression, and leaves an lvalue as it is.
    pub fn expression(&mut self, id: Id<Expr>) -> Operand {
        let node = &self.tree[id];
        let operand = match node.kind {
            ExprKind::Identifier(name) => return self.identifier(id, name),
            ExprKind::Number(spelling) => self.number(spelling, node.range),
            ExprKind::Member { base, name, through_pointer } => {
                return self.nested(|pass| pass.member(id, base, name, through_pointer));
            }
            _ => self.nested(|pass| pass.operation(id)),
        };
        self.record(id, &operand);
        operand
    }

    #[inline]
    pub fn record(&mut self, id: Id<Expr>, operand: &Operand) {
        let value = if operand.is(Marks::LVALUE) { None } else { operand.as_integer() };
        self.facts.set_value(id, operand.ty, value);
        if operand.known == Known::Float && !operand.is(Marks::LVALUE) {
            self.facts.remarks.push(Remark::Floating(id, float::to_f64(operand.as_float())));
        }
    }

    #[inline]
    fn operation(&mut self, id: Id<Expr>) -> Operand {
        let Expr { kind, range } = self.tree[id];
        match kind {
            ExprKind::Parenthesized(inner) => self.expression(inner),
            ExprKind::Binary { .. } => self.binary_chain(id),
            ExprKind::Assignment { operator, target, value } => self.assignment(operator, target, value),
            ExprKind::Call { callee, arguments } => self.call(id, callee, arguments),
            ExprKind::Unary { operator, operand } => self.unary(id, operator, operand),
            ExprKind::Subscript { base, index } => self.subscript(id, base, index),
            ExprKind::Cast { type_name, operand } => self.cast(id, type_name, operand),
            ExprKind::Conditional { condition, then, otherwise } => {
                self.conditional(condition, then, otherwise)
            }
            ExprKind::Character => self.character(range),
            ExprKind::String => self.string(range),
            ExprKind::Predefined => match self.tokens[range.start as usize].kind {
                TokenKind::Nullptr => {
                    Operand { marks: Marks::NULL, ..Operand::integer(self.types.null_pointer(), 0) }
                }
                kind => Operand::integer(Type::BOOL, (kind == TokenKind::True).into()),
            },
            ExprKind::Available => Operand::of(Type::BOOL),
            ExprKind::Block { signature, body } => self.block_literal(id, signature, body),
            ExprKind::Statement(block) => self.statement_expression(id, block),
            ExprKind::LabelAddress(name) => self.label_address(id, name),
            _ => self.type_operation(id),
        }
    }

    /// 6.3.2.1: reads an lvalue, and lets an array or a function decay.
    #[inline]
    pub fn rvalue(&mut self, operand: Operand, id: Id<Expr>) -> Operand {
        match self.types.kind(operand.ty) {
            TypeKind::Integer(_) | TypeKind::Pointer(_) | TypeKind::Floating(_) => match operand.marks {
                Marks::LVALUE => Operand::of(operand.ty.unqualified()),
                marks if !marks.contains(Marks::LVALUE) => operand,
                _ => self.other_rvalue(operand, id),
            },
            _ => self.other_rvalue(operand, id),
        }
    }

    fn other_rvalue(&mut self, operand: Operand, id: Id<Expr>) -> Operand {
        let taints = operand.marks & Marks::TAINTS;
        match self.types.kind(operand.ty) {
            TypeKind::Array(..) | TypeKind::Function(_) => {
                if operand.is(Marks::REGISTER) {
                    report!(self, id, NoAddress { subject: "a `register` array" });
                }
                if self.types.is_function(operand.ty) {
                    self.check_builtin_address(id);
                }
                let known = if operand.is(Marks::LVALUE) { operand.known } else { Known::Nothing };
                let mut marks = taints & Marks::OVERFLOWED | operand.marks & Marks::FROZEN;
                marks.set(Marks::TEMPORARY_ARRAY, !operand.is(Marks::LVALUE));
                Operand { ty: self.types.decayed(operand.ty), marks, known, ..operand }
            }
            TypeKind::Record(_) | TypeKind::Enum(_) if !self.types.is_complete(operand.ty) => {
                report!(self, id, IncompleteType { subject: "this value", ty: operand.ty });
                Operand::ERROR
            }
            _ if !operand.is(Marks::LVALUE) => operand,
            _ if operand.is(Marks::NAMED_CONSTANT) => self.named_constant(&operand),
            _ => {
                let promotes =
                    operand.is(Marks::NARROW) && self.types.size(operand.ty) >= self.types.size(Type::INT);
                let ty = if promotes { Type::INT } else { operand.ty.unqualified() };
                let is_readable = operand.is(Marks::FROZEN)
                    && !operand.ty.has(Qualifiers::VOLATILE)
                    && (self.in_constant || self.standard > Standard::C90);
                if is_readable { Operand::opaque(ty).marked(taints) } else { Operand::of(ty) }
            }
        }
    }

    /// C90 6.2.2.1: only an array that is an lvalue becomes a pointer.
    #[inline]
    pub fn check_decay(&mut self, value: &Operand, place: impl Located) {
        if value.is(Marks::TEMPORARY_ARRAY) {
            self.needs(Standard::C99, place, "using an array that is not an lvalue as a pointer");
        }
    }

    /// Checks an expression that is compared with 0. `what` is its role.
    #[inline]
    pub fn scalar(&mut self, id: Id<Expr>, what: &str) -> Operand {
        let value = self.value(id);
        self.require_scalar(value, id, what)
    }

    #[inline]
    pub fn require_scalar(&mut self, value: Operand, id: Id<Expr>, what: &str) -> Operand {
        if self.types.is_scalar(value.ty) {
            self.check_decay(&value, id);
            // To gcc, the truth of a null pointer constant is an integer constant expression.
            return if value.is(Marks::NULL) { value.marked(Marks::STRICT) } else { value };
        }
        // clang tests each lane of such a vector, and the result's type is not worked out here.
        if !self.types.is_extended_vector(value.ty) {
            report!(self, id, NotScalar { subject: what, ty: value.ty });
        }
        Operand::ERROR
    }

    /// 6.5.2.3.
    fn member(&mut self, id: Id<Expr>, base: Id<Expr>, name: Name, through_pointer: bool) -> Operand {
        let mut object = self.expression(base);
        if through_pointer {
            let pointer = self.rvalue(object, base);
            let Some(pointee) = self.types.pointee(pointer.ty) else {
                self.not_a_record(pointer.ty, name, true);
                return Operand::ERROR;
            };
            object = Operand { ty: pointee, marks: Marks::LVALUE | pointer.marks & Marks::FROZEN, ..pointer };
        }
        let TypeKind::Record(tag) = self.types.kind(object.ty) else {
            if self.types.is_extended_vector(object.ty) {
                let lanes = self.lanes(object, name);
                self.facts.set_value(id, lanes.ty, None);
                return lanes;
            }
            self.not_a_record(self.facts.type_of(base), name, through_pointer);
            return Operand::ERROR;
        };
        let Some(found) = self.find_member(tag, object.ty, name) else { return Operand::ERROR };
        self.check_member_use(found, name);
        let field = &self.types.tags[found];
        let mut member = Operand { ty: field.ty.with(object.ty.inherited_qualifiers()), ..object };
        for step in self.types.tags.path(tag, found) {
            let step = &self.types.tags[step];
            member = member.offset_by(step.offset.into());
            member.ty = member.ty.with(step.ty.inherited_qualifiers());
        }
        if let Some(width) = field.width {
            let is_signed = self.types.integer(field.ty).is_some_and(|kind| self.types.is_signed(kind));
            member.marks |= Marks::BIT_FIELD;
            member.marks.set(Marks::NARROW, width < 8 * self.target.int_size + u8::from(is_signed));
        }
        self.facts.set_referent(id, member.ty, found);
        if object.is(Marks::LVALUE) || self.types.is_array(member.ty) {
            member
        } else {
            Operand { ty: member.ty.unqualified(), ..member }
        }
    }

    #[cold]
    fn not_a_record(&mut self, ty: Type, name: Name, through_pointer: bool) {
        let operator = TokenRange::at(name.position - 1);
        let points_to_record = self.types.pointee(ty).is_some_and(|pointee| self.types.is_record(pointee));
        if through_pointer && self.types.is_record(ty) {
            report!(self, operator, WrongMemberOperator { ty, verb: "is not", right: ".", wrong: "->" });
        } else if !through_pointer && points_to_record {
            report!(self, operator, WrongMemberOperator { ty, verb: "is", right: "->", wrong: "." });
        } else {
            report!(self, TokenRange::new(operator.start, name.position + 1), NotARecord { name, ty });
        }
    }

    /// Looks a member up, and reports if there is none.
    #[inline]
    pub fn find_member(&mut self, tag: Id<Tag>, ty: Type, name: Name) -> Option<Id<Field>> {
        let found = self.types.tags.member(tag, name.symbol);
        // The members of the struct behind `va_list` differ between targets, and any name passes.
        if found.is_none()
            && !self.types.compatible(ty.unqualified(), self.types.innermost_element(self.va_list))
        {
            self.no_member(self.types.tags[tag], ty.unqualified(), name);
        }
        found
    }

    #[inline]
    pub fn check_member_use(&mut self, field: Id<Field>, name: Name) {
        let Field { name: declared, traits, .. } = self.types.tags[field];
        if !traits.is_empty() && self.discouraged(name, traits) {
            self.relate(declared, "it is declared here");
        }
    }

    #[cold]
    fn no_member(&mut self, tag: Tag, ty: Type, name: Name) {
        if self.context.lacks_header(name.position) && self.may_have_unknown_members(tag) {
            return;
        }
        if tag.size.is_none() {
            if reported!(self, name, IncompleteMemberAccess { name, ty }) {
                self.relate(tag.name, "it is only declared, here");
            }
        } else if self.is_newly_unknown(name, Some(tag.ty)) && reported!(self, name, NoMember { ty, name }) {
            let fields = self.types.tags.fields[tag.fields()].iter().map(|field| field.name.symbol);
            if self.reports.len() <= SUGGESTIONS
                && let Some(other) = spelling::near_name(name.symbol, fields, self.context.names)
            {
                self.note(Detail::NearName(other));
            }
        }
    }

    /// 6.5.2.1.
    fn subscript(&mut self, id: Id<Expr>, base: Id<Expr>, index: Id<Expr>) -> Operand {
        let mut left = self.expression(base);
        let right = self.value(index);
        let register = left.marks & Marks::REGISTER;
        match self.types.kind(left.ty) {
            TypeKind::Vector(element, _) if self.types.is_integer(right.ty) => {
                let marks = left.marks & Marks::LVALUE;
                return Operand::of(element.with(left.ty.qualifiers())).marked(marks);
            }
            TypeKind::Array(..) if left.is(Marks::REGISTER) => {
                self.gnu(base, "subscripting a `register` array");
                left.marks -= Marks::REGISTER;
            }
            TypeKind::Array(..) if !left.is(Marks::LVALUE) => {
                self.needs(Standard::C99, base, "subscripting an array that is not an lvalue");
            }
            _ => {}
        }
        let register = if self.types.is_array(left.ty) { register } else { Marks::empty() };
        let left = self.rvalue(left, base);
        let (pointer, offset, offset_id) =
            if self.types.pointee(left.ty).is_some() { (left, right, index) } else { (right, left, base) };
        if left.ty.is_error() || right.ty.is_error() {
            return Operand::ERROR;
        }
        match self.types.pointee(pointer.ty) {
            None => report!(self, base, NotSubscriptable { ty: left.ty }),
            Some(pointee) if self.types.is_function(pointee) => {
                report!(self, base, NotSubscriptable { ty: pointer.ty })
            }
            Some(_) if !self.types.is_integer(offset.ty) => {
                report!(self, offset_id, NotInteger { subject: "a subscript", ty: offset.ty })
            }
            Some(pointee) => {
                let sum = self.pointer_step(&pointer, &offset, false, self.tree[id].range);
                let ty = if sum.ty.is_error() { Type::ERROR } else { pointee };
                return Operand { ty, marks: Marks::LVALUE | register | sum.marks & Marks::FROZEN, ..sum };
            }
        };
        Operand::ERROR
    }

    fn unary(&mut self, id: Id<Expr>, operator: UnaryOperator, inner: Id<Expr>) -> Operand {
        use UnaryOperator::*;
        match operator {
            Extension => self.extension_if(true, |pass| pass.expression(inner)),
            Sizeof => self.sizeof_expression(id, inner),
            Alignof => self.alignof_expression(id, inner),
            Countof | Maxof | Minof => self.property_of_expression(id, operator, inner),
            Address => self.address(id, inner),
            PreIncrement | PostIncrement | PreDecrement | PostDecrement => {
                self.increment(id, operator, inner)
            }
            Dereference => {
                let pointer = self.value(inner);
                self.check_decay(&pointer, inner);
                let Some(ty) = self.types.pointee(pointer.ty) else {
                    report!(self, id, NotAPointer { ty: pointer.ty });
                    return Operand::ERROR;
                };
                Operand { ty, marks: Marks::LVALUE | pointer.marks & Marks::FROZEN, ..pointer }
            }
            Not => {
                let value = self.scalar(inner, "the operand of `!`");
                let ty = if value.ty.is_error() { Type::ERROR } else { Type::INT };
                let marks = value.joint_marks(&value);
                match value.truth() {
                    Some(holds) => Operand { marks, ..Operand::integer(ty, (!holds).into()) },
                    None => Operand { ty, marks, ..value },
                }
            }
            Plus | Minus | Complement => self.sign_operator(id, operator, inner),
            Real | Imaginary => {
                let operand = self.expression(inner);
                match self.types.kind(operand.ty) {
                    TypeKind::Complex(part) => Operand { ty: part.with(operand.ty.qualifiers()), ..operand },
                    _ if !self.types.is_real(operand.ty) => self.invalid_operand(id, operator, operand.ty),
                    _ if operator == Real => operand,
                    _ => self.converted(Operand::integer(Type::INT, 0), operand.ty.unqualified()),
                }
            }
        }
    }

    fn invalid_operand(&mut self, id: Id<Expr>, operator: UnaryOperator, ty: Type) -> Operand {
        report!(self, id, InvalidOperand { operator: operator.spelling(), ty });
        Operand::ERROR
    }

    /// 6.5.3.3.
    fn sign_operator(&mut self, id: Id<Expr>, operator: UnaryOperator, inner: Id<Expr>) -> Operand {
        let value = self.value(inner);
        let is_complement = operator == UnaryOperator::Complement;
        match self.types.kind(value.ty) {
            TypeKind::Integer(_) | TypeKind::Enum(_) => {}
            TypeKind::Floating(_) if !is_complement => {}
            TypeKind::Complex(_) if is_complement => self.gnu(id, "`~` on a complex value"),
            TypeKind::Complex(_) => {}
            TypeKind::Vector(element, _) if !is_complement || self.types.is_integer(element) => {}
            _ => return self.invalid_operand(id, operator, value.ty),
        }
        let value = self.converted(value, self.types.promoted(value.ty));
        match value.known {
            _ if operator == UnaryOperator::Plus => value,
            Known::Integer => {
                let (bits, overflowed) =
                    if is_complement { (!value.bits, false) } else { value.bits.overflowing_neg() };
                self.fitted(Operand { bits, ..value }, overflowed, true, self.tree[id].range)
            }
            Known::Float => Operand::float(value.ty, -value.as_float()).marked(value.marks),
            Known::Address => Operand::of(value.ty),
            Known::Nothing | Known::Opaque => value,
        }
    }

    /// 6.5.3.2.
    fn address(&mut self, id: Id<Expr>, inner: Id<Expr>) -> Operand {
        let object = self.expression(inner);
        if self.types.is_function(object.ty) {
            self.check_builtin_address(inner);
        }
        let obstacle = match object {
            _ if object.ty.is_error() => return object,
            _ if !object.is(Marks::LVALUE) => "a value that is not stored in an object",
            _ if object.is(Marks::BIT_FIELD) => "a bit-field",
            _ if object.is(Marks::REGISTER) => "a `register` variable",
            _ => {
                if object.ty == Type::VOID && self.facts.entity(self.tree, inner).is_some() {
                    report!(self, id, AddressOfVoid);
                }
                let marks = object.marks & Marks::FROZEN;
                return Operand { ty: self.types.pointer(object.ty), marks, ..object };
            }
        };
        report!(self, id, NoAddress { subject: obstacle });
        Operand::ERROR
    }

    /// 6.5.2.4 and 6.5.3.1.
    fn increment(&mut self, id: Id<Expr>, operator: UnaryOperator, inner: Id<Expr>) -> Operand {
        let object = self.expression(inner);
        let TokenRange { start, end } = self.tree[id].range;
        let is_prefix = matches!(operator, UnaryOperator::PreIncrement | UnaryOperator::PreDecrement);
        if !self.require_modifiable(&object, inner, if is_prefix { start } else { end - 1 }) {
            return Operand::ERROR;
        }
        let value = Operand::of(self.rvalue(object, inner).ty);
        match self.types.kind(value.ty) {
            TypeKind::Pointer(_) => return self.pointer_step(&value, &value, false, self.tree[id].range),
            TypeKind::Complex(_) => self.gnu_before_c2y(id, "`++` and `--` on a complex value"),
            TypeKind::Record(_) | TypeKind::NullPointer => {
                return self.invalid_operand(id, operator, value.ty);
            }
            _ => {}
        }
        value
    }

    /// 6.3.2.1p1. Reports, and returns false, unless the operand is a modifiable lvalue.
    /// `operator` is the position of the token that would change it.
    #[inline]
    pub fn require_modifiable(&mut self, object: &Operand, id: Id<Expr>, operator: u32) -> bool {
        let is_plain =
            object.is(Marks::LVALUE) && !object.ty.has(Qualifiers::CONST) && self.types.is_scalar(object.ty);
        is_plain || self.require_other_modifiable(object, id, self.spelling(operator))
    }

    fn require_other_modifiable(&mut self, object: &Operand, id: Id<Expr>, operator: &str) -> bool {
        let obstacle = match self.types.kind(object.ty) {
            TypeKind::Error => return false,
            TypeKind::Array(..) => "an array",
            TypeKind::Function(_) => "a function",
            _ if !object.is(Marks::LVALUE) => "a value that is not stored in an object",
            _ if !self.types.is_complete(object.ty)
                && self.context.lacks_header(self.tree[id].range.start) =>
            {
                return false;
            }
            _ if !self.types.is_complete(object.ty) => "an object of incomplete type",
            TypeKind::Record(tag)
                if !object.ty.has(Qualifiers::CONST) && self.types.tags[tag].has_const_member =>
            {
                "an object with a `const` member"
            }
            _ if !object.ty.has(Qualifiers::CONST) => return true,
            _ => {
                if reported!(self, id, ReadOnly { operator, ty: object.ty })
                    && let Some(entity) = self.facts.entity(self.tree, id)
                {
                    self.relate_entity(entity);
                }
                return false;
            }
        };
        report!(self, id, NotAssignable { operator, subject: obstacle });
        false
    }
}
