//! An array that is smaller than the parameter it is passed for.

use crate::lints::context::Reported;
use crate::lints::prelude::*;
use rustc_hash::FxHashMap;

kinds! {
    ShortArgument { function: Symbol, wanted: i128, given: i128 } = "short-argument", Warning("stringop-overflow"), "`{function}` may write {wanted} bytes here, but this array has {given}";
    ShortConstArgument { function: Symbol, wanted: i128, given: i128 } = "short-const-argument", Warning("stringop-overread"), "`{function}` may read {wanted} bytes here, but this array has {given}";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Unit(unit)],
    explanation: Explanation {
        meaning: "The length in an array parameter says how many elements the function may use. With a smaller \
            array it reaches past the end. If the function takes any length, leave the brackets empty.",
        wrong: "void fill(int a[10]);\nvoid f(void) {\n    int a[5];\n    fill(a);\n}",
        right: "void fill(int a[10]);\nvoid f(void) {\n    int a[10];\n    fill(a);\n}",
    },
};

fn unit(cx: &Context) {
    // The parameters with a constant length, as each function's first declaration has them.
    let mut lengths = FxHashMap::<Id<Entity>, Vec<(usize, Id<Parameter>, i128)>>::default();
    cx.each_declared(|declared| {
        let Entity { kind, traits, .. } = cx.entities[declared.entity];
        if kind != EntityKind::Function || !traits.contains(Traits::EVALUATED) || declared.previous.is_some()
        {
            return;
        }
        let Some(DeclaratorKind::Prototype { parameters, .. }) = cx.derivation(declared.declarator) else {
            return;
        };
        for (index, id) in cx.tree.list(parameters).enumerate() {
            if let Some(DeclaratorKind::Array { length: Some(length), .. }) =
                cx.tree[id].declarator.and_then(|it| cx.derivation(it))
                && let Some(length) = cx.value_of(length)
            {
                lengths.entry(declared.entity).or_default().push((index, id, length));
            }
        }
    });
    if lengths.is_empty() {
        return;
    }
    cx.in_runs::<Expr>().for_each(|id| {
        if let ExprKind::Call { callee, arguments } = cx.tree[id].kind
            && let Some(function) = cx.named(callee)
            && let Some(parameters) = lengths.get(&function)
        {
            for &(index, parameter, length) in parameters {
                let Some(argument) = cx.tree.list(arguments).nth(index) else { continue };
                if let Some(reported) = compare(cx, &cx.entities[function], index, length, argument) {
                    reported.related(parameter, "the parameter is here");
                }
            }
        }
    });
}

fn compare<'c, 'a>(
    cx: &'c Context<'a>,
    function: &Entity,
    index: usize,
    length: i128,
    argument: Id<Expr>,
) -> Option<Reported<'c, 'a>> {
    let element = cx.types.pointee(*cx.types.parameters(cx.types.signature(function.ty)?).get(index)?)?;
    let (array, skipped) = match cx.form(argument) {
        ExprKind::Binary { operator: BinaryOperator::Add, left, right } => (left, cx.value_of(right)?),
        _ => (argument, 0),
    };
    let ty = cx.type_of(array);
    let size = |ty| cx.types.size(ty).map(i128::from);
    let given = size(ty)?.saturating_sub(skipped.saturating_mul(size(cx.types.element(ty)?)?));
    let function = function.name.symbol;
    let wanted = length.saturating_mul(size(element)?);
    let is_whole = cx.entity(array).is_some() || cx.form(array) == ExprKind::String;
    (is_whole && (1..wanted).contains(&given) && cx.is_evaluated(argument)).then(|| {
        if element.has(Qualifiers::CONST) {
            cx.report(argument, ShortConstArgument { function, wanted, given })
        } else {
            cx.report(argument, ShortArgument { function, wanted, given })
        }
    })
}

#[test]
fn cases() {
    check(
        "",
        r#"
        void put(int a[4]), get(const char s[8]);
        void f(int *p) {
            int a[4];
            put(a + 1); //~ short-argument
            get("abc"); //~ short-const-argument
            put(a), put(p);
        }"#,
    );
}
