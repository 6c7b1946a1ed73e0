//! Loading files and modules.

use super::arguments::{GoalArguments, TermArguments};
use super::declarations::items_argument;
use super::operators::op;
use super::options::OptionTerms;
use super::table;
use crate::compile::{Module, Places};
use crate::database::FileId;
use crate::engine::{Machine, Pc};
use crate::load;
use crate::load::{Reload, translate_rule};
use crate::store::{Action, Atom, Attributes, Cell, Domain, Fault, Functor, Object, Outcome, Stop};
use crate::syntax::{Priority, Specifier};
use crate::term::Name;

table! {
    Called "consult(:Files)" "Loads a file or a list of files, in place of what they held before."
        => |m, [files]| load_files(m, files, Reload::Always, Imports::All, false);
    Called ".(:File, +Files)" "[File, ...] is short for consult/1." => |m, [first, rest]| {
        let (first, module) = m.qualified_argument(first);
        let files = m.state.store.heap.new_cons(first, rest);
        let files = m.state.store.build(Atom::COLON, &[module.0.into(), files]);
        load_files(m, files, Reload::Always, Imports::All, false)
    };
    Called "ensure_loaded(:Files)" "Loads the files that are not loaded yet." => |m, [files]| load_files(m, files, Reload::IfNotLoaded, Imports::All, false);
    Called "use_module(:Files)" "Loads modules that are not loaded yet, and imports what they export."
        => |m, [files]| load_files(m, files, Reload::IfNotLoaded, Imports::All, false);
    Called "use_module(:File, +Imports)" "Imports only those listed, or all except(List). `Name/Arity as New` renames."
        => |m, [file, imports]| Imports::read(m, imports).and_then(|it| load_files(m, file, Reload::IfNotLoaded, it, false));
    Called "reexport(:Files)" "As use_module/1, and exports what it imports." => |m, [files]| load_files(m, files, Reload::IfNotLoaded, Imports::All, true);
    Called "reexport(:File, +Imports)" "As use_module/2, and exports what it imports."
        => |m, [file, imports]| Imports::read(m, imports).and_then(|it| load_files(m, file, Reload::IfNotLoaded, it, true));
    Called "make" "Loads again the files that have changed." => super::development::make;
    Called "module(+Name, +Exports)" "Makes the file that is loading a module." => module;
    Inline "export(+Indicator)" "Adds to what the module that is loading exports." => |m, [indicator]| m.state.store.indicator_argument(indicator).map(|it| load::export(m, it));
    Called "set_module(:Property)" "With base(Parent), lets a module see the definitions of another." => set_module;
    Inline "strip_module(:Qualified, -Module, -Term)" "Term is Qualified without its modules, of which Module is the innermost." => |m, [qualified, module, term]| {
        let (plain, found) = m.qualified_argument(qualified);
        m.unify(module, found.0.into()).and_then(|()| m.unify(term, plain))
    };
    Called "initialization(:Goal)" "Runs Goal when the current file is loaded." => initialization;
    Inline "exists_source(+File)" "consult/1 would find File." => |m, [file]| load::locate(m, file).map(drop).map_err(|_| Stop::Fail);
    Control "source_file(?File)" "File has been loaded." => source_file;
    Inline "source_location(-File, -Line)" "The clause that is being loaded starts here." => |m, [file, line]| {
        let place = m.program.sources.loading.last().ok_or(Stop::Fail)?.place;
        let name = m.state.store.new_atom(&m.program.sources.name(place.file));
        m.unify(file, name).and_then(|()| m.unify(line, Cell::count(m.program.sources.line(place).ok_or(Stop::Fail)?)))
    };
    Control "prolog_load_context(?Key, ?Value)" "Gives the module, source, file or directory that is loading." => load_context;
    Inline "dcg_translate_rule(+Rule, -Clause)" "Clause is what a grammar rule stands for." => |m, [rule, clause]| {
        let [head, body] = m.state.store.matches(rule, Atom::RULE).ok_or(Stop::Fail)?;
        let translated = translate_rule(&mut m.state.store, head, body, &mut Places::default())?;
        m.unify(clause, translated)
    };
    Inline "$source_module(-Module)" "The module that is loading." => |m, [module]| m.unify(module, load::source_module(m).0.into());
    Inline "$set_source_module(-Old, +New)" "Sends the clauses that follow to another module." => |m, [old, new]| {
        m.unify(old, load::source_module(m).0.into())?;
        m.state.store.atom_argument(new).map(|name| load::declare_module(m, Module(name)))
    };
    Inline "$postpone(+Goal)" "Has Goal run after the -g goals, if those are still to come." => |m, [goal]| {
        m.program.sources.program_goals.as_mut().ok_or(Stop::Fail)?.push_back(m.state.store.record(&[goal], Attributes::Keep));
        Ok(())
    };
    Inline "$set_main(+Goal)" "Has Goal run in place of the prompt." => |m, [goal]| {
        m.program.sources.main = Some(m.state.store.record(&[goal], Attributes::Drop));
        Ok(())
    };
}

