//! After any rollback, the parser is where a fresh parse to that point would be.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::base::source::Text;
use crate::lex::Symbol;
use crate::preprocess::{self, Files};
use crate::toolchain::options::Options;

/// Block items that keep changing which of `A` and `B` is a type, and are valid either way.
fn items() -> impl Strategy<Value = String> {
    let forms = [
        "typedef int @;",
        "int @ = 1, *p;",
        "@ * x;",
        "@ (y);",
        "sizeof(@);",
        "enum { @ = 2 };",
        "@: ;",
        "void g(int @, int z[sizeof @]);",
        "struct @ { int @; } s = { .@ = 1 };",
    ];
    let names = || prop::sample::select(vec!["A", "B"]);
    let leaf =
        (prop::sample::select(forms.to_vec()), names()).prop_map(|(form, name)| form.replace('@', name));
    leaf.prop_recursive(4, 120, 8, move |inner| {
        let heads =
            prop::sample::select(vec!["", "for (int @;;)", "if (sizeof(enum { @ }))", "if (1) ; else"]);
        (heads, names(), prop::collection::vec(inner, 0..10))
            .prop_map(|(head, name, items)| format!("{} {{ {} }}", head.replace('@', name), items.join(" ")))
    })
}

/// The stack, the tree and the typedef table.
fn state(parser: &Parser, names: usize) -> impl PartialEq + std::fmt::Debug + use<> {
    let builder = parser.actions();
    let symbols = (0..names).map(Symbol::from_index);
    (
        Vec::from_iter(parser.stack()),
        parser.values().len(),
        builder.tree.clone(),
        Vec::from_iter(symbols.filter(|&symbol| builder.is_type(symbol))),
        Vec::from_iter(builder.typedefs.recent()),
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn a_rollback_equals_a_fresh_parse(
        bodies in prop::collection::vec(items(), 1..12),
        targets in prop::collection::vec(any::<prop::sample::Index>(), 1..8),
    ) {
        let text = String::from_iter(bodies.iter().map(|body| format!("void f(int B) {{ {body} }} typedef int A;")));
        let options = Options::default();
        let files = Files::default();
        let mut compilation = Compilation::new("a.c".as_ref(), Text::new(&text).into(), &options);
        let (tokens, _) = preprocess::run(&mut compilation, &files);
        let fresh = || start(&compilation, tokens.clone());
        let state = |parser: &Parser| state(parser, compilation.names.len());
        let mut parser = fresh();
        let end = parser.len();
        parser.advance(end);
        prop_assert_eq!(parser.position(), end);
        for target in targets {
            let position = target.index(end as usize) as u32;
            parser.rewind(position);
            let mut other = fresh();
            other.advance(position);
            prop_assert_eq!(state(&parser), state(&other));
            prop_assert_eq!(&parser.actions().cells, &other.actions().cells);
            // The values on the stack cannot be compared, but the rest of the tree is made from them.
            parser.advance(end);
            other.advance(end);
            prop_assert_eq!(state(&parser), state(&other));
        }
    }
}
