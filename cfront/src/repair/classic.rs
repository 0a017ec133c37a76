//! Reports the repairs of the engine's own strategies, which know only tokens.

use yayacc::Repair;

use crate::diagnostic::Report;
use crate::diagnostic::kinds::syntax;
use crate::lex::{Token, TokenKind};
use crate::preprocess::Preprocessor;
use crate::source::Span;

pub(crate) fn describe(repair: &Repair<Token>, preprocessor: &Preprocessor) -> Report {
    let span = repair.found.map_or(Span::default(), |token| token.span());
    match repair.found {
        Some(token) if token.kind == TokenKind::Stray => preprocessor.explain_stray(token, repair.position),
        found => {
            let found = found
                .map_or("end of file".into(), |token| format!("`{}`", token.spelling(&preprocessor.names)));
            Report::new(syntax::EXTRA_TOKEN, span, repair.position, &[&found])
        }
    }
}
