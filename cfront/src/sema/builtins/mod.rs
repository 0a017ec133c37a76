//! The builtin functions that a prototype cannot describe.

pub(super) mod library;
pub(super) mod types;

use rustc_apfloat::Float;
use rustc_apfloat::ieee::Quad;

use crate::ast::{Expr, ExprKind, Id, List, Name, TagKind};
use crate::base::words::is_listed;
use crate::sema::check::conversion::Purpose;
use crate::sema::check::pass::Pass;
use crate::sema::constants::operand::{Known, Marks, Operand};
use crate::sema::model::scope::{Entity, EntityKind, Linkage, Meaning, Traits};
use crate::sema::model::types::{Integer, Qualifiers, Type, TypeKind};
use crate::toolchain::options::{Feature, Standard};

/// The functions that MSVC knows without a declaration.
const MICROSOFT: &str = "__assume __noop __debugbreak __annotation __fastfail __va_start _alloca _exception_code \
    __exception_code _exception_info __exception_info _abnormal_termination __abnormal_termination";

/// How a type-generic builtin gets its result.
#[derive(Clone, Copy, PartialEq)]
enum Rule {
    Fixed(Type),
    /// An `int` about floating arguments.
    Classification,
    /// What the first argument points to, which must be an integer or a pointer.
    Pointee,
    /// A fixed type, from an operation on what the first argument points to.
    Access(Type),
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
            "load" | "store" | "store_n" => (Rule::Access(Type::VOID), 3, 3),
            "exchange" => (Rule::Access(Type::VOID), 4, 4),
            "compare_exchange" | "compare_exchange_n" => (Rule::Access(Type::BOOL), 6, 6),
            "test_and_set" | "is_lock_free" => (bool, 2, 2),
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
        "va_end" => (Rule::VaLists, 1, 1),
        "va_copy" => (Rule::VaLists, 2, 2),
        "shuffle" => (Rule::First, 2, 3),
        "speculation_safe_value" => (Rule::First, 1, 2),
        "add_overflow" | "sub_overflow" | "mul_overflow" => (Rule::Overflow, 3, 3),
        "isnan" | "isinf" | "isinf_sign" | "isfinite" | "isnormal" | "signbit" => {
            (Rule::Classification, 1, 1)
        }
        "isgreater" | "isgreaterequal" | "isless" | "islessequal" | "islessgreater" | "isunordered" => {
            (Rule::Classification, 2, 2)
        }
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
    /// Whether a name belongs to the compiler. An unknown one is accepted in silence.
    pub fn is_reserved(&self, name: &str) -> bool {
        ["__builtin_", "__sync_", "__atomic_"].iter().any(|prefix| name.starts_with(prefix))
            || self.allows(Feature::CLANG) && name.starts_with("__c11_atomic_")
            || self.allows(Feature::MICROSOFT) && is_listed(MICROSOFT, name)
    }

    /// Makes a builtin with a prototype visible, if `name` is one.
    pub fn declare_builtin(&mut self, name: Name) -> bool {
        let Some(stem) = self.text(name).strip_prefix("__builtin_") else { return false };
        if let Some(id) = self.scopes.linked(name.symbol) {
            self.scopes.bind(name.symbol, Meaning::Ordinary(id, self.scopes.entities[id].ty));
            return true;
        }
        let Some(ty) = self.builtin_type(stem) else { return false };
        let traits = Traits::BUILTIN | Traits::STATIC_STORAGE | library::traits_of(stem);
        let linkage = Linkage::External;
        let format = library::format_of(stem);
        self.scopes.declare(Entity {
            linkage,
            traits,
            format,
            ..Entity::new(name, EntityKind::Function, ty)
        });
        true
    }

