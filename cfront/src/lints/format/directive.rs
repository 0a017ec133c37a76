//! Reads one conversion specification, and tells the type of argument that it wants.

use crate::lints::prelude::*;
use crate::sema::model::scope::Family;
use crate::sema::model::types::{Floating, Types};

/// One conversion specification.
#[derive(Default)]
pub(super) struct Directive<'a> {
    pub text: &'a [u8],
    /// How many `int`s its width and precision take.
    pub stars: usize,
    /// `%*d` in `scanf`.
    pub suppressed: bool,
    /// `%ms` in `scanf`.
    pub allocates: bool,
    /// `%1$d`.
    pub numbered: bool,
    /// Its flags, width and precision.
    pub modifiers: &'a [u8],
    pub length: &'a [u8],
    pub conversion: Option<u8>,
}

impl Directive<'_> {
    /// Reads the directive at the start of `text`, which is a `%`.
    pub fn read(text: &[u8], family: Family, is_windows: bool) -> Directive<'_> {
        let mut found = Directive::default();
        let modifiers: &[u8] =
            if family == Family::Printf { b"-+ #'I0123456789.*$" } else { b"*'I0123456789$m" };
        let mut end = 1 + text[1..].iter().take_while(|byte| modifiers.contains(byte)).count();
        // On Windows `I`, `I32` and `I64` are lengths. Elsewhere `I` is a flag.
        let microsoft =
            [&b"I64"[..], b"I32", b"I"].into_iter().find(|it| is_windows && text[..end].ends_with(it));
        // No flag follows the width or the precision.
        let width = text[..end].iter().rposition(|&byte| byte == b'$').unwrap_or(0) + 1;
        let width = (width..end).find(|&at| b"123456789.*".contains(&text[at])).unwrap_or(end);
        end =
            (width..end).find(|&at| family == Family::Printf && b"-+ #'".contains(&text[at])).unwrap_or(end);
        found.modifiers = &text[1..end.saturating_sub(microsoft.map_or(0, <[u8]>::len)).max(1)];
        let stars = text[..end].iter().filter(|&&byte| byte == b'*').count();
        (found.stars, found.suppressed) =
            if family == Family::Printf { (stars, false) } else { (0, stars > 0) };
        found.allocates = text[..end].contains(&b'm');
        found.numbered = text[..end].contains(&b'$');
        found.length = &text
            [end..end + text[end..].iter().take(2).take_while(|byte| b"hlLqjzZt".contains(byte)).count()];
        end += found.length.len();
        if found.length.is_empty()
            && let Some(length) = microsoft
        {
            found.length = length;
        }
        found.conversion = text.get(end).copied();
        if found.conversion == Some(b'[') && family == Family::Scanf {
            // A `]` that comes first is a member of the set.
            let first = end + 1 + usize::from(text.get(end + 1) == Some(&b'^'));
            let close = text.iter().skip(first + 1).position(|&byte| byte == b']');
            (end, found.conversion) =
                close.map_or((text.len(), None), |close| (first + 1 + close, Some(b'[')));
        }
        found.text = &text[..text.len().min(end + 1)];
        found
    }

    /// The text for a message.
    pub fn shown(&self) -> String {
        String::from_utf8_lossy(self.text).escape_debug().to_string()
    }

    /// The `1` of `%1$d`.
    pub fn number(&self) -> Option<usize> {
        str::from_utf8(self.modifiers).ok()?.split_once('$')?.0.parse().ok()
    }

    /// `None` if the conversion is not valid.
    pub fn wanted(&self, family: Family, types: &Types) -> Option<Wanted> {
        let is_scanf = family == Family::Scanf;
        let integer = match self.length {
            b"" | b"I32" => Integer::Int,
            b"hh" => Integer::SignedChar,
            b"h" => Integer::Short,
            b"l" => Integer::Long,
            b"ll" | b"q" | b"L" | b"I64" => Integer::LongLong,
            b"j" => types.integer_of_size(8)?,
            b"z" | b"Z" | b"t" | b"I" => types.ptrdiff(),
            _ => return None,
        };
        let (stored, is_pointer) = match (self.conversion?, self.length) {
            (b'd' | b'i', _) => (integer.ty(), is_scanf),
            (b'o' | b'u' | b'x' | b'X' | b'b' | b'B', _) => (integer.unsigned().ty(), is_scanf),
            (b'n', _) => (integer.ty(), true),
            (b'a' | b'A' | b'e' | b'E' | b'f' | b'F' | b'g' | b'G', length) => match length {
                b"" => (Floating::Float.ty(), is_scanf),
                b"l" => (Type::DOUBLE, is_scanf),
                b"L" => (Floating::LongDouble.ty(), is_scanf),
                _ => return None,
            },
            (b'c', b"") => (Type::CHAR, is_scanf),
            (b'c', b"l") | (b'C', b"") if !is_scanf => (Integer::UnsignedInt.ty(), false),
            (b'[', _) if !is_scanf => return None,
            (b's' | b'[', b"") => (Type::CHAR, true),
            (b'c' | b's' | b'[', b"l") | (b'C' | b'S', b"") => (types.wchar().ty(), true),
            (b'p', b"") => (Type::VOID, is_scanf),
            _ => return None,
        };
        let pointers = u8::from(stored == Type::VOID) + u8::from(self.allocates) + u8::from(is_pointer);
        Some(Wanted { basic: if pointers == 0 { types.promoted_argument(stored) } else { stored }, pointers })
    }
}

/// A basic type, behind some pointers.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    basic: Type,
    pointers: u8,
}

impl Wanted {
    pub const INT: Wanted = Wanted { basic: Type::INT, pointers: 0 };

    pub fn quote(self, cx: &Context) -> String {
        let stars = &" ***"[..if self.pointers == 0 { 0 } else { usize::from(self.pointers) + 1 }];
        format!("`{}{stars}`", cx.types.spell(self.basic, cx.unit.names, true))
    }

    /// As in gcc, signedness does not matter, and `%p` takes any pointer.
    pub fn takes(self, given: Type, is_written: bool, types: &Types) -> bool {
        match (self.pointers, types.pointee(given), types.kind(self.basic)) {
            (0, _, TypeKind::Integer(kind)) => {
                types.integer(given).is_some_and(|it| it.unsigned() == kind.unsigned())
            }
            (0, _, kind) => kind == types.kind(given),
            (1, None, TypeKind::Void) => types.kind(given) == TypeKind::NullPointer,
            (_, None, _) => false,
            (_, Some(pointee), _) => self.takes_address_of(pointee, is_written, types),
        }
    }

    /// Whether it takes a pointer to `object`.
    pub fn takes_address_of(self, object: Type, is_written: bool, types: &Types) -> bool {
        match self.pointers {
            0 => false,
            _ if is_written && object.has(Qualifiers::CONST) => false,
            1 if self.basic == Type::VOID => true,
            pointers => Wanted { pointers: pointers - 1, ..self }.takes(object, false, types),
        }
    }
}
