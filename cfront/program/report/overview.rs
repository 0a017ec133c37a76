//! The `pretty` format for a run: it keeps a first run on unknown code short enough to read.
//!
//! A run in which a few files fail is shown whole. But without the build's flags, or among the files of other
//! platforms, hundreds fail for a few causes: a missing header, an `#error`, a type that nothing declares. Such
//! files are grouped by their cause, and each group gets one example. If they are at least half of the run, the
//! other diagnostics are likely to be noise too, and only some are shown. The last lines say what to do.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use cfront::unstable::{self, true_path, with_slashes};
use cfront::{Diagnostic, Project, Severity};
use rustc_hash::{FxHashMap, FxHashSet};

use super::missing::Missing;
use super::{Console, count};

/// So many files with one cause are still shown one by one. Of more, so many are named.
const FEW: usize = 3;
/// The lines for the other diagnostics of files that lack headers, for the examples of the groups, and for the rest.
const LINES_WITHOUT_HEADERS: usize = 30;
const LINES_FOR_EXAMPLES: usize = 40;
const LINES_FOR_REST: usize = 60;
const MOST_GROUPS: usize = 8;

/// The errors that say more about the flags or the platform than about the file.
const SIGNS_OF_CONTEXT: [&str; 8] = [
    "error-directive",
    "static-assertion",
    "undeclared",
    "unknown-type",
    "unknown-word",
    "implicit-function",
    "header-unreadable",
    "c++-file",
];

/// Why a file fails, as far as its first error tells.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Cause {
    /// It has no error, or one that seems to be its own.
    None,
    MissingHeader,
    /// The message of an error that other files may fail with too.
    Shared(String),
}

impl Cause {
    fn of(diagnostics: &[Diagnostic]) -> Cause {
        let mut errors = diagnostics.iter().filter(|it| it.severity() == Severity::Error);
        if errors.clone().any(Missing::takes) {
            return Cause::MissingHeader;
        }
        match errors.next() {
            Some(first) if SIGNS_OF_CONTEXT.contains(&first.code()) => Cause::Shared(first.message().into()),
            Some(first) if !first.place().is_in_main_file() => {
                Cause::Shared(format!("{}: {first}", first.place()))
            }
            _ => Cause::None,
        }
    }
}

/// A diagnostic as it is drawn.
struct Drawn {
    text: String,
    is_error: bool,
}

struct File {
    path: PathBuf,
    cause: Cause,
    drawn: Vec<Drawn>,
}

/// What the files with one cause have come to.
#[derive(Default)]
struct Group {
    /// Their indexes.
    files: Vec<usize>,
    lines: usize,
}

#[derive(Default)]
pub(super) struct Overview {
    files: Vec<File>,
    groups: FxHashMap<Cause, Group>,
    /// The file, the offset and the message of each warning in the body of a macro.
    in_macros: FxHashSet<(PathBuf, usize, String)>,
    /// How many diagnostics repeat one of those, how many others there are, and how many of these were shown.
    repeats: usize,
    total: usize,
    shown: usize,
}

