//! The ways through a tree: iterators, and a visitor. None of them can overflow the stack.

use std::fmt;

use super::Node;
use super::key::Key;
use super::syntax::Part;
use crate::Unit;
use crate::ast::{Id, List};
use crate::base::stack::with_stack;

/// The nodes of a list, such as the arguments of a call.
#[derive(Clone)]
pub struct Nodes<'u> {
    unit: &'u Unit,
    ids: std::slice::Iter<'u, Id<()>>,
    key: fn(Id<()>) -> Key,
}

impl<'u> Nodes<'u> {
    pub(super) fn new<T>(unit: &'u Unit, list: List<T>) -> Nodes<'u>
    where
        Id<T>: Into<Key>,
    {
        Nodes { unit, ids: unit.analysis.tree.links(list).iter(), key: |id| id.cast::<T>().into() }
    }

    /// Whether none are left.
    pub fn is_empty(&self) -> bool {
        self.ids.len() == 0
    }

    fn node(&self, id: Option<&Id<()>>) -> Option<Node<'u>> {
        id.map(|&id| Node::new(self.unit, (self.key)(id)))
    }
}

impl<'u> Iterator for Nodes<'u> {
    type Item = Node<'u>;

    fn next(&mut self) -> Option<Node<'u>> {
        self.nth(0)
    }

    fn nth(&mut self, index: usize) -> Option<Node<'u>> {
        let id = self.ids.nth(index);
        self.node(id)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.ids.size_hint()
    }
}

impl DoubleEndedIterator for Nodes<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let id = self.ids.next_back();
        self.node(id)
    }
}

impl ExactSizeIterator for Nodes<'_> {}

impl fmt::Debug for Nodes<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_list().entries(self.clone()).finish()
    }
}

/// A walk that can keep state on the way down and on the way up. Each method walks on by default.
/// Where you write your own, call [`Node::walk`] to go on into the node, or leave that out to skip it.
///
/// However deep the tree is, the walk finds room for its stack.
///
/// ```
/// use cfront::{Node, Options, Syntax, Unit, Visitor};
///
/// #[derive(Default)]
/// struct Loops { depth: usize, deepest: usize }
///
/// impl<'u> Visitor<'u> for Loops {
///     fn statement(&mut self, node: Node<'u>) {
///         let is_loop = matches!(node.syntax(), Syntax::For { .. } | Syntax::While { .. });
///         self.depth += usize::from(is_loop);
///         self.deepest = self.deepest.max(self.depth);
///         node.walk(self);
///         self.depth -= usize::from(is_loop);
///     }
/// }
///
/// let source = "void f(int n) { for (;;) while (n--) {} while (n++) {} }";
/// let mut loops = Loops::default();
/// Unit::from_source("a.c", source, &Options::default()).visit(&mut loops);
/// assert_eq!(loops.deepest, 2);
/// ```
pub trait Visitor<'u> {
    /// Any node. By default it hands the node to the method for its sort, and walks the others.
    fn node(&mut self, node: Node<'u>) {
        match node.key {
            Key::Expr(_) => self.expression(node),
            Key::Stmt(_) => self.statement(node),
            Key::Declaration(_) if node.is_function() => self.function(node),
            Key::Declaration(_) => self.declaration(node),
            _ => node.walk(self),
        }
    }

    /// The definition of a function.
    fn function(&mut self, node: Node<'u>) {
        node.walk(self);
    }

    /// Any other declaration: at file scope, in a block, or in a struct or union.
    fn declaration(&mut self, node: Node<'u>) {
        node.walk(self);
    }

    /// A statement or a label.
    fn statement(&mut self, node: Node<'u>) {
        node.walk(self);
    }

    /// An expression or an initializer.
    fn expression(&mut self, node: Node<'u>) {
        node.walk(self);
    }
}

/// Each of the `pending` nodes, taken from the end, and after each all that lies within it.
fn preorder<'u>(mut pending: Vec<Node<'u>>) -> impl Iterator<Item = Node<'u>> {
    std::iter::from_fn(move || {
        let node = pending.pop()?;
        let first = pending.len();
        node.for_each_child(|child| pending.push(child));
        pending[first..].reverse();
        Some(node)
    })
}

impl<'u> Node<'u> {
    pub(super) fn for_each_child(self, mut take: impl FnMut(Node<'u>)) {
        self.syntax().for_each_part(|_, part| match part {
            Part::One(node) => take(node),
            Part::Many(nodes) => nodes.for_each(&mut take),
            _ => {}
        });
    }

    /// Hands each of its children to the visitor.
    pub fn walk(self, visitor: &mut (impl Visitor<'u> + ?Sized)) {
        with_stack(|| self.for_each_child(|child| visitor.node(child)));
    }

    /// The nodes directly within it, in the order of the source.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Node<'u>> + ExactSizeIterator {
        let mut children = Vec::new();
        self.for_each_child(|child| children.push(child));
        children.into_iter()
    }

    /// The node itself and all within it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Node<'u>> {
        preorder(vec![self])
    }

    /// The node that holds it, unless it stands at file scope.
    pub fn parent(self) -> Option<Node<'u>> {
        if self.unit.top == Some(self.key) { None } else { self.unit.index.parent(self) }
    }

    /// Its parent, the parent of that, and so on.
    pub fn ancestors(self) -> impl Iterator<Item = Node<'u>> {
        std::iter::successors(self.parent(), |node| node.parent())
    }
}

impl Unit {
    /// The declarations and function definitions at file scope, in order, with those of headers.
    pub fn declarations(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator {
        self.analysis.tree.external_declarations().iter().map(|&id| Node::new(self, id))
    }

    /// The function definitions, with those of headers.
    pub fn functions(&self) -> impl Iterator<Item = Node<'_>> {
        self.declarations().filter(|node| node.is_function())
    }

    /// Every node, each before its children, with those of headers.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        preorder(self.declarations().rev().collect())
    }

    /// Hands each of its [`declarations`](Unit::declarations) to the visitor.
    pub fn visit<'u>(&'u self, visitor: &mut (impl Visitor<'u> + ?Sized)) {
        self.declarations().for_each(|node| visitor.node(node));
    }
}
