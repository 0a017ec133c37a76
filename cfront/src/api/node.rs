//! A node, and what the checker knows of it.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::entity::Subject;
use super::key::Key;
use super::{Entity, Syntax, Type};
use crate::Unit;
use crate::ast::{DeclarationKind, ExprKind, SpecifierKind, TokenRange, Tree};
use crate::lex::literal;

/// A declaration, a statement, an expression or a part of one: a small handle that borrows its [`Unit`].
///
/// Two nodes are equal if they are the same node, so they can be the keys of a map. A node
/// displays as C, with its macros replaced and its repairs made.
///
/// ```
/// use cfront::{Options, Unit};
///
/// let source = "enum { N = 4 };\nlong table[N * 2];";
/// let unit = Unit::from_source("a.c", source, &Options::default());
/// let product = unit.nodes().find(|node| node.to_string() == "N * 2").unwrap();
/// assert_eq!(product.place().to_string(), "a.c:2:12");
/// assert_eq!(product.integer_value(), Some(8));
///
/// let table = product.parent().unwrap().entity().unwrap();
/// assert_eq!(table.name(), Some("table"));
/// assert_eq!(table.ty().unwrap().to_string(), "long[8]");
/// ```
#[derive(Clone, Copy)]
pub struct Node<'u> {
    pub(super) unit: &'u Unit,
    pub(super) key: Key,
}

/// What an expression is known to be before the program runs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// An integer. An `unsigned __int128` with its top bit set is negative here.
    Integer(i128),
    /// A real floating value, rounded to a `double`.
    Floating(f64),
    /// The bytes of a string literal without the final zero. A wide one is given as UTF-8, with U+FFFD for
    /// an element that is no character; [`Node::code_units`] has those exactly.
    String(Vec<u8>),
}

impl<'u> Node<'u> {
    pub(super) fn new(unit: &'u Unit, key: impl Into<Key>) -> Node<'u> {
        Node { unit, key: key.into().unwrapped(&unit.analysis.tree) }
    }

    pub(super) fn tree(self) -> &'u Tree {
        &self.unit.analysis.tree
    }

    pub(crate) fn range(self) -> TokenRange {
        self.key.range(self.tree())
    }

