//! What is wrong with an attribute: its arguments, or the thing that it is given to.

use super::attributes::Attributes;
use super::conversion::Purpose;
use super::pass::Pass;
use crate::ast::{Attribute, Expr, ExprKind, Id, Name, TagKind};
use crate::sema::constants::operand::Operand;
use crate::sema::model::scope::{Entity, EntityKind, Format, Linkage, Traits};
use crate::sema::model::types::{Form, Tag, Type};
use crate::toolchain::attributes::Shape;
use crate::toolchain::options::Feature;
use crate::toolchain::target::Family;

bitflags::bitflags! {
    /// The attributes that only some declarations may have.
    #[derive(Clone, Copy, Debug, Default)]
    pub(in crate::sema) struct Special: u16 {
        const WEAK = 1;
        const SECTION = 1 << 1;
        /// `alias` or `ifunc`.
        const ALIAS = 1 << 2;
        const WEAKREF = 1 << 3;
        const INTERRUPT = 1 << 4;
        const REGPARM = 1 << 5;
        /// `visibility` with `"default"`, and with another value.
        const VISIBLE = 1 << 6;
        const HIDDEN = 1 << 7;
    }
}

/// "one argument", "one to three arguments" and so on.
fn amount(least: u8, most: u8, noun: &str) -> String {
    let word = |count: u8| ["no", "one", "two", "three"][usize::from(count)];
    let plural = |count: u8| if count == 1 { "" } else { "s" };
    if least == most {
        format!("{} {noun}{}", word(least), plural(least))
    } else if most == u8::MAX {
        format!("at least {} {noun}{}", word(least), plural(least))
    } else if least == 0 {
        format!("at most {} {noun}{}", word(most), plural(most))
    } else {
        format!("{} to {} {noun}s", word(least), word(most))
    }
}

