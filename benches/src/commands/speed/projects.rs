//! Time and memory for many files at once.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::median;
use anyhow::Result;
use rayon::prelude::*;

use super::process::{Job, in_turns};
use super::{Bench, PEERS};

/// No further round of a project starts after this time, once it has had three.
const PATIENCE: Duration = Duration::from_secs(60);

#[derive(serde::Deserialize)]
struct Entry {
    directory: PathBuf,
    arguments: Vec<String>,
}

impl Bench {
    pub fn project(&self, database: &Path) -> Result<()> {
        let entries: Vec<Entry> = serde_json::from_slice(&std::fs::read(database)?)?;
        let job = |entry: &Entry| {
            let words =
                PEERS[0].iter().map(|word| word.to_string()).chain(entry.arguments.iter().skip(1).cloned());
            Job { words: words.collect(), folder: entry.directory.clone(), status: 0 }
        };
        let check =
            |flags: &[&str]| Job::new(&[&[&self.cfront, "check"], flags, &["-p"]].concat(), database).run();
        let mut ours = Vec::new();
        let mut theirs = Vec::new();
        let began = Instant::now();
        while ours.len() < self.rounds && (ours.len() < 3 || began.elapsed() < PATIENCE) {
            ours.push(check(&[])?);
            let start = Instant::now();
            entries.iter().par_bridge().try_for_each(|entry| job(entry).run().map(drop))?;
            theirs.push(start.elapsed().as_secs_f64() * 1e3);
        }
        let wall = median(ours.iter().map(|it| it.wall));
        let memory = median(ours.iter().map(|it| it.memory));
        let theirs = median(theirs);
        let cores = rayon::current_num_threads();
        let files = entries.len();
        let rounds = ours.len();
        println!(
            "\n{files} files on {cores} cores, {rounds} rounds: cfront {wall:.0} ms, gcc {theirs:.0} ms ({:.3})",
            wall / theirs
        );

        // The tenths differ, and one of them has the largest file.
        let tenths = (1..=10.min(files)).map(|number| Ok(check(&[&format!("--shard={number}/10")])?.memory));
        let tenths = tenths.collect::<Result<Vec<f64>>>()?;
        let middle = median(tenths.iter().copied());
        let most = tenths.iter().copied().fold(0.0, f64::max);
        println!(
            "  peak {memory:.0} MB: {:.2} times that of the median tenth, and {:.2} of the largest",
            memory / middle,
            memory / most
        );
        Ok(())
    }

    /// Files that share some system headers, and have no other name in common.
    pub fn many_files(&self) -> Result<()> {
        let mut jobs = Vec::new();
        for count in [100, 1_000] {
            let folder = self.scratch.path().join(format!("{count} files"));
            std::fs::create_dir(&folder)?;
            for file in 0..count {
                let mut text = String::from("#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n");
                for item in 0..200 {
                    writeln!(text, "int f{file}_{item}(char *s) {{ return puts(s) + {item}; }}")?;
                }
                std::fs::write(folder.join(format!("{file}.c")), text)?;
            }
            jobs.push(self.check(&folder));
        }
        let usages = in_turns(&jobs, self.rounds)?;
        let time = usages[1].wall / usages[0].wall;
        let memory = usages[1].memory / usages[0].memory;
        println!("\nTen times the files, from 100: time {time:.1}, memory {memory:.2}");
        Ok(())
    }
}
