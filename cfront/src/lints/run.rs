//! Calls the rules of the lints that are on. It reads the tree's arenas from end to end, so it needs no
//! recursion, and it passes over any arena that no rule asks for.

use std::ops::Range;

use super::{Context, Declared, Function, On, Rule};
use crate::ast::BinaryOperator::*;
use crate::ast::*;
use crate::base::diagnostic::{Kind, Report};
use crate::base::threads::{has_second_core, side_by_side};
use crate::flow::Graph;
use crate::sema::model::observation::Observation;
use crate::sema::model::scope::{Entity, Linkage};
use crate::sema::model::types::Type;
use crate::sema::{self, Model};

/// The tokens from which a second thread pays.
const LEAST_TOKENS: usize = 200_000;

/// The runs of external declarations that the lints must look at.
pub(super) type Scope = [Range<usize>];

/// The runs that these external declarations form.
pub(crate) fn runs_of(indexes: impl Iterator<Item = usize>) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for index in indexes {
        match runs.last_mut().filter(|last| last.end == index) {
            Some(last) => last.end += 1,
            None => runs.push(index..index + 1),
        }
    }
    runs
}

type Rules<T> = Vec<fn(&Context, T)>;

/// The rules of some lints, by what they are called for.
#[derive(Default)]
pub(crate) struct Lints {
    /// By `On`.
    expressions: [Rules<Id<Expr>>; On::VaArg as usize + 1],
    conditions: Rules<Id<Expr>>,
    discarded: Rules<Id<Expr>>,
    conversions: Vec<fn(&Context, Id<Expr>, Type)>,
    statements: Rules<Id<Stmt>>,
    declared: Vec<fn(&Context, &Declared)>,
    flows: Vec<fn(&Context, &Function, &Graph)>,
    entities: Vec<fn(&Context, &Entity)>,
    units: Vec<fn(&Context)>,
}

impl Lints {
    /// The lints that have a kind that is wanted.
    pub fn chosen(is_wanted: impl Fn(&Kind) -> bool) -> Lints {
        let mut lints = Lints::default();
        let wanted = super::all().filter(|lint| lint.kinds.iter().any(|kind| is_wanted(kind)));
        for &rule in wanted.flat_map(|lint| lint.rules) {
            match rule {
                Rule::Expression(on, rule) => lints.expressions[on as usize].push(rule),
                Rule::Statement(rule) => lints.statements.push(rule),
                Rule::Condition(rule) => lints.conditions.push(rule),
                Rule::Discarded(rule) => lints.discarded.push(rule),
                Rule::Conversion(rule) => lints.conversions.push(rule),
                Rule::Declared(rule) => lints.declared.push(rule),
                Rule::Unit(rule) => lints.units.push(rule),
                Rule::Flow(rule) => lints.flows.push(rule),
                Rule::Entity(rule) => lints.entities.push(rule),
            }
        }
        lints
    }

    /// The reports on a unit in which only the external declarations of `scope` can give warnings. Half the rules
    /// for a large unit run on a second thread, to the same result.
    pub fn run(&self, scope: &Scope, unit: sema::Context, model: Model) -> Vec<Report> {
        let on_nodes = || self.run_on_nodes(Context::new(unit, model, scope));
        let on_wholes = || self.run_on_wholes(Context::new(unit, model, scope));
        let is_large = unit.tokens.len() >= LEAST_TOKENS && !(self.flows.is_empty() && self.units.is_empty());
        if is_large
            && has_second_core()
            && let Some((later, reports)) = side_by_side(on_wholes, on_nodes)
        {
            return [reports, later].concat();
        }
        let mut reports = on_nodes();
        reports.extend(on_wholes());
        reports
    }

    /// Calls the rules for expressions, statements, declarators and entities.
    fn run_on_nodes(&self, context: Context) -> Vec<Report> {
        self.nodes(&context);
        self.entities(&context, 0, |_| true);
        if !self.conversions.is_empty() {
            for &observation in context.observations() {
                if let Observation::Conversion { value, to } = observation {
                    self.conversions.iter().for_each(|rule| rule(&context, value, to));
                }
            }
        }
        if !self.declared.is_empty() {
            let mut runs = context.runs().peekable();
            context.each_declared(|declared| {
                let start = context.tree[declared.declaration].range.start;
                while runs.next_if(|run| run.end <= start).is_some() {}
                if runs.peek().is_some_and(|run| run.start <= start) {
                    self.declared.iter().for_each(|rule| rule(&context, declared));
                }
            });
        }
        context.into_reports()
    }

    /// Calls the rules for functions, and those for the unit.
    fn run_on_wholes(&self, context: Context) -> Vec<Report> {
        self.functions(&context);
        self.units.iter().for_each(|rule| rule(&context));
        context.into_reports()
    }

    /// The reports on a run of external declarations, whose own entities start at `first_entity`.
    /// What has linkage is left out, because the rest of the unit may use it. So are the rules that read the
    /// whole unit.
    pub fn run_on_part(
        &self,
        unit: sema::Context,
        model: Model,
        declarations: Range<usize>,
        first_entity: usize,
    ) -> Vec<Report> {
        let scope = [declarations];
        let context = Context::new(unit, model, &scope);
        self.nodes(&context);
        self.functions(&context);
        self.entities(&context, first_entity, |entity| entity.linkage == Linkage::None);
        context.into_reports()
    }

