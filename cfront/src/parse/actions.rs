//! One action for each label in c.y, in the grammar's order.

use super::builder::{At, Builder, Group, Selection, first_name, last_name, range};
use super::lists::Chain;
use super::spellings;
use super::typedefs::Class;
use crate::ast::*;
use crate::lex::TokenKind;

/// The actions that start and extend a list of each kind of node.
macro_rules! chains {
    ($($node:ident: $first:ident, $next:ident;)*) => {$(
        #[inline]
        fn $first(&mut self, _: At, item: Id<$node>) -> Chain<$node> {
            Chain::of(item)
        }

        #[inline]
        fn $next(&mut self, _: At, chain: Chain<$node>, item: Id<$node>) -> Chain<$node> {
            self.cells.push(chain, item)
        }
    )*};
}

/// Actions that add one node: `add -> Node { label(values) => kind; }` hands `kind` to `add`.
macro_rules! nodes {
    ($add:ident -> $node:ident { $($label:ident($($value:ident: $type:ty),*) => $kind:expr;)* }) => {$(
        #[inline]
        fn $label(&mut self, at: At, $($value: $type),*) -> Id<$node> {
            self.$add(at, $kind)
        }
    )*};
}

/// Actions that leave the builder alone.
macro_rules! values {
    ($($label:ident($($value:ident: $type:ty),*) -> $result:ty = $body:expr;)*) => {$(
        #[inline]
        fn $label(&mut self, _: At, $($value: $type),*) -> $result {
            $body
        }
    )*};
}

/// Actions that copy a finished chain into the tree.
macro_rules! lists {
    ($($label:ident: $node:ident;)*) => {$(
        #[inline]
        fn $label(&mut self, _: At, chain: Chain<$node>) -> List<$node> {
            self.list(chain)
        }
    )*};
}

type E = Id<Expr>;
type S = Id<Stmt>;
type T = Id<TypeName>;
type D = Id<Declarator>;
type Attributes = List<Attribute>;
type Specifiers = List<Specifier>;

impl cfront_grammar::Actions for Builder {
    type Name = Name;
    type Names = Chain<Name>;
    type Expr = E;
    type OptionalExpr = Option<E>;
    type Exprs = Chain<Expr>;
    type Association = Id<Association>;
    type Associations = Chain<Association>;
    type Designator = Id<Designator>;
    type Designators = Chain<Designator>;
    type Specifier = Id<Specifier>;
    type Specifiers = Chain<Specifier>;
    type SpecifierList = Specifiers;
    type Attribute = Id<Attribute>;
    type Attributes = Chain<Attribute>;
    type AttributeList = Attributes;
    type Enumerator = Id<Enumerator>;
    type Enumerators = Chain<Enumerator>;
    type Declarator = D;
    type Suffix = DeclaratorKind;
    type Parameter = Id<Parameter>;
    type Parameters = Chain<Parameter>;
    type TypeName = T;
    type Group = Group;
    type MemberDeclarator = Id<MemberDeclarator>;
    type Declaration = Id<Declaration>;
    type Declarations = Chain<Declaration>;
    type DeclarationList = List<Declaration>;
    type OldBody = (List<Declaration>, S);
    type FunctionHead = (Specifiers, D);
    type Selection = Selection;
    type Stmt = S;
    type Stmts = Chain<Stmt>;
    type BlockHead = Option<T>;
    type AsmParts = Id<AsmSections>;
    type AsmOperand = Id<AsmOperand>;
    type AsmOperands = Chain<AsmOperand>;

    chains! {
        Declaration: first_declaration, next_declaration;
        Specifier: first_specifier, next_specifier;
        Enumerator: first_enumerator, next_enumerator;
        Parameter: first_parameter, next_parameter;
        Expr: first_expression, next_expression;
        Designator: first_designator, next_designator;
        Attribute: first_attribute, next_attribute;
        AsmOperand: first_asm_operand, next_asm_operand;
        Association: first_association, next_association;
    }

    lists! {
        specifiers: Specifier;
        member_block: Declaration;
        attribute_list: Attribute;
    }

    values! {
        no_specifiers() -> Specifiers = List::EMPTY;
        no_qualifiers() -> Chain<Specifier> = Chain::EMPTY;
        no_declarations() -> Chain<Declaration> = Chain::EMPTY;
        no_attributes() -> Attributes = List::EMPTY;
        empty_attributes() -> Chain<Attribute> = Chain::EMPTY;
        no_statements() -> Chain<Stmt> = Chain::EMPTY;
        no_asm_operands() -> Chain<AsmOperand> = Chain::EMPTY;
        no_expressions() -> Chain<Expr> = Chain::EMPTY;
        no_expression() -> Option<E> = None;
        some_expression(value: E) -> Option<E> = Some(value);
        no_block_head() -> Option<T> = None;
        only_variadic() -> DeclaratorKind = DeclaratorKind::Prototype { parameters: List::EMPTY, variadic: true };
        no_parameters() -> DeclaratorKind = DeclaratorKind::OldFunction(List::EMPTY);
        old_body(body: S) -> Self::OldBody = (List::EMPTY, body);
    }

