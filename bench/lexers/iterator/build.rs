fn main() -> bench_variant::Result {
    bench_variant::generate("", bench_variant::ALL)
}
