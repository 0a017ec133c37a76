//! What must hold for any grammar and any input. `PROPTEST_CASES` makes a run longer.

use fastrand::Rng;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use yayacc::generator::{Algorithm, Generator};
use yayacc::recovery::{self, NoRecovery, STRATEGIES};
use yayacc::{Edit, Outcome, RepairKind, Stop, Terminal};

use crate::random::{Rules, letters};
use crate::support::{Characters, Token, grammar_file, text, tokens};

/// The parser for each algorithm that can make one, and whether it is free of conflicts.
fn parsers(grammar: &str) -> impl Iterator<Item = (Characters, bool)> {
    Algorithm::ALL.iter().filter_map(|&algorithm| {
        let generator = Generator::new(grammar, Some(algorithm)).ok()?;
        Some((Characters(generator.to_tables().ok()?), generator.fits(algorithm)))
    })
}

/// Takes nearly any run of letters, nested to any depth, with empty phrases and both kinds of recursion.
const NESTED: &str = "%% s: %empty | s item; item: 'a' | 'b' mark | '(' s ')' | '-' item; mark: %empty;";

fn nested_text(rng: &mut Rng, length: usize) -> String {
    let mut depth = 0;
    let mut next = || match rng.u8(..12) {
        0..3 => {
            depth += 1;
            "("
        }
        3..5 if depth > 0 => {
            depth -= 1;
            ")"
        }
        5 => "--a",
        6 => "b",
        _ => "?",
    };
    (0..length).map(|_| next()).collect()
}

fn random_edits(rng: &mut Rng, length: u32) -> Vec<(u32, u32, Vec<Token>)> {
    let mut from = 0;
    let edit = |_| {
        let position = rng.u32(from..=length);
        let remove = rng.u32(..=2).min(length - position);
        from = position + remove;
        (position, remove, tokens(&letters(rng, "ab?((-)", 3)))
    };
    (0..3).map(edit).collect()
}

