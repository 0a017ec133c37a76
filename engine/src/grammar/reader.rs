//! Reads the syntax of yacc and bison, with labels, EBNF, patterns and the recovery block.

mod parameters;
mod terms;

use self::parameters::Templates;
use super::lexer::{Token, tokenize};
use super::syntax::{Argument, Class, Declaration, File, Name, Production, Setting, Spanned, Term, TermKind};
use super::{Associativity, Control, Diagnostic, Span, tree};

type Result<T> = std::result::Result<T, Diagnostic>;

/// How deep EBNF may nest. Later passes recurse over it.
const MAX_NESTING: usize = 32;
/// Each has an automaton of its own.
const MAX_STARTS: usize = 64;

/// Directives of bison and byacc that have no bearing on the automaton.
const SKIPPED: &str = "code debug defines destructor error-verbose file-prefix fixed-output-files glr-parser header \
    ident initial-action language lex-param locations name-prefix no-lines nondeterministic-parser output param \
    parse-param printer pure-parser require skeleton token-table union verbose yacc";

pub(crate) fn read(text: &str) -> Result<File> {
    let tokens = tokenize(text)?;
    let templates = Templates::find(&tokens)?;
    let mut reader = Reader { tokens, templates, at: 0, file: File::default(), precedence_levels: 0 };
    while !reader.eat("%%") {
        match reader.peek() {
            Token::Directive(_) => reader.directive()?,
            Token::Code(_) => reader.skip_code(),
            Token::Punctuation(";") => reader.at += 1,
            _ => return Err(reader.expected("a declaration, or `%%` and the rules")),
        }
    }
    loop {
        match reader.peek() {
            Token::End if !reader.file.productions.is_empty() => break,
            Token::Directive(_) => reader.directive()?,
            Token::Punctuation(";") => reader.at += 1,
            _ => reader.rule()?,
        }
    }
    let mut file = reader.file;
    if file.starts.is_empty() {
        file.starts.push(file.productions[0].lhs.clone());
    }
    if file.has_tree {
        tree::annotate(&mut file);
    }
    Ok(file)
}

struct Reader {
    /// Ends in `Token::End`, which is never passed.
    tokens: Vec<Spanned<Token>>,
    at: usize,
    templates: Templates,
    file: File,
    precedence_levels: usize,
}

impl Reader {
    fn peek(&self) -> &Token {
        &self.tokens[self.at].value
    }

    fn span(&self) -> Span {
        self.tokens[self.at].span.clone()
    }

    fn span_from(&self, start: usize) -> Span {
        start..self.tokens[self.at - 1].span.end.max(start)
    }

    fn eat(&mut self, punctuation: &'static str) -> bool {
        self.eat_if(|token| *token == Token::Punctuation(punctuation))
    }

    fn eat_if(&mut self, is_wanted: impl FnOnce(&Token) -> bool) -> bool {
        let is_eaten = is_wanted(self.peek());
        if is_eaten {
            self.at += 1;
        }
        is_eaten
    }

    fn take<T>(&mut self, select: impl FnOnce(&Token) -> Option<T>) -> Option<Spanned<T>> {
        let taken = Spanned { value: select(self.peek())?, span: self.span() };
        self.at += 1;
        Some(taken)
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let at_end = if *self.peek() == Token::End { " before the end of the grammar" } else { "" };
        Diagnostic::error(format!("expected {what}{at_end}"), &self.span())
    }

    /// The `;` after a rule is optional, so it takes the colon to tell where the next one starts.
    fn at_rule_start(&self) -> bool {
        let mut ahead = self.tokens[self.at..].iter().map(|token| &token.value);
        matches!(ahead.next(), Some(Token::Name(Name::Identifier(_))))
            && ahead.find(|token| !matches!(token, Token::Reference(_))) == Some(&Token::Punctuation(":"))
            || parameters::head(&self.tokens[self.at..]).is_some()
    }

    fn name(&mut self) -> Option<Spanned<Name>> {
        let is_free = !self.at_rule_start();
        self.take(|token| match token {
            Token::Name(name) if is_free => Some(name.clone()),
            _ => None,
        })
    }

    fn identifier(&mut self) -> Option<Spanned<String>> {
        self.take(
            |token| if let Token::Name(Name::Identifier(name)) = token { Some(name.clone()) } else { None },
        )
    }

    fn tag(&mut self) -> Option<Spanned<String>> {
        self.take(|token| if let Token::Tag(tag) = token { Some(tag.clone()) } else { None })
    }

