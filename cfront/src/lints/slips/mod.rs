//! Lints for code that is valid, but is seldom what its author meant.

mod absolute_value;
mod address;
mod array_bounds;
mod assignment_as_condition;
mod boolean;
mod char_subscript;
mod comment;
mod dangling_else;
mod empty_body;
mod integer_as_condition;
mod memory_size;
mod misleading_indentation;
mod nonnull;
mod ordered_null;
mod pointer_compare;
mod precedence;
mod sequence_point;
mod short_argument;
mod sizeof_pointer;
mod string_comparison;
mod switch;
mod tautology;
mod unknown_pragma;

pub(super) const LINTS: &[super::Lint] = &[
    absolute_value::LINT,
    address::LINT,
    array_bounds::LINT,
    assignment_as_condition::LINT,
    boolean::LINT,
    char_subscript::LINT,
    comment::LINT,
    dangling_else::LINT,
    empty_body::LINT,
    integer_as_condition::LINT,
    memory_size::LINT,
    misleading_indentation::LINT,
    nonnull::LINT,
    ordered_null::LINT,
    pointer_compare::LINT,
    precedence::LINT,
    sequence_point::LINT,
    short_argument::LINT,
    sizeof_pointer::LINT,
    string_comparison::LINT,
    switch::LINT,
    tautology::LINT,
    unknown_pragma::LINT,
];
