//! Runs cfront and each installed peer in turn, as whole processes, and prints ratios.

mod process;
mod projects;
mod shapes;

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::median;
use crate::{Pair, slips};
use anyhow::{Context, Result, ensure};
use cfront::{Options, Unit, timing};
use process::{Job, in_turns};
use shapes::Shape;

/// tcc leaves its object file in the folder where it runs. It must not be given a device to write to:
/// it unlinks its output first, and as root that removes the device.
const PEERS: [&[&str]; 3] = [&["gcc", "-fsyntax-only"], &["clang-19", "-fsyntax-only"], &["tcc", "-c"]];
const WARNINGS: [&str; 2] = ["-Wall", "-Wextra"];
const HELLO: &str = "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n\nint main(void) { puts(\"hello\"); return 0; }\n";

/// Measure cfront beside gcc, clang and tcc.
#[derive(clap::Args)]
pub struct Arguments {
    /// A large valid file that needs no flags, such as sqlite3.c
    #[arg(long)]
    large: Option<PathBuf>,
    /// A compile_commands.json in its `arguments` form; it may be given several times
    #[arg(long)]
    project: Vec<PathBuf>,
    /// A file of small broken and fixed programs, as `fit` takes them
    #[arg(long)]
    pairs: Option<PathBuf>,
    /// The program to measure; by default it is built in release mode
    #[arg(long)]
    cfront: Option<PathBuf>,
    /// How many runs each median is of
    #[arg(long, default_value_t = 11)]
    rounds: usize,
}

struct Bench {
    cfront: String,
    peers: Vec<&'static [&'static str]>,
    rounds: usize,
    scratch: tempfile::TempDir,
}

/// Builds cfront as `cargo install` would, beside this program.
fn build() -> Result<PathBuf> {
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/../cfront/Cargo.toml");
    ensure!(
        Command::new(env!("CARGO"))
            .args(["build", "--release", "--manifest-path", manifest])
            .status()?
            .success(),
        "the build failed"
    );
    Ok(std::env::current_exe()?.ancestors().nth(2).context("no target folder")?.join("release/cfront"))
}

impl Bench {
    fn check(&self, path: &Path) -> Job {
        Job::new(&[&self.cfront, "check"], path)
    }

    fn file(&self, name: &str, text: &str) -> Result<PathBuf> {
        let path = self.scratch.path().join(name);
        std::fs::write(&path, text)?;
        Ok(path)
    }

    fn beside_peers(&self, title: &str, path: &Path, rounds: usize, with_memory: bool) -> Result<()> {
        let path = &std::path::absolute(path)?;
        let in_scratch = |peer: &&[&str]| Job { folder: self.scratch.path().into(), ..Job::new(peer, path) };
        let jobs: Vec<Job> =
            [self.check(path)].into_iter().chain(self.peers.iter().map(in_scratch)).collect();
        let usages = in_turns(&jobs, rounds)?;
        println!("\n{title}: each tool, and cfront's ratio to it");
        for (name, usage) in ["cfront"].into_iter().chain(self.peers.iter().map(|peer| peer[0])).zip(&usages)
        {
            let wall = usages[0].wall / usage.wall;
            let cpu = usages[0].cpu / usage.cpu;
            let memory = usages[0].memory / usage.memory;
            print!("  {name:9} wall {:6.1} ms ({wall:.2})   CPU {:6.1} ms ({cpu:.2})", usage.wall, usage.cpu);
            println!(
                "{}",
                if with_memory {
                    format!("   peak {:5.1} MB ({memory:.2})", usage.memory)
                } else {
                    String::new()
                }
            );
        }
        Ok(())
    }

    /// It needs `taskset` and tcc.
    fn on_one_core(&self, large: &Path) -> Result<()> {
        if !self.peers.contains(&PEERS[2]) || Command::new("taskset").arg("-V").output().is_err() {
            return Ok(());
        }
        let large = std::path::absolute(large)?;
        let held = |words: &[&str]| Job {
            folder: self.scratch.path().into(),
            ..Job::new(&[&["taskset", "-c", "0"], words].concat(), &large)
        };
        let usages = in_turns(&[held(&[&self.cfront, "check"]), held(PEERS[2])], self.rounds)?;
        let ours = usages[0].wall;
        let theirs = usages[1].wall;
        println!("  on one core: cfront {ours:.1} ms, tcc {theirs:.1} ms ({:.2})", ours / theirs);
        Ok(())
    }

    fn scaling(&self, shapes: &[Shape], flags: &[&str]) -> Result<()> {
        println!("\nTen times the input, with the flags {flags:?}");
        let words = [&[&self.cfront, "check", "-fmax-errors=0"], flags].concat();
        let paths = ["small.c", "large.c"].map(|name| self.scratch.path().join(name));
        for shape in shapes {
            shape.write(shape.count, &paths[0])?;
            shape.write(10 * shape.count, &paths[1])?;
            let job = |path: &PathBuf| Job { status: shape.has_errors.into(), ..Job::new(&words, path) };
            let usages = in_turns(&paths.each_ref().map(job), self.rounds)?;
            let time = usages[1].wall / usages[0].wall;
            let memory = usages[1].memory / usages[0].memory;
            println!(
                "  {:21} time {time:4.1}   memory {memory:4.1}   (from {} items, {:.1} ms)",
                shape.name, shape.count, usages[0].wall
            );
        }
        Ok(())
    }

    fn warnings(&self, large: &Path) -> Result<()> {
        let warned = Job::new(&[&[&self.cfront, "check"], &WARNINGS[..]].concat(), large);
        let usages = in_turns(&[self.check(large), warned], self.rounds)?;
        let wall = usages[1].wall / usages[0].wall;
        let cpu = usages[1].cpu / usages[0].cpu;
        println!(
            "\nWith -Wall -Wextra, the large file takes {wall:.2} times the time, and {cpu:.2} times the CPU time"
        );
        Ok(())
    }

