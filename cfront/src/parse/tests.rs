//! The paper's cases, the typedef traps, and where errors are first detected.

use yayacc::recovery::{NoRecovery, Yayacc};

use super::*;
use crate::base::source::Text;
use crate::lex::Names;
use crate::preprocess::{self, Files};
use crate::toolchain::options::{Options, Standard};

fn parse_text(
    text: &str,
    options: &Options,
    strategy: &mut impl Recovery<Grammar, Builder>,
) -> (Parsed, Names) {
    let mut compilation = Compilation::new("test.c".as_ref(), Text::new(text).into(), options);
    let (tokens, _) = preprocess::run(&mut compilation, &Files::default());
    let mut parser = start(&compilation, tokens);
    parser.actions_mut().names = Some(compilation.names.clone());
    (finish(parser, strategy), compilation.names)
}

/// Checks that the first error is at the token after `@`, or that there is none if there is no `@`.
#[track_caller]
fn check_in(standard: Standard, text: &str) {
    let text = format!("typedef int T ; {text}");
    let mut options = Options::default();
    options.dialect = crate::toolchain::options::Dialect::new(standard, true, options.dialect.compiler);
    let (parsed, _) = parse_text(&text.replace('@', ""), &options, &mut NoRecovery);
    let error = (parsed.outcome != Outcome::Accepted).then_some(parsed.position as usize);
    assert_eq!(error, text.split_whitespace().position(|word| word == "@"), "{text}");
}

#[track_caller]
fn check(text: &str) {
    check_in(Standard::C17, text);
}

#[test]
fn repairs_as_in_the_paper() {
    for (broken, repaired) in [
        ("int a b ;", "int a , b ;"),
        ("int f ( int x ) ; { return x ; }", "int f ( int x ) { return x ; }"),
        ("chara a ;", "char a ;"),
        ("int ) ) a ;", "int a ;"),
        ("int f ( int x ) { typedef int a ; } a b = 1 ; }", "int f ( int x ) { typedef int a ; a b = 1 ; }"),
    ] {
        let options = Options::default();
        // Both texts must give each name the same symbol.
        let with_names = |text| format!("#undef chara\n{text}");
        let (parsed, names) = parse_text(&with_names(broken), &options, &mut Yayacc::new());
        let words: Vec<_> = parsed.tokens.iter().map(|token| token.spelling(&names)).collect();
        assert_eq!((words.join(" ").as_str(), parsed.repairs.len()), (repaired, 1));
        let (fresh, _) = parse_text(&with_names(repaired), &options, &mut NoRecovery);
        assert_eq!(parsed.tree, fresh.tree);
    }
}

#[test]
fn lookahead_is_classified_again_when_a_scope_closes() {
    check("f ( ) { for ( int T ; ; ) if ( 1 ) ; T x ; }");
    check("f ( ) { for ( int T ; ; ) if ( 1 ) ; else T = 1 ; T x ; }");
    check("f ( ) { { int T ; } T x ; } T y ;");
}

#[test]
fn variable_hides_type_until_its_block_ends() {
    check("f ( ) { { T T ; T = 1 ; } T x ; }");
    check("f ( ) { T T ; T @ x ; }");
    check("f ( ) { int T ; { typedef int T ; T x ; } T = 1 ; }");
}

#[test]
fn typedef_name_is_the_type_only_if_there_is_none_yet() {
    check("f ( ) { unsigned T ; T = 1 ; }");
    check("f ( ) { const T ; T x ; }");
    check("struct s { unsigned T : 3 ; const T : 3 ; const T x ; unsigned T @ y ; } ;");
}

#[test]
fn name_is_in_scope_from_the_end_of_its_declarator() {
    check("f ( ) { int T = T + 1 ; }");
    check("f ( ) { int T [ sizeof ( T * ) ] , x [ sizeof T ] ; }");
    check("typedef int U , V [ sizeof ( U * ) ] ;");
}

#[test]
fn enumerator_hides_type_after_its_value() {
    check("f ( ) { enum { T = ( T ) 1 , U = T + 1 } ; }");
    check("f ( ) { ( enum { T } ) T + 1 ; T @ x ; }");
}

#[test]
fn parameter_hides_type_until_its_list_closes() {
    check("void f ( T T , int a [ T ] ) ; T x ;");
    check("void f ( int T , @ T x ) ;");
    check("void f ( void g ( int T ) , T x ) { T y ; }");
    check("int ( * f ( int T ) ) ( T x ) { T = 1 ; } T y ;");
    check("int ( * f ( int x ) ) ( int T ) { T y ; }");
    check("void f ( enum { T } x ) { x = T ; }");
}

#[test]
fn parenthesized_typedef_name_in_a_parameter_is_a_parameter_list() {
    check("void f ( int ( T ) , T x ) { T y ; }");
    check("void f ( int ( * T ) ) { T = 0 ; }");
    check("f ( ) { int ( T ) ; T = 1 ; }");
}

#[test]
fn selections_and_loops_are_scopes_from_c99_on() {
    for statement in ["if ( E ) ;", "if ( 1 ) E ;", "switch ( E ) ;", "while ( E ) ;", "do E ; while ( 0 ) ;"]
    {
        let statement = statement.replace('E', "sizeof ( enum { T } )");
        check_in(Standard::C99, &format!("f ( ) {{ {statement} T x ; }}"));
        check_in(Standard::C90, &format!("f ( ) {{ {statement} T @ x ; }}"));
    }
    check("f ( ) { if ( 1 ) sizeof ( enum { T } ) ; else ( T ) 1 ; }");
    check("f ( ) { l : return sizeof ( enum { T } ) ; T @ x ; }");
}

#[test]
fn other_name_spaces_hide_nothing() {
    check("struct T { int T ; } s = { . T = 1 } ; f ( ) { T : s . T = 1 ; goto T ; T x ; }");
}

#[test]
fn errors_are_detected_at_once() {
    check("int a @ { }");
    check("int f ( void ) @ int g ( void ) { }");
    check("struct s { int a ; } @ int main ( ) { }");
    check("struct s { @ static int a ; } ;");
    check("f ( ) { int g ( ) @ { }");
    check("int a = sizeof ( int ) @ n ;");
    check("f ( ) { if ( 1 ) @ int a ; }");
}
