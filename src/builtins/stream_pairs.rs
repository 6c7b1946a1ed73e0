//! An input stream and an output stream that go by one name, `'$stream_pair'(In, Out)`.

use super::stream_access::StreamAccess;
use super::table;
use crate::engine::Machine;
use crate::store::{Cell, Outcome, Store};

table! {
    Inline "stream_pair(?Pair, ?In, ?Out)" "Pair reads from In and writes to Out. A half that is closed or missing stays unbound." => stream_pair;
}

const PAIR: &str = "$stream_pair";

/// The input and the output of a pair.
pub fn halves(store: &Store, term: Cell) -> Option<[Cell; 2]> {
    let compound = store.compound(term).filter(|it| store.atoms.name(it.functor.name()) == PAIR)?;
    let halves: [Cell; 2] = store.arguments(compound).try_into().ok()?;
    halves
        .iter()
        .all(|&half| super::stream_access::stream_id(store, half).is_some())
        .then_some(halves)
}

/// Applies `action` to the open halves of a pair, the output first, or else to `stream` itself.
/// An error in one half does not keep it from the other.
pub fn for_each_half(
    m: &mut Machine,
    stream: Cell,
    mut action: impl FnMut(&mut Machine, Cell) -> Outcome,
) -> Outcome {
    match halves(&m.state.store, stream) {
        Some([input, output]) if m.stream_argument(stream).is_ok() => {
            let [first, second] = [output, input].map(|half| match m.stream_argument(half) {
                Ok(_) => action(m, half),
                Err(_) => Ok(()),
            });
            first.and(second)
        }
        _ => action(m, stream),
    }
}

fn stream_pair(m: &mut Machine, [pair, input, output]: [Cell; 3]) -> Outcome {
    if m.state.store.is_unbound(pair) {
        let ids = [m.source(Some(input))?, m.sink(Some(output))?];
        let halves = ids.map(|id| m.state.store.stream_term(id));
        let made = m.state.store.build_named(PAIR, &halves);
        return m.unify(pair, made);
    }
    let give = |m: &mut Machine, half| {
        let id = m.stream_argument(half)?;
        let place = if m.host.streams.input(id).is_some() { input } else { output };
        m.unify(place, half)
    };
    match halves(&m.state.store, pair) {
        Some(_) if m.stream_argument(pair).is_err() => Ok(()),
        _ => for_each_half(m, pair, give),
    }
}
