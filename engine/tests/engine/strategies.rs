//! Each strategy on the examples of its paper, and the growth of their work.

use std::ops::ControlFlow;

use yayacc::generator::Algorithm;
use yayacc::recovery::{self, STRATEGIES};
use yayacc::{Host, Language, Outcome, Parser, Recovery, RepairKind};

use crate::support::{Characters, grammar_file, text, yayacc};

const PAPER: &str = "undo 5; parse-check 2 10; misspelling-rate 0.3; max-edits 1; tie-break order;";

/// The repairs that `yayacc run` makes.
fn repairs(grammar: &str, strategy: &str, input: &str) -> Vec<String> {
    let output = yayacc(&format!("run {grammar} - --recovery {strategy}"), input);
    assert_eq!(output.status, 1, "{output}");
    output.stderr.lines().filter_map(|line| Some(line.trim().strip_prefix("help: ")?.to_owned())).collect()
}

fn pascal(strategy: &str, statements: &str) -> Vec<String> {
    repairs("pascal.y", strategy, &format!("begin x := 1; {statements}; y := 2 end."))
}

#[test]
fn yayacc_makes_each_kind_of_local_fix_and_a_global_one() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("paper.y");
    std::fs::write(&path, format!("%recovery {{ {PAPER} }} {}", grammar_file("pascal.y"))).unwrap();
    for grammar in ["pascal.y", path.to_str().unwrap()] {
        let repairs = |it: &str| repairs(grammar, "yayacc", &format!("begin x := 1; {it}; y := 2 end."));
        assert_eq!(repairs("whiel a > 0 do a := 1"), ["replace `whiel` with `while`"]);
        assert_eq!(repairs("a := 1 b := 2"), ["insert `;`"]);
        assert_eq!(repairs("if a then b := 1; else b := 2"), ["delete `;`"]);
        assert_eq!(repairs("a = 1"), ["replace `=` with `:=`"]);
        assert_eq!(repairs("a := ) ) ) 1"), ["delete `) ) )`"]);
    }
}

#[test]
fn a_sequence_uses_only_the_listed_edits_and_no_more_than_allowed() {
    let kind = |settings: &str| {
        let grammar =
            format!("%recovery {{ global-fix 0 0; {settings} }} %% s: '<' 'a' 'b' 'c' '>' '.' '.';");
        let parsed = Characters::new(&grammar).parse("<>..", "yayacc").repairs;
        parsed[0].kind
    };
    assert_eq!(kind("max-edits 3;"), RepairKind::Correction);
    assert_eq!(kind("max-edits 2;"), RepairKind::LastResort);
    assert_eq!(kind("local-fix insertion not 'b';"), RepairKind::LastResort);
}

#[test]
fn a_sequence_leaves_the_tokens_between_its_edits_alone() {
    let language = Characters::new("%% s: 'a' 'b' 'c' 'd' 'e' 'f' 'g' 'h';");
    let parsed = language.parse("acefgh", "yayacc");
    assert_eq!(parsed.repairs[0].describe(&parsed.actions), "insert `b`, then insert `d`");
    assert_eq!(parsed.tokens[2].index, Some(1));
}

#[test]
fn of_equal_repairs_the_one_that_looks_like_the_input_wins() {
    let language = Characters::new("%% s: ('(' ('a' | 'b') ')')*;");
    for usual in ["(a)", "(b)"] {
        let parsed = language.parse(&(usual.repeat(9) + "()"), "yayacc");
        assert_eq!(text(&parsed.tokens), usual.repeat(10));
    }
}

#[test]
fn yayacc_substitutes_a_phrase_only_if_asked() {
    let rules = "%% s: '<' pair '>' '.' '.'; pair: 'a' 'b';";
    for (setting, kind) in [("", RepairKind::LastResort), ("phrase-substitution;", RepairKind::Recovery)] {
        let language = Characters::new(&format!("%recovery {{ {PAPER} {setting} }} {rules}"));
        let parsed = language.parse("<xxx>..", "yayacc");
        assert_eq!((text(&parsed.tokens).as_str(), parsed.repairs[0].kind), ("<ab>..", kind));
    }
}

#[test]
fn panic_drops_the_statement_up_to_a_synchronizer() {
    assert_eq!(pascal("panic", "a := ( 1 2 3"), ["delete `; a := ( 1 2 3`"]);
    assert_eq!(pascal("panic", "a := 1 2 3"), ["delete `2 3`"]);
}

#[test]
fn valid_pair_corrects_at_the_error_or_recovers_by_a_nonterminal() {
    let blocks = |input| repairs("blocks.y", "valid-pair", input);
    assert_eq!(blocks("Begin a a End"), ["insert `=`"]);
    assert_eq!(blocks("Begin a = a then End"), ["delete `then`"]);
    assert_eq!(blocks("Begin a = , End"), ["replace `,` with `a`"]);
    assert_eq!(blocks("Begin a = then then End"), ["replace `then then` with `a`"]);
}

#[test]
fn forward_move_inserts_if_in_the_surveys_example() {
    let survey = |statement| {
        repairs("statement.y", "forward-move", &format!("A := B; {statement} THEN GOTO L ELSE Z := 1;"))
    };
    assert_eq!(survey("X := Y"), ["insert `IF`, then delete `:`"]);
    assert_eq!(survey("X = Y"), ["insert `IF`"]);
    assert_eq!(pascal("forward-move", "a = b then goto 1 else z := 1"), ["insert `if`"]);
}

