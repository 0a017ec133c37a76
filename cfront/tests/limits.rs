//! Each limit of docs/limits.md is named when it is passed, and large input below them is ordinary.

use cfront::{Node, Options, Unit, Visitor};

fn options(flags: &[&str]) -> Options {
    Options::from_flags([&["--sysroot=nowhere"], flags].concat()).unwrap()
}

fn messages(source: &str, options: &Options) -> Vec<String> {
    Unit::from_source("a.c", source, options).diagnostics().iter().map(ToString::to_string).collect()
}

#[track_caller]
fn stops(source: &str, options: &Options, message: &str) {
    assert_eq!(messages(source, options), [message]);
}

fn nest(depth: usize, open: &str, inner: &str, close: &str) -> String {
    format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
}

/// Macros `M0` to `M{depth}`, each of which is `step` with the one before it for `@`.
fn chain(first: &str, step: &str, depth: usize) -> String {
    let line = |level: usize| format!("#define M{} {}\n", level + 1, step.replace('@', &format!("M{level}")));
    format!("#define M0 {first}\n{}", String::from_iter((0..depth).map(line)))
}

/// Checks, walks, prints and drops a unit on a thread with a stack of 2 MB.
fn passes(source: String) {
    struct Count(usize);
    impl<'u> Visitor<'u> for Count {
        fn node(&mut self, node: Node<'u>) {
            self.0 += 1;
            node.walk(self);
        }
    }
    let run = move || {
        let unit = Unit::from_source("a.c", source.as_str(), &options(&[]));
        assert!(unit.diagnostics().is_empty(), "{unit:?}");
        let mut count = Count(0);
        unit.visit(&mut count);
        assert_eq!(count.0, unit.nodes().count());
        let dense = |text: &str| text.replace([' ', '\n'], "");
        assert!(dense(&unit.to_c()) == dense(&source), "the printed text differs");
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap();
}

#[test]
fn generated_code_is_ordinary() {
    passes(format!("void f(int x) {{ {} }}", nest(20_000, "if (x == 1) x++; else ", ";", "")));
    passes(format!("int f(int x) {{ return x{}; }}", " + x".repeat(100_000)));
    passes(format!("int a[] = {{ 0{} }};", ", 7".repeat(999_999)));
}

#[test]
fn deep_nesting_fits_a_small_stack() {
    let nest = |open, inner, close| nest(20_000, open, inner, close);
    passes(format!("int x = {};", nest("-(", "1", ")")));
    passes(format!("int f(int x) {{ return {}; }}", nest("x = x ? f(", "1", ") : 0")));
    passes(format!("void f(void) {}", nest("{", "", "}")));
    passes(format!("void f(void) {{ {}; }}", nest("({", "1", ";})")));
    passes(format!("void f(int x) {{ {} }}", nest("while (x) do ", ";", " while (x);")));
    passes(format!("int {};", nest("(*", "p", ")[1]")));
    passes(format!("void {};", nest("f(void ", "", ")")));
    passes(format!("struct s {{ {} }} s = {{.m = 1}};", nest("struct {", "int m;", "};")));
    passes(format!("int a{} = {};", nest("[1]", "", ""), nest("{", "1", "}")));
    passes(format!("{} x;", nest("__typeof__(", "int", ")")));
}

#[test]
fn nesting_is_limited() {
    let plain = options(&[]);
    assert_eq!(messages(&format!("int x = {};", nest(399_000, "(", "1", ")")), &plain), [""; 0]);
    for source in ["int x = (", "void f(void) {", "int (", "int a[] = {"] {
        let bracket = &source[source.len() - 1..];
        stops(
            &(source.to_string() + &bracket.repeat(400_000)),
            &plain,
            "the nesting is over the limit of 400000",
        );
    }
}

#[test]
fn nesting_in_the_preprocessor_is_limited() {
    let calls = |depth| format!("#define F(x) x\nint x = {};", nest(depth, "F(", "1", ")"));
    let condition = |depth| format!("#if {}\nint x;\n#endif\n", nest(depth, "(", "1", ")"));
    let run = move || {
        let plain = options(&[]);
        assert!(messages(&calls(990), &plain).is_empty() && messages(&condition(990), &plain).is_empty());
        stops(&calls(1_002), &plain, "the nesting of macro calls is over the limit of 1000");
        stops(&condition(1_002), &plain, "the nesting in `#if` is over the limit of 1000");
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap();
}

#[test]
fn includes_are_limited() {
    let with = |header: &str| options(&[]).with_header("h.h", header);
    let include = "#include \"h.h\"\n";
    stops(include, &with(&include.repeat(2)), "the nesting of `#include` is over the limit of 200");
    stops(&include.repeat(100_000), &with(""), "the number of included files is over the limit of 100000");
    let large = format!("/*{}*/", " ".repeat(1 << 20));
    stops(&include.repeat(520), &with(&large), "the included text is over the limit of 512 MiB");
}

#[test]
fn a_file_is_limited() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((256 << 20) + 1).unwrap();
    let error = Unit::from_path(file.path(), &options(&[])).unwrap_err();
    assert_eq!(error.to_string(), "it is over the limit of 256 MiB for a file");
}

#[test]
fn macro_expansion_is_limited() {
    let source = chain("", &"@ ".repeat(8), 20) + "M20";
    stops(&source, &options(&[]), "macro expansion is over the limit of 50000000 tokens");
}

#[test]
fn a_unit_is_limited() {
    let source = chain(&";".repeat(1_000), "@ @", 60) + "M60";
    stops(&source, &options(&[]), "the unit is over the limit of 20000000 tokens");
}

#[test]
fn a_made_token_is_limited() {
    let source = format!("#define P(x) x##x\n#define T(x) P(x)\nint {};", nest(30, "T(", "a", ")"));
    let found = messages(&source, &options(&[]));
    assert!(matches!(&found[..], [only] if only.ends_with("is over the limit of 16 MiB")), "{found:?}");
}

#[test]
fn a_macro_call_runs_only_a_little_past_its_function() {
    let source = |tokens| format!("#define DROP(x) ;}}\nvoid f(void) {{ DROP(\n}}\n{})", "; ".repeat(tokens));
    assert_eq!(messages(&source(250), &options(&[])), [""; 0]);
    assert!(Unit::from_source("a.c", source(260), &options(&[])).has_errors());
}

#[test]
fn calls_that_never_close_count_as_work() {
    for call in ["F(", "F(;"] {
        let source = format!("#define F(x) x\nint x = {}", call.repeat(20_000));
        stops(&source, &options(&[]), "macro expansion is over the limit of 50000000 tokens");
    }
}

#[test]
fn nesting_in_the_operands_of_builtin_macros_is_limited() {
    let source = format!("int x = {};", nest(1_002, "__has_builtin(", "a", ")"));
    stops(&source, &options(&[]), "the nesting of macro calls is over the limit of 1000");
}

#[test]
fn errors_and_warnings_are_limited() {
    let errors = "_Static_assert(0, \"\");\n".repeat(1_100);
    for (flags, count) in [(&[][..], 1_000), (&["-fmax-errors=3"], 3)] {
        let found = messages(&errors, &options(flags));
        assert_eq!(found[count..], [format!("stopped after {count} errors; `-fmax-errors` sets this limit")]);
    }
    assert_eq!(messages(&"#warning w\n".repeat(10_100), &options(&[])).len(), 10_000);
}

/// Each repair in a macro's expansion walks all of it, and that counts as work.
#[test]
fn repair_is_limited() {
    let body = format!("{}y(x) {}x x x@x x x x x x x", "x(x) ".repeat(8), "x(x) ".repeat(10));
    let source = format!("int a = 1 / 0;\n#define M(x) {body}\nconst char *s = M(M(M(\"1\")));");
    let found = messages(&source, &options(&[]));
    let limit = "the work on repairs is over the limit of 30000000 steps, with 100 more for each token and 20000 for each error";
    assert!(found.iter().any(|message| message == limit), "{found:?}");
}

/// A function of about `tokens` tokens that ends in a misspelled name.
fn misspelled_after(tokens: usize) -> Unit {
    let source =
        format!("int f(int total) {{ int count = 0; {} return cuont; }}", "total++; ".repeat(tokens / 3));
    Unit::from_source("a.c", source, &options(&[]))
}

#[test]
fn checking_again_is_limited() {
    let fixes = |unit: Unit| Vec::from_iter(unit.diagnostics().iter().map(|found| found.fixes().len()));
    assert_eq!(fixes(misspelled_after(9_000)), [1]);
    assert_eq!(fixes(misspelled_after(90_000)), [0]);
}

#[test]
fn a_very_long_token_has_its_true_end() {
    let source = format!("char *s = \"{}\"\nint y;\n", "a".repeat(70_000));
    let unit = Unit::from_source("a.c", source.as_str(), &options(&[]));
    let [error] = unit.diagnostics() else { panic!("{unit:?}") };
    let insertion = &error.fixes()[0].replacements[0];
    let line_end = source.find('\n').unwrap();
    assert_eq!((insertion.place.offsets(), insertion.text.as_str()), (line_end..line_end, ";"));
    assert!(unit.nodes().any(|node| node.place().offsets() == (10..line_end)));
}

#[test]
fn a_long_chain_of_macros_leads_to_its_call() {
    let source = chain("unknown", "@ + 1", 20_000) + "int f(void) { return M20000; }";
    let unit = Unit::from_source("a.c", source.as_str(), &options(&[]));
    let [error] = unit.diagnostics() else { panic!("{unit:?}") };
    assert_eq!(error.place().text(), "M20000");
    let macros = Vec::from_iter(error.notes().iter().filter_map(|note| note.message.split('`').nth(1)));
    assert_eq!((macros[0], macros[macros.len() - 1]), ("M20000", "M0"));
    let from_macros = Vec::from_iter(unit.nodes().filter(|node| node.is_from_macro()));
    assert_eq!(from_macros.len(), 40_001);
    assert!(from_macros.iter().all(|node| node.place().text() == "M20000"));
}

#[test]
fn only_a_regular_file_is_included() {
    let folder = tempfile::tempdir().unwrap();
    let refusal = |path: &std::path::Path| {
        let found = messages(&format!("#include \"{}\"\nint x;", path.display()), &options(&[]));
        assert_eq!(found.len(), 1, "{found:?}");
        found[0].clone()
    };
    assert!(refusal(folder.path()).contains("folder"), "{}", refusal(folder.path()));
    #[cfg(target_os = "linux")]
    {
        let (reader, _writer) = std::io::pipe().unwrap();
        let pipe = format!("/dev/fd/{}", std::os::fd::AsRawFd::as_raw_fd(&reader));
        for path in ["/dev/zero", &pipe] {
            assert!(refusal(path.as_ref()).ends_with("it is a device or a pipe, not a regular file"));
        }
    }
}
