//! Binary, conditional and assignment operators (C17 6.5.5 to 6.5.17).

use super::conversion::Purpose;
use super::pass::Pass;
use crate::ast::BinaryOperator::{self, *};
use crate::ast::{Expr, ExprKind, Id, TokenRange};
use crate::sema::constants::operand::{Known, Marks, Operand};
use crate::sema::model::types::{Floating, Integer, Qualifiers, Type, TypeKind, Types};
use crate::toolchain::options::{Feature, Standard};

fn needs_integers(operator: BinaryOperator) -> bool {
    matches!(operator, Remainder | ShiftLeft | ShiftRight | BitAnd | BitXor | BitOr)
}

impl Pass<'_> {
    /// A binary expression. Its left operands are walked in a loop, since a sum may be very long.
    pub fn binary_chain(&mut self, whole: Id<Expr>) -> Operand {
        let tree = self.tree;
        let base = self.scratch.spine.len();
        let mut id = whole;
        while let ExprKind::Binary { left, .. } = tree[id].kind {
            self.scratch.spine.push(id);
            id = left;
        }
        let mut result = self.value(id);
        while self.scratch.spine.len() > base
            && let Some(id) = self.scratch.spine.pop()
            && let ExprKind::Binary { operator, left, right } = tree[id].kind
        {
            result = match operator {
                And | Or => self.logical(operator, result, left, right),
                Less | Greater | LessEqual | GreaterEqual if self.is_chained(left) => {
                    report!(self, TokenRange::at(tree[left].range.end), ChainedRelation);
                    let value = self.value(right);
                    self.binary(operator, &result, &value, TokenRange::at(tree[left].range.end))
                }
                Comma => {
                    let value = self.value(right);
                    Operand::of(value.ty).marked(match self.standard {
                        Standard::C90 => Marks::empty(),
                        _ => result.joint_marks(&value),
                    })
                }
                _ => {
                    let value = self.value(right);
                    self.binary(operator, &result, &value, TokenRange::at(tree[left].range.end))
                }
            };
            if id != whole {
                self.record(id, &result);
            }
        }
        result
    }

    fn logical(
        &mut self,
        operator: BinaryOperator,
        first: Operand,
        left: Id<Expr>,
        right: Id<Expr>,
    ) -> Operand {
        let what = if operator == And { "an operand of `&&`" } else { "an operand of `||`" };
        let first = self.require_scalar(first, left, what);
        let decides = first.truth() == Some(operator == Or);
        let second = self.unevaluated_if(decides, right, |pass, right| pass.scalar(right, what));
        if first.ty.is_error() || second.ty.is_error() {
            return Operand::ERROR;
        }
        let taints = if decides { first.marks } else { first.marks | second.marks } & Marks::TAINTS;
        let marks = first.marks & second.marks & Marks::STRICT | taints;
        let result = match (first.truth(), second.truth()) {
            (Some(holds), _) if decides => Operand::integer(Type::INT, holds.into()),
            (Some(_), Some(holds)) => Operand::integer(Type::INT, holds.into()),
            _ if first.is_constant() && second.is_constant() => Operand::opaque(Type::INT),
            _ => Operand::of(Type::INT),
        };
        Operand { marks, ..result }
    }

    /// An operator that evaluates both operands. `at` is its token.
    #[inline]
    fn is_chained(&self, left: Id<Expr>) -> bool {
        self.allows(Feature::NO_CHAINED_COMPARISONS)
            && matches!(
                self.tree[left].kind,
                ExprKind::Binary { operator: Less | Greater | LessEqual | GreaterEqual, .. }
            )
    }

    fn binary(
        &mut self,
        operator: BinaryOperator,
        left: &Operand,
        right: &Operand,
        at: TokenRange,
    ) -> Operand {
        let (Some(a), Some(b)) = (self.types.integer(left.ty), self.types.integer(right.ty)) else {
            return self.other_binary(operator, left, right, at);
        };
        let b = if matches!(operator, ShiftLeft | ShiftRight) { a } else { b };
        let common = self.types.common_integer(a, b).ty();
        self.fold(
            operator,
            [left, right],
            [common, if operator.is_comparison() { Type::INT } else { common }],
            at,
        )
    }

    fn other_binary(
        &mut self,
        operator: BinaryOperator,
        left: &Operand,
        right: &Operand,
        at: TokenRange,
    ) -> Operand {
        use TypeKind::{Enum, Integer, NullPointer, Pointer, Vector};
        [left, right].into_iter().for_each(|side| self.check_decay(side, at));
        let result = match (operator, self.types.kind(left.ty), self.types.kind(right.ty)) {
            (_, Pointer(_), Pointer(_) | Integer(_) | Enum(_)) | (_, Integer(_) | Enum(_), Pointer(_))
                if operator.is_comparison() =>
            {
                Some(self.pointer_comparison(operator, left, right, at))
            }
            (Equal | NotEqual, NullPointer, _) | (Equal | NotEqual, _, NullPointer) => {
                let fits = |side: &Operand| self.is_null(side) || self.types.pointee(side.ty).is_some();
                (fits(left) && fits(right)).then(|| self.fold_pointer_comparison(operator, left, right))
            }
            (Add | Subtract, Pointer(_), Integer(_) | Enum(_)) => {
                Some(self.pointer_step(left, right, operator == Subtract, at))
            }
            (Add, Integer(_) | Enum(_), Pointer(_)) => Some(self.pointer_step(right, left, false, at)),
            (Subtract, Pointer(a), Pointer(b)) if self.types.compatible(a.only_atomic(), b.only_atomic()) => {
                Some(self.pointer_difference(left, right, at))
            }
            (_, Vector(..), _) | (_, _, Vector(..)) => {
                if !matches!(operator, ShiftLeft | ShiftRight) {
                    self.check_spread_scalar(left, right, at);
                }
                self.vector_operation(operator, left, right)
            }
            _ => self.floating_operation(operator, left, right, at),
        };
        result.unwrap_or_else(|| {
            report!(
                self,
                at,
                InvalidOperands { operator: self.spelling(at.start), left: left.ty, right: right.ty }
            );
            Operand::ERROR
        })
    }

    fn floating_operation(
        &mut self,
        operator: BinaryOperator,
        left: &Operand,
        right: &Operand,
        at: TokenRange,
    ) -> Option<Operand> {
        let fits = |ty| match operator {
            Less | Greater | LessEqual | GreaterEqual => self.types.is_real(ty),
            _ => self.types.is_arithmetic(ty) && !needs_integers(operator),
        };
        // A decimal floating type mixes with no other floating type.
        let is_decimal = |ty| match self.types.kind(ty) {
            TypeKind::Floating(kind) => {
                Some(matches!(kind, Floating::Decimal32 | Floating::Decimal64 | Floating::Decimal128))
            }
            TypeKind::Complex(_) => Some(false),
            _ => None,
        };
        let are_mixed = is_decimal(left.ty).zip(is_decimal(right.ty)).is_some_and(|(a, b)| a != b);
        if !fits(left.ty) || !fits(right.ty) || are_mixed {
            return None;
        }
        let common = self.types.common_arithmetic(left.ty, right.ty);
        Some(self.fold(
            operator,
            [left, right],
            [common, if operator.is_comparison() { Type::INT } else { common }],
            at,
        ))
    }

    /// gcc's vectors work lane by lane, and a scalar operand is repeated in each lane.
    fn vector_operation(
        &mut self,
        operator: BinaryOperator,
        left: &Operand,
        right: &Operand,
    ) -> Option<Operand> {
        let (vector, other) =
            if self.types.is_vector(left.ty) { (left.ty, right.ty) } else { (right.ty, left.ty) };
        let TypeKind::Vector(element, count) = self.types.kind(vector) else { return None };
        let has_integers = self.types.is_integer(element);
        let fits = match self.types.kind(other) {
            TypeKind::Vector(..) => self.are_alike_vectors(vector, other),
            TypeKind::Floating(_) => !has_integers,
            _ => self.types.is_integer(other),
        };
        if !fits || needs_integers(operator) && !has_integers {
            return None;
        }
        let mut ty = vector;
        if operator.is_comparison() {
            let lane = self.types.integer_of_size(self.types.size(element)?).unwrap_or(Integer::Int);
            let make =
                if self.types.is_extended_vector(vector) { Types::extended_vector } else { Types::vector };
            ty = make(self.types, lane.ty(), count);
        }
        Some(if left.is_constant() && right.is_constant() { Operand::opaque(ty) } else { Operand::of(ty) })
    }

    /// The size of what a pointer steps over: `Err` if it may not step, `Ok(None)` if that varies.
    #[inline]
    fn stride(&mut self, pointer: Type, at: TokenRange) -> Result<Option<u64>, ()> {
        let pointee = self.types.pointee(pointer).ok_or(())?;
        if self.types.is_complete(pointee) {
            Ok(self.types.size(pointee))
        } else if self.types.is_void(pointee) || self.types.is_function(pointee) {
            report!(self, at, PointerArithmetic { ty: pointer });
            Ok(Some(1))
        } else {
            report!(self, at, IncompletePointee { ty: pointee });
            Err(())
        }
    }

    /// 6.5.6p8.
    #[inline]
    pub fn pointer_step(
        &mut self,
        pointer: &Operand,
        count: &Operand,
        backwards: bool,
        at: TokenRange,
    ) -> Operand {
        let Ok(stride) = self.stride(pointer.ty, at) else { return Operand::ERROR };
        match (pointer.known, count.known, stride) {
            (Known::Nothing, ..) | (_, Known::Nothing, _) | (.., None) => Operand::of(pointer.ty),
            (Known::Integer | Known::Address, Known::Integer, Some(stride)) => {
                let bytes = count.bits.wrapping_mul(stride.into());
                let moved = pointer.offset_by(if backwards { bytes.wrapping_neg() } else { bytes });
                Operand { marks: pointer.marks & Marks::FROZEN, ..moved }
            }
            _ => Operand::opaque(pointer.ty),
        }
    }

    /// 6.5.6p9.
    fn pointer_difference(&mut self, left: &Operand, right: &Operand, at: TokenRange) -> Operand {
        let Ok(stride) = self.stride(left.ty, at) else { return Operand::ERROR };
        let is_incomplete = self.types.pointee(right.ty).is_some_and(|ty| self.types.is_unsized_array(ty));
        if is_incomplete && self.stride(right.ty, at).is_err() {
            return Operand::ERROR;
        }
        let ty = self.types.ptrdiff().ty();
        match (left.known, right.known, stride.filter(|&stride| stride > 0)) {
            (Known::Nothing, ..) | (_, Known::Nothing, _) => Operand::of(ty),
            (Known::Opaque, ..) | (_, Known::Opaque, _) => Operand::opaque(ty),
            (.., Some(stride)) if left.bits >> 64 == right.bits >> 64 => {
                let bytes = i128::from((left.bits as i64).wrapping_sub(right.bits as i64));
                Operand { marks: Marks::empty(), ..Operand::integer(ty, bytes / i128::from(stride)) }
            }
            _ => Operand::of(ty),
        }
    }

    /// 6.5.8p2 and 6.5.9p2.
    fn pointer_comparison(
        &mut self,
        operator: BinaryOperator,
        left: &Operand,
        right: &Operand,
        at: TokenRange,
    ) -> Operand {
        let is_equality = matches!(operator, Equal | NotEqual);
        let is_null_beside =
            |null: &Operand, other: &Operand| self.is_null(null) && !self.types.is_integer(other.ty);
        let has_null = is_null_beside(left, right) || is_null_beside(right, left);
        match (self.types.pointee(left.ty), self.types.pointee(right.ty)) {
            _ if is_equality && has_null => {}
            (Some(a), Some(b)) if self.types.compatible(a.only_atomic(), b.only_atomic()) => {
                self.check_array_qualifiers(a, b, at);
                if !is_equality && self.types.is_function(a) {
                    self.gnu(at, "ordering pointers to functions");
                } else if !is_equality && self.types.is_complete(a) != self.types.is_complete(b) {
                    self.needs(Standard::C11, at, "ordering pointers to a complete and an incomplete type");
                }
            }
            (Some(a), Some(b)) if is_equality && (self.types.is_void(a) || self.types.is_void(b)) => {
                if self.types.is_function(a) || self.types.is_function(b) {
                    self.gnu(at, "comparing a function pointer with `void *`");
                }
            }
            (Some(_), Some(_)) => report!(self, at, DistinctPointers { left: left.ty, right: right.ty }),
            _ if self.is_null(if self.types.is_integer(left.ty) { left } else { right }) => {
                self.gnu(at, "ordering a pointer and zero");
            }
            _ => report!(self, at, PointerIntegerComparison { left: left.ty, right: right.ty }),
        }
        self.fold_pointer_comparison(operator, left, right)
    }

    /// Before C23, an array's qualifiers are those of its elements, and so part of its type.
    fn check_array_qualifiers(&mut self, a: Type, b: Type, at: TokenRange) {
        if self.types.is_array(a) && a.qualifiers() != b.qualifiers() {
            self.gnu_before_c23(at, "mixing pointers to arrays with different qualifiers");
        }
    }

    /// 6.5.15.
    pub fn conditional(
        &mut self,
        condition: Id<Expr>,
        then: Option<Id<Expr>>,
        otherwise: Id<Expr>,
    ) -> Operand {
        let test = self.scalar(condition, "a condition");
        let at = TokenRange::at(self.tree[otherwise].range.start - 1);
        let truth = test.truth();
        let first = match then {
            Some(then) => self.unevaluated_if(truth == Some(false), then, Self::value),
            None => {
                self.gnu(at, "leaving out the middle of `?:`");
                test
            }
        };
        let second = self.unevaluated_if(truth == Some(true), otherwise, Self::value);

        let ty = self.conditional_type(&first, &second, at);
        let strict = test.marks & first.marks & second.marks & Marks::STRICT;
        match truth {
            _ if test.ty.is_error() || ty.is_error() => Operand::ERROR,
            Some(holds) => {
                let chosen = self.converted(if holds { first } else { second }, ty);
                // gcc goes by the chosen operand alone after `__builtin_constant_p`.
                let is_probe =
                    matches!(self.tree[self.tree.unparenthesized(condition)].kind, ExprKind::Call { .. });
                let strict = if is_probe { test.marks & chosen.marks & Marks::STRICT } else { strict };
                Operand { marks: strict | (test.marks | chosen.marks) & Marks::TAINTS, ..chosen }
            }
            None if test.is_constant() && first.is_constant() && second.is_constant() => Operand::opaque(ty),
            None => Operand::of(ty).marked(strict),
        }
    }

    fn conditional_type(&mut self, first: &Operand, second: &Operand, at: TokenRange) -> Type {
        use TypeKind::{Enum, Error, Integer, Pointer, Void};
        let (a, b) = (first.ty, second.ty);
        match (self.types.kind(a), self.types.kind(b)) {
            (Error, _) | (_, Error) => Type::ERROR,
            _ if self.types.is_arithmetic(a) && self.types.is_arithmetic(b) => {
                self.types.common_arithmetic(a, b)
            }
            (Void, Void) => Type::VOID,
            (Void, _) | (_, Void) => {
                self.gnu(at, "`?:` with only one `void` side");
                Type::VOID
            }
            (Pointer(_), _) if self.is_null(second) => a,
            (_, Pointer(_)) if self.is_null(first) => b,
            (Pointer(x), Pointer(y)) => {
                let qualifiers = (x.qualifiers() | y.qualifiers()) - Qualifiers::ATOMIC;
                let pointee = if self.types.compatible(x.only_atomic(), y.only_atomic()) {
                    self.check_array_qualifiers(x, y, at);
                    self.types.composite(x.only_atomic(), y.only_atomic())
                } else {
                    let is_mismatch = !self.types.is_void(x) && !self.types.is_void(y);
                    if is_mismatch && self.allows(Feature::CONDITIONAL_CONVERSIONS) {
                        report!(self, at, ConditionalIncompatible { left: a, right: b });
                    } else if is_mismatch {
                        report!(self, at, ConditionalPointers { left: a, right: b });
                    } else if self.types.is_function(x) || self.types.is_function(y) {
                        self.gnu(at, "`?:` between a function pointer and `void *`");
                    }
                    Type::VOID
                };
                self.types.pointer(pointee.with(qualifiers))
            }
            (Pointer(_), Integer(_) | Enum(_)) | (Integer(_) | Enum(_), Pointer(_)) => {
                if self.allows(Feature::CONDITIONAL_CONVERSIONS) {
                    report!(self, at, ConditionalInteger { left: a, right: b });
                } else {
                    report!(self, at, ConditionalPointers { left: a, right: b });
                }
                if self.types.is_integer(a) { b } else { a }
            }
            _ if self.types.compatible(a, b) || self.are_alike_vectors(a, b) => a,
            _ => {
                report!(self, at, ConditionalMismatch { left: a, right: b });
                Type::ERROR
            }
        }
    }

    /// 6.5.16.
    pub fn assignment(
        &mut self,
        operator: Option<BinaryOperator>,
        target: Id<Expr>,
        source: Id<Expr>,
    ) -> Operand {
        let at = TokenRange::at(self.tree[target].range.end);
        let object = self.expression(target);
        let mut value = self.value(source);
        if !self.require_modifiable(&object, target, at.start) {
            return Operand::ERROR;
        }
        let ty = object.ty.unqualified();
        if let Some(operator) = operator {
            value = self.binary(operator, &Operand::of(ty), &value, at);
            // Any number converts, and lints must not take the result for the value of `source`.
            if self.types.is_arithmetic(ty) && self.types.is_arithmetic(value.ty) {
                value.ty = ty;
            }
        }
        self.assign(ty, &value, source, Purpose::Assignment);
        Operand::of(ty)
    }
}
