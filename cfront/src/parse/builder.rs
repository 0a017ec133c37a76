//! The state that the grammar's actions change, and the steps that several of them share.

use super::lists::{Cells, Chain};
use super::nested::Layout;
use super::spellings;
use super::terminals::{Terminals, terminals_in};
use super::typedefs::{Class, Saved, Typedefs};
use crate::ast::*;
use crate::base::source::FileId;
use crate::compilation::Compilation;
use crate::lex::{Names, Symbol, Token, TokenKind};
use crate::toolchain::options::{Dialect, Options, Standard};

pub(super) type At<'a> = yayacc::Phrase<'a, Token>;

/// Builds the tree and keeps the typedef table.
pub(crate) struct Builder {
    pub(super) tree: Tree,
    pub(super) cells: Cells,
    pub(super) typedefs: Typedefs,
    pub(super) terminals: Terminals,
    pub(super) dialect: Dialect,
    pub(super) layout: Layout,
    /// Which of the keywords such as `_Float32` each symbol is. They share one kind of token.
    pub(super) floats: Vec<(Symbol, Keyword)>,
    /// A copy of the names, for the engine's strategies that compare spellings. cfront's own needs none.
    pub names: Option<Names>,
    /// From C99 on, selections, loops and their bodies are scopes.
    pub(super) statements_are_scopes: bool,
}

/// All that actions have done up to one moment.
#[derive(Clone, Debug)]
pub(crate) struct Effect {
    tree: Mark,
    cells: u32,
    typedefs: Saved,
}

/// A declaration up to one of its declarators. Between a declarator and its initializer, the last
/// link of the chain is still that bare declarator.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Group {
    pub(super) specifiers: List<Specifier>,
    pub(super) declarators: Chain<()>,
}

impl Builder {
    pub fn new(compilation: &Compilation, token_count: usize) -> Builder {
        let Options { dialect, .. } = compilation.options;
        let mut typedefs = Typedefs::default();
        let main = compilation.sources.file(FileId::MAIN);
        for symbol in compilation.options.builtin_type_names().filter_map(|name| compilation.names.find(name))
        {
            typedefs.predeclare(symbol);
        }
        Builder {
            tree: Tree::for_tokens(token_count),
            cells: Cells::for_tokens(token_count),
            typedefs,
            floats: spellings::floats(&compilation.names),
            names: None,
            layout: Layout(main.text.clone(), main.start),
            terminals: terminals_in(*dialect),
            dialect: *dialect,
            statements_are_scopes: dialect.standard >= Standard::C99,
        }
    }

