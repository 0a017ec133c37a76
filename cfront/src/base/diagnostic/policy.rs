//! Decides whether a report is an error, a warning or nothing, from flags and pragmas.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::groups::{Group, name_and_level};
use super::{Kind, Level, Report};
use crate::base::source::{Location, SourceMap};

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

#[derive(Clone, Copy, Debug, PartialEq)]
struct Decision<T> {
    value: T,
    authority: Authority,
    /// Its place among all the decisions of a policy.
    order: u32,
}

impl<T> Decision<T> {
    fn with<U>(self, value: U) -> Decision<U> {
        Decision { value, authority: self.authority, order: self.order }
    }
}

/// Puts `new` in force, unless it is outranked. Returns whether it holds.
fn decide<T>(current: &mut Option<Decision<T>>, new: Decision<T>) -> bool {
    let holds = current.as_ref().is_none_or(|old| (old.authority, old.order) <= (new.authority, new.order));
    if holds {
        *current = Some(new);
    }
    holds
}

/// What has been said of one named warning, or of the members of one group.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Setting {
    /// 0 for off.
    level: Option<Decision<u8>>,
    is_error: Option<Decision<bool>>,
}

impl Setting {
    /// Returns whether the new level holds.
    fn change(&mut self, level: Decision<u8>, is_error: Option<bool>) -> bool {
        let holds = decide(&mut self.level, level);
        if holds
            && level.value > 0
            && let Some(is_error) = is_error
        {
            decide(&mut self.is_error, level.with(is_error));
        }
        holds
    }

    /// Takes in what was said of a group that the warning is in.
    fn inherit(&mut self, group: &Setting) {
        let Some(level) = group.level else { return };
        if let Some(is_error) = group.is_error {
            // As in gcc, `-Wswitch -Werror=all` leaves `-Wswitch` a warning.
            let was_set_before = self
                .level
                .is_some_and(|own| own.authority > is_error.authority && own.order < is_error.order);
            if !was_set_before {
                decide(&mut self.is_error, is_error);
            }
        }
        decide(&mut self.level, level);
    }

    fn level(&self) -> u8 {
        self.level.map_or(0, |level| level.value)
    }
}

/// A warning that the compiler makes an error, unless a flag with its name says otherwise.
#[derive(Debug, PartialEq)]
pub(crate) struct DefaultError {
    pub flag: &'static str,
    /// It says which compiler is the cause, and what brings back the old rule.
    pub note: String,
}

/// The warning flags in force.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Policy {
    silent: bool,
    pedantic: Setting,
    pub pedantic_errors: bool,
    warnings_are_errors: bool,
    optimizes: bool,
    named: BTreeMap<Arc<str>, Setting>,
    /// What each group passes on to its members.
    groups: [Setting; Group::ALL.len()],
    decisions: u32,
    default_errors: Arc<[DefaultError]>,
    /// They are warnings after all, even under `-pedantic-errors`.
    is_permissive: bool,
    /// A flag, and another that it stands for too in this compiler.
    compilers_groups: Arc<[(&'static str, &'static str)]>,
}

impl Policy {
    /// Takes in a compiler's own rules. It must come before any flag.
    pub fn follow_compiler(
        &mut self,
        errors: Arc<[DefaultError]>,
        groups: Arc<[(&'static str, &'static str)]>,
        is_permissive: bool,
    ) {
        self.default_errors = errors;
        self.compilers_groups = groups;
        self.is_permissive = is_permissive;
    }

