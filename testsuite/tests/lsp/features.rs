//! Each feature, on files with CRLF and with characters beyond the BMP.

use serde_json::{Value, json};

use super::editor::{Editor, awkward};

const HEADER: &str = "#ifndef SHAPE_H\n#define SHAPE_H\n#define SIDES 4\n#define WIDTH(s) ((s)->width)\n\
    typedef struct shape {\n    char tag;\n    int width; // In pixels.\n    union { int height; long depth; };\n} Shape;\n\
    \nint area(const Shape *shape, int scale); /* How large it is. */\n#endif\n";
const AREA: &str = "#include \"shape.h\"\nint area(const Shape *shape, int scale) {\n    return WIDTH(shape) * shape->height * scale;\n}\n";
const MAIN: &str = "#include \"shape.h\"\nint main(void) {\n    Shape box = { .width = SIDES };\n    int total = 0;\n\
    again: total += area(&box, SIDES * 2);\n    if (total < 9) goto again;\n#if 0\n    box.width = 0;\n#endif\n    return total;\n}\n";

fn project() -> Editor {
    let mut editor = Editor::with(&[
        ("shape.h", HEADER),
        ("my lib/area.c", AREA),
        ("main.c", MAIN),
        ("compile_flags.txt", "-I."),
    ]);
    editor.open("main.c");
    editor
}

fn field(list: &Value, key: &str) -> Vec<String> {
    list.as_array().unwrap().iter().map(|item| item[key].as_str().unwrap().into()).collect()
}

#[test]
fn diagnostics_have_codes_tags_and_related_places() {
    let mut editor = Editor::with(&[("a.c", "int n;\nlong n;\nvoid f(void) { int idle; }\n")]);
    editor.open("a.c");
    let [error, warning] = &editor.diagnostics("a.c")[..] else { panic!() };
    assert_eq!(
        (&error["code"], &error["severity"], editor.shown("a.c", &error["range"])),
        (&json!("conflicting-types"), &json!(1), "2 n".into())
    );
    assert_eq!(editor.places(&json!([error["relatedInformation"][0]["location"]])), ["a.c:1 n"]);
    assert_eq!(
        (&warning["tags"], &warning["severity"], editor.shown("a.c", &warning["range"])),
        (&json!([1]), &json!(2), "3 idle".into())
    );

    editor.replace("a.c", "long", "int");
    assert_eq!(editor.diagnostics("a.c").len(), 1);
    editor.close("a.c");
    assert!(editor.diagnostics("a.c").is_empty());
}

#[test]
fn a_change_to_a_header_or_the_flags_refreshes_the_files_that_depend_on_it() {
    let mut editor = project();
    assert!(editor.diagnostics("main.c").is_empty());
    editor.open("shape.h");
    editor.replace("shape.h", "char tag;", "char tag = 1;");
    let [error] = &editor.diagnostics("main.c")[..] else { panic!() };
    assert_eq!(editor.shown("main.c", &error["range"]), "1 \"shape.h\"");
    assert!(error["message"].as_str().unwrap().starts_with("in shape.h: "));
    editor.close("shape.h");
    assert!(editor.diagnostics("main.c").is_empty());

    for (name, text, errors) in [
        ("shape.h", format!("{HEADER}#ifndef OK\n#error no\n#endif\n"), 1),
        ("compile_flags.txt", "-I.\n-DOK".into(), 0),
    ] {
        editor.folder.write(name, text);
        editor.tell(
            "workspace/didChangeWatchedFiles",
            json!({ "changes": [{ "uri": editor.uri(name), "type": 2 }] }),
        );
        assert_eq!(editor.diagnostics("main.c").len(), errors);
    }
}

