//! The walk over one external declaration: what it borrows, and how it reports.

use std::fmt::Display;

use super::conversion::Purpose;
use super::facts::Facts;
use super::function::InlineFault;
use super::initializer::Level as InitializerLevel;
use super::jumps::Body;
use super::scope::{Binding, Entity, Scopes, Traits};
use super::types::{Field, Type, Types};
use super::{Checker, Context, with_stack};
use crate::ast::{self, Expr, Id, Name, TokenRange, Tree};
use crate::diagnostic::kinds::semantic as kinds;
use crate::diagnostic::{Kind, Level, Report};
use crate::lex::{Flags, Symbol, Token};
use crate::options::Standard;
use crate::source::Span;
use crate::target::Target;

/// `report!(self, KIND, place, arguments...)`. Nothing is formatted unless the report is shown.
macro_rules! report {
    ($($all:tt)*) => {{
        reported!($($all)*);
    }};
}

/// As `report!`, and gives whether the report is shown, so that more can be added to it.
macro_rules! reported {
    ($pass:expr, $kind:ident, $place:expr $(, $argument:expr)* $(,)?) => {{
        let range = $crate::sema::pass::Located::range($place, $pass.tree);
        $pass.report($crate::diagnostic::kinds::semantic::$kind, range, &[$($argument.into()),*])
    }};
}

pub(super) struct Pass<'a> {
    pub tree: &'a Tree,
    pub tokens: &'a [Token],
    pub context: Context<'a>,
    pub target: &'a Target,
    pub standard: Standard,
    pub types: &'a mut Types,
    pub scopes: &'a mut Scopes,
    pub facts: &'a mut Facts,
    pub unknown: &'a mut Vec<(Symbol, Option<Type>)>,
    pub inline_faults: &'a mut Vec<InlineFault>,
    pub scratch: &'a mut Scratch,
    pub packs: &'a [usize],
    pub va_list: Type,
    pub reports: &'a mut Vec<Report>,
    pub body: Body,
    pub skips_bodies: bool,
    /// Statements that end by this position, and declare nothing, are passed over.
    pub skips_before: u32,
    /// Inside `__extension__`.
    pub extension: bool,
    /// Inside an operand that is not evaluated.
    pub unevaluated: bool,
    /// Inside a parameter list.
    pub in_prototype: bool,
    /// Inside an initializer that must be constant.
    pub in_constant: bool,
    depth: u32,
}

/// Stacks that nested constructs share, so that they do not allocate.
#[derive(Default)]
pub(super) struct Scratch {
    pub parameters: Vec<Type>,
    /// What the parameter list of the function being defined declares.
    pub parameter_scope: Vec<Binding>,
    pub fields: Vec<super::layout::Member>,
    pub levels: Vec<InitializerLevel>,
    pub spine: Vec<Id<Expr>>,
    pub arguments: Vec<Type>,
    pub bytes: Vec<u8>,
    pub members: Vec<Id<Field>>,
}

/// Something that a report can point at.
pub(super) trait Located: Copy {
    fn range(self, tree: &Tree) -> TokenRange;
}

impl Located for TokenRange {
    fn range(self, _: &Tree) -> TokenRange {
        self
    }
}

impl Located for Name {
    fn range(self, _: &Tree) -> TokenRange {
        TokenRange::at(self.position)
    }
}

macro_rules! located {
    ($($node:ident)*) => {$(
        impl Located for Id<ast::$node> {
            fn range(self, tree: &Tree) -> TokenRange {
                tree[self].range
            }
        }
    )*};
}
located!(Expr Stmt Declaration Declarator Specifier Parameter TypeName Designator Attribute Association);

/// What fills a slot in a message.
#[derive(Clone, Copy)]
pub(super) enum Argument<'a> {
    Text(&'a str),
    Name(Name),
    Type(Type),
    Number(i128),
    Purpose(Purpose),
}

