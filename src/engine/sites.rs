//! Looking up the return addresses of a `backtrace` in the code that they point into.

use super::backtrace::{Backtrace, DEPTH, ExitCall};
use super::frames::Frame;
use super::machine::{Machine, State};
use super::pc::{self, Pc};

use crate::compile::{Instr, Linker, Module, PredId};
use crate::database::{Author, Code, Text};
use crate::store::{Atom, Functor, Record};
use crate::syntax::Span;

/// A place in one of the program's own clauses.
#[derive(Clone, Debug)]
pub struct Site {
    pub predicate: PredId,
    pub clause: Text,
    /// The goal or the expression that was running. `None` stands for the clause as a whole.
    pub goal: Option<Span>,
    /// What that goal calls, unless it is compiled in place.
    pub callee: Option<Functor>,
    /// The error came from a goal that this clause woke, and not from one of its own.
    pub has_woken: bool,
}

impl Site {
    fn is_in_clause_of(&self, other: &Self) -> bool {
        (self.predicate, self.clause.place) == (other.predicate, other.clause.place)
    }
}

impl PartialEq for Site {
    fn eq(&self, other: &Self) -> bool {
        self.is_in_clause_of(other)
            && (self.goal, self.callee, self.has_woken)
                == (other.goal, other.callee, other.has_woken)
    }
}

impl State {
    pub(super) fn record_backtrace(&mut self, pc: Pc, ball: &Record) {
        self.record_returns(pc, ball, DEPTH);
    }

    /// Notes where an interrupt has come. Each query that it ends passes it on, and the first counts.
    pub(super) fn record_interrupt(&mut self, pc: Pc) {
        self.record_backtrace(pc, &Record::default());
        self.backtrace.is_held = true;
    }

    fn record_returns(&mut self, pc: Pc, ball: &Record, depth: usize) {
        let backtrace = &mut self.backtrace;
        if std::mem::take(&mut backtrace.is_held) && backtrace.ball == *ball {
            return;
        }
        backtrace.ball.clone_from(ball);
        backtrace.raised_after_exit = backtrace.exit;
        let (mut places, mut rules) = (std::mem::take(&mut backtrace.places), Vec::new());
        let caller = |&(frame, _): &(Frame, Pc)| {
            let header = (frame != Frame::ROOT).then(|| self.frames.header(frame))?;
            Some((header.caller, header.continuation))
        };
        let returns = std::iter::successors(Some((self.frames.current, self.continuation)), caller);
        places.clear();
        places.push(pc);
        for (frame, place) in returns.take(depth) {
            rules.extend(self.interpreted_rule(frame, place).map(|owner| (places.len(), owner)));
            places.push(place);
            if place == pc::ANSWER.start() && places.len() > 2 {
                break;
            }
        }
        (self.backtrace.places, self.backtrace.rules) = (places, rules);
    }
}

impl Machine {
    /// Nothing tells when an exit call returns, so each meta-call looks. One that returns to the same
    /// place, and is not the exit call itself, may be another goal, whose errors are its own.
    /// `caller` is the module of a `call/N`.
    #[inline(always)]
    pub(super) fn review_exit(&mut self, caller: Option<Module>) {
        let exit = &mut self.state.backtrace.exit;
        if exit.continuation == self.state.continuation
            && exit.count + 1 != self.state.meter.count()
        {
            exit.is_in_doubt = true;
            if !caller.is_some_and(|module| self.program.database.is_library(module)) {
                (self.state.backtrace.exit, self.state.backtrace.has_gap) =
                    (ExitCall::default(), true);
            }
        }
    }

    /// Whether what returns to `place` was called by a library, or is one. Only then can a library
    /// have started two goals that return there.
    fn is_library_return(&self, place: Pc) -> bool {
        let callee = self
            .site(place, true)
            .and_then(|site| Some((self.program.database[site.predicate].module, site.callee?)));
        match callee {
            Some((module, functor)) => {
                functor.name() != Atom::CALL
                    && self.program.database.leaves_program(module, functor)
            }
            None => ![pc::ANSWER.start(), pc::EXIT_CATCH.start()].contains(&place),
        }
    }

