//! The library, used as an analyzer would use it.

mod declarations;
mod projects;
mod rechecks;
mod text;
mod types;

use cfront::{Entity, EntityKind, Linkage, Node, Options, Syntax, TypeKind, Unit, Value, Visitor};

fn options() -> Options {
    Options::from_flags(["--target=x86_64-linux-gnu", "--sysroot=nowhere"]).unwrap()
}

fn unit(source: &str) -> Unit {
    Unit::from_source("a.c", source, &options())
}

/// The last and innermost node that prints as this C.
#[track_caller]
fn find<'u>(unit: &'u Unit, c: &str) -> Node<'u> {
    unit.nodes().filter(|node| node.to_string() == c).last().expect(c)
}

#[test]
fn a_unit_is_shared_between_threads() {
    let unit = std::thread::spawn(|| unit("int a; int *b = &a;")).join().unwrap();
    let node = find(&unit, "&a");
    let parents = std::thread::scope(|scope| {
        [(); 2].map(|()| scope.spawn(|| node.parent())).map(|thread| thread.join().unwrap().unwrap().name())
    });
    assert_eq!(parents, [Some("b"); 2]);
}

#[test]
fn a_file_is_read_with_a_header_from_memory() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.c");
    assert!(Unit::from_path(&path, &options()).is_err());
    std::fs::write(&path, "#include \"lib/api.h\"\n#include <stddef.h>\nsize_t n = SIZE;").unwrap();
    let options = options().with_header("lib/api.h", "#include \"size.h\"\nint api;");
    let unit = Unit::from_path(&path, &options.with_header("lib/size.h", "#define SIZE 8")).unwrap();
    assert!(unit.diagnostics().is_empty(), "{unit:?}");

    let includes: Vec<_> = unit.includes().map(|it| (it.name, it.is_system, it.place.line())).collect();
    assert_eq!(includes, [("lib/api.h", false, 1), ("size.h", false, 1), ("stddef.h", true, 2)]);
    let origin = |node: Node| (node.is_in_main_file(), node.is_in_system_header());
    assert_eq!(origin(find(&unit, "n")), (true, false));
    assert_eq!(origin(find(&unit, "api")), (false, false));
    assert_eq!(origin(find(&unit, "size_t").entity().unwrap().declaration().unwrap()), (false, true));
}

#[test]
fn places_count_characters_and_follow_line_directives() {
    let unit = unit("int é = (1 +\n  2);\n#line 70 \"b.y\"\nint z;");
    let place = find(&unit, "1 + 2").place();
    assert_eq!((place.line(), place.column(), place.end_line(), place.end_column()), (1, 10, 2, 4));
    assert_eq!((place.offsets(), place.text()), (10..17, "1 +\n  2"));
    assert_eq!(unit.nodes().find_map(Node::name_place).unwrap().text(), "é");
    assert_eq!(find(&unit, "z").place().to_string(), "b.y:70:5");
    assert_eq!(find(&unit, "z").place().true_path(), unit.path());
}

#[test]
fn a_node_leads_back_through_its_macros() {
    let unit = unit("#define SUB(a, b) b - a\n#define ONE SUB(2, 3)\nint x = ONE, y = SUB(4, 5 * 6);");
    let steps =
        |c| Vec::from_iter(find(&unit, c).expansions().map(|it| (it.name, it.spelled_at.text().to_string())));
    assert_eq!(steps("3 - 2"), [("SUB", "-".into()), ("ONE", "SUB".into())]);
    assert_eq!(steps("2"), [("ONE", "2".into())]);
    assert_eq!(steps("5 * 6"), []);
    let texts = ["3 - 2", "5 * 6 - 4", "5 * 6"].map(|c| find(&unit, c).place().text().to_string());
    assert_eq!(texts, ["ONE", "SUB(4, 5 * 6)", "5 * 6"]);
}