    fn members(&self, name: &str) -> Vec<&'static str> {
        self.compilers_groups.iter().filter(|&&(group, _)| group == name).map(|&(_, member)| member).collect()
    }

    fn default_error(&self, kind: &Kind) -> Option<&DefaultError> {
        if kind.level != Level::Tolerated {
            return None;
        }
        self.default_errors.iter().find(|error| Some(error.flag) == kind.flag)
    }

    /// Whether the compiler makes a kind an error without being asked.
    pub fn is_error_by_default(&self, kind: &Kind) -> bool {
        !self.is_permissive && self.default_error(kind).is_some()
    }

    /// Why a kind is an error, if that is only the compiler's default.
    pub fn note_on_default(&self, kind: &Kind) -> Option<&str> {
        let error = self.default_error(kind)?;
        (!self.is_permissive && self.setting_of(kind).is_error.is_none()).then_some(&error.note)
    }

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
                let (name, _) = name_and_level(name);
                let decision = self.next_decision(false, Authority::Flag);
                for name in self.members(name).into_iter().chain([name]) {
                    decide(&mut self.setting_mut(name).is_error, decision);
                }
            }
            _ if let Some(name) = flag.strip_prefix("-Wno-") => {
                let (name, _) = name_and_level(name);
                self.set(name, 0, None, Authority::Flag);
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
                    && self.setting("main").level.is_none_or(|it| it.authority < Authority::Flag)
                {
                    self.set("main", 0, None, Authority::Flag);
                }
                return false;
            }
        }
        true
    }

    fn next_decision<T>(&mut self, value: T, authority: Authority) -> Decision<T> {
        self.decisions += 1;
        Decision { value, authority, order: self.decisions }
    }

    /// Sets a warning, and the groups that its flag stands for.
    fn set(&mut self, name: &str, level: u8, is_error: Option<bool>, authority: Authority) {
        let decision = self.next_decision(level, authority);
        if !self.setting_mut(name).change(decision, is_error) {
            return;
        }
        for member in self.members(name) {
            self.set(member, level, is_error, authority);
        }
        let passed_on = if authority == Authority::Pragma { authority } else { Authority::Group };
        for (group, least) in Group::of_flag(name) {
            let is_on = if group == Group::ExtraAndUnused {
                self.level("extra") > 0 && self.level("unused") > 0
            } else {
                level >= least
            };
            let decision = self.next_decision(u8::from(is_on), passed_on);
            self.groups[group as usize].change(decision, is_error);
            for inner in group.inner_groups() {
                self.set(inner, decision.value, is_error, passed_on);
            }
        }
    }

    fn setting_mut(&mut self, name: &str) -> &mut Setting {
        if name == "pedantic" { &mut self.pedantic } else { self.named.entry(name.into()).or_default() }
    }

    fn setting(&self, name: &str) -> Setting {
        if name == "pedantic" { self.pedantic } else { self.named.get(name).copied().unwrap_or_default() }
    }

    fn setting_of(&self, kind: &Kind) -> Setting {
        let mut setting = kind.gcc_flag().map(|flag| self.setting(flag)).unwrap_or_default();
        for &group in kind.groups {
            setting.inherit(&self.groups[group as usize]);
        }
        setting
    }

    /// The level of a flag that is a group, or that is in none. It is 0 if flags turn it off, or say nothing.
    pub fn level(&self, name: &str) -> u8 {
        self.setting(name).level()
    }

    /// The level of a kind's flag. A group turns it on at its usual level.
    pub fn level_of(&self, kind: &Kind) -> u8 {
        let Some(flag) = kind.gcc_flag() else { return 0 };
        let Some(level) = self.setting_of(kind).level else { return 0 };
        let is_own = self.setting(flag).level.is_some_and(|own| own.order == level.order);
        let (_, usual) = name_and_level(flag);
        if is_own || level.value == 0 { level.value } else { usual }
    }

    pub fn optimizes(&self) -> bool {
        self.optimizes
    }

    pub fn is_pedantic(&self) -> bool {
        self.level("pedantic") > 0
    }

    pub fn severity(&self, kind: &Kind) -> Option<Severity> {
        if kind.level == Level::Error {
            return Some(Severity::Error);
        }
        let setting = self.setting_of(kind);
        let is_on_by_default = match kind.level {
            Level::Pedantic => self.is_pedantic(),
            Level::Optional | Level::Optimized => false,
            _ => true,
        };
        if !setting.level.map_or(is_on_by_default, |level| level.value > 0) {
            return None;
        }
        let is_default_error = self.default_error(kind).is_some();
        if is_default_error && !self.is_permissive && setting.is_error.is_none_or(|it| it.value) {
            return Some(Severity::Error);
        }
        if self.silent {
            return None;
        }
        let would_gcc_warn = match kind.level {
            Level::Advised => setting.level.is_some(),
            Level::Optimized => self.optimizes,
            _ => true,
        };
        let is_error = match setting.is_error {
            Some(Decision { value, authority: Authority::Group, .. }) => value && would_gcc_warn,
            Some(Decision { value, .. }) => value,
            None if kind.level == Level::Pedantic && self.pedantic.is_error.is_some_and(|it| it.value) => {
                true
            }
            None if is_default_error => self.warnings_are_errors,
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

/// Where a pragma stands: before the token at `position`, and at `location` in the text.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct PragmaPlace {
    pub position: u32,
    pub location: Location,
}

/// The policy at each point of a unit.
#[derive(Debug)]
pub(crate) struct Policies {
    /// Never empty: the first holds the flags, from position 0.
    policies: Vec<(PragmaPlace, Arc<Policy>)>,
    /// The flags, and all that any pragma turns on.
    widest: Policy,
    pushed: Vec<Arc<Policy>>,
}

impl Policies {
    pub fn new(flags: &Policy, changes: impl IntoIterator<Item = (PragmaPlace, PolicyChange)>) -> Policies {
        let first = vec![(PragmaPlace::default(), Arc::new(flags.clone()))];
        let mut policies = Policies { policies: first, widest: flags.clone(), pushed: Vec::new() };
        changes.into_iter().for_each(|(place, change)| policies.add(place, change));
        policies
    }

    /// Takes in the next pragma.
    pub fn add(&mut self, place: PragmaPlace, change: PolicyChange) {
        let (_, flags) = &self.policies[0];
        let (_, mut policy) = self.policies[self.policies.len() - 1].clone();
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
        self.policies.push((place, policy));
    }

    /// The policy at a token position.
    pub fn at(&self, position: u32) -> &Policy {
        let (_, policy) = &self.policies[self.count_up_to(position) - 1];
        policy
    }

    fn count_up_to(&self, position: u32) -> usize {
        self.policies.partition_point(|(place, _)| place.position <= position)
    }

    /// A report on a directive or a comment has the position of the next token, and so have the pragmas around it.
    /// Among those, the order of the text decides.
    pub fn for_report(&self, report: &Report, sources: &SourceMap) -> &Policy {
        let mut count = self.count_up_to(report.position);
        let first_tied =
            1 + self.policies[1..count].partition_point(|(place, _)| place.position < report.position);
        if first_tied < count && !report.span.start.is_in_macro() {
            let order = sources.reading_order(report.span.start);
            let is_before = |(place, _): &(PragmaPlace, _)| sources.reading_order(place.location) <= order;
            count = first_tied + self.policies[first_tied..count].partition_point(is_before);
        }
        let (_, policy) = &self.policies[count - 1];
        policy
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
        if exempt { None } else { self.for_report(report, sources).severity(report.kind()) }
    }
}

#[cfg(test)]
mod tests;
