//! `''`, which is no character. People mean a space by it, or the end of a string.

use super::site::Site;
use super::{Mistake, Reading};
use crate::base::diagnostic::kinds::semantic::EmptyCharacter;

pub(super) fn constant(site: &Site) -> Option<Mistake> {
    let is_written_here = site.is::<EmptyCharacter>() && site.text(site.at) == "''";
    if !is_written_here {
        return None;
    }
    let mistake = site.mistake(EmptyCharacter, site.span(site.at));
    let mistake = mistake.guess("write `' '` for a space", [site.replace(site.at, "' '")]);
    Some(
        mistake
            .guess("write `'\\0'` for the end of a string", [site.replace(site.at, "'\\0'")])
            .read(Reading::None),
    )
}
