//! The engine, on the `top/0` of each program in `programs/bench`.

mod support;

use std::fs;

use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/programs/bench");

fn engine(criterion: &mut Criterion) {
    let entries = fs::read_dir(FOLDER).expect("a folder of workloads");
    let mut paths: Vec<_> = entries.map(|it| it.expect("a readable entry").path()).collect();
    paths.retain(|path| path.extension().is_some_and(|it| it == "pl"));
    paths.sort();

    let mut group = criterion.benchmark_group("engine");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    for path in paths {
        let program = fs::read_to_string(&path).expect("a readable workload");
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        group.bench_function(name, |bencher| support::time_goal(bencher, &program, "true", "top"));
    }
    group.finish();
}

criterion_group!(benches, engine);
criterion_main!(benches);
