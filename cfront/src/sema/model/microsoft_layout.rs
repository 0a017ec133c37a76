//! Where members lie for MSVC, and for clang with `-mms-bitfields`. A run of bit-fields whose types have
//! one size shares a unit of that size.

use super::layout::{Member, Rules};
use super::types::Types;
use crate::toolchain::target::{System, Target};

/// The size that MSVC gives a struct or union with nothing in it.
const EMPTY_SIZE: u128 = 4;

/// Sets each field's offset and alignment. Returns the size and the alignment of the whole.
pub(super) fn place(members: &mut [Member], rules: Rules, types: &Types, target: &Target) -> (u128, u32) {
    let is_msvc = target.system == System::Msvc;
    // In bits: the end of the last member, and the size and the free part of the unit that it is in.
    let mut end = 0u128;
    let mut unit = None::<(u128, u128)>;
    let mut whole_align = rules.requested.max(1);
    for member in members {
        let size = 8 * u128::from(types.size(member.field.ty).unwrap_or(0));
        let align = if is_msvc {
            msvc_align(member, rules, types, target)
        } else {
            clang_align(member, rules, types)
        };
        let width = member.field.width.map(u128::from);
        let open = unit.take();
        let free = match open {
            Some((unit_size, free)) if unit_size == size && !rules.is_union => free,
            _ => 0,
        };
        let start = if rules.is_union { 0 } else { end.next_multiple_of(8 * u128::from(align)) };
        let (offset, counts) = match width {
            Some(0) if rules.is_union => {
                end = end.max(if is_msvc { open.map_or(0, |_| size) } else { 8 });
                (0, false)
            }
            Some(0) if open.is_none() => (end, false),
            Some(0) => {
                end = if is_msvc { start } else { (end - free).next_multiple_of(8 * u128::from(align)) };
                (end, true)
            }
            Some(width) if width <= free => {
                unit = Some((size, free - width));
                (end - free, !is_msvc)
            }
            _ => {
                end = end.max(start + size);
                unit = width.map(|width| (size, size - width));
                (start, width.is_none() || !rules.is_union)
            }
        };
        member.field.offset = (offset / 8) as u64;
        member.field.bit = (offset % 8) as u8;
        member.field.align = align;
        whole_align = whole_align.max(if counts { align } else { 1 });
    }
    let size = end.next_multiple_of(8 * u128::from(whole_align)) / 8;
    (if size == 0 && is_msvc { EMPTY_SIZE.max(rules.requested.into()) } else { size }, whole_align)
}

/// Packing does not lower an alignment that was asked for, and a cap above a pointer's size is ignored.
fn msvc_align(member: &Member, rules: Rules, types: &Types, target: &Target) -> u32 {
    let cap = rules.cap.filter(|&cap| cap <= target.pointer_size).map_or(u32::MAX, u32::from);
    let natural = if member.packed || rules.packed { 1 } else { types.align(member.field.ty).min(cap) };
    natural.max(member.requested).max(types.required_align(member.field.ty))
}

/// `packed` has no effect on a bit-field, nor a cap on one of width 0.
fn clang_align(member: &Member, rules: Rules, types: &Types) -> u32 {
    let ty = member.field.ty;
    let cap = rules.cap.map_or(u32::MAX, u32::from);
    match member.field.width {
        None if member.packed || rules.packed => member.requested.clamp(1, cap),
        None => types.preferred_align(ty).max(member.requested).min(cap),
        Some(width) => {
            let align = member.requested.max(types.size(ty).unwrap_or(1) as u32);
            if width == 0 { align } else { align.min(cap) }
        }
    }
}
