//! Finds a struct that two units lay out differently, and what makes them do so.

use rustc_hash::FxHashSet;

use super::compare::{Fit, fit};
use super::shape::{Form, Layout, Member, Shape};
use crate::base::source::Place;

pub(super) struct Clash<'a> {
    pub here: &'a Layout,
    pub there: &'a Layout,
    pub difference: String,
    /// If not, the two may be meant as different things, or agree on all that the smaller has.
    pub is_breaking: bool,
    /// The member that only one of the two has.
    lone: Option<(&'a Layout, &'a Member)>,
}

/// The innermost struct that differs between two shapes.
pub(super) fn clash<'a>(here: &'a Shape, there: &'a Shape) -> Option<Clash<'a>> {
    Search { seen: FxHashSet::default() }.within(here, there, 0)
}

struct Search {
    /// The digests of the pairs that have been compared.
    seen: FxHashSet<(u64, u64)>,
}

impl Search {
    fn within<'a>(&mut self, a: &'a Shape, b: &'a Shape, pointers: u8) -> Option<Clash<'a>> {
        if a.digest == b.digest || !self.seen.insert((a.digest, b.digest)) {
            return None;
        }
        match (&a.form, &b.form) {
            (Form::Pointer(a), Form::Pointer(b)) => self.within(a, b, pointers.saturating_add(1)),
            (Form::Array(a, _), Form::Array(b, _)) => self.within(a, b, pointers),
            (
                Form::Function { result, parameters, .. },
                Form::Function { result: other, parameters: others, .. },
            ) => {
                let mut pairs = [(result, other)].into_iter().chain(parameters.iter().zip(others));
                pairs.find_map(|(a, b)| self.within(a, b, pointers))
            }
            (
                Form::Record { tag, layout: Some(here), .. },
                Form::Record { tag: other, layout: Some(there), .. },
            ) if tag == other || pointers == 0 => {
                let pairs = here.members.iter().zip(&there.members).filter(|(a, b)| a.name == b.name);
                let inner =
                    Vec::from_iter(pairs.filter_map(|(a, b)| self.within(&a.shape, &b.shape, pointers)));
                let all = inner.into_iter().chain(own_clash(here, there, pointers));
                all.min_by_key(|clash| !clash.is_breaking)
            }
            _ => None,
        }
    }
}

fn is_one_definition(a: &Layout, b: &Layout) -> bool {
    a.place.text_offsets() == b.place.text_offsets() && a.place.file_text() == b.place.file_text()
}

fn offset(member: &Member) -> String {
    match member.width {
        Some(width) => format!("bits {} to {}", member.bit_offset, member.bit_offset + u128::from(width) - 1),
        None => format!("offset {}", member.bit_offset / 8),
    }
}

fn own_clash<'a>(here: &'a Layout, there: &'a Layout, pointers: u8) -> Option<Clash<'a>> {
    let is_moved = |a: &Member, b: &Member| a.bit_offset != b.bit_offset || a.width != b.width;
    let differs = |a: &Member, b: &Member| is_moved(a, b) || fit(&a.shape, &b.shape) == Fit::Breaking;
    let find = |layout: &'a Layout, name: &str| layout.members.iter().find(|member| *member.name == *name);
    let mut lone = None;
    let mut difference = None;
    for index in 0..here.members.len().max(there.members.len()) {
        let [a, b] = [here, there].map(|layout| layout.members.get(index));
        difference = match (a, b) {
            (Some(a), Some(b)) if a.name == b.name && !differs(a, b) => continue,
            (Some(a), Some(b)) if a.name == b.name && fit(&a.shape, &b.shape) == Fit::Breaking => {
                Some(format!("`{}` is `{}` here, and `{}` there", a.name, a.shape, b.shape))
            }
            (Some(a), Some(b)) if a.name == b.name => {
                Some(format!("`{}` is at {} here, and at {} there", a.name, offset(a), offset(b)))
            }
            // A member that only has another name is no fault.
            (Some(a), Some(b))
                if !differs(a, b) && find(there, &a.name).is_none() && find(here, &b.name).is_none() =>
            {
                continue;
            }
            (Some(a), _) if find(there, &a.name).is_none() => {
                lone = Some((here, a));
                Some(format!("it has `{}` only here", a.name))
            }
            (_, Some(b)) if find(here, &b.name).is_none() => {
                lone = Some((there, b));
                Some(format!("it has `{}` only there", b.name))
            }
            (Some(a), _) => find(there, &a.name)
                .filter(|b| is_moved(a, b))
                .map(|b| format!("`{}` is at {} here, and at {} there", a.name, offset(a), offset(b))),
            (None, _) => None,
        };
        if difference.is_some() {
            break;
        }
    }
    let sizes = || format!("it has {} bytes here, and {} there", here.size, there.size);
    let difference = difference.or_else(|| (here.size != there.size).then(sizes))?;

    // Behind a pointer in a struct, each file may complete an opaque type in a way of its own.
    let is_meant_alike = pointers <= 1 || is_one_definition(here, there);
    let moves_member = here.members.iter().any(|a| find(there, &a.name).is_some_and(|b| differs(a, b)));
    let is_breaking = is_meant_alike && (moves_member || here.size != there.size);
    Some(Clash { here, there, difference, is_breaking, lone })
}

/// The rest of the line after a place, without its blanks.
fn rest_of_line(place: &Place) -> &str {
    place.file_text()[place.text_offsets().end..].lines().next().unwrap_or_default().trim()
}

impl Clash<'_> {
    /// The `#if`, the pragma or the macros that make the difference, each with a sentence.
    pub fn causes(&self) -> Vec<(Place, String)> {
        if let Some((layout, member)) = self.lone
            && let Some(condition) = condition_around(layout, member)
        {
            let words = format!("`{}` depends on `{}`", member.name, condition.text());
            return vec![(condition, words)];
        }
        let mut causes = Vec::new();
        for (own, other, side) in [(self.here, self.there, "here"), (self.there, self.here, "there")] {
            if let Some(pack) = &own.pack
                && other.pack.as_ref().is_none_or(|other| other.text() != pack.text())
            {
                causes.push((pack.clone(), format!("this `#pragma pack` is in force only {side}")));
            }
            let is_alike = |a: &Place, b: &Place| a.text() == b.text() && rest_of_line(a) == rest_of_line(b);
            let unlike = own.macros.iter().filter(|a| !other.macros.iter().any(|b| is_alike(a, b)));
            if is_one_definition(own, other) {
                let words = |name: &Place| format!("`{}` is `{}` {side}", name.text(), rest_of_line(name));
                causes.extend(unlike.take(2).map(|name| (name.clone(), words(name))));
            }
        }
        causes
    }
}

/// The line of the `#if` or its kin that stands in a struct's definition, and holds a member.
fn condition_around(layout: &Layout, member: &Member) -> Option<Place> {
    let text = layout.place.file_text();
    let mut start = layout.place.text_offsets().start;
    let mut open = Vec::new();
    for line in text.get(start..member.text_offset)?.split_inclusive('\n') {
        match line.trim_start().strip_prefix('#').map(str::trim_start) {
            Some(directive) if directive.starts_with("if") => open.push(start..start + line.trim_end().len()),
            Some(directive) if directive.starts_with("endif") => _ = open.pop(),
            _ => {}
        }
        start += line.len();
    }
    open.pop().map(|range| layout.place.moved_to(range))
}
