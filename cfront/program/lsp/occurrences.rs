//! Finds every place where a unit names something.

use std::collections::{HashMap, HashSet};

use cfront::{Entity, Node, Place, SourceFile, Syntax, TokenClass, UnaryOperator, Unit};

use super::referent::{Referent, tested_macro};

/// What an occurrence does with the thing that it names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Access {
    Definition,
    Declaration,
    Write,
    Read,
}

pub(super) struct Occurrence<'u> {
    pub referent: Referent<'u>,
    pub access: Access,
    /// That of the name's characters, or of the macro call that has made the name.
    pub place: Place,
    pub is_spelled: bool,
}

/// Hands on what the files named by `is_wanted` name, each time with the file. What a macro's body names counts
/// for the file that calls the macro.
pub(super) fn find<'u>(
    unit: &'u Unit,
    is_wanted: impl Fn(SourceFile) -> bool,
    mut take: impl FnMut(SourceFile<'u>, Occurrence<'u>),
) {
    let files: HashMap<_, _> =
        unit.files().filter(|&file| is_wanted(file)).map(|file| (file.path(), file)).collect();
    let file_of = |place: &Place| files.get(place.true_path()).copied();
    let mut declaring = HashSet::new();
    let mut seen = HashSet::new();
    for root in unit.declarations() {
        let Some(file) = file_of(&root.place()) else { continue };
        for (node, entity) in root
            .descendants()
            .filter(|node| has_own_name(*node))
            .filter_map(|node| Some((node, node.entity()?)))
        {
            if seen.insert(entity) {
                declaring.extend(entity.declarations());
            }
            let access = access_of(node, entity, declaring.contains(&node));
            let spelling = node.name_spelling();
            let is_spelled = spelling.is_some();
            if let Some(place) =
                spelling.or_else(|| node.name_place()).filter(|place| !place.text().is_empty())
            {
                take(file, Occurrence { referent: Referent::Entity(entity), access, place, is_spelled });
            }
        }
    }
    let mut add = |file, definition, access, place, is_spelled| {
        take(file, Occurrence { referent: Referent::Macro(definition), access, place, is_spelled })
    };
    for definition in unit.macros().filter(|definition| !definition.is_predefined) {
        let place = definition.name_place();
        file_of(&place)
            .into_iter()
            .for_each(|file| add(file, definition.clone(), Access::Definition, place.clone(), true));
    }
    let mut spelled = HashSet::new();
    for call in unit.macro_uses() {
        let outermost = call.place();
        let spelling = call.name_spelling();
        let is_spelled = spelling.is_some();
        let file = file_of(&outermost);
        let place = spelling.unwrap_or(outermost);
        if let Some(file) = file
            && spelled.insert((place.clone(), call.name()))
            && let Some(definition) = call.definition()
        {
            add(file, definition, Access::Read, place, is_spelled);
        }
    }
    for &file in files.values().filter(|file| !file.is_system()) {
        for (name, range) in tested_names(file) {
            if let Some(definition) = tested_macro(file, name, range.start) {
                add(file, definition, Access::Read, file.place(range), true);
            }
        }
    }
}

/// The names after `#ifdef`, `defined`, `#undef` and their kin.
fn tested_names(file: SourceFile<'_>) -> impl Iterator<Item = (&str, std::ops::Range<usize>)> {
    let mut previous = "";
    let words = file.tokens().filter(|token| token.is_in_directive && token.text != "(");
    words.filter_map(move |token| {
        let tests = matches!(
            std::mem::replace(&mut previous, token.text),
            "ifdef" | "ifndef" | "elifdef" | "elifndef" | "undef" | "defined"
        );
        (tests && token.class == TokenClass::Identifier).then_some((token.text, token.range))
    })
}

/// The parts of a declarator have the name of the node that holds them.
fn has_own_name(node: Node) -> bool {
    !node.syntax().kind().ends_with("Declarator") && node.name().is_some()
        || matches!(node.syntax(), Syntax::InitDeclarator { .. } | Syntax::MemberDeclarator { .. })
}

fn access_of(node: Node, entity: Entity, declares: bool) -> Access {
    use UnaryOperator::{PostDecrement, PostIncrement, PreDecrement, PreIncrement};
    if declares {
        return if entity.definition() == Some(node) { Access::Definition } else { Access::Declaration };
    }
    if !node.is_in_main_file() {
        return Access::Read;
    }
    match node.parent().map(Node::syntax) {
        Some(Syntax::Assignment { target, .. }) if target == node => Access::Write,
        Some(Syntax::Unary {
            operator: PreIncrement | PreDecrement | PostIncrement | PostDecrement, ..
        }) => Access::Write,
        _ => Access::Read,
    }
}

/// What the unit's own file names, as far as that is spelled in it.
pub(super) fn in_main_file(unit: &Unit) -> Vec<Occurrence<'_>> {
    let mut found = Vec::new();
    find(
        unit,
        |file| file.path() == unit.path(),
        |_, occurrence| {
            if occurrence.is_spelled && occurrence.place.is_in_main_file() {
                found.push(occurrence);
            }
        },
    );
    found.sort_by_key(|occurrence| (occurrence.place.text_offsets().start, occurrence.access));
    found
}
