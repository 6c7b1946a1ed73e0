//! Transparent predicates, which run in the *context* of their caller.
//!
//! Their goals are looked up in their own module as ever, but `call/1`, `assertz/1` and every other
//! meta-predicate takes its arguments to belong to the caller's module. The engine has no register for
//! that. A pair of a home module and a context is instead a module of its own, a *view*, which sees all
//! that its home does, and qualifies meta-arguments with the context. A transparent predicate is copied
//! into the view of each context that calls it, and is compiled there like any other. So a program with
//! no such predicate pays nothing.

use super::modules::View;
use super::{Database, Definition, End};
use crate::compile::{Module, PredId};
use crate::store::Atoms;

impl Database {
    /// The module that the meta-arguments of goals in `module` belong to.
    pub fn context(&self, module: Module) -> Module {
        self.view_of(module).map_or(module, |it| it.context)
    }

    /// The module that a program knows `module` as.
    pub fn home(&self, module: Module) -> Module {
        self.view_of(module).map_or(module, |it| it.home)
    }

    pub(super) fn view_of(&self, module: Module) -> Option<View> {
        self.module(module)?.view
    }

    /// The module in which goals are those of `home`, and meta-arguments those of `context`.
    pub fn view(&mut self, home: Module, context: Module, atoms: &mut Atoms) -> Module {
        let view = View { home: self.home(home), context: self.context(context) };
        if view.home == view.context {
            return view.home;
        }
        let name = format!("$view {:?} {:?}", atoms.name(view.home.0), atoms.name(view.context.0));
        let module = Module(atoms.intern(&name));
        if self.view_of(module).is_none() {
            self.add_view(module, view);
        }
        module
    }

    /// What a goal in `caller` runs for the predicate that it has `found`: a copy, if that is transparent.
    pub fn as_called_from(&mut self, caller: Module, found: PredId, atoms: &mut Atoms) -> PredId {
        let original = &self[found];
        if !original.is_transparent || !original.has_own_clauses() || original.has_prologue() {
            return found;
        }
        let view = self.view(original.module, caller, atoms);
        let copy = self.predicate(view, self[found].functor);
        if self[copy].definition == Definition::None {
            self.copy_clauses(found, copy);
        }
        copy
    }

    fn copy_clauses(&mut self, original: PredId, copy: PredId) {
        self.define(copy, Definition::Static);
        self[copy].is_single_sided = self[original].is_single_sided;
        self[copy].is_det = self[original].is_det;
        for id in Vec::from_iter(self[original].clauses.ids()) {
            self.add_clause(copy, self[original].clauses[id].copy(), End::Back);
        }
        self[original].note_copy(copy);
    }

    /// Has the originals let go of their copies in `views`, which are about to be removed.
    pub fn forget_copies(&mut self, views: &[Module]) {
        for id in self.ids() {
            let mut copies = std::mem::take(&mut self[id].copies);
            copies.retain(|&copy| !views.contains(&self[copy].module));
            self[id].copies = copies;
        }
    }

    /// Undefines the copies of a predicate that has changed. The next call makes them again.
    #[cold]
    pub(super) fn drop_copies(&mut self, original: PredId) {
        for copy in std::mem::take(&mut self[original].copies) {
            for id in Vec::from_iter(self[copy].clauses.ids()) {
                self.erase_clause(copy, id);
            }
            self.purge(copy);
            let module = self[copy].module;
            // Not by `define`, which would take this for a change in what the name means.
            self[copy].definition = Definition::None;
            self.count_predicate(module, true, false);
            self.unlink(copy);
        }
    }
}
