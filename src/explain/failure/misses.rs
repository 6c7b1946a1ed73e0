//! The places where the search came closest.
//!
//! A *miss* is a goal that had no solution. Its nearness weighs how much of a proof was done by
//! then, and how nearly the goal itself held. For the first, the query's goals share the stretch
//! from 0 to 1 evenly, and the head and the goals of each clause share the stretch of its call.
//! Each goal in the program's text keeps only its nearest miss.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::commits::Commits;
use super::{builtin, clauses};
use crate::engine::Machine;
use crate::explain::branch::{self, Frame, Position, Purpose, Step, VisitId};
use crate::explain::clause_text::Texts;
use crate::explain::miss::{Finding, Miss};
use crate::explain::naming::Namer;
use crate::explain::resolvent::callers;
use crate::explain::trial::{self, site};
use crate::explain::visits::{Visit, cite};
use crate::explain::{bodies, flounder, resolvent};
use crate::store::{Cell, Store};

/// The misses that are shown take at most so many lines.
const MAX_LINES: usize = 22;
/// After so many misses at one place, only those that come later in a proof are looked into.
const MAX_ANALYSES: usize = 20;

#[derive(Default)]
pub struct Misses {
    stretches: FxHashMap<VisitId, Stretch>,
    sites: IndexMap<Site, Tally>,
    pub(super) commits: Commits,
    /// Why the goal that is selected at a node is about to fail.
    pub reason: Option<(VisitId, String)>,
}

#[derive(Clone, Copy)]
struct Stretch {
    start: f64,
    length: f64,
}

/// A goal in the text, and the name and arity of what was called there.
type Site = (trial::Site, String, usize);

/// A goal that has had no solution.
#[derive(Clone, Copy)]
pub struct Failed {
    pub goal: Cell,
    /// The module and the goal, if the predicate is the program's.
    pub called: Option<[Cell; 2]>,
    pub frame: Frame,
    /// The resolvent after it.
    pub rest: Cell,
    pub at: Position,
    /// Goals that it called have misses of their own.
    pub has_side_tree: bool,
}

#[derive(Default)]
struct Tally {
    count: usize,
    furthest: f64,
    nearest: Option<(f64, Miss)>,
}

impl Misses {
    fn stretch_of(&self, store: &Store, frame: Frame) -> Stretch {
        let whole = self.stretches.get(&frame.origin.call).copied();
        let whole = whole.unwrap_or(Stretch { start: 0.0, length: 1.0 });
        let length = whole.length / (bodies::count(store, frame.call.body) + 1) as f64;
        Stretch { start: whole.start + length * (frame.origin.index + 1) as f64, length }
    }

    /// A step has led to `at`.
    pub fn advance(&mut self, m: &Machine, visits: &mut [Visit], at: Position, step: Step) {
        if let Step::Clause(inner) = step
            && inner.call.body != Cell::TRUE
            && let Ok(outer) = inner.call.frame(&m.state.store)
        {
            self.stretches.insert(at.visit, self.stretch_of(&m.state.store, outer));
        }
        self.commits.note(m, visits, at, step);
    }

    pub fn note_miss(
        &mut self,
        m: &mut Machine,
        (visits, texts): (&[Visit], &mut Texts),
        Failed { goal, called, frame, rest, at, has_side_tree }: Failed,
    ) -> Option<()> {
        let reason = self.reason.take_if(|(id, _)| called.is_none() && *id == at.visit);
        let store = &m.state.store;
        let name = branch::name_of(store, goal).to_owned();
        let site = (site(visits, frame.origin), name, store.callable(goal)?.functor.arity());
        let progress = self.stretch_of(store, frame).start;
        let tally = self.sites.entry(site).or_default();
        tally.count += 1;
        if tally.count > MAX_ANALYSES && progress < tally.furthest + 0.001 {
            return None;
        }
        tally.furthest = tally.furthest.max(progress);

        let mut namer = Namer::of_list(store, at.names);
        let text = resolvent::goal(m, visits, &mut namer, goal, frame.origin);
        let told = |nearness, verdict| Finding { nearness, verdict, ..Finding::default() };
        let Finding { nearness, verdict, clauses, other_clauses, derivation } =
            match (called, reason) {
                (Some([module, called]), _) => {
                    clauses::analyse((visits, texts), m, &mut namer, (module, called), at.visit)?
                }
                (None, Some((_, reason))) => told(0.8, format!("is false, because {reason}")),
                (None, None) if has_side_tree => told(0.1, "has no solution".into()),
                (None, None) => builtin::analyse(m, &mut namer, goal),
            };
        // That some candidates fail is what `findall/3` and `include/3` are for.
        let is_expected =
            matches!(visits[at.visit.0].setting.aside, Some(Purpose::Collect | Purpose::Test));
        let score = progress + if is_expected { nearness } else { 2.0 * nearness };
        if tally.nearest.as_ref().is_none_or(|(best, _)| score > *best) {
            let miss = Miss {
                goal: text,
                kind: None,
                verdict,
                citation: cite(visits, &m.state.store, frame.origin, goal),
                callers: callers(m, visits, &mut namer, frame),
                clauses,
                other_clauses,
                count: 0,
                warning: flounder::warning(m, &mut namer, goal, rest),
                derivation,
            };
            tally.nearest = Some((score, miss));
        }
        Some(())
    }

    /// As many as fit a screen, nearest first.
    pub(super) fn nearest(self) -> Vec<Miss> {
        let scored = |Tally { count, nearest, .. }| {
            nearest.map(|(score, miss)| (score, Miss { count, ..miss }))
        };
        let mut all: Vec<(f64, Miss)> = self.sites.into_values().filter_map(scored).collect();
        all.sort_by(|one, other| other.0.total_cmp(&one.0));
        let mut lines = 0;
        let fits = |miss: &Miss| {
            lines += miss.lines();
            lines <= MAX_LINES
        };
        all.into_iter().map(|(_, miss)| miss).take_while(fits).collect()
    }
}
