//! The dialogue's other mode, in which the user moves over the tokens and edits them.

use std::ops::Range;

use cfront::Error;
use cfront::unstable::{Edit, tokens, would_join};

use super::{Dialogue, excerpt, moved};

const HELP: &str = "  b [TOKEN]  go back by one token, or to that token
  f [TOKEN]  go forward by one token, or to that token
  i TEXT     insert before this token
  r TEXT     replace this token
  d          delete this token
  q          stop editing, and check the file again
";

/// The tokens of a text, and a cursor on one of them.
struct Cursor<'a> {
    text: &'a str,
    /// The last is an empty one, after which nothing stands.
    tokens: Vec<Range<usize>>,
    index: usize,
}

impl<'a> Cursor<'a> {
    /// On the token at `offset`, or the next one.
    fn new(text: &'a str, offset: usize) -> Cursor<'a> {
        let mut tokens: Vec<_> = tokens(text).map(|(range, _)| range).collect();
        let index = tokens.partition_point(|token| token.end <= offset);
        let end = text.trim_end().len();
        tokens.push(end..end);
        Cursor { text, tokens, index }
    }

    fn range(&self) -> Range<usize> {
        self.tokens[self.index].clone()
    }

    fn spelling(&self, index: usize) -> &'a str {
        &self.text[self.tokens[index].clone()]
    }

    /// The start of the first of these tokens that is spelled `wanted`, or of the very first.
    fn seek(&self, mut indices: impl Iterator<Item = usize>, wanted: &str) -> Option<usize> {
        indices
            .find(|&index| wanted.is_empty() || self.spelling(index) == wanted)
            .map(|index| self.tokens[index].start)
    }

    /// An edit, with the spaces that keep its text from running into its neighbours.
    fn edit(&self, range: Range<usize>, text: &str) -> Edit {
        let spelled = |token: Option<&Range<usize>>| token.map_or("", |token| &self.text[token.clone()]);
        let left = spelled(self.tokens.iter().find(|token| token.end == range.start));
        let right = spelled(self.tokens.iter().find(|token| token.start == range.end));
        let space =
            |left: &str, right| if !left.ends_with(' ') && would_join(left, right) { " " } else { "" };
        let text = match text {
            "" => space(left, right).to_string(),
            _ => [space(left, text), text, space(text, right)].concat(),
        };
        Edit { range, text }
    }

    /// Punctuation that closes something joins the token before, even one on an earlier line.
    fn insertion(&self, text: &str) -> Edit {
        let start = self.range().start;
        let before = self.index.checked_sub(1).map(|index| self.tokens[index].end);
        let is_in_code =
            |&end: &usize| !self.text[..end].lines().last().unwrap_or_default().trim_start().starts_with('#');
        match before.filter(is_in_code) {
            Some(end) if text.starts_with([';', ',', ')', ']']) => self.edit(end..end, text),
            _ if self.range().is_empty() => self.edit(start..start, &format!(" {text}")),
            _ if self.text[..start].ends_with(char::is_whitespace) && !text.ends_with(['(', '[']) => {
                self.edit(start..start, &format!("{text} "))
            }
            _ => self.edit(start..start, text),
        }
    }

    /// A token with a space on each side takes one of them along.
    fn deletion(&self) -> Edit {
        let Range { start, end } = self.range();
        let is_spaced =
            self.text[..start].ends_with(char::is_whitespace) && self.text[end..].starts_with(' ');
        self.edit(start..end + usize::from(is_spaced), "")
    }
}

impl Dialogue<'_, '_> {
    /// Obeys editing commands, starting on the token at `offset`.
    pub(super) fn edit_tokens(&mut self, mut offset: usize) -> Result<(), Error> {
        loop {
            let text = self.text.clone();
            let cursor = Cursor::new(text.as_str(), offset);
            self.console.err(&excerpt::marked(&text, cursor.range()));
            let Some(line) = self.prompt("b back, f forward, i insert, r replace, d delete, q done? ") else {
                return Ok(());
            };
            let (command, rest) = line.split_once(char::is_whitespace).unwrap_or((&line, ""));
            let rest = rest.trim_start();
            let token = cursor.spelling(cursor.index);
            let (edit, description) = match (command.to_lowercase().as_str(), rest) {
                (direction @ ("b" | "f"), _) => {
                    let found = match direction {
                        "b" => cursor.seek((0..cursor.index).rev(), rest),
                        _ => cursor.seek(cursor.index + 1..cursor.tokens.len(), rest),
                    };
                    match found {
                        Some(start) => offset = start,
                        None => self.console.say("there is no such token that way"),
                    }
                    continue;
                }
                ("q", "") => return Ok(()),
                ("i", _) if !rest.is_empty() => (cursor.insertion(rest), format!("insert `{rest}`")),
                ("r" | "d", _) if token.is_empty() => {
                    self.console.say("this is the end of the file");
                    continue;
                }
                ("r", _) if !rest.is_empty() => {
                    (cursor.edit(cursor.range(), rest), format!("replace `{token}` with `{rest}`"))
                }
                ("d", "") => (cursor.deletion(), format!("remove `{token}`")),
                _ => {
                    self.console.err(HELP);
                    continue;
                }
            };
            let edits = [edit];
            if self.change(&edits, &description)? {
                offset = moved(cursor.range().start, &edits);
            }
        }
    }
}
