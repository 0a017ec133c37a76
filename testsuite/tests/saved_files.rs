//! Files as people save them get the verdicts and repairs of a clean copy, and keep their form.

use crate::common::Folder;
use encoding_rs::{SHIFT_JIS, WINDOWS_1252};

const BROKEN: &str = "#define ONE \\\n  1\nint f(void)\n{\n\tchar *s = \"WORD\"; int a = ONE\n\tif (s) {\n\t\ta++; /* WORD */\n\treturn a;\n}\n";
const FIXED: &str = "#define ONE \\\n  1\nint f(void)\n{\n\tchar *s = \"WORD\"; int a = ONE;\n\tif (s) {\n\t\ta++; /* WORD */\n\t}\n\treturn a;\n}\n";

/// Each way to save a text, by name. `WORD` becomes four characters that the encoding has.
fn forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let latin = text.replace("WORD", "café");
    let japanese = text.replace("WORD", "ひらがな");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{japanese}");
    let windows = latin.replace('\n', "\r\n");
    vec![
        ("UTF-8", japanese.clone().into()),
        ("UTF-8 with a mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16(&latin, u16::to_le_bytes)),
        (
            "UTF-16 with CR",
            utf16(
                &format!("\u{feff}{}", text.replace("WORD", "上上上上").replace('\n', "\r")),
                u16::to_le_bytes,
            ),
        ),
        ("Windows-1252", WINDOWS_1252.encode(&windows).0.into()),
        ("Shift-JIS", SHIFT_JIS.encode(&japanese).0.into()),
        ("Shift-JIS with backslash bytes", SHIFT_JIS.encode(&text.replace("WORD", "データ表")).0.into()),
        ("CRLF", windows.clone().into()),
        ("CR", latin.replace('\n', "\r").into()),
        ("mixed", latin.replace("\\\n", "\\\r").replace(")\n", ")\r\n").into()),
        ("no final newline", latin.trim_end().into()),
        ("Ctrl-Z", format!("{windows}\x1a").into()),
        ("form feed", latin.replace("int f", "\x0cint f").into()),
    ]
}

#[test]
fn each_form_gets_the_same_report() {
    let folder = Folder::with(&[("a.c", BROKEN)]);
    let clean = folder.run("check --format gcc a.c").stderr;
    assert!(clean.starts_with("a.c:5:31: error: ") && clean.contains("insert `;`"), "{clean}");
    for (name, bytes) in forms(BROKEN) {
        folder.write("a.c", bytes);
        assert_eq!(folder.run("check --format gcc a.c").stderr, clean, "{name}");
    }
}

#[test]
fn each_form_survives_its_repair() {
    let folder = Folder::with(&[]);
    for ((name, broken), (_, fixed)) in forms(BROKEN).into_iter().zip(forms(FIXED)) {
        folder.write("a.c", broken);
        assert_eq!(folder.run("fix --write a.c").status, 0, "{name}");
        assert_eq!(folder.read("a.c").escape_ascii().to_string(), fixed.escape_ascii().to_string(), "{name}");
    }
}

#[test]
fn a_flag_settles_a_doubtful_charset() {
    let folder = Folder::with(&[]);
    folder.write("a.c", SHIFT_JIS.encode("char *s = \"表\";\n").0);
    assert_eq!(folder.run("check -finput-charset=cp932 a.c").status, 0);
    assert_eq!(folder.run("check -finput-charset=latin1 a.c").status, 1);
}

#[test]
fn odd_names_and_an_empty_file_pass() {
    let folder = Folder::with(&[("OLD.C", "int größe;"), ("OLD.H", "int b;"), ("mes données/é.c", "")]);
    assert_eq!(folder.run("check OLD.C OLD.H .").stderr, "3 files: 3 passed\n");
}

#[test]
fn pasted_characters_are_named_and_repaired() {
    for (pasted, name, meant) in [
        ("char *s = “a b”;", "U+201C", "char *s = \"a b\";"),
        ("char c = ‘a’;", "U+2018", "char c = 'a';"),
        ("int\u{a0}a;", "U+00A0", "int a;"),
        ("int a\u{200b} = 1;", "U+200B", "int a = 1;"),
        ("int a；", "U+FF1B", "int a;"),
        ("int f（void）;", "U+FF08", "int f(void);"),
        ("int a = 2 − 1;", "U+2212", "int a = 2 - 1;"),
    ] {
        let folder = Folder::with(&[("a.c", pasted)]);
        let stderr = folder.run("check --format gcc a.c").stderr;
        assert!(stderr.contains(name), "{stderr}");
        assert_eq!(folder.run("fix --stdout a.c").stdout, meant);
    }
}

#[test]
fn binary_files_and_cpp_get_one_message_and_no_repair() {
    for (text, code) in [
        ("\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>\0\x01\0\0\0", "binary-file"),
        ("#include <iostream>\nint main() { cout << 1 << endl }\n", "c++-file"),
        ("#include <stdio.h>\nusing namespace std;\nint main() { bool b = true; }\n", "c++-file"),
        ("class Shape {\npublic:\n  int area() const;\n};\n", "c++-file"),
        ("template <typename T>\nT same(T x) { return x; }\n", "c++-file"),
        ("int Shape::area() { return 1; }\n", "c++-file"),
        ("void f() { std::string s; }\n", "c++-file"),
    ] {
        let folder = Folder::with(&[("a.c", text)]);
        let stderr = folder.run("check --format gcc a.c").stderr;
        assert!(stderr.lines().count() == 1 && stderr.contains(code), "{text}: {stderr}");
        assert_eq!(folder.run("fix --stdout a.c").stdout, text);
    }
}

#[test]
fn c_that_speaks_of_cpp_is_still_c() {
    let text = "#ifdef __cplusplus\nextern \"C\" {\n#endif\nint class, namespace\nint b; // std::string\n";
    assert_eq!(
        Folder::with(&[("a.c", text)]).run("fix --stdout a.c").stdout,
        text.replace("space\n", "space;\n")
    );
}
