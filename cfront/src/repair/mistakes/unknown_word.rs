//! A word in a declaration that another compiler or a missing macro would explain. Nothing is edited.

use super::Mistake;
use super::site::{At, Site};
use crate::base::diagnostic::kinds::mistakes::{UnknownWord, VendorExtension};
use crate::base::diagnostic::kinds::semantic::UnknownType;
use crate::base::spelling;
use crate::lex::TokenKind::{self, *};
use crate::sema::header_of;

/// Keywords of compilers for small machines, for DOS and for Windows, without leading underscores.
const VENDOR_WORDS: &[&str] = &[
    "bdata",
    "bit",
    "cdecl",
    "code",
    "critical",
    "data",
    "declspec",
    "eeprom",
    "far",
    "fastcall",
    "flash",
    "forceinline",
    "huge",
    "idata",
    "int16",
    "int32",
    "int64",
    "int8",
    "interrupt",
    "irq",
    "near",
    "no_init",
    "pascal",
    "pdata",
    "reentrant",
    "rom",
    "sbit",
    "sfr",
    "stdcall",
    "using",
    "xdata",
];

/// The last word of what an unknown word brings with it: its arguments, or a number.
fn last_of(site: &Site, at: At) -> At {
    match site.kind(at + 1) {
        LeftParen => site.closer(at + 1).unwrap_or(at),
        Number => at + 1,
        _ => at,
    }
}

/// Whether the declaration around the word has its type and its name without it.
fn is_surplus(site: &Site, at: At) -> bool {
    let next = last_of(site, at) + 1;
    let starts_declaration = at == site.statement_start(at)
        || site.is_specifier(at - 1)
        || matches!(site.kind(at - 1), LeftParen | Comma);
    let is_before_type = starts_declaration
        && (site.is_specifier(next) || site.is_name(next) && site.is_specifier(last_of(site, next) + 1));
    let follows_type =
        site.ends_type(at - 1) || site.kind(at - 1) == Star && site.is_specifier(site.statement_start(at));
    let is_before_name = follows_type
        && next == at + 1
        && matches!(site.kind(next), Identifier | Star)
        && site.same_line(at, next);
    let follows_declarator = matches!(site.kind(at - 1), RightParen | RightBracket | RightBrace | Identifier)
        && site.same_line(at - 1, at)
        && site.is_specifier(site.statement_start(at - 1))
        && !site.ends_type(at - 1)
        && matches!(site.kind(next), Semicolon | LeftBrace | Assign | Identifier);
    let is_last = at == site.statement_start(at) && site.kind(next) == End;
    is_before_type || is_before_name || follows_declarator || is_last
}

/// The words at and just before the error that are surplus, and that no declaration has declared.
fn suspects<'a>(site: &'a Site) -> impl Iterator<Item = At> + 'a {
    let called = site.opening_paren(site.at - 1).map(|open| open - 1);
    let near = [Some(site.at - 2), called, Some(site.at - 1), Some(site.at)].into_iter().flatten();
    near.filter(|&at| site.is_name(at) && is_surplus(site, at) && !site.is_declared(at))
}

/// Whether the name is later used as a variable is, so that the error is likelier a lost comma.
fn is_used(site: &Site, at: At) -> bool {
    let is_use = |pair: &[crate::lex::Token]| {
        let is_operator =
            !matches!(pair[1].kind, Identifier | Star | LeftParen | Semicolon | LeftBrace | Number)
                && !pair[1].kind.is_keyword();
        pair[0].symbol == site.symbol(at) && pair[0].location != site.span(at).start && is_operator
    };
    site.tokens_ahead().windows(2).any(is_use)
}

