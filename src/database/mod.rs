//! The program: its modules, predicates and clauses, and the code that each predicate starts at.
//!
//! Code is made on demand. A predicate that is new, or whose clauses have changed, has a single
//! `Link` instruction as its code, and the first call compiles it. Replaced code may still be
//! running, so it is *retired*, and the engine frees it once nothing returns into it.

mod abolished;
mod chains;
mod changes;
mod clauses;
mod code;
mod indexing;
mod iso_core;
#[cfg(native)]
mod lowered;
mod modules;
mod occasions;
mod predicate;
mod quotas;
mod scope;
mod sources;
mod tiers;
mod views;

use rustc_hash::{FxHashMap, FxHashSet};

pub use chains::ClauseId;
pub use changes::Changes;
pub use clauses::{Clause, End, Generation, Rule};
pub use code::{Code, Entry, Text};
pub use indexing::Cursor;
#[cfg(native)]
pub use lowered::Owner;
pub use modules::{Origin, Unknown};
pub use occasions::HaltHook;
pub use predicate::{Author, Definition, MetaArguments, OpenSearch, Predicate, Tabling};
pub use sources::{File, FileId, Loading, OnDisk, Place, Sources, Style};

use abolished::Abolished;
use clauses::Clauses;
use code::Lowering;
use modules::Modules;

use crate::compile::{BuiltinId, Instr, Mode, Module, PredId};
use crate::store::{Arguments, Atom, AtomMarks, Functor, Record};
use crate::syntax::Dialect;

#[derive(Default)]
pub struct Database {
    predicates: Vec<Predicate>,
    numbers: FxHashMap<(Module, Functor, Mode), PredId>,
    abolished: Abolished,
    code: Vec<Code>,
    /// Where the code of each predicate starts, apart from the rest so that calls touch little memory.
    entries: Vec<Entry>,
    pub retired: Vec<Code>,
    /// Machine code rests on something that has changed, and must not run again.
    pub is_native_stale: bool,
    /// How many pieces of code have machine code, and how many of those are retired.
    lowered: usize,
    lowered_and_retired: usize,
    /// The memory that the indexes take, and the clauses from no file.
    pub bytes_used: usize,
    modules: Modules,
    /// Names whose meaning some code has taken from another module. Defining one undoes that code.
    borrowed: FxHashSet<Functor>,
    /// Names that the program must define for itself, as `under_test/1` asks.
    required: Vec<Functor>,
    has_attributes: bool,
    has_links: bool,
    has_events: bool,
    has_quotas: bool,
    /// The inline built-ins that may wait for input. Given events, they are called like the others.
    pub readers: Vec<BuiltinId>,
    assigns_arguments: bool,
    sets_arguments: bool,
    /// Whether any module has mentioned `term_expansion` or `goal_expansion`.
    pub may_have_hooks: bool,
    /// The predicates named `goal_expansion`, and some that have taken their places.
    goal_hooks: Vec<PredId>,
    /// No predicate has a higher arity.
    pub widest: usize,
    /// Rises when a predicate of the program changes, unless only its dynamic clauses do.
    pub revision: u64,
    /// What has happened to the incremental predicates since the tables last followed them.
    pub changes: FxHashMap<PredId, Changes>,
    dialect: Dialect,
}

impl Database {
    pub fn new(dialect: Dialect) -> Self {
        Self { dialect, ..Self::default() }
    }

    /// Makes room for the built-ins, and for a program of the usual size.
    pub fn reserve(&mut self, built_ins: usize) {
        let count = built_ins + 256;
        self.predicates.reserve(count);
        self.numbers.reserve(count);
        self.code.reserve(count);
        self.entries.reserve(count);
    }

    /// Defines a predicate of `system` that nothing has mentioned yet.
    pub fn add_builtin(&mut self, functor: Functor, definition: Definition, meta: MetaArguments) {
        let predicate = self.create(Module::SYSTEM, functor, Mode::GENERAL);
        (self[predicate].definition, self[predicate].meta_arguments) = (definition, meta);
        self.count_predicate(Module::SYSTEM, false, true);
    }

