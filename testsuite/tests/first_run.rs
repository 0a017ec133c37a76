//! The `pretty` format on code whose flags are not known.

use crate::common::Folder;

#[test]
fn files_that_fail_for_one_cause_are_grouped_and_the_run_ends_with_advice() {
    let folder = Folder::with(&[("src/good.c", "int good;\n"), ("src/slip.c", "int slip = 1\n")]);
    (0..20).for_each(|number| folder.write(&format!("src/g{number}.c"), "int good;\n"));
    for number in 0..60 {
        folder.write(&format!("src/win/w{number:02}.c"), "#include <windows.h>\nvoid f(void) { break; }\n");
        folder.write(&format!("ports/p{number:02}.c"), "#error \"no port\"\nint a = lost;\n");
    }
    let text = folder.run("check .").stderr;
    assert!(text.lines().count() < 90, "{text}");
    for part in [
        "src/slip.c:1:",
        "60 files fail with: #error \"no port\"\n  ports/p00.c, ports/p01.c, ports/p02.c and 57 more\n",
        "`windows.h`, wanted by 60 files",
        "142 files: 21 passed, 121 failed; 241 errors\n\nWhat to do next:\n",
        "`--exclude ports/ --exclude src/win/`",
    ] {
        assert!(text.contains(part), "{part}: {text}");
    }
    assert_eq!(folder.findings(".").len(), 241);
    assert_eq!(folder.run("check --format gcc .").stderr.matches("#error").count(), 60);
    assert!(
        folder.run("check --exclude ports/ --exclude src/win/ .").stderr.ends_with("1 failed; 1 error\n")
    );
}

#[test]
fn errors_of_the_files_own_are_all_shown() {
    let folder = Folder::with(&[]);
    (0..30).for_each(|number| folder.write(&format!("a{number}.c"), "int a = 1\n"));
    let text = folder.run("check .").stderr;
    assert_eq!((text.matches("error[missing-token]").count(), text.contains("What to do")), (30, false));
}

#[test]
fn a_warning_in_a_macros_body_is_shown_once() {
    let folder = Folder::with(&[("h.h", "#define STEP { int spare; }\n")]);
    for name in ["a.c", "b.c"] {
        folder.write(name, "#include \"h.h\"\nvoid f(void) {\n    STEP\n    STEP\n}\n");
    }
    let text = folder.run("check -Wall .").stderr;
    assert_eq!(text.matches("[unused-variable]").count(), 1, "{text}");
    assert!(text.contains("lists 3 more calls"), "{text}");
    assert_eq!(folder.findings("-Wall .").len(), 4);
}
