//! The languages of the comparison, and yayacc's side of it.

use yayacc::recovery::{NoRecovery, Yayacc};
use yayacc::text::{Lexer, Source, Token};
use yayacc::{Outcome, Parsed, Parser, Settings, Tables, Terminal};

pub mod lua {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}

pub mod pascal {
    include!(concat!(env!("OUT_DIR"), "/pascal.rs"));
}

/// What a parser made of a broken text.
pub struct Repaired {
    pub terminals: Vec<Terminal>,
    pub errors: usize,
}

pub struct Language {
    pub name: &'static str,
    pub extension: &'static str,
    pub program: &'static str,
    #[cfg_attr(not(feature = "lrpar"), expect(dead_code))]
    pub grammar: &'static str,
    pub tables: &'static Tables,
    lexer: &'static Lexer,
    parse: for<'a> fn(Source<'a>, Vec<Token>, Option<Settings>) -> Parsed<Source<'a>, ()>,
}

/// Without settings it stops at the first error.
fn parse<'a, L: yayacc::Language<Source<'a>, Output = ()>>(
    parser: Parser<L, Source<'a>>,
    settings: Option<Settings>,
) -> Parsed<Source<'a>, ()> {
    match settings {
        Some(settings) => parser.parse(&mut Yayacc::new().with_settings(settings)),
        None => parser.parse(&mut NoRecovery),
    }
}

impl Language {
    pub fn all() -> [Self; 2] {
        [
            Self {
                name: "Lua",
                extension: ".lua",
                program: include_str!("../languages/routes.lua"),
                grammar: include_str!("../languages/lua.y"),
                tables: &lua::TABLES,
                lexer: &lua::LEXER,
                parse: |source, tokens, settings| parse(lua::Parser::new(source, tokens), settings),
            },
            Self {
                name: "Pascal",
                extension: ".pas",
                program: include_str!("../languages/words.pas"),
                grammar: include_str!("../languages/pascal.y"),
                tables: &pascal::TABLES,
                lexer: &pascal::LEXER,
                parse: |source, tokens, settings| parse(pascal::Parser::new(source, tokens), settings),
            },
        ]
    }

    pub fn words<'a>(&self, text: &'a str) -> Vec<(Terminal, &'a str)> {
        self.lexer.tokenize(text).iter().map(|token| (token.terminal, &text[token.span()])).collect()
    }

    pub fn terminals(&self, text: &str) -> Vec<Terminal> {
        self.lexer.tokenize(text).iter().map(|token| token.terminal).collect()
    }

    pub fn is_valid(&self, text: &str) -> bool {
        (self.parse)(Source::new(text, self.tables), self.lexer.tokenize(text), None).outcome
            == Outcome::Accepted
    }

    pub fn repair(&self, text: &str, settings: Settings) -> Repaired {
        let parsed = (self.parse)(Source::new(text, self.tables), self.lexer.tokenize(text), Some(settings));
        Repaired {
            terminals: parsed.tokens.iter().map(|it| it.terminal).collect(),
            errors: parsed.repairs.len(),
        }
    }

    /// The values of Yamane, Yamazaki and Abe.
    pub fn paper_settings(&self) -> Settings {
        let mut settings = self.tables.settings();
        settings.undo = 5;
        settings.check_max = 10;
        settings.misspelling_rate = 0.3;
        settings.max_edits = 1;
        settings.ties_by_cost = false;
        settings
    }
}