    #[inline]
    pub fn find(&self, module: Module, functor: Functor) -> Option<PredId> {
        self.numbers.get(&(module, functor, Mode::GENERAL)).copied()
    }

    /// A specialisation has the author of its predicate.
    pub fn author(&self, predicate: PredId) -> Author {
        let Predicate { module, functor, .. } = self[predicate];
        self[self.find(module, functor).unwrap_or(predicate)].author
    }

    /// The predicate of this name in `module`, which is made, undefined, if it is new.
    #[inline]
    pub fn predicate(&mut self, module: Module, functor: Functor) -> PredId {
        self.find(module, functor).unwrap_or_else(|| self.create(module, functor, Mode::GENERAL))
    }

    /// A specialisation has code of its own, made from the clauses of its predicate, and nothing else.
    #[inline]
    pub fn specialisation(&mut self, predicate: PredId, mode: Mode) -> PredId {
        /// Each takes time to compile, and a predicate is seldom called in many ways.
        const MAX_SPECIALISATIONS: usize = 8;
        if mode == Mode::GENERAL {
            return predicate;
        }
        let Predicate { module, functor, ref specialisations, .. } = self[predicate];
        match specialisations.iter().find(|(own, _)| *own == mode) {
            Some(&(_, specialisation)) => specialisation,
            None if specialisations.len() == MAX_SPECIALISATIONS => predicate,
            None => {
                let specialisation = self.create(module, functor, mode);
                self[predicate].specialisations.push((mode, specialisation));
                specialisation
            }
        }
    }

    #[cold]
    fn create(&mut self, module: Module, functor: Functor, mode: Mode) -> PredId {
        self.widest = self.widest.max(functor.arity());
        self.may_have_hooks |=
            matches!(functor.name(), Atom::TERM_EXPANSION | Atom::GOAL_EXPANSION);
        let predicate = self.abolished.vacant.pop().unwrap_or(PredId(self.code.len() as u32));
        self.numbers.insert((module, functor, mode), predicate);
        self.charge(module, size_of::<Predicate>().cast_signed());
        if functor.name() == Atom::GOAL_EXPANSION && matches!(functor.arity(), 2 | 4) {
            self.goal_hooks.push(predicate);
        }
        if let Some(vacant) = self.predicates.get_mut(predicate.0 as usize) {
            vacant.rename(module, functor, mode);
            return predicate;
        }
        self.predicates.push(Predicate::new(module, functor, mode));
        let code = Code::new(vec![Instr::Link { predicate }]);
        self.entries.push(code.entry());
        self.code.push(code);
        predicate
    }

    /// The modules that have a clause for `goal_expansion/2,4`.
    pub fn goal_hook_owners(&self) -> impl Iterator<Item = Module> {
        let is_hook = |it: &&Predicate| it.functor.name() == Atom::GOAL_EXPANSION;
        let hooks = self.goal_hooks.iter().map(|&it| &self[it]).filter(is_hook);
        hooks.filter(|it| it.clauses.len() > 0).map(|it| it.module)
    }

    /// How many predicates there are, with their specialisations and those that are only mentioned.
    pub fn count(&self) -> usize {
        self.numbers.len()
    }

    /// Every predicate, in the order of first mention, but for those that took an abolished one's place.
    pub fn ids(&self) -> impl Iterator<Item = PredId> + use<> {
        (0..self.code.len() as u32).map(PredId)
    }

    /// By the numbers of the predicates.
    #[inline(always)]
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    #[inline]
    pub fn code(&self, predicate: PredId) -> &Code {
        &self.code[predicate.0 as usize]
    }

    pub fn all_code(&self) -> impl Iterator<Item = &Code> {
        let of_clauses = self.predicates.iter().flat_map(|it| it.clauses.code());
        self.code.iter().chain(&self.retired).chain(of_clauses)
    }

    pub fn set_code(&mut self, predicate: PredId, code: Code) {
        self.entries[predicate.0 as usize] = code.entry();
        let old = std::mem::replace(&mut self.code[predicate.0 as usize], code);
        self.retired.push(old);
        self.notice_retired(self.retired.len() - 1);
    }

