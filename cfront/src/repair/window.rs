//! The words that the author typed around a place, tied to the tokens that the parser sees.
//! Repairs are made of words, so that a macro's arguments can be edited and its body cannot.

use std::ops::Range;
use std::sync::Arc;

use super::word::Word;
use super::workspace::Workspace;
use crate::base::source::{Location, SourceMap, Span, indentation};
use crate::lex::{Lexer, Token, TokenKind};
use crate::parse::Parser;

/// The spans of the outermost macro calls, in order.
#[derive(Debug, Default)]
pub(super) struct Calls(Vec<Span>);

impl Calls {
    pub fn new(sources: &SourceMap) -> Calls {
        let mut spans: Vec<Span> = sources.calls_in_files().collect();
        spans.sort_by_key(|span| span.start);
        spans.dedup_by(|inner, outer| {
            let overlaps = inner.start < outer.end;
            outer.end = if overlaps { outer.end.max(inner.end) } else { outer.end };
            overlaps
        });
        Calls(spans)
    }

    /// The call that holds a location, and a stretch from there on for which the answer is the same.
    fn around(&self, location: Location) -> (Span, Option<Span>) {
        let (before, after) = self.0.split_at(self.0.partition_point(|span| span.start <= location));
        let call = before.last().copied().filter(|span| location < span.end);
        (call.unwrap_or(Span::new(location, after.first().map_or(location, |next| next.start))), call)
    }
}

/// Finds the calls that hold tokens. Neighbours mostly come from one expansion, or lie between the
/// same two calls, so it keeps its last answer.
struct CallFinder<'a> {
    calls: &'a Calls,
    stretch: Span,
    call: Option<Span>,
}

impl CallFinder<'_> {
    fn at(&mut self, position: u32, workspace: &Workspace) -> Option<Span> {
        let location = workspace.parser.token(position)?.location;
        let sources = workspace.sources();
        if !(self.stretch.start..self.stretch.end).contains(&location) {
            let (stretch, call) = self.calls.around(sources.in_file(location));
            self.stretch = sources.extent_of_expansion(location).unwrap_or(stretch);
            self.call = call;
        }
        self.call
    }
}

/// Adds the word for a token whose location is in a file.
fn push_word(
    words: &mut Vec<Word>,
    mut token: Token,
    positions: Range<u32>,
    (in_call, is_after_floor): (bool, bool),
    workspace: &mut Workspace,
) {
    token.symbol = workspace.compilation.names.canonical(token.symbol);
    let sources = workspace.sources();
    let before = words.last();
    let id = before.map(|before| before.file).filter(|&id| sources.file(id).holds(token.location));
    let id = id.unwrap_or_else(|| sources.file_id(token.location));
    let file = sources.file(id);
    let text = file.text.as_str().as_bytes();
    let offset = token.location.since(file.start);
    let follows = |before: &&Word| {
        let between = text.get(before.token.location.since(file.start)..offset).unwrap_or_default();
        before.file == id && !between.contains(&b'\n')
    };
    let (line, indent) = match before.filter(follows) {
        Some(before) => (before.line, before.indent),
        None => (
            before.map_or(0, |before| before.line + 1),
            indentation(&text[file.text.line_around(offset, 400).start..]),
        ),
    };
    let is_open = is_after_floor && !file.is_system_at(token.location);
    let is_macro = workspace.directives.reexpander.is_macro(token.symbol);
    words.push(Word { token, positions, terminal: None, in_call, is_macro, is_open, file: id, line, indent });
}

#[derive(Debug)]
pub(super) struct Window {
    pub words: Vec<Word>,
    pub positions: Range<u32>,
}

impl Window {
    /// The words of `positions`, widened to whole macro calls. No call before `floor` can be edited,
    /// because a repair may have left its text behind; nor can other words there, unless `reaches_back`.
    pub fn new(
        positions: Range<u32>,
        calls: &Calls,
        floor: u32,
        reaches_back: bool,
        workspace: &mut Workspace,
    ) -> Window {
        let mut calls = CallFinder { calls, stretch: Span::default(), call: None };
        let mut start = positions.start;
        while start > 0
            && calls.at(start, workspace).is_some_and(|call| calls.at(start - 1, workspace) == Some(call))
        {
            start -= 1;
        }

        let mut words = Vec::with_capacity(positions.len() * 5 / 4);
        let mut position = start;
        while position < positions.end
            && let Some(mut token) = workspace.parser.token(position)
        {
            let first = position;
            position += 1;
            let Some(call) = calls.at(first, workspace) else {
                if workspace.is_broken_call(&token) {
                    token.kind = TokenKind::Identifier;
                }
                token.location = workspace.sources().in_file(token.location);
                push_word(
                    &mut words,
                    token,
                    first..position,
                    (false, first >= floor || reaches_back),
                    workspace,
                );
                continue;
            };
            while calls.at(position, workspace) == Some(call) {
                position += 1;
            }
            let file = workspace.sources().file_at(call.start);
            let rules = workspace.compilation.rules();
            let whole = Arc::clone(&file.text);
            let range = call.start.since(file.start)..call.end.since(file.start);
            let text = &whole.as_str()[range];
            let name = words.len();
            for (index, lexeme) in Lexer::all(text, rules).enumerate() {
                let token = lexeme.known_token(text, rules, call.start, &mut workspace.compilation.names);
                let positions = if index == 0 { first } else { position }..position;
                push_word(
                    &mut words,
                    workspace.compilation.keywords.convert(token),
                    positions,
                    (index > 0, first >= floor),
                    workspace,
                );
            }
            // With a directive among its arguments, a call cannot be expanded again from its words.
            if words[name..].iter().any(|word| word.kind() == TokenKind::Hash) {
                words[name..].iter_mut().for_each(|word| word.is_open = false);
            }
        }
        Window { words, positions: start..position }
    }

    /// The parser's position before `words[index]`, which must not be inside a call.
    pub fn position(&self, index: usize) -> u32 {
        self.words.get(index).map_or(self.positions.end, |word| word.positions.start)
    }

    /// The word behind the token at `position`. If a macro's body spelled that token, it is the word
    /// after the last argument that came before, or else the macro's name.
    pub fn word_at(&self, position: u32, parser: &Parser) -> usize {
        let first = self.words.partition_point(|word| word.positions.end <= position);
        let call = &self.words[first..self.call_end(first)];
        let start = call.first().map_or(position, |name| name.positions.start);
        let spelled = (start..=position).rev().take(32).find_map(|at| {
            let location = parser.token(at)?.location;
            call.iter()
                .position(|word| word.token.location == location)
                .map(|index| index + usize::from(at < position))
        });
        first + spelled.unwrap_or(0)
    }

    /// The index after `words[index]` and the rest of its call.
    pub fn call_end(&self, index: usize) -> usize {
        (index + 1..self.words.len()).find(|&at| !self.words[at].in_call).unwrap_or(self.words.len())
    }
}