    /// The statements of each declaration follow its expressions, while those are still in the cache.
    fn nodes(&self, context: &Context) {
        let tree = context.tree;
        let has_expressions =
            self.expressions.iter().chain([&self.conditions]).any(|rules| !rules.is_empty());
        let has_statements =
            !(self.statements.is_empty() && self.conditions.is_empty() && self.discarded.is_empty());
        for run in context.scope.iter().filter(|run| !run.is_empty()) {
            let externals = &tree.external_declarations()[run.clone()];
            let [mut expression, mut statement, ..] = tree.cursors_at(tree[externals[0]].range.start);
            for end in externals.iter().map(|&id| tree[id].range.end) {
                if has_expressions {
                    expression = self.expressions_before(end, expression, context);
                }
                while has_statements && Stmt::all(tree).get(statement).is_some_and(|it| it.range.start < end)
                {
                    self.statement(context, Id::from_index(statement));
                    statement += 1;
                }
            }
        }
    }

    /// Calls the rules from the expression `next` up to the position `end`, and returns the index there.
    fn expressions_before(&self, end: u32, mut next: usize, context: &Context) -> usize {
        use ExprKind::{Identifier, Member, Number, Parenthesized, String};
        const BATCH: usize = 64;
        loop {
            // Most nodes have no rules. They are sorted out without a branch, which could not be predicted.
            let mut batch = [0; BATCH];
            let mut count = 0;
            let first = next;
            for node in
                Expr::all(context.tree)[next..].iter().take(BATCH).take_while(|it| it.range.start < end)
            {
                batch[count % BATCH] = next as u32;
                count += usize::from(!matches!(
                    node.kind,
                    Identifier(_) | Number(_) | String | Parenthesized(_) | Member { .. }
                ));
                next += 1;
            }
            batch[..count].iter().for_each(|&index| self.expression(context, Id::from_index(index as usize)));
            if next - first < BATCH {
                return next;
            }
        }
    }

    fn functions(&self, context: &Context) {
        if !self.flows.is_empty() {
            let declarations =
                context.scope.iter().flat_map(|run| &context.tree.external_declarations()[run.clone()]);
            for function in declarations.filter_map(|&id| definition(context, id)) {
                let graph = Graph::new(**context, function.body);
                self.flows.iter().for_each(|rule| rule(context, &function, &graph));
            }
        }
    }

    #[inline]
    fn statement(&self, context: &Context, id: Id<Stmt>) {
        self.statements.iter().for_each(|rule| rule(context, id));
        if let Some(condition) = context.condition(id) {
            call(&self.conditions, context, condition);
        }
        if !self.discarded.is_empty()
            && let Some(value) = context.discarded(id)
        {
            call(&self.discarded, context, value);
        }
    }

    #[inline]
    fn expression(&self, context: &Context, id: Id<Expr>) {
        let on = |on: On| call(&self.expressions[on as usize], context, id);
        let test = |operand| call(&self.conditions, context, operand);
        let by_operator = |operator: BinaryOperator| match operator {
            Divide | Remainder => on(On::Division),
            ShiftLeft | ShiftRight => on(On::Shift),
            _ if operator.is_comparison() => on(On::Comparison),
            _ => {}
        };
        match context.tree[id].kind {
            ExprKind::Binary { operator, left, right } => {
                on(On::Binary);
                by_operator(operator);
                if let And | Or = operator {
                    [left, right].into_iter().for_each(test);
                }
            }
            ExprKind::Assignment { operator, .. } => {
                on(On::Assignment);
                operator.into_iter().for_each(by_operator);
            }
            ExprKind::Unary { operator: UnaryOperator::Not, operand } => test(operand),
            ExprKind::Unary { .. } => on(On::Unary),
            ExprKind::Conditional { condition, then, .. } => {
                on(On::Conditional);
                then.into_iter().for_each(|_| test(condition));
            }
            ExprKind::Subscript { .. } => on(On::Subscript),
            ExprKind::InitializerList(_) => on(On::InitializerList),
            ExprKind::Call { .. } => on(On::Call),
            ExprKind::Cast { .. } => on(On::Cast),
            ExprKind::VaArg { .. } => on(On::VaArg),
            _ => {}
        }
    }

    fn entities(&self, context: &Context, first: usize, is_finished: impl Fn(&Entity) -> bool) {
        for rule in &self.entities {
            let entities = context.entities.all().iter().skip(first);
            entities.filter(|it| is_finished(it) && !it.ty.is_error()).for_each(|it| rule(context, it));
        }
    }
}

/// An expression with an error gets no warning.
#[inline]
fn call(rules: &Rules<Id<Expr>>, context: &Context, id: Id<Expr>) {
    if !rules.is_empty() && !context.type_of(id).is_error() {
        rules.iter().for_each(|rule| rule(context, id));
    }
}

fn definition(context: &Context, id: Id<Declaration>) -> Option<Function> {
    let DeclarationKind::Function { declarator, body, .. } = context.tree[id].kind else { return None };
    let entity = context.declared(declarator)?;
    let result = context.types.signature(context.entities[entity].ty)?.result;
    Some(Function { entity, name: context.tree.declared_name(declarator)?, result, body })
}