#[test]
fn a_sure_fix_is_preferred_and_only_those_are_made_together() {
    let fixed = "int f(int n) {\n    int twice = 2 * n;\n    return twice;\n}\n\nint g(int n) {\n    int sum = n + 1;\n    sum += f(n);\n    return sum + '';\n}\n";
    let mut editor = Editor::with(&[("a.c", &fixed.replace("* n;", "* n").replace("+ 1;", "+ 1"))]);
    editor.open("a.c");
    let actions = editor.ask_at("codeAction", "a.c", "|twice = ");
    assert_eq!(
        (field(&actions, "title"), &actions[0]["isPreferred"]),
        (vec!["Insert `;`".into(), "Make all sure repairs".into()], &json!(true))
    );
    editor.apply(&actions[0]["edit"]);

    let mut params = editor.at("a.c", "|''");
    params["context"]["only"] = json!(["source.fixAll"]);
    let all = editor.ask("textDocument/codeAction", params);
    editor.apply(&all[0]["edit"]);
    assert_eq!((field(&all, "kind"), editor.text("a.c")), (vec!["source.fixAll".into()], awkward(fixed)));

    let guesses = editor.ask_at("codeAction", "a.c", "|''");
    assert!(
        guesses
            .as_array()
            .unwrap()
            .iter()
            .all(|it| it["isPreferred"] == false && it["title"].as_str().unwrap().starts_with("Perhaps"))
    );
    editor.apply(&guesses[0]["edit"]);
    assert!(editor.diagnostics("a.c").is_empty());
}

#[test]
fn navigation_crosses_files_and_macros() {
    let mut editor = project();
    for (method, around, expected) in [
        ("definition", "ar|ea(", &["my lib/area.c:2 area"][..]),
        ("declaration", "area|(", &["shape.h:11 area"]),
        ("typeDefinition", "&|box", &["shape.h:9 Shape"]),
        ("typeDefinition", "|Shape box", &["shape.h:5 shape"]),
        ("definition", "|SIDES *", &["shape.h:3 SIDES"]),
        ("definition", ".|width = S", &["shape.h:7 width"]),
        ("definition", "goto |again", &["main.c:5 again"]),
        ("definition", "sha|pe.h", &["shape.h:1 "]),
        ("definition", "|return", &[]),
        ("references", ".|width = S", &["main.c:3 width", "shape.h:4 width", "shape.h:7 width"]),
        ("references", "|area(", &["main.c:5 area", "my lib/area.c:2 area", "shape.h:11 area"]),
        ("references", "|SIDES }", &["main.c:3 SIDES", "main.c:5 SIDES", "shape.h:3 SIDES"]),
        ("references", "|box =", &["main.c:3 box", "main.c:5 box"]),
    ] {
        let found = editor.ask_at(method, "main.c", around);
        assert_eq!(editor.places(&found), expected, "{method} {around}");
    }
    assert_eq!(editor.hear(|message| message["method"] == "$/progress")["params"]["value"]["kind"], "begin");
    editor.hear(|message| message["params"]["value"]["kind"] == "end");

    let marks = editor.ask_at("documentHighlight", "main.c", "return |total");
    let marks: Vec<_> = marks
        .as_array()
        .unwrap()
        .iter()
        .map(|it| format!("{} {}", editor.shown("main.c", &it["range"]), it["kind"]))
        .collect();
    assert_eq!(marks, ["4 total 1", "5 total 3", "6 total 2", "10 total 2"]);

    // The index follows an edit that is not saved.
    editor.replace("main.c", "return total", "return area(0, 0)");
    assert_eq!(editor.ask_at("references", "main.c", "|area(").as_array().unwrap().len(), 4);
    editor.open("shape.h");
    let found = editor.ask_at("references", "shape.h", "#ifndef |SHAPE_H");
    assert_eq!(editor.places(&found), ["shape.h:1 SHAPE_H", "shape.h:2 SHAPE_H"]);
}

#[test]
fn symbols_are_listed_for_a_document_and_found_in_the_workspace() {
    let mut editor = project();
    editor.open("shape.h");
    let symbols = editor.ask_at("documentSymbol", "shape.h", "|#ifndef");
    assert_eq!(field(&symbols, "name"), ["SHAPE_H", "SIDES", "WIDTH", "shape", "Shape", "area"]);
    assert_eq!(field(&symbols[3]["children"], "name"), ["tag", "width", "(anonymous)"]);
    assert_eq!(editor.shown("shape.h", &symbols[5]["selectionRange"]), "11 area");

    let found = editor.ask("workspace/symbol", json!({ "query": "wid" }));
    assert_eq!(field(&found, "name"), ["width", "WIDTH"]);
    let found = editor.ask("workspace/symbol", json!({ "query": "area" }));
    assert_eq!(editor.places(&json!([found[0]["location"]])), ["my lib/area.c:2 area"]);
}

