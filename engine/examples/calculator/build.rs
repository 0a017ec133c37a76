//! Generates the parser.

fn main() {
    yayacc::build("calculator.y");
}
