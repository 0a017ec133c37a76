//! Compares the arguments of `printf` and `scanf` with their formats.

use super::call::{FormatCall, directives, rewrite};
use super::directive::{Directive, Wanted};
use crate::lints::context::Reported;
use crate::lints::prelude::*;
use crate::sema::model::scope::Family;
use crate::sema::model::types::Floating;

kinds! {
    FormatType { directive, wanted, given } = "format-type", Advised("format") [RANKED], "`{directive}` needs {wanted}, but gets {given}";
    FormatDirective { directive } = "format-directive", Advised("format") [RANKED], "`{directive}` is not a valid conversion";
    FormatMissingArgument { directive, wanted } = "format-missing-argument", Advised("format") [RANKED], "`{directive}` needs {wanted}, but there are no more arguments";
    FormatUnreadArgument = "format-unread-argument", Optional("format-extra-args" in Format), "no valid conversion is left for this argument";
    FormatExtraArgument = "format-extra-argument", Advised("format-extra-args" in Format) [RANKED], "the format has no conversion for this argument";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Call, call)],
    explanation: Explanation {
        meaning: "`printf` and `scanf` learn the types of their arguments only from the format. Each \
            conversion, such as `%d`, needs one argument of just the right type, and `scanf` needs its \
            address. With any other, the program prints nonsense, overwrites other variables or crashes.",
        wrong: "#include <stdio.h>\nint main(void) {\n    int n = 0;\n    scanf(\"%d\", n);\n}",
        right: "#include <stdio.h>\nint main(void) {\n    int n = 0;\n    scanf(\"%d\", &n);\n}",
    },
};

fn call(cx: &Context, id: Id<Expr>) {
    let Some(call @ FormatCall { arguments: Some(arguments), .. }) = &FormatCall::new(cx, id) else { return };
    let used = call.literals(cx).into_iter().map(|literal| pair_up(cx, call.family, literal, arguments));
    // It is enough that one side of a `?:` needs an argument.
    if let Some(used) = used.collect::<Option<Vec<_>>>().and_then(|used| used.into_iter().max())
        && let Some(&extra) = arguments.get(used)
    {
        cx.report(extra, FormatExtraArgument);
    }
}

/// Returns how many arguments the format takes, unless it cannot tell which goes with which directive.
fn pair_up(cx: &Context, family: Family, literal: Id<Expr>, arguments: &[Id<Expr>]) -> Option<usize> {
    let text = cx.unit.c_string(cx.tree[literal].range);
    let mut next = 0;
    let mut used = 0;
    for (offset, directive) in directives(cx, &text, family) {
        if directive.text == b"%%" || family == Family::Printf && directive.conversion == Some(b'm') {
            continue;
        }
        let Some(wanted) = directive.wanted(family, cx.types) else {
            let percent = if family == Family::Printf {
                rewrite(cx, literal, &text[..offset], b"%", "%%".into())
            } else {
                None
            };
            cx.report(literal, FormatDirective { directive: directive.shown() })
                .guess("write `%%` to print `%`", [percent]);
            let valid = directives(cx, &text[offset..], family)
                .filter(|(_, it)| it.wanted(family, cx.types).is_some());
            let taken: usize = valid.map(|(_, it)| it.stars + usize::from(!it.suppressed)).sum();
            if let Some(&unread) = arguments.get(next + taken) {
                cx.report(unread, FormatUnreadArgument);
            }
            return None;
        };
        if directive.numbered {
            if directive.stars > 0 {
                return None;
            }
            next = directive.number()?.checked_sub(1)?;
        }
        let own = (!directive.suppressed).then_some(wanted);
        for (index, wanted) in std::iter::repeat_n(Wanted::INT, directive.stars).chain(own).enumerate() {
            let Some(&argument) = arguments.get(next) else {
                cx.report(
                    literal,
                    FormatMissingArgument { directive: directive.shown(), wanted: wanted.quote(cx) },
                );
                return None;
            };
            next += 1;
            used = next.max(used);
            let given = cx.value_type(argument);
            let is_written = family == Family::Scanf || directive.conversion == Some(b'n');
            if given.is_error() || wanted.takes(cx.types.promoted_argument(given), is_written, cx.types) {
                continue;
            }
            let problem =
                FormatType { directive: directive.shown(), wanted: wanted.quote(cx), given: cx.quote(given) };
            let reported = cx.report(argument, problem);
            if !mend_address(cx, reported, argument, wanted, is_written)
                && index == directive.stars
                && let Some((is_sure, new)) = suitable(cx, &directive, family, given)
            {
                let description = format!("write `{new}`");
                reported.fix(
                    is_sure,
                    description,
                    [rewrite(cx, literal, &text[..offset], directive.text, new)],
                );
            }
        }
    }
    Some(used)
}

