//! Finding the instances of a body that hold in the atoms so far.
//!
//! A body is a conjunction of logic, so the order of its goals means nothing. At each point the solver
//! takes the one that is best prepared. A goal that cannot be decided, or that raises an error, is put
//! aside: that matters only if all the others hold.

use std::ops::Range;
use std::rc::Rc;

use super::arithmetic::varies;
use super::given;
use super::program::{Body, Kind, Literal, PredicateId, Program};
use super::relation::{Positions, Relation, are_untouched, cost, hash_of};
use crate::engine::{Ended, Machine};
use crate::report::{Diagnostic, describe_exception};
use crate::store::{Atom, Cell, Exception, Exit, Outcome, Stop, Store, VariantKey};
use crate::unifier::{unify, unify_variant_key};

/// The most answers of one call of a given predicate.
const MAX_ANSWERS: usize = 1_000_000;
/// How many tries such a call counts as, and each of its answers.
const CALL_COST: usize = 10;

pub struct Solver<'a> {
    pub m: &'a mut Machine,
    pub store: Store,
    pub program: &'a Program,
    /// By the numbers of the predicates.
    pub relations: Vec<Relation>,
    /// During a round of the alternation, the atoms of its predicates in the round before.
    pub assumed: Vec<Option<Relation>>,
    /// That round is one of those that find what may be true.
    pub is_generous: bool,
    /// The goal that is being solved is inside an odd number of negations.
    is_negated: bool,
    /// How many more unifications may be tried.
    pub tries: usize,
    /// Whether an equation has been solved for an unknown.
    pub has_solved: bool,
    pub key: VariantKey,
}

/// Why a search for instances ends early.
pub enum Halt {
    /// The one who asked has seen enough.
    Enough,
    Bound(Bound),
    Refused(Diagnostic),
    Exit(Exit),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bound {
    Atoms,
    Tries,
    Memory,
}

pub type Flow = Result<(), Halt>;

/// A goal that was put aside.
#[derive(Clone)]
pub struct Undecided<'a> {
    pub literal: &'a Literal,
    /// What it raised. Without one, too little is known of its variables.
    pub error: Option<Rc<Diagnostic>>,
}

/// Gets each instance, as the bindings in the store. It holds, unless a goal of it is undecided.
pub type Found<'f, 'a> = dyn FnMut(&mut Solver<'a>, Option<&Undecided<'a>>) -> Flow + 'f;

/// A body in the course of being solved.
struct Search<'f, 'a> {
    body: &'a Body,
    is_taken: Vec<bool>,
    /// The goal that must match an atom of the last step. Those before it must match older ones, so that
    /// no instance is found twice: this is semi-naive evaluation.
    latest: Option<usize>,
    undecided: Option<Undecided<'a>>,
    found: &'f mut Found<'f, 'a>,
}

/// How well prepared a goal is, from the best to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Readiness {
    /// It has few answers.
    Ready,
    /// An atom with a ground argument.
    Indexed,
    /// A given predicate that may have many answers.
    Generator,
    /// Any other atom.
    Scan,
    /// An equation that can be solved for its unknown.
    Solvable,
    /// A negation with variables that nothing is left to bind. It may hold for all their values, or none.
    Open,
    Waiting,
}

impl<'a> Solver<'a> {
    pub fn new(m: &'a mut Machine, store: Store, program: &'a Program) -> Self {
        let relations = program.predicates.iter().map(|_| Relation::default()).collect();
        let assumed = program.predicates.iter().map(|_| None).collect();
        let (is_generous, is_negated, tries, has_solved, key) = Default::default();
        Self {
            m,
            store,
            program,
            relations,
            assumed,
            is_generous,
            is_negated,
            tries,
            has_solved,
            key,
        }
    }

    /// The atoms that a call of `predicate` sees, and the store to match them in.
    fn relation(&mut self, predicate: PredicateId) -> (&mut Relation, &mut Store) {
        let assumed = self.assumed[predicate].as_mut().filter(|_| self.is_negated);
        (assumed.unwrap_or(&mut self.relations[predicate]), &mut self.store)
    }

