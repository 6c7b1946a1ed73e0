//! Loading files.

use super::arguments::{GoalArguments, TermArguments};
use super::declarations::items_argument;
use super::load_options::{imports_argument, load_options};
use super::stream_access::StreamAccess;
use super::stream_positions::position_term;
use super::table;
use crate::compile::{Module, Places};
use crate::engine::{Machine, Pc};
use crate::load;
use crate::load::{Hook, Imports, Reload, translate_rule};
use crate::store::{Atom, Attributes, Cell, Exception, Outcome, Stop};

table! {
    Called "consult(:Files)" "Loads a file or a list of files, in place of what they held before."
        => |m, [files]| load_files(m, files, Reload::Always, &Imports::ALL);
    Called ".(:File, +Files)" "[File, ...] is short for consult/1." => |m, [first, rest]| {
        let (first, module) = m.qualified_argument(first);
        let files = m.state.store.heap.new_cons(first, rest);
        let files = m.state.store.build(Atom::COLON, &[module.0.into(), files]);
        load_files(m, files, Reload::Always, &Imports::ALL)
    };
    Called "ensure_loaded(:Files)" "Loads the files that are not loaded yet." => |m, [files]| load_files(m, files, Reload::IfNotLoaded, &Imports::ALL);
    Called "use_module(:Files)" "Loads modules that are not loaded yet, and imports what they export."
        => |m, [files]| load_files(m, files, Reload::IfNotLoaded, &Imports::ALL);
    Called "use_module(:File, +Imports)" "Imports only those listed, or all except(List). `Name/Arity as New` renames."
        => |m, [file, imports]| imports_argument(m, imports, false).and_then(|it| load_files(m, file, Reload::IfNotLoaded, &it));
    Called "reexport(:Files)" "As use_module/1, and exports what it imports." => |m, [files]| load_files(m, files, Reload::IfNotLoaded, &Imports { passes_on: true, ..Imports::ALL });
    Called "reexport(:File, +Imports)" "As use_module/2, and exports what it imports."
        => |m, [file, imports]| imports_argument(m, imports, true).and_then(|it| load_files(m, file, Reload::IfNotLoaded, &it));
    Called "make" "Loads again the files that have changed." => super::development::make;
    Called "initialization(:Goal)" "Runs Goal when the current file is loaded." => initialization;
    Called "exists_source(+File)" "consult/1 would find File." => |m, [file]| match load::locate(m, file) {
        Err(Stop::Raise(exception)) if matches!(*exception, Exception::Fault(_)) => Err(Stop::Fail),
        found => found.map(drop),
    };
    Control "source_file(?File)" "File has been loaded." => source_file;
    Inline "source_location(-File, -Line)" "The clause that is being loaded starts here." => |m, [file, line]| {
        let place = m.program.sources.loading.last().ok_or(Stop::Fail)?.place;
        let name = m.state.store.new_atom(&m.program.sources.name(place.file));
        m.unify(file, name).and_then(|()| m.unify(line, Cell::count(m.program.sources.line(place).ok_or(Stop::Fail)?)))
    };
    Control "prolog_load_context(?Key, ?Value)" "Gives the module, source, file, directory, dialect, term, term_position, variable_names, stream, reloading or script of what is loading." => load_context;
    Inline "dcg_translate_rule(+Rule, -Clause)" "Clause is what a grammar rule stands for." => |m, [rule, clause]| {
        let [head, body] = m.state.store.matches(rule, Atom::RULE).ok_or(Stop::Fail)?;
        let translated = translate_rule(&mut m.state.store, head, body, &mut Places::default())?;
        m.unify(clause, translated)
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

fn load_files(m: &mut Machine, files: Cell, reload: Reload, imports: &Imports) -> Outcome {
    // Loading makes cells stale, so each file waits as a record.
    let waiting = m.program.sources.held.len();
    for (file, module) in items_argument(m, files)?.into_iter().rev() {
        let file = m.state.store.build(Atom::COLON, &[module.0.into(), file]);
        m.program.sources.held.push(m.state.store.record(&[file], Attributes::Drop));
    }
    let loaded = (waiting..m.program.sources.held.len()).rev().try_for_each(|place| {
        let file = m.state.store.recall(&m.program.sources.held[place]);
        load_one(m, file, reload, imports)
    });
    m.program.sources.held.truncate(waiting);
    loaded
}

/// The atoms of `qualified` must be kept alive meanwhile.
fn load_one(m: &mut Machine, qualified: Cell, reload: Reload, imports: &Imports) -> Outcome {
    let (file, module) = m.qualified_argument(qualified);
    let is_pattern = |name: &str| name.contains(['*', '?']);
    if Hook::LoadFile.is_active(m) || m.state.store.name_argument(file).is_ok_and(is_pattern) {
        let options = load_options(m, reload, imports);
        let goal = m.state.store.build_named("load_files", &[qualified, options]);
        return m.solve_once(Module::SYSTEM, goal, Cell::NIL).map(drop);
    }
    let location = load::locate(m, file)?;
    if let Some(file) = load::load(m, &location, module, reload)? {
        load::import_file(m, module, file, imports);
    }
    Ok(())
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
    if m.state.store.name_argument(pattern[0]).is_ok_and(|key| key == "stream") {
        let stream = load::source_stream(m).ok_or(Stop::Fail)?;
        return m.unify_stream(pattern[1], stream).and_then(|()| m.proceed());
    }
    let mut rows = vec![("module", m.state.store.atoms.name(load::source_module(m).0).to_owned())];
    if let Some(loading) = m.program.sources.loading.last() {
        let file = m.program.sources.name(loading.place.file);
        let folder =
            std::path::Path::new(&file).parent().map(|it| it.to_string_lossy().into_owned());
        let is_script = m.program.sources.is_loading_script && m.program.sources.loading.len() == 1;
        rows.extend([
            ("source", m.program.sources.name(loading.file)),
            ("file", file),
            ("directory", folder.unwrap_or_default()),
            ("dialect", "swi".into()),
            ("script", is_script.to_string()),
        ]);
        if m.program.sources[loading.file].load_count > 1 {
            rows.extend(["reloading", "reload"].map(|key| (key, "true".into())));
        }
    }
    let store = &mut m.state.store;
    let mut rows: Vec<_> = rows.iter().map(|(key, value)| (*key, store.new_atom(value))).collect();
    if let Some(loading) = m.program.sources.loading.last()
        && let Some(text) = m.program.sources.text_at(loading.place)
    {
        let globals = [("term", Atom::CURRENT_TERM), ("variable_names", Atom::VARIABLE_NAMES)];
        rows.extend(globals.iter().filter_map(|&(key, name)| Some((key, store.global(name)?))));
        let position = load::stream_position(&text.source, text.span.start);
        rows.push(("term_position", position_term(store, position)));
    }
    let rows: Vec<_> = rows.into_iter().map(|(key, value)| [store.new_atom(key), value]).collect();
    m.one_of(pattern, rows)
}
