//! What the database knows about each module, apart from its predicates.
//!
//! A module needs no declaration: naming it is enough. So a module has a record only while there is
//! something to say about it.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::quotas::Quota;
use super::{Database, Place};
use crate::compile::Module;
use crate::store::{Atom, AtomMarks, Functor};
use crate::syntax::{Conventions, LocalOperators, OperatorDefinition};

/// Who wrote a module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Origin {
    /// Its predicates count as built-ins.
    System,
    Library,
    #[default]
    Program,
}

/// What a call to an undefined predicate does.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Unknown {
    #[default]
    Error,
    Warning,
    Fail,
}

#[derive(Default)]
pub struct ModuleRecord {
    origin: Origin,
    /// How many of its predicates are defined or imported.
    predicates: usize,
    /// The modules that it sees, if they are not the usual one.
    bases: Option<Vec<Module>>,
    pub(super) view: Option<View>,
    /// Its `module/2` directive.
    pub declaration: Option<Place>,
    /// What `set_module/1` has said that it is for.
    pub class: Option<Atom>,
    pub(super) quota: Option<Quota>,
    pub exports: IndexSet<Functor, FxBuildHasher>,
    pub exported_operators: Vec<OperatorDefinition>,
    /// This and the next two hold over those of the modules that it sees.
    pub operators: LocalOperators,
    pub conventions: Option<Conventions>,
    pub unknown: Option<Unknown>,
}

/// A module that stands for `home` as it is called from `context`: see `views.rs`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct View {
    pub home: Module,
    pub context: Module,
}

impl ModuleRecord {
    fn is_blank(&self) -> bool {
        self.origin == Origin::Program
            && self.predicates == 0
            && self.bases.is_none()
            && self.declaration.is_none()
            && self.class.is_none()
            && self.quota.is_none()
            && self.exports.is_empty()
            && self.operators.is_empty()
            && self.conventions.is_none()
            && self.unknown.is_none()
    }
}

#[derive(Default)]
pub(super) struct Modules(IndexMap<Module, ModuleRecord, FxBuildHasher>);

impl Modules {
    pub fn mark_atoms(&self, marks: &mut AtomMarks) {
        for (module, record) in &self.0 {
            let context = record.view.map(|it| it.context);
            let others = record.bases.iter().flatten().chain(&context);
            others.chain([module]).for_each(|it| marks.mark(it.0));
            record
                .exports
                .iter()
                .map(|it| it.name())
                .chain(record.class)
                .for_each(|it| marks.mark(it));
        }
    }
}

impl Database {
    /// Those that a program can know of.
    pub fn modules(&self) -> impl Iterator<Item = Module> {
        self.modules.0.iter().filter(|(_, record)| record.view.is_none()).map(|(&module, _)| module)
    }

    /// The views that have `module` as their home or their context.
    pub fn views_with(&self, module: Module) -> impl Iterator<Item = Module> {
        let has_it = move |view: View| view.home == module || view.context == module;
        self.modules.0.iter().filter(move |(_, it)| it.view.is_some_and(has_it)).map(|(&it, _)| it)
    }

    #[inline]
    pub fn module(&self, module: Module) -> Option<&ModuleRecord> {
        self.modules.0.get(&module)
    }

    pub fn module_mut(&mut self, module: Module) -> &mut ModuleRecord {
        self.modules.0.entry(module).or_default()
    }

    pub fn exports(&self, module: Module) -> impl Iterator<Item = Functor> {
        self.module(module).into_iter().flat_map(|it| it.exports.iter().copied())
    }

    /// Notes that a predicate of `module` has become defined, or undefined.
    pub(super) fn count_predicate(&mut self, module: Module, was_defined: bool, is_defined: bool) {
        let record = self.module_mut(module);
        record.predicates = record.predicates + usize::from(is_defined) - usize::from(was_defined);
        if record.is_blank() {
            self.modules.0.swap_remove(&module);
        }
    }

    /// Drops all that is known of a module whose predicates are gone.
    pub fn forget_module(&mut self, module: Module) {
        if self.module(module).is_some_and(|it| it.predicates == 0) {
            self.modules.0.swap_remove(&module);
        }
    }

    pub fn set_origin(&mut self, module: Module, origin: Origin) {
        self.module_mut(module).origin = origin;
    }

    #[inline]
    pub fn origin(&self, module: Module) -> Origin {
        match module {
            Module::USER => Origin::Program,
            Module::SYSTEM => Origin::System,
            _ => self.module(module).map_or(Origin::Program, |it| it.origin),
        }
    }

    #[inline]
    pub fn is_library(&self, module: Module) -> bool {
        self.origin(module) != Origin::Program
    }

    /// The modules whose definitions `module` sees next, in order.
    pub fn bases(&self, module: Module) -> &[Module] {
        match self.module(module) {
            Some(ModuleRecord { bases: Some(bases), .. }) => bases,
            _ if module == Module::SYSTEM => &[],
            _ if module == Module::USER || self.is_library(module) => &[Module::SYSTEM],
            _ => &[Module::USER],
        }
    }

    /// Changes those. It refuses to close a cycle, or to change a library.
    pub fn set_bases(&mut self, module: Module, bases: Vec<Module>) -> bool {
        let closes_cycle = bases.iter().any(|&base| self.seen_from(base).any(|it| it == module));
        if closes_cycle || self.is_library(module) {
            return false;
        }
        let is_change = self.bases(module) != bases;
        self.module_mut(module).bases = Some(bases);
        if is_change && self.ids().any(|id| self.seen_from(self[id].module).any(|it| it == module))
        {
            self.unlink_all();
        }
        true
    }

    pub(super) fn add_view(&mut self, module: Module, view: View) {
        let (origin, bases) = (self.origin(view.home), Some(vec![view.home]));
        *self.module_mut(module) =
            ModuleRecord { origin, bases, view: Some(view), ..ModuleRecord::default() };
    }

    /// `module` and all those that it sees, depth first. Every module sees `system`, which comes last.
    pub fn seen_from(&self, module: Module) -> impl Iterator<Item = Module> {
        let mut pending = SmallVec::<[Module; 4]>::from_slice(&[module]);
        let mut seen = SmallVec::<[Module; 4]>::from_slice(&[Module::SYSTEM]);
        let others = std::iter::from_fn(move || {
            let next = std::iter::from_fn(|| pending.pop()).find(|it| !seen.contains(it))?;
            seen.push(next);
            pending.extend(self.bases(next).iter().rev().copied());
            Some(next)
        });
        others.chain([Module::SYSTEM])
    }

    /// The first value of a setting among the modules that `module` sees.
    pub fn inherited<T>(
        &self,
        module: Module,
        setting: impl Fn(&ModuleRecord) -> Option<T>,
    ) -> Option<T> {
        self.seen_from(module).find_map(|it| setting(self.module(it)?))
    }

    /// The flag `unknown`. A library follows `user`, whose goals it may be calling.
    pub fn unknown(&self, module: Module) -> Unknown {
        let of = |module| self.inherited(module, |it| it.unknown);
        of(module).or_else(|| of(Module::USER)).unwrap_or_default()
    }
}
