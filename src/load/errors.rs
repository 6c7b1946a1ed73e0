//! Reporting an uncaught exception at the goal that raised it, with its callers.

use super::growth::{Change, Growth, goals_of, growths};
use super::messages::own_words;
use super::slips::{Symptom, blame_slip};
use super::suggest::{advise_on_unknown, indicator_text};
use crate::compile::{Module, SourceMap};
use crate::database::Author;
use crate::database::Loading;
use crate::engine::{Machine, Site};
use crate::report::{Diagnostic, describe_exception};
use crate::store::{Atom, Cell, Fault, Functor};
use crate::syntax::{Ending, Span, read_term};
use crate::term::Term;

/// How many callers are listed.
const MAX_CALLERS: usize = 5;

/// The query or the directive that was running.
#[derive(Clone, Copy)]
pub struct Origin<'a> {
    pub text: &'a SourceMap,
    pub is_query: bool,
}

/// For a fault that Rust code has raised outside any goal. The backtrace is that of some earlier throw.
pub fn explain_fault(m: &mut Machine, fault: &Fault, origin: Option<Origin<'_>>) -> Diagnostic {
    m.take_backtrace();
    let ball = m.error_term(fault, None);
    explain_exception(m, ball, origin)
}

/// The program may have words of its own for `ball`. Asking for those makes cells stale.
pub fn explain_exception(m: &mut Machine, ball: Cell, origin: Option<Origin<'_>>) -> Diagnostic {
    let mut diagnostic = describe_exception(&m.state.store, ball, &m.program.syntax);
    let mut sites = m.take_backtrace();
    let unknown = unknown_procedure_in(m, ball);
    let culprit = unknown.map(|(_, functor)| functor).or(culprit_in(m, ball));
    let (has_overflowed, has_gap) = (is_overflow(m, ball), m.state.backtrace.has_gap);
    let symptom = Symptom::of(&m.state.store, ball, unknown.map(|(_, functor)| functor));
    if let Some(words) = own_words(m, ball) {
        diagnostic = Diagnostic::error(words);
    }
    if has_overflowed && let Some(recursion) = recursion_among(m, &sites) {
        diagnostic = explain_recursion(m, diagnostic, &recursion);
        sites.retain(|site| site.predicate != recursion.predicate);
        sites.insert(0, recursion);
    }
    sites.dedup();

    let is_direct = sites.is_empty();
    diagnostic = with_sites(m, diagnostic, &sites, culprit);
    if let Some(Origin { text, is_query }) = origin {
        let culprit = culprit.filter(|_| unknown.is_some() || !has_gap);
        if !diagnostic.has_place() {
            diagnostic = diagnostic.at(&text.source, narrowed(m, text, text.span, culprit));
        } else if !is_query {
            let address = text.source.address(text.span);
            diagnostic = diagnostic.note(format!("called from the directive at {address}"));
        }
    }
    if let Some(blamed) =
        symptom.and_then(|it| blame_slip(m, &diagnostic, it, sites.first(), origin))
    {
        return blamed;
    }
    match unknown {
        Some((module, functor)) => advise_on_unknown(
            m,
            diagnostic,
            module,
            functor,
            is_direct && origin.is_some_and(|it| it.is_query),
        ),
        None => diagnostic,
    }
}

/// Adds where the program was when Ctrl-C or `abort/0` stopped it.
pub fn locate_interrupt(m: &mut Machine, diagnostic: Diagnostic) -> Diagnostic {
    // If it came while no goal was running, the backtrace is that of some earlier throw.
    if !std::mem::take(&mut m.state.backtrace.is_held) {
        return diagnostic;
    }
    let mut sites = m.take_backtrace();
    sites.dedup();
    with_sites(m, diagnostic, &sites, None)
}

/// Points at the first of the `sites`, and lists the next few as its callers.
fn with_sites(
    m: &Machine,
    mut diagnostic: Diagnostic,
    sites: &[Site],
    culprit: Option<Functor>,
) -> Diagnostic {
    for site in sites.iter().take(1 + MAX_CALLERS) {
        let name = indicator_text(m, site.predicate);
        let verb = if diagnostic.has_place() { "called from" } else { "in" };
        let text = site.clause.whole(&m.program.sources);
        let culprit = culprit.filter(|_| site == &sites[0] && !site.has_woken);
        let place = text.as_ref().map(|it| {
            (&it.source, site.goal.map_or(it.span, |goal| narrowed(m, it, goal, culprit)))
        });
        diagnostic = match place {
            Some((source, span)) if diagnostic.has_place() => {
                diagnostic.note(format!("{verb} {name} at {}", source.address(span)))
            }
            Some((source, span)) if site.has_woken => {
                diagnostic.at(source, span).label(format!("in a waiting goal that {name} woke"))
            }
            Some((source, span)) => {
                diagnostic.at(source, span).label(format!("in a clause of {name}"))
            }
            None if site.clause.place.is_some() => {
                diagnostic.note(format!("{verb} a clause of {name} that has since been replaced"))
            }
            None => diagnostic.note(format!("{verb} an asserted clause of {name}")),
        };
    }
    diagnostic
}

