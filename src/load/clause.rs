//! Adding clauses to predicates and taking them away, with the checks that the standard asks for.

use super::hooks::declare_if_hook;
use super::modules::source_module;
use super::probes::new_probe;
use super::single_sided::translate_single_sided;
use super::warnings::Clash;
use crate::compile::{Module, PredId, Reg, to_body};
use crate::database::{Clause, ClauseId, Database, Definition, End, FileId, Rule, Text};
use crate::engine::Machine;
use crate::store::{
    Action, Atom, Attributes, Cell, Compound, Fault, Functor, Limit, Object, Outcome, Record,
    Resource, Stop, Type,
};
use crate::syntax::Extension;

/// The head of a clause, and the module that it belongs to.
#[derive(Clone, Copy)]
pub struct Head {
    pub module: Module,
    pub goal: Compound,
}

#[inline]
pub fn head_of(m: &Machine, term: Cell, module: Module) -> Outcome<Head> {
    let (term, module) = m.state.strip_module(term, module);
    match m.state.store.callable(term) {
        Some(goal) if goal.functor.arity() <= Reg::MAX_ARITY => Ok(Head { module, goal }),
        Some(_) => Err(Fault::Representation(Limit::MaxProcedureArity).into()),
        None if term.is_var() => Err(Fault::Instantiation.into()),
        None => Err(Fault::Type(Type::Callable, term).into()),
    }
}

/// The head and the body of `Head :- Body`, or of a fact.
pub fn split_clause(m: &mut Machine, term: Cell, module: Module) -> Outcome<(Head, Cell)> {
    split_placed(m, term, module).map(|(head, body)| (head, m.state.store.deref(body)))
}

/// The same, with a body other than `true` as `Store::placed` gives it.
#[inline]
pub(super) fn split_placed(m: &mut Machine, term: Cell, module: Module) -> Outcome<(Head, Cell)> {
    let (term, module) = m.state.strip_module(term, module);
    let [head, body] = m.state.store.matches_placed(term, Atom::NECK).unwrap_or([term, Cell::TRUE]);
    let head = head_of(m, head, module)?;
    if m.state.store.deref(body) == Cell::TRUE {
        return Ok((head, Cell::TRUE));
    } else if head.module == module {
        return Ok((head, body));
    }
    Ok((head, m.state.store.build(Atom::COLON, &[module.0.into(), body])))
}

/// `body` has been checked.
fn make_clause(
    m: &mut Machine,
    head: Head,
    body: Option<Cell>,
    Text { place, map }: Text,
) -> Clause {
    let mut roots = std::mem::take(&mut m.state.store.scratch.terms);
    roots.clear();
    roots.extend(m.state.store.arguments(head.goal).iter().copied().chain(body));
    let record = m.state.store.record(&roots, Attributes::Drop);
    m.state.store.scratch.terms = roots;
    // A fact in a file may hold a goal. Asserting one is too common to pay for the look.
    if body.is_some() || place.is_some() {
        m.program.database.notice_mentions(&record, head.module);
    }
    Clause::new(record, body.map(|_| Rule { map, ..Rule::default() }), place)
}

/// A query or a directive may pass what it mentions to a clause, as a goal to call.
pub fn notice_mentions_in(m: &mut Machine, goal: Cell, module: Module) {
    if !m.program.database.is_library(module) {
        let record = m.state.store.record(&[goal], Attributes::Drop);
        m.program.database.notice_mentions(&record, module);
    }
}

pub fn assert(
    m: &mut Machine,
    term: Cell,
    module: Module,
    end: End,
) -> Outcome<(PredId, ClauseId)> {
    let (mut head, mut body) = split_clause(m, term, module)?;
    let mut written = None;
    if head.goal.functor == Functor::new(Atom::SINGLE_SIDED, 2) && body == Cell::TRUE {
        let sides = [0, 1].map(|index| m.state.store.arguments(head.goal)[index]);
        let (clause, rule) = translate_single_sided(&mut m.state.store, sides)?;
        written = Some(rule);
        (head, body) = split_clause(m, clause, head.module)?;
    }
    let body = if body == Cell::TRUE { None } else { Some(to_body(&mut m.state.store, body)?) };
    let mut clause = make_clause(m, head, body, Text::default());
    let predicate = dynamic_predicate(m, head.module, head.goal.functor)?;
    if written.is_some() || m.program.database[predicate].is_single_sided {
        change_kind_of_rules(m, predicate, written.is_some())?;
        clause.rule.iter_mut().for_each(|rule| rule.written = written.take());
    }
    m.purge(predicate);
    m.program.database.check_quota(predicate)?;
    if m.program.database.bytes_used > m.state.store.limit {
        return Err(Fault::Resource(Resource::Clauses).into());
    }
    Ok((predicate, m.program.database.add_clause(predicate, clause, end)))
}

/// A predicate has `=>` rules or clauses, and never both.
#[cold]
fn change_kind_of_rules(m: &mut Machine, predicate: PredId, is_single_sided: bool) -> Outcome {
    let own = &mut m.program.database[predicate];
    if own.is_single_sided != is_single_sided && own.clauses.len() > 0 {
        let (module, functor) = (own.module, own.functor);
        let fault =
            Fault::Permission(Action::Assert, Object::Procedure, m.indicator_in(module, functor));
        return Err(Fault::Detailed(
            Box::new(fault),
            "`=>` rules and other clauses do not mix".into(),
        )
        .into());
    }
    own.is_single_sided = is_single_sided;
    Ok(())
}

