//! The arenas. Nothing in them changes once it is added, so undo is a truncation.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::num::NonZeroU32;
use std::ops::Index;

use super::*;

/// Names a node of a [`Tree`]; `tree[id]` is the node.
pub struct Id<T>(NonZeroU32, PhantomData<fn() -> T>);

/// Names a sequence of nodes; [`Tree::list`] walks it.
pub struct List<T>(u32, PhantomData<fn() -> T>);

// A derive would ask the same of `T`.
macro_rules! handle_traits {
    ($($handle:ident)*) => {$(
        impl<T> Clone for $handle<T> {
            fn clone(&self) -> Self {
                *self
            }
        }
        impl<T> Copy for $handle<T> {}
        impl<T> PartialEq for $handle<T> {
            fn eq(&self, other: &Self) -> bool {
                self.0 == other.0
            }
        }
        impl<T> Eq for $handle<T> {}
        impl<T> Hash for $handle<T> {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.0.hash(state);
            }
        }
        impl<T> fmt::Debug for $handle<T> {
            fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
                write!(formatter, "{}({})", stringify!($handle), self.0)
            }
        }
    )*};
}
handle_traits!(Id List);

impl<T> Id<T> {
    /// The ids of one kind of node count up from 0, so a table of them can be a vector.
    #[inline]
    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }

    #[inline]
    pub(crate) fn from_index(index: usize) -> Id<T> {
        Id(NonZeroU32::MIN.saturating_add(index as u32), PhantomData)
    }

    /// The same number as an id of another kind of node, for storage that holds every kind.
    #[inline]
    pub(crate) fn cast<U>(self) -> Id<U> {
        Id(self.0, PhantomData)
    }
}

impl<T> List<T> {
    pub(crate) const EMPTY: List<T> = List(0, PhantomData);

    /// Whether it has no nodes.
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

/// A kind of node, which has an arena of its own.
pub(crate) trait Node: Sized {
    fn arena(tree: &mut Tree) -> &mut Vec<Self>;
    fn all(tree: &Tree) -> &[Self];
    fn count_at(mark: &Mark) -> usize;
}

macro_rules! arenas {
    ($($arena:ident: $node:ident,)*) => {
        /// The syntax of one translation unit.
        #[derive(Clone, Debug, Default, PartialEq)]
        pub struct Tree {
            externals: Vec<Id<Declaration>>,
            /// The lists. Each is its ids and then its length; a `List` points just past the length.
            links: Vec<Id<()>>,
            $($arena: Vec<$node>,)*
        }

        /// The lengths of the arenas at one moment.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) struct Mark {
            externals: u32,
            links: u32,
            $($arena: u32,)*
        }

        impl Tree {
            pub(crate) fn mark(&self) -> Mark {
                Mark {
                    externals: self.externals.len() as u32,
                    links: self.links.len() as u32,
                    $($arena: self.$arena.len() as u32,)*
                }
            }

            /// Forgets all that was added since the mark.
            pub(crate) fn truncate(&mut self, mark: &Mark) {
                self.externals.truncate(mark.externals as usize);
                self.links.truncate(mark.links as usize);
                $(self.$arena.truncate(mark.$arena as usize);)*
            }
        }

        $(
            impl Node for $node {
                #[inline]
                fn arena(tree: &mut Tree) -> &mut Vec<Self> {
                    &mut tree.$arena
                }

                #[inline]
                fn all(tree: &Tree) -> &[Self] {
                    &tree.$arena
                }

                #[inline]
                fn count_at(mark: &Mark) -> usize {
                    mark.$arena as usize
                }
            }

            impl Index<Id<$node>> for Tree {
                type Output = $node;

                #[inline]
                fn index(&self, id: Id<$node>) -> &$node {
                    &self.$arena[id.index()]
                }
            }
        )*
    };
}

arenas! {
    expressions: Expr,
    associations: Association,
    designators: Designator,
    statements: Stmt,
    asm_sections: AsmSections,
    asm_operands: AsmOperand,
    declarations: Declaration,
    init_declarators: InitDeclarator,
    member_declarators: MemberDeclarator,
    specifiers: Specifier,
    tag_specifiers: TagSpecifier,
    enumerators: Enumerator,
    declarators: Declarator,
    parameters: Parameter,
    type_names: TypeName,
    attributes: Attribute,
    names: Name,
}

