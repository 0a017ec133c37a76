//! Steps through a text: skips blanks, comments and splices, and cuts out one token at a time.

use std::borrow::Cow;
use std::ops::Range;

use super::shape::{self, Shape};
use super::{Flags, Names, Symbol, Token, TokenKind, raw, splice, unicode};
use crate::base::source::Location;
use crate::toolchain::options::{Feature, Options, Standard};

/// The bytes that can start neither a blank, nor a comment, nor a splice.
static STARTS_TOKEN: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = b'!';
    while byte < u8::MAX {
        table[byte as usize] = !matches!(byte, b'/' | b'\\' | b'?');
        byte += 1;
    }
    table
};

/// The lexical differences between dialects.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Rules {
    pub trigraphs: bool,
    /// Strict C90, where `//` may be two operators.
    pub strict_c90: bool,
    /// The same before its amendment of 1995.
    pub no_digraphs: bool,
    /// Any C90, where names are ASCII and `$` in them is an extension.
    pub plain_names: bool,
    /// Before C11 and GNU C99, where the `u`, `U` or `u8` before a quote is a name.
    pub plain_literals: bool,
    /// Outside GNU C99 and its successors, where the `R` before a quote is a name.
    pub no_raw_strings: bool,
    /// C23, where a `'` may stand after `u8`.
    pub inner_quotes: bool,
    /// Between digits too, which older compilers lack.
    pub digit_separators: bool,
}

impl Rules {
    pub fn new(options: &Options, is_system: bool) -> Rules {
        let dialect = options.dialect;
        let strict_c90 = dialect.standard == Standard::C90 && !dialect.gnu && !is_system;
        Rules {
            trigraphs: options.trigraphs || !dialect.gnu && !dialect.allows(Feature::NO_TRIGRAPHS),
            inner_quotes: dialect.standard >= Standard::C23 && dialect.allows(Feature::STANDARD_ATTRIBUTES),
            digit_separators: dialect.allows(Feature::DIGIT_SEPARATORS),
            strict_c90,
            no_digraphs: strict_c90 && options.standard_version.is_none(),
            no_raw_strings: !dialect.gnu || dialect.standard == Standard::C90,
            plain_names: dialect.standard == Standard::C90,
            plain_literals: dialect.standard < if dialect.gnu { Standard::C99 } else { Standard::C11 },
        }
    }
}

/// A token that is still a piece of its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lexeme {
    pub kind: TokenKind,
    pub flags: Flags,
    pub start: usize,
    pub end: usize,
    form: Form,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Form {
    /// The kind gives the spelling.
    Fixed,
    Verbatim,
    /// It holds a splice, a trigraph or a universal character name.
    Obscured,
    /// A raw string, which is spelled as the ordinary string of the same value.
    Raw,
}

/// A place in a text. It does not hold the text, so a copy is a bookmark.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lexer {
    pub offset: usize,
    /// A line's end is then an `End` token, which is not passed.
    pub in_directive: bool,
    pub rules: Rules,
    /// The first `//` comment.
    pub line_comment: Option<usize>,
    /// Under `plain_names`, the first name or number with a `$`.
    pub dollar: Option<usize>,
    /// The first `/*` without a `*/`, and where it is taken to end.
    pub open_comment: Option<(usize, usize)>,
    at_start: bool,
}

impl Lexer {
    pub fn new(rules: Rules) -> Lexer {
        Lexer {
            offset: 0,
            in_directive: false,
            rules,
            line_comment: None,
            dollar: None,
            open_comment: None,
            at_start: true,
        }
    }

    /// A lexer that stands after a token, or at the start of the text.
    pub fn at(offset: usize, rules: Rules) -> Lexer {
        Lexer { offset, at_start: offset == 0, ..Lexer::new(rules) }
    }

    /// The lexemes of a whole text.
    pub fn all(text: &str, rules: Rules) -> impl Iterator<Item = Lexeme> {
        let mut lexer = Lexer::new(rules);
        std::iter::from_fn(move || Some(lexer.next(text)).filter(|lexeme| lexeme.kind != TokenKind::End))
    }

