//! Statements (C17 6.8).

use std::mem::replace;

use super::conversion::Purpose;
use super::jumps::{Barrier, Switch};
use super::pass::Pass;
use crate::ast::*;
use crate::sema::constants::operand::{Marks, Operand};
use crate::sema::model::scope::Meaning;
use crate::sema::model::types::Type;
use crate::toolchain::options::{Feature, Standard};

impl Pass<'_> {
    #[inline]
    fn statement(&mut self, id: Id<Stmt>) {
        match self.tree[id].kind {
            StmtKind::Expression(value) => _ = self.discarded(value),
            _ => self.nested(|pass| pass.other_statement(id)),
        }
    }

    #[inline]
    fn discarded(&mut self, id: Id<Expr>) -> Type {
        if self.is_mistaken_declaration(id) { Type::ERROR } else { self.value(id).ty }
    }

    fn other_statement(&mut self, id: Id<Stmt>) {
        let kind = self.tree[id].kind;
        if matches!(
            kind,
            StmtKind::Switch { .. } | StmtKind::While { .. } | StmtKind::Do { .. } | StmtKind::For { .. }
        ) {
            self.body.breakables.push(id);
            self.parts(id);
            self.body.breakables.pop();
        } else {
            self.parts(id);
        }
    }

    fn parts(&mut self, id: Id<Stmt>) {
        match self.tree[id].kind {
            StmtKind::Block(_) => _ = self.block(id),
            StmtKind::Declaration(declaration) => self.declaration(declaration, false),
            StmtKind::If { declaration, condition, then, otherwise } => {
                self.selection(id, declaration, condition, |pass| {
                    pass.if_statement(condition, then, otherwise)
                });
            }
            StmtKind::Switch { declaration, value, body } => {
                self.selection(id, declaration, value, |pass| pass.switch(id, value, body))
            }
            // The macro may hold a `switch` as well as a loop.
            StmtKind::While { condition, body }
                if self.is_placeholder(self.tree[id].range.start) && self.body.switch.is_none() =>
            {
                let outer = replace(&mut self.body.is_in_loop, true);
                self.scoped(|pass| pass.switch(id, condition, body));
                self.body.is_in_loop = outer;
            }
            StmtKind::While { condition, body } => {
                self.scoped(|pass| pass.tested_loop(Some(condition), None, body))
            }
            StmtKind::Do { body, condition } => self.scoped(|pass| pass.do_statement(body, condition)),
            StmtKind::For { start, condition, step, body } => {
                self.for_statement(id, start, condition, step, body)
            }
            StmtKind::Return(value) => self.return_statement(id, value),
            StmtKind::Break(None) | StmtKind::Continue(None) => self.loop_jump(id),
            StmtKind::Break(Some(name)) | StmtKind::Continue(Some(name)) => self.named_jump(id, name),
            StmtKind::Try { body, filter, handler } => self.try_statement(body, filter, handler),
            StmtKind::MicrosoftAsm => self.note_captures(self.tree[id].range),
            StmtKind::Leave if self.body.is_in_try => {}
            StmtKind::Leave => {
                report!(self, id, MisplacedStatement { keyword: "__leave", place: "a `__try`" })
            }
            StmtKind::Goto(name) => self.body.goto(name),
            StmtKind::ComputedGoto(address) => self.computed_goto(id, address),
            StmtKind::Label { name, attributes } => {
                self.opens_attributes(self.tree[id].range.start);
                self.define_label(name, attributes)
            }
            StmtKind::Case { value, last } => self.case_label(id, value, last),
            StmtKind::Default => self.default_label(id),
            StmtKind::Labeled { label, body } => {
                [label, body].into_iter().for_each(|part| self.statement(part))
            }
            StmtKind::LocalLabels(names) => {
                self.gnu(id, "`__label__`");
                self.tree.list(names).for_each(|name| self.body.declare_local_label(self.tree[name]));
            }
            StmtKind::Asm { template, sections, .. } => {
                self.asm(self.tree[id].range.start, template, sections)
            }
            StmtKind::Attributed { attributes, body } => {
                self.statement_attributes(id, attributes);
                self.statement(body);
            }
            StmtKind::Null(attributes) => {
                if self.opens_attributes(self.tree[id].range.start) {
                    report!(
                        self,
                        id,
                        MisplacedAttributes { place: "before an empty statement outside braces" }
                    );
                }
                self.attributes(attributes, &mut Default::default());
            }
            StmtKind::Expression(_) => {}
        }
    }

    /// 6.8.4p3, 6.8.5p5: from C99 on, selections, loops and their bodies are scopes.
    #[inline]
    fn scoped(&mut self, step: impl FnOnce(&mut Self)) {
        let scope = (self.standard >= Standard::C99).then(|| self.scopes.open());
        step(self);
        scope.into_iter().for_each(|scope| self.scopes.close(scope));
    }

    fn substatement(&mut self, id: Id<Stmt>) {
        self.scoped(|pass| pass.statement(id));
    }

    /// Returns the type of its last statement, if that is an expression, and otherwise `void`.
    fn block(&mut self, id: Id<Stmt>) -> Type {
        let scope = self.scopes.open();
        let ty = self.block_items(id);
        self.scopes.close(scope);
        ty
    }

    pub fn block_items(&mut self, id: Id<Stmt>) -> Type {
        let Stmt { kind: StmtKind::Block(items), range } = self.tree[id] else { return Type::VOID };
        let outer = (self.body.barrier, replace(&mut self.body.block_end, range.end));
        let local_labels = self.body.hidden_labels.len();
        let mut ty = Type::VOID;
        let mut label = None;
        for mut item in self.tree.list(items) {
            if let StmtKind::Attributed { attributes, body } = self.tree[item].kind {
                self.statement_attributes(item, attributes);
                item = body;
            }
            let kind = self.tree[item].kind;
            if matches!(kind, StmtKind::Declaration(_)) && label.is_some() {
                self.gnu_feature(Feature::LABELED_DECLARATIONS, item, "a label before a declaration");
            }
            let is_statement = !matches!(kind, StmtKind::Declaration(_) | StmtKind::LocalLabels(_));
            label = matches!(kind, StmtKind::Label { .. } | StmtKind::Case { .. } | StmtKind::Default)
                .then_some(item);
            match kind {
                _ if is_statement && label.is_none() && self.tree[item].range.end <= self.skips_before => {
                    self.facts.unchecked.insert(self.tree[item].range);
                }
                StmtKind::Expression(value) => ty = self.discarded(value),
                // gcc looks past the empty statement that a doubled `;` makes.
                StmtKind::Null(attributes) => self.statement_attributes(item, attributes),
                _ => {
                    self.statement(item);
                    ty = Type::VOID;
                }
            }
        }
        if let Some(label) = label {
            self.gnu_feature(Feature::FINAL_LABELS, label, "a label at the end of a block");
        }
        if self.body.has_nested {
            self.check_announced();
        }
        self.body.forget_local_labels(local_labels);
        (self.body.barrier, self.body.block_end) = outer;
        ty
    }

    pub fn statement_expression(&mut self, id: Id<Expr>, block: Id<Stmt>) -> Operand {
        if !self.body.is_open() {
            report!(self, id, OutsideFunction { subject: "a statement expression" });
            return Operand::ERROR;
        }
        self.gnu(id, "statement expressions");
        let barrier = self.body.barrier.replace(Barrier { range: self.tree[id].range, name: None });
        let flags = (replace(&mut self.in_prototype, false), replace(&mut self.in_constant, false));
        let ty = self.block(block);
        self.body.barrier = barrier;
        (self.in_prototype, self.in_constant) = flags;
        self.sole_constant(block, ty).unwrap_or(Operand::of(ty))
    }

    /// gcc takes `({ 1; })` for the constant.
    fn sole_constant(&self, block: Id<Stmt>, ty: Type) -> Option<Operand> {
        let StmtKind::Block(items) = self.tree[block].kind else { return None };
        let mut items = self.tree.list(items);
        if items.len() != 1 {
            return None;
        }
        let StmtKind::Expression(value) = self.tree[items.next()?].kind else {
            return None;
        };
        let value = self.facts.value_of(self.tree, &self.scopes.entities, value)?;
        Some(Operand { marks: Marks::LENIENT, ..Operand::integer(ty, value) })
    }

    /// 6.8.4.1p1, 6.8.5p2.
    fn condition(&mut self, id: Id<Expr>) {
        self.scalar(id, "a condition");
    }

    /// An `if` or a `switch`, whose head may declare something (C2y 6.8.5.1).
    #[inline]
    fn selection(
        &mut self,
        id: Id<Stmt>,
        declaration: Option<Id<Stmt>>,
        value: Id<Expr>,
        rest: impl FnOnce(&mut Self),
    ) {
        let Some(declaration) = declaration else { return self.scoped(rest) };
        self.needs_feature(
            Feature::IF_DECLARATIONS,
            Standard::C2y,
            declaration,
            "a declaration in `if` or `switch`",
        );
        let has_condition = self.tree[value].range.start >= self.tree[declaration].range.end;
        if !has_condition
            && let StmtKind::Declaration(inner) = self.tree[declaration].kind
            && let DeclarationKind::Ordinary { declarators, .. } = self.tree[inner].kind
            && let mut all = self.tree.list(declarators)
            && (all.len() != 1 || all.any(|only| self.tree[only].initializer.is_none()))
        {
            report!(self, declaration, SelectionDeclaration);
        }
        let scope = self.scopes.open();
        let barrier = self.body.barrier;
        let block_end = replace(&mut self.body.block_end, self.tree[id].range.end);
        self.statement(declaration);
        rest(self);
        self.body.barrier = barrier;
        self.body.block_end = block_end;
        self.scopes.close(scope);
    }

    fn if_statement(&mut self, condition: Id<Expr>, then: Id<Stmt>, otherwise: Option<Id<Stmt>>) {
        self.condition(condition);
        self.substatement(then);
        otherwise.into_iter().for_each(|otherwise| self.substatement(otherwise));
    }

    /// 6.8.4.2.
    fn switch(&mut self, id: Id<Stmt>, value: Id<Expr>, body: Id<Stmt>) {
        let given = self.value(value).ty;
        let ty = self.types.integer(self.types.promoted(given));
        if ty.is_none() {
            report!(self, value, NotInteger { subject: "the value of a `switch`", ty: given });
        }
        let first_case = self.body.cases.len();
        let outer = self.body.switch.replace(Switch { start: self.tree[id].range.start, ty, default: None });
        self.substatement(body);
        self.body.switch = outer;
        self.check_cases(first_case);
    }

    fn try_statement(&mut self, body: Id<Stmt>, filter: Option<Id<Expr>>, handler: Id<Stmt>) {
        let outer = replace(&mut self.body.is_in_try, true);
        self.statement(body);
        self.body.is_in_try = outer;
        if let Some(filter) = filter
            && let ty = self.value(filter).ty
            && !self.types.is_integer(ty)
        {
            report!(self, filter, NotInteger { subject: "the filter of `__except`", ty });
        }
        self.statement(handler);
    }

    fn loop_body(&mut self, body: Id<Stmt>) {
        let outer = replace(&mut self.body.is_in_loop, true);
        self.substatement(body);
        self.body.is_in_loop = outer;
    }

    fn tested_loop(&mut self, condition: Option<Id<Expr>>, step: Option<Id<Expr>>, body: Id<Stmt>) {
        condition.into_iter().for_each(|condition| self.condition(condition));
        step.into_iter().for_each(|step| _ = self.value(step));
        self.loop_body(body);
    }

    fn do_statement(&mut self, body: Id<Stmt>, condition: Id<Expr>) {
        self.loop_body(body);
        self.condition(condition);
    }

    fn for_statement(
        &mut self,
        id: Id<Stmt>,
        start: Id<Stmt>,
        test: Option<Id<Expr>>,
        step: Option<Id<Expr>>,
        body: Id<Stmt>,
    ) {
        let StmtKind::Declaration(declaration) = self.tree[start].kind else {
            return self.scoped(|pass| {
                pass.statement(start);
                pass.tested_loop(test, step, body);
            });
        };
        if self.standard == Standard::C90 {
            report!(self, start, ForDeclarationInC90);
        }
        let scope = self.scopes.open();
        let outer = (self.body.barrier, replace(&mut self.body.block_end, self.tree[id].range.end));
        self.declaration(declaration, true);
        // 6.8.5p3.
        let tag = self.scopes.innermost().iter().find_map(|binding| match binding.meaning {
            Meaning::Tag(tag) => Some(self.types.tags[tag].name),
            Meaning::Ordinary(entity, _) => {
                let entity = &self.scopes.entities[entity];
                (entity.kind == crate::sema::model::scope::EntityKind::Enumerator).then_some(entity.name)
            }
        });
        if let Some(name) = tag
            && !self.allows(Feature::TAGS_IN_FOR)
        {
            report!(self, name, ForDeclaration { name });
        }
        self.tested_loop(test, step, body);
        (self.body.barrier, self.body.block_end) = outer;
        self.scopes.close(scope);
    }

    /// 6.8.6.2p1, 6.8.6.3p1.
    fn loop_jump(&mut self, id: Id<Stmt>) {
        let (keyword, place) = match self.tree[id].kind {
            _ if self.body.is_in_loop => return,
            StmtKind::Break(_) if self.body.switch.is_some() => return,
            StmtKind::Break(_) => ("break", "a loop or a `switch`"),
            _ => ("continue", "a loop"),
        };
        report!(self, id, MisplacedStatement { keyword, place });
    }

    fn computed_goto(&mut self, id: Id<Stmt>, address: Id<Expr>) {
        self.gnu(id, "`goto *`");
        let value = self.value(address);
        if self.types.pointee(value.ty).is_none() && !self.is_null(&value) {
            report!(self, address, NotAPointer { ty: value.ty });
        }
    }

    /// 6.8.6.4.
    fn return_statement(&mut self, id: Id<Stmt>, value: Option<Id<Expr>>) {
        let value = value.map(|value| (value, self.value(value)));
        if std::mem::take(&mut self.body.infers_result) {
            self.body.result = value.map_or(Type::VOID, |(_, value)| value.ty);
        }
        let result = self.body.result;
        // Newer compilers have a flag of its own for this, so that it can be an error by default.
        let is_mismatch = match value {
            None => !self.types.is_void(result),
            Some((_, value)) => {
                self.types.is_void(result) && !self.types.is_void(value.ty) && !value.ty.is_error()
            }
        };
        if is_mismatch
            && self.allows(Feature::RETURN_MISMATCH)
            && (value.is_some() || self.standard > Standard::C90 || self.allows(Feature::CLANG))
        {
            return report!(self, id, ReturnMismatch { ty: result });
        }
        match (value, self.types.is_void(result)) {
            (None, true) => {}
            (None, false) if self.standard == Standard::C90 => {
                report!(self, id, EmptyReturnInC90 { ty: result })
            }
            (None, false) => report!(self, id, EmptyReturn { ty: result }),
            (Some((at, value)), true) if self.types.is_void(value.ty) => {
                self.gnu(self.users_part(at), "returning a `void` expression")
            }
            (Some((at, value)), true) => {
                if !value.ty.is_error() {
                    report!(self, at, ReturnInVoid);
                }
            }
            (Some((at, value)), false) => self.assign(result, &value, at, Purpose::Return),
        }
    }
}
