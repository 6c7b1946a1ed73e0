//! Reporting an uncaught exception at the goal that raised it, with its callers.

use super::goals::{Goal, Role, Subterm, goals};
use crate::arith::{Function, Unary};
use crate::compile::Module;
use crate::database::Loading;
use crate::engine::{Machine, Operation, Site};
use crate::report::{Diagnostic, describe_exception};
use crate::store::{Atom, Cell, Functor};
use crate::syntax::{Dialect, Ending, Source, Span, read_term};

/// How many callers are listed.
const MAX_CALLERS: usize = 5;

/// The query or the directive that was running.
#[derive(Clone, Copy)]
pub struct Origin<'a> {
    pub source: &'a Source,
    pub start: usize,
    pub is_query: bool,
}

impl Machine {
    pub fn explain_exception(&mut self, ball: Cell, origin: Option<Origin<'_>>) -> Diagnostic {
        let mut diagnostic = describe_exception(&self.store, ball, &self.syntax);
        let mut sites = self.take_backtrace();
        let unknown = self.unknown_procedure_in(ball);
        let culprit = unknown.map(|(_, functor)| functor).or(self.culprit_in(ball));
        if self.is_overflow(ball)
            && let Some(recursion) = most_frequent(&sites)
        {
            diagnostic = self.explain_recursion(diagnostic, recursion);
            sites.retain(|site| site.predicate != recursion.predicate);
            sites.insert(0, recursion);
        }
        sites.dedup();

        let is_direct = sites.is_empty();
        for site in sites.iter().take(1 + MAX_CALLERS) {
            let name = self.indicator_text(site.predicate);
            let verb = if diagnostic.has_place() { "called from" } else { "in" };
            diagnostic = match self
                .text_of(site, culprit.filter(|_| site == &sites[0] && !site.has_woken))
            {
                Some((source, span)) if diagnostic.has_place() => {
                    diagnostic.note(format!("{verb} {name} at {}", source.address(span)))
                }
                Some((source, span)) if site.has_woken => {
                    diagnostic.at(source, span).label(format!("in a waiting goal that {name} woke"))
                }
                Some((source, span)) => {
                    diagnostic.at(source, span).label(format!("in a clause of {name}"))
                }
                None => diagnostic.note(format!("{verb} an asserted clause of {name}")),
            };
        }
        if let Some(Origin { source, start, is_query }) = origin {
            let parsed =
                read_term(source.text(), start, &self.syntax, Ending::Optional).term.ok().flatten();
            let culprit = culprit.filter(|_| unknown.is_some() || !self.backtrace.has_gap);
            let span = parsed
                .as_ref()
                .map_or(Span::new(start, start), |it| self.narrowed(Subterm::whole(it), culprit));
            if !diagnostic.has_place() {
                diagnostic = diagnostic.at(source, span);
            } else if !is_query {
                diagnostic = diagnostic.note(format!(
                    "called from the directive at {}",
                    source.address(Span::new(start, start))
                ));
            }
        }
        match unknown {
            Some((module, functor)) => self.advise_on_unknown(
                diagnostic,
                module,
                functor,
                is_direct && origin.is_some_and(|it| it.is_query),
            ),
            None => diagnostic,
        }
    }

    /// Gives a warning about the running goal, unless it has been given before.
    pub fn warn_once(&mut self, warning: Diagnostic) {
        if !self.messages.is_news(&warning) {
            return;
        }
        let is_program = |it: &&Loading| !it.is_read && !self.database.is_library(it.module);
        let directive = self.sources.loading.iter().rfind(is_program).and_then(|loading| {
            let source = self.sources[loading.place.file].source.as_ref()?;
            let start = loading.place.offset as usize;
            Some(format!("while loading the text at {}", source.address(Span::new(start, start))))
        });
        self.report(directive.into_iter().fold(warning, Diagnostic::note));
    }

    fn error_parts(&self, ball: Cell) -> Option<[Cell; 2]> {
        self.store.matches(ball, Atom::ERROR)
    }

    fn is_overflow(&self, ball: Cell) -> bool {
        let resource = self
            .error_parts(ball)
            .and_then(|[formal, _]| self.store.matches(formal, Atom::RESOURCE_ERROR));
        resource.is_some_and(|[resource]| self.store.deref(resource) == Atom::STACK.into())
    }

    fn functor_in(&self, indicator: Cell) -> Option<Functor> {
        let [name, arity] =
            self.store.matches(indicator, Atom::SLASH)?.map(|it| self.store.deref(it));
        let arity =
            usize::try_from(arity.as_int()?).ok().filter(|&arity| arity <= Functor::MAX_ARITY)?;
        Some(Functor::new(name.as_atom()?, arity))
    }

    fn unknown_procedure_in(&self, ball: Cell) -> Option<(Module, Functor)> {
        let [kind, name] = self.store.matches(self.error_parts(ball)?[0], Atom::EXISTENCE_ERROR)?;
        let (indicator, module) = self.strip_module(name, Module::USER);
        Some((
            module,
            self.functor_in(indicator)
                .filter(|_| self.store.deref(kind) == Atom::PROCEDURE.into())?,
        ))
    }

