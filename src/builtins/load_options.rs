//! What `library/system/loading.pl` and `search_paths.pl` need of the loader.

use super::arguments::{GoalArguments, TermArguments};
use super::operators::{priority_argument, specifier_argument};
use super::options::name_of;
use super::options::{Choices, OptionTerms};
use super::references::reference_argument;
use super::table;
use super::text::TextTerms;
use crate::compile::Module;
use crate::database::FileId;
use crate::engine::Machine;
use crate::load;
use crate::load::{
    Destination, Import, Imports, Library, Location, OperatorPattern, Reload, path_text,
    read_source,
};
use crate::store::{Atom, Cell, Domain, Functor, Outcome, Stop, Store, Type, require};
use crate::syntax::{Ending, Source, read_term};
use crate::term::Name;

table! {
    Called "$load_file(:File, +Origin, +If, +Imports, +Reexport, +Into)" "Loads from Origin: file, encoding(Name) or text(Text). Into is [] or [Module]." => load_file;
    Called "$is_module_file(+File, +Origin)" "What would be loaded begins with module/2." => is_module_file;
    Inline "$source_at(+Base, -Path)" "Path is the source file that Base names, with or without its extension." => |m, [base, path]| {
        let (files, base) = super::files::on_disk(m, base)?;
        let found = load::source_at(m, &*files, &base).ok_or(Stop::Fail)?;
        let found = m.state.store.new_atom(&found.to_string_lossy());
        m.unify(path, found)
    };
    Inline "$library(+Name, -Kind)" "library(Name) is embedded, and is of the Kind autoloaded or explicit; or it is absent, and only SWI-Prolog has it." => library;
    Inline "$is_leading(+Reference)" "The clause was added by asserta/1." => |m, [reference]| {
        let (predicate, clause) = reference_argument(m, reference)?;
        require(m.program.database[predicate].clauses[clause].is_leading())
    };
    Called "$add_auxiliary(+Clause)" "Adds Clause to the file that is loading." => |m, [clause]| load::add_auxiliary(m, clause);
    Inline "$unload(+File)" "Takes back what the file of this name has defined." => |m, [name]| loaded_file(m, name).map(|it| load::unload_file(m, it));
    Inline "$file_properties(+File, -Properties)" "What source_file_property/2 says about File." => file_properties;
}

/// A list of imports, or `except(List)`.
pub(super) fn imports_argument(m: &mut Machine, term: Cell, passes_on: bool) -> Outcome<Imports> {
    let [all, except, renaming, op] =
        ["all", "except", "as", "op"].map(|name| m.state.store.atoms.intern(name));
    let store = &m.state.store;
    let (mut imports, text) =
        (Imports { passes_on, ..Imports::ALL }, |it| store.atoms.shared_name(it));
    if store.deref(term) == all.into() {
        return Ok(imports);
    }
    let excepted = store.matches(term, except).map(|[list]| list);
    imports.is_except = excepted.is_some();
    for item in store.list(excepted.unwrap_or(term))? {
        if let Some([priority, specifier, name]) = store.matches(item, op) {
            imports.operators.push(OperatorPattern {
                priority: store.optional(priority, priority_argument)?,
                specifier: store.optional(specifier, specifier_argument)?,
                name: store.optional(name, Store::atom_argument)?.map(text),
            });
            continue;
        }
        let (indicator, new) =
            store.matches(item, renaming).map_or((item, None), |[it, new]| (it, Some(new)));
        let functor = store.indicator_argument(indicator)?;
        let renamed = new.map(|it| store.atom_argument(it)).transpose()?.map(text);
        imports.predicates.push(Import {
            name: text(functor.name()),
            arity: functor.arity(),
            renamed,
        });
    }
    Ok(imports)
}

/// The options of `load_files/2` that say the same.
pub(super) fn load_options(m: &mut Machine, reload: Reload, imports: &Imports) -> Cell {
    let store = &mut m.state.store;
    let mut items = Vec::new();
    for Import { name, arity, renamed } in &imports.predicates {
        let functor = Functor::new(store.atoms.intern(name), *arity);
        let (indicator, new) =
            (store.indicator(functor), renamed.as_ref().map(|it| store.new_atom(it)));
        items.push(new.map_or(indicator, |new| store.build_named("as", &[indicator, new])));
    }
    for OperatorPattern { priority, specifier, name } in &imports.operators {
        let parts = [
            priority.map(|it| Cell::int(it.get().into())),
            specifier.map(|it| store.new_atom(it.name())),
            name.as_ref().map(|it| store.new_atom(it)),
        ];
        let parts = parts.map(|part| part.unwrap_or_else(|| store.heap.new_var()));
        items.push(store.build_named("op", &parts));
    }
    let list = store.new_list(&items);
    let options = [
        ("if", store.new_atom(name_of(CONDITIONS, reload))),
        ("imports", if imports.is_except { store.build_named("except", &[list]) } else { list }),
        ("reexport", if imports.passes_on { Atom::TRUE } else { Atom::FALSE }.into()),
        ("expand", Cell::TRUE),
    ];
    let options = options.map(|(name, value)| store.build_named(name, &[value]));
    store.new_list(&options)
}

fn library(m: &mut Machine, [name, kind]: [Cell; 2]) -> Outcome {
    let name = path_text(&m.state.store, name).ok_or(Stop::Fail)?;
    let found = match Library::named(&name) {
        Some(library) if library.autoloads() => "autoloaded",
        Some(_) => "explicit",
        None if crate::report::is_absent_library(&name) => "absent",
        None => return Err(Stop::Fail),
    };
    let found = m.state.store.new_atom(found);
    m.unify(kind, found)
}

