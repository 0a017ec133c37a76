//! Text that is meant as a comment: with a wrong opening, with none, or after a nested comment's end.

use super::site::{At, Site};
use super::{Mistake, Reading, change};
use crate::base::diagnostic::kinds::mistakes::{LostCommentOpening, NestedComment, Prose};
use crate::base::diagnostic::kinds::syntax::CommentOpener;
use crate::base::source::Span;
use crate::lex::TokenKind::*;

/// The bytes on each side of an error in which the ends of a comment are looked for.
const REACH: usize = 4_000;

/// Whether a text has two plain words in a row, and nothing that marks a statement.
fn is_prose(text: &str) -> bool {
    let is_plain = |word: &str| {
        word.trim_end_matches([',', '.', ':', '!', '?'])
            .chars()
            .all(|next| next.is_alphabetic() || next == '\'')
    };
    let words: Vec<&str> = text.split_whitespace().collect();
    !text.contains([';', '{', '}', '='])
        && words.windows(2).any(|pair| is_plain(pair[0]) && is_plain(pair[1]))
}

/// From a word to the end of its line.
fn rest_of_line(site: &Site, at: At) -> Span {
    let start = site.span(at).start;
    let file = site.file_at(site.span(at).start);
    Span::new(start, file.start.plus(file.text.line_around(start.since(file.start), REACH).end))
}

/// `# text`, `/ text`, `\\ text` and `-- text`.
pub(super) fn wrong_opening(site: &Site) -> Option<Mistake> {
    let start = site.statement_start(site.at);
    let line = rest_of_line(
        site,
        Some(start).filter(|&start| site.same_line(start, site.at) && !site.is_macro(start))?,
    );
    let text = site.source(line);
    let opening = ["#", "/", "\\\\", "--"].into_iter().find(|opening| text.starts_with(opening))?;
    if text.contains("*/")
        || !is_prose(&text[opening.len()..])
        || site.workspace.compilation.rules().strict_c90
    {
        return None;
    }
    let span = Span::new(line.start, line.start.plus(opening.len()));
    let mistake = site.mistake(CommentOpener { found: format!("`{opening}`") }, span);
    Some(
        mistake
            .sure("write `//` to start a comment", [change(span, "//")])
            .read(Reading::Without(vec![line])),
    )
}

/// A line of words where a statement should start.
pub(super) fn prose(site: &Site) -> Option<Mistake> {
    let start = site.statement_start(site.at);
    let is_word = |at: At| site.is_name(at) && site.same_line(start, at) && !site.is_declared(at);
    let line = rest_of_line(site, Some(start).filter(|&start| site.at <= start + 2 && is_word(start))?);
    let text = site.source(line);
    let words = site
        .line(start)
        .filter(|&at| at >= start && (site.kind(at) == Identifier || site.kind(at).is_keyword()));
    if words.count() < 3
        || !is_prose(text)
        || text.contains(['(', '[', '*'])
        || site.line(start).any(|at| site.is_type(at) && at <= start + 1)
    {
        return None;
    }
    let mistake = site.mistake(Prose, line).guess("make it a comment", [site.before(start, "// ")]);
    Some(mistake.read(Reading::Without(vec![line])))
}

/// A `*/` that ends no comment.
pub(super) fn unopened(site: &Site) -> Option<Mistake> {
    let is_closing = |&at: &At| site.kind(at) == Star && site.kind(at + 1) == Slash && site.is_tight(at + 1);
    let (file, offset) = site.place()?;
    let text = file.text.as_str();
    // The quotes in prose may hide the `*/` from the lexer, so it is looked for in the text.
    let from = offset.min(site.span(site.at - 1).end.since(file.start).saturating_sub(1));
    let ahead = text.get(from..file.text.line_around(offset + REACH, 0).start)?;
    let end = from
        + ahead.find("*/").filter(|&end| !ahead[..end].contains("/*") && !ahead[..end].contains("//"))?
        + 2;
    let location = |offset: usize| file.start.plus(offset);
    let is_seen =
        site.onward(site.at - 1).filter(is_closing).any(|at| site.span(at + 1).end == location(end));

    let first = site.statement_start(site.at);
    let start = site
        .span(Some(first).filter(|&first| {
            site.word(first).is_some_and(|word| word.is_editable() && file.holds(word.token.location))
        })?)
        .start;
    let span = Span::new(start, location(end));
    let content = text.get(start.since(file.start)..end - 2)?;
    if content.is_empty() && is_seen {
        return nested(site, span);
    }
    let is_starred = content.lines().all(|line| line.trim_start().starts_with('*') || line.trim().is_empty());
    if !(is_starred || is_seen && !content.contains([';', '{', '}'])) {
        return None;
    }
    let line_start = Span::point(location(file.text.line_around(start.since(file.start), REACH).start));
    let opening = match content.strip_prefix('/').map(str::trim_start) {
        Some(rest) if rest.starts_with('*') => {
            change(Span::new(start, start.plus(content.len() - rest.len())), "/")
        }
        Some(_) => change(Span::point(start.plus(1)), "*"),
        None if is_starred && content.contains('\n') && site.starts_line(first) => {
            let blanks = site.source(Span::new(line_start.start, start));
            change(
                line_start,
                format!("{}/*{}", blanks.strip_suffix(' ').unwrap_or(blanks), file.text.line_end()),
            )
        }
        None if is_starred => change(Span::point(start), "/"),
        None => change(Span::point(start), "/* "),
    };
    let mistake = site
        .mistake(LostCommentOpening, site.span(first))
        .related(Span::new(location(end - 2), span.end), "it ends here");
    let is_sure = is_prose(content) && (is_starred || content.starts_with('/'));
    Some(mistake.sure_if(is_sure, "open the comment with `/*`", [opening]).read(Reading::Without(vec![span])))
}

/// The `*/` at `closing` was meant to end a comment that holds another.
fn nested(site: &Site, closing: Span) -> Option<Mistake> {
    let file = site.file_at(closing.start);
    let text = file.text.as_str();
    let end = closing.start.since(file.start);
    let from = file.text.line_around(end.saturating_sub(REACH), 0).start;
    let openings: Vec<usize> = text[from..end].match_indices("/*").map(|(at, _)| from + at).collect();
    let pair =
        openings.windows(2).rfind(|pair| !text[pair[0] + 2..pair[1].max(pair[0] + 2)].contains("*/"))?;
    let opening = Span::new(file.start.plus(pair[0]), file.start.plus(pair[0] + 2));
    let mistake = site.mistake(NestedComment, opening).related(closing, "so this `*/` ends nothing");
    let is_alone =
        |span: Span| text[file.text.line_around(span.start.since(file.start), REACH)].trim().len() == 2;
    let mistake = if is_alone(opening) && is_alone(closing) {
        mistake
            .guess("switch the code off with `#if 0`", [change(opening, "#if 0"), change(closing, "#endif")])
    } else {
        mistake.note("switch the code off with `#if 0` and `#endif`")
    };
    Some(mistake.read(Reading::Without(vec![closing])))
}
