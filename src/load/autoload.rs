//! The libraries that are embedded in the binary, each loaded when something first calls into it.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::Reload;
use crate::compile::{Module, PredId};
use crate::engine::Machine;
use crate::store::{Functor, Outcome};
use crate::syntax::{Dialect, Ending, Source, Syntax, read_term};
use crate::term::{CONS, Integer, Number, Symbol};

pub struct Library {
    /// The name of its file and of its module.
    name: &'static str,
    text: &'static str,
}

macro_rules! libraries {
    ($($name:literal),*) => {
        &[$(Library { name: $name, text: include_str!(concat!("../library/", $name, ".pl")) }),*]
    };
}

static LIBRARIES: &[Library] = libraries!["control", "bags", "lists", "apply", "pairs", "error"];

/// The library that exports each name and arity.
static EXPORTERS: LazyLock<FxHashMap<(String, usize), &Library>> = LazyLock::new(|| {
    let syntax = Syntax::new(Dialect::Default);
    let exports = |library: &'static Library| {
        library
            .exports(&syntax)
            .unwrap_or_default()
            .into_iter()
            .map(move |export| (export, library))
    };
    LIBRARIES.iter().flat_map(exports).collect()
});

impl Library {
    pub fn named(name: &str) -> Option<&'static Self> {
        LIBRARIES.iter().find(|library| library.name == name)
    }

    /// Reads the `module/2` directive that opens the library.
    fn exports(&self, syntax: &Syntax) -> Option<Vec<(String, usize)>> {
        let directive = read_term(self.text, 0, syntax, Ending::FullStop).term.ok()??.to_term();
        let mut list = directive.arguments().first()?.arguments().get(1)?;
        let mut exports = Vec::new();
        while let Some((CONS, [export, rest])) = list.as_function() {
            if let Some(("/", [name, arity])) = export.as_function()
                && let Symbol::Number(Number::Integer(Integer::Small(arity))) = arity.symbol()
            {
                exports.push((name.as_function()?.0.to_owned(), *arity as usize));
            }
            list = rest;
        }
        Some(exports)
    }

    /// Loads the library unless it is loaded, and returns what it exports.
    pub fn load(&self, machine: &mut Machine) -> Outcome<Vec<PredId>> {
        let module = Module(machine.store.atoms.intern(&format!("${}", self.name)));
        machine.database.add_library(module);
        let name = format!("library({})", self.name);
        let file = machine.sources.register(name.as_str().into());
        if Reload::IfNotLoaded.applies(machine, file) {
            // The program's operators and flags must not change how the library reads.
            let own_syntax = std::mem::replace(&mut machine.syntax, Syntax::new(Dialect::Default));
            let loaded =
                machine.load_source(&Source::new(name, self.text.into()), file, None, module);
            machine.syntax = own_syntax;
            loaded?;
        }
        Ok(machine.sources.file(file).exports.clone())
    }
}

/// The definition that a goal in `module` reaches. Loading a library for it makes cells stale.
pub fn autoload(
    machine: &mut Machine,
    module: Module,
    functor: Functor,
) -> Outcome<Option<PredId>> {
    let visible = machine.database.resolve(module, functor);
    let is_final =
        |found: PredId| module == Module::USER || machine.database[found].module != Module::USER;
    if visible.is_some_and(is_final) {
        return Ok(visible);
    }
    // `lists:append/3` means the library's predicate, even if `user` has one of that name.
    let key = (machine.store.atoms.name(functor.name()).to_owned(), functor.arity());
    let is_meant = |library: &&&Library| {
        visible.is_none() || library.name == machine.store.atoms.name(module.0)
    };
    let Some(library) = EXPORTERS.get(&key).filter(is_meant) else { return Ok(visible) };
    let exports = library.load(machine)?;
    Ok(exports.into_iter().find(|&export| {
        let exported = machine.database[export].functor;
        (machine.store.atoms.name(exported.name()), exported.arity()) == (&key.0, key.1)
    }))
}
