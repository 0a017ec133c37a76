//! What `cfront explain`, the manual and SARIF say of a diagnostic.

/// A test checks that `wrong` gets the diagnostic, and that `right` gets none.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Explanation {
    /// What is wrong, and what comes of it.
    pub meaning: &'static str,
    pub wrong: &'static str,
    pub right: &'static str,
}
