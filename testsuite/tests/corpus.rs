//! `cfront corpus`, and the baselines of earlier releases.

use std::path::Path;

use crate::common::{Folder, cfront};

const CHECK: &str = "corpus check src --baseline base";
const RECORD: &str = "corpus record src --baseline base";

fn recorded() -> Folder {
    let folder = Folder::with(&[
        ("src/a.c", "#include \"h.h\"\nchar *where = __FILE__ __DATE__ __TIME__ __TIMESTAMP__;\n"),
        ("src/h.h", "int h = lost;\n"),
        ("src/sub/b é.c", "int b = 1\nint c;\n"),
        ("src/z.c", "int  z=1 ;"),
    ]);
    assert_eq!(folder.run(RECORD).status, 0);
    folder
}

#[test]
fn the_baseline_is_sorted_text_with_relative_paths() {
    let text = recorded().text("base");
    let names: Vec<_> = text.lines().filter(|line| line.starts_with("file")).collect();
    assert_eq!(names, ["file \"a.c\"", "file \"sub/b é.c\"", "file \"z.c\""]);
    assert!(
        text.contains("\n  error \"h.h\":1:9 undeclared: ")
            && text.contains("\n  repair 1:10 \"\" -> \";\"\n"),
        "{text}"
    );
    // printf 'int z = 1;\n' | sha256sum
    assert!(text.contains("  verdict passed\n  tree d1f4b622f683b232b117366d49bda9abdc72d4bf785a131b2921bc60388b6f4d\n  declaration d1f4b622f683b232 z\n"), "{text}");
}

#[test]
fn a_change_names_that_file_alone() {
    let folder = recorded();
    folder.write("src/z.c", "/* The layout is no part of the tree. */\r\nint z = 1;\r\n");
    let run = folder.run(CHECK);
    assert_eq!((run.status, run.stdout.as_str(), run.stderr.as_str()), (0, "", "3 files: 3 unchanged\n"));

    folder.write("src/z.c", "int z = 2;");
    let run = folder.run(CHECK);
    assert_eq!((run.status, run.stdout.as_str()), (1, "changed \"z.c\"\n  changed declaration z\n"));
}

