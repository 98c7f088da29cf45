fn main() -> bench_variant::Result {
    bench_variant::generate("#[lexer(stream)]", bench_variant::ALL)
}