#[test]
fn each_name_leads_to_its_declaration() {
    let unit = unit(
        "struct s;\n\
         typedef struct s { union { int m; }; } T;\n\
         enum { E = 3 };\n\
         int f(p) T *p; {\n\
             struct s v = { .m = E };\n\
             { __label__ out; goto out; out: ; }\n\
             goto out;\n\
             out: return p->m + v.m + undeclared();\n\
         }",
    );
    assert!(!unit.has_errors());
    let describe = |entity: Entity| {
        let declared = entity.declaration().map(|node| (node.syntax().kind(), node.place().line()));
        (entity.kind(), declared, Vec::from_iter(entity.uses().map(|node| node.place().line())))
    };
    let of = |c| describe(find(&unit, c).entity().unwrap());
    assert_eq!(of("struct s"), (EntityKind::Tag, Some(("Tag", 2)), vec![5]));
    assert_eq!(of("T"), (EntityKind::Typedef, Some(("InitDeclarator", 2)), vec![4]));
    assert_eq!(of("E"), (EntityKind::Enumerator, Some(("Enumerator", 3)), vec![5]));
    assert_eq!(of(".m"), (EntityKind::Member, Some(("MemberDeclarator", 2)), vec![5, 8, 8]));
    assert_eq!(of("p"), (EntityKind::Parameter, Some(("InitDeclarator", 4)), vec![8]));
    assert_eq!(of("v"), (EntityKind::Variable, Some(("InitDeclarator", 5)), vec![8]));
    assert_eq!(of("goto out;"), (EntityKind::Label, Some(("Label", 8)), vec![7]));
    assert_eq!(of("undeclared"), (EntityKind::Function, None, vec![8]));
    let local = unit.nodes().find(|node| matches!(node.syntax(), Syntax::Goto { .. })).unwrap();
    assert_eq!(describe(local.entity().unwrap()), (EntityKind::Label, Some(("Label", 6)), vec![6]));
}

#[test]
fn a_later_declaration_completes_an_entity() {
    let unit = unit("extern int a[];\nint *p = a;\nint a[2] = {0};");
    let entity = unit.nodes().find_map(Node::entity).unwrap();
    assert_eq!(entity.declaration().unwrap().place().line(), 3);
    assert_eq!(entity.ty().unwrap().to_string(), "int[2]");
    assert_eq!(entity.uses().next().unwrap().ty().unwrap().to_string(), "int[]");
}

#[test]
fn entities_know_their_linkage_and_storage() {
    let unit = unit("extern int a; static int b; void f(void) { static int c; int d; }");
    let facts = ["a", "b", "c", "d"].map(|name| {
        let entity = find(&unit, name).entity().unwrap();
        (entity.linkage(), entity.is_defined(), entity.has_static_storage())
    });
    let internal = Some(Linkage::Internal);
    let external = Some(Linkage::External);
    assert_eq!(
        facts,
        [(external, false, true), (internal, true, true), (None, true, true), (None, true, false)]
    );
}

#[test]
fn expressions_have_types_and_values() {
    let unit =
        unit("void f(char c) { c + 1u; -1L << 0 == 0; 0.5 * 3; \"a\\n\" \"b\"; 'a'; sizeof(short[3]); }");
    let of = |c| (find(&unit, c).ty().unwrap().to_string(), find(&unit, c).value());
    assert_eq!(of("c + 1u"), ("unsigned int".into(), None));
    assert_eq!(of("-1L"), ("long".into(), Some(Value::Integer(-1))));
    assert_eq!(of("0.5 * 3"), ("double".into(), Some(Value::Floating(1.5))));
    assert_eq!(of("\"a\\n\" \"b\""), ("char[4]".into(), Some(Value::String(b"a\nb".into()))));
    assert_eq!(of("'a'"), ("int".into(), Some(Value::Integer(97))));
    assert_eq!(of("sizeof(short [3])"), ("unsigned long".into(), Some(Value::Integer(6))));
    assert_eq!(of("short [3]"), ("short[3]".into(), None));
}

