//! Where the members of a struct or union lie, as gcc decides it for each target. clang agrees, except on Windows.

use super::microsoft_layout;
use super::types::{Field, Tag, TypeKind, Types};
use crate::toolchain::target::{System, Target};

/// A member before it has a place.
#[derive(Clone, Copy, Debug)]
pub(in crate::sema) struct Member {
    pub field: Field,
    /// The alignment that it asks for, or 0.
    pub requested: u32,
    pub packed: bool,
}

/// What holds for the whole struct or union.
#[derive(Clone, Copy, Debug)]
pub(in crate::sema) struct Rules {
    pub is_union: bool,
    pub packed: bool,
    /// From `#pragma pack`, or else from `-fpack-struct=n`.
    pub cap: Option<u8>,
    /// From the flag alone. Unlike the pragma, it binds bit-fields of width 0 too.
    pub initial_cap: Option<u8>,
    /// The alignment that it asks for, or 0.
    pub requested: u32,
    pub microsoft: bool,
}

/// Offsets and sizes here are in bits, and alignments in bytes.
struct Layout<'a> {
    types: &'a Types,
    target: &'a Target,
    rules: Rules,
    next: u128,
    align: u32,
    /// In Microsoft's layout, the size and the end of the unit that the last bit-field is in.
    unit: Option<(u128, u128)>,
}

/// Sets each field's offset and alignment. Returns the size and the alignment of the whole.
pub(in crate::sema) fn place(
    members: &mut [Member],
    rules: Rules,
    types: &Types,
    target: &Target,
) -> (u128, u32) {
    if rules.microsoft && !target.is_like_gcc {
        return microsoft_layout::place(members, rules, types, target);
    }
    let mut layout = Layout { types, target, rules, next: 0, align: rules.requested.max(1), unit: None };
    let mut end = 0;
    for member in members {
        if rules.is_union {
            layout.next = 0;
            layout.unit = None;
        }
        member.packed |= rules.packed;
        let size = 8 * u128::from(types.size(member.field.ty).unwrap_or(0));
        match member.field.width {
            None => layout.align_plain(member),
            Some(width) if rules.microsoft => layout.align_microsoft(member, width.into(), size),
            Some(width) => layout.align_bit_field(member, width.into(), size),
        }
        member.field.offset = (layout.next / 8) as u64;
        member.field.bit = (layout.next % 8) as u8;
        layout.next += member.field.width.map_or(size, u128::from);
        let member_end = match layout.unit {
            Some((_, unit_end)) if !rules.is_union => unit_end,
            _ => layout.next,
        };
        end = end.max(member_end);
    }
    (end.next_multiple_of(8 * u128::from(layout.align)) / 8, layout.align)
}

/// Works out what, besides its members' places, decides how a struct or union is aligned.
pub(in crate::sema) fn note_alignment(
    tag: &mut Tag,
    members: &[Member],
    rules: Rules,
    types: &Types,
    target: &Target,
) {
    let is_by_user = |member: &Member| {
        let Field { ty, width, .. } = member.field;
        let is_heeded = member.packed
            || width.is_some_and(|width| width > 0)
            || member.requested >= types.preferred_align(ty);
        member.requested != 0 && is_heeded
            || types.is_aligned_by_user(ty)
                && (width == Some(0) && !rules.microsoft || !member.field.is_padding())
    };
    tag.aligned_by_user = rules.requested != 0 || members.iter().any(is_by_user);
    if target.system == System::Msvc {
        let required = members.iter().filter(|member| member.field.width.is_none());
        let required =
            required.map(|member| member.requested.max(types.required_align(member.field.ty))).max();
        tag.required_align = if rules.requested == 0 { required.unwrap_or(0) } else { tag.align };
    }
    if (tag.size, tag.align, tag.aligned_by_user) == (Some(8), 8, false) && target.is_like_gcc {
        let is_scalar = |member: &Member| match types.kind(member.field.ty) {
            TypeKind::Vector(..) => types.align(member.field.ty) < 8,
            TypeKind::Complex(_) if member.field.align == 8 => rules.is_union,
            _ => types.size(member.field.ty).is_some_and(|size| size == 0 || size.is_power_of_two()),
        };
        if !rules.microsoft && members.iter().all(is_scalar) {
            tag.is_wide_scalar = true;
            tag.align = target.scalar_align(8);
        }
    }
}

