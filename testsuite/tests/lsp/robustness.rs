//! The protocol's rules, malformed messages, and any text at all.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{RngSeed, TestRunner};
use serde_json::{Value, json};

use super::editor::Editor;
use crate::common::Folder;

const PROGRAM: &str = include_str!("../../cases/ok/word_count.c");

fn code(response: &Value) -> i64 {
    response["error"]["code"].as_i64().unwrap()
}

#[test]
fn a_malformed_message_gets_an_error_and_the_server_lives_on() {
    let mut editor = Editor::start(Folder::with(&[("a.c", "/* é */ int n = lost;")]));
    assert_eq!(code(&editor.try_ask("workspace/symbol", json!({ "query": "" }))), -32002);
    editor.initialize(json!({ "general": { "positionEncodings": ["utf-7", "utf-8"] } }));
    for (body, expected) in
        [("{ nonsense", -32700), ("[1]", -32600), (r#"{"id": "x", "method": 5}"#, -32600), ("", -32700)]
    {
        editor.send(body);
        assert_eq!(code(&editor.hear(|message| message.get("error").is_some())), expected, "{body}");
    }
    editor.send_raw("Content-Length: 2\r\n\r\n{\"too\": \"long\"}");
    assert_eq!(code(&editor.hear(|message| message.get("error").is_some())), -32700);
    editor.tell("textDocument/didChange", json!({ "textDocument": 1 }));
    assert_eq!(code(&editor.try_ask("textDocument/hover", json!({}))), -32602);
    assert_eq!(code(&editor.try_ask("textDocument/unheardOf", json!({}))), -32601);

    editor.open("a.c");
    let range = editor.diagnostics("a.c")[0]["range"].take();
    assert!(editor.is_utf8 && editor.shown("a.c", &range) == "1 lost");
    let far =
        json!({ "textDocument": { "uri": editor.uri("a.c") }, "position": { "line": 9, "character": 99 } });
    assert_eq!(editor.ask("textDocument/hover", far), Value::Null);

    editor.ask("shutdown", Value::Null);
    assert_eq!(code(&editor.try_ask("workspace/symbol", json!({ "query": "" }))), -32600);
    editor.tell("exit", Value::Null);
    assert_eq!(editor.server.wait().unwrap().code(), Some(0));
}

#[test]
fn a_request_that_waits_for_the_index_can_be_cancelled() {
    let names: Vec<_> = (0..300).map(|number| format!("f{number}.c")).collect();
    let mut editor = Editor::with(&Vec::from_iter(names.iter().map(|name| (name.as_str(), PROGRAM))));
    let messages = [
        json!({ "id": "slow", "method": "workspace/symbol", "params": { "query": "" } }),
        json!({ "method": "$/cancelRequest", "params": { "id": "slow" } }),
    ];
    editor.send_raw(&String::from_iter(
        messages.map(|body| format!("Content-Length: {}\r\n\r\n{body}", body.to_string().len())),
    ));
    assert_eq!(code(&editor.hear(|message| message["id"] == "slow")), -32800);
    editor.tell("exit", Value::Null);
    assert_eq!(editor.server.wait().unwrap().code(), Some(1));
}

#[test]
fn after_any_edits_the_diagnostics_are_those_of_check() {
    let pieces = vec![
        "",
        "",
        ";",
        "}",
        "{",
        "(",
        "\"",
        "/*",
        "int ",
        "𝄞",
        "\r\n",
        "x",
        "#include <errno.h>\r\n",
        "#if 0\r\n",
        "#define n 1\r\n",
    ];
    let edits = prop::collection::vec((any::<Index>(), 0..6usize, select(pieces)), 1..6);
    let config = ProptestConfig {
        cases: 40,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    let outcome = TestRunner::new(config).run(&edits, |edits| {
        let mut editor = Editor::with(&[("a.c", PROGRAM)]);
        editor.open("a.c");
        editor.diagnostics("a.c");
        for (at, length, new) in edits {
            let text = editor.text("a.c");
            let boundaries: Vec<_> = (0..=text.len())
                .filter(|&at| text.is_char_boundary(at) && !text[..at].ends_with('\r'))
                .collect();
            let first = at.index(boundaries.len());
            editor.edit(
                "a.c",
                boundaries[first]..boundaries[(first + length).min(boundaries.len() - 1)],
                new,
            );
            let published = editor.diagnostics("a.c");
            let text = editor.text("a.c");
            editor.folder.write("copy.c", &text);
            let checked = editor.folder.run("check -Wall --format json copy.c").json();
            let own = checked["files"][0]["diagnostics"]
                .as_array()
                .unwrap()
                .iter()
                .filter(|it| it["place"]["path"] == "copy.c");
            let expected = own.map(|it| {
                let [start, end] = ["offset", "end_offset"]
                    .map(|key| editor.position(&text, it["place"][key].as_u64().unwrap() as usize));
                json!([it["code"], it["message"], { "start": start, "end": end }])
            });
            let headline = |it: &Value| it["message"].as_str().unwrap().lines().next().unwrap().to_string();
            let published = published
                .iter()
                .filter(|it| !headline(it).starts_with("in ") || !headline(it).contains(".h: "));
            prop_assert_eq!(
                Vec::from_iter(published.map(|it| json!([it["code"], headline(it), it["range"]]))),
                Vec::from_iter(expected)
            );
        }
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn a_program_can_be_typed_one_character_at_a_time() {
    let mut editor = Editor::with(&[("a.c", "")]);
    editor.open("a.c");
    let methods = [
        "completion",
        "hover",
        "signatureHelp",
        "definition",
        "documentHighlight",
        "documentSymbol",
        "semanticTokens/full",
        "codeAction",
    ];
    for ((offset, character), method) in PROGRAM.char_indices().zip(methods.into_iter().cycle()) {
        editor.edit("a.c", offset..offset, &character.to_string());
        let mut params = editor.at("a.c", "|");
        params["position"] = editor.position(PROGRAM, offset + character.len_utf8());
        editor.ask(&format!("textDocument/{method}"), params);
    }
    assert!(editor.diagnostics("a.c").is_empty());
    assert!(!editor.heard.iter().any(|message| message.to_string().contains("a bug in cfront")));
}