    #[inline(always)]
    pub fn next(&mut self, text: &str) -> Lexeme {
        let bytes = text.as_bytes();
        let mut flags = if self.at_start { Flags::LINE_START } else { Flags::empty() };
        self.at_start = false;
        // Without a branch, because whether a space follows a token cannot be predicted.
        let is_spaced = bytes.get(self.offset) == Some(&b' ');
        let mut start = self.offset + usize::from(is_spaced);
        flags |= Flags::from_bits_retain(Flags::SPACE.bits() * u8::from(is_spaced));
        loop {
            match bytes.get(start) {
                Some(&byte) if STARTS_TOKEN[usize::from(byte)] => break,
                Some(b' ' | b'\t' | b'\r' | b'\x0b' | b'\x0c' | 0) => {
                    (start, flags) = (start + 1, flags | Flags::SPACE)
                }
                Some(b'\n') if !self.in_directive => {
                    (start, flags) =
                        (start + 1 + leading_spaces(&bytes[start + 1..]), Flags::SPACE | Flags::LINE_START)
                }
                Some(b'\n') | None => {
                    self.offset = start;
                    return Lexeme { kind: TokenKind::End, flags, start, end: start, form: Form::Fixed };
                }
                Some(b'/') => match self.comment_end(bytes, start) {
                    Some(end) => (start, flags) = (end, flags | Flags::SPACE),
                    None => break,
                },
                Some(b'\\' | b'?') => match splice::splice_end(bytes, start, self.rules.trigraphs) {
                    Some(end) => start = end,
                    None => break,
                },
                Some(_) => break,
            }
        }
        let (kind, end, form) = match shape::longest(&bytes[start..]) {
            Some((shape, length)) if !self.is_doubtful(bytes, start, start + length) => match shape {
                Shape::Spelled(kind) => (kind, start + length, Form::Verbatim),
                Shape::Punctuator(kind) => (kind, start + length, Form::Fixed),
                Shape::RawOpener => self.cut_with_care(text, start),
            },
            _ => self.cut_with_care(text, start),
        };
        self.offset = end;
        Lexeme { kind, flags, start, end, form }
    }

    /// Whether phases 1 and 2, the dialect or a character beyond ASCII could change this token.
    #[inline(always)]
    fn is_doubtful(&self, bytes: &[u8], start: usize, end: usize) -> bool {
        let rules = self.rules;
        matches!(bytes.get(end), Some(b'\\' | 0x80..))
            || (rules.trigraphs | rules.plain_literals | rules.inner_quotes)
                && (matches!(bytes.get(end), Some(b'?' | b'\''))
                    || bytes[start..end].iter().any(|byte| matches!(byte, b'?' | b'%' | b':' | b'$'))
                    || rules.plain_literals && unicode_prefix(&bytes[start..end]).is_some())
    }

    /// Cuts a token out of the logical line, of which it reads twice as much until that is enough.
    #[cold]
    fn cut_with_care(&mut self, text: &str, start: usize) -> (TokenKind, usize, Form) {
        let rules = self.rules;
        if !rules.no_raw_strings && raw::opens(&text[start..]) {
            match raw::length(&text[start..]) {
                Some(length) => return (TokenKind::String, start + length, Form::Raw),
                // To search the rest of the text for each further one would be quadratic.
                None => self.rules.no_raw_strings = true,
            }
        }
        let logical = || splice::logical(text.as_bytes(), start, rules.trigraphs);
        let mut wanted = 32;
        let (kind, length) = loop {
            let line: Vec<u8> = logical().map(|(byte, _)| byte).take(wanted).collect();
            let valid = line.utf8_chunks().next().map_or("", |chunk| chunk.valid());
            let (kind, length) = self.cut(valid);
            // A name before a quote may be the prefix of a literal whose end is not read yet.
            let may_be_prefix = matches!(&line[..length], b"L" | b"u" | b"U" | b"u8")
                && matches!(line.get(length), Some(b'"' | b'\''))
                && (line[0] == b'L' || !rules.plain_literals);
            if line.len() < wanted || length + 16 < wanted && !may_be_prefix {
                break (kind, length);
            }
            wanted *= 2;
        };
        let end = logical().nth(length - 1).map_or(text.len(), |(_, end)| end);
        let spelled = &text[start..end];
        if rules.plain_names
            && matches!(kind, TokenKind::Identifier | TokenKind::Number)
            && spelled.contains('$')
        {
            self.dollar.get_or_insert(start);
        }
        let obscured = spelled.len() != length || kind == TokenKind::Identifier && spelled.contains('\\');
        (kind, end, if obscured { Form::Obscured } else { Form::Verbatim })
    }

