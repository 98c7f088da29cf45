fn main() -> std::process::ExitCode {
    bench_harness::main(Vec::new(), None)
}
