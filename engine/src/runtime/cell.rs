//! The encoding of the packed table. Rows overlap, and a state is the offset of its row, so one load
//! finds an action. A reduction carries its length and its goto column, so it needs no rule table.

use super::Symbol;

/// One slot: bits 0-15 hold the column that it answers for, bits 16-31 its kind (for a reduction, the
/// column of the left-hand side), and bits 32-63 its operand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Cell(pub u64);

/// A row opens with its default action and its header. Symbol `s` has column `s + FIRST_COLUMN`.
pub(crate) const FIRST_COLUMN: usize = 2;
const NO_COLUMN: u64 = 0xFFFF;
const SHIFT: u64 = 0;
const HALT: u64 = 0xFFFF;
const LENGTH_BITS: u32 = 12;
const LENGTH_MASK: u32 = (1 << LENGTH_BITS) - 1;

impl Cell {
    const fn new(kind: u64, operand: u32) -> Self {
        Self(NO_COLUMN | kind << 16 | (operand as u64) << 32)
    }

    pub const ACCEPT: Self = Self::new(HALT, 1);

    /// A branch is faster here than a conditional move, which would make each step wait for the lookahead.
    #[inline(always)]
    pub fn action(cells: &[u64], state: u32, terminal: usize) -> Self {
        let column = terminal + FIRST_COLUMN;
        match cells.get(state as usize + column) {
            Some(&cell) if cell as u16 as usize == column => Self(cell),
            _ => Self(cells[state as usize]),
        }
    }

    /// Every goto is stored, so there is nothing to check.
    #[inline(always)]
    pub fn goto(cells: &[u64], state: u32, column: usize) -> u32 {
        Self(cells[state as usize + column]).operand()
    }

    #[inline(always)]
    pub fn is_shift(self) -> bool {
        self.column() as u64 == SHIFT
    }

    #[inline(always)]
    pub fn is_halt(self) -> bool {
        self.column() as u64 == HALT
    }

    #[inline(always)]
    pub fn is_accept(self) -> bool {
        self.0 | NO_COLUMN == Self::ACCEPT.0
    }

    /// The goto column of a reduction, or the accessing symbol of a header.
    #[inline(always)]
    pub fn column(self) -> usize {
        (self.0 >> 16) as u16 as usize
    }

    /// The left-hand side of a reduction.
    pub fn lhs(self) -> Symbol {
        Symbol::new((self.column() - FIRST_COLUMN) as u16)
    }

    /// The target of a shift or a goto.
    #[inline(always)]
    pub fn operand(self) -> u32 {
        (self.0 >> 32) as u32
    }

    #[inline(always)]
    pub fn length(self) -> usize {
        (self.operand() & LENGTH_MASK) as usize
    }

    /// What `Language::reduce` is to do; 0 if the reduction leaves the values alone.
    #[inline(always)]
    pub fn routine(self) -> u32 {
        self.operand() >> LENGTH_BITS
    }

    /// Of a header: the state's number in reports.
    pub fn number(self) -> usize {
        (self.operand() >> 1) as usize
    }

    /// Of a header: whether the accessing symbol has an entry on the value stack.
    #[inline]
    pub fn has_value(self) -> bool {
        self.operand() & 1 != 0
    }
}

#[cfg(feature = "generator")]
impl Cell {
    pub const ERROR: Self = Self::new(HALT, 0);
    pub const MAX_SYMBOLS: usize = 0xFFF0;
    pub const MAX_LENGTH: usize = LENGTH_MASK as usize - 1;
    pub const MAX_RULES: usize = (1 << (32 - LENGTH_BITS)) - 1;

    pub fn transition(target: u32) -> Self {
        Self::new(SHIFT, target)
    }

    pub fn reduce(lhs: usize, length: usize, routine: u32) -> Self {
        Self::new((lhs + FIRST_COLUMN) as u64, routine << LENGTH_BITS | length as u32)
    }

    pub fn header(symbol: usize, number: usize, has_value: bool) -> Self {
        Self::new(symbol as u64, (number as u32) << 1 | u32::from(has_value))
    }

    pub fn on(self, terminal: usize) -> Self {
        Self(self.0 & !NO_COLUMN | (terminal + FIRST_COLUMN) as u64)
    }
}
