//! Raw strings such as `R"x(text)x"`, which GNU C takes from C++.

/// The longest delimiter.
const DELIMITER: usize = 16;

/// The prefix without its `R`, the delimiter, and all that follows the `(`.
fn parts(text: &str) -> Option<(&str, &str, &str)> {
    let (prefix, rest) = ["", "L", "u", "U", "u8"]
        .into_iter()
        .find_map(|prefix| Some((prefix, text.strip_prefix(prefix)?.strip_prefix("R\"")?)))?;
    let is_delimiting = |byte: &u8| byte.is_ascii_graphic() && !b"()\\".contains(byte);
    let (delimiter, rest) = rest.split_at(rest.bytes().take(DELIMITER).take_while(is_delimiting).count());
    Some((prefix, delimiter, rest.strip_prefix('(')?))
}

pub(super) fn opens(text: &str) -> bool {
    parts(text).is_some()
}

/// The length of the raw string that `text` starts with, if it has an end.
pub(super) fn length(text: &str) -> Option<usize> {
    let (_, delimiter, rest) = parts(text)?;
    let closer = format!("){delimiter}\"");
    Some(text.len() - rest.len() + rest.find(&closer)? + closer.len())
}

/// The ordinary string with the value of a raw one.
pub(super) fn cooked(raw: &str) -> String {
    let Some((prefix, delimiter, rest)) = parts(raw) else { return raw.to_string() };
    let mut string = format!("{prefix}\"");
    for character in rest[..rest.len() - delimiter.len() - 2].replace("\r\n", "\n").chars() {
        match character {
            '\n' | '\r' => string += "\\n",
            '"' | '\\' => string.extend(['\\', character]),
            _ => string.push(character),
        }
    }
    string + "\""
}
