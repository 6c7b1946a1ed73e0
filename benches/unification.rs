//! The general unifier, with and without the occurs check, on the terms of `unification.pl`.

mod support;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};

const PROGRAM: &str = include_str!("unification.pl");

const FAMILIES: &[(&str, &[u64])] = &[
    ("baseline", &[1]),
    ("list", &[1024]),
    ("tree", &[1024]),
    ("binding", &[1024]),
    ("exponential", &[10, 100, 1000, 10_000, 100_000]),
];

fn unification(criterion: &mut Criterion) {
    for &(family, sizes) in FAMILIES {
        let mut group = criterion.benchmark_group(format!("unification/{family}"));
        for &size in sizes {
            group.throughput(Throughput::Elements(size));
            for (name, check) in [("unchecked", false), ("occurs_check", true)] {
                let setup =
                    format!("{family}({size}, _L, _R), set_prolog_flag(occurs_check, {check})");
                group.bench_function(BenchmarkId::new(name, size), |bencher| {
                    support::time_goal(bencher, PROGRAM, &setup, "_L = _R");
                });
            }
        }
        group.finish();
    }
}

criterion_group!(benches, unification);
criterion_main!(benches);
