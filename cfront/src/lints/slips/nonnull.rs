//! A null pointer for a parameter that must not be null.

use crate::base::words::is_listed;
use crate::lints::prelude::*;

kinds! {
    NullArgument { number: i128, function: Symbol } = "null-argument", Optional("nonnull" in Format), "argument {number} of `{function}` must not be null";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Call, call)],
    explanation: Explanation {
        meaning: "The function reads or writes through this pointer without testing it, so a null pointer \
            crashes the program. The attribute `nonnull` says so, and the functions of the standard \
            library are known.",
        wrong: "#include <string.h>\nint is_empty(const char *s) { return strcmp(s, NULL) == 0; }",
        right: "#include <string.h>\nint is_empty(const char *s) { return strcmp(s, \"\") == 0; }",
    },
};

/// The functions of the library that take null for no pointer.
const LIBRARY: &str = "fprintf fputc fputs fscanf fwrite memchr memcmp memcpy memmove memset printf putc puts scanf \
    sprintf sscanf strcat strchr strcmp strcpy strcspn strdup strlen strncat strncmp strncpy strpbrk strrchr \
    strspn strstr";

fn call(cx: &Context, id: Id<Expr>) {
    let ExprKind::Call { callee, arguments } = cx.tree[id].kind else { return };
    if !cx.tree.list(arguments).any(|argument| cx.value_of(argument) == Some(0)) {
        return;
    }
    let Some((function, signature)) = cx.entity_id(callee).zip(cx.types.signature(cx.type_of(callee))) else {
        return;
    };
    for (index, (argument, &parameter)) in
        cx.tree.list(arguments).zip(cx.types.parameters(signature)).enumerate()
    {
        if cx.types.pointee(parameter).is_some()
            && cx.value_of(argument) == Some(0)
            && (cx.is_marked_nonnull(function, index)
                || cx.library_function(callee).is_some_and(|it| is_listed(LIBRARY, it)))
            && cx.is_evaluated(id)
        {
            let name = cx.entities[function].name;
            cx.report_use(argument, NullArgument { number: index as i128 + 1, function: name.symbol });
        }
    }
}

#[test]
fn cases() {
    check(
        "-Wnonnull",
        "
        #include <string.h>
        void g(int *, int *, int) __attribute__((nonnull(2)));
        void f(int *p) {
            g(p, 0, 0); //~ null-argument
            g(0, p, 0);
            strlen(NULL); //~ null-argument
        }",
    );
}