    // External definitions

    fn external(&mut self, _: At, declaration: Id<Declaration>) {
        self.tree.add_external(declaration);
    }

    fn attribute_declaration(&mut self, at: At, attributes: Chain<Attribute>) -> Id<Declaration> {
        let specifiers = self.leading_attributes(&at, attributes, range(&at).end - 1);
        let specifiers = self.list(specifiers);
        self.bare_declaration(at, specifiers)
    }

    fn extension_declaration(&mut self, at: At, inner: Id<Declaration>) -> Id<Declaration> {
        self.tree.add(Declaration { extension: true, range: range(&at), ..self.tree[inner] })
    }

    fn function_head(&mut self, at: At, specifiers: Specifiers, declarator: D) -> Self::FunctionHead {
        self.reopen_parameters(&at, declarator);
        (specifiers, declarator)
    }

    fn attributed_head(
        &mut self,
        at: At,
        group: Group,
        _: Option<E>,
        attributes: Attributes,
    ) -> Self::FunctionHead {
        let declarator: D = group.declarators.last().expect("`declared` ends in a declarator").cast();
        let range = TokenRange::new(self.tree[declarator].range.end, at.end());
        let specifier = self.tree.add(Specifier { kind: SpecifierKind::Attributes(attributes), range });
        let specifiers = self.append(Chain::EMPTY, group.specifiers);
        let specifiers = self.cells.push(specifiers, specifier);
        let specifiers = self.list(specifiers);
        self.function_head(at, specifiers, declarator)
    }

    fn nested_head(&mut self, at: At, specifiers: Specifiers, declarator: D) -> Self::FunctionHead {
        self.declare(&at, declarator, Class::Ordinary);
        self.function_head(at, specifiers, declarator)
    }

    fn function(&mut self, at: At, (specifiers, declarator): Self::FunctionHead, body: S) -> Id<Declaration> {
        self.old_function(at, specifiers, declarator, (List::EMPTY, body))
    }

    fn old_function(
        &mut self,
        at: At,
        specifiers: Specifiers,
        declarator: D,
        rest: Self::OldBody,
    ) -> Id<Declaration> {
        let (old_parameters, body) = rest;
        self.typedefs.close_scope(self.tree[declarator].range.end);
        self.add_declaration(at, DeclarationKind::Function { specifiers, declarator, old_parameters, body })
    }

    fn old_body_with_declarations(
        &mut self,
        _: At,
        parameters: Chain<Declaration>,
        body: S,
    ) -> Self::OldBody {
        (self.list(parameters), body)
    }

    // Declarations

    nodes!(add_declaration -> Declaration {
        empty_declaration() => DeclarationKind::Empty;
        asm_declaration(text: E) => DeclarationKind::Asm(text);
        bare_declaration(specifiers: Specifiers) => DeclarationKind::Ordinary { specifiers, declarators: List::EMPTY };
        anonymous_member(specifiers: Specifiers) => DeclarationKind::Members { specifiers, declarators: List::EMPTY };
        static_assertion(condition: E, text: E) => DeclarationKind::StaticAssertion { condition, message: Some(text) };
        silent_static_assertion(condition: E) => DeclarationKind::StaticAssertion { condition, message: None };
    });

    fn declaration(&mut self, at: At, Group { specifiers, declarators }: Group) -> Id<Declaration> {
        let declarators = self.list(declarators.cast());
        self.add_declaration(at, DeclarationKind::Ordinary { specifiers, declarators })
    }

    fn terminated(&mut self, at: At, inner: Id<Declaration>) -> Id<Declaration> {
        self.tree.add(Declaration { range: range(&at), ..self.tree[inner] })
    }

    fn first_declared(&mut self, at: At, specifiers: Specifiers, declarator: D) -> Group {
        self.add_declared(at, Group { specifiers, declarators: Chain::EMPTY }, declarator)
    }

    fn next_declared(&mut self, at: At, group: Group, attributes: Attributes, declarator: D) -> Group {
        let previous =
            group.declarators.last().map(|last| self.tree[last.cast::<InitDeclarator>()].range.end);
        let declarator = self.attributed(previous.unwrap_or_default() + 1, attributes, declarator);
        self.add_declared(at, group, declarator)
    }

    fn uninitialized(&mut self, at: At, group: Group, label: Option<E>, attributes: Attributes) -> Group {
        self.complete_declared(at, group, label, attributes, None)
    }

