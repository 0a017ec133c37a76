//! A unit gives the same diagnostics after any other units as it does alone.

use std::path::Path;

use proptest::prelude::*;
use rustc_hash::FxHashSet;

use super::*;

const FLAGS: &str = "-Wall -Wextra -Wshadow -Wredundant-decls -Wunused-const-variable=2 -Warray-bounds -O2 \
    -Wmissing-prototypes -Wundef -Wconversion -nostdinc -undef";

/// Lines that bear on each other. One that starts with `@` is the text of a header, and with `$` that of a system
/// header. One that starts with `-` is a flag. Any other is the unit's own. Those with `!` first are in every unit.
#[rustfmt::skip]
const FAMILIES: &[&[&str]] = &[
    // Macros: direct, through another, pasted, in a conditional, and undefined again.
    &["-DWIDTH=40", "#define INNER 0", "#define PART_B 0", "-DCHOICE", "@#undef INNER", "#define OUTER (1 - 1)",
      "!@#ifndef WIDTH\n#define WIDTH 4\n#endif\n#define JOIN(a, b) a##b\nenum { INNER_ = 1 };",
      "@static inline int shift(int i) { return i << WIDTH; }",
      "@#define NEXT INNER\nstatic inline int through(int i, int INNER_) { return i / (INNER_ + 0 * sizeof(NEXT + 1)); }",
      "@enum { PART_B_ };\nstatic inline int pasted(int PART_A) { return 1 / JOIN(PART_, A); }", "#define PART_A PART_B_",
      "@static inline int chosen(int i) {\n#ifdef CHOICE\nint unused;\n#endif\nreturn i; }",
      "@#define OUTER 1\n", "@#if OUTER\nint either(void);\n#else\nint either();\n#endif"],
    // What a typedef, an enumerator or a prototype is.
    &["-DT=char", "-DN=9", "-DCONST=const", "!@#ifndef T\n#define T long\n#endif\n#ifndef N\n#define N 1\n#endif\n\
      #ifndef CONST\n#define CONST\n#endif\ntypedef T base; typedef base derived; enum { LAST = N }; CONST char *text(void);",
      "@static inline derived narrow(long i) { return i; }", "@extern int table[4];\nstatic inline int last(void) { return table[LAST]; }",
      "@static inline char *plain(void) { return text(); }", "@_Static_assert(sizeof(derived) > 1, \"\");", "derived own;"],
    // A struct that is reached through a pointer, before or after its definition.
    &["!@struct outer { struct inner *inner; }; typedef struct inner alias;", "-DM=char", "struct inner { char m; };",
      "@#ifndef M\n#define M long\n#endif\nstruct inner { M m; };",
      "@static inline void set(struct outer *o, long i) { o->inner->m = i; }", "@extern alias many[2];",
      "@static inline void *step(struct outer *o) { return o->inner + 1; }", "@struct holder { alias held; };"],
    // Whether a tag is declared, and as what.
    &["@struct s;", "@void takes(struct s *);", "@struct s *gives(void);", "@union s *other(void);", "@const struct s;",
      "@struct __attribute__((deprecated)) s { int i; };", "struct s;", "void takes(struct s *p) { (void)p; }",
      "@struct t { void (*f)(struct s *); struct s *p; };"],
    // Declarations of one name, before and after its use.
    &["!@int f(int *);", "@static inline void g(void) { f(0); }", "@int f(int *) __attribute__((warn_unused_result));",
      "int f(int *) __attribute__((nonnull));", "@int f(int *) __attribute__((deprecated));", "@long f(int *);",
      "int f(int *p) { return *p; }", "@static inline void h(void) { extern int f(int *); extern long v; (void)v; }",
      "@extern int v;", "int (f)(int *) __attribute__((nonnull));"],
    // Names that hide others, or are types.
    &["@extern int count;", "@static inline int hide(int count) { return count; }", "int count;", "@typedef int word;",
      "@static inline void local(void) { int word = 0; (void)word; }", "@enum { word };", "@int takes(int (word));"],
    // What is private, and who uses it.
    &["!@static int helper(void) { return 1; }\nstatic const int limit = 1;\nstatic int later(void);",
      "@static inline int a(void) { return helper(); }", "@static inline int b(void) { return limit; }",
      "@static inline int c(void) { return later(); }", "@static int later(void) { return 2; }",
      "int own(void); int own(void) { return helper() + limit; }", "@int other(void) __attribute__((alias(\"helper\")));",
      "@static inline int d(void);\nstatic inline int e(void) { return d(); }", "@static inline int d(void) { return 0; }"],
    // Pragmas.
    &["#pragma GCC diagnostic ignored \"-Wunused-variable\"", "#pragma GCC diagnostic push", "#pragma GCC diagnostic pop",
      "@static inline void loud(void) { int i; }", "#pragma pack(1)", "#pragma pack()",
      "!@struct packed { char c; int i; };", "@static inline int size(void) { return 1 / (int)(sizeof(struct packed) - 5); }",
      "@#warning early\nint between(void);", "@#pragma GCC diagnostic ignored \"-Wcpp\"", "@/* a /* b */",
      "@#pragma GCC diagnostic ignored \"-Wcomment\"", "@static inline void own(void) {\n#pragma GCC diagnostic pop\nint j; }"],
    // `__COUNTER__`.
    &["!@#define JOIN_(a, b) a##b\n#define JOIN(a, b) JOIN_(a, b)\n#define UNIQUE JOIN(_n, __COUNTER__)",
      "@extern int UNIQUE;", "@static inline void f(void) { extern char UNIQUE; }", "extern long _n1;", "#define _n2 3",
      "@static inline int g(void) { return 1 / (__COUNTER__ - 1); }", "enum { UNIQUE };", "@extern int _n0[];",
      "@static inline void h(void) {\n#if __COUNTER__ == 2\nint i;\n#endif\n}", "_Static_assert(__COUNTER__ != 3, \"\");"],
    // System headers, the search for headers, lines and dialects.
    &["$#define SYSTEM(p) ((p) == (p))", "@#define SYSTEM(p) ((p) == (p))", "@static inline int same(int i) { return SYSTEM(i); }",
      "-Ifirst", "-isystemsecond", "#include <which.h>", "-std=c89", "-pedantic", "@// comment\nint a(void);\n// more\n#define B 1",
      "@#line 7\nenum { L = 1 / (__LINE__ - 8) };", "$typedef int twice;", "@typedef int twice;", "-std=c99"],
    // Pieces that do not end where they seem to, and calls that declare.
    &["@int old(a) int a; { return a; }", "@static inline int early(void) { return unknown(); }", "@void unknown(void);",
      "$static inline int quiet(void) { return unknown(); }", "@const", "@int i;", "@enum e {", "@A, B", "@};", "-std=gnu89",
      "@#define i j", "@struct s { int a;\n#define IN 1\nint b; };"],
];

