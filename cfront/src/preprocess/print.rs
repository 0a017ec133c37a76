//! Writes preprocessed tokens as text that a compiler reads back to the same tokens.

use std::fmt::Write;
use std::path::Path;
use std::sync::Arc;

use super::macros::builtin::quoted;
use super::macros::table::{Form, Macro};
use super::{Macros, Pragma, PragmaEffect};
use crate::base::source::{FileId, Location, SourceMap};
use crate::compilation::Compilation;
use crate::lex::{Flags, Names, Symbol, Token, TokenKind, would_join};

struct Printer<'a> {
    sources: &'a SourceMap,
    markers: bool,
    text: String,
    /// The file, the line and the system flag that a reader of `text` now assumes.
    place: Option<(&'a Arc<Path>, u32, bool)>,
}

/// With `markers`, gcc's line markers keep each token's file and line.
pub(crate) fn print(
    compilation: &Compilation,
    tokens: &[Token],
    pragmas: &[Pragma],
    markers: bool,
) -> String {
    let mut printer = Printer { sources: &compilation.sources, markers, text: String::new(), place: None };
    if markers {
        // A compiler takes the first marker for the name of the unit.
        let main = &compilation.sources.file(FileId::MAIN).path;
        printer.text = format!("# 1 {}\n", quoted(&main.to_string_lossy()));
        printer.place = Some((main, 1, false));
    }
    let mut pragmas = pragmas.iter().filter(|pragma| pragma.effect != PragmaEffect::Spent).peekable();
    let mut previous = "";
    for position in 0..=tokens.len() {
        while let Some(pragma) = pragmas.next_if(|pragma| pragma.position as usize == position) {
            printer.move_to(pragma.span.start);
            printer.end_line();
            let _ = write!(printer.text, "#pragma {}", pragma.text);
            printer.end_line();
        }
        let Some(token) = tokens.get(position) else { break };
        let spelling = token.spelling(&compilation.names);
        let column = printer.move_to(token.location);
        if printer.is_at_line_start() {
            // In the first column, a `#` would be read as a directive.
            let least = if token.kind == TokenKind::Hash { 2 } else { 1 };
            printer.text.extend(std::iter::repeat_n(' ', column.clamp(least, 80) as usize - 1));
        } else if token.flags.contains(Flags::SPACE) || would_join(previous, spelling) {
            printer.text.push(' ');
        }
        printer.text += spelling;
        previous = spelling;
    }
    printer.end_line();
    printer.text
}

/// A `#define` for each macro that is defined at the end of the unit, sorted by name.
pub(crate) fn print_macros(macros: &Macros, names: &Names) -> String {
    let defined = (0..names.len()).filter_map(|index| macros.find(Symbol::from_index(index)));
    let written = defined.map(|id| &macros[id]).filter(|it| !matches!(it.form, Form::Builtin(_)));
    let mut lines: Vec<String> = written.map(|it| definition(it, macros, names)).collect();
    lines.sort();
    lines.concat()
}

fn definition(definition: &Macro, macros: &Macros, names: &Names) -> String {
    let (parameters, body) = macros.spelled(definition);
    let mut line = format!("#define {}", names.resolve(definition.name));
    if let Form::Function { variadic, .. } = definition.form {
        let list: Vec<&str> = parameters.iter().map(|name| names.resolve(name.symbol)).collect();
        let list = list.join(",").replace("__VA_ARGS__", "");
        line += &format!("({list}{})", if variadic { "..." } else { "" });
    }
    for (index, token) in body.iter().enumerate() {
        line += if index == 0 || token.flags.contains(Flags::SPACE) { " " } else { "" };
        line += if token.flags.contains(Flags::STRINGIZE) { "#" } else { "" };
        line += match token.kind {
            TokenKind::Parameter => {
                parameters.get(token.symbol.index()).map_or("__VA_OPT__(", |name| names.resolve(name.symbol))
            }
            TokenKind::End => ")",
            _ => token.spelling(names),
        };
        line += if token.flags.contains(Flags::PASTE) { " ##" } else { "" };
    }
    line + if body.is_empty() { " \n" } else { "\n" }
}

impl Printer<'_> {
    fn is_at_line_start(&self) -> bool {
        self.text.is_empty() || self.text.ends_with('\n')
    }

    fn end_line(&mut self) {
        if !self.is_at_line_start() {
            self.text.push('\n');
            self.place = self.place.map(|(path, line, is_system)| (path, line.wrapping_add(1), is_system));
        }
    }

    /// Starts the location's line unless it has been passed, and returns its column.
    fn move_to(&mut self, location: Location) -> u32 {
        let sources = self.sources;
        let here = sources.in_file(location);
        let (path, line, column) = sources.file_at(here).presumed(here);
        // A system header's macro keeps its right to use extensions.
        let is_system =
            self.markers && (sources.is_system(here) || sources.is_system(sources.spelled_at(location)));
        let ahead = self.place.filter(|place| Arc::ptr_eq(place.0, path) && place.2 == is_system);
        match ahead.map(|place| i64::from(line) - i64::from(place.1)) {
            // The body of a macro whose arguments took several lines.
            Some(..=0) if location.is_in_macro() && !self.is_at_line_start() => return column,
            Some(0) => {}
            Some(lines @ 1..8) if self.markers => self.text.extend((0..lines).map(|_| '\n')),
            _ => {
                self.end_line();
                if self.markers {
                    let flags = if is_system { " 3" } else { "" };
                    let _ = writeln!(self.text, "# {line} {}{flags}", quoted(&path.to_string_lossy()));
                }
            }
        }
        self.place = Some((path, line, is_system));
        column
    }
}
