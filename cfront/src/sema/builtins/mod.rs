//! The builtin functions that a prototype cannot describe.

mod fold;
pub(super) mod library;
mod names;
pub(super) mod types;

use rustc_apfloat::Float;

use crate::ast::{Expr, ExprKind, Id, List, Name, TagKind};
use crate::sema::check::conversion::Purpose;
use crate::sema::check::pass::Pass;
use crate::sema::constants::operand::{Known, Marks, Operand};
use crate::sema::model::types::{Integer, Qualifiers, Type, TypeKind};
use crate::toolchain::options::{Feature, Standard};

/// How a type-generic builtin gets its result.
#[derive(Clone, Copy, PartialEq)]
enum Rule {
    Fixed(Type),
    /// An `int` about floating arguments.
    Classification,
    /// What the first argument points to, which must be an integer or a pointer.
    Pointee,
    /// A fixed type, from an operation on such an integer or pointer.
    Access(Type),
    /// A fixed type, from an operation on so many pointers to objects of any one size.
    Copy(Type, usize),
    /// A fixed type, or else that of the first argument, which must be an integer.
    Bits(Option<Type>),
    LockFree,
    AssumeAligned,
    Shuffle,
    /// Whether arithmetic on two integers overflows what the third argument points to.
    Overflow,
    First,
    ConstantProbe,
    TypeClass,
    Complex,
    Choice,
    VaStart,
    /// Each argument is a `va_list`.
    VaLists,
}

/// The rule, and the least and the most arguments.
fn generic_rule(name: &str) -> Option<(Rule, usize, usize)> {
    let void = Rule::Fixed(Type::VOID);
    let bool = Rule::Fixed(Type::BOOL);
    if let Some(name) = name.strip_prefix("__atomic_") {
        return Some(match name {
            "load_n" => (Rule::Pointee, 2, 2),
            "exchange_n" => (Rule::Pointee, 3, 3),
            "store_n" => (Rule::Access(Type::VOID), 3, 3),
            "load" | "store" => (Rule::Copy(Type::VOID, 2), 3, 3),
            "exchange" => (Rule::Copy(Type::VOID, 3), 4, 4),
            "compare_exchange" => (Rule::Copy(Type::BOOL, 3), 6, 6),
            "compare_exchange_n" => (Rule::Access(Type::BOOL), 6, 6),
            "test_and_set" | "is_lock_free" => (bool, 2, 2),
            "always_lock_free" => (Rule::LockFree, 2, 2),
            "clear" => (void, 2, 2),
            "thread_fence" | "signal_fence" => (void, 1, 1),
            _ if name.starts_with("fetch_") || name.ends_with("_fetch") => (Rule::Pointee, 3, 3),
            _ => return None,
        });
    }
    if let Some(name) = name.strip_prefix("__sync_") {
        return Some(match name {
            "synchronize" => (void, 0, usize::MAX),
            "lock_release" => (Rule::Access(Type::VOID), 1, usize::MAX),
            "bool_compare_and_swap" => (Rule::Access(Type::BOOL), 3, usize::MAX),
            "val_compare_and_swap" => (Rule::Pointee, 3, usize::MAX),
            _ if name == "lock_test_and_set" || name.contains("fetch") => (Rule::Pointee, 2, usize::MAX),
            _ => return None,
        });
    }
    Some(match name.strip_prefix("__builtin_")? {
        "constant_p" => (Rule::ConstantProbe, 1, 1),
        "classify_type" => (Rule::TypeClass, 1, 1),
        "choose_expr" => (Rule::Choice, 3, 3),
        "complex" => (Rule::Complex, 2, 2),
        "va_start" => (Rule::VaStart, 2, 2),
        "c23_va_start" => (Rule::VaStart, 1, usize::MAX),
        "assume_aligned" => (Rule::AssumeAligned, 2, 3),
        "shufflevector" => (Rule::Shuffle, 2, usize::MAX),
        "assoc_barrier" => (Rule::First, 1, 1),
        "clear_padding" => (void, 1, 1),
        "clzg" | "ctzg" => (Rule::Bits(Some(Type::INT)), 1, 2),
        "popcountg" | "parityg" | "ffsg" | "clrsbg" => (Rule::Bits(Some(Type::INT)), 1, 1),
        "stdc_bit_ceil" | "stdc_bit_floor" => (Rule::Bits(None), 1, 1),
        "stdc_rotate_left" | "stdc_rotate_right" => (Rule::Bits(None), 2, 2),
        "stdc_has_single_bit" => (Rule::Bits(Some(Type::BOOL)), 1, 1),
        name if name.starts_with("stdc_") && !name.contains("memreverse") => {
            (Rule::Bits(Some(Integer::UnsignedInt.ty())), 1, 1)
        }
        "va_end" => (Rule::VaLists, 1, 1),
        "va_copy" => (Rule::VaLists, 2, 2),
        "shuffle" => (Rule::First, 2, 3),
        "speculation_safe_value" => (Rule::First, 1, 2),
        "add_overflow" | "sub_overflow" | "mul_overflow" => (Rule::Overflow, 3, 3),
        "isnan" | "isinf" | "isinf_sign" | "isfinite" | "isnormal" | "signbit" | "issignaling" => {
            (Rule::Classification, 1, 1)
        }
        "isgreater" | "isgreaterequal" | "isless" | "islessequal" | "islessgreater" | "isunordered"
        | "iseqsig" => (Rule::Classification, 2, 2),
        "fpclassify" => (Rule::Classification, 6, 6),
        _ => return None,
    })
}