macro_rules! arguments {
    ($($variant:ident($source:ty))*) => {$(
        impl<'a> From<$source> for Argument<'a> {
            fn from(value: $source) -> Self {
                Argument::$variant(value.into())
            }
        }
    )*};
}
arguments!(Text(&'a str) Name(Name) Type(Type) Purpose(Purpose) Number(i128) Number(u64) Number(u32));

impl<'a> Pass<'a> {
    pub fn new(checker: &'a mut Checker, context: Context<'a>) -> Pass<'a> {
        checker.scopes.make_room(context.names.len());
        Pass {
            tree: context.tree,
            tokens: context.tokens,
            context,
            target: &context.options.target,
            standard: context.options.dialect.standard,
            types: &mut checker.types,
            scopes: &mut checker.scopes,
            facts: &mut checker.facts,
            unknown: &mut checker.unknown,
            inline_faults: &mut checker.inline_faults,
            scratch: &mut checker.scratch,
            packs: &checker.packs,
            va_list: checker.va_list,
            reports: &mut checker.reports,
            body: Body::default(),
            skips_bodies: false,
            skips_before: 0,
            extension: false,
            unevaluated: false,
            in_prototype: false,
            in_constant: false,
            depth: 0,
        }
    }

    /// Every cycle of the walk goes through here, so that no nesting overflows the stack.
    #[inline(always)]
    pub fn nested<R>(&mut self, step: impl FnOnce(&mut Self) -> R) -> R {
        #[cold]
        #[inline(never)]
        fn checked<'a, R>(pass: &mut Pass<'a>, step: impl FnOnce(&mut Pass<'a>) -> R) -> R {
            with_stack(|| step(pass))
        }
        self.depth += 1;
        let result = if self.depth.is_multiple_of(32) { checked(self, step) } else { step(self) };
        self.depth -= 1;
        result
    }

    /// Checks an operand that is not evaluated, if `skipped`.
    #[inline]
    pub fn unevaluated_if<R>(&mut self, skipped: bool, step: impl FnOnce(&mut Self) -> R) -> R {
        let (outer, reachable) = (self.unevaluated, self.body.reachable);
        self.unevaluated |= skipped;
        let result = step(self);
        self.unevaluated = outer;
        if skipped {
            self.body.reachable = reachable;
        }
        result
    }

    #[inline]
    pub fn extension_if<R>(&mut self, marked: bool, step: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.extension;
        self.extension |= marked;
        let result = step(self);
        self.extension = outer;
        result
    }

    pub fn text(&self, name: Name) -> &'a str {
        self.context.names.resolve(name.symbol)
    }

    pub fn spelling(&self, position: u32) -> &'a str {
        self.tokens[position as usize].spelling(self.context.names)
    }

    pub fn is_placeholder(&self, position: u32) -> bool {
        self.tokens[position as usize].flags.contains(Flags::PLACEHOLDER)
    }

    /// Whether a system header declares it.
    pub fn is_from_system(&self, id: Id<Entity>) -> bool {
        self.context.sources.is_system(self.tokens[self.scopes.entities[id].name.position as usize].location)
    }

    /// A place for a fault that is the user's though a system header's macro starts the phrase, as
    /// in `BUFSIZ * n`. It starts at the user's first token, which may be the one after the phrase.
    #[cold]
    pub fn users_part(&self, place: impl Located) -> TokenRange {
        let (range, sources) = (place.range(self.tree), self.context.sources);
        let is_users = |&at: &u32| {
            self.tokens
                .get(at as usize)
                .is_some_and(|token| !sources.is_system(sources.spelled_at(token.location)))
        };
        (range.start..=range.end)
            .find(is_users)
            .map_or(range, |start| TokenRange::new(start, range.end.max(start + 1)))
    }

    fn span(&self, range: TokenRange) -> Span {
        let last = range.end.max(range.start + 1) - 1;
        let [first, last] = [range.start, last].map(|at| self.tokens.get(at as usize).or(self.tokens.last()));
        first.zip(last).map(|(first, last)| first.span().to(last.span())).unwrap_or_default()
    }

    /// Whether reports of a kind might be shown, so that it is worth looking for them.
    #[inline]
    pub fn wants(&self, kind: &Kind) -> bool {
        !(self.extension && kind.level == Level::Pedantic) && self.context.timeline.wants(kind)
    }

    /// Returns whether the report is shown.
    #[cold]
    pub fn report(&mut self, kind: &'static Kind, range: TokenRange, arguments: &[Argument]) -> bool {
        // A placeholder deep inside a long phrase gives it the error type, which keeps it from here.
        const NEAR: usize = 256;
        if !self.wants(kind) {
            return false;
        }
        let made_up = |token: &Token| token.flags.contains(Flags::PLACEHOLDER);
        let follows_up = |argument: &Argument| matches!(argument, Argument::Type(ty) if ty.is_error());
        let tokens = self.tokens.get(range.positions()).unwrap_or_default();
        if tokens.iter().take(NEAR).any(made_up) || arguments.iter().any(follows_up) {
            return false;
        }
        let texts: Vec<String> = arguments.iter().map(|&argument| self.show(argument)).collect();
        let slots: Vec<&dyn Display> = texts.iter().map(|text| text as &dyn Display).collect();
        let report = Report::new(kind, self.span(range), range.start, &slots);
        let is_shown = self.context.timeline.severity(&report, self.context.sources).is_some();
        self.reports.extend(is_shown.then_some(report));
        is_shown
    }

    fn show(&self, argument: Argument) -> String {
        match argument {
            Argument::Text(text) => text.to_owned(),
            Argument::Name(name) => self.text(name).to_owned(),
            Argument::Type(ty) => self.types.quote(ty, self.context.names),
            Argument::Number(number) => number.to_string(),
            Argument::Purpose(Purpose::Assignment) => "assignment".to_owned(),
            Argument::Purpose(Purpose::Initialization) => "initialization".to_owned(),
            Argument::Purpose(Purpose::Return) => "`return`".to_owned(),
            Argument::Purpose(Purpose::Argument(number, callee)) => {
                format!("argument {number} of {}", self.callee_name(callee))
            }
        }
    }

    /// Adds another place to the last report.
    pub fn relate(&mut self, place: impl Located, text: &str) {
        let span = self.span(place.range(self.tree));
        if let Some(report) = self.reports.last_mut() {
            report.related(span, text);
        }
    }

    /// Points the last report at an entity's declaration.
    pub fn relate_entity(&mut self, id: Id<Entity>) {
        let Entity { name, traits, .. } = self.scopes.entities[id];
        let how = match traits {
            _ if traits.contains(Traits::IMPLICIT) => "declared implicitly by this call",
            _ if traits.contains(Traits::BUILTIN) => return,
            _ if traits.contains(Traits::DEFINED) => "defined here",
            _ => "declared here",
        };
        self.relate(name, &format!("`{}` is {how}", self.text(name)));
    }

    /// Adds a note to the last report.
    pub fn note(&mut self, text: String) {
        if let Some(report) = self.reports.last_mut() {
            report.note(text);
        }
    }

    /// Reports a feature that the chosen standard does not have yet.
    #[inline]
    pub fn needs(&mut self, standard: Standard, place: impl Located, feature: &str) {
        if self.standard < standard {
            let name = if standard == Standard::C99 { "C99" } else { "C11" };
            report!(self, NEEDS_STANDARD, place, name, feature);
        }
    }

    /// Reports a feature that only GNU C has.
    #[inline]
    pub fn gnu(&mut self, place: impl Located, feature: &str) {
        if self.wants(kinds::GNU_EXTENSION) {
            report!(self, GNU_EXTENSION, place, feature);
        }
    }
}
