//! The features that a weight can be given to, and the name under which weights.txt knows each.

use std::cmp::Ordering;

use super::{Evidence, Fault, WordClass};
use crate::base::diagnostic::Kind;
use crate::lex::{Names, TokenKind};
use crate::repair::candidate::Action;
use crate::repair::certainty::{Sign, Stage};
use crate::repair::word::{Gap, Word, is_type_keyword};

/// An enum whose variants each have a `name`.
macro_rules! named {
    ($(#[$doc:meta])* enum $enum:ident { $($(#[$own:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(in crate::repair) enum $enum {
            $($(#[$own])* $variant,)*
        }

        impl $enum {
            pub fn name(self) -> &'static str {
                match self {
                    $($enum::$variant => $name,)*
                }
            }
        }
    };
}
pub(in crate::repair) use named;

#[derive(Clone, Copy, Debug)]
pub(in crate::repair) enum Feature {
    Action(Action),
    Edit(Shape),
    Evidence(Action, Evidence),
    /// The edit as a fix for one kind of name or type error, or for any.
    For(&'static Kind, Shape),
    ForTypes(Shape),
    /// The edit as a later step of a chain.
    Further(ChainLink),
    FurtherEdit(Shape),
    After(Shape, WordClass),
    Before(Shape, WordClass),
    Between(Shape, WordClass, WordClass),
    In(Shape, Enclosure),
    /// The gaps on its two sides. An insertion has only one.
    Gaps(Shape, Gap, Option<Gap>),
    /// How the indentation of the next line compares with that of the edit's.
    NextLine(Shape, Ordering),
    Doubled(Action),
    RareName(Action),
    Back(Shape, Distance),
    LogWordsBack,
    LinesBack,
    StoppedAt(Shape, WordClass),
    Habit(Familiarity, Run),
    BalancesLine,
    UnbalancesLine,
    /// What a new bracket and its partner would hold.
    Holds(Enclosure, Contents),
    PaddedOnOneSide,
    Leaves(Fault),
    LeavesUnmatchedBrace,
    /// Offering nothing, for any name or type error or for one kind.
    NoFix,
    NoFixFor(&'static Kind),
    /// Only for certainty: nothing follows the edit on its line.
    EndsLine(Shape),
    /// Only for certainty: a warning or a violation is left on its line.
    Warned(Shape),
    Sign(Stage, Sign),
}

/// The words of a feature's name. Empty ones do not count.
pub(super) type Name = [&'static str; 6];

impl Feature {
    pub(super) fn name(self) -> Name {
        let plain = |words: [&'static str; 3]| [words[0], words[1], words[2], "", "", ""];
        let before = |Shape([a, b, c]), [d, e]: [&'static str; 2]| [d, e, a, b, c, ""];
        let after = |Shape([a, b, c]), [d, e, f]: [&'static str; 3]| [a, b, c, d, e, f];
        match self {
            Feature::Action(action) => plain([action.name(), "", ""]),
            Feature::Edit(Shape(words)) => plain(words),
            Feature::Evidence(action, evidence) => plain([action.name(), evidence.name(), ""]),
            Feature::For(kind, shape) => before(shape, ["for", kind.code]),
            Feature::ForTypes(shape) => before(shape, ["for-types", ""]),
            Feature::Further(link) => plain(["further", link.name(), ""]),
            Feature::FurtherEdit(shape) => before(shape, ["further", ""]),
            Feature::After(shape, left) => after(shape, ["after", left.name(), ""]),
            Feature::Before(shape, right) => after(shape, ["before", right.name(), ""]),
            Feature::Between(shape, left, right) => after(shape, ["between", left.name(), right.name()]),
            Feature::In(shape, enclosure) => after(shape, ["in", enclosure.name(), ""]),
            Feature::Gaps(shape, left, right) => {
                after(shape, ["gaps", left.name(), right.map_or("", Gap::name)])
            }
            Feature::NextLine(shape, Ordering::Less) => after(shape, ["next-line", "shallower", ""]),
            Feature::NextLine(shape, Ordering::Equal) => after(shape, ["next-line", "level", ""]),
            Feature::NextLine(shape, Ordering::Greater) => after(shape, ["next-line", "deeper", ""]),
            Feature::Doubled(action) => plain([action.name(), "doubled", ""]),
            Feature::RareName(action) => plain([action.name(), "rare-name", ""]),
            Feature::Back(shape, distance) => after(shape, ["back", distance.name(), ""]),
            Feature::LogWordsBack => plain(["log-words-back", "", ""]),
            Feature::LinesBack => plain(["lines-back", "", ""]),
            Feature::StoppedAt(shape, found) => after(shape, ["stopped-at", found.name(), ""]),
            Feature::Habit(familiarity, run) => plain([familiarity.name(), run.name(), ""]),
            Feature::BalancesLine => plain(["balances-line", "", ""]),
            Feature::UnbalancesLine => plain(["unbalances-line", "", ""]),
            Feature::Holds(enclosure, contents) => plain([enclosure.name(), "holds", contents.name()]),
            Feature::PaddedOnOneSide => plain(["padded-on-one-side", "", ""]),
            Feature::Leaves(fault) => plain(["leaves", fault.name(), ""]),
            Feature::LeavesUnmatchedBrace => plain(["leaves", "unmatched-brace", ""]),
            Feature::EndsLine(shape) => after(shape, ["ends-line", "", ""]),
            Feature::Warned(shape) => after(shape, ["warned", "", ""]),
            Feature::Sign(stage, sign) => plain([stage.name(), sign.name(), ""]),
            Feature::NoFix => plain(["no-fix", "", ""]),
            Feature::NoFixFor(kind) => plain(["for", kind.code, "no-fix"]),
        }
    }
}

/// An edit in brief: its action, and up to two of its words, as in `replace ; ,`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::repair) struct Shape([&'static str; 3]);

impl Shape {
    pub fn new(action: Action, removed: &[Word], inserted: &[Word], names: &Names) -> Shape {
        let [first, second] = match action {
            Action::Insert | Action::Delete | Action::Replace | Action::Swap => {
                [removed.first(), removed.get(1).or(inserted.first())]
            }
            Action::Split if inserted.len() > 2 => [inserted.get(1), None],
            _ => [None, None],
        };
        let name = |word: Option<&Word>| word.map_or("", |word| exact_name(word, names));
        Shape([action.name(), name(first), name(second)])
    }

    pub fn has_words(self) -> bool {
        self.0[1..] != ["", ""]
    }

    pub fn starts_with_brace(self) -> bool {
        matches!(self.0[1], "{" | "}")
    }
}

fn exact_name(word: &Word, names: &Names) -> &'static str {
    match word.kind() {
        TokenKind::Stray => {
            let spelling = names.resolve(word.token.symbol);
            ["\"", "'", "\\"].into_iter().find(|start| spelling.starts_with(start)).unwrap_or("stray")
        }
        kind if kind.spelling().is_empty() || is_type_keyword(kind) => WordClass::of(Some(word)).name(),
        kind => kind.spelling(),
    }
}

named! {
    /// How a step stands to the one before it.
    enum ChainLink { Repeat = "repeat", Partner = "partner", Other = "other", }
}

named! {
    /// The innermost bracket around an edit.
    enum Enclosure {
        Block = "block", For = "for", Condition = "condition", Call = "call", Group = "group",
        Index = "index", List = "list",
    }
}

named! {
    /// The words from an edit to the error.
    enum Distance { Ahead = "ahead", Zero = "0", One = "1", Two = "2", More = "3+", }
}

named! {
    /// Whether the runs of words that an edit makes, or breaks, occur elsewhere in the file.
    enum Familiarity {
        MakesFamiliar = "makes-familiar", MakesStrange = "makes-strange",
        BreaksFamiliar = "breaks-familiar", BreaksStrange = "breaks-strange",
    }
}

named! {
    enum Run { Pairs = "pairs", Triples = "triples", }
}

/// What stands between two brackets.
#[derive(Clone, Copy, Debug)]
pub(in crate::repair) enum Contents {
    Nothing,
    Group,
    Operand,
    Operator(WordClass),
}

impl Contents {
    fn name(self) -> &'static str {
        match self {
            Contents::Nothing => "nothing",
            Contents::Group => "group",
            Contents::Operand => "operand",
            Contents::Operator(class) => class.name(),
        }
    }
}
