//! Times whole processes, in turns, so that a change in the machine's load hits all of them alike.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::median;
use anyhow::{Context, ensure};
use wait4::Wait4;

/// A command, and the exit status that it must have.
#[derive(Clone, Debug)]
pub struct Job {
    pub words: Vec<String>,
    pub folder: PathBuf,
    pub status: i32,
}

/// Milliseconds and megabytes.
#[derive(Clone, Copy, Debug)]
pub struct Usage {
    pub wall: f64,
    pub cpu: f64,
    pub memory: f64,
}

impl Job {
    pub fn new(command: &[&str], path: &Path) -> Job {
        let words = command.iter().map(|word| word.to_string()).chain([path.to_string_lossy().into_owned()]);
        Job { words: words.collect(), folder: ".".into(), status: 0 }
    }

    pub fn failing(self) -> Job {
        Job { status: 1, ..self }
    }

    pub fn run(&self) -> anyhow::Result<Usage> {
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]).current_dir(&self.folder).stdout(Stdio::null()).stderr(Stdio::null());
        let start = Instant::now();
        let ended = command
            .spawn()
            .and_then(|child| child.wait4())
            .with_context(|| format!("cannot run {}", self.words[0]))?;
        let wall = start.elapsed().as_secs_f64() * 1e3;
        let usage = ended.rusage;
        ensure!(
            ended.status.code() == Some(self.status),
            "`{}` ended with {}",
            self.words.join(" "),
            ended.status
        );
        Ok(Usage {
            wall,
            cpu: (usage.utime + usage.stime).as_secs_f64() * 1e3,
            memory: usage.maxrss as f64 / 1e6,
        })
    }
}

/// The median usage of each job.
pub fn in_turns(jobs: &[Job], rounds: usize) -> anyhow::Result<Vec<Usage>> {
    let mut runs = vec![Vec::new(); jobs.len()];
    for _ in 0..rounds {
        for (job, runs) in jobs.iter().zip(&mut runs) {
            runs.push(job.run()?);
        }
    }
    let middle = |runs: &Vec<Usage>| {
        let of = |part: fn(&Usage) -> f64| median(runs.iter().map(part));
        Usage { wall: of(|run| run.wall), cpu: of(|run| run.cpu), memory: of(|run| run.memory) }
    };
    Ok(runs.iter().map(middle).collect())
}
