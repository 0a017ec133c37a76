//! Faults in characters, tokens and directives.

kinds! {
    LIMIT = "limit", Error, "{what} is over the limit of {limit}";
}
