//! Finds every place where a unit names something.

use std::collections::{HashMap, HashSet};

use super::target::{Target, tested_macro};
use crate::{Entity, Node, Place, SourceFile, Syntax, TokenClass, UnaryOperator, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    Definition,
    Declaration,
    Write,
    Read,
}

pub(super) struct Occurrence<'u> {
    pub target: Target<'u>,
    pub role: Role,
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
            let role = role_of(node, entity, declaring.contains(&node));
            let spelling = node.name_spelling();
            let is_spelled = spelling.is_some();
            if let Some(place) =
                spelling.or_else(|| node.name_place()).filter(|place| !place.text().is_empty())
            {
                take(file, Occurrence { target: Target::Entity(entity), role, place, is_spelled });
            }
        }
    }
    let mut add = |file, definition, role, place, is_spelled| {
        take(file, Occurrence { target: Target::Macro(definition), role, place, is_spelled })
    };
    for definition in unit.macros().filter(|definition| !definition.is_predefined) {
        let place = definition.name_place();
        file_of(&place)
            .into_iter()
            .for_each(|file| add(file, definition.clone(), Role::Definition, place.clone(), true));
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
            add(file, definition, Role::Read, place, is_spelled);
        }
    }
    for &file in files.values().filter(|file| !file.is_system()) {
        for (name, range) in tested_names(file) {
            if let Some(definition) = tested_macro(file, name, range.start) {
                add(file, definition, Role::Read, file.place(range), true);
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

fn role_of(node: Node, entity: Entity, declares: bool) -> Role {
    use UnaryOperator::{PostDecrement, PostIncrement, PreDecrement, PreIncrement};
    if declares {
        return if entity.definition() == Some(node) { Role::Definition } else { Role::Declaration };
    }
    match node.parent().filter(|_| node.is_in_main_file()).map(Node::syntax) {
        Some(Syntax::Assignment { target, .. }) if target == node => Role::Write,
        Some(Syntax::Unary {
            operator: PreIncrement | PreDecrement | PostIncrement | PostDecrement, ..
        }) => Role::Write,
        _ => Role::Read,
    }
}

/// What the unit's own file names, as far as that is spelled in it.
pub(super) fn in_main_file(unit: &Unit) -> Vec<Occurrence<'_>> {
    let mut found = Vec::new();
    find(
        unit,
        |file| file.path() == unit.path(),
        |_, occurrence| {
            found.extend(Some(occurrence).filter(|it| it.is_spelled && it.place.is_in_main_file()))
        },
    );
    found.sort_by_key(|occurrence| (occurrence.place.text_offsets().start, occurrence.role));
    found
}