/// An export as a module lists it, and the name to import it by. Loading makes atoms stale.
pub(super) struct Import {
    name: Name,
    arity: usize,
    renamed: Option<Name>,
}

pub(super) enum Imports {
    All,
    Only(Vec<Import>),
    Except(Vec<Import>),
}

impl Imports {
    pub(super) fn read(m: &mut Machine, term: Cell) -> Outcome<Self> {
        let [except, renaming, op] =
            ["except", "as", "op"].map(|name| m.state.store.atoms.intern(name));
        let (store, excepted) =
            (&m.state.store, m.state.store.matches(term, except).map(|[list]| list));
        let import = |item| {
            let (indicator, new) =
                store.matches(item, renaming).map_or((item, None), |[it, new]| (it, Some(new)));
            let (functor, new) = (
                store.indicator_argument(indicator)?,
                new.map(|it| store.atom_argument(it)).transpose()?,
            );
            let text = |atom| store.atoms.shared_name(atom);
            Ok(Import {
                name: text(functor.name()),
                arity: functor.arity(),
                renamed: new.map(text),
            })
        };
        let items = store
            .list(excepted.unwrap_or(term))?
            .into_iter()
            .filter(|&item| store.matches::<3>(item, op).is_none());
        let listed = items.map(import).collect::<Outcome<_>>()?;
        Ok(if excepted.is_some() { Self::Except(listed) } else { Self::Only(listed) })
    }

    /// The name that an export goes by in the importing module, if it is imported.
    fn name_for(&self, name: Name, arity: usize) -> Option<Name> {
        let is_it = |it: &&Import| it.name == name && it.arity == arity;
        match self {
            Self::All => Some(name),
            Self::Only(listed) => {
                listed.iter().find(is_it).map(|it| it.renamed.clone().unwrap_or(it.name.clone()))
            }
            Self::Except(listed) => {
                listed.iter().find(is_it).map_or(Some(name.clone()), |it| it.renamed.clone())
            }
        }
    }
}

fn load_files(
    m: &mut Machine,
    files: Cell,
    reload: Reload,
    imports: Imports,
    passes_on: bool,
) -> Outcome {
    // Loading makes cells stale, so every file is found first.
    let mut locations = Vec::new();
    for (file, module) in items_argument(m, files)? {
        locations.push((load::locate(m, file)?, m.state.store.atoms.shared_name(module.0)));
    }
    for (location, name) in locations {
        let module = Module(m.state.store.atoms.intern(&name));
        let Some(file) = load::load(m, &location, module, reload)? else { continue };
        let module = Module(m.state.store.atoms.intern(&name));
        import(m, module, file, &imports, passes_on);
    }
    Ok(())
}

