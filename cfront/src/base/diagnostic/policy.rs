//! Decides whether a report is an error, a warning or nothing, from flags and pragmas.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::groups::{EXTRA_AND_UNUSED, members, name_and_level};
use super::{Kind, Level, Report};
use crate::base::source::SourceMap;

/// How grave a diagnostic is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The unit compiles, but may not do what was meant.
    Warning,
    /// The unit does not compile.
    Error,
}

/// Who has decided something. A later word holds, unless it has less authority.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Authority {
    /// A flag for a group that the warning is in.
    Group,
    /// A flag with the warning's own name.
    Flag,
    Pragma,
}

/// What has been said of one named warning.
#[derive(Clone, Copy, Debug, Default)]
struct Setting {
    /// 0 for off.
    level: Option<(u8, Authority)>,
    is_error: Option<(bool, Authority)>,
}

fn decide<T>(decision: &mut Option<(T, Authority)>, value: T, authority: Authority) -> bool {
    let holds = decision.as_ref().is_none_or(|old| old.1 <= authority);
    if holds {
        *decision = Some((value, authority));
    }
    holds
}

/// The warning flags in force.
#[derive(Clone, Debug, Default)]
pub(crate) struct Policy {
    silent: bool,
    pedantic: Setting,
    pub pedantic_errors: bool,
    warnings_are_errors: bool,
    optimizes: bool,
    named: BTreeMap<Arc<str>, Setting>,
}

impl Policy {
    /// Obeys a flag, and returns whether it is about warnings alone.
    pub fn obey(&mut self, flag: &str) -> bool {
        match flag {
            "-w" => self.silent = true,
            "-pedantic" | "--pedantic" => self.set("pedantic", 1, None, Authority::Flag),
            "-pedantic-errors" | "--pedantic-errors" => {
                self.pedantic_errors = true;
                self.set("pedantic", 1, None, Authority::Flag);
            }
            "-Werror" => self.warnings_are_errors = true,
            "-Wno-error" => self.warnings_are_errors = false,
            _ if let Some(name) = flag.strip_prefix("-Wno-error=") => {
                decide(&mut self.setting_mut(name_and_level(name).0).is_error, false, Authority::Flag);
            }
            _ if let Some(name) = flag.strip_prefix("-Wno-") => {
                self.set(name_and_level(name).0, 0, None, Authority::Flag)
            }
            _ if let Some(rest) = flag.strip_prefix("-W") => {
                let as_error = rest.strip_prefix("error=").or(rest.strip_prefix("error-"));
                let (name, level) = name_and_level(as_error.unwrap_or(rest));
                self.set(name, level, as_error.map(|_| true), Authority::Flag);
            }
            _ => {
                if let Some(level) = flag.strip_prefix("-O") {
                    self.optimizes = level != "0";
                } else if flag == "-ffreestanding"
                    && self.setting("main").level.is_none_or(|it| it.1 < Authority::Flag)
                {
                    self.set("main", 0, None, Authority::Flag);
                }
                return false;
            }
        }
        true
    }

    /// Sets a warning, and those that it implies.
    fn set(&mut self, name: &str, level: u8, is_error: Option<bool>, authority: Authority) {
        let setting = self.setting_mut(name);
        if !decide(&mut setting.level, level, authority) {
            return;
        }
        if let Some(is_error) = is_error.filter(|_| level > 0) {
            decide(&mut setting.is_error, is_error, authority);
        }
        let passed_on = if authority == Authority::Pragma { authority } else { Authority::Group };
        for (member, level) in members(name, level) {
            self.set(member, level, is_error, passed_on);
        }
        if let "extra" | "unused" = name {
            let level = self.level("extra").min(self.level("unused"));
            EXTRA_AND_UNUSED.iter().for_each(|member| self.set(member, level, is_error, passed_on));
        }
    }

    fn setting_mut(&mut self, name: &str) -> &mut Setting {
        if name == "pedantic" { &mut self.pedantic } else { self.named.entry(name.into()).or_default() }
    }

    fn setting(&self, name: &str) -> Setting {
        if name == "pedantic" { self.pedantic } else { self.named.get(name).copied().unwrap_or_default() }
    }

    /// The level that flags have given a warning. It is 0 if they turn it off, or say nothing.
    pub fn level(&self, name: &str) -> u8 {
        self.setting(name).level.map_or(0, |(level, _)| level)
    }