    /// Checks a call of a builtin that takes arguments of many types, if `name` is one.
    pub fn generic_builtin(&mut self, id: Id<Expr>, name: Name, arguments: List<Expr>) -> Option<Operand> {
        let (rule, least, most) = generic_rule(self.text(name))?;
        let least = if rule == Rule::VaStart && self.standard >= Standard::C23 { 1 } else { least };
        let ids: Vec<_> = self.tree.list(arguments).collect();
        if !(least..=most).contains(&ids.len()) {
            let callee = format!("`{}`", self.text(name));
            let plural = if least == 1 { "" } else { "s" };
            report!(
                self,
                id,
                ArgumentCount {
                    function: &*callee,
                    wanted: &*format!("{least} argument{plural}"),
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
                    (Rule::VaStart, 1) => _ = self.value(argument),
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
            (Rule::Pointee, TypeKind::Pointer(pointee)) => {
                if self.types.is_integer(pointee) || self.types.pointee(pointee).is_some() {
                    return Some(Operand::of(pointee.unqualified()));
                }
                (0, "a pointer to an integer or to a pointer")
            }
            (Rule::Access(ty), TypeKind::Pointer(_)) => return Some(Operand::of(ty)),
            (Rule::Pointee | Rule::Access(_), _) => (0, "a pointer"),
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
                if values.iter().any(is_floating) && values.iter().all(|value| self.types.is_real(value.ty)) {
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

    /// The bytes of a string literal before its first null character.
    fn c_string(&self, id: Id<Expr>) -> Option<Vec<u8>> {
        let Expr { kind: ExprKind::String, range } = self.tree[self.tree.unparenthesized(id)] else {
            return None;
        };
        Some(self.context.c_string(range))
    }

    /// What is known of the result of a builtin or library function. `first` is its first argument.
    pub fn fold_call(
        &mut self,
        callee: &Entity,
        result: Operand,
        first: Operand,
        are_constant: bool,
        call: Id<Expr>,
    ) -> Operand {
        let Expr { kind: ExprKind::Call { arguments, .. }, range } = self.tree[call] else { return result };
        let text = self.text(callee.name);
        let name = text.strip_prefix("__builtin_").unwrap_or(text);
        let is_builtin = callee.traits.contains(Traits::BUILTIN);
        if !are_constant || !is_builtin && (callee.linkage != Linkage::External || !library::is_pure(name)) {
            return result;
        }
        let leniency = if is_builtin { Marks::empty() } else { Marks::LENIENT };
        let parameter =
            self.types.signature(callee.ty).and_then(|it| self.types.parameters(it).first().copied());
        let width = parameter.and_then(|ty| self.types.integer(ty)).map_or(64, |kind| self.types.width(kind));
        let bits =
            first.as_integer().map(|value| (value as u64) << (64 - width.min(64)) >> (64 - width.min(64)));
        let strings = [0, 1].map(|index| self.c_string(self.tree.list(arguments).nth(index)?));
        let count = (self.tree.list(arguments).nth(2))
            .and_then(|id| usize::try_from(self.facts.value_of(self.tree, &self.scopes.entities, id)?).ok());
        let value = match (name.trim_end_matches('l'), bits, strings) {
            ("expect", ..) => return self.converted(first, result.ty),
            ("clz", Some(bits), _) => (bits.leading_zeros() + width).saturating_sub(64).into(),
            ("ctz", Some(bits), _) => bits.trailing_zeros().min(width).into(),
            ("clrsb", Some(_), _) => {
                let magnitude = (first.bits as i64) << (64 - width.min(64));
                ((magnitude ^ magnitude >> 63).leading_zeros().min(width) - 1).into()
            }
            ("popcount", Some(bits), _) => bits.count_ones().into(),
            ("isdigit", Some(bits), _) => (u64::from(b'0')..=u64::from(b'9')).contains(&bits).into(),
            ("parity", Some(bits), _) => (bits.count_ones() % 2).into(),
            ("ffs", Some(bits), _) => ((bits.trailing_zeros() + 1) % 65).into(),
            ("bswap16" | "bswap32" | "bswap64", Some(bits), _) => (bits.swap_bytes() >> (64 - width)).into(),
            ("abs" | "labs" | "llabs", Some(_), _) => first.bits.wrapping_abs(),
            ("LINE", ..) => {
                let location = self.context.sources.in_file(self.tokens[range.start as usize].location);
                let (_, line, _) = self.context.sources.file_at(location).presumed(location);
                line.into()
            }
            ("strlen", _, [Some(string), _]) => string.len() as i128,
            ("strncmp" | "memcmp", _, [Some(left), Some(right)]) if let Some(count) = count => {
                let [left, right] = [left, right].map(|string| [&string[..], &[0]].concat());
                if name == "memcmp" && count > left.len().min(right.len()) {
                    return Operand::opaque(result.ty).marked(leniency);
                }
                left.iter().take(count).cmp(right.iter().take(count)) as i128
            }
            ("strcmp", _, [Some(left), Some(right)]) => left.cmp(&right) as i128,
            _ if name.starts_with("inf") || name.starts_with("huge_val") => {
                return Operand::float(result.ty, Quad::INFINITY);
            }
            _ if name.starts_with("nan") => return Operand::float(result.ty, Quad::NAN).marked(leniency),
            _ if library::is_pure(name) || matches!(name, "FILE" | "FUNCTION" | "object_size") => {
                return Operand::opaque(result.ty).marked(leniency);
            }
            _ => return result,
        };
        self.converted(Operand::integer(Type::INT, value), result.ty).marked(leniency)
    }
}
