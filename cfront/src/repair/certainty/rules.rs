//! The rules that bar a fix from being sure, whatever its doubt.

use cfront_grammar::terminal;

use super::renaming;
use crate::base::diagnostic::Report;
use crate::base::diagnostic::kinds::semantic::{IncompleteMemberAccess, IncompleteType};
use crate::lex::Flags;
use crate::lex::TokenKind::*;
use crate::repair::candidate::{Action, RepairStep};
use crate::repair::rank::{Evidence, Fault};
use crate::repair::search::{Finalist, Ranking};
use crate::repair::word::{Word, is_type_keyword, nesting, opener};
use crate::repair::workspace::Workspace;

/// Whether any rule bars the winner. `view` is the words as it leaves them, and `report` is the checker's, if any.
pub(super) fn bar(winner: &Finalist, view: &[Word], report: Option<&Report>, workspace: &Workspace) -> bool {
    let bars_step = |step: &RepairStep| {
        is_barred(step)
            || drops_fair_name(step, workspace)
            || drops_extensible_keyword(step, workspace)
            || drops_backslash(step, workspace)
            || closes_after_lone_quote(step, workspace)
    };
    let may_lack_header = match report {
        Some(report) => report.is::<IncompleteType>() || report.is::<IncompleteMemberAccess>(),
        None => is_beside_foreign_word(winner, view, workspace),
    };
    may_lack_header || winner.candidate.steps.iter().any(bars_step) || empties_body(winner, view)
}

/// Whether a step drops code, or turns code into text or text into code. Such an edit can make anything
/// compile. Some other steps have a rival that no trial can tell from them.
fn is_barred(step: &RepairStep) -> bool {
    let has = |evidence: Evidence| step.has(evidence);
    match step.action {
        _ if !step.is_writable() => true,
        Action::Comment | Action::CloseComment | Action::Remove | Action::Omit => true,
        Action::Quote => {
            // `scanf(%d, &n)` is no code, and its format says how many arguments follow.
            let is_format = has(Evidence::OpensAtPercent) && !has(Evidence::MiscountsArguments);
            has(Evidence::Opens) && has(Evidence::Closes) && !is_format || has(Evidence::HoldsCode)
        }
        Action::Literal => has(Evidence::Text),
        // `for (i < n)` may be an `if` or a `while`.
        Action::Replace => step.removed[0].kind() == For && step.inserted[0].kind().is_keyword(),
        // In `a <] b` and `a ,= b`, the odd sign is likelier half of the operator than extra.
        Action::Delete if step.removed.len() == 1 && !step.removed[0].has_meaning() => {
            let odd = &step.removed[0];
            let follows_comparison = step.left.as_ref().is_some_and(|left| {
                matches!(left.kind(), Less | Greater) && left.token.end() == odd.token.location
            });
            let precedes_equals = step
                .right
                .as_ref()
                .is_some_and(|right| right.kind() == Assign && odd.token.end() == right.token.location);
            follows_comparison && nesting(odd.kind()) != 0 && odd.kind() != LeftParen
                || precedes_equals && matches!(odd.kind(), Comma | Dot | Bang)
        }
        _ => false,
    }
}

/// Whether a step gives up a name that may be right, and only lack its declaration.
fn drops_fair_name(step: &RepairStep, workspace: &Workspace) -> bool {
    let Some((old, new)) = step.removed.first().zip(step.inserted.first()) else { return false };
    let typed = workspace.spelling(old.token);
    let meant = workspace.spelling(new.token);
    let is_type = is_type_keyword(new.kind()) || new.terminal == Some(terminal::TYPEDEF_NAME);
    match step.action {
        Action::Respell | Action::Rename if is_type || new.kind().is_keyword() => {
            !renaming::is_slip_for_type(typed, meant)
        }
        Action::Respell | Action::Rename => !renaming::is_slip_for_name(typed, meant),
        Action::Split => renaming::is_real_name(typed),
        _ => false,
    }
}

/// Whether a step makes `n` of `\n`, or `=` of `\=`. The `\` is likelier a slip for something else.
fn drops_backslash(step: &RepairStep, workspace: &Workspace) -> bool {
    let ([removed], Some(right)) = (&step.removed[..], &step.right) else { return false };
    step.action == Action::Delete
        && workspace.spelling(removed.token) == "\\"
        && removed.token.end() == right.token.location
        && (right.is_name() || right.kind() == Assign)
}

/// Whether a step closes `"text\"` with another quote. A lone escaped quote may as well be the closing one.
fn closes_after_lone_quote(step: &RepairStep, workspace: &Workspace) -> bool {
    let is_odd = |word: &Word| {
        let text = workspace.spelling(word.token);
        word.kind() == String && text.ends_with("\\\"\"") && text.matches("\\\"").count() % 2 == 1
    };
    step.action == Action::Quote && step.has(Evidence::Closes) && step.inserted.iter().any(is_odd)
}

