//! A calculator that repairs what is typed at its prompt.

mod calculator;

mod grammar {
    include!(concat!(env!("OUT_DIR"), "/calculator.rs"));
}

use std::io::{self, IsTerminal, Write};

fn main() -> io::Result<()> {
    let mut variables = calculator::Variables::new();
    let mut out = io::stdout();
    loop {
        if io::stdin().is_terminal() {
            write!(out, "> ")?;
            out.flush()?;
        }
        let mut line = String::new();
        if io::stdin().read_line(&mut line)? == 0 {
            return Ok(());
        }
        calculator::evaluate(&line, &mut variables)
            .iter()
            .try_for_each(|answer| writeln!(out, "{answer}"))?;
    }
}
