//! The tree, and the actions that build it. It lives in an arena, so undoing an action is a truncation.

use std::borrow::Cow;

use yayacc::{Host, Phrase, Shifted, Terminal};

use crate::grammar::{Actions, TABLES};
use crate::lexer::Token;

/// `show` recurses, so it leaves out what lies deeper than this.
const MAX_SHOWN_DEPTH: usize = 500;

#[derive(Clone, Copy)]
pub struct Id(usize);

enum Expr<'a> {
    Atom(&'a str),
    /// An operator of the language, with its operands.
    Operation(&'a str, Vec<Id>),
    Apply(Id, Vec<Id>),
    Let {
        form: &'static str,
        names: Vec<&'a str>,
        value: Id,
        body: Id,
    },
}

#[derive(Default)]
pub struct Tree<'a>(Vec<Expr<'a>>);

type At<'p, 'a> = Phrase<'p, Token<'a>>;
type Word<'a> = Shifted<Token<'a>>;

impl<'a> Tree<'a> {
    fn add(&mut self, expr: Expr<'a>) -> Id {
        self.0.push(expr);
        Id(self.0.len() - 1)
    }

    fn add_let(&mut self, form: &'static str, names: &[Word<'a>], value: Id, body: Id) -> Id {
        self.add(Expr::Let { form, names: names.iter().map(|name| name.token.text).collect(), value, body })
    }

    /// As an S-expression.
    pub fn show(&self, id: Id, depth: usize) -> String {
        let all = |ids: &[Id]| ids.iter().map(|&id| self.show(id, depth + 1)).collect::<Vec<_>>().join(" ");
        match &self.0[id.0] {
            _ if depth > MAX_SHOWN_DEPTH => "…".to_owned(),
            Expr::Atom(text) => (*text).to_owned(),
            Expr::Operation(operator, operands) => format!("({operator} {})", all(operands)),
            Expr::Apply(function, arguments) => format!("({} {})", all(&[*function]), all(arguments)),
            Expr::Let { form, names, value, body } => {
                format!("({form} [{}] {})", names.join(" "), all(&[*value, *body]))
            }
        }
    }
}

impl<'a> Host for Tree<'a> {
    type Token = Token<'a>;
    type Snapshot = usize;

    fn classify(&self, token: &Token<'a>) -> Terminal {
        token.terminal
    }

    fn snapshot(&self) -> usize {
        self.0.len()
    }

    fn restore(&mut self, &length: &usize) {
        self.0.truncate(length);
    }

    fn make_token(&mut self, terminal: Terminal, near: Option<&Token<'a>>) -> Token<'a> {
        Token {
            terminal,
            text: TABLES.literal(terminal).unwrap_or("_"),
            line: near.map_or(1, |near| near.line),
        }
    }

    fn spelling(&self, token: &Token<'a>) -> Cow<'_, str> {
        token.text.into()
    }
}

impl<'a> Actions for Tree<'a> {
    type Expr = Id;

    fn sequence(&mut self, _: At<'_, 'a>, first: Id, rest: Id) -> Id {
        self.add(Expr::Operation(";", vec![first, rest]))
    }

    fn apply(&mut self, _: At<'_, 'a>, function: Id, arguments: Vec<Id>) -> Id {
        self.add(Expr::Apply(function, arguments))
    }

    fn not(&mut self, _: At<'_, 'a>, operand: Id) -> Id {
        self.add(Expr::Operation("not", vec![operand]))
    }

    fn negate(&mut self, _: At<'_, 'a>, minus: Word<'a>, operand: Id) -> Id {
        self.add(Expr::Operation(minus.token.text, vec![operand]))
    }

    fn binary(&mut self, _: At<'_, 'a>, left: Id, operator: Word<'a>, right: Id) -> Id {
        self.add(Expr::Operation(operator.token.text, vec![left, right]))
    }

    fn store(&mut self, _: At<'_, 'a>, array: Id, index: Id, value: Id) -> Id {
        self.add(Expr::Operation("store", vec![array, index, value]))
    }

    fn conditional(&mut self, _: At<'_, 'a>, condition: Id, then: Id, otherwise: Id) -> Id {
        self.add(Expr::Operation("if", vec![condition, then, otherwise]))
    }

    fn bind(&mut self, _: At<'_, 'a>, name: Word<'a>, _: Word<'a>, value: Id, body: Id) -> Id {
        self.add_let("let", &[name], value, body)
    }

    fn bind_tuple(&mut self, _: At<'_, 'a>, names: Vec<Word<'a>>, _: Word<'a>, value: Id, body: Id) -> Id {
        self.add_let("let", &names, value, body)
    }

    fn function(
        &mut self,
        _: At<'_, 'a>,
        name: Word<'a>,
        parameters: Vec<Word<'a>>,
        _: Word<'a>,
        value: Id,
        body: Id,
    ) -> Id {
        self.add_let("let-rec", &[vec![name], parameters].concat(), value, body)
    }

    fn variable(&mut self, _: At<'_, 'a>, name: Word<'a>) -> Id {
        self.add(Expr::Atom(name.token.text))
    }

    fn literal(&mut self, _: At<'_, 'a>, literal: Word<'a>) -> Id {
        self.add(Expr::Atom(literal.token.text))
    }

    fn parenthesized(&mut self, _: At<'_, 'a>, contents: Option<(Id, Vec<Id>)>) -> Id {
        match contents {
            None => self.add(Expr::Atom("()")),
            Some((only, rest)) if rest.is_empty() => only,
            Some((first, rest)) => self.add(Expr::Operation("tuple", [vec![first], rest].concat())),
        }
    }

    fn load(&mut self, _: At<'_, 'a>, array: Id, index: Id) -> Id {
        self.add(Expr::Operation("load", vec![array, index]))
    }
}
