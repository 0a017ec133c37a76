//! Projects, buffers and edits.

use std::collections::HashSet;
use std::fs;

use cfront::{Edits, Node, Project, Unit};
use tempfile::TempDir;

use crate::{options, unit};

pub fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::create_dir_all(folder.path().join(name).parent().unwrap()).unwrap();
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

#[test]
fn things_keep_their_identity_across_units() {
    let header = "typedef struct opaque T; extern struct { int m; } v; static inline int h(int p) { return p; } enum { E };\n";
    let own = "static int s; struct state { int n; }; void f(void);\n";
    let (first, second) = (
        format!("#include \"h.h\"\n{own}struct opaque {{ int x; }};"),
        format!("#include \"../h.h\"\n{own}"),
    );
    let folder = folder(&[("h.h", header), ("a.c", &first), ("sub/b.c", &second)]);
    let identities = |unit: Unit| {
        HashSet::<_>::from_iter(
            unit.nodes().filter_map(Node::entity).map(|it| (it.to_string(), it.identity())),
        )
    };
    let units: Vec<_> =
        Project::open(&folder).unwrap().check_all(identities).unwrap().into_iter().flatten().collect();
    let mut shared: Vec<_> = units[0].intersection(&units[1]).map(|(name, _)| name.as_str()).collect();
    shared.sort();
    assert_eq!(shared, ["(anonymous)", "(anonymous)", "E", "T", "f", "h", "m", "opaque", "p", "v"]);
}

#[test]
fn buffers_override_the_disk_and_a_refresh_reads_it_again() {
    let database = |flag| {
        format!(r#"[{{"directory": "..", "file": "a.c", "arguments": ["cc", "-Iinclude", "{flag}"]}}]"#)
    };
    let files = [
        ("a.c", "#include <n.h>\nint n = N + D;"),
        ("include/n.h", "#define N 1\n"),
        ("build/compile_commands.json", &database("-DD=10")),
    ];
    let folder = folder(&files);
    let project = Project::open(&folder).unwrap();
    let path = |name| folder.path().join(name);
    let value = || project.check(path("a.c")).unwrap().nodes().find_map(Node::integer_value);
    assert_eq!((value(), project.paths().unwrap().len(), project.refresh().len()), (Some(11), 1, 0));

    project.set_buffer(path("include/../include/n.h"), "#define N 2\n");
    assert_eq!(value(), Some(12));
    project.remove_buffer(path("include/n.h"));
    assert_eq!(value(), Some(11));

    fs::write(path("include/n.h"), "#define N 3\n").unwrap();
    fs::write(path("build/compile_commands.json"), database("-DD=200")).unwrap();
    assert_eq!((value(), project.refresh().len(), value()), (Some(11), 2, Some(203)));
    project.set_buffer(path("new.c"), "int n = D");
    assert!(project.check(path("new.c")).unwrap().to_c().contains("n = 200"));
    assert!(Project::open(path("lost")).unwrap_err().to_string().starts_with("cannot read"));
}

#[test]
fn offsets_and_edits_fit_the_bytes_in_any_encoding() {
    let text = "/* é */ int f(void) { return 1 }\n";
    let forms: [fn(&str) -> Vec<u8>; 3] = [
        |text| format!("\u{feff}{text}").into(),
        |text| text.chars().map(|character| character as u8).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for encoded in forms {
        let folder = folder(&[]);
        let path = folder.path().join("a.c");
        fs::write(&path, encoded(text)).unwrap();
        let unit = Unit::from_path(&path, &options()).unwrap();
        let fix = &unit.diagnostics()[0].fixes()[0];
        let place = &fix.replacements[0].place;
        let before = text.strip_suffix(" }\n").unwrap();
        assert_eq!(
            (place.offsets().start, place.text_offsets().start),
            (encoded(before).len(), before.len())
        );

        let mut edits = Edits::new();
        edits.apply(fix).unwrap();
        edits.save().unwrap();
        assert_eq!(fs::read(&path).unwrap(), encoded(&text.replace('1', "1;")));
        assert!(edits.save().unwrap_err().to_string().ends_with("it has changed since it was read"));
    }
}

#[test]
fn edits_that_overlap_are_an_error_and_repeated_ones_count_once() {
    let unit = unit("int abcdef;\n");
    let mut edits = Edits::new();
    let place = |range| unit.main_file().place(range);
    for (range, text) in [(5..8, "X"), (5..8, "X"), (5..5, "("), (8..8, ")"), (5..5, "["), (8..10, "")] {
        edits.replace(&place(range), text).unwrap();
    }
    for range in [5..8, 6..6, 4..6, 7..9, 0..11, 5..6] {
        assert!(edits.replace(&place(range), "Y").unwrap_err().to_string().ends_with("two edits overlap"));
    }
    assert_eq!(edits.text("a.c").unwrap(), "int a([X);\n");
    assert!(edits.diff().ends_with(b"@@ -1 +1 @@\n-int abcdef;\n+int a([X);\n"));
}
