//! Turns the arguments of MSVC's `cl.exe` into gcc's flags.

/// The options whose value is joined to them or comes next, and gcc's flag for each. Longer names come first.
const WITH_VALUE: &[(&str, &str)] = &[
    ("external:I", "-isystem"),
    ("imsvc", "-isystem"),
    ("Xclang", "-Xclang"),
    ("FI", "-include"),
    ("I", "-I"),
    ("D", "-D"),
    ("U", "-U"),
];

/// Some options, and the flags that say the same.
const PLAIN: &[(&str, &str)] = &[
    ("J", "-funsigned-char -D_CHAR_UNSIGNED"),
    ("X", "-nostdinc"),
    ("u", "-undef"),
    ("w W0", "-w"),
    ("Za", "-D__STDC__"),
    ("Zp", "-fpack-struct=1"),
    ("MT LD", "-D_MT"),
    ("MTd LDd", "-D_MT -D_DEBUG"),
    ("MD", "-D_MT -D_DLL"),
    ("MDd", "-D_MT -D_DLL -D_DEBUG"),
    ("std:c11", "-std=gnu11"),
    ("std:c17", "-std=gnu17"),
    ("std:clatest", "-std=gnu23"),
    ("arch:AVX", "-mavx"),
    ("arch:AVX2", "-march=x86-64-v3"),
    ("arch:AVX512", "-march=x86-64-v4"),
    ("openmp", "-D_OPENMP=200203"),
    ("fsanitize=address", "-fsanitize=address"),
    ("utf-8", "-finput-charset=utf-8"),
    ("m32", "-m32"),
    ("m64", "-m64"),
    ("TC", "-xc"),
    ("TP", "-xc++"),
];

/// `is_source` tells the file that is compiled from an option, since both may start with `/`.
pub(super) fn translate(arguments: &[String], is_source: impl Fn(&str) -> bool) -> Vec<String> {
    let mut flags = Vec::new();
    let mut arguments = arguments.iter().map(String::as_str);
    while let Some(argument) = arguments.next() {
        if is_source(argument) {
            continue;
        }
        let Some(option) = argument.strip_prefix(['/', '-']) else { continue };
        if option == "link" || option == "-" {
            break;
        } else if let Some((_, same)) =
            PLAIN.iter().find(|(names, _)| names.split(' ').any(|name| name == option))
        {
            flags.extend(same.split(' ').map(String::from));
        } else if let Some((name, flag)) = WITH_VALUE.iter().find(|(name, _)| option.starts_with(name)) {
            let value = Some(&option[name.len()..]).filter(|it| !it.is_empty()).or_else(|| arguments.next());
            let value = match value.unwrap_or_default() {
                value if *name == "D" && !value.contains('=') => value.replacen('#', "=", 1),
                value if *name == "D" => value.to_string(),
                path => path.replace('\\', std::path::MAIN_SEPARATOR_STR),
            };
            flags.extend([flag.to_string(), value]);
        } else if let Some(cap) = option.strip_prefix("Zp") {
            flags.push(format!("-fpack-struct={cap}"));
        } else if let Some(flag) = option.strip_prefix("clang:") {
            flags.push(flag.to_string());
        } else if option.starts_with("-target=") {
            flags.push(argument.to_string());
        } else if option.starts_with("Tc") || option.starts_with("Tp") {
            flags.push(if option.starts_with("Tc") { "-xc" } else { "-xc++" }.to_string());
        }
    }
    flags
}
