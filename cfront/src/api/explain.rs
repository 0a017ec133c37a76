//! What a diagnostic or a warning flag means, with examples.

use crate::Diagnostic;
use crate::base::diagnostic::Kind;
use crate::base::words::is_listed;
use crate::catalogue::{self, Topic, implied_flags};

const WIDTH: usize = 80;

/// What `cfront explain` prints for the code of a diagnostic, or for a flag such as `-Wshadow`.
///
/// ```
/// assert!(cfront::explain("undeclared").unwrap().contains("Wrong:"));
/// assert_eq!(cfront::explain("no-such-code"), None);
/// ```
pub fn explain(subject: &str) -> Option<String> {
    let flag = ["-Werror=", "-Wno-error=", "-Wno-", "-W", "-"]
        .iter()
        .find_map(|prefix| subject.strip_prefix(prefix));
    let sections = match flag {
        Some(flag) => of_flag(flag),
        None => Some(of_kinds(|kind| kind.code == subject, ""))
            .filter(|it| !it.is_empty())
            .unwrap_or_else(|| of_flag(subject)),
    };
    if sections.is_empty() { None } else { Some(sections.join("\n")) }
}

/// What the kind of a diagnostic means, and a wrong and a right example in Markdown if there are any.
pub fn meaning_and_examples(diagnostic: &Diagnostic) -> (String, Option<String>) {
    match catalogue::topics().find(|topic| topic.kinds.contains(&diagnostic.kind)) {
        Some(topic) => (topic.explanation.meaning.into(), Some(topic.examples())),
        None => (catalogue::summary(diagnostic.kind), None),
    }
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