#[test]
fn changed_declarations_and_layouts_are_named() {
    let header = "struct s { char c; int i; };\ntypedef int gone;\n";
    let folder = Folder::with(&[
        ("src/h.h", header),
        ("src/a.c", "#include \"h.h\"\nint f(void) { return 1; }\nint a, b;\n"),
    ]);
    folder.run(RECORD);
    folder.write("src/h.h", "#pragma pack(1)\nstruct s { char c; int i; };\n");
    folder.write("src/a.c", "#include \"h.h\"\nenum { NEW };\nint f(void) { return 2; }\nint a, b;\n");
    insta::assert_snapshot!(folder.run(CHECK).stdout, @r#"
    changed "a.c"
      added declaration enum { NEW }
      changed declaration f
      removed declaration gone in "h.h"
      - layout struct s: size 8, alignment 4, offsets 0 4
      + layout struct s: size 5, alignment 1, offsets 0 1
    "#);
    let file = &folder.run(&format!("{CHECK} --format json")).json()["files"][0];
    assert_eq!((&file["path"], &file["change"]), (&"a.c".into(), &"changed".into()));
    assert_eq!(
        file["declarations"][2],
        serde_json::json!({ "name": "gone", "change": "removed", "header": "h.h" })
    );
    assert_eq!(file["removed"][0], "layout struct s: size 8, alignment 4, offsets 0 4");
}

#[test]
fn what_has_only_moved_is_told_from_what_has_changed() {
    let text = "#define HERE __LINE__\nint f(void) { return HERE + __LINE__; }\nint a = lost;\nint b = 1\n";
    let folder = Folder::with(&[("src/a.c", text)]);
    folder.run(RECORD);
    folder.write("src/a.c", format!("/* one more line */\n{text}"));
    let run = folder.run(CHECK);
    assert_eq!(
        (run.status, run.stdout.as_str(), run.stderr.as_str()),
        (0, "moved \"a.c\"\n", "1 file: 1 moved\n")
    );

    folder.write("src/a.c", format!("#warning new\n{text}"));
    let run = folder.run(CHECK);
    assert_eq!(
        (run.status, run.stdout.as_str()),
        (1, "changed \"a.c\"\n  + warning 1:1 warning-directive: #warning new\n")
    );
}

#[test]
fn flags_a_database_and_patterns_are_stored() {
    let entry = r#"[{ "directory": "..", "file": "src/a.c", "command": "cc -Iinclude -c src/a.c" }]"#;
    let folder = Folder::with(&[
        ("old/include/h.h", "int h = VALUE;\n"),
        ("old/src/a.c", "#include <h.h>\n"),
        ("old/src/vendor/v.c", "broken"),
        ("old/out/compile_commands.json", entry),
    ]);
    for (name, arguments) in [("flags", "-Iinclude --exclude src/vendor"), ("database", "-p out")] {
        let run = folder.run_in("old", &format!("corpus record src --baseline {name} -DVALUE=1 {arguments}"));
        assert_eq!(run.stderr, format!("1 file recorded in {name}\n"));
    }
    std::fs::rename(folder.path("old"), folder.path("new")).unwrap();
    let bare = |line: String| cfront(&folder.path("new/src"), &Vec::from_iter(line.split(' ')), "");
    for name in ["flags", "database"] {
        let before = folder.text(&format!("new/{name}"));
        assert_eq!(bare(format!("corpus check . --baseline ../{name}")).stderr, "1 file: 1 unchanged\n");
        assert_eq!(bare(format!("corpus record . --baseline ../{name}")).status, 0);
        assert_eq!(folder.text(&format!("new/{name}")), before);
        let other = bare(format!("corpus check . --baseline ../{name} -I../include -DVALUE=2"));
        assert_eq!(other.stdout, "changed \"a.c\"\n  changed declaration h in \"…/h.h\"\n");
    }
}

#[test]
fn a_part_is_checked_or_recorded_alone() {
    let folder = recorded();
    folder.write("src/z.c", "int z = 2;");
    folder.write("src/sub/new.c", "int n;");
    std::fs::remove_file(folder.path("src/sub/b é.c")).unwrap();
    assert_eq!(folder.run(&format!("{CHECK} src/sub")).stderr, "2 files: 1 appeared, 1 vanished\n");
    assert_eq!(folder.run(&format!("{CHECK} --exclude sub --exclude z.c")).stderr, "1 file: 1 unchanged\n");
    assert_eq!(folder.run(&format!("{CHECK} src/su")).status, 2);
    assert_eq!(folder.run(&format!("{RECORD} src/sub -DOTHER")).status, 2);
    assert_eq!(folder.run(&format!("{RECORD} src/sub")).stderr, "1 file recorded in base\n");
    assert_eq!(folder.run(CHECK).stderr, "3 files: 2 unchanged, 1 changed\n");
}

#[test]
fn four_shards_give_the_result_of_one_run() {
    let folder = recorded();
    (0..20).for_each(|number| folder.write(&format!("src/f{number}.c"), "#include \"h.h\"\n"));
    assert_eq!(folder.run(RECORD).stderr, "23 files recorded in base; 22 of them failed\n");
    let start = |shard| {
        folder
            .command(&format!("corpus record src --baseline parts --shard {shard}/4 --format json"))
            .stdout(std::process::Stdio::null())
            .spawn()
    };
    [1, 2, 3, 4].map(start).into_iter().for_each(|child| assert!(child.unwrap().wait().unwrap().success()));
    assert_eq!(folder.text("parts"), folder.text("base"));

    (0..6).for_each(|number| {
        std::fs::rename(folder.path(&format!("src/f{number}.c")), folder.path(&format!("src/g{number}.c")))
            .unwrap()
    });
    let headings =
        |text: String| Vec::from_iter(text.lines().filter(|line| !line.starts_with(' ')).map(String::from));
    let mut whole = headings(folder.run(CHECK).stdout);
    let mut parts =
        headings((1..=4).map(|shard| folder.run(&format!("{CHECK} --shard {shard}/4")).stdout).collect());
    whole.sort();
    parts.sort();
    assert_eq!((whole.len(), whole), (12, parts));
}

#[test]
fn files_appear_and_vanish() {
    let folder = recorded();
    std::fs::rename(folder.path("src/z.c"), folder.path("src/y.c")).unwrap();
    let run = folder.run(CHECK);
    assert!(run.stdout.starts_with("appeared \"y.c\"\n") && run.stdout.contains("\nvanished \"z.c\"\n"));
    assert_eq!((run.status, run.stderr.as_str()), (1, "4 files: 2 unchanged, 1 appeared, 1 vanished\n"));
}

#[test]
fn a_moved_corpus_matches_at_another_time() {
    let folder = recorded();
    std::fs::rename(folder.path("src"), folder.path("elsewhere")).unwrap();
    folder.write("base", folder.text("base").replace('\n', "\r\n"));
    for (place, line) in [
        ("", "./elsewhere/ --baseline base"),
        ("elsewhere", ". --baseline ../base"),
        ("elsewhere/sub", ".. --baseline ../../base"),
    ] {
        let mut command = folder.command(&format!("corpus check {line}"));
        let output =
            command.current_dir(folder.path(place)).env("SOURCE_DATE_EPOCH", "86400").output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "3 files: 3 unchanged\n", "{line}");
    }
}

