//! Tells whether one word is a likely slip for another.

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

/// The first of the words with the fewest slips from `typed`.
pub(crate) fn nearest<'a>(typed: &str, words: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    words
        .filter_map(|word| Some((slips(typed, word)?, word)))
        .min_by_key(|&(slips, _)| slips)
        .map(|(_, word)| word)
}
