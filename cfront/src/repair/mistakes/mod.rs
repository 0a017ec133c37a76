//! Mistakes that people are known to make. They are recognised before the general search, and win over
//! it. Adding one is adding a file, and a row to one of the three lists here.

mod argument_count;
mod array_assignment;
mod array_brackets;
mod assignment;
mod braces_as_value;
mod c23;
mod call_arguments;
mod case_label;
mod comment;
mod condition;
mod conflict;
mod continuation;
mod define;
mod early_semicolon;
mod else_branch;
mod empty_character;
mod empty_index;
mod foreign_name;
mod foreign_operator;
mod foreign_statement;
mod function_head;
mod initializer;
mod input_output;
mod lookup;
mod loop_step;
mod member;
mod misplaced_braces;
mod omitted_operand;
mod parameter;
mod pasted_text;
mod power;
pub(super) mod prototype;
mod reference;
mod remainder;
mod site;
mod stray_break;
mod tag;
mod taken_name;
mod undeclared;
mod unknown_word;
mod void_value;

pub(super) use lookup::Tags;
pub(super) use pasted_text::recognise as in_pasted_text;
pub(super) use site::Site;

use crate::base::diagnostic::{Change, Detail, Problem, Report, Suggestion};
use crate::base::source::Span;
use crate::lex::Symbol;

pub(super) type Recogniser = fn(&Site) -> Option<Mistake>;

/// For a syntax error. The first that recognises it, and whose reading gets the parser on, wins.
pub(super) const IN_SYNTAX: &[Recogniser] = &[
    pasted_text::at_site,
    conflict::marker,
    comment::unopened,
    comment::wrong_opening,
    continuation::lost_backslash,
    define::wrong_definition,
    taken_name::macro_as_name,
    taken_name::keyword_as_name,
    c23::digit_separator,
    c23::keyword,
    unknown_word::vendor_extension,
    unknown_word::standard_type_in_macro,
    tag::lost_keyword,
    tag::typedef_too_late,
    foreign_operator::word,
    foreign_operator::sign,
    foreign_statement::else_if,
    foreign_statement::for_each,
    foreign_statement::allocation,
    foreign_name::type_name,
    foreign_name::modifier,
    foreign_name::parted_macro,
    unknown_word::undefined_macro,
    condition::unbracketed,
    condition::with_colon,
    else_branch::with_condition,
    early_semicolon::before_else,
    else_branch::after_several_statements,
    case_label::list,
    case_label::comparison,
    omitted_operand::comparison,
    loop_step::omitted,
    array_brackets::after_type,
    call_arguments::declared,
    array_assignment::of_list,
    braces_as_value::untyped,
    member::with_initializer,
    reference::parameter,
    parameter::with_default,
    parameter::without_type,
    function_head::without_parentheses,
    function_head::without_braces,
    input_output::escape_among_arguments,
    empty_index::counter,
    empty_index::start,
    comment::prose,
];

/// For a name or type error.
pub(super) const IN_MEANING: &[Recogniser] = &[
    pasted_text::at_site,
    define::wrong_definition,
    tag::lost_keyword,
    c23::keyword,
    foreign_name::value,
    foreign_name::math_object,
    foreign_name::parted_macro,
    foreign_name::type_name,
    foreign_statement::output,
    early_semicolon::after_loop,
    misplaced_braces::against_indentation,
    case_label::comparison,
    case_label::string,
    array_assignment::of_string,
    array_brackets::inner_length,
    member::length,
    member::behind_star,
    power::operator,
    empty_character::constant,
    remainder::of_floats,
    initializer::of_variable_length,
    initializer::as_assignment,
    undeclared::local_as_array,
    argument_count::too_many,
    void_value::returns_value,
    input_output::addresses_without_commas,
    input_output::without_format,
    input_output::escape_after_string,
];

/// For a name or type error that the general search has no fix for. These take more for granted.
pub(super) const LAST_GUESSES: &[Recogniser] = &[
    argument_count::too_few,
    assignment::backwards,
    assignment::to_whole_array,
    undeclared::short_for_array,
    undeclared::without_declaration,
    undeclared::scalar_for_array,
    undeclared::without_length,
    void_value::printed,
    initializer::of_static,
    stray_break::as_return,
];

/// A mistake that was recognised.
pub(super) struct Mistake {
    pub report: Report,
    pub reading: Reading,
    /// The word that it is about. It is reported once for each such word.
    pub subject: Option<Symbol>,
    pub proof: Proof,
}

/// How the text is read in order to go on.
pub(super) enum Reading {
    /// As the first fix would leave it.
    AsFixed,
    With(Vec<Change>),
    /// Without the tokens in these spans, which are in order.
    Without(Vec<Span>),
    /// Not at all: after a syntax error nothing more is reported, and a type error stays as it is.
    None,
}

/// What it takes to believe in a mistake, and in its sure fix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Proof {
    /// The reading parses. A fix that leaves a fault on its lines is only a guess.
    Parses,
    /// The reading also has no fault on its lines.
    Checks,
    /// As `Parses`. A missing definition would explain it too, so its fix is sure only if the unit has no
    /// other unknown name.
    Alone,
}

impl Mistake {
    fn new(problem: impl Problem, span: Span, position: u32) -> Mistake {
        Mistake::of(Report::new(problem, span, position))
    }

    fn of(report: Report) -> Mistake {
        Mistake { report, reading: Reading::AsFixed, subject: None, proof: Proof::Parses }
    }

    fn sure(self, description: impl Into<String>, changes: impl IntoIterator<Item = Change>) -> Mistake {
        self.sure_if(true, description, changes)
    }

    fn guess(self, description: impl Into<String>, changes: impl IntoIterator<Item = Change>) -> Mistake {
        self.sure_if(false, description, changes)
    }

    fn sure_if(
        mut self,
        is_sure: bool,
        description: impl Into<String>,
        changes: impl IntoIterator<Item = Change>,
    ) -> Mistake {
        let changes = super::render::changes::tidy(changes.into_iter().collect());
        self.report.suggest(Suggestion::of_changes(description, changes).sure_if(is_sure));
        self
    }

    fn read_with(self, changes: impl IntoIterator<Item = Change>) -> Mistake {
        self.read(Reading::With(super::render::changes::tidy(changes.into_iter().collect())))
    }

    fn read(self, reading: Reading) -> Mistake {
        Mistake { reading, ..self }
    }

    fn about(self, subject: Symbol) -> Mistake {
        Mistake { subject: Some(subject), ..self }
    }

    fn proof(self, proof: Proof) -> Mistake {
        Mistake { proof, ..self }
    }

    fn note(mut self, detail: impl Into<Detail>) -> Mistake {
        self.report.note(detail);
        self
    }

    fn related(mut self, span: Span, detail: impl Into<Detail>) -> Mistake {
        self.report.related(span, detail);
        self
    }
}

fn change(span: Span, text: impl Into<String>) -> Change {
    Change { span, text: text.into() }
}
