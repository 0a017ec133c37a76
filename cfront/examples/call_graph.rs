//! Prints which function calls which, for Graphviz: `call_graph FILE [FLAGS] | dot -Tsvg`.

use std::collections::BTreeSet;

use cfront::{EntityKind, Options, Syntax, Unit};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args_os().skip(1);
    let path = arguments.next().ok_or("usage: call_graph FILE [FLAGS]")?;
    print!("{}", report(&Unit::from_path(path, &Options::from_flags(arguments)?)?));
    Ok(())
}

fn report(unit: &Unit) -> String {
    let mut edges = BTreeSet::new();
    for function in unit.functions().filter(|function| function.is_in_main_file()) {
        for node in function.descendants() {
            if let Syntax::Call { callee, .. } = node.syntax()
                && let Some(callee) = callee.unparenthesized().entity()
                && callee.kind() == EntityKind::Function
                && let Some(caller) = function.name()
            {
                edges.insert(format!("    \"{caller}\" -> \"{callee}\";\n"));
            }
        }
    }
    format!("digraph calls {{\n{}}}\n", String::from_iter(edges))
}

#[test]
fn sees_through_macros_and_is_not_fooled_by_a_pointer() {
    let source = "#define LOG() note()\n\
        void note(void);\n\
        void run(void (*note)(void)) { note(); }\n\
        int main(void) { LOG(); (run)(note); }";
    let graph = report(&Unit::from_source("a.c", source, &Options::default()));
    assert_eq!(graph, "digraph calls {\n    \"main\" -> \"note\";\n    \"main\" -> \"run\";\n}\n");
}
