//! The baseline file, as docs/corpus.md describes it. Every later release must read each version.

use std::collections::BTreeMap;
use std::fmt;

const HEADING: &str = "cfront baseline ";
const VERSION: u32 = 1;
/// The last line, without which the file has been cut short.
const END: &str = "end";

/// The lines of each file's record, by its quoted path.
#[derive(Default)]
pub(super) struct Baseline(pub BTreeMap<String, Vec<String>>);

/// Why a text is no baseline that this release can read.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Fault {
    #[error("it is not a cfront baseline")]
    Foreign,
    #[error("its format is version {0}, and this cfront reads up to version {VERSION}; upgrade cfront")]
    Newer(u32),
    #[error("it is damaged at line {0}; restore it, or record it again")]
    Damaged(usize),
    #[error("it is cut short; restore it, or record it again")]
    CutShort,
}

/// Whether a line can be the record's line number `index`.
fn fits(line: &str, index: usize) -> bool {
    match (index, line.split_once(' ').unwrap_or_default()) {
        (0, ("verdict", verdict)) => matches!(verdict, "passed" | "failed" | "unchecked"),
        (1, ("tree", digest)) => digest.len() == 64 && digest.bytes().all(|byte| byte.is_ascii_hexdigit()),
        (2.., ("error" | "warning" | "repair", _)) => true,
        _ => false,
    }
}

impl Baseline {
    pub fn parse(text: &str) -> Result<Baseline, Fault> {
        let mut lines = (1..).zip(text.lines().map(str::trim_end)).filter(|(_, line)| !line.is_empty());
        let version = lines.next().and_then(|(_, line)| line.strip_prefix(HEADING)).ok_or(Fault::Foreign)?;
        match version.parse() {
            Ok(VERSION) => {}
            Ok(version) if version > VERSION => return Err(Fault::Newer(version)),
            _ => return Err(Fault::Damaged(1)),
        }
        let mut files = BTreeMap::<String, Vec<String>>::new();
        let mut name = "";
        while let Some((number, line)) = lines.next() {
            let record = files.get_mut(name);
            let is_whole =
                record.as_ref().is_none_or(|record| record.len() > 1 || **record == ["verdict unchecked"]);
            match (line.strip_prefix("  "), line.strip_prefix("file "), record) {
                (Some(line), _, Some(record)) if fits(line, record.len()) => record.push(line.into()),
                (_, Some(next), _) if is_whole && next.starts_with('"') && next.ends_with('"') => {
                    name = next;
                    if files.insert(name.into(), Vec::new()).is_some() {
                        return Err(Fault::Damaged(number));
                    }
                }
                _ if line == END && is_whole => {
                    return lines
                        .next()
                        .map_or(Ok(Baseline(files)), |(number, _)| Err(Fault::Damaged(number)));
                }
                _ => return Err(Fault::Damaged(number)),
            }
        }
        Err(Fault::CutShort)
    }
}

impl fmt::Display for Baseline {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        writeln!(formatter, "{HEADING}{VERSION}")?;
        for (name, record) in &self.0 {
            writeln!(formatter, "\nfile {name}")?;
            record.iter().try_for_each(|line| writeln!(formatter, "  {line}"))?;
        }
        writeln!(formatter, "\n{END}")
    }
}
