fn main() -> std::process::ExitCode {
    mznu::main()
}
