//! Limits on the memory that the predicates of one module may take: `set_module(program_space(Bytes))`.

use super::{ClauseId, Database, Predicate};
use crate::compile::{Module, PredId};
use crate::store::{Fault, Outcome, Resource};

#[derive(Clone, Copy)]
pub struct Quota {
    pub limit: usize,
    used: usize,
}

impl Database {
    pub fn quota(&self, module: Module) -> Option<Quota> {
        self.module(module)?.quota
    }

    /// The bytes of the module's predicates and clauses. They are counted as they come only if it has a quota.
    pub fn program_size(&self, module: Module) -> usize {
        self.quota(module).map_or_else(
            || {
                let own = self.predicates.iter().filter(|it| it.module == module);
                own.map(|it| {
                    let clauses = it.clauses.ids().map(|id| it.clauses[id].bytes_used());
                    size_of::<Predicate>() + clauses.sum::<usize>()
                })
                .sum()
            },
            |quota| quota.used,
        )
    }

    /// A `limit` of 0 lifts the quota. It is `None` if the module takes more already.
    pub fn set_quota(&mut self, module: Module, limit: usize) -> Option<()> {
        let used = self.program_size(module);
        (limit == 0 || used <= limit).then_some(())?;
        self.has_quotas = true;
        self.module_mut(module).quota = (limit > 0).then_some(Quota { limit, used });
        Some(())
    }

    /// Refuses a further clause for a predicate whose module has used up its quota.
    #[inline]
    pub fn check_quota(&self, predicate: PredId) -> Outcome {
        match self.has_quotas.then(|| self.quota(self[predicate].module)).flatten() {
            Some(Quota { limit, used }) if used >= limit => {
                Err(Fault::Resource(Resource::ProgramSpace).into())
            }
            _ => Ok(()),
        }
    }

    /// For a clause that has just been added or erased.
    #[cold]
    pub(super) fn count_toward_quota(&mut self, predicate: PredId, id: ClauseId) {
        let (module, clause) = (self[predicate].module, &self[predicate].clauses[id]);
        let bytes = clause.bytes_used().cast_signed();
        self.charge(module, if clause.is_erased() { -bytes } else { bytes });
    }

    /// Adds to what a module has used, if it has a quota.
    pub(super) fn charge(&mut self, module: Module, bytes: isize) {
        if let Some(Quota { limit, used }) = self.quota(module) {
            let used = used.saturating_add_signed(bytes);
            self.module_mut(module).quota = Some(Quota { limit, used });
        }
    }
}
