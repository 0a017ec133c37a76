//! Proposes what an unknown name may have been: another name (Miyamoto, 2.4), a variable that lacks
//! its declaration, or a standard name that lacks its header.

use rustc_hash::FxHashMap;

use super::Parser;
use super::features::is_type_keyword;
use super::step::{Action, Proposal, Words, new_token};
use super::window::Word;
use crate::diagnostic::{Change, Remedy};
use crate::lex::TokenKind::*;
use crate::lex::{Symbol, Token, TokenKind};
use crate::preprocess::Preprocessor;
use crate::sema::header_of;
use crate::source::Span;
use crate::spelling;

/// How many names that are spelled alike, and how many that merely stand near, are tried.
const MOST_ALIKE: usize = 12;
const MOST_NEAR: usize = 16;

/// The `#include` for a standard name, after the file's last one before it.
pub(super) fn inclusion(name: Token, preprocessor: &Preprocessor) -> Option<Remedy> {
    let (header, sources) = (header_of(name.spelling(&preprocessor.names))?, &preprocessor.sources);
    let at = sources.in_file(name.location);
    let file = sources.file_at(at);
    if file.is_system_at(at)
        || preprocessor.inclusions.iter().any(|inclusion| {
            inclusion.name == header && !sources.is_system(inclusion.span.start) && inclusion.span.start < at
        })
    {
        return None;
    }
    // The first `#include` is the one least likely to be under a condition.
    let first = preprocessor
        .inclusions
        .iter()
        .map(|inclusion| inclusion.span.start)
        .find(|start| (file.start..at).contains(start));
    let offset = first.map_or(0, |start| file.text.line_around(start.since(file.start), usize::MAX).start);
    let line = format!("#include <{header}>");
    Some(Remedy::new(
        format!("add `{line}`"),
        Span::point(file.start.plus(offset)),
        line + file.text.line_end(),
    ))
}

fn follows_member_operator(words: &[Word], index: usize) -> bool {
    index > 0 && matches!(words[index - 1].kind(), Dot | Arrow)
}

/// Other names for the unknown `words[index]` and its later uses.
pub(super) fn renamings(words: &[Word], index: usize, parser: &Parser) -> Vec<Proposal> {
    let (unknown, preprocessor) = (words[index].token.symbol, &parser.actions().preprocessor);
    let (names, is_member) = (&preprocessor.names, follows_member_operator(words, index));
    let is_peer = |at: &usize| words[*at].is_name() && follows_member_operator(words, *at) == is_member;
    let uses: Vec<usize> = (index..words.len())
        .filter(|at| is_peer(at) && words[*at].token.symbol == unknown && words[*at].is_editable())
        .collect();
    let Some(&last) = uses.last() else { return Vec::new() };

    // For each name of the declaration: how often it is used, and how near it comes.
    let mut peers: FxHashMap<Symbol, (usize, usize)> = FxHashMap::default();
    for at in (0..words.len()).filter(is_peer) {
        let peer = peers.entry(words[at].token.symbol).or_insert((0, usize::MAX));
        *peer = (peer.0 + 1, peer.1.min(at.abs_diff(index)));
    }
    let typed = names.resolve(unknown);
    let is_name = |text: &str| {
        text.starts_with(|first: char| first.is_alphabetic() || first == '_') && !text.ends_with(['"', '\''])
    };
    let slips = |symbol: Symbol| {
        Some(names.resolve(symbol)).filter(|text| is_name(text)).and_then(|text| spelling::slips(typed, text))
    };
    let mut alike: Vec<_> = (1..names.len())
        .map(Symbol::from_index)
        .filter_map(|symbol| Some((!peers.contains_key(&symbol), slips(symbol)?, symbol)))
        .collect();
    alike.sort();
    let mut near: Vec<_> =
        peers.iter().map(|(&symbol, peer)| (peer.1, symbol)).filter(|peer| slips(peer.1).is_none()).collect();
    // A word that means something was not typed for a wholly different one, but `j` may be for `n`.
    let is_letter = typed.len() <= 2 && !is_member;
    near.retain(|&(_, other)| {
        is_letter || typed.starts_with(names.resolve(other)) || names.resolve(other).starts_with(typed)
    });
    near.sort();

    let others = alike
        .iter()
        .map(|found| found.2)
        .take(MOST_ALIKE)
        .chain(near.iter().map(|found| found.1).take(MOST_NEAR));
    let proposal = |other: Symbol| {
        let meant = names.resolve(other);
        let mut new = Words::from(&words[index..=last]);
        for &at in &uses {
            new[at - index] = words[at].made(new_token(Identifier, other), words[at].token.span(), parser);
        }
        let changes =
            uses.iter().map(|&at| Change { span: words[at].token.span(), text: meant.into() }).collect();
        let remedy = Some(Remedy { description: format!("replace `{typed}` with `{meant}`"), changes });
        let (count, distance) = peers.get(&other).copied().unwrap_or((0, words.len()));
        let likeness = match slips(other) {
            _ if typed.eq_ignore_ascii_case(meant) => "other-case",
            Some(1) if typed.len().min(meant.len()) > 2 => "one-slip",
            Some(1) => "one-slip-in-short",
            Some(_) => "more-slips",
            None if typed.starts_with(meant) || meant.starts_with(typed) => "same-start",
            None if typed.len() == 1 && meant.len() == 1 => "other-letter",
            None => "unlike",
        };
        // The same neighbours elsewhere, as in `a[i]`, show that the name suits this place.
        let neighbour =
            |at: Option<usize>| at.and_then(|at| words.get(at)).map(|word| (word.kind(), word.token.symbol));
        let shares = |step: isize| {
            let wanted = neighbour(index.checked_add_signed(step));
            (0..words.len())
                .any(|at| words[at].token.symbol == other && neighbour(at.checked_add_signed(step)) == wanted)
        };
        // If the other name is only declared, the slip may be in that declaration.
        let declared =
            (0..index).find(|&at| count == 1 && words[at].token.symbol == other && words[at].is_editable());
        let at_declaration = declared.map(|at| {
            let remedy =
                Some(Remedy::new(format!("replace `{meant}` with `{typed}`"), words[at].token.span(), typed));
            let proposal = Proposal::replacement(
                Action::Rename,
                words,
                at..at + 1,
                new_token(Identifier, unknown),
                parser,
            );
            Proposal { remedy, ..proposal }
                .with(likeness, 1.0)
                .with("declaration", 1.0)
                .with("declaration-log-uses", (uses.len() as f32).ln())
        });
        let is_keyword = new[0].kind().is_keyword();
        let at_uses = Proposal { remedy, ..Proposal::new(Action::Rename, index..last + 1, new) }
            .with(likeness, 1.0)
            .with("keyword", is_keyword.into())
            .with("from-elsewhere", f32::from(count == 0 && !is_keyword))
            .with("otherwise-unused", f32::from(count == 1))
            .with("log-distance", if count == 0 { 0.0 } else { (distance as f32).ln() })
            .with("beside-itself", f32::from(distance <= 2))
            .with("same-left", shares(-1).into())
            .with("same-right", shares(1).into())
            .with("same-second-left", shares(-2).into())
            .with("log-uses", (uses.len() as f32).ln());
        at_declaration.into_iter().chain([at_uses])
    };
    others.filter(|&other| other != unknown).flat_map(proposal).collect()
}

