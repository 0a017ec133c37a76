//! Tells the editor which methods there are, and hands each message to the code for its method.

use lsp_server::{ErrorCode, Notification, Request, ResponseError};
use lsp_types::{
    CodeActionKind, CodeActionOptions, CodeActionParams, CompletionOptions, DeclarationCapability,
    DidChangeTextDocumentParams, DidChangeWatchedFilesParams, DidOpenTextDocumentParams, InitializeResult,
    OneOf, ReferenceParams, RenameOptions, RenameParams, SemanticTokensFullOptions, SemanticTokensOptions,
    ServerCapabilities, ServerInfo, SignatureHelpOptions, TextDocumentIdentifier, TextDocumentSyncKind,
    TextDocumentSyncOptions,
};
use serde::Deserialize;
use serde_json::Value;

use super::documents::key_of;
use super::errors::error;
use super::navigation::Goal;
use super::positions::Encoding;
use super::transport::{Cancellation, to_value};
use super::workspace::Workspace;
use super::{outline, semantic_tokens};

fn read<'a, T: Deserialize<'a>>(params: &'a Value) -> Result<T, ResponseError> {
    T::deserialize(params).map_err(|why| error(ErrorCode::InvalidParams, why))
}

/// The result of `initialize`.
pub(super) fn greeting(encoding: Encoding) -> InitializeResult {
    let characters = |list: &str| Some(list.chars().map(String::from).collect());
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        save: Some(true.into()),
        ..Default::default()
    };
    let action_kinds = vec![CodeActionKind::QUICKFIX, CodeActionKind::SOURCE_FIX_ALL];
    let actions = CodeActionOptions { code_action_kinds: Some(action_kinds), ..Default::default() };
    let completion = CompletionOptions { trigger_characters: characters(".><\"/"), ..Default::default() };
    let signatures = SignatureHelpOptions { trigger_characters: characters("(,"), ..Default::default() };
    let rename =
        RenameOptions { prepare_provider: Some(true), work_done_progress_options: Default::default() };
    let tokens = SemanticTokensOptions {
        legend: semantic_tokens::legend(),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    let capabilities = ServerCapabilities {
        position_encoding: Some(encoding.name().into()),
        text_document_sync: Some(sync.into()),
        code_action_provider: Some(actions.into()),
        completion_provider: Some(completion),
        signature_help_provider: Some(signatures),
        rename_provider: Some(OneOf::Right(rename)),
        semantic_tokens_provider: Some(tokens.into()),
        declaration_provider: Some(DeclarationCapability::Simple(true)),
        definition_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        hover_provider: Some(true.into()),
        references_provider: Some(OneOf::Left(true)),
        type_definition_provider: Some(true.into()),
        workspace_symbol_provider: Some(OneOf::Left(true)),
        ..Default::default()
    };
    let info = ServerInfo { name: "cfront".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
    InitializeResult { capabilities, server_info: Some(info) }
}

pub(super) fn obey(
    workspace: &mut Workspace,
    Notification { method, params }: Notification,
) -> Result<(), ResponseError> {
    match method.as_str() {
        "initialized" => workspace.client.watch_files(),
        "textDocument/didOpen" => workspace.open(read::<DidOpenTextDocumentParams>(&params)?.text_document),
        "textDocument/didChange" => workspace.change(read::<DidChangeTextDocumentParams>(&params)?),
        "textDocument/didClose" => {
            workspace.close(read::<TextDocumentIdentifier>(&params["textDocument"])?.uri.as_str())
        }
        "textDocument/didSave" => workspace.refresh(Vec::new()),
        "workspace/didChangeWatchedFiles" => {
            let changes = read::<DidChangeWatchedFilesParams>(&params)?.changes;
            workspace.refresh(changes.iter().map(|change| key_of(change.uri.as_str())).collect());
        }
        _ => {}
    }
    Ok(())
}

/// The result of a request, or `None` if it must wait until the index is whole.
pub(super) fn answer(
    workspace: &mut Workspace,
    request: &Request,
    cancellation: &Cancellation,
) -> Result<Option<Value>, ResponseError> {
    let params = &request.params;
    let document =
        || read::<TextDocumentIdentifier>(&params["textDocument"]).map(|it| key_of(it.uri.as_str()));
    let result = match request.method.strip_prefix("textDocument/").unwrap_or(&request.method) {
        "definition" => return Ok(workspace.go_to(Goal::Definition, &read(params)?)?.map(to_value)),
        "declaration" => return Ok(workspace.go_to(Goal::Declaration, &read(params)?)?.map(to_value)),
        "typeDefinition" => return Ok(workspace.go_to(Goal::Type, &read(params)?)?.map(to_value)),
        "references" => return Ok(workspace.references(&read::<ReferenceParams>(params)?)?.map(to_value)),
        "rename" => return Ok(workspace.rename(&read::<RenameParams>(params)?, cancellation)?.map(to_value)),
        "workspace/symbol" => return Ok(workspace.symbols(read(&params["query"])?).map(to_value)),
        "prepareRename" => to_value(workspace.prepare_rename(&read(params)?)?),
        "documentHighlight" => to_value(workspace.highlights(&read(params)?)?),
        "hover" => to_value(workspace.hover(&read(params)?)?),
        "completion" => to_value(workspace.complete(&read(params)?)?),
        "signatureHelp" => to_value(workspace.signature(&read(params)?)?),
        "codeAction" => to_value(workspace.actions(&read::<CodeActionParams>(params)?)?),
        "documentSymbol" => to_value(outline::symbols(&*workspace.unit(&document()?)?, workspace)),
        "semanticTokens/full" => {
            to_value(semantic_tokens::all(&*workspace.unit(&document()?)?, workspace.client.encoding))
        }
        _ => {
            return Err(error(
                ErrorCode::MethodNotFound,
                format!("cfront has no method `{}`", request.method),
            ));
        }
    };
    Ok(Some(result))
}