    fn initialized(
        &mut self,
        at: At,
        group: Group,
        label: Option<E>,
        attributes: Attributes,
        value: E,
    ) -> Group {
        self.complete_declared(at, group, label, attributes, Some(value))
    }

    // Specifiers

    nodes!(add_specifier -> Specifier {
        alignas_type(operand: T) => SpecifierKind::Alignas(TypeOrExpr::Type(operand));
        alignas_expression(operand: E) => SpecifierKind::Alignas(TypeOrExpr::Expr(operand));
        atomic_type(operand: T) => SpecifierKind::Atomic(operand);
        bit_int(width: E) => SpecifierKind::BitInt(width);
        attribute_as_specifier(attributes: Attributes) => SpecifierKind::Attributes(attributes);
    });

    fn typeof_type(&mut self, at: At, operand: T) -> Id<Specifier> {
        self.add_typeof(at, TypeOrExpr::Type(operand))
    }

    fn typeof_expression(&mut self, at: At, operand: E) -> Id<Specifier> {
        self.add_typeof(at, TypeOrExpr::Expr(operand))
    }

    fn only_attributes(&mut self, at: At, attributes: Chain<Attribute>) -> Specifiers {
        let specifiers = self.leading_attributes(&at, attributes, range(&at).end);
        self.list(specifiers)
    }

    fn attributed_specifier(
        &mut self,
        at: At,
        attributes: Chain<Attribute>,
        next: Id<Specifier>,
    ) -> Chain<Specifier> {
        let first = self.leading_attributes(&at, attributes, self.tree[next].range.start);
        self.cells.push(first, next)
    }

    #[inline]
    fn keyword_specifier(&mut self, at: At) -> Id<Specifier> {
        let keyword = spellings::keyword(&at.tokens()[0], &self.floats);
        self.add_specifier(at, SpecifierKind::Keyword(keyword))
    }

    fn typedef_name(&mut self, at: At) -> Id<Specifier> {
        let name = first_name(&at);
        self.add_specifier(at, SpecifierKind::TypedefName(name))
    }

    fn tag_reference(&mut self, at: At, attributes: Attributes, name: Name) -> Id<Specifier> {
        self.add_tag(at, attributes, Some(name), None, None)
    }

    fn named_record(
        &mut self,
        at: At,
        attributes: Attributes,
        name: Name,
        body: List<Declaration>,
    ) -> Id<Specifier> {
        self.add_tag(at, attributes, Some(name), None, Some(TagBody::Members(body)))
    }

    fn unnamed_record(&mut self, at: At, attributes: Attributes, body: List<Declaration>) -> Id<Specifier> {
        self.add_tag(at, attributes, None, None, Some(TagBody::Members(body)))
    }

    fn named_enum(
        &mut self,
        at: At,
        attributes: Attributes,
        name: Name,
        body: Chain<Enumerator>,
    ) -> Id<Specifier> {
        let body = TagBody::Enumerators(self.list(body));
        self.add_tag(at, attributes, Some(name), None, Some(body))
    }

    fn unnamed_enum(&mut self, at: At, attributes: Attributes, body: Chain<Enumerator>) -> Id<Specifier> {
        let body = TagBody::Enumerators(self.list(body));
        self.add_tag(at, attributes, None, None, Some(body))
    }

    fn fixed_enum_reference(&mut self, at: At, attributes: Attributes, name: Name, base: T) -> Id<Specifier> {
        self.add_tag(at, attributes, Some(name), Some(base), None)
    }

    fn named_fixed_enum(
        &mut self,
        at: At,
        attributes: Attributes,
        name: Name,
        base: T,
        body: Chain<Enumerator>,
    ) -> Id<Specifier> {
        let body = TagBody::Enumerators(self.list(body));
        self.add_tag(at, attributes, Some(name), Some(base), Some(body))
    }

    fn unnamed_fixed_enum(
        &mut self,
        at: At,
        attributes: Attributes,
        base: T,
        body: Chain<Enumerator>,
    ) -> Id<Specifier> {
        let body = TagBody::Enumerators(self.list(body));
        self.add_tag(at, attributes, None, Some(base), Some(body))
    }

    fn enum_base(&mut self, at: At, specifiers: Chain<Specifier>) -> T {
        let specifiers = self.list(specifiers);
        let range = TokenRange::new(at.start() + 1, at.end());
        self.tree.add(TypeName { specifiers, declarator: None, range })
    }

    #[inline]
    fn name(&mut self, at: At) -> Name {
        first_name(&at)
    }

    // Members and enumerators

    fn unfinished_member_block(
        &mut self,
        _: At,
        members: Chain<Declaration>,
        last: Id<Declaration>,
    ) -> List<Declaration> {
        let members = self.cells.push(members, last);
        self.list(members)
    }

    fn members(&mut self, at: At, Group { specifiers, declarators }: Group) -> Id<Declaration> {
        let declarators = self.list(declarators.cast());
        self.add_declaration(at, DeclarationKind::Members { specifiers, declarators })
    }

