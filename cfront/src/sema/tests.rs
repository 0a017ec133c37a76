//! The tables beside the tree, rollback, placeholders, and depth. Verdicts are tested in testsuite/.

use cfront_grammar::terminal;
use yayacc::Host;
use yayacc::recovery::NoRecovery;

use super::*;
use crate::ast::{DeclarationKind, Expr};
use crate::base::source::Text;
use crate::parse;
use crate::preprocess::{self, Files};

fn with_context<R>(text: &str, test: impl FnOnce(Context) -> R) -> R {
    let options = Options::default();
    let files = Files::default();
    let mut compilation = Compilation::new("test.c".as_ref(), Text::new(text).into(), &options);
    let (tokens, directives) = preprocess::run(&mut compilation, &files);
    let parsed = parse::finish(parse::start(&compilation, tokens), &mut NoRecovery);
    assert_eq!(parsed.outcome, yayacc::Outcome::Accepted);
    test(Context::new(
        &compilation,
        &directives,
        &parsed.tree,
        &parsed.tokens,
        &directives.policies(&options),
    ))
}

fn codes(reports: &[Report]) -> Vec<&'static str> {
    reports.iter().map(|report| report.kind().code).collect()
}

/// The initializer of the last external declaration's first declarator.
fn last_initializer(tree: &Tree) -> Id<Expr> {
    let last = *tree.external_declarations().last().unwrap();
    let DeclarationKind::Ordinary { declarators, .. } = tree[last].kind else { panic!("not a declaration") };
    tree[tree.list(declarators).next().unwrap()].initializer.unwrap()
}

#[test]
fn expressions_have_types_and_values() {
    for (text, ty, value) in [
        ("enum { A = -2 }; long x = A * 3L;", "long", Some(-6)),
        ("enum { A = 7 }; int x = A;", "int", Some(7)),
        ("typedef char T; const T a[2][3]; const void *x = &a[1];", "const T (*)[3]", None),
    ] {
        with_context(text, |context| {
            let semantics = check(context).0;
            let id = last_initializer(context.tree);
            assert_eq!(semantics.types.spell(semantics.type_of(id), context.names, true), ty);
            assert_eq!(semantics.value_of(context.tree, id), value);
        });
    }
}

#[test]
fn rollback_leaves_no_trace() {
    let text = "struct s; struct s *p; extern int a[]; static int f(void); int g();
        struct s { int m; union { int n; }; }; int a[2]; int g(int x) { extern long e; return f() + missing; }
        inline int h(void) { return f() + p->n + p->lost + later(); } char *q = (char *) (1L << 40); int e;";
    with_context(text, |context| {
        let all = context.tree.external_declarations();
        let describe = |(semantics, reports, _): (Semantics, Vec<Report>, Suspended)| {
            format!("{:?} {:?} {:?}", semantics.entities, reports, semantics.types.tags.tags)
        };
        for kept in 0..=all.len() {
            let mut plain = Checker::new(context);
            let mut tried = Checker::new(context);
            for &id in &all[..kept] {
                plain.external_declaration(context, id, 0);
                tried.external_declaration(context, id, 0);
            }
            for _ in 0..2 {
                let mut checkpoints = Vec::new();
                for &id in &all[kept..] {
                    checkpoints.push(tried.checkpoint());
                    tried.external_declaration(context, id, 0);
                }
                assert_eq!(
                    codes(tried.reports()),
                    ["undeclared", "no-member", "implicit-function", "conflicting-types"]
                );
                checkpoints.into_iter().rev().for_each(|checkpoint| tried.rollback(checkpoint));
            }
            assert_eq!(describe(tried.finish(context)), describe(plain.finish(context)));
        }
    });
}

#[test]
fn nothing_is_reported_about_a_placeholder() {
    let text = "struct s { int m, N; } s = {.N = V, V}; T N, N[V]; enum { N = V, A };
        T f(T N, int x) { N.m = s.N + N(s)[N]; goto N; switch (x) { case V: case A: case 1:; } return s; }";
    let options = Options::default();
    let files = Files::default();
    let mut compilation = Compilation::new("test.c".as_ref(), Text::new(text).into(), &options);
    let (mut tokens, directives) = preprocess::run(&mut compilation, &files);
    let mut builder = parse::Builder::new(&compilation, tokens.len());
    for token in &mut tokens {
        let terminal = match token.spelling(&compilation.names) {
            "N" => terminal::IDENTIFIER,
            "T" => terminal::TYPEDEF_NAME,
            "V" => terminal::NUMBER,
            _ => continue,
        };
        *token = builder.make_token(terminal, Some(token));
    }
    let parsed = cfront_grammar::Parser::new(builder, tokens).parse(&mut NoRecovery);
    assert_eq!(parsed.outcome, yayacc::Outcome::Accepted);
    let policies = directives.policies(&options);
    let context = Context::new(&compilation, &directives, parsed.actions.tree(), &parsed.tokens, &policies);
    assert_eq!(codes(&check(context).1), [""; 0]);
}

#[test]
fn depth_does_not_overflow_a_small_stack() {
    let nest = |open: &str, inner: &str, close: &str| {
        format!("{}{inner}{}", open.repeat(20_000), close.repeat(20_000))
    };
    let texts = [
        format!("void f(int x) {{ {} }}", nest("if (x) ; else ", ";", "")),
        format!("int f(int x) {{ return x{}; }}", " + x".repeat(100_000)),
        format!("int x = {};", nest("-(", "1", ")")),
        format!("int f(int x) {{ return {}; }}", nest("x = x ? f(", "1", ") : 0")),
        format!("void f(void) {}", nest("{", "", "}")),
        format!("void f(void) {{ {}; }}", nest("({", "1", ";})")),
        format!("struct s {{ struct s *p; }} *p; void f(void) {{ p{}; }}", "->p".repeat(20_000)),
        format!("int {0}; int {0};", nest("(*", "p", ")[1]")),
        format!("void {0}; void {0};", nest("f(void ", "", ")")),
        format!("struct s {{ {} }} s = {{.m = 1}};", nest("struct {", "int m;", "};")),
        format!("int a{} = {};", "[1]".repeat(20_000), nest("{", "1", "}")),
        format!("{} x;", nest("typeof(", "int", ")")),
    ];
    let run = move || texts.map(|text| with_context(&text, |context| codes(&check(context).1)));
    let found = std::thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap();
    assert!(found.iter().all(Vec::is_empty), "{found:?}");
}
