//! Tries a candidate for real: parses with it, checks names and types, and takes it all back.

use std::ops::Range;

use yayacc::{Edit, Stop, Trial};

use super::step::Candidate;
use super::window::{Word, nesting};
use super::{Parser, pointless};
use crate::diagnostic::{Policy, Report, Timeline};
use crate::lex::{Token, TokenKind};
use crate::limits;
use crate::sema::{Checker, Context};

/// A candidate as an edit of the parser's tokens.
#[derive(Clone, Debug)]
pub(super) struct Splice {
    pub position: u32,
    pub remove: u32,
    pub tokens: Vec<Token>,
}

/// Takes the parser to just after `position` tokens, which must not be past an error.
pub(super) fn go_to(parser: &mut Parser, position: u32) {
    parser.advance(position);
    parser.rewind(position.min(parser.position()));
}

impl Splice {
    /// Expands anew the macro calls that the candidate touches, and any from `words[broken]` on.
    pub fn new(candidate: &Candidate, broken: Option<usize>, parser: &mut Parser) -> Option<Splice> {
        let (window, range) = (candidate.window, candidate.range.clone());
        let words = &window.words;
        let is_in_call = |index: usize| words.get(index).is_some_and(|word| word.in_call);
        let mut start = broken.map_or(range.start, |broken| broken.min(range.start));
        let opens = candidate
            .words
            .iter()
            .chain(&words[range.end..])
            .next()
            .is_some_and(|word| word.kind() == TokenKind::LeftParen);
        if start == range.start
            && opens
            && words[..start].last().is_some_and(|word| word.is_macro && word.is_open)
        {
            start -= 1;
        }
        while is_in_call(start) {
            start -= 1;
        }
        let mut passage: Vec<&Word> = words[start..range.start].iter().chain(&candidate.words).collect();
        let mut end = range.end;
        let has_macro = is_in_call(end) || passage.iter().any(|word| word.is_macro || word.in_call);
        let mut depth: i32 = passage.iter().map(|word| nesting(word.kind())).sum();
        while let Some(next) = words.get(end).filter(|_| has_macro) {
            let continues = match next.kind() {
                TokenKind::Semicolon | TokenKind::LeftBrace | TokenKind::RightBrace => false,
                kind => {
                    depth > 0
                        || kind == TokenKind::LeftParen && passage.last().is_some_and(|last| last.is_macro)
                }
            };
            if !(next.in_call || continues && next.is_open) {
                break;
            }
            depth += nesting(next.kind());
            passage.push(next);
            end += 1;
        }

        let mut tokens: Vec<Token> = passage.iter().map(|word| word.token).collect();
        if has_macro {
            tokens = parser.actions_mut().preprocessor.expand_again(&tokens)?;
        }
        Some(Splice {
            position: window.position(start),
            remove: window.position(end) - window.position(start),
            tokens,
        })
    }

    pub fn edit(&self) -> Edit<'_, Token> {
        Edit { position: self.position, remove: self.remove, insert: &self.tokens }
    }

    pub fn parse(&self, parser: &mut Parser, limit: u32) -> Trial {
        go_to(parser, self.position);
        parser.trial(&[self.edit()], limit)
    }
}

/// What is wrong with the text as a trial leaves it.
#[derive(Clone, Debug, Default)]
pub(super) struct Faults {
    pub reports: Vec<Report>,
    /// How many phrases are valid but pointless.
    pub pointless: usize,
}

/// A checker that follows the parser at a distance, and looks at trials for it.
pub(super) struct Probe {
    checker: Option<Checker>,
    /// How many external declarations it has been through for good.
    checked: usize,
    /// Every warning is on, so that flags have no say in a repair.
    timeline: Timeline,
    /// The tokens that trials have had checked.
    work: u64,
}

impl Probe {
    pub fn new() -> Probe {
        let mut policy = Policy::default();
        policy.obey("-Wall");
        Probe { checker: None, checked: 0, timeline: Timeline::new(&policy, []), work: 0 }
    }

    /// How many more trials it can check that each cover `tokens`. One may take a quarter of what is left.
    pub fn allowance(&self, tokens: u32, unit_tokens: u32) -> usize {
        ((limits::CHECKED_AGAIN + u64::from(unit_tokens / 2)).saturating_sub(self.work)
            / 4
            / u64::from(tokens + 1)) as usize
    }

    /// Forgets all declarations, for a parser that starts again.
    pub fn restart(&mut self) {
        (self.checker, self.checked, self.work) = (None, 0, 0);
    }

    /// Starts over if the parser has gone back behind a declaration that was checked.
    pub fn forget_after(&mut self, parser: &Parser) {
        if parser.actions().tree().external_declarations().len() < self.checked {
            (self.checker, self.checked) = (None, 0);
        }
    }

    /// Checks the declarations that end before `position`, where no later trial will reach.
    pub fn catch_up(&mut self, parser: &mut Parser, position: u32) {
        go_to(parser, position);
        self.forget_after(parser);
        let (context, finished) =
            (context(parser, &self.timeline), parser.actions().tree().external_declarations());
        let checker = self.checker.get_or_insert_with(|| Checker::new(context));
        finished[self.checked..].iter().for_each(|&id| checker.outline(context, id));
        self.checked = finished.len();
    }

    /// The faults of the declarations up to the one that holds `limit`. If that one is still open
    /// there, it is closed in the shortest way. Statements before the range are not looked at.
    pub fn faults(&mut self, parser: &mut Parser, splice: &Splice, range: Range<u32>) -> Faults {
        let Range { start: from, end: limit } = range;
        go_to(parser, splice.position);
        parser.trial_with(&[splice.edit()], limit, |parser, trial| {
            let completion = if trial.stop == Stop::Accepted { None } else { parser.completion() };
            let Some(completion) = completion else { return self.check(parser, from..u32::MAX) };
            let position = parser.position();
            let tokens: Vec<Token> =
                completion.into_iter().map(|terminal| parser.make_token(terminal, position)).collect();
            // A further `;` makes the parser see that the declaration is over.
            let tokens =
                [tokens, vec![parser.make_token(cfront_grammar::terminal::SEMICOLON, position)]].concat();
            parser.trial_with(&[Edit { position, remove: 0, insert: &tokens }], position, |parser, _| {
                self.check(parser, from..position)
            })
        })
    }

    fn check(&mut self, parser: &Parser, positions: Range<u32>) -> Faults {
        let (context, tree) = (context(parser, &self.timeline), parser.actions().tree());
        let (Some(checker), Some(rest @ [first, ..])) =
            (&mut self.checker, tree.external_declarations().get(self.checked..))
        else {
            return Faults::default();
        };
        self.work += u64::from(parser.position() - tree[*first].range.start);
        let (checkpoint, known) = (checker.checkpoint(), checker.reports().len());
        rest.iter().for_each(|&id| checker.external_declaration(context, id, positions.start));
        let mut reports = checker.reports()[known..].to_vec();
        self.work += 50 * reports.len() as u64;
        checker.rollback(checkpoint);
        reports.retain(|report| report.position < positions.end);
        let start = positions.start.max(tree[*first].range.start);
        Faults { reports, pointless: pointless::count(tree, start..positions.end) }
    }
}

fn context<'a>(parser: &'a Parser, timeline: &'a Timeline) -> Context<'a> {
    Context::new(parser.actions().tree(), parser.consumed(), &parser.actions().preprocessor, timeline)
}
