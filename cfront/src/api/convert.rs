//! Turns a node of the arenas into the [`Syntax`] that users match on.

use super::key::Key;
use super::{Node, Nodes, Syntax, Syntax as S};
use crate::ast::*;

impl<'u> Node<'u> {
    /// Its form and its parts.
    pub fn syntax(self) -> Syntax<'u> {
        let tree = self.tree();
        match self.key {
            Key::Expr(id) => self.expression(tree[id].kind),
            Key::Stmt(id) => self.statement(tree[id].kind),
            Key::Declaration(id) => self.declaration(tree[id].kind),
            Key::Specifier(id) => self.specifier(tree[id].kind),
            Key::Declarator(id) => self.declarator(tree[id]),
            Key::Name(id) => S::Name { name: self.word(tree[id]) },
            Key::Designator(id) => match tree[id].kind {
                DesignatorKind::Member(name) => S::MemberDesignator { name: self.word(name) },
                DesignatorKind::Index(index) => S::IndexDesignator { index: self.one(index), last: None },
                DesignatorKind::Range { first, last } => {
                    S::IndexDesignator { index: self.one(first), last: Some(self.one(last)) }
                }
            },
            Key::InitDeclarator(id) => {
                let InitDeclarator { declarator, asm_label, attributes, initializer, .. } = tree[id];
                S::InitDeclarator {
                    declarator: self.one(declarator),
                    asm_label: self.maybe(asm_label),
                    attributes: self.many(attributes),
                    initializer: self.maybe(initializer),
                }
            }
            Key::MemberDeclarator(id) => {
                let MemberDeclarator { declarator, width, attributes, .. } = tree[id];
                S::MemberDeclarator {
                    declarator: self.maybe(declarator),
                    width: self.maybe(width),
                    attributes: self.many(attributes),
                }
            }
            Key::Parameter(id) => {
                let Parameter { specifiers, declarator, attributes, .. } = tree[id];
                S::Parameter {
                    specifiers: self.many(specifiers),
                    declarator: self.maybe(declarator),
                    attributes: self.many(attributes),
                }
            }
            Key::Enumerator(id) => {
                let Enumerator { name, attributes, value, .. } = tree[id];
                S::Enumerator {
                    name: self.word(name),
                    attributes: self.many(attributes),
                    value: self.maybe(value),
                }
            }
            Key::TypeName(id) => {
                let TypeName { specifiers, declarator, .. } = tree[id];
                S::TypeName { specifiers: self.many(specifiers), declarator: self.maybe(declarator) }
            }
            Key::Attribute(id) => {
                let Attribute { name, arguments, .. } = tree[id];
                S::Attribute { name: self.word(name), arguments: self.many(arguments) }
            }
            Key::Association(id) => {
                let Association { type_name, value, .. } = tree[id];
                S::Association { type_name: self.maybe(type_name), value: self.one(value) }
            }
            Key::AsmOperand(id) => {
                let AsmOperand { name, constraint, value, .. } = tree[id];
                S::AsmOperand {
                    name: name.map(|name| self.word(name)),
                    constraint: self.one(constraint),
                    value: self.one(value),
                }
            }
        }
    }

    fn declaration(self, kind: DeclarationKind) -> Syntax<'u> {
        use DeclarationKind as D;
        match kind {
            D::Ordinary { specifiers, declarators } => {
                S::Declaration { specifiers: self.many(specifiers), declarators: self.many(declarators) }
            }
            D::Members { specifiers, declarators } => {
                S::Declaration { specifiers: self.many(specifiers), declarators: self.many(declarators) }
            }
            D::Function { specifiers, declarator, old_parameters, body } => S::Function {
                specifiers: self.many(specifiers),
                declarator: self.one(declarator),
                old_parameters: self.many(old_parameters),
                body: self.one(body),
            },
            D::StaticAssertion { condition, message } => {
                S::StaticAssertion { condition: self.one(condition), message: self.maybe(message) }
            }
            D::Asm(template) => S::AsmDeclaration { template: self.one(template) },
            D::Empty => S::EmptyDeclaration {},
        }
    }

    fn specifier(self, kind: SpecifierKind) -> Syntax<'u> {
        match kind {
            SpecifierKind::Keyword(keyword) => S::Keyword { keyword },
            SpecifierKind::TypedefName(name) => S::TypedefName { name: self.word(name) },
            SpecifierKind::Atomic(type_name) => S::Atomic { type_name: self.one(type_name) },
            SpecifierKind::Typeof(operand) => S::Typeof { operand: self.one(operand) },
            SpecifierKind::TypeofUnqual(operand) => S::TypeofUnqual { operand: self.one(operand) },
            SpecifierKind::BitInt(width) => S::BitInt { width: self.one(width) },
            SpecifierKind::Alignas(operand) => S::Alignas { operand: self.one(operand) },
            SpecifierKind::Attributes(attributes) | SpecifierKind::StandardAttributes(attributes) => {
                S::Attributes { attributes: self.many(attributes) }
            }
            SpecifierKind::Tag(id) => {
                let TagSpecifier { kind, attributes, name, base, body, .. } = self.tree()[id];
                let body = body.map(|body| match body {
                    TagBody::Members(list) => self.many(list),
                    TagBody::Enumerators(list) => self.many(list),
                });
                let name = name.map(|name| self.word(name));
                S::Tag {
                    keyword: kind,
                    attributes: self.many(attributes),
                    name,
                    underlying: self.maybe(base),
                    body,
                }
            }
        }
    }

    fn declarator(self, declarator: Declarator) -> Syntax<'u> {
        use DeclaratorKind as D;
        let inner = self.maybe(declarator.inner);
        match declarator.kind {
            D::Name(name) => S::NameDeclarator { name: self.word(name) },
            D::Pointer(qualifiers) => S::PointerDeclarator { qualifiers: self.many(qualifiers), inner },
            D::Array { qualifiers, length, star } => S::ArrayDeclarator {
                inner,
                qualifiers: self.many(qualifiers),
                length: self.maybe(length),
                star,
            },
            D::Prototype { parameters, variadic } => {
                S::FunctionDeclarator { inner, parameters: self.many(parameters), variadic, prototype: true }
            }
            D::OldFunction(parameters) => S::FunctionDeclarator {
                inner,
                parameters: self.many(parameters),
                variadic: false,
                prototype: false,
            },
            D::Parenthesized => S::ParenthesizedDeclarator { inner },
            D::Attributed(attributes) | D::StandardAttributed(attributes) => {
                S::AttributedDeclarator { attributes: self.many(attributes), inner }
            }
        }
    }

    fn statement(self, kind: StmtKind) -> Syntax<'u> {
        use StmtKind as K;
        match kind {
            K::Block(items) => S::Block { items: self.many(items) },
            K::Declaration(declaration) => self.one(declaration).syntax(),
            K::Attributed { attributes, body } => {
                S::AttributedStatement { attributes: self.many(attributes), body: self.one(body) }
            }
            K::Expression(expression) => S::ExpressionStatement { expression: self.one(expression) },
            K::Null(attributes) => S::NullStatement { attributes: self.many(attributes) },
            K::If { declaration, condition, then, otherwise } => S::If {
                declaration: self.maybe(declaration),
                condition: self.one(condition),
                then: self.one(then),
                otherwise: self.maybe(otherwise),
            },
            K::Switch { declaration, value, body } => S::Switch {
                declaration: self.maybe(declaration),
                value: self.one(value),
                body: self.one(body),
            },
            K::While { condition, body } => S::While { condition: self.one(condition), body: self.one(body) },
            K::Do { body, condition } => S::Do { body: self.one(body), condition: self.one(condition) },
            K::For { start, condition, step, body } => S::For {
                start: self.one(start),
                condition: self.maybe(condition),
                step: self.maybe(step),
                body: self.one(body),
            },
            K::Goto(name) => S::Goto { name: self.word(name) },
            K::ComputedGoto(address) => S::ComputedGoto { address: self.one(address) },
            K::Continue(label) => S::Continue { label: label.map(|name| self.word(name)) },
            K::Break(label) => S::Break { label: label.map(|name| self.word(name)) },
            K::Return(value) => S::Return { value: self.maybe(value) },
            K::Label { name, attributes } => {
                S::Label { name: self.word(name), attributes: self.many(attributes) }
            }
            K::Case { value, last } => S::Case { value: self.one(value), last: self.maybe(last) },
            K::Default => S::Default {},
            K::Labeled { label, body } => S::Labeled { label: self.one(label), body: self.one(body) },
            K::Try { body, filter, handler } => {
                S::Try { body: self.one(body), filter: self.maybe(filter), handler: self.one(handler) }
            }
            K::Leave => S::Leave {},
            K::MicrosoftAsm => S::MicrosoftAsm {},
            K::LocalLabels(names) => S::LocalLabels { names: self.many(names) },
            K::Asm { template, sections, volatile, inline, goto } => {
                let sections = sections.map(|id| self.tree()[id]);
                S::Asm {
                    volatile,
                    inline,
                    goto,
                    extended: sections.is_some(),
                    template: self.one(template),
                    outputs: self.many(sections.map_or(List::EMPTY, |sections| sections.outputs)),
                    inputs: self.many(sections.map_or(List::EMPTY, |sections| sections.inputs)),
                    clobbers: self.many(sections.map_or(List::EMPTY, |sections| sections.clobbers)),
                    labels: self.many(sections.map_or(List::EMPTY, |sections| sections.labels)),
                }
            }
        }
    }

    fn expression(self, kind: ExprKind) -> Syntax<'u> {
        use ExprKind as E;
        match kind {
            E::Identifier(name) => S::Identifier { name: self.word(name) },
            E::Number(_) => S::Number { spelling: self.first_word() },
            E::Character => S::Character { spelling: self.first_word() },
            E::String => S::String {},
            E::Predefined => S::PredefinedConstant { spelling: self.first_word() },
            E::Available => S::Available {},
            E::BitCast { type_name, operand } => {
                S::BitCast { type_name: self.one(type_name), operand: self.one(operand) }
            }
            E::Block { signature, body } => {
                S::BlockLiteral { signature: self.maybe(signature), body: self.one(body) }
            }
            E::Parenthesized(inner) => S::Parenthesized { inner: self.one(inner) },
            E::Unary { operator, operand } => {
                let postfix = matches!(operator, UnaryOperator::PostIncrement | UnaryOperator::PostDecrement);
                S::Unary { operator, postfix, operand: self.one(operand) }
            }
            E::Binary { operator, left, right } => {
                S::Binary { left: self.one(left), operator, right: self.one(right) }
            }
            E::Assignment { operator, target, value } => {
                S::Assignment { target: self.one(target), operator, value: self.one(value) }
            }
            E::Conditional { condition, then, otherwise } => S::Conditional {
                condition: self.one(condition),
                then: self.maybe(then),
                otherwise: self.one(otherwise),
            },
            E::Cast { type_name, operand } => {
                S::Cast { type_name: self.one(type_name), operand: self.one(operand) }
            }
            E::Call { callee, arguments } => {
                S::Call { callee: self.one(callee), arguments: self.many(arguments) }
            }
            E::Subscript { base, index } => S::Subscript { base: self.one(base), index: self.one(index) },
            E::Member { base, name, through_pointer } => {
                S::Member { base: self.one(base), through_pointer, name: self.word(name) }
            }
            E::SizeofType(type_name) => S::SizeofType { type_name: self.one(type_name) },
            E::AlignofType { type_name, preferred } => {
                S::AlignofType { type_name: self.one(type_name), preferred }
            }
            E::CompoundLiteral { type_name, initializer } => {
                S::CompoundLiteral { type_name: self.one(type_name), initializer: self.one(initializer) }
            }
            E::Generic { controlling, associations } => {
                S::Generic { controlling: self.one(controlling), associations: self.many(associations) }
            }
            E::GenericOfType { type_name, associations } => {
                S::Generic { controlling: self.one(type_name), associations: self.many(associations) }
            }
            E::TypeProperty { operator, type_name } => {
                S::TypeProperty { operator, type_name: self.one(type_name) }
            }
            E::InitializerList(items) => S::InitializerList { items: self.many(items) },
            E::Designated { designators, value } => {
                S::Designated { designators: self.many(designators), value: self.one(value) }
            }
            E::Statement(block) => S::StatementExpression { block: self.one(block) },
            E::LabelAddress(name) => S::LabelAddress { name: self.word(name) },
            E::VaArg { list, type_name } => S::VaArg { list: self.one(list), type_name: self.one(type_name) },
            E::ConvertVector { vector, type_name } => {
                S::ConvertVector { vector: self.one(vector), type_name: self.one(type_name) }
            }
            E::Offsetof { type_name, designators } => {
                S::Offsetof { type_name: self.one(type_name), designators: self.many(designators) }
            }
            E::TypesCompatible { left, right } => {
                S::TypesCompatible { left: self.one(left), right: self.one(right) }
            }
            E::HasAttribute { subject, attribute } => {
                S::HasAttribute { subject: self.one(subject), attribute: self.one(attribute) }
            }
        }
    }

    fn one(self, id: impl Into<Key>) -> Node<'u> {
        Node::new(self.unit, id)
    }

    fn maybe(self, id: Option<impl Into<Key>>) -> Option<Node<'u>> {
        id.map(|id| self.one(id))
    }

    fn many<T>(self, list: List<T>) -> Nodes<'u>
    where
        Id<T>: Into<Key>,
    {
        Nodes::new(self.unit, list)
    }

    fn word(self, name: Name) -> &'u str {
        self.unit.word(name.position)
    }

    fn first_word(self) -> &'u str {
        self.unit.word(self.range().start)
    }
}