#[test]
fn follow_set_skips_to_a_key_and_takes_the_rest_as_read() {
    assert_eq!(pascal("follow-set", "a := (1 + ] ] ) * 2"), ["replace `] ]` with `name`"]);
    assert_eq!(pascal("follow-set", "if a b := 1"), ["insert `then`"]);
    assert_eq!(pascal("follow-set", "a := (1"), ["insert `)`"]);
}

#[test]
fn penalty_proposes_if_and_makes_each_of_its_four_edits() {
    assert_eq!(pascal("penalty", "a > 0 then a := a + 1"), ["insert `if`"]);
    assert_eq!(pascal("penalty", "a > 0 do a := a + 1"), ["insert `while`"]);
    assert_eq!(pascal("penalty", ". if a > 0 then a := 1"), ["delete `.`"]);
    assert_eq!(pascal("penalty", ". a > 0 then a := 1"), ["replace `.` with `if`"]);
    assert_eq!(pascal("penalty", "a if > 0 then a := 1"), ["replace `a if` with `if a`"]);
}

/// The indices of the tokens at which errors are reported, up to where yacc would give up.
pub fn reported_errors(language: &Characters, input: &str) -> Vec<usize> {
    let repairs = language.parse(input, "error-token").repairs;
    let count = repairs
        .iter()
        .position(|it| it.kind == RepairKind::LastResort)
        .map_or(repairs.len(), |last| last + 1);
    repairs[..count].iter().map(|it| it.found.and_then(|token| token.index).unwrap_or(input.len())).collect()
}

#[test]
fn error_token_keeps_the_three_token_rule_and_obeys_yyerrok() {
    let errors = |grammar, input| reported_errors(&Characters::new(&grammar_file(grammar)), input);
    assert_eq!(errors("error-expression.y", "a--a"), [2]);
    assert_eq!(errors("error-expression.y", "a+-a"), [1]);
    assert_eq!(errors("error-expression.y", "a--a+-a"), [2]);
    assert_eq!(errors("error-expression.y", "a--a-a+-a"), [2, 6]);
    assert_eq!(errors("error-expression-ok.y", "a--a+-a"), [2, 4]);
    assert_eq!(errors("error-list.y", "a,a;;a+;aa;a,;a+a;"), [4, 6, 9, 13, 15]);
}

#[test]
fn error_token_obeys_yyclearin_and_survives_a_loop_of_yyerrok() {
    let language = Characters::new(&grammar_file("error-clear.y"));
    assert_eq!(text(&language.parse("aa;", "error-token").tokens), "a");
    let language = Characters::new("%% s: %empty | s 'a' | s error { yyerrok; };");
    assert_eq!(text(&language.parse("axa", "error-token").tokens), "aa");
}

/// Notes the steps at each error, on behalf of another strategy.
struct Metered<'a, L: Language<A>, A: Host>(&'a mut dyn Recovery<L, A>, u64);

impl<L: Language<A>, A: Host> Recovery<L, A> for Metered<'_, L, A> {
    fn recover(&mut self, parser: &mut Parser<L, A>) -> ControlFlow<()> {
        let flow = self.0.recover(parser);
        self.1 = parser.steps();
        flow
    }
}

#[test]
fn work_grows_linearly_with_the_errors_even_on_a_deep_stack() {
    let grammar = "%% s: item*; item: 'a' '=' ('b' | error) ';' | '(' s ')';";
    for name in STRATEGIES {
        let algorithm =
            if ["follow-set", "penalty"].contains(name) { Algorithm::Ll1 } else { Algorithm::Lalr };
        let language = Characters::with(grammar, algorithm);
        let steps = |count: usize| {
            let input = "(a=b;a=b;a=x;a=b;a=b;".repeat(count) + &")".repeat(count);
            let mut strategy = recovery::by_name(name, &language.0).unwrap();
            let mut metered = Metered(&mut *strategy, 0);
            let parsed = language.parser(&input).parse(&mut metered);
            assert!(parsed.outcome == Outcome::Accepted && parsed.repairs.len() >= count, "{name}");
            metered.1
        };
        let short = steps(100);
        let long = steps(400);
        assert!(long < 5 * short, "{name}: {short} steps, then {long}");
    }
}

#[test]
fn when_steps_run_short_each_error_is_still_repaired() {
    let language = Characters::new("%% s: ('a' '=' 'b' ';')*;");
    let mut parser = language.parser(&"a=b;a=b;a=b;ab;".repeat(400));
    parser.set_step_limit(400_000);
    let parsed = parser.parse(&mut recovery::Yayacc::new());
    assert_eq!(text(&parsed.tokens), "a=b;".repeat(1600));
}

/// Each look at the `x` or the `)` unwinds the whole stack before it fails.
#[test]
fn one_recovery_cannot_outrun_the_step_limit() {
    let language = Characters::new("%% s: e ';' | '(' s ')'; e: '-' e | 'a' | error;");
    let input = "-".repeat(2000) + &"a)x".repeat(2000);
    for name in ["yayacc", "panic", "error-token", "valid-pair", "forward-move"] {
        let mut strategy = recovery::by_name(name, &language.0).unwrap();
        let mut metered = Metered(&mut *strategy, 0);
        let mut parser = language.parser(&input);
        parser.set_step_limit(50_000);
        assert_eq!(parser.parse(&mut metered).outcome, Outcome::Accepted);
        assert!(metered.1 < 500_000, "{name}: {} steps", metered.1);
    }
}
