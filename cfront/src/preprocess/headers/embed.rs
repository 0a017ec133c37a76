//! `#embed` and `__has_embed` (C23 6.10.4). The bytes become a text of numbers, which is read as a header is.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use crate::base::limits;
use crate::base::source::{self, Span};
use crate::lex::{Token, TokenKind};
use crate::preprocess::marking::attributes::closer;
use crate::preprocess::{Inclusion, Preprocessor, kinds};
use crate::toolchain::attributes::without_underscores;

const BYTES_PER_LINE: usize = 16;

/// What follows the word `embed`.
#[derive(Default)]
struct Request {
    name: String,
    path: Option<PathBuf>,
    limit: Option<usize>,
    offset: usize,
    prefix: String,
    suffix: String,
    if_empty: String,
    has_unknown_parameter: bool,
}

impl Request {
    /// Which bytes of a file of this size are wanted.
    fn part(&self, size: usize) -> std::ops::Range<usize> {
        let start = self.offset.min(size);
        start..start + self.limit.unwrap_or(usize::MAX).min(size - start)
    }

    fn text(&self, bytes: &[u8]) -> String {
        if bytes.is_empty() {
            return self.if_empty.clone();
        }
        let mut text = format!("{} ", self.prefix);
        for (index, byte) in bytes.iter().enumerate() {
            let separator = if index.is_multiple_of(BYTES_PER_LINE) { ",\n" } else { "," };
            let _ = write!(text, "{}{byte}", if index == 0 { "" } else { separator });
        }
        text + " " + &self.suffix + " "
    }
}

impl Preprocessor<'_> {
    pub fn embed(&mut self, directive: Span) {
        let mut line = self.rest_of_line();
        let span =
            line.first().zip(line.last()).map_or(directive, |(first, last)| first.span().to(last.span()));
        if line.first().is_some_and(|first| first.kind == TokenKind::Identifier) {
            line = self.expand_line(&line);
        }
        let Some(request) = self.embed_request(&line).filter(|request| !request.has_unknown_parameter) else {
            self.malformed_embed("`#embed`", span);
            return self.doubt_the_rest();
        };
        let name = request.name.clone();
        let Some(path) = &request.path else {
            let report = self.report(kinds::HeaderNotFound { name }, span);
            report.note("if it is in another folder, name that folder with `--embed-dir`");
            return self.miss_header();
        };
        match source::read(path) {
            Ok(bytes) if request.part(bytes.len()).len() > limits::UNIT_TOKENS / 2 => {
                self.stop(span, "the unit", format_args!("{} tokens", limits::UNIT_TOKENS))
            }
            Ok(bytes) => {
                self.inclusions.push(Inclusion { span, name, path: path.as_path().into(), is_system: false });
                self.include_text(path, request.text(&bytes[request.part(bytes.len())]), span, bytes.len());
            }
            Err(error) => {
                self.report(kinds::HeaderUnreadable { name, reason: error.to_string() }, span);
                self.doubt_the_rest();
            }
        }
    }

    /// 0 if the file is not found, 1 if it gives bytes, and 2 if it gives none.
    pub fn has_embed(&mut self, operator: Token, operand: &[Token]) -> u8 {
        let Some(request) = self.embed_request(operand) else {
            self.malformed_embed("`__has_embed`", operator.span());
            return 0;
        };
        match request.path.as_ref().and_then(|path| path.metadata().ok()) {
            Some(file) if !request.has_unknown_parameter => {
                1 + u8::from(request.part(file.len() as usize).is_empty())
            }
            _ => 0,
        }
    }

    fn malformed_embed(&mut self, directive: &str, span: Span) {
        let what = "a file's name, and at most one each of `limit`, `prefix`, `suffix` and `if_empty`";
        self.report(kinds::DirectiveSyntax { what: what.into(), directive: directive.into() }, span);
    }

    fn embed_request(&mut self, line: &[Token]) -> Option<Request> {
        let mut at = match line.first()?.kind {
            TokenKind::Less => line.iter().position(|token| token.kind == TokenKind::Greater)? + 1,
            _ => 1,
        };
        let wanted = self.name_from_tokens(&line[..at])?;
        let beside = if wanted.is_angled { None } else { self.sources.file(self.file.id).path.parent() };
        let root = Path::new(&wanted.name).is_absolute().then_some(Path::new(""));
        let folders =
            beside.into_iter().chain(root).chain(self.options.search.embed.iter().map(PathBuf::as_path));
        let path = folders.map(|folder| folder.join(&wanted.name)).find(|path| path.exists());
        let mut request = Request { name: wanted.name, path, ..Request::default() };
        let mut seen = Vec::new();
        while at < line.len() {
            let has_prefix = line.get(at + 1).is_some_and(|next| next.kind == TokenKind::Colon);
            let words = line.get(at..at + if has_prefix { 4 } else { 1 })?;
            let name: String = words.iter().map(|&word| without_underscores(self.spelling(word))).collect();
            at += words.len();
            let mut value = None;
            if line.get(at).is_some_and(|next| next.kind == TokenKind::LeftParen) {
                let end = closer(line, at).ok()?;
                value = Some(&line[at + 1..end]);
                at = end + 1;
            }
            match name.as_str() {
                _ if words[0].kind != TokenKind::Identifier || seen.contains(&name) => return None,
                "limit" => request.limit = Some(self.count(value?)?),
                "gnu::offset" | "clang::offset" => request.offset = self.count(value?)?,
                "prefix" => request.prefix = self.spell(value?),
                "suffix" => request.suffix = self.spell(value?),
                "if_empty" => request.if_empty = self.spell(value?),
                _ => {
                    request.has_unknown_parameter = true;
                    continue;
                }
            }
            seen.push(name);
        }
        Some(request)
    }
}
