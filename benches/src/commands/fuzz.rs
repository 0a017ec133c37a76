//! Feeds mutated C files to cfront and mutated grammars to yayacc. An input that makes either
//! panic is cut down and written out, and so is one that is slow.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::{Mutex, mpsc};
use std::time::{Duration, Instant};
use std::{fs, panic, thread};

use crate::mutation::{C_WORDS, GRAMMAR_WORDS, excerpt, minimised, mutate, vary};
use anyhow::{Context, ensure};
use cfront::Options;
use cfront::unstable::{compare_schedules, exercise};
use fastrand::Rng;
use yayacc::generator::{Algorithm, Generator, decode};

/// Fuzzes the lexer, the preprocessor, the parser, repair, the printers and the grammar reader.
#[derive(clap::Args)]
pub struct Arguments {
    /// The .c and .y files to start from, or folders of them
    #[arg(default_values = ["testsuite/cases", "engine/tests/grammars", "engine/examples"])]
    paths: Vec<PathBuf>,
    /// How long to run. With 0, each file is run once as it is
    #[arg(long, default_value_t = 20.0)]
    minutes: f64,
    /// The same seed and files give the same inputs
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// An input that takes more seconds than this is a finding
    #[arg(long, default_value_t = 60)]
    slow: u64,
    /// Where findings go
    #[arg(long, default_value = "target/findings")]
    output: PathBuf,
}

const FLAGS: &[&str] = &[
    "",
    "",
    "",
    "",
    "-Wall -Wextra -pedantic",
    "-ansi -pedantic-errors",
    "-std=c99 -m32",
    "-std=gnu89 -Werror",
    "-fmax-errors=2",
];

/// The place and message of the latest panic.
static PANIC: Mutex<(String, String)> = Mutex::new((String::new(), String::new()));

#[derive(Clone)]
struct Input {
    is_grammar: bool,
    flags: String,
    bytes: Vec<u8>,
}

impl Input {
    /// Reads a file, whose first line may be `/* flags: ... */`.
    fn read(path: &Path, is_grammar: bool) -> anyhow::Result<Input> {
        let mut bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
        let first = String::from_utf8_lossy(bytes.split(|&byte| byte == b'\n').next().unwrap_or_default());
        let flags =
            first.strip_prefix("/* flags:").and_then(|rest| rest.strip_suffix("*/")).map(String::from);
        if flags.is_some() {
            bytes.drain(..bytes.len().min(first.len() + 1));
        }
        Ok(Input { is_grammar, flags: flags.unwrap_or_default().trim().into(), bytes })
    }

    fn write(&self, folder: &Path, name: &str) -> anyhow::Result<PathBuf> {
        let path = folder.join(name).with_extension(if self.is_grammar { "y" } else { "c" });
        let heading =
            if self.flags.is_empty() { String::new() } else { format!("/* flags: {} */\n", self.flags) };
        fs::write(&path, [heading.as_bytes(), &self.bytes].concat())
            .with_context(|| format!("cannot write {}", path.display()))?;
        Ok(path)
    }

    /// Where it panics and with what message, if it does.
    fn failure(&self, bytes: &[u8]) -> Option<(String, String)> {
        let flags = ["--target=x86_64-linux-gnu", "--sysroot=nowhere"].into_iter();
        let options = Options::from_flags(flags.chain(self.flags.split_whitespace())).unwrap_or_default();
        let run = || {
            if self.is_grammar {
                generate(bytes);
            } else {
                exercise(bytes, &options);
                compare_schedules(&String::from_utf8_lossy(bytes), &options);
            }
        };
        panic::catch_unwind(panic::AssertUnwindSafe(run)).err().and_then(|_| Some(PANIC.lock().ok()?.clone()))
    }
}

fn generate(bytes: &[u8]) {
    let algorithm = Algorithm::ALL.get(bytes.len() % 8).copied();
    if let Ok(generator) = Generator::new(&decode(bytes), algorithm) {
        drop((generator.to_rust(), generator.to_tables(), generator.to_text(), generator.to_dot()));
    }
}

fn collect(path: &Path, inputs: &mut Vec<Input>) -> anyhow::Result<()> {
    if path.is_dir() {
        let mut entries: Vec<_> =
            fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<anyhow::Result<_>>()?;
        entries.sort();
        entries
            .iter()
            .filter(|entry| !entry.ends_with("target"))
            .try_for_each(|entry| collect(entry, inputs))?;
    } else if let Some(extension @ ("c" | "y")) = path.extension().and_then(|extension| extension.to_str()) {
        inputs.push(Input::read(path, extension == "y")?);
    }
    Ok(())
}

