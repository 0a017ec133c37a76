//! What a baseline holds of one file. None of it depends on where the corpus lies.

use std::fmt::Write;
use std::path::Path;

use cfront::unstable::{harmless, physical, without_detours};
use cfront::{Place, Unit};
use sha2::{Digest, Sha256};

/// In quotes, with `\xNN` for each byte of a quote, a backslash, a control character or broken UTF-8.
fn quoted(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    let escaped = |bytes: &[u8]| bytes.iter().map(|byte| format!("\\x{byte:02x}")).collect::<String>();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars().map(String::from) {
            let is_plain = harmless(&character) == character && !"\"\\\t".contains(&character);
            text += &if is_plain { character } else { escaped(character.as_bytes()) };
        }
        text += &escaped(chunk.invalid());
    }
    text + "\""
}

/// A path from the corpus's folder. Of a file outside that, only the name counts.
pub(super) fn name(path: &Path, folder: &Path) -> String {
    let [path, folder] = [path, folder]
        .map(|path| without_detours(&std::path::absolute(path).unwrap_or_else(|_| path.into())));
    let outside = Path::new("…").join(path.file_name().unwrap_or_default());
    let parts = path.strip_prefix(folder).unwrap_or(&outside).iter();
    quoted(&parts.map(|part| part.as_encoded_bytes()).collect::<Vec<_>>().join(&b'/'))
}

/// The verdict, the digest of the tree, and each diagnostic with its best repair.
pub(super) fn lines(unit: &Unit, path: &Path, folder: &Path) -> Vec<String> {
    let start = |place: &Place| {
        let place = physical(place);
        let file = if place.path() == path { String::new() } else { name(place.path(), folder) + ":" };
        format!("{file}{}:{}", place.line(), place.column())
    };
    let verdict = if unit.has_errors() { "failed" } else { "passed" };
    let digest = Sha256::digest(canonical(unit));
    let mut lines = vec![format!("verdict {verdict}"), format!("tree {digest:x}")];
    for diagnostic in unit.diagnostics() {
        let severity = diagnostic.severity();
        let place = start(diagnostic.place());
        let code = diagnostic.code();
        lines.push(format!("{severity} {place} {code}: {diagnostic}").trim_end().into());
        if let Some(fix) = diagnostic.fixes().first() {
            let mut line = String::from("repair");
            for step in &fix.replacements {
                let [old, new] =
                    [step.place.text(), &step.text].map(|text| quoted(text.replace('\r', "").as_bytes()));
                let _ = write!(line, " {} {old} -> {new}", start(&step.place));
            }
            lines.push(line);
        }
    }
    lines
}

/// The declarations outside system headers as C, each ended by one line feed.
fn canonical(unit: &Unit) -> String {
    let own = unit.declarations().filter(|node| !node.is_in_system_header());
    own.map(|node| format!("{}\n", node.to_string().trim_end())).collect()
}
