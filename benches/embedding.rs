//! What the Rust API costs: a new machine, and one small query.

use criterion::{Criterion, criterion_group, criterion_main};
use herbrand::{Machine, Term};

fn embedding(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("embedding");
    group.bench_function("new_machine", |bencher| bencher.iter(Machine::new));

    let mut machine = Machine::new();
    machine.consult_text("family", "parent(ann, bea). parent(bea, dan).").expect("it loads");
    group.bench_function("small_query", |bencher| {
        bencher.iter(|| {
            let answers =
                machine.query_with("parent(Parent, Child)", [("Parent", Term::atom("bea"))]);
            let answer = answers.expect("it reads").next().expect("it succeeds");
            answer.and_then(|it| it.get::<String>("Child")).expect("it converts")
        })
    });
    group.finish();
}

criterion_group!(benches, embedding);
criterion_main!(benches);