/// Units whose diagnostics change when one line is taken away.
#[rustfmt::skip]
const CHAINS: &[&[&str]] = &[
    &["@union u { int *p; }; void takes(union u);", "@typedef union u U __attribute__((transparent_union));",
      "@static inline void pass(int *p) { takes(p); }"],
    &["!@int first;", "@int old(int);\nint old(a) int a;", "@{ return a; }"],
    &["!@enum { AB };\n#define JOIN(a, b) a##b", "#define AB 1", "@static inline int f(void) { return 1 / JOIN(A, B); }"],
    &["!@int first;", "@static inline void f(void) { extern long v; (void)v; }", "@static inline void g(void) { extern int v; (void)v; }"],
    &["!@extern int v[2];", "@static inline int f(void) { return v[2]; }", "@static inline int g(void) { return v[2]; }"],
    &["!@int first;", "#define MOVED", "@#ifdef MOVED\nenum { L = __builtin_LINE() };\n#else\nenum { L = __builtin_LINE() };\n#endif",
      "@static inline int f(void) { return 1 / (L - 2); }"],
    &["!@int first;", "#define MOVED", "@#ifdef MOVED\n#line 7\n#endif\nenum { L = 1 / (__LINE__ - 8) };"],
    &["!@#define JOIN_(a, b) a##b\n#define JOIN(a, b) JOIN_(a, b)\n#define UNIQUE JOIN(_n, __COUNTER__)\nint first;",
      "#define _n1 3", "enum { UNIQUE };", "@extern int UNIQUE;"],
];

