//! A declaration that follows a statement in its block.

use crate::base::diagnostic::Change;
use crate::lints::prelude::*;

kinds! {
    LateDeclaration = "late-declaration", Optional("declaration-after-statement") [NEEDS_ALL_CODE], "this declaration follows a statement, which C90 does not allow";
    LateDeclarationInC90 = "needs-standard", Pedantic("declaration-after-statement"), "only C99 and later allow a declaration after a statement";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Statement(statement)],
    explanation: Explanation {
        meaning: "In C90, all declarations of a block stand before its first statement. Some courses and \
            projects keep that rule. Declare the variable at the top, and assign its value here.",
        wrong: "int f(int n) {\n    n++;\n    int twice = 2 * n;\n    return twice;\n}",
        right: "int f(int n) {\n    int twice;\n    n++;\n    twice = 2 * n;\n    return twice;\n}",
    },
};

/// A move past more tokens than this is only a guess.
const FARTHEST: usize = 2_000;

fn statement(cx: &Context, id: Id<Stmt>) {
    let StmtKind::Block(items) = cx.tree[id].kind else { return };
    let mut first = None;
    let mut follows_statement = false;
    for item in cx.tree.list(items) {
        match (cx.tree[item].kind, first) {
            (StmtKind::Declaration(declaration), Some(first)) if follows_statement => {
                if !cx.tree[declaration].extension {
                    let reported = if cx.is_c90() {
                        cx.report_use(item, LateDeclarationInC90)
                    } else {
                        cx.report_use(item, LateDeclaration)
                    };
                    let (is_sure, changes) = moved(cx, declaration, first).unwrap_or_default();
                    reported.fix(is_sure, "declare it before the first statement", changes);
                }
                follows_statement = false;
            }
            (StmtKind::Declaration(_) | StmtKind::LocalLabels(_), _) => {}
            (StmtKind::Label { .. } | StmtKind::Case { .. } | StmtKind::Default, _) => {
                follows_statement = false
            }
            _ => (first, follows_statement) = (first.or(Some(item)), true),
        }
    }
}

/// Moves the declaration of plain variables up, and leaves their initializers behind as assignments.
/// That is sure if none of its names stands in the statements between.
fn moved(cx: &Context, id: Id<Declaration>, first: Id<Stmt>) -> Option<(bool, [Option<Change>; 2])> {
    let Declaration { kind: DeclarationKind::Ordinary { declarators, .. }, range, .. } = cx.tree[id] else {
        return None;
    };
    let between = cx.unit.tokens[cx.tree[first].range.start as usize..range.start as usize].iter();
    let mut declared = Vec::new();
    let mut assignments = Vec::new();
    let mut is_sure = between.len() <= FARTHEST;
    for part in cx.tree.list(declarators).map(|id| cx.tree[id]) {
        let entity =
            cx.declared(part.declarator).filter(|&it| cx.is_automatic(it) && part.attributes.is_empty())?;
        let Entity { name, ty, .. } = cx.entities[entity];
        is_sure = is_sure
            && !cx.types.is_variably_modified(ty)
            && between.clone().all(|token| token.symbol != name.symbol);
        declared.push(cx.source(part.declarator)?);
        if let Some(value) = part.initializer {
            let is_list = matches!(cx.tree[value].kind, ExprKind::InitializerList(_));
            if is_list || ty.has(Qualifiers::CONST) || cx.types.is_array(ty) {
                return None;
            }
            assignments.push(format!("{} = {};", cx.text(name), cx.source(value)?));
        }
    }
    let specifiers = TokenRange::new(range.start, cx.tree[cx.tree.list(declarators).next()?].range.start);
    let has_own_type =
        cx.unit.tokens[specifiers.positions()].iter().any(|it| it.kind == TokenKind::Identifier);
    let declaration = format!("{} {};{}", cx.source(specifiers)?, declared.join(", "), cx.separator(first));
    let rest = if assignments.is_empty() {
        cx.remove(id)
    } else {
        cx.replace(id, assignments.join(&cx.separator(id)))
    };
    // A type may be defined between the two places.
    let may_need_type = has_own_type
        && between.take(FARTHEST).any(|it| {
            matches!(it.kind, TokenKind::Typedef | TokenKind::Struct | TokenKind::Union | TokenKind::Enum)
        });
    Some((is_sure && !may_need_type, [cx.insert_before(first, declaration), rest]))
}

#[test]
fn cases() {
    check(
        "-Wdeclaration-after-statement",
        "
        void f(int i) {
            int a;
            i++;
            int b; //~ late-declaration
            int c;
            { int d; }
        }",
    );
    assert_eq!(codes("-ansi -pedantic", "void f(int i) { i++; int a; }"), ["needs-standard"]);
    check_fix(
        "-ansi -pedantic",
        "void f(int i) {\n  i++;\n  int a = i, *b;\n}",
        "void f(int i) {\n  int a, *b;\n  i++;\n  a = i;\n}",
    );
}