pub(super) fn import(
    m: &mut Machine,
    module: Module,
    file: FileId,
    imports: &Imports,
    passes_on: bool,
) {
    for export in m.program.sources[file].exports.clone() {
        let functor = m.program.database[export].functor;
        if let Some(name) =
            imports.name_for(m.state.store.atoms.shared_name(functor.name()), functor.arity())
        {
            let functor = Functor::new(m.state.store.atoms.intern(&name), functor.arity());
            load::import(m, module, functor, export);
            if passes_on {
                load::export(m, functor);
            }
        }
    }
    load::import_operators(m, file);
}

fn module(m: &mut Machine, [name, exports]: [Cell; 2]) -> Outcome {
    let (module, exports) =
        (Module(m.state.store.atom_argument(name)?), m.state.store.list(exports)?);
    let (file, op_name) =
        (m.program.sources.loading.last().map(|it| it.file), m.state.store.atoms.intern("op"));
    load::declare_module(m, module);
    for export in exports {
        let Some(definition @ [priority, specifier, names]) =
            m.state.store.matches(export, op_name)
        else {
            load::export(m, m.state.store.indicator_argument(export)?);
            continue;
        };
        op(m, definition)?;
        let kind = Specifier::from_name(m.state.store.name_argument(specifier)?)
            .zip(Priority::new(m.state.store.word_argument(priority)?));
        for (name, _) in items_argument(m, names)? {
            let name = m.state.store.atoms.shared_name(m.state.store.atom_argument(name)?);
            if let Some((file, (specifier, priority))) = file.zip(kind) {
                m.program.sources[file].exported_operators.push((name, specifier, priority));
            }
        }
    }
    Ok(())
}

fn set_module(m: &mut Machine, [property]: [Cell; 1]) -> Outcome {
    let (property, module) = m.qualified_argument(property);
    let setting = m.state.store.setting_argument(property, Domain::ModuleProperty)?;
    match setting.name(&m.state.store) {
        "base"
            if m.program
                .database
                .set_base(module, Module(m.state.store.atom_argument(setting.value)?)) =>
        {
            Ok(())
        }
        "base" => Err(Fault::Permission(Action::Modify, Object::Module, module.0.into()).into()),
        "class" => Ok(()),
        _ => Err(setting.invalid().into()),
    }
}

fn initialization(m: &mut Machine, [goal]: [Cell; 1]) -> Outcome {
    let (goal, text) = (super::staging::staged_goal(m, goal), m.program.sources.current_text());
    match m.program.sources.loading.last_mut().zip(text) {
        Some((loading, text)) => loading
            .initialization
            .push_back((m.state.store.record(&[goal], Attributes::Keep), text)),
        None => drop(m.solve_once(Module::USER, goal, Cell::NIL)?),
    }
    Ok(())
}

fn source_file(m: &mut Machine, [file]: [Cell; 1]) -> Outcome<Pc> {
    let loaded =
        m.program.sources.ids().filter(|&it| {
            m.program.sources[it].is_loaded && m.program.sources[it].on_disk.is_some()
        });
    let rows: Vec<_> =
        loaded.map(|it| [m.state.store.new_atom(&m.program.sources.name(it))]).collect();
    m.one_of([file], rows)
}

fn load_context(m: &mut Machine, pattern: [Cell; 2]) -> Outcome<Pc> {
    let mut rows = vec![("module", m.state.store.atoms.name(load::source_module(m).0).to_owned())];
    if let Some(loading) = m.program.sources.loading.last() {
        let file = m.program.sources.name(loading.place.file);
        let folder =
            std::path::Path::new(&file).parent().map(|it| it.to_string_lossy().into_owned());
        rows.extend([
            ("source", m.program.sources.name(loading.file)),
            ("file", file),
            ("directory", folder.unwrap_or_default()),
        ]);
    }
    let rows: Vec<_> = rows
        .iter()
        .map(|(key, value)| [m.state.store.new_atom(key), m.state.store.new_atom(value)])
        .collect();
    m.one_of(pattern, rows)
}
