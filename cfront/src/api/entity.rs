//! The things that names stand for.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::{Node, Syntax, Type};
use crate::Unit;
use crate::ast::{Keyword, Name};
use crate::lex::Symbol;
use crate::sema::model::scope::{self, Traits};
use crate::sema::model::types::{Field, Progress};
use crate::sema::{Referent, Semantics};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Subject {
    Checked(Referent),
    /// The position of its name.
    Label(u32),
}

impl From<Referent> for Subject {
    fn from(referent: Referent) -> Subject {
        Subject::Checked(referent)
    }
}

/// A thing that a program declares. All its declarations and uses give equal entities, and two
/// things that only share a name do not.
///
/// ```
/// use cfront::{Linkage, Options, Unit};
///
/// let source = "static int f(void);\nint g(int f) { return f; }\nint f(void) { return f(); }";
/// let unit = Unit::from_source("a.c", source, &Options::default());
/// let f = unit.functions().last().unwrap().entity().unwrap();
/// assert_eq!(f.linkage(), Some(Linkage::Internal));
/// assert_eq!(f.declaration().unwrap().place().line(), 3);
/// assert_eq!(f.uses().map(|node| node.place().line()).collect::<Vec<_>>(), [3]);
/// ```
#[derive(Clone, Copy)]
pub struct Entity<'u> {
    pub(super) unit: &'u Unit,
    pub(super) subject: Subject,
}

/// The sorts of [`Entity`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EntityKind {
    /// A variable, at file scope or in a block.
    Variable,
    /// A parameter of a function.
    Parameter,
    /// A function.
    Function,
    /// A typedef name.
    Typedef,
    /// A constant of an enum.
    Enumerator,
    /// A member of a struct or union.
    Member,
    /// A struct, union or enum.
    Tag,
    /// A label that `goto` can reach.
    Label,
}

/// How far the name of a variable or function reaches (C17 6.2.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Linkage {
    /// Through this unit: it is `static`.
    Internal,
    /// Through the whole program.
    External,
}

