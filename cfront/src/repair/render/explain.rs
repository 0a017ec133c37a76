//! Puts a repair into words: what was seen, and the edit.

use std::sync::Arc;

use super::{changes, observation};
use crate::base::diagnostic::kinds::{reading, semantic, syntax};
use crate::base::diagnostic::{Detail, Report, Suggestion};
use crate::base::source::Span;
use crate::lex::{Flags, Names, Token, TokenKind, would_join};
use crate::repair::candidate::{Action, RepairStep};
use crate::repair::rank::constants::CLOSE_SECOND;
use crate::repair::search::Finalist;
use crate::repair::word::Word;
use crate::repair::workspace::Workspace;

const MOST_OFFERED: usize = 4;
const LONGEST_QUOTE: usize = 40;

/// Some tokens as a message quotes them.
pub(super) fn quote(tokens: impl IntoIterator<Item = Token>, names: &Names) -> String {
    let mut text = String::new();
    let mut end = None;
    let mut previous = "";
    for token in tokens {
        let spelling = token.spelling(names);
        if token.flags.contains(Flags::PLACEHOLDER) && text.is_empty() {
            return if token.kind == TokenKind::MadeUpType { "a type" } else { "a name or value" }.into();
        }
        text += if end.is_some_and(|end| end != token.location || would_join(previous, spelling)) {
            " "
        } else {
            ""
        };
        text += spelling;
        end = Some(token.end());
        previous = spelling;
    }
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((cut, _)) => format!("`{}…`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

fn quote_words(words: &[Word], names: &Names) -> String {
    quote(words.iter().map(|word| word.token), names)
}

fn describe(step: &RepairStep, names: &Names) -> String {
    let removed = quote_words(&step.removed, names);
    let inserted = quote_words(&step.inserted, names);
    match (&step.suggestion, step.action) {
        (Some(suggestion), _) => suggestion.description.clone(),
        (_, Action::Insert) => format!("insert {inserted}"),
        (_, Action::Delete | Action::Remove) => format!("remove {removed}"),
        (_, Action::Swap) => format!(
            "swap {} and {}",
            quote_words(&step.removed[..1], names),
            quote_words(&step.removed[1..], names)
        ),
        _ => format!("replace {removed} with {inserted}"),
    }
}

/// The suggestion for some steps, if they may be written to a file.
fn suggestion(steps: &[RepairStep], workspace: &Workspace) -> Option<Suggestion> {
    let description =
        steps.iter().map(|step| describe(step, workspace.names())).collect::<Vec<_>>().join(", then ");
    steps
        .iter()
        .all(RepairStep::is_writable)
        .then(|| Suggestion::of_changes(description, changes::of_steps(steps, workspace.compilation)))
}

/// The suggestions of the winner and of its close rivals. If the winner has none, there are none.
pub(in crate::repair) fn suggestions(finalists: &[Finalist], workspace: &Workspace) -> Vec<Suggestion> {
    let Some(winner) = finalists
        .first()
        .filter(|winner| winner.candidate.steps.iter().all(RepairStep::is_writable) && !winner.is_absurd())
    else {
        return Vec::new();
    };
    let mut offered: Vec<&Finalist> = Vec::new();
    for finalist in finalists
        .iter()
        .take_while(|finalist| finalist.candidate.cost.total <= winner.candidate.cost.total + CLOSE_SECOND)
    {
        if offered.len() < MOST_OFFERED
            && !offered
                .iter()
                .any(|earlier| earlier.splice.gives_the_same(&finalist.splice, workspace.parser))
        {
            offered.push(finalist);
        }
    }
    offered
        .into_iter()
        .filter_map(|finalist| suggestion(&finalist.candidate.merged_steps(), workspace))
        .collect()
}

/// The report for a syntax repair. Parsing stopped at the position `error`.
pub(in crate::repair) fn report(winner: &Finalist, error: u32, workspace: &Workspace) -> Report {
    let found = workspace.parser.token(error);
    let steps = &winner.candidate.merged_steps();
    let position = winner.splice.position;
    let is_made_up = !steps.iter().all(RepairStep::is_writable) && steps[0].action != Action::AssumeType;
    let mut report = if is_made_up && found.is_some_and(|token| token.location.is_in_macro()) {
        Report { position, ..observation::at(error, workspace) }
    } else {
        let mut report = of_first_step(steps, position, workspace);
        show_where_parsing_stopped(&mut report, &steps[0], found, workspace);
        report
    };
    if let Some(open) = winner.candidate.closed_brace() {
        report.problem = Arc::new(syntax::MissingBrace);
        report.related.insert(0, (open.token.span(), "the block opens here".into()));
    }
    report
}

fn of_first_step(steps: &[RepairStep], position: u32, workspace: &Workspace) -> Report {
    let step = &steps[0];
    let names = workspace.names();
    let removed = quote_words(&step.removed, names);
    let inserted = quote_words(&step.inserted, names);
    let changes = changes::of_steps(&steps[..1], workspace.compilation);
    let changed =
        changes.first().zip(changes.last()).map(|(first, last)| first.span.to(last.span)).unwrap_or_default();
    let ends = step.removed.first().zip(step.removed.last());
    let words = ends.map_or(changed, |(first, last)| first.token.span().to(last.token.span()));
    let is_odd = |token: &Token| token.kind == TokenKind::Stray && !workspace.is_broken_call(token);
    let stray = steps.iter().flat_map(|step| &step.removed).map(|word| word.token).find(is_odd);
    match (step.action, stray) {
        (Action::Comment, _) => Report::new(
            syntax::CommentOpener { found: quote_words(&step.removed[..1], names) },
            changed,
            position,
        ),
        (Action::CloseComment, _) => Report::new(reading::OpenComment, changed, position),
        (_, Some(stray)) => workspace.explain_stray(stray, position),
        (Action::Insert, _) => {
            let place = match (&step.left, &step.right) {
                (Some(left), _) if left.token.end() == step.inserted[0].token.location => {
                    format!("after {}", quote([left.token], names))
                }
                (_, Some(right)) => format!("before {}", quote([right.token], names)),
                _ => "here".into(),
            };
            let label = Some(format!("expected {inserted}").into());
            let problem = syntax::MissingToken { tokens: inserted, place };
            Report { label, ..Report::new(problem, Span::point(changed.start), position) }
        }
        (Action::Delete | Action::Remove, _) => {
            Report::new(syntax::ExtraToken { tokens: removed }, words, position)
        }
        (Action::Respell, _) => {
            Report::new(syntax::MisspelledWord { word: removed, meant: inserted }, words, position)
        }
        (Action::AssumeType, _) => {
            Report::new(semantic::UnknownType { name: step.removed[0].token.symbol }, words, position)
        }
        (Action::Quote, _) => Report::new(syntax::MisplacedQuote, changed, position),
        _ => Report::new(syntax::WrongToken { tokens: inserted, found: removed }, words, position),
    }
}

/// Adds that place to the report, unless it is at the edit.
fn show_where_parsing_stopped(
    report: &mut Report,
    step: &RepairStep,
    found: Option<Token>,
    workspace: &Workspace,
) {
    let sources = workspace.sources();
    let line = |at| {
        let at = sources.in_file(at);
        let (_, line, _) = sources.file_at(at).presumed(at);
        (sources.file_id(at), line)
    };
    match found {
        Some(found) if workspace.is_broken_call(&found) => {
            report.related(
                found.span(),
                Detail::Problem(workspace.explain_stray(found, report.position).problem),
            );
        }
        Some(found) if found.location.is_in_macro() => {
            let spelled = Span::new(sources.spelled_at(found.location), sources.spelled_at(found.end()));
            report.related(spelled, "parsing stopped here, in a macro");
        }
        Some(found) => {
            let is_beside =
                step.removed.iter().chain(&step.right).any(|word| word.token.location == found.location);
            if !is_beside || line(found.location) != line(report.span.start) && step.action != Action::Insert
            {
                report.related(found.span(), "parsing stopped here");
            }
        }
        None if step.right.is_some() => _ = report.note("parsing stopped at the end of the file"),
        None => {}
    }
}
