//! Writes a tree as JSON for programs. docs/library.md describes the format.

use std::fmt::{Display, Write};
use std::path::Path;

use super::shown::{is_declarator, is_repaired, shown_type, shown_value};
use crate::api::Part;
use crate::{Entity, EntityKind, Node, Place, Syntax, Type, Unit, Value};

/// It goes up when a field is removed or changes its meaning.
const VERSION: u32 = 1;
/// The text is handed on in pieces of about this many bytes.
const PIECE: usize = 1 << 16;

/// What is left to write of a node. A list of these takes far less room than a recursion would.
enum Pending<'u> {
    Open(Node<'u>),
    Key(&'static str),
    Mark(char),
    Close(Node<'u>),
}

struct Json<'a> {
    text: String,
    main: &'a Path,
    emit: &'a mut dyn FnMut(&str),
}

/// The declarations of the unit's own file, or with `headers` all.
pub fn roots(unit: &Unit, headers: bool) -> impl Iterator<Item = Node<'_>> {
    unit.declarations().filter(move |node| headers || node.is_in_main_file())
}

/// Hands on a JSON object with the unit's own file, or with its `headers` too.
pub fn json(unit: &Unit, headers: bool, mut emit: impl FnMut(&str)) {
    let mut out = Json { text: String::new(), main: unit.path(), emit: &mut emit };
    let is_shown = |place: &Place| headers || place.is_in_main_file();
    out.raw(format_args!("{{\"format_version\":{VERSION}"));
    out.key("file").string(&unit.path().to_string_lossy());
    out.key("has_errors").raw(unit.has_errors());
    if unit.lacks_headers() {
        out.key("lacks_headers").raw(true);
    }
    out.key("declarations").list(roots(unit, headers), Json::node);
    out.key("includes").list(unit.includes().filter(|it| is_shown(&it.place)), |out, include| {
        out.open("name", include.name).key("path").string(&include.path.to_string_lossy());
        out.key("system").raw(include.is_system).close(&include.place);
    });
    let macros = unit.macros().filter(|it| !it.is_predefined && is_shown(&it.place));
    out.key("macros").list(macros, |out, definition| {
        out.open("name", definition.name);
        if let Some(parameters) = &definition.parameters {
            out.key("parameters").list(parameters.iter(), |out, name| _ = out.string(name));
            out.key("variadic").raw(definition.is_variadic);
        }
        out.key("body").string(definition.body.text());
        out.text_if("type", definition.ty()).text_if("constant", definition.value().map(constant));
        out.text_if("documentation", definition.documentation()).close(&definition.place);
    });
    let pragmas = unit.pragmas().filter(|it| is_shown(&it.place));
    out.key("pragmas").list(pragmas, |out, pragma| out.open("text", pragma.text).close(&pragma.place));
    let comments = unit.comments().take_while(|it| is_shown(&it.place));
    out.key("comments").list(comments, |out, comment| out.open("text", comment.text).close(&comment.place));
    out.raw("}\n");
    (out.emit)(&out.text);
}

/// As a string, because many readers would round a large integer, and JSON has no infinity.
fn constant(value: Value) -> String {
    match value {
        Value::Integer(value) => value.to_string(),
        Value::Floating(value) => format!("{value:?}"),
        Value::String(bytes) => String::from_utf8_lossy(&bytes).into_owned(),
    }
}

fn declares(node: Node, entity: Entity) -> bool {
    match node.syntax() {
        Syntax::Tag { body: None, .. } => entity.declaration() == Some(node),
        Syntax::Function { .. }
        | Syntax::InitDeclarator { .. }
        | Syntax::MemberDeclarator { .. }
        | Syntax::Parameter { .. }
        | Syntax::Enumerator { .. }
        | Syntax::Tag { .. } => true,
        _ => false,
    }
}

