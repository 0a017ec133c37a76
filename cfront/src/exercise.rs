//! Puts one input through all that the commands and the library can do, and asserts what must hold
//! for any input. The fuzzer and the property tests share it.

use std::fmt::Write;
use std::path::Path;
use std::sync::Arc;

use yayacc::recovery::{STRATEGIES, by_name};

use crate::base::source::Text;
use crate::compilation::Compilation;
use crate::parse::{Builder, Grammar};
use crate::pipeline::{Findings, Sharing};
use crate::preprocess::Files;
use crate::print::diagnostic::{gcc, pretty};
use crate::{Diagnostic, Draft, Options, Unit, preprocess, print};

/// Returns all that was printed on the way.
///
/// # Panics
///
/// If it meets a bug.
pub fn exercise(bytes: &[u8], options: &Options) -> String {
    let path = Path::new("input.c");
    let files = Files::default();
    let text = Arc::new(Text::decode(bytes.to_vec(), options.charset));
    let mut compilation = Compilation::new(path, text.clone(), options);
    let (tokens, directives) = preprocess::run(&mut compilation, &files);
    let mut output = preprocess::print(&compilation, &tokens, &directives.pragmas, true);

    let unit = Unit::new(path, text.clone(), options, &files);
    for diagnostic in unit.diagnostics() {
        let start = output.len();
        pretty(&mut output, diagnostic, false).and(gcc(&mut output, diagnostic)).expect("a report is drawn");
        let is_raw = |character: char| character.is_control() && !"\n\t".contains(character);
        assert!(!output[start..].contains(is_raw), "a report holds a control character");
    }
    explore(&unit, options, &mut output);

    // Now and then one of the engine's strategies takes the place of cfront's own.
    if let Some(&name) = STRATEGIES.get(bytes.len() % 32)
        && by_name::<Grammar, Builder>(name, &cfront_grammar::TABLES).is_ok()
    {
        let options = Options { recovery: Some(name.into()), ..options.clone() };
        explore(&Unit::new(path, text.clone(), &options, &files), &options, &mut output);
    }

    let mut draft = Draft::new(path.into(), text, Arc::new(options.clone()), None, &files);
    draft.repair(true);
    output.extend(draft.log.iter().map(|applied| applied.description.as_str()));
    if !draft.log.is_empty() && draft.errors().is_empty() {
        let saved = Arc::new(Text::decode(draft.text.bytes().to_vec(), options.charset));
        let repaired = Unit::new(path, saved, options, &files);
        assert!(!repaired.has_errors(), "a repaired text has an error once it is saved");
    }
    output
}

/// Moves the first lines of the text into a header. Sharing that header with other units, and resuming after it,
/// must then give the diagnostics of a plain check.
///
/// # Panics
///
/// If they do not.
pub fn compare_schedules(text: &str, options: &Options) {
    // A line that ends a declaration makes a header that can be shared.
    let ends = Vec::from_iter(text.match_indices('\n').map(|(at, _)| at + 1));
    let after_declarations =
        Vec::from_iter(ends.iter().copied().filter(|&end| text[..end].ends_with("\n}\n")));
    let cuts = if after_declarations.is_empty() { ends } else { after_declarations };
    let Some(&cut) = cuts.get(text.len() % cuts.len().max(1)) else { return };
    let (header, rest) = text.split_at(cut);

    let path = Path::new("input.c");
    let files = Files::default();
    files.set_buffer(Path::new("first.h"), Some(Arc::new(Text::new(header))));
    let mut sharing = Sharing::default();
    let mut earlier = None::<Unit>;
    for body in ["int first;\n", rest, "int last;\n", rest] {
        let text = Arc::new(Text::new(format!("#include \"first.h\"\n{body}")));
        let plain = shown(&Findings::alone(path, text.clone(), options, &files).diagnostics);
        let shared = sharing.check(path, text.clone(), options, &files);
        assert_eq!(shown(&shared.diagnostics), plain, "sharing changes the diagnostics");
        let resumed = earlier.and_then(|unit| unit.resumed(&text, &files, files.generation()));
        let unit =
            resumed.unwrap_or_else(|| Unit::resumable(path, text, options, &files, files.generation()));
        assert_eq!(shown(unit.diagnostics()), plain, "resuming changes the diagnostics");
        earlier = Some(unit);
    }
}

fn shown(diagnostics: &[Diagnostic]) -> String {
    let mut text = String::new();
    diagnostics.iter().try_for_each(|diagnostic| gcc(&mut text, diagnostic)).expect("a report is written");
    text
}

/// Prints the tree in each format, and asks each node all that the library can tell.
fn explore(unit: &Unit, options: &Options, output: &mut String) {
    print::outline(print::roots(unit, false), true, |line| *output += line);
    let start = output.len();
    print::json(unit, false, |piece| *output += piece);
    serde_json::from_str::<serde::de::IgnoredAny>(&output[start..]).expect("the JSON is valid");

    for node in print::roots(unit, false).flat_map(|root| root.descendants()) {
        assert!(node.children().all(|child| child.parent() == Some(node)), "a node has two parents");
        let _ = write!(output, "{}", node.place().text().len() + node.pragmas().count());
        if let Some(ty) = node.ty() {
            let _ = write!(output, "{:?}{:?}{}", ty.kind(), ty.alignment(), ty.members().len());
        }
        if let Some(entity) = node.entity() {
            let _ = write!(output, "{entity:?}{:?}{}", entity.value(), entity.uses().len());
        }
    }

    let c = unit.to_c();
    if !unit.has_errors() {
        let again = Unit::from_source("printed.c", c.as_str(), options);
        assert!(again.to_c() == c, "printing what was printed gives another text");
    }
    *output += &c;
}
