//! A format that is no literal, is empty, or ends early.

use super::call::FormatCall;
use crate::lints::prelude::*;
use crate::lints::queries::MOST_NODES;
use crate::sema::model::scope::Family;

kinds! {
    FormatInsecure = "format-insecure", Optional("format-security" in Format2), "this format is not a literal, so a `%` in it reads arguments that are not there";
    FormatNotLiteral = "format-not-literal", Optional("format-nonliteral" in Format2), "this format is not a literal, so its arguments are not checked";
    FormatEmpty = "format-empty", Optional("format-zero-length" in Format), "this format is empty";
    FormatNull = "format-null", Optional("format-contains-nul" in Format), "this format ends at its `\\0`, and the rest is ignored";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Call, call)],
    explanation: Explanation {
        meaning: "`printf` obeys every `%` in its format. If the text comes from the user, it can crash the \
            program or take it over. Print a string with `printf(\"%s\", text)`. A format that is empty, \
            or the part after a `\\0`, does nothing.",
        wrong: "#include <stdio.h>\nvoid greet(const char *name) { printf(name); }",
        right: "#include <stdio.h>\nvoid greet(const char *name) { printf(\"%s\", name); }",
    },
};

fn call(cx: &Context, id: Id<Expr>) {
    let Some(call @ FormatCall { string, arguments, family }) = &FormatCall::new(cx, id) else { return };
    let literals = call.literals(cx);
    for &literal in &literals {
        let text = cx.unit.string_bytes(cx.tree[literal].range);
        if text.is_empty() && literals.len() == 1 {
            cx.report(literal, FormatEmpty);
        } else if text.contains(&0) {
            cx.report(literal, FormatNull);
        }
    }
    let Some(arguments) = arguments else { return };
    if !literals.is_empty() || !is_unknown(cx, *string) {
        return;
    }
    if arguments.is_empty() && cx.level_of(FormatInsecure::KIND, id) > 0 {
        let format = if *family == Family::Printf { cx.insert_before(*string, "\"%s\", ") } else { None };
        cx.report(*string, FormatInsecure).guess("print it with `%s`", [format]);
    } else {
        cx.report(*string, FormatNotLiteral);
    }
}

/// Whether a format is neither null, nor a part of a literal or of a constant array.
fn is_unknown(cx: &Context, id: Id<Expr>) -> bool {
    let is_fixed = |part: Id<Expr>| {
        let ty = cx.type_of(part);
        cx.tree[part].kind == ExprKind::String
            || cx.types.element(ty) == Some(Type::CHAR.with(Qualifiers::CONST))
    };
    let is_call = matches!(cx.form(id), ExprKind::Call { .. });
    cx.value_of(id).is_none()
        && !cx.type_of(id).is_error()
        && (is_call || !cx.parts(id).take(MOST_NODES).any(is_fixed))
}

#[test]
fn cases() {
    check(
        "-Wformat=2",
        r#"
        #include <stdio.h>
        const char fixed[] = "text";
        void f(char *s) {
            printf(s); //~ format-insecure
            printf(s, 1); //~ format-not-literal
            printf(""); //~ format-empty
            printf("a\0b"); //~ format-null
            printf(fixed), printf(s ? "a" : "");
        }"#,
    );
}
