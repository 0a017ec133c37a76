//! Targets, the compilers of database entries, and the flags that change what a file means.

use crate::common::{Folder, Run, cfront};

/// Runs a command line with no flags added.
fn run(folder: &Folder, line: &str) -> Run {
    cfront(&folder.path(""), &line.split(' ').collect::<Vec<_>>(), "")
}

fn assert_passes(run: Run, context: &str) {
    assert_eq!((run.status, run.stderr.lines().find(|line| line.contains("error"))), (0, None), "{context}");
}

/// A folder with `a.c`, and a database that compiles it with `command`.
fn built_with(command: &str, source: &str) -> Folder {
    let database =
        serde_json::json!([{"directory": ".", "file": "a.c", "command": format!("{command} a.c")}]);
    Folder::with(&[("compile_commands.json", &database.to_string()), ("a.c", source)])
}

#[test]
fn each_target_has_its_sizes() {
    let source = "struct wide { char c; long long v; }; struct bits { char a : 4; int b : 4; };
        _Static_assert(sizeof(int) == I && sizeof(long) == L && sizeof(void *) == P && sizeof(long double) == D
            && sizeof(struct wide) == W && sizeof(struct bits) == B && ((char)-1 < 0) == S, \"\");";
    let folder = Folder::with(&[("a.c", source)]);
    for (target, sizes) in [
        ("x86_64-linux-gnu", [4, 8, 8, 16, 16, 4, 1]),
        ("x86_64-linux-gnux32", [4, 4, 4, 16, 16, 4, 1]),
        ("i686-linux-gnu", [4, 4, 4, 12, 12, 4, 1]),
        ("aarch64-linux-gnu", [4, 8, 8, 16, 16, 4, 0]),
        ("thumbv7em-none-eabihf", [4, 4, 4, 8, 16, 4, 0]),
        ("riscv32-unknown-elf", [4, 4, 4, 16, 16, 4, 0]),
        ("riscv64-linux-gnu", [4, 8, 8, 16, 16, 4, 0]),
        ("avr", [2, 4, 2, 4, 9, 1, 1]),
        ("wasm32-wasi", [4, 4, 4, 16, 16, 4, 1]),
        ("powerpc64-linux-gnu", [4, 8, 8, 16, 16, 4, 0]),
        ("x86_64-w64-mingw32", [4, 4, 8, 16, 16, 8, 1]),
        ("i686-pc-windows-msvc", [4, 4, 4, 8, 16, 8, 1]),
        ("arm64-apple-macos", [4, 8, 8, 8, 16, 4, 1]),
    ] {
        let flags: String =
            "ILPDWBS".chars().zip(sizes).map(|(name, size)| format!(" -D{name}={size}")).collect();
        assert_passes(run(&folder, &format!("check --target={target}{flags} a.c")), target);
    }
}

#[test]
fn flags_decide_the_macros() {
    for (flags, condition) in [
        ("-march=haswell", "__AVX2__ && __BMI2__ && !__AVX512F__"),
        ("-march=haswell -mno-avx", "__SSE4_2__ && !__AVX2__ && !__FMA__"),
        ("-m16", "__i386__ && __SIZEOF_LONG__ == 4"),
        ("-fsanitize=undefined,address -fstack-protector-all", "__SANITIZE_ADDRESS__ && __SSP_ALL__"),
        ("-undef -ffreestanding", "!__GNUC__ && !__x86_64__"),
        ("-ffreestanding -fgnu89-inline", "!__STDC_HOSTED__ && __GNUC_GNU_INLINE__"),
        ("-std=iso9899:199409", "__STDC_VERSION__ == 199409"),
        ("--std c99 -u name -T script -z now", "__STDC_VERSION__ == 199901"),
        ("-Wp,-MD,a.d,-MT,a.o,-DX -Xpreprocessor -DY -Xclang -DZ", "X && Y && Z"),
        ("--target=arm-none-eabi -mcpu=cortex-m4 -mthumb", "__ARM_ARCH_7EM__ && __thumb2__"),
        ("--target=riscv64-unknown-elf -march=rv32imc -mabi=ilp32", "__riscv_xlen == 32 && !__riscv_atomic"),
        ("--target=powerpc64-linux-gnu", "__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__"),
        ("-arch arm64", "__APPLE__ && __aarch64__ && __clang__ && __BLOCKS__"),
        // What the kernel's build passes to its checker.
        ("-D__STDC__ -Wbitwise -Wno-return-void --arch=arm64 -mlittle-endian -m64", "__aarch64__"),
    ] {
        let folder = Folder::with(&[("a.c", &format!("#if !({condition})\n#error\n#endif\nint x;\n"))]);
        assert_passes(run(&folder, &format!("check --target=x86_64-linux-gnu {flags} a.c")), flags);
    }
}

#[test]
fn an_entrys_compiler_sets_the_target_and_the_dialect() {
    for (command, source) in [
        (
            "arm-none-eabi-gcc",
            "enum e { A }; _Static_assert(sizeof(enum e) == 1 && sizeof(long) == 4, \"\");",
        ),
        ("ccache x86_64-w64-mingw32-gcc", "__declspec(dllimport) int __cdecl f(char (*)[__MINGW64__]);"),
        ("clang-19", "enum e : char { A = __clang__ };"),
        ("cl.exe /nologo /DSIZE#4 /I inc /c", "unsigned __int64 a[SIZE + _MSC_VER];"),
    ] {
        assert_passes(run(&built_with(command, source), "check -p ."), command);
    }
}

#[test]
fn what_cannot_be_obeyed_is_unchecked_with_its_reason() {
    for (command, reason) in [
        ("mips-linux-gnu-gcc", "unknown target `mips-linux-gnu`"),
        ("sdcc", "unknown compiler `sdcc`"),
        ("arm-none-eabi-gcc -mcpu=cortex-z9", "unknown `-mcpu` value `cortex-z9`"),
        ("avr-gcc -mint8", "`-mint8` is not supported"),
        ("g++", "lists no C file"),
    ] {
        let run = run(&built_with(command, "int x;"), "check -p .");
        assert!(run.status == 2 && run.stderr.contains(reason), "{command}: {}", run.stderr);
    }
}

#[test]
fn a_toolchains_headers_are_found_beside_its_compiler() {
    let folder = built_with("kit/bin/avr-gcc", "#include <stddef.h>\n#include <stdio.h>\nown a; library b;");
    folder.write("kit/bin/avr-gcc", "");
    folder.write("kit/lib/gcc/avr/7.3.0/include/stddef.h", "typedef int own;");
    folder.write("kit/avr/include/stdio.h", "typedef int library;");
    assert_passes(run(&folder, "check -p ."), "");
}

#[cfg(unix)]
#[test]
fn a_compiler_is_run_only_if_a_pattern_names_it() {
    use std::os::unix::fs::PermissionsExt;
    let folder = built_with("kit/odd-cc -fplugin=x.so -mthumb", "#include <its.h>\nits a[ITS_MACRO];");
    let script = "#!/bin/sh\necho \"$@\" >> runs\necho '#define ITS_MACRO 1'\n\
        printf 'Target: arm-none-eabi\\n#include <...> search starts here:\\n kit\\nEnd\\n' >&2\n";
    folder.write("kit/odd-cc", script);
    folder.write("kit/its.h", "typedef int its;");
    std::fs::set_permissions(folder.path("kit/odd-cc"), PermissionsExt::from_mode(0o755)).unwrap();
    for arguments in ["check -p .", "check -p . --query-driver /usr/**", "check -p . --query-driver odd-cc"] {
        assert_eq!((run(&folder, arguments).status, folder.path("runs").exists()), (2, false), "{arguments}");
    }
    assert_passes(run(&folder, "check -p . --query-driver /**/kit/*-cc"), "");
    assert_eq!(folder.text("runs"), "-mthumb -E -dM -v -x c -\n");
}

#[test]
fn folders_are_searched_as_gcc_searches_them() {
    let folder = Folder::with(&[
        ("one/h.h", "#include_next <h.h>\n"),
        ("root/two/h.h", "typedef int found;\n"),
        ("kits/Kit.framework/Headers/Kit.h", "typedef int kit;\n"),
        ("macros.h", "#define SIZE 1\nnot C at all\n"),
        ("a.c", "#include <h.h>\n#include <Kit/Kit.h>\nfound a[SIZE]; kit b;\n"),
    ]);
    let common = "check a.c -Fkits -imacros macros.h --sysroot=root";
    for flags in ["-Ione -I./one -I=/two", "-Ione -I$SYSROOT/two", "-Ione -iprefix root/ -iwithprefix two"] {
        assert_passes(run(&folder, &format!("{common} {flags}")), flags);
    }
    let mut command = folder.command(common);
    let output = command.env("CPATH", "one").env("C_INCLUDE_PATH", "root/two").output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn a_precompiled_header_is_read_from_its_source() {
    for flags in [
        "-Winvalid-pch -include all.h",
        "-Xclang -include-pch -Xclang all.h.pch -Xclang -include -Xclang all.h",
    ] {
        let folder = built_with(&format!("clang {flags}"), "once a;");
        folder.write("all.h", "typedef struct { int a; } once;");
        assert_passes(run(&folder, "check -p ."), flags);
    }
}

#[test]
fn preprocess_lists_macros_and_headers() {
    let folder = Folder::with(&[
        ("a.c", "#include \"h.h\"\n#include <stddef.h>\nHASH x\n"),
        ("h.h", "#define HASH #\nint h;\n"),
    ]);
    assert!(folder.run("preprocess -dM a.c").stdout.contains("#define HASH #\n"));
    assert_eq!(folder.run("preprocess -MM a.c").stdout, "a.o: \\\n  a.c \\\n  h.h\n");
    let text = folder.run("preprocess a.c").stdout;
    assert!(text.starts_with("# 1 \"a.c\"\n") && text.contains("\n # x"), "{text}");
}

#[test]
fn a_lost_brace_is_not_taken_for_a_nested_function() {
    let folder =
        Folder::with(&[("a.c", "int f(void) {\n    return 1;\n\nint g(void) {\n    return 2;\n}\n")]);
    let fixed = folder.run("fix --guess --stdout a.c").stdout;
    assert_eq!(fixed, "int f(void) {\n    return 1;\n}\n\nint g(void) {\n    return 2;\n}\n");
    folder.write("a.c", "int f(void) {\n    return 1;\n\nint g(void) {\n    return 2;\n}}\n");
    assert_eq!(folder.run("check a.c").status, 1, "a second slip makes the braces match");
    folder.write(
        "b.c",
        "int f(void) {\nint g(void) { return 2; }\nint h(void) { return 3; }\n    return g();\n}\n",
    );
    assert_eq!([folder.run("check b.c").status, folder.run("check --compiler=clang b.c").status], [0, 1]);
}

#[test]
fn each_compiler_for_windows_has_its_own_layout() {
    let source = "union bits { short a : 11; char c; }; typedef int wide __attribute__((aligned(8)));
        #pragma pack(2)
        struct packed { char c; wide w; };
        _Static_assert(_Alignof(union bits) == BITS && sizeof(struct packed) == PACKED, \"\");";
    let folder = Folder::with(&[("a.c", source)]);
    for flags in [
        "--compiler=x86_64-w64-mingw32-gcc -DBITS=2 -DPACKED=6",
        "--compiler=clang --target=x86_64-w64-mingw32 -DBITS=1 -DPACKED=6",
        "--compiler=cl.exe -DBITS=1 -DPACKED=16",
    ] {
        assert_passes(run(&folder, &format!("check {flags} a.c")), flags);
    }
}
