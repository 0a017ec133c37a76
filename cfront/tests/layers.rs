//! No module imports one that stands above it. docs/architecture.md describes the layers.

use std::collections::BTreeMap;
use std::path::Path;

/// From the bottom up. The modules of one layer may import each other.
const LAYERS: &[&str] = &[
    "base",
    "toolchain",
    "lex",
    "compilation",
    "preprocess",
    "ast",
    "parse",
    "sema",
    "flow",
    "lints",
    "link",
    "catalogue",
    "repair",
    "pipeline",
    "unit api print",
    "project",
    "exercise timing",
    "unstable",
    "lib",
];

fn layer(module: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.split(' ').any(|name| name == module))
}

/// The first names of the paths that start at `crate::`, such as `a` and `c` for `crate::{a::b, c}`.
fn imports(code: &str) -> Vec<&str> {
    let mut found = Vec::new();
    for path in code.split("crate::").skip(1) {
        let parts = path.strip_prefix('{').map_or(vec![path], |group| {
            group.split(';').next().unwrap_or_default().split(',').map(str::trim_start).collect()
        });
        found.extend(
            parts.iter().filter_map(|part| part.split(|c: char| !c.is_alphanumeric() && c != '_').next()),
        );
    }
    found.retain(|name| !name.is_empty());
    found
}

/// The module that `lib.rs` takes a public name from.
fn home<'a>(name: &'a str, root: &'a str) -> &'a str {
    let exports = root.split("pub use ").skip(1).filter_map(|export| export.split(';').next());
    let mut exports =
        exports.filter(|export| export.split(|c: char| !c.is_alphanumeric()).any(|word| word == name));
    exports.next().and_then(|export| export.split("::").next()).unwrap_or(name)
}

fn check(path: &Path, module: &str, root: &str) {
    if path.is_dir() {
        return path.read_dir().unwrap().for_each(|entry| check(&entry.unwrap().path(), module, root));
    }
    // Tests, and the fitting of weights, may drive a module through the layers above it.
    let name = path.file_name().unwrap().to_str().unwrap();
    if !name.ends_with(".rs") || name.starts_with("test") || name == "tuning.rs" {
        return;
    }
    let text = std::fs::read_to_string(path).unwrap();
    let code: Vec<_> = text
        .lines()
        .take_while(|line| *line != "#[test]")
        .filter(|line| !line.trim().starts_with("//"))
        .collect();
    let own = layer(module).unwrap_or_else(|| panic!("`{module}` has no layer"));
    for name in imports(&code.join("\n")) {
        let imported = layer(name).or_else(|| layer(home(name, root)));
        assert!(imported.is_some_and(|imported| imported <= own), "{} imports `{name}`", path.display());
    }
}

#[test]
fn no_module_imports_one_above_it() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let root = std::fs::read_to_string(source.join("lib.rs")).unwrap();
    for path in source.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        check(&path, path.file_stem().unwrap().to_str().unwrap(), &root);
    }
}

#[test]
fn the_modules_of_the_language_server_form_no_circle() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("program/lsp");
    let mut left = BTreeMap::new();
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let text = std::fs::read_to_string(&path).unwrap().replace("super::", "crate::");
        let imported = Vec::from_iter(imports(&text).into_iter().map(String::from));
        left.insert(path.file_stem().unwrap().to_str().unwrap().to_string(), imported);
    }
    // Take away the modules that import none of those that are left.
    while let Some((name, _)) =
        left.iter().find(|(_, imported)| !imported.iter().any(|it| left.contains_key(it)))
    {
        left.remove(&name.clone());
    }
    assert!(left.is_empty(), "{:?}", left.keys());
}

#[test]
fn imports_are_found_in_groups_and_in_expressions() {
    assert_eq!(
        imports("use crate::{Unit, print::json};\nlet a = crate::api::run();"),
        ["Unit", "print", "api"]
    );
    assert_eq!(home("Unit", "pub use api::{Node};\npub use unit::Unit;"), "unit");
}