    /// The tree so far. Its external declarations are those that are finished.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    pub fn is_type(&self, name: Symbol) -> bool {
        self.typedefs.class(name) == Class::Type
    }

    /// Some of the typedef names in scope, the latest first.
    pub fn type_names(&self) -> impl Iterator<Item = Symbol> {
        self.typedefs.recent().filter(|&name| self.is_type(name))
    }

    pub(super) fn save(&self) -> Effect {
        Effect { tree: self.tree.mark(), cells: self.cells.len() as u32, typedefs: self.typedefs.save() }
    }

    pub(super) fn return_to(&mut self, effect: &Effect) {
        self.tree.truncate(&effect.tree);
        self.cells.truncate(effect.cells as usize);
        self.typedefs.restore(&effect.typedefs);
    }

    #[inline]
    pub(super) fn list<T>(&mut self, chain: Chain<T>) -> List<T> {
        self.cells.finish(chain, &mut self.tree)
    }

    pub(super) fn append<T>(&mut self, chain: Chain<T>, list: List<T>) -> Chain<T> {
        self.tree.list(list).fold(chain, |chain, item| self.cells.push(chain, item))
    }

    pub(super) fn joined<T>(&mut self, first: List<T>, second: List<T>) -> List<T> {
        let all = self.append(Chain::EMPTY, first);
        let all = self.append(all, second);
        self.list(all)
    }

    pub(super) fn prefixed<T>(&mut self, first: Id<T>, rest: List<T>) -> List<T> {
        let all = self.append(Chain::of(first), rest);
        self.list(all)
    }

    pub(super) fn list_of<T: Node>(&mut self, node: T) -> List<T> {
        let id = self.tree.add(node);
        self.list(Chain::of(id))
    }

    #[inline]
    pub(super) fn add_expression(&mut self, at: At, kind: ExprKind) -> Id<Expr> {
        self.tree.add(Expr { kind, range: range(&at) })
    }

    #[inline]
    pub(super) fn add_statement(&mut self, at: At, kind: StmtKind) -> Id<Stmt> {
        self.tree.add(Stmt { kind, range: range(&at) })
    }

    #[inline]
    pub(super) fn add_scoped_statement(&mut self, at: At, kind: StmtKind) -> Id<Stmt> {
        self.close_statement_scope(&at);
        self.add_statement(at, kind)
    }

    #[inline]
    pub(super) fn close_statement_scope(&mut self, at: &At) {
        if self.statements_are_scopes {
            self.typedefs.close_scope(range(at).start);
        }
    }

    #[inline]
    pub(super) fn add_specifier(&mut self, at: At, kind: SpecifierKind) -> Id<Specifier> {
        self.tree.add(Specifier { kind, range: range(&at) })
    }

    #[inline]
    pub(super) fn add_declaration(&mut self, at: At, kind: DeclarationKind) -> Id<Declaration> {
        self.tree.add(Declaration { kind, extension: false, range: range(&at) })
    }

    #[inline]
    pub(super) fn add_declarator(
        &mut self,
        at: At,
        kind: DeclaratorKind,
        inner: Option<Id<Declarator>>,
    ) -> Id<Declarator> {
        self.tree.add(Declarator { kind, inner, range: range(&at) })
    }

    pub(super) fn add_designator(&mut self, at: At, kind: DesignatorKind) -> Id<Designator> {
        self.tree.add(Designator { kind, range: range(&at) })
    }

    /// A designator in one of gcc's old forms, which runs up to the value.
    pub(super) fn add_old_designated(&mut self, at: At, kind: DesignatorKind, value: Id<Expr>) -> Id<Expr> {
        let range = TokenRange::new(range(&at).start, self.tree[value].range.start);
        let designators = self.list_of(Designator { kind, range });
        self.add_expression(at, ExprKind::Designated { designators, value })
    }

    pub(super) fn add_tag(
        &mut self,
        at: At,
        attributes: List<Attribute>,
        name: Option<Name>,
        base: Option<Id<TypeName>>,
        body: Option<TagBody>,
    ) -> Id<Specifier> {
        let kind = spellings::tag_kind(at.tokens()[0].kind);
        let tag = self.tree.add(TagSpecifier { kind, attributes, name, base, body, range: range(&at) });
        self.add_specifier(at, SpecifierKind::Tag(tag))
    }

    pub(super) fn add_typeof(&mut self, at: At, operand: TypeOrExpr) -> Id<Specifier> {
        let kind = match at.tokens()[0].kind {
            TokenKind::TypeofUnqual => SpecifierKind::TypeofUnqual(operand),
            _ => SpecifierKind::Typeof(operand),
        };
        self.add_specifier(at, kind)
    }

    /// Brings a function's parameters into scope again, for its body.
    pub(super) fn reopen_parameters(&mut self, at: &At, declarator: Id<Declarator>) {
        if let Some(function) = self.tree.innermost_derivation(declarator) {
            self.typedefs.reopen_prototype(self.tree[function].range.end, range(at).end);
        }
    }

    pub(super) fn add_asm(
        &mut self,
        at: At,
        template: Id<Expr>,
        sections: Option<Id<AsmSections>>,
    ) -> Id<Stmt> {
        use crate::lex::TokenKind::{Goto, Inline, Volatile};
        let head = &at.tokens()[..(self.tree[template].range.start - range(&at).start) as usize];
        let [volatile, inline, goto] =
            [Volatile, Inline, Goto].map(|kind| head.iter().any(|t| t.kind == kind));
        self.add_statement(at, StmtKind::Asm { template, sections, volatile, inline, goto })
    }

    /// The operator that follows a phrase's left operand.
    #[inline]
    pub(super) fn operator_after(&self, at: &At, left: Id<Expr>) -> Option<BinaryOperator> {
        spellings::binary_operator(at.tokens()[(self.tree[left].range.end - range(at).start) as usize].kind)
    }

    /// The attributes that open a phrase, as one specifier that ends at the token `end`.
    pub(super) fn leading_attributes(
        &mut self,
        at: &At,
        attributes: Chain<Attribute>,
        end: u32,
    ) -> Chain<Specifier> {
        let kind = SpecifierKind::Attributes(self.list(attributes));
        Chain::of(self.tree.add(Specifier { kind, range: TokenRange::new(range(at).start, end) }))
    }

    /// `start` is the position of the first token of the attributes.
    pub(super) fn attributed(
        &mut self,
        start: u32,
        attributes: List<Attribute>,
        inner: Id<Declarator>,
    ) -> Id<Declarator> {
        if attributes.is_empty() {
            return inner;
        }
        let range = TokenRange::new(start, self.tree[inner].range.end);
        self.tree.add(Declarator { kind: DeclaratorKind::Attributed(attributes), inner: Some(inner), range })
    }

    pub(super) fn add_attributed_statement(&mut self, first: Id<Specifier>, body: Id<Stmt>) -> Id<Stmt> {
        let SpecifierKind::StandardAttributes(attributes) = self.tree[first].kind else { return body };
        let kind = match self.tree[body].kind {
            StmtKind::Null(own) => StmtKind::Null(self.joined(attributes, own)),
            StmtKind::Label { name, attributes: own } => {
                StmtKind::Label { name, attributes: self.joined(attributes, own) }
            }
            _ => StmtKind::Attributed { attributes, body },
        };
        let range = TokenRange::new(self.tree[first].range.start, self.tree[body].range.end);
        self.tree.add(Stmt { kind, range })
    }

    /// Brings a declarator's name into scope.
    #[inline]
    pub(super) fn declare(&mut self, at: &At, declarator: Id<Declarator>, class: Class) {
        if let Some(name) = self.tree.declared_name(declarator) {
            self.typedefs.declare(name.symbol, class, range(at).end - 1);
        }
    }

    pub(super) fn add_declared(&mut self, at: At, group: Group, declarator: Id<Declarator>) -> Group {
        let is_typedef = (self.tree.list(group.specifiers))
            .any(|id| matches!(self.tree[id].kind, SpecifierKind::Keyword(Keyword::Typedef)));
        self.declare(&at, declarator, if is_typedef { Class::Type } else { Class::Ordinary });
        Group { declarators: self.cells.push(group.declarators, declarator.cast()), ..group }
    }

    /// Puts the whole init-declarator in the place of the group's last declarator.
    pub(super) fn complete_declared(
        &mut self,
        at: At,
        group: Group,
        asm_label: Option<Id<Expr>>,
        attributes: List<Attribute>,
        initializer: Option<Id<Expr>>,
    ) -> Group {
        let declarators = group.declarators.map_last(|declarator| {
            let declarator = declarator.cast::<Declarator>();
            let range = TokenRange::new(self.tree[declarator].range.start, range(&at).end);
            self.tree.add(InitDeclarator { declarator, asm_label, attributes, initializer, range }).cast()
        });
        Group { declarators, ..group }
    }

    pub(super) fn add_prototype(
        &mut self,
        at: At,
        parameters: Chain<Parameter>,
        variadic: bool,
    ) -> DeclaratorKind {
        let TokenRange { start, end } = range(&at);
        self.typedefs.close_prototype(start, end);
        DeclaratorKind::Prototype { parameters: self.list(parameters), variadic }
    }

    pub(super) fn add_enumerator(
        &mut self,
        at: At,
        name: Name,
        attributes: List<Attribute>,
        value: Option<Id<Expr>>,
    ) -> Id<Enumerator> {
        self.typedefs.declare(name.symbol, Class::Ordinary, range(&at).end - 1);
        self.tree.add(Enumerator { name, attributes, value, range: range(&at) })
    }
}

#[inline]
pub(super) fn range(at: &At) -> TokenRange {
    TokenRange::new(at.start(), at.end())
}

#[inline]
pub(super) fn first_name(at: &At) -> Name {
    Name { symbol: at.tokens()[0].symbol, position: range(at).start }
}

pub(super) fn last_name(at: &At) -> Name {
    Name { symbol: at.tokens()[at.tokens().len() - 1].symbol, position: range(at).end - 1 }
}

/// The head of an `if` or a `switch` that declares something.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Selection {
    pub declaration: Id<Stmt>,
    pub value: Id<Expr>,
}
