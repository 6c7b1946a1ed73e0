//! Finding the file that a term names.

use std::path::{Path, PathBuf};

use super::hooks::{Hook, ask};
use super::modules::source_module;
use super::{Inspector, Library};
use crate::compile::{Module, PredId};
use crate::database::Loading;
use crate::engine::Machine;
use crate::host::{Access, FileKind, Files};
use crate::store::{Atom, Attributes, Cell, Fault, Object, Outcome, Stop, Store};
use crate::syntax::Encoding;

pub enum Location {
    /// With its encoding, if the caller knows that.
    File(PathBuf, Option<Encoding>),
    Text {
        name: String,
        text: String,
    },
    Library(&'static Library),
    /// A library of SWI-Prolog that needs no loading here.
    BuiltIn,
    /// Standard input.
    User,
}

/// The folder of the file whose directive is running. A goal of `initialization/1` is none.
pub fn directive_folder(m: &Machine) -> Option<&Path> {
    folder_of(m, m.program.sources.loading.iter().rfind(|loading| !loading.is_read)?)
}

fn folder_of<'m>(m: &'m Machine, loading: &Loading) -> Option<&'m Path> {
    let on_disk = m.program.sources[loading.place.file].on_disk.as_ref()?;
    // A directive may have changed the working directory.
    let is_there = m.host.outside.sources().is_none_or(|files| files.kind(&on_disk.path).is_some());
    if is_there { &on_disk.path } else { &on_disk.absolute }.parent()
}

/// Finds a file beside the one that is loading, or else in the working directory. `library(Name)` may be one
/// of the embedded libraries. The search paths are in `library/system/search_paths.pl`, and asking that
/// makes cells stale.
pub fn locate(m: &mut Machine, specification: Cell) -> Outcome<Location> {
    if !m.state.store.is_ground(specification) {
        return Err(Fault::Instantiation.into());
    } else if m.state.store.deref(specification) == Atom::USER.into() {
        return Ok(Location::User);
    }
    let library = m.state.store.atoms.intern("library");
    let name = m.state.store.matches(specification, library).map(|[name]| name);
    if let Some(embedded) = name.and_then(|it| embedded(&path_text(&m.state.store, it)?)) {
        let replacement =
            if may_replace_libraries(m) { search(m, specification, "leading")?.ok() } else { None };
        return Ok(replacement.unwrap_or(embedded));
    }
    let is_alias = m.state.store.compound(specification).is_some_and(|it| it.functor.arity() == 1);
    if !is_alias {
        let files = m.host.sources(specification)?;
        let beside = m.program.sources.loading.last().and_then(|it| folder_of(m, it));
        let name = path_text(&m.state.store, specification);
        let found = name.as_ref().and_then(|name| {
            let mut folders = beside.into_iter().chain([Path::new("")]);
            folders.find_map(|folder| source_at(m, &*files, &folder.join(name)))
        });
        if let Some(path) = found {
            return Ok(Location::File(path, None));
        }
        // In a sandbox the file may well exist, and the error must not tell.
        if !name.is_some_and(|it| files.permits(it.as_ref(), Access::Read)) {
            m.host.files(specification)?;
        }
    }
    let is_searched = m.host.outside.files().is_some() && (is_alias || Hook::FileType.is_active(m));
    let found = if is_searched { search(m, specification, "all")? } else { Err(specification) };
    found.map_err(|culprit| Fault::Existence(Object::SourceSink, culprit).into())
}

fn embedded(name: &str) -> Option<Location> {
    let built_in = || Library::is_built_in(name).then_some(Location::BuiltIn);
    Library::named(name).map(Location::Library).or_else(built_in)
}

/// Whether the program has put a folder before the embedded libraries, and it is the program that asks.
fn may_replace_libraries(m: &Machine) -> bool {
    let has_leading_clause = |hook: PredId| {
        let clauses = &m.program.database[hook].clauses;
        clauses.ids().next().is_some_and(|first| clauses[first].is_leading())
    };
    (Hook::LibraryDirectory.defined(m).is_some()
        || Hook::SearchPath.defined(m).is_some_and(has_leading_clause))
        && !m.program.database.is_library(source_module(m))
        && m.host.outside.files().is_some()
}

/// The file that the search paths lead to, or else a fresh copy of the `specification`.
fn search(m: &mut Machine, specification: Cell, paths: &str) -> Outcome<Result<Location, Cell>> {
    let kept = m.state.store.record(&[specification], Attributes::Drop);
    let runs_rules =
        if Inspector::of(m, Module::USER).is_none() { Atom::TRUE } else { Atom::FALSE };
    let path = m.state.store.heap.new_var();
    let arguments = [specification, m.state.store.new_atom(paths), runs_rules.into(), path];
    m.program.sources.held.push(kept);
    let found = ask(m, "$find_source", &arguments, path);
    let kept = m.program.sources.held.pop().ok_or(Stop::Fail)?;
    Ok(match found?.and_then(|it| path_text(&m.state.store, it)) {
        Some(path) => Ok(Location::File(path.into(), None)),
        None => Err(m.state.store.recall(&kept)),
    })
}

/// The source file that `path` names, with or without its extension.
pub fn source_at(m: &Machine, files: &dyn Files, path: &Path) -> Option<PathBuf> {
    let with = |extension: &str| {
        let mut name = path.as_os_str().to_owned();
        name.push(extension);
        PathBuf::from(name)
    };
    [".pl", "", ".prolog", ".pro"].into_iter().map(with).find(|path| {
        files.kind(path).is_some_and(|kind| kind != FileKind::Folder)
            || m.program.sources.substitute_for(files, path).is_some()
    })
}

/// An atom or a string, or several of them joined by `/`.
pub fn path_text(store: &Store, mut term: Cell) -> Option<String> {
    const MAX_SEGMENTS: usize = 256;
    let text =
        |term| store.deref(term).as_atom().map(|it| store.atoms.name(it)).or(store.string(term));
    let mut segments = Vec::new();
    while let Some([folder, name]) =
        store.matches(term, Atom::SLASH).filter(|_| segments.len() < MAX_SEGMENTS)
    {
        segments.push(text(name)?);
        term = folder;
    }
    segments.push(text(term)?);
    segments.reverse();
    Some(segments.join("/"))
}
