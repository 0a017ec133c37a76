//! Builds the graph from a function's statements.

use std::mem::replace;

use rustc_hash::FxHashMap;

use super::{Block, Graph, Step};
use crate::ast::*;
use crate::base::stack::with_stack;
use crate::sema::Model;

/// The start of a block that may not have been met yet.
#[derive(Clone, Copy)]
pub(super) struct JumpTarget(u32);

struct Switch {
    /// The block that ends in its value.
    from: Id<Block>,
    has_default: bool,
}

/// A loop or a `switch`, while its body is read.
#[derive(Clone, Copy)]
struct Breakable {
    /// The position of its body.
    body: u32,
    after: JumpTarget,
    /// Where `continue` leads, in a loop.
    next: Option<JumpTarget>,
}

pub(super) struct Builder<'a> {
    pub model: Model<'a>,
    /// Steps go to the last block.
    blocks: Vec<Block>,
    pub steps: Vec<Step>,
    edges: Vec<(Id<Block>, JumpTarget)>,
    targets: Vec<Option<Id<Block>>>,
    /// By the position of the name in the label.
    labels: FxHashMap<u32, JumpTarget>,
    /// Where each `goto *` leads, and from there each label whose address is taken.
    computed: Option<JumpTarget>,
    pub addressed: Vec<Name>,
    /// The outermost first.
    breakables: Vec<Breakable>,
    leaves: Option<JumpTarget>,
    switch: Option<Switch>,
    exit: JumpTarget,
    depth: u32,
    /// A trial of a repair has passed over some statements.
    is_partial: bool,
}

impl Graph {
    pub fn new(model: Model, body: Id<Stmt>) -> Graph {
        let tokens = model.tree[body].range.positions().len();
        let mut builder = Builder {
            model,
            blocks: Vec::with_capacity(tokens / 6 + 4),
            steps: Vec::with_capacity(tokens / 2),
            edges: Vec::with_capacity(tokens / 4 + 4),
            targets: vec![None],
            labels: FxHashMap::default(),
            computed: None,
            addressed: Vec::new(),
            breakables: Vec::new(),
            leaves: None,
            switch: None,
            exit: JumpTarget(0),
            depth: 0,
            is_partial: false,
        };
        builder.start_block();
        builder.statement(body);
        builder.finish()
    }
}

