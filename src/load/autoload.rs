//! Loading a library when something first calls into it.

use super::exports::Export;
use super::files::load_source;
use super::hooks::first_use_of_hook;
use super::{Library, Reload};
use crate::compile::{Module, PredId};
use crate::database::{FileId, Origin};
use crate::engine::Machine;
use crate::store::{Atom, Functor, Outcome};
use crate::syntax::{Dialect, Extension, Source, Syntax};

/// Predicates that live in a library here, and that programs know from SWI-Prolog as built-ins.
#[rustfmt::skip]
const KNOWN_AS_BUILT_IN: &[(&str, usize)] = &[
    ("memberchk", 2), ("freeze", 2), ("frozen", 2), ("copy_term", 3), ("term_hash", 4),
    ("findnsols", 4), ("findnsols", 5), ("see", 1), ("seeing", 1), ("seen", 0), ("tell", 1),
    ("append", 1), ("telling", 1), ("told", 0), ("get0", 1), ("get0", 2), ("get", 1), ("get", 2),
    ("skip", 1), ("skip", 2), ("put", 1), ("put", 2),
];

impl Library {
    /// Whether some library, loaded or not, has a predicate of this name that counts as a built-in.
    pub fn has_built_in(name: &str, arity: usize) -> bool {
        KNOWN_AS_BUILT_IN.contains(&(name, arity))
            || Export::of(name, arity).any(|it| it.library.is_system())
    }

    /// The library, loaded or not, that exports a predicate.
    pub fn exporting(name: &str, arity: usize) -> Option<&'static Self> {
        Export::of(name, arity).map(|it| it.library).min_by_key(|it| !it.autoloads())
    }

    /// Its private module.
    pub fn module(&self, machine: &mut Machine) -> Module {
        Module(machine.state.store.atoms.intern(&format!("${}", self.module_name())))
    }

    /// Loads the library, into a private module, unless it is loaded.
    pub(super) fn load(&self, machine: &mut Machine) -> Outcome<FileId> {
        let module = self.module(machine);
        let origin = if self.is_system() { Origin::System } else { Origin::Library };
        machine.program.database.set_origin(module, origin);
        let name = format!("library({})", self.name);
        let file = machine.program.sources.register(name.as_str().into());
        if Reload::IfNotLoaded.applies(machine, file) {
            // The program's operators and flags must not change how the library reads.
            let own_syntax =
                std::mem::replace(&mut machine.program.syntax, Syntax::new(Dialect::Default));
            let loaded = load_source(machine, Source::new(name, self.text().into()), file, module);
            machine.program.syntax = own_syntax;
            loaded?;
        }
        Ok(file)
    }
}

/// The definition that a goal in `module` reaches. Loading a library for it makes cells stale.
pub fn autoload(
    machine: &mut Machine,
    module: Module,
    functor: Functor,
) -> Outcome<Option<PredId>> {
    let visible = machine.program.database.resolve(module, functor);
    let is_final = |found: PredId| {
        let home = machine.program.database[found].module;
        module == Module::USER
            || home == module
            || (home != Module::USER && named_library(machine, module).is_none())
    };
    let is_barred =
        functor == Functor::new(Atom::CARET, 2) && !machine.has(Extension::CallableCaret);
    if visible.is_some_and(is_final) || is_barred {
        return Ok(visible);
    }
    // `lists:append/3` means the library's predicate, even if `user` has or imports one of that name.
    let atoms = &machine.state.store.atoms;
    let is_named = |it: &Export| it.library.module_name() == atoms.name(module.0);
    let is_wanted = visible.is_none() && !machine.program.database.is_withheld(module, functor);
    let meant = Export::of(atoms.name(functor.name()), functor.arity())
        .filter(|it| is_named(it) || (is_wanted && it.library.autoloads()))
        .max_by_key(is_named);
    let Some(Export { name, arity, library }) = meant else {
        return match visible.or_else(|| first_use_of_hook(machine, functor)) {
            None => private_predicate(machine, module, functor),
            found => Ok(found),
        };
    };
    library.load(machine)?;
    let functor = Functor::new(machine.state.store.atoms.intern(name), arity);
    let home = library.module(machine);
    Ok(machine.program.database.resolve(home, functor))
}

/// The library that has the name of `module`, unless that is the program's own.
fn named_library(m: &Machine, module: Module) -> Option<&'static Library> {
    let is_own = m.program.database.module(module).is_some_and(|it| it.declaration.is_some());
    (!is_own).then(|| Library::named(m.state.store.atoms.name(module.0))).flatten()
}

/// `lists:helper/2` reaches even what the library does not export.
fn private_predicate(m: &mut Machine, module: Module, functor: Functor) -> Outcome<Option<PredId>> {
    let Some(library) = named_library(m, module) else { return Ok(None) };
    let name = m.state.store.atoms.shared_name(functor.name());
    library.load(m)?;
    let (home, name) = (library.module(m), m.state.store.atoms.intern(&name));
    Ok(m.program.database.resolve(home, Functor::new(name, functor.arity())))
}
