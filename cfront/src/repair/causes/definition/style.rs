//! How unusual the body of a macro looks. People put parentheses around each parameter, around the whole body, and
//! where precedence is hard to remember. They seldom put them anywhere else.

/// Two words that C hardly ever has side by side. A macro's arguments can be anything, so this is only a cost.
pub(super) const ODD_PAIR: f32 = 4.0;
/// `(x)` for a parameter `x`.
const GUARDED_PARAMETER: f32 = -1.25;
/// `((a + b))`
const DOUBLE_PARENTHESES: f32 = 3.0;
/// `(1)` and `f((a + b))`
const NEEDLESS_PARENTHESES: f32 = 2.5;
/// `(f(x))` and `((p)->next)` inside a longer body.
const AROUND_POSTFIX: f32 = 1.0;
/// `#define N a + b`
const UNGUARDED_BODY: f32 = 2.5;
/// `1 << n - 1` and `a & b == c`
const UNCLEAR_PRECEDENCE: f32 = 2.25;
/// `(a == b) || c == d`
const UNEVEN_PARENTHESES: f32 = 1.25;
/// `sizeof(a + b)`, and each operator of `f(a + b)`.
const OPERATOR_IN_SIZEOF: f32 = 3.0;
const OPERATOR_IN_ARGUMENT: f32 = 0.4;

/// The binary operators, by the families that mix well.
#[derive(Clone, Copy, PartialEq)]
enum Family {
    Arithmetic,
    Shift,
    BitAnd,
    BitOr,
    Comparison,
    And,
    Or,
    Conditional,
    Assignment,
}

fn family(word: &str) -> Option<Family> {
    Some(match word {
        "+" | "-" | "*" | "/" | "%" => Family::Arithmetic,
        "<<" | ">>" => Family::Shift,
        "&" => Family::BitAnd,
        "|" | "^" => Family::BitOr,
        "<" | ">" | "<=" | ">=" | "==" | "!=" => Family::Comparison,
        "&&" => Family::And,
        "||" => Family::Or,
        "?" => Family::Conditional,
        "=" | "+=" | "-=" | "*=" | "/=" | "%=" | "<<=" | ">>=" | "&=" | "|=" | "^=" => Family::Assignment,
        _ => return None,
    })
}

pub(super) fn is_operator(word: &str) -> bool {
    family(word).is_some() || matches!(word, "," | ":")
}

pub(super) fn is_name(word: &str) -> bool {
    word.starts_with(|first: char| first.is_alphabetic() || first == '_') && !word.ends_with(['"', '\''])
}

fn is_number(word: &str) -> bool {
    word.starts_with(|first: char| first.is_ascii_digit() || first == '\'')
}

fn is_statement_word(word: &str) -> bool {
    matches!(word, "if" | "else" | "for" | "while" | "do" | "switch" | "case" | "return" | "goto")
}

fn is_specifier(word: &str) -> bool {
    crate::lex::TokenKind::KEYWORDS.iter().any(|&(spellings, _)| spellings.split(' ').any(|it| it == word))
        && !matches!(word, "break" | "continue" | "sizeof")
}

pub(super) fn is_closing(word: &str) -> bool {
    matches!(word, ")" | "]" | "," | ";")
}

pub(super) fn ends_operand(word: &str) -> bool {
    is_name(word) && !is_specifier(word)
        || is_number(word)
        || word.ends_with('"')
        || matches!(word, ")" | "]" | "}" | "++" | "--")
}

pub(super) fn starts_operand(word: &str) -> bool {
    is_name(word)
        || is_number(word)
        || word.starts_with('"')
        || matches!(word, "(" | "{" | "#" | "&" | "*" | "++" | "--")
}