#[test]
fn a_damaged_or_newer_baseline_is_refused() {
    let folder = recorded();
    let whole = folder.text("base");
    for (text, reason, record_status) in [
        (whole.replace("\nend\n", ""), "cut short", 0),
        (whole.replace("verdict passed", "<<<<<<< HEAD"), "damaged at line", 0),
        (whole.replacen("tree ", "tree x", 1), "damaged at line 8", 0),
        (whole.replace("\nheader \"h.h", "\nheader \"g.h"), "damaged at line 9", 0),
        (whole.replace("z.c", "a.c"), "damaged at line", 0),
        (whole.replace("baseline 2", "baseline 3"), "upgrade cfront", 2),
        ("int precious;\n".into(), "not a cfront baseline", 2),
    ] {
        folder.write("base", &text);
        let run = folder.run(CHECK);
        assert!(run.status == 2 && run.stderr.contains(reason), "{reason}: {}", run.stderr);
        assert_eq!(folder.run(RECORD).status, record_status);
        assert_eq!(&folder.text("base"), if record_status == 0 { &whole } else { &text });
    }
}

/// The file is as the first release wrote it, and is never recorded again.
#[test]
fn a_version_1_baseline_is_read_and_its_digest_still_holds() {
    let line = "corpus check version-1 --baseline version-1.txt --target=x86_64-linux-gnu --sysroot=nowhere";
    let run = cfront(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("../testsuite/baselines"),
        &Vec::from_iter(line.split(' ')),
        "",
    );
    assert_eq!(run.stderr, "2 files: 1 unchanged, 1 vanished\n", "{}", run.stdout);
    assert!(run.stdout.starts_with("vanished \"gone.c\"\n  - verdict failed\n"));
}

/// The file is as the first release with version 2 wrote it, and is never recorded again.
#[test]
fn a_version_2_baseline_is_read_and_its_digests_still_hold() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../testsuite/baselines");
    let run = cfront(&folder, &["corpus", "check", "version-1", "--baseline", "version-2.txt"], "");
    assert_eq!(run.stderr, "1 file: 1 unchanged\n", "{}", run.stdout);
}
