fn main() -> bench_variant::Result {
    bench_variant::generate("#[lexer(batch)]", bench_variant::ALL)
}