fn mutant(seeds: &[Input], random: &mut Rng) -> Input {
    let mut input = seeds[random.usize(..seeds.len())].clone();
    let kin: Vec<_> = seeds.iter().filter(|seed| seed.is_grammar == input.is_grammar).collect();
    if !input.is_grammar {
        input.bytes = excerpt(&input.bytes, random);
        input.flags = FLAGS[random.usize(..FLAGS.len())].into();
    }
    if !input.is_grammar && random.bool() {
        (0..random.u8(1..24)).for_each(|_| vary(&mut input.bytes, random));
        return input;
    }
    for _ in 0..1 << random.u8(..4) {
        let donor = &kin[random.usize(..kin.len())].bytes;
        mutate(&mut input.bytes, donor, if input.is_grammar { GRAMMAR_WORDS } else { C_WORDS }, random);
    }
    input
}

/// Tells `alive` of each run that it starts, and returns the number of findings.
fn fuzz(arguments: &Arguments, seeds: &[Input], alive: &mpsc::Sender<()>) -> anyhow::Result<usize> {
    let start = Instant::now();
    let mut random = Rng::with_seed(arguments.seed);
    let mutants = std::iter::repeat_with(|| mutant(seeds, &mut random))
        .take_while(|_| start.elapsed().as_secs_f64() < arguments.minutes * 60.0);
    let mut runs = [0u64; 2];
    let mut places = HashSet::new();
    let mut longest = Duration::ZERO;
    let mut minutes = 0;
    for mut input in seeds.iter().cloned().chain(mutants) {
        runs[usize::from(input.is_grammar)] += 1;
        // A hang or an abort leaves this file behind.
        let running = input.write(&arguments.output, "running")?;
        let fails = |bytes: &[u8]| alive.send(()).ok().and_then(|()| input.failure(bytes));
        let before = Instant::now();
        let failure = fails(&input.bytes);
        let after = Instant::now();
        if after - before > longest {
            longest = after - before;
            input.write(&arguments.output, "slowest")?;
        }
        if let Some((place, message)) = failure
            && places.insert(place.clone())
        {
            input.bytes =
                minimised(&input.bytes, |bytes| fails(bytes).is_some_and(|(other, _)| other == place));
            let path =
                input.write(&arguments.output, &format!("panic-{}-{}", arguments.seed, places.len()))?;
            println!("{}: {place}: {message}", path.display());
        }
        fs::remove_file(running)?;
        if start.elapsed().as_secs() / 60 > minutes {
            minutes += 1;
            eprintln!("minute {minutes}: {} inputs; findings: {}", runs[0] + runs[1], places.len());
        }
    }
    let seconds = start.elapsed().as_secs();
    println!("{} C inputs and {} grammars in {seconds} s; findings: {}", runs[0], runs[1], places.len());
    println!("the slowest took {longest:.1?}");
    Ok(places.len())
}

pub fn run(arguments: Arguments) -> anyhow::Result<ExitCode> {
    let mut seeds = Vec::new();
    arguments.paths.iter().try_for_each(|path| collect(path, &mut seeds))?;
    ensure!(!seeds.is_empty(), "there is no .c or .y file to start from");
    if !cfg!(debug_assertions) {
        eprintln!("overflows go unnoticed in this build; use `cargo run --profile fuzz`");
    }
    fs::create_dir_all(&arguments.output)?;
    panic::set_hook(Box::new(|info| {
        let place = info.location().map(ToString::to_string).unwrap_or_default();
        let message = info.payload_as_str().unwrap_or_default().escape_debug().take(200).collect();
        if let Ok(mut latest) = PANIC.lock() {
            *latest = (place, message);
        }
    }));

    let slow = Duration::from_secs(arguments.slow);
    let output = arguments.output.clone();
    let (alive, signs) = mpsc::channel();
    let worker =
        thread::Builder::new().stack_size(2 << 20).spawn(move || fuzz(&arguments, &seeds, &alive))?;
    if std::iter::repeat_with(|| signs.recv_timeout(slow)).find_map(Result::err)
        == Some(mpsc::RecvTimeoutError::Timeout)
    {
        println!("{}: the input named `running` has taken over {slow:?}", output.display());
        return Ok(ExitCode::FAILURE);
    }
    let findings = worker.join().ok().context("the fuzzer itself has panicked")??;
    Ok(if findings == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// A short run, which also reaches sharing and resuming. It takes the same inputs each time.
#[test]
fn some_seeded_mutants_break_nothing() {
    let mut seeds = Vec::new();
    for folder in ["testsuite/cases/ok", "engine/tests/grammars"] {
        collect(&Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(folder), &mut seeds).unwrap();
    }
    // The time goes into the long files, and the faults are in the short ones too.
    seeds.retain(|seed| seed.bytes.len() < 1_500);
    assert!(seeds.iter().filter(|seed| !seed.is_grammar).count() >= 10);
    let mut random = Rng::with_seed(1);
    for _ in 0..100 {
        let input = mutant(&seeds, &mut random);
        let text = String::from_utf8_lossy(&input.bytes);
        assert!(input.failure(&input.bytes).is_none(), "with the flags `{}`:\n{text}", input.flags);
    }
}