#[test]
fn hover_tells_the_declaration_and_what_is_known_of_it() {
    let mut editor = project();
    editor.open("my lib/area.c");
    for (name, around, expected) in [
        ("main.c", "|area(", "```c\nint area(const Shape *shape, int scale)\n```\n\nHow large it is."),
        ("main.c", ".|width = S", "```c\nint width\n```\n\noffset: 4, size: 4, alignment: 4\n\nIn pixels."),
        ("main.c", "&|box", "```c\nShape box\n```\n\ntype: `struct shape`, size: 16, alignment: 8\n\n𝄞"),
        ("main.c", "|SIDES *", "```c\n#define SIDES 4\n```\n\nvalue: 4"),
        ("main.c", "SIDES |* 2", "```c\nint\n```\n\nvalue: 8"),
        (
            "my lib/area.c",
            "|WIDTH",
            "```c\n#define WIDTH(s) ((s)->width)\n```\n\nIt expands to:\n\n```c\n((shape)->width)\n```",
        ),
    ] {
        assert_eq!(editor.ask_at("hover", name, around)["contents"]["value"], expected);
    }
}

#[test]
fn completion_and_signature_help_work_in_broken_code() {
    let text = "#include \"shape.h\"\nint lost(int n) {\n    if (n) {\n        n++;\n    return n;\n}\n\n\
        int typing(Shape *shapes, int count) {\n    int counter = 0;\n    HERE\n    return counter;\n}\n";
    let mut editor = Editor::with(&[("shape.h", HEADER), ("a.c", text)]);
    editor.open("a.c");
    let members = ["tag", "width", "height", "depth"];
    for (typed, expected) in [
        ("shapes->", &members[..]),
        ("if (counter < area(shapes, shapes[count - 1].", &members),
        ("counter = WIDTH(shapes) + shapes->h", &["height", "width", "depth"]),
        ("Shape other = { .", &members),
        ("while (coun", &["counter", "count"]),
        ("int n = SID", &["SIDES"]),
        ("struct sh", &["shape"]),
        ("end: goto ", &["end"]),
        ("counter = count >", &[]),
        ("// coun", &[]),
    ] {
        editor.replace("a.c", "HERE", typed);
        let found = field(&editor.ask_at("completion", "a.c", &format!("{typed}|\r"))["items"], "label");
        assert_eq!(found[..found.len().min(expected.len().max(1))], *expected, "{typed}");
        editor.replace("a.c", &format!("{typed}\r"), "HERE\r");
    }

    editor.replace("a.c", "HERE", "counter = area(&shapes[lost(1)], ");
    let help = editor.ask_at("signatureHelp", "a.c", ")], |");
    assert_eq!(
        (&help["signatures"][0]["label"], &help["activeParameter"]),
        (&json!("int area(const Shape *shape, int scale)"), &json!(1))
    );
    assert_eq!(editor.ask_at("signatureHelp", "a.c", "[lost(|")["signatures"][0]["label"], "int lost(int n)");

    editor.replace("a.c", "int lost", "\r\n#include <stdi\r\n#include \"sha\"\r\nint lost");
    let labels =
        |editor: &mut Editor, around| field(&editor.ask_at("completion", "a.c", around)["items"], "label");
    assert_eq!(labels(&mut editor, "<stdi|")[..2], ["stdint.h>", "stdio.h>"]);
    assert_eq!(labels(&mut editor, "\"sha|\"")[0], "shape.h");
}

fn rename(editor: &mut Editor, name: &str, around: &str, new: &str) -> Value {
    let mut params = editor.at(name, around);
    params["newName"] = json!(new);
    editor.try_ask("textDocument/rename", params)
}