impl Overview {
    /// Takes in a file with `all` its diagnostics, and those of them that are `new` in this run.
    pub fn add<'a>(
        &mut self,
        path: &Path,
        all: &[Diagnostic],
        new: impl Iterator<Item = &'a Diagnostic>,
        console: &Console,
    ) {
        let cause = Cause::of(all);
        let mut drawn = Vec::new();
        let mut group = self.groups.remove(&cause).unwrap_or_default();
        group.files.push(self.files.len());
        // Drawing takes time, so what cannot be shown any more is not drawn.
        let may_be_shown = match cause {
            Cause::None => true,
            Cause::MissingHeader => group.files.len() <= FEW || group.lines <= LINES_WITHOUT_HEADERS,
            Cause::Shared(_) => group.files.len() <= FEW,
        };
        for diagnostic in new {
            if self.is_repeat(diagnostic) {
                self.repeats += 1;
                continue;
            }
            self.total += 1;
            if may_be_shown {
                let text = console.drawn(diagnostic);
                group.lines += text.lines().count();
                drawn.push(Drawn { text, is_error: diagnostic.severity() == Severity::Error });
            }
        }
        self.groups.insert(cause.clone(), group);
        self.files.push(File { path: path.into(), cause, drawn });
    }

    /// Whether an earlier call of the same macro has had this warning. A system's macro is not at fault, so each of
    /// its calls counts.
    fn is_repeat(&mut self, diagnostic: &Diagnostic) -> bool {
        match diagnostic.macro_places().last() {
            Some(place) if !diagnostic.stops_compiler() && !place.is_in_system_header() => {
                let key =
                    (true_path(place.true_path()), place.text_offsets().start, diagnostic.message().into());
                !self.in_macros.insert(key)
            }
            _ => false,
        }
    }

    fn is_grouped(&self, file: &File) -> bool {
        file.cause != Cause::None && self.groups[&file.cause].files.len() > FEW
    }

    /// Whether files are grouped, so that the run ends with advice.
    pub fn is_cut(&self) -> bool {
        self.files.iter().any(|file| self.is_grouped(file))
    }

    pub fn show(&mut self, console: &mut Console) {
        let (grouped, rest): (Vec<&File>, Vec<&File>) =
            self.files.iter().partition(|file| self.is_grouped(file));
        let lines_for_rest = if grouped.len() >= rest.len() { LINES_FOR_REST } else { usize::MAX };
        let lacking = Vec::from_iter(grouped.into_iter().filter(|file| file.cause == Cause::MissingHeader));
        let mut shown = selection(&lacking, LINES_WITHOUT_HEADERS);
        shown.extend(selection(&rest, lines_for_rest));
        shown.iter().for_each(|drawn| console.err(&drawn.text));
        self.shown = shown.len() + self.show_groups(console);
        if self.repeats > 0 && !self.is_cut() {
            let calls = count(self.repeats, "more call");
            console.remark(format_args!(
                "cfront: a warning in a macro is shown once; `--format gcc` lists {calls}"
            ));
        }
    }

    /// Shows the largest groups, and returns the number of their examples.
    fn show_groups(&self, console: &mut Console) -> usize {
        let mut groups = Vec::new();
        for (cause, group) in &self.groups {
            if let Cause::Shared(message) = cause
                && group.files.len() > FEW
            {
                groups.push((message, &group.files));
            }
        }
        groups.sort_by_key(|&(message, files)| (Reverse(files.len()), message));
        let mut lines = 0;
        let mut examples = 0;
        for (message, files) in groups.iter().take(MOST_GROUPS) {
            let example = self.files[files[0]].drawn.iter().find(|drawn| drawn.is_error);
            lines += example.map_or(0, |drawn| drawn.text.lines().count());
            if let Some(example) = example
                && lines <= LINES_FOR_EXAMPLES
            {
                console.err(&example.text);
                examples += 1;
            }
            let names =
                Vec::from_iter(files[..FEW].iter().map(|&index| self.files[index].path.to_string_lossy()));
            console.say(format_args!("{} files fail with: {message}", files.len()));
            console.say(format_args!("  {} and {} more", names.join(", "), files.len() - FEW));
            console.err("\n");
        }
        if groups.len() > MOST_GROUPS {
            let files = groups[MOST_GROUPS..].iter().map(|(_, files)| files.len()).sum();
            let causes = count(groups.len() - MOST_GROUPS, "more cause");
            console.say(format_args!("cfront: {} fail for {causes}", count(files, "file")));
        }
        examples
    }

    /// Says what to do about the files that were grouped.
    pub fn advise(&self, project: &Project, console: &mut Console) {
        if !self.is_cut() {
            return;
        }
        console.remark("");
        console.remark("What to do next:");
        match unstable::found_flags(project).first() {
            Some(flag) if flag.starts_with("-p") => {
                console.remark(format_args!("  - Check only the files that the build compiles: `cfront check {flag}`."));
            }
            _ => console.remark(
                "  - Give cfront the build's flags, with `-I` and `-D` or a database for `-p`. `cfront init` says how.",
            ),
        }
        let folders = self.failing_folders();
        let patterns = folders
            .iter()
            .map(|folder| format!("--exclude {}", shell_word(&format!("{}/", with_slashes(folder)))));
        let example =
            if folders.is_empty() { "--exclude PATTERN".into() } else { Vec::from_iter(patterns).join(" ") };
        console.remark(format_args!(
            "  - Leave out the files of other platforms: `{example}`, or `exclude` in cfront.toml."
        ));
        if self.shown < self.total + self.repeats {
            let hidden = count(self.total + self.repeats - self.shown, "diagnostic");
            console.remark(format_args!(
                "  - See the {hidden} not shown here: name one file, or use `--format gcc`."
            ));
        }
    }

    /// The largest folders in which every file lacks its context. If few files have it, the flags are at fault.
    fn failing_folders(&self) -> Vec<&Path> {
        let sound = self.files.iter().filter(|file| file.cause == Cause::None);
        if sound.clone().count() * 10 < self.files.len() {
            return Vec::new();
        }
        let sound_folders: FxHashSet<&Path> = sound.flat_map(|file| file.path.ancestors()).collect();
        let mut sizes = BTreeMap::<&Path, usize>::new();
        for file in self.files.iter().filter(|file| file.path.is_relative() && !file.path.starts_with("..")) {
            let folders = file.path.ancestors().skip(1).take_while(|folder| !sound_folders.contains(folder));
            if let Some(highest) = folders.last().filter(|folder| !folder.as_os_str().is_empty()) {
                *sizes.entry(highest).or_default() += 1;
            }
        }
        let mut folders = Vec::from_iter(sizes.into_iter().filter(|&(_, size)| size > 1));
        folders.sort_by_key(|&(_, size)| Reverse(size));
        folders.into_iter().take(FEW).map(|(folder, _)| folder).collect()
    }
}

fn shell_word(word: &str) -> String {
    shlex::try_quote(word).map_or_else(|_| word.into(), Into::into)
}

/// All diagnostics of the files, if they fit in so many lines. If not, the first of each file that fit, errors first.
fn selection<'a>(files: &[&'a File], most_lines: usize) -> Vec<&'a Drawn> {
    let all = Vec::from_iter(files.iter().flat_map(|file| &file.drawn));
    if all.iter().map(|drawn| drawn.text.lines().count()).sum::<usize>() <= most_lines {
        return all;
    }
    let first = |file: &&'a File| file.drawn.iter().find(|drawn| drawn.is_error).or(file.drawn.first());
    let mut firsts = Vec::from_iter(files.iter().filter_map(first));
    firsts.sort_by_key(|drawn| !drawn.is_error);
    let mut lines = 0;
    let fits = |drawn: &&Drawn| {
        lines += drawn.text.lines().count();
        lines <= most_lines
    };
    firsts.into_iter().take_while(fits).collect()
}
