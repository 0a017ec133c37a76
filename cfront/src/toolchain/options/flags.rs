//! Reads gcc's and clang's flags, so that a build's own can be pasted in. `settle` makes options of them.

use std::ffi::OsStr;
use std::fmt::Write;
use std::path::{Path, PathBuf};

use super::dialect::StandardName;
use super::{Options, Origins, implied};
use crate::base::source::Charset;
use crate::base::words::is_listed;

/// A flag that cannot be obeyed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct FlagError(pub(super) String);

/// Flags whose value is the next argument, unless it is joined to them. Longer names come first.
const WITH_VALUE: &str = "-isystem-after -isystem -iquote -idirafter -isysroot -include-pch -include -imacros \
    -iprefix -iwithprefixbefore -iwithprefix -iwithsysroot -iframework -imultilib -imultiarch -specs \
    -MF -MT -MQ -MJ -I -D -U -F -L -l -x -o -B -A";

/// Flags whose value is always the next argument.
const WITH_NEXT: &str = "-target -arch -Xlinker -Xassembler -Xpreprocessor -Xclang -Xanalyzer -mllvm -u -T -z -e \
    -Ttext -Tdata -Tbss -framework -aux-info -dumpbase -dumpbase-ext -dumpdir -wrapper -ivfsoverlay \
    -resource-dir -install_name -rpath -index-store-path -serialize-diagnostics -dependency-file";

/// Flags with two dashes whose value follows an `=` or is the next argument, and what each stands for.
const LONG_WITH_VALUE: &[(&str, &str)] = &[
    ("--sysroot", "--sysroot"),
    ("--target", "-target"),
    ("--compiler", "--compiler"),
    ("--arch", "--arch"),
    ("--std", "-std"),
    ("--specs", "-specs"),
    ("--param", "--param"),
    ("--include", "-include"),
    ("--imacros", "-imacros"),
    ("--include-directory", "-I"),
    ("--include-directory-after", "-idirafter"),
    ("--include-prefix", "-iprefix"),
    ("--include-with-prefix", "-iwithprefix"),
    ("--include-with-prefix-before", "-iwithprefixbefore"),
    ("--define-macro", "-D"),
    ("--undefine-macro", "-U"),
    ("--embed-dir", "--embed-dir"),
    ("--gcc-toolchain", "--gcc-toolchain"),
    ("--serialize-diagnostics", "-o"),
];

const LONG_ALONE: &str = "--ansi --pedantic --pedantic-errors --coverage --trigraphs --no-standard-includes \
    --allow-missing-headers";

/// Flags that change the language in a way that cfront does not follow.
const REFUSED: &str = "-traditional -traditional-cpp -fcond-mismatch -fallow-parameterless-variadic-functions -I- \
    -fsso-struct=big-endian -fsso-struct=little-endian";

/// Whether the argument after this flag is its value.
pub(crate) fn takes_value(flag: &OsStr) -> bool {
    flag.to_str().and_then(split_valued).is_some_and(|(_, joined)| joined.is_none())
}

/// Whether a flag that starts with two dashes is one that is read here.
pub(crate) fn is_long_flag(flag: &str) -> bool {
    is_listed(LONG_ALONE, flag) || split_valued(flag).is_some()
}

/// The usual name of a flag that has a value, and that value if it is joined to the flag.
fn split_valued(flag: &str) -> Option<(&str, Option<&str>)> {
    let (name, joined) = flag.split_once('=').map_or((flag, None), |(name, value)| (name, Some(value)));
    if flag.starts_with("--") {
        return LONG_WITH_VALUE.iter().find(|row| row.0 == name).map(|row| (row.1, joined));
    }
    if is_listed(WITH_NEXT, flag)
        || matches!(name, "-target" | "-specs")
        || name == "-std" && joined.is_some()
    {
        return Some((name, joined));
    }
    let name = WITH_VALUE.split_ascii_whitespace().find(|name| flag.starts_with(name) && flag != "-I-")?;
    Some((name, Some(&flag[name.len()..]).filter(|joined| !joined.is_empty())))
}

impl Options {
    /// Options from gcc's flags, such as `["-std=c99", "-I", "include", "-DNDEBUG"]`.
    ///
    /// A flag that means nothing to a front end, such as `-g` or `-lm`, is accepted. One that names a
    /// machine, a compiler or a dialect that cfront does not know is an error.
    pub fn from_flags(flags: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Result<Options, FlagError> {
        let flags: Vec<String> =
            flags.into_iter().map(|flag| flag.as_ref().to_string_lossy().into_owned()).collect();
        Request::read(&[FlagList::new(&flags, "the flags")])?.settle(None)
    }
}

/// Some flags that come from one place.
#[derive(Clone, Copy)]
pub(crate) struct FlagList<'a> {
    pub flags: &'a [String],
    /// Where their relative paths start from.
    pub folder: &'a Path,
    /// That place, in words.
    pub origin: &'static str,
}

impl<'a> FlagList<'a> {
    pub fn new(flags: &'a [String], origin: &'static str) -> FlagList<'a> {
        FlagList { flags, folder: Path::new(""), origin }
    }
}

