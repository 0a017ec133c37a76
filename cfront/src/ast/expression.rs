//! Expressions (C17 6.5), and initializers (6.7.9), which are expressions here.

use super::{Attribute, Id, List, Name, Stmt, TokenRange, Tree, TypeName};
use crate::lex::Symbol;

/// An expression or an initializer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Expr {
    /// Its form and its parts.
    pub kind: ExprKind,
    /// Its tokens.
    pub range: TokenRange,
}

const _: () = assert!(size_of::<Expr>() == 24);

/// The forms of an expression.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ExprKind {
    /// The name of an object, a function or an enumerator.
    Identifier(Name),
    /// An integer or floating constant.
    Number(Spelling),
    /// A character constant.
    Character,
    /// `true`, `false` or `nullptr`.
    Predefined,
    /// One string literal, or several that are joined.
    String,
    /// `(inner)`
    Parenthesized(Id<Expr>),
    /// `-operand`, `operand++`, `sizeof operand` and so on.
    Unary { operator: UnaryOperator, operand: Id<Expr> },
    /// `left + right`, `left, right` and so on.
    Binary { operator: BinaryOperator, left: Id<Expr>, right: Id<Expr> },
    /// `target = value`, or with an operator `target += value` and so on.
    Assignment { operator: Option<BinaryOperator>, target: Id<Expr>, value: Id<Expr> },
    /// `condition ? then : otherwise`. GNU C may leave `then` out.
    Conditional { condition: Id<Expr>, then: Option<Id<Expr>>, otherwise: Id<Expr> },
    /// `(type_name) operand`
    Cast { type_name: Id<TypeName>, operand: Id<Expr> },
    /// `callee(arguments)`
    Call { callee: Id<Expr>, arguments: List<Expr> },
    /// `base[index]`
    Subscript { base: Id<Expr>, index: Id<Expr> },
    /// `base.name`, or `base->name`.
    Member { base: Id<Expr>, name: Name, through_pointer: bool },
    /// `sizeof(type_name)`
    SizeofType(Id<TypeName>),
    /// `_Alignof(type_name)`, or `__alignof__(type_name)`, which gives the preferred alignment.
    AlignofType { type_name: Id<TypeName>, preferred: bool },
    /// `(type_name) { ... }`, where `initializer` is the list in braces.
    CompoundLiteral { type_name: Id<TypeName>, initializer: Id<Expr> },
    /// `_Generic(controlling, associations)`
    Generic { controlling: Id<Expr>, associations: List<Association> },
    /// `_Generic(type_name, associations)`
    GenericOfType { type_name: Id<TypeName>, associations: List<Association> },
    /// `_Countof(type_name)`, `_Maxof(type_name)` or `_Minof(type_name)`.
    TypeProperty { operator: UnaryOperator, type_name: Id<TypeName> },
    /// `{ initializers }`, only as an initializer.
    InitializerList(List<Expr>),
    /// `designators = value`, only in an initializer list.
    Designated { designators: List<Designator>, value: Id<Expr> },
    /// `({ ... })`, with the block.
    Statement(Id<Stmt>),
    /// `&&label`
    LabelAddress(Name),
    /// `__builtin_va_arg(list, type_name)`
    VaArg { list: Id<Expr>, type_name: Id<TypeName> },
    /// `__builtin_convertvector(vector, type_name)`
    ConvertVector { vector: Id<Expr>, type_name: Id<TypeName> },
    /// `__builtin_offsetof(type_name, designators)`; the first designator has no dot.
    Offsetof { type_name: Id<TypeName>, designators: List<Designator> },
    /// `__builtin_types_compatible_p(left, right)`
    TypesCompatible { left: Id<TypeName>, right: Id<TypeName> },
    /// `__builtin_has_attribute(subject, attribute)`
    HasAttribute { subject: TypeOrExpr, attribute: Id<Attribute> },
    /// `__builtin_bit_cast(type_name, operand)`
    BitCast { type_name: Id<TypeName>, operand: Id<Expr> },
    /// `__builtin_available(platform version, *)`
    Available,
    /// `^signature body`. The signature may lack its specifiers, or its parameters.
    Block { signature: Option<Id<TypeName>>, body: Id<Stmt> },
}

/// The interned text of a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Spelling(pub(crate) Symbol);

/// The operand of a construct that takes either.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TypeOrExpr {
    /// A type name.
    Type(Id<TypeName>),
    /// An expression.
    Expr(Id<Expr>),
}

/// Defines an enum whose variants are each spelled one way.
macro_rules! spelled {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $spelling:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("`", $spelling, "`")] $variant,)*
        }

        impl $name {
            /// Every variant.
            pub const ALL: &[$name] = &[$(Self::$variant),*];

            /// How C spells it.
            pub fn spelling(self) -> &'static str {
                match self {
                    $(Self::$variant => $spelling,)*
                }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
                formatter.pad(self.spelling())
            }
        }
    };
}
pub(super) use spelled;

spelled! {
    /// An operator with one operand.
    UnaryOperator {
        PreIncrement = "++",
        PreDecrement = "--",
        PostIncrement = "++",
        PostDecrement = "--",
        Address = "&",
        Dereference = "*",
        Plus = "+",
        Minus = "-",
        Complement = "~",
        Not = "!",
        Sizeof = "sizeof",
        Alignof = "__alignof__",
        Extension = "__extension__",
        Real = "__real__",
        Imaginary = "__imag__",
        Countof = "_Countof",
        Maxof = "_Maxof",
        Minof = "_Minof",
    }
}

spelled! {
    /// An operator with two operands, other than assignment.
    BinaryOperator {
        Multiply = "*",
        Divide = "/",
        Remainder = "%",
        Add = "+",
        Subtract = "-",
        ShiftLeft = "<<",
        ShiftRight = ">>",
        Less = "<",
        Greater = ">",
        LessEqual = "<=",
        GreaterEqual = ">=",
        Equal = "==",
        NotEqual = "!=",
        BitAnd = "&",
        BitXor = "^",
        BitOr = "|",
        And = "&&",
        Or = "||",
        Comma = ",",
    }
}

impl BinaryOperator {
    pub(crate) fn is_comparison(self) -> bool {
        use BinaryOperator::*;
        matches!(self, Less | Greater | LessEqual | GreaterEqual | Equal | NotEqual)
    }
}

/// One arm of a `_Generic` selection.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Association {
    /// The type that selects it, or `None` for `default`.
    pub type_name: Option<Id<TypeName>>,
    /// What it selects.
    pub value: Id<Expr>,
    /// Its tokens.
    pub range: TokenRange,
}

/// One step towards a member or an element.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Designator {
    /// Its form and its parts.
    pub kind: DesignatorKind,
    /// Its tokens.
    pub range: TokenRange,
}

/// The forms of a designator.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DesignatorKind {
    /// `.name`
    Member(Name),
    /// `[index]`
    Index(Id<Expr>),
    /// `[first ... last]`
    Range { first: Id<Expr>, last: Id<Expr> },
}

impl Tree {
    /// The expression inside any parentheses and `__extension__` marks.
    pub fn unparenthesized(&self, mut id: Id<Expr>) -> Id<Expr> {
        while let ExprKind::Parenthesized(inner)
        | ExprKind::Unary { operator: UnaryOperator::Extension, operand: inner } = self[id].kind
        {
            id = inner;
        }
        id
    }
}
