//! Which names are builtins for this compiler and target, and how they may be used.

use super::library;
use crate::ast::{Expr, ExprKind, Id, List, Name};
use crate::base::diagnostic::Suggestion;
use crate::base::words::is_listed;
use crate::sema::check::pass::Pass;
use crate::sema::model::scope::{Entity, EntityKind, Linkage, Meaning, Traits};
use crate::toolchain::compilers::Compiler;
use crate::toolchain::options::Feature;

/// The functions that MSVC knows without a declaration.
const MICROSOFT: &str = "__assume __noop __debugbreak __annotation __fastfail __va_start _alloca _exception_code \
    __exception_code _exception_info __exception_info _abnormal_termination __abnormal_termination";

/// What an argument must be, beyond having its type.
#[derive(Clone, Copy)]
enum Constant {
    /// An integer from 0 up to this. gcc finds the mistake only when it generates code.
    UpTo(i128),
    /// A power of two, from 8 on.
    Bits,
    String,
}

/// A builtin, and the index of its argument that must be a constant.
const CONSTANT_ARGUMENTS: &[(&str, usize, Constant)] = &[
    ("alloca_with_align", 1, Constant::Bits),
    ("cpu_is", 0, Constant::String),
    ("cpu_supports", 0, Constant::String),
    ("dynamic_object_size", 1, Constant::UpTo(3)),
    ("frame_address", 0, Constant::UpTo(0xffff)),
    ("object_size", 1, Constant::UpTo(3)),
    ("prefetch", 1, Constant::UpTo(1)),
    ("prefetch", 2, Constant::UpTo(3)),
    ("return_address", 0, Constant::UpTo(0xffff)),
];

impl Pass<'_> {
    /// Whether a name is one of the compiler's builtins. One whose type is not known is accepted in silence.
    pub fn is_builtin(&self, name: Name) -> bool {
        let text = self.text(name);
        if !Compiler::looks_like_builtin(text) {
            return self.allows(Feature::MICROSOFT) && is_listed(MICROSOFT, text);
        }
        // The compiler's own headers know better than any list.
        let sources = self.context.sources;
        self.context.options.dialect.compiler.has_builtin(text)
            || self.target.may_have_builtin(text)
            || sources.is_system(sources.spelled_at(self.tokens[name.position as usize].location))
    }

    /// Makes a builtin with a prototype visible, if `name` is one.
    pub fn declare_builtin(&mut self, name: Name) -> bool {
        let text = self.text(name);
        let stem = match text.strip_prefix("__builtin_") {
            Some(stem) if self.is_builtin(name) => stem,
            None if text == "__clear_cache" => text,
            _ => return false,
        };
        if let Some(id) = self.scopes.linked(name.symbol) {
            self.scopes.bind(name.symbol, Meaning::Ordinary(id, self.scopes.entities[id].ty));
            return true;
        }
        let Some(ty) = self.builtin_type(stem) else { return false };
        let traits = Traits::BUILTIN | Traits::STATIC_STORAGE | library::traits_of(stem);
        let linkage = Linkage::External;
        let format = library::format_of(stem);
        self.scopes.declare(Entity {
            linkage,
            traits,
            format,
            ..Entity::new(name, EntityKind::Function, ty)
        });
        true
    }

    /// Adds to the last report, which is about an unknown name like a builtin's.
    #[cold]
    pub fn suggest_builtin(&mut self, name: Name) {
        let text = self.text(name);
        let compiler = self.context.options.dialect.compiler;
        if let Some(later) = compiler.and_later().find(|later| later.has_builtin(text)) {
            return self.note(format!("{later} and later have this builtin"));
        }
        let by_distance = compiler.builtin_names().map(|known| (strsim::osa_distance(text, &known), known));
        let span = self.tokens[name.position as usize].span();
        if let Some((..=2, known)) = by_distance.min()
            && !span.start.is_in_macro()
            && let Some(report) = self.reports.last_mut()
        {
            report.suggest(Suggestion::new(format!("write `{known}`"), span, known));
        }
    }

    /// A builtin that is no function of the library has no code, and so no address.
    pub fn check_builtin_address(&mut self, id: Id<Expr>) {
        if let ExprKind::Identifier(name) = self.tree[self.tree.unparenthesized(id)].kind
            && !self.unevaluated
            && let Some(stem) = self.text(name).strip_prefix("__builtin_")
            && self
                .facts
                .entity(self.tree, id)
                .is_some_and(|it| self.scopes.entities[it].traits.contains(Traits::BUILTIN))
            && (library::has_no_code(stem) || self.allows(Feature::STRICT_BUILTINS))
        {
            report!(self, name, BuiltinAddress { name });
        }
    }

    /// For a call of a builtin with a prototype, whose arguments have been checked against that.
    pub fn check_constant_arguments(&mut self, function: Name, arguments: List<Expr>) {
        let stem = self.text(function).trim_start_matches("__builtin_");
        for &(_, index, constant) in CONSTANT_ARGUMENTS.iter().filter(|&&(name, ..)| name == stem) {
            let Some(id) = self.tree.list(arguments).nth(index) else { continue };
            let value = self.facts.value_of(self.tree, &self.scopes.entities, id);
            let wanted = match constant {
                _ if self.facts.type_of(id).is_error() => continue,
                Constant::UpTo(most)
                    if self.allows(Feature::STRICT_BUILTINS)
                        && !value.is_some_and(|it| (0..=most).contains(&it)) =>
                {
                    format!("a constant from 0 to {most}")
                }
                Constant::Bits if !value.is_some_and(|bits| bits >= 8 && bits.count_ones() == 1) => {
                    "a constant power of two from 8 on".into()
                }
                Constant::String if self.tree[self.tree.unparenthesized(id)].kind != ExprKind::String => {
                    "a string literal".into()
                }
                _ => continue,
            };
            report!(self, id, BuiltinConstant { function, wanted: &*wanted });
        }
    }
}
