//! Completion. The file is checked with a marker in the place of the word that is being typed. Repair makes a tree
//! of the half-typed text, and the marker's node shows what is wanted there.

use std::path::Path;

use cfront::{Entity, EntityKind, Node, Syntax, Token, TokenClass, Type, TypeKind, Unit};
use lsp_server::ResponseError;
use lsp_types::{
    CompletionItem, CompletionItemKind as Kind, CompletionList, TextDocumentPositionParams, TextEdit,
};

use super::documents::key_of;
use super::errors::failed;
use super::positions::{Lines, offset_of};
use super::workspace::Workspace;

const MARKER: &str = "cursor__is__here";
const MOST_ITEMS: usize = 300;
/// The statement that is being typed is looked for in so many bytes.
const REACH: usize = 2_000;
const DIRECTIVES: [&str; 11] =
    ["include", "define", "if", "ifdef", "ifndef", "elif", "else", "endif", "undef", "pragma", "error"];

struct Item {
    label: String,
    kind: Kind,
    detail: String,
}

fn word(label: impl Into<String>, kind: Kind) -> Item {
    Item { label: label.into(), kind, detail: String::new() }
}

/// How well a name fits what was typed, where less is better: as its start, in another case, or with letters left out.
pub(super) fn closeness(typed: &str, name: &str) -> Option<u8> {
    let starts = name.get(..typed.len()).is_some_and(|start| start.eq_ignore_ascii_case(typed));
    let mut rest = name.chars();
    if name.starts_with(typed) {
        Some(0)
    } else if starts {
        Some(1)
    } else if typed.chars().all(|letter| rest.any(|next| next.eq_ignore_ascii_case(&letter))) {
        Some(2)
    } else {
        None
    }
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// What must follow the marker to end its statement, if the rest of its line does not.
fn ending(before: &str, rest_of_line: &str) -> String {
    let recent = &before[before.floor_char_boundary(before.len().saturating_sub(REACH))..];
    let statement = recent.rsplit(['{', '}']).next().unwrap_or(recent);
    let mut wanted = Vec::new();
    let mut quote = None;
    let mut characters = statement.chars().chain(rest_of_line.chars());
    while let Some(character) = characters.next() {
        match (quote, character) {
            (Some(_), '\\') => _ = characters.next(),
            (Some(open), _) if character == open || character == '\n' => quote = None,
            (Some(_), _) => {}
            (None, '"' | '\'') => quote = Some(character),
            (None, '(') => wanted.push(')'),
            (None, '[') => wanted.push(']'),
            (None, ')' | ']') => _ = wanted.pop(),
            _ => {}
        }
    }
    let is_ended = rest_of_line.contains([';', '{', '}']) || rest_of_line.trim_end().ends_with(',');
    if is_ended { String::new() } else { wanted.into_iter().rev().chain([';']).collect() }
}

fn of_entity(entity: Entity) -> Option<Item> {
    let kind = match entity.kind() {
        EntityKind::Function => Kind::FUNCTION,
        EntityKind::Member => Kind::FIELD,
        EntityKind::Enumerator => Kind::ENUM_MEMBER,
        EntityKind::Typedef => Kind::CLASS,
        EntityKind::Tag => Kind::STRUCT,
        EntityKind::Label => Kind::REFERENCE,
        _ => Kind::VARIABLE,
    };
    let ty = entity.ty().map(|ty| if kind == Kind::CLASS { ty.aliased().unwrap_or(ty) } else { ty });
    Some(Item { label: entity.name()?.into(), kind, detail: ty.map(|ty| ty.to_string()).unwrap_or_default() })
}

/// The struct or union whose member the marker's node names.
fn record_of<'u>(marker: Node<'u>) -> Option<Type<'u>> {
    let ty = match marker.syntax() {
        Syntax::Member { base, .. } => base.ty()?,
        _ => {
            let earlier = marker.parent()?.children().take_while(|&other| other != marker).last();
            let list = if earlier.is_none() { marker.ancestors().nth(1) } else { None };
            earlier.into_iter().chain(list).chain(list.and_then(Node::parent)).find_map(Node::ty)?
        }
    };
    let part = |ty: &Type<'u>| match ty.kind() {
        TypeKind::Pointer { pointee: part, .. } | TypeKind::Array { element: part, .. } => Some(part),
        _ => None,
    };
    std::iter::successors(Some(ty), part).last()
}

