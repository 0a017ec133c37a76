//! The attributes that bear on types, layout or diagnostics. All others are accepted.

use super::attribute_rules::Special;
use super::pass::Pass;
use super::vectors::VectorSize;
use crate::ast::{Attribute, Expr, ExprKind, Id, List, Name};
use crate::lex::TokenKind;
use crate::sema::model::observation::Observation;
use crate::sema::model::scope::{Family, Format, Traits};
use crate::sema::model::types::{Convention, Floating, Form, Type, TypeKind};
use crate::toolchain::attributes::{Shape, gnu_shape, standard_shape, without_underscores};
use crate::toolchain::options::Feature;
use crate::toolchain::target::System;

/// What the attributes of one declaration or type say together.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::sema) struct Attributes {
    /// 0 for none.
    pub align: u32,
    pub vector_size: Option<(VectorSize, Id<Attribute>)>,
    /// `align` is from a `__declspec`, so it belongs to a struct that is defined after it.
    pub has_declspec_align: bool,
    pub mode: Option<Name>,
    pub traits: Traits,
    /// The name of the specifiers' type, if that is unavailable.
    pub unavailable_type: Option<Name>,
    pub format: Option<Format>,
    pub packed: bool,
    pub transparent: bool,
    pub gnu_inline: bool,
    pub special: Special,
    pub convention: Convention,
    /// The arguments of the attributes with these names.
    pub counted_by: Option<Name>,
    pub cleanup: Option<Id<Expr>>,
    pub format_arg: Option<u8>,
    /// `ms_struct` or `gcc_struct`.
    pub microsoft_layout: Option<bool>,
}

