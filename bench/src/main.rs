//! Hands lexgen's lexers to the harness. Each kind is a feature, so that tuning one builds no other.

fn main() -> std::process::ExitCode {
    let ours: Vec<Vec<_>> = vec![
        #[cfg(feature = "iterator")]
        vec![bench_iterator::contender("lexgen")],
        #[cfg(feature = "batch")]
        bench_batch::contenders(),
        #[cfg(feature = "safe")]
        vec![bench_safe::contender("safe")],
        #[cfg(feature = "stream")]
        vec![bench_stream::contender()],
    ];
    #[cfg(feature = "edit")]
    let index = Some(bench_edit::index as _);
    #[cfg(not(feature = "edit"))]
    let index = None;
    bench_harness::main(ours.into_iter().flatten().collect(), index)
}