fn edited(original: &[Token], edits: &[Edit<'_, Token>]) -> Vec<Token> {
    let mut tokens = original.to_vec();
    for edit in edits.iter().rev() {
        tokens.splice(
            edit.position as usize..(edit.position + edit.remove) as usize,
            edit.insert.iter().copied(),
        );
    }
    tokens
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_parser_accepts_what_the_rules_derive(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let rules = Rules::new(rng);
        let inputs = (0..12).map(|round| if round % 2 == 0 { rules.sample(rng) } else { letters(rng, "abcd", 4) });
        let verdicts: Vec<_> = inputs.map(|input| (rules.derive(&input), input)).collect();
        for (language, is_exact) in parsers(&rules.to_yacc()) {
            for (is_sentence, input) in &verdicts {
                let mut parser = language.parser(input);
                parser.set_depth_limit(500);
                let accepted = parser.parse(&mut NoRecovery).outcome == Outcome::Accepted;
                prop_assert!(accepted == *is_sentence || !is_exact && !accepted, "{input:?} in {}", rules.to_yacc());
            }
        }
    }

    #[test]
    fn a_completion_is_a_shortest_way_to_a_sentence(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let rules = Rules::new(rng);
        for (language, _) in parsers(&rules.to_yacc()).filter(|(_, is_exact)| *is_exact) {
            let input = rules.sample(rng);
            let mut parser = language.parser(&input);
            parser.advance(rng.u32(..=input.len() as u32));
            let completion = language.spell(&parser.completion().unwrap());
            prop_assert!(rules.derive(&(text(parser.consumed()) + &completion)));
            let mut reached = vec![parser.simulator()];
            for _ in 0..completion.len().min(5) {
                prop_assert!(reached.iter().all(|simulator| !simulator.can_shift(Terminal::END)));
                let pairs = reached.iter().flat_map(|it| language.0.terminals().map(|terminal| (it.clone(), terminal)));
                reached = pairs.filter_map(|(mut it, terminal)| it.shift(terminal).then_some(it)).collect();
            }
        }
    }

    #[test]
    fn after_a_rollback_all_is_as_in_a_fresh_parse(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let language = Characters::new(NESTED);
        let mut model = tokens(&nested_text(rng, 400));
        let mut parser = language.parser_for(model.clone());
        parser.set_checkpoints(rng.u8(..4) > 0);
        for _ in 0..6 {
            parser.advance(rng.u32(..parser.len() + 100));
            let owned = random_edits(rng, parser.len());
            let edits: Vec<_> = owned.iter().map(|(position, remove, insert)| Edit { position: *position, remove: *remove, insert }).collect();
            match rng.u8(..3) {
                0 => parser.rewind(rng.u32(..=parser.position())),
                1 => {
                    parser.apply(&edits);
                    model = edited(&model, &edits);
                }
                _ => {
                    let mut fresh = language.parser_for(edited(&model, &edits));
                    let expected = (fresh.advance(u32::MAX), fresh.position(), fresh.actions().values.clone());
                    let seen = parser.trial_with(&edits, u32::MAX, |it, trial| (trial.stop, it.position(), it.actions().values.clone()));
                    prop_assert_eq!(seen, expected);
                }
            }
            let mut fresh = language.parser_for(model.clone());
            prop_assert_eq!(fresh.advance(parser.position()), Stop::Reached);
            prop_assert!(parser.consumed().iter().chain(parser.ahead()).eq(&model));
            prop_assert!(parser.stack().eq(fresh.stack()));
            prop_assert_eq!(parser.values(), fresh.values());
            prop_assert_eq!(&parser.actions().values, &fresh.actions().values);
        }
    }

    #[test]
    fn checkpoints_that_were_thinned_out_still_restore(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let language = Characters::new(NESTED);
        let input = nested_text(rng, 300);
        let mut parser = language.parser(&input);
        while parser.position() < parser.len() {
            parser.advance(parser.len().min(parser.position() + rng.u32(1..12)));
            parser.rewind(parser.position());
        }
        for _ in 0..3 {
            parser.rewind(rng.u32(parser.position() / 2..=parser.position()));
            let mut fresh = language.parser(&input);
            fresh.advance(parser.position());
            prop_assert!(parser.stack().eq(fresh.stack()));
            prop_assert_eq!(parser.values(), fresh.values());
        }
    }

    #[test]
    fn any_input_ends_in_a_tree_under_every_strategy(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let grammar = Rules::new(rng).to_yacc() + if rng.bool() { "S: 'd' error 'a';" } else { "" };
        let input = letters(rng, "aabbccdd?x", 24);
        for (language, is_exact) in parsers(&grammar) {
            for name in STRATEGIES {
                let parse = || {
                    let mut parser = language.parser(&input);
                    parser.set_depth_limit(500);
                    Some(parser.parse(&mut *recovery::by_name(name, &language.0).ok()?))
                };
                let Some((parsed, again)) = parse().zip(parse()) else { continue };
                prop_assert_eq!((&parsed.value, &parsed.repairs), (&again.value, &again.repairs));
                // With conflicts the automaton may accept nothing at all, and an `error` cannot be made.
                let needs_error = || language.spell(&language.parser("").completion().unwrap()).contains('$');
                prop_assert!(parsed.value.is_some() || !is_exact || needs_error(), "{name} on {input:?} in {grammar}");
                if parsed.value.is_some() && *name != "error-token" {
                    prop_assert!(parsed.repairs.iter().all(|it| it.kind != RepairKind::ErrorRule && !it.changes.is_empty()));
                    let fresh = language.parser_for(parsed.tokens).parse(&mut NoRecovery);
                    prop_assert_eq!((fresh.value, fresh.actions.values), (parsed.value, parsed.actions.values));
                }
            }
        }
    }

    #[test]
    fn a_damaged_grammar_gives_diagnostics_within_its_text(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let name = rng.choice(["bison-features.y", "pascal.y", "typed.y", "../generated/script.y"]).unwrap();
        let mut characters: Vec<char> = grammar_file(name).chars().collect();
        for _ in 0..rng.usize(1..4) {
            let (from, to) = (rng.usize(..characters.len() - 20), rng.usize(..characters.len() - 20));
            let mut piece = characters[from..from + rng.usize(..20)].to_vec();
            let odd = rng.choice("é%'\"\\{}()<>[]/*+?|;:\0".chars().collect::<Vec<_>>());
            if rng.bool() {
                piece.extend(odd);
            }
            characters.splice(to..to + rng.usize(..3), piece);
        }
        let grammar = String::from_iter(characters);
        let diagnostics = match Generator::new(&grammar, rng.choice(Algorithm::ALL).copied()) {
            Ok(generator) => [generator.diagnostics().to_vec(), generator.to_rust().err().unwrap_or_default()].concat(),
            Err(diagnostics) => {
                prop_assert!(!diagnostics.is_empty());
                diagnostics
            }
        };
        prop_assert!(diagnostics.iter().flat_map(|it| &it.labels).all(|(span, _)| grammar.get(span.clone()).is_some()));
    }
}
