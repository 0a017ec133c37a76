//! `--statistics`: how often each code was reported.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt;

use cfront::{Diagnostic, Severity};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Row {
    code: &'static str,
    severity: Severity,
    flag: Option<&'static str>,
}

#[derive(Default)]
pub(super) struct Statistics(BTreeMap<Row, usize>);

impl Statistics {
    pub fn add(&mut self, diagnostics: &[Diagnostic]) {
        for it in diagnostics {
            *self.0.entry(Row { code: it.code(), severity: it.severity(), flag: it.flag() }).or_default() +=
                1;
        }
    }
}

/// A line for each code, the commonest first.
impl fmt::Display for Statistics {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut rows = Vec::from_iter(&self.0);
        rows.sort_by_key(|&(_, count)| Reverse(count));
        let digits = rows.first().map_or(0, |(_, count)| count.to_string().len());
        let width = rows.iter().map(|(row, _)| row.code.len()).max().unwrap_or(0);
        for (Row { code, severity, flag }, count) in rows {
            let flag = flag.map(|flag| format!("-W{flag}")).unwrap_or_default();
            let line = format!("{count:>digits$}  {code:width$}  {:7}  {flag}", severity.to_string());
            writeln!(formatter, "{}", line.trim_end())?;
        }
        Ok(())
    }
}
