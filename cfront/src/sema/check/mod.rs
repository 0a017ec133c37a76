//! The constraints of C, by clause. Each file adds its part of the walk to `Pass`.

#[macro_use]
pub(super) mod reporting;

mod asm;
mod assumed;
mod attribute_rules;
mod attributes;
mod basic_type;
mod call;
pub(super) mod constexpr;
pub(super) mod conventions;
pub(super) mod conversion;
mod declaration;
mod declarator;
mod enumeration;
mod expression;
pub(super) mod function;
mod identifier;
mod initializer;
mod jumps;
mod nested;
mod operators;
mod overloads;
pub(super) mod pass;
mod record;
mod redeclaration;
mod specifiers;
mod standard_attributes;
mod statement;
mod type_operators;
mod variable;
mod vectors;
