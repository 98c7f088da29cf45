fn main() -> bench_variant::Result {
    bench_variant::generate("#[lexer(safe)]", bench_variant::ALL)
}
