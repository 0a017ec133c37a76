//! The tokens of a grammar file. C code is one token, and what follows the second `%%` is not read.

use super::syntax::{Name, Spanned};
use super::{Control, Diagnostic};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Name(Name),
    Number(f64),
    /// Without the `%`, and with `-` for `_`.
    Directive(String),
    Tag(String),
    Reference(String),
    Pattern(String),
    Code(Control),
    Punctuation(&'static str),
    End,
}

const PUNCTUATION: [&str; 16] =
    ["%%", "=>", "**", "++", ":", ";", "|", "(", ")", "?", "*", "+", "=", ",", "{", "}"];

pub(super) fn tokenize(text: &str) -> Result<Vec<Spanned<Token>>, Diagnostic> {
    let mut lexer = Lexer { text, at: 0 };
    let mut tokens: Vec<Spanned<Token>> = Vec::new();
    let mut separators = 0;
    loop {
        lexer.skip_blanks()?;
        let start = lexer.at;
        let opens_block = matches!(tokens.last(), Some(Spanned { value: Token::Directive(name), .. }) if name == "recovery");
        let token = lexer.token(opens_block)?;
        separators += usize::from(token == Token::Punctuation("%%"));
        if token == Token::End || separators == 2 {
            tokens.push(Spanned { value: Token::End, span: start..lexer.at });
            return Ok(tokens);
        }
        tokens.push(Spanned { value: token, span: start..lexer.at });
    }
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
}

