//! A case of a `switch` that runs on into the next.

use crate::base::source::Span;
use crate::flow::{Graph, Step};
use crate::lints::comments::comments;
use crate::lints::prelude::*;
use rustc_hash::FxHashSet;

kinds! {
    Fallthrough = "fallthrough", Optional("implicit-fallthrough" in Extra) [NEEDS_ALL_CODE], "after this statement, control falls into the next case";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Flow(function)],
    explanation: Explanation {
        meaning: "A `case` is only a label. Without a `break`, the statements of the next case run too. If \
            that is meant, say so with `/* fall through */` before the next label, or with \
            `__attribute__((fallthrough));`.",
        wrong: "int price(int size) {\n    int cents = 0;\n    switch (size) {\n    case 1:\
            \n        cents = 100;\n    case 2:\n        cents = 150;\n    }\n    return cents;\n}",
        right: "int price(int size) {\n    int cents = 0;\n    switch (size) {\n    case 1:\
            \n        cents = 100;\n        break;\n    case 2:\n        cents = 150;\n    }\
            \n    return cents;\n}",
    },
};

fn function(cx: &Context, function: &Function, graph: &Graph) {
    let mut flow = Flow::default();
    for block in graph.blocks().filter(|&block| graph[block].is_reachable) {
        if let Some(&Step::Statement(last)) = graph.steps(block).last()
            && is_label(cx, last)
        {
            flow.entered.insert(last);
        }
    }
    if !flow.entered.iter().any(|&label| is_case(cx, label)) {
        return;
    }
    for &step in graph.blocks().flat_map(|block| graph.steps(block)) {
        if let Step::Escape(variable, _) = step {
            flow.escaped.insert(variable);
        }
    }
    cx.each_switch(cx.tree[function.body].range, |id, cases| {
        if let StmtKind::Switch { body, .. } = cx.tree[id].kind {
            switch(cx, &flattened(cx, body, cases), &flow);
        }
    });
}

#[derive(Default)]
struct Flow {
    /// The labels that the text before them leads to.
    entered: FxHashSet<Id<Stmt>>,
    /// The variables whose address is taken.
    escaped: FxHashSet<Id<Entity>>,
}

fn is_case(cx: &Context, id: Id<Stmt>) -> bool {
    matches!(cx.tree[id].kind, StmtKind::Case { .. } | StmtKind::Default)
}

fn is_label(cx: &Context, id: Id<Stmt>) -> bool {
    is_case(cx, id) || matches!(cx.tree[id].kind, StmtKind::Label { .. })
}

/// The variables that a block declares.
fn variables(cx: &Context, id: Id<Stmt>) -> impl Iterator<Item = Id<Entity>> {
    let items = if let StmtKind::Block(items) = cx.tree[id].kind { items } else { List::EMPTY };
    let declarators = cx.tree.list(items).flat_map(|item| match cx.tree[item].kind {
        StmtKind::Declaration(it) if let DeclarationKind::Ordinary { declarators, .. } = cx.tree[it].kind => {
            cx.tree.list(declarators)
        }
        _ => cx.tree.list(List::EMPTY),
    });
    declarators.filter_map(|id| cx.declared(cx.tree[id].declarator))
}

/// The statements of a `switch` in a row. As in gcc, its cases are sought inside loops, `else` branches and
/// blocks without variables, and nowhere else. `None` stands for a test between two statements.
fn flattened(cx: &Context, body: Id<Stmt>, cases: &[Id<Stmt>]) -> Vec<Option<Id<Stmt>>> {
    let has_case = |range: TokenRange| {
        let first = cases.get(cases.partition_point(|&case| cx.tree[case].range.start < range.start));
        first.is_some_and(|&case| cx.tree[case].range.start < range.end)
    };
    let mut pending = vec![body];
    let mut row = Vec::new();
    while let Some(id) = pending.pop() {
        match cx.tree[id].kind {
            _ if is_label(cx, id) || !has_case(cx.tree[id].range) => row.push(Some(id)),
            StmtKind::Block(items) if id == body || variables(cx, id).next().is_none() => {
                pending.extend(cx.tree.list(items).rev())
            }
            StmtKind::Labeled { label, body } => pending.extend([body, label]),
            StmtKind::Do { body, .. } => pending.push(body),
            StmtKind::While { body, .. }
            | StmtKind::For { body, .. }
            | StmtKind::If { otherwise: Some(body), .. } => {
                if cx.condition(id).is_some_and(|condition| cx.truth(condition).is_none()) {
                    row.push(None);
                }
                pending.push(body);
            }
            _ => row.push(Some(id)),
        }
    }
    row
}

