//! The forms of a node, as one table. The enum, the children of a node and the fields of the tree
//! and JSON formats all come from it.

use super::{Node, Nodes};
use crate::ast::{BinaryOperator, Keyword, TagKind, UnaryOperator};

/// The value of one field of a [`Syntax`].
pub(crate) enum Part<'u> {
    Absent,
    Flag(bool),
    Word(&'u str),
    One(Node<'u>),
    Many(Nodes<'u>),
}

macro_rules! parts {
    ($($source:ty: $value:ident => $part:expr,)*) => {$(
        impl<'u> From<$source> for Part<'u> {
            fn from($value: $source) -> Part<'u> {
                $part
            }
        }
    )*};
}

parts! {
    bool: flag => Part::Flag(flag),
    &'u str: word => Part::Word(word),
    Node<'u>: node => Part::One(node),
    Nodes<'u>: nodes => Part::Many(nodes),
    Keyword: keyword => Part::Word(keyword.spelling()),
    TagKind: keyword => Part::Word(keyword.spelling()),
    UnaryOperator: operator => Part::Word(operator.spelling()),
    BinaryOperator: operator => Part::Word(operator.spelling()),
}

impl<'u, T: Into<Part<'u>>> From<Option<T>> for Part<'u> {
    fn from(value: Option<T>) -> Part<'u> {
        value.map_or(Part::Absent, Into::into)
    }
}

