fn main() -> bench_variant::Result {
    bench_variant::generate("#[lexer(edit)]", &["c"])
}