    fn first_member(&mut self, _: At, specifiers: Specifiers, member: Id<MemberDeclarator>) -> Group {
        Group { specifiers, declarators: Chain::of(member.cast()) }
    }

    fn next_member(
        &mut self,
        _: At,
        group: Group,
        attributes: Attributes,
        mut member: Id<MemberDeclarator>,
    ) -> Group {
        if !attributes.is_empty() {
            let attributes = self.joined(attributes, self.tree[member].attributes);
            member = self.tree.add(MemberDeclarator { attributes, ..self.tree[member] });
        }
        Group { declarators: self.cells.push(group.declarators, member.cast()), ..group }
    }

    fn member_declarator(&mut self, at: At, declarator: D, attributes: Attributes) -> Id<MemberDeclarator> {
        self.tree.add(MemberDeclarator {
            declarator: Some(declarator),
            width: None,
            attributes,
            range: range(&at),
        })
    }

    fn bit_field(&mut self, at: At, declarator: D, width: E, attributes: Attributes) -> Id<MemberDeclarator> {
        let declarator = Some(declarator);
        let width = Some(width);
        self.tree.add(MemberDeclarator { declarator, width, attributes, range: range(&at) })
    }

    fn unnamed_bit_field(&mut self, at: At, width: E, attributes: Attributes) -> Id<MemberDeclarator> {
        self.tree.add(MemberDeclarator {
            declarator: None,
            width: Some(width),
            attributes,
            range: range(&at),
        })
    }

    fn enumerator(&mut self, at: At, name: Name, attributes: Attributes) -> Id<Enumerator> {
        self.add_enumerator(at, name, attributes, None)
    }

    fn valued_enumerator(&mut self, at: At, name: Name, attributes: Attributes, value: E) -> Id<Enumerator> {
        self.add_enumerator(at, name, attributes, Some(value))
    }

    // Declarators

    fn name_declarator(&mut self, at: At) -> D {
        let name = first_name(&at);
        self.add_declarator(at, DeclaratorKind::Name(name), None)
    }

    fn grouped(&mut self, at: At, attributes: Attributes, inner: D) -> D {
        let inner = self.attributed(range(&at).start + 1, attributes, inner);
        self.add_declarator(at, DeclaratorKind::Parenthesized, Some(inner))
    }

    fn pointer_to(&mut self, at: At, qualifiers: Specifiers, inner: D) -> D {
        self.add_declarator(at, DeclaratorKind::Pointer(qualifiers), Some(inner))
    }

    fn abstract_pointer(&mut self, at: At, qualifiers: Specifiers) -> D {
        self.add_declarator(at, DeclaratorKind::Pointer(qualifiers), None)
    }

    fn suffixed(&mut self, at: At, inner: D, suffix: DeclaratorKind) -> D {
        self.add_declarator(at, suffix, Some(inner))
    }

    fn abstract_suffix(&mut self, at: At, suffix: DeclaratorKind) -> D {
        self.add_declarator(at, suffix, None)
    }

    fn unsized_array(&mut self, _: At, qualifiers: Chain<Specifier>) -> DeclaratorKind {
        DeclaratorKind::Array { qualifiers: self.list(qualifiers), length: None, star: false }
    }

    fn sized_array(&mut self, _: At, qualifiers: Chain<Specifier>, length: E) -> DeclaratorKind {
        DeclaratorKind::Array { qualifiers: self.list(qualifiers), length: Some(length), star: false }
    }

    fn unspecified_array(&mut self, _: At, qualifiers: Chain<Specifier>) -> DeclaratorKind {
        DeclaratorKind::Array { qualifiers: self.list(qualifiers), length: None, star: true }
    }

    fn prototype(&mut self, at: At, parameters: Chain<Parameter>) -> DeclaratorKind {
        self.add_prototype(at, parameters, false)
    }

    fn variadic_prototype(&mut self, at: At, parameters: Chain<Parameter>) -> DeclaratorKind {
        self.add_prototype(at, parameters, true)
    }

    fn old_parameters(&mut self, _: At, names: Chain<Name>) -> DeclaratorKind {
        DeclaratorKind::OldFunction(self.list(names))
    }

    fn first_name(&mut self, at: At) -> Chain<Name> {
        self.next_name(at, Chain::EMPTY)
    }

    fn next_name(&mut self, at: At, names: Chain<Name>) -> Chain<Name> {
        let name = self.tree.add(last_name(&at));
        self.cells.push(names, name)
    }

    fn bare_parameter(&mut self, at: At, specifiers: Specifiers) -> Id<Parameter> {
        self.tree.add(Parameter { specifiers, declarator: None, attributes: List::EMPTY, range: range(&at) })
    }

