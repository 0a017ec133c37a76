//! Braces that match in number but not the indentation, as after one lost `{` and one lost `}`. The function
//! parses, and the mistake shows as a `break` outside its loop or a variable outside its block.

use super::site::{At, Site};
use super::{Mistake, Reading};
use crate::base::diagnostic::kinds::semantic::{MisplacedStatement, Undeclared};
use crate::base::diagnostic::kinds::syntax::MisleadingBraces;
use crate::lex::TokenKind::*;
use crate::repair::candidate::{Candidate, RepairStep};
use crate::repair::propose::{brace_plan, braces};
use crate::repair::rank::Cost;
use crate::repair::render::changes;

pub(super) fn against_indentation(site: &Site) -> Option<Mistake> {
    let is_declaration =
        |&at: &At| site.symbol(at) == site.symbol(site.at) && site.is_specifier(site.statement_start(at));
    let since = if site.is::<MisplacedStatement>() {
        0
    } else if site.is::<Undeclared>() {
        site.opener((0..site.at).rfind(is_declaration)?)?
    } else {
        return None;
    };
    let plan = brace_plan::plan(site.words, true).filter(|plan| plan.len() > 1)?;
    let first = plan.iter().map(|&(index, _)| index as At).find(|at| (since..=site.at).contains(at))?;
    let mut steps: Vec<RepairStep> = Vec::new();
    for edit in plan {
        let proposal = braces::planned(site.words, edit, site.workspace)?;
        steps.extend(Candidate::empty(site.window).then(site.words, proposal, Cost::default()).steps);
    }
    let function = (0..site.at).find(|&at| site.kind(at + 1) == LeftParen)?;
    let mistake =
        site.mistake(MisleadingBraces, site.span(first)).related(site.span(site.at), "it shows here").guess(
            "make the braces follow the indentation",
            changes::of_steps(&steps, site.workspace.compilation),
        );
    Some(mistake.read(Reading::None).about(site.symbol(function)))
}
