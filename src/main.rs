//! The `callboard` program.

fn main() -> std::process::ExitCode {
    callboard::run()
}
