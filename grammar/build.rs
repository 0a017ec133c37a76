//! Generates the parser from c.y.

fn main() {
    yayacc::build("c.y");
}
