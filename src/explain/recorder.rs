//! The record of one search: its nodes, its bounds and its answers, whichever view is wanted.

use std::sync::Arc;

use super::bodies;
use super::branch::{self, Frame, Pending, VisitId};
use super::clause_text::{ClauseText, Texts};
use super::diagram::{Citation, Kind, Selection, View};
use super::explanation::{Bounds, Request};
use super::failure::misses::Misses;
use super::looping::found::{Loop, endless_subtree};
use super::looping::lasso::Branch;
use super::mismatch::Pair;
use super::naming::at_most;
use super::proof::Proofs;
use super::survey::Survey;
use super::tree::Tree;
use super::trial::Trial;
use super::visits::{Shortfall, Visit, path};
use crate::engine::Machine;
use crate::options::{DEPTH, MAX_NODES, worded};
use crate::report::Diagnostic;
use crate::store::{Atom, Cell, Outcome, Stop};

pub struct Recorder {
    pub request: Request,
    pub trial: Option<Trial>,
    pub survey: Arc<Survey>,
    pub texts: Texts,
    /// Its conjuncts, each with the number of its goals.
    pub query: Vec<(String, usize)>,
    pub visits: Vec<Visit>,
    pub drawing: Drawing,
    /// A search for a loop keeps only the first few.
    pub answers: Vec<String>,
    pub answer_count: usize,
    /// The clause whose head is about to be unified.
    pub attempt: Option<Arc<ClauseText>>,
    /// The terms that are about to be unified, if their derivation is wanted.
    pub pair: Option<Pair>,
    /// Why the goal that is selected at this node fails, unless it has another solution.
    pub undelivered: Option<(VisitId, String)>,
    /// How many things have happened after which a goal may not do what it did before.
    pub effects: usize,
    /// Whether a built-in that may have an effect has run.
    pub has_had_effect: bool,
    pub exits: usize,
    /// The count of inferences when the search began.
    pub start: u64,
    /// After so many nodes and exits, the branch is next looked at for a lasso.
    pub next_look: usize,
    /// How many symbols of goals have been fingerprinted.
    pub symbols: usize,
    /// The choice point below the whole search.
    pub bottom: Cell,
    /// The goal that raised the latest exception, and whether that is still on its way out.
    pub raiser: Option<Citation>,
    pub is_unwinding: bool,
    /// Each kind of shortfall, with where it first happened and the number of answers before that.
    pub shortfalls: Vec<(Shortfall, VisitId, usize)>,
    /// A node whose subtree is infinite, and what to do about that.
    pub endless: Option<(VisitId, Vec<String>)>,
    /// The number of answers when the search left that subtree, as Prolog never does.
    pub reached_answers: Option<usize>,
}

pub enum Drawing {
    Tree(Tree),
    Proof(Proofs),
    Failure(Misses),
    /// For a loop or a trial, only the last branch matters.
    Nothing,
}

impl Recorder {
    pub fn new(request: Request, trial: Option<Trial>, survey: Arc<Survey>, texts: Texts) -> Self {
        let drawing = match request.view {
            _ if trial.is_some() => Drawing::Nothing,
            View::Tree => Drawing::Tree(Tree::new(request.selection)),
            View::Proof => Drawing::Proof(Proofs::default()),
            View::Failure => Drawing::Failure(Misses::default()),
            View::Loop => Drawing::Nothing,
        };
        Self {
            request,
            trial,
            survey,
            texts,
            query: Vec::new(),
            visits: Vec::new(),
            drawing,
            answers: Vec::new(),
            answer_count: 0,
            attempt: None,
            pair: None,
            undelivered: None,
            effects: 0,
            has_had_effect: false,
            exits: 0,
            start: 0,
            next_look: 2000,
            symbols: 0,
            bottom: Cell::NIL,
            raiser: None,
            is_unwinding: false,
            shortfalls: Vec::new(),
            endless: None,
            reached_answers: None,
        }
    }

    pub fn visit(&mut self, id: VisitId) -> Outcome<&mut Visit> {
        self.visits.get_mut(id.0).ok_or(Stop::Fail)
    }

    pub fn newest(&self) -> VisitId {
        VisitId(self.visits.len().saturating_sub(1))
    }

