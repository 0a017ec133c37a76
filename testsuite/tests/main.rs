//! The end-to-end tests, which run the program as a user does: `cargo test --test testsuite [MODULE]`.

mod ast;
mod cases;
mod causes;
mod commands;
mod common;
mod compilers;
mod config;
mod corpus;
mod dialogue;
mod finding_flags;
mod first_run;
mod fix;
mod formats;
mod headers;
mod link;
mod lsp;
mod missing_headers;
mod mistakes;
mod old_warnings;
mod project;
mod properties;
mod repair_quality;
mod saved_files;
mod services;
mod targets;

#[test]
fn every_file_of_tests_is_a_module_here() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../testsuite/tests");
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let is_listed = include_str!("main.rs").contains(&format!("mod {name};"));
        assert!(is_listed || name == "main" || name.starts_with('.'), "`{name}` is never run");
    }
}
