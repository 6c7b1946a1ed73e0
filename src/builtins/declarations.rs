//! What a program declares about its predicates.

use super::arguments::TermArguments;
use super::modules::behind_name;
use super::options::{OptionArguments, OptionTerms};
use super::table;
use super::text::TextTerms;
use crate::compile::{Module, PredId};
use crate::database::{Author, Definition, Predicate};
use crate::engine::Machine;
use crate::load;
use crate::load::Head;
use crate::report::Diagnostic;
use crate::store::{Atom, Attributes, Cell, Domain, Fault, Functor, Limit, Object, Outcome, Shape};
use crate::syntax::Encoding;

table! {
    Called "$generated(:Head, +IsHelper)" "A library has made the clauses of this predicate from the program's rules." => |m, [head, is_helper]| {
        let (head, is_helper) = (load::head_of(m, head, Module::USER)?, m.state.store.bool_argument(is_helper)?);
        let predicate = m.program.database.predicate(head.module, head.goal.functor);
        m.program.database[predicate].author = if is_helper { Author::Helper } else { Author::Library };
        Ok(())
    };
    Called "dynamic(:Indicators)" "Lets the clauses of these predicates change while the program runs."
        => |m, [indicators]| declare(m, indicators, "dynamic/1", load::make_dynamic);
    Called "discontiguous(:Indicators)" "Lets the clauses of these predicates stand apart in their file."
        => |m, [indicators]| declare(m, indicators, "discontiguous/1", discontiguous);
    Called "multifile(:Indicators)" "Lets several files give clauses to these predicates." => |m, [indicators]| declare(m, indicators, "multifile/1", multifile);
    Called "meta_predicate(:Heads)" "Says which arguments are goals, which then arrive with their module." => meta_predicate;
    Called "module_transparent(:Indicators)" "Has these predicates take goals and names to belong to their caller's module."
        => |m, [indicators]| declare(m, indicators, "module_transparent/1", transparent);
    Called "det(:Indicators)" "Makes it an error if a call of these predicates fails, or leaves a choice point."
        => |m, [indicators]| declare(m, indicators, "det/1", det);
    Called "$wrap(+Head, +Wrapper, +Unwrapped)" "Sends the calls of Head to the predicate named Wrapper, or with [] to its own clauses, which Module:Unwrapped always runs." => wrap;
    Called "compile_predicates(:Indicators)" "Makes dynamic predicates static."
        => |m, [indicators]| declare(m, indicators, "compile_predicates/1", make_static);
    Called "$require_of_program(+Indicator)" "Lets no library or built-in stand in for this predicate." => require_of_program;
    Inline "mode(+Heads)" "Does nothing: mode declarations are accepted and ignored." => |_, [_]| Ok(());
    Inline "encoding(+Name)" "Names the encoding of its file, in which it must start a line near the top." => |m, [name]| {
        let meant = Encoding::meant_by(&m.state.store.atomic_argument(name)?);
        meant.map(drop).ok_or_else(|| Fault::Domain(Domain::Encoding, name).into())
    };
    Inline "style_check(+Change)" "Turns the warning singleton or discontiguous on with +, or off with -, for the rest of the file." => style_check;
    Inline "$ignore_declaration(+Name, +Consequence)" "Warns, once, that a declaration has no effect." => |m, [name, consequence]| {
        let (name, consequence) = (m.state.store.name_argument(name)?, m.state.store.name_argument(consequence)?);
        let warning = Diagnostic::warning(format!("the declaration {name}/1 is ignored")).help(consequence.to_owned());
        load::warn_once(m, warning);
        Ok(())
    };
}

fn require_of_program(m: &mut Machine, [indicator]: [Cell; 1]) -> Outcome {
    let (indicator, _) = m.state.strip_module(indicator, Module::USER);
    let functor = m.state.store.indicator_argument(indicator)?;
    load::check_definable(m, functor)?;
    m.program.database.require(functor);
    Ok(())
}

/// The items of a list or a conjunction, each with its module.
pub(super) fn items_argument(m: &mut Machine, term: Cell) -> Outcome<Vec<(Cell, Module)>> {
    if m.state.store.is_cyclic(term) {
        return Err(Fault::Representation(Limit::AcyclicTerm).into());
    }
    let (mut pending, mut found) = (vec![(term, Module::USER)], Vec::new());
    while let Some((term, module)) = pending.pop() {
        m.state.store.check_room(size_of_val(&*found))?;
        let (term, module) = m.state.strip_module(term, module);
        match m.state.store.matches(term, Atom::COMMA).or(m.state.store.matches(term, Atom::CONS)) {
            Some([first, rest]) => pending.extend([(rest, module), (first, module)]),
            None if term == Cell::NIL => {}
            None => found.push((term, module)),
        }
    }
    Ok(found)
}

fn declare(
    m: &mut Machine,
    indicators: Cell,
    declaration: &str,
    declare: impl Fn(&mut Machine, PredId) -> Outcome,
) -> Outcome {
    let with_options = m.state.store.atoms.intern("as");
    for (item, module) in items_argument(m, indicators)? {
        let [plain, options] =
            m.state.store.matches(item, with_options).unwrap_or([item, Cell::NIL]);
        let plain = m.state.store.build(Atom::COLON, &[module.0.into(), plain]);
        for (indicator, module) in items_argument(m, plain)? {
            let predicate =
                m.program.database.predicate(module, m.state.store.indicator_argument(indicator)?);
            declare(m, predicate)?;
            for (option, _) in items_argument(m, options)? {
                apply_option(m, predicate, option, declaration)?;
            }
        }
    }
    Ok(())
}