    /// Looks at the code that has just been retired, from the index `first`.
    fn notice_retired(&mut self, first: usize) {
        /// Machine code is dropped when more than half of it is out of use, and that of so many more predicates.
        const TOLERATED: usize = 32;
        for code in self.retired[first..].iter().filter(|it| it.is_lowered()) {
            self.lowered_and_retired += 1;
            self.is_native_stale |= code.lowering == Lowering::Shared
                || self.lowered_and_retired > self.lowered / 2 + TOLERATED;
        }
    }

    /// Has the next call work out the predicate's code anew.
    pub fn unlink(&mut self, predicate: PredId) {
        self.revise_if_static(predicate);
        self.unlink_alone(predicate);
        for index in 0..self[predicate].specialisations.len() {
            self.unlink_alone(self[predicate].specialisations[index].1);
        }
        if !self[predicate].copies.is_empty() {
            self.drop_copies(predicate);
        }
    }

    #[inline]
    fn revise_if_static(&mut self, predicate: PredId) {
        let Predicate { definition, module, .. } = self[predicate];
        self.revision += u64::from(definition != Definition::Dynamic && !self.is_library(module));
    }

    /// Has the next call link it again, but its specialisations keep their code.
    fn unlink_alone(&mut self, predicate: PredId) {
        if !matches!(self.code(predicate).instructions(), [Instr::Link { .. }]) {
            self.set_code(predicate, Code::new(vec![Instr::Link { predicate }]));
        }
    }

    /// Has the calls from other modules link again too, since they depend on how it is declared.
    pub fn redeclare(&mut self, predicate: PredId) {
        if self.borrowed.contains(&self[predicate].functor) && self[predicate].has_own_clauses() {
            return self.unlink_all();
        }
        self.unlink(predicate);
    }

    pub fn unlink_all(&mut self) {
        self.borrowed.clear();
        self.is_native_stale = true;
        for predicate in self.ids() {
            self.unlink(predicate);
            let clauses = &mut self.predicates[predicate.0 as usize].clauses;
            self.retired.extend(clauses.take_code());
        }
    }

    pub fn define(&mut self, predicate: PredId, definition: Definition) {
        let old = std::mem::replace(&mut self[predicate].definition, definition);
        if old == definition {
            return;
        }
        self.unlink(predicate);
        let Predicate { module, functor, .. } = self[predicate];
        self.count_predicate(module, old != Definition::None, definition != Definition::None);
        self.revision += u64::from(!self.is_library(module));
        let is_copy = |it: &Self| it.view_of(module).is_some();
        if self.borrowed.contains(&functor) && !self.is_library(module) && !is_copy(self) {
            self.unlink_all();
        }
    }

    /// Code is compiled without the tests for woken goals until the first attribute is set.
    pub fn expect_attributes(&mut self) {
        if !std::mem::replace(&mut self.has_attributes, true) {
            self.unlink_all();
        }
    }

    /// `nb_linkval/2` and `nb_linkarg/3` can keep a variable through backtracking, and so give the
    /// next clause a second way to an output. A program that has them is compiled without outputs.
    pub fn expect_links(&mut self) {
        if !std::mem::replace(&mut self.has_links, true) {
            self.unlink_all();
        }
    }

    /// Whether the program names `on_signal/3` or `alarm/3`, whose goals must be able to run during a wait.
    pub fn has_events(&self) -> bool {
        self.has_events
    }

    /// Looks in new code for what changes how other code must be compiled, and would come too late when
    /// it runs. An assignment that outlasts backtracking can hand the next clause a link or the program's
    /// first attribute, and the next goal after `alarm/3` may be a read.
    pub fn notice_mentions(&mut self, code: &Record, module: Module) {
        if code.mentions([Atom::LINK_VALUE, Atom::LINK_ARGUMENT, Atom::LINK_DICT]) {
            self.expect_links();
        }
        if !self.has_events
            && code.mentions([Atom::ON_SIGNAL, Atom::ALARM, Atom::ALARM_AT])
            && !self.is_library(module)
        {
            self.has_events = true;
            self.unlink_all();
        }
        if !self.assigns_arguments
            && code.mentions([
                Atom::KEEP_ARGUMENT,
                Atom::LINK_ARGUMENT,
                Atom::KEEP_DICT,
                Atom::LINK_DICT,
            ])
            && !self.is_library(module)
        {
            self.assigns_arguments = true;
            self.unlink_all();
        }
        if !self.sets_arguments
            && code.mentions([Atom::SET_ARGUMENT, Atom::SET_DICT])
            && !self.is_library(module)
        {
            (self.sets_arguments, self.is_native_stale) = (true, true);
        }
    }

