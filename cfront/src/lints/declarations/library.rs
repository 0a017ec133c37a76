//! A function of the standard library that is declared with another type.

use crate::lints::prelude::*;
use crate::sema::header_of;

kinds! {
    LibraryMismatch { name: Symbol, library } = "library-mismatch", Warning("builtin-declaration-mismatch" in All) [NEEDS_DECLARATIONS], "the standard library has `{name}`, with the type {library}";
    NearMismatch { name: Symbol, library } = "library-near-mismatch", Optional("builtin-declaration-mismatch" in All) [NEEDS_DECLARATIONS], "the standard library's `{name}` has the slightly different type {library}";
    FloatingArgument { name: Symbol } = "implicit-floating-argument", Optional("builtin-declaration-mismatch" in All), "`{name}` is not declared, so this argument is not converted to the type that it takes";
    ImplicitMismatch { name: Symbol, library } = "implicit-mismatch", Optional("builtin-declaration-mismatch" in All), "the library's `{name}` has the type {library}, which a call cannot declare";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Unit(unit), Rule::Expression(On::Call, call)],
    explanation: Explanation {
        meaning: "The names of the standard library are reserved, even without their header. The compiler may \
            replace a call by its own idea of that function, or the program may be linked with the wrong \
            one. Include the header to use the library's function, or give your own another name.",
        wrong: "int pow(int base, int exponent);",
        right: "int power(int base, int exponent);",
    },
};

fn unit(cx: &Context) {
    for &observation in cx.observations() {
        match observation {
            Observation::ImplicitLibraryCall { name, library } => {
                cx.report(name, ImplicitMismatch { name: name.symbol, library: cx.quote(library) });
            }
            Observation::LibraryMismatch { name, ty, library } if !is_near(cx, ty, library) => {
                cx.report(name, LibraryMismatch { name: name.symbol, library: cx.quote(library) });
            }
            Observation::LibraryMismatch { name, ty, library }
                if cx.level("extra", name) > 0 && !takes_stream(cx, ty) =>
            {
                cx.report(name, NearMismatch { name: name.symbol, library: cx.quote(library) });
            }
            _ => {}
        }
    }
}

/// The library's table has `void *` for `FILE *`.
fn takes_stream(cx: &Context, function: Type) -> bool {
    let parameters = cx.types.signature(function).map_or(&[][..], |it| cx.types.parameters(it));
    parameters.iter().filter_map(|&ty| cx.types.pointee(ty)).any(|pointee| cx.types.is_record(pointee))
}

fn call(cx: &Context, id: Id<Expr>) {
    if let ExprKind::Call { callee, arguments } = cx.tree[id].kind
        && let Some(&Entity { name, ty, .. }) =
            cx.entity(callee).filter(|it| it.traits.contains(Traits::IMPLICIT))
        && cx.types.signature(ty).is_some_and(|it| !it.is_prototype())
        && header_of(cx.text(name)).is_some_and(|header| header != "math.h")
        && let Some(argument) =
            cx.tree.list(arguments).find(|&it| matches!(cx.types.kind(cx.type_of(it)), TypeKind::Floating(_)))
    {
        cx.report(argument, FloatingArgument { name: name.symbol });
    }
}

/// As in gcc, it is enough that each part is passed in the same way.
fn is_near(cx: &Context, own: Type, library: Type) -> bool {
    let Some((own, library)) = cx.types.signature(own).zip(cx.types.signature(library)) else { return false };
    let is_alike = |(&a, &b): (&Type, &Type)| {
        let are_both = |test: &dyn Fn(Type) -> bool| test(a) && test(b);
        cx.types.compatible(a, b)
            || are_both(&|ty| cx.types.pointee(ty).is_some())
            || are_both(&|ty| cx.types.is_integer(ty)) && cx.types.size(a) == cx.types.size(b)
    };
    let ours = cx.types.parameters(own);
    let theirs = cx.types.parameters(library);
    is_alike((&own.result, &library.result))
        && (!own.is_prototype()
            || own.form == library.form
                && ours.len() == theirs.len()
                && ours.iter().zip(theirs).all(is_alike))
}

#[test]
fn cases() {
    check(
        "-Wall",
        "
        void exit(void); //~ library-mismatch
        int log; //~ library-mismatch
        int puts(char *);
        void *malloc();
        static int round(int i) { return i; }
        int f(void) { return round(sqrt(2)); } //~ implicit-function implicit-mismatch
        int g(void) { return sqrt(2); } //~ implicit-mismatch
        int h(void) { return abs(2.5); } //~ implicit-function implicit-floating-argument",
    );
    check("-Wall -Wextra", "int puts(char *); //~ library-near-mismatch");
}