impl Json<'_> {
    fn raw(&mut self, text: impl Display) -> &mut Self {
        let _ = write!(self.text, "{text}");
        self
    }

    /// It also escapes what JSON allows but a terminal would obey.
    fn string(&mut self, text: &str) -> &mut Self {
        self.text.push('"');
        for character in text.chars() {
            match character {
                '"' | '\\' => self.text.extend(['\\', character]),
                '\n' => self.text.push_str("\\n"),
                '\0'..='\x1f' | '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
                    self.raw(format_args!("\\u{:04x}", u32::from(character)));
                }
                _ => self.text.push(character),
            }
        }
        self.raw('"')
    }

    /// Any key but the first of its object.
    fn key(&mut self, key: &str) -> &mut Self {
        self.text.extend([",\"", key, "\":"]);
        self
    }

    fn open(&mut self, key: &str, value: &str) -> &mut Self {
        self.raw('{').string(key).raw(':').string(value)
    }

    fn close(&mut self, place: &Place) {
        self.key("place").raw(format_args!("{{\"line\":{}", place.line()));
        self.key("column").raw(place.column());
        self.key("end_line").raw(place.end_line()).key("end_column").raw(place.end_column());
        if place.path() != self.main {
            self.key("file").string(&place.path().to_string_lossy());
        }
        self.raw("}}");
        if self.text.len() >= PIECE {
            (self.emit)(&self.text);
            self.text.clear();
        }
    }

    fn list<T>(&mut self, items: impl Iterator<Item = T>, mut write: impl FnMut(&mut Self, T)) {
        self.raw('[');
        for (index, item) in items.enumerate() {
            self.raw(if index == 0 { "" } else { "," });
            write(self, item);
        }
        self.raw(']');
    }

    fn node(&mut self, root: Node) {
        let mut pending = vec![Pending::Open(root)];
        while let Some(step) = pending.pop() {
            match step {
                Pending::Open(node) => {
                    let syntax = node.syntax();
                    self.open("kind", syntax.kind());
                    pending.push(Pending::Close(node));
                    let first = pending.len();
                    syntax.for_each_part(|key, part| match part {
                        Part::Absent => _ = self.key(key).raw("null"),
                        Part::Flag(flag) => _ = self.key(key).raw(flag),
                        Part::Word(word) => _ = self.key(key).string(word),
                        Part::One(child) => pending.extend([Pending::Key(key), Pending::Open(child)]),
                        Part::Many(children) => {
                            pending.extend([Pending::Key(key), Pending::Mark('[')]);
                            let items = children.flat_map(|child| [Pending::Mark(','), Pending::Open(child)]);
                            pending.extend(items.skip(1).chain([Pending::Mark(']')]));
                        }
                    });
                    pending[first..].reverse();
                }
                Pending::Key(key) => _ = self.key(key),
                Pending::Mark(mark) => self.text.push(mark),
                Pending::Close(node) => {
                    self.details(node);
                    self.close(&node.place());
                }
            }
        }
    }

    /// What is known of a thing, for the nodes that declare it.
    fn facts(&mut self, entity: Entity) {
        let ty = entity.ty();
        self.text_if("identity", Some(entity.identity()));
        self.text_if("linkage", entity.linkage().map(|linkage| format!("{linkage:?}")));
        self.text_if("canonical_type", ty.map(|ty| format!("{ty:#}")));
        if entity.kind() == EntityKind::Typedef {
            self.text_if("aliased_type", ty.and_then(Type::aliased));
        }
        let numbers = [
            ("size", ty.and_then(Type::size)),
            ("alignment", entity.alignment()),
            ("offset", entity.offset()),
            ("bit_offset", entity.bit_offset()),
            ("bit_width", entity.bit_width().map(u64::from)),
        ];
        for (key, number) in numbers.into_iter().filter_map(|(key, number)| Some((key, number?))) {
            self.key(key).raw(number);
        }
        if entity.is_noreturn() {
            self.key("noreturn").raw(true);
        }
    }

    fn text_if(&mut self, key: &str, value: Option<impl Display>) -> &mut Self {
        match value {
            Some(value) => self.key(key).string(&value.to_string()),
            None => self,
        }
    }

    fn details(&mut self, node: Node) {
        let ty = shown_type(node);
        self.text_if("type", ty)
            .text_if("converted_type", node.converted_type().filter(|&to| Some(to) != ty));
        self.text_if("constant", shown_value(node).map(constant));
        if !is_declarator(node)
            && let Some(entity) = node.entity()
        {
            self.key("entity").open("kind", &format!("{:?}", entity.kind()));
            self.key("id").raw(entity.number());
            if let Some(name) = entity.name() {
                self.key("name").string(name);
            }
            if declares(node, entity) {
                self.facts(entity);
            }
            match entity.declaration() {
                Some(declaration) => self.close(&declaration.place()),
                None => _ = self.raw('}'),
            }
        }
        if node.entity().is_some_and(|entity| declares(node, entity)) {
            let attributes = node.attributes();
            if !attributes.is_empty() {
                self.key("attribute_names")
                    .list(attributes.iter(), |out, attribute| _ = out.string(attribute.name));
            }
            self.text_if("documentation", node.documentation());
        }
        self.text_if("assumed", node.assumed_role());
        if let Some(name) = node.outermost_macro() {
            self.key("macro").string(name);
        }
        for (key, holds) in [("system", node.is_in_system_header()), ("repaired", is_repaired(node))] {
            if holds {
                self.key(key).raw(true);
            }
        }
    }
}
