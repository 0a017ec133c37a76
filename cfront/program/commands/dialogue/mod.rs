//! `cfront fix --interactive`, after Miyamoto, Kitayama and Kajikawa (1983), Table 2.
//! The file is saved after each change, so however the dialogue ends, nothing is lost.

mod doubts;
mod editor;
mod excerpt;

use std::io::{BufRead, IsTerminal};
use std::ops::Range;
use std::sync::Arc;

use cfront::unstable::{self, Edit, Text, harmless};
use cfront::{Certainty, Draft, Error};

use crate::report::Console;

const HELP: &str = "  y      accept this proposal, and save the file
  Enter  show the next proposal
  g      leave this as it is, and go on
  e      edit the tokens yourself
  q      quit; what you have accepted is saved
";

/// Something to ask about: an error, or a brace in doubt.
struct Question {
    range: Range<usize>,
    /// It starts with `error:` or `doubt:`.
    message: String,
    proposals: Vec<Proposal>,
}

struct Proposal {
    description: String,
    is_guess: bool,
    edits: Vec<Edit>,
}

pub(super) struct Dialogue<'d, 'a> {
    draft: &'d mut Draft<'a>,
    /// The draft's latest text.
    text: Arc<Text>,
    console: &'d mut Console,
    /// The offsets and messages of the questions that were left, or whose doubt was unfounded.
    left: Vec<(usize, String)>,
    is_over: bool,
}

impl<'d, 'a> Dialogue<'d, 'a> {
    /// Asks about one file. It returns whether the user wants to go on to the next.
    pub fn hold(draft: &'d mut Draft<'a>, console: &'d mut Console) -> Result<bool, Error> {
        let text = text_of(draft);
        let mut dialogue = Dialogue { draft, text, console, left: Vec::new(), is_over: false };
        while !dialogue.is_over
            && let Some(question) = dialogue.next_error().or_else(|| dialogue.next_doubt())
        {
            dialogue.ask(&question)?;
            dialogue.console.err("\n");
        }
        Ok(!dialogue.is_over)
    }

    fn is_new(&self, question: &Question) -> bool {
        !self
            .left
            .iter()
            .any(|(offset, message)| *offset == question.range.start && *message == question.message)
    }

    fn next_error(&self) -> Option<Question> {
        let draft = &*self.draft;
        let own = draft.errors().iter().filter(|error| error.place().file_text() == draft.text());
        let mut questions = own.map(|error| {
            let proposals = draft.fixes(error);
            Question {
                range: error.place().text_offsets(),
                message: format!("error: {error}"),
                proposals: proposals
                    .map(|fix| Proposal {
                        description: fix.description.clone(),
                        is_guess: fix.certainty != Certainty::Sure,
                        edits: unstable::edits(fix),
                    })
                    .collect(),
            }
        });
        questions.find(|question| self.is_new(question))
    }

    /// A doubt is worth a question only if settling it brings no new error.
    fn next_doubt(&mut self) -> Option<Question> {
        for question in doubts::find(&self.text) {
            if self.is_new(&question) {
                let errors = unstable::errors_after(self.draft, &question.proposals[0].edits);
                if errors.len() <= self.draft.errors().len() {
                    return Some(question);
                }
                self.left.push((question.range.start, question.message));
            }
        }
        None
    }

    fn ask(&mut self, question: &Question) -> Result<(), Error> {
        self.console.say(format_args!("{}: {}", self.place(question.range.start), question.message));
        self.console.err(&excerpt::marked(&self.text, question.range.clone()));
        let total = question.proposals.len();
        let mut index = 0;
        let mut is_shown = false;
        loop {
            let proposal = question.proposals.get(index);
            if !std::mem::replace(&mut is_shown, true) {
                match proposal {
                    Some(Proposal { description, is_guess, edits }) => {
                        let lead = if *is_guess { "perhaps " } else { "" };
                        self.console
                            .say(format_args!("proposal {} of {total}: {lead}{description}", index + 1));
                        self.console.err(&excerpt::edited(&self.text, edits));
                    }
                    None => self.console.say("there is no proposal"),
                }
            }
            let choices = ["", "y accept, ", "y accept, Enter next, "][total.min(2)];
            let Some(answer) = self.prompt(&format!("{choices}g leave, e edit, q quit? ")) else {
                return Ok(());
            };
            match (answer.to_lowercase().as_str(), proposal) {
                ("y" | "yes", Some(proposal)) => {
                    return self.change(&proposal.edits, &proposal.description).map(drop);
                }
                ("" | "n" | "no", _) if total > 1 => {
                    index = (index + 1) % total;
                    is_shown = false;
                }
                ("" | "n" | "no", Some(_)) => self.console.say("there is no other proposal"),
                ("g", _) => {
                    self.left.push((question.range.start, question.message.clone()));
                    return Ok(());
                }
                ("e", _) => return self.edit_tokens(question.range.start),
                ("q" | "quit", _) => {
                    self.is_over = true;
                    return Ok(());
                }
                _ => self.console.err(HELP),
            }
        }
    }

    /// The next line of input. At its end the dialogue is over.
    fn prompt(&mut self, words: &str) -> Option<String> {
        self.console.err(words);
        let input = std::io::stdin();
        let mut line = Vec::new();
        if self.console.is_closed()
            || !input.lock().read_until(b'\n', &mut line).is_ok_and(|length| length > 0)
        {
            self.console.err("\n");
            self.is_over = true;
            return None;
        }
        let answer = String::from_utf8_lossy(&line).trim().to_string();
        if !input.is_terminal() {
            self.console.say(&answer);
        }
        Some(answer)
    }

    /// Makes sorted edits, and saves the file. It returns whether they could be made.
    fn change(&mut self, edits: &[Edit], description: &str) -> Result<bool, Error> {
        let place = self.place(edits.first().map_or(0, |edit| edit.range.start));
        if !unstable::apply(self.draft, edits, place, description.into()) {
            self.console.say("the file's encoding cannot hold that text");
            return Ok(false);
        }
        self.draft.save()?;
        self.text = text_of(self.draft);
        for (offset, _) in &mut self.left {
            *offset = moved(*offset, edits);
        }
        Ok(true)
    }

    fn place(&self, offset: usize) -> String {
        let (line, column) = self.text.line_and_column(offset);
        format!("{}:{line}:{column}", harmless(&self.draft.path().to_string_lossy()))
    }
}

fn text_of(draft: &Draft) -> Arc<Text> {
    Arc::new(Text::new(draft.text()))
}

/// Where an offset is after the edits that end at or before it.
fn moved(offset: usize, edits: &[Edit]) -> usize {
    let before = edits.iter().filter(|edit| edit.range.end <= offset);
    before.fold(offset, |offset, edit| offset + edit.text.len() - edit.range.len())
}
