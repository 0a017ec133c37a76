//! The typedef table: which names are types at the point that the parser has reached.
//! This is the only module that uses `im`.
//!
//! Opening a scope costs nothing. Each change of a name's class is logged with its token position,
//! and closing a scope takes back the changes made since the position where the scope began.

use rustc_hash::FxBuildHasher;

use crate::ast::Id;
use crate::lex::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Ordinary,
    Type,
}

impl Class {
    fn other(self) -> Class {
        if self == Class::Type { Class::Ordinary } else { Class::Type }
    }
}

/// For each run of 64 symbols, a bit for each that is a type. Names that are declared together then
/// share an entry, so the snapshots of a long list of typedefs share nearly all of the map.
type Map = im::HashMap<u32, u64, FxBuildHasher>;

fn run_and_bit(symbol: Symbol) -> (u32, u64) {
    (symbol.index() as u32 / 64, 1 << (symbol.index() % 64))
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Change {
    symbol: Symbol,
    to: Class,
    position: u32,
    /// The change before it that was in force when it was made.
    previous: Option<Id<Change>>,
}

/// A parameter list that changed the class of a name.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Prototype {
    start: u32,
    end: u32,
    latest: Id<Change>,
}

#[derive(Debug, Default)]
pub(super) struct Typedefs {
    classes: Map,
    /// By symbol, whether it has ever been a type. Most names never are, and skip the map.
    ever_type: Vec<bool>,
    log: Vec<Change>,
    /// The last change that is still in force.
    latest: Option<Id<Change>>,
    /// In the order of their ends.
    prototypes: Vec<Prototype>,
    changed: bool,
}

/// The table at one moment. Its cost does not depend on the table's size.
#[derive(Clone, Debug)]
pub(super) struct Saved {
    classes: Map,
    latest: Option<Id<Change>>,
    log: u32,
    prototypes: u32,
}

impl Typedefs {
    #[inline]
    pub fn class(&self, symbol: Symbol) -> Class {
        if self.ever_type.get(symbol.index()) != Some(&true) {
            return Class::Ordinary;
        }
        let (run, bit) = run_and_bit(symbol);
        if self.classes.get(&run).is_some_and(|bits| bits & bit != 0) { Class::Type } else { Class::Ordinary }
    }

    fn set(&mut self, symbol: Symbol, class: Class) {
        let (run, bit) = run_and_bit(symbol);
        let others = self.classes.get(&run).map_or(0, |bits| bits & !bit);
        self.classes.insert(run, if class == Class::Type { others | bit } else { others });
    }

    /// Declares a name in the scope that holds the token at `position`.
    #[inline]
    pub fn declare(&mut self, symbol: Symbol, class: Class, position: u32) {
        if self.class(symbol) != class && symbol != Symbol::NONE {
            self.change(symbol, class, position);
        }
    }

    fn change(&mut self, symbol: Symbol, to: Class, position: u32) {
        if self.ever_type.len() <= symbol.index() {
            self.ever_type.resize(symbol.index() + 1, false);
        }
        self.ever_type[symbol.index()] = true;
        self.set(symbol, to);
        self.log.push(Change { symbol, to, position, previous: self.latest });
        self.latest = Some(Id::from_index(self.log.len() - 1));
        self.changed = true;
    }

    /// Makes a name a type in a scope outside the file's.
    pub fn predeclare(&mut self, symbol: Symbol) {
        self.change(symbol, Class::Type, 0);
        self.latest = None;
    }

    /// Closes the scope that began at the token `start`.
    #[inline]
    pub fn close_scope(&mut self, start: u32) {
        while let Some(change) = self.latest.map(|id| self.log[id.index()])
            && change.position >= start
        {
            self.set(change.symbol, change.to.other());
            self.latest = change.previous;
            self.changed = true;
        }
    }

    /// Closes the scope of a parameter list, in such a way that a function body can reopen it.
    pub fn close_prototype(&mut self, start: u32, end: u32) {
        let before = self.latest;
        self.close_scope(start);
        if before != self.latest
            && let Some(latest) = before
        {
            self.prototypes.push(Prototype { start, end, latest });
        }
    }

    /// Declares again, at `position`, what the parameter list that ends at `end` declared.
    pub fn reopen_prototype(&mut self, end: u32, position: u32) {
        let Ok(found) = self.prototypes.binary_search_by_key(&end, |prototype| prototype.end) else { return };
        let Prototype { start, latest, .. } = self.prototypes[found];
        let mut next = Some(latest);
        while let Some(change) = next.map(|id| self.log[id.index()])
            && change.position >= start
        {
            self.declare(change.symbol, change.to, position);
            next = change.previous;
        }
    }

    /// The names of the last thousand changes that are still in force.
    pub fn recent(&self) -> impl Iterator<Item = Symbol> {
        let changes = std::iter::successors(self.latest, |id| self.log[id.index()].previous);
        changes.take(1_000).map(|id| self.log[id.index()].symbol)
    }

    /// Whether a name has changed its class since the last call.
    #[inline]
    pub fn take_changed(&mut self) -> bool {
        std::mem::take(&mut self.changed)
    }

    pub fn save(&self) -> Saved {
        Saved {
            classes: self.classes.clone(),
            latest: self.latest,
            log: self.log.len() as u32,
            prototypes: self.prototypes.len() as u32,
        }
    }

    pub fn restore(&mut self, saved: &Saved) {
        self.classes = saved.classes.clone();
        self.latest = saved.latest;
        self.log.truncate(saved.log as usize);
        self.prototypes.truncate(saved.prototypes as usize);
    }
}
