fn main() -> std::process::ExitCode {
    rightmost_generator::cli::main()
}
