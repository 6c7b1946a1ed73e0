//! Finding, on the branch that a search is on, the part that goes round.

use rustc_hash::FxHashMap;

use super::neutral::{Cycle, Neutral};
use crate::explain::branch::VisitId;
use crate::explain::explanation::Endless;
use crate::explain::selected::Selected;
use crate::explain::survey::Survey;
use crate::explain::trial::{Site, site};
use crate::explain::visits::{Visit, callers, path};

/// How many callers a goal is compared with.
const MAX_ANCESTORS: usize = 100;
/// How many nodes are looked at for a lasso, over all the cycles that are tried.
const BUDGET: usize = 200_000;

pub struct Branch<'r> {
    pub visits: &'r [Visit],
    survey: &'r Survey,
    /// From the root down.
    pub path: Vec<VisitId>,
}

/// `start` and `end` are places on the path. For a built-in they are the same.
pub struct Lasso {
    pub start: usize,
    pub end: usize,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// The goal at `end` is a variant of that at `start`.
    Variant,
    /// It differs only in arguments that the cycle never looks at.
    Neutral,
    /// The built-in has no end of solutions.
    Generator,
    /// No call repeats, but this recursion is the deepest.
    Deepest,
    /// No call repeats, but this goal has had the most solutions.
    Widest,
    /// This single step did not come back.
    Silent,
}

pub enum Certainty {
    /// Prolog goes round without another answer.
    Stuck,
    /// The tree is infinite, and nothing can prune it. There may be more answers in it.
    Infinite,
    /// The branch repeats, but this may end it.
    Unless(String),
    /// The search only outran a bound.
    Unknown,
}

impl Certainty {
    pub fn endless(&self) -> Endless {
        if matches!(self, Self::Stuck | Self::Infinite) {
            Endless::Certain
        } else {
            Endless::Suspected
        }
    }

    /// Words to follow a goal.
    pub fn kind(&self) -> &'static str {
        if self.endless() == Endless::Certain { "is a loop" } else { "may be a loop" }
    }

    /// What is not known.
    pub fn doubt(&self) -> Option<String> {
        match self {
            Self::Stuck | Self::Infinite => None,
            Self::Unless(obstacle) => Some(format!(
                "These calls can repeat for ever. It is not known whether {obstacle} ends them in time."
            )),
            Self::Unknown => {
                Some("No repetition was proved, so the search may only be long.".into())
            }
        }
    }
}

impl<'r> Branch<'r> {
    pub fn new(visits: &'r [Visit], survey: &'r Survey, last: VisitId) -> Self {
        let mut path: Vec<VisitId> = path(visits, last).collect();
        path.reverse();
        Self { visits, survey, path }
    }

