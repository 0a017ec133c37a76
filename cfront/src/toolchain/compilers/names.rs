//! Which builtins and attributes a compiler has.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::{Compiler, Vendor, common};
use crate::base::words::is_listed;

/// What a `*` in a list of builtins stands for.
const SUFFIXES: [&str; 16] = [
    "", "f", "l", "q", "f16", "f16b", "f32", "f64", "f128", "f32x", "f64x", "f128x", "d32", "d64", "d128",
    "d64x",
];

/// The builtins that have no `__builtin_` in their names start with one of these.
const OTHER_PREFIXES: [&str; 4] = ["__atomic_", "__sync_", "__c11_atomic_", "__scoped_atomic_"];

#[derive(Clone, Copy)]
struct Builtin {
    /// How many rows it takes to have it.
    rows: u8,
    takes_suffix: bool,
}

fn index(vendor: Vendor) -> FxHashMap<&'static str, Builtin> {
    let lists = [(1, common::BUILTINS)]
        .into_iter()
        .chain((1..).zip(vendor.releases().iter().map(|row| row.builtins)));
    let mut index = FxHashMap::with_capacity_and_hasher(800, Default::default());
    for (rows, list) in lists {
        for entry in list.split_ascii_whitespace() {
            let builtin = Builtin { rows, takes_suffix: entry.ends_with('*') };
            let known = index.entry(entry.trim_end_matches('*')).or_insert(builtin);
            known.takes_suffix |= builtin.takes_suffix;
        }
    }
    index
}

impl Compiler {
    /// MSVC is taken to have the names of clang, which builds for its targets too.
    fn for_names(self) -> Compiler {
        if self.vendor == Vendor::Msvc { Vendor::Clang.usual_release() } else { self }
    }

    fn builtins(self) -> &'static FxHashMap<&'static str, Builtin> {
        static GCC: LazyLock<FxHashMap<&str, Builtin>> = LazyLock::new(|| index(Vendor::Gcc));
        static CLANG: LazyLock<FxHashMap<&str, Builtin>> = LazyLock::new(|| index(Vendor::Clang));
        if self.vendor == Vendor::Gcc { &GCC } else { &CLANG }
    }

    /// Whether a name has the form of a builtin's.
    pub fn looks_like_builtin(name: &str) -> bool {
        name.starts_with("__builtin_") || OTHER_PREFIXES.iter().any(|prefix| name.starts_with(prefix))
    }

    /// Whether it has a builtin of this name on every target.
    pub fn has_builtin(self, name: &str) -> bool {
        let compiler = self.for_names();
        let find = |stem: &str| compiler.builtins().get(stem).filter(|builtin| builtin.rows <= compiler.rows);
        if let Some(stem) = name.strip_prefix("__builtin_") {
            let mut stems = SUFFIXES.iter().filter_map(|suffix| stem.strip_suffix(suffix));
            return find(stem).is_some() || stems.any(|stem| find(stem).is_some_and(|it| it.takes_suffix));
        }
        // Each atomic operation also has a name for each size.
        let without_size = ["_1", "_2", "_4", "_8", "_16"].iter().find_map(|size| name.strip_suffix(size));
        Compiler::looks_like_builtin(name) && find(without_size.unwrap_or(name)).is_some()
    }

    /// The names of its builtins, without their suffixes.
    pub fn builtin_names(self) -> impl Iterator<Item = String> {
        let compiler = self.for_names();
        let own = compiler.builtins().iter().filter(move |(_, builtin)| builtin.rows <= compiler.rows);
        own.map(
            |(&stem, _)| {
                if Compiler::looks_like_builtin(stem) { stem.into() } else { format!("__builtin_{stem}") }
            },
        )
    }

    /// Whether it knows `__attribute__((name))`.
    pub fn has_attribute(self, name: &str) -> bool {
        is_listed(common::ATTRIBUTES, name)
            || self.for_names().rows().iter().any(|row| is_listed(row.attributes, name))
    }

    /// What `__has_c_attribute(name)` gives.
    pub fn standard_attribute(self, name: &str) -> u32 {
        let mut all = self.rows().iter().rev().flat_map(|row| row.standard_attributes);
        all.find(|(known, _)| *known == name).map_or(0, |&(_, version)| version)
    }
}
