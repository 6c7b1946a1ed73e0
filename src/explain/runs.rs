//! Running one goal several times: watched, as a trial, and compiled.

use std::sync::Arc;

use super::clause_text::Texts;
use super::explanation::{Bounds, Ending, Request};
use super::recorder::Recorder;
use super::survey::Survey;
use super::trial::Trial;
use crate::compile::{Module, to_interpreted_body};
use crate::engine::Machine;
use crate::load;
use crate::store::{Atom, Cell, Exception, Exit, Outcome, Stop};
use crate::syntax::Source;
use crate::toplevel::Answer;

pub struct Runs<'m> {
    pub m: &'m mut Machine,
    /// `'$search'(Body, Module, Bindings)`. Each run gives it back, unless an exception ends that.
    search: Option<Cell>,
    request: Request,
    pub survey: Arc<Survey>,
    pub texts: Texts,
    /// Ctrl-C or a limit has ended a later run than the first.
    pub exit: Option<Exit>,
}

/// What compiled code makes of the goal.
pub enum Ahead {
    Answer(String),
    Fails,
    Raised(Ending),
    /// It outran its own bounds too.
    Unknown,
}

impl<'m> Runs<'m> {
    pub fn new(
        m: &'m mut Machine,
        (goal, module): (Cell, Module),
        bindings: Cell,
        request: Request,
    ) -> Self {
        let body = to_interpreted_body(&mut m.state.store, goal)
            .ok()
            .unwrap_or_else(|| m.state.store.build(Atom::CALL, &[goal]));
        let search = Some(m.state.store.build_named("$search", &[body, module.0.into(), bindings]));
        let mut texts = Texts::default();
        let survey = Arc::new(Survey::of(m, &mut texts, body, module));
        Self { m, search, request, survey, texts, exit: None }
    }

    /// The program's files.
    pub fn sources(&self) -> Vec<Arc<Source>> {
        let files = self.m.program.sources.ids().map(|id| &self.m.program.sources[id]);
        files.filter(|it| it.on_disk.is_some()).filter_map(|it| it.source.clone()).collect()
    }

    /// The real search, effects and all.
    pub fn watch(&mut self) -> (Box<Recorder>, Ending) {
        let (recorder, outcome) = self.search(self.request, None);
        let ending = match self.ending(outcome) {
            Ending::Raised(diagnostic) => Ending::Raised(recorder.locate(diagnostic)),
            other => other,
        };
        (recorder, ending)
    }

    /// `None` if it ends in an exception.
    pub fn try_with(&mut self, trial: Trial, bounds: Bounds) -> Option<Box<Recorder>> {
        self.search?;
        let (recorder, outcome) = self.search(Request { bounds, ..self.request }, Some(trial));
        match self.ending(outcome) {
            Ending::Normal => return Some(recorder),
            Ending::Exit(exit) => self.exit = Some(exit),
            Ending::Raised(_) => {}
        }
        None
    }

    fn search(&mut self, request: Request, trial: Option<Trial>) -> (Box<Recorder>, Outcome) {
        let (survey, texts) = (Arc::clone(&self.survey), std::mem::take(&mut self.texts));
        let (store, search) = (&mut self.m.state.store, self.search.unwrap_or(Cell::TRUE));
        let mut goal = search;
        if trial.is_some() {
            // An exception would lose the goal for the trials to come.
            let (error, [formal, context]) = (Atom::ERROR, [(); 2].map(|()| store.heap.new_var()));
            let error = store.build(error, &[formal, context]);
            goal = store.build_named("catch", &[search, error, Atom::FAIL.into()]);
        }
        // The search ends by failing. Succeeding after it runs the cleanups of any goals that it gave up.
        let goal = store.build(Atom::SEMICOLON, &[goal, Cell::TRUE]);
        let recorder = Box::new(Recorder::new(request, trial, survey, texts));
        let outer = self.m.host.attachments.get::<Option<Box<Recorder>>>().replace(recorder);
        let outcome = self.solve(goal, search);
        let recorder: Option<Box<Recorder>> =
            std::mem::replace(self.m.host.attachments.get(), outer);
        let mut recorder = recorder.unwrap_or_else(|| {
            Box::new(Recorder::new(request, None, Arc::clone(&self.survey), Texts::default()))
        });
        self.texts = std::mem::take(&mut recorder.texts);
        self.search = outcome.as_ref().ok().copied();
        (recorder, outcome.map(drop))
    }

    /// Runs the goal as compiled code as far as its `nth` answer, or through them all. `None` if that
    /// could repeat an effect, or the user has set the bounds.
    pub fn run_ahead(&mut self, nth: Option<usize>, inferences: u64) -> Option<Ahead> {
        (self.request.bounds.runs_ahead && self.survey.effect.is_none()).then_some(())?;
        let (search, store) = (self.search?, &mut self.m.state.store);
        let [body, module, bindings] = super::branch::parts(store, search).ok()?;
        let goal = store.build(Atom::COLON, &[module, body]);
        let goal = match nth {
            Some(1) => goal,
            Some(nth) => store.build_named("call_nth", &[goal, Cell::count(nth)]),
            None => store.build(Atom::COMMA, &[goal, Atom::FAIL.into()]),
        };
        let result = store.heap.new_var();
        let run = store
            .build_named("$run_ahead", &[goal, bindings, Cell::count(inferences as usize), result]);
        let both = store.heap.new_cons(search, result);
        self.search = None;
        let both = match self.solve(run, both) {
            Ok(both) => both,
            Err(stop) => return Some(Ahead::Raised(self.ending(Err(stop)))),
        };
        let m = &mut *self.m;
        let (search, result) = m.state.store.uncons(both)?;
        self.search = Some(search);
        Some(match super::branch::parts(&m.state.store, result) {
            Ok([bindings, residuals]) => {
                let answer = m
                    .state
                    .store
                    .tentatively(|it| Answer::new(it, &m.program.syntax, bindings, residuals));
                Ahead::Answer(answer.joined(", "))
            }
            Err(_) if super::branch::name_of(&m.state.store, result) == "fails" => Ahead::Fails,
            Err(_) => Ahead::Unknown,
        })
    }

    fn solve(&mut self, goal: Cell, result: Cell) -> Outcome<Cell> {
        let debugger_hook = self.m.state.debugger_hook.take();
        let outcome = self.m.solve_once(Module::SYSTEM, goal, result);
        self.m.state.debugger_hook = debugger_hook;
        self.m.state.arm_interrupt();
        outcome
    }

    fn ending(&mut self, outcome: Outcome) -> Ending {
        match outcome {
            Ok(()) | Err(Stop::Fail) => Ending::Normal,
            Err(Stop::Raise(exception)) => match *exception {
                Exception::Exit(exit) => Ending::Exit(exit),
                Exception::Ball(ball) => {
                    Ending::Raised(load::explain_exception(self.m, ball, None))
                }
                Exception::Fault(fault) => {
                    Ending::Raised(load::explain_fault(self.m, &fault, None))
                }
            },
        }
    }
}