    /// The unit that it belongs to.
    pub fn unit(self) -> &'u Unit {
        self.unit
    }

    /// Whether it is an expression or an initializer.
    pub fn is_expression(self) -> bool {
        matches!(self.key, Key::Expr(_))
    }

    /// Whether it is a statement or a label. A declaration in a block is not.
    pub fn is_statement(self) -> bool {
        matches!(self.key, Key::Stmt(_))
    }

    /// Whether it is an attribute in `[[...]]`.
    pub(crate) fn is_standard_attribute(self) -> bool {
        matches!(self.key, Key::Attribute(id) if self.tree()[id].is_standard)
    }

    /// Whether it is an attribute in `__declspec(...)`, or a calling convention.
    pub(crate) fn is_microsoft_attribute(self) -> bool {
        matches!(self.key, Key::Attribute(id) if self.tree()[id].is_microsoft)
    }

    /// Whether it is a whole declaration or a function's definition.
    pub fn is_declaration(self) -> bool {
        matches!(self.key, Key::Declaration(_))
    }

    /// Whether it is a function's definition.
    pub fn is_function(self) -> bool {
        matches!(self.key, Key::Declaration(id) if matches!(self.tree()[id].kind, DeclarationKind::Function { .. }))
    }

    /// Whether it is a declaration after `__extension__`.
    pub(crate) fn is_extension(self) -> bool {
        matches!(self.key, Key::Declaration(id) if self.tree()[id].extension)
    }

    /// The expression inside any parentheses and `__extension__` marks, or else the node itself.
    pub fn unparenthesized(self) -> Node<'u> {
        match self.key {
            Key::Expr(id) => Node::new(self.unit, self.tree().unparenthesized(id)),
            _ => self,
        }
    }

    /// The name that it declares or uses. A [`Syntax::Declaration`] has none, as it may declare
    /// several: ask its declarators.
    pub fn name(self) -> Option<&'u str> {
        self.name_position().map(|position| self.unit.word(position))
    }

    pub(super) fn name_position(self) -> Option<u32> {
        self.key.name(self.tree()).map(|name| name.position)
    }

    /// The variable, function, typedef, enumerator, member, tag or label that it declares or names.
    /// It is `None` for a name that nothing declares.
    pub fn entity(self) -> Option<Entity<'u>> {
        let tree = self.tree();
        let index = &self.unit.index;
        let model = self.unit.analysis.semantics.model(tree);
        let label = || Some(Subject::Label(model.label(self.name_position()?)?.label));
        let subject = match self.key {
            Key::Expr(id) if !matches!(tree[id].kind, ExprKind::LabelAddress(_)) => {
                self.unit.analysis.semantics.referent(tree, id)?.into()
            }
            Key::Specifier(id) if matches!(tree[id].kind, SpecifierKind::Tag(_)) => return self.ty()?.tag(),
            Key::Expr(_) | Key::Stmt(_) => label()?,
            _ => match index.remarks(self.unit).names.get(&self.name_position()?) {
                Some(&referent) => referent.into(),
                None => label()?,
            },
        };
        Some(Entity { unit: self.unit, subject })
    }

    /// The type of an expression before any conversion, so an array is still an array. For any
    /// other node, the type that it names or that its entity has. It is `None` after an error.
    pub fn ty(self) -> Option<Type<'u>> {
        let remarks = || self.unit.index.remarks(self.unit);
        let ty = match self.key {
            Key::Expr(id) => self.unit.analysis.semantics.type_of(id),
            Key::TypeName(id) => *remarks().type_names.get(&id)?,
            Key::Specifier(id) if matches!(self.tree()[id].kind, SpecifierKind::Tag(_)) => {
                *remarks().tags.get(&self.range().start)?
            }
            _ => return self.entity()?.ty(),
        };
        Type::new(self.unit, ty)
    }

    /// The value of a constant expression, a string literal or an enumerator.
    pub fn value(self) -> Option<Value> {
        if let Some(integer) = self.integer_value() {
            return Some(Value::Integer(integer));
        }
        let Key::Expr(id) = self.key else { return None };
        if let Some((units, width)) = self.string() {
            let replaced = |found: Option<char>| found.unwrap_or(char::REPLACEMENT_CHARACTER);
            let units = units.into_iter();
            return Some(Value::String(match width {
                1 => units.map(|unit| unit as u8).collect(),
                2 => String::from_iter(
                    char::decode_utf16(units.map(|unit| unit as u16)).map(|it| replaced(it.ok())),
                )
                .into(),
                _ => String::from_iter(units.map(char::from_u32).map(replaced)).into(),
            }));
        }
        self.unit.index.remarks(self.unit).floats.get(&id).copied().map(Value::Floating)
    }

    /// The elements of a string literal without the final zero, even those that are no characters.
    pub fn code_units(self) -> Option<Vec<u32>> {
        self.string().map(|(units, _)| units)
    }

    /// The elements of a string literal, and the bytes in each.
    fn string(self) -> Option<(Vec<u32>, u8)> {
        let inner = self.unparenthesized();
        let Syntax::String {} = inner.syntax() else { return None };
        if inner.assumed_role().is_some() {
            return None;
        }
        let parts =
            (inner.range().start..inner.range().end).map(|at| literal::split_quoted(self.unit.word(at)));
        let width = parts.clone().map(|(prefix, _)| prefix.width(&self.unit.options.target)).max()?;
        let mut units = Vec::new();
        parts.for_each(|(_, body)| _ = literal::decode(body, width, |unit| units.push(unit)));
        Some((units, width))
    }

    /// What `cfront ast` prints for it: a line for each node, with the names of [`Syntax`]'s
    /// variants and fields. It is for people to read, and may change.
    pub fn outline(self) -> String {
        let mut text = String::new();
        crate::print::outline(std::iter::once(self), true, |line| text += line);
        text
    }

    /// Its [`value`](Node::value), if that is an integer.
    pub fn integer_value(self) -> Option<i128> {
        match self.key {
            Key::Expr(id) => self.unit.analysis.semantics.value_of(self.tree(), id),
            Key::Enumerator(_) => self.entity()?.value(),
            _ => None,
        }
    }
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key && std::ptr::eq(self.unit, other.unit)
    }
}

impl Eq for Node<'_> {}

impl Hash for Node<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key.hash(state);
    }
}

impl fmt::Display for Node<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(&crate::print::node_as_c(*self))
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} at {}", self.syntax().kind(), self.place())
    }
}
