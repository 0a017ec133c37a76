//! `yayacc run`: tries a grammar on an input, with no Rust written.

use std::path::PathBuf;

use clap::Args;

use super::interpreter::{Interpreter, Tree};
use super::lexer::Token;
use super::source::{MAX_SHOWN, Source, print_error, printable};
use super::{Failure, GrammarArguments, print};
use crate::generator::Severity;
use crate::{Host, Outcome, Repair, Tables};

#[derive(Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// The text to parse, or - for standard input
    input: PathBuf,
    /// Show each shift, reduction, snapshot and trial, and why a repair won
    #[arg(long)]
    trace: bool,
    /// yayacc, panic, error-token, valid-pair, forward-move, follow-set or penalty [default: the grammar's]
    #[arg(long, value_name = "NAME")]
    recovery: Option<String>,
}

pub(super) fn run(arguments: &Arguments) -> Result<(), Failure> {
    let grammar = Source::read(&arguments.grammar.grammar)?;
    let input = Source::read(&arguments.input)?;
    let interpreter = Interpreter::new(&grammar, arguments.grammar.algorithm, arguments.recovery.as_deref())?;
    let warnings =
        interpreter.generator.diagnostics().iter().filter(|it| it.severity == Severity::Warning).count();
    if warnings > 0 {
        let algorithm = interpreter.generator.algorithm();
        print_error(&format!(
            "{} has warnings as an {algorithm} grammar; `yayacc check` shows them\n",
            grammar.name
        ));
    }
    let mut strategy = interpreter
        .strategy(arguments.recovery.as_ref().unwrap_or(&interpreter.tables.settings().strategy))?;
    let tokens = interpreter.lexer.tokenize(&input.text);
    let parsed = interpreter.parser(&input.text, tokens, arguments.trace).parse(&mut *strategy);

    if let Some(trace) = &parsed.actions.trace {
        print(&printable(&format!("{trace}\n")))?;
    }
    if let Some(root) = parsed.value {
        print(&parsed.actions.show(root))?;
    }
    parsed
        .repairs
        .iter()
        .take(MAX_SHOWN)
        .for_each(|it| report(&input, it, &parsed.actions, &interpreter.tables));
    if parsed.repairs.len() > MAX_SHOWN {
        print_error(&format!(
            "{}: {} more errors are not shown\n",
            input.name,
            parsed.repairs.len() - MAX_SHOWN
        ));
    }
    let message = match parsed.outcome {
        Outcome::Accepted if parsed.repairs.is_empty() => return Ok(()),
        Outcome::Accepted => return Err(Failure::Reported),
        Outcome::TooDeep => "the input nests deeper than the limit of 100000 symbols",
        Outcome::Abandoned => "the conflicts of the grammar leave no way to complete the input",
    };
    let place = span_of(parsed.tokens.get(parsed.position as usize).copied(), &input);
    input.report(Severity::Error, message, &[(place, String::new())], None);
    Err(Failure::Reported)
}

/// The end of the input is shown at its last character.
fn span_of(token: Option<Token>, input: &Source) -> std::ops::Range<usize> {
    let text = input.text.trim_end();
    token.map_or(text.char_indices().next_back().map_or(0, |(start, _)| start)..text.len(), Token::span)
}

fn report(input: &Source, repair: &Repair<Token>, tree: &Tree<'_>, tables: &Tables) {
    let found =
        repair.found.map_or("the end of the input".to_owned(), |it| format!("`{:.40}`", tree.spelling(&it)));
    let message = match repair.describe_expected(tables).as_str() {
        "" => format!("nothing can come here, found {found}"),
        expected => format!("expected {expected}, found {found}"),
    };
    let mut labels = vec![(span_of(repair.found, input), String::new())];
    for change in &repair.changes {
        let (span, remark) = match (change.removed.first().zip(change.removed.last()), &change.inserted[..]) {
            (Some((first, last)), []) => (first.span().start..last.span().end, "deleted"),
            (Some((first, last)), _) => (first.span().start..last.span().end, "replaced"),
            (None, _) if change.before.is_some() => (span_of(change.before, input), "inserted before this"),
            (None, _) => (span_of(None, input), "inserted after this"),
        };
        // An earlier repair may have swapped the tokens.
        let span = span.start.min(span.end)..span.end;
        labels
            .retain(|(other, remark)| !remark.is_empty() || other.start < span.start || other.end > span.end);
        labels.push((span, remark.to_owned()));
    }
    let help = Some(repair.describe(tree)).filter(|help| !help.is_empty());
    input.report(Severity::Error, &message, &labels, help.as_deref());
}
