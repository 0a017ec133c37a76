//! The `cfront` program, built again for the tests.

fn main() -> std::process::ExitCode {
    cfront::run_command_line()
}
