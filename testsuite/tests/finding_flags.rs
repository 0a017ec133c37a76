//! With no flags, cfront looks for a database, or else for the headers themselves.

use crate::common::{Folder, cfront};

fn check(folder: &Folder, from: &str, line: &str) -> (i32, String) {
    let run =
        cfront(&folder.path(from), &Vec::from_iter(format!("check --format gcc {line}").split(' ')), "");
    (run.status, run.stderr)
}

#[test]
fn a_database_above_the_file_gives_its_flags_or_those_of_the_nearest_entry() {
    let entry = |file, side| {
        format!(r#"{{"directory": "..", "file": "{file}", "arguments": ["cc", "-DSIDE={side}"]}}"#)
    };
    let database = format!("[{}, {}]", entry("left/a.c", 1), entry("right/a.c", 2));
    let (left, right) = ("_Static_assert(SIDE == 1, \"\");\n", "_Static_assert(SIDE == 2, \"\");\n");
    let files = [
        ("build/compile_commands.json", &*database),
        ("left/a.c", left),
        ("right/a.c", right),
        ("right/deep/b.h", right),
    ];
    let folder = Folder::with(&files);
    let using = "cfront: using -p build/compile_commands.json\n";
    assert_eq!(check(&folder, "", "-Wall ."), (0, format!("{using}2 files: 2 passed\n")));
    assert_eq!(check(&folder, "", "right/deep/b.h"), (0, using.into()));
    assert_eq!(check(&folder, "left", "a.c").0, 0);
    assert_eq!(
        ["--no-project", "-DOTHER", "-I."].map(|flag| check(&folder, "", &format!("{flag} left/a.c")).0),
        [1; 3]
    );
    cfront(&folder.path(""), &["corpus", "record", "left", "--baseline", "base"], "");
    assert!(folder.text("base").contains("undeclared"));

    folder.write("right/compile_flags.txt", "-DSIDE=3\r\n\n-I\nmy headers\n");
    folder.write("right/my headers/n.h", "int n;\n");
    folder.write("right/a.c", "#include <n.h>\n_Static_assert(SIDE == 3, \"\");\n");
    assert_eq!(check(&folder, "", "right/a.c"), (0, "cfront: using @right/compile_flags.txt\n".into()));

    folder.write("build/compile_commands.json", "[{");
    let (status, told) = check(&folder, "", "left/a.c");
    assert!(status == 2 && told.contains("it is not a compilation database"), "{told}");
}

#[test]
fn a_folder_takes_a_missing_header_from_the_one_place_that_fits() {
    let folder = Folder::with(&[
        (".git/HEAD", ""),
        ("include/api/api.h", "#include \"config.h\"\n"),
        ("config.h", "int right;\n"),
        ("vendor/x/config.h", "#error wrong\n"),
        ("vendor/x/twin.h", ""),
        ("vendor/y/twin.h", ""),
        ("src/a.c", "#include <api/api.h>\nint *p = &right;\n"),
        ("tests/b.c", "#include \"twin.h\"\n"),
    ]);
    assert_eq!(check(&folder, "", "src"), (0, "cfront: assuming -Iinclude -I.\n1 file: 1 passed\n".into()));
    assert!(check(&folder, "src", ".").1.starts_with("cfront: assuming -I../include -I..\n"));
    assert_eq!((check(&folder, "", "tests").0, check(&folder, "", "--no-project src").0), (1, 1));

    let (status, told) = check(&folder, "", "src/a.c");
    assert!(status == 1 && told.contains("`-Iinclude` would find it"), "{told}");
}
