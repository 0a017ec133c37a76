//! Specifiers that stand in an odd order, twice, or where they mean nothing.

use crate::ast::Keyword::*;
use crate::lints::prelude::*;

kinds! {
    LateStorageClass { keyword } = "late-storage-class", Optional("old-style-declaration" in Extra), "`{keyword}` should stand at the start of the declaration";
    IgnoredQualifier { keyword } = "ignored-qualifier", Optional("ignored-qualifiers" in Extra), "`{keyword}` means nothing on the result of a function";
    RepeatedQualifier { keyword } = "repeated-qualifier", Optional("duplicate-decl-specifier" in All), "`{keyword}` is repeated";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Declared(declared)],
    explanation: Explanation {
        meaning: "`static`, `extern` and `typedef` belong before the type; any other order is obsolescent. A \
            function's result is a value and no object, so `const` on it does nothing. `const char const \
            *` is often a slip for `const char *const`.",
        wrong: "int static count;",
        right: "static int count;",
    },
};

fn declared(cx: &Context, declared: &Declared) {
    let is_first = cx
        .tree
        .list(declared.specifiers)
        .next_back()
        .is_some_and(|it| cx.tree[it].range.end == cx.tree[declared.declarator].range.start);
    if is_first && cx.tree.list(declared.specifiers).len() > 1 {
        order(cx, declared.specifiers);
    }
    let mut qualifiers = declared.specifiers;
    for id in cx.tree.declarator_chain(declared.declarator) {
        match cx.tree[id].kind {
            DeclaratorKind::Pointer(own) => qualifiers = own,
            DeclaratorKind::Prototype { .. } | DeclaratorKind::OldFunction(_) => result(cx, qualifiers),
            _ => {}
        }
    }
}

fn order(cx: &Context, specifiers: List<Specifier>) {
    let mut first_other = None;
    let mut qualifiers = Vec::new();
    for id in cx.tree.list(specifiers) {
        match cx.tree[id].kind {
            SpecifierKind::Keyword(
                keyword @ (Typedef | Extern | Static | Auto | Register | ThreadLocal | Inline | Noreturn),
            ) => {
                if let Some(first) = first_other
                    && keyword != Noreturn
                {
                    let moved = [cx.insert_before(first, format!("{} ", cx.show(id))), cx.remove(id)];
                    cx.report(id, LateStorageClass { keyword: keyword.to_string() }).fix(
                        true,
                        "move it there",
                        moved,
                    );
                }
            }
            SpecifierKind::Attributes(_) | SpecifierKind::StandardAttributes(_) => {}
            SpecifierKind::Keyword(keyword @ (Const | Volatile)) => {
                if !qualifiers.contains(&keyword) {
                    qualifiers.push(keyword);
                } else if !cx.is_c90()
                    && !cx.is_from_macro(id)
                    && cx.tree.list(specifiers).all(|it| cx.written(it).is_some())
                {
                    cx.report(id, RepeatedQualifier { keyword: keyword.to_string() })
                        .guess("delete it", [cx.remove(id)]);
                }
                first_other.get_or_insert(id);
            }
            _ => _ = first_other.get_or_insert(id),
        }
    }
}

fn result(cx: &Context, qualifiers: List<Specifier>) {
    if let Some(id) = cx.keyword(qualifiers, Const).or(cx.keyword(qualifiers, Volatile)) {
        cx.report(id, IgnoredQualifier { keyword: cx.show(id) });
    }
}

#[test]
fn cases() {
    check(
        "-Wall -Wextra",
        "
        const extern int a, b; //~ late-storage-class
        const int c(void); //~ ignored-qualifier
        char *const (*d)(void); //~ ignored-qualifier
        const char const *e; //~ repeated-qualifier
        extern const char *f(void);",
    );
    check_fix("-Wextra", "int static a;", "static int a;");
}
