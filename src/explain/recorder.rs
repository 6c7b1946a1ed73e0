//! The record of one search: its nodes, its bounds and its answers, whichever view is wanted.

use std::sync::Arc;

use super::branch::{self, Frame, Pending, VisitId};
use super::clause_text::{ClauseText, Texts};
use super::diagram::{Citation, Diagram, Kind, View};
use super::explanation::{Bounds, Ending, Explanation};
use super::failure::Misses;
use super::proof::Proofs;
use super::tree::Tree;
use super::visits::{Visit, path};
use crate::engine::Machine;
use crate::report::Diagnostic;
use crate::store::{Atom, Cell, Outcome, Stop};
use crate::workbench::worked::Worked;

pub struct Recorder {
    pub bounds: Bounds,
    pub query: String,
    pub visits: Vec<Visit>,
    pub drawing: Drawing,
    pub texts: Texts,
    pub answers: Vec<String>,
    /// The clause whose head is about to be unified, and how the rules would do it.
    pub attempt: Option<(Arc<ClauseText>, Option<Worked>)>,
    /// How many built-ins have run that may have had an effect.
    pub effects: usize,
    pub exits: usize,
    /// The choice point below the whole search.
    pub bottom: Cell,
    /// The goal that raised the latest exception.
    pub raiser: Option<Citation>,
    /// Each kind of shortfall, with the number of answers before its first occurrence.
    shortfalls: Vec<(Shortfall, usize)>,
}

pub enum Drawing {
    Tree(Tree),
    Proof(Proofs),
    Failure(Misses),
}

/// Why a search left something out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shortfall {
    Depth,
    Nodes,
    Answers,
    Loop,
}

impl Recorder {
    pub fn new(view: View, bounds: Bounds) -> Self {
        Self {
            bounds,
            query: String::new(),
            visits: Vec::new(),
            drawing: match view {
                View::Tree => Drawing::Tree(Tree::default()),
                View::Proof => Drawing::Proof(Proofs::default()),
                View::Failure | View::Loop => Drawing::Failure(Misses::default()),
            },
            texts: Texts::default(),
            answers: Vec::new(),
            attempt: None,
            effects: 0,
            exits: 0,
            bottom: Cell::NIL,
            raiser: None,
            shortfalls: Vec::new(),
        }
    }

    pub fn visit(&mut self, id: VisitId) -> Outcome<&mut Visit> {
        self.visits.get_mut(id.0).ok_or(Stop::Fail)
    }

    /// Gives up the branch at `id`, whose resolvent is `goals`. Had the branch gone on, a cut among
    /// them might have pruned others. Those are given up too, so every answer is one of Prolog's.
    pub fn give_up(&mut self, m: &mut Machine, id: VisitId, goals: Cell, why: Shortfall) -> Stop {
        let commits = |pending| match pending {
            Pending::Goal(goal, frame) => branch::goals(&m.state.store, goal)
                .any(|it| it == Atom::CUT.into())
                .then_some(frame),
            Pending::SoftCut(frame) | Pending::Aside(frame) => Some(frame),
        };
        let heights = || {
            branch::pending(&m.state.store, goals).filter_map(commits).map(|it: Frame| it.height)
        };
        let height = match why {
            Shortfall::Depth | Shortfall::Loop => heights().min_by_key(|it| it.as_int()),
            Shortfall::Nodes | Shortfall::Answers => Some(self.bottom),
        };
        if let Some(height) = height {
            m.state.cut_before_failing(height);
        }
        let unmarked = path(&self.visits, id).take_while(|it| !self.visits[it.0].is_unfinished);
        unmarked.collect::<Vec<_>>().iter().for_each(|it| self.visits[it.0].is_unfinished = true);
        if self.shortfalls.iter().all(|&(other, _)| other != why) {
            self.shortfalls.push((why, self.answers.len()));
        }
        Stop::Fail
    }

    /// Says why the goal that is selected at `id` fails, and fails.
    pub fn give_reason(&mut self, id: VisitId, reason: String) -> Outcome {
        match &mut self.drawing {
            Drawing::Tree(tree) => tree.mark(id, Kind::Failure, reason),
            Drawing::Failure(misses) => misses.reason = Some((id, reason)),
            Drawing::Proof(_) => {}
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

    fn notes(&self, ending: &Ending) -> Vec<String> {
        let note = |&(shortfall, answers): &(Shortfall, usize)| {
            match shortfall {
            Shortfall::Depth => format!(
                "The search was cut short at depth {}. --depth raises the bound.",
                self.bounds.depth
            ),
            Shortfall::Nodes => format!(
                "The search was cut short by its bound of {} nodes. --max-nodes raises it.",
                self.bounds.nodes
            ),
            Shortfall::Answers if answers == self.bounds.answers => {
                "The search was cut short at its --limit of answers.".into()
            }
            Shortfall::Answers => format!(
                "The search was cut short after {} steps of proofs. --max-nodes raises the bound.",
                self.bounds.proof_steps
            ),
            Shortfall::Loop if answers < self.answers.len() => {
                "Prolog itself never leaves the loop, and so never reaches the answers after it."
                    .into()
            }
            Shortfall::Loop => "Prolog itself never leaves the loop. Declaring its predicate with `:- table` ends it.".into(),
        }
        };
        let mut notes: Vec<String> = self.shortfalls.iter().map(note).collect();
        notes.extend(match ending {
            Ending::Normal => None,
            Ending::Raised(_) => Some("An exception ended the search.".into()),
            Ending::Exit(_) => Some("The program was stopped during the search.".into()),
        });
        notes
    }

    pub fn finish(self, ending: Ending) -> Explanation {
        let (notes, mut misses) = (self.notes(&ending), Vec::new());
        let (view, nodes) = match self.drawing {
            Drawing::Tree(tree) => {
                (View::Tree, tree.finish(&self.visits, !matches!(ending, Ending::Normal)))
            }
            Drawing::Proof(proofs) => (View::Proof, proofs.finish(&self.query)),
            Drawing::Failure(found) => {
                misses = if self.answers.is_empty() { found.nearest() } else { Vec::new() };
                (View::Failure, super::failure::nodes(&self.query, self.answers.first(), &misses))
            }
        };
        let is_complete = notes.is_empty();
        let diagram = Diagram { notes, ..Diagram::new(view, self.query, nodes) };
        Explanation { diagram, answers: self.answers, is_complete, misses, ending }
    }
}
