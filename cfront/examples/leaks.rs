//! Finds memory that a function allocates and, on some path, neither frees nor hands on: `leaks FILE [FLAGS]`.

use std::collections::{BTreeSet, HashSet};

use cfront::{BinaryOperator, Entity, FlowGraph, Node, Options, Step, Syntax, TypeKind, Unit};

const ALLOCATORS: [&str; 4] = ["malloc", "calloc", "strdup", "aligned_alloc"];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args_os().skip(1);
    let path = arguments.next().ok_or("usage: leaks FILE [FLAGS]")?;
    print!("{}", report(&Unit::from_path(path, &Options::from_flags(arguments)?)?));
    Ok(())
}

fn report(unit: &Unit) -> String {
    let functions = unit.functions().filter(|function| function.is_in_main_file());
    let leaks = functions.filter_map(|function| Some(leaks(function, &function.flow_graph()?))).flatten();
    leaks.map(|(line, what)| format!("{}:{line}: {what}\n", unit.path().display())).collect()
}

/// Follows every path from each allocation, for as long as its variable is the only way to the memory.
fn leaks(function: Node, graph: &FlowGraph) -> BTreeSet<(u32, String)> {
    let mut found = BTreeSet::new();
    let mut pending = Vec::new();
    let mut seen = HashSet::new();
    for block in graph.blocks().filter(|block| block.is_reachable()) {
        let allocations =
            block.steps().enumerate().filter_map(|(index, step)| Some((index + 1, allocation(step)?)));
        pending.extend(allocations.map(|(next, owned)| (block, next, owned, None)));
    }
    'paths: while let Some((block, first, owned @ (variable, call), mut returning)) = pending.pop() {
        let mut leak = |line, how| {
            found.insert((line, format!("`{variable}` from line {} leaks {how}", call.place().line())))
        };
        for step in block.steps().skip(first) {
            match step {
                Step::Statement(node) if matches!(node.syntax(), Syntax::Return { .. }) => {
                    returning = Some(node.place().line())
                }
                Step::Read(read, node) if read == variable && is_handed_on(node) => continue 'paths,
                Step::Escape(other, _) | Step::Update(other, _) if other == variable => continue 'paths,
                Step::Write(other, node) if other == variable => {
                    leak(node.place().line(), "when it is assigned again");
                    continue 'paths;
                }
                _ => {}
            }
        }
        if block == graph.exit() {
            leak(returning.unwrap_or(function.place().end_line()), "when the function returns");
        }
        // Where the variable is null there is nothing to free.
        let if_null = block.test().and_then(|test| branch_if_null(test, variable));
        for (_, next) in block.successors().enumerate().filter(|&(branch, _)| Some(branch) != if_null) {
            pending.extend(seen.insert((next, owned, returning)).then_some((next, 0, owned, returning)));
        }
    }
    found
}

/// The variable to which a step gives fresh memory, and the call that allocates it.
fn allocation(step: Step<'_>) -> Option<(Entity<'_>, Node<'_>)> {
    let (variable, value) = match step {
        Step::Initialize(variable) => (variable, variable.declaration()?.children().last()?),
        Step::Write(variable, target) if target.entity() == Some(variable) => {
            (variable, target.parent()?.children().last()?)
        }
        _ => return None,
    };
    let Syntax::Call { callee, .. } = bare(value).syntax() else { return None };
    ALLOCATORS.contains(&callee.name()?).then_some((variable, bare(value)))
}

fn bare(node: Node) -> Node {
    match node.unparenthesized().syntax() {
        Syntax::Cast { operand, .. } => bare(operand),
        _ => node.unparenthesized(),
    }
}

/// Whether a pointer that is read here is freed, returned, stored, or passed to a function that may keep it.
fn is_handed_on(read: Node) -> bool {
    let is_same_pointer =
        |node: &Node| matches!(node.syntax(), Syntax::Parenthesized { .. } | Syntax::Cast { .. });
    let value = read.ancestors().take_while(is_same_pointer).last().unwrap_or(read);
    match value.parent().map(Node::syntax) {
        Some(Syntax::Call { callee, .. }) if matches!(callee.name(), Some("free" | "realloc")) => true,
        Some(Syntax::Call { callee, .. }) => {
            let is_only_read = matches!(value.converted_type().map(|ty| ty.kind()), Some(TypeKind::Pointer { pointee, .. }) if pointee.is_const());
            !is_only_read
                && !callee.entity().and_then(Entity::declaration).is_some_and(Node::is_in_system_header)
        }
        Some(Syntax::Conditional { condition, .. }) => condition != value,
        Some(Syntax::Return { .. } | Syntax::Assignment { .. } | Syntax::InitDeclarator { .. }) => true,
        Some(Syntax::InitializerList { .. } | Syntax::Designated { .. }) => true,
        _ => false,
    }
}

/// Which successor a test takes when the variable is null, if it tests that.
fn branch_if_null(test: Node, variable: Entity) -> Option<usize> {
    let is_variable = |node: Node| match bare(node).syntax() {
        Syntax::Assignment { target, .. } => target.entity() == Some(variable),
        _ => bare(node).entity() == Some(variable),
    };
    let is_check = |a: Node, b: Node| is_variable(a) && b.integer_value() == Some(0);
    match bare(test).syntax() {
        Syntax::Binary { left, operator, right, .. } if is_check(left, right) || is_check(right, left) => {
            [BinaryOperator::Equal, BinaryOperator::NotEqual].iter().position(|&known| known == operator)
        }
        _ => is_variable(test).then_some(1),
    }
}

#[test]
fn finds_leaks_through_goto_and_switch() {
    let source = "#include <stdlib.h>
        int jumps(int n) {
            char *p = malloc(8);
            if (!p) return -1;
            if (n) goto out;
            free(p);
        out:
            return 0;
        }
        void cases(int n) {
            int *q;
            if ((q = calloc(1, 4)) == NULL) abort();
            switch (n) { case 0: free(q); return; case 1: *q = 1; case 2: free(q); return;
            case 3: return; }
        }
        char *fine(int n) { char *r = malloc(1); if (n) goto fail; return r; fail: free(r); return NULL; }";
    let found = report(&Unit::from_source("a.c", source, &Options::default()));
    let lines: Vec<_> = found.lines().map(|line| line.split(" leaks").next().unwrap()).collect();
    assert_eq!(lines, ["a.c:8: `p` from line 3", "a.c:14: `q` from line 12", "a.c:15: `q` from line 12"]);
}