/// A folder with the headers of a family.
struct Project {
    folder: tempfile::TempDir,
    lines: &'static [&'static str],
    files: Files,
}

impl Project {
    fn new(lines: &'static [&'static str]) -> Project {
        let folder = tempfile::tempdir().unwrap();
        let write = |name: &str, text: &str| {
            let path = folder.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, format!("{text}\n")).unwrap();
        };
        for (number, line) in lines.iter().map(|line| line.trim_start_matches('!')).enumerate() {
            line.strip_prefix('@').inspect(|text| write(&format!("{number}.h"), text));
            line.strip_prefix('$').inspect(|text| write(&format!("system/{number}.h"), text));
        }
        write("first/which.h", "static inline void which(void) { int first; }");
        write("second/which.h", "static inline void which(void) { int second; }");
        Project { folder, lines, files: Files::default() }
    }

    /// The unit of the lines with these numbers.
    fn unit(&self, numbers: &[usize]) -> (Arc<Text>, Options) {
        let root = self.folder.path().display();
        let mut flags = Vec::from_iter(FLAGS.split_whitespace().map(String::from));
        flags.extend([format!("-I{root}"), format!("-isystem{root}/system"), format!("-I{root}/second")]);
        let always = (0..self.lines.len()).filter(|&number| self.lines[number].starts_with('!'));
        let mut text = String::new();
        let mut seen = FxHashSet::default();
        let mut numbers: Vec<usize> = numbers.iter().map(|number| number % self.lines.len()).collect();
        // One line may stand before those that are in every unit.
        numbers.splice(numbers.len().min(1)..numbers.len().min(1), always);
        for number in numbers.into_iter().filter(|&number| seen.insert(number)) {
            match self.lines[number].trim_start_matches('!') {
                line if line.starts_with(['@', '$']) => text += &format!("#include <{number}.h>\n"),
                "-Ifirst" => flags.insert(0, format!("-I{root}/first")),
                "-isystemsecond" => flags.push(format!("-isystem{root}/second")),
                flag if flag.starts_with('-') => flags.push(flag.into()),
                line => text += &format!("{line}\n"),
            }
        }
        (Arc::new(Text::new(text)), Options::from_flags(flags).unwrap())
    }

    /// Whether the unit could share. If so, it has been compared with a check of it alone.
    fn compare(&self, numbers: &[usize], sharing: &mut Sharing) -> bool {
        let (text, options) = self.unit(numbers);
        let path = Path::new("unit.c");
        let Some(shared) = sharing.try_to_share(path, text.clone(), &options, &self.files) else {
            return false;
        };
        let alone = Findings::alone(path, text.clone(), &options, &self.files);
        assert_eq!(shown(&shared), shown(&alone), "\n{}{:?}", text.as_str(), self.lines);
        true
    }
}

fn shown(findings: &Findings) -> Vec<String> {
    let diagnostics = findings.diagnostics.iter().map(|it| {
        format!("{:?}", (it.severity(), it.message(), it.place(), it.notes(), it.fixes(), it.included_from()))
    });
    diagnostics.chain(findings.directives.inclusions.iter().map(|it| it.path.display().to_string())).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_unit_gives_what_it_gives_alone(
        family in 0..FAMILIES.len(),
        units in prop::collection::vec(prop::collection::vec(0..60usize, 0..7), 1..40),
    ) {
        let project = Project::new(FAMILIES[family]);
        let mut sharing = Sharing::default();
        units.iter().for_each(|numbers| _ = project.compare(numbers, &mut sharing));
    }
}

