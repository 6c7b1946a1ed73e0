//! Loading files, and the declarations that they make.

use super::operators::op;
use super::table;
use crate::compile::{Module, PredId};
use crate::database::Definition;
use crate::engine::Machine;
use crate::load::{Reload, translate_rule};
use crate::store::{Atom, Attributes, Cell, Fault, Limit, Outcome, Shape, Stop};

table! {
    Called "consult(:Files)" "Loads a file or a list of files, in place of what they held before."
        => |m, [files]| load_files(m, files, Reload::Always);
    Called ".(:File, +Files)" "[File, ...] is short for consult/1." => |m, [first, rest]| {
        let (first, module) = m.qualified_argument(first);
        let files = m.store.heap.new_cons(first, rest);
        let files = m.store.build(Atom::COLON, &[module.0.into(), files]);
        load_files(m, files, Reload::Always)
    };
    Called "ensure_loaded(:Files)" "Loads the files that are not loaded yet." => |m, [files]| load_files(m, files, Reload::IfNotLoaded);
    Called "use_module(:Files)" "Loads modules that are not loaded yet, and imports what they export."
        => |m, [files]| load_files(m, files, Reload::IfNotLoaded);
    Called "module(+Name, +Exports)" "Makes the file that is loading a module." => module;
    Called "initialization(:Goal)" "Runs Goal when the current file is loaded." => initialization;
    Called "dynamic(:Indicators)" "Lets the clauses of these predicates change while the program runs."
        => |m, [indicators]| declare(m, indicators, Machine::make_dynamic);
    Called "discontiguous(:Indicators)" "Lets the clauses of these predicates stand apart in their file."
        => |m, [indicators]| declare(m, indicators, |m, predicate| {
            m.database[predicate].is_discontiguous = true;
            Ok(())
        });
    Called "multifile(:Indicators)" "Lets several files give clauses to these predicates." => |m, [indicators]| declare(m, indicators, multifile);
    Called "meta_predicate(:Heads)" "Says which arguments are goals, which then arrive with their module." => meta_predicate;
    Inline "mode(+Heads)" "Does nothing: mode declarations are accepted and ignored." => |_, [_]| Ok(());
    Inline "dcg_translate_rule(+Rule, -Clause)" "Clause is what a grammar rule stands for." => |m, [rule, clause]| {
        let [head, body] = m.store.matches(rule, Atom::RULE).ok_or(Stop::Fail)?;
        let translated = translate_rule(&mut m.store, head, body)?;
        m.unify(clause, translated)
    };
}

/// The items of a list or a conjunction, each with its module.
fn items(m: &mut Machine, term: Cell) -> Outcome<Vec<(Cell, Module)>> {
    if m.store.is_cyclic(term) {
        return Err(Fault::Representation(Limit::AcyclicTerm).into());
    }
    let (mut pending, mut found) = (vec![(term, Module::USER)], Vec::new());
    while let Some((term, module)) = pending.pop() {
        let (term, module) = m.strip_module(term, module);
        match m.store.matches(term, Atom::COMMA).or(m.store.matches(term, Atom::CONS)) {
            Some([first, rest]) => pending.extend([(rest, module), (first, module)]),
            None if term == Cell::NIL => {}
            None => found.push((term, module)),
        }
    }
    Ok(found)
}

fn load_files(m: &mut Machine, files: Cell, reload: Reload) -> Outcome {
    // Loading makes cells stale, so every file is found first.
    let mut locations = Vec::new();
    for (file, module) in items(m, files)? {
        locations.push((m.locate(file)?, m.store.atoms.shared_name(module.0)));
    }
    for (location, name) in locations {
        let module = Module(m.store.atoms.intern(&name));
        let exports = m.load(&location, module, reload)?;
        let module = Module(m.store.atoms.intern(&name));
        m.import(module, &exports);
    }
    Ok(())
}

fn module(m: &mut Machine, [name, exports]: [Cell; 2]) -> Outcome {
    let (module, op_name) = (Module(m.store.atom_argument(name)?), m.store.atoms.intern("op"));
    let mut functors = Vec::new();
    for export in m.store.list(exports)? {
        match m.store.matches(export, op_name) {
            Some(definition) => op(m, definition)?,
            None => functors.push(m.store.indicator_argument(export)?),
        }
    }
    m.declare_module(module, &functors);
    Ok(())
}

fn initialization(m: &mut Machine, [goal]: [Cell; 1]) -> Outcome {
    match m.sources.loading.last_mut() {
        Some(loading) => {
            loading.initialization.push_back(m.store.record(&[goal], Attributes::Keep))
        }
        None => drop(m.solve_once(Module::USER, goal, Cell::NIL)?),
    }
    Ok(())
}

fn declare(
    m: &mut Machine,
    indicators: Cell,
    declare: impl Fn(&mut Machine, PredId) -> Outcome,
) -> Outcome {
    for (indicator, module) in items(m, indicators)? {
        let predicate = m.database.predicate(module, m.store.indicator_argument(indicator)?);
        declare(m, predicate)?;
    }
    Ok(())
}

fn multifile(m: &mut Machine, predicate: PredId) -> Outcome {
    m.check_definable(m.database[predicate].functor)?;
    m.database[predicate].is_multifile = true;
    if m.database[predicate].definition == Definition::None {
        m.database.define(predicate, Definition::Static);
    }
    Ok(())
}

fn meta_predicate(m: &mut Machine, [heads]: [Cell; 1]) -> Outcome {
    for (head, module) in items(m, heads)? {
        let head = m.head(head, module)?;
        let is_meta = |&mode: &Cell| {
            matches!(
                m.store.shape(mode),
                Shape::Int(_) | Shape::Atom(Atom::COLON | Atom::CARET | Atom::SLASHES)
            )
        };
        let meta_arguments = m.store.arguments(head.goal).iter().map(is_meta).collect();
        let predicate = m.database.predicate(head.module, head.goal.functor);
        m.check_own(predicate)?;
        m.database[predicate].meta_arguments = meta_arguments;
        m.database.unlink(predicate);
    }
    Ok(())
}