    fn parameter(
        &mut self,
        at: At,
        specifiers: Specifiers,
        declarator: D,
        attributes: Attributes,
    ) -> Id<Parameter> {
        self.declare(&at, declarator, Class::Ordinary);
        self.tree.add(Parameter { specifiers, declarator: Some(declarator), attributes, range: range(&at) })
    }

    fn bare_type_name(&mut self, at: At, specifiers: Specifiers) -> T {
        self.tree.add(TypeName { specifiers, declarator: None, range: range(&at) })
    }

    fn type_name(&mut self, at: At, specifiers: Specifiers, declarator: D) -> T {
        self.tree.add(TypeName { specifiers, declarator: Some(declarator), range: range(&at) })
    }

    // Initializers

    nodes!(add_designator -> Designator {
        member_designator(name: Name) => DesignatorKind::Member(name);
        index_designator(index: E) => DesignatorKind::Index(index);
        range_designator(first: E, last: E) => DesignatorKind::Range { first, last };
    });

    fn no_initializers(&mut self, at: At) -> E {
        self.initializers(at, Chain::EMPTY)
    }

    fn initializers(&mut self, at: At, items: Chain<Expr>) -> E {
        let items = self.list(items);
        self.add_expression(at, ExprKind::InitializerList(items))
    }

    fn designated(&mut self, at: At, designators: Chain<Designator>, value: E) -> E {
        let designators = self.list(designators);
        self.add_expression(at, ExprKind::Designated { designators, value })
    }

    fn old_index_designated(&mut self, at: At, index: E, value: E) -> E {
        self.add_old_designated(at, DesignatorKind::Index(index), value)
    }

    fn old_range_designated(&mut self, at: At, first: E, last: E, value: E) -> E {
        self.add_old_designated(at, DesignatorKind::Range { first, last }, value)
    }

    fn old_member_designated(&mut self, at: At, name: Name, value: E) -> E {
        self.add_old_designated(at, DesignatorKind::Member(name), value)
    }

    // Attributes

    fn first_attributes(&mut self, _: At, list: Attributes) -> Chain<Attribute> {
        self.append(Chain::EMPTY, list)
    }

    fn next_attributes(&mut self, _: At, chain: Chain<Attribute>, list: Attributes) -> Chain<Attribute> {
        self.append(chain, list)
    }

    fn bare_attribute(&mut self, at: At) -> Id<Attribute> {
        self.attribute(at, Chain::EMPTY)
    }

    fn attribute(&mut self, at: At, arguments: Chain<Expr>) -> Id<Attribute> {
        let arguments = self.list(arguments);
        let name = first_name(&at);
        let range = range(&at);
        self.tree.add(Attribute { name, arguments, is_standard: false, is_microsoft: false, range })
    }

    fn convention(&mut self, at: At) -> Attributes {
        let attribute = self.bare_attribute(at);
        self.list_of(Attribute { is_microsoft: true, ..self.tree[attribute] })
    }

    fn next_declspec(&mut self, _: At, chain: Chain<Attribute>, item: Id<Attribute>) -> Chain<Attribute> {
        let item = self.tree.add(Attribute { is_microsoft: true, ..self.tree[item] });
        self.cells.push(chain, item)
    }

    fn bare_standard_attribute(&mut self, at: At) -> Id<Attribute> {
        self.standard_attribute(at, Chain::EMPTY)
    }

    fn standard_attribute(&mut self, at: At, arguments: Chain<Expr>) -> Id<Attribute> {
        let has_prefix = at.tokens().get(1).is_some_and(|second| second.kind == TokenKind::Colon);
        let index = if has_prefix { 3 } else { 0 };
        let name = Name { symbol: at.tokens()[index].symbol, position: range(&at).start + index as u32 };
        let arguments = self.list(arguments);
        self.tree.add(Attribute {
            name,
            arguments,
            is_standard: true,
            is_microsoft: false,
            range: range(&at),
        })
    }

    fn standard_specifier(&mut self, at: At, attributes: Attributes) -> Id<Specifier> {
        self.add_specifier(at, SpecifierKind::StandardAttributes(attributes))
    }

    fn joined_attributes(&mut self, _: At, first: Attributes, second: Attributes) -> Attributes {
        self.joined(first, second)
    }

    fn attributed_specifiers(&mut self, _: At, chain: Chain<Specifier>, last: Id<Specifier>) -> Specifiers {
        let all = self.cells.push(chain, last);
        self.list(all)
    }

    fn lone_attributes(&mut self, at: At, attributes: Id<Specifier>) -> Id<Declaration> {
        let specifiers = self.list(Chain::of(attributes));
        self.bare_declaration(at, specifiers)
    }

