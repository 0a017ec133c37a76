//! Actions on the default host, and what checkpoints make of their values.

use std::cell::Cell;

use yayacc::text::{Source, Token};
use yayacc::{Phrase, Shifted};

mod list {
    include!(concat!(env!("OUT_DIR"), "/list.rs"));
}

thread_local! {
    static ALIVE: Cell<usize> = const { Cell::new(0) };
    static PEAK: Cell<usize> = const { Cell::new(0) };
    static MADE: Cell<usize> = const { Cell::new(0) };
}

/// An element that counts its copies.
#[derive(Debug)]
pub struct Counted(usize);

impl Counted {
    fn new(number: usize) -> Self {
        ALIVE.set(ALIVE.get() + 1);
        PEAK.set(PEAK.get().max(ALIVE.get()));
        MADE.set(MADE.get() + 1);
        Self(number)
    }
}

impl Clone for Counted {
    fn clone(&self) -> Self {
        Self::new(self.0)
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        ALIVE.set(ALIVE.get() - 1);
    }
}

impl list::Actions for Source<'_> {
    type List = Vec<Counted>;

    fn empty(&mut self, _: Phrase<'_, Token>) -> Vec<Counted> {
        Vec::new()
    }

    fn append(
        &mut self,
        _: Phrase<'_, Token>,
        mut list: Vec<Counted>,
        number: Shifted<Token>,
    ) -> Vec<Counted> {
        list.push(Counted::new(self.text(number.token).parse().unwrap_or_default()));
        list
    }
}

/// Parses the numbers below `length`, of which each `period`th has a stray character, and returns the most
/// elements that were alive at once.
fn peak(length: usize, period: usize) -> usize {
    let item = |it| format!("{it} {};", if (it + 1) % period == 0 { "$" } else { "" });
    PEAK.set(0);
    let parsed = list::parse(&(0..length).map(item).collect::<String>());
    assert_eq!(parsed.errors.len(), length / period);
    assert!(parsed.value.unwrap().iter().map(|it| it.0).eq(0..length));
    PEAK.get()
}

#[test]
fn a_vec_takes_linear_memory_and_work_on_valid_input() {
    let length = 40_000;
    assert!(peak(length, usize::MAX) < 5 * length, "{} alive", PEAK.get());
    assert!(MADE.get() < 5 * length, "{} made", MADE.get());
}

#[test]
fn a_vec_takes_linear_memory_however_many_errors_there_are() {
    let short = peak(1000, 40);
    let long = peak(4000, 40);
    assert!(long < 6 * short, "{short} alive, then {long}");
}
