//! A unit that is checked again from the end of its headers equals one that is checked from its start.

use cfront::{Project, Unit};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tempfile::TempDir;

use crate::projects::folder;

const HEADER: &str = r#"#ifndef A_H
#define A_H
#include "b.h"
#define TWICE(x) ((x) + (x))
#define N 4
typedef int T; /* a /* in a comment */
struct open;
extern int table[], first[__COUNTER__ + 1];
int later(int *p);
void quit(void);
static int unused(void) { return 0; }
static int tentative[];
static inline int calls(void) { later(0); return table[N]; }
static inline int ends(int a) { if (a) return 1; quit(); }
static inline int noisy(int a) { int b; if (a = 1) return b; return 0; }
inline int plain(void) { return unused(); }
#pragma push_macro("N")
#pragma pack(push, 2)
int last;
#endif
"#;

const PREAMBLE: &str = "// top\n#define OWN 1\n#include \"a.h\"\n#if OWN\n#include \"b.h\"\n#endif\n";

/// Each changes what the header has left behind, or shows it.
const LINES: &[&str] = &[
    "#undef N",
    "#define N 9",
    "#pragma pop_macro(\"N\")",
    "#pragma pack(pop)",
    "#pragma GCC diagnostic ignored \"-Wunused-variable\"",
    "#include \"a.h\"",
    "#include \"b.h\"",
    "#include \"c.h\"",
    "#include \"absent.h\"",
    "#line 70",
    "#if 0",
    "#endif",
    "int n = TWICE(N), c = __COUNTER__, l = __LINE__;",
    "struct open { char c; long l; }; int size = sizeof(struct open);",
    "int table[2];",
    "static int tentative[3];",
    "extern int plain(void);",
    "__attribute__((warn_unused_result, nonnull)) int later(int *p);",
    "_Noreturn void quit(void);",
    "int uses(void) { int spare; return unused() + calls(); }",
    "typedef long U; U u;",
    "int U;",
    "void shadows(int T) { T * 2; }",
    "T lacks(void) { return lats }",
    "int typo(void) { return lsat + TWICE(1; }",
    "long last;",
    "= 1;",
    "}",
    "void open(void) {",
    "/* open",
];

fn project(header: &str) -> (TempDir, Project) {
    let folder = folder(&[
        ("compile_flags.txt", "--target=x86_64-linux-gnu\n--sysroot=nowhere\n-Wall\n-Wextra\n"),
        ("a.h", header),
        ("b.h", "#pragma once\nenum { B };\n"),
        ("c.h", "#pragma once\nT from_c = B;\n"),
        ("main.c", ""),
    ]);
    let project = Project::open(&folder).unwrap();
    (folder, project)
}

fn describe(unit: &Unit) -> Vec<String> {
    let diagnostics = unit.diagnostics().iter().map(|diagnostic| {
        let fixes = Vec::from_iter(diagnostic.fixes().iter().map(|fix| (&fix.description, fix.certainty)));
        format!("{} {} {fixes:?}", diagnostic.place(), diagnostic.message())
    });
    let nodes = unit.nodes().map(|node| {
        let declared = node.entity().and_then(|entity| entity.declaration()).map(|it| it.place().to_string());
        format!("{} {:?} {:?} {declared:?}", node.place(), node.ty().map(|ty| ty.to_string()), node.value())
    });
    let macros = unit.macro_uses().map(|found| format!("{} {}", found.place(), found.expansion()));
    let includes = unit.includes().map(|include| include.place.to_string());
    diagnostics.chain(nodes).chain(macros).chain(includes).chain([unit.to_c()]).collect()
}

/// Where the text of the header's path is stored. It stays there as long as the header is not read again.
fn storage(unit: &Unit) -> *const u8 {
    let header = unit.files().find(|file| file.path().ends_with("a.h")).unwrap();
    header.path().as_os_str().as_encoded_bytes().as_ptr()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_run_of_edits_gives_what_fresh_checks_give(
        texts in prop::collection::vec(prop::collection::vec(prop::sample::select(LINES), 0..6), 8),
    ) {
        let (folder, project) = project(HEADER);
        let path = folder.path().join("main.c");
        let mut earlier = None;
        for lines in texts {
            project.set_buffer(&path, format!("{PREAMBLE}{}\n", lines.join("\n")));
            let unit = project.recheck(&path, earlier).unwrap();
            prop_assert_eq!(describe(&unit), describe(&project.check(&path).unwrap()));
            earlier = Some(unit);
        }
    }
}

#[test]
fn the_headers_are_read_again_only_if_they_may_mean_something_else() {
    let (folder, project) = project(HEADER);
    let path = folder.path().join("main.c");
    let mut earlier = None;
    let mut check = |text: String| {
        project.set_buffer(&path, text);
        let unit = project.recheck(&path, earlier.take()).unwrap();
        assert_eq!(describe(&unit), describe(&project.check(&path).unwrap()));
        storage(earlier.insert(unit))
    };
    let first = check(format!("{PREAMBLE}int a = OWN + N;"));
    assert_eq!(check(format!("{PREAMBLE}int a = OWN + N + 1;")), first);
    assert_eq!(check(format!("{PREAMBLE}int a = OWN + N 1;")), first);
    assert_eq!(check(format!("{PREAMBLE}{}int a;", " ".repeat(100_000))), first);

    check(format!("{PREAMBLE}{}int a = N;", " ".repeat(2_000_000)));
    check(format!("{PREAMBLE}int a = OWN + N;"));
    let other = format!("{}int a = OWN + N + B;", PREAMBLE.replace("OWN 1", "OWN 2"));
    check(other.clone());
    project.set_buffer(folder.path().join("a.h"), HEADER.replace("N 4", "N 5"));
    check(other.clone());
    std::fs::write(folder.path().join("b.h"), "#pragma once\nenum { B = 7 };\n").unwrap();
    project.refresh();
    check(other.clone());
    std::fs::write(folder.path().join("compile_flags.txt"), "-Dlast=least\n").unwrap();
    project.refresh();
    check(other);
}

#[test]
fn a_header_need_not_be_whole_or_right() {
    for header in [
        "int a = 1 }",
        "int a b;",
        "struct s { int m;",
        "#error no\nint a;",
        "int a = b;",
        "#if 1\nint a;",
        "int",
    ] {
        let (folder, project) = project(header);
        let path = folder.path().join("main.c");
        let mut earlier = None;
        for rest in ["int b;", "};", "int f(void) { return a; }", ""] {
            project.set_buffer(&path, format!("#include \"a.h\"\n{rest}"));
            let unit = project.recheck(&path, earlier).unwrap();
            assert_eq!(describe(&unit), describe(&project.check(&path).unwrap()), "{header} {rest}");
            earlier = Some(unit);
        }
    }
}