    fn stages(&self, large: &Path) -> Result<()> {
        let runs = (0..3 * self.rounds)
            .map(|_| Ok([timing::stages(large, true)?, timing::stages(large, false)?]))
            .collect::<Result<Vec<_>>>()?;
        let time = |setting: usize, stage: usize| {
            median(runs.iter().map(|run| run[setting][stage].as_secs_f64() * 1e3))
        };
        println!("\nBy stage, within one process");
        for (stage, name) in ["read", "preprocess", "parse", "check"].into_iter().enumerate() {
            println!("  {name:11}{:5.1} ms", time(0, stage));
        }
        let extra = time(0, 2) - time(1, 2);
        let whole = (0..4).map(|stage| time(1, stage)).sum::<f64>();
        println!(
            "  snapshots add {:.1} % to parsing, and {:.1} % to the whole",
            100.0 * extra / time(1, 2),
            100.0 * extra / whole
        );
        Ok(())
    }

    fn snapshots(&self) -> Result<()> {
        let path = self.scratch.path().join("typedefs.c");
        let mut times = Vec::new();
        for count in [10, 100_000] {
            shapes::TYPEDEFS.write(count, &path)?;
            let text = std::fs::read_to_string(&path)?;
            times.push(median((0..self.rounds).map(|_| timing::snapshots(&text).as_secs_f64() * 1e3)));
        }
        println!(
            "\nA snapshot takes {:.1} ns with 10 typedefs in scope, and {:.1} ns with 100,000",
            times[0], times[1]
        );
        Ok(())
    }

    /// Each slip is one that cfront rejects on its own, so none lies in a false conditional.
    fn slips(&self, large: &Path) -> Result<()> {
        let text = std::fs::read_to_string(large)?;
        let mut rng = fastrand::Rng::with_seed(1);
        let tokens = slips::tokens(&text);
        let mut attempt = |_| {
            let place = rng.choice(&tokens)?.clone();
            let typed = slips::common(&text[place.clone()], &mut rng)?;
            let alone = [&text[..place.start], &typed, &text[place.end..]].concat();
            Unit::from_source(large, alone, &Options::default()).has_errors().then_some((place, typed))
        };
        let mut found: Vec<_> = (0..10_000).filter_map(&mut attempt).take(100).collect();
        ensure!(found.len() == 100, "found no place for 100 slips");
        found.sort_by_key(|(place, _)| std::cmp::Reverse(place.start));
        let mut broken = text.clone();
        found.into_iter().for_each(|(place, typed)| broken.replace_range(place, &typed));
        let usages = in_turns(
            &[self.check(large), self.check(&self.file("slips.c", &broken)?).failing()],
            self.rounds,
        )?;
        println!(
            "\nWith 100 slips: {:.1} ms, against {:.1} ms clean ({:.2})",
            usages[1].wall,
            usages[0].wall,
            usages[1].wall / usages[0].wall
        );
        Ok(())
    }

    fn mistakes(&self, path: &Path) -> Result<()> {
        let mut timed = Vec::new();
        for pair in Pair::read_all(path)? {
            let usages = in_turns(
                &[
                    self.check(&self.file("broken.c", &pair.broken)?).failing(),
                    self.check(&self.file("fixed.c", &pair.fixed)?),
                ],
                3,
            )?;
            timed.push((usages[0].wall, usages[0].wall / usages[1].wall, pair));
        }
        println!(
            "\n{} programs take {:.2} times as long with their mistakes, at the median",
            timed.len(),
            median(timed.iter().map(|&(_, ratio, _)| ratio))
        );
        let (_, _, slowest) =
            timed.iter().max_by(|(a, ..), (b, ..)| a.total_cmp(b)).context("there are no pairs")?;
        if self.peers.contains(&PEERS[1]) {
            let path = self.file("broken.c", &slowest.broken)?;
            let usages =
                in_turns(&[self.check(&path).failing(), Job::new(PEERS[1], &path).failing()], self.rounds)?;
            println!(
                "  the slowest, {}, takes {:.1} ms, and {:.1} ms in clang ({:.2})",
                slowest.id,
                usages[0].wall,
                usages[1].wall,
                usages[0].wall / usages[1].wall
            );
        }
        Ok(())
    }
}

pub fn run(arguments: Arguments) -> Result<()> {
    let cfront = arguments.cfront.map_or_else(build, Ok)?.canonicalize()?.to_string_lossy().into_owned();
    let peers = PEERS.into_iter().filter(|peer| Command::new(peer[0]).arg("-v").output().is_ok()).collect();
    let bench = Bench { cfront, peers, rounds: arguments.rounds.max(1), scratch: tempfile::tempdir()? };

    // A child's peak memory starts from this process's own, so memory is measured while that is small.
    if let Some(large) = &arguments.large {
        bench.beside_peers("The large file", large, bench.rounds, true)?;
        bench.on_one_core(large)?;
    }
    bench.many_files()?;
    for database in &arguments.project {
        bench.project(database)?;
    }
    bench.beside_peers("Hello, world", &bench.file("hello.c", HELLO)?, 10 * bench.rounds, false)?;
    bench.scaling(&shapes::SHAPES, &[])?;
    bench.scaling(&shapes::FUNCTIONS, &WARNINGS)?;
    bench.snapshots()?;
    if let Some(pairs) = &arguments.pairs {
        bench.mistakes(pairs)?;
    }
    if let Some(large) = &arguments.large {
        bench.warnings(large)?;
        bench.stages(large)?;
        bench.slips(large)?;
    }
    Ok(())
}
