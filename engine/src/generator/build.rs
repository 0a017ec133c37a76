//! The entry point for build scripts.

use std::path::{Path, PathBuf};
use std::{env, fs};

use super::{Diagnostic, Generator, Severity, decode};

/// For a build script: turns the grammar `path/to/name.y` into `$OUT_DIR/name.rs`.
///
/// Warnings and errors go to Cargo, and an error fails the build. Cargo runs the script again when the
/// grammar changes.
pub fn build(grammar: impl AsRef<Path>) {
    let path = grammar.as_ref();
    println!("cargo::rerun-if-changed={}", path.display());
    if let Err(message) = generate(path) {
        println!("cargo::error={}: {message}", path.display());
    }
}

fn generate(path: &Path) -> Result<(), String> {
    let text = decode(&fs::read(path).map_err(|error| format!("cannot read it: {error}"))?);
    let tell = |diagnostic: &Diagnostic| {
        let level = if diagnostic.severity == Severity::Error { "error" } else { "warning" };
        diagnostic
            .to_plain(&path.to_string_lossy(), &text)
            .lines()
            .for_each(|line| println!("cargo::{level}={line}"));
    };
    let code = Generator::new(&text, None).and_then(|generator| {
        generator.diagnostics().iter().filter(|it| it.severity == Severity::Warning).for_each(tell);
        generator.to_rust()
    });
    let code = code.map_err(|diagnostics| {
        diagnostics.iter().for_each(tell);
        "no parser was generated".to_owned()
    })?;
    let folder =
        PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set; call this from a build script")?);
    let output = folder.join(path.file_name().unwrap_or_default()).with_extension("rs");
    fs::write(&output, code).map_err(|error| format!("cannot write {}: {error}", output.display()))
}
