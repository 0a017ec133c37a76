//! Evaluates the expression of `#if` in `intmax_t` and `uintmax_t` (C17 6.10.1p4).

use crate::base::diagnostic::kinds::semantic;
use crate::base::limits;
use crate::base::stack::{with_stack, with_stack_at};
use crate::lex::Token;
use crate::lex::TokenKind::{self, *};
use crate::lex::literal::{self, EscapeFault, NotInteger, Prefix};
use crate::preprocess::{Preprocessor, kinds};
use crate::toolchain::options::{Feature, Standard};

#[derive(Clone, Copy)]
struct Value {
    bits: u64,
    unsigned: bool,
}

impl Value {
    fn truth(truth: bool) -> Value {
        Value { bits: truth.into(), unsigned: false }
    }

    fn exact(self, unsigned: bool) -> i128 {
        if unsigned { self.bits.into() } else { (self.bits as i64).into() }
    }
}

/// The error is already reported.
struct Failed;

struct Evaluator<'p, 'a> {
    preprocessor: &'p mut Preprocessor<'a>,
    token: Token,
    depth: usize,
}

const CONDITIONAL: u8 = 2;
const UNARY: u8 = 13;

fn precedence(kind: TokenKind) -> Option<u8> {
    Some(match kind {
        Comma => 1,
        Question => CONDITIONAL,
        OrOr => 3,
        AndAnd => 4,
        Bar => 5,
        Caret => 6,
        Ampersand => 7,
        EqualEqual | NotEqual => 8,
        Less | Greater | LessEqual | GreaterEqual => 9,
        ShiftLeft | ShiftRight => 10,
        Plus | Minus => 11,
        Star | Slash | Percent => 12,
        _ => return None,
    })
}

impl Preprocessor<'_> {
    /// The truth of the rest of the line. A faulty condition is false.
    pub fn condition(&mut self) -> bool {
        let line = self.rest_of_line();
        self.evaluate(&line).is_some_and(|value| value.bits != 0)
    }

    /// The value of an expression, unless it is faulty or negative.
    pub fn count(&mut self, line: &[Token]) -> Option<usize> {
        let value = with_stack(|| self.evaluate(line))?;
        usize::try_from(value.exact(value.unsigned)).ok()
    }

    fn evaluate(&mut self, line: &[Token]) -> Option<Value> {
        self.fenced(line, self.file.location(), |preprocessor| {
            let token = preprocessor.next_expanded();
            let mut evaluator = Evaluator { preprocessor, token, depth: 0 };
            let value = evaluator.expression(0, true).ok()?;
            evaluator.expect(End, "an operator").ok().map(|_| value)
        })
    }
}

impl Evaluator<'_, '_> {
    fn advance(&mut self) -> Token {
        std::mem::replace(&mut self.token, self.preprocessor.next_expanded())
    }

    fn missing<T>(&mut self, at: Token, what: &str) -> Result<T, Failed> {
        self.preprocessor
            .report(kinds::DirectiveSyntax { what: what.to_string(), directive: "`#if`".into() }, at.span());
        Err(Failed)
    }

    fn fault<T>(&mut self, at: Token, fault: &str) -> Result<T, Failed> {
        self.preprocessor.report(kinds::Condition { fault: fault.to_string() }, at.span());
        Err(Failed)
    }

    fn expect(&mut self, kind: TokenKind, what: &str) -> Result<Token, Failed> {
        if self.token.kind == kind { Ok(self.advance()) } else { self.missing(self.token, what) }
    }

    /// Operators that bind at least as tightly as `least`. Only a `live` operand can be at fault.
    fn expression(&mut self, least: u8, live: bool) -> Result<Value, Failed> {
        if self.depth == limits::MACRO_DEPTH {
            self.preprocessor.stop(self.token.span(), "the nesting in `#if`", limits::MACRO_DEPTH);
            return Err(Failed);
        }
        self.depth += 1;
        let mut left = with_stack_at(self.depth + self.preprocessor.expander.depth, || self.operand(live))?;
        while let Some(level) = precedence(self.token.kind).filter(|&level| level >= least) {
            let operator = self.advance();
            let is_true = left.bits != 0;
            left = match operator.kind {
                Question => {
                    let then = self.expression(0, live && is_true)?;
                    self.expect(Colon, "`:`")?;
                    let other = self.expression(CONDITIONAL, live && !is_true)?;
                    Value {
                        bits: if is_true { then.bits } else { other.bits },
                        unsigned: then.unsigned || other.unsigned,
                    }
                }
                OrOr => Value::truth(is_true | (self.expression(level + 1, live && !is_true)?.bits != 0)),
                AndAnd => Value::truth(is_true & (self.expression(level + 1, live && is_true)?.bits != 0)),
                _ => {
                    let right = self.expression(level + 1, live)?;
                    self.apply(operator, left, right, live)?
                }
            };
        }
        self.depth -= 1;
        Ok(left)
    }

