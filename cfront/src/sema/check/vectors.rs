//! Vector types, and the names that clang gives their lanes.

use super::pass::Pass;
use crate::ast::{Attribute, Id, Name, TokenRange};
use crate::sema::constants::operand::{Known, Marks, Operand};
use crate::sema::model::types::{Type, TypeKind};

/// How an attribute gives the size of a vector.
#[derive(Clone, Copy, Debug)]
pub(in crate::sema) enum VectorSize {
    Bytes(u32),
    Lanes(u32),
    /// `ext_vector_type`.
    NamedLanes(u32),
}

/// How many lanes of a vector of `count` a name such as `xy`, `s07` or `hi` selects.
fn selected_lanes(name: &str, count: u32) -> Option<u32> {
    if matches!(name, "lo" | "hi" | "even" | "odd") {
        return Some(count.div_ceil(2));
    }
    let (letters, alphabets): (_, &[&str]) = match name.strip_prefix(['s', 'S']) {
        Some(digits) => (digits.to_lowercase(), &["0123456789abcdef"]),
        None => (name.to_string(), &["xyzw", "rgba"]),
    };
    let spells = |alphabet: &&str| {
        letters.chars().all(|it| alphabet.find(it).is_some_and(|lane| lane < count as usize))
    };
    (!letters.is_empty() && alphabets.iter().any(spells)).then_some(letters.len() as u32)
}

impl Pass<'_> {
    pub fn vector_type(&mut self, element: Type, size: VectorSize, attribute: Id<Attribute>) -> Type {
        let is_lane = self.types.is_real(element) && self.types.kind(element) != self.types.kind(Type::BOOL);
        let lane = self.types.size(element).unwrap_or(1) as u32;
        let size = match size {
            VectorSize::NamedLanes(count @ 1..) if self.types.is_real(element) => {
                return self.types.extended_vector(element, count);
            }
            VectorSize::NamedLanes(count) | VectorSize::Lanes(count) => count.saturating_mul(lane),
            VectorSize::Bytes(size) => size,
        };
        if is_lane && size.is_multiple_of(lane) && (size / lane).is_power_of_two() {
            return self.types.vector(element, size / lane);
        }
        report!(self, attribute, InvalidVector { size, ty: element });
        Type::ERROR
    }

    /// A scalar beside a vector is repeated in each lane, which must hold it.
    #[cold]
    pub fn check_spread_scalar(&mut self, left: &Operand, right: &Operand, at: TokenRange) {
        let (vector, scalar) =
            if self.types.is_vector(left.ty) { (left.ty, right) } else { (right.ty, left) };
        let TypeKind::Vector(lane, _) = self.types.kind(vector) else { return };
        if self.types.is_extended_vector(vector) || !self.types.is_real(scalar.ty) {
            return;
        }
        let is_wider = self.types.size(scalar.ty) > self.types.size(lane);
        let is_lossy = match (self.types.is_integer(lane), scalar.known) {
            (false, Known::Float) => {
                self.converted(*scalar, lane).as_float() != scalar.as_float() && is_wider
            }
            (_, Known::Integer | Known::Opaque | Known::Float) => false,
            // The significand of a floating lane is narrower than the lane.
            (false, _) if self.types.is_integer(scalar.ty) => {
                self.types.size(scalar.ty) >= self.types.size(lane)
            }
            _ => is_wider && self.types.is_integer(lane) == self.types.is_integer(scalar.ty),
        };
        if is_lossy {
            report!(self, at, LossyScalar { scalar: scalar.ty, vector });
        }
    }

    /// `vector.name`, for a vector with `ext_vector_type`.
    #[cold]
    pub fn lanes(&mut self, vector: Operand, name: Name) -> Operand {
        let TypeKind::Vector(element, count) = self.types.kind(vector.ty) else { return Operand::ERROR };
        let ty = match selected_lanes(self.text(name), count) {
            Some(1) => element,
            Some(count) => self.types.extended_vector(element, count),
            None => {
                report!(self, name, NoMember { ty: vector.ty, name });
                return Operand::ERROR;
            }
        };
        Operand::of(ty.with(vector.ty.qualifiers())).marked(vector.marks & Marks::LVALUE)
    }
}
