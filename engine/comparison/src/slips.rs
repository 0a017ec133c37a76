//! Puts one seeded slip into a valid program.

use fastrand::Rng;
use yayacc::Terminal;

use crate::language::Language;

#[derive(Clone, Copy, Debug)]
pub enum Slip {
    Missing,
    /// Two neighbours.
    TwoMissing,
    Extra,
    Replaced,
    Misspelled,
}

impl Slip {
    pub const ALL: [Self; 5] =
        [Self::Missing, Self::TwoMissing, Self::Extra, Self::Replaced, Self::Misspelled];

    /// `None` if the slip does not fit the place that was drawn. A token that is put in is drawn from the
    /// program or from the grammar's fixed tokens, with even odds.
    fn apply(self, language: &Language, words: &[(Terminal, &str)], rng: &mut Rng) -> Option<String> {
        let at = rng.usize(..words.len());
        let fixed: Vec<&str> =
            language.tables.terminals().filter_map(|it| language.tables.literal(it)).collect();
        let stray = if rng.bool() { rng.choice(words)?.1 } else { rng.choice(fixed)? };
        let (removed, inserted) = match self {
            Self::Missing => (1, String::new()),
            Self::TwoMissing => (2, String::new()),
            Self::Extra => (0, stray.to_owned()),
            Self::Replaced => (1, stray.to_owned()),
            Self::Misspelled => (1, misspell(language.tables.literal(words[at].0)?, rng)?),
        };
        let join =
            |words: &[(Terminal, &str)]| words.iter().map(|&(_, word)| word).collect::<Vec<_>>().join(" ");
        Some(format!("{} {inserted} {}", join(&words[..at]), join(words.get(at + removed..)?)))
    }

    /// `count` texts that are not valid, each with the index of the program that it was made from.
    pub fn cases(
        self,
        language: &Language,
        programs: &[String],
        count: usize,
        seed: u64,
    ) -> Vec<(usize, String)> {
        let words: Vec<_> = programs.iter().map(|text| language.words(text)).collect();
        let rng = &mut Rng::with_seed(seed * Self::ALL.len() as u64 + self as u64);
        let draw = |_| {
            let program = rng.usize(..programs.len());
            let text = self.apply(language, &words[program], rng)?;
            (!language.is_valid(&text)).then_some((program, text))
        };
        (0..1000 * count).filter_map(draw).take(count).collect()
    }
}

/// Drops, doubles or changes a letter, or swaps two.
fn misspell(keyword: &str, rng: &mut Rng) -> Option<String> {
    let mut letters: Vec<char> = keyword.chars().collect();
    if letters.len() < 2 || !letters.iter().all(char::is_ascii_alphabetic) {
        return None;
    }
    let at = rng.usize(..letters.len());
    match rng.u8(..4) {
        0 => _ = letters.remove(at),
        1 => letters.insert(at, letters[at]),
        2 => letters[at] = rng.lowercase(),
        _ => letters.swap(at.max(1) - 1, at.max(1)),
    }
    Some(String::from_iter(letters))
}
