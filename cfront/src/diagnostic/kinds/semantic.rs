//! Faults in names, types and constants.

kinds! {
    UNDECLARED = "undeclared", Error, "`{name}` is not declared";
}
