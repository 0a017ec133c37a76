//! Prints each function's cyclomatic complexity and depth of nesting: `complexity FILE [FLAGS]`.

use cfront::{BinaryOperator, Node, Options, Syntax, Unit, Visitor};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args_os().skip(1);
    let path = arguments.next().ok_or("usage: complexity FILE [FLAGS]")?;
    print!("{}", report(&Unit::from_path(path, &Options::from_flags(arguments)?)?));
    Ok(())
}

#[derive(Default)]
struct Measure {
    branches: usize,
    depth: usize,
    deepest: usize,
}

impl<'u> Visitor<'u> for Measure {
    fn node(&mut self, node: Node<'u>) {
        let (branches, nests) = match node.syntax() {
            // What a macro hides is no burden to the reader.
            _ if node.is_from_macro() => (0, 0),
            Syntax::If { .. } | Syntax::While { .. } | Syntax::Do { .. } | Syntax::For { .. } => (1, 0),
            Syntax::Case { .. } | Syntax::Conditional { .. } => (1, 0),
            Syntax::Binary { operator: BinaryOperator::And | BinaryOperator::Or, .. } => (1, 0),
            Syntax::Block { .. } => (0, 1),
            _ => (0, 0),
        };
        self.branches += branches;
        self.depth += nests;
        self.deepest = self.deepest.max(self.depth);
        node.walk(self);
        self.depth -= nests;
    }
}

fn report(unit: &Unit) -> String {
    let line = |function: Node| {
        let mut measure = Measure::default();
        function.walk(&mut measure);
        let place = function.place();
        let name = function.name().unwrap_or_default();
        format!("{place}: {name}: complexity {}, depth {}\n", measure.branches + 1, measure.deepest)
    };
    unit.functions().filter(|function| function.is_in_main_file()).map(line).collect()
}

#[test]
fn counts_what_the_author_wrote_even_with_a_slip() {
    let source = "#define ABS(x) (x < 0 ? -x : x)\n\
        int f(int n) { while (n > 9 && n % 2) { if (n) { n-- } } return ABS(n); }";
    let lines = report(&Unit::from_source("a.c", source, &Options::default()));
    assert_eq!(lines, "a.c:2:1: f: complexity 4, depth 3\n");
}