#[test]
fn all_short_units_give_what_they_give_alone() {
    for lines in FAMILIES {
        let project = Project::new(lines);
        let mut sharing = Sharing::default();
        let all = 0..lines.len();
        let pairs = all.clone().flat_map(|second| (second..lines.len()).map(move |third| (second, third)));
        let units =
            all.clone().flat_map(|first| pairs.clone().map(move |(second, third)| [first, second, third]));
        let shared = units.filter(|unit| project.compare(unit, &mut sharing)).count();
        assert!(shared > 50, "only {shared} units could share: {lines:?}");
    }
}

#[test]
fn a_unit_gives_what_it_gives_alone_beside_those_that_lack_one_line() {
    let mut shared = 0;
    for lines in CHAINS {
        let project = Project::new(lines);
        let without = |lost: usize| Vec::from_iter((0..lines.len()).filter(|&number| number != lost));
        let mut units = Vec::from_iter((0..=lines.len()).map(without));
        for _ in 0..2 {
            let mut sharing = Sharing::default();
            shared += units.iter().filter(|unit| project.compare(unit, &mut sharing)).count();
            units.reverse();
        }
    }
    assert!(shared > 2 * CHAINS.len(), "only {shared} units could share");
}

fn parsed(sharing: &Sharing) -> usize {
    sharing.stores.last().unwrap().knowledge.parsed
}

#[test]
fn only_what_the_unit_needs_is_parsed_again() {
    let project = Project::new(&[
        "@typedef int a;\ntypedef a b;",
        "@struct s { struct t *t; };\nstatic inline int f(struct s *s) { return !s->t; }",
        "@struct t { int i; };",
        "extern b own;",
    ]);
    let mut sharing = Sharing::default();
    let mut count = |numbers: &[usize]| project.compare(numbers, &mut sharing).then(|| parsed(&sharing));
    assert_eq!(count(&[0, 1, 2, 3]), Some(48));
    assert_eq!(count(&[0, 1, 2, 3]), Some(12));
    // Here `f` follows the definition of `struct t`, so it is checked again, once.
    assert_eq!(count(&[0, 2, 1, 3]), Some(48));
    assert_eq!(count(&[0, 2, 1, 3]), Some(12));
}

#[test]
fn a_unit_with_an_error_is_repaired_as_it_is_alone() {
    let project = Project::new(&["@extern int width;", "int get(void); int get(void) { return widht }"]);
    let mut sharing = Sharing::default();
    for numbers in [&[0][..], &[0, 1], &[0, 1], &[0, 1], &[0], &[0, 1]] {
        let (text, options) = project.unit(numbers);
        let path = Path::new("unit.c");
        let shared = sharing.check(path, text.clone(), &options, &project.files);
        assert_eq!(shared.diagnostics.iter().any(|it| !it.fixes().is_empty()), numbers.len() == 2);
        assert_eq!(shown(&shared), shown(&Findings::alone(path, text, &options, &project.files)));
    }
}

#[test]
fn the_names_of_finished_units_are_forgotten_in_time() {
    let mut sharing = Sharing::default();
    let options = Options::default();
    let files = Files::default();
    let mut most = 0;
    for unit in 0..40 {
        let text: String = (0..2_000).map(|n| format!("extern int name_{n}_of_the_unit_{unit};\n")).collect();
        assert!(
            sharing.check("unit.c".as_ref(), Text::new(text).into(), &options, &files).diagnostics.is_empty()
        );
        most = most.max(sharing.stores.last().map_or(0, |store| store.names.len()));
    }
    assert!((4_000..20_000).contains(&most), "{most}");
}

#[test]
fn what_a_header_adds_with_each_unit_is_forgotten_in_time() {
    let numbers: String = (0..20_000).map(|n| format!("{n},")).collect();
    let options = Options::default().with_header("table.h", format!("static int table[] = {{{numbers}}};"));
    let mut sharing = Sharing::default();
    let files = Files::default();
    let mut most = 0;
    for _ in 0..20 {
        let text = Text::new("#include <table.h>\nint *first = table;");
        assert!(sharing.check("unit.c".as_ref(), text.into(), &options, &files).diagnostics.is_empty());
        most = most.max(sharing.stores.last().map_or(0, |store| store.names.counts()[1]));
    }
    assert!((40_000..200_000).contains(&most), "{most}");
}