#[test]
fn rename_crosses_files_and_warns_of_skipped_lines() {
    let mut editor = project();
    assert_eq!(editor.ask_at("prepareRename", "main.c", ".wi|dth = S")["placeholder"], "width");
    for (around, new) in [(".|width = S", "wide"), ("|SIDES }", "EDGES"), ("|area(", "size")] {
        let response = rename(&mut editor, "main.c", around, new);
        editor.apply(&response["result"]);
    }
    let renamed = |text: &str| {
        awkward(text)
            .replace("width", "wide")
            .replace("SIDES", "EDGES")
            .replace("area", "size")
            .replace("box.wide", "box.width")
    };
    assert_eq!(
        ["shape.h", "my lib/area.c", "main.c"].map(|name| editor.text(name)),
        [HEADER, AREA, MAIN].map(renamed)
    );
    let warning = editor.hear(|message| message["method"] == "window/showMessage");
    assert!(warning["params"]["message"].as_str().unwrap().ends_with("main.c:8"), "{warning}");
}

#[test]
fn rename_refuses_what_cannot_be_right() {
    let text = "#include <stddef.h>\n#define JOIN(a, b) a ## b\n#define N(p) (p).n\nstruct a { int n; } x;\nstruct b { int n; } y;\n\
        int glued, outer;\nsize_t f(int inner) { return JOIN(gl, ued) + outer + inner + N(x) + N(y); }\n";
    let mut editor = Editor::with(&[("a.c", text), ("b.c", "int elsewhere;\n")]);
    editor.open("a.c");
    for (around, new, why) in [
        ("|glued,", "g", "is made by `##`"),
        ("|outer;", "inner", "would change the meaning"),
        ("int |inner", "N", ""),
        ("|outer;", "glued", "already declared"),
        ("|outer;", "elsewhere", "already declared"),
        ("int |n; } x", "m", "no member named `m`"),
        ("|size_t", "s", "not declared in this project"),
        ("|outer;", "while", "cannot be a name"),
        ("|outer;", "a b", "cannot be a name"),
    ] {
        let response = rename(&mut editor, "a.c", around, new);
        let message = response["error"]["message"].as_str().unwrap_or_default();
        assert!(message.contains(why) && message.is_empty() == why.is_empty(), "{around} {new}: {response}");
    }
}

#[test]
fn semantic_tokens_tell_names_apart_and_dim_skipped_lines() {
    let mut editor = project();
    let data = editor.ask_at("semanticTokens/full", "main.c", "|#include")["data"].take();
    let data: Vec<u64> = serde_json::from_value(data).unwrap();
    let mut line = 0;
    let mut column = 0;
    let mut shown = Vec::new();
    for token in data.chunks(5) {
        (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
        let range = json!({ "start": { "line": line, "character": column }, "end": { "line": line, "character": column + token[2] } });
        shown.push(format!("{} {} {}", editor.shown("main.c", &range), token[3], token[4]));
    }
    assert_eq!(shown[..5], ["2 main 2 1", "3 Shape 3 0", "3 box 0 1", "3 width 7 0", "3 SIDES 8 0"]);
    assert_eq!(shown[shown.len() - 2], "8     /*𝄞*/box.width = 0; 9 0");
}

#[test]
fn cfront_toml_and_ignore_comments_are_obeyed() {
    let text =
        "int f(int n, unsigned u) {\n    int idle; // cfront-ignore: unused-variable\n    return n < u;\n}\n";
    let mut editor = Editor::with(&[("a.c", text), ("cfront.toml", "flags = ['-Wsign-compare']")]);
    editor.open("a.c");
    let codes = |editor: &mut Editor| field(&editor.diagnostics("a.c").into(), "code");
    assert_eq!(codes(&mut editor), ["sign-compare"]);
    for (settings, expected) in [("flag = []", &["unchecked"][..]), ("", &[])] {
        editor.folder.write("cfront.toml", settings);
        let changes = json!([{ "uri": editor.uri("cfront.toml"), "type": 2 }]);
        editor.tell("workspace/didChangeWatchedFiles", json!({ "changes": changes }));
        assert_eq!(codes(&mut editor), expected);
    }
}

#[test]
fn a_header_is_seen_as_its_includer_sees_it() {
    let mut editor = Editor::with(&[("a.c", "typedef int T;\n#include \"h.h\"\n"), ("h.h", "T first;\n")]);
    editor.open("h.h");
    assert!(editor.diagnostics("h.h").is_empty());
    editor.replace("h.h", "first;", "first = lost;");
    let [error] = &editor.diagnostics("h.h")[..] else { panic!() };
    assert_eq!(editor.shown("h.h", &error["range"]), "1 lost");
}
