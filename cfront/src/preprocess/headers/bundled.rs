//! The headers that are built into the program.

/// Names and texts.
pub(in crate::preprocess) type Set = &'static [(&'static str, &'static str)];

/// The folder that they appear to be in.
pub(in crate::preprocess) const FOLDER: &str = "<bundled>";

macro_rules! headers {
    ($folder:literal: $($name:literal)*) => {
        &[$(($name, include_str!(concat!("../../../include/", $folder, "/", $name)))),*]
    };
}

/// Those that a compiler supplies. They come before the system's.
pub(in crate::preprocess) static FREESTANDING: Set = headers!("freestanding":
    "float.h" "iso646.h" "limits.h" "stdalign.h" "stdarg.h" "stdatomic.h" "stdbool.h" "stddef.h"
    "stdint.h" "stdnoreturn.h"
);

/// Those of a C library, the most used first. They serve where the system has none.
pub(in crate::preprocess) static HOSTED: Set = headers!("hosted":
    "stdio.h" "stdlib.h" "string.h" "math.h" "assert.h" "complex.h" "ctype.h" "errno.h" "fenv.h"
    "inttypes.h" "locale.h" "setjmp.h" "signal.h" "strings.h" "sys/types.h" "tgmath.h" "threads.h"
    "time.h" "uchar.h" "unistd.h" "wchar.h" "wctype.h"
);

/// Those that C23 and C2y add. They serve where neither the compiler nor the system has them.
pub(in crate::preprocess) static C23: Set = headers!("c23": "stdbit.h" "stdckdint.h" "stdcountof.h");

/// Whether a name is that of a standard header.
pub(in crate::preprocess) fn has(name: &str) -> bool {
    find(FREESTANDING, name).or(find(HOSTED, name)).is_some()
}

pub(in crate::preprocess) fn find(set: Set, name: &str) -> Option<&'static str> {
    set.iter().find(|header| header.0 == name).map(|header| header.1)
}