    fn reference(&mut self) -> Option<String> {
        Some(
            self.take(|token| if let Token::Reference(name) = token { Some(name.clone()) } else { None })?
                .value,
        )
    }

    fn integer(&mut self) -> Option<Spanned<usize>> {
        self.take(|token| match token {
            Token::Number(number) if number.fract() == 0.0 => Some(*number as usize),
            _ => None,
        })
    }

    fn pattern(&mut self) -> Result<Spanned<String>> {
        self.take(|token| if let Token::Pattern(pattern) = token { Some(pattern.clone()) } else { None })
            .ok_or_else(|| self.expected("a pattern such as `/[0-9]+/`"))
    }

    fn skip_code(&mut self) {
        let span = self.span();
        self.file.skipped.push(Spanned { value: "C code".to_owned(), span: span.start..span.start + 1 });
        self.at += 1;
    }

    fn directive(&mut self) -> Result<()> {
        let Spanned { value: Token::Directive(name), span } = self.tokens[self.at].clone() else {
            return Ok(());
        };
        self.at += 1;
        match name.as_str() {
            "token" | "term" => self.declarations(Class::Token)?,
            "nterm" => self.declarations(Class::Nonterminal)?,
            "type" => self.declarations(Class::Type)?,
            "left" => self.precedence(Associativity::Left)?,
            "right" => self.precedence(Associativity::Right)?,
            "nonassoc" | "binary" => self.precedence(Associativity::Neither)?,
            "precedence" => self.precedence(Associativity::Unspecified)?,
            "start" => self.starts()?,
            "expect" => self.file.expect_shift_reduce = Some(self.count()?),
            "expect-rr" => self.file.expect_reduce_reduce = Some(self.count()?),
            "default-prec" => self.file.no_default_precedence = false,
            "no-default-prec" => self.file.no_default_precedence = true,
            "define" => self.define(span)?,
            "pattern" => {
                let entry = (self.name().ok_or_else(|| self.expected("a token"))?, self.pattern()?);
                self.file.patterns.push(entry);
            }
            "skip" => {
                let pattern = self.pattern()?;
                self.file.skips.push(pattern);
            }
            "lexer" | "tree" => {
                self.file.lexer = Some(span);
                self.file.has_tree |= name == "tree";
            }
            "recovery" => self.recovery_block()?,
            _ if SKIPPED.split_whitespace().any(|known| known == name) => {
                let has_glr_skeleton = name == "skeleton"
                    && matches!(self.peek(), Token::Name(Name::String(file)) if file.contains("glr"));
                if name == "glr-parser" || has_glr_skeleton {
                    self.file.glr = Some(span.clone());
                }
                while !matches!(
                    self.peek(),
                    Token::Directive(_) | Token::Punctuation("%%" | ";") | Token::End
                ) && !self.at_rule_start()
                {
                    self.at += 1;
                }
                self.file.skipped.push(Spanned { value: format!("%{name}"), span });
            }
            _ => return Err(Diagnostic::error(format!("`%{name}` is not a declaration"), &span)),
        }
        Ok(())
    }

    fn starts(&mut self) -> Result<()> {
        let mut next = Some(self.name().ok_or_else(|| self.expected("the start symbol"))?);
        while let Some(start) = next {
            if self.file.starts.iter().all(|other| other.value != start.value) {
                if self.file.starts.len() == MAX_STARTS {
                    return Err(Diagnostic::error(
                        format!("there are more than {MAX_STARTS} start symbols"),
                        &start.span,
                    ));
                }
                self.file.starts.push(start);
            }
            next = self.name();
        }
        Ok(())
    }

    fn count(&mut self) -> Result<Spanned<usize>> {
        self.integer().ok_or_else(|| self.expected("a whole number"))
    }

    fn precedence(&mut self, associativity: Associativity) -> Result<()> {
        self.precedence_levels += 1;
        self.declarations(Class::Precedence(self.precedence_levels, associativity))
    }

    fn declarations(&mut self, class: Class) -> Result<()> {
        let mut tag = None;
        let before = self.file.declarations.len();
        loop {
            tag = self.tag().or(tag);
            let Some(name) = self.name() else { break };
            let number = self.integer().map(|number| number.value);
            let takes_alias = class == Class::Token && !matches!(name.value, Name::String(_));
            let alias = self.take(|token| match token {
                Token::Name(Name::String(alias)) if takes_alias => Some(alias.clone()),
                _ => None,
            });
            let alias = alias.map(|alias| alias.value);
            self.file.declarations.push(Declaration { class, name, tag: tag.clone(), number, alias });
            self.eat(",");
        }
        if self.file.declarations.len() == before { Err(self.expected("a symbol")) } else { Ok(()) }
    }