impl Pass<'_> {
    #[inline]
    pub fn attributes(&mut self, list: List<Attribute>, found: &mut Attributes) {
        if !list.is_empty() {
            self.tree.list(list).for_each(|id| self.attribute(id, found));
        }
    }

    fn attribute(&mut self, id: Id<Attribute>, found: &mut Attributes) {
        let Attribute { name, arguments, is_standard, is_microsoft, .. } = self.tree[id];
        let spelled = self.spelling(name.position);
        let word = match without_underscores(spelled) {
            "align" if is_microsoft => "aligned",
            _ if self.tokens[name.position as usize].kind == TokenKind::Convention => {
                spelled.trim_matches('_')
            }
            word if is_microsoft && !matches!(word, "noreturn" | "deprecated") => return,
            word => word,
        };
        if is_standard && !self.admits_standard(id, word) {
            return;
        }
        let shape = if is_standard { standard_shape(word) } else { gnu_shape(word) };
        let is_clang = self.allows(Feature::CLANG);
        match shape {
            None if is_clang && !is_standard && matches!(word, "nodiscard" | "maybe_unused") => return,
            None if is_clang && word != "_Noreturn" => return self.clang_attribute(id, word, found),
            None if standard_shape(word).is_some() => return,
            // clang takes a replacement after the message.
            Some(_) if is_clang && !is_standard && word == "deprecated" => {}
            Some(shape) if !self.has_shape(id, word, shape) => return,
            _ => {}
        }
        let mut arguments = self.tree.list(arguments);
        match word {
            "aligned" => {
                let align = arguments
                    .next()
                    .map_or(self.target.largest_align.into(), |value| self.requested_alignment(value));
                found.align = found.align.max(align);
                found.has_declspec_align |= is_microsoft;
            }
            "vector_size" => {
                let size =
                    arguments.next().and_then(|size| self.integer_constant(size, "the size of a vector"));
                found.vector_size =
                    size.map(|size| (VectorSize::Bytes(u32::try_from(size.bits).unwrap_or(0)), id));
            }
            "mode" => found.mode = arguments.next().and_then(|mode| self.word(mode)),
            "format" => found.format = self.format_attribute(arguments).or(found.format),
            "weak" => found.special |= Special::WEAK,
            "section" => found.special |= Special::SECTION,
            "interrupt" => found.special |= Special::INTERRUPT,
            "visibility" => self.visibility(id, found),
            "counted_by" => found.counted_by = arguments.next().and_then(|member| self.word(member)),
            "format_arg" => {
                let number = arguments.next().and_then(|number| self.value(number).as_integer());
                found.format_arg = number.and_then(|number| u8::try_from(number).ok());
            }
            "ms_abi" | "sysv_abi" | "cdecl" | "stdcall" | "fastcall" | "thiscall" | "regparm" => {
                self.convention(id, word, found)
            }
            "packed" => found.packed = true,
            "transparent_union" => found.transparent = true,
            "gnu_inline" => found.gnu_inline = true,
            "ms_struct" => found.microsoft_layout = Some(true),
            "gcc_struct" => found.microsoft_layout = Some(false),
            "noreturn" | "_Noreturn" => found.traits |= Traits::NORETURN,
            "deprecated" => found.traits |= Traits::DEPRECATED,
            "unavailable" if self.knows_attribute(word) => found.traits |= Traits::UNAVAILABLE,
            "unused" | "maybe_unused" | "used" | "constructor" | "destructor" => {
                found.traits |= Traits::MENTIONED
            }
            "alias" | "ifunc" | "weakref" => {
                found.traits |= Traits::MENTIONED | Traits::ALIAS;
                found.special |= if word == "weakref" { Special::WEAKREF } else { Special::ALIAS };
                if let Some(Expr { kind: ExprKind::String, range }) = arguments.next().map(|id| self.tree[id])
                {
                    let entities = self.scopes.entities.len() as u32;
                    self.facts.observations.push(Observation::Alias { target: range.start, entities });
                }
            }
            "cleanup" => {
                found.traits |= Traits::MENTIONED;
                for function in arguments {
                    found.cleanup = Some(function);
                    let ty = self.expression(function).ty;
                    let fits = self.types.signature(ty).is_some_and(|it| match it.form {
                        Form::Prototype | Form::Variadic => it.count == 1,
                        _ => true,
                    });
                    if !ty.is_error() && (!fits || self.word(function).is_none()) {
                        report!(
                            self,
                            id,
                            AttributeArguments {
                                name: word,
                                wanted: "the name of a function with one parameter"
                            }
                        );
                    }
                }
            }
            _ => {
                for argument in arguments {
                    // A lone word, such as `read_only`, need not be declared.
                    if self.word(argument).is_none()
                        || matches!(shape, Some(Shape::Values(..))) && self.knows_attribute(word)
                    {
                        self.unevaluated_if(true, argument, Self::expression);
                    }
                }
            }
        }
    }

    /// The arguments of most of these are not expressions, or name parameters, so they are not checked.
    fn clang_attribute(&mut self, id: Id<Attribute>, word: &str, found: &mut Attributes) {
        let mut arguments = self.tree.list(self.tree[id].arguments);
        match word {
            "blocks" => found.traits |= Traits::SHARED,
            "overloadable" => found.traits |= Traits::OVERLOADED,
            "ext_vector_type" | "neon_vector_type" | "neon_polyvector_type" => {
                let count = arguments.next().and_then(|it| self.integer_constant(it, "the size of a vector"));
                let count = count.and_then(|count| u16::try_from(count.bits).ok()).map_or(0, u32::from);
                let size = if word == "ext_vector_type" { VectorSize::NamedLanes } else { VectorSize::Lanes };
                found.vector_size = Some((size(count), id));
            }
            "availability" if self.target.system == System::MacOs => {
                let mut words = arguments.filter_map(|id| self.word(id)).map(|name| self.text(name));
                if matches!(words.next(), Some("macos" | "macosx")) && words.any(|word| word == "unavailable")
                {
                    found.traits |= Traits::UNAVAILABLE;
                }
            }
            _ => {}
        }
    }

    /// Reports the use of something that is deprecated or unavailable. Returns whether that is shown.
    #[cold]
    pub fn discouraged(&mut self, name: Name, traits: Traits) -> bool {
        if traits.contains(Traits::UNAVAILABLE) {
            reported!(self, name, Unavailable { name })
        } else {
            reported!(self, name, Deprecated { name })
        }
    }

    /// Only what is itself unavailable may have an unavailable type.
    #[inline]
    pub fn check_type_use(&mut self, declared: &Attributes) {
        if let Some(name) = declared.unavailable_type
            && !declared.traits.contains(Traits::UNAVAILABLE)
        {
            report!(self, name, Unavailable { name });
        }
    }

    pub(super) fn word(&self, argument: Id<Expr>) -> Option<Name> {
        if let ExprKind::Identifier(name) = self.tree[argument].kind { Some(name) } else { None }
    }

    fn format_attribute(&mut self, mut arguments: impl Iterator<Item = Id<Expr>>) -> Option<Format> {
        let first = arguments.next()?;
        let Some(family) = self.word(first) else {
            report!(
                self,
                first,
                AttributeArguments { name: "format", wanted: "a name such as `printf` first" }
            );
            return None;
        };
        let family = match without_underscores(self.text(family)) {
            "printf" | "gnu_printf" => Family::Printf,
            "scanf" | "gnu_scanf" => Family::Scanf,
            _ => return None,
        };
        let mut number = || u8::try_from(self.value(arguments.next()?).as_integer()?).ok();
        Some(Format { family, string: number().filter(|&string| string > 0)?, first: number()? })
    }

    /// 6.7.5p3. Returns 0 for none.
    pub fn requested_alignment(&mut self, id: Id<Expr>) -> u32 {
        let Some(value) = self.integer_constant(id, "an alignment") else { return 0 };
        match u32::try_from(value.bits) {
            Ok(align @ ..=0x1000_0000) if align == 0 || align.is_power_of_two() => align,
            _ => {
                report!(self, id, InvalidAlignment { value: value.bits });
                0
            }
        }
    }

    /// The specifiers' type as `mode` and `vector_size` change it. It uses those attributes up.
    #[inline]
    pub fn attributed_type(&mut self, mut ty: Type, attributes: &mut Attributes) -> Type {
        if let Some(mode) = attributes.mode.take() {
            match self.type_of_mode(ty, mode) {
                Some(changed) => ty = changed.with(ty.qualifiers()),
                None => self.check_mode_class(ty, mode),
            }
        }
        match attributes.vector_size.take() {
            Some((size, attribute)) => self.vector_type(ty, size, attribute),
            None => ty,
        }
    }

    /// An integer mode does not suit a floating type, nor the reverse. Targets have many other modes.
    #[cold]
    fn check_mode_class(&mut self, ty: Type, mode: Name) {
        let is_wrong = match without_underscores(self.text(mode)) {
            _ if self.types.is_record(ty) => true,
            "SF" | "DF" | "XF" | "TF" => self.types.is_integer(ty),
            name if self.integer_mode_size(name).is_some() => {
                matches!(self.types.kind(ty), TypeKind::Floating(_))
            }
            // The last letter of a mode gives its class.
            name => name.len() == 2 && !name.ends_with(['I', 'F', 'C', 'D', 'Q', 'A']),
        };
        if is_wrong {
            report!(self, mode, InvalidMode { name: mode, ty });
        }
    }

    /// The type of a machine mode such as `SI` or `V4SF`, if it is of the same class as `ty`.
    fn type_of_mode(&mut self, ty: Type, mode: Name) -> Option<Type> {
        let mode = without_underscores(self.text(mode));
        let lane = mode.strip_prefix('V').unwrap_or(mode).trim_start_matches(|c: char| c.is_ascii_digit());
        let count = mode.strip_prefix('V').and_then(|rest| rest[..rest.len() - lane.len()].parse().ok());
        let scalar = if let Some(kind) = self.types.integer(ty) {
            let sized = self.types.integer_of_size(self.integer_mode_size(lane)?)?;
            if self.types.is_signed(kind) { sized.ty() } else { sized.unsigned().ty() }
        } else {
            let real = match lane {
                "BF" | "BC" => Floating::BFloat16,
                "HF" | "HC" => Floating::Float16,
                "SF" | "SC" => Floating::Float,
                "DF" | "DC" => Floating::Double,
                "TF" | "TC" if self.target.long_double_precision != 113 => Floating::Float128,
                "XF" | "XC" | "TF" | "TC" => Floating::LongDouble,
                _ => return None,
            };
            match self.types.kind(ty) {
                TypeKind::Complex(_) => self.types.complex(real.ty()),
                TypeKind::Floating(_) => real.ty(),
                _ => return None,
            }
        };
        Some(count.map_or(scalar, |count| self.types.vector(scalar, count)))
    }

    fn integer_mode_size(&self, mode: &str) -> Option<u64> {
        Some(match mode {
            "QI" | "byte" => 1,
            "HI" => 2,
            "SI" => 4,
            "DI" => 8,
            "TI" => 16,
            "PSI" => 3,
            "word" | "unwind_word" => self.target.word_size.into(),
            "pointer" => self.target.pointer_size.into(),
            _ => return None,
        })
    }

    /// The size that `mode` asks of an enum.
    pub fn mode_size(&self, attributes: &Attributes) -> Option<u64> {
        self.integer_mode_size(without_underscores(self.text(attributes.mode?)))
    }
}
