//! An edit that has been thought of, and the ways to make one.

use std::ops::Range;

use smallvec::smallvec;

use crate::base::diagnostic::{Change, Suggestion};
use crate::base::source::{Edit, Span};
use crate::lex::{Flags, Lexer, Symbol, Token, TokenKind};
use crate::repair::candidate::Action;
use crate::repair::rank::Evidence;
use crate::repair::word::{Word, Words};
use crate::repair::workspace::Workspace;

/// An edit that has been thought of, but not yet checked or priced.
#[derive(Clone, Debug)]
pub(in crate::repair) struct Proposal {
    pub action: Action,
    /// The words that it replaces, and what takes their place.
    pub range: Range<usize>,
    pub words: Words,
    /// The change of text, if it is not simply that of the words.
    pub suggestion: Option<Suggestion>,
    /// What its maker knows of it, as further features.
    pub evidence: Vec<(Evidence, f32)>,
    /// A cost for what is known beforehand, and is not left to fitting.
    pub bias: f32,
}

/// A token that a repair makes.
pub(in crate::repair) fn new_token(kind: TokenKind, symbol: Symbol) -> Token {
    let mut token = Token::new(kind, symbol, Default::default());
    token.flags = Flags::REPAIRED;
    token.flags.set(
        Flags::PLACEHOLDER,
        kind == TokenKind::MadeUpType || symbol == Symbol::NONE && kind.spelling().is_empty(),
    );
    token
}

/// Whether a token that is put between two words belongs with the second.
pub(in crate::repair) fn leads(kind: TokenKind) -> bool {
    use TokenKind::*;
    kind.is_keyword() || matches!(kind, LeftParen | Ampersand | Identifier | MadeUpType | Number)
}

impl Proposal {
    pub fn new(action: Action, range: Range<usize>, words: Words) -> Proposal {
        Proposal { action, range, words, suggestion: None, evidence: Vec::new(), bias: 0.0 }
    }

    /// Puts a token before `words[index]`, if the user's text is there.
    pub fn insertion(words: &[Word], index: usize, token: Token, workspace: &Workspace) -> Option<Proposal> {
        let after = index
            .checked_sub(1)
            .map(|left| &words[left])
            .filter(|left| left.is_open)
            .map(|left| (left, left.token.end()));
        let before =
            words.get(index).filter(|right| right.is_open).map(|right| (right, right.token.location));
        let (beside, at) = if leads(token.kind) { before.or(after) } else { after.or(before) }?;
        Some(Proposal::new(
            Action::Insert,
            index..index,
            smallvec![beside.made(token, Span::point(at), workspace)],
        ))
    }

    /// Puts one token in the place of some words.
    pub fn replacement(
        action: Action,
        words: &[Word],
        range: Range<usize>,
        token: Token,
        workspace: &Workspace,
    ) -> Proposal {
        let (first, last) = (&words[range.start], &words[range.end - 1]);
        Proposal::new(
            action,
            range,
            smallvec![first.made(token, first.token.span().to(last.token.span()), workspace)],
        )
    }

    /// Puts one token in the place of each of the words at `places`, which are in order.
    pub fn replacing_each(
        action: Action,
        words: &[Word],
        places: &[usize],
        token: Token,
        description: String,
        workspace: &Workspace,
    ) -> Proposal {
        let range = places[0]..places[places.len() - 1] + 1;
        let mut new = Words::from(&words[range.clone()]);
        let mut changes = Vec::new();
        for &at in places {
            let span = words[at].token.span();
            new[at - range.start] = words[at].made(token, span, workspace);
            changes.push(Change { span, text: workspace.spelling(token).into() });
        }
        Proposal {
            suggestion: Some(Suggestion::of_changes(description, changes)),
            ..Proposal::new(action, range, new)
        }
    }

