//! Generated inputs that grow in one direction each.

use std::io::{self, Write};
use std::path::Path;

pub struct Shape {
    pub name: &'static str,
    /// The size of the smaller input.
    pub count: usize,
    pub has_errors: bool,
    /// What stands before and after the items.
    frame: [&'static str; 2],
    /// One item. `@` stands for its number.
    item: &'static str,
}

const fn valid(name: &'static str, count: usize, frame: [&'static str; 2], item: &'static str) -> Shape {
    Shape { name, count, has_errors: false, frame, item }
}

pub const TYPEDEFS: Shape = valid("many typedefs", 20_000, ["", ""], "typedef int t@;\n");

pub const SHAPES: [Shape; 6] = [
    valid(
        "many functions",
        10_000,
        ["", ""],
        "int f@(int a, int b) { if (a > b) return a - @; return b; }\n",
    ),
    valid(
        "one long function",
        20_000,
        ["int f(int a) {\n", "return a; }\n"],
        "int v@ = a + @; if (v@) a--;\n",
    ),
    valid("one huge initializer", 100_000, ["int table[] = {\n", "};\n"], "@,\n"),
    valid("many macros", 20_000, ["", ""], "#define M@(x) ((x) + @)\nint v@ = M@(1);\n"),
    TYPEDEFS,
    Shape {
        has_errors: true,
        ..valid("many errors", 200, ["", ""], "int f@(int a) {\n    a += @\n    return a;\n}\n")
    },
];

/// One function that grows, for the lints that follow its paths.
pub const FUNCTIONS: [Shape; 4] = [
    valid(
        "many blocks",
        10_000,
        ["int f(int a) {\nint v;\n", "v = 1; return v + a; }\n"],
        "if (a > @) v = a--;\n",
    ),
    valid(
        "many variables",
        10_000,
        ["int f(int a) {\n", "return a; }\n"],
        "int v@; if (a) v@ = 1; else v@ = 2; a += v@;\n",
    ),
    valid(
        "variables in a loop",
        10_000,
        ["int f(int a) {\nwhile (a) {\n", "} return a; }\n"],
        "int v@; if (a == @) continue; if (a) v@ = 1; if (a) a += v@;\n",
    ),
    valid(
        "many cases",
        10_000,
        ["int f(int a) {\nswitch (a) {\n", "} return a; }\n"],
        "case @: a++; /* fall through */\n",
    ),
];

impl Shape {
    pub fn write(&self, count: usize, path: &Path) -> io::Result<()> {
        let mut file = io::BufWriter::new(std::fs::File::create(path)?);
        file.write_all(self.frame[0].as_bytes())?;
        for number in 0..count {
            file.write_all(self.item.replace('@', &number.to_string()).as_bytes())?;
        }
        file.write_all(self.frame[1].as_bytes())?;
        file.flush()
    }
}
