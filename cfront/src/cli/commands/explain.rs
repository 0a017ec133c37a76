//! `cfront explain`: says what a diagnostic or a warning flag means, with examples.

use std::ffi::OsString;

use crate::base::diagnostic::Kind;
use crate::base::words::is_listed;
use crate::catalogue::{self, Topic, implied_flags};
use crate::cli::Status;
use crate::cli::report::Console;
use crate::project::Trouble;

const WIDTH: usize = 80;

/// A subject that starts with `-W` comes among gcc's flags, and the environment may add others to those.
pub(super) fn run(code: Option<&str>, flags: &[OsString], console: &mut Console) -> Result<Status, Trouble> {
    let flags = flags.iter().map(|flag| flag.to_string_lossy());
    let flags = Vec::from_iter(flags.filter(|flag| flag.starts_with("-W") || flag == "-pedantic"));
    let subject = match (code, &flags[..]) {
        (Some(code), []) => code.into(),
        (None, [flag]) => flag.clone(),
        _ => {
            return Err(Trouble::Usage(
                "`explain` takes one code or one flag, such as `undeclared` or `-Wshadow`".into(),
            ));
        }
    };
    let flag = ["-Werror=", "-Wno-error=", "-Wno-", "-W", "-"]
        .iter()
        .find_map(|prefix| subject.strip_prefix(prefix));
    let sections = match flag {
        Some(flag) => of_flag(flag),
        None => Some(of_kinds(|kind| kind.code == subject, ""))
            .filter(|it| !it.is_empty())
            .unwrap_or_else(|| of_flag(&subject)),
    };
    if sections.is_empty() {
        return Err(Trouble::Usage(format!(
            "cfront has no diagnostic or warning flag `{}`",
            subject.escape_debug()
        )));
    }
    console.out(sections.join("\n").as_bytes());
    Ok(Status::Clean)
}

fn of_flag(flag: &str) -> Vec<String> {
    let name = flag.split('=').next().unwrap_or(flag);
    let mut sections = of_kinds(|kind| kind.gcc_flag() == Some(name), &format!("-W{name}"));
    let members = Vec::from_iter(implied_flags(flag).map(|member| format!("-W{member}")));
    if !members.is_empty() {
        sections.push(wrapped(&format!("-W{flag} turns on {}.", members.join(", "))));
    }
    sections
}

/// The topics of some kinds, or whose examples need `flag`. Then a line for each kind that has none.
fn of_kinds(is_wanted: impl Fn(&Kind) -> bool, flag: &str) -> Vec<String> {
    let is_related =
        |topic: &Topic| topic.kinds.iter().any(|kind| is_wanted(kind)) || is_listed(&topic.flags, flag);
    let mut topics = Vec::from_iter(catalogue::topics().filter(is_related));
    topics.sort_by_key(|topic| !is_wanted(topic.kinds[0]));
    let explained = topics.iter().map(|topic| {
        let titles = String::from_iter(
            topic.kinds.iter().map(|kind| format!("{}: {}\n", title(kind), catalogue::message(kind))),
        );
        format!("{titles}\n{}\n{}", wrapped(topic.explanation.meaning), topic.examples())
    });
    let rest = catalogue::all()
        .filter(|kind| is_wanted(kind) && !topics.iter().any(|topic| topic.kinds.contains(kind)));
    explained
        .chain(rest.map(|kind| format!("{}\n{}", title(kind), wrapped(&catalogue::summary(kind)))))
        .collect()
}

fn title(kind: &Kind) -> String {
    kind.gcc_flag().map_or(kind.code.to_owned(), |flag| format!("{} (-W{flag})", kind.code))
}

fn wrapped(text: &str) -> String {
    let mut lines = vec![String::new()];
    for word in text.split(' ') {
        match lines.last_mut().filter(|line| line.len() + word.len() < WIDTH) {
            Some(line) if line.is_empty() => *line += word,
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word.into()),
        }
    }
    lines.join("\n") + "\n"
}
