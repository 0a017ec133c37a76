//! The type names that a compiler has without a declaration.

use crate::ast::{Name, TagKind};
use crate::lex::{Names, Symbol};
use crate::sema::model::scope::{Entity, EntityKind, Scopes, Traits};
use crate::sema::model::types::{Floating, Integer, Length, Progress, Type, Types};
use crate::toolchain::options::Options;
use crate::toolchain::target::VaList;

/// Declares the target's type names. Returns the type of `va_list`.
pub(in crate::sema) fn declare(
    types: &mut Types,
    scopes: &mut Scopes,
    names: &Names,
    options: &Options,
) -> Type {
    let target = &options.target;
    let va_list = match target.va_list {
        VaList::CharPointer => types.pointer(Type::CHAR),
        VaList::VoidPointer => types.pointer(Type::VOID),
        VaList::Struct(size) => opaque(types, size, target.pointer_size.into()),
        VaList::ArrayOfStruct(size) => {
            let element = opaque(types, size, target.pointer_size.into());
            types.va_element = Some(types.kind(element));
            types.array(element, Length::Fixed(1))
        }
    };
    let va_list = names.find("__builtin_va_list").map_or(va_list, |alias| types.alias(va_list, alias));
    for (text, symbol) in options.builtin_type_names().filter_map(|text| Some((text, names.find(text)?))) {
        let ty = match text {
            "__builtin_va_list" | "__builtin_sysv_va_list" => va_list,
            "__builtin_ms_va_list" => types.pointer(Type::CHAR),
            "__int128_t" => Integer::Int128.ty(),
            "__uint128_t" => Integer::UnsignedInt128.ty(),
            "__wchar_t" => types.wchar().ty(),
            "__int24" => Integer::Int24.ty(),
            "__uint24" => Integer::UnsignedInt24.ty(),
            "__float80" => Floating::LongDouble.ty(),
            "__float128" => Floating::Float128.ty(),
            "__fp16" => Floating::Float16.ty(),
            "__bf16" => Floating::BFloat16.ty(),
            _ => neon_type(types, &text.to_lowercase()).unwrap_or(Type::ERROR),
        };
        let entity = Entity::new(Name { symbol, position: 0 }, EntityKind::Typedef, ty);
        scopes.declare(Entity { traits: Traits::BUILTIN, ..entity });
    }
    va_list
}

/// A struct whose members are not known.
fn opaque(types: &mut Types, size: u64, align: u32) -> Type {
    let tag = types.new_tag(TagKind::Struct, Name { symbol: Symbol::NONE, position: 0 });
    let tag = types.tags.tags.change(tag);
    tag.size = Some(size);
    tag.align = align;
    tag.progress = Progress::Defined;
    tag.ty
}

/// The type that a name such as `__uint8x16_t`, `__simd64_int8_t` or `__builtin_neon_qi` describes.
fn neon_type(types: &mut Types, name: &str) -> Option<Type> {
    let name = name.trim_start_matches('_').trim_end_matches("_t");
    let (before, last) = name.rsplit_once('_').unwrap_or(("", name));
    let (lane, count) = last.split_once('x').filter(|(lane, _)| !lane.is_empty()).unwrap_or((last, ""));
    let lane = match lane {
        "qi" => "int8",
        "hi" => "int16",
        "si" => "int32",
        "di" => "int64",
        "udi" => "uint64",
        "ti" => "int128",
        "uti" => "uint128",
        "hf" => "float16",
        "bf" => "bfloat16",
        "sf" => "float32",
        "df" => "float64",
        // Groups of three to eight registers.
        "ei" => return Some(opaque(types, 24, 8)),
        "oi" => return Some(opaque(types, 32, 8)),
        "ci" => return Some(opaque(types, 48, 8)),
        "xi" => return Some(opaque(types, 64, 8)),
        _ => lane,
    };
    let class = lane.trim_end_matches(|c: char| c.is_ascii_digit());
    let bits: u32 = lane[class.len()..].parse().ok()?;
    let scalar = match (class, bits) {
        ("float", 16) => Floating::Float16.ty(),
        ("bfloat", 16) => Floating::BFloat16.ty(),
        ("float", 32) => Floating::Float.ty(),
        ("float", _) => Type::DOUBLE,
        ("int", _) => types.integer_of_size((bits / 8).into())?.ty(),
        _ => types.integer_of_size((bits / 8).into())?.unsigned().ty(),
    };
    let total = before.strip_prefix("simd").and_then(|total| total.parse::<u32>().ok());
    Some(
        count
            .parse()
            .ok()
            .or(total.map(|total| total / bits))
            .map_or(scalar, |count| types.vector(scalar, count)),
    )
}
