//! Lists of words that are written as one string, with a space between each two.

/// Whether `name` is one of the words of `list`.
pub(crate) fn is_listed(list: &str, name: &str) -> bool {
    // The first test is much the faster, and most names fail it.
    !name.is_empty() && list.contains(name) && list.split(' ').any(|word| word == name)
}
