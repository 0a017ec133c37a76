//! Generates the parser.

fn main() {
    yayacc::build("mincaml.y");
}
