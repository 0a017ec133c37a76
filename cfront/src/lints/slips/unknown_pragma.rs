//! A pragma that gcc does not know.

use crate::base::words::is_listed;
use crate::lints::prelude::*;
use crate::preprocess::PragmaEffect;

kinds! {
    UnknownPragma { text } = "unknown-pragma", Optional("unknown-pragmas" in All), "`#pragma {text}` is unknown, and is ignored";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Unit(unit)],
    explanation: Explanation {
        meaning: "The pragma is misspelled, or is meant for another compiler. It has no effect.",
        wrong: "#pragma pakc(1)\nstruct s { char c; int i; };",
        right: "#pragma pack(1)\nstruct s { char c; int i; };",
    },
};

const KNOWN: &str =
    "GCC STDC acc message omp pack pop_macro push_macro redefine_extname scalar_storage_order weak";

fn unit(cx: &Context) {
    for pragma in cx.unit.pragmas.iter().filter(|pragma| pragma.effect == PragmaEffect::None) {
        let word = pragma.text.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
        if !word.is_empty() && !is_listed(KNOWN, word) {
            cx.report_span(pragma.span, TokenRange::at(pragma.position), UnknownPragma { text: word.into() });
        }
    }
}

#[test]
fn cases() {
    check(
        "-Wall",
        "
        #pragma warning(disable: 4996) //~ unknown-pragma
        #pragma GCC visibility push(default)
        int i;",
    );
}