    /// Whether the program has `setarg/3` or its kin, and so could tell a term from an equal one.
    pub fn may_change_terms(&self) -> bool {
        self.sets_arguments || self.assigns_arguments || self.has_links
    }

    #[inline]
    pub fn add_clause(&mut self, predicate: PredId, clause: Clause, end: End) -> ClauseId {
        self.bytes_used += if clause.place.is_none() { clause.bytes_used() } else { 0 };
        let id = self.with_clauses(predicate, |clauses| clauses.add(clause, end));
        self.notice_change(predicate, id);
        id
    }

    #[inline]
    pub fn erase_clause(&mut self, predicate: PredId, id: ClauseId) {
        if !self[predicate].clauses[id].is_erased() {
            self[predicate].clauses.erase(id);
            self.notice_change(predicate, id);
        }
    }

    /// Frees the erased clauses of a predicate that none of its `searches` can see.
    #[inline]
    pub fn purge(&mut self, predicate: PredId) {
        let retired = self.retired.len();
        let Predicate { clauses, searches, .. } = &mut self.predicates[predicate.0 as usize];
        self.bytes_used -= clauses.index_bytes();
        self.bytes_used -=
            clauses.purge(searches.last().map(|it| it.generation), &mut self.retired);
        self.bytes_used += clauses.index_bytes();
        if self.retired.len() > retired {
            self.notice_retired(retired);
        }
    }

    /// Builds an index for calls like this one. One that would pass the memory `limit` is done without.
    #[cold]
    pub fn improve_indexes(&mut self, predicate: PredId, call: Arguments<'_>, limit: usize) {
        let room = limit.saturating_sub(self.bytes_used);
        self.with_clauses(predicate, |clauses| clauses.improve_indexes(call, room));
    }

    /// Makes a change that may add to the indexes, and counts their memory.
    #[inline(always)]
    fn with_clauses<T>(&mut self, predicate: PredId, change: impl FnOnce(&mut Clauses) -> T) -> T {
        let clauses = &mut self.predicates[predicate.0 as usize].clauses;
        let (before, result) = (clauses.index_bytes(), change(clauses));
        self.bytes_used += clauses.index_bytes() - before;
        result
    }

    /// The memory that all the clauses take.
    pub fn clause_bytes(&self) -> usize {
        self.predicates.iter().map(|it| it.clauses.bytes_used()).sum()
    }

    /// Marks the atoms that the program holds, and returns how many bytes that took to scan.
    pub fn mark_atoms(&self, marks: &mut AtomMarks) -> usize {
        self.modules.mark_atoms(marks);
        self.required.iter().for_each(|functor| marks.mark(functor.name()));
        self.retired.iter().for_each(|code| code.mark_atoms(marks));
        self.changes.values().for_each(|changes| changes.mark_atoms(marks));
        let scan = |predicate: &Predicate| {
            marks.mark(predicate.module.0);
            marks.mark(predicate.functor.name());
            predicate.meta_declaration.iter().for_each(|head| head.mark_atoms(marks));
            predicate.tabling.iter().for_each(|it| it.modes.mark_atoms(marks));
            size_of::<Predicate>() + predicate.clauses.mark_atoms(marks)
        };
        self.predicates.iter().map(scan).sum()
    }
}

impl std::ops::Index<PredId> for Database {
    type Output = Predicate;

    #[inline]
    fn index(&self, predicate: PredId) -> &Predicate {
        &self.predicates[predicate.0 as usize]
    }
}

impl std::ops::IndexMut<PredId> for Database {
    #[inline]
    fn index_mut(&mut self, predicate: PredId) -> &mut Predicate {
        &mut self.predicates[predicate.0 as usize]
    }
}
