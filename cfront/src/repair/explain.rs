//! Puts a repair into words: what was seen, and the edit.

use super::layout;
use super::search::Finalist;
use super::step::{Action, Step};
use super::window::Word;
use crate::diagnostic::kinds::{reading, semantic, syntax};
use crate::diagnostic::{Remedy, Report};
use crate::lex::{Flags, Token, TokenKind};
use crate::preprocess::Preprocessor;
use crate::source::Span;

/// A runner-up is offered if it costs at most this much more than the winner.
const CLOSE_SECOND: f32 = 1.5;
const MOST_OFFERED: usize = 4;
const LONGEST_QUOTE: usize = 40;

/// Some tokens as a message quotes them.
pub(super) fn quote(tokens: impl IntoIterator<Item = Token>, preprocessor: &Preprocessor) -> String {
    let (mut text, mut end) = (String::new(), None);
    for token in tokens {
        let spelling = token.spelling(&preprocessor.names);
        if token.flags.contains(Flags::PLACEHOLDER) && text.is_empty() {
            return if token.kind == TokenKind::MadeUpType { "a type" } else { "a name or value" }.into();
        }
        text += if end.is_some_and(|end| end != token.location) { " " } else { "" };
        text += spelling;
        end = Some(token.end());
    }
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((cut, _)) => format!("`{}…`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

fn quote_words(words: &[Word], preprocessor: &Preprocessor) -> String {
    quote(words.iter().map(|word| word.token), preprocessor)
}

fn describe(step: &Step, preprocessor: &Preprocessor) -> String {
    let (removed, inserted) =
        (quote_words(&step.removed, preprocessor), quote_words(&step.inserted, preprocessor));
    match (&step.remedy, step.action) {
        (Some(remedy), _) => remedy.description.clone(),
        (_, Action::Insert) => format!("insert {inserted}"),
        (_, Action::Delete | Action::Remove) => format!("remove {removed}"),
        (_, Action::Swap) => format!(
            "swap {} and {}",
            quote_words(&step.removed[..1], preprocessor),
            quote_words(&step.removed[1..], preprocessor)
        ),
        _ => format!("replace {removed} with {inserted}"),
    }
}

/// The remedy for some steps, if they may be written to a file.
pub(super) fn remedy(steps: &[Step], preprocessor: &Preprocessor) -> Option<Remedy> {
    let description =
        steps.iter().map(|step| describe(step, preprocessor)).collect::<Vec<_>>().join(", then ");
    steps
        .iter()
        .all(Step::is_writable)
        .then(|| Remedy { description, changes: layout::changes(steps, preprocessor) })
}

/// The remedies of the winner and of its close rivals. If the winner has none, there are none.
pub(super) fn remedies(finalists: &[Finalist], preprocessor: &Preprocessor) -> Vec<Remedy> {
    let Some(winner) =
        finalists.first().filter(|winner| winner.candidate.steps.iter().all(Step::is_writable))
    else {
        return Vec::new();
    };
    let mut offered: Vec<&Finalist> = Vec::new();
    for finalist in finalists
        .iter()
        .take_while(|finalist| finalist.candidate.cost.total <= winner.candidate.cost.total + CLOSE_SECOND)
    {
        if offered.len() < MOST_OFFERED && !offered.iter().any(|earlier| reads_the_same(earlier, finalist)) {
            offered.push(finalist);
        }
    }
    offered
        .into_iter()
        .filter_map(|finalist| remedy(&finalist.candidate.merged_steps(), preprocessor))
        .collect()
}

/// Such as deleting the first or the second of `))`.
fn reads_the_same(a: &Finalist, b: &Finalist) -> bool {
    let spelled = |finalist: &Finalist| {
        finalist.candidate.view().iter().map(|word| (word.kind(), word.token.symbol)).collect::<Vec<_>>()
    };
    std::ptr::eq(a.candidate.window, b.candidate.window) && spelled(a) == spelled(b)
}

/// The report for a repair. `found` is the token at which parsing stopped.
pub(super) fn report(
    steps: &[Step],
    found: Option<Token>,
    position: u32,
    preprocessor: &Preprocessor,
) -> Report {
    let step = &steps[0];
    let (removed, inserted) =
        (quote_words(&step.removed, preprocessor), quote_words(&step.inserted, preprocessor));
    let changes = layout::changes(&steps[..1], preprocessor);
    let changed =
        changes.first().zip(changes.last()).map(|(first, last)| first.span.to(last.span)).unwrap_or_default();
    let words = step
        .removed
        .first()
        .zip(step.removed.last())
        .map_or(changed, |(first, last)| first.token.span().to(last.token.span()));
    let is_odd = |token: &Token| token.kind == TokenKind::Stray && !preprocessor.is_broken_call(token);
    let stray = steps.iter().flat_map(|step| &step.removed).map(|word| word.token).find(is_odd);
    let new = |kind, span, arguments: &[&dyn std::fmt::Display]| Report::new(kind, span, position, arguments);

    let mut report = match (step.action, stray) {
        (Action::Comment, _) => {
            new(syntax::COMMENT_OPENER, changed, &[&quote_words(&step.removed[..1], preprocessor)])
        }
        (Action::CloseComment, _) => new(reading::OPEN_COMMENT, changed, &[]),
        (_, Some(stray)) => preprocessor.explain_stray(stray, position),
        (Action::Insert, _) => {
            let place = match (&step.left, &step.right) {
                (Some(left), _) if left.token.end() == step.inserted[0].token.location => {
                    format!("after {}", quote([left.token], preprocessor))
                }
                (_, Some(right)) => format!("before {}", quote([right.token], preprocessor)),
                _ => "here".into(),
            };
            let mut report = new(syntax::MISSING_TOKEN, Span::point(changed.start), &[&inserted, &place]);
            report.label(format!("expected {inserted}"));
            report
        }
        (Action::Delete | Action::Remove, _) => new(syntax::EXTRA_TOKEN, words, &[&removed]),
        (Action::Respell, _) => new(syntax::MISSPELLED_WORD, words, &[&removed, &inserted]),
        (Action::AssumeType, _) => {
            new(semantic::UNKNOWN_TYPE, words, &[&step.removed[0].token.spelling(&preprocessor.names)])
        }
        (Action::Quote, _) => new(syntax::MISPLACED_QUOTE, changed, &[]),
        _ => new(syntax::WRONG_TOKEN, words, &[&inserted, &removed]),
    };

    let sources = &preprocessor.sources;
    let line =
        |at| Some(sources.in_file(at)).map(|at| (sources.file_id(at), sources.file_at(at).presumed(at).1));
    match found {
        Some(found) if found.kind == TokenKind::Stray && preprocessor.is_broken_call(&found) => {
            report.related(found.span(), preprocessor.explain_stray(found, position).message);
        }
        Some(found) if found.location.is_in_macro() => {
            report.related(
                Span::new(sources.spelled_at(found.location), sources.spelled_at(found.end())),
                "parsing stopped here, in a macro",
            );
        }
        Some(found) => {
            let is_beside =
                step.removed.iter().chain(&step.right).any(|word| word.token.location == found.location);
            if !is_beside || line(found.location) != line(report.span.start) && step.action != Action::Insert
            {
                report.related(found.span(), "parsing stopped here");
            }
        }
        None if step.right.is_some() => report.notes.push("parsing stopped at the end of the file".into()),
        None => {}
    }
    report
}