    fn cut(&self, line: &str) -> (TokenKind, usize) {
        if self.rules.plain_literals
            && let Some(length) = unicode_prefix(line.as_bytes())
        {
            return (TokenKind::Identifier, length);
        }
        if self.rules.inner_quotes
            && let Some(token) = with_inner_quote(line.as_bytes())
            && (self.rules.digit_separators || line.starts_with('u'))
        {
            return token;
        }
        let mut name_length = 0;
        while let Some((character, length)) = unicode::first_character(&line[name_length..])
            && unicode::continues_name(character)
            && (name_length > 0 || !unicode::is_combining(character))
            && (length == 1 || !self.rules.plain_names)
        {
            name_length += length;
        }
        let is_digraph = ["<:", ":>", "<%", "%>", "%:"].iter().any(|digraph| line.starts_with(digraph));
        let bytes =
            if is_digraph && self.rules.no_digraphs { &line.as_bytes()[..1] } else { line.as_bytes() };
        match shape::longest(bytes) {
            Some((Shape::Spelled(TokenKind::Identifier) | Shape::RawOpener, _)) => {
                (TokenKind::Identifier, name_length)
            }
            Some((Shape::Spelled(kind) | Shape::Punctuator(kind), length)) => (kind, length),
            None if name_length > 0 => (TokenKind::Identifier, name_length),
            None if line.starts_with(['"', '\'']) => {
                (TokenKind::Stray, line.trim_end_matches(['\r', '\0']).len())
            }
            None => (TokenKind::Stray, line.chars().next().map_or(1, char::len_utf8)),
        }
    }

    /// The end of the comment that the `/` at `start` opens, if it opens one.
    fn comment_end(&mut self, bytes: &[u8], start: usize) -> Option<usize> {
        let (second, inside) = match *bytes.get(start + 1)? {
            b'\\' | b'?' => splice::logical(bytes, start + 1, self.rules.trigraphs).next()?,
            second => (second, start + 2),
        };
        match second {
            b'*' => Some(self.block_comment_end(bytes, inside).unwrap_or_else(|| {
                let end = end_of_prose(bytes, inside);
                self.open_comment.get_or_insert((start, end));
                end
            })),
            b'/' if self.rules.strict_c90 && (self.in_directive || bytes.get(inside) == Some(&b'*')) => None,
            b'/' => {
                self.line_comment.get_or_insert(start);
                let mut line_feeds = memchr::memchr_iter(b'\n', &bytes[inside..]).map(|at| inside + at);
                let is_spliced = |at| splice::splice_start(bytes, at, self.rules.trigraphs).is_some();
                Some(line_feeds.find(|&at| !is_spliced(at)).unwrap_or(bytes.len()))
            }
            _ => None,
        }
    }

