//! A unit gives the same diagnostics after any other units as it does alone.

use std::path::Path;

use rustc_hash::FxHashSet;

use super::*;

const FLAGS: &str = "-Wall -Wextra -Wshadow -Wredundant-decls -Wunused-const-variable=2 -Warray-bounds -O2 \
    -Wmissing-prototypes -Wundef -Wconversion -nostdinc -undef";

/// One part of a fixture. It starts with a line such as `--- header` or `--- own, always`.
struct Part {
    kind: PartKind,
    /// It is in every unit.
    is_always: bool,
    text: String,
}

#[derive(Clone, Copy, PartialEq)]
enum PartKind {
    Header,
    SystemHeader,
    Flag,
    /// Text of the unit's own file.
    Own,
}

/// Parts that bear on each other, with a folder for those that are headers. A unit is a choice among them.
struct Project {
    folder: tempfile::TempDir,
    title: String,
    parts: Vec<Part>,
    files: Files,
}

/// The projects of a folder in `fixtures/`.
fn projects(folder: &str) -> Vec<Project> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/pipeline/sharing/fixtures").join(folder);
    let mut paths = Vec::from_iter(folder.read_dir().unwrap().map(|entry| entry.unwrap().path()));
    paths.sort();
    paths.iter().map(|path| Project::new(&std::fs::read_to_string(path).unwrap())).collect()
}

impl Part {
    fn read(section: &str) -> Part {
        let (heading, text) = section.split_once('\n').unwrap();
        let kind = match heading.trim_end_matches(", always") {
            "header" => PartKind::Header,
            "system header" => PartKind::SystemHeader,
            "flag" => PartKind::Flag,
            "own" => PartKind::Own,
            other => panic!("there is no part `{other}`"),
        };
        Part { kind, is_always: heading.ends_with(", always"), text: text.trim_end().to_string() }
    }
}