    /// From the root to `id`.
    pub fn branch(&self, id: VisitId) -> Branch<'_> {
        Branch::new(&self.visits, &self.survey, id)
    }

    /// For a search that stops at its first shortfall. `None` if it went to its end.
    pub fn final_loop(&self, m: &Machine) -> Option<Loop> {
        let &(why, id, _) = self.shortfalls.first()?;
        Loop::at_the_end(m, &self.branch(id), why)
    }

    pub fn bounds(&self) -> Bounds {
        self.request.bounds
    }

    pub fn query_text(&self) -> String {
        at_most(self.query.iter().map(|it| it.0.clone())).join(", ")
    }

    /// A drawing of the search goes on to the right of a branch that it has given up. Any other search
    /// stops there, since it could not tell whether Prolog gets any further.
    pub fn goes_past_shortfalls(&self) -> bool {
        matches!(self.drawing, Drawing::Tree(_) | Drawing::Proof(_))
    }

    /// Whether goals are run only to see what they would do.
    pub fn is_hypothetical(&self) -> bool {
        self.trial.is_some() || self.reached_answers.is_some()
    }

    pub fn wants_derivations(&self) -> bool {
        match self.drawing {
            Drawing::Tree(_) => true,
            Drawing::Proof(_) => self.request.derives_proofs,
            Drawing::Failure(_) | Drawing::Nothing => false,
        }
    }

    /// The search has backtracked to `id`, if it is not still there.
    pub fn return_to(&mut self, id: VisitId) {
        let mut left = self.newest();
        while let Some(visit) = self.visits.get_mut(left.0).filter(|_| left > id) {
            (visit.selected, visit.unified) = (None, None);
            left = visit.parent.unwrap_or_default();
        }
        if self.endless.as_ref().is_some_and(|(endless, _)| id < *endless) {
            self.reached_answers.get_or_insert(self.answer_count);
            if let Drawing::Tree(tree) = &mut self.drawing {
                tree.is_past_a_loop = true;
            }
        }
    }

    /// Gives up the branch at `id`, whose resolvent is `goals`. Had the branch gone on, a cut among
    /// them might have pruned others. Those are given up too, so no answer is one that Prolog would prune.
    pub fn give_up(&mut self, m: &mut Machine, id: VisitId, goals: Cell, why: Shortfall) -> Stop {
        let store = &m.state.store;
        let commits = |pending| match pending {
            Pending::Goal(goal, frame) => {
                bodies::goals(store, goal).any(|it| it == Atom::CUT.into()).then_some(frame)
            }
            Pending::Commit(commit) => Some(commit.frame),
            Pending::Aside(_, frame, _) => Some(frame),
            Pending::Answer(_) => None,
        };
        let height = if self.goes_past_shortfalls()
            && !matches!(why, Shortfall::Nodes | Shortfall::Answers)
        {
            let heights =
                branch::pending(store, goals).filter_map(commits).map(|it: Frame| it.height);
            heights.min_by_key(|it| it.as_int())
        } else {
            Some(self.bottom)
        };
        if let Some(height) = height {
            m.state.cut_before_failing(height);
        }
        self.note_shortfall(m, id, why);
        Stop::Fail
    }

    pub fn note_shortfall(&mut self, m: &Machine, id: VisitId, why: Shortfall) {
        if id.0 >= self.visits.len() {
            return;
        }
        let unmarked = path(&self.visits, id).take_while(|it| !self.visits[it.0].is_unfinished);
        unmarked.collect::<Vec<_>>().iter().for_each(|it| self.visits[it.0].is_unfinished = true);
        let may_be_endless = matches!(why, Shortfall::Loop(_) | Shortfall::Depth);
        if may_be_endless && self.goes_past_shortfalls() && self.endless.is_none() {
            self.endless = endless_subtree(m, &self.branch(id), why);
        }
        // The goals above may have had solutions in the part that is left out.
        self.effects += usize::from(!matches!(why, Shortfall::Loop(_)));
        let kind = std::mem::discriminant(&why);
        if self.shortfalls.iter().all(|(other, ..)| std::mem::discriminant(other) != kind) {
            self.shortfalls.push((why, id, self.answer_count));
        }
    }

    /// Says why the goal that is selected at `id` fails, and fails.
    pub fn give_reason(&mut self, id: VisitId, reason: String) -> Outcome {
        match &mut self.drawing {
            Drawing::Tree(tree) => tree.mark(id, Kind::Failure, reason),
            Drawing::Failure(misses) => misses.reason = Some((id, reason)),
            Drawing::Proof(_) | Drawing::Nothing => {}
        }
        Err(Stop::Fail)
    }

    /// Points a message at the goal that raised it, unless compiled code has done so.
    pub fn locate(&self, diagnostic: Diagnostic) -> Diagnostic {
        match &self.raiser {
            Some(Citation { source, span }) if !diagnostic.has_place() => {
                diagnostic.at(source, *span)
            }
            _ => diagnostic,
        }
    }

    /// A sentence for each bound that the search has met.
    pub fn bound_notes(&self) -> Vec<String> {
        let bounds = self.bounds();
        let raises = |option: &str, what: &str| format!(" {option} raises {what}.");
        let note = |&(shortfall, _, answers): &(Shortfall, VisitId, usize)| {
            let (place, remedy) = match shortfall {
                Shortfall::Depth => {
                    (format!("at depth {}", bounds.depth), raises(DEPTH, "the bound"))
                }
                Shortfall::Nodes => {
                    (format!("by its bound of {} nodes", bounds.nodes), raises(MAX_NODES, "it"))
                }
                Shortfall::Answers if answers == bounds.answers => {
                    (format!("at its {} of answers", worded("--limit", "limit")), String::new())
                }
                Shortfall::Answers => (
                    format!("after {} steps of proofs", bounds.proof_steps),
                    raises(MAX_NODES, "the bound"),
                ),
                Shortfall::Inferences => (
                    format!("in one step, after {} inferences", bounds.inferences),
                    raises(MAX_NODES, "the bound"),
                ),
                Shortfall::Table => (
                    format!(
                        "in a tabled call, after {} inferences or {} seconds",
                        bounds.inferences,
                        bounds.table_seconds()
                    ),
                    " Such a call gives no answer until it has them all.".to_owned()
                        + &raises(MAX_NODES, "the bounds"),
                ),
                Shortfall::Work => (
                    format!("after {} inferences", bounds.inferences),
                    raises(MAX_NODES, "the bound"),
                ),
                Shortfall::Memory => (
                    "for lack of memory".into(),
                    raises(worded("--stack-limit", "The flag `stack_limit`"), "the bound"),
                ),
                Shortfall::Loop(_) | Shortfall::Infinite | Shortfall::Effect => return None,
            };
            Some(format!("The search was cut short {place}.{remedy}"))
        };
        self.shortfalls.iter().filter_map(note).collect()
    }

    /// What a drawing of the search shows that Prolog would not do.
    pub fn reach_notes(&self) -> Vec<String> {
        let who = match self.request.selection {
            Selection::Leftmost => "Prolog itself",
            Selection::Rightmost => "A depth-first search of this tree",
        };
        let is_open = |it: &&(Shortfall, _, usize)| {
            matches!(it.0, Shortfall::Depth | Shortfall::Inferences | Shortfall::Table)
                && it.2 < self.reached_answers.unwrap_or(self.answer_count)
        };
        let doubt = self.shortfalls.iter().find(is_open).map(|_| {
            format!("{who} reaches the answers after a branch that was cut short only if that branch ends.")
        });
        let Some((_, advice)) = &self.endless else { return doubt.into_iter().collect() };
        let after = match self.reached_answers {
            Some(reached) if reached < self.answer_count => {
                ", and so never reaches the answers after it"
            }
            _ => "",
        };
        let is_marked = self.shortfalls.iter().any(|it| matches!(it.0, Shortfall::Loop(_)));
        let stuck = (is_marked || self.reached_answers.is_some())
            .then(|| format!("{who} never leaves the loop{after}."));
        let advice = advice
            .iter()
            .filter(|_| stuck.is_some() && self.request.selection == Selection::Leftmost);
        doubt.into_iter().chain(stuck.clone()).chain(advice.cloned()).collect()
    }
}
