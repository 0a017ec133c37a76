//! Syntax errors, by the repair that they get.

kinds! {
    MISSING_TOKEN = "missing-token", Error, "expected {tokens} {place}";
    EXTRA_TOKEN = "extra-token", Error, "unexpected {tokens}";
    WRONG_TOKEN = "wrong-token", Error, "expected {tokens}, not {found}";
}
