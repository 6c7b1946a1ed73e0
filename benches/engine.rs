//! The engine, on the `top/0` of each program in `programs/bench`.

mod support;
#[path = "support/workloads.rs"]
mod workloads;

use std::fs;

use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};

fn engine(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("engine");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    for (name, path) in workloads::in_folder("programs/bench") {
        let program = fs::read_to_string(&path).expect("a readable workload");
        group.bench_function(name, |bencher| support::time_goal(bencher, &program, "true", "top"));
    }
    group.finish();
}

criterion_group!(benches, engine);
criterion_main!(benches);