fn is_name_character(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '.' | '-')
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn next(&mut self) -> Option<char> {
        let next = self.rest().chars().next()?;
        self.at += next.len_utf8();
        Some(next)
    }

    fn take_while(&mut self, mut accept: impl FnMut(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !accept(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn unterminated(&self, what: &str, start: usize) -> Diagnostic {
        Diagnostic::error(format!("this {what} is never closed"), &(start..start + 1))
    }

    fn skip_comment(&mut self) -> Result<bool, Diagnostic> {
        let start = self.at;
        if self.eat("//") {
            self.take_while(|c| c != '\n');
        } else if self.eat("/*") {
            self.at += self.rest().find("*/").ok_or_else(|| self.unterminated("comment", start))? + 2;
        }
        Ok(self.at > start)
    }

    fn skip_blanks(&mut self) -> Result<(), Diagnostic> {
        loop {
            self.take_while(|c| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}'));
            if self.rest().starts_with("#line ") {
                self.take_while(|c| c != '\n');
            } else if !self.skip_comment()? {
                return Ok(());
            }
        }
    }

    fn token(&mut self, opens_block: bool) -> Result<Token, Diagnostic> {
        let start = self.at;
        if self.eat("%{") {
            return self.code(start, true);
        }
        if !opens_block && (self.eat("{") || self.eat("%?{")) {
            return self.code(start, false);
        }
        if self.eat("_(\"") {
            let text = self.quoted('"', start)?;
            return if self.eat(")") {
                Ok(Token::Name(Name::String(text)))
            } else {
                Err(self.unterminated("`_(`", start))
            };
        }
        let Some(first) = self.rest().chars().next() else { return Ok(Token::End) };
        if first.is_ascii_digit() {
            return self.number();
        }
        if is_name_character(first) && first != '-' {
            return Ok(Token::Name(Name::Identifier(self.take_while(is_name_character).to_owned())));
        }
        if let Some(punctuation) = PUNCTUATION.into_iter().find(|punctuation| self.eat(punctuation)) {
            return Ok(Token::Punctuation(punctuation));
        }
        self.next();
        match first {
            '%' if self.rest().starts_with(char::is_alphabetic) => {
                Ok(Token::Directive(self.take_while(is_name_character).replace('_', "-")))
            }
            '"' => Ok(Token::Name(Name::String(self.quoted('"', start)?))),
            '\'' => match self.quoted('\'', start)?.chars().collect::<Vec<_>>()[..] {
                [character] => Ok(Token::Name(Name::Character(character))),
                _ => Err(Diagnostic::error("single quotes hold exactly one character", &(start..self.at))
                    .help("use double quotes for a longer text")),
            },
            '<' => self.tag(start),
            '[' => {
                let name = self.take_while(|c| c != ']' && c != '\n').trim().to_owned();
                if self.eat("]") { Ok(Token::Reference(name)) } else { Err(self.unterminated("`[`", start)) }
            }
            '/' => self.pattern(start),
            _ => Err(Diagnostic::error(format!("unexpected character {first:?}"), &(start..self.at))),
        }
    }

    fn number(&mut self) -> Result<Token, Diagnostic> {
        let start = self.at;
        let digits = self.take_while(|c| c.is_ascii_alphanumeric() || c == '.');
        let value = match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
            Some(hex) => u32::from_str_radix(hex, 16).ok().map(f64::from),
            None => digits.parse().ok(),
        };
        value
            .map(Token::Number)
            .ok_or_else(|| Diagnostic::error(format!("`{digits}` is not a number"), &(start..self.at)))
    }

    fn quoted(&mut self, quote: char, start: usize) -> Result<String, Diagnostic> {
        let mut text = String::new();
        loop {
            match self.next() {
                None | Some('\n') => return Err(self.unterminated("quote", start)),
                Some('\\') => text.push(self.escape()?),
                Some(c) if c == quote => return Ok(text),
                Some(c) => text.push(c),
            }
        }
    }

    fn escape(&mut self) -> Result<char, Diagnostic> {
        let start = self.at - 1;
        let code = |lexer: &mut Self, radix: u32, most: usize| {
            let mut left = (0..most).rev();
            let digits = lexer.take_while(|c| c.is_digit(radix) && left.next().is_some());
            u32::from_str_radix(digits, radix).ok().and_then(char::from_u32)
        };
        let character = if self.rest().starts_with(|c: char| c.is_digit(8)) {
            code(self, 8, 3)
        } else {
            match self.next() {
                Some('x' | 'U') => code(self, 16, 8),
                Some('u') => code(self, 16, 4),
                Some(c @ ('\\' | '\'' | '"' | '?')) => Some(c),
                other => {
                    other.and_then(|c| "abfnrtv".find(c)).map(|index| b"\x07\x08\x0c\n\r\t\x0b"[index].into())
                }
            }
        };
        character.ok_or_else(|| Diagnostic::error("unknown escape sequence", &(start..self.at)))
    }

    /// C++ types nest angle brackets, and may hold `->`.
    fn tag(&mut self, start: usize) -> Result<Token, Diagnostic> {
        let mut depth = 1;
        while depth > 0 {
            match self.next().ok_or_else(|| self.unterminated("`<`", start))? {
                '-' => _ = self.eat(">"),
                '<' => depth += 1,
                '>' => depth -= 1,
                _ => {}
            }
        }
        Ok(Token::Tag(self.text[start + 1..self.at - 1].trim().to_owned()))
    }

    fn pattern(&mut self, start: usize) -> Result<Token, Diagnostic> {
        loop {
            match self.next() {
                None | Some('\n') => return Err(self.unterminated("pattern", start)),
                Some('\\') => _ = self.next(),
                Some('/') => return Ok(Token::Pattern(self.text[start + 1..self.at - 1].to_owned())),
                Some(_) => {}
            }
        }
    }

    /// Braces and `%}` do not count inside comments and literals.
    fn code(&mut self, start: usize, is_prologue: bool) -> Result<Token, Diagnostic> {
        let mut depth = 1;
        let mut control = 0;
        while depth > 0 {
            match self.take_while(|c| c.is_ascii_alphanumeric() || c == '_') {
                "yyerrok" => control |= Control::ERROR_OK,
                "yyclearin" => control |= Control::CLEAR_INPUT,
                _ => {}
            }
            if is_prologue && self.eat("%}") {
                break;
            }
            if self.skip_comment()? {
                continue;
            }
            match self.next().ok_or_else(|| self.unterminated("block of code", start))? {
                '{' if !is_prologue => depth += 1,
                '}' if !is_prologue => depth -= 1,
                quote @ ('"' | '\'') => self.skip_literal(quote),
                _ => {}
            }
        }
        Ok(Token::Code(Control(control)))
    }

    /// A quote that its line does not close is an ordinary character.
    fn skip_literal(&mut self, quote: char) {
        let start = self.at;
        while let Some(c) = self.next().filter(|&c| c != '\n') {
            if c == quote {
                return;
            } else if c == '\\' {
                self.next();
            }
        }
        self.at = start;
    }
}
