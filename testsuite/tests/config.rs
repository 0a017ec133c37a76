//! cfront.toml, `--exclude` and `cfront init`.

use crate::common::Folder;

const UNUSED: &str = "void f(void) { int x; }\n";
const NONE: [&str; 0] = [];

fn database(folder: &Folder, name: &str, entries: &[(&str, &str)]) {
    let entry = |(file, command): &(&str, &str)| serde_json::json!({ "directory": folder.path(""), "file": file, "command": format!("{command} -c {file}") });
    folder.write(name, serde_json::Value::from_iter(entries.iter().map(entry)).to_string());
}

#[test]
fn its_flags_hold_in_all_folders_below_it_and_start_from_its_own() {
    let folder = Folder::with(&[
        ("cfront.toml", "flags = [\"-Wall\", \"-I\", \"headers\"]\n"),
        ("headers/h.h", "typedef int T;\n"),
        ("src/a.c", "#include <h.h>\nvoid f(void) { T x; }\n"),
    ]);
    assert_eq!(folder.findings("src/a.c"), ["src/a.c:2 unused-variable"]);
    assert_eq!(folder.run_in("src", "check --format json a.c").findings(), ["a.c:2 unused-variable"]);
    assert_eq!(folder.answer("check --format json -", UNUSED).findings(), ["<stdin>:1 unused-variable"]);
    assert_eq!(folder.findings("-Wno-unused-variable src/a.c"), NONE);
    assert_eq!(folder.findings("--no-config src/a.c"), ["src/a.c:1 header-not-found"]);
    assert_eq!((folder.run("ast src/a.c").status, folder.run("ast --no-config src/a.c").status), (0, 1));
    assert!(folder.run("preprocess -P src/a.c").stdout.contains("typedef int T;"));
    let unit = cfront::Project::open(folder.path("")).unwrap().check(folder.path("src/a.c")).unwrap();
    assert_eq!(unit.diagnostics()[0].code(), "unused-variable");
}

#[test]
fn the_nearest_one_holds_and_overrides_come_last() {
    let settings =
        "flags = ['-Wall']\n[[override]]\npaths = ['legacy/**', '!legacy/kept.c']\nflags = ['-Wno-unused']\n";
    let folder = Folder::with(&[("cfront.toml", settings), ("own/cfront.toml", "")]);
    ["a.c", "legacy/deep/b.c", "legacy/kept.c", "own/c.c"].iter().for_each(|name| folder.write(name, UNUSED));
    assert_eq!(folder.findings("."), ["a.c:1 unused-variable", "legacy/kept.c:1 unused-variable"]);
}

#[test]
fn its_flags_come_after_the_databases_and_its_compiler_before() {
    let text = "#if LEVEL != 2 || defined __clang__ != CLANG\n#error wrong\n#endif\nint a;\n";
    let settings = "database = 'out/debug'\ncompiler = 'clang'\nflags = ['-ULEVEL', '-DLEVEL=2']\n";
    let folder = Folder::with(&[("cfront.toml", settings), ("a.c", text), ("unbuilt.c", "#error other\n")]);
    database(&folder, "out/debug/compile_commands.json", &[("a.c", "gcc -DLEVEL=1 -DCLANG=0")]);
    assert_eq!(folder.findings("-DOTHER a.c"), NONE);
    assert_eq!(folder.findings("--compiler=clang a.c"), ["a.c:2 error-directive"]);
    // With no paths, it takes what the build compiles.
    assert_eq!(folder.run("check --format json").paths(), ["a.c"]);
    assert_eq!(folder.run("check --no-config").status, 2);
    folder.write("cfront.toml", "compiler = 'clang'\nflags = ['-DLEVEL=2', '-DCLANG=1']");
    assert_eq!(folder.findings("a.c"), NONE);
}

#[test]
fn excluded_and_ignored_files_are_checked_only_if_they_are_named() {
    let folder =
        Folder::with(&[(".gitignore", "/made/\r\n*.tmp.c\r\n"), ("src/.gitignore", "!kept.tmp.c\n")]);
    let names = ["a.c", "made/b.c", "src/c.tmp.c", "src/kept.tmp.c", "src/vendor/d.c"];
    names.iter().for_each(|name| folder.write(name, "int a;\n"));
    let paths = |arguments: &str| folder.run(&format!("check --format json {arguments}")).paths();
    assert_eq!(paths("."), names);
    assert_eq!(paths("--exclude vendor --exclude ./made/ ."), ["a.c", "src/c.tmp.c", "src/kept.tmp.c"]);

    folder.write("cfront.toml", "exclude = ['vendor/']");
    assert_eq!(paths("."), ["a.c", "src/kept.tmp.c"]);
    assert_eq!(paths("--no-config ."), names);
    assert_eq!(paths("src/vendor/d.c made/b.c"), ["src/vendor/d.c", "made/b.c"]);
    assert_eq!(paths("src/vendor"), ["src/vendor/d.c"]);
    assert_eq!(paths("--force-exclude src/vendor/d.c a.c"), ["a.c"]);
    assert_eq!(folder.run("check --force-exclude src/vendor/d.c").status, 0);

    // What a build compiles is checked even if git ignores it.
    database(&folder, "compile_commands.json", &names.map(|name| (name, "cc")));
    assert_eq!(paths("-p ."), names[..4]);
    assert_eq!(paths("-p . src/vendor/d.c"), names[4..]);
}

#[test]
fn an_excluded_header_gives_its_errors_and_no_warnings() {
    let folder = Folder::with(&[
        ("cfront.toml", "flags = ['-Wall']\nexclude = ['vendor/']"),
        ("vendor/v.h", "void v(void) { int x; }\nint w = lost;\n"),
        ("a.c", "#include \"vendor/v.h\"\n"),
    ]);
    assert_eq!(folder.findings("."), ["vendor/v.h:2 undeclared"]);
    assert_eq!(folder.findings("--no-config -Wall .").len(), 2);
}

