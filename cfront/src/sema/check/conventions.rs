//! x86's calling conventions, which are part of a function's type.

use super::attribute_rules::Special;
use super::attributes::Attributes;
use super::pass::Pass;
use crate::ast::{Attribute, Id};
use crate::sema::model::types::{Convention, Form, Type};
use crate::toolchain::options::Feature;
use crate::toolchain::target::Family;

impl Pass<'_> {
    /// Obeys an attribute such as `stdcall`. One that means nothing on this target is passed over.
    #[cold]
    pub fn convention(&mut self, id: Id<Attribute>, word: &str, found: &mut Attributes) {
        if self.target.family != Family::X86 || !self.allows(Feature::CONVENTIONS) {
            return;
        }
        let is_i386 = self.target.word_size == 4;
        let convention = match (word, is_i386) {
            ("ms_abi", false) if !self.target.is_windows() => Convention::Microsoft,
            ("sysv_abi", false) if self.target.is_windows() => Convention::SystemV,
            ("ms_abi" | "sysv_abi", false) | ("cdecl", true) => Convention::Usual,
            ("stdcall", true) => Convention::Stdcall,
            ("fastcall", true) => Convention::Fastcall,
            ("thiscall", true) => Convention::Thiscall,
            ("regparm", true) => {
                found.special |= Special::REGPARM;
                found.convention
            }
            _ => return,
        };
        let usual = if is_i386 {
            "cdecl"
        } else if self.target.is_windows() {
            "ms_abi"
        } else {
            "sysv_abi"
        };
        if found.convention != Convention::Unstated && found.convention != convention {
            report!(
                self,
                id,
                ClashingAttributes { first: found.convention.attribute().unwrap_or(usual), second: word }
            );
        } else if convention == Convention::Fastcall && found.special.contains(Special::REGPARM) {
            report!(self, id, ClashingAttributes { first: "fastcall", second: "regparm" });
        }
        found.convention = convention;
    }

    /// Gives a convention to the function that a type is, or leads to.
    #[inline]
    pub fn with_convention(&mut self, ty: Type, convention: Convention) -> Type {
        if convention == Convention::Unstated {
            return ty;
        }
        // On i386, the caller of a variadic function always clears the stack.
        let function = self.types.signature(self.types.pointee(ty).unwrap_or(ty));
        if self.target.word_size == 4 && function.is_some_and(|it| it.form == Form::Variadic) {
            return ty;
        }
        self.types.with_convention(ty, convention)
    }

    /// The type of a further declaration of a function. If it names no convention, most compilers keep the earlier one.
    #[inline]
    pub fn with_earlier_convention(&mut self, new: Type, old: Type) -> Type {
        match self.types.signature(new).zip(self.types.signature(old)) {
            Some((later, earlier))
                if later.convention == Convention::Unstated
                    && !self.allows(Feature::REDECLARED_CONVENTIONS) =>
            {
                self.with_convention(new, earlier.convention)
            }
            _ => new,
        }
    }
}