/// What the flags say, before the parts that depend on each other are settled.
pub(crate) struct Request {
    pub(super) options: Options,
    /// Where the relative paths in the flags that are being read start from.
    folder: PathBuf,
    origin: &'static str,
    pub(super) origins: Origins,
    /// The compiler as it is named, and the folder that this name starts from.
    pub program: Option<(String, PathBuf)>,
    /// The flags that decide a compiler's own macros and folders. None of them makes it load or run anything.
    pub query_flags: Vec<String>,
    pub(super) triple: Option<String>,
    /// The value of `-arch`, or of sparse's `--arch`.
    pub(super) processor: Option<String>,
    pub(super) standard: Option<StandardName>,
    /// The `-m` flags, each without its `-m`.
    pub(super) switches: Vec<String>,
    /// The flags that have no value and are not obeyed at once, in order.
    pub(super) others: Vec<String>,
    pub(super) precompiled_header: Option<PathBuf>,
    /// `-isysroot`, which wins over `--sysroot`.
    pub(super) header_root: Option<PathBuf>,
    prefix: String,
}

fn define(lines: &mut String, definition: &str) {
    let (name, value) = definition.split_once('=').unwrap_or((definition, "1"));
    let value = value.lines().next().unwrap_or_default();
    // The comment keeps a final backslash from splicing the next line.
    let _ = writeln!(lines, "#define {name} {value}{}", if value.ends_with('\\') { "/**/" } else { "" });
}

/// Puts the arguments that `-Wp,`, `-Xpreprocessor` and `-Xclang` pass on in the place of those flags.
fn unwrapped(flags: &[String]) -> Vec<&str> {
    let mut all = Vec::new();
    let mut flags = flags.iter().map(String::as_str).peekable();
    while let Some(flag) = flags.next() {
        if let Some(passed) = flag.strip_prefix("-Wp,") {
            // Here these two name their file.
            all.extend(passed.split(',').map(|part| if is_listed("-MD -MMD", part) { "-MF" } else { part }));
        } else if is_listed("-Xpreprocessor -Xclang", flag)
            && let Some(passed) = flags.next()
        {
            let is_wanted = all.last().and_then(|last| split_valued(last)).is_some_and(|it| it.1.is_none());
            // The front end's own flags have values that are not known here.
            if is_wanted || passed.starts_with('-') && !passed.starts_with("--") {
                all.push(passed);
            }
        } else {
            all.push(flag);
            all.extend(flags.next_if(|_| is_listed(WITH_NEXT, flag)));
        }
    }
    all
}

impl Request {
    /// Reads several lists of flags. A later flag wins.
    pub fn read(lists: &[FlagList]) -> Result<Request, FlagError> {
        let mut request = Request::new();
        for &FlagList { flags, folder, origin } in lists {
            request.origin = origin;
            request.folder = folder.into();
            let mut flags = unwrapped(flags).into_iter();
            while let Some(flag) = flags.next() {
                match split_valued(flag) {
                    Some((name, joined)) => {
                        let missing = || FlagError(format!("`{flag}` needs a value"));
                        request.valued(name, joined.or_else(|| flags.next()).ok_or_else(missing)?)?
                    }
                    None => request.plain(flag)?,
                }
            }
        }
        Ok(request)
    }

    pub(super) fn new() -> Request {
        Request {
            options: Options::unsettled(),
            folder: PathBuf::new(),
            origin: "",
            origins: Origins::default(),
            program: None,
            query_flags: Vec::new(),
            triple: None,
            processor: None,
            standard: None,
            switches: Vec::new(),
            others: Vec::new(),
            precompiled_header: None,
            header_root: None,
            prefix: String::new(),
        }
    }

    /// A folder that starts with `=` keeps it until the system root is known.
    fn path(&self, value: &str) -> PathBuf {
        match value.strip_prefix('=').or(value.strip_prefix("$SYSROOT")) {
            Some(rest) => Path::new("=").join(rest.trim_start_matches('/')),
            None => self.folder.join(value),
        }
    }