    fn block_comment_end(&self, bytes: &[u8], inside: usize) -> Option<usize> {
        if self.open_comment.is_some() {
            return None;
        }
        let closes = |&slash: &usize| {
            let mut after_star = slash;
            while bytes[after_star - 1] == b'\n'
                && let Some(splice) = splice::splice_start(bytes, after_star - 1, self.rules.trigraphs)
            {
                after_star = splice;
            }
            after_star > inside && bytes[after_star - 1] == b'*'
        };
        memchr::memchr_iter(b'/', &bytes[inside..]).map(|at| inside + at).find(closes).map(|slash| slash + 1)
    }

    /// Moves to the line feed that ends the logical line.
    pub fn skip_line(&mut self, text: &str) {
        let bytes = text.as_bytes();
        let rest = &bytes[self.offset..];
        let length = if rest.first() == Some(&b'\n') { Some(0) } else { memchr::memchr2(b'\n', b'/', rest) };
        let stop = self.offset + length.unwrap_or(rest.len());
        if bytes.get(stop) != Some(&b'/') && splice::splice_start(bytes, stop, false).is_none() {
            self.offset = stop;
        } else {
            let in_directive = std::mem::replace(&mut self.in_directive, true);
            while self.next(text).kind != TokenKind::End {}
            self.in_directive = in_directive;
        }
    }

    /// From the end of a line, moves past the next `#` that starts one. Returns it, or the end.
    pub fn next_directive(&mut self, text: &str) -> Lexeme {
        let bytes = text.as_bytes();
        let noted = (self.line_comment, self.dollar);
        self.in_directive = false;
        loop {
            self.offset +=
                bytes[self.offset..].iter().take_while(|byte| matches!(byte, b' ' | b'\t' | b'\n')).count();
            if !bytes
                .get(self.offset)
                .is_some_and(|byte| byte.is_ascii_alphabetic() || matches!(byte, b'{' | b'}'))
            {
                let first = self.next(text);
                if matches!(first.kind, TokenKind::Hash | TokenKind::End) {
                    (self.line_comment, self.dollar) = noted;
                    return first;
                }
            }
            self.skip_line(text);
        }
    }

    /// The comments of a whole text.
    pub fn comments(text: &str, rules: Rules) -> Vec<Range<usize>> {
        let mut comments = Vec::new();
        let mut lexer = Lexer::new(rules);
        loop {
            let mut blank = lexer.offset;
            let mut before = lexer;
            let lexeme = lexer.next(text);
            while let Some(start) = text[blank..lexeme.start].find('/').map(|at| blank + at) {
                blank = before
                    .comment_end(text.as_bytes(), start)
                    .inspect(|&end| comments.push(start..end))
                    .unwrap_or(start + 1);
            }
            if lexeme.kind == TokenKind::End {
                return comments;
            }
        }
    }
}

/// The `u8` character constant, or the number with its digit separators, at the start (C23 6.4.8).
fn with_inner_quote(bytes: &[u8]) -> Option<(TokenKind, usize)> {
    let spelled = |bytes, kind| {
        let (shape, length) = shape::longest(bytes)?;
        (shape == Shape::Spelled(kind)).then_some(length)
    };
    if let Some(rest) = bytes.strip_prefix(b"u8").filter(|rest| rest.starts_with(b"'")) {
        return spelled(rest, TokenKind::Character).map(|length| (TokenKind::Character, length + 2));
    }
    let mut length = spelled(bytes, TokenKind::Number)?;
    let is_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    loop {
        length += match bytes[length..] {
            [b'e' | b'E' | b'p' | b'P', b'+' | b'-', ..] => 2,
            [b'\'', next, ..] if is_word(next) => 2,
            [next, ..] if is_word(next) || next == b'.' => 1,
            _ => return Some((TokenKind::Number, length)),
        };
    }
}

/// The length of the `u`, `U` or `u8` that stands before a quote.
fn unicode_prefix(bytes: &[u8]) -> Option<usize> {
    match bytes {
        [b'u' | b'U', b'"' | b'\'', ..] => Some(1),
        [b'u', b'8', b'"', ..] => Some(2),
        _ => None,
    }
}

