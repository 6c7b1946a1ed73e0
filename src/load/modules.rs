//! Declaring a module, and importing from one.

use crate::compile::{Module, PredId};
use crate::database::Definition;
use crate::engine::Machine;
use crate::store::Functor;

impl Machine {
    /// Makes the rest of the file that is loading part of `module`.
    pub fn declare_module(&mut self, module: Module, exports: &[Functor]) {
        let Some(loading) = self.sources.loading.last_mut() else { return };
        // A library keeps the private name that it was given, so a program may use the plain one.
        if !self.database.is_library(loading.module) {
            loading.module = module;
        }
        let (file, module) = (loading.file, loading.module);
        let exports = exports.iter().map(|&functor| self.database.predicate(module, functor));
        self.sources.file(file).exports = exports.collect();
    }

    /// Makes predicates visible in `module`, except where it has a definition of its own.
    pub fn import(&mut self, module: Module, exports: &[PredId]) {
        for &original in exports {
            let local = self.database.predicate(module, self.database[original].functor);
            let is_free = matches!(
                self.database[local].definition,
                Definition::None | Definition::Imported(_)
            );
            // A module may export what it has imported.
            let original = match self.database[original].definition {
                Definition::Imported(first) => first,
                _ => original,
            };
            if is_free && local != original {
                self.database.define(local, Definition::Imported(original));
            }
        }
    }
}