    /// At most so many of the program's clauses that have led to the running built-in, innermost first.
    pub fn callers(&mut self, most: usize) -> Vec<Site> {
        /// Each place is looked for in all the code.
        const DEEPEST: usize = 10_000;
        let own = Backtrace { exit: self.state.backtrace.exit, ..Backtrace::default() };
        let of_exception = std::mem::replace(&mut self.state.backtrace, own);
        self.state.record_returns(
            pc::ANSWER.start(),
            &Record::default(),
            most.min(DEEPEST) + DEPTH,
        );
        let mut sites = self.take_backtrace();
        self.state.backtrace = of_exception;
        sites.truncate(most.min(DEEPEST));
        sites
    }

    /// The program's clauses that the last exception came through, innermost first.
    pub fn take_backtrace(&mut self) -> Vec<Site> {
        let (places, exit) = (
            std::mem::take(&mut self.state.backtrace.places),
            self.state.backtrace.raised_after_exit,
        );
        let exit =
            Some(exit).filter(|it| !(it.is_in_doubt && self.is_library_return(it.continuation)));
        let mut sites: Vec<Site> = Vec::new();
        let waker = places.iter().position(|&place| self.calls_hooks(place));
        let held_call = places.iter().position(|&place| place == pc::RESUME_CALL.start());
        for (depth, place) in places.into_iter().enumerate() {
            let innermost = |site: Site| Site {
                has_woken: waker.is_some_and(|waker| waker < depth),
                // Woken goals hold up the next call, and that has not run.
                goal: site.goal.filter(|_| held_call.is_none_or(|held| held > depth)),
                ..site
            };
            if let Some(exit) =
                exit.filter(|exit| sites.is_empty() && depth > 0 && exit.continuation == place)
            {
                sites.extend(self.site(exit.call, false).map(innermost));
            }
            // In a clause with a frame, the continuation register is left over from its last call.
            let is_leftover =
                |site: &Site| depth == 1 && sites.len() == 1 && sites[0].is_in_clause_of(site);
            let site = self.site(place, depth > 0).or_else(|| self.interpreted_site(depth));
            if let Some(site) = site.filter(|site| !is_leftover(site)) {
                sites.push(if sites.is_empty() { innermost(site) } else { site });
            }
        }
        sites
    }

    /// The rule that was being interpreted at this `depth` of the backtrace.
    fn interpreted_site(&self, depth: usize) -> Option<Site> {
        let &(_, predicate) = self.state.backtrace.rules.iter().find(|it| it.0 == depth)?;
        let is_own = !self.program.database.is_library(self.program.database[predicate].module);
        let clause = Text::default();
        is_own.then_some(Site { predicate, clause, goal: None, callee: None, has_woken: false })
    }

    fn code_at(&self, place: Pc) -> Option<&Code> {
        self.program
            .database
            .all_code()
            .find(|code| (Pc::start_of(code)..Pc::end_of(code)).contains(&place))
    }

    /// Whether `place` is in the loop that calls the hooks of attributed variables.
    fn calls_hooks(&self, place: Pc) -> bool {
        let predicate = self.code_at(place).and_then(Code::predicate);
        predicate.is_some_and(|it| self.program.database[it].functor.name() == Atom::CALL_HOOKS)
    }

    fn site(&self, place: Pc, is_return: bool) -> Option<Site> {
        let code = self.code_at(place)?;
        let (instructions, mut index) =
            (code.instructions(), place.distance_from(Pc::start_of(code)));
        if is_return {
            index = instructions[..index]
                .iter()
                .rposition(|it| !matches!(it, Instr::StackMap { .. }))?;
        }
        let (database, predicate) = (&self.program.database, code.predicate()?);
        let (clause, goal) =
            code.origin(index).filter(|_| !database.is_library(database[predicate].module))?;
        // Of the clauses that a library has made, only those for guards and bodies have places.
        (database.author(predicate) == Author::Program || clause.map.is_some()).then_some(())?;
        let callee = instructions[index].callee().map(|it| database[it].functor);
        Some(Site { predicate, clause: clause.clone(), goal, callee, has_woken: false })
    }
}
