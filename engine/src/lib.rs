//! An LR parser generator whose parsers repair syntax errors without error rules.