/// How many pairs of neighbours are hardly ever C.
pub(super) fn odd_pairs(words: &[&str], parameters: &[&str]) -> usize {
    let needs_left = |word: &str| {
        family(word).is_some() && !matches!(word, "+" | "-" | "*" | "&" | "&&") || matches!(word, "->" | ":")
    };
    let needs_right = |word: &str| {
        family(word).is_some() && word != "*"
            || matches!(word, "->" | "." | "!" | "~" | "#" | "##" | "sizeof")
    };
    let is_odd = |&(left, right): &(&str, &str)| {
        matches!(left, "(" | "[" | "{" | "," | ";") && (needs_left(right) || right == ",")
            || needs_right(left) && (is_closing(right) || needs_left(right) && right != ":" || right == "}")
            || matches!(left, "->" | ".") && !is_name(right)
            || left == "," && is_closing(right)
            || left == "{" && matches!(right, "{" | "}") && words.contains(&";")
            || matches!(left, "signed" | "unsigned" | "long" | "short") && right == "("
            || matches!(left, "if" | "while" | "for" | "switch") && right != "("
            || left == "##" && right == "("
            || left == ")" && right == "##"
            || is_number(left) && (is_name(right) || is_number(right) || right == "(")
            || ends_operand(left) && !matches!(left, ")" | "}" | "++" | "--") && is_number(right)
            || parameters.contains(&left) && parameters.contains(&right)
    };
    let pairs = words.iter().zip(words.iter().skip(1)).map(|(&left, &right)| (left, right));
    pairs.filter(is_odd).count() + semicolons_in_lists(words)
}

/// Those in parentheses that are no `for` head.
fn semicolons_in_lists(words: &[&str]) -> usize {
    let mut in_list = Vec::new();
    let mut count = 0;
    for (index, &word) in words.iter().enumerate() {
        match word {
            "(" | "[" | "{" => in_list.push(word != "{" && (index == 0 || words[index - 1] != "for")),
            ")" | "]" | "}" => drop(in_list.pop()),
            ";" => count += usize::from(in_list.last() == Some(&true)),
            _ => {}
        }
    }
    count
}

/// A body whose brackets match. `partners` has the index of each one's partner.
struct Matched<'a> {
    words: &'a [&'a str],
    partners: &'a [usize],
    parameters: &'a [&'a str],
}

/// The cost of where a body has its parentheses.
pub(super) fn cost(words: &[&str], partners: &[usize], parameters: &[&str]) -> f32 {
    let body = Matched { words, partners, parameters };
    let is_expression = !words.iter().any(|&word| matches!(word, ";" | "{") || is_statement_word(word));
    let outer = body.operators(0, words.len());
    let is_unguarded =
        is_expression && (!outer.is_empty() || words.first() == Some(&"(") && partners[0] + 1 < words.len());
    let mut cost = if is_unguarded { UNGUARDED_BODY } else { 0.0 } + body.precedence(0, words.len());
    for open in (0..words.len()).filter(|&at| matches!(words[at], "(" | "[" | "{")) {
        cost += body.precedence(open + 1, partners[open]);
        if words[open] == "(" {
            cost += body.parentheses(open);
        }
    }
    cost
}