/// One of the options in `Indicators as Options`.
fn apply_option(m: &mut Machine, predicate: PredId, option: Cell, declaration: &str) -> Outcome {
    let name = m.state.store.callable(option).map(|it| m.state.store.atoms.name(it.functor.name()));
    match name.unwrap_or_default() {
        "multifile" => multifile(m, predicate),
        "discontiguous" => discontiguous(m, predicate),
        "incremental" | "monotonic" => {
            m.make_incremental(predicate);
            Ok(())
        }
        // These concern threads, saved states, and how much of a table is made again.
        "local" | "private" | "shared" | "volatile" | "abstract" | "opaque" => Ok(()),
        _ => m.ignore_option(option, declaration),
    }
}

fn discontiguous(m: &mut Machine, predicate: PredId) -> Outcome {
    m.program.database[predicate].is_discontiguous = true;
    define_as_empty(m, predicate)
}

fn multifile(m: &mut Machine, predicate: PredId) -> Outcome {
    m.program.database[predicate].is_multifile = true;
    define_as_empty(m, predicate)
}

fn transparent(m: &mut Machine, predicate: PredId) -> Outcome {
    load::check_own(m, predicate)?;
    m.program.database[predicate].is_transparent = true;
    note_declaration(m, predicate);
    Ok(())
}

fn det(m: &mut Machine, predicate: PredId) -> Outcome {
    load::check_own(m, predicate)?;
    m.program.database[predicate].is_det = true;
    note_declaration(m, predicate);
    Ok(())
}

/// Has a declaration take effect, and last until its file is loaded again.
fn note_declaration(m: &mut Machine, predicate: PredId) {
    m.program.database.redeclare(predicate);
    if let Some(file) = m.program.sources.loading.last().map(|it| it.file) {
        m.program.sources[file].declared.push(predicate);
    }
}

fn wrap(m: &mut Machine, [head, wrapper, unwrapped]: [Cell; 3]) -> Outcome {
    let Head { module, goal } = load::head_of(m, head, Module::USER)?;
    let (unwrapped, home) = m.state.strip_module(unwrapped, Module::USER);
    let [wrapper, unwrapped] =
        [m.state.store.atom_argument(wrapper)?, m.state.store.atom_argument(unwrapped)?];
    if !m.program.database.is_library(home) || m.program.database.is_library(module) {
        return Err(load::static_procedure(m, module, goal.functor));
    }
    let (module, database) = (behind_name(m, module), &mut m.program.database);
    let predicate = database.predicate(module, goal.functor);
    define_as_empty(m, predicate)?;
    let database = &mut m.program.database;
    let mut hidden = |name| database.predicate(home, Functor::new(name, goal.functor.arity()));
    let (wrapper, unwrapped) = ((wrapper != Atom::NIL).then(|| hidden(wrapper)), hidden(unwrapped));
    if !matches!(database[unwrapped].definition, Definition::None | Definition::Unwrapped(_)) {
        return Err(load::static_procedure(m, module, goal.functor));
    }
    database.define(unwrapped, Definition::Unwrapped(predicate));
    database[predicate].wrapper = wrapper;
    database.redeclare(predicate);
    Ok(())
}

fn make_static(m: &mut Machine, predicate: PredId) -> Outcome {
    let Predicate { module, functor, .. } = m.program.database[predicate];
    let found = m.program.database.resolve(module, functor);
    let found = found
        .ok_or_else(|| Fault::Existence(Object::Procedure, m.indicator_in(module, functor)))?;
    if m.program.database[found].definition == Definition::Dynamic {
        m.program.database.define(found, Definition::Static);
    }
    Ok(())
}

/// A declared predicate without clauses fails, where an unknown one would be an error.
pub(super) fn define_as_empty(m: &mut Machine, predicate: PredId) -> Outcome {
    load::check_definable(m, m.program.database[predicate].functor)?;
    load::declare_if_hook(m, predicate);
    if m.program.database[predicate].definition == Definition::None {
        m.program.database.define(predicate, Definition::Static);
    }
    Ok(())
}

fn meta_predicate(m: &mut Machine, [heads]: [Cell; 1]) -> Outcome {
    for (term, module) in items_argument(m, heads)? {
        let head = load::head_of(m, term, module)?;
        let is_meta = |&mode: &Cell| {
            matches!(
                m.state.store.shape(mode),
                Shape::Int(_) | Shape::Atom(Atom::COLON | Atom::CARET | Atom::SLASHES)
            )
        };
        let meta_arguments = m.state.store.arguments(head.goal).iter().map(is_meta).collect();
        let predicate = m.program.database.predicate(head.module, head.goal.functor);
        load::check_own(m, predicate)?;
        m.program.database[predicate].meta_arguments = meta_arguments;
        m.program.database[predicate].meta_declaration =
            Some(m.state.store.record(&[term], Attributes::Drop));
        note_declaration(m, predicate);
    }
    Ok(())
}

fn style_check(m: &mut Machine, [changes]: [Cell; 1]) -> Outcome {
    for (change, _) in items_argument(m, changes)? {
        let setting = m.state.store.setting_argument(change, Domain::StyleCheck)?;
        let is_on = match setting.name(&m.state.store) {
            "+" => true,
            "-" => false,
            _ => return Err(setting.invalid().into()),
        };
        match (m.state.store.name_argument(setting.value)?, m.program.sources.loading.last_mut()) {
            ("singleton", Some(loading)) => loading.style.singletons = is_on,
            ("discontiguous", Some(loading)) => loading.style.clauses_apart = is_on,
            _ => {}
        }
    }
    Ok(())
}