    /// Passes each instance of `body` to `found`. If the goal at `latest` is given, only those in which it
    /// is the first to match an atom of the last step.
    pub fn solve<'f>(
        &mut self,
        body: &'a Body,
        latest: Option<usize>,
        found: &'f mut Found<'f, 'a>,
    ) -> Flow {
        let is_taken = vec![false; body.len()];
        let mut search = Search { body, is_taken, latest, undecided: None, found };
        match latest {
            Some(position) => self.take(&mut search, position, Readiness::Ready),
            None => self.go_on(&mut search),
        }
    }

    pub fn spend(&mut self, tries: usize) -> Flow {
        self.tries = self.tries.checked_sub(tries).ok_or(Halt::Bound(Bound::Tries))?;
        let state = &mut self.m.state;
        match state.meter.spend().and_then(|()| state.store.interrupt.check()) {
            Err(Stop::Raise(exception)) if let Exception::Exit(exit) = *exception => {
                Err(Halt::Exit(exit))
            }
            _ => Ok(()),
        }
    }

    /// Puts the variant key of `term` in `self.key`.
    pub fn make_key(&mut self, term: Cell) -> Flow {
        self.key.clear();
        self.store.append_variant_key(term, &mut self.key).map_err(|_| Halt::Bound(Bound::Memory))
    }

    /// Runs `attempt`, and undoes its bindings.
    pub fn tentatively<T>(&mut self, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let snapshot = self.store.snapshot();
        let result = attempt(self);
        self.store.restore(snapshot);
        result
    }

    fn go_on(&mut self, search: &mut Search<'_, 'a>) -> Flow {
        let mut best: Option<(Readiness, usize)> = None;
        for position in (0..search.body.len()).filter(|&it| !search.is_taken[it]) {
            let readiness = self.readiness(&search.body[position]);
            if best.is_none_or(|(other, _)| readiness < other) {
                best = Some((readiness, position));
            }
            if readiness == Readiness::Ready {
                break;
            }
        }
        match best {
            Some((readiness, position)) => self.take(search, position, readiness),
            None => (search.found)(self, search.undecided.as_ref()),
        }
    }

    fn readiness(&mut self, literal: &Literal) -> Readiness {
        let store = &mut self.store;
        let is_ground = literal.variables.iter().all(|&it| store.is_ground(it));
        match literal.kind {
            Kind::Unify(_) | Kind::Undefined => Readiness::Ready,
            Kind::Given(modes, _) if !modes.allow(store, literal.goal) => Readiness::Waiting,
            _ if is_ground => Readiness::Ready,
            Kind::Given(..) => Readiness::Generator,
            Kind::Not(..) => Readiness::Open,
            Kind::Atom(_) if self.ground_positions(literal.goal) != 0 => Readiness::Indexed,
            Kind::Atom(_) => Readiness::Scan,
            Kind::Arithmetic(relation, sides) => {
                let (store, evaluator) = (&mut self.store, &mut self.m.state.evaluator);
                if relation.is_ready(store, sides) {
                    Readiness::Ready
                } else if relation.is_solvable(evaluator, store, sides) {
                    Readiness::Solvable
                } else {
                    Readiness::Waiting
                }
            }
        }
    }

    fn take(&mut self, search: &mut Search<'_, 'a>, position: usize, readiness: Readiness) -> Flow {
        let literal = &search.body[position];
        search.is_taken[position] = true;
        let flow = match &literal.kind {
            _ if readiness == Readiness::Waiting => {
                self.put_aside(search, Undecided { literal, error: None })
            }
            &Kind::Atom(predicate) => {
                let latest = self.relation(predicate).0.latest.clone();
                let rows = match search.latest {
                    Some(chosen) if position < chosen => 0..latest.start,
                    Some(chosen) if position == chosen => latest,
                    _ => 0..latest.end,
                };
                self.match_atoms(search, literal.goal, predicate, rows)
            }
            &Kind::Unify([left, right]) => {
                self.attempt(search, literal, |it| unify(&mut it.store, left, right))
            }
            Kind::Arithmetic(..)
                if self.program.has_varying_data && varies(&mut self.store, literal.goal) =>
            {
                let error = Diagnostic::error("this uses a random number or the clock");
                self.put_aside(search, Undecided { literal, error: Some(Rc::new(error)) })
            }
            &Kind::Arithmetic(relation, sides) => {
                self.has_solved |= readiness == Readiness::Solvable;
                self.attempt(search, literal, |it| {
                    relation.decide(&mut it.m.state.evaluator, &mut it.store, sides)
                })
            }
            Kind::Given(_, module) => self.ask_engine(search, literal, module),
            Kind::Undefined if self.is_generous != self.is_negated => self.go_on(search),
            Kind::Undefined => Ok(()),
            Kind::Not(_, bodies) => self.negate(search, literal, bodies),
        };
        search.is_taken[position] = false;
        flow
    }

    fn put_aside(&mut self, search: &mut Search<'_, 'a>, goal: Undecided<'a>) -> Flow {
        if search.undecided.is_some() {
            return self.go_on(search);
        }
        search.undecided = Some(goal);
        let flow = self.go_on(search);
        search.undecided = None;
        flow
    }

    /// Goes on with the bindings of `step`, which decides `literal`, unless it fails.
    fn attempt(
        &mut self,
        search: &mut Search<'_, 'a>,
        literal: &'a Literal,
        step: impl FnOnce(&mut Self) -> Outcome,
    ) -> Flow {
        self.spend(1)?;
        self.tentatively(|solver| {
            let ball = match step(solver) {
                Ok(()) => return solver.go_on(search),
                Err(Stop::Fail) => return Ok(()),
                Err(Stop::Raise(exception)) => match *exception {
                    Exception::Exit(exit) => return Err(Halt::Exit(exit)),
                    Exception::Ball(_) => Atom::TIME_LIMIT.into(),
                    Exception::Fault(fault) => {
                        let parts = [fault.formal(&mut solver.store), solver.store.heap.new_var()];
                        solver.store.build(Atom::ERROR, &parts)
                    }
                },
            };
            let error = describe_exception(&solver.store, ball, &solver.m.program.syntax);
            solver.put_aside(search, Undecided { literal, error: Some(Rc::new(error)) })
        })
    }

    fn ground_positions(&mut self, atom: Cell) -> Positions {
        let Some(atom) = self.store.compound(atom) else { return 0 };
        let positions = 0..atom.functor.arity().min(Positions::BITS as usize);
        let ground = positions.filter(|&it| self.store.is_ground(self.store.arguments(atom)[it]));
        ground.map(|position| 1 << position).sum()
    }

    fn match_atoms(
        &mut self,
        search: &mut Search<'_, 'a>,
        atom: Cell,
        predicate: PredicateId,
        rows: Range<usize>,
    ) -> Flow {
        let positions = self.ground_positions(atom);
        self.key.clear();
        if let Some(atom) = self.store.compound(atom) {
            for position in (0..Positions::BITS as usize).take(atom.functor.arity()) {
                if positions >> position & 1 == 1 {
                    let argument = self.store.arguments(atom)[position];
                    let appended = self.store.append_variant_key(argument, &mut self.key);
                    appended.map_err(|_| Halt::Bound(Bound::Memory))?;
                }
            }
        }
        self.spend(cost(&self.key.cells))?;
        let hash = hash_of(&self.key.cells);
        for row in self.relation(predicate).0.candidates(positions, hash, rows) {
            let row = row as usize;
            let work = cost(self.relation(predicate).0.key(row));
            self.spend(work)?;
            self.tentatively(|solver| {
                let (relation, store) = solver.relation(predicate);
                let matches = !relation.rows[row].is_subsumed
                    && unify_variant_key(store, atom, relation.key(row)).is_ok();
                if matches { solver.go_on(search) } else { Ok(()) }
            })?;
        }
        Ok(())
    }

    fn ask_engine(
        &mut self,
        search: &mut Search<'_, 'a>,
        literal: &'a Literal,
        module: &str,
    ) -> Flow {
        let most = MAX_ANSWERS.min(self.tries / CALL_COST);
        let answers = match given::answers(self.m, module, &mut self.store, literal.goal, most) {
            Ok(answers) => answers.ok_or(Halt::Bound(Bound::Tries))?,
            Err(Ended::Exit(exit)) => return Err(Halt::Exit(exit)),
            Err(Ended::Uncaught(ball)) => {
                let ball = self.m.state.store.recall(&ball);
                let error = describe_exception(&self.m.state.store, ball, &self.m.program.syntax);
                return self.put_aside(search, Undecided { literal, error: Some(Rc::new(error)) });
            }
        };
        self.spend(CALL_COST * (1 + answers.len()))?;
        answers.iter().try_for_each(|answer| {
            self.attempt(search, literal, |solver| {
                let answer = solver.store.recall(answer);
                unify(&mut solver.store, literal.goal, answer)
            })
        })
    }

    /// A negation fails if a body of it holds whatever its variables are, and holds if none can.
    fn negate(
        &mut self,
        search: &mut Search<'_, 'a>,
        literal: &'a Literal,
        bodies: &'a [Body],
    ) -> Flow {
        let free = self.tentatively(|solver| {
            let list = solver.store.new_list(&literal.variables);
            solver.store.variables(list)
        });
        let mut doubt = None;
        let mut found = |solver: &mut Self, undecided: Option<&Undecided<'a>>| {
            match undecided {
                None if are_untouched(&solver.store, free.iter().copied()) => {
                    return Err(Halt::Enough);
                }
                Some(inner) if free.is_empty() || inner.error.is_some() => {
                    doubt = Some(inner.clone())
                }
                _ => doubt = Some(Undecided { literal, error: None }),
            }
            Ok(())
        };
        self.is_negated ^= true;
        let flow = bodies.iter().try_for_each(|body| self.solve(body, None, &mut found));
        self.is_negated ^= true;
        match flow {
            Err(Halt::Enough) => Ok(()),
            Err(halt) => Err(halt),
            Ok(()) => match doubt {
                Some(doubt) => self.put_aside(search, doubt),
                None => self.go_on(search),
            },
        }
    }
}