/// Declarations for the unknown variable `words[index]`, if the code gives it a value there.
pub(super) fn declarations(words: &[Word], index: usize, parser: &Parser) -> Vec<Proposal> {
    let name = &words[index];
    let kind = |at: Option<usize>| at.and_then(|at| words.get(at)).map(Word::kind);
    let (left, right) = (kind(index.checked_sub(1)), kind(Some(index + 1)));
    if right != Some(Assign) && left != Some(Ampersand) {
        return Vec::new();
    }
    let spelling = name.token.spelling(&parser.actions().preprocessor.names);
    let starts_loop = left == Some(LeftParen) && kind(index.checked_sub(2)) == Some(For);
    let starts_statement =
        |at: usize| matches!(kind(at.checked_sub(1)), Some(Semicolon | LeftBrace | RightBrace));
    let uses = words.iter().filter(|word| word.token.symbol == name.token.symbol).count();
    let mut all = Vec::new();
    let mut add = |proposal: Option<Proposal>, form: &'static str, ty: TokenKind| {
        let traits = |proposal: Proposal| {
            proposal.with(form, 1.0).with(ty.spelling(), 1.0).with("counter", starts_loop.into())
        };
        all.extend(proposal.map(|proposal| traits(proposal).with("log-uses", (uses as f32).ln())));
    };

    if right == Some(Assign) && (starts_loop || starts_statement(index)) {
        let local =
            |ty: &TokenKind| *ty == Int || !starts_loop && words.iter().any(|word| word.kind() == *ty);
        for ty in [Int, Float, Double, Char].into_iter().filter(local) {
            let remedy = Remedy::new(
                format!("declare `{spelling}` as `{}`", ty.spelling()),
                Span::point(name.token.location),
                format!("{} ", ty.spelling()),
            );
            let insertion = Proposal::insertion(words, index, new_token(ty, Symbol::NONE), parser);
            add(
                insertion.map(|insertion| Proposal {
                    action: Action::Declare,
                    remedy: Some(remedy),
                    ..insertion
                }),
                "in-place",
                ty,
            );
        }
    }
    let earlier = (0..index).rev().filter(|&at| is_type_keyword(words[at].kind()) && starts_statement(at));
    for (rank, start) in earlier.take(6).enumerate() {
        let Some(end) = (start..index).find(|&at| words[at].kind() == Semicolon && words[at].is_editable())
        else {
            continue;
        };
        let (at, ty) = (Span::point(words[end - 1].token.end()), words[start].kind());
        let is_spaced = !words[start..=end]
            .windows(2)
            .any(|pair| pair[0].kind() == Comma && pair[0].token.end() == pair[1].token.location);
        let text = format!(",{}{spelling}", if is_spaced { " " } else { "" });
        let remedy = Some(Remedy::new(
            format!("declare `{spelling}` beside the other `{}` variables", ty.spelling()),
            at,
            text,
        ));
        let new = [new_token(Comma, Symbol::NONE), new_token(Identifier, name.token.symbol)]
            .map(|token| words[end].made(token, at, parser));
        let proposal = Proposal { remedy, ..Proposal::new(Action::Declare, end..end, Words::from_iter(new)) };
        let has_list = words[start..end].iter().any(|word| word.kind() == Comma);
        add(
            Some(proposal.with("declarations-between", rank as f32).with("to-a-list", has_list.into())),
            "beside-others",
            ty,
        );
    }
    all
}