/// What may stand at `offset`, after the token `previous`. Only what fits `typed` is made.
fn names(unit: &Unit, offset: usize, previous: &str, typed: &str) -> Vec<Item> {
    let file = unit.main_file();
    let fits = |name: &str| name != MARKER && closeness(typed, name).is_some();
    let marker = || unit.nodes().find(|node| node.name() == Some(MARKER));
    let in_scope = |tags: bool| {
        file.names_at(offset).into_iter().filter(move |entity| (entity.kind() == EntityKind::Tag) == tags)
    };
    let entities: Vec<Entity> = match previous {
        "." | "->" => marker()
            .and_then(record_of)
            .into_iter()
            .flat_map(Type::named_members)
            .map(|(member, _)| member)
            .collect(),
        "struct" | "union" | "enum" => in_scope(true)
            .filter(|tag| tag.ty().is_some_and(|ty| ty.to_string().starts_with(previous)))
            .collect(),
        "goto" => {
            let nodes =
                marker().and_then(|marker| marker.ancestors().last()).into_iter().flat_map(Node::descendants);
            nodes
                .filter(|node| matches!(node.syntax(), Syntax::Label { .. }))
                .filter_map(Node::entity)
                .collect()
        }
        _ => in_scope(false).collect(),
    };
    let mut items: Vec<Item> =
        entities.into_iter().filter(|entity| entity.name().is_some_and(fits)).filter_map(of_entity).collect();
    if !matches!(previous, "." | "->" | "struct" | "union" | "enum" | "goto") {
        items.extend(unit.keywords().filter(|name| fits(name)).map(|name| word(name, Kind::KEYWORD)));
        let macros = file.macros_at(offset).filter(|definition| fits(definition.name));
        items.extend(macros.map(|definition| {
            let detail = definition
                .parameters
                .as_ref()
                .map_or(definition.body.text().chars().take(60).collect(), |names| {
                    format!("({})", names.join(", "))
                });
            Item { detail, ..word(definition.name, Kind::CONSTANT) }
        }));
    }
    items
}

impl Workspace {
    pub fn complete(&mut self, params: &TextDocumentPositionParams) -> Result<CompletionList, ResponseError> {
        let path = key_of(params.text_document.uri.as_str());
        let document = self.documents.open.get(&path).ok_or_else(|| failed("that document is not open"))?;
        let text = document.source(self.client.encoding);
        let offset = offset_of(params.position, &text, self.client.encoding);
        let line = text[..offset].rsplit(['\n', '\r']).next().unwrap_or_default();
        let mut start = text[..offset].trim_end_matches(is_in_name).len();
        let directive = line.trim_start().strip_prefix('#').map(str::trim_start);
        let mut items =
            match directive.map(|rest| rest.strip_prefix("include").map(str::trim_start).ok_or(rest)) {
                Some(Ok(name)) if name.starts_with(['<', '"']) && !name[1..].contains(['>', '"']) => {
                    let folder = &name[1..name.rfind('/').map_or(1, |slash| slash + 1)];
                    start = offset - (name.len() - 1 - folder.len());
                    self.headers(&path, folder, name.starts_with('"'), &text[offset..])
                }
                Some(Err(rest)) if rest.chars().all(is_in_name) => {
                    DIRECTIVES.map(|name| word(name, Kind::KEYWORD)).into()
                }
                _ => self.in_code(&path, &text, start..offset)?,
            };
        let typed = &text[start..offset];
        items.retain(|item| closeness(typed, &item.label).is_some());
        items.sort_by_key(|item| (closeness(typed, &item.label), item.label.starts_with('_')));
        let range = Lines::new(&text, self.client.encoding).range(start..offset, &text);
        let is_incomplete = items.len() > MOST_ITEMS;
        let shown = |(rank, Item { label, kind, detail })| CompletionItem {
            text_edit: Some(TextEdit::new(range, String::clone(&label)).into()),
            label,
            kind: Some(kind),
            detail: Some(detail),
            sort_text: Some(format!("{rank:03}")),
            ..Default::default()
        };
        Ok(CompletionList {
            is_incomplete,
            items: items.into_iter().take(MOST_ITEMS).enumerate().map(shown).collect(),
        })
    }

    fn headers(&self, path: &Path, folder: &str, in_quotes: bool, after: &str) -> Vec<Item> {
        let close = if in_quotes { "\"" } else { ">" };
        let is_closed = after.lines().next().is_some_and(|rest| rest.contains(close));
        let item = |name: String| {
            if name.ends_with('/') {
                word(name, Kind::FOLDER)
            } else {
                word(name + if is_closed { "" } else { close }, Kind::FILE)
            }
        };
        self.project.header_names(path, folder, in_quotes).into_iter().map(item).collect()
    }

    fn in_code(
        &self,
        path: &Path,
        text: &str,
        typed: std::ops::Range<usize>,
    ) -> Result<Vec<Item>, ResponseError> {
        let before = &text[..typed.start];
        let after = text[typed.end..].trim_start_matches(is_in_name);
        let (rest_of_line, later) = after.split_at(after.find(['\n', '\r']).unwrap_or(after.len()));
        let code =
            rest_of_line.split("//").next().and_then(|code| code.split("/*").next()).unwrap_or_default();
        // The statement may also go on in the next line.
        for ending in [ending(before, code), String::new()] {
            let unit = self
                .project
                .check_text(
                    path,
                    [before, MARKER, code, &ending, &rest_of_line[code.len()..], later].concat(),
                )
                .map_err(failed)?;
            let tokens = unit.main_file().tokens().take_while(|token| token.range.start <= typed.start);
            let mut previous = "";
            let mut own = None::<Token>;
            for token in tokens {
                previous = own
                    .replace(token)
                    .filter(|it| it.class != TokenClass::Comment)
                    .map_or(previous, |it| it.text);
            }
            // The marker may be in a comment, a string or a number. A `>`, `<` or `/` asks only for members and headers.
            let is_idle = typed.is_empty() && before.ends_with(['>', '<', '/', '"']) && previous != "->";
            if is_idle || own.is_none_or(|own| own.text != MARKER) {
                break;
            }
            let items = names(&unit, typed.start, previous, &text[typed.clone()]);
            if !items.is_empty() || ending.is_empty() {
                return Ok(items);
            }
        }
        Ok(Vec::new())
    }
}