impl<'u> Entity<'u> {
    fn semantics(self) -> &'u Semantics {
        &self.unit.analysis.semantics
    }

    pub(super) fn ordinary(self) -> Option<&'u scope::Entity> {
        let Subject::Checked(Referent::Entity(id)) = self.subject else { return None };
        Some(&self.semantics().entities[id])
    }

    pub(super) fn field(self) -> Option<&'u Field> {
        let Subject::Checked(Referent::Field(id)) = self.subject else { return None };
        Some(&self.semantics().types.tags[id])
    }

    fn declared_name(self) -> Name {
        let semantics = self.semantics();
        match self.subject {
            Subject::Checked(Referent::Entity(id)) => semantics.entities[id].name,
            Subject::Checked(Referent::Field(id)) => semantics.types.tags[id].name,
            Subject::Checked(Referent::Tag(id)) => semantics.types.tags[id].name,
            Subject::Label(position) => {
                Name { symbol: self.unit.analysis.tokens[position as usize].symbol, position }
            }
        }
    }

    /// A number that no other entity of the unit has.
    pub(crate) fn number(self) -> usize {
        match self.subject {
            Subject::Checked(Referent::Entity(id)) => id.index() * 4,
            Subject::Checked(Referent::Field(id)) => id.index() * 4 + 1,
            Subject::Checked(Referent::Tag(id)) => id.index() * 4 + 2,
            Subject::Label(position) => position as usize * 4 + 3,
        }
    }

    /// Its name. A tag or a member may have none.
    pub fn name(self) -> Option<&'u str> {
        let symbol = self.declared_name().symbol;
        (symbol != Symbol::NONE).then(|| self.unit.analysis.names.resolve(symbol))
    }

    /// What sort of thing it is.
    pub fn kind(self) -> EntityKind {
        match self.subject {
            Subject::Checked(Referent::Entity(id)) => match self.semantics().entities[id].kind {
                scope::EntityKind::Variable => EntityKind::Variable,
                scope::EntityKind::Parameter => EntityKind::Parameter,
                scope::EntityKind::Function => EntityKind::Function,
                scope::EntityKind::Typedef => EntityKind::Typedef,
                scope::EntityKind::Enumerator => EntityKind::Enumerator,
            },
            Subject::Checked(Referent::Field(_)) => EntityKind::Member,
            Subject::Checked(Referent::Tag(_)) => EntityKind::Tag,
            Subject::Label(_) => EntityKind::Label,
        }
    }

    /// Its type, with all that later declarations add. It is `None` for a label, and after an error.
    pub fn ty(self) -> Option<Type<'u>> {
        let semantics = self.semantics();
        let ty = match self.subject {
            Subject::Checked(Referent::Entity(id)) => semantics.entities[id].ty,
            Subject::Checked(Referent::Field(id)) => semantics.types.tags[id].ty,
            Subject::Checked(Referent::Tag(id)) => semantics.types.tags[id].ty,
            Subject::Label(_) => return None,
        };
        Type::new(self.unit, ty)
    }

    /// The node of its definition, or else of its first declaration: a `Function`, an
    /// `InitDeclarator`, a `Parameter` or the like. There is none for a builtin, for a function that
    /// only a call declares, or for a member without a name.
    pub fn declaration(self) -> Option<Node<'u>> {
        let traits = self.ordinary().map(|entity| entity.traits & (Traits::DEFINED | Traits::TENTATIVE));
        if traits == Some(Traits::TENTATIVE) {
            return self.declarations().find(|&node| !is_extern(node));
        }
        let node = self.unit.index.declarer(self.unit, self.declared_name().position)?;
        (node.entity() == Some(self)).then_some(node)
    }

    /// The node of its definition, if the unit has that. `int x;` at file scope counts as one.
    pub fn definition(self) -> Option<Node<'u>> {
        if self.is_defined() { self.declaration() } else { None }
    }

    /// The nodes of all its declarations in this unit, in order. Its definition is among them.
    pub fn declarations(self) -> impl DoubleEndedIterator<Item = Node<'u>> + ExactSizeIterator {
        let unit = self.unit;
        unit.index.mentions(unit, self.subject).declarations.iter().map(move |&key| Node { unit, key })
    }

    /// The nodes that name it without declaring it.
    pub fn uses(self) -> impl DoubleEndedIterator<Item = Node<'u>> + ExactSizeIterator {
        let unit = self.unit;
        unit.index.mentions(unit, self.subject).uses.iter().map(move |&key| Node { unit, key })
    }

    /// The struct or union that a member is directly in, or the enum of an enumerator.
    pub fn owner(self) -> Option<Entity<'u>> {
        match self.field() {
            Some(field) => Some(Entity { subject: Referent::Tag(field.owner).into(), ..self }),
            None if self.kind() == EntityKind::Enumerator => self.declaration()?.parent()?.entity(),
            None => None,
        }
    }

    /// Whether this unit defines it. Only a function, a tag or an `extern` variable can lack that.
    pub fn is_defined(self) -> bool {
        match self.subject {
            Subject::Checked(Referent::Tag(id)) => {
                self.semantics().types.tags[id].progress == Progress::Defined
            }
            _ => self.ordinary().is_none_or(|entity| {
                entity.linkage == scope::Linkage::None
                    || entity.traits.intersects(Traits::DEFINED | Traits::TENTATIVE | Traits::ALIAS)
            }),
        }
    }

    /// The linkage of a function, or of a variable that is `extern` or at file scope.
    pub fn linkage(self) -> Option<Linkage> {
        match self.ordinary()?.linkage {
            scope::Linkage::None => None,
            scope::Linkage::Internal => Some(Linkage::Internal),
            scope::Linkage::External => Some(Linkage::External),
        }
    }

    /// Whether it is a variable that lasts as long as the program or a thread.
    pub fn has_static_storage(self) -> bool {
        self.ordinary().is_some_and(|entity| {
            entity.kind == scope::EntityKind::Variable
                && entity.traits.intersects(Traits::STATIC_STORAGE | Traits::THREAD_LOCAL)
        })
    }

    /// The value of an enumerator.
    pub fn value(self) -> Option<i128> {
        self.semantics().enumerator_value(self.ordinary()?)
    }

    /// How many bytes a member lies from the start of its struct, rounded down for a bit-field.
    pub fn offset(self) -> Option<u64> {
        Some(self.field()?.offset)
    }

    /// How many bits a member lies from the start of its struct, counted in the order in which the target fills it.
    pub fn bit_offset(self) -> Option<u64> {
        self.field().and_then(|field| field.offset.checked_mul(8)?.checked_add(field.bit.into()))
    }

    /// The alignment of a variable, a member, a typedef or a tag, with what attributes and pragmas do to it.
    pub fn alignment(self) -> Option<u64> {
        let types = &self.semantics().types;
        let ty = self.ty()?;
        let variable = self.ordinary().filter(|entity| entity.kind == scope::EntityKind::Variable);
        match (self.field(), variable) {
            (Some(field), _) if field.width.is_none() => Some(field.align.into()),
            (_, Some(variable)) if variable.number != 0 => Some(variable.number.into()),
            (_, Some(variable)) if types.is_complete(types.innermost_element(variable.ty)) => {
                Some(types.preferred_align(variable.ty).into())
            }
            _ => ty.alignment(),
        }
    }

    /// Whether it is a function that is declared never to return.
    pub fn is_noreturn(self) -> bool {
        self.ordinary().is_some_and(|entity| entity.traits.contains(Traits::NORETURN))
    }

    /// The width of a bit-field.
    pub fn bit_width(self) -> Option<u32> {
        self.field()?.width.map(u32::from)
    }
}

fn is_extern(declarator: Node) -> bool {
    let Some(Syntax::Declaration { mut specifiers, .. }) = declarator.parent().map(Node::syntax) else {
        return false;
    };
    specifiers.any(|node| matches!(node.syntax(), Syntax::Keyword { keyword: Keyword::Extern }))
}

impl PartialEq for Entity<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.subject == other.subject && self.unit.serial == other.unit.serial
    }
}

impl Eq for Entity<'_> {}

impl Hash for Entity<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.subject.hash(state);
    }
}

/// Its name, or `(anonymous)`.
impl fmt::Display for Entity<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.name().unwrap_or("(anonymous)"))
    }
}

impl fmt::Debug for Entity<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{:?} {self}", self.kind())
    }
}
