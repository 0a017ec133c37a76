//! The server's loop. Messages come first; diagnostics and indexing are done when none is waiting, so that no
//! work is spent on a text that has already changed again.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use cfront::Settings;
use lsp_server::{ErrorCode, Notification, Request};
use serde_json::Value;

use super::client::Client;
use super::errors::{error, guarded};
use super::index::Finished;
use super::requests;
use super::transport::{self, Cancellation, Incoming, to_value};
use super::workspace::Workspace;

/// How long the user must have stopped typing before the index is brought up to date.
const PAUSE: Duration = Duration::from_millis(700);
/// How often the server looks for changes on disk.
const POLL: Duration = Duration::from_secs(3);

pub(super) enum Event {
    Incoming(Incoming),
    Indexed(Finished),
    EndOfInput,
}

struct Server {
    settings: Settings,
    /// There is none before `initialize`.
    workspace: Option<Workspace>,
    is_shut_down: bool,
    /// The requests that need the whole index, until it is whole.
    waiting: Vec<(Request, Cancellation)>,
    last_edit: Instant,
    last_poll: Instant,
    events: Sender<Event>,
}

/// Serves an editor until it says `exit` or goes away. Returns whether it asked for a shutdown first.
pub(crate) fn serve(settings: Settings) -> bool {
    let (events, inbox) = mpsc::channel();
    let sender = events.clone();
    thread::spawn(move || {
        transport::read_all(|incoming| sender.send(Event::Incoming(incoming)).is_ok());
        drop(sender.send(Event::EndOfInput));
    });
    let now = Instant::now();
    let mut server = Server {
        settings,
        workspace: None,
        is_shut_down: false,
        waiting: Vec::new(),
        last_edit: now,
        last_poll: now,
        events,
    };
    let mut patience = Duration::ZERO;
    loop {
        match inbox.recv_timeout(std::mem::take(&mut patience)) {
            Ok(Event::Incoming(Incoming::Notification(notice))) if notice.method == "exit" => break,
            Ok(Event::Incoming(Incoming::Notification(notice))) => server.notice(notice),
            Ok(Event::Incoming(Incoming::Request(request, cancellation))) => {
                server.request(request, cancellation)
            }
            Ok(Event::Indexed(finished)) => {
                if let Some(workspace) = &mut server.workspace {
                    workspace.index.take_in(finished);
                }
            }
            Ok(Event::EndOfInput) | Err(RecvTimeoutError::Disconnected) => break,
            Err(RecvTimeoutError::Timeout) => patience = guarded(|| Ok(server.work())).unwrap_or(PAUSE),
        }
    }
    server.is_shut_down
}

impl Server {
    fn notice(&mut self, notice: Notification) {
        let Some(workspace) = &mut self.workspace else { return };
        if notice.method.starts_with("textDocument/") {
            self.last_edit = Instant::now();
        }
        let method = notice.method.clone();
        if let Err(fault) = guarded(|| requests::obey(workspace, notice)) {
            transport::warn(format!("cfront could not follow `{method}`: {}", fault.message));
        }
    }

    fn request(&mut self, request: Request, cancellation: Cancellation) {
        let result = match (request.method.as_str(), &mut self.workspace) {
            _ if self.is_shut_down => Err(error(ErrorCode::InvalidRequest, "the server is shut down")),
            ("initialize", None) => {
                guarded(|| Workspace::new(Client::new(&request.params), self.settings.clone())).map(
                    |workspace| {
                        to_value(requests::greeting(self.workspace.insert(workspace).client.encoding))
                    },
                )
            }
            ("initialize", Some(_)) => {
                Err(error(ErrorCode::InvalidRequest, "the server is initialized already"))
            }
            (_, None) => Err(error(ErrorCode::ServerNotInitialized, "`initialize` must come first")),
            ("shutdown", _) => {
                self.is_shut_down = true;
                std::mem::take(&mut self.waiting)
                    .into_iter()
                    .for_each(|(request, cancellation)| self.request(request, cancellation));
                Ok(Value::Null)
            }
            (_, Some(workspace)) => match guarded(|| {
                cancellation.check().and_then(|()| requests::answer(workspace, &request, &cancellation))
            }) {
                Ok(Some(result)) => Ok(result),
                Ok(None) => return self.waiting.push((request, cancellation)),
                Err(fault) => Err(fault),
            },
        };
        transport::reply(request.id, result);
    }

    /// Does one piece of what no message has asked for. Returns how long the server may then rest.
    fn work(&mut self) -> Duration {
        if self.is_shut_down {
            return POLL;
        }
        let Some(workspace) = &mut self.workspace else { return POLL };
        if workspace.publish_next() {
            return Duration::ZERO;
        }
        if self.last_poll.elapsed() >= POLL {
            self.last_poll = Instant::now();
            workspace.refresh(Vec::new());
            return Duration::ZERO;
        }
        let is_whole = workspace.index.is_whole();
        if !self.waiting.is_empty() || self.last_edit.elapsed() >= PAUSE {
            let events = self.events.clone();
            workspace.index_next(move |finished| drop(events.send(Event::Indexed(finished))));
        }
        let ready: Vec<_> = self
            .waiting
            .extract_if(.., |(_, cancellation)| is_whole || cancellation.check().is_err())
            .collect();
        ready.into_iter().for_each(|(request, cancellation)| self.request(request, cancellation));
        if is_whole { POLL } else { PAUSE / 8 }
    }
}
