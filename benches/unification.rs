//! The general unifier, with and without the occurs check, on the terms of `unification.pl`; and
//! all the algorithms side by side on its exponential family.

mod support;

use criterion::measurement::WallTime;
use criterion::{
    BenchmarkGroup, BenchmarkId, Criterion, Throughput, criterion_group, criterion_main,
};
use herbrand::unify::{Algorithm, Equation, Problem, Term};

const PROGRAM: &str = include_str!("unification.pl");

const FAMILIES: &[(&str, &[u64])] =
    &[("baseline", &[1]), ("list", &[1024]), ("tree", &[1024]), ("binding", &[1024])];

fn time_solver(group: &mut BenchmarkGroup<'_, WallTime>, family: &str, size: u64) {
    for (name, check) in [("unchecked", false), ("occurs_check", true)] {
        let setup = format!("{family}({size}, _L, _R), set_prolog_flag(occurs_check, {check})");
        group.bench_function(BenchmarkId::new(name, size), |bencher| {
            support::time_goal(bencher, PROGRAM, &setup, "_L = _R");
        });
    }
}

fn unification(criterion: &mut Criterion) {
    for &(family, sizes) in FAMILIES {
        let mut group = criterion.benchmark_group(format!("unification/{family}"));
        for &size in sizes {
            group.throughput(Throughput::Elements(size));
            time_solver(&mut group, family, size);
        }
        group.finish();
    }
}

/// The same problem as `exponential/3` in `unification.pl`.
fn exponential_problem(size: u64) -> Problem {
    let variable = |name: &str, index: u64| Term::variable(&format!("{name}{index}"));
    let link = |name, index| Equation {
        left: variable(name, index + 1),
        right: Term::function("g", [variable(name, index), variable(name, index)]),
    };
    let chains =
        ["X", "Y"].into_iter().flat_map(|name| (0..size).map(move |index| link(name, index)));
    chains.chain([Equation { left: variable("X", size), right: variable("Y", size) }]).collect()
}

fn exponential(criterion: &mut Criterion) {
    // Each with the largest size that it solves in a few seconds.
    let algorithms = [
        ("rules", Algorithm::Rules, 1000),
        ("robinson", Algorithm::Robinson, 1000),
        ("multiequations", Algorithm::Multiequations, 100_000),
    ];
    let mut group = criterion.benchmark_group("unification/exponential");
    group.sample_size(10);
    for size in [10, 100, 1000, 10_000, 100_000] {
        group.throughput(Throughput::Elements(size));
        time_solver(&mut group, "exponential", size);
        for (name, algorithm, _) in algorithms.into_iter().filter(|&(.., most)| size <= most) {
            group.bench_function(BenchmarkId::new(name, size), |bencher| {
                let problem = exponential_problem(size);
                bencher.iter(|| problem.mgu_by(algorithm).expect("the problem has a unifier"));
            });
        }
    }
    group.finish();
}

criterion_group!(benches, unification, exponential);
criterion_main!(benches);
