//! A floor for the quality of repairs. It puts seeded slips into correct programs, one at a time, and counts
//! how often `fix` gives the program back, and how often it writes something else.

use crate::common::Folder;

const PROGRAMS: [&str; 2] =
    [include_str!("../cases/ok/word_table.c"), include_str!("../cases/ok/word_count.c")];

/// A linear congruential generator, so that the slips never change.
struct Random(u64);

impl Random {
    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        items[(self.0 >> 33) as usize % items.len()]
    }
}

/// The offsets of the `marks` in a text, either in its `#define`s or outside all directives.
fn places(text: &str, marks: &str, in_macros: bool) -> Vec<usize> {
    let mut places = Vec::new();
    let mut start = 0;
    let mut is_continued = false;
    for line in text.split_inclusive('\n') {
        let is_macro = is_continued || line.starts_with("#define");
        let is_code = !is_macro && !line.starts_with(['#', '/']);
        if in_macros && is_macro || !in_macros && is_code {
            let is_quoted = |at: usize| line[..at].matches(['"', '\'']).count() % 2 == 1;
            let found = line.match_indices(|next| marks.contains(next)).map(|(at, _)| at);
            places.extend(found.filter(|&at| !is_quoted(at)).map(|at| start + at));
        }
        is_continued = line.trim_end().ends_with('\\');
        start += line.len();
    }
    places
}

/// The text with the mark at `at` lost, doubled or mistyped.
fn with_slip(text: &str, at: usize, random: &mut Random) -> String {
    let mark = &text[at..=at];
    let mistyped = match mark {
        ";" => ":",
        "," => ".",
        "(" => "[",
        ")" => "]",
        _ => "",
    };
    [&text[..at], random.pick(&["", "", &mark.repeat(2), mistyped]), &text[at + 1..]].concat()
}

fn without_blanks(text: &str) -> String {
    text.split_whitespace().collect()
}

/// In per cent of the slips that cfront rejects.
#[derive(Debug)]
struct Score {
    mended: usize,
    harmed: usize,
}

fn score(programs: &[&str], marks: &str, in_macros: bool, count: usize) -> Score {
    let mut random = Random(1);
    let mut tried = 0;
    let mut mended = 0;
    let mut harmed = 0;
    for _ in 0..count {
        let program = random.pick(programs);
        let at = random.pick(&places(program, marks, in_macros));
        let broken = with_slip(program, at, &mut random);
        let run = Folder::with(&[("a.c", &broken)]).run("fix --stdout a.c");
        let is_changed = run.stdout != broken;
        let is_mended = without_blanks(&run.stdout) == without_blanks(program);
        tried += usize::from(is_changed || run.status != 0);
        mended += usize::from(is_changed && is_mended);
        harmed += usize::from(is_changed && !is_mended);
    }
    assert!(tried > count / 2, "only {tried} of {count} slips are errors");
    Score { mended: 100 * mended / tried, harmed: 100 * harmed / tried }
}

#[test]
fn slips_in_punctuation() {
    let score = score(&PROGRAMS, ";,()[]", false, 80);
    assert!(score.mended >= 88 && score.harmed <= 2, "{score:?}");
}

#[test]
fn slips_in_braces() {
    let score = score(&PROGRAMS, "{}", false, 40);
    assert!(score.mended >= 90 && score.harmed <= 5, "{score:?}");
}

#[test]
fn slips_in_macros() {
    let score = score(&PROGRAMS[..1], ";,()[]{}\\", true, 40);
    assert!(score.mended >= 75 && score.harmed <= 3, "{score:?}");
}

#[test]
fn slips_in_braces_without_indentation() {
    let flat = PROGRAMS
        .map(|text| String::from_iter(text.split_inclusive('\n').map(|line| line.trim_start_matches(' '))));
    let score = score(&[&flat[0], &flat[1]], "{}", false, 40);
    assert!(score.mended >= 30 && score.harmed == 0, "{score:?}");
}
