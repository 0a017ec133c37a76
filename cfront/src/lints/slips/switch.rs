//! A `switch` whose cases do not match the type of its value.

use crate::lints::prelude::*;
kinds! {
    UnhandledEnumerator { names } = "unhandled-enumerator", Optional("switch" in All) [NEEDS_ALL_CODE], "this `switch` has no `default`, and no case for {names}";
    UnlistedEnumerator { names } = "unlisted-enumerator", Optional("switch-enum") [NEEDS_ALL_CODE], "this `switch` has no case for {names}";
    ForeignCase { value: i128, ty } = "foreign-case", Optional("switch" in All), "{value} is not a value of {ty}";
    CaseOutOfRange { value: i128, ty } = "case-out-of-range", Warning("switch-outside-range"), "{ty} can never be {value}";
    BooleanSwitch = "boolean-switch", Warning("switch-bool"), "this `switch` is on a truth value, which is only 0 or 1";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Unit(unit)],
    explanation: Explanation {
        meaning: "When no case matches and there is no `default`, a `switch` does nothing. A missing \
            enumerator is often one that was added later. A case that the value can never have is dead.",
        wrong: "enum light { RED, AMBER, GREEN };\nint may_go(enum light light) {\n    switch (light) {\
            \n    case RED: return 0;\n    case GREEN: return 1;\n    }\n    return 0;\n}",
        right: "enum light { RED, AMBER, GREEN };\nint may_go(enum light light) {\n    switch (light) {\
            \n    case RED: case AMBER: return 0;\n    case GREEN: return 1;\n    }\n    return 0;\
            \n}",
    },
};

/// A message names at most so many enumerators.
const NAMED: usize = 4;

fn unit(cx: &Context) {
    for run in cx.runs() {
        cx.each_switch(run, |id, labels| {
            if let Stmt { kind: StmtKind::Switch { value, .. }, range } = cx.tree[id] {
                switch(cx, TokenRange::at(range.start), value, labels);
            }
        });
    }
}

struct Case {
    label: Id<Stmt>,
    first: i128,
    last: i128,
}

fn switch(cx: &Context, keyword: TokenRange, value: Id<Expr>, labels: &[Id<Stmt>]) {
    let Some(bits) = cx.own_bits(value) else { return };
    let ty = cx.type_of(value);
    let promoted = cx.bits(cx.types.promoted(cx.value_type(value))).unwrap_or(bits);
    let case = |&label: &Id<Stmt>| {
        let StmtKind::Case { value, last } = cx.tree[label].kind else { return None };
        let [first, last] =
            [value, last.unwrap_or(value)].map(|id| cx.value_of(id).map(|it| promoted.wrap(it)));
        Some(Case { label, first: first?, last: last? })
    };
    let mut cases = Vec::from_iter(labels.iter().filter_map(case));
    cases.sort_by_key(|case| case.first);
    let has_default = labels.iter().any(|&label| cx.tree[label].kind == StmtKind::Default);
    if cx.is_boolean(value) && !matches!(cx.form(value), ExprKind::Cast { .. }) {
        if cases.iter().any(|case| case.first < 0 || case.last > 1) || has_default && cases.len() == 2 {
            cx.report(keyword, BooleanSwitch);
        }
    } else if let TypeKind::Enum(tag) = cx.types.kind(ty) {
        let enumerators = cx.enumerators(tag);

        for case in cases.iter().filter(|case| !cx.is_enumerated(tag, case.first)) {
            cx.report(case.label, ForeignCase { value: case.first, ty: cx.quote(ty) });
        }
        if cx.value_of(value).is_none() && cases.len() + usize::from(has_default) == labels.len() {
            missing_enumerators(cx, keyword, enumerators, &cases, has_default);
        }
    } else {
        for case in cases.iter().filter(|case| !bits.fits(case.first) && !bits.fits(case.last)) {
            cx.report(case.label, CaseOutOfRange { value: case.first, ty: cx.quote(ty) });
        }
    }
}

fn missing_enumerators(
    cx: &Context,
    keyword: TokenRange,
    enumerators: &[Id<Entity>],
    cases: &[Case],
    has_default: bool,
) {
    let is_missing = |&&id: &&Id<Entity>| {
        let value = cx.enumerator_value(id);
        let is_handled = cases
            .get(cases.partition_point(|case| case.last < value))
            .is_some_and(|case| case.first <= value);
        // An attribute after the name is taken to be `unused`.
        let has_attribute = matches!(
            cx.token_kind(cx.entities[id].name.position + 1),
            TokenKind::Attribute | TokenKind::AttributeBracket
        );
        !is_handled && !has_attribute
    };
    let missing =
        Vec::from_iter(enumerators.iter().filter(is_missing).map(|&id| cx.entities[id].name).take(NAMED + 1));
    let Some(&first) = missing.first() else { return };
    let names =
        Vec::from_iter(missing.iter().take(NAMED).map(|&name| format!("`{}`", cx.text(name)))).join(", ");
    let names = names + if missing.len() > NAMED { " and more" } else { "" };
    let reported = if has_default || cx.level_of(UnhandledEnumerator::KIND, keyword) == 0 {
        cx.report(keyword, UnlistedEnumerator { names })
    } else {
        cx.report(keyword, UnhandledEnumerator { names })
    };
    reported.declared(first);
}

#[test]
fn cases() {
    check(
        "-Wswitch",
        "
        enum e { A, B, C, LAST = C };
        void f(enum e e, unsigned char c) {
            switch (e) { case A: switch (e) { case B: case C: default: ; } } //~ unhandled-enumerator
            switch (e) { case A ... C: ; }
            switch (e) { case 7: default: ; } //~ foreign-case
            switch (c) { case 256: ; } //~ case-out-of-range
            switch (c < 1) { case 2: ; } //~ boolean-switch
        }",
    );
    check(
        "-Wswitch-enum",
        "enum e { A }; void f(enum e e) { switch (e) { default: ; } } //~ unlisted-enumerator",
    );
}
