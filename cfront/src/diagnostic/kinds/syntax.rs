//! Syntax errors, by the repair that they get.

kinds! {
    MISSING_TOKEN = "missing-token", Error, "expected {tokens} {place}";
}