    fn attributed_declaration(
        &mut self,
        at: At,
        first: Id<Specifier>,
        inner: Id<Declaration>,
    ) -> Id<Declaration> {
        use DeclarationKind::{Empty, Function, Members, Ordinary};
        let mut declaration = Declaration { range: range(&at), ..self.tree[inner] };
        match &mut declaration.kind {
            _ if declaration.extension => {}
            Empty => return self.lone_attributes(at, first),
            Ordinary { specifiers, .. } | Members { specifiers, .. } | Function { specifiers, .. } => {
                *specifiers = self.prefixed(first, *specifiers)
            }
            _ => {}
        }
        self.tree.add(declaration)
    }

    fn attributed_parameter(&mut self, at: At, first: Id<Specifier>, inner: Id<Parameter>) -> Id<Parameter> {
        let specifiers = self.prefixed(first, self.tree[inner].specifiers);
        self.tree.add(Parameter { specifiers, range: range(&at), ..self.tree[inner] })
    }

    fn attributed_declarator(&mut self, at: At, inner: D, attributes: Attributes) -> D {
        self.add_declarator(at, DeclaratorKind::StandardAttributed(attributes), Some(inner))
    }

    fn attributed_statement(&mut self, _: At, attributes: Id<Specifier>, body: S) -> S {
        self.add_attributed_statement(attributes, body)
    }

    fn attributed_labeled(&mut self, at: At, attributes: Id<Specifier>, label: S, body: S) -> S {
        let label = self.add_attributed_statement(attributes, label);
        self.labeled(at, label, body)
    }

    // Statements

    nodes!(add_statement -> Stmt {
        labeled(label: S, body: S) => StmtKind::Labeled { label, body };
        case_label(value: E) => StmtKind::Case { value, last: None };
        case_range(value: E, last: E) => StmtKind::Case { value, last: Some(last) };
        default_label() => StmtKind::Default;
        null_statement() => StmtKind::Null(List::EMPTY);
        expression_statement(value: E) => StmtKind::Expression(value);
        declaration_statement(declaration: Id<Declaration>) => StmtKind::Declaration(declaration);
        goto_statement(name: Name) => StmtKind::Goto(name);
        computed_goto(address: E) => StmtKind::ComputedGoto(address);
        microsoft_asm() => StmtKind::MicrosoftAsm;
        try_except(body: S, filter: E, handler: S) => StmtKind::Try { body, filter: Some(filter), handler };
        try_finally(body: S, handler: S) => StmtKind::Try { body, filter: None, handler };
        break_statement() => StmtKind::Break(None);
        return_statement(value: Option<E>) => StmtKind::Return(value);
    });

    nodes!(add_scoped_statement -> Stmt {
        if_statement(condition: E, then: S) => StmtKind::If { declaration: None, condition, then, otherwise: None };
        if_else_statement(condition: E, then: S, other: S) =>
            StmtKind::If { declaration: None, condition, then, otherwise: Some(other) };
        switch_statement(value: E, body: S) => StmtKind::Switch { declaration: None, value, body };
        declaring_if(head: Selection, then: S) =>
            StmtKind::If { declaration: Some(head.declaration), condition: head.value, then, otherwise: None };
        declaring_if_else(head: Selection, then: S, other: S) =>
            StmtKind::If { declaration: Some(head.declaration), condition: head.value, then, otherwise: Some(other) };
        declaring_switch(head: Selection, body: S) =>
            StmtKind::Switch { declaration: Some(head.declaration), value: head.value, body };
        while_statement(condition: E, body: S) => StmtKind::While { condition, body };
        do_statement(body: S, condition: E) => StmtKind::Do { body, condition };
    });

    #[inline]
    fn substatement(&mut self, at: At, statement: S) -> S {
        self.close_statement_scope(&at);
        statement
    }

    fn continue_statement(&mut self, at: At) -> S {
        let kind =
            if at.tokens()[0].kind == TokenKind::Leave { StmtKind::Leave } else { StmtKind::Continue(None) };
        self.add_statement(at, kind)
    }

    fn named_jump(&mut self, at: At, label: Name) -> S {
        let jump = if at.tokens()[0].kind == TokenKind::Break { StmtKind::Break } else { StmtKind::Continue };
        self.add_statement(at, jump(Some(label)))
    }

    fn tested_selection(&mut self, _: At, declaration: S, value: E) -> Selection {
        Selection { declaration, value }
    }

    fn selection(&mut self, at: At, declaration: Id<Declaration>) -> Selection {
        let Declaration { kind, range, .. } = self.tree[declaration];
        let name = match kind {
            DeclarationKind::Ordinary { declarators, .. } => self
                .tree
                .list(declarators)
                .next_back()
                .and_then(|last| self.tree.declared_name(self.tree[last].declarator)),
            _ => None,
        };
        let name = name.unwrap_or_else(|| first_name(&at));
        let value = self.tree.add(Expr { kind: ExprKind::Identifier(name), range: name.range() });
        Selection {
            declaration: self.tree.add(Stmt { kind: StmtKind::Declaration(declaration), range }),
            value,
        }
    }

