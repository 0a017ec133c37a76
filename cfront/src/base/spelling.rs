//! Tells whether one word is a likely slip for another.

use super::names::{Names, Symbol};

/// The number of slips between two words, if it is few for their length. A wrong case throughout,
/// a swap of neighbours, and a letter added, dropped or changed are one slip each.
pub(crate) fn slips(typed: &str, meant: &str) -> Option<usize> {
    let allowed = (typed.len().max(meant.len()) / 3).clamp(1, 3);
    if typed.len().abs_diff(meant.len()) > allowed || typed.len() > 64 {
        return None;
    }
    if typed.eq_ignore_ascii_case(meant) {
        return Some(usize::from(typed != meant));
    }
    // Each slip brings in one letter and takes out one at most, which rules most words out cheaply.
    let letters = |word: &str| word.bytes().fold(0u64, |set, byte| set | 1 << (byte % 64));
    if (letters(typed) ^ letters(meant)).count_ones() as usize > 2 * allowed {
        return None;
    }
    Some(strsim::osa_distance(typed, meant))
        .filter(|&slips| slips <= allowed && slips < typed.len().max(meant.len()))
}

/// Those of the `candidates` that may have been meant for `typed`, each with its number of slips.
pub(crate) fn alike(
    typed: Symbol,
    candidates: impl Iterator<Item = Symbol>,
    names: &Names,
) -> impl Iterator<Item = (usize, Symbol)> {
    let typed = names.resolve(typed);
    candidates.filter_map(move |other| Some((slips(typed, names.resolve(other))?, other)))
}

/// The first of the other names with the fewest slips from `typed`. All short names are near each other,
/// so they count only if they differ in nothing but case.
pub(crate) fn near_name(
    typed: Symbol,
    candidates: impl Iterator<Item = Symbol>,
    names: &Names,
) -> Option<Symbol> {
    let text = names.resolve(typed);
    let is_telling = |&other: &Symbol| {
        let spelled = names.resolve(other);
        other != typed && (text.len().min(spelled.len()) > 2 || spelled.eq_ignore_ascii_case(text))
    };
    alike(typed, candidates.filter(is_telling), names)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, name)| name)
}

/// The first of the words with the fewest slips from `typed`.
pub(crate) fn nearest<'a>(typed: &str, words: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    words
        .filter_map(|word| Some((slips(typed, word)?, word)))
        .min_by_key(|&(slips, _)| slips)
        .map(|(_, word)| word)
}

/// Whether a word is one of the `keywords` with a letter dropped, doubled or swapped. Other near words, such
/// as `uint` or `Char`, are often names in their own right.
pub(crate) fn is_slip_for<'a>(typed: &str, mut keywords: impl Iterator<Item = &'a str>) -> bool {
    typed.bytes().all(|byte| byte.is_ascii_lowercase())
        && keywords.any(|keyword| {
            typed.chars().all(|letter| keyword.contains(letter))
                && typed.len() > 1
                && typed.len().abs_diff(keyword.len()) <= 1
                && strsim::osa_distance(typed, keyword) == 1
        })
}
