//! A look at all the clauses that a goal can reach, for what would make a claim about it unsafe.

use rustc_hash::{FxHashMap, FxHashSet};

use super::bodies;
use super::classify::{extended, program_predicate};
use super::clause_text::{Renamed, Texts};
use super::diagram::Citation;
use super::higher_order::{is_lambda, unquantified, use_of};
use super::purity::{Purity, purity};
use crate::compile::{Construct, Module, PredId};
use crate::database::ClauseId;
use crate::engine::Machine;
use crate::load::{indicator_text, translate_body};
use crate::store::{Atom, Cell};
use crate::syntax::atom_text;

/// Bodies that share their parts can be exponentially long. Past this, anything may happen.
const MAX_GOALS: usize = 1_000_000;

/// A goal that is not pure.
#[derive(Clone)]
pub struct Blemish {
    /// As in "the cut" or "assertz/1".
    pub name: String,
    /// `None` in the query, or in a clause that was asserted.
    pub citation: Option<Citation>,
}

impl std::fmt::Display for Blemish {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(&self.name)?;
        self.citation.iter().try_for_each(|it| write!(out, " at {}", it.address()))
    }
}

/// Each field has the first goal of its kind.
#[derive(Default)]
pub struct Survey {
    /// One whose place in its conjunction matters.
    pub ordered: Option<Blemish>,
    /// A cut, a condition, a negation or another goal that depends on what has no solution.
    pub control: Option<Blemish>,
    /// One that may have an effect other than output, so that the goal cannot be run again.
    pub effect: Option<Blemish>,
    /// Any cut in each predicate. The query's is under `None`.
    pub cuts: FxHashMap<Option<PredId>, Blemish>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gravity {
    Ordered,
    Control,
    Effect,
}

/// A goal of a clause, by its number. `None` is the query.
type Site = Option<(PredId, ClauseId, usize)>;

struct Surveyor<'a> {
    m: &'a mut Machine,
    texts: &'a mut Texts,
    survey: Survey,
    reached: FxHashSet<PredId>,
    waiting: Vec<PredId>,
    goals: usize,
}

impl Survey {
    pub fn of(m: &mut Machine, texts: &mut Texts, body: Cell, module: Module) -> Self {
        let (survey, reached, waiting) = Default::default();
        let mut surveyor = Surveyor { m, texts, survey, reached, waiting, goals: 0 };
        surveyor.body(body, module, None);
        while let Some(predicate) = surveyor.waiting.pop() {
            let own = &surveyor.m.program.database[predicate];
            let rules: Vec<_> =
                own.clauses.ids().filter(|&it| own.clauses[it].has_body()).collect();
            let module = own.module;
            for id in rules {
                let body = Renamed::of(surveyor.m, predicate, id).body;
                surveyor.body(body, module, Some((predicate, id, 0)));
            }
        }
        surveyor.survey
    }
}

