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
    assert!(text.ends_with("  verdict passed\n  tree d1f4b622f683b232b117366d49bda9abdc72d4bf785a131b2921bc60388b6f4d\n\nend\n"), "{text}");
}

#[test]
fn a_change_names_that_file_alone() {
    let folder = recorded();
    folder.write("src/z.c", "/* The layout is no part of the tree. */\r\nint z = 1;\r\n");
    let run = folder.run(CHECK);
    assert_eq!((run.status, run.stdout.as_str(), run.stderr.as_str()), (0, "", "3 files: 3 unchanged\n"));

    folder.write("src/z.c", "int z = 2;");
    let run = folder.run(CHECK);
    let starts: Vec<_> = run.stdout.lines().map(|line| &line[..9]).collect();
    assert_eq!((run.status, starts), (1, vec!["changed \"", "  - tree ", "  + tree "]));
    assert!(run.stdout.starts_with("changed \"z.c\"\n"));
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
        (whole.replacen("tree ", "tree x", 1), "damaged at line 5", 0),
        (whole.replace("z.c", "a.c"), "damaged at line", 0),
        (whole.replace("baseline 1", "baseline 2"), "upgrade cfront", 2),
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