    /// The built-in that the error's context names.
    fn culprit_in(&self, ball: Cell) -> Option<Functor> {
        let [_, context] = self.error_parts(ball)?;
        self.functor_in(
            self.store.matches(context, Atom::CONTEXT).map_or(context, |[culprit, _]| culprit),
        )
    }

    fn explain_recursion(&self, diagnostic: Diagnostic, site: Site) -> Diagnostic {
        let (name, own) =
            (self.indicator_text(site.predicate), self.database[site.predicate].functor);
        let diagnostic = diagnostic.note(format!("the recursion through {name} was running"));
        let is_first = self.read_clause(&site, |goals, _| {
            Some(goals.first().is_some_and(|it| self.is_call(it, own)))
        });
        if site.operation == Some((Operation::Call(own), 0)) && is_first == Some(true) {
            return diagnostic.help("this clause calls itself before anything else; put a goal that makes progress first").help(format!("or declare `:- table {name}.`, which ends left recursion"));
        }
        if self.database[site.predicate].tabling.is_some() {
            return diagnostic;
        }
        diagnostic.help(format!("if it goes round a cycle in the data, declare `:- table {name}.`"))
    }

    fn is_call(&self, goal: &Goal<'_>, functor: Functor) -> bool {
        (goal.name, goal.arity) == (self.store.atoms.name(functor.name()), functor.arity())
    }

    /// Reads a clause again, and shows `look` the goals that are compiled in it.
    fn read_clause<T>(
        &self,
        site: &Site,
        look: impl FnOnce(&[Goal<'_>], Subterm<'_>) -> Option<T>,
    ) -> Option<T> {
        let place = site.clause?;
        let text = self.sources[place.file].source.as_ref()?.text();
        let parsed =
            read_term(text, place.offset as usize, &self.syntax, Ending::FullStop).term.ok()??;
        let opened = |goal: &Goal<'_>| match (goal.name, goal.arity) {
            ("\\+" | "once" | "ignore", 1) | ("forall", 2) => vec![Role::Goal(0); goal.arity],
            ("findall", 3) => vec![Role::Data, Role::Goal(0)],
            _ => Vec::new(),
        };
        let clause = Subterm::whole(&parsed);
        look(&goals(clause.bodies(), opened), clause)
    }

    /// The text of the goal or the expression at `site`, or else of its clause.
    fn text_of(&self, site: &Site, culprit: Option<Functor>) -> Option<(&Source, Span)> {
        let place = site.clause?;
        let span = self.read_clause(site, |goals, clause| {
            let found = site.operation.and_then(|(operation, earlier)| {
                self.occurrences(goals, operation, culprit).into_iter().nth(earlier)
            });
            Some(found.unwrap_or(clause.span()))
        });
        let start = place.offset as usize;
        Some((self.sources[place.file].source.as_deref()?, span.unwrap_or(Span::new(start, start))))
    }

    /// The places of an operation, in the order in which they are compiled.
    fn occurrences(
        &self,
        goals: &[Goal<'_>],
        operation: Operation,
        culprit: Option<Functor>,
    ) -> Vec<Span> {
        let function = |functor: Option<(&str, usize)>| {
            functor
                .filter(|it| it.1 > 0)
                .and_then(|(name, arity)| Function::named(name, arity, Dialect::Default))
        };
        let mut spans = Vec::new();
        // A constraint has arithmetic instructions of its own, which would upset the count.
        if !matches!(operation, Operation::Call(_))
            && goals.iter().any(|it| it.name.starts_with('#'))
        {
            return spans;
        }
        for goal in goals {
            let is_comparison =
                goal.arity == 2 && matches!(goal.name, "<" | ">" | "=<" | ">=" | "=:=" | "=\\=");
            let value =
                goal.term.arguments().pop().filter(|_| (goal.name, goal.arity) == ("is", 2));
            match operation {
                Operation::Call(functor) if self.is_call(goal, functor) => {
                    spans.push(self.narrowed(goal.term, culprit))
                }
                Operation::Compare if is_comparison => spans.push(goal.term.span()),
                Operation::Evaluate(Function::Unary(Unary::Identity))
                    if value.is_some_and(|it| function(it.functor()).is_none()) =>
                {
                    spans.push(goal.term.span())
                }
                Operation::Evaluate(wanted) if is_comparison || value.is_some() => {
                    let nodes = value.unwrap_or(goal.term).0.iter();
                    spans.extend(
                        nodes
                            .filter(|node| function(node.functor()) == Some(wanted))
                            .map(|node| node.span),
                    );
                }
                _ => {}
            }
        }
        spans
    }

    /// The one subterm that can be a call of `culprit`, or else the whole.
    fn narrowed(&self, term: Subterm<'_>, culprit: Option<Functor>) -> Span {
        let is_it = |(name, arity)| {
            culprit
                .is_some_and(|it| name == self.store.atoms.name(it.name()) && arity <= it.arity())
        };
        let mut candidates = term.0.iter().filter(|node| node.functor().is_some_and(is_it));
        match (candidates.next(), candidates.next()) {
            (Some(only), None) => only.span,
            _ => term.span(),
        }
    }
}

/// Of several that are equally frequent, the innermost.
fn most_frequent(sites: &[Site]) -> Option<Site> {
    sites
        .iter()
        .rev()
        .max_by_key(|&site| sites.iter().filter(|&other| other == site).count())
        .copied()
}
