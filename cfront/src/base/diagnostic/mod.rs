//! What cfront has to say: the table of kinds, the reports that stages make, the policy that gives
//! each its severity, and the finished diagnostics. Nothing here prints.

mod explanation;

mod finished;
mod groups;
pub(crate) mod kinds;
mod policy;
mod present;
mod report;

pub(crate) use explanation::Explanation;
pub use finished::{Certainty, Diagnostic, Fix, Note, Replacement};
pub(crate) use groups::{Group, name_and_level};
pub(crate) use kinds::{Kind, Level, Properties};
pub use policy::Severity;
pub(crate) use policy::{DefaultError, Policies, Policy, PolicyChange, PragmaPlace};
pub(crate) use report::{Change, Declared, Detail, Field, Problem, Report, Suggestion};