macro_rules! syntax {
    ($($(#[$doc:meta])* $variant:ident { $($field:ident: $type:ty),* $(,)? })*) => {
        /// The form of a [`Node`], and its parts in the order of the source.
        ///
        /// Forms and fields may be added, so each pattern ends in `..`, as in `Syntax::Break { .. }`.
        /// A name or constant that a repair had to make up is `__missing`, `0` or the like.
        ///
        /// ```
        /// use cfront::{BinaryOperator, Options, Syntax, Unit};
        ///
        /// let unit = Unit::from_source("a.c", "int f(int n) { return n / (2 - 2); }", &Options::default());
        /// let divisors: Vec<_> = unit.nodes().filter_map(|node| match node.syntax() {
        ///     Syntax::Binary { operator: BinaryOperator::Divide, right, .. } => right.integer_value(),
        ///     _ => None,
        /// }).collect();
        /// assert_eq!(divisors, [0]);
        /// ```
        #[derive(Clone, Debug)]
        #[non_exhaustive]
        #[allow(missing_docs, reason = "each variant shows its fields in C")]
        pub enum Syntax<'u> {
            $($(#[$doc])* #[non_exhaustive] $variant { $($field: $type),* },)*
        }

        impl<'u> Syntax<'u> {
            /// The name of the variant, such as `"Call"`.
            pub fn kind(&self) -> &'static str {
                match self {
                    $(Syntax::$variant { .. } => stringify!($variant),)*
                }
            }

            pub(crate) fn for_each_part(self, mut take: impl FnMut(&'static str, Part<'u>)) {
                match self {
                    $(Syntax::$variant { $($field),* } => { $(take(stringify!($field), $field.into());)* })*
                }
            }
        }
    };
}

syntax! {
    // Declarations

    /// `specifiers declarator old_parameters body`: a definition. Only an old-style one declares its
    /// parameters before the body.
    Function { specifiers: Nodes<'u>, declarator: Node<'u>, old_parameters: Nodes<'u>, body: Node<'u> }
    /// `specifiers declarators;` at file scope, in a block, or in a struct or union.
    Declaration { specifiers: Nodes<'u>, declarators: Nodes<'u> }
    /// `_Static_assert(condition, message);`
    StaticAssertion { condition: Node<'u>, message: Option<Node<'u>> }
    /// `asm(template);` at file scope.
    AsmDeclaration { template: Node<'u> }
    /// A stray `;` at file scope or among members.
    EmptyDeclaration {}
    /// `declarator asm(asm_label) attributes = initializer`: one variable, function or typedef.
    InitDeclarator {
        declarator: Node<'u>, asm_label: Option<Node<'u>>, attributes: Nodes<'u>, initializer: Option<Node<'u>>,
    }
    /// `declarator : width attributes`: one member. An unnamed bit-field has no declarator.
    MemberDeclarator { declarator: Option<Node<'u>>, width: Option<Node<'u>>, attributes: Nodes<'u> }
    /// `specifiers declarator attributes` in a prototype.
    Parameter { specifiers: Nodes<'u>, declarator: Option<Node<'u>>, attributes: Nodes<'u> }
    /// `name attributes = value`
    Enumerator { name: &'u str, attributes: Nodes<'u>, value: Option<Node<'u>> }
    /// `specifiers declarator`: a type as it is written in a cast or after `sizeof`.
    TypeName { specifiers: Nodes<'u>, declarator: Option<Node<'u>> }
    /// `name(arguments)` in `__attribute__((...))`.
    Attribute { name: &'u str, arguments: Nodes<'u> }
    /// A bare name in a list: an old-style parameter, or a label after `__label__` or `asm goto`.
    Name { name: &'u str }

    // Specifiers

    /// A specifier that is one keyword, such as `static`, `const` or `int`.
    Keyword { keyword: Keyword }
    /// The name of a typedef.
    TypedefName { name: &'u str }
    /// `keyword attributes name : underlying { body }`: a struct, union or enum. Only a definition has a
    /// body, which holds declarations or enumerators.
    Tag {
        keyword: TagKind, attributes: Nodes<'u>, name: Option<&'u str>, underlying: Option<Node<'u>>,
        body: Option<Nodes<'u>>,
    }
    /// `_BitInt(width)`
    BitInt { width: Node<'u> }
    /// `typeof_unqual(operand)`, of a type name or an expression.
    TypeofUnqual { operand: Node<'u> }
    /// `_Atomic(type_name)`
    Atomic { type_name: Node<'u> }
    /// `typeof(operand)`, of a type name or an expression.
    Typeof { operand: Node<'u> }
    /// `_Alignas(operand)`, of a type name or an expression.
    Alignas { operand: Node<'u> }
    /// `__attribute__((attributes))` among specifiers.
    Attributes { attributes: Nodes<'u> }

    // Declarators, nested as they are written. An abstract one ends without a name.

    /// The name that a declarator declares.
    NameDeclarator { name: &'u str }
    /// `* qualifiers inner`, or with `^` a pointer to a block.
    PointerDeclarator { qualifiers: Nodes<'u>, inner: Option<Node<'u>> }
    /// `inner[qualifiers length]`, or with `star` `inner[qualifiers *]`.
    ArrayDeclarator { inner: Option<Node<'u>>, qualifiers: Nodes<'u>, length: Option<Node<'u>>, star: bool }
    /// `inner(parameters)` or `inner(parameters, ...)`. `(void)` has one parameter. Without a
    /// `prototype` the parameters are bare names.
    FunctionDeclarator { inner: Option<Node<'u>>, parameters: Nodes<'u>, variadic: bool, prototype: bool }
    /// `(inner)`
    ParenthesizedDeclarator { inner: Option<Node<'u>> }
    /// `attributes inner`, after `(` or `,`.
    AttributedDeclarator { attributes: Nodes<'u>, inner: Option<Node<'u>> }

    // Statements

    /// `{ items }`: statements and declarations. A label is an item, followed by what it labels.
    Block { items: Nodes<'u> }
    /// `expression;`
    ExpressionStatement { expression: Node<'u> }
    /// `attributes;`, where there are seldom any.
    NullStatement { attributes: Nodes<'u> }
    /// `[[attributes]] body`. A label and a null statement hold their attributes themselves.
    AttributedStatement { attributes: Nodes<'u>, body: Node<'u> }
    /// `if (condition) then else otherwise`. In C2y a `declaration` may come first. If no condition follows that,
    /// `condition` is the declared name.
    If { declaration: Option<Node<'u>>, condition: Node<'u>, then: Node<'u>, otherwise: Option<Node<'u>> }
    /// `switch (value) body`, with a `declaration` as in an `if`.
    Switch { declaration: Option<Node<'u>>, value: Node<'u>, body: Node<'u> }
    /// `while (condition) body`
    While { condition: Node<'u>, body: Node<'u> }
    /// `do body while (condition);`
    Do { body: Node<'u>, condition: Node<'u> }
    /// `for (start condition; step) body`, where `start` is a declaration or a statement.
    For { start: Node<'u>, condition: Option<Node<'u>>, step: Option<Node<'u>>, body: Node<'u> }
    /// `goto name;`
    Goto { name: &'u str }
    /// `goto *address;`
    ComputedGoto { address: Node<'u> }
    /// `continue;`, or in C2y `continue label;`
    Continue { label: Option<&'u str> }
    /// `break;`, or in C2y `break label;`
    Break { label: Option<&'u str> }
    /// `return value;`
    Return { value: Option<Node<'u>> }
    /// `name: attributes`
    Label { name: &'u str, attributes: Nodes<'u> }
    /// `case value:` or `case value ... last:`
    Case { value: Node<'u>, last: Option<Node<'u>> }
    /// `default:`
    Default {}
    /// `label body` where only one statement may stand, as in `if (x) done: return;`.
    Labeled { label: Node<'u>, body: Node<'u> }
    /// `__try body __except (filter) handler`, or without a filter `__try body __finally handler`.
    Try { body: Node<'u>, filter: Option<Node<'u>>, handler: Node<'u> }
    /// MSVC's `__asm { instructions }`, or `__asm instruction`.
    MicrosoftAsm {}
    /// `__leave;`
    Leave {}
    /// `__label__ names;`
    LocalLabels { names: Nodes<'u> }
    /// `asm volatile inline goto (template : outputs : inputs : clobbers : labels);`, which is
    /// `extended` if it has a colon.
    Asm {
        volatile: bool, inline: bool, goto: bool, extended: bool, template: Node<'u>,
        outputs: Nodes<'u>, inputs: Nodes<'u>, clobbers: Nodes<'u>, labels: Nodes<'u>,
    }
    /// `[name] constraint (value)`
    AsmOperand { name: Option<&'u str>, constraint: Node<'u>, value: Node<'u> }

    // Expressions and initializers

    /// The name of a variable, a function or an enumerator.
    Identifier { name: &'u str }
    /// An integer or floating constant.
    Number { spelling: &'u str }
    /// A character constant.
    Character { spelling: &'u str }
    /// `true`, `false` or `nullptr`.
    PredefinedConstant { spelling: &'u str }
    /// One string literal, or several that are joined. [`Node::value`] has its bytes.
    String {}
    /// `(inner)`
    Parenthesized { inner: Node<'u> }
    /// `-operand`, `sizeof operand` and so on, or with `postfix` `operand++` and `operand--`.
    Unary { operator: UnaryOperator, postfix: bool, operand: Node<'u> }
    /// `left + right`, `left, right` and so on.
    Binary { left: Node<'u>, operator: BinaryOperator, right: Node<'u> }
    /// `target = value`, or with an operator `target += value` and so on.
    Assignment { target: Node<'u>, operator: Option<BinaryOperator>, value: Node<'u> }
    /// `condition ? then : otherwise`. GNU C may leave `then` out.
    Conditional { condition: Node<'u>, then: Option<Node<'u>>, otherwise: Node<'u> }
    /// `(type_name) operand`
    Cast { type_name: Node<'u>, operand: Node<'u> }
    /// `callee(arguments)`
    Call { callee: Node<'u>, arguments: Nodes<'u> }
    /// `base[index]`
    Subscript { base: Node<'u>, index: Node<'u> }
    /// `base.name` or `base->name`
    Member { base: Node<'u>, through_pointer: bool, name: &'u str }
    /// `sizeof(type_name)`
    SizeofType { type_name: Node<'u> }
    /// `_Alignof(type_name)`, or `__alignof__(type_name)`, which gives the `preferred` alignment.
    AlignofType { type_name: Node<'u>, preferred: bool }
    /// `(type_name) initializer`
    CompoundLiteral { type_name: Node<'u>, initializer: Node<'u> }
    /// `_Countof(type_name)`, `_Maxof(type_name)` or `_Minof(type_name)`.
    TypeProperty { operator: UnaryOperator, type_name: Node<'u> }
    /// `_Generic(controlling, associations)`. In C2y, `controlling` may be a type name.
    Generic { controlling: Node<'u>, associations: Nodes<'u> }
    /// `type_name: value` or `default: value`
    Association { type_name: Option<Node<'u>>, value: Node<'u> }
    /// `{ items }` as an initializer.
    InitializerList { items: Nodes<'u> }
    /// `designators = value`
    Designated { designators: Nodes<'u>, value: Node<'u> }
    /// `.name`
    MemberDesignator { name: &'u str }
    /// `[index]` or `[index ... last]`
    IndexDesignator { index: Node<'u>, last: Option<Node<'u>> }
    /// `(block)`
    StatementExpression { block: Node<'u> }
    /// `&&name`
    LabelAddress { name: &'u str }
    /// `__builtin_va_arg(list, type_name)`
    VaArg { list: Node<'u>, type_name: Node<'u> }
    /// `__builtin_convertvector(vector, type_name)`
    ConvertVector { vector: Node<'u>, type_name: Node<'u> }
    /// `__builtin_offsetof(type_name, designators)`
    Offsetof { type_name: Node<'u>, designators: Nodes<'u> }
    /// `__builtin_types_compatible_p(left, right)`
    TypesCompatible { left: Node<'u>, right: Node<'u> }
    /// `__builtin_has_attribute(subject, attribute)`
    HasAttribute { subject: Node<'u>, attribute: Node<'u> }
    /// `__builtin_bit_cast(type_name, operand)`
    BitCast { type_name: Node<'u>, operand: Node<'u> }
    /// `__builtin_available(platform version, *)`
    Available {}
    /// `^signature body`: one of clang's blocks. The signature is a type name that may lack its specifiers.
    BlockLiteral { signature: Option<Node<'u>>, body: Node<'u> }
}
