//! Writes Rust declarations for a C header: `bindings HEADER [FLAGS] > header.rs`.

#[cfg(test)]
mod test;

use std::collections::HashSet;

use cfront::{Entity, EntityKind, Linkage, Macro, Options, Type, TypeKind, Unit, Value};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args_os().skip(1);
    let path = arguments.next().ok_or("usage: bindings HEADER [FLAGS]")?;
    print!("{}", bindings(&Unit::from_path(path, &Options::from_flags(arguments)?)?));
    Ok(())
}

fn bindings(unit: &Unit) -> String {
    let mut records = Records::default();
    let mut seen = HashSet::new();
    let mut text = String::from("#![allow(nonstandard_style)]\n");
    let entities = unit.nodes().filter(|node| node.is_in_main_file()).filter_map(|node| node.entity());
    for entity in entities.filter(|entity| seen.insert(entity.identity().to_string())) {
        text.extend(records.item(entity));
    }
    for definition in unit.macros().filter(|it| it.place.is_in_main_file() && seen.insert(it.name.into())) {
        text.extend(records.constant(&definition));
    }
    // Defining one record may name others.
    let mut defined = 0;
    while let Some(&record) = records.0.get(defined) {
        text.extend(records.definition(record));
        defined += 1;
    }
    text
}

fn doc(comment: Option<String>) -> String {
    comment.iter().flat_map(|text| text.lines()).flat_map(|line| ["/// ", line, "\n"]).collect()
}

/// The structs and unions that the Rust has named so far.
#[derive(Default)]
struct Records<'u>(Vec<Entity<'u>>);

impl<'u> Records<'u> {
    fn item(&mut self, entity: Entity<'u>) -> Option<String> {
        let ty = entity.ty()?;
        let doc = doc(entity.documentation());
        let rust = self.rust(ty);
        let is_linked = entity.linkage() == Some(Linkage::External);
        let item = match entity.kind() {
            EntityKind::Function if is_linked => format!("fn r#{entity}{}", self.signature(ty)?),
            EntityKind::Variable if is_linked => format!("static mut r#{entity}: {rust}"),
            EntityKind::Typedef => format!("type r#{entity} = {rust}"),
            EntityKind::Enumerator => format!("const r#{entity}: {rust} = {}", entity.value()?),
            _ => return None,
        };
        let item = format!("{doc}pub {item};\n");
        Some(if is_linked { format!("unsafe extern \"C\" {{\n{item}}}\n") } else { item })
    }

    fn constant(&mut self, definition: &Macro<'u>) -> Option<String> {
        let ty = definition.ty().filter(|ty| !matches!(ty.kind(), TypeKind::Pointer { .. }))?;
        let (ty, value) = match definition.value()? {
            Value::Integer(value) => (self.rust(ty), value.to_string()),
            Value::Floating(value) if value.is_finite() => ("f64".into(), format!("{value:?}")),
            Value::String(bytes) => ("&[u8]".into(), format!("b\"{}\\0\"", bytes.escape_ascii())),
            _ => return None,
        };
        Some(format!("{}pub const r#{}: {ty} = {value};\n", doc(definition.documentation()), definition.name))
    }

    /// A record with bit-fields or packing becomes bytes of the right size.
    fn definition(&mut self, record: Entity<'u>) -> Option<String> {
        let ty = record.ty()?;
        let name = self.rust(ty);
        let size = ty.size().unwrap_or(0);
        let align = ty.alignment().unwrap_or(1);
        let is_moved =
            |it: Entity| it.ty().and_then(Type::alignment).is_some_and(|own| Some(own) != it.alignment());
        let is_opaque =
            ty.members().len() == 0 || ty.members().any(|it| it.bit_width().is_some() || is_moved(it));
        let mut fields = if is_opaque { format!("_bytes: [u8; {size}],\n") } else { String::new() };
        let mut checks =
            format!("assert!(size_of::<{name}>() == {size} && align_of::<{name}>() == {align});\n");
        let members = if is_opaque { Vec::new() } else { Vec::from_iter(ty.members()) };
        for (index, member) in members.into_iter().enumerate() {
            let field = member.name().map_or(format!("unnamed{index}"), |name| format!("r#{name}"));
            fields += &format!("{}pub {field}: {},\n", doc(member.documentation()), self.rust(member.ty()?));
            checks += &format!("assert!(core::mem::offset_of!({name}, {field}) == {});\n", member.offset()?);
        }
        let keyword = if matches!(ty.kind(), TypeKind::Union { .. }) { "union" } else { "struct" };
        let head =
            format!("{}#[repr(C, align({align}))]\n#[derive(Clone, Copy)]", doc(record.documentation()));
        Some(format!("{head}\npub {keyword} {name} {{\n{fields}}}\nconst _: () = {{\n{checks}}};\n"))
    }

    fn signature(&mut self, function: Type<'u>) -> Option<String> {
        let TypeKind::Function { result, parameters, variadic, .. } = function.kind() else { return None };
        let mut list: Vec<_> = parameters.into_iter().map(|ty| format!("_: {}", self.rust(ty))).collect();
        list.extend(variadic.then(|| "...".into()));
        let result = if matches!(result.kind(), TypeKind::Void) { "()".into() } else { self.rust(result) };
        Some(format!("({}) -> {result}", list.join(", ")))
    }

    fn rust(&mut self, ty: Type<'u>) -> String {
        let size = ty.size().unwrap_or(0);
        let align = ty.alignment().unwrap_or(1);
        match ty.kind() {
            TypeKind::Void | TypeKind::Function { .. } => "core::ffi::c_void".into(),
            TypeKind::Integer { signed: true, .. } => format!("i{}", 8 * size),
            TypeKind::Integer { .. } | TypeKind::Bool => format!("u{}", 8 * size),
            TypeKind::Floating { .. } if size == 4 || size == 8 => format!("f{}", 8 * size),
            TypeKind::Enum { underlying, .. } => self.rust(underlying),
            TypeKind::Pointer { pointee, .. } => match self.signature(pointee) {
                Some(signature) => format!("Option<unsafe extern \"C\" fn{signature}>"),
                None if pointee.is_const() => format!("*const {}", self.rust(pointee)),
                None => format!("*mut {}", self.rust(pointee)),
            },
            TypeKind::Array { element, length, .. } => {
                format!("[{}; {}]", self.rust(element), length.unwrap_or(0))
            }
            TypeKind::Struct { tag, .. } | TypeKind::Union { tag, .. } => {
                let index = self.0.iter().position(|&known| known == tag).unwrap_or(self.0.len());
                self.0.extend((index == self.0.len()).then_some(tag));
                tag.name().map_or(format!("record{index}"), |name| format!("record_{name}"))
            }
            _ => format!("[u{}; {}]", 8 * align, size / align),
        }
    }
}