/// Offers to add or delete an `&`, if that gives the wanted type. Returns whether it does.
fn mend_address(
    cx: &Context,
    reported: Reported,
    argument: Id<Expr>,
    wanted: Wanted,
    is_written: bool,
) -> bool {
    match cx.tree[argument].kind {
        ExprKind::Unary { operator: UnaryOperator::Address, operand } => {
            let ty = cx.type_of(operand);
            let fits = match cx.types.element(ty) {
                Some(element) => wanted.takes_address_of(element, is_written, cx.types),
                None => wanted.takes(cx.types.promoted_argument(ty.unqualified()), is_written, cx.types),
            };
            if fits {
                reported.fix(
                    true,
                    "delete `&`",
                    [cx.replace(TokenRange::at(cx.tree[argument].range.start), "")],
                );
            }
            fits
        }
        ExprKind::Identifier(_) | ExprKind::Subscript { .. } | ExprKind::Member { .. }
            if is_written
                && cx.value_of(argument).is_none()
                && wanted.takes_address_of(cx.type_of(argument), true, cx.types) =>
        {
            // One `char` has no room for a string.
            let is_sure =
                cx.type_of(argument) != Type::CHAR && cx.field(argument).is_none_or(|it| it.width.is_none());
            reported.fix(is_sure, "pass its address, with `&`", [cx.insert_before(argument, "&")]);
            true
        }
        _ => false,
    }
}

/// The directive for a type. It is sure if only the length differs.
fn suitable(cx: &Context, directive: &Directive, family: Family, given: Type) -> Option<(bool, String)> {
    let ty = if family == Family::Scanf {
        cx.types.pointee(given).filter(|it| !it.has(Qualifiers::CONST))?
    } else {
        given
    };
    let old = char::from(directive.conversion?);
    let is_scanf = family == Family::Scanf;
    let (length, letters) = match cx.types.kind(ty) {
        TypeKind::Integer(Integer::Char) => ("", "c"),
        TypeKind::Floating(Floating::LongDouble) => ("L", "feEgGaAF"),
        TypeKind::Floating(Floating::Double) if is_scanf => ("l", "feEgGaAF"),
        TypeKind::Floating(Floating::Float | Floating::Double) => ("", "feEgGaAF"),
        TypeKind::Pointer(pointee) if !is_scanf && pointee.unqualified() == Type::CHAR => ("", "s"),
        _ => {
            let kind = cx.types.integer(ty).filter(|&kind| kind != Integer::Bool || !is_scanf)?;
            let length = match kind.unsigned() {
                _ if cx.quote(ty).starts_with("`size_t") && !cx.is_c90() => "z",
                Integer::UnsignedChar if is_scanf => "hh",
                Integer::UnsignedShort if is_scanf => "h",
                Integer::UnsignedLong => "l",
                Integer::UnsignedLongLong => "ll",
                Integer::UnsignedInt128 => return None,
                _ => "",
            };
            (length, if cx.types.is_signed(kind) { "dixXo" } else { "uxXo" })
        }
    };
    let letter = if letters.contains(old) { old } else { letters.chars().next()? };
    let is_sure = letter == old || "diu".contains(old) && "diu".contains(letter);
    Some((is_sure, format!("%{}{length}{letter}", String::from_utf8_lossy(directive.modifiers))))
}

#[test]
fn cases() {
    check(
        "",
        r#"
        #include <stdio.h>
        void f(int i, double d, char s[], const int c) {
            printf("%d %5.*f %s %c %% %p", i, i, d, s, *s, s);
            printf("%d", d); //~ format-type
            printf("%d"); //~ format-missing-argument
            printf("%d", i, i); //~ format-extra-argument
            printf("%y", i); //~ format-directive
            scanf("%d", &c); //~ format-type
            printf("%2$s %1$d", d, s); //~ format-type
            printf(i ? "%d" : "%s", i); //~ format-type
            printf(i ? "%d" : "none", i);
        }"#,
    );
    let source = r#"int scanf(const char *, ...); void f(float *p) { scanf("%.2f", p); }"#;
    assert_eq!(codes("-Wall", source), ["format-directive", "format-unread-argument"]);
}

#[test]
fn fixes() {
    let program =
        |call| format!("#include <stdio.h>\nvoid f(int i, double d, long l) {{ char s[9]; {call}; }}");
    for (wrong, right) in [
        (r#"scanf("%d", i)"#, r#"scanf("%d", &i)"#),
        (r#"scanf("%s", &s)"#, r#"scanf("%s", s)"#),
        (r#"scanf("%d%f", &i, &d)"#, r#"scanf("%d%lf", &i, &d)"#),
        (r#"printf("%d", &i)"#, r#"printf("%d", i)"#),
        (r#"printf("%% " "%d %4x", i, l)"#, r#"printf("%% " "%d %4lx", i, l)"#),
        (r#"printf("%d", d)"#, r#"printf("%f", d)"#),
        (r#"printf("100%")"#, r#"printf("100%%")"#),
    ] {
        check_fix("", &program(wrong), &program(right));
    }
}