    pub fn visit(&self, place: usize) -> &'r Visit {
        &self.visits[self.path[place].0]
    }

    pub fn selected(&self, place: usize) -> Option<&'r Selected> {
        self.visit(place).selected.as_deref()
    }

    /// The places at which the goals that this one is to prove were selected, innermost first.
    pub fn callers(&self, place: usize) -> impl Iterator<Item = usize> {
        let callers =
            self.selected(place).into_iter().flat_map(|it| callers(self.visits, it.origin));
        callers.map_while(move |(id, _)| self.path[..place].binary_search(&id).ok())
    }

    /// The places of the calls that lead from the start of a lasso to its end.
    pub fn chain(&self, lasso: &Lasso) -> Vec<usize> {
        let callers = self.callers(lasso.end).take_while(|it| *it >= lasso.start);
        let mut chain: Vec<usize> = [lasso.end].into_iter().chain(callers).collect();
        chain.reverse();
        chain
    }

    pub fn calls(&self, lasso: &Lasso) -> Vec<&'r Selected> {
        self.chain(lasso).into_iter().filter_map(|it| self.selected(it)).collect()
    }

    /// The last goal is a variant of the one that was selected at `ancestor`.
    pub fn repeating(&self, ancestor: VisitId) -> Option<Lasso> {
        let start = self.path.binary_search(&ancestor).ok()?;
        Some(Lasso { start, end: self.path.len() - 1, kind: Kind::Variant })
    }

    pub fn last_step(&self) -> Lasso {
        Lasso { start: self.path.len() - 1, end: self.path.len() - 1, kind: Kind::Silent }
    }

    /// The one that ends soonest. If a long stem uses up the budget, the one that ends last.
    pub fn first_lasso(&self) -> Option<Lasso> {
        let first = self.lasso_among(0..self.path.len(), BUDGET).or_else(|| self.last_lasso())?;
        // A goal that repeats exactly is easier to see, and often comes a round or two later.
        let later = first.end..self.path.len().min(first.end + 3 * (first.end - first.start));
        let exact = self.lasso_among(later, 0).filter(|it| it.kind == Kind::Variant);
        Some(
            exact
                .filter(|it| self.obstacle(it).is_none() || self.obstacle(&first).is_some())
                .unwrap_or(first),
        )
    }

    pub fn last_lasso(&self) -> Option<Lasso> {
        self.lasso_among((0..self.path.len()).rev().take(MAX_ANCESTORS), BUDGET)
    }

    fn lasso_among(&self, ends: impl Iterator<Item = usize>, budget: usize) -> Option<Lasso> {
        let (mut spent, mut known) = (0, FxHashMap::<Cycle, Neutral>::default());
        for end in ends {
            let Some(last) = self.selected(end) else { continue };
            if last.is_endless(self.visit(end).resolutions) {
                return Some(Lasso { start: end, end, kind: Kind::Generator });
            }
            let Some((predicate, later)) =
                last.predicate().and_then(|it| Some((it, last.fingerprint_for(it)?)))
            else {
                continue;
            };
            for start in self.callers(end).take(MAX_ANCESTORS) {
                let first = self.selected(start).filter(|it| it.effects == last.effects);
                let Some(earlier) = first.and_then(|it| it.fingerprint_for(predicate)) else {
                    continue;
                };
                if earlier.matches(later, |_| false) {
                    return Some(Lasso { start, end, kind: Kind::Variant });
                } else if spent >= budget {
                    continue;
                }
                spent += end - start;
                let neutral = known
                    .entry(Cycle::of(self.visits, &self.path[start + 1..=end]))
                    .or_insert_with(|| Neutral::of(self.visits, &self.path[start + 1..=end]));
                if earlier.matches(later, |position| neutral.has(predicate, position)) {
                    return Some(Lasso { start, end, kind: Kind::Neutral });
                }
            }
        }
        None
    }

    /// Where a search that has no lasso spends itself: a few rounds of the goal that is most often its
    /// own caller, or the goal with the most solutions.
    pub fn likeliest(&self) -> Lasso {
        let mut rounds = vec![0; self.path.len()];
        let site_at =
            |place| -> Option<Site> { Some(site(self.visits, self.selected(place)?.origin)) };
        let before = |place| {
            self.callers(place).take(MAX_ANCESTORS).find(|&it| site_at(it) == site_at(place))
        };
        for place in (0..self.path.len())
            .filter(|&it| self.selected(it).is_some_and(|it| it.predicate().is_some()))
        {
            rounds[place] = before(place).map_or(0, |it| rounds[it] + 1);
        }
        let deepest = (0..self.path.len()).max_by_key(|&it| rounds[it]).unwrap_or(0);
        let widths = (0..self.path.len()).filter(|&it| self.selected(it).is_some());
        let widest = widths.rev().max_by_key(|&it| self.visit(it).resolutions).unwrap_or(0);
        if rounds[deepest] < self.visit(widest).resolutions.max(1) {
            return Lasso { start: widest, end: widest, kind: Kind::Widest };
        }
        let all: Vec<usize> = std::iter::successors(Some(deepest), |&it| before(it)).collect();
        let first = &all[all.len().saturating_sub(3)..];
        Lasso { start: first[first.len() - 1], end: first[0], kind: Kind::Deepest }
    }

    pub fn certainty(&self, lasso: &Lasso) -> Certainty {
        match lasso.kind {
            Kind::Deepest | Kind::Widest | Kind::Silent => Certainty::Unknown,
            Kind::Variant
                if !self.visit(lasso.start).has_exited && lasso.end + 1 == self.path.len() =>
            {
                Certainty::Stuck
            }
            _ => self.obstacle(lasso).map_or(Certainty::Infinite, Certainty::Unless),
        }
    }

    /// What could keep Prolog from going down the infinite branch. A cut can do so only from a
    /// predicate that is on that branch.
    fn obstacle(&self, lasso: &Lasso) -> Option<String> {
        let survey = self.survey;
        let predicates = (0..=lasso.end)
            .filter_map(|it| self.visit(it).clause.as_ref())
            .map(|it| Some(it.predicate));
        let cut = predicates.rev().chain([None]).find_map(|it| survey.cuts.get(&it));
        let around = (self.visit(lasso.end).setting.pruners > 0)
            .then(|| "a condition or a negation around them".into());
        cut.map(ToString::to_string).or(around).or(survey.effect.as_ref().map(ToString::to_string))
    }
}