impl Project {
    fn new(fixture: &str) -> Project {
        let mut sections = fixture.split("\n--- ");
        let title = sections.next().unwrap().to_string();
        let parts = Vec::from_iter(sections.map(Part::read));
        let folder = tempfile::tempdir().unwrap();
        let write = |name: &str, text: &str| {
            let path = folder.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, format!("{text}\n")).unwrap();
        };
        for (number, part) in parts.iter().enumerate() {
            match part.kind {
                PartKind::Header => write(&format!("{number}.h"), &part.text),
                PartKind::SystemHeader => write(&format!("system/{number}.h"), &part.text),
                PartKind::Flag | PartKind::Own => {}
            }
        }
        write("first/which.h", "static inline void which(void) { int first; }");
        write("second/which.h", "static inline void which(void) { int second; }");
        Project { folder, title, parts, files: Files::default() }
    }

    /// The unit of the parts with these numbers.
    fn unit(&self, numbers: &[usize]) -> (Arc<Text>, Options) {
        let root = self.folder.path().display();
        let mut flags = Vec::from_iter(FLAGS.split_whitespace().map(String::from));
        flags.extend([format!("-I{root}"), format!("-isystem{root}/system"), format!("-I{root}/second")]);
        let always = (0..self.parts.len()).filter(|&number| self.parts[number].is_always);
        let mut text = String::new();
        let mut seen = FxHashSet::default();
        let mut numbers = numbers.to_vec();
        // One part may stand before those that are in every unit.
        numbers.splice(numbers.len().min(1)..numbers.len().min(1), always);
        for number in numbers.into_iter().filter(|&number| seen.insert(number)) {
            let part = &self.parts[number];
            match (part.kind, part.text.as_str()) {
                (PartKind::Header | PartKind::SystemHeader, _) => text += &format!("#include <{number}.h>\n"),
                (PartKind::Flag, "-Ifirst") => flags.insert(0, format!("-I{root}/first")),
                (PartKind::Flag, "-isystemsecond") => flags.push(format!("-isystem{root}/second")),
                (PartKind::Flag, flag) => flags.push(flag.into()),
                (PartKind::Own, lines) => text += &format!("{lines}\n"),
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
        assert_eq!(shown(&shared), shown(&alone), "{}{}", self.title, text.as_str());
        true
    }
}

fn shown(findings: &Findings) -> Vec<String> {
    let diagnostics = findings.diagnostics.iter().map(|it| {
        format!("{:?}", (it.severity(), it.message(), it.place(), it.notes(), it.fixes(), it.included_from()))
    });
    diagnostics.chain(findings.directives.inclusions.iter().map(|it| it.path.display().to_string())).collect()
}

#[test]
fn random_units_give_what_they_give_alone() {
    let mut random = fastrand::Rng::with_seed(1);
    for project in projects("mixed") {
        let mut sharing = Sharing::default();
        let mut unit = || Vec::from_iter((0..random.usize(..8)).map(|_| random.usize(..project.parts.len())));
        let shared = (0..150).filter(|_| project.compare(&unit(), &mut sharing)).count();
        assert!(shared > 15, "only {shared} units could share: {}", project.title);
    }
}

#[test]
fn all_short_units_give_what_they_give_alone() {
    for project in projects("mixed") {
        let mut sharing = Sharing::default();
        let count = project.parts.len();
        let pairs = (0..count).flat_map(|second| (second..count).map(move |third| (second, third)));
        let units =
            (0..count).flat_map(|first| pairs.clone().map(move |(second, third)| [first, second, third]));
        let shared = units.filter(|unit| project.compare(unit, &mut sharing)).count();
        assert!(shared > 30, "only {shared} units could share: {}", project.title);
    }
}

#[test]
fn a_unit_gives_what_it_gives_alone_beside_those_that_lack_one_part() {
    let projects = projects("chains");
    let mut shared = 0;
    for project in &projects {
        let count = project.parts.len();
        let without = |lost: usize| Vec::from_iter((0..count).filter(|&number| number != lost));
        let mut units = Vec::from_iter((0..=count).map(without));
        for _ in 0..2 {
            let mut sharing = Sharing::default();
            shared += units.iter().filter(|unit| project.compare(unit, &mut sharing)).count();
            units.reverse();
        }
    }
    assert!(shared > 2 * projects.len(), "only {shared} units could share");
}

#[test]
fn a_warning_on_a_directive_obeys_only_the_pragmas_before_it() {
    let ignored = "#pragma GCC diagnostic ignored \"-Wundef\"";
    let function = "static inline void f(void) {\n#if FOO\n#endif\n}";
    for (header, count) in [
        (format!("#pragma GCC diagnostic push\n{ignored}\n{function}\n#pragma GCC diagnostic pop"), 0),
        (format!("#pragma GCC diagnostic push\n{ignored}\n#if FOO\n#endif\n#pragma GCC diagnostic pop"), 0),
        (format!("{function}\n{ignored}"), 1),
        (format!("#if FOO\n#endif\n{ignored}"), 1),
    ] {
        let project = Project::new(&format!("\n--- header\nint first;\n{header}\n--- own\nint own;"));
        let (text, options) = project.unit(&[0, 1]);
        let mut sharing = Sharing::default();
        for _ in 0..3 {
            let findings = sharing.check("unit.c".as_ref(), text.clone(), &options, &project.files);
            assert_eq!(findings.diagnostics.len(), count, "{header}");
        }
    }
}

#[test]
fn shortcuts_look_up_few_names_beside_the_tokens_that_they_save() {
    let chain: String = (0..2_000).map(|n| format!("#define m{n}() m{}\n", n + 1)).collect();
    let prototypes: String = (0..2_000).map(|n| format!("int f{n}(int m0);\n")).collect();
    let project = Project::new(&format!("\n--- header\n{chain}{prototypes}"));
    let mut sharing = Sharing::default();
    assert!(project.compare(&[0], &mut sharing));
    let names = sharing.stores[0].knowledge.memo.looked_up();
    assert!((2_000..200_000).contains(&names), "{names}");
}

fn parsed(sharing: &Sharing) -> usize {
    sharing.stores.last().unwrap().knowledge.parsed
}

#[test]
fn only_what_the_unit_needs_is_parsed_again() {
    let project = Project::new(
        "
--- header
typedef int a;
typedef a b;
--- header
struct s { struct t *t; };
static inline int f(struct s *s) { return !s->t; }
--- header
struct t { int i; };
--- own
extern b own;",
    );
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
    let project = Project::new(
        "
--- header
extern int width;
--- own
int get(void); int get(void) { return widht }",
    );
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
