fn main() -> std::process::ExitCode {
    vdelta::cli::main()
}
