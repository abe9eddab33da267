//! The cases of `suite` under criterion, which adds confidence intervals and comparison with the last run.

mod suite;

use std::time::Duration;

use criterion::{Criterion, SamplingMode, Throughput};

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();

    let missing = suite::for_each_case(
        |_| true,
        |case| {
            let mut group = criterion.benchmark_group(format!("{}/{}", case.group, case.name));
            group.sampling_mode(SamplingMode::Flat);
            group.throughput(Throughput::BytesDecimal(case.bytes as u64));
            for (name, mut runner) in case.runners {
                group.bench_function(name, |bencher| bencher.iter(&mut runner));
            }
        },
    );
    criterion.final_summary();
    for line in missing {
        println!("{line}");
    }
}