/// The result of a builtin that classifies one floating constant.
fn classify(name: &str, operand: &Operand) -> Option<i128> {
    let value = operand.as_float();
    let holds = match name.strip_prefix("__builtin_")? {
        "isnan" => value.is_nan(),
        "isinf" => value.is_infinite(),
        "isfinite" => value.is_finite(),
        _ => return None,
    };
    Some(holds.into())
}

impl Pass<'_> {
    /// Checks a call of a builtin that takes arguments of many types, if `name` is one.
    pub fn generic_builtin(&mut self, id: Id<Expr>, name: Name, arguments: List<Expr>) -> Option<Operand> {
        let (rule, least, most) = generic_rule(self.text(name))?;
        if !self.is_builtin(name) {
            return None;
        }
        let least = if rule == Rule::VaStart && self.standard >= Standard::C23 { 1 } else { least };
        let ids: Vec<_> = self.tree.list(arguments).collect();
        if !(least..=most).contains(&ids.len()) {
            let callee = format!("`{}`", self.text(name));
            let count = ids.len().clamp(least, most);
            let bound = if least == most {
                ""
            } else if count == least {
                "at least "
            } else {
                "at most "
            };
            let plural = if count == 1 { "" } else { "s" };
            report!(
                self,
                id,
                ArgumentCount {
                    function: &*callee,
                    wanted: &*format!("{bound}{count} argument{plural}"),
                    given: ids.len() as u64
                }
            );
            return Some(Operand::ERROR);
        }
        if rule == Rule::Choice {
            let truth = self
                .integer_constant(ids[0], "the condition of `__builtin_choose_expr`")
                .and_then(|it| it.truth());
            let first = self.unevaluated_if(truth != Some(true), ids[1], Self::expression);
            let second = self.unevaluated_if(truth != Some(false), ids[2], Self::expression);
            return Some(truth.map_or(Operand::ERROR, |holds| if holds { first } else { second }));
        }
        if let Rule::VaStart | Rule::VaLists = rule {
            if rule == Rule::VaStart && !self.body.is_variadic {
                report!(self, id, VaStartOutside);
            }
            for (index, &argument) in ids.iter().enumerate() {
                match (rule, index) {
                    (Rule::VaStart, 1..) => _ = self.value(argument),
                    _ => self.va_list_argument(id, name, index, argument),
                }
            }
            return Some(Operand::of(Type::VOID));
        }
        let skipped = matches!(rule, Rule::ConstantProbe | Rule::TypeClass);
        let values: Vec<_> = ids.iter().map(|&id| self.unevaluated_if(skipped, id, Self::value)).collect();
        let first = values.first().copied().unwrap_or(Operand::ERROR);
        let are_constant = values.iter().all(Operand::is_constant);
        let computed = |ty| Some(if are_constant { Operand::opaque(ty) } else { Operand::of(ty) });
        let (index, wanted) = match (rule, self.types.kind(first.ty)) {
            (Rule::Fixed(ty), _) => return Some(Operand::of(ty)),
            _ if values.iter().any(|value| value.ty.is_error()) => return Some(Operand::ERROR),
            (Rule::ConstantProbe, _) => {
                let is_string = self.tree[self.tree.unparenthesized(ids[0])].kind == ExprKind::String;
                let holds = is_string || matches!(first.known, Known::Integer | Known::Float);
                return Some(Operand::integer(Type::INT, holds.into()));
            }
            (Rule::TypeClass, _) => return Some(Operand::integer(Type::INT, self.type_class(first.ty))),
            (Rule::LockFree, _) => {
                let is_free = first
                    .as_integer()
                    .is_some_and(|size| size.count_ones() == 1 && size <= self.target.lock_free_size.into());
                return Some(Operand::integer(Type::BOOL, is_free.into()));
            }
            (Rule::Pointee | Rule::Access(_), TypeKind::Pointer(pointee)) => {
                // clang's `__atomic_` builtins take floating values too.
                let is_floating = self.allows(Feature::CLANG)
                    && self.types.is_real(pointee)
                    && self.text(name).starts_with("__atomic_");
                let other = values.iter().position(|value| !self.types.is_scalar(value.ty));
                if !self.types.is_integer(pointee) && self.types.pointee(pointee).is_none() && !is_floating {
                    (0, "a pointer to an integer or to a pointer")
                } else if let Some(index) = other {
                    (index, "a number or a pointer")
                } else {
                    return Some(Operand::of(if let Rule::Access(ty) = rule {
                        ty
                    } else {
                        pointee.unqualified()
                    }));
                }
            }
            (Rule::Copy(ty, count), TypeKind::Pointer(pointee)) => {
                let is_object = |value: &Operand| self.types.pointee(value.ty).is_some();
                match values[..count].iter().position(|value| !is_object(value)) {
                    _ if !self.types.is_complete(pointee) => (0, "a pointer to a complete type"),
                    Some(index) => (index, "a pointer"),
                    None => return Some(Operand::of(ty)),
                }
            }
            (Rule::Pointee | Rule::Access(_) | Rule::Copy(..), _) => (0, "a pointer"),
            (Rule::Bits(result), _) if self.types.is_integer(first.ty) => {
                return Some(self.fold_bits(name, result.unwrap_or(first.ty), &values));
            }
            (Rule::Bits(_), _) => (0, "an integer"),
            (Rule::AssumeAligned, TypeKind::Pointer(_)) => {
                match values.iter().skip(1).position(|value| !self.types.is_integer(value.ty)) {
                    Some(index) => (index + 1, "an integer"),
                    None => return Some(Operand::of(self.types.pointer(Type::VOID))),
                }
            }
            (Rule::AssumeAligned, _) => (0, "a pointer"),
            (Rule::Shuffle, TypeKind::Vector(..)) => return Some(self.shuffle(name, &ids, &values)),
            (Rule::Shuffle, _) => (0, "a vector"),
            (Rule::Overflow, _) => match values[..2].iter().position(|it| !self.types.is_integer(it.ty)) {
                Some(index) => (index, "an integer"),
                None if self.types.pointee(values[2].ty).is_some_and(|it| {
                    matches!(self.types.kind(it), TypeKind::Integer(kind) if kind != Integer::Bool)
                        && !it.has(Qualifiers::CONST)
                }) =>
                {
                    return Some(Operand::of(Type::BOOL));
                }
                None => (2, "a pointer to a plain integer"),
            },
            (Rule::Complex, TypeKind::Floating(_)) if self.types.compatible(first.ty, values[1].ty) => {
                return computed(self.types.complex(first.ty));
            }
            (Rule::Complex, TypeKind::Floating(_)) => (1, "the type of its first argument"),
            (Rule::Classification, _) => {
                let is_floating =
                    |value: &Operand| matches!(self.types.kind(value.ty), TypeKind::Floating(_));
                if (is_floating(&values[values.len() - 1]) || values.len() == 2 && is_floating(&first))
                    && values.iter().all(|value| self.types.is_real(value.ty))
                {
                    if first.known != Known::Float {
                        return computed(Type::INT);
                    }
                    let class = classify(self.text(name), &first);
                    return class.map(|class| Operand::integer(Type::INT, class)).or(computed(Type::INT));
                }
                (ids.len() - 1, "a floating value")
            }
            (Rule::Complex, _) => (0, "a floating value"),
            (Rule::First | Rule::Choice | Rule::VaStart | Rule::VaLists, _) => {
                return Some(Operand::of(first.ty));
            }
        };
        report!(self, ids[index], BuiltinArgument { function: name, wanted, given: values[index].ty });
        Some(Operand::ERROR)
    }

    /// `__builtin_shufflevector`: two vectors, and then the numbers of the lanes to take from them.
    fn shuffle(&mut self, name: Name, ids: &[Id<Expr>], values: &[Operand]) -> Operand {
        let vector = values[0].ty;
        let (TypeKind::Vector(lane, first), TypeKind::Vector(_, second)) =
            (self.types.kind(vector), self.types.kind(values[1].ty))
        else {
            report!(
                self,
                ids[1],
                BuiltinArgument { function: name, wanted: "a vector", given: values[1].ty }
            );
            return Operand::ERROR;
        };
        let lanes = -1..i128::from(first + second);
        let is_wrong = |value: &Operand| {
            value.as_integer().map_or(!value.is_constant(), |number| !lanes.contains(&number))
        };
        if let Some(index) = values[2..].iter().position(is_wrong) {
            report!(
                self,
                ids[2 + index],
                BuiltinConstant { function: name, wanted: "the constant number of a lane" }
            );
        }
        let count = values.len() as u32 - 2;
        Operand::of(if count == 0 || count == first {
            vector
        } else if self.types.is_extended_vector(vector) {
            self.types.extended_vector(lane, count)
        } else {
            self.types.vector(lane, count)
        })
    }

    /// A `va_list` that is an array is passed as a pointer. Any other must be an lvalue, unless it is
    /// the source of `va_copy`.
    fn va_list_argument(&mut self, call: Id<Expr>, name: Name, index: usize, id: Id<Expr>) {
        let ExprKind::Call { callee, .. } = self.tree[call].kind else { return };
        let object = self.expression(id);
        let purpose = Purpose::Argument(index as u32 + 1, callee);
        if self.types.is_array(self.va_list) || index > 0 {
            let wanted = self.types.decayed(self.va_list);
            let value = self.rvalue(object, id);
            self.assign(wanted, &value, id, purpose);
        } else if object.is(Marks::LVALUE) && !object.ty.is_error() {
            let wanted = self.types.pointer(self.va_list);
            let given = self.types.pointer(object.ty);
            self.assign(wanted, &Operand::of(given), id, purpose);
        } else {
            report!(
                self,
                id,
                BuiltinArgument { function: name, wanted: "a `va_list` variable", given: object.ty }
            );
        }
    }

    /// The numbers of gcc's `__builtin_classify_type`.
    fn type_class(&self, ty: Type) -> i128 {
        match self.types.kind(ty) {
            TypeKind::Void => 0,
            TypeKind::Integer(_) | TypeKind::Enum(_) => 1,
            TypeKind::Pointer(_) => 5,
            TypeKind::Floating(_) => 8,
            TypeKind::Complex(_) => 9,
            TypeKind::Record(tag) if self.types.tags[tag].kind == TagKind::Struct => 12,
            TypeKind::Record(_) => 13,
            _ => -1,
        }
    }
}