    fn attributed_control(&mut self, at: At, attributes: Chain<Attribute>, body: S) -> S {
        let attributes = self.list(attributes);
        self.add_statement(at, StmtKind::Attributed { attributes, body })
    }

    fn label(&mut self, at: At) -> S {
        self.attributed_label(at, Chain::EMPTY)
    }

    fn attributed_label(&mut self, at: At, attributes: Chain<Attribute>) -> S {
        let kind = StmtKind::Label { name: first_name(&at), attributes: self.list(attributes) };
        self.add_statement(at, kind)
    }

    fn attribute_statement(&mut self, at: At, attributes: Chain<Attribute>) -> S {
        let attributes = self.list(attributes);
        self.add_statement(at, StmtKind::Null(attributes))
    }

    fn for_statement(&mut self, at: At, start: S, condition: Option<E>, step: Option<E>, body: S) -> S {
        // C90 has no such declaration, but its names should not cause further errors.
        if let StmtKind::Declaration(_) = self.tree[start].kind {
            self.typedefs.close_scope(range(&at).start);
        }
        self.add_scoped_statement(at, StmtKind::For { start, condition, step, body })
    }

    fn block(&mut self, at: At, items: Chain<Stmt>) -> S {
        self.typedefs.close_scope(range(&at).start);
        let items = self.list(items);
        self.add_statement(at, StmtKind::Block(items))
    }

    #[inline]
    fn next_statement(&mut self, _: At, items: Chain<Stmt>, item: S) -> Chain<Stmt> {
        self.cells.push(items, item)
    }

    fn local_labels(&mut self, at: At, names: Chain<Name>) -> S {
        let names = self.list(names);
        self.add_statement(at, StmtKind::LocalLabels(names))
    }

    fn basic_asm(&mut self, at: At, template: E) -> S {
        self.add_asm(at, template, None)
    }

    fn extended_asm(&mut self, at: At, template: E, sections: Id<AsmSections>) -> S {
        self.add_asm(at, template, Some(sections))
    }

    fn asm_outputs(&mut self, at: At, outputs: Chain<AsmOperand>) -> Id<AsmSections> {
        self.asm_inputs(at, outputs, Chain::EMPTY)
    }

    fn asm_inputs(
        &mut self,
        at: At,
        outputs: Chain<AsmOperand>,
        inputs: Chain<AsmOperand>,
    ) -> Id<AsmSections> {
        self.asm_clobbers(at, outputs, inputs, Chain::EMPTY)
    }

    fn asm_clobbers(
        &mut self,
        at: At,
        outputs: Chain<AsmOperand>,
        inputs: Chain<AsmOperand>,
        clobbers: Chain<Expr>,
    ) -> Id<AsmSections> {
        self.asm_labels(at, outputs, inputs, clobbers, Chain::EMPTY)
    }

    fn asm_labels(
        &mut self,
        _: At,
        outputs: Chain<AsmOperand>,
        inputs: Chain<AsmOperand>,
        clobbers: Chain<Expr>,
        labels: Chain<Name>,
    ) -> Id<AsmSections> {
        let outputs = self.list(outputs);
        let inputs = self.list(inputs);
        let clobbers = self.list(clobbers);
        let labels = self.list(labels);
        self.tree.add(AsmSections { outputs, inputs, clobbers, labels })
    }

    fn asm_operand(&mut self, at: At, constraint: E, value: E) -> Id<AsmOperand> {
        self.tree.add(AsmOperand { name: None, constraint, value, range: range(&at) })
    }

    fn named_asm_operand(&mut self, at: At, name: Name, constraint: E, value: E) -> Id<AsmOperand> {
        self.tree.add(AsmOperand { name: Some(name), constraint, value, range: range(&at) })
    }

    // Expressions

