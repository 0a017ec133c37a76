//! Exit statuses, flags and the header search, and the README's examples.

use std::path::Path;

use crate::common::{Folder, cfront};

#[test]
fn wrong_usage_and_unreadable_files_have_status_2() {
    let folder = Folder::with(&[("a.c", "int a;\n")]);
    for (line, cause) in [
        ("check absent.c", "cannot read `absent.c`"),
        ("check a.c -std=c3000", "unknown dialect `c3000`"),
        ("check a.c -fmax-errors=many", "needs a number"),
        ("check a.c -finput-charset=runes", "unknown charset `runes`"),
        ("check a.c --frobnicate", "--frobnicate"),
        ("preprocess a.c -o a.c", "would overwrite the input"),
    ] {
        let run = folder.run(line);
        assert_eq!(run.status, 2, "{line}");
        assert!(run.stderr.contains(cause), "{line}: {}", run.stderr);
    }
    assert_eq!(folder.text("a.c"), "int a;\n");
}

#[test]
fn a_builds_flags_are_accepted_and_predefine_their_macros() {
    let source =
        "__OPTIMIZE__ _REENTRANT __CHAR_UNSIGNED__ __PIC__ __PIE__ ONE TWO GONE FORCED __STDC_VERSION__\n";
    let folder = Folder::with(&[("a.c", source), ("forced.h", "#define FORCED 7\n")]);
    let flags = "-g -c -O2 -pthread -funsigned-char -fPIC -fno-such-thing -Wno-such-warning -lm -std=gnu99";
    let run =
        folder.run(&format!("preprocess -P -DONE -D TWO=2 -DGONE a.c -UGONE -include forced.h {flags}"));
    assert_eq!((run.status, run.stdout.as_str()), (0, "1 1 1 2 __PIE__ 1 2 GONE 7 199901L\n"));
}

#[test]
fn headers_are_searched_in_gccs_order() {
    let next = |word: &str| format!("{word}\n#include_next <h.h>\n");
    let quote = next("quote");
    let user = next("user");
    let files = [
        ("a.c", "#include \"h.h\"\n#include <h.h>\n"),
        ("q/h.h", &quote),
        ("u/h.h", &user),
        ("s/h.h", "system\n"),
    ];
    let run = Folder::with(&files).run("preprocess -P a.c -isystem s -I u -iquote q");
    assert_eq!(
        run.stdout.split_whitespace().collect::<Vec<_>>(),
        ["quote", "user", "system", "user", "system"]
    );
}

#[test]
fn an_error_in_a_header_shows_the_includes_and_is_not_fixed_from_the_includer() {
    let files =
        [("a.c", "#include \"b.h\"\n"), ("b.h", "\n#include \"c.h\"\n"), ("c.h", "int one = 1\nint two;\n")];
    let folder = Folder::with(&files);
    let lines =
        "In file included from a.c:1:10:\nIn file included from b.h:2:10:\nc.h:1:12: error: expected `;`";
    assert!(folder.run("check --format gcc a.c").stderr.starts_with(lines));
    assert_eq!((folder.run("fix --write a.c").status, folder.text("c.h").as_str()), (1, files[2].1));
}

#[test]
fn the_readme_shows_what_the_program_prints() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let readme = std::fs::read_to_string(root.join("README.md")).unwrap();
    let block = |text: &str, opening: &str| {
        text.split_once(opening).unwrap().1.split_once("```").unwrap().0.to_string()
    };

    let passed = cfront(&root, &["check", "testsuite/cases/ok/word_count.c"], "");
    assert_eq!((passed.status, passed.stderr.as_str()), (0, "testsuite/cases/ok/word_count.c: passed\n"));
    let broken = cfront(&root.join("testsuite/cases/repair"), &["check", "average.c"], "").stderr;
    let shown = block(&readme, "$ cfront check average.c\n");
    assert_eq!(broken.lines().map(str::trim_end).collect::<Vec<_>>(), shown.lines().collect::<Vec<_>>());
    let diff = cfront(&root.join("testsuite/cases/repair"), &["fix", "average.c"], "").stdout;
    let shown = block(&readme, "$ cfront fix average.c\n");
    assert_eq!(diff.lines().map(str::trim_end).collect::<Vec<_>>(), shown.lines().collect::<Vec<_>>());
}