impl Builder<'_> {
    pub fn target(&mut self) -> JumpTarget {
        self.targets.push(None);
        JumpTarget(self.targets.len() as u32 - 1)
    }

    fn present(&self) -> Id<Block> {
        Id::from_index(self.blocks.len() - 1)
    }

    /// Starts a block that nothing leads to yet.
    pub fn start_block(&mut self) {
        let start = self.steps.len() as u32;
        if let Some(last) = self.blocks.last_mut() {
            last.steps.end = start;
        }
        self.blocks.push(Block { steps: start..start, ..Block::default() });
    }

    pub fn edge(&mut self, to: JumpTarget) {
        self.edges.push((self.present(), to));
    }

    /// Starts the block of a target. Control does not fall into it.
    pub fn start(&mut self, target: JumpTarget) {
        self.start_block();
        self.targets[target.0 as usize] = Some(self.present());
    }

    /// Starts the block of a target, and lets control fall into it.
    pub fn fall_into(&mut self, target: JumpTarget) {
        self.edge(target);
        self.start(target);
    }

    fn jump(&mut self, to: Option<JumpTarget>) {
        to.into_iter().for_each(|to| self.edge(to));
        self.start_block();
    }

    /// Ends the present block in a test. The caller starts the next.
    pub fn end_in_test(&mut self, test: Id<Expr>, holds: JumpTarget, fails: JumpTarget) {
        let present = self.present();
        self.blocks[present.index()].test = Some(test);
        self.edge(holds);
        self.edge(fails);
    }

    /// Every cycle of the walk goes through here, so that no nesting overflows the stack.
    #[inline(always)]
    pub fn nested<R>(&mut self, step: impl FnOnce(&mut Self) -> R) -> R {
        self.depth += 1;
        let result = if self.depth.is_multiple_of(32) { with_stack(|| step(self)) } else { step(self) };
        self.depth -= 1;
        result
    }

    fn label(&mut self, name: Name) -> Option<JumpTarget> {
        let position = self.model.label(name.position)?.label;
        let new = self.target();
        Some(*self.labels.entry(position).or_insert(new))
    }

    pub fn statement(&mut self, id: Id<Stmt>) {
        if self.model.is_checked(self.model.tree[id].range.start) {
            self.steps.push(Step::Statement(id));
            self.nested(|builder| builder.parts(id));
        } else {
            self.is_partial = true;
        }
    }

    /// What a `break` leaves, or what a `continue` repeats.
    fn enclosing(&self, label: Option<Name>, must_be_loop: bool) -> Option<Breakable> {
        let mut all = self.breakables.iter().copied();
        match label {
            Some(name) => {
                let label = self.model.label(name.position)?.label;
                all.find(|it| it.body > label)
            }
            None => all.rfind(|it| !must_be_loop || it.next.is_some()),
        }
    }

    fn parts(&mut self, id: Id<Stmt>) {
        let tree = self.model.tree;
        match tree[id].kind {
            StmtKind::Block(items) => tree.list(items).for_each(|item| self.statement(item)),
            StmtKind::Declaration(declaration) => self.declaration(declaration),
            StmtKind::Expression(value) => self.discard(value),
            StmtKind::If { declaration, condition, then, otherwise } => {
                declaration.into_iter().for_each(|it| self.statement(it));
                self.if_statement(condition, then, otherwise)
            }
            StmtKind::Switch { declaration, value, body } => {
                declaration.into_iter().for_each(|it| self.statement(it));
                self.switch(value, body)
            }
            StmtKind::While { condition, body } => self.tested_loop(Some(condition), None, body),
            StmtKind::Do { body, condition } => self.do_statement(body, condition),
            StmtKind::For { start, condition, step, body } => {
                self.statement(start);
                self.tested_loop(condition, step, body);
            }
            StmtKind::Goto(name) => {
                let label = self.label(name);
                self.jump(label);
            }
            StmtKind::ComputedGoto(address) => {
                self.value(address);
                self.computed = self.computed.or_else(|| Some(self.target()));
                self.jump(self.computed);
            }
            StmtKind::Continue(label) => self.jump(self.enclosing(label, true).and_then(|it| it.next)),
            StmtKind::Leave => self.jump(self.leaves),
            // It may leave the result in a register, so the function needs no `return` after it.
            StmtKind::MicrosoftAsm => self.jump(Some(self.exit)),
            StmtKind::Try { body, filter, handler } => self.try_statement(body, filter, handler),
            StmtKind::Break(label) => self.jump(self.enclosing(label, false).map(|it| it.after)),
            StmtKind::Return(value) => {
                value.into_iter().for_each(|value| self.value(value));
                self.jump(Some(self.exit));
            }
            StmtKind::Label { name, .. } => self.named_label(name),
            StmtKind::Case { .. } | StmtKind::Default => self.case_label(id),
            StmtKind::Labeled { label, body } => [label, body].into_iter().for_each(|it| self.statement(it)),
            StmtKind::Attributed { body, .. } => self.statement(body),
            StmtKind::Asm { sections: Some(sections), .. } => self.asm(tree[sections]),
            StmtKind::Asm { .. } | StmtKind::Null(_) | StmtKind::LocalLabels(_) => {}
        }
    }

    fn declaration(&mut self, id: Id<Declaration>) {
        let tree = self.model.tree;
        let DeclarationKind::Ordinary { declarators, .. } = tree[id].kind else { return };
        for InitDeclarator { declarator, initializer, asm_label, .. } in
            tree.list(declarators).map(|id| tree[id])
        {
            for part in tree.declarator_chain(declarator) {
                if let DeclaratorKind::Array { length: Some(length), .. } = tree[part].kind {
                    self.value(length);
                }
            }
            let variable = self.model.declared(declarator).filter(|&id| self.model.is_automatic(id));
            self.steps.extend(variable.map(Step::Declare));
            // `int x = x;` is how gcc is told that no value is needed. A register has one already.
            if let Some(initializer) =
                initializer.filter(|&it| variable.is_none() || self.model.local(it) != variable)
            {
                self.value(initializer);
            }
            if initializer.is_some() || asm_label.is_some() {
                self.steps.extend(variable.map(Step::Initialize));
            }
        }
    }

    fn if_statement(&mut self, condition: Id<Expr>, then: Id<Stmt>, otherwise: Option<Id<Stmt>>) {
        let [holds, mut after] = [self.target(), self.target()];
        self.branch(condition, holds, after);
        self.start(holds);
        self.statement(then);
        if let Some(otherwise) = otherwise {
            let fails = replace(&mut after, self.target());
            self.edge(after);
            self.start(fails);
            self.statement(otherwise);
        }
        self.fall_into(after);
    }

    fn switch(&mut self, value: Id<Expr>, body: Id<Stmt>) {
        self.value(value);
        let from = self.present();
        let after = self.target();
        let outer_switch = self.switch.replace(Switch { from, has_default: false });
        self.breakables.push(Breakable { body: self.model.tree[body].range.start, after, next: None });
        self.start_block();
        self.statement(body);
        if replace(&mut self.switch, outer_switch).is_some_and(|switch| !switch.has_default) {
            self.edges.push((from, after));
        }
        self.breakables.pop();
        self.fall_into(after);
    }

    /// An exception is taken to come from the start of the body, or from its end.
    fn try_statement(&mut self, body: Id<Stmt>, filter: Option<Id<Expr>>, handler: Id<Stmt>) {
        let [inside, end, caught, after] = [(); 4].map(|()| self.target());
        filter.into_iter().for_each(|_| self.edge(caught));
        self.fall_into(inside);
        let outer = self.leaves.replace(end);
        self.statement(body);
        self.leaves = outer;
        self.fall_into(end);
        filter.into_iter().for_each(|_| self.edge(after));
        self.fall_into(caught);
        filter.into_iter().for_each(|filter| self.value(filter));
        self.statement(handler);
        self.fall_into(after);
    }

    fn case_label(&mut self, id: Id<Stmt>) {
        let label = self.target();
        let mut from = Id::from_index(0);
        if let Some(switch) = &mut self.switch {
            switch.has_default |= self.model.tree[id].kind == StmtKind::Default;
            from = switch.from;
        }
        self.edges.push((from, label));
        self.fall_into(label);
    }

    /// After statements that were passed over, any label counts as reachable: they may jump to it.
    fn named_label(&mut self, name: Name) {
        let is_first = self.model.label(name.position).is_some_and(|it| it.label == name.position);
        let label = match self.label(name) {
            Some(label) if is_first => label,
            _ => self.target(),
        };
        if self.is_partial {
            self.edges.push((Id::from_index(0), label));
        }
        self.fall_into(label);
    }

    fn loop_body(&mut self, body: Id<Stmt>, next: JumpTarget, after: JumpTarget) {
        self.breakables.push(Breakable { body: self.model.tree[body].range.start, after, next: Some(next) });
        self.statement(body);
        self.breakables.pop();
        self.fall_into(next);
    }

    fn tested_loop(&mut self, condition: Option<Id<Expr>>, step: Option<Id<Expr>>, body: Id<Stmt>) {
        let [top, inside, next, after] = [(); 4].map(|()| self.target());
        self.fall_into(top);
        if let Some(condition) = condition {
            self.branch(condition, inside, after);
            self.start(inside);
        }
        self.loop_body(body, next, after);
        step.into_iter().for_each(|step| self.discard(step));
        self.edge(top);
        self.start(after);
    }

    fn do_statement(&mut self, body: Id<Stmt>, condition: Id<Expr>) {
        let [top, next, after] = [(); 3].map(|()| self.target());
        self.fall_into(top);
        self.loop_body(body, next, after);
        self.branch(condition, top, after);
        self.start(after);
    }

    fn asm(&mut self, AsmSections { outputs, inputs, labels, .. }: AsmSections) {
        let tree = self.model.tree;
        tree.list(inputs).chain(tree.list(outputs)).for_each(|operand| self.hand_over(tree[operand].value));
        if !labels.is_empty() {
            for name in tree.list(labels) {
                self.label(tree[name]).into_iter().for_each(|label| self.edge(label));
            }
            let after = self.target();
            self.fall_into(after);
        }
    }

    fn finish(mut self) -> Graph {
        let end = self.target();
        self.edge(end);
        if let Some(computed) = self.computed {
            self.start(computed);
            for name in std::mem::take(&mut self.addressed) {
                self.label(name).into_iter().for_each(|label| self.edge(label));
            }
        }
        self.start(end);
        self.fall_into(self.exit);

        // A label in an operand that is not evaluated has no block.
        let Builder { mut blocks, steps, mut edges, targets, .. } = self;
        edges.retain(|(_, to)| targets[to.0 as usize].is_some());
        edges.iter().for_each(|(from, _)| blocks[from.index()].successors.end += 1);
        let mut start = 0;
        for block in &mut blocks {
            let count = block.successors.end;
            block.successors = start..start;
            start += count;
        }
        let mut successors = vec![Id::from_index(0); edges.len()];
        for (from, to) in edges {
            let filled = &mut blocks[from.index()].successors.end;
            successors[*filled as usize] = targets[to.0 as usize].unwrap_or(from);
            *filled += 1;
        }
        Graph { blocks, steps, successors }.with_reachability()
    }
}

impl Graph {
    fn with_reachability(mut self) -> Graph {
        let mut pending = Vec::with_capacity(self.blocks.len());
        pending.push(self.entry());
        while let Some(id) = pending.pop() {
            if !replace(&mut self.blocks[id.index()].is_reachable, true) {
                pending.extend_from_slice(self.successors(id));
            }
        }
        self
    }
}
