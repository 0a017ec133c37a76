//! Flags, precisions and lengths that do not suit their conversion or the dialect.

use super::call::{FormatCall, directives, rewrite};
use super::directive::Directive;
use crate::lints::prelude::*;
use crate::sema::model::scope::Family;

kinds! {
    FormatModifier { directive, fault } = "format-modifier", Optional("format"), "in `{directive}`, {fault}";
    FormatExtension { directive, standard } = "format-extension", Optional("format"), "{standard} does not have `{directive}`";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Expression(On::Call, call)],
    explanation: Explanation {
        meaning: "This part of the conversion is ignored or is undefined. `scanf` takes no precision, and `%c` \
            and `%s` take no `0` or `+`. With `-pedantic`, only what the chosen standard has is \
            accepted: C90's `printf` takes `%f` for a `double`, and has no `%lf`.",
        wrong: "#include <stdio.h>\nvoid show(const char *name) { printf(\"%08s\", name); }",
        right: "#include <stdio.h>\nvoid show(const char *name) { printf(\"%8s\", name); }",
    },
};

/// Each flag of `printf`, and the conversions that take it.
const FLAGS: [(char, &str); 6] = [
    ('-', "diouxXbBaAeEfFgGcCsSpm"),
    ('+', "diaAeEfFgG"),
    (' ', "diaAeEfFgG"),
    ('#', "oxXbBaAeEfFgG"),
    ('0', "diouxXbBaAeEfFgG"),
    ('\'', "diufFgG"),
];

fn call(cx: &Context, id: Id<Expr>) {
    let Some(call) = FormatCall::new(cx, id) else { return };
    let is_pedantic = cx.level("pedantic", id) > 0;
    for literal in call.literals(cx) {
        let text = cx.unit.c_string(cx.tree[literal].range);
        for (offset, directive) in directives(cx, &text, call.family) {
            let Some(letter) = directive.conversion.map(char::from) else { continue };
            if directive.wanted(call.family, cx.types).is_none() && letter != 'm' {
                continue;
            }
            if let Some(fault) = fault(&directive, letter, call.family) {
                cx.report(literal, FormatModifier { directive: directive.shown(), fault });
            } else if is_pedantic
                && let Some(standard) = lacking_standard(cx, &directive, letter, call.family)
            {
                let shown = directive.shown();
                let plain = shown.replace('l', "");
                let is_plain_double =
                    directive.length == b"l" && "eEfgG".contains(letter) && !directive.numbered;
                let change = if is_plain_double {
                    rewrite(cx, literal, &text[..offset], directive.text, plain.clone())
                } else {
                    None
                };
                cx.report(literal, FormatExtension { directive: shown, standard: standard.into() }).fix(
                    true,
                    format!("write `{plain}`"),
                    [change],
                );
            }
        }
    }
}

fn fault(directive: &Directive, letter: char, family: Family) -> Option<String> {
    let modifiers =
        str::from_utf8(directive.modifiers).ok().filter(|it| !it.is_empty() && !directive.numbered)?;
    if family == Family::Scanf {
        let is_zero = modifiers.trim_start_matches('*').parse() == Ok(0);
        return is_zero.then(|| "the width is zero".to_owned());
    }
    let flags = &modifiers[..modifiers.find(|c: char| !"-+ #0'I".contains(c)).unwrap_or(modifiers.len())];
    let has_precision = modifiers.contains('.');
    for (flag, letters) in FLAGS.into_iter().filter(|&(flag, _)| flags.contains(flag)) {
        let winner = match flag {
            _ if flags.matches(flag).count() > 1 => return Some(format!("the flag `{flag}` is repeated")),
            _ if !letters.contains(letter) => {
                return Some(format!("the flag `{flag}` does not go with `{letter}`"));
            }
            ' ' if flags.contains('+') => "`+`",
            '0' if flags.contains('-') => "`-`",
            '0' if has_precision && "diouxX".contains(letter) => "the precision",
            _ => continue,
        };
        return Some(format!("the flag `{flag}` is ignored because of {winner}"));
    }
    (has_precision && "cCpn".contains(letter)).then(|| format!("a precision does not go with `{letter}`"))
}

/// The standard in force, if it does not have a directive.
fn lacking_standard(
    cx: &Context,
    directive: &Directive,
    letter: char,
    family: Family,
) -> Option<&'static str> {
    let is_floating = "aAeEfFgG".contains(letter);
    let is_gnu = directive.numbered
        || directive.allocates
        || directive.modifiers.iter().any(|flag| b"'I".contains(flag))
        || "mCS".contains(letter)
        || matches!(directive.length, b"q" | b"Z")
        || directive.length == b"L" && !is_floating;
    let is_c99 = "aAF".contains(letter)
        || matches!(directive.length, b"hh" | b"ll" | b"j" | b"z" | b"t")
        || directive.length == b"l" && (is_floating && family == Family::Printf || "cs[".contains(letter));
    if is_gnu { Some("ISO C") } else { (is_c99 && cx.is_c90()).then_some("C90") }
}

#[test]
fn cases() {
    check(
        "-Wformat -pedantic",
        r#"
        #include <stdio.h>
        void f(int i, char *s) {
            printf("%#d", i); //~ format-modifier
            printf("%05.2d", i); //~ format-modifier
            printf("%.2c", i); //~ format-modifier
            printf("%--d", i); //~ format-modifier
            scanf("%0d", &i); //~ format-modifier
            printf("%m"); //~ format-extension
            printf("%-8.3s %+05d %#x %10c %lf", s, i, i, i, 1.0);
        }"#,
    );
    check_fix(
        "-ansi -pedantic -Wall",
        "int printf(const char *, ...); void f(void) { printf(\"%.2lf\", 1.0); }",
        "int printf(const char *, ...); void f(void) { printf(\"%.2f\", 1.0); }",
    );
}