/// The predicate that a change in `module` applies to. An undefined one becomes dynamic.
pub fn dynamic_predicate(m: &mut Machine, module: Module, functor: Functor) -> Outcome<PredId> {
    let predicate = m.program.database.predicate(module, functor);
    match m.program.database[predicate].definition {
        Definition::Dynamic => Ok(predicate),
        Definition::Imported(import)
            if let Some(original) = m.program.database.origin_of_import(import)
                && m.program.database[original].definition == Definition::Dynamic =>
        {
            Ok(original)
        }
        Definition::None => become_dynamic(m, predicate),
        Definition::Imported(original)
            if m.program.database.is_library(m.program.database[original].module) =>
        {
            become_dynamic(m, predicate)
        }
        // Its module has exported it, and left it to be asserted.
        Definition::Imported(original)
            if m.program.database[original].definition == Definition::None =>
        {
            become_dynamic(m, original)
        }
        _ => Err(static_procedure(m, module, functor)),
    }
}

fn become_dynamic(m: &mut Machine, predicate: PredId) -> Outcome<PredId> {
    make_dynamic(m, predicate)?;
    m.program.database[predicate].is_undeclared = true;
    Ok(predicate)
}

pub fn make_dynamic(m: &mut Machine, predicate: PredId) -> Outcome {
    check_definable(m, m.program.database[predicate].functor)?;
    check_own(m, predicate)?;
    m.check_predicate_room()?;
    declare_if_hook(m, predicate);
    m.program.database[predicate].is_undeclared = false;
    m.program.database.define(predicate, Definition::Dynamic);
    Ok(())
}

pub fn check_definable(m: &mut Machine, functor: Functor) -> Outcome {
    let is_system_code =
        m.program.sources.loading.last().is_some_and(|it| m.program.database.is_library(it.module));
    // Rule engines give a meaning to the goal `(Head :- Body)`.
    let is_neck = functor.arity() == 2 && matches!(functor.name(), Atom::NECK | Atom::SINGLE_SIDED);
    let is_free = is_system_code || (is_neck && m.has(Extension::OpenClauses));
    if Database::is_reserved(functor, &m.state.store.atoms) && !is_free {
        return Err(static_procedure(m, Module::SYSTEM, functor));
    }
    Ok(())
}

/// A built-in can be hidden by a definition in another module, but never changed.
pub fn check_own(m: &mut Machine, predicate: PredId) -> Outcome {
    match m.program.database[predicate].definition {
        Definition::Builtin { .. } => {
            Err(static_procedure(m, Module::SYSTEM, m.program.database[predicate].functor))
        }
        _ => Ok(()),
    }
}

pub fn static_procedure(m: &mut Machine, module: Module, functor: Functor) -> Stop {
    Fault::Permission(Action::Modify, Object::StaticProcedure, m.indicator_in(module, functor))
        .into()
}

/// Prepares a predicate for a run of clauses from `file`, and returns any warning about that.
pub(super) fn claim_for_file(m: &mut Machine, id: PredId, file: FileId) -> Option<Clash> {
    declare_if_hook(m, id);
    let predicate = &mut m.program.database[id];
    if predicate.file.replace(file) == Some(file) {
        let is_checked = m.program.sources.loading.last().is_some_and(|it| it.style.clauses_apart);
        let is_expected = predicate.is_discontiguous
            || predicate.is_multifile
            || predicate.definition == Definition::Dynamic;
        return (is_checked && !is_expected).then_some(Clash::ClausesApart);
    }
    m.program.sources[file].defined.push(id);
    let clash = match predicate.definition {
        _ if predicate.is_multifile || predicate.clauses.len() == 0 => return None,
        Definition::Dynamic if predicate.is_undeclared => Clash::Asserted,
        Definition::Static => Clash::Redefinition,
        _ => return None,
    };
    erase_clauses(m, id, |_| true);
    Some(clash)
}

pub(super) fn add_loaded_clause(
    m: &mut Machine,
    predicate: PredId,
    head: Head,
    body: Option<Cell>,
    text: Text,
    mut written: Option<Record>,
) {
    m.program.database[predicate].is_single_sided = written.is_some();
    let probe = text.place.and_then(|place| new_probe(m, predicate, place));
    let mut clause = make_clause(m, head, body.or(probe.map(|_| Cell::TRUE)), text);
    clause.rule.iter_mut().for_each(|rule| (rule.probe, rule.written) = (probe, written.take()));
    if m.program.database[predicate].definition != Definition::Dynamic {
        m.program.database.define(predicate, Definition::Static);
    }
    m.program.database.add_clause(predicate, clause, End::Back);
}

/// Adds a clause to the file that is loading, as if it stood beside the current one.
pub fn add_auxiliary(m: &mut Machine, term: Cell) -> Outcome {
    let loading = m.program.sources.loading.last().map(|it| (it.file, it.place));
    let (head, body) = split_clause(m, term, source_module(m))?;
    let body = if body == Cell::TRUE { None } else { Some(to_body(&mut m.state.store, body)?) };
    let predicate = m.program.database.predicate(head.module, head.goal.functor);
    check_definable(m, head.goal.functor)?;
    check_own(m, predicate)?;
    m.check_predicate_room()?;
    m.state.store.check_room(m.program.database.bytes_used)?;
    m.program.database.check_quota(predicate)?;
    if let Some((file, _)) = loading {
        claim_for_file(m, predicate, file);
    }
    let text = Text { place: loading.map(|(_, place)| place), map: None };
    add_loaded_clause(m, predicate, head, body, text, None);
    Ok(())
}

pub fn erase_clauses(m: &mut Machine, predicate: PredId, condition: impl Fn(&Clause) -> bool) {
    let clauses = &m.program.database[predicate].clauses;
    let doomed: Vec<_> = clauses.ids().filter(|&id| condition(&clauses[id])).collect();
    doomed.into_iter().for_each(|id| m.program.database.erase_clause(predicate, id));
    m.purge(predicate);
    m.program.database.unlink(predicate);
}
