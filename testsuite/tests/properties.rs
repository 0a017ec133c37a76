//! What holds for any input, on seeded random ones and on all that the fuzzer has found.

use std::path::Path;

use cfront::Options;
use cfront::unstable::{compare_schedules, exercise};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{RngSeed, TestRunner};

const TOKENS: &str = "( ) { } [ ] ; , : ? . -> ... * & = + ++ < # ## \" ' \\ /* */ @ é 0 1.5 'c' \"s\" a b T M \
    int char struct enum typedef static const if else while do for switch case return goto sizeof \
    __attribute__ \n \n#define \n#if \n#endif";

const PROGRAM: &str = "typedef struct node { int key ; struct node * next ; } Node ; \n \
    int puts ( const char * ) ; \n \
    static int sum ( Node * list , int limit ) { \n int total = 0 , seen [ 2 ] = { 0 , 1 } ; \n \
    for ( ; list ; list = list -> next ) { \n if ( list -> key > limit ) break ; \n \
    else total += list -> key * seen [ 1 ] ; \n } \n \
    switch ( total ) { \n case 0 : puts ( \"none\" ) ; \n } \n return total ; \n } \n";

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn options(flags: &str) -> Options {
    Options::from_flags(
        ["--target=x86_64-linux-gnu", "--sysroot=nowhere"].into_iter().chain(flags.split_whitespace()),
    )
    .unwrap()
}

fn token() -> impl Strategy<Value = &'static str> {
    select(Vec::from_iter(TOKENS.split(' ')))
}

proptest! {
    #![proptest_config(config(64))]

    #[test]
    fn any_bytes_end_in_the_same_tree_each_time(
        bytes in prop::collection::vec(prop_oneof![1 => any::<u8>(), 4 => b' '..=b'~', 1 => Just(b'\n')], 0..80),
    ) {
        prop_assert_eq!(exercise(&bytes, &options("")), exercise(&bytes, &options("")));
    }

    #[test]
    fn any_tokens_end_in_the_same_tree_each_time(tokens in prop::collection::vec(token(), 0..40)) {
        let text = tokens.join(" ");
        prop_assert_eq!(exercise(text.as_bytes(), &options("")), exercise(text.as_bytes(), &options("")));
    }
}

#[test]
fn what_fix_has_repaired_passes_and_stays() {
    let run = |command: &[&str], text: &str| {
        crate::common::cfront(Path::new("."), &[command, &["-"]].concat(), text)
    };
    let slips = prop::collection::vec((any::<Index>(), 0..2usize, prop::option::of(token())), 1..3);
    let repaired = std::cell::Cell::new(0);
    let outcome = TestRunner::new(config(96)).run(&slips, |slips| {
        let mut words = Vec::from_iter(PROGRAM.split(' '));
        for (at, removed, inserted) in slips {
            let at = at.index(words.len());
            words.splice(at..at + removed, inserted);
        }
        let broken = words.join(" ");
        let first = run(&["fix", "--guess", "--stdout"], &broken);
        prop_assert!(first.status < 2, "{}", first.stderr);
        if first.status == 0 && first.stdout != broken {
            repaired.set(repaired.get() + 1);
            prop_assert_eq!(run(&["check"], &first.stdout).status, 0);
            prop_assert_eq!(run(&["fix", "--stdout"], &first.stdout).stdout, first.stdout);
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(repaired.get() > 20, "only {} texts were repaired", repaired.get());
}

#[test]
fn what_the_fuzzer_found_is_harmless() {
    insta::glob!("../cases", "fuzz/*.c", |path| {
        let bytes = std::fs::read(path).unwrap();
        let text = String::from_utf8_lossy(&bytes);
        let heading = text.strip_prefix("/* flags:").and_then(|rest| rest.split_once("*/\n"));
        let (flags, skipped) = heading.map_or(("", 0), |(flags, rest)| (flags, text.len() - rest.len()));
        assert!(exercise(&bytes[skipped..], &options(flags)).contains("format_version"));
        compare_schedules(&String::from_utf8_lossy(&bytes[skipped..]), &options(flags));
    });
}
