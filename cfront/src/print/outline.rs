//! Writes a tree as an outline for people: one line for each node, under its parent.

use std::fmt::Write;

use super::DEEPEST_INDENT;
use super::shown::{is_repaired, shown_type, shown_value};
use crate::api::Part;
use crate::base::source::harmless;
use crate::{Node, Syntax, Value};

/// Hands on the outline of some declarations, a line at a time. Without `places` it stays the same
/// when only the layout of the source changes.
pub fn outline<'u>(roots: impl Iterator<Item = Node<'u>>, places: bool, mut emit: impl FnMut(&str)) {
    let mut line = String::new();
    let mut pending = Vec::new();
    for root in roots {
        pending.push((0, "", root));
        while let Some((depth, role, node)) = pending.pop() {
            line.clear();
            line.extend(std::iter::repeat_n("  ", depth.min(DEEPEST_INDENT)));
            if depth > DEEPEST_INDENT {
                let _ = write!(line, "[{depth}] ");
            }
            let syntax = node.syntax();
            line.extend([role, if role.is_empty() { "" } else { ": " }, syntax.kind()]);
            let first = pending.len();
            syntax.for_each_part(|role, part| match part {
                Part::Absent | Part::Flag(false) => {}
                Part::Flag(true) => line.extend([" ", role]),
                Part::Word(word) => line.extend([" ", &harmless(word)]),
                Part::One(child) => pending.push((depth + 1, role, child)),
                Part::Many(children) => pending.extend(children.map(|child| (depth + 1, role, child))),
            });
            pending[first..].reverse();
            let _ = details(&mut line, node, places, depth == 0);
            line.push('\n');
            emit(&line);
        }
    }
}

fn details(line: &mut String, node: Node, places: bool, is_root: bool) -> std::fmt::Result {
    let syntax = node.syntax();
    if let Syntax::Function { .. } = syntax {
        write!(line, " {}", harmless(node.name().unwrap_or_default()))?;
    }
    if let Some(ty) = shown_type(node) {
        write!(line, " `{}`", harmless(&ty.to_string()))?;
    }
    match (syntax, shown_value(node)) {
        (Syntax::Number { .. }, _) => {}
        (_, Some(Value::Integer(value))) => write!(line, " = {value}")?,
        (_, Some(Value::Floating(value))) => write!(line, " = {value:?}")?,
        (_, Some(Value::String(bytes))) => write!(line, " = \"{}\"", bytes.escape_ascii())?,
        (_, None) => {}
    }
    if places {
        let place = node.place();
        if is_root {
            write!(line, " <{place}>")?;
        } else {
            write!(line, " <{}:{}>", place.line(), place.column())?;
        }
        if let Some(name) = node.outermost_macro() {
            write!(line, " from {}", harmless(name))?;
        }
    }
    if let Some(role) = node.assumed_role() {
        write!(line, " (assumed {role})")?;
    }
    if is_repaired(node) {
        line.push_str(" (repaired)");
    }
    Ok(())
}