impl Layout<'_> {
    fn capped(&self, align: u32) -> u32 {
        align.min(self.rules.cap.map_or(u32::MAX, u32::from))
    }

    fn round_up(&mut self, align: u32) {
        self.next = self.next.next_multiple_of((8 * u128::from(align)).max(1));
    }

    fn close_unit(&mut self) {
        if let Some((_, unit_end)) = self.unit.take() {
            self.next = unit_end;
        }
    }

    fn natural(&self, member: &Member) -> u32 {
        if self.rules.microsoft {
            self.types.preferred_align(member.field.ty)
        } else {
            self.types.align(member.field.ty)
        }
    }

    fn align_plain(&mut self, member: &mut Member) {
        let align = self.capped(member.requested.max(if member.packed { 1 } else { self.natural(member) }));
        self.close_unit();
        self.round_up(align);
        member.field.align = align;
        self.align = self.align.max(align);
    }

    /// A bit-field that is as wide as an integer, and lies where that could, is aligned as that
    /// integer. For any other, this is 0.
    fn whole_integer_align(&self, member: &Member, width: u128) -> u32 {
        let is_whole =
            width >= 8 && width.is_power_of_two() && self.next.is_multiple_of(width) && !member.packed;
        match (is_whole, member.requested) {
            (false, _) => 0,
            (true, 0) => self.capped(self.target.scalar_align((width / 8) as u8)),
            (true, _) => self.capped((width / 8) as u32),
        }
    }

    /// System V: a bit-field goes at the next free bit, unless it would then lie in more aligned
    /// units than an object of its type does.
    fn align_bit_field(&mut self, member: &Member, width: u128, size: u128) {
        let natural = self.natural(member);
        let requested = self.capped(member.requested);
        let unit = 8 * u128::from(natural);
        let whole = self.whole_integer_align(member, width);
        let boundary = natural.max(member.requested).min(self.rules.initial_cap.map_or(u32::MAX, u32::from));
        self.round_up(if width == 0 { boundary } else { requested });
        let may_straddle = whole != 0 || member.packed || self.rules.cap.is_some();
        if !may_straddle && (self.next % unit + width).div_ceil(unit) > size / unit {
            self.round_up(natural);
        }
        if !member.field.is_padding() || self.target.padding_bit_fields_align {
            let own = match self.rules.cap {
                _ if width == 0 => natural,
                None if member.packed => 1,
                _ => self.capped(natural),
            };
            self.align = self.align.max(own).max(requested).max(whole);
        }
    }

    /// Microsoft: bit-fields share a unit only if their types have the same size.
    fn align_microsoft(&mut self, member: &Member, width: u128, size: u128) {
        let align = self.capped(member.requested.max(if member.packed { 1 } else { self.natural(member) }));
        let follows_bit_field = self.unit.is_some();
        if width != 0 && !member.packed {
            self.align = self.align.max(align).max(self.whole_integer_align(member, width));
        } else if width == 0 && follows_bit_field {
            self.align = self.align.max(self.capped(self.natural(member).max(member.requested)));
        }
        if width != 0 && self.unit.is_some_and(|(unit, end)| unit == size && self.next + width <= end) {
            return;
        }
        let is_same_size = self.unit.is_some_and(|(unit_size, _)| unit_size == size);
        self.close_unit();
        let starts_run = !is_same_size && (width != 0 || follows_bit_field);
        self.round_up(if starts_run { align } else { self.capped(member.requested) });
        self.unit = (width != 0).then_some((size, self.next + size));
    }
}