impl Tree {
    /// An empty tree with room for what so many tokens usually make, so that arenas seldom move.
    pub(crate) fn for_tokens(count: usize) -> Tree {
        Tree {
            links: crate::base::memory::reserved(count / 2 + 4_000),
            expressions: crate::base::memory::reserved(Tree::expressions_for(count)),
            statements: crate::base::memory::reserved(count / 6),
            specifiers: crate::base::memory::reserved(count / 12 + 2_000),
            declarators: crate::base::memory::reserved(count / 12 + 2_000),
            // Room that stays empty costs no memory, and a move would leave used pages behind.
            externals: Vec::with_capacity(count / 16),
            declarations: Vec::with_capacity(count / 8),
            init_declarators: Vec::with_capacity(count / 12),
            member_declarators: Vec::with_capacity(count / 16),
            tag_specifiers: Vec::with_capacity(count / 32),
            parameters: Vec::with_capacity(count / 12),
            type_names: Vec::with_capacity(count / 16),
            attributes: Vec::with_capacity(count / 8),
            ..Tree::default()
        }
    }

    /// See `memory::prepare`.
    pub(crate) fn prepare(&mut self, tokens: usize) {
        crate::base::memory::prepare(&mut self.expressions, Tree::expressions_for(tokens));
    }

    /// How many expressions so many tokens usually make.
    pub(crate) fn expressions_for(tokens: usize) -> usize {
        tokens * 2 / 5
    }

    pub(crate) fn expression_count(&self) -> usize {
        self.expressions.len()
    }

    /// The declarations and function definitions at file scope, in order.
    pub fn external_declarations(&self) -> &[Id<Declaration>] {
        &self.externals
    }

    /// All nodes of one kind in a run of whole external declarations, each after those within it.
    pub(crate) fn within<T: Node>(&self, range: TokenRange) -> impl Iterator<Item = Id<T>> + Clone + use<T>
    where
        Id<T>: Located,
    {
        let nodes = T::all(self);
        let before = |position: u32| {
            let index = |node: &T| nodes.element_offset(node).unwrap_or_default();
            nodes.partition_point(|node| Id::<T>::from_index(index(node)).range(self).start < position)
        };
        (before(range.start)..before(range.end)).map(Id::from_index)
    }

    /// All nodes of one kind that were added between two moments.
    pub(crate) fn between<T: Node>(
        &self,
        marks: &std::ops::Range<Mark>,
    ) -> impl Iterator<Item = Id<T>> + use<T> {
        (T::count_at(&marks.start)..T::count_at(&marks.end)).map(Id::from_index)
    }

    /// The nodes of a list, in order.
    #[inline]
    pub fn list<T>(
        &self,
        list: List<T>,
    ) -> impl DoubleEndedIterator<Item = Id<T>> + ExactSizeIterator + Clone + use<'_, T> {
        self.links(list).iter().map(|link| link.cast())
    }

    /// The nodes of a list, without their kind.
    #[inline]
    pub(crate) fn links<T>(&self, list: List<T>) -> &[Id<()>] {
        match self.links[..list.0 as usize].split_last() {
            Some((length, before)) => &before[before.len() - length.0.get() as usize..],
            None => &[],
        }
    }

    /// Where `preload` starts for the external declaration that starts at `position`.
    pub(crate) fn cursors_at(&self, position: u32) -> [usize; 4] {
        [
            self.expressions.partition_point(|node| node.range.start < position),
            self.statements.partition_point(|node| node.range.start < position),
            self.specifiers.partition_point(|node| node.range.start < position),
            self.declarators.partition_point(|node| node.range.start < position),
        ]
    }

    /// Draws the nodes that end by the token `end` into the processor's cache, from where the last
    /// call stopped. A walk from the root meets them in an order that no prefetcher can guess.
    pub(crate) fn preload(&self, cursors: &mut [usize; 4], end: u32) {
        fn scan<T>(nodes: &[T], cursor: &mut usize, is_before: impl Fn(&T) -> bool) {
            while nodes.get(*cursor).is_some_and(&is_before) {
                *cursor += 64 / size_of::<T>();
            }
        }
        scan(&self.expressions, &mut cursors[0], |node| node.range.end <= end);
        scan(&self.statements, &mut cursors[1], |node| node.range.end <= end);
        scan(&self.specifiers, &mut cursors[2], |node| node.range.end <= end);
        scan(&self.declarators, &mut cursors[3], |node| node.range.end <= end);
    }

    #[inline]
    pub(crate) fn add<T: Node>(&mut self, node: T) -> Id<T> {
        let arena = T::arena(self);
        let id = Id::from_index(arena.len());
        arena.push(node);
        id
    }

    pub(crate) fn add_external(&mut self, declaration: Id<Declaration>) {
        self.externals.push(declaration);
    }

    /// Adds a list whose nodes come last first.
    #[inline]
    pub(crate) fn add_reversed<T>(&mut self, ids: impl Iterator<Item = Id<T>>) -> List<T> {
        let start = self.links.len();
        self.links.extend(ids.map(Id::cast));
        self.links[start..].reverse();
        let Some(length) = NonZeroU32::new((self.links.len() - start) as u32) else { return List::EMPTY };
        self.links.push(Id(length, PhantomData));
        List(self.links.len() as u32, PhantomData)
    }
}
