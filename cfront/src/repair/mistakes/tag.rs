//! A tag without its `struct`, `union` or `enum`, and a typedef name inside its own definition.

use super::site::{At, Site, is_tag_keyword};
use super::{Mistake, Proof};
use crate::base::diagnostic::kinds::mistakes::{LostTagKeyword, TypedefTooLate};
use crate::base::diagnostic::kinds::semantic::{Undeclared, UnknownType};
use crate::lex::TokenKind::*;

/// Whether a name stands where only a type can: before a declarator, in a cast, or after `sizeof`.
fn stands_as_type(site: &Site, at: At) -> bool {
    let (before, after) = (site.kind(at - 1), site.kind(at + 1));
    let is_taken = site.ends_type(at - 1) || is_tag_keyword(before) || matches!(before, Dot | Arrow | Star);
    let is_whole = matches!(before, LeftParen | Comma) && matches!(after, RightParen | Comma);
    site.is_name(at) && !is_taken && (matches!(after, Identifier | Star | Const) || is_whole)
}

/// The names that may be the cause: for a syntax error, those just before it.
fn suspects<'a>(site: &'a Site) -> impl Iterator<Item = At> + 'a {
    let reach = match site.report {
        None => 5,
        Some(_) => usize::from(site.is::<Undeclared>() || site.is::<UnknownType>()),
    };
    site.backward(site.at + 1).take(reach).filter(|&at| stands_as_type(site, at))
}

pub(super) fn lost_keyword(site: &Site) -> Option<Mistake> {
    let tag = |at: At| Some((at, site.tag_keyword(site.symbol(at))?.spelling()));
    let (at, keyword) =
        suspects(site).filter_map(tag).find(|&(at, _)| site.report.is_some() || !site.is_declared(at))?;
    // The checker reports a name once, so one fix serves for its whole declaration.
    let name = site.symbol(at);
    let places =
        if site.report.is_some() { 0..site.words.len() as At } else { site.statement_start(at)..at + 1 };
    let places: Vec<At> =
        places.filter(|&other| site.symbol(other) == name && stands_as_type(site, other)).collect();
    let mistake = site.mistake(LostTagKeyword { name, keyword: keyword.into() }, site.span(*places.first()?));
    let changes = places.iter().map(|&place| site.before(place, format!("{keyword} ")));
    // A header that is missing may have had `typedef struct node node;`.
    Some(mistake.sure(format!("insert `{keyword}`"), changes).proof(Proof::Alone))
}

/// `typedef struct node { Node *next; } Node;`
pub(super) fn typedef_too_late(site: &Site) -> Option<Mistake> {
    let at = suspects(site).next()?;
    let open = site.opener(at).filter(|&open| site.kind(open) == LeftBrace)?;
    let close = site.closer(open)?;
    let has_tag = site.kind(open - 1) == Identifier;
    let keyword = open - 1 - At::from(has_tag);
    if site.symbol(close + 1) != site.symbol(at)
        || site.kind(keyword - 1) != Typedef
        || !is_tag_keyword(site.kind(keyword))
    {
        return None;
    }
    let tag = site.text(if has_tag { open - 1 } else { at });
    let spelled = format!("{} {tag}", site.text(keyword));
    let uses =
        (at..close).filter(|&other| site.symbol(other) == site.symbol(at) && stands_as_type(site, other));
    let naming = (!has_tag).then(|| site.after(keyword, format!(" {tag}")));
    let changes = naming.into_iter().chain(uses.map(|other| site.replace(other, &spelled)));
    let mistake = site.mistake(TypedefTooLate { name: site.symbol(at) }, site.span(at));
    Some(
        mistake
            .related(site.span(close + 1), "it is declared here")
            .sure(format!("write `{spelled}`"), changes),
    )
}