impl Surveyor<'_> {
    fn body(&mut self, body: Cell, module: Module, mut site: Site) {
        // The last part says whether the goal is one of the clause's own, and so has a number.
        let mut pending = vec![(body, module, true)];
        let mut next = 0;
        while let Some((goal, module, is_own)) = pending.pop() {
            if let Some((.., index)) = site.as_mut().filter(|_| is_own) {
                *index = next;
            }
            let (goal, module) = self.m.state.strip_module(goal, module);
            self.goals += 1;
            match Construct::split(&self.m.state.store, goal) {
                _ if self.goals > MAX_GOALS => {
                    return self.note(Gravity::Effect, "a huge body", site);
                }
                Some((construct, [left, right])) if construct != Construct::Qualified => {
                    if matches!(construct, Construct::IfThen | Construct::SoftIfThen) {
                        self.note(Gravity::Control, "the if-then-else", site);
                    }
                    pending.extend([(right, module, is_own), (left, module, is_own)]);
                }
                _ => {
                    next += usize::from(is_own) * bodies::count(&self.m.state.store, goal);
                    let inner = self.goal(goal, module, site);
                    pending.extend(inner.into_iter().map(|it| (it, module, false)));
                }
            }
        }
    }

    /// Gives the goals that this one calls, other than through clauses.
    fn goal(&mut self, goal: Cell, module: Module, site: Site) -> Vec<Cell> {
        let store = &self.m.state.store;
        let Some(callable) = store.callable(goal) else {
            self.note(Gravity::Effect, "the call of a variable", site);
            return Vec::new();
        };
        if let Some(predicate) = program_predicate(self.m, module, callable.functor) {
            let own = &self.m.program.database[predicate];
            if own.is_single_sided || !own.is_plain() {
                let gravity =
                    if own.tabling.is_some() { Gravity::Control } else { Gravity::Effect };
                self.note(gravity, &indicator_text(self.m, predicate), site);
            }
            self.waiting.extend(self.reached.insert(predicate).then_some(predicate));
            return Vec::new();
        }
        let (name, arguments) =
            (store.atoms.shared_name(callable.functor.name()), store.arguments(callable).to_vec());
        let (gravity, inner) = self.builtin(goal, &name, &arguments);
        match gravity {
            Some(gravity) if &*name == "!" => {
                let cut = self.blemish("the cut", site);
                self.survey.cuts.entry(site.map(|it| it.0)).or_insert(cut);
                self.note(gravity, "the cut", site);
            }
            Some(gravity) => self.note(gravity, &indicator(&name, arguments.len()), site),
            None => {}
        }
        inner
    }

    fn builtin(
        &mut self,
        goal: Cell,
        name: &str,
        arguments: &[Cell],
    ) -> (Option<Gravity>, Vec<Cell>) {
        let unknown = self.m.state.store.heap.new_var();
        let mut applied =
            |closure, count| extended(self.m, closure, &vec![unknown; count]).unwrap_or(unknown);
        match (name, arguments) {
            ("!", []) => (Some(Gravity::Control), Vec::new()),
            ("\\+" | "not" | "once", [_]) | ("forall", [_, _]) => {
                (Some(Gravity::Control), arguments.to_vec())
            }
            // What it finds depends on the clauses that a slice leaves out.
            ("clause", [_, _]) => (Some(Gravity::Control), Vec::new()),
            ("call", [closure, extra @ ..]) => (None, vec![applied(*closure, extra.len())]),
            ("phrase", [body, _] | [body, _, _]) if !self.m.state.store.is_unbound(*body) => {
                let inner = translate_body(&mut self.m.state.store, *body, unknown, unknown);
                (None, vec![inner.unwrap_or(unknown)])
            }
            (">>", [parameters, body, extra @ ..]) if is_lambda(name, arguments.len()) => {
                let store = &self.m.state.store;
                let list =
                    store.matches(*parameters, Atom::SLASH).map_or(*parameters, |[_, it]| it);
                let left = extra.len().saturating_sub(store.skip_list(list).0);
                let inner = extended(self.m, *body, &vec![unknown; left]);
                (Some(Gravity::Ordered), vec![inner.unwrap_or(unknown)])
            }
            _ if let Some(usage) = use_of(name, arguments.len()) => {
                let plain = unquantified(&self.m.state.store, arguments[usage.position]);
                let inner =
                    plain.and_then(|(_, it)| extended(self.m, it, &vec![unknown; usage.extra]));
                (Some(Gravity::Control), vec![inner.unwrap_or(unknown)])
            }
            _ => match purity(&self.m.state.store, goal) {
                Purity::Logical => (None, Vec::new()),
                Purity::Moded | Purity::Output => (Some(Gravity::Ordered), Vec::new()),
                Purity::Effect => (Some(Gravity::Effect), Vec::new()),
            },
        }
    }

    fn blemish(&mut self, name: &str, site: Site) -> Blemish {
        let cite =
            |(predicate, id, index)| self.texts.get(self.m, predicate, id).cite_goals(index, 1);
        Blemish { name: name.into(), citation: site.and_then(cite) }
    }

    /// A graver goal counts as each lesser kind too.
    fn note(&mut self, gravity: Gravity, name: &str, site: Site) {
        for kind in [Gravity::Ordered, Gravity::Control, Gravity::Effect] {
            if kind <= gravity && self.first(kind).is_none() {
                *self.first(kind) = Some(self.blemish(name, site));
            }
        }
    }

    fn first(&mut self, gravity: Gravity) -> &mut Option<Blemish> {
        match gravity {
            Gravity::Ordered => &mut self.survey.ordered,
            Gravity::Control => &mut self.survey.control,
            Gravity::Effect => &mut self.survey.effect,
        }
    }
}

/// `name/2`, or `(=)/2`.
pub fn indicator(name: &str, arity: usize) -> String {
    match atom_text(name) {
        name if name.starts_with(char::is_alphabetic) => format!("{name}/{arity}"),
        name => format!("({name})/{arity}"),
    }
}
