//! Taking back what a file has defined, and putting its new clauses where the old ones stood.

use super::clause::erase_clauses;
use super::modules::retract_declaration;
use crate::compile::PredId;
use crate::database::{
    Author, Clause, ClauseId, Definition, End, File, FileId, MetaArguments, Place,
};
use crate::engine::Machine;

/// Where a file's clauses stood in a predicate that has others after them.
pub(super) struct Gap {
    predicate: PredId,
    /// How many clauses came before.
    position: usize,
}

fn is_from(clause: &Clause, file: FileId, includes: &[FileId]) -> bool {
    clause.place.is_some_and(|Place { file: own, .. }| own == file || includes.contains(&own))
}

/// Takes back the clauses and the declarations that came from `file`.
pub(super) fn unload(m: &mut Machine, file: FileId) -> Vec<Gap> {
    let record = &mut m.program.sources[file];
    let (on_disk, load_count) = (record.on_disk.take(), record.load_count);
    let File { defined, declared, includes, module, .. } =
        std::mem::replace(record, File { on_disk, load_count, ..File::default() });
    module.into_iter().for_each(|module| retract_declaration(m, file, module));
    for id in declared {
        let predicate = &mut m.program.database[id];
        (predicate.is_det, predicate.is_transparent) = (false, false);
        (predicate.meta_arguments, predicate.meta_declaration) = (MetaArguments::default(), None);
        m.program.database.redeclare(id);
    }
    let mut gaps = Vec::new();
    for id in defined {
        let clauses = &m.program.database[id].clauses;
        let position = clauses.ids().position(|it| is_from(&clauses[it], file, &includes));
        erase_clauses(m, id, |clause| is_from(clause, file, &includes));
        let predicate = &mut m.program.database[id];
        let position = position.filter(|&it| it < predicate.clauses.len());
        gaps.extend(position.map(|position| Gap { predicate: id, position }));
        predicate.file.take_if(|owner| *owner == file);
        predicate.author = Author::Program;
        predicate.tabling.take_if(|_| !predicate.is_multifile);
        if (predicate.definition == Definition::Static || predicate.is_undeclared)
            && predicate.clauses.len() == 0
            && !predicate.is_multifile
        {
            m.program.database.define(id, Definition::None);
        }
    }
    gaps
}

/// Moves the clauses that `file` has just added from the end of each predicate into its gap.
///
/// A clause can only be added at an end, so those before the gap are added again too. That would
/// invalidate the reference to an asserted clause, so a gap behind one of those is left.
pub(super) fn fill_gaps(m: &mut Machine, file: FileId, gaps: Vec<Gap>) {
    for Gap { predicate, position } in gaps {
        let (clauses, includes) =
            (&m.program.database[predicate].clauses, &m.program.sources[file].includes);
        let (own, others): (Vec<ClauseId>, Vec<_>) =
            clauses.ids().partition(|&it| is_from(&clauses[it], file, includes));
        let moved: Vec<_> = others.into_iter().take(position).chain(own).collect();
        if moved.iter().any(|&it| clauses[it].place.is_none()) {
            continue;
        }
        for id in moved.into_iter().rev() {
            let copy = m.program.database[predicate].clauses[id].copy();
            m.program.database.erase_clause(predicate, id);
            m.program.database.add_clause(predicate, copy, End::Front);
        }
        m.purge(predicate);
    }
}
