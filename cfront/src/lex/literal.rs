//! The values of integer constants, character constants and string literals (C17 6.4.4, 6.4.5).

use crate::toolchain::options::{Dialect, Feature};
use crate::toolchain::target::Target;

/// An integer constant, before it is given a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Integer {
    /// The value, modulo 2 to the 64th.
    pub value: u64,
    pub overflowed: bool,
    pub radix: u32,
    pub unsigned: bool,
    /// How many `l`s the suffix has.
    pub longs: u8,
    pub imaginary: bool,
    pub width: Width,
}

/// What a suffix says of a constant's width, other than with `l`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Width {
    Unsaid,
    /// `wb`: the narrowest `_BitInt` that holds it.
    Least,
    /// Microsoft's `i8` to `i64`.
    Bytes(u8),
}

/// A number without its digit separators, if each stands between two digits (C23 6.4.4.1).
pub(crate) fn without_separators(spelling: &str) -> Option<String> {
    let radix = if matches!(spelling.as_bytes(), [b'0', b'x' | b'X', ..]) { 16 } else { 10 };
    let is_digit = |character: char| character.is_digit(radix);
    let is_between = |(at, _)| spelling[..at].ends_with(is_digit) && spelling[at + 1..].starts_with(is_digit);
    spelling.match_indices('\'').all(is_between).then(|| spelling.replace('\'', ""))
}

/// Why a preprocessing number is not an integer constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NotInteger<'a> {
    Floating,
    Digit { digit: char, radix: u32 },
    Suffix(&'a str),
}

pub(crate) fn integer(spelling: &str, dialect: Dialect) -> Result<Integer, NotInteger<'_>> {
    let (radix, body) = match spelling.as_bytes() {
        [b'0', b'x' | b'X', next, ..] if next.is_ascii_hexdigit() || *next == b'.' => (16, &spelling[2..]),
        [b'0', b'b' | b'B', b'0' | b'1', ..] => (2, &spelling[2..]),
        [b'0', b'o' | b'O', b'0'..=b'9', ..] if dialect.allows(Feature::OCTAL_PREFIX) => (8, &spelling[2..]),
        [b'0', ..] => (8, spelling),
        _ => (10, spelling),
    };
    let count = body.bytes().take_while(|&byte| char::from(byte).is_digit(radix.max(10))).count();
    let (digits, suffix) = body.split_at(count);
    if let (Some(b'.'), _) | (Some(b'e' | b'E'), 8 | 10) | (Some(b'p' | b'P'), 16) =
        (suffix.bytes().next(), radix)
    {
        return Err(NotInteger::Floating);
    }

    let mut result = Integer {
        value: 0,
        overflowed: false,
        radix,
        unsigned: false,
        longs: 0,
        imaginary: false,
        width: Width::Unsaid,
    };
    for digit in digits.chars() {
        let value = digit.to_digit(radix).ok_or(NotInteger::Digit { digit, radix })?;
        let wide = u128::from(result.value) * u128::from(radix) + u128::from(value);
        result.overflowed |= wide >> 64 != 0;
        result.value = wide as u64;
    }
    let mut rest = suffix.as_bytes();
    while !rest.is_empty() {
        match rest {
            [b'u' | b'U', after @ ..] if !result.unsigned => (result.unsigned, rest) = (true, after),
            _ if result.width != Width::Unsaid => return Err(NotInteger::Suffix(suffix)),
            [b'w', b'b', after @ ..] | [b'W', b'B', after @ ..]
                if result.longs == 0 && dialect.allows(Feature::BIT_INT) =>
            {
                (result.width, rest) = (Width::Least, after)
            }
            [b'i' | b'I', bits @ ..]
                if let Some(index) = ["8", "16", "32", "64"].iter().position(|it| it.as_bytes() == bits)
                    && result.longs == 0
                    && dialect.allows(Feature::MICROSOFT) =>
            {
                (result.width, rest) = (Width::Bytes(1 << index), &[])
            }
            [b'l', b'l', after @ ..] | [b'L', b'L', after @ ..] if result.longs == 0 => {
                (result.longs, rest) = (2, after)
            }
            [b'l' | b'L', after @ ..] if result.longs == 0 => (result.longs, rest) = (1, after),
            [b'i' | b'I' | b'j' | b'J', after @ ..] if !result.imaginary => {
                (result.imaginary, rest) = (true, after)
            }
            _ => return Err(NotInteger::Suffix(suffix)),
        }
    }
    Ok(result)
}

/// The prefix of a character constant or string literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prefix {
    None,
    Utf8,
    Utf16,
    Utf32,
    Wide,
}

impl Prefix {
    /// The bytes in one element.
    pub fn width(self, target: &Target) -> u8 {
        match self {
            Prefix::None | Prefix::Utf8 => 1,
            Prefix::Utf16 => 2,
            Prefix::Utf32 => 4,
            Prefix::Wide => target.size_of(target.wchar.rank),
        }
    }
}

/// The prefix of a quoted token, and the text between its quotes.
pub(crate) fn split_quoted(spelling: &str) -> (Prefix, &str) {
    let (prefix, length) = match spelling.as_bytes() {
        [b'u', b'8', ..] => (Prefix::Utf8, 2),
        [b'u', ..] => (Prefix::Utf16, 1),
        [b'U', ..] => (Prefix::Utf32, 1),
        [b'L', ..] => (Prefix::Wide, 1),
        _ => (Prefix::None, 0),
    };
    (prefix, spelling.get(length + 1..spelling.len().saturating_sub(1)).unwrap_or_default())
}