    nodes!(add_expression -> Expr {
        cast(type_name: T, operand: E) => ExprKind::Cast { type_name, operand };
        conditional(condition: E, then: Option<E>, otherwise: E) => ExprKind::Conditional { condition, then, otherwise };
        label_address(name: Name) => ExprKind::LabelAddress(name);
        character() => ExprKind::Character;
        string() => ExprKind::String;
        predefined() => ExprKind::Predefined;
        available() => ExprKind::Available;
        bit_cast(type_name: T, operand: E) => ExprKind::BitCast { type_name, operand };
        parenthesized(inner: E) => ExprKind::Parenthesized(inner);
        statement_expression(block: S) => ExprKind::Statement(block);
        compound_literal(type_name: T, initializer: E) => ExprKind::CompoundLiteral { type_name, initializer };
        subscript(base: E, index: E) => ExprKind::Subscript { base, index };
        bare_call(callee: E) => ExprKind::Call { callee, arguments: List::EMPTY };
        member(base: E, name: Name) => ExprKind::Member { base, name, through_pointer: false };
        pointer_member(base: E, name: Name) => ExprKind::Member { base, name, through_pointer: true };
        post_increment(operand: E) => ExprKind::Unary { operator: UnaryOperator::PostIncrement, operand };
        post_decrement(operand: E) => ExprKind::Unary { operator: UnaryOperator::PostDecrement, operand };
        va_arg(list: E, type_name: T) => ExprKind::VaArg { list, type_name };
        convert_vector(vector: E, type_name: T) => ExprKind::ConvertVector { vector, type_name };
        types_compatible(left: T, right: T) => ExprKind::TypesCompatible { left, right };
        expression_has_attribute(subject: E, attribute: Id<Attribute>) =>
            ExprKind::HasAttribute { subject: TypeOrExpr::Expr(subject), attribute };
        type_has_attribute(subject: T, attribute: Id<Attribute>) =>
            ExprKind::HasAttribute { subject: TypeOrExpr::Type(subject), attribute };
    });

    #[inline]
    fn binary(&mut self, at: At, left: E, right: E) -> E {
        let operator = self.operator_after(&at, left).unwrap_or(BinaryOperator::Comma);
        self.add_expression(at, ExprKind::Binary { operator, left, right })
    }

    #[inline]
    fn assignment(&mut self, at: At, target: E, value: E) -> E {
        let operator = self.operator_after(&at, target);
        self.add_expression(at, ExprKind::Assignment { operator, target, value })
    }

    #[inline]
    fn prefix(&mut self, at: At, operand: E) -> E {
        let operator = spellings::prefix_operator(at.tokens()[0].kind);
        self.add_expression(at, ExprKind::Unary { operator, operand })
    }

    fn sizeof_type(&mut self, at: At, type_name: T) -> E {
        let kind = match spellings::prefix_operator(at.tokens()[0].kind) {
            UnaryOperator::Sizeof => ExprKind::SizeofType(type_name),
            operator => ExprKind::TypeProperty { operator, type_name },
        };
        self.add_expression(at, kind)
    }

    fn alignof_type(&mut self, at: At, type_name: T) -> E {
        let preferred = at.tokens()[0].kind == TokenKind::GnuAlignof;
        self.add_expression(at, ExprKind::AlignofType { type_name, preferred })
    }

    #[inline]
    fn identifier(&mut self, at: At) -> E {
        let name = first_name(&at);
        self.add_expression(at, ExprKind::Identifier(name))
    }

    #[inline]
    fn number(&mut self, at: At) -> E {
        let spelling = Spelling(at.tokens()[0].symbol);
        self.add_expression(at, ExprKind::Number(spelling))
    }

    fn call(&mut self, at: At, callee: E, arguments: Chain<Expr>) -> E {
        let arguments = self.list(arguments);
        self.add_expression(at, ExprKind::Call { callee, arguments })
    }

    fn generic(&mut self, at: At, controlling: E, associations: Chain<Association>) -> E {
        let associations = self.list(associations);
        self.add_expression(at, ExprKind::Generic { controlling, associations })
    }

    fn generic_of_type(&mut self, at: At, type_name: T, associations: Chain<Association>) -> E {
        let associations = self.list(associations);
        self.add_expression(at, ExprKind::GenericOfType { type_name, associations })
    }

    fn offsetof(&mut self, at: At, type_name: T, designators: Chain<Designator>) -> E {
        let designators = self.list(designators);
        self.add_expression(at, ExprKind::Offsetof { type_name, designators })
    }

    fn association(&mut self, at: At, type_name: T, value: E) -> Id<Association> {
        self.tree.add(Association { type_name: Some(type_name), value, range: range(&at) })
    }

    fn default_association(&mut self, at: At, value: E) -> Id<Association> {
        self.tree.add(Association { type_name: None, value, range: range(&at) })
    }

    fn block_parameters(&mut self, at: At, suffix: DeclaratorKind) -> Option<T> {
        let range = range(&at);
        let declarator = Some(self.tree.add(Declarator { kind: suffix, inner: None, range }));
        let signature = self.tree.add(TypeName { specifiers: List::EMPTY, declarator, range });
        self.block_head(at, signature)
    }

    fn block_head(&mut self, at: At, signature: T) -> Option<T> {
        if let Some(declarator) = self.tree[signature].declarator {
            self.reopen_parameters(&at, declarator);
        }
        Some(signature)
    }

    fn block_literal(&mut self, at: At, signature: Option<T>, body: S) -> E {
        self.typedefs.close_scope(at.start());
        self.add_expression(at, ExprKind::Block { signature, body })
    }

    fn offsetof_member(&mut self, at: At, name: Name) -> Chain<Designator> {
        Chain::of(self.add_designator(at, DesignatorKind::Member(name)))
    }
}