fn switch(cx: &Context, row: &[Option<Id<Stmt>>], flow: &Flow) {
    // The statement that control falls out of, and the last thing that it does.
    let mut falling = None;
    for (index, &item) in row.iter().enumerate() {
        let Some(item) = item else {
            falling = None;
            continue;
        };
        if !is_label(cx, item) {
            falling = last_action(cx, item).map(|action| (item, action)).or(falling);
            continue;
        }
        if falling.is_some() && (!flow.entered.contains(&item) || has_comment(cx, item)) {
            falling = None;
        }
        if is_case(cx, item)
            && let Some((previous, action)) = falling.take()
            && !is_marker(cx, action)
            && does_more(cx, &row[index..])
            && !has_variable_in_memory(cx, previous, flow)
        {
            let separator = cx.separator(previous);
            cx.report_use(place(cx, previous, action), Fallthrough)
                .related(item, "this case runs next")
                .guess("insert `break;`", [cx.insert_after(previous, format!("{separator}break;"))])
                .guess(
                    "say that it is meant",
                    [cx.insert_after(previous, format!("{separator}/* fall through */"))],
                );
        }
    }
}

/// gcc does not warn of a fall out of such a block, so a build with `-Werror` passes.
fn has_variable_in_memory(cx: &Context, block: Id<Stmt>, flow: &Flow) -> bool {
    variables(cx, block).any(|it| {
        cx.is_automatic(it) && (flow.escaped.contains(&it) || !cx.types.is_scalar(cx.entities[it].ty))
    })
}

/// The place that gcc names for a fall out of `statement`.
fn place(cx: &Context, statement: Id<Stmt>, mut action: Id<Stmt>) -> TokenRange {
    let leaves = |id| {
        let last = last_action(cx, id).map(|last| cx.tree[last].kind);
        matches!(
            last,
            Some(StmtKind::Break(_) | StmtKind::Continue(_) | StmtKind::Goto(_) | StmtKind::Return(_))
        )
    };
    while let StmtKind::If { then, otherwise: Some(otherwise), .. } = cx.tree[action].kind
        && let Some(last) = last_action(cx, otherwise)
        && leaves(then)
    {
        action = last;
    }
    match cx.tree[action].kind {
        StmtKind::Expression(_) | StmtKind::Declaration(_) => cx.tree[action].range,
        _ if variables(cx, statement).next().is_some() => TokenRange::at(cx.tree[statement].range.start),
        _ => cx.condition(action).map_or(TokenRange::at(cx.tree[action].range.start), |it| cx.tree[it].range),
    }
}

/// The last statement within one that does anything, or that marks a fall as meant.
fn last_action(cx: &Context, id: Id<Stmt>) -> Option<Id<Stmt>> {
    let mut pending = vec![id];
    while let Some(id) = pending.pop() {
        match cx.tree[id].kind {
            StmtKind::Block(items) => pending.extend(cx.tree.list(items)),
            StmtKind::Do { body, condition } if cx.truth(condition) == Some(false) => pending.push(body),
            StmtKind::Null(attributes) if attributes.is_empty() => {}
            StmtKind::Expression(value) if cx.value_of(cx.uncast(value)).is_some() => {}
            StmtKind::Label { .. } => {}
            StmtKind::Case { .. } | StmtKind::Default => return None,
            _ => return Some(id),
        }
    }
    None
}

/// Whether a statement is the attribute `fallthrough`, or an `if` whose branch ends in that.
fn is_marker(cx: &Context, id: Id<Stmt>) -> bool {
    let mut pending = vec![id];
    while let Some(id) = pending.pop() {
        match cx.tree[id].kind {
            StmtKind::Null(list) if cx.tree.list(list).any(|it| cx.attribute_name(it) == "fallthrough") => {
                return true;
            }
            StmtKind::If { then, otherwise, .. } => pending
                .extend([then].into_iter().chain(otherwise).filter_map(|branch| last_action(cx, branch))),
            _ => {}
        }
    }
    false
}

