//! Gives some tokens a kind of their own, where one token of lookahead is too little for the grammar.

mod assembly;
pub(super) mod attributes;
mod enums;

use super::Preprocessor;
use crate::lex::Token;
use crate::toolchain::options::Feature;

impl Preprocessor<'_> {
    /// Runs every pass over finished tokens. They must not end inside a construct that a pass looks for.
    /// Without `may_have_attributes`, the caller knows that no `[` follows another.
    pub fn mark(&mut self, tokens: &mut [Token], may_have_attributes: bool) {
        if may_have_attributes {
            self.mark_attributes(tokens);
        }
        if self.options.dialect.allows(Feature::MICROSOFT) {
            assembly::mark_instructions(tokens, self.names);
        }
        if self.options.dialect.allows(Feature::FIXED_ENUMS) {
            enums::mark_colons(tokens);
        }
    }
}
