//! Looks ahead, obeying nothing, for the `)` of a macro call that holds a `;` or a directive.

use crate::lex::{Flags, Lexer, TokenKind};

/// A call may run this many tokens past the end of the function that it started in.
const TOKENS_PAST_FUNCTION: usize = 256;
/// How far a call is followed once another has run to the end of the file.
const TOKENS_AFTER_OPEN_CALL: usize = 16 * TOKENS_PAST_FUNCTION;

#[derive(Default)]
pub(in crate::preprocess) struct Lookahead {
    pub closes: bool,
    pub reaches_end: bool,
    /// How many it has read.
    pub tokens: usize,
}

/// A conditional that starts inside the call, and whose `#endif` has not come yet.
struct Conditional {
    /// The brackets that are open before it, and the fewest that any of its groups leaves open.
    before: i64,
    fewest: i64,
    has_else: bool,
}

/// The open brackets of the call. Of a conditional it believes the group that leaves the fewest.
#[derive(Default)]
struct Brackets {
    open: i64,
    conditionals: Vec<Conditional>,
    /// How deep it is in the groups that follow the one in which the call started. That one was taken,
    /// so these are skipped.
    skipped: usize,
}

impl Brackets {
    fn pass_directive(&mut self, name: &str) {
        let opens = matches!(name, "if" | "ifdef" | "ifndef");
        let continues = matches!(name, "else" | "elif" | "elifdef" | "elifndef");
        if self.skipped > 0 {
            self.skipped = self.skipped + usize::from(opens) - usize::from(name == "endif");
        } else if opens {
            self.conditionals.push(Conditional { before: self.open, fewest: i64::MAX, has_else: false });
        } else if continues {
            match self.conditionals.last_mut() {
                Some(inner) => {
                    inner.fewest = inner.fewest.min(self.open);
                    inner.has_else = name == "else";
                    self.open = inner.before;
                }
                None => self.skipped = 1,
            }
        } else if let Some(inner) = self.conditionals.pop_if(|_| name == "endif") {
            self.open = self.open.min(inner.fewest).min(if inner.has_else { i64::MAX } else { inner.before });
        }
    }
}

/// `lexer` stands before the call's `(`.
pub(in crate::preprocess) fn find_call_end(
    mut lexer: Lexer,
    text: &str,
    follows_open_call: bool,
) -> Lookahead {
    let mut found = Lookahead::default();
    let mut brackets = Brackets::default();
    let mut braces = 0i64;
    let mut most = if follows_open_call { TOKENS_AFTER_OPEN_CALL } else { usize::MAX };
    while found.tokens < most {
        found.tokens += 1;
        let lexeme = lexer.next(text);
        match lexeme.kind {
            TokenKind::End => return Lookahead { reaches_end: true, ..found },
            TokenKind::Hash if lexeme.flags.contains(Flags::LINE_START) => {
                lexer.in_directive = true;
                brackets.pass_directive(&lexer.next(text).spelling(text, lexer.rules));
                lexer.skip_line(text);
                lexer.in_directive = false;
            }
            _ if brackets.skipped > 0 => {}
            TokenKind::LeftParen => brackets.open += 1,
            TokenKind::RightParen if brackets.open <= 1 => return Lookahead { closes: true, ..found },
            TokenKind::RightParen => brackets.open -= 1,
            TokenKind::LeftBrace => braces += 1,
            TokenKind::RightBrace => {
                braces -= 1;
                if braces < 0 && text[..lexeme.start].ends_with('\n') {
                    most = most.min(found.tokens + TOKENS_PAST_FUNCTION);
                }
            }
            _ => {}
        }
    }
    found
}