    fn define(&mut self, span: Span) -> Result<()> {
        let word = |token: &Token| match token {
            Token::Name(Name::Identifier(word) | Name::String(word)) => Some(word.replace('_', "-")),
            Token::Code(_) | Token::Number(_) => Some(String::new()),
            _ => None,
        };
        let variable = self.take(word).ok_or_else(|| self.expected("a variable"))?;
        let value = self.take(word);
        match variable.value.as_str() {
            "lr.type" => self.file.table_type = value,
            "lr.keep-unreachable-state" | "lr.keep-unreachable-states" => {
                self.file.keep_unreachable_states = value.is_none_or(|value| value.value != "false");
            }
            _ => self.file.skipped.push(Spanned { value: "%define".to_owned(), span }),
        }
        Ok(())
    }

    fn recovery_block(&mut self) -> Result<()> {
        if !self.eat("{") {
            return Err(self.expected("`{`"));
        }
        while !self.eat("}") {
            let key = self.identifier().ok_or_else(|| self.expected("a setting or `}`"))?;
            let mut arguments = Vec::new();
            while !self.eat(";") {
                let argument = self.take(|token| match token {
                    Token::Name(name) => Some(Argument::Name(name.clone())),
                    Token::Number(number) => Some(Argument::Number(*number)),
                    _ => None,
                });
                arguments.push(argument.ok_or_else(|| self.expected("`;`"))?);
            }
            self.file.recovery.push(Setting { key, arguments });
        }
        Ok(())
    }

    fn rule(&mut self) -> Result<()> {
        if self.template_definition()? {
            return Ok(());
        }
        let name = self.identifier().ok_or_else(|| self.expected("a rule"))?;
        let lhs = Spanned { value: Name::Identifier(name.value), span: name.span };
        self.reference();
        if !self.eat(":") {
            return Err(self.expected("`:`"));
        }
        loop {
            self.production(&lhs)?;
            let mut ended = false;
            while self.eat(";") {
                ended = true;
            }
            if !self.eat("|") {
                let next_starts =
                    self.at_rule_start() || matches!(self.peek(), Token::End | Token::Directive(_));
                return if ended || next_starts {
                    Ok(())
                } else {
                    Err(self.expected("a symbol, `|` or `;`"))
                };
            }
        }
    }

    fn production(&mut self, lhs: &Spanned<Name>) -> Result<()> {
        let opener = self.tokens[self.at - 1].span.clone();
        let start = self.span().start;
        let mut terms = Vec::new();
        let mut precedence = None;
        let mut empty = None;
        loop {
            let span = self.span();
            if let Some(term) = self.term(0)? {
                terms.push(term);
            } else if self.tag().is_some() || matches!(self.peek(), Token::Code(_)) {
                let Token::Code(control) = *self.peek() else {
                    return Err(self.expected("an action after this tag"));
                };
                self.skip_code();
                terms.push(Term {
                    kind: TermKind::MidRuleAction(control),
                    reference: self.reference(),
                    span,
                });
            } else if self.eat_directive(&["prec"]) {
                precedence = Some(self.name().ok_or_else(|| self.expected("a token"))?);
            } else if self.eat_directive(&["empty"]) {
                empty = Some(span);
            } else if self.eat_directive(&["dprec", "merge", "expect", "expect-rr"]) {
                if self.integer().is_none() && self.tag().is_none() {
                    return Err(self.expected("a number or a tag"));
                }
                self.file.skipped.push(Spanned { value: "GLR annotations".to_owned(), span });
            } else {
                break;
            }
        }
        let control = match terms.pop_if(|term| matches!(term.kind, TermKind::MidRuleAction(_))) {
            Some(Term { kind: TermKind::MidRuleAction(control), .. }) => control,
            _ => Control::default(),
        };
        if let Some(span) = empty
            && !terms.is_empty()
        {
            return Err(Diagnostic::error("`%empty` stands in an alternative that is not empty", &span));
        }
        let span = terms.last().map_or(self.span_from(start), |last| start..last.span.end);
        let span = if span.is_empty() { opener } else { span };
        let label =
            self.eat("=>").then(|| self.identifier().ok_or_else(|| self.expected("a label"))).transpose()?;
        self.file.productions.push(Production { lhs: lhs.clone(), terms, precedence, label, control, span });
        Ok(())
    }

    fn eat_directive(&mut self, names: &[&str]) -> bool {
        self.eat_if(|token| matches!(token, Token::Directive(name) if names.contains(&name.as_str())))
    }
}