/// Whether the statements after some labels do more than leave.
fn does_more(cx: &Context, items: &[Option<Id<Stmt>>]) -> bool {
    let mut next = items
        .iter()
        .flatten()
        .copied()
        .find(|&id| !is_label(cx, id) && !matches!(cx.tree[id].kind, StmtKind::Null(_)));
    while let Some(id) = next {
        next = match cx.tree[id].kind {
            StmtKind::Block(inner) => cx.tree.list(inner).next(),
            StmtKind::Break(_) | StmtKind::Continue(_) | StmtKind::Goto(_) | StmtKind::Return(None) => {
                return false;
            }
            _ => return true,
        };
    }
    false
}

/// Whether a comment before a label says that control is meant to fall into it.
fn has_comment(cx: &Context, label: Id<Stmt>) -> bool {
    let position = cx.tree[label].range.start;
    let level = cx.level_of(Fallthrough::KIND, label);
    let sources = cx.unit.sources;
    let [before, own] = [position - 1, position].map(|at| cx.unit.span(TokenRange::at(at)));
    let gap = if sources
        .extent_of_expansion(before.end)
        .is_some_and(|it| own.start.is_in_macro() && own.start < it.end)
    {
        Span::new(sources.spelled_at(before.end), sources.spelled_at(own.start))
    } else {
        Span::new(sources.span_in_file(before).end, sources.in_file(own.start))
    };
    let text = cx.text_after(gap.start).get(..gap.end.since(gap.start)).unwrap_or_default();
    comments(text).any(|comment| says_fall_through(comment_body(&text[comment]), level))
}

fn comment_body(comment: &str) -> &str {
    comment[2..].strip_suffix("*/").unwrap_or(&comment[2..])
}

/// The comments that gcc accepts at each level of the warning.
fn says_fall_through(comment: &str, level: u8) -> bool {
    let lower = comment.to_lowercase();
    let plain = comment.trim_matches([' ', '\t', '\r']);
    let is_tool_mark = matches!(plain, "-fallthrough" | "@fallthrough@" | "lint -fallthrough");
    let after_fall = |text: &str| text.starts_with("through") || text.starts_with("thru");
    match level {
        1 => true,
        2 => {
            lower.split("fall").skip(1).any(|rest| after_fall(rest.trim_start_matches(['s', ' ', '\t', '-'])))
        }
        3 => {
            let words = lower.trim_start_matches([' ', '\t', '.', '!']);
            let mut prefixes = ["else, ", "else ", "intentionally ", "intentional ", ""].iter();
            let rest = prefixes.find_map(|prefix| words.strip_prefix(prefix)?.strip_prefix("fall"));
            let rest =
                rest.and_then(|rest| ["s ", " ", "-", ""].iter().find_map(|gap| rest.strip_prefix(gap)));
            let rest = rest.and_then(|rest| rest.strip_prefix("through").or(rest.strip_prefix("thru")));
            let rest = rest.map(|rest| rest.trim_start_matches([' ', '\t', '\r', '.', '!']));
            is_tool_mark
                || rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('-') && !rest.contains('\n'))
        }
        4 => is_tool_mark || matches!(plain, "FALLTHROUGH" | "FALLTHRU"),
        _ => false,
    }
}

#[test]
fn cases() {
    check(
        "-Wimplicit-fallthrough",
        "
        _Noreturn void stop(void);
        void f(int i) {
            switch (i) {
            case 0:
            case 1: i++; //~ fallthrough
            case 2: i++; /* Falls through. */
            case 3: i++; __attribute__((fallthrough));
            case 4: { i++; break; }
            case 5: if (i) break; //~ fallthrough
            case 6: if (i) break; else return;
            case 7: stop();
            case 8: i++; /* no break */ //~ fallthrough
            case 9: { int j = i; //~ fallthrough
                if (j) break; }
            case 10: if (i) return;
                else i++; //~ fallthrough
            case 11: i++; goto on;
            on: case 12: i++; //~ fallthrough
                while (1) { case 13: if (i--) break; } /* fall through */
            case 14: i++;
            default: break;
            }
        }",
    );
    let source = "void f(int i) { switch (i) { case 1: i++; /* FALLTHRU */ case 2: i++; } }";
    check("-Wimplicit-fallthrough=4", source);
    check("-Wimplicit-fallthrough=5", &format!("{source} //~ fallthrough"));
    check_fix(
        "-Wextra",
        "void f(int i) { switch (i) { case 1: i++; case 2: i++; } }",
        "void f(int i) { switch (i) { case 1: i++; break; case 2: i++; } }",
    );
}
