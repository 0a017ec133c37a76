//! Renames a function or a member across a project, also inside macros: `rename PROJECT OLD NEW [--write]`.
//! OLD is a name such as `parse`, or a member such as `buffer.length`. Without `--write` it prints a diff.

use std::collections::{HashMap, HashSet};
use std::io::Write;

use cfront::{Edits, Entity, EntityKind, Identity, Place, Project, Unit};

type Error = Box<dyn std::error::Error + Send + Sync>;

fn main() -> Result<(), Error> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [project, old, new, rest @ ..] = &arguments[..] else {
        return Err("usage: rename PROJECT OLD NEW [--write]".into());
    };
    let edits = rename(&Project::open(project)?, old, new)?;
    if rest == ["--write"] { Ok(edits.save()?) } else { Ok(std::io::stdout().write_all(&edits.diff())?) }
}

/// One place where the old name is spelled, and what it stands for there.
struct Mention {
    place: Place,
    /// A word that is not compiled has none: one in a skipped line, or in an argument that a macro drops.
    identity: Option<Identity>,
    is_wanted: bool,
}

fn is_named(entity: Entity, old: &str) -> bool {
    match old.split_once('.') {
        Some((owner, _)) => {
            entity.kind() == EntityKind::Member && entity.owner().and_then(Entity::name) == Some(owner)
        }
        None => entity.kind() == EntityKind::Function,
    }
}

fn mentions(unit: &Unit, old: &str, new: &str) -> Result<Vec<Mention>, Error> {
    if unit.has_errors()
        && let Some(error) = unit.diagnostics().first()
    {
        return Err(format!("{}: {error}", error.place()).into());
    }
    let name = old.rsplit('.').next();
    let mut found = Vec::new();
    for node in unit.nodes().filter(|node| node.name() == name) {
        let Some(entity) = node.entity() else { continue };
        let is_wanted = is_named(entity, old);
        match node.name_spelling() {
            Some(place) if !place.is_in_system_header() => {
                found.push(Mention { place, identity: Some(entity.identity()), is_wanted })
            }
            _ if is_wanted => {
                return Err(format!("{}: `##` or a system header spells this name", node.place()).into());
            }
            _ => {}
        }
    }
    let is_taken =
        unit.nodes().any(|node| node.name() == Some(new)) || unit.macros().any(|it| it.name == new);
    if is_taken && found.iter().any(|mention| mention.is_wanted) {
        return Err(format!("{} already has the name `{new}`", unit.path().display()).into());
    }
    for file in unit.files().filter(|file| !file.is_system()) {
        let tokens: Vec<_> = file.tokens().collect();
        for pair in tokens.windows(2).filter(|pair| Some(pair[1].text) == name) {
            let is_wanted = old.contains('.') == matches!(pair[0].text, "." | "->");
            found.push(Mention { place: file.place(pair[1].range.clone()), identity: None, is_wanted });
        }
    }
    Ok(found)
}

fn rename(project: &Project, old: &str, new: &str) -> Result<Edits, Error> {
    let mut edits = Edits::new();
    let mut things = HashSet::new();
    let mut verdicts = HashMap::new();
    let mut all = Vec::new();
    for found in project.check_all(|unit| mentions(&unit, old, new))? {
        all.extend(found??);
    }
    let is_unique = all.iter().all(|mention| mention.is_wanted || mention.identity.is_none());
    all.sort_by_key(|mention| mention.identity.is_none());
    for Mention { place, identity, is_wanted } in all {
        let earlier = verdicts.insert((place.true_path().canonicalize()?, place.offsets()), is_wanted);
        match (identity, earlier) {
            // A macro's body may name this thing in one call, and another in the next.
            (Some(_), Some(earlier)) if earlier != is_wanted => {
                return Err(format!("{place}: this word also stands for something else").into());
            }
            (Some(identity), _) if is_wanted => {
                things.insert(identity);
                edits.replace(&place, new)?;
            }
            (None, None) if is_wanted && is_unique => edits.replace(&place, new)?,
            (None, None) if is_wanted => eprintln!("{place}: this is not compiled, and is left as it is"),
            _ => {}
        }
    }
    match things.len() {
        1 => Ok(edits),
        count => Err(format!("{count} things have the name `{old}`").into()),
    }
}

#[test]
fn renames_inside_macros_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let header = "struct buffer { int len; };\n#define LEN(b) ((b)->len)\n#define GET(b, m) b->m ## n\nint size(struct buffer *);\n#if 0\nint n = size(0);\n#endif\n";
    let first = "#include \"b.h\"\nint size(struct buffer *b) { int len = LEN(b); return len; }\n";
    let second = "#include \"b.h\"\nstruct other { int len; } o;\nint f(void) { return size(&(struct buffer){ .len = o.len }); }\n";
    let files = [("b.h", header), ("a.c", first), ("c.c", second)];
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let renamed = |old, new| rename(&Project::open(&folder).unwrap(), old, new);

    renamed("buffer.len", "used").unwrap().save().unwrap();
    renamed("size", "length").unwrap().save().unwrap();
    let expected = [header.replace("len", "used"), first.into(), second.replace(".len =", ".used =")];
    let texts = files.map(|(name, _)| std::fs::read_to_string(folder.path().join(name)).unwrap());
    assert_eq!(texts, expected.map(|text| text.replace("size", "length")));

    assert!(renamed("length", "f").unwrap_err().to_string().contains("already has"));
    std::fs::write(
        folder.path().join("d.c"),
        "#include \"b.h\"\nstruct s { int len; } *p;\nint g(void) { return GET(p, le); }\n",
    )
    .unwrap();
    assert!(renamed("s.len", "n2").unwrap_err().to_string().contains("`##`"));
}
