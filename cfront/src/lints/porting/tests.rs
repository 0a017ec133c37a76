use crate::Certainty::{self, Guess, Sure};
use crate::lints::testing::{check_fix, codes, unit};

const GCC_15: &str = "--compiler=gcc-15 -w";

/// Checks the first fix of the first error, and that it leaves no error.
#[track_caller]
fn port(certainty: Certainty, old: &str, new: &str) {
    check_fix(GCC_15, old, new);
    assert_eq!(unit(GCC_15, old).diagnostics()[0].fixes()[0].certainty, certainty);
    assert_eq!(codes(GCC_15, new), [""; 0]);
}

/// The same for a guess within a function.
#[track_caller]
fn cause(head: &str, old: &str, new: &str) {
    port(Guess, &format!("{head} void t(void) {{ {old} }}"), &format!("{head} void t(void) {{ {new} }}"));
}

#[test]
fn a_function_gets_declared() {
    let rest = "int main(void) { return twice(1); }\nint twice(int n) { return 2 * n; }";
    port(Sure, rest, &format!("int twice(int);\n{rest}"));
    port(
        Guess,
        "void f(char *s) { elsewhere(s, 'a'); }",
        "int elsewhere(char *, int);\nvoid f(char *s) { elsewhere(s, 'a'); }",
    );
    port(Sure, "void f(char *s) { gets(s); }", "char *gets(char *);\nvoid f(char *s) { gets(s); }");
}

#[test]
fn int_is_written_out() {
    port(Sure, "main() { }", "int main() { }");
    port(Sure, "void f(void) { static n = 0; }", "void f(void) { static int n = 0; }");
    port(Guess, "count = 0;", "int count = 0;");
}

#[test]
fn a_return_gets_or_loses_its_value() {
    port(Sure, "void f(void) { return 0; }", "void f(void) { return; }");
    port(
        Sure,
        "int g(void); void f(int n) { if (n) return g(); }",
        "int g(void); void f(int n) { if (n) { g(); return; } }",
    );
    port(Sure, "int main(void) { return; }", "int main(void) { return 0; }");
    port(
        Guess,
        "int f(void) { return; } int g(void) { return f(); }",
        "int f(void) { return 0; } int g(void) { return f(); }",
    );
}

#[test]
fn empty_brackets_get_the_parameters() {
    let rest = "void g(void) { f(1, \"a\"); } void f(int n, char *s) {}";
    port(Sure, &format!("void f(); {rest}"), &format!("void f(int, char *); {rest}"));
    port(Guess, "void f(); void g(void) { f(1.5f); }", "void f(double); void g(void) { f(1.5f); }");
    port(Guess, "void f(int); void (*p)() = f;", "void f(int); void (*p)(int) = f;");
    port(
        Guess,
        "struct s { int (*m)(); }; int f(struct s s) { return s.m(1); }",
        "struct s { int (*m)(int); }; int f(struct s s) { return s.m(1); }",
    );
}

#[test]
fn an_old_declaration_of_a_library_function_goes() {
    port(Sure, "#include <stdlib.h>\nchar *getenv();\nint n;", "#include <stdlib.h>\nint n;");
    port(Sure, "#include <stdlib.h>\nchar *malloc(), *own(void);", "#include <stdlib.h>\nchar *own(void);");
    port(Sure, "#include <stdlib.h>\nchar *own(void), *getenv();", "#include <stdlib.h>\nchar *own(void);");
}

#[test]
fn an_old_style_definition_becomes_a_prototype_where_the_types_allow() {
    port(Sure, "int f(n, s) char *s; { return n; }", "int f(int n, char *s) { return n; }");
    port(
        Sure,
        "int f(n, s)\nchar *s; /* text */\n{ return n; }",
        "int f(\n    int n,\n    char *s /* text */\n)\n{ return n; }",
    );
    port(Sure, "int f(n, c) char c; { return n; }", "int f(n, c) int n; char c; { return n; }");
}

#[test]
fn keywords_of_c23_give_way() {
    port(Guess, "typedef enum { false, true } bool;\nbool b = true;", "#include <stdbool.h>\nbool b = true;");
    port(
        Guess,
        "typedef enum { false = 0, true = 1 } flag;\nflag b;",
        "#include <stdbool.h>\ntypedef bool flag;\nflag b;",
    );
    port(Guess, "typedef unsigned char bool;\nbool b;", "#include <stdbool.h>\nbool b;");
    port(Guess, "void constexpr(char c) { constexpr(']'); }", "void constexpr_(char c) { constexpr_(']'); }");
    port(Guess, "int f(int bool) { return bool; }", "int f(int bool_) { return bool_; }");
    let valid = "int constexpr n = 2 * true; enum e : bool { A = false, B = true }; int f(int, bool); void *p[] = {nullptr, nullptr};";
    assert_eq!(codes(GCC_15, valid), [""; 0]);
}

#[test]
fn a_wrong_pointer_or_integer_gets_its_likely_cause() {
    cause("void f(int *); int n;", "f(n);", "f(&n);");
    cause("void f(int); int *p;", "f(p + 1);", "f(*(p + 1));");
    cause("void f(int *, int); int a[9], n;", "f(a[n], n);", "f(a, n);");
    cause("void f(char *);", "f('a');", "f(\"a\");");
    cause("char c;", "c = \"a\";", "c = 'a';");
    let old = "#include <stddef.h>\nint *f(void) { return false; }";
    check_fix("--compiler=gcc-13 -std=c2x", old, &old.replace("false", "NULL"));
    cause("int next(void); int n;", "n = next;", "n = next();");
    cause("#include <stdio.h>\nlong n;", "printf(n);", "printf(\"%ld\", n);");
    cause("#include <string.h>\n", "int i, s[9], n; strlen(s);", "int i; char s[9]; int n; strlen(s);");
    port(
        Guess,
        "struct n { int *next; }; void f(struct n *a) { a->next = a; }",
        "struct n { struct n *next; }; void f(struct n *a) { a->next = a; }",
    );
}

#[test]
fn an_older_compiler_gets_no_port() {
    assert!(unit("", "void f(int *p, int n) { f(n, n); }").diagnostics()[0].fixes().is_empty());
}
