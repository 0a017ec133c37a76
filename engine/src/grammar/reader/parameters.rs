//! Rules with parameters, such as `commas(X): X ** ',' ','?;`. Each use reads the rule's body again, as a
//! group in which the parameters stand for the arguments. So later passes see only EBNF.

use rustc_hash::FxHashMap;

use super::{MAX_NESTING, Reader, Result};
use crate::grammar::lexer::Token;
use crate::grammar::syntax::{Name, Spanned, Term, TermKind};
use crate::grammar::{Diagnostic, Span};

/// Uses inside uses can double the size each time, so the terms that they make are counted.
const MAX_TERMS: usize = 200_000;

#[derive(Default)]
pub(super) struct Templates {
    /// By name, the index of the first token of each such rule.
    heads: FxHashMap<String, usize>,
    /// The rules whose bodies are being read, the innermost last.
    active: Vec<(String, FxHashMap<String, Term>)>,
    terms: usize,
}

/// The name and the parameters, if `tokens` starts with `name(a, b):`.
pub(super) fn head(tokens: &[Spanned<Token>]) -> Option<(&String, Vec<&String>)> {
    let mut pairs = tokens.chunks_exact(2).map(|pair| (&pair[0].value, &pair[1].value));
    let (Token::Name(Name::Identifier(name)), Token::Punctuation("(")) = pairs.next()? else { return None };
    let mut parameters = Vec::new();
    loop {
        let (Token::Name(Name::Identifier(parameter)), Token::Punctuation(after)) = pairs.next()? else {
            return None;
        };
        parameters.push(parameter);
        if *after != "," {
            let has_colon = tokens.get(2 * parameters.len() + 2)?.value == Token::Punctuation(":");
            return (*after == ")" && has_colon).then_some((name, parameters));
        }
    }
}

impl Templates {
    /// A rule may be used before it is defined, so all are found first.
    pub fn find(tokens: &[Spanned<Token>]) -> Result<Self> {
        let mut templates = Self::default();
        for (at, token) in tokens.iter().enumerate() {
            if let Some((name, _)) = head(&tokens[at..])
                && templates.heads.insert(name.clone(), at).is_some()
            {
                let error = Diagnostic::error(format!("`{name}` is defined twice"), &token.span);
                return Err(error.help("a rule with parameters has all its alternatives in one place"));
            }
        }
        Ok(templates)
    }
}

/// The number of terms in `term`, and how deep they nest.
fn measure(term: &Term) -> (usize, usize) {
    let inner: Vec<&Term> = match &term.kind {
        TermKind::Symbol(_) | TermKind::MidRuleAction(_) => Vec::new(),
        TermKind::Group(alternatives) => alternatives.iter().flatten().collect(),
        TermKind::Optional(inner) => vec![inner],
        TermKind::Repeat { element, separator, .. } => {
            [element].into_iter().chain(separator).map(|it| &**it).collect()
        }
    };
    let mut count = 1;
    let mut depth = 0;
    for (inner_count, inner_depth) in inner.into_iter().map(measure) {
        count += inner_count;
        depth = depth.max(inner_depth + 1);
    }
    (count, depth)
}

impl Reader {
    /// Reads over the definition that starts here, if one does. Mistakes in it show even if it is not used.
    pub(super) fn template_definition(&mut self) -> Result<bool> {
        let Some((name, parameters)) = head(&self.tokens[self.at..]) else { return Ok(false) };
        let name = name.clone();
        let span = self.span();
        let stand_in = Term { kind: TermKind::Group(vec![Vec::new()]), reference: None, span: span.clone() };
        self.body(name, vec![stand_in; parameters.len()], &span, 0)?;
        if matches!(self.peek(), Token::Punctuation(";") | Token::End) || self.at_rule_start() {
            return Ok(true);
        }
        Err(self
            .expected("a symbol, `|` or `;`")
            .help("a rule with parameters has no labels, actions or `%prec`"))
    }

    /// What the name that has just been read stands for: an argument, a use of such a rule, or a symbol.
    pub(super) fn resolve(&mut self, name: Spanned<Name>, nesting: usize) -> Result<TermKind> {
        let Name::Identifier(word) = &name.value else { return Ok(TermKind::Symbol(name.value)) };
        let term = if let Some(argument) =
            self.templates.active.last().and_then(|(_, arguments)| arguments.get(word))
        {
            argument.clone()
        } else if self.templates.heads.contains_key(word) {
            let nesting = self.deeper(nesting)?;
            let arguments = self.arguments(nesting)?;
            let after = self.at;
            let alternatives = self.body(word.clone(), arguments, &name.span, nesting)?;
            self.at = after;
            Term { kind: TermKind::Group(alternatives), reference: None, span: name.span.clone() }
        } else {
            return Ok(TermKind::Symbol(name.value));
        };
        let (size, depth) = measure(&term);
        self.templates.terms += size;
        if self.templates.terms > MAX_TERMS || nesting + depth > MAX_NESTING {
            return Err(Diagnostic::error("rules with parameters grow too large here", &name.span));
        }
        Ok(term.kind)
    }

    fn arguments(&mut self, nesting: usize) -> Result<Vec<Term>> {
        if !self.eat("(") {
            return Err(self.expected("`(` and the rule's arguments"));
        }
        let mut arguments = Vec::new();
        while arguments.is_empty() || self.eat(",") {
            arguments.push(self.term(nesting)?.ok_or_else(|| self.expected("an argument"))?);
        }
        if self.eat(")") { Ok(arguments) } else { Err(self.expected("`,` or `)`")) }
    }

    /// Goes to the body of the rule `name`, and reads it.
    fn body(
        &mut self,
        name: String,
        arguments: Vec<Term>,
        span: &Span,
        nesting: usize,
    ) -> Result<Vec<Vec<Term>>> {
        let start = self.templates.heads[&name];
        let parameters = head(&self.tokens[start..]).map(|(_, parameters)| parameters).unwrap_or_default();
        if parameters.len() != arguments.len() {
            let message = format!("wrong number of arguments: `{name}` takes {}", parameters.len());
            return Err(Diagnostic::error(message, span));
        }
        if self.templates.active.iter().any(|(active, _)| *active == name) {
            let error = Diagnostic::error(format!("`{name}` has parameters, so it cannot use itself"), span);
            return Err(error.help("write the repetition with `*` or `+`"));
        }
        self.at = start + 2 * parameters.len() + 3;
        self.templates.active.push((name, parameters.into_iter().cloned().zip(arguments).collect()));
        let alternatives = self.alternatives(nesting)?;
        self.templates.active.pop();
        Ok(alternatives)
    }
}
