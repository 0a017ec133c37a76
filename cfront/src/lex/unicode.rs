//! Characters beyond ASCII: which may stand in a name, and which only look like C.

/// A character that a page or a word processor puts where C has an ASCII one, or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lookalike {
    pub name: &'static str,
    pub meant: Option<char>,
}

pub(crate) fn lookalike(character: char) -> Option<Lookalike> {
    let (name, meant) = match character {
        '\u{2018}' | '\u{2019}' | '\u{201a}' | '\u{201b}' => ("curly single quote", Some('\'')),
        '\u{201c}' | '\u{201d}' | '\u{201e}' | '\u{201f}' => ("curly double quote", Some('"')),
        '\u{b4}' => ("acute accent", Some('\'')),
        '\u{2032}' => ("prime", Some('\'')),
        '\u{2033}' => ("double prime", Some('"')),
        '\u{a0}' | '\u{202f}' | '\u{2007}' => ("no-break space", Some(' ')),
        '\u{2000}'..='\u{200a}' | '\u{205f}' => ("typographic space", Some(' ')),
        '\u{3000}' => ("full-width space", Some(' ')),
        '\u{2028}' | '\u{2029}' => ("Unicode line separator", Some(' ')),
        '\u{200b}' | '\u{feff}' => ("zero-width space", None),
        '\u{200c}' | '\u{200d}' | '\u{2060}' => ("zero-width joiner", None),
        '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            ("direction mark", None)
        }
        '\u{ad}' => ("soft hyphen", None),
        '\u{2212}' => ("Unicode minus sign", Some('-')),
        '\u{2010}' | '\u{2011}' => ("Unicode hyphen", Some('-')),
        '\u{2012}'..='\u{2014}' => ("dash", Some('-')),
        '\u{d7}' => ("multiplication sign", Some('*')),
        '\u{2217}' => ("asterisk operator", Some('*')),
        '\u{f7}' | '\u{2215}' | '\u{2044}' => ("division sign", Some('/')),
        '\u{37e}' => ("Greek question mark", Some(';')),
        '\u{3001}' => ("ideographic comma", Some(',')),
        '\u{3002}' => ("ideographic full stop", Some('.')),
        '\u{ff01}'..='\u{ff5e}' => {
            let plain = char::from_u32(u32::from(character) - 0xfee0)?;
            if plain.is_ascii_alphabetic() {
                return None;
            }
            ("full-width character", Some(plain))
        }
        _ => return None,
    };
    Some(Lookalike { name, meant })
}

/// C17 annex D allows every character of the higher planes, where the emoji are.
pub(super) fn continues_name(character: char) -> bool {
    let allowed = character == '$' || character > '\u{ffff}' || unicode_ident::is_xid_continue(character);
    allowed && lookalike(character).is_none()
}

/// The character at the start of `text`, which may be a universal character name, and its length.
pub(super) fn first_character(text: &str) -> Option<(char, usize)> {
    let digits = match text.as_bytes() {
        [b'\\', b'u', ..] => 4,
        [b'\\', b'U', ..] => 8,
        _ => return text.chars().next().map(|character| (character, character.len_utf8())),
    };
    let value = text.get(2..2 + digits).and_then(|digits| u32::from_str_radix(digits, 16).ok());
    let named = value.and_then(char::from_u32).filter(|character| !character.is_ascii());
    Some(named.map_or(('\\', 1), |character| (character, 2 + digits)))
}

/// C17 D.2: these cannot start a name.
pub(super) fn is_combining(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36f}' | '\u{1dc0}'..='\u{1dff}' | '\u{20d0}'..='\u{20ff}' | '\u{fe20}'..='\u{fe2f}')
}
