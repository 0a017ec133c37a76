//! The `yayacc` command.

fn main() -> std::process::ExitCode {
    yayacc::cli::main()
}