    /// The changes that lie among `words`, which must replace whole words. Any others are left out.
    pub fn of_changes(words: &[Word], changes: &[Change], workspace: &mut Workspace) -> Option<Proposal> {
        let mut range = None::<Range<usize>>;
        let mut new = Words::new();
        for Change { span, text } in changes {
            let file = workspace.sources().file_id(span.start);
            let is_past = |word: &Word| word.file == file && word.token.location >= span.start;
            let start = words.iter().position(is_past).unwrap_or(words.len());
            let removed =
                words[start..].iter().take_while(|word| word.file == file && word.token.location < span.end);
            let end = start + removed.count();
            let model = words.get(start).or(words.last())?;
            let touches = |word: &Word| word.token.location <= span.end && span.start <= word.token.end();
            if !words[start.saturating_sub(1)..words.len().min(end + 1)].iter().any(touches)
                || text.starts_with('#')
            {
                continue;
            }
            let kept = words.get(range.as_ref().map_or(start, |range| range.end)..start)?;
            let is_fixed = |word: &Word| !word.is_open && (word.is_macro || word.in_call);
            if !words[start..end].iter().all(Word::is_editable) || kept.iter().any(is_fixed) {
                return None;
            }
            new.extend(kept.iter().cloned());
            let model = if start == end && start > 0 && words[start - 1].token.end() == span.start {
                &words[start - 1]
            } else {
                model
            };
            let rules = workspace.compilation.rules();
            for lexeme in Lexer::all(text, rules) {
                let token = lexeme.token(text, rules, span.start, &mut workspace.compilation.names);
                let symbol = workspace.compilation.names.canonical(token.symbol);
                new.push(model.made(new_token(token.kind, symbol), *span, workspace));
            }
            range = Some(range.map_or(start, |range| range.start)..end);
        }
        Some(Proposal::new(Action::Known, range?, new))
    }

    /// The words that it puts in, and those of `words` that it takes out.
    pub fn touched<'a>(&'a self, words: &'a [Word]) -> impl Iterator<Item = &'a Word> {
        self.words.iter().chain(&words[self.range.clone()])
    }

    /// Changes the text of some words, and reads it again. Fails if a stray character is left.
    pub fn retyping(
        action: Action,
        words: &[Word],
        range: Range<usize>,
        suggestion: Suggestion,
        workspace: &mut Workspace,
    ) -> Option<Proposal> {
        let (first, last) = (&words[range.start], &words[range.end - 1]);
        let file = workspace.file_of(first);
        let rules = workspace.compilation.rules();
        let origin = file.start;
        let start = first.token.location.since(file.start);
        let edit = |Change { span, text }: &Change| Edit {
            range: span.start.since(origin)..span.end.since(origin),
            text: text.clone(),
        };
        let edits: Vec<Edit> = suggestion.changes.iter().map(edit).collect();
        let text = file.text.edited_range(start..last.token.end().since(origin), &edits);
        // From an offset in the new text to one in the file, and how many edits start before it.
        let old_offset = |offset: usize| {
            let mut at = start + offset;
            for (index, edit) in edits.iter().enumerate() {
                if at <= edit.range.start {
                    return (at, index);
                }
                at = edit.range.end + (at - edit.range.start).saturating_sub(edit.text.len());
            }
            (at, edits.len())
        };
        let mut tokens = Vec::new();
        for lexeme in Lexer::all(&text, rules) {
            let mut token = lexeme.token(&text, rules, origin, &mut workspace.compilation.names);
            token.symbol = workspace.compilation.names.canonical(token.symbol);
            let (from, edits_before) = old_offset(lexeme.start);
            let (to, edits_up_to_end) = old_offset(lexeme.end);
            token.flags.set(Flags::REPAIRED, edits_before != edits_up_to_end);
            tokens.push((token, Span::new(origin.plus(from), origin.plus(to))));
        }
        if tokens.iter().any(|(token, _)| token.kind == TokenKind::Stray) {
            return None;
        }
        let made = tokens.into_iter().map(|(token, span)| first.made(token, span, workspace)).collect();
        Some(Proposal { suggestion: Some(suggestion), ..Proposal::new(action, range, made) })
    }

    pub fn with(mut self, evidence: Evidence, amount: impl Into<f32>) -> Proposal {
        let amount = amount.into();
        if amount != 0.0 {
            self.evidence.push((evidence, amount));
        }
        self
    }
}
