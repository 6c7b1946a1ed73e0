//! Declaring a module, and importing from one.

use crate::compile::{Module, PredId};
use crate::database::{Definition, FileId, Loading};
use crate::engine::Machine;
use crate::report::Diagnostic;
use crate::store::Functor;

impl Machine {
    /// Makes the rest of the file that is loading part of `module`.
    pub fn declare_module(&mut self, module: Module) {
        // A library keeps the private name that it was given, so a program may use the plain one.
        if let Some(loading) = self.sources.loading.last_mut()
            && !self.database.is_library(loading.module)
        {
            loading.module = module;
        }
    }

    /// Adds to what the file that is loading exports.
    pub fn export(&mut self, functor: Functor) {
        if let Some(&Loading { module, file, .. }) = self.sources.loading.last() {
            let predicate = self.database.predicate(module, functor);
            self.sources[file].exports.push(predicate);
        }
    }

    pub fn import_all(&mut self, module: Module, file: FileId) {
        for export in self.sources[file].exports.clone() {
            self.import(module, self.database[export].functor, export);
        }
        self.import_operators(file);
    }

    pub fn import_operators(&mut self, file: FileId) {
        for (name, specifier, priority) in &self.sources[file].exported_operators {
            // The module has made the same definition itself, and reported any fault in it.
            self.syntax.operators.define(name, *specifier, *priority).ok();
        }
    }

    /// Makes a predicate visible in `module` as `functor`, unless it has one of its own.
    pub fn import(&mut self, module: Module, functor: Functor, original: PredId) {
        let local = self.database.predicate(module, functor);
        let is_free =
            matches!(self.database[local].definition, Definition::None | Definition::Imported(_));
        // A module may export what it has imported.
        let original = match self.database[original].definition {
            Definition::Imported(first) => first,
            _ => original,
        };
        let is_program = |it: PredId| !self.database.is_library(self.database[it].module);
        if let Definition::Imported(first) = self.database[local].definition
            && first != original
            && is_program(first)
            && is_program(original)
        {
            let message = format!(
                "{} is not imported, because {} already is",
                self.indicator_text(original),
                self.indicator_text(first)
            );
            self.report(
                Diagnostic::error(message)
                    .help("rename one with `use_module(File, [Name/Arity as New])`"),
            );
        } else if is_free && local != original {
            self.database.define(local, Definition::Imported(original));
        }
    }
}