impl Matched<'_> {
    /// The words from `start` up to `end` that no bracket between them encloses.
    fn outermost(&self, start: usize, end: usize) -> impl Iterator<Item = usize> {
        let next = |&at: &usize| match self.words.get(at) {
            Some(&("(" | "[" | "{")) => Some(self.partners[at] + 1),
            _ => Some(at + 1),
        };
        std::iter::successors(Some(start), next).take_while(move |&at| at < end)
    }

    /// The family of the word, if it is a binary operator there.
    fn operator(&self, at: usize) -> Option<Family> {
        let is_binary = at > 0
            && ends_operand(self.words[at - 1])
            && !self.words.get(at + 1).is_some_and(|next| is_closing(next));
        if is_binary { family(self.words[at]) } else { None }
    }

    fn operators(&self, start: usize, end: usize) -> Vec<Family> {
        self.outermost(start, end).filter_map(|at| self.operator(at)).collect()
    }

    /// The cost of the operators that stand together between two brackets.
    fn precedence(&self, start: usize, end: usize) -> f32 {
        use Family::*;
        let outermost: Vec<usize> = self.outermost(start, end).collect();
        let parts = outermost.split(|&at| matches!(self.words[at], "," | ";" | "?" | ":"));
        let mut cost = 0.0;
        for part in parts {
            let families: Vec<Family> = part.iter().filter_map(|&at| self.operator(at)).collect();
            let has = |family| families.contains(&family);
            let has_any = |all: &[Family]| all.iter().any(|&family| has(family));
            let is_unclear = has(Shift) && has_any(&[Arithmetic, BitAnd, BitOr])
                || has_any(&[BitAnd, BitOr]) && has_any(&[Arithmetic, Comparison, And, Or])
                || has(BitAnd) && has(BitOr)
                || has(And) && has(Or)
                || has(Assignment) && has_any(&[Comparison, And, Or])
                || families.iter().filter(|&&family| family == Comparison).count() > 1
                    && !has_any(&[And, Or]);
            let holds_comparison = |&at: &usize| {
                self.words[at] == "("
                    && !self.is_call(at)
                    && self.operators(at + 1, self.partners[at]).iter().all(|it| !matches!(it, And | Or))
                    && self.operators(at + 1, self.partners[at]).contains(&Comparison)
            };
            let is_uneven = has(Comparison) && has_any(&[And, Or]) && part.iter().any(holds_comparison);
            cost += if is_unclear { UNCLEAR_PRECEDENCE } else { 0.0 };
            cost += if is_uneven { UNEVEN_PARENTHESES } else { 0.0 };
        }
        cost
    }

    /// Whether the `(` follows a name or a keyword, and so is not just for grouping.
    fn is_call(&self, open: usize) -> bool {
        open > 0
            && is_name(self.words[open - 1])
            && !matches!(self.words[open - 1], "return" | "else" | "case" | "__extension__")
    }

    /// The cost of the pair that opens at `open`.
    fn parentheses(&self, open: usize) -> f32 {
        let words = self.words;
        let close = self.partners[open];
        let inside = &words[open + 1..close];
        let before = open.checked_sub(1).map_or("", |left| words[left]);
        let after = words.get(close + 1).copied().unwrap_or_default();
        let operators = self.operators(open + 1, close).len();
        if matches!(inside, [word] if self.parameters.contains(word)) {
            return GUARDED_PARAMETER;
        }
        let holds_group = inside.first() == Some(&"(") && self.partners[open + 1] == close - 1;
        if self.is_call(open) {
            return match before {
                _ if holds_group && (is_statement_word(before) || before == "sizeof") => DOUBLE_PARENTHESES,
                "sizeof" if operators > 0 => OPERATOR_IN_SIZEOF,
                _ if is_statement_word(before) => 0.0,
                _ => OPERATOR_IN_ARGUMENT * operators as f32,
            };
        }
        let is_whole_body = open == 0 && close + 1 == words.len();
        let has_arguments =
            after == "(" && self.outermost(close + 2, self.partners[close + 1]).any(|at| words[at] == ",");
        let is_cast =
            operators == 0 && starts_operand(after) && !matches!(after, "&" | "*") && !has_arguments;
        let is_whole_item = matches!(before, "(" | ",") && matches!(after, ")" | ",");
        let has_comma = self.outermost(open + 1, close).any(|at| words[at] == ",");
        if holds_group {
            if is_whole_body && inside.len() == 3 { AROUND_POSTFIX } else { DOUBLE_PARENTHESES }
        } else if is_whole_body || is_cast || has_comma || ends_operand(before) && before != ")" {
            0.0
        } else if inside.len() == 1 && before != ")" {
            NEEDLESS_PARENTHESES
        } else if is_whole_item || operators == 0 && self.is_postfix(open + 1, close) {
            AROUND_POSTFIX
        } else {
            0.0
        }
    }

    /// Whether some words are a name or a group, with nothing but calls, indexes and members after it.
    fn is_postfix(&self, start: usize, end: usize) -> bool {
        let mut outermost = self.outermost(start, end);
        outermost.next().is_some_and(|first| is_name(self.words[first]) || self.words[first] == "(")
            && outermost.all(|at| {
                let is_member =
                    matches!(self.words[at], "->" | ".") || matches!(self.words[at - 1], "->" | ".");
                is_member || self.words[at] == "[" || self.is_call(at) && self.words[at] == "("
            })
    }
}
