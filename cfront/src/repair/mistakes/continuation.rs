//! A line of a long macro that has lost its `\`, so that the rest of the macro is read as code.

use super::site::Site;
use super::{Mistake, Reading, change};
use crate::base::diagnostic::kinds::mistakes::LostContinuation;
use crate::base::source::Span;
use crate::lex::{Lexer, Rules};
use crate::repair::word::nesting;

/// The lines of a macro that are looked at on each side of the error.
const REACH: usize = 60;

pub(super) fn lost_backslash(site: &Site) -> Option<Mistake> {
    let (file, offset) = site.place()?;
    let text = file.text.as_str();
    let is_code = |line: &&str| !line.trim().is_empty();
    let above = text[..file.text.line_around(offset, 400).end].rsplit('\n').take(REACH).take_while(is_code);
    let directive = above.into_iter().find(|line| line.trim_start().starts_with('#'))?;
    let name = directive.trim_start()[1..].trim_start().strip_prefix("define")?.trim_start();
    let name = name.split(|character: char| !character.is_alphanumeric() && character != '_').next()?;

    // The macro goes on while its brackets are open, or while its next line still ends in `\`.
    let start = directive.as_ptr().addr() - text.as_ptr().addr();
    let lines: Vec<&str> = text[start..].split('\n').take(2 * REACH).take_while(is_code).collect();
    let mut depth = 0;
    let mut end = start;
    let mut lost = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let content = line.trim_end();
        depth += Lexer::all(content, Rules::default()).map(|lexeme| nesting(lexeme.kind)).sum::<i32>();
        let next = lines.get(index + 1).map(|next| next.trim()).filter(|next| !next.starts_with('#'));
        let goes_on = next.is_some_and(|next| depth > 0 || content.ends_with('\\') || next.ends_with('\\'));
        if !goes_on {
            end += content.len();
            break;
        }
        if !content.ends_with('\\') {
            // A word in the first column starts a declaration, and the macro rather lacks a bracket.
            if lines[index + 1].starts_with(char::is_alphabetic)
                && !lines[index + 1].trim_end().ends_with('\\')
                && index == 0
            {
                return None;
            }
            lost.push((end + content.len(), content.contains("//")));
        }
        end += line.len() + 1;
    }
    let &(first, _) = lost.first().filter(|(first, _)| depth == 0 && (*first..=end).contains(&offset))?;
    let point = |offset: usize| Span::point(file.start.plus(offset));
    let is_sure = lost.iter().all(|&(_, has_comment)| !has_comment);
    let mistake = site.mistake(LostContinuation { name: name.into() }, point(first));
    // Each use of the macro now has brackets that do not match, so what follows cannot be read.
    Some(
        mistake
            .sure_if(is_sure, "insert `\\`", lost.iter().map(|&(at, _)| change(point(at), " \\")))
            .read(Reading::None),
    )
}