    fn apply(&mut self, operator: Token, left: Value, right: Value, live: bool) -> Result<Value, Failed> {
        let is_shift = matches!(operator.kind, ShiftLeft | ShiftRight);
        let unsigned = left.unsigned || right.unsigned && !is_shift;
        let (a, b) = (left.exact(unsigned), right.exact(if is_shift { right.unsigned } else { unsigned }));
        let exact = match operator.kind {
            Comma => {
                if live || self.preprocessor.options.dialect.standard == Standard::C90 {
                    self.preprocessor.report_extension(kinds::ConditionComma, operator.span());
                }
                return Ok(right);
            }
            Slash | Percent if b == 0 && live && !self.preprocessor.lacks_header() => {
                return self.fault(operator, "division by zero");
            }
            Slash => a.checked_div(b).unwrap_or(0),
            Percent => a.checked_rem(b).unwrap_or(0),
            Star => a.wrapping_mul(b),
            Plus => a + b,
            Minus => a - b,
            Bar => a | b,
            Caret => a ^ b,
            Ampersand => a & b,
            // As in gcc, a negative count shifts the other way.
            ShiftLeft | ShiftRight if (operator.kind == ShiftLeft) == (b >= 0) => a << b.abs().min(64),
            ShiftLeft | ShiftRight => a >> b.abs().min(64),
            EqualEqual => return Ok(Value::truth(a == b)),
            NotEqual => return Ok(Value::truth(a != b)),
            Less => return Ok(Value::truth(a < b)),
            Greater => return Ok(Value::truth(a > b)),
            LessEqual => return Ok(Value::truth(a <= b)),
            _ => return Ok(Value::truth(a >= b)),
        };
        if live && !unsigned && i64::try_from(exact).is_err() {
            self.preprocessor
                .report(kinds::ConditionRange { fault: "integer overflow".into() }, operator.span());
        }
        Ok(Value { bits: exact as u64, unsigned })
    }

    /// A name that a missing header may define, perhaps with arguments. It counts as 0.
    fn unknown_macro(&mut self, name: Token) -> Result<Value, Failed> {
        let mut depth = 0;
        while depth > 0 || self.token.kind == LeftParen {
            if self.token.kind == End {
                return self.missing(self.token, "`)`");
            }
            let kind = self.advance().kind;
            depth += i32::from(kind == LeftParen) - i32::from(kind == RightParen);
        }
        Ok(Value::truth(self.preprocessor.keywords.convert(name).kind == True))
    }

    fn operand(&mut self, live: bool) -> Result<Value, Failed> {
        if self.token.kind == Identifier && self.token.symbol == self.preprocessor.words.defined {
            if self.token.location.is_in_macro() {
                self.preprocessor.report_extension(kinds::DefinedInMacro, self.token.span());
            }
            return self.defined();
        }
        let token = self.advance();
        match token.kind {
            Identifier if self.preprocessor.lacks_header() => self.unknown_macro(token),
            Identifier => {
                let kind = self.preprocessor.keywords.convert(token).kind;
                if live
                    && !matches!(kind, True | False)
                    && self.preprocessor.options.policy.level("undef") > 0
                {
                    let name = self.preprocessor.spelling(token).to_owned();
                    self.preprocessor.report_extension(kinds::UndefinedInCondition { name }, token.span());
                }
                Ok(Value::truth(kind == True))
            }
            Number => self.number(token),
            Character => {
                let constant =
                    literal::character(self.preprocessor.spelling(token), &self.preprocessor.options.target);
                if constant.elements == 0 {
                    return self.fault(token, "an empty character constant");
                }
                match constant.fault {
                    None | Some(EscapeFault::NonStandard(_)) => {}
                    Some(EscapeFault::Unknown(_) | EscapeFault::OutOfRange) => {
                        self.preprocessor.report(
                            kinds::ConditionRange { fault: "a wrong escape sequence".into() },
                            token.span(),
                        );
                    }
                    Some(_) => return self.fault(token, "a malformed escape sequence"),
                }
                Ok(Value {
                    bits: constant.value as u64,
                    unsigned: matches!(constant.prefix, Prefix::Utf16 | Prefix::Utf32),
                })
            }
            LeftParen => {
                let value = self.expression(0, live)?;
                self.expect(RightParen, "`)`").map(|_| value)
            }
            Plus => self.expression(UNARY, live),
            Minus => self
                .expression(UNARY, live)
                .and_then(|value| self.apply(token, Value::truth(false), value, live)),
            Tilde => self.expression(UNARY, live).map(|value| Value { bits: !value.bits, ..value }),
            Bang => self.expression(UNARY, live).map(|value| Value::truth(value.bits == 0)),
            _ => self.missing(token, "a value"),
        }
    }

    fn defined(&mut self) -> Result<Value, Failed> {
        let mut name = self.preprocessor.next_unexpanded();
        let is_bracketed = name.kind == LeftParen;
        if is_bracketed {
            name = self.preprocessor.next_unexpanded();
        }
        if name.kind != Identifier {
            return self.missing(name, "a macro name after `defined`");
        }
        self.advance();
        if is_bracketed {
            self.expect(RightParen, "`)`")?;
        }
        Ok(Value::truth(self.preprocessor.macros.is_defined(name.symbol)))
    }

    fn number(&mut self, token: Token) -> Result<Value, Failed> {
        let spelling = self.preprocessor.spelling(token);
        let dialect = self.preprocessor.options.dialect;
        let plain = dialect.allows(Feature::DIGIT_SEPARATORS).then(|| literal::without_separators(spelling));
        match literal::integer(plain.flatten().as_deref().unwrap_or(spelling), dialect) {
            Err(NotInteger::Floating) => self.fault(token, "a floating constant"),
            Ok(integer) if !integer.imaginary => {
                if integer.radix == 2 && dialect.standard < Standard::C23 {
                    self.preprocessor.report_extension(
                        kinds::GnuDirective { what: "a binary constant".into() },
                        token.span(),
                    );
                } else if integer.longs == 2 && self.preprocessor.options.dialect.standard == Standard::C90 {
                    self.preprocessor.report_extension(semantic::LongLong, token.span());
                }
                let is_large = integer.value > i64::MAX as u64;
                if integer.overflowed || is_large && integer.radix == 10 && !integer.unsigned {
                    self.preprocessor.report(
                        kinds::ConditionRange { fault: "a constant is too large".into() },
                        token.span(),
                    );
                }
                Ok(Value { bits: integer.value, unsigned: integer.unsigned || is_large })
            }
            _ => self.fault(token, "an invalid integer constant"),
        }
    }
}