    fn valued(&mut self, name: &str, value: &str) -> Result<(), FlagError> {
        let path = self.path(value);
        let prefixed = self.path(&format!("{}{value}", self.prefix));
        let file = || if path.is_file() { path.clone() } else { value.into() };
        let search = &mut self.options.search;
        let options = &mut self.options.macros;
        match name {
            "-I" => search.user.push(path.clone()),
            "-iquote" => search.quote.push(path.clone()),
            "-isystem" => search.system.push(path.clone()),
            "-idirafter" | "-isystem-after" => search.last.push(path.clone()),
            "-iprefix" => self.prefix = value.to_string(),
            "-iwithprefix" => search.system.push(prefixed),
            "-iwithprefixbefore" => search.user.push(prefixed),
            "-iwithsysroot" => search.system.push(Path::new("=").join(value.trim_start_matches('/'))),
            "-F" | "-iframework" => search.frameworks.push((path.clone(), name != "-F")),
            "--embed-dir" => search.embed.push(path.clone()),
            "--gcc-toolchain" => search.gcc_prefix = Some(path.clone()),
            "-specs" if is_listed("nano.specs picolibc.specs", value) => {
                search.specs = Some(value.to_string())
            }
            "--sysroot" => search.root = Some(path.clone()),
            "-isysroot" => self.header_root = Some(path.clone()),
            "-include" => self.options.forced_includes.push(file()),
            "-imacros" => self.options.macro_includes.push(file()),
            "-include-pch" => self.precompiled_header = Some(path.clone()),
            "-l" => self.options.libraries.push(format!("-l{value}")),
            "-D" => define(options, value),
            "-U" => *options += &format!("#undef {value}\n"),
            "--compiler" => {
                self.program = Some((value.to_string(), self.folder.clone()));
                self.origins.program = Some((value.to_string(), self.origin));
            }
            "-target" => self.triple = Some(value.to_string()),
            "-arch" if let Some(first) = self.processor.as_ref().filter(|first| *first != value) => {
                return Err(FlagError(format!(
                    "`-arch` names both {first} and {value}; check one at a time"
                )));
            }
            "-arch" | "--arch" => self.processor = Some(value.to_string()),
            "-std" => self.choose_standard(value)?,
            _ => {}
        }
        if matches!(name, "-target" | "-arch" | "--arch") {
            self.origins.target = Some(self.origin);
        }
        match name {
            "--sysroot" => self.query_flags.push(format!("--sysroot={}", path.display())),
            "-isysroot" => self.query_flags.push(format!("-isysroot{}", path.display())),
            "-target" => self.pass_to_query(&format!("--target={value}")),
            "-std" => self.pass_to_query(&format!("-std={value}")),
            "-arch" if value.starts_with(char::is_alphabetic) => {
                self.query_flags.extend([name, value].map(String::from))
            }
            _ => {}
        }
        Ok(())
    }

    fn pass_to_query(&mut self, flag: &str) {
        if flag.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_=+.,:".contains(&byte)) {
            self.query_flags.push(flag.to_string());
        }
    }

    fn choose_standard(&mut self, name: &str) -> Result<(), FlagError> {
        let known = "c89, c90, c99, c11, c17, c23, c2y and their gnu forms";
        let unknown = || FlagError(format!("unknown dialect `{name}`; there are {known}"));
        self.standard = Some(StandardName::read(name).ok_or_else(unknown)?);
        self.origins.standard = Some(self.origin);
        Ok(())
    }

    fn plain(&mut self, flag: &str) -> Result<(), FlagError> {
        let (name, value) = flag.split_once('=').unwrap_or((flag, ""));
        let decides_macros = "-ansi -undef -nostdinc -nostdlibinc -funsigned-char -fsigned-char -fshort-wchar \
            -fshort-enums -fno-short-enums -fsanitize -fno-sanitize -fms-compatibility-version";
        if is_listed(decides_macros, name) || implied::is_known(flag) || flag.starts_with("-m") {
            self.pass_to_query(flag);
        }
        let options = &mut self.options;
        let is_on = !flag.starts_with("-fno-");
        match (name, value) {
            ("-ansi" | "--ansi", _) => self.choose_standard("c90")?,
            ("-nostdinc" | "--no-standard-includes", _) => {
                (options.search.has_own, options.search.has_library) = (false, false)
            }
            ("-nostdlibinc", _) => options.search.has_library = false,
            ("-nobuiltininc", _) => options.search.has_own = false,
            ("-trigraphs" | "--trigraphs" | "-ftrigraphs", _) => options.trigraphs = true,
            ("--allow-missing-headers", _) => options.allows_missing_headers = true,
            ("-undef", _) => options.has_target_macros = false,
            ("-fpreprocessed" | "-fno-preprocessed", _) => options.is_preprocessed = is_on,
            ("-fpack-struct" | "-fno-pack-struct", "") => options.tag_rules.packed = is_on,
            ("-fpack-struct", cap) => {
                let cap = cap.parse().ok().filter(|cap| matches!(cap, 1 | 2 | 4 | 8 | 16));
                let wrong = || FlagError("`-fpack-struct=` needs 1, 2, 4, 8 or 16".to_string());
                options.tag_rules.cap = Some(cap.ok_or_else(wrong)?);
            }
            ("-finput-charset", name) => {
                options.charset =
                    Some(Charset::named(name).ok_or_else(|| FlagError(format!("unknown charset `{name}`")))?);
            }
            ("-fmax-errors" | "-ferror-limit", count) => {
                let count = count.parse().map_err(|_| FlagError(format!("`{name}=` needs a number")))?;
                options.max_errors = if count == 0 { usize::MAX } else { count };
            }
            _ if is_listed(REFUSED, flag) => return Err(FlagError(format!("`{flag}` is not supported"))),
            _ if flag.starts_with("--") && !is_listed(LONG_ALONE, flag) || !flag.starts_with('-') => {
                return Err(FlagError(format!("unknown flag `{flag}`")));
            }
            _ => {
                self.switches.extend(flag.strip_prefix("-m").map(String::from));
                self.others.push(flag.to_string());
            }
        }
        Ok(())
    }
}