/// What is wrong with an escape sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EscapeFault {
    Unknown(char),
    /// `\e`, a GNU extension.
    NonStandard(char),
    NoHexDigits,
    OutOfRange,
    IncompleteUniversal,
    /// `\x{41}`, `\o{101}` or `\u{e9}`, which only some dialects have.
    Delimited,
    InvalidUniversal(u32),
}

/// Hands each element of `body`, `width` bytes wide, to `element`. Returns the first fault.
pub(crate) fn decode(body: &str, width: u8, mut element: impl FnMut(u32)) -> Option<EscapeFault> {
    let mut fault = None;
    let mut characters = body.chars().peekable();
    while let Some(mut character) = characters.next() {
        if character == '\\' {
            match escape(&mut characters, width, &mut |found| fault = fault.or(Some(found))) {
                Escaped::Character(escaped) => character = escaped,
                Escaped::Element(value) => {
                    element(value);
                    continue;
                }
            }
        }
        match width {
            1 => character.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| element(byte.into())),
            2 => character.encode_utf16(&mut [0; 2]).iter().for_each(|&unit| element(unit.into())),
            _ => element(character.into()),
        }
    }
    fault
}

enum Escaped {
    Character(char),
    Element(u32),
}

type Characters<'a> = std::iter::Peekable<std::str::Chars<'a>>;

fn escape(characters: &mut Characters, width: u8, fault: &mut impl FnMut(EscapeFault)) -> Escaped {
    let (value, count) = match digits(characters, 8, 3) {
        (_, 0) => match characters.next().unwrap_or('\\') {
            letter @ ('x' | 'o' | 'u')
                if let Some(value) = in_braces(characters, if letter == 'o' { 8 } else { 16 }) =>
            {
                fault(EscapeFault::Delimited);
                if letter == 'u' {
                    return Escaped::Character(char::from_u32(value as u32).unwrap_or('?'));
                }
                (value, 1)
            }
            'x' => digits(characters, 16, usize::MAX),
            letter @ ('u' | 'U') => return universal(characters, if letter == 'u' { 4 } else { 8 }, fault),
            letter => return Escaped::Character(simple_escape(letter, fault)),
        },
        octal => octal,
    };
    let largest = u32::MAX >> (32 - 8 * u32::from(width));
    if count == 0 {
        fault(EscapeFault::NoHexDigits);
    } else if value > u64::from(largest) {
        fault(EscapeFault::OutOfRange);
    }
    Escaped::Element(value as u32 & largest)
}

/// Reads `{digits}`, or else nothing.
fn in_braces(characters: &mut Characters, radix: u32) -> Option<u64> {
    let mut rest = characters.clone();
    rest.next_if_eq(&'{')?;
    let (value, 1..) = digits(&mut rest, radix, usize::MAX) else { return None };
    rest.next_if_eq(&'}')?;
    *characters = rest;
    Some(value)
}

fn simple_escape(letter: char, fault: &mut impl FnMut(EscapeFault)) -> char {
    match letter {
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        '\\' | '\'' | '"' | '?' => letter,
        'e' | 'E' => {
            fault(EscapeFault::NonStandard(letter));
            '\x1b'
        }
        _ => {
            fault(EscapeFault::Unknown(letter));
            letter
        }
    }
}

/// C17 6.4.3.
fn universal(characters: &mut Characters, length: usize, fault: &mut impl FnMut(EscapeFault)) -> Escaped {
    let (value, count) = digits(characters, 16, length);
    let character = char::from_u32(value as u32).filter(|&c| c >= '\u{a0}' || matches!(c, '$' | '@' | '`'));
    if count < length {
        fault(EscapeFault::IncompleteUniversal);
    } else if character.is_none() {
        fault(EscapeFault::InvalidUniversal(value as u32));
    }
    Escaped::Character(character.unwrap_or('?'))
}

/// Reads up to `most` digits. A value that does not fit 32 bits stays above them.
fn digits(characters: &mut Characters, radix: u32, most: usize) -> (u64, usize) {
    let mut value = 0u64;
    let mut count = 0;
    while count < most
        && let Some(digit) = characters.peek().and_then(|character| character.to_digit(radix))
    {
        characters.next();
        let wide = value * u64::from(radix) + u64::from(digit);
        value = wide & u64::from(u32::MAX) | u64::from(wide >> 32 != 0) << 32;
        count += 1;
    }
    (value, count)
}

/// A character constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Character {
    pub prefix: Prefix,
    pub value: i64,
    /// How many elements stand between the quotes.
    pub elements: usize,
    pub fault: Option<EscapeFault>,
}

/// Values a character constant as gcc does: several plain characters pack into an `int`.
pub(crate) fn character(spelling: &str, target: &Target) -> Character {
    let (prefix, body) = split_quoted(spelling);
    let width = prefix.width(target);
    let mut bits = 0u32;
    let mut elements = 0;
    let fault = decode(body, width, |element| {
        bits = if width == 1 { bits << 8 | element } else { element };
        elements += 1;
    });
    let value = match prefix {
        Prefix::None if elements > 1 && target.int_size == 2 => i64::from(bits as i16),
        Prefix::None if elements > 1 => i64::from(bits as i32),
        Prefix::None if target.char_is_signed => i64::from(bits as i8),
        Prefix::Wide if target.wchar.is_signed && width == 2 => i64::from(bits as i16),
        Prefix::Wide if target.wchar.is_signed => i64::from(bits as i32),
        _ => i64::from(bits),
    };
    Character { prefix, value, elements, fault }
}