/// Counts up to sixteen spaces without a branch, because the length of an indent cannot be predicted.
#[inline(always)]
fn leading_spaces(bytes: &[u8]) -> usize {
    let differences = |&chunk| u128::from_le_bytes(chunk) ^ u128::from_le_bytes([b' '; 16]);
    bytes.first_chunk().map_or(0, |chunk| differences(chunk).trailing_zeros() as usize / 8)
}

/// Where a comment that never closes was likely meant to: before the next line that looks like code.
pub(crate) fn end_of_prose(bytes: &[u8], inside: usize) -> usize {
    let mut end = inside;
    let mut at = inside;
    for line in bytes[inside..].split(|&byte| byte == b'\n') {
        let words = line.trim_ascii();
        let is_code = words.starts_with(b"#") || matches!(words.last(), Some(b';' | b'{' | b'}' | b')'));
        if at > inside && is_code && !words.starts_with(b"* ") {
            break;
        }
        if !words.is_empty() {
            end = at + line.trim_ascii_end().len();
        }
        at += line.len() + 1;
    }
    end
}

impl Lexeme {
    #[inline]
    pub fn spelling<'a>(&self, text: &'a str, rules: Rules) -> Cow<'a, str> {
        match self.form {
            Form::Obscured | Form::Raw => Cow::Owned(self.revealed(text, rules)),
            _ => Cow::Borrowed(&text[self.start..self.end]),
        }
    }

    #[cold]
    fn revealed(&self, text: &str, rules: Rules) -> String {
        if self.form == Form::Raw {
            return raw::cooked(&text[self.start..self.end]);
        }
        let logical = splice::logical(&text.as_bytes()[..self.end], self.start, rules.trigraphs);
        let spelling = String::from_utf8(logical.map(|(byte, _)| byte).collect()).unwrap_or_default();
        if self.kind != TokenKind::Identifier {
            return spelling;
        }
        let mut name = String::new();
        let mut rest = spelling.as_str();
        while let Some((character, length)) = unicode::first_character(rest) {
            name.push(character);
            rest = &rest[length..];
        }
        name
    }

    /// The token, with no symbol if it is a name that the unit has not met.
    #[inline]
    pub fn known_token(&self, text: &str, rules: Rules, origin: Location, names: &mut Names) -> Token {
        let symbol = match self.form {
            _ if self.kind != TokenKind::Identifier => return self.token(text, rules, origin, names),
            Form::Obscured => names.find(&self.revealed(text, rules)),
            _ => names.find_token(text, self.start..self.end),
        };
        self.token_with(symbol.unwrap_or(Symbol::NONE), origin)
    }

    /// The token, given that the text starts at `origin`.
    #[inline(always)]
    pub fn token(&self, text: &str, rules: Rules, origin: Location, names: &mut Names) -> Token {
        let symbol = match self.form {
            Form::Fixed => Symbol::NONE,
            Form::Verbatim => {
                names.store_token(text, self.start..self.end, self.kind == TokenKind::Identifier)
            }
            Form::Obscured | Form::Raw => names.intern(&self.revealed(text, rules)),
        };
        self.token_with(symbol, origin)
    }

    #[inline(always)]
    fn token_with(&self, symbol: Symbol, origin: Location) -> Token {
        let length = u16::try_from(self.end - self.start).unwrap_or(u16::MAX);
        Token { kind: self.kind, flags: self.flags, length, symbol, location: origin.plus(self.start) }
    }
}

/// Whether two spellings need a space between them to stay two tokens.
pub(crate) fn would_join(left: &str, right: &str) -> bool {
    let (Some(last), Some(first)) = (left.chars().next_back(), right.chars().next()) else { return false };
    if "(){}[];,".contains(last) || "(){}[];,".contains(first) {
        return false;
    }
    let joined = format!("{left}{right}");
    let lexeme = Lexer::new(Rules::default()).next(&joined);
    (lexeme.start, lexeme.end) != (0, left.len()) || matches!((last, first), ('.', '.') | ('?', '?'))
}
