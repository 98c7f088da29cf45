//! `Token::scan` with each kernel that this processor has, and simd-json's first stage as the limit on JSON.

use anyhow::Result;

use super::throughput::{LEXGEN, LOGOS, rows};
use crate::program::{Program, Side};
use crate::race::{Bench, Measure, megabytes};
use crate::report::{ABSENT, Report};

fn has_avx2() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("avx2");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// Each processor with this extension has the others that the kernel needs.
fn has_avx512() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("avx512vbmi2");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// Each column's name, and its program if it takes part. The first is the baseline.
fn contenders(grammar: &'static str) -> [(&'static str, Option<Program>); 6] {
    let kernel = |consumer| Program { side: Side::Lexgen(Some("batch")), grammar, consumer };
    let simd_json = Program { side: Side::SimdJson, grammar, consumer: "structurals" };
    [
        ("logos", Some(LOGOS.on(grammar))),
        ("iterator", Some(LEXGEN.on(grammar))),
        ("portable", Some(kernel("scan_kernel:portable"))),
        ("AVX2", has_avx2().then(|| kernel("scan_kernel:avx2"))),
        ("AVX-512", has_avx512().then(|| kernel("scan_kernel:avx512"))),
        ("simd-json", (grammar == "json").then_some(simd_json)),
    ]
}

fn on(grammar: &'static str) -> Vec<Program> {
    contenders(grammar).into_iter().filter_map(|(_, program)| program).collect()
}

pub fn programs(bench: &Bench) -> Result<Vec<Program>> {
    Ok(rows(bench)?.iter().flat_map(|(_, grammar)| on(grammar)).collect())
}

pub fn run(bench: &Bench) -> Result<()> {
    let mut columns = vec![("corpus", 17)];
    columns.extend(contenders("").map(|(name, _)| (name, if name == "logos" { 5 } else { 12 })));
    let report = Report::begin("`Token::scan` by kernel: MB/s (times logos)", &columns)?;
    for (corpus, grammar) in rows(bench)? {
        let inputs = bench.corpora.get(&corpus)?;
        let mut cells = vec![corpus.clone()];
        match bench.contest(Measure::Seconds, &corpus, &on(grammar), &inputs)? {
            Err(verdict) => cells.push(verdict.to_owned()),
            Ok(times) => {
                let mut others = times[1..].iter();
                cells.push(format!("{:.0}", megabytes(&inputs) / times[0]));
                cells.extend(contenders(grammar)[1..].iter().map(|(_, program)| {
                    match program.and_then(|_| others.next()) {
                        Some(time) => format!("{:.0} ({:.2})", megabytes(&inputs) / time, times[0] / time),
                        None => ABSENT.to_owned(),
                    }
                }));
            }
        }
        report.row(cells)?;
    }
    Ok(())
}