/// Gives a warning about the running goal, unless it has been given before.
pub fn warn_once(m: &mut Machine, warning: Diagnostic) {
    if !m.host.messages.is_news(&warning) {
        return;
    }
    let is_program = |it: &&Loading| !it.is_read && !m.program.database.is_library(it.module);
    let directive = m.program.sources.loading.iter().rfind(is_program).and_then(|loading| {
        let source = m.program.sources[loading.place.file].source.as_ref()?;
        Some(format!("while loading the text at {}", source.address(loading.place.extent.span())))
    });
    m.report(directive.into_iter().fold(warning, Diagnostic::note));
}

fn error_parts(m: &Machine, ball: Cell) -> Option<[Cell; 2]> {
    m.state.store.matches(ball, Atom::ERROR)
}

fn is_overflow(m: &Machine, ball: Cell) -> bool {
    let resource = error_parts(m, ball)
        .and_then(|[formal, _]| m.state.store.matches(formal, Atom::RESOURCE_ERROR));
    resource.is_some_and(|[resource]| m.state.store.deref(resource) == Atom::STACK.into())
}

fn functor_in(m: &Machine, indicator: Cell) -> Option<Functor> {
    let [name, arity] =
        m.state.store.matches(indicator, Atom::SLASH)?.map(|it| m.state.store.deref(it));
    let arity =
        usize::try_from(arity.as_int()?).ok().filter(|&arity| arity <= Functor::MAX_ARITY)?;
    Some(Functor::new(name.as_atom()?, arity))
}

/// The predicate that an exception says is unknown.
pub fn unknown_procedure_in(m: &Machine, ball: Cell) -> Option<(Module, Functor)> {
    let [kind, name] = m.state.store.matches(error_parts(m, ball)?[0], Atom::EXISTENCE_ERROR)?;
    let (indicator, module) = m.state.strip_module(name, Module::USER);
    Some((
        module,
        functor_in(m, indicator).filter(|_| m.state.store.deref(kind) == Atom::PROCEDURE.into())?,
    ))
}

/// The built-in that the error's context names.
fn culprit_in(m: &Machine, ball: Cell) -> Option<Functor> {
    let [_, context] = error_parts(m, ball)?;
    functor_in(
        m,
        m.state.store.matches(context, Atom::CONTEXT).map_or(context, |[culprit, _]| culprit),
    )
}

/// How the clause's calls of the predicate that was running change their arguments, if they do.
fn growth_at(m: &mut Machine, site: &Site) -> Option<Growth> {
    let text = site.clause.map.clone()?;
    let own = &m.program.database[site.predicate];
    let (module, callee) = (own.module, site.callee.unwrap_or(own.functor));
    let clause = super::in_syntax_of(m, module, |m| {
        read_term(text.source.text(), text.span.start, &m.program.syntax, Ending::FullStop).term
    });
    let clause = clause.ok()??.to_term();
    let (":-" | "-->", [head, body]) = clause.as_function()? else { return None };
    let (goals, own) = (goals_of(body), head.as_function()?.0);
    let of_call = |(index, goal): (usize, &&Term)| {
        let name = goal.as_function()?.0;
        (name == own || name == m.state.store.atoms.name(callee.name())).then_some(())?;
        let mut all = growths(head, &goals[..index], goal).into_iter();
        // Another predicate's argument grows only if it comes back, which is not known here.
        all.find(
            |it| if name == own { it.position == it.source } else { it.change <= Change::Counted },
        )
    };
    goals.iter().enumerate().filter_map(of_call).min_by_key(|it| it.change)
}

fn explain_recursion(m: &mut Machine, diagnostic: Diagnostic, site: &Site) -> Diagnostic {
    let (name, own) =
        (indicator_text(m, site.predicate), m.program.database[site.predicate].functor);
    let diagnostic = diagnostic.note(format!("the recursion through {name} was running"));
    if m.program.database.author(site.predicate) != Author::Program {
        return diagnostic;
    }
    if let Some(growth) = growth_at(m, site) {
        let syntax = &m.program.syntax;
        return diagnostic.note(growth.account(syntax)).help(growth.remedy(syntax));
    }
    let is_first =
        site.clause.map.as_ref().zip(site.goal).is_some_and(|(map, goal)| map.is_first(goal));
    if site.callee == Some(own) && is_first {
        return diagnostic.help("this clause calls itself before anything else; put a goal that makes progress first").help(format!("or declare `:- table {name}.`, which ends left recursion"));
    }
    if m.program.database[site.predicate].tabling.is_some() {
        return diagnostic;
    }
    diagnostic.help(format!("if it goes round a cycle in the data, declare `:- table {name}.`"))
}

/// The one part of the text at `span` that can be a call of `culprit`, or else the whole.
fn narrowed(m: &Machine, text: &SourceMap, span: Span, culprit: Option<Functor>) -> Span {
    culprit.and_then(|it| text.only_mention(span, it, &m.state.store.atoms)).unwrap_or(span)
}

/// The most frequent site, and of several the innermost. A last call leaves no trace, so a site that
/// comes only once counts if its predicate mentions itself.
fn recursion_among(m: &Machine, sites: &[Site]) -> Option<Site> {
    let count = |site: &Site| sites.iter().filter(|&other| other == site).count();
    let mentions_itself = |site: &Site| {
        let own = &m.program.database[site.predicate];
        let mut rules = own.clauses.ids().map(|it| &own.clauses[it]).filter(|it| it.has_body());
        rules.any(|it| it.record.mentions([own.functor.name()]))
    };
    let recursive = sites.iter().rev().filter(|it| count(it) > 1 || mentions_itself(it));
    recursive.max_by_key(|it| count(it)).cloned()
}
