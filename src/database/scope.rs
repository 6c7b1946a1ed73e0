//! Which predicate a name means in a module.
//!
//! A module sees its own definitions and imports, then those of its base or of `user`, then the built-ins. The
//! libraries skip `user`, so a program may define `append/3` without disturbing them.

use super::{Clause, Database, Definition, End, Rule, iso_core};
use crate::compile::{BuiltinId, Linker, Mode, Module, PredId, on_integers};
use crate::store::{Atom, Atoms, Functor, Record};
use crate::syntax::Dialect;

/// Who wrote a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// Its predicates count as built-ins.
    System,
    Library,
    Program,
}

impl Database {
    /// Those that have predicates.
    pub fn modules(&self) -> impl Iterator<Item = Module> {
        self.modules.keys().copied()
    }

    pub fn add_library(&mut self, module: Module, origin: Origin) {
        self.libraries.insert(module, origin);
    }

    pub fn origin(&self, module: Module) -> Origin {
        let registered = self.libraries.get(&module).copied();
        registered.unwrap_or(if module == Module::SYSTEM {
            Origin::System
        } else {
            Origin::Program
        })
    }

    pub fn is_library(&self, module: Module) -> bool {
        self.origin(module) != Origin::Program
    }

    /// Lets `module` see the definitions of `base`. It refuses to close a cycle.
    pub fn set_base(&mut self, module: Module, base: Module) -> bool {
        let is_allowed = !self.is_library(module) && self.seen_from(base).all(|it| it != module);
        if is_allowed
            && self.bases.insert(module, base) != Some(base)
            && self.ids().any(|id| self[id].module == module)
        {
            self.unlink_all();
        }
        is_allowed
    }

    fn seen_from(&self, module: Module) -> impl Iterator<Item = Module> {
        std::iter::successors(Some(module), |&module| match module {
            Module::SYSTEM => None,
            _ if module == Module::USER || self.is_library(module) => Some(Module::SYSTEM),
            _ => Some(self.bases.get(&module).copied().unwrap_or(Module::USER)),
        })
    }

    /// The definition that a goal in `module` reaches, short of autoloading one.
    pub fn resolve(&self, module: Module, functor: Functor) -> Option<PredId> {
        self.seen_from(module).find_map(|module| {
            let predicate = self.find(module, functor)?;
            match self[predicate].definition {
                Definition::None => None,
                Definition::Imported(original) => {
                    self[original].has_own_clauses().then_some(original)
                }
                _ => Some(predicate),
            }
        })
    }

    /// Notes that code is about to depend on what `functor` means outside its own module.
    pub fn borrow_name(&mut self, functor: Functor) {
        self.borrowed.insert(functor);
    }

    /// Whether programs may not define this predicate.
    pub fn is_reserved(functor: Functor, atoms: &Atoms) -> bool {
        iso_core::contains(atoms.name(functor.name()), functor.arity())
    }

    /// Whether it is reserved as a predicate or a control construct, and not as the neck of a rule.
    pub fn is_core(functor: Functor, atoms: &Atoms) -> bool {
        Self::is_reserved(functor, atoms)
            && !matches!(functor.name(), Atom::NECK | Atom::SINGLE_SIDED)
    }
}

impl Linker for Database {
    fn predicate(&mut self, module: Module, functor: Functor) -> PredId {
        Self::predicate(self, module, functor)
    }

    fn arity(&self, predicate: PredId) -> Option<usize> {
        self.predicates.get(predicate.0 as usize).map(|it| it.functor.arity())
    }

    fn specialisation(&mut self, predicate: PredId, mode: Mode) -> PredId {
        Self::specialisation(self, predicate, mode)
    }

    fn means_system(&mut self, module: Module, functor: Functor) -> bool {
        // Of the names that the compiler knows, only these lie outside the reserved core.
        let is_core = !matches!(functor.name(), Atom::FORALL | Atom::IGNORE | Atom::STRING)
            && on_integers(functor).is_none();
        is_core || self.means_library(module, functor)
    }

    fn means_library(&mut self, module: Module, functor: Functor) -> bool {
        self.borrow_name(functor);
        self.resolve(module, functor).is_none_or(|found| self.is_library(self[found].module))
    }

    fn is_library(&self, module: Module) -> bool {
        Self::is_library(self, module)
    }

    fn define_helper(&mut self, functor: Functor, clause: &Record) -> bool {
        let helper = self.predicate(Module::SYSTEM, functor);
        if self[helper].definition == Definition::None {
            self.define(helper, Definition::Static);
            self.add_clause(
                helper,
                Clause::new(clause.clone(), Some(Rule::default()), None),
                End::Back,
            );
        }
        let clauses = &self[helper].clauses;
        clauses.ids().map(|id| &clauses[id].record).eq([clause])
    }

    fn inline_builtin(&mut self, module: Module, functor: Functor) -> Option<BuiltinId> {
        let found = self.resolve(module, functor)?;
        let Definition::Builtin { builtin, inline: true } = self[found].definition else {
            return None;
        };
        self.borrow_name(functor);
        Some(builtin)
    }

    fn dialect(&self, module: Module) -> Dialect {
        if self.is_library(module) { Dialect::Default } else { self.dialect }
    }

    fn leaves_program(&self, module: Module, functor: Functor) -> bool {
        !self.is_library(module)
            && self.resolve(module, functor).is_none_or(|found| self.is_library(self[found].module))
    }

    fn has_links(&self) -> bool {
        self.has_links
    }

    fn assigns_arguments(&self) -> bool {
        self.assigns_arguments
    }

    fn has_attributes(&self) -> bool {
        self.has_attributes
    }
}
