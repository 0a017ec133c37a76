//! The parameters of the call that is being typed. The call is found among the tokens, since it may not parse yet.

use cfront::{Entity, EntityKind, Node, SourceFile, Token, TokenClass, Type, TypeKind};
use lsp_server::ResponseError;
use lsp_types::{
    Documentation, ParameterInformation, ParameterLabel, SignatureHelp, SignatureInformation,
    TextDocumentPositionParams,
};

use super::positions::Encoding;
use super::workspace::Workspace;

struct Signature {
    /// What stands before the `(`.
    head: String,
    parameters: Vec<String>,
    is_variadic: bool,
    documentation: Option<String>,
}

/// The calls that are open at `offset`, the innermost first: the name of each, and the commas since its `(`.
fn open_calls(file: SourceFile<'_>, offset: usize) -> impl Iterator<Item = (Token<'_>, usize)> {
    let mut open = Vec::<(Option<Token>, usize)>::new();
    let mut previous = None::<Token>;
    for token in file
        .tokens()
        .take_while(|token| token.range.end <= offset)
        .filter(|token| token.class != TokenClass::Comment)
    {
        match token.text {
            "(" => open.push((previous.take().filter(|name| name.class == TokenClass::Identifier), 0)),
            "[" | "{" => open.push((None, 0)),
            ")" | "]" | "}" => _ = open.pop(),
            "," => open.last_mut().into_iter().for_each(|(_, commas)| *commas += 1),
            // No call goes on past a statement's end, whatever bracket an earlier line has lost.
            ";" => open.clear(),
            _ => {}
        }
        previous = Some(token);
    }
    open.into_iter().rev().filter_map(|(name, commas)| Some((name?, commas)))
}

fn of_function(entity: Entity) -> Option<Signature> {
    let ty = entity.ty()?;
    let function = if let TypeKind::Pointer { pointee, .. } = ty.kind() { pointee } else { ty };
    let TypeKind::Function { result, parameters, variadic, .. } = function.kind() else { return None };
    // One declaration may leave out the names that another gives.
    let lists = entity.declarations().map(Node::parameters).filter(|list| list.len() == parameters.len());
    let parameters = match lists.max_by_key(|list| list.iter().filter_map(|node| node.name()).count()) {
        Some(list) => list.iter().map(Node::to_string).collect(),
        None => parameters.iter().map(Type::to_string).collect(),
    };
    let head = format!("{result} {entity}").replace("* ", "*");
    Some(Signature { head, parameters, is_variadic: variadic, documentation: entity.documentation() })
}

fn signature_of(file: SourceFile, name: &Token) -> Option<Signature> {
    let start = name.range.start;
    if let Some(definition) = file.macro_at(name.text, start)
        && let Some(names) = &definition.parameters
    {
        let parameters = names
            .iter()
            .take(names.len() - usize::from(definition.is_variadic))
            .map(|name| name.to_string())
            .collect();
        return Some(Signature {
            head: name.text.into(),
            parameters,
            is_variadic: definition.is_variadic,
            documentation: definition.documentation(),
        });
    }
    let is_callee = |entity: &Entity| entity.name() == Some(name.text) && entity.kind() != EntityKind::Tag;
    let in_tree =
        file.node_at(start).filter(|node| node.is_expression()).and_then(Node::entity).filter(is_callee);
    of_function(in_tree.or_else(|| file.names_at(start).into_iter().find(is_callee))?)
}

impl Workspace {
    pub fn signature(
        &mut self,
        params: &TextDocumentPositionParams,
    ) -> Result<Option<SignatureHelp>, ResponseError> {
        let cursor = self.cursor(params)?;
        let file = cursor.unit.main_file();
        let found = open_calls(file, cursor.offset)
            .find_map(|(name, commas)| Some((signature_of(file, &name)?, commas)));
        let Some((Signature { head, mut parameters, is_variadic, documentation }, commas)) = found else {
            return Ok(None);
        };
        let active = if is_variadic { commas.min(parameters.len()) } else { commas };
        parameters.extend(is_variadic.then(|| "...".into()));
        let label = format!("{head}({})", parameters.join(", "));

        // Two parameters may be spelled alike, so offsets are better than text.
        let has_offsets = self
            .client
            .can("/textDocument/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport");
        let mut next = Encoding::Utf16.width(&head) + 1;
        let parameters = parameters.iter().map(|text| {
            let (start, end) = (next, next + Encoding::Utf16.width(text));
            next = end + 2;
            let label = if has_offsets {
                ParameterLabel::LabelOffsets([start, end])
            } else {
                ParameterLabel::Simple(text.clone())
            };
            ParameterInformation { label, documentation: None }
        });
        let signature = SignatureInformation {
            label,
            parameters: Some(parameters.collect()),
            documentation: Some(Documentation::String(documentation.unwrap_or_default())),
            active_parameter: None,
        };
        Ok(Some(SignatureHelp {
            signatures: vec![signature],
            active_signature: Some(0),
            active_parameter: Some(active as u32),
        }))
    }
}
