//! Places, tokens, macros and fragments.

use cfront::{Fragment, Options, Syntax, TokenClass, Value};

use crate::{find, options, unit};

#[test]
fn a_place_holds_whole_macro_calls() {
    let macros = "#define ID(x) x\n#define SWAP(a, b) b a\n#define CALL(f) f(1)\n#define INC(n) n + 1\n#define ALIAS ID\nint x, y;\n";
    for (expression, printed, text) in [
        ("ID(x) + ID(y)", "x + y", "ID(x) + ID(y)"),
        ("ID(x) + ID(y)", "y", "y"),
        ("ID(ID(x) + y)", "x + y", "ID(x) + y"),
        ("2 * SWAP(x, -)", "-x", "SWAP(x, -)"),
        ("ID((x, y))", "x, y", "x, y"),
        ("(CALL(INC))", "1 + 1", "CALL(INC)"),
        ("INC(x) * y", "1 * y", "INC(x) * y"),
        ("-ALIAS(x)", "-x", "-ALIAS(x)"),
        ("(ID(INC)(x))", "x + 1", "ID(INC)(x)"),
    ] {
        let unit = unit(&format!("{macros}int f(void) {{ return {expression}; }}"));
        assert_eq!(find(&unit, printed).place().text(), text);
        for node in unit.nodes() {
            assert!(
                node.parent().is_none_or(|parent| parent.place().contains(&node.place())),
                "{node:?} in {expression}"
            );
        }
    }
}

#[test]
fn a_name_is_spelled_in_a_body_in_an_argument_or_nowhere() {
    let unit = unit(
        "#define BODY a\n#define ID(x) x\n#define JOIN(b, ab) b ## ab\nint a, ab, *all[] = { &BODY, &ID(a), &JOIN(a, b) };",
    );
    let names = unit.nodes().filter(|node| matches!(node.syntax(), Syntax::Identifier { .. }));
    let spelled: Vec<_> =
        names.map(|node| node.name_spelling().map(|place| (place.line(), place.column()))).collect();
    assert_eq!(spelled, [Some((1, 14)), Some((4, 34)), None]);
}

#[test]
fn a_file_gives_its_tokens_skipped_lines_and_nodes() {
    let source = "#define N (1 + 2)\n#if 0\nold\n#elif 1\nint n = N; /* é */\n#else\n#endif\n#undef N\n#include <a//b.h>\n";
    let unit = unit(source);
    let file = unit.main_file();
    assert_eq!(Vec::from_iter(file.skipped().map(|place| place.text().to_string())), ["old\n"]);
    assert_eq!(Vec::from_iter(unit.undefs().map(|undef| (undef.name, undef.place.line()))), [("N", 8)]);
    let last = file.tokens().last().unwrap();
    assert_eq!((last.class, last.text), (TokenClass::HeaderName, "<a//b.h>"));
    let code: Vec<_> = file.tokens().filter(|token| !token.is_in_directive).map(|token| token.text).collect();
    assert_eq!(code, ["old", "int", "n", "=", "N", ";", "/* é */"]);

    let at = |column| file.offset(5, column).unwrap();
    assert_eq!(
        [5, 7, 9].map(|column| file.node_at(at(column)).unwrap().to_string()),
        ["n", "n = (1 + 2)", "(1 + 2)"]
    );
    assert_eq!((file.offset(5, 30), file.offset(0, 1), file.node_at(at(14))), (None, None, None));
    assert!(file.macro_at("N", at(9)).is_some() && file.macro_at("N", source.len()).is_none());
}

#[test]
fn a_macro_use_leads_to_the_definition_that_was_in_force() {
    let unit = unit("#define A 1\n#define B -A\nint x = B;\n#undef A\n#define A 2\nint y = -B;");
    let uses = unit.macro_uses().filter(|call| call.place().is_in_main_file());
    let shown = |call: cfront::MacroUse| {
        let spelled = call.name_spelling().unwrap().line();
        let defined = call.definition().unwrap().place.line();
        format!("{} {spelled} {defined} {}", call.name(), call.expansion())
    };
    assert_eq!(Vec::from_iter(uses.map(shown)), ["B 3 2 -1", "A 2 1 -1", "B 6 2 -2", "A 2 5 -2"]);
}

#[test]
fn a_macro_has_a_value_if_it_is_a_constant() {
    let source = "enum { E = 4 };\nstruct s { long a[3]; } v;\n#define E (E + 1)\n#define SIZE sizeof(struct s)\n#define HALF (1 / 2.0f)\n\
        #define TEXT \"a\" \"b\"\n#define GONE 7\n#undef GONE\n#define FIRST v.a[0]\n#define OPEN (1\n#define SPLIT 1) + (2\n\
        #define TYPE int\n#define HERE __LINE__\n#define UNKNOWN nothing\n#define EMPTY\n#define F(x) 1\n#define LAST 'a'\n";
    let unit = unit(source);
    let own = || unit.macros().filter(|definition| definition.place.is_in_main_file());
    let typed: Vec<_> = own().filter_map(|it| Some((it.name, it.ty()?.to_string(), it.value()))).collect();
    let expected = [
        ("E", "int", Some(Value::Integer(5))),
        ("SIZE", "unsigned long", Some(Value::Integer(24))),
        ("HALF", "float", Some(Value::Floating(0.5))),
        ("TEXT", "char[3]", Some(Value::String(b"ab".into()))),
        ("GONE", "int", Some(Value::Integer(7))),
        ("FIRST", "long", None),
        ("LAST", "int", Some(Value::Integer(97))),
    ];
    assert_eq!(typed, expected.map(|(name, ty, value)| (name, ty.to_string(), value)));
    assert_eq!(own().next().unwrap().ty(), find(&unit, "4").ty());
}

#[test]
fn a_fragment_is_one_thing_with_nothing_around_it() {
    let statement = Fragment::statement("if (done) break; else goto next;", &options());
    assert!(statement.diagnostics().is_empty() && statement.node().unwrap().parent().is_none());
    assert_eq!(statement.node().unwrap().syntax().kind(), "If");
    assert_eq!(Fragment::expression("1 << 4 // bits", &options()).node().unwrap().integer_value(), Some(16));
    assert!(Fragment::declaration("int f(void) { return g; }", &options()).node().unwrap().is_function());

    let typed =
        Options::from_flags(["-include", "types.h"]).unwrap().with_header("types.h", "typedef long T;");
    assert_eq!(Fragment::expression("(T)*p", &typed).node().unwrap().syntax().kind(), "Cast");

    let broken = Fragment::expression("f(a, b", &options());
    assert_eq!((broken.node().unwrap().to_string(), broken.diagnostics().len()), ("f(a, b)".into(), 1));
    for wrong in [
        Fragment::expression("a; b", &options()),
        Fragment::expression("", &options()),
        Fragment::statement("a; b;", &options()),
        Fragment::statement("a; } void g(void) { if (1) b;", &options()),
        Fragment::declaration("int a; int b;", &options()),
    ] {
        assert_eq!(wrong.node(), None);
    }
}
