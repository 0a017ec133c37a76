//! Joins the summaries of units: finds each name's definitions, and reports what does not fit.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::compare::{Fit, difference};
use super::summary::{Facts, Summary, Symbol};
use super::{layouts, undefined};
use crate::base::diagnostic::kinds::linking as kinds;
use crate::base::diagnostic::{Diagnostic, Problem};
use crate::base::source::Place;
use crate::toolchain::options::{Feature, Options};

/// A unit as the link sees it.
pub(crate) struct Object {
    pub path: PathBuf,
    pub options: Arc<Options>,
    /// The program or library that it is built for, if a database shows that.
    pub target: Option<Arc<str>>,
    pub summary: Summary,
}

/// What the link needs to know of all that is not among its objects.
pub(crate) trait Surroundings {
    /// Whether a file that should be among them could not be read to its end. Then any name may be defined there.
    fn is_incomplete(&self) -> bool;
    /// Whether the objects may be those of several programs, which cannot be told apart.
    fn hides_targets(&self) -> bool;
    /// Whether code that cfront has not read may define what this file declares.
    fn may_define(&self, declared_in: &Path) -> bool;
    /// Whether the name is the C library's, or is declared by code that the project leaves out.
    fn is_in_library(&self, name: &str, declared_in: &Path, options: &Options) -> bool;
    /// A file nearby that was not given, and seems to define the name.
    fn file_with(&self, name: &str) -> Option<PathBuf>;
}

/// A symbol, with the index of its object.
#[derive(Clone, Copy)]
pub(super) struct Mention<'a> {
    pub object: usize,
    pub symbol: &'a Symbol,
}

pub(super) struct Program<'a> {
    pub objects: &'a [Object],
    pub surroundings: &'a dyn Surroundings,
    /// By name, in the order of the objects.
    pub definitions: BTreeMap<&'a str, Vec<Mention<'a>>>,
    /// The words of all `asm` declarations and `#pragma weak` lines.
    pub assembled: FxHashSet<&'a str>,
    /// The targets that have a `main`.
    programs: FxHashSet<Option<&'a str>>,
    /// Several programs may be among the objects of no known target.
    is_mixed: bool,
    pub diagnostics: Vec<(usize, Diagnostic)>,
}

/// The faults between the objects, each with the index of the one that it belongs to, and whether the objects
/// seem to be those of several programs.
pub(crate) fn link(objects: &[Object], surroundings: &dyn Surroundings) -> (Vec<(usize, Diagnostic)>, bool) {
    let mentions = || {
        let all = objects.iter().enumerate();
        all.flat_map(|(object, it)| it.summary.symbols.iter().map(move |symbol| Mention { object, symbol }))
    };
    let mut definitions = BTreeMap::<_, Vec<_>>::new();
    for mention in mentions().filter(|it| it.symbol.facts.contains(Facts::DEFINED)) {
        definitions.entry(&*mention.symbol.name).or_default().push(mention);
    }
    let mains = Vec::from_iter(
        definitions.get("main").into_iter().flatten().map(|it| objects[it.object].target.as_deref()),
    );
    let is_mixed = surroundings.hides_targets() && mains.iter().filter(|target| target.is_none()).count() > 1;
    let assembled = objects.iter().flat_map(|it| undefined::words(&it.summary.assembly)).collect();
    let programs = mains.into_iter().collect();
    let mut program = Program {
        objects,
        surroundings,
        definitions,
        assembled,
        programs,
        is_mixed,
        diagnostics: Vec::new(),
    };

    program.check_definitions();
    let mut undefined = undefined::Reporter::default();
    for used in
        mentions().filter(|it| it.symbol.used_at.is_some() && !it.symbol.facts.contains(Facts::DEFINED))
    {
        match &program.definitions_for(used)[..] {
            [] => undefined.report(used, &mut program),
            candidates => program.check_use(used, candidates),
        }
    }
    if !surroundings.is_incomplete() && !program.programs.is_empty() {
        program.check_unused(mentions());
    }
    (program.diagnostics, is_mixed)
}

