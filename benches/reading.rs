//! How fast text becomes clauses.

use criterion::{BatchSize, Criterion, Throughput, criterion_group, criterion_main};
use herbrand::Machine;

const CLAUSES: usize = 5000;

fn fact(n: usize) -> String {
    format!("item({n}, name_{n}, 'Label {n}', \"text\", {n}.5, [red, green, size({n})]).\n")
}

fn rule(n: usize) -> String {
    format!(
        "step_{n}([X|Xs], Sum0, Sum) :-
            ( X mod 2 =:= 0 -> Sum1 is Sum0 + X * {n} ; \\+ skip(X), Sum1 = Sum0 ),
            step_{n}(Xs, Sum1, Sum).\n"
    )
}

fn reading(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("reading");
    for (name, clause) in [("facts", fact as fn(usize) -> String), ("rules", rule)] {
        let text: String = (0..CLAUSES).map(clause).collect();
        let consult = |machine: &mut Machine| machine.consult_text(name, &text).expect("it loads");
        group.throughput(Throughput::Bytes(text.len() as u64));
        group.bench_function(name, |bencher| {
            bencher.iter_batched_ref(Machine::new, consult, BatchSize::PerIteration);
        });
    }
    group.finish();
}

criterion_group!(benches, reading);
criterion_main!(benches);
