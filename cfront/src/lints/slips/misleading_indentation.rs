//! A statement that is laid out as if an `if` or a loop controlled it.

use crate::base::source::Location;
use crate::lints::prelude::*;

kinds! {
    MisleadingIndentation { keyword } = "misleading-indentation", Optional("misleading-indentation" in All), "this `{keyword}` controls only one statement, but the layout suggests more";
}

pub(super) const LINT: Lint = Lint {
    kinds: ALL,
    rules: &[Rule::Statement(statement)],
    explanation: Explanation {
        meaning: "C ignores indentation. Without braces, an `if`, `else` or loop controls one statement, which \
            may be a lone `;`. The next statement always runs, and only once.",
        wrong: "int f(int n, int sum) {\n    while (n > 0)\n        sum += n;\n        n--;\
            \n    return sum;\n}",
        right: "int f(int n, int sum) {\n    while (n > 0) {\n        sum += n;\n        n--;\n    }\
            \n    return sum;\n}",
    },
};

/// gcc's tab stops, which decide what it warns of.
const TAB: usize = 8;
/// A token further into its line than this has no layout to speak of.
const LONGEST_LINE: usize = 1_000;

fn statement(cx: &Context, id: Id<Stmt>) {
    let Stmt { kind, range } = cx.tree[id];
    let (guard, body) = match kind {
        StmtKind::If { then, otherwise: Some(otherwise), .. } => (cx.tree[then].range.end, otherwise),
        StmtKind::If { then: body, .. } | StmtKind::While { body, .. } | StmtKind::For { body, .. } => {
            (range.start, body)
        }
        _ => return,
    };
    let is_last =
        matches!(cx.token_kind(range.end), TokenKind::RightBrace | TokenKind::Else | TokenKind::Semicolon);
    if is_last || matches!(cx.tree[body].kind, StmtKind::Block(_) | StmtKind::Labeled { .. }) {
        return;
    }
    let [Some(own), Some(first), Some(next)] =
        [guard, cx.tree[body].range.start, range.end].map(|at| Spot::new(cx, at))
    else {
        return;
    };
    let is_empty = matches!(cx.tree[body].kind, StmtKind::Null(_));
    let is_else = cx.token_kind(guard) == TokenKind::Else;
    let opens_block = cx.token_kind(range.end) == TokenKind::LeftBrace;
    let is_misleading = if next.line == first.line {
        // Both may come from one macro.
        next.column != first.column && (own.line < first.line || own.starts_line())
    } else if next.line < first.line || !next.starts_line() {
        false
    } else if is_empty && first.line == own.line {
        next.column > own.indentation || opens_block && next.column == own.indentation
    } else {
        let is_aligned = if is_empty {
            !first.starts_line() && next.column > own.indentation
        } else {
            next.column == first.column
        };
        is_aligned
            && first.column > own.indentation
            && (is_else || first.column != own.column)
            && !is_unindented_between(cx, &first, &next)
    };
    let guard = TokenRange::at(guard);
    let after = TokenRange::at(range.end);
    if is_misleading
        && !cx.is_from_macro(guard)
        && cx.written(guard).is_some()
        && cx.unit.sources.file_id(own.line) == cx.unit.sources.file_id(next.line)
    {
        let reported = cx
            .report(guard, MisleadingIndentation { keyword: cx.show(guard) })
            .related(after, "it does not control this");
        if is_empty {
            reported.fix(opens_block, "delete `;`", [cx.replace(body, "")]);
        }
    }
}

/// Where a token stands in its file.
struct Spot {
    /// The start of its line.
    line: Location,
    column: usize,
    indentation: usize,
}

impl Spot {
    fn new(cx: &Context, position: u32) -> Option<Spot> {
        let at = cx.unit.sources.in_file(cx.unit.tokens.get(position as usize)?.location);
        let file = cx.unit.sources.file_at(at);
        let before = file.text.as_str().as_bytes().get(..at.since(file.start))?;
        let near = before.len().saturating_sub(LONGEST_LINE);
        let start =
            memchr::memrchr(b'\n', &before[near..]).map(|end| near + end + 1).or((near == 0).then_some(0))?;
        let line = &before[start..];
        Some(Spot { line: file.start.plus(start), column: width(line), indentation: indentation(line) })
    }

    fn starts_line(&self) -> bool {
        self.column == self.indentation
    }
}

fn width(text: &[u8]) -> usize {
    text.iter().fold(0, |width, &byte| if byte == b'\t' { (width / TAB + 1) * TAB } else { width + 1 })
}

fn indentation(line: &[u8]) -> usize {
    width(&line[..line.len() - line.trim_ascii_start().len()])
}

/// Whether a line between two, such as a directive, starts further left than both.
fn is_unindented_between(cx: &Context, first: &Spot, next: &Spot) -> bool {
    let between = cx.text_after(first.line).get(..next.line.since(first.line)).unwrap_or_default();
    let mut lines = between.lines().skip(1).filter(|line| !line.trim().is_empty());
    lines.any(|line| indentation(line.as_bytes()) < first.column.min(next.column))
}

#[test]
fn cases() {
    check(
        "-Wmisleading-indentation",
        "
        #define TWO(a) a++; a++
        void f(int a) {
            if (a)
                TWO(a);
            if (a) //~ misleading-indentation
                a++;
                a--;
            if (a) a++; a--; //~ misleading-indentation
            for (; a; a--); //~ misleading-indentation
            {
                a++;
            }
            if (a)
                a++;
            else //~ misleading-indentation
                a--;
                a--;
            if (a)
            a++;
            a--;
            while (a--);
            if (a)
                a++;
        #if 1
                a--;
        #endif
        }",
    );
}