impl Pass<'_> {
    /// Reports unless the arguments have the shape. An attribute that this compiler lacks may have any.
    #[inline]
    pub fn has_shape(&mut self, id: Id<Attribute>, word: &str, shape: Shape) -> bool {
        let Some(wanted) = self.unmet_shape(id, shape) else { return true };
        if self.tree[id].is_standard || self.knows_attribute(word) {
            report!(self, id, AttributeArguments { name: word, wanted: &*wanted });
        }
        false
    }

    /// What the arguments should have been, if they do not have the shape.
    fn unmet_shape(&mut self, id: Id<Attribute>, shape: Shape) -> Option<String> {
        let tree = self.tree;
        let mut arguments = tree.list(tree[id].arguments).map(|id| tree.unparenthesized(id));
        let count = arguments.len();
        let has_count =
            |least: u8, most: u8| count >= least.into() && (count <= most.into() || most == u8::MAX);
        let is_string = |id: Id<Expr>| tree[id].kind == ExprKind::String;
        match shape {
            Shape::Count(least, most) | Shape::Values(least, most) => {
                (!has_count(least, most)).then(|| amount(least, most, "argument"))
            }
            Shape::Strings(least, most) if has_count(least, most) && arguments.all(is_string) => None,
            Shape::Strings(0, 1) => Some("one string, or nothing".into()),
            Shape::Strings(least, most) => Some(amount(least, most, "string")),
            Shape::OneOf(list) => {
                let string = arguments.next().filter(|&only| count == 1 && is_string(only));
                let bytes = string.map(|id| self.context.string_bytes(tree[id].range)).unwrap_or_default();
                if list.split(' ').any(|known| known.as_bytes() == bytes) {
                    return None;
                }
                let (others, last) = list.rsplit_once(' ')?;
                Some(format!("\"{}\" or \"{last}\"", others.replace(' ', "\", \"")))
            }
            Shape::Priority => {
                let value = self.value(arguments.next()?);
                let fits = count == 1 && (value.ty.is_error() || value.as_integer().is_some());
                (!fits).then(|| "one integer, or nothing".into())
            }
        }
    }

    /// Whether this compiler has an attribute. It passes over one that it lacks, whatever its arguments.
    pub fn knows_attribute(&self, word: &str) -> bool {
        self.context.options.dialect.compiler.has_attribute(word)
    }

    pub fn visibility(&mut self, id: Id<Attribute>, found: &mut Attributes) {
        let Some(value) = self.tree.list(self.tree[id].arguments).next() else { return };
        let is_visible = self.spelling(self.tree[value].range.start) == "\"default\"";
        found.special |= if is_visible { Special::VISIBLE } else { Special::HIDDEN };
        if found.special.contains(Special::VISIBLE | Special::HIDDEN) {
            report!(self, id, MisplacedAttribute { name: "visibility", rule: "cannot have two values" });
        }
    }

    /// The rules for the attributes of a variable, function or typedef. `is_extern` is for its own declaration.
    #[cold]
    pub fn check_special_attributes(
        &mut self,
        found: &Attributes,
        id: Id<Entity>,
        name: Name,
        is_extern: bool,
    ) {
        let Entity { kind, traits, linkage, ty, .. } = self.scopes.entities[id];
        let special = found.special;
        if special.contains(Special::WEAK) && linkage == Linkage::Internal && !traits.contains(Traits::INLINE)
        {
            report!(self, name, MisplacedSpecifier { keyword: "weak", subject: "a `static` name" });
        } else if special.contains(Special::WEAK) && linkage == Linkage::None && kind == EntityKind::Variable
        {
            report!(self, name, MisplacedSpecifier { keyword: "weak", subject: "a local variable" });
        }
        if special.contains(Special::SECTION) && !traits.contains(Traits::STATIC_STORAGE) {
            report!(
                self,
                name,
                MisplacedSpecifier { keyword: "section", subject: "something without static storage" }
            );
        }
        if special.contains(Special::WEAKREF) && linkage == Linkage::External {
            report!(self, name, MisplacedAttribute { name: "weakref", rule: "needs a `static` name" });
        }
        let is_definition = kind == EntityKind::Variable && linkage == Linkage::External && !is_extern;
        if special.contains(Special::ALIAS) && is_definition {
            report!(self, name, MisplacedAttribute { name: "alias", rule: "needs `extern` on a variable" });
        }
        if let Some(function) = found.cleanup
            && kind == EntityKind::Variable
        {
            self.check_cleanup(function, ty);
        }
        if found.counted_by.is_some() && self.knows_attribute("counted_by") {
            report!(self, name, MisplacedAttribute { name: "counted_by", rule: "applies only to a member" });
        }
    }

    /// The function gets the address of the variable.
    fn check_cleanup(&mut self, function: Id<Expr>, variable: Type) {
        let signature = self.types.signature(self.facts.type_of(function)).filter(|it| it.is_prototype());
        if let Some(&[parameter]) = signature.map(|it| self.types.parameters(it)) {
            let address = Operand::of(self.types.pointer(variable));
            let assigned = self.facts.assigned.take();
            self.assign(parameter, &address, function, Purpose::Argument(1, function));
            self.facts.assigned = assigned;
        }
    }

    /// The rules that attributes have for the type of their function.
    #[inline]
    pub fn check_function_attributes(&mut self, found: &Attributes, function: Type, name: Name) {
        if let Some(format) = found.format {
            self.check_format_attribute(format, function, name);
        }
        if let Some(number) = found.format_arg {
            self.check_format_argument(number, function, name);
        }
        if found.special.contains(Special::INTERRUPT) && self.target.family == Family::X86 {
            self.check_interrupt(function, name);
        }
    }

    fn is_string_type(&self, ty: Type) -> bool {
        ty.is_error()
            || self.types.pointee(ty).is_some_and(|it| self.types.compatible(it.unqualified(), Type::CHAR))
    }

    fn check_format_argument(&mut self, number: u8, function: Type, name: Name) {
        let Some(signature) = self.types.signature(function).filter(|it| it.is_prototype()) else { return };
        let parameter =
            usize::from(number).checked_sub(1).and_then(|index| self.types.parameters(signature).get(index));
        // Apple's strings are pointers to structs.
        let may_be_string =
            |ty| self.is_string_type(ty) || self.types.pointee(ty).is_some_and(|it| self.types.is_record(it));
        if parameter.is_some_and(|&ty| !may_be_string(ty)) || !may_be_string(signature.result) {
            report!(
                self,
                name,
                MisplacedAttribute {
                    name: "format_arg",
                    rule: "needs a string as that parameter, and as the result"
                }
            );
        }
    }

    fn check_interrupt(&mut self, function: Type, name: Name) {
        let Some(signature) = self.types.signature(function) else { return };
        let is_word =
            |ty| self.types.is_integer(ty) && self.types.size(ty) == Some(self.target.word_size.into());
        let has_parameters = match *self.types.parameters(signature) {
            ref all if all.iter().any(|ty| ty.is_error()) => true,
            [frame] => self.types.pointee(frame).is_some(),
            [frame, code] => self.types.pointee(frame).is_some() && is_word(code),
            _ => false,
        };
        if !has_parameters || !self.types.is_void(signature.result) {
            let rule =
                "needs a `void` function that takes a pointer, and perhaps an integer of a register's size";
            report!(self, name, MisplacedAttribute { name: "interrupt", rule });
        }
    }

    /// `counted_by(count)` on a member of the type `ty`. Whether there is such a count is known only later.
    #[cold]
    pub fn note_counted_member(&mut self, owner: Id<Tag>, count: Name, ty: Type) {
        if !self.knows_attribute("counted_by") || ty.is_error() {
            return;
        }
        let is_pointer = self.types.pointee(ty).is_some() && self.allows(Feature::COUNTED_POINTERS);
        if !self.types.is_unsized_array(ty) && !is_pointer {
            report!(
                self,
                count,
                MisplacedAttribute { name: "counted_by", rule: "needs a flexible array member" }
            );
        } else if self.types.tags[owner].kind == TagKind::Struct {
            self.scratch.counts.push(count);
        }
    }

    /// The names that `counted_by` has given in a struct, from the index `first` on, must be its integer members.
    #[cold]
    pub fn check_counts(&mut self, tag: Id<Tag>, first: usize) {
        for count in self.scratch.counts.split_off(first) {
            let member = self.types.tags.member(tag, count.symbol).map(|field| self.types.tags[field].ty);
            if !member.is_some_and(|ty| self.types.is_integer(ty) || ty.is_error()) {
                report!(
                    self,
                    count,
                    AttributeArguments { name: "counted_by", wanted: "the name of an integer member" }
                );
            }
        }
    }

    /// The parameter that a `format` attribute names must be a string.
    fn check_format_attribute(&mut self, format: Format, function: Type, name: Name) {
        let Some(signature) = self.types.signature(function).filter(|it| it.is_prototype()) else { return };
        // gcc only warns of a number beyond the parameters.
        let Some(parameter) = self.types.parameters(signature).get(usize::from(format.string) - 1) else {
            return;
        };
        if !self.is_string_type(*parameter) {
            report!(self, name, FormatAttribute { number: u32::from(format.string), function: name });
        } else if format.first != 0
            && (signature.form != Form::Variadic || u32::from(format.first) != signature.count + 1)
        {
            report!(
                self,
                name,
                AttributeArguments {
                    name: "format",
                    wanted: "the number of the `...`, or 0, as its last argument"
                }
            );
        }
    }
}