    pub fn is_pedantic(&self) -> bool {
        self.level("pedantic") > 0
    }

    pub fn severity(&self, kind: &Kind) -> Option<Severity> {
        if kind.level == Level::Error {
            return Some(Severity::Error);
        }
        let setting = kind.gcc_flag().map(|flag| self.setting(flag)).unwrap_or_default();
        let is_on_by_default = match kind.level {
            Level::Pedantic => self.is_pedantic(),
            Level::Optional | Level::Optimized => false,
            _ => true,
        };
        if self.silent || !setting.level.map_or(is_on_by_default, |(level, _)| level > 0) {
            return None;
        }
        let would_gcc_warn = match kind.level {
            Level::Advised => setting.level.is_some(),
            Level::Optimized => self.optimizes,
            _ => true,
        };
        let is_error = match setting.is_error {
            Some((is_error, Authority::Group)) => is_error && would_gcc_warn,
            Some((is_error, _)) => is_error,
            None if kind.level == Level::Pedantic && matches!(self.pedantic.is_error, Some((true, _))) => {
                true
            }
            None if self.pedantic_errors && matches!(kind.level, Level::Tolerated | Level::Pedantic) => true,
            None => self.warnings_are_errors && would_gcc_warn,
        };
        Some(if is_error { Severity::Error } else { Severity::Warning })
    }
}

/// What a `#pragma GCC diagnostic` asks for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum PolicyChange {
    Push,
    Pop,
    /// A name without `-W`, and its new severity.
    Set(String, Option<Severity>),
}

/// The policy at each token position of a unit.
#[derive(Debug)]
pub(crate) struct Policies {
    /// Never empty: the first holds the flags, from position 0.
    policies: Vec<(u32, Arc<Policy>)>,
    /// The flags, and all that any pragma turns on.
    widest: Policy,
    pushed: Vec<Arc<Policy>>,
}

impl Policies {
    pub fn new(flags: &Policy, changes: impl IntoIterator<Item = (u32, PolicyChange)>) -> Policies {
        let first = vec![(0, Arc::new(flags.clone()))];
        let mut policies = Policies { policies: first, widest: flags.clone(), pushed: Vec::new() };
        changes.into_iter().for_each(|(position, change)| policies.add(position, change));
        policies
    }

    /// Takes in the next pragma.
    pub fn add(&mut self, position: u32, change: PolicyChange) {
        let flags = &self.policies[0].1;
        let mut policy = self.policies[self.policies.len() - 1].1.clone();
        match change {
            PolicyChange::Push => self.pushed.push(policy.clone()),
            PolicyChange::Pop => policy = self.pushed.pop().unwrap_or_else(|| flags.clone()),
            PolicyChange::Set(flag, severity) => {
                let (name, level) = name_and_level(&flag);
                let level = severity.map_or(0, |_| level.max(flags.level(name)));
                let is_error = Some(severity == Some(Severity::Error));
                Arc::make_mut(&mut policy).set(name, level, is_error, Authority::Pragma);
                if level > self.widest.level(name) {
                    self.widest.set(name, level, None, Authority::Pragma);
                }
            }
        }
        self.policies.push((position, policy));
    }

    /// The policy at a token position.
    pub fn at(&self, position: u32) -> &Policy {
        &self.policies[self.policies.partition_point(|&(start, _)| start <= position) - 1].1
    }

    /// Whether a report of this kind might be shown anywhere. If not, a stage need not look for it.
    pub fn wants(&self, kind: &Kind) -> bool {
        self.widest.severity(kind).is_some()
    }

    /// System headers get only true errors. Their macros may use extensions anywhere.
    pub fn severity(&self, report: &Report, sources: &SourceMap) -> Option<Severity> {
        let at = report.span.start;
        let exempt = match report.kind().level {
            Level::Error => false,
            Level::Tolerated | Level::Warning | Level::Advised => sources.is_system(at),
            Level::Pedantic | Level::Optional | Level::Optimized => {
                sources.is_system(at) || sources.is_system(sources.spelled_at(at))
            }
        };
        self.at(report.position).severity(report.kind()).filter(|_| !exempt)
    }
}

#[cfg(test)]
mod tests;
