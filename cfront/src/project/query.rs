//! `--query-driver`: asks a compiler for its macros and folders. This is the only place that starts a
//! program, and it starts only one that matches a pattern on cfront's own command line.

use std::path::{Component, Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Arc;

use globset::GlobBuilder;
use rustc_hash::FxHashMap;

use super::error::reason;
use super::paths;
use crate::toolchain::options::Request;
use crate::toolchain::options::driver::{self, Answer};

type Outcome = Result<Arc<Answer>, String>;

/// The compilers that may be run, and what they have said so far.
pub(super) struct Queries {
    patterns: Vec<String>,
    answers: FxHashMap<(PathBuf, Vec<String>), Outcome>,
}

impl Queries {
    pub fn new(patterns: Vec<String>) -> Queries {
        Queries { patterns, answers: FxHashMap::default() }
    }

    /// What the compiler of a request says of itself, if it may be asked.
    pub fn answer(&mut self, request: &Request) -> Option<Outcome> {
        if self.patterns.is_empty() {
            return None;
        }
        let (name, folder) = request.program.as_ref()?;
        // These two do not take gcc's flags.
        if matches!(driver::plain_name(name).as_str(), "cl" | "clang-cl") {
            return None;
        }
        let program = without_dots(&std::path::absolute(driver::locate(name, folder)?).ok()?);
        let is_bare = Path::new(name).components().count() == 1;
        let allows = |pattern: &String| match pattern.replace(std::path::MAIN_SEPARATOR, "/") {
            pattern if pattern.contains('/') => matches(&pattern, &paths::with_slashes(&program)),
            pattern => is_bare && matches(&pattern, name),
        };
        if !self.patterns.iter().any(allows) {
            return None;
        }
        let entry = self.answers.entry((program, request.query_flags.clone()));
        Some(entry.or_insert_with_key(|(program, flags)| ask(program, flags).map(Arc::new)).clone())
    }
}

/// The path without `..`, which would otherwise lead out of the folder that a pattern names.
fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        if part == Component::ParentDir {
            plain.pop();
        } else {
            plain.push(part);
        }
    }
    plain
}

/// In a pattern, `*` stands for any characters but `/`, and `**` for any at all.
fn matches(pattern: &str, text: &str) -> bool {
    let literal_parts = |part: &str| Vec::from_iter(part.split('*').map(globset::escape)).join("*");
    // In a glob, `**` is a whole part of a path. Here it may stand inside a name too.
    let glob = Vec::from_iter(pattern.split("**").map(literal_parts)).join("{*,*/**/*}");
    let glob = GlobBuilder::new(&glob).literal_separator(true).backslash_escape(false).build();
    glob.is_ok_and(|glob| glob.compile_matcher().is_match(text))
}

fn ask(program: &Path, flags: &[String]) -> Result<Answer, String> {
    let failed = |why: &str| format!("cannot query `{}`: {why}", program.display());
    let mut command = Command::new(program);
    command.args(flags).args(["-E", "-dM", "-v", "-x", "c", "-"]).stdin(Stdio::null()).env("LC_ALL", "C");
    // cfront adds the folders in these itself, and the others would make the compiler write a file.
    for variable in ["CPATH", "C_INCLUDE_PATH", "DEPENDENCIES_OUTPUT", "SUNPRO_DEPENDENCIES"] {
        command.env_remove(variable);
    }
    let output = command.output().map_err(|error| failed(&reason(&error)))?;
    let macros = String::from_utf8_lossy(&output.stdout);
    let log = String::from_utf8_lossy(&output.stderr);
    if !output.status.success() {
        return Err(failed(log.lines().find(|line| line.contains("error")).unwrap_or("it failed")));
    }
    let triple = log.lines().find_map(|line| line.strip_prefix("Target: "));
    let triple = triple.ok_or_else(|| failed("it does not name its target"))?.trim().to_string();
    // An old gcc lists `__has_include` as a macro.
    let is_wanted = |line: &&str| line.starts_with("#define ") && !line.starts_with("#define __has_include");
    let macros = macros.lines().filter(is_wanted).flat_map(|line| [line, "\n"]).collect();
    let mut answer = Answer { triple, macros, ..Answer::default() };
    let listed = log.lines().skip_while(|line| !line.starts_with("#include <...>")).skip(1);
    for line in listed.map_while(|line| line.strip_prefix(' ')) {
        match line.strip_suffix(" (framework directory)") {
            Some(folder) => answer.framework_folders.push(folder.into()),
            None => answer.folders.push(paths::without_detours(line.as_ref())),
        }
    }
    Ok(answer)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_two_stars_cross_folders() {
        assert!(matches("/usr/bin/*gcc*", "/usr/bin/avr-gcc-5"));
        assert!(matches("/opt/**/gcc", "/opt/a/b/gcc"));
        assert!(!matches("/opt/*/gcc", "/opt/a/b/gcc"));
        assert!(!matches("/usr/bin/gcc", "/usr/bin/gcc2"));
        assert!(matches("/opt/**gcc", "/opt/a/b/avr-gcc"));
        assert!(matches("**", "/opt/gcc"));
    }

    #[test]
    fn no_other_character_is_special() {
        assert!(matches("/opt/[x]{1,2}?/gcc", "/opt/[x]{1,2}?/gcc"));
        assert!(!matches("/opt/?/gcc", "/opt/a/gcc"));
    }
}
