//! `cfront init`: writes a cfront.toml from what lies in a project's folder, and says how to get the build's flags.

use std::io::Write;
use std::path::{Path, PathBuf};

use cfront::Error;
use cfront::unstable::{self, CONFIG_NAME, file_error, usage_error, with_slashes};

use crate::Status;
use crate::report::Console;

const DATABASE: &str = "compile_commands.json";
/// The usual names of folders with other people's code, and of those with a project's own headers.
const VENDORED: [&str; 12] = [
    "third_party",
    "third-party",
    "thirdparty",
    "3rdparty",
    "3rd_party",
    "vendor",
    "vendored",
    "deps",
    "external",
    "externals",
    "extern",
    "subprojects",
];
const HEADER_FOLDERS: [&str; 3] = ["include", "inc", "src/include"];

struct BuildSystem {
    /// Any of these files shows that a project uses it.
    signs: &'static [&'static str],
    name: &'static str,
    /// What makes a database in a place where cfront looks for one.
    commands: &'static str,
}

/// One that generates the files of another comes before that.
const BUILD_SYSTEMS: [BuildSystem; 8] = [
    BuildSystem { signs: &["Kbuild"], name: "Kbuild", commands: "make compile_commands.json" },
    BuildSystem {
        signs: &["CMakeLists.txt"],
        name: "CMake",
        commands: "cmake -B build -DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
    },
    BuildSystem { signs: &["meson.build"], name: "Meson", commands: "meson setup build" },
    BuildSystem { signs: &["platformio.ini"], name: "PlatformIO", commands: "pio run -t compiledb" },
    BuildSystem {
        signs: &["configure"],
        name: "a configure script",
        commands: "./configure && bear -- make",
    },
    BuildSystem {
        signs: &["configure.ac"],
        name: "Autotools",
        commands: "autoreconf -i && ./configure && bear -- make",
    },
    BuildSystem {
        signs: &["build.ninja"],
        name: "Ninja",
        commands: "ninja -t compdb > compile_commands.json",
    },
    BuildSystem {
        signs: &["Makefile", "makefile", "GNUmakefile"],
        name: "make",
        commands: "bear -- make -B",
    },
];

pub(super) fn run(folder: &Path, console: &mut Console) -> Result<Status, Error> {
    folder.read_dir().map_err(file_error("read", folder))?;
    let path = unstable::from_here(&folder.join(CONFIG_NAME));
    if path.symlink_metadata().is_ok() {
        console.say(advice(folder));
        return Err(usage_error(format!("`{}` is there already, and is left as it is", path.display())));
    }
    let folders = shallow_folders(folder);
    let database = folders.iter().find(|it| folder.join(it).join(DATABASE).is_file());
    let exclude = vendored(folder, &folders);
    let text = settings(folder, database, &exclude);
    std::fs::File::create_new(&path)
        .and_then(|mut file| file.write_all(text.as_bytes()))
        .map_err(file_error("write", &path))?;

    console.say(format_args!("Wrote {}.", path.display()));
    if !exclude.is_empty() {
        console
            .say(format_args!("It leaves out what seems to be other people's code: {}", exclude.join(" ")));
    }
    match database {
        Some(found) => {
            console.say(format_args!("The flags of each file come from {}.", found.join(DATABASE).display()))
        }
        None => console.say(advice(folder)),
    }
    console.say("Next, run `cfront check` in that folder.");
    Ok(Status::Clean)
}

/// The folder itself and those at most two levels below it, the shallowest first. The paths start from the folder.
fn shallow_folders(folder: &Path) -> Vec<PathBuf> {
    let is_wanted = |entry: &walkdir::DirEntry| {
        entry.depth() == 0
            || entry.file_type().is_dir() && !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let entries =
        walkdir::WalkDir::new(folder).max_depth(2).sort_by_file_name().into_iter().filter_entry(is_wanted);
    let mut folders = Vec::from_iter(
        entries.flatten().filter_map(|it| Some(it.path().strip_prefix(folder).ok()?.to_path_buf())),
    );
    folders.sort_by_key(|it| it.components().count());
    folders
}

/// The patterns for git's submodules, and for the folders with a telling name.
fn vendored(folder: &Path, folders: &[PathBuf]) -> Vec<String> {
    let has_name = |it: &&PathBuf| {
        it.file_name().is_some_and(|name| VENDORED.iter().any(|known| name.eq_ignore_ascii_case(known)))
    };
    let mut found = Vec::from_iter(folders.iter().filter(has_name).cloned());
    if let Ok(modules) = unstable::read(&folder.join(".gitmodules")) {
        let pairs = modules.as_str().lines().filter_map(|line| line.split_once('='));
        found.extend(pairs.filter(|(key, _)| key.trim() == "path").map(|(_, path)| path.trim().into()));
    }
    found.sort();
    found.dedup_by(|later, earlier| later.starts_with(earlier));
    found.iter().map(|path| format!("/{}/", globset::escape(&with_slashes(path)))).collect()
}

fn settings(folder: &Path, database: Option<&PathBuf>, exclude: &[String]) -> String {
    // A string of JSON is one of TOML too.
    let string = |text: &String| serde_json::Value::from(text.as_str()).to_string();
    let list = |texts: &[String]| format!("[{}]", Vec::from_iter(texts.iter().map(string)).join(", "));
    let mut flags = vec!["-Wall".to_string()];
    if database.is_none() {
        flags.extend(HEADER_FOLDERS.iter().filter(|it| folder.join(it).is_dir()).map(|it| format!("-I{it}")));
    }
    let database = match database {
        Some(found) if found.as_os_str().is_empty() => "database = \".\"".into(),
        Some(found) => format!("database = {}", string(&with_slashes(found))),
        None => "# database = \"build\"".into(),
    };
    format!(
        "# Settings for cfront. Paths start from this folder.

# gcc's flags. They come after those of the database, and before those of the command line.
flags = {}

# The build's compile_commands.json, or its folder. One in this folder or in build/ is found without this key.
{database}

# The compiler to read the code as, where the database names none.
# compiler = \"clang\"

# Files and folders to leave out, as in a .gitignore.
exclude = {}

# More flags for some of the files.
# [[override]]
# paths = [\"legacy/**\"]
# flags = [\"-Wno-unused\"]
",
        list(&flags),
        list(exclude)
    )
}

fn advice(folder: &Path) -> String {
    let is_used = |system: &&BuildSystem| system.signs.iter().any(|name| folder.join(name).is_file());
    match BUILD_SYSTEMS.iter().find(is_used) {
        Some(BuildSystem { name, commands, .. }) => {
            format!("This project is built with {name}. To give cfront the flags of each file, run: {commands}")
        }
        None => "To give cfront the flags of each file, run your build as `bear -- COMMAND`, or add them to `flags`.".into(),
    }
}