fn loaded_file(m: &Machine, name: Cell) -> Outcome<FileId> {
    let name = path_text(&m.state.store, name).ok_or(Stop::Fail)?;
    let canonical = || m.host.outside.sources()?.canonical(name.as_ref()).ok();
    let found = m.program.sources.find(name.as_str().into());
    found.or_else(|| m.program.sources.find(canonical()?)).ok_or(Stop::Fail)
}

fn file_properties(m: &mut Machine, [name, result]: [Cell; 2]) -> Outcome {
    let file = loaded_file(m, name)?;
    let (sources, store) = (&m.program.sources, &mut m.state.store);
    let stamp = |store: &mut Store, file: FileId| {
        let time = sources[file].on_disk.as_ref().and_then(|it| it.modified);
        store.new_float(time.unwrap_or_default().as_secs_f64())
    };
    let clauses = sources[file].defined.iter().map(|&id| {
        let clauses = &m.program.database[id].clauses;
        let is_own = |part| part == file || sources[file].includes.contains(&part);
        clauses.ids().filter(|&it| clauses[it].place.is_some_and(|it| is_own(it.file))).count()
    });
    let origin = if sources[file].on_disk.is_some() { "file" } else { "stream" };
    let mut all = vec![
        ("modified", vec![stamp(store, file)]),
        ("source", vec![store.new_atom(origin)]),
        ("load_count", vec![Cell::count(sources[file].load_count)]),
        ("number_of_clauses", vec![Cell::count(clauses.sum())]),
    ];
    all.extend(sources[file].module.map(|module| ("module", vec![module.0.into()])));
    let place = sources[file].loaded_at.and_then(|place| {
        let parts = [store.new_atom(&sources.name(place.file)), Cell::count(sources.line(place)?)];
        Some(store.build(Atom::COLON, &parts))
    });
    let context =
        [sources[file].host.unwrap_or(Module::USER).0.into(), place.unwrap_or(Atom::USER.into())];
    all.push(("load_context", vec![context[0], context[1], Cell::NIL]));
    for &part in &sources[file].includes {
        all.push(("includes", vec![store.new_atom(&sources.name(part)), stamp(store, part)]));
    }
    let all: Vec<_> = all.iter().map(|(name, parts)| store.build_named(name, parts)).collect();
    let all = store.new_list(&all);
    m.unify(result, all)
}

const CONDITIONS: Choices<Reload> = &[
    ("true", Reload::Always),
    ("changed", Reload::IfChanged),
    ("exists", Reload::IfChanged),
    ("not_loaded", Reload::IfNotLoaded),
];

fn location(m: &mut Machine, file: Cell, origin: Cell) -> Outcome<Location> {
    let [text, encoding] = ["text", "encoding"].map(|name| m.state.store.atoms.intern(name));
    if let Some([text]) = m.state.store.matches(origin, text) {
        let name = path_text(&m.state.store, file)
            .ok_or_else(|| m.state.store.wrong_type(Type::Atom, file))?;
        return Ok(Location::Text { name, text: m.state.store.text_argument(text)?.to_string() });
    }
    let encoding = m.state.store.matches(origin, encoding);
    let encoding = encoding.map(|[name]| m.state.store.encoding_argument(name)).transpose()?;
    Ok(match load::locate(m, file)? {
        Location::File(path, _) => Location::File(path, encoding),
        location => location,
    })
}

fn load_file(
    m: &mut Machine,
    [file, origin, condition, imports, reexport, into]: [Cell; 6],
) -> Outcome {
    let (file, module) = m.qualified_argument(file);
    let reload = m.state.store.choice_argument(condition, CONDITIONS, Domain::LoadOption)?;
    let imports = imports_argument(m, imports, m.state.store.bool_argument(reexport)?)?;
    let into =
        m.state.store.uncons(into).map(|(it, _)| m.state.store.atom_argument(it)).transpose()?;
    // Finding and loading make atoms stale.
    let [name, into] = [Some(module.0), into].map(|it| Some(m.state.store.atoms.shared_name(it?)));
    let location = location(m, file, origin)?;
    let mut module = |name: &Option<Name>| Some(Module(m.state.store.atoms.intern(name.as_ref()?)));
    let (forced, caller) = (module(&into), module(&name).unwrap_or(Module::USER));
    let destination = Destination { module: forced.unwrap_or(caller), is_forced: forced.is_some() };
    if let Some(file) = load::load(m, &location, destination, reload)? {
        let caller = name.map_or(Module::USER, |it| Module(m.state.store.atoms.intern(&it)));
        load::import_file(m, caller, file, &imports);
    }
    Ok(())
}

fn is_module_file(m: &mut Machine, [file, origin]: [Cell; 2]) -> Outcome {
    let source = match location(m, file, origin)? {
        Location::Library(_) | Location::BuiltIn => return Ok(()),
        Location::User => None,
        Location::Text { name, text } => Some(Source::new(name, text)),
        Location::File(path, encoding) => {
            let files = m.host.sources(m.state.store.new_atom(&path.to_string_lossy()))?;
            read_source(&*files, "", &path, encoding.or(m.program.sources.encoding))
                .ok()
                .and_then(|it| it.0)
        }
    };
    let (source, mut start) = (source.ok_or(Stop::Fail)?, 0);
    loop {
        let read = read_term(source.text(), start, &m.program.syntax, Ending::FullStop);
        let clause = read.term.ok().flatten().ok_or(Stop::Fail)?.to_term();
        let Some((":-", [directive])) = clause.as_function() else { return Err(Stop::Fail) };
        match directive.as_function() {
            Some(("encoding", [_])) => start = read.end,
            other => return require(matches!(other, Some(("module", [_, _])))),
        }
    }
}