pub(super) fn vendor_extension(site: &Site) -> Option<Mistake> {
    let is_vendors = |at: At| VENDOR_WORDS.contains(&site.text(at).trim_matches('_'));
    let advice = |at: At| format!("to check the rest, define it with `-D{}=`", site.text(at));
    if matches!(site.text(site.at), "@" | "_at_")
        && site.is_specifier(site.statement_start(site.at))
        && site.kind(site.at + 1) == Number
    {
        let mistake = site
            .mistake(VendorExtension { word: site.text(site.at).into() }, site.span_of(site.at, site.at + 1));
        return Some(
            mistake.read_with([site.replace_leading(site.at, site.at + 1, "")]).about(site.symbol(site.at)),
        );
    }
    let (at, reading) = match suspects(site)
        .find(|&at| is_vendors(at) && (site.text(at).starts_with('_') || !is_used(site, at)))
    {
        Some(at) => (at, ""),
        None => {
            let is_type = |word: &str| {
                ["bit", "sbit", "sfr"].contains(&word) || word.starts_with("int") && word != "interrupt"
            };
            let at = site.at - 1;
            (
                Some(at).filter(|&at| {
                    site.is_name(at)
                        && is_vendors(at)
                        && is_type(site.text(at).trim_matches('_'))
                        && !site.is_declared(at)
                })?,
                "int",
            )
        }
    };
    let mistake =
        site.mistake(VendorExtension { word: site.text(at).into() }, site.span(at)).about(site.symbol(at));
    let last = if reading.is_empty() { last_of(site, at) } else { at };
    let mistake =
        if last == at { mistake.note(advice(at).replace("=`", &format!("={reading}`"))) } else { mistake };
    Some(mistake.read_with([super::change(site.span_of(at, last), reading)]))
}

/// `LIB_API int f(void);`. A word is taken for a macro if it is spelled as macros are, or if it recurs.
pub(super) fn undefined_macro(site: &Site) -> Option<Mistake> {
    let is_macro_like = |&at: &At| {
        let text = site.text(at);
        let is_capitals = text.len() > 2 && !text.contains(char::is_lowercase);
        let is_misspelled =
            TokenKind::KEYWORDS.iter().any(|(keyword, _)| spelling::slips(text, keyword).is_some());
        let recurs = || {
            site.tokens_ahead()
                .windows(2)
                .skip(1)
                .any(|pair| pair[0].symbol == site.symbol(at) && pair[1].kind.is_keyword())
        };
        let is_first = site.is_specifier(at + 1) && !site.is_in_braces();
        site.reported.contains(&site.symbol(at))
            || (is_capitals || text.starts_with("__")) && !is_misspelled
            || is_first && recurs()
    };
    let at = suspects(site).filter(is_macro_like).find(|&at| !is_used(site, at))?;
    let name = site.text(at);
    let last = last_of(site, at);
    let flag = if site.kind(last) == RightParen { format!("'-D{name}(...)='") } else { format!("-D{name}=") };
    let mistake = site.mistake(UnknownWord { name: site.symbol(at) }, site.span(at)).about(site.symbol(at));
    let advice = format!("if it is a macro, include the header that defines it, or pass `{flag}`");
    Some(mistake.note(advice).read_with([super::change(site.span_of(at, last), "")]))
}

/// `WORD n;` where the macro stands for `uint32_t`, and the header is not included. The search cannot take a
/// macro's body for a type, so it would edit the use.
pub(super) fn standard_type_in_macro(site: &Site) -> Option<Mistake> {
    let at = site.at - 1;
    let word = site.word(at).filter(|word| word.is_macro && word.positions.len() == 1)?;
    let token = site.workspace.parser.token(word.positions.start)?;
    let name = site.workspace.spelling(token);
    if !name.ends_with("_t") || site.is_type(at) {
        return None;
    }
    let header = header_of(name)?;
    let mistake = site.mistake(UnknownType { name: token.symbol }, site.span(at)).about(token.symbol);
    let mistake = mistake.sure(format!("add `#include <{header}>`"), [site.include(header)?]);
    Some(mistake.read_with([site.replace(at, "int")]))
}
