//! The primitives that a strategy is made of, and the limits of the driver.

use std::cmp::Ordering;
use std::ops::ControlFlow;

use yayacc::recovery::{Candidate, NoRecovery, Ranking, Yayacc};
use yayacc::{Edit, Host, Language, Outcome, Parser, Recovery, RepairKind, Settings, Stop, Terminal};

use crate::support::{Characters, Log, Token, text, tokens};

const SUMS: &str = "%% e: e '+' t | t; t: 'a' | '(' e ')';";

/// Yamane, Yamazaki and Abe, section 3.1: the snapshots c1 to c5, and the fix of section 3.2.
#[test]
fn the_snapshots_are_those_of_the_paper() {
    let language = Characters::new("%% E: E '*' T | T; T: 'i';");
    let mut parser = language.parser("i*i**");
    assert_eq!((parser.advance(u32::MAX), parser.position()), (Stop::Error, 4));
    let fix = Edit { position: 4, remove: 1, insert: &tokens("i") };
    assert!(parser.trial(&[fix], u32::MAX).accepted());
    for (position, stack) in [(4, "E*"), (3, "E*i"), (2, "E*"), (1, "i"), (0, "")] {
        parser.rewind(position);
        assert_eq!(parser.stack().map(|entry| language.0.name(entry.symbol)).collect::<String>(), stack);
    }
}

#[test]
fn a_parse_from_a_bookmark_equals_one_from_the_start() {
    let language = Characters::new(SUMS);
    let start = "a+(a+".repeat(100);
    let whole = |rest: &str| format!("{start}{rest}{}", ")".repeat(100));
    let mut first = language.parser(&whole("a"));
    first.advance(start.len() as u32);
    let bookmark = first.bookmark();
    let mut actions = first.parse(&mut NoRecovery).actions;
    for rest in ["(a)+a", "a++a", "a"] {
        let mut parser = Parser::with_language(&language, actions, tokens(&whole(rest)));
        parser.go_to_bookmark(&bookmark);
        assert_eq!(parser.position(), 500);
        let resumed = parser.parse(&mut Yayacc::new());
        let fresh = language.parse(&whole(rest), "yayacc");
        assert_eq!((resumed.value, text(&resumed.tokens)), (fresh.value, text(&fresh.tokens)));
        assert_eq!(resumed.actions.snapshot(), fresh.actions.snapshot());
        actions = resumed.actions;
    }
}

#[test]
fn expected_terminals_do_not_suffer_from_merged_states() {
    let language = Characters::new(SUMS);
    for (input, expected) in [("a(", "+$"), ("(a(", "+)"), ("a+", "a("), ("", "a(")] {
        let parsed = language.parser(input).parse(&mut NoRecovery);
        assert_eq!(parsed.outcome, Outcome::Abandoned);
        assert_eq!(language.spell(&parsed.repairs[0].expected), expected, "{input}");
    }
}

#[test]
fn a_long_list_of_expected_terminals_is_cut_short() {
    let expected = |last| {
        let letters: Vec<String> = ('a'..=last).map(|it| format!("'{it}'")).collect();
        let language = Characters::new(&format!("%% s: {};", letters.join("|")));
        language.parser("").parse(&mut NoRecovery).repairs[0].describe_expected(&language.0)
    };
    assert_eq!(expected('h'), "`a`, `b`, `c`, `d`, `e`, `f`, `g` or `h`");
    assert_eq!(expected('z'), "`a`, `b`, `c`, `d`, `e`, `f` or one of 20 others");
}

#[test]
fn a_trial_counts_in_the_unedited_input() {
    let language = Characters::new(SUMS);
    let mut parser = language.parser("aa+a+a)a");
    let open = tokens("((");
    let plus = tokens("+");
    let edits =
        [Edit { position: 0, remove: 0, insert: &open }, Edit { position: 1, remove: 2, insert: &plus }];
    let mut outcome = |edits, limit| {
        let trial = parser.trial(edits, limit);
        (trial.stop, trial.reached)
    };
    assert_eq!(outcome(&edits, 5), (Stop::Reached, 5));
    assert_eq!(outcome(&edits, 0), (Stop::Reached, 3));
    assert_eq!(outcome(&edits, 99), (Stop::Error, 7));
    assert_eq!(outcome(&edits[..1], 99), (Stop::Error, 1));
    let refused = [Edit { position: 0, remove: 3, insert: &plus }];
    assert_eq!(outcome(&refused, 99), (Stop::Error, 0));
}

