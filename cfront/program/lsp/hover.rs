//! What the editor shows for the name or the constant under the pointer.

use cfront::{Entity, EntityKind, Macro, Node, Place, Syntax, Unit, Value};
use lsp_server::ResponseError;
use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind, TextDocumentPositionParams};

use super::referent::Referent;
use super::workspace::Workspace;

/// Longer code is cut off.
const LONGEST_CODE: usize = 2_000;

enum Part {
    Code(String),
    Words(String),
}

/// A thing's declaration, without a body or an initializer.
pub(super) fn heading(entity: Entity) -> String {
    let Some(node) = entity.declaration() else {
        return format!("{entity}: {}", entity.ty().map(|ty| ty.to_string()).unwrap_or_default());
    };
    let word = |specifier: Node| match specifier.syntax() {
        Syntax::Tag { keyword, name, .. } => {
            Some(format!("{} {}", keyword.spelling(), name.unwrap_or("{...}")))
        }
        Syntax::Attributes { .. } => None,
        _ => Some(specifier.to_string()),
    };
    let (specifiers, declarator) = match (node.syntax(), node.parent().map(Node::syntax)) {
        (Syntax::Function { specifiers, declarator, .. }, _)
        | (
            Syntax::InitDeclarator { declarator, .. }
            | Syntax::MemberDeclarator { declarator: Some(declarator), .. },
            Some(Syntax::Declaration { specifiers, .. }),
        ) => (specifiers, declarator),
        (Syntax::Tag { body: Some(_), .. }, _)
        | (Syntax::Parameter { .. } | Syntax::Enumerator { .. } | Syntax::Label { .. }, _) => {
            return node.to_string();
        }
        _ => return word(node).unwrap_or_default(),
    };
    let width = entity.bit_width().map(|width| format!(": {width}"));
    Vec::from_iter(specifiers.filter_map(word).chain([declarator.to_string()]).chain(width)).join(" ")
}

fn shown(value: Value) -> String {
    match value {
        Value::Integer(value @ 10..) => format!("{value} ({value:#x})"),
        Value::Integer(value) => value.to_string(),
        Value::Floating(value) => format!("{value:?}"),
        Value::String(bytes) => format!("{:?}", String::from_utf8_lossy(&bytes)),
        other => format!("{other:?}"),
    }
}

fn of_entity(entity: Entity) -> Vec<Part> {
    let ty = entity.ty();
    let mut facts = Vec::new();
    let initializer = match entity.declaration().map(Node::syntax) {
        Some(Syntax::InitDeclarator { initializer, .. }) if ty.is_some_and(|ty| ty.is_const()) => initializer,
        _ => None,
    };
    let value = entity.value().map(Value::Integer).or_else(|| initializer?.value());
    facts.extend(value.map(|value| format!("value: {}", shown(value))));
    let plain = ty.filter(|ty| entity.kind() != EntityKind::Function && format!("{ty:#}") != ty.to_string());
    facts.extend(plain.map(|ty| format!("type: `{ty:#}`")));
    facts.extend(match (entity.bit_width(), entity.bit_offset()) {
        (Some(_), Some(bits)) => Some(format!("offset: {} bytes and {} bits", bits / 8, bits % 8)),
        _ => entity.offset().map(|bytes| format!("offset: {bytes}")),
    });
    if entity.kind() != EntityKind::Enumerator
        && entity.bit_width().is_none()
        && let Some(size) = ty.and_then(|ty| ty.size())
        && let Some(alignment) = entity.alignment()
    {
        facts.push(format!("size: {size}, alignment: {alignment}"));
    }
    let words = [Some(facts.join(", ")).filter(|facts| !facts.is_empty()), entity.documentation()];
    [Part::Code(heading(entity))].into_iter().chain(words.into_iter().flatten().map(Part::Words)).collect()
}

fn of_macro(definition: &Macro, name: &Place, unit: &Unit) -> Vec<Part> {
    let mut parts = vec![Part::Code(format!("#define {}", definition.place.text()))];
    let call = unit.macro_uses().find(|call| {
        !call.is_from_macro() && call.name() == definition.name && call.name_spelling().as_ref() == Some(name)
    });
    let expansion = call.map(|call| call.expansion()).filter(|text| !text.is_empty());
    // The tree has the value of a call, whatever its arguments are.
    let node = call.and_then(|call| {
        unit.main_file().node_at(name.text_offsets().start).filter(|node| node.place() == call.place())
    });
    let value = node.map_or_else(|| definition.value(), Node::value);
    parts.extend(value.map(|value| Part::Words(format!("value: {}", shown(value)))));
    if let Some(expansion) = expansion.filter(|text| text != definition.body.text()) {
        parts.extend([Part::Words("It expands to:".into()), Part::Code(expansion)]);
    }
    parts.extend(definition.documentation().map(Part::Words));
    parts
}

fn of_expression(node: Node) -> Option<(Vec<Part>, Place)> {
    let ty = node.ty()?;
    let value = node.value()?;
    Some((vec![Part::Code(ty.to_string()), Part::Words(format!("value: {}", shown(value)))], node.place()))
}

impl Workspace {
    pub fn hover(&mut self, params: &TextDocumentPositionParams) -> Result<Option<Hover>, ResponseError> {
        let cursor = self.cursor(params)?;
        let found = match Referent::at(&cursor.unit, cursor.offset) {
            Some((Referent::Entity(entity), place)) => Some((of_entity(entity), place)),
            Some((Referent::Macro(definition), place)) => {
                Some((of_macro(&definition, &place, &cursor.unit), place))
            }
            Some((Referent::Header(include), place)) => {
                Some((vec![Part::Code(include.path.display().to_string())], place))
            }
            None => cursor.unit.main_file().node_at(cursor.offset).and_then(of_expression),
        };
        let Some((parts, place)) = found else { return Ok(None) };
        let is_markdown = self.client.reads_markdown();
        let text = |part| match part {
            Part::Code(mut code) => {
                if let Some((cut, _)) = code.char_indices().nth(LONGEST_CODE) {
                    code.replace_range(cut.., " ...");
                }
                if is_markdown { format!("```c\n{code}\n```") } else { code }
            }
            Part::Words(words) => words,
        };
        let value = Vec::from_iter(parts.into_iter().map(text)).join("\n\n");
        let kind = if is_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
        let contents = HoverContents::Markup(MarkupContent { kind, value });
        Ok(Some(Hover { contents, range: self.spots().of(&place).map(|spot| spot.range) }))
    }
}
