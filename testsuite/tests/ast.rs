//! `cfront ast` in its three formats.

use std::path::Path;

use crate::common::{Run, cfront};
use serde_json::{Value, json};

fn ast(arguments: &[&str], input: &str) -> Run {
    let fixed = ["ast", "--target=x86_64-linux-gnu", "--sysroot=nowhere", "-"];
    cfront(Path::new("."), &[&fixed, arguments].concat(), input)
}

fn json(arguments: &[&str], input: &str) -> Value {
    serde_json::from_str(&ast(&[&["--format", "json"], arguments].concat(), input).stdout).unwrap()
}

/// The file is laid out as the printer would do it.
#[test]
fn every_form_prints_as_it_was_written() {
    let text = include_str!("../cases/ast/every_form.c");
    let Run { status, stdout, stderr } = ast(&["--format", "c", "-w"], text);
    assert_eq!((status, stderr.as_str()), (0, ""));
    assert_eq!(stdout, text);
}

#[test]
fn printed_cases_pass_and_print_the_same_again() {
    insta::glob!("../cases", "ok/**/*.c", |path| {
        let text = std::fs::read_to_string(path).unwrap();
        let flags = text.strip_prefix("/* flags:").and_then(|rest| rest.split_once("*/"));
        let mut arguments = Vec::from_iter(flags.map_or("", |split| split.0).split_whitespace());
        let folder = path.parent().unwrap().to_str().unwrap();
        arguments.extend(["--format", "c", "-w", "-I", folder, "--embed-dir", folder]);
        let first = ast(&arguments, &text);
        assert_eq!((first.status, first.stderr.as_str()), (0, ""), "{}", path.display());
        let second = ast(&arguments, &first.stdout);
        assert_eq!((second.status, second.stderr.as_str()), (0, ""), "{}", path.display());
        assert!(first.stdout == second.stdout, "{}", path.display());
    });
}

#[test]
fn the_outline_shows_types_values_macros_and_repairs() {
    let Run { status, stdout, stderr } =
        ast(&[], "#include <stddef.h>\n#define N (2 * 3)\nsize_t f(void) { return N }");
    assert_eq!(status, 1);
    assert!(stderr.contains("expected `;`"), "{stderr}");
    insta::assert_snapshot!(stdout, @r"
    Function f `size_t (void)` <<stdin>:3:1>
      specifiers: TypedefName size_t <3:1>
      declarator: FunctionDeclarator prototype <3:8>
        inner: NameDeclarator f <3:8>
        parameters: Parameter <3:10>
          specifiers: Keyword void <3:10>
      body: Block <3:16>
        items: Return <3:18> (repaired)
          value: Parenthesized `int` <3:25> from N
            inner: Binary * `int` = 6 <3:25> from N
              left: Number 2 `int` <3:25> from N
              right: Number 3 `int` <3:25> from N
    ");
}

#[test]
fn system_headers_keep_their_right_to_extensions() {
    let flags = ["--format", "c", "-ansi", "-pedantic-errors"];
    let printed = ast(&flags, "#include <stdlib.h>\n#include <stdatomic.h>\nint own;").stdout;
    assert!(printed.contains("\n__extension__ ") && printed.ends_with("\nint own;\n"));
    assert_eq!(ast(&flags, &printed).status, 0);
}

#[test]
fn headers_come_on_request() {
    let text = "#include <stddef.h>\nint own;";
    assert!(!ast(&[], text).stdout.contains("size_t") && ast(&["--headers"], text).stdout.contains("size_t"));
    assert_eq!(json(&[], text)["declarations"].as_array().unwrap().len(), 1);
    assert_eq!(json(&["--headers"], text)["declarations"][0]["system"], true);
}

#[test]
fn json_links_a_use_to_its_declaration() {
    let document = json(&[], "#define ID(x) x\n#pragma p\nenum { E = 2 };\nint n = E; /* \u{1b}\"\\ */");
    assert_eq!((&document["format_version"], &document["has_errors"]), (&json!(1), &json!(false)));
    let declared = &document["declarations"][0]["specifiers"][0]["body"][0];
    let place = json!({ "line": 4, "column": 9, "end_line": 4, "end_column": 10 });
    assert_eq!(
        document["declarations"][1]["declarators"][0]["initializer"],
        json!({
            "kind": "Identifier", "name": "E", "type": "int", "constant": "2", "place": place,
            "entity": { "kind": "Enumerator", "id": declared["entity"]["id"], "name": "E", "place": declared["place"] },
        })
    );
    assert_eq!(document["macros"][0]["parameters"], json!(["x"]));
    assert_eq!(document["pragmas"][0]["text"], "p");
    assert_eq!(document["comments"][0]["text"], "/* \u{1b}\"\\ */");
}

#[test]
fn the_output_of_a_deep_tree_is_in_proportion_to_it() {
    let text = format!("int f(int x) {{ return x{}; }}", " + x".repeat(20_000));
    for format in ["tree", "json", "c"] {
        let Run { status, stdout, .. } = ast(&["--format", format], &text);
        assert!(status == 0 && stdout.len() > text.len() && stdout.len() < 200 * text.len(), "{format}");
    }
}
