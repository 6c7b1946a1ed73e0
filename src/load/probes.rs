//! Choosing the clauses that coverage counts.

use super::suggest::indicator_text;
use crate::compile::{PredId, Probe};
use crate::database::Place;
use crate::engine::Machine;

/// The probe for a clause that is being loaded, if coverage is measured and the clause is in one of the
/// program's files. A test of library(plunit) is not: it becomes clauses whose names start with `$test`.
pub(super) fn new_probe(m: &mut Machine, predicate: PredId, place: Place) -> Option<Probe> {
    m.state.coverage.as_ref()?;
    let name = m.state.store.atoms.name(m.program.database[predicate].functor.name());
    let on_disk = m.program.sources[place.file].on_disk.as_ref();
    let path = on_disk.filter(|_| !matches!(name, "$test" | "$test_body"))?.absolute.clone();
    let (text, name) = (m.program.sources.text_at(place)?, indicator_text(m, predicate));
    Some(m.state.coverage.as_mut()?.add(path, text, name))
}
