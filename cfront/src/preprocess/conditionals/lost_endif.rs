//! Finds where a lost `#endif` belongs. Only for an include guard is that sure.

use std::ops::Range;

use crate::base::source::Text;

pub(in crate::preprocess) struct LostEndif {
    /// The directive that lacks it, if that is an inner one, which has taken the `#endif` of a guard.
    pub opening: Option<Range<usize>>,
    /// Where the new text goes.
    pub offset: usize,
    pub text: String,
    pub is_sure: bool,
}

/// The name of a line's directive, or `""`.
fn directive(line: &str) -> &str {
    let rest = line.trim_start().strip_prefix('#').unwrap_or_default().trim_start();
    rest.split(|next: char| !next.is_ascii_alphabetic()).next().unwrap_or_default()
}

/// For the conditional whose `#` is at `start`.
pub(in crate::preprocess) fn find(text: &Text, start: usize, is_guard: bool) -> LostEndif {
    let source = text.as_str();
    let lines = source[start..].split_inclusive('\n');
    let lines: Vec<(usize, &str)> =
        lines.scan(start, |next, line| Some((std::mem::replace(next, *next + line.len()), line))).collect();
    let at = |offset: usize, opening, is_sure| {
        let lead = if source[..offset].ends_with('\n') { "" } else { text.line_end() };
        LostEndif { opening, offset, text: format!("{lead}#endif{}", text.line_end()), is_sure }
    };

    // For each conditional that is open, its first line and that of its latest group.
    let mut open = Vec::<(usize, usize)>::new();
    let mut last_closed = None;
    for (index, (_, line)) in lines.iter().enumerate() {
        match (directive(line), open.last_mut()) {
            ("if" | "ifdef" | "ifndef", _) => open.push((index, index)),
            ("else" | "elif", Some(inner)) => inner.1 = index,
            ("endif", _) => last_closed = open.pop().map(|inner| (inner, index)),
            _ => {}
        }
    }
    let last_line = lines.iter().rposition(|(_, line)| !line.trim().is_empty());
    let ((first, group), opening) = match last_closed.filter(|&(_, index)| Some(index) == last_line) {
        None if is_guard => return at(source.len(), None, true),
        Some((inner, _)) if is_guard => {
            let (offset, line) = lines[inner.0];
            let name = directive(line);
            (
                inner,
                Some(
                    offset + line.find('#').unwrap_or(0)..offset + line.find(name).unwrap_or(0) + name.len(),
                ),
            )
        }
        _ => (open.first().copied().unwrap_or_default(), None),
    };

    // A group mostly ends before the next blank line outside braces.
    let mut depth = 0;
    let ends_group = |(_, line): &&(usize, &str)| {
        depth += line.matches('{').count() as isize - line.matches('}').count() as isize;
        depth < 0 || depth == 0 && line.trim().is_empty()
    };
    let content = lines[group.max(first) + 1..].iter().skip_while(|(_, line)| line.trim().is_empty());
    at(content.into_iter().find(ends_group).map_or(source.len(), |found| found.0), opening, false)
}