/// Whether a step takes the name of some system's type for a misspelling.
pub(super) fn drops_real_type(step: &RepairStep, workspace: &Workspace) -> bool {
    step.action == Action::Respell && renaming::is_known_name(workspace.spelling(step.removed[0].token))
}

/// Whether a step takes out or moves a keyword that other compilers and standards allow in more places.
fn drops_extensible_keyword(step: &RepairStep, workspace: &Workspace) -> bool {
    let is_extensible = |word: &Word| {
        matches!(word.kind(), Static | Extern | Register | ThreadLocal | Constexpr | Inline | Asm)
            || word.kind().is_keyword() && workspace.spelling(word.token).starts_with('_')
    };
    let is_doubled = |word: &Word| step.left.iter().chain(&step.right).any(|other| other.is_like(word));
    let follows_asm = step.left.as_ref().is_some_and(|left| left.kind() == Asm);
    follows_asm || step.removed.iter().any(|word| is_extensible(word) && !is_doubled(word))
}

/// Whether the edit is beside a word that is new to the unit and is spelled like a macro or a library's type.
/// A header may rely on its includer for such a word. In any file, a reserved name may be the compiler's.
fn is_beside_foreign_word(winner: &Finalist, view: &[Word], workspace: &Workspace) -> bool {
    const WORDS_BEFORE: usize = 4;
    let start = winner.candidate.range.start;
    let end = view.len().min(start + winner.candidate.words.len() + 1);
    let statement = view[..start].iter().rposition(Word::is_boundary).map_or(0, |at| at + 1);
    let is_enumerator = opener(view, start)
        .is_some_and(|open| view[open.saturating_sub(2)..open].iter().any(|word| word.kind() == Enum));
    let is_typedef = view[statement..start].iter().any(|word| word.kind() == Typedef)
        || statement > 0 && view[statement - 1].kind() == RightBrace && start == statement + 1;
    let is_foreign = |word: &Word| {
        let text = workspace.spelling(word.token);
        let is_header = workspace.file_of(word).path.extension().is_some_and(|end| end == "h");
        let is_capitals = text.len() > 2 && !text.contains(char::is_lowercase);
        let is_odd = text.starts_with("__")
            || is_header && !is_enumerator && !is_typedef && (is_capitals || text.ends_with("_t"));
        let earlier = workspace.parser.consumed().iter().take(word.positions.start as usize);
        is_odd
            && word.is_name()
            && !word.is_macro
            && !word.in_call
            && !earlier.into_iter().any(|token| token.symbol == word.token.symbol && token.kind == Identifier)
    };
    view[statement.max(start.saturating_sub(WORDS_BEFORE))..end].iter().any(is_foreign)
}

/// Whether the edit puts a `;` right after `if (…)` or its kin, which is valid and nearly never meant.
fn empties_body(winner: &Finalist, view: &[Word]) -> bool {
    let is_head = |close: usize| {
        if view[close].kind() != RightParen {
            return false;
        }
        let keyword = opener(view, close).and_then(|open| open.checked_sub(1));
        let ends_do =
            |keyword: usize| keyword > 0 && matches!(view[keyword - 1].kind(), RightBrace | Semicolon);
        keyword.is_some_and(|keyword| {
            matches!(view[keyword].kind(), If | For | Switch)
                || view[keyword].kind() == While && !ends_do(keyword)
        })
    };
    let is_new_semicolon =
        |word: &Word| word.kind() == Semicolon && word.token.flags.contains(Flags::REPAIRED);
    let start = winner.candidate.range.start;
    (start.max(1)..start + winner.candidate.words.len())
        .any(|at| is_new_semicolon(&view[at]) && (view[at - 1].kind() == Else || is_head(at - 1)))
}

/// Whether a brace in code without indentation leaves no error, and every other edit does. Of two braces that touch,
/// one is extra wherever else another would fit.
pub(super) fn is_only_place(ranking: &Ranking, workspace: &Workspace) -> bool {
    let fits = |finalist: &Finalist| {
        finalist.stopped.is_none()
            && finalist.faults.as_ref().is_none_or(|faults| faults.count(Fault::Error) == 0)
    };
    let winner = &ranking.finalists[0];
    let step = &winner.candidate.steps[0];
    let is_twin = step
        .removed
        .first()
        .zip(step.left.as_ref())
        .is_some_and(|(brace, left)| brace.is_like(left) && left.token.end() == brace.token.location);
    let is_rival = |other: &Finalist| {
        let deletes = other.candidate.steps[0].action == Action::Delete;
        fits(other)
            && !other.splice.gives_the_same(&winner.splice, workspace.parser)
            && (!deletes || other.cost() < winner.cost() + 2.0)
    };
    let is_alone = step.action == Action::Insert
        && ranking.cheapest_unchecked.is_none()
        && !ranking.finalists[1..].iter().any(is_rival);
    winner.faults.is_some() && fits(winner) && (is_twin || is_alone)
}
