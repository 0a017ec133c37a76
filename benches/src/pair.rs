//! Pairs of broken and fixed programs.

use std::path::Path;

use anyhow::Context;

/// A program with a mistake, and its author's fix.
#[derive(Clone, Debug, Default, serde::Deserialize, serde::Serialize)]
pub struct Pair {
    /// Decides whether it is held out.
    pub id: String,
    /// Results are grouped by it.
    #[serde(default)]
    pub kind: String,
    /// gcc's flags for it.
    #[serde(default)]
    pub flags: Vec<String>,
    /// The text with the mistake.
    pub broken: String,
    /// The text without it.
    pub fixed: String,
}

impl Pair {
    /// Reads a file with one JSON object on each line.
    pub fn read_all(path: &Path) -> anyhow::Result<Vec<Pair>> {
        let text =
            std::fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
        let lines = text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty());
        lines
            .map(|(index, line)| {
                serde_json::from_str(line).with_context(|| format!("{}:{}", path.display(), index + 1))
            })
            .collect()
    }

    /// One pair in five is never fitted on: those for which the bytes of the id add up to a multiple of five.
    pub fn is_held_out(&self) -> bool {
        self.id.bytes().map(usize::from).sum::<usize>() % 5 == 0
    }
}
