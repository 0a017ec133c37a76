//! The `cfront` program.

fn main() -> std::process::ExitCode {
    cfront::run_command_line()
}