#[test]
fn a_wrong_key_or_value_is_told_once_with_its_line() {
    let folder = Folder::with(&[("a.c", "int a;\n"), ("b.c", "int b;\n")]);
    for (settings, message) in [
        ("\nexlude = []", "2: unknown key `exlude`; did you mean `exclude`?"),
        ("[tool]", "1: unknown key `tool`; the keys here are `flags`"),
        ("[[override]]\npath = []", "2: unknown key `path`; did you mean `paths`?"),
        (
            "[[override]]\npaths = []\nflags = []\nexclude = []",
            "4: unknown key `exclude`; it must stand before",
        ),
        ("[[override]]\nflags = []", "1: this `[[override]]` lacks `paths`"),
        ("[override]\npaths = []", "1: write `[[override]]`"),
        ("flags = '-Wall -O2'", "1: `flags` needs a list of strings, such as `flags = [\"-Wall\", \"-O2\"]`"),
        ("flags = ['-Wall -O2']", "1: each flag needs a string of its own"),
        ("flags = [\n'-I', 'x',\n'-std=c98',\n]", "3: unknown dialect `c98`"),
        ("flags = [\n'-g',\n'-march=nothing']", "3: unknown `-march` value `nothing`"),
        ("flags = [1]", "1: `flags` needs a string"),
        ("\n\ncompiler = 'clagn'", "3: unknown compiler `clagn`"),
        ("database = 'out'", "1: there is no database at `out`"),
        ("exclude = ['[a']", "1: `[a` is not a valid pattern"),
        ("\nflags = [-Wall]", "2: this is not TOML"),
    ] {
        folder.write("cfront.toml", settings);
        let run = folder.run("check .");
        assert!(
            run.stderr.starts_with(&format!("cfront: cfront.toml:{message}")),
            "{settings}: {}",
            run.stderr
        );
        assert_eq!((run.status, run.stderr.lines().count()), (2, 1), "{settings}");
    }
}

#[test]
fn it_is_read_as_people_save_it() {
    let folder = Folder::with(&[("a.c", UNUSED)]);
    let text = "\u{feff}# Größe\r\nflags = [\r\n  \"-Wall\",\r\n]";
    let utf16 = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in [text.as_bytes(), &utf16, b"# Gr\xf6\xdfe\nflags = ['-Wall']\n"] {
        folder.write("cfront.toml", bytes);
        assert_eq!(folder.findings("a.c"), ["a.c:1 unused-variable"]);
    }
}

#[test]
#[cfg(unix)]
fn it_starts_no_program_and_causes_no_write() {
    let folder = Folder::with(&[("a.c", "int a;\n"), ("gcc", "#!/bin/sh\ntouch ran\n")]);
    std::fs::set_permissions(folder.path("gcc"), std::os::unix::fs::PermissionsExt::from_mode(0o755))
        .unwrap();
    folder.write("cfront.toml", "compiler = './gcc'\nflags = ['-MD', '-MF', 'a.d', '-o', 'a.i']");
    assert_eq!((folder.run("check a.c").status, folder.run("preprocess a.c").status), (0, 0));
    folder.write("cfront.toml", "compiler = './gcc'\nflags = ['--query-driver=**']");
    assert_eq!(folder.run("check a.c").status, 2);
    assert_eq!(folder.path("").read_dir().unwrap().count(), 3);
}

#[test]
fn init_writes_what_it_finds_and_replaces_nothing() {
    let folder = Folder::with(&[
        ("CMakeLists.txt", ""),
        (".gitmodules", "[submodule \"z\"]\n\tpath = lib/z\n"),
        ("include/h.h", ""),
        ("lib/z/z.c", "#error other\n"),
        ("third_party/t.c", "#error other\n"),
        ("src/a.c", "#include <h.h>\nvoid f(void) { int x; }\n"),
    ]);
    let run = folder.run("init");
    assert!(
        run.stderr.contains("run: cmake -B build -DCMAKE_EXPORT_COMPILE_COMMANDS=ON\n"),
        "{}",
        run.stderr
    );
    assert_eq!(folder.run("check --format json").findings(), ["src/a.c:2 unused-variable"]);
    assert_eq!(folder.findings("src/a.c"), ["src/a.c:2 unused-variable"]);

    folder.write("cfront.toml", "# mine");
    assert_eq!((folder.run("init").status, folder.text("cfront.toml").as_str()), (2, "# mine"));
    std::fs::remove_file(folder.path("cfront.toml")).unwrap();
    database(&folder, "out/debug/compile_commands.json", &[("src/a.c", "cc -Iinclude")]);
    assert_eq!(folder.run("init").status, 0);
    assert!(folder.text("cfront.toml").contains("\ndatabase = \"out/debug\"\n"));
    assert_eq!(folder.findings("src"), ["src/a.c:2 unused-variable"]);
}

#[test]
fn ast_and_preprocess_take_flags_from_a_database() {
    let folder = Folder::with(&[("a.c", "int a = VALUE;\n"), ("b.h", "int b = VALUE;\n")]);
    database(&folder, "out/compile_commands.json", &[("a.c", "cc -DVALUE=7")]);
    assert_eq!(folder.run("preprocess -P -p out a.c").stdout.trim(), "int a = 7;");
    assert_eq!(folder.run("ast --format c -p out b.h").stdout, "int b = 7;\n");
    assert_eq!(folder.run("check -p out b.h").status, 0);
    assert_eq!(folder.run("ast -p nowhere a.c").status, 2);
}
