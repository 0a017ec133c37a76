//! The builtins and library functions whose results are constants if their arguments are.

use rustc_apfloat::Float;
use rustc_apfloat::ieee::Quad;

use super::library;
use crate::ast::{Expr, ExprKind, Id, Name};
use crate::sema::check::pass::Pass;
use crate::sema::constants::operand::{Marks, Operand};
use crate::sema::model::scope::{Entity, Linkage, Traits};
use crate::sema::model::types::Type;

impl Pass<'_> {
    /// The bytes of a string literal before its first null character.
    fn c_string(&self, id: Id<Expr>) -> Option<Vec<u8>> {
        let Expr { kind: ExprKind::String, range } = self.tree[self.tree.unparenthesized(id)] else {
            return None;
        };
        Some(self.context.c_string(range))
    }

    /// The result of a builtin that counts the bits of any integer, such as `__builtin_popcountg`.
    pub(super) fn fold_bits(&mut self, name: Name, result: Type, values: &[Operand]) -> Operand {
        let width = self.types.integer(values[0].ty).map_or(128, |kind| self.types.width(kind)).min(128);
        let Some(bits) =
            values[0].as_integer().map(|value| (value as u128) << (128 - width) >> (128 - width))
        else {
            return if values.iter().all(Operand::is_constant) {
                Operand::opaque(result)
            } else {
                Operand::of(result)
            };
        };
        let used = 128 - bits.leading_zeros();
        let value = match self.text(name).trim_start_matches("__builtin_") {
            "clzg" | "ctzg" if bits == 0 && values.len() == 2 => return self.converted(values[1], result),
            "clzg" | "stdc_leading_zeros" => width - used,
            "ctzg" | "stdc_trailing_zeros" => bits.trailing_zeros().min(width),
            "popcountg" | "stdc_count_ones" => bits.count_ones(),
            "stdc_count_zeros" => width - bits.count_ones(),
            "stdc_trailing_ones" => bits.trailing_ones(),
            "stdc_bit_width" => used,
            "stdc_has_single_bit" => (bits.count_ones() == 1).into(),
            "parityg" => bits.count_ones() % 2,
            "stdc_bit_floor" => {
                return Operand::integer(result, used.checked_sub(1).map_or(0, |top| 1 << top));
            }
            "stdc_bit_ceil" if let Some(power) = bits.checked_next_power_of_two() => {
                return Operand::integer(result, power as i128);
            }
            _ => return Operand::opaque(result),
        };
        Operand::integer(result, value.into())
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
