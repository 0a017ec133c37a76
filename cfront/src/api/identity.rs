//! Names a thing in a way that holds in every unit of a project.

use std::fmt;

use super::{Entity, EntityKind, Linkage, Macro, Node, Syntax};
use crate::ast::DeclarationKind;

/// Tells a thing from all others in a project. Each unit that knows the thing gives it an equal identity.
///
/// It displays as text that can be stored and compared. The form of that text may change between releases.
///
/// ```
/// use cfront::{Options, Unit};
///
/// let identities = |name, source| {
///     let unit = Unit::from_source(name, source, &Options::default());
///     unit.functions().map(|node| node.entity().unwrap().identity()).collect::<Vec<_>>()
/// };
/// let source = "void shared(void) {} static void own(void) {}";
/// let (a, b) = (identities("a.c", source), identities("b.c", source));
/// assert!(a[0] == b[0] && a[1] != b[1]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Identity(Box<str>);

impl fmt::Display for Identity {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(&self.0)
    }
}

impl Entity<'_> {
    /// What it is in any unit. A thing with external linkage is known by its name. So is a type, an enumerator or a
    /// tag that a header declares. Any other thing is known by its file too.
    pub fn identity(self) -> Identity {
        let first = self.declarations().next();
        let name = match (self.kind(), self.name(), first.map(Node::syntax)) {
            (EntityKind::Member, Some(name), _) if let Some(owner) = self.owner() => {
                return Identity(format!("{}.{name}", owner.identity()).into());
            }
            (_, Some(name), Some(Syntax::Tag { keyword, .. })) => format!("{} {name}", keyword.spelling()),
            (EntityKind::Typedef, Some(name), _) => format!("typedef {name}"),
            (EntityKind::Enumerator, Some(name), _) => format!("enumerator {name}"),
            (_, name, _) => name.unwrap_or_default().into(),
        };
        let first = if self.linkage() == Some(Linkage::External) { None } else { first };
        let Some(first) = first else {
            return Identity(if name.is_empty() { format!("#{}", self.number()) } else { name }.into());
        };
        let position = first.name_position().unwrap_or(first.range().start);
        let location = self.unit.analysis.tokens[position as usize].location;
        let (file, offset) = self.unit.file_and_offset(location);
        let path = file.canonical_path();
        let text = if self.name().is_none() || self.kind() == EntityKind::Parameter || is_in_function(first) {
            let earlier = if location.is_in_macro() { tokens_from_same_call(first, position) } else { 0 };
            format!("{}:{offset}+{earlier}:{name}", path.display())
        } else if self.linkage().is_some() || path.extension().is_some_and(|extension| extension == "c") {
            format!("{}:{name}", path.display())
        } else {
            name
        };
        Identity(text.into())
    }
}

/// One macro call may declare several things that are alike. They differ in how many of its tokens come before them.
fn tokens_from_same_call(node: Node, position: u32) -> usize {
    const REACH: usize = 1_000;
    let tokens = &node.unit.analysis.tokens;
    let sources = &node.unit.analysis.sources;
    let call = sources.in_file(tokens[position as usize].location);
    let earlier =
        tokens[..position as usize].iter().rev().take(REACH).map(|token| sources.in_file(token.location));
    earlier.take_while(|&start| start >= call).count()
}

fn is_in_function(node: Node) -> bool {
    let tree = node.tree();
    let position = node.range().start;
    let all = tree.external_declarations();
    let outermost = all.get(all.partition_point(|&id| tree[id].range.end <= position));
    matches!(outermost.map(|&id| tree[id].kind), Some(DeclarationKind::Function { body, .. }) if tree[body].range.start <= position)
}

impl Macro<'_> {
    /// What it is in any unit. The definitions of one name in one file count as the same macro.
    pub fn identity(&self) -> Identity {
        let path = if self.is_predefined { "".as_ref() } else { self.file.canonical_path() };
        Identity(format!("{}:#{}", path.display(), self.name).into())
    }
}
