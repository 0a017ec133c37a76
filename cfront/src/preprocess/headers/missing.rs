//! A header that cannot be found: its report, and the point from which names may be its own.

use super::bundled;
use super::include::HeaderName;
use super::search::{Header, Start};
use crate::base::diagnostic::Suggestion;
use crate::base::source::FileId;
use crate::base::spelling;
use crate::base::words::is_listed;
use crate::preprocess::{Preprocessor, kinds};

/// Headers of other systems and libraries whose names are one letter away from a standard one.
const NEAR_STANDARD: &str = "asserts.h flat.h floatn.h hstring.h ktime.h local.h mach.h match.h path.h sdio.h stralign.h \
    sys/_types.h tchar.h thread.h tie.h timeb.h timer.h times.h timex.h unistr.h ustring.h utime.h xlocale.h xmath.h";

/// Whether `typed` can only be a slip for the standard header `meant`. Real headers such as `tchar.h`, `timeb.h` and
/// `sys/_types.h` differ from a standard one at the start or at the end, and those of C++ have no `.h`.
fn is_plain_slip(typed: &str, meant: &str) -> bool {
    let typed = typed.to_ascii_lowercase().replace(' ', "").replace(',', ".").replace('\\', "/");
    let stem = meant.trim_end_matches(".h");
    let Some(typed_stem) = typed.strip_suffix(".h") else {
        return typed.trim_end_matches('.') == stem && (stem.starts_with("std") || stem == "math");
    };
    let has_other_start = typed_stem.chars().next() != stem.chars().next()
        && typed_stem.chars().nth(1) != stem.chars().next()
        || typed_stem.get(1..) == Some(stem);
    let has_other_end = typed_stem.ends_with(|last: char| !stem.contains(last)) && typed_stem != "maths";
    !has_other_start && !has_other_end && !typed.contains('_')
}

impl Preprocessor<'_> {
    /// From here on, a name that is not known may come from a header that was not read.
    pub fn miss_header(&mut self) {
        self.unknown_from.get_or_insert(self.position);
    }

    pub fn lacks_header(&self) -> bool {
        self.unknown_from.is_some()
    }

    /// Whether the file is named as one that is included, and so may rely on its includer.
    pub fn is_meant_for_inclusion(&self) -> bool {
        self.sources.file(FileId::MAIN).path.extension().is_some_and(|end| end != "c" && end != "i")
    }

    pub fn includes_nothing(&self) -> bool {
        !self
            .inclusions
            .iter()
            .any(|inclusion| self.sources.file_id(self.sources.in_file(inclusion.span.start)) == FileId::MAIN)
    }

    /// Reports a header that is in no folder. If it is a standard one with a slip in its name, gives that.
    pub fn report_missing(&mut self, wanted: &HeaderName, start: Start, directive: &str) -> Option<Header> {
        let may_be_slip = !self.file.is_system
            && directive == "include"
            && !is_listed(NEAR_STANDARD, &wanted.name)
            && !wanted.span.start.is_in_macro();
        let near = if may_be_slip { self.near_header(wanted, start) } else { None };
        let report = self.report(kinds::HeaderNotFound { name: wanted.name.to_string() }, wanted.span);
        let Some(name) = near else {
            report.note("if it is in another folder, name that folder with `-I`");
            return None;
        };
        // Another project's header, or another system's, may be named much like one that is here.
        let is_sure = bundled::has(&name) && is_plain_slip(&wanted.name, &name);
        let spelled = wanted.spelled(&name);
        report.suggest(Suggestion::new(format!("write `{spelled}`"), wanted.span, spelled).sure_if(is_sure));
        if !wanted.is_angled {
            self.miss_header();
        }
        if is_sure { self.headers.find(&name, start).ok()? } else { None }
    }

    fn near_header(&self, wanted: &HeaderName, start: Start) -> Option<String> {
        let tidy = wanted.name.replace(' ', "").replace(',', ".").replace('\\', "/");
        let stem = tidy.strip_suffix(".h").unwrap_or(&tidy);
        let known = self.headers.known_names(&wanted.name, stem, start);
        spelling::nearest(stem, known.iter().filter_map(|name| name.strip_suffix(".h")))
            .filter(|meant| spelling::slips(stem, meant) <= Some(1))
            .map(|stem| format!("{stem}.h"))
    }
}
