//! A list of predefined macros that is being written, as `#define` and `#undef` lines.

use std::fmt::{Display, Write};

#[derive(Clone, Debug, Default)]
pub(crate) struct MacroList(String);

impl MacroList {
    pub fn define(&mut self, name: impl Display, value: impl Display) {
        let _ = writeln!(self.0, "#define {name} {value}");
    }

    /// Defines each `NAME` or `NAME=VALUE` in a list with spaces between them.
    pub fn add(&mut self, list: &str) {
        for entry in list.split_ascii_whitespace() {
            let (name, value) = entry.split_once('=').unwrap_or((entry, "1"));
            self.define(name, value);
        }
    }

    pub fn add_if(&mut self, applies: bool, list: &str) {
        if applies {
            self.add(list);
        }
    }

    pub fn remove(&mut self, names: &str) {
        for name in names.split_ascii_whitespace() {
            let _ = writeln!(self.0, "#undef {name}");
        }
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// The features of a processor that are turned on.
pub(super) struct FeatureSet {
    /// Each feature that implies others, with those.
    implications: &'static [(&'static str, &'static str)],
    pub enabled: Vec<String>,
}

impl FeatureSet {
    pub fn new(implications: &'static [(&'static str, &'static str)]) -> FeatureSet {
        FeatureSet { implications, enabled: Vec::new() }
    }

    pub fn has(&self, name: &str) -> bool {
        self.enabled.iter().any(|it| it == name)
    }

    /// Turns on each feature in a list, and all that they imply.
    pub fn enable(&mut self, list: &str) {
        for name in list.split_ascii_whitespace() {
            if !self.has(name) {
                self.enabled.push(name.to_string());
                self.enable(self.implications.iter().find(|row| row.0 == name).map_or("", |row| row.1));
            }
        }
    }

    /// Turns off a feature, and all that imply it.
    pub fn disable(&mut self, name: &str) {
        self.enabled.retain(|it| it != name);
        for (user, _) in self.implications.iter().filter(|row| row.1.split(' ').any(|it| it == name)) {
            self.disable(user);
        }
    }
}