impl<'a> Program<'a> {
    pub fn target(&self, mention: Mention) -> Option<&'a str> {
        self.objects[mention.object].target.as_deref()
    }

    /// Whether the linker must find every name that this object uses among the objects.
    pub fn is_whole_program(&self, mention: Mention) -> bool {
        !self.is_mixed && self.programs.contains(&self.target(mention))
    }

    pub fn file(&self, mention: Mention) -> std::path::Display<'a> {
        self.objects[mention.object].path.display()
    }

    /// Adds a diagnostic, unless the object's flags turn it off.
    pub fn report(
        &mut self,
        mention: Mention,
        place: &Place,
        problem: &dyn Problem,
    ) -> Option<&mut Diagnostic> {
        let severity = self.objects[mention.object].options.policy.severity(problem.kind())?;
        self.diagnostics.push((mention.object, Diagnostic::at(problem, severity, place.clone())));
        self.diagnostics.last_mut().map(|(_, diagnostic)| diagnostic)
    }

    /// The definitions that a use may be linked to: those of its own target, or else those of the libraries, or else
    /// any. A weak one counts only if there is no other.
    fn definitions_for(&self, used: Mention) -> Vec<Mention<'a>> {
        let all = self.definitions.get(&*used.symbol.name).map_or(&[][..], Vec::as_slice);
        let rank = |it: &Mention| {
            let target = self.target(*it);
            (
                target != self.target(used),
                self.programs.contains(&target),
                it.symbol.facts.contains(Facts::WEAK),
            )
        };
        let best = all.iter().map(rank).min();
        all.iter().filter(|it| Some(rank(it)) == best).copied().collect()
    }

    fn check_definitions(&mut self) {
        for (name, all) in self.definitions.clone() {
            if all.len() == 1 || self.assembled.contains(name) || name == "main" && self.is_mixed {
                continue;
            }
            let mut first = FxHashMap::default();
            for &mention in
                all.iter().filter(|it| !it.symbol.facts.intersects(Facts::WEAK | Facts::IN_SYSTEM_HEADER))
            {
                let facts = mention.symbol.facts;
                let is_common = facts.contains(Facts::TENTATIVE)
                    && (facts.contains(Facts::COMMON)
                        || self.objects[mention.object].options.dialect.allows(Feature::COMMON_SYMBOLS));
                if is_common {
                    // The linker merges it with another, so it is a declaration of that one.
                    let others = all.iter().filter(|it| {
                        it.object != mention.object && self.target(**it) == self.target(mention)
                    });
                    let other = others.min_by_key(|it| it.symbol.facts.contains(Facts::TENTATIVE));
                    if let Some(&other) = other.filter(|it| {
                        it.object < mention.object || !it.symbol.facts.contains(Facts::TENTATIVE)
                    }) {
                        self.check_use(mention, &[other]);
                    }
                    continue;
                }
                let earlier = *first.entry(self.target(mention)).or_insert(mention);
                if earlier.object != mention.object {
                    self.report_twice(earlier, mention);
                }
            }
        }
    }

    fn report_twice(&mut self, first: Mention, second: Mention) {
        let Symbol { name, place, facts, start, .. } = second.symbol;
        let name = name.to_string();
        let [first_file, second_file] = [first, second].map(|it| self.file(it).to_string());
        let other = &first.symbol.place;
        let is_one_text =
            other.text_offsets() == place.text_offsets() && other.file_text() == place.file_text();
        let is_sure = self.is_whole_program(second)
            || self.target(second).is_some()
            || !self.surroundings.hides_targets();
        let problem: &dyn Problem = if is_sure {
            &kinds::DefinedTwice { name: name.clone() }
        } else {
            &kinds::PerhapsDefinedTwice { name: name.clone() }
        };
        let Some(diagnostic) = self.report(second, place, problem) else { return };
        if !is_one_text {
            diagnostic.note(Some(other), &format!("{first_file} defines it here"));
            if facts.contains(Facts::TENTATIVE) {
                diagnostic.note(None, "without `extern`, this is a definition too");
            }
        } else if other.is_in_main_file() || place.is_in_main_file() {
            let includer = if place.is_in_main_file() { &first_file } else { &second_file };
            diagnostic.note(None, &format!("this file is compiled, and {includer} includes it too"));
            return;
        } else {
            diagnostic.note(None, &format!("both {first_file} and {second_file} include this definition"));
        }
        let Some(start) = start.map(|start| place.moved_to(start..start)) else { return };
        let head = &place.file_text()
            [start.text_offsets().start.min(place.text_offsets().start)..place.text_offsets().start];
        if facts.contains(Facts::TENTATIVE) && !head.contains('{') {
            let rest = if is_one_text { ", and define it in one `.c` file" } else { "" };
            diagnostic.guess(&format!("make it `extern`{rest}"), &start, "extern ");
        } else if facts.contains(Facts::FUNCTION)
            && is_one_text
            && !undefined::words(head).any(|word| word == "extern" || word.contains("inline"))
        {
            diagnostic.guess("make it `static inline`", &start, "static inline ");
        }
    }

    /// Reports a use that fits none of the definitions that it may be linked to.
    fn check_use(&mut self, used: Mention, candidates: &[Mention]) {
        let is_vague = |it: &Mention| it.symbol.facts.intersects(Facts::RENAMED | Facts::IN_SYSTEM_HEADER);
        let fits = |it: &Mention| {
            difference(used.symbol, it.symbol).is_none()
                && layouts::clash(&used.symbol.shape, &it.symbol.shape).is_none()
        };
        if is_vague(&used) || candidates.iter().any(|it| is_vague(it) || fits(it)) {
            return;
        }
        let defined = candidates[0];
        let name = used.symbol.name.to_string();
        // A target may link to a library of the same name that cfront has not seen, but not to another program.
        let is_sure = self.target(defined) == self.target(used) && !self.is_mixed
            || !self.programs.contains(&self.target(defined));
        let [own_file, other_file] = [used, defined].map(|it| self.file(it).to_string());
        let types = difference(used.symbol, defined.symbol);
        let clash = layouts::clash(&used.symbol.shape, &defined.symbol.shape);
        match (types, clash) {
            (Some((fit, difference)), clash) if fit == Fit::Breaking || clash.is_none() => {
                let problem: &dyn Problem = if fit == Fit::Breaking && is_sure {
                    &kinds::DeclarationMismatch { name, difference }
                } else {
                    &kinds::DeclarationDiffers { name, difference }
                };
                if let Some(diagnostic) = self.report(used, &used.symbol.place, problem) {
                    diagnostic.note(Some(&defined.symbol.place), &format!("{other_file} defines it here"));
                }
            }
            (_, Some(clash)) => {
                let record = clash.here.title.clone();
                let is_told = |(object, told): &(usize, Diagnostic)| {
                    *object == used.object && *told.place() == clash.here.place
                };
                if self.diagnostics.iter().rev().take_while(|(object, _)| *object == used.object).any(is_told)
                {
                    return;
                }
                let difference = clash.difference.clone();
                let problem: &dyn Problem = if clash.is_breaking && is_sure {
                    &kinds::LayoutMismatch { record, name, difference }
                } else {
                    &kinds::LayoutDiffers { record, name, difference }
                };
                let Some(diagnostic) = self.report(used, &clash.here.place, problem) else { return };
                diagnostic
                    .note(None, &format!("\"here\" is in {own_file}, and \"there\" is in {other_file}"));
                let other = if clash.there.place == clash.here.place {
                    &defined.symbol.place
                } else {
                    &clash.there.place
                };
                diagnostic.note(Some(other), &format!("{other_file} has the other layout here"));
                clash.causes().iter().for_each(|(place, words)| _ = diagnostic.note(Some(place), words));
            }
            _ => {}
        }
    }

    /// Reports what nothing uses, and what only its own file uses.
    fn check_unused(&mut self, mentions: impl Iterator<Item = Mention<'a>>) {
        let mut is_shared = FxHashSet::default();
        for Mention { symbol, .. } in mentions {
            if !symbol.facts.contains(Facts::DEFINED) || !symbol.place.is_in_main_file() {
                is_shared.insert(&*symbol.name);
            }
        }
        for (name, all) in self.definitions.clone() {
            let mention @ Mention { symbol, .. } = all[0];
            let is_exempt = name == "main"
                || self.assembled.contains(name)
                || symbol.facts.intersects(Facts::KEPT | Facts::WEAK | Facts::RENAMED);
            if is_exempt
                || all.len() > 1
                || is_shared.contains(name)
                || !self.programs.contains(&self.target(mention))
            {
                continue;
            }
            if !symbol.facts.contains(Facts::MENTIONED) {
                self.report(mention, &symbol.place, &kinds::UnusedExternal { name: name.into() });
            } else if let Some(diagnostic) =
                self.report(mention, &symbol.place, &kinds::CouldBeStatic { name: name.into() })
                && let Some(start) = symbol.start
            {
                diagnostic.guess("make it `static`", &symbol.place.moved_to(start..start), "static ");
            }
        }
    }
}
