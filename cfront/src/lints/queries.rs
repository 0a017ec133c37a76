//! Questions about the tree that several lints ask.

use super::prelude::*;
use crate::ast::BinaryOperator::{And, Or};
use crate::ast::UnaryOperator::*;

/// A rule gives up on an expression with more nodes than this, so that nesting cannot make it slow.
pub(super) const MOST_NODES: usize = 256;

impl<'a> Context<'a> {
    /// The form of an expression, inside any parentheses.
    #[inline]
    pub fn form(&self, id: Id<Expr>) -> ExprKind {
        self.tree[self.tree.unparenthesized(id)].kind
    }

    #[inline]
    pub fn token_kind(&self, position: u32) -> TokenKind {
        self.unit.tokens.get(position as usize).map_or(TokenKind::End, |token| token.kind)
    }

    /// All nodes of one kind in the unit, each after those within it.
    pub fn all<T: Node>(&self) -> impl Iterator<Item = Id<T>> + use<T> {
        (0..T::all(self.tree).len()).map(Id::from_index)
    }

    /// An expression and then all those within it, from the last to the first.
    pub fn parts(&self, id: Id<Expr>) -> impl Iterator<Item = Id<Expr>> + use<'a> {
        let tree = self.tree;
        let start = self.tree[id].range.start;
        (0..=id.index())
            .rev()
            .map(Id::<Expr>::from_index)
            .take_while(move |&part| tree[part].range.start >= start)
    }

    /// The expression inside any parentheses and casts.
    pub fn uncast(&self, mut id: Id<Expr>) -> Id<Expr> {
        while let ExprKind::Cast { operand, .. } = self.form(id) {
            id = operand;
        }
        self.tree.unparenthesized(id)
    }

    /// The expression whose member or element an lvalue is, at any depth and through no pointer.
    pub fn outermost_object(&self, mut id: Id<Expr>) -> Id<Expr> {
        loop {
            id = match self.form(id) {
                ExprKind::Member { base, through_pointer: false, .. } => base,
                ExprKind::Subscript { base, .. } if self.types.pointee(self.type_of(base)).is_none() => base,
                _ => return self.tree.unparenthesized(id),
            };
        }
    }

    /// The operator of an expression that has one between its operands, and else all of it.
    pub fn focus(&self, id: Id<Expr>) -> TokenRange {
        match self.form(id) {
            ExprKind::Binary { left, .. } | ExprKind::Assignment { target: left, .. } => {
                TokenRange::at(self.tree[left].range.end)
            }
            ExprKind::Conditional { otherwise, .. } => TokenRange::at(self.tree[otherwise].range.start - 1),
            _ => self.tree[id].range,
        }
    }

    /// What an `if` or a loop tests.
    #[inline]
    pub fn condition(&self, id: Id<Stmt>) -> Option<Id<Expr>> {
        match self.tree[id].kind {
            StmtKind::If { condition, .. }
            | StmtKind::While { condition, .. }
            | StmtKind::Do { condition, .. } => Some(condition),
            StmtKind::For { condition, .. } => condition,
            _ => None,
        }
    }

    /// The expression whose value a statement drops. The last statement of `({ ... })` drops none.
    #[inline]
    pub fn discarded(&self, id: Id<Stmt>) -> Option<Id<Expr>> {
        let Stmt { kind, range } = self.tree[id];
        let is_result = |value: Id<Expr>| {
            // The first test only spares a look at the tokens, which are not in the cache.
            let next = Expr::all(self.tree).get(value.index() + 1).map(|it| it.kind);
            matches!(next, Some(ExprKind::Statement(_) | ExprKind::Block { .. }))
                && self.token_kind(range.end) == TokenKind::RightBrace
                && self.token_kind(range.end + 1) == TokenKind::RightParen
        };
        match kind {
            StmtKind::Expression(value) if !is_result(value) => Some(value),
            StmtKind::For { step, .. } => step,
            _ => None,
        }
    }

    /// Whether an expression is a `_Bool`, or the result of a comparison or of a logical operator.
    pub fn is_boolean(&self, id: Id<Expr>) -> bool {
        match self.form(id) {
            ExprKind::Binary { operator, .. } if operator.is_comparison() || matches!(operator, And | Or) => {
                !self.types.is_vector(self.type_of(id))
            }
            ExprKind::Unary { operator: Not, .. } => true,
            _ => self.types.kind(self.type_of(id)) == TypeKind::Integer(Integer::Bool),
        }
    }

    pub fn is_pointer(&self, id: Id<Expr>) -> bool {
        matches!(
            self.types.kind(self.type_of(id)),
            TypeKind::Pointer(_) | TypeKind::Array(..) | TypeKind::Function(_)
        )
    }

    /// What an expression stores a value in, if it is an assignment, `++` or `--`.
    #[inline]
    pub fn changed_by(&self, id: Id<Expr>) -> Option<Id<Expr>> {
        match self.tree[id].kind {
            ExprKind::Assignment { target, .. } => Some(target),
            ExprKind::Unary {
                operator: PreIncrement | PreDecrement | PostIncrement | PostDecrement,
                operand,
            } => Some(operand),
            _ => None,
        }
    }

    /// Whether evaluating an expression may do more than give a value.
    pub fn has_effect(&self, id: Id<Expr>) -> bool {
        self.parts(id).enumerate().any(|(count, part)| match self.tree[part].kind {
            _ if count == MOST_NODES || self.type_of(part).has(Qualifiers::VOLATILE) => true,
            ExprKind::Call { callee, .. } => {
                !self.entity_id(callee).is_some_and(|it| self.marks(it).contains(Marks::PURE))
            }
            ExprKind::Statement(_) | ExprKind::VaArg { .. } => true,
            _ => self.changed_by(part).is_some() || self.type_of(part).is_error(),
        })
    }

    /// Whether two expressions have the same tokens, but for parentheses around them.
    pub fn are_same(&self, a: Id<Expr>, b: Id<Expr>) -> bool {
        let [a, b] =
            [a, b].map(|id| &self.unit.tokens[self.tree[self.tree.unparenthesized(id)].range.positions()]);
        let names = self.unit.names;
        a.len() == b.len()
            && a.iter().zip(b).all(|(a, b)| a.kind == b.kind && a.spelling(names) == b.spelling(names))
    }

    /// The name of the function that a call names, without any `__builtin_`, if it may be the library's.
    pub fn library_function(&self, callee: Id<Expr>) -> Option<&'a str> {
        let entity = self
            .entity(callee)
            .filter(|it| it.kind == EntityKind::Function && it.linkage == Linkage::External)?;
        let name = self.text(entity.name);
        Some(name.strip_prefix("__builtin_").unwrap_or(name))
    }

    /// Whether an initializer is `{0}` or `{}`, perhaps in more braces.
    pub fn is_zero_initializer(&self, mut id: Id<Expr>) -> bool {
        while let ExprKind::InitializerList(items) = self.tree[id].kind {
            match self.tree.list(items).next() {
                Some(only) if self.tree.list(items).len() == 1 => id = only,
                first => return first.is_none(),
            }
        }
        self.value_of(id) == Some(0)
    }

    pub fn has_designators(&self, list: Id<Expr>) -> bool {
        let ExprKind::InitializerList(items) = self.tree[list].kind else { return false };
        self.tree.list(items).any(|item| matches!(self.tree[item].kind, ExprKind::Designated { .. }))
    }

    /// The specifier in a list that is this keyword.
    pub fn keyword(&self, specifiers: List<Specifier>, keyword: Keyword) -> Option<Id<Specifier>> {
        self.tree.list(specifiers).find(|&id| self.tree[id].kind == SpecifierKind::Keyword(keyword))
    }

    /// What the name in a declarator is: a pointer, an array, or a function with its parameters.
    pub fn derivation(&self, declarator: Id<Declarator>) -> Option<DeclaratorKind> {
        Some(self.tree[self.tree.innermost_derivation(declarator)?].kind)
    }

    /// Whether a parameter is written as an array.
    pub fn is_array_parameter(&self, entity: &Entity) -> bool {
        entity.kind == EntityKind::Parameter
            && self.token_kind(entity.name.position + 1) == TokenKind::LeftBracket
    }

    /// The parameters that a function's definition declares.
    pub fn parameters(&self, definition: Id<Declaration>) -> impl Iterator<Item = Id<Entity>> {
        let tree = self.tree;
        let (new, old) = match tree[definition].kind {
            DeclarationKind::Function { declarator, old_parameters, .. } => match self.derivation(declarator)
            {
                Some(DeclaratorKind::Prototype { parameters, .. }) => (parameters, List::EMPTY),
                _ => (List::EMPTY, old_parameters),
            },
            _ => (List::EMPTY, List::EMPTY),
        };
        let old = tree.list(old).flat_map(|id| match tree[id].kind {
            DeclarationKind::Ordinary { declarators, .. } => tree.list(declarators),
            _ => tree.list(List::EMPTY),
        });
        let declarators =
            tree.list(new).filter_map(|id| tree[id].declarator).chain(old.map(|id| tree[id].declarator));
        declarators.filter_map(|declarator| self.declared(declarator))
    }

    /// Visits each `switch` in a run of whole declarations or in a function's body, with its own labels.
    pub fn each_switch(&self, range: TokenRange, mut visit: impl FnMut(Id<Stmt>, &[Id<Stmt>])) {
        let mut labels = Vec::new();
        for id in self.tree.within::<Stmt>(range) {
            match self.tree[id] {
                Stmt { kind: StmtKind::Case { .. } | StmtKind::Default, .. } => labels.push(id),
                Stmt { kind: StmtKind::Switch { .. }, range } => {
                    let own = labels.partition_point(|&label| self.tree[label].range.start < range.start);
                    visit(id, &labels[own..]);
                    labels.truncate(own);
                }
                _ => {}
            }
        }
    }

    /// Visits each declarator of a variable, function or typedef.
    pub fn each_declared(&self, mut visit: impl FnMut(&Declared)) {
        let tree = self.tree;
        let mut latest = vec![None; self.entities.len()];
        for declaration in self.all::<Declaration>() {
            let mut offer = |specifiers, declarator, is_definition| {
                if let Some(entity) = self.declared(declarator).filter(|&it| !self.entities[it].ty.is_error())
                {
                    let previous = latest[entity.index()].replace(declarator);
                    visit(&Declared { declaration, specifiers, declarator, entity, is_definition, previous });
                }
            };
            match tree[declaration].kind {
                DeclarationKind::Function { specifiers, declarator, .. } => {
                    offer(specifiers, declarator, true)
                }
                DeclarationKind::Ordinary { specifiers, declarators } => {
                    for part in tree.list(declarators).map(|id| tree[id]) {
                        offer(specifiers, part.declarator, part.initializer.is_some());
                    }
                }
                _ => {}
            }
        }
    }

    /// The name in a declarator that has one.
    pub fn name_in(&self, declared: &Declared) -> Name {
        self.tree.declared_name(declared.declarator).unwrap_or(self.entities[declared.entity].name)
    }
}