#[test]
fn simulators_fork_and_compare() {
    let language = Characters::new(SUMS);
    let mut parser = language.parser("((a");
    parser.advance(3);
    let terminal = |character| parser.actions().classify(&Token { character, index: None });
    let after = |input: &str| {
        let mut simulator = parser.simulator();
        (input.chars().take_while(|&it| simulator.shift(terminal(it))).count(), simulator)
    };
    assert!(after("+a+").1.same_stack(&after("+").1));
    assert!(!after(")+").1.same_stack(&after("+").1));
    let (shifted, refused) = after("a");
    assert!(shifted == 0 && refused.same_stack(&parser.simulator()));
    let deep = format!("+{}a{}))", "(".repeat(40), ")".repeat(40));
    assert!(after(&deep).1.can_shift(Terminal::END));
}

#[test]
fn the_depth_limit_is_exact() {
    let language = Characters::new("%% s: 'a' s | 'b';");
    for (limit, outcome) in [(1000, Outcome::Accepted), (999, Outcome::TooDeep)] {
        let mut parser = language.parser(&("a".repeat(999) + "b"));
        parser.set_depth_limit(limit);
        assert_eq!(parser.parse(&mut NoRecovery).outcome, outcome);
    }
}

struct Idle;

impl<L: Language<A>, A: Host> Recovery<L, A> for Idle {
    fn recover(&mut self, _: &mut Parser<L, A>) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }
}

#[test]
fn a_strategy_that_does_nothing_cannot_hang_the_parser() {
    let language = Characters::new(SUMS);
    let parsed = language.parser("(a+)+a").parse(&mut Idle);
    assert_eq!((parsed.outcome, text(&parsed.tokens).as_str()), (Outcome::Accepted, "(a+a)"));
}

#[test]
fn past_the_step_limit_the_rest_is_dropped() {
    let language = Characters::new(SUMS);
    let mut parser = language.parser("a+a+aa+a+a+a+aa+a");
    parser.set_step_limit(1);
    let parsed = parser.parse(&mut Yayacc::new());
    assert_eq!(parsed.repairs.iter().map(|it| it.kind).collect::<Vec<_>>(), [RepairKind::LastResort]);
    assert_eq!(text(&parsed.tokens), "a+a+a");
}

#[test]
fn a_completion_goes_round_what_precedence_forbids() {
    // By the rules `a<a` is shortest completed by `<a`, which %nonassoc rules out.
    let language = Characters::new(
        "%nonassoc '<' %% s: e '<' 'a' | e '!' '!' '!'; e: e '<' e | 'a' %prec '!' | '-' e %prec '<';",
    );
    let mut parser = language.parser("-a");
    parser.advance(2);
    assert_eq!(language.spell(&parser.completion().unwrap()), "!!!");
}

struct EarliestInsertion;

impl Ranking<Log<'_>> for EarliestInsertion {
    fn succeeds(&self, candidate: &Candidate<Token>, _: &Settings, _: &Log<'_>) -> bool {
        candidate.remove == 0
    }

    fn compare(&self, first: &Candidate<Token>, second: &Candidate<Token>, _: &Log<'_>) -> Ordering {
        (first.parse_distance, first.back).cmp(&(second.parse_distance, second.back))
    }
}

#[test]
fn the_ranking_and_the_success_test_can_be_replaced() {
    let language = Characters::new(SUMS);
    assert_eq!(text(&language.parser("a+a)").parse(&mut Yayacc::new()).tokens), "a+a");
    assert_eq!(
        text(&language.parser("a+a)").parse(&mut Yayacc::new().with_ranking(EarliestInsertion)).tokens),
        "(a+a)"
    );
}
