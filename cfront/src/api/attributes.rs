//! The attributes of a declaration or a statement, gathered from wherever the grammar lets them stand.

use super::{Entity, Node, Nodes, Syntax};

/// An attribute in `__attribute__((...))`, `[[...]]` or `__declspec(...)`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Attribute<'u> {
    /// Its plain name: `packed` for `__packed__` and for `gnu::packed`.
    pub name: &'u str,
    /// Its arguments. Those of an unknown `[[...]]` attribute are not parsed, and are only in the node's text.
    pub arguments: Nodes<'u>,
    /// Its node.
    pub node: Node<'u>,
}

fn attribute(node: Node) -> Option<Attribute> {
    let Syntax::Attribute { name, arguments } = node.syntax() else { return None };
    let name = name.strip_prefix("__").map_or(name, |rest| rest.strip_suffix("__").unwrap_or(rest));
    Some(Attribute { name, arguments, node })
}

/// The attributes among specifiers. GNU attributes right after a tag's `}` belong to that tag, and the others to
/// what is declared. Each comes with the tag, if it belongs to one.
fn among<'u>(specifiers: Nodes<'u>) -> impl Iterator<Item = (Option<Node<'u>>, Node<'u>)> {
    let mut tag = None;
    specifiers.flat_map(move |specifier| {
        let attributes = match specifier.syntax() {
            Syntax::Attributes { attributes } => Some(attributes),
            other => {
                tag = matches!(other, Syntax::Tag { body: Some(_), .. }).then_some(specifier);
                None
            }
        };
        attributes.into_iter().flatten().map(move |attribute| (tag, attribute))
    })
}

fn specifiers_of(node: Node) -> Option<Nodes> {
    match node.syntax() {
        Syntax::Declaration { specifiers, .. }
        | Syntax::Function { specifiers, .. }
        | Syntax::Parameter { specifiers, .. }
        | Syntax::TypeName { specifiers, .. } => Some(specifiers),
        _ => None,
    }
}

/// Adds the attributes in a declarator, without those of its parameters.
fn add_from_declarator<'u>(mut declarator: Option<Node<'u>>, found: &mut Vec<Node<'u>>) {
    while let Some(node) = declarator {
        declarator = match node.syntax() {
            Syntax::AttributedDeclarator { attributes, inner } => {
                found.extend(attributes);
                inner
            }
            Syntax::PointerDeclarator { qualifiers, inner } => {
                found.extend(among(qualifiers).map(|(_, attribute)| attribute));
                inner
            }
            Syntax::ArrayDeclarator { inner, .. }
            | Syntax::FunctionDeclarator { inner, .. }
            | Syntax::ParenthesizedDeclarator { inner } => inner,
            _ => None,
        };
    }
}

impl<'u> Node<'u> {
    /// The attributes that this declaration of a thing, or this statement, has. They are in the order of the source.
    pub fn attributes(self) -> Vec<Attribute<'u>> {
        let mut found: Vec<Node> = self.children().filter(|child| attribute(*child).is_some()).collect();
        let (holder, tag) = match self.syntax() {
            Syntax::Function { declarator, .. } => {
                add_from_declarator(Some(declarator), &mut found);
                (Some(self), None)
            }
            Syntax::Parameter { declarator, .. } => {
                add_from_declarator(declarator, &mut found);
                (Some(self), None)
            }
            Syntax::InitDeclarator { declarator, .. }
            | Syntax::MemberDeclarator { declarator: Some(declarator), .. } => {
                add_from_declarator(Some(declarator), &mut found);
                (self.parent(), None)
            }
            Syntax::Tag { .. } => (self.parent(), Some(self)),
            Syntax::HasAttribute { .. } => return Vec::new(),
            _ => (
                self.parent().filter(|parent| matches!(parent.syntax(), Syntax::AttributedStatement { .. })),
                None,
            ),
        };
        match holder.map(|holder| (specifiers_of(holder), holder.syntax())) {
            Some((Some(specifiers), _)) => found
                .extend(among(specifiers).filter(|(owner, _)| *owner == tag).map(|(_, attribute)| attribute)),
            Some((_, Syntax::AttributedStatement { attributes, body })) if body == self => {
                found.extend(attributes)
            }
            _ => {}
        }
        found.sort_by_key(|node| node.range().start);
        found.into_iter().filter_map(attribute).collect()
    }
}

impl<'u> Entity<'u> {
    /// The attributes of all its declarations.
    ///
    /// ```
    /// use cfront::{Options, Unit};
    ///
    /// let source = "void stop(void) __attribute__((__cold__));\n[[gnu::noreturn]] void stop(void);";
    /// let unit = Unit::from_source("a.c", source, &Options::default());
    /// let stop = unit.nodes().find_map(|node| node.entity()).unwrap();
    /// assert_eq!(stop.attributes().map(|it| it.name).collect::<Vec<_>>(), ["cold", "noreturn"]);
    /// assert!(stop.is_noreturn());
    /// ```
    pub fn attributes(self) -> impl Iterator<Item = Attribute<'u>> {
        self.declarations().flat_map(Node::attributes)
    }
}
