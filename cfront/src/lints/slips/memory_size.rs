//! A wrong size for `memset`, `memcpy` and their kin.

use crate::lints::prelude::*;

kinds! {
    PointerSizeAsLength { function, pointer } = "pointer-size-as-length", Optional("sizeof-pointer-memaccess" in All), "`{function}` gets the size of `{pointer}`, and not that of the memory it is to work on";
    MemsetNothing = "memset-nothing", Optional("memset-transposed-args" in All), "this `memset` fills 0 bytes; the value comes before the size";
    MemsetElements = "memset-elements", Optional("memset-elt-size" in All), "`memset` counts bytes, but this is the number of elements";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Call, call)],
    explanation: Explanation {
        meaning: "These functions take a number of bytes. `sizeof p` is the size of the pointer, mostly 8, so \
            only the start of the object is filled or copied. `sizeof *p` is the size of what it points \
            to.",
        wrong: "#include <string.h>\nstruct table { int cells[64]; };\
            \nvoid clear(struct table *t) { memset(t, 0, sizeof t); }",
        right: "#include <string.h>\nstruct table { int cells[64]; };\
            \nvoid clear(struct table *t) { memset(t, 0, sizeof *t); }",
    },
};

fn call(cx: &Context, id: Id<Expr>) {
    let ExprKind::Call { callee, arguments } = cx.tree[id].kind else { return };
    let Some(function) = cx.library_function(callee) else { return };
    // Where the size stands, and the pointers.
    let (size, pointers): (usize, &[usize]) = match function {
        "memcpy" | "memmove" | "memcmp" | "mempcpy" | "strncpy" | "strncat" | "strncmp" | "strncasecmp" => {
            (2, &[0, 1])
        }
        "memset" | "memchr" => (2, &[0]),
        "snprintf" | "vsnprintf" | "strndup" | "bzero" => (1, &[0]),
        _ => return,
    };
    let arguments = Vec::from_iter(cx.tree.list(arguments));
    let Some(&size) = arguments.get(size) else { return };
    if function == "memset" {
        memset(cx, [arguments[0], arguments[1], size]);
    }
    let ExprKind::Unary { operator: UnaryOperator::Sizeof, operand } = cx.form(size) else { return };
    let is_pointer = cx.types.pointee(cx.type_of(operand)).is_some();
    let is_source_size = matches!(function, "strncpy" | "strncat")
        && cx.are_same(arguments[1], operand)
        && cx.entity(operand).is_some()
        && cx.types.is_array(cx.type_of(arguments[0]))
        && cx.types.size(cx.type_of(arguments[0])) != cx.types.size(cx.type_of(operand));
    if is_source_size
        || is_pointer && pointers.iter().any(|&index| cx.are_same(cx.uncast(arguments[index]), operand))
    {
        let is_one_object = cx.types.pointee(cx.type_of(operand)).is_some_and(|it| cx.types.is_record(it));
        let star = if is_one_object { cx.insert_before(cx.tree.unparenthesized(operand), "*") } else { None };
        cx.report(size, PointerSizeAsLength { function: function.into(), pointer: cx.show(operand) })
            .guess("take the size of what it points to", [star]);
    }
}

fn memset(cx: &Context, [target, value, size]: [Id<Expr>; 3]) {
    let is_zero =
        |id| cx.value_of(id) == Some(0) && matches!(cx.form(id), ExprKind::Number(_) | ExprKind::Character);
    if is_zero(size) && !is_zero(value) && !cx.is_from_macro(size) {
        let swap = |from, to| cx.replace(to, cx.source(from)?);
        cx.report(size, MemsetNothing).guess("swap the two", [swap(size, value), swap(value, size)]);
    } else if let TypeKind::Array(element, Length::Fixed(length)) = cx.types.kind(cx.type_of(target))
        && cx.value_of(size) == Some(length.into())
        && cx.types.size(element) > Some(1)
        && length > 1
    {
        let whole = cx.source(target).and_then(|array| cx.replace(size, format!("sizeof {array}")));
        cx.report_use(size, MemsetElements).guess("fill the whole array", [whole]);
    }
}

#[test]
fn cases() {
    check(
        "-Wall",
        r#"
        #include <string.h>
        int v[4];
        void f(int *p, char *s) {
            memcpy(v, p, sizeof(p)); //~ pointer-size-as-length
            strncpy(s, "a", sizeof s); //~ pointer-size-as-length
            memset(v, sizeof v, 0); //~ memset-nothing
            memset(v, 0, 4); //~ memset-elements
            memset(v, 0, sizeof v), memset(&p, 0, sizeof p), memcpy(p, v, sizeof *p);
        }"#,
    );
}