#[test]
fn types_come_apart() {
    let unit = unit("typedef struct { char a; unsigned b : 3; } S; S f(const S *, ...); const long t[2];");
    let TypeKind::Function { result, parameters, variadic: true, .. } = find(&unit, "f").ty().unwrap().kind()
    else {
        panic!("no variadic function")
    };
    assert_eq!((result.typedef_name(), result.size(), result.alignment()), (Some("S"), Some(4), Some(4)));
    let members = Vec::from_iter(result.members().map(|it| (it.name(), it.offset(), it.bit_width())));
    assert_eq!(members, [(Some("a"), Some(0), None), (Some("b"), Some(1), Some(3))]);
    let TypeKind::Pointer { pointee, .. } = parameters[0].kind() else { panic!("no pointer") };
    assert!(!pointee.is_compatible_with(result) && pointee.unqualified().is_compatible_with(result));
    let TypeKind::Array { element, length: Some(2), .. } = find(&unit, "t").ty().unwrap().kind() else {
        panic!("no array of two")
    };
    assert!(
        element.is_const() && matches!(element.kind(), TypeKind::Integer { name: "long", signed: true, .. })
    );
}

#[test]
fn repairs_are_marked() {
    let unit = unit("int f(int a) {\n  a = 1\n  return a;\n}\n");
    assert_eq!(unit.diagnostics().len(), 1);
    let statement = find(&unit, "a = 1;");
    assert!(statement.contains_repair() && !statement.is_made_by_repair());
    assert!(!find(&unit, "a = 1").contains_repair());

    let unit = self::unit("int f(int a) { while () a++; }");
    let made = Vec::from_iter(unit.nodes().filter(|node| node.is_made_by_repair()));
    assert!(matches!(made[..], [node] if node.is_expression() && node.place().text().is_empty()), "{made:?}");
}

#[test]
fn pragmas_do_not_change_the_shape() {
    let plain = unit("void f(int x) { if (x) for (;;) x = 1 + 2; }");
    let marked = unit("void f(int x) { if (x)\n#pragma omp for\nfor (;;) x = 1 + _Pragma(\"odd\") 2; }");
    let kinds = |unit: &Unit| Vec::from_iter(unit.nodes().map(|node| node.syntax().kind()));
    assert_eq!(kinds(&plain), kinds(&marked));
    assert_eq!(
        Vec::from_iter(marked.pragmas().map(|it| (it.text, it.place.line()))),
        [("omp for", 2), ("odd", 3)]
    );
    let before =
        marked.nodes().flat_map(|node| node.pragmas().map(move |it| (it.text, node.syntax().kind())));
    assert_eq!(Vec::from_iter(before), [("omp for", "For"), ("odd", "Number")]);
}

#[test]
fn comments_are_told_from_strings() {
    let unit = unit("char *s = \"/* no */\"; /* one */ // two \\\n more\n#define D 1 /* three */\n");
    let texts = Vec::from_iter(unit.comments().map(|comment| comment.text));
    assert_eq!(texts, ["/* one */", "// two \\\n more", "/* three */"]);
}

#[test]
fn a_visitor_meets_each_sort_and_may_skip() {
    struct Log(Vec<String>);
    impl<'u> Visitor<'u> for Log {
        fn function(&mut self, node: Node<'u>) {
            if node.name() != Some("skipped") {
                node.walk(self);
            }
        }
        fn declaration(&mut self, node: Node<'u>) {
            self.0.push(format!("declaration {node}"));
            node.walk(self);
        }
        fn expression(&mut self, node: Node<'u>) {
            self.0.push(format!("expression {node}"));
        }
    }
    let mut log = Log(Vec::new());
    unit("int skipped() { return 0; } int f() { int a[1 + 1]; return *a; }").visit(&mut log);
    assert_eq!(log.0, ["declaration int a[1 + 1];", "expression 1 + 1", "expression *a"]);
}
