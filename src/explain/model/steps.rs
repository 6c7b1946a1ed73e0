//! Applying T_P to one stratum, up to its fixpoint or a bound.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::program::{Arithmetic, Body, Clause, Kind, Literal, PredicateId};
use super::refusal::{self, Refusal};
use super::relation::{Row, cost};
use super::solver::{Bound, Flow, Halt, Solver, Undecided};
use super::strata::Dependencies;
use crate::store::{Attributes, Cell, Record};

/// The most steps for a stratum whose model may be infinite, unless a depth is given.
const OPEN_STEPS: usize = 10;
/// The most atoms that its rules may then give.
const OPEN_ATOMS: usize = 20_000;
/// And those of any other stratum.
const ATOMS: usize = 1_000_000;
const TRIES_PER_ATOM: usize = 100;

/// What the user has set.
#[derive(Clone, Copy, Default)]
pub struct Bounds {
    /// The most steps in a stratum.
    pub depth: Option<usize>,
    /// The most atoms in all.
    pub atoms: Option<usize>,
}

/// A row of a relation.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct AtomId {
    pub predicate: PredicateId,
    pub row: usize,
}

#[derive(Default)]
pub struct Step {
    pub added: Vec<AtomId>,
    /// Each new atom that has an older one as an instance, with that one.
    pub subsumptions: Vec<[AtomId; 2]>,
}

pub enum Ending {
    /// The next step adds nothing.
    Fixpoint,
    /// The depth was reached. There is an atom of the next step, if one could be found.
    Depth(Option<(PredicateId, Record)>),
    /// The next step passed a bound, and perhaps had added this atom by then.
    Bound(Bound, Option<AtomId>),
}

pub type Predicates = IndexSet<PredicateId, FxBuildHasher>;

#[derive(Clone, Default)]
pub struct Usage {
    atoms: usize,
    bytes: usize,
}

/// One way to apply a clause: the positions of the clause and of its body, and that of the goal which is
/// to match an atom of the last step.
type Application = (usize, usize, Option<usize>);

pub struct Stratum<'s, 'a> {
    solver: &'s mut Solver<'a>,
    usage: &'s mut Usage,
    depth: Option<usize>,
    most_atoms: usize,
    /// What the next step has to try.
    agenda: Vec<Application>,
    /// What a new atom of each predicate puts on the agenda.
    uses: FxHashMap<PredicateId, Vec<Application>>,
    /// The predicates that the last step added to.
    grown: Predicates,
    pub steps: Vec<Step>,
}

impl<'s, 'a> Stratum<'s, 'a> {
    pub fn new(
        solver: &'s mut Solver<'a>,
        dependencies: &Dependencies,
        clauses: Vec<usize>,
        bounds: Bounds,
        usage: &'s mut Usage,
    ) -> Self {
        let (mut agenda, mut uses) = (Vec::new(), FxHashMap::<_, Vec<_>>::default());
        let (mut facts, mut is_open) = (0, false);
        for position in clauses {
            let clause = &solver.program.clauses[position];
            facts += usize::from(clause.is_fact());
            is_open |= bounds.depth.is_none() && may_never_end(solver, dependencies, clause);
            for (choice, body) in clause.bodies.iter().enumerate() {
                agenda.push((position, choice, None));
                for (goal, literal) in body.iter().enumerate() {
                    if let Kind::Atom(callee) = literal.kind {
                        uses.entry(callee).or_default().push((position, choice, Some(goal)));
                    }
                }
                // A call inside two negations sees new atoms too, but cannot start the search for an instance.
                for callee in doubly_negated(body, 0) {
                    uses.entry(callee).or_default().push((position, choice, None));
                }
            }
        }
        let usual = facts + if is_open { OPEN_ATOMS } else { ATOMS };
        solver.tries = usual.max(bounds.atoms.unwrap_or(0)).saturating_mul(TRIES_PER_ATOM);
        let most_atoms = bounds.atoms.unwrap_or(usage.atoms + usual);
        let depth = bounds.depth.or(is_open.then_some(OPEN_STEPS));
        let (grown, steps) = Default::default();
        Self { solver, usage, depth, most_atoms, agenda, uses, grown, steps }
    }

    pub fn allow_tries(&mut self, most: usize) {
        self.solver.tries = self.solver.tries.min(most);
    }

    /// Also gives the predicates that the next step may add to.
    pub fn iterate(&mut self) -> Result<(Ending, Vec<PredicateId>), Refusal> {
        while Some(self.steps.len()) != self.depth {
            let mut step = Step::default();
            let mut culprit = 0;
            let applied = self.agenda.clone().into_iter().try_for_each(|application| {
                culprit = application.0;
                self.apply(application, &mut step)
            });
            match applied.and_then(|()| self.conclude(&mut step)) {
                Ok(()) | Err(Halt::Enough) if step.added.is_empty() => {
                    return Ok((Ending::Fixpoint, Vec::new()));
                }
                Ok(()) | Err(Halt::Enough) => self.steps.push(step),
                Err(Halt::Bound(bound)) => {
                    self.usage.atoms -= step.added.len();
                    let clauses = &self.solver.program.clauses;
                    let growing = self.agenda.iter().map(|it| clauses[it.0].predicate).collect();
                    return Ok((Ending::Bound(bound, step.added.first().copied()), growing));
                }
                Err(Halt::Refused(diagnostic)) => {
                    let culprits = vec![self.solver.program.clauses[culprit].predicate];
                    return Err(Refusal::Clause { diagnostic, culprits });
                }
                Err(Halt::Exit(exit)) => return Err(Refusal::Exit(exit)),
            }
        }
        self.look_ahead()
    }

    /// Adds what one application gives to the `step`.
    fn apply(&mut self, (position, choice, latest): Application, step: &mut Step) -> Flow {
        let clause = &self.solver.program.clauses[position];
        let (body, predicate) = (&clause.bodies[choice], clause.predicate);
        let (usage, most_atoms) = (&mut *self.usage, self.most_atoms);
        self.solver.solve(body, latest, &mut |solver, undecided| {
            if !is_new(solver, clause, undecided)? {
                return Ok(());
            }
            let instance = (!body.is_empty()).then(|| {
                // A solved equation has the same term on both sides, which tells the reader nothing.
                let goals = body.iter().filter(|it| !matches!(it.kind, Kind::Unify(_)));
                let parts = [clause.head].into_iter().chain(goals.map(|it| it.goal));
                solver.store.tentatively(|store| {
                    let list = store.new_list(&parts.collect::<Vec<Cell>>());
                    store.record(&[list], Attributes::Drop)
                })
            });
            let relation = &mut solver.relations[predicate];
            step.added.push(AtomId { predicate, row: relation.rows.len() });
            usage.bytes +=
                relation.add(&solver.key, Row { clause: position, instance, is_subsumed: false });
            usage.atoms += 1;
            match usage.bytes + solver.store.atoms.bytes_used() {
                _ if usage.atoms > most_atoms => Err(Halt::Bound(Bound::Atoms)),
                bytes if bytes > solver.store.limit => Err(Halt::Bound(Bound::Memory)),
                _ => Ok(()),
            }
        })
    }

    /// Sets aside the atoms that new ones subsume, and prepares the next step. Passing a bound changes nothing.
    fn conclude(&mut self, step: &mut Step) -> Flow {
        let grown: Predicates = step.added.iter().map(|it| it.predicate).collect();
        let mut subsumptions = Vec::new();
        for &predicate in &grown {
            subsumptions.extend(self.subsumptions(predicate)?);
        }
        let relations = &mut self.solver.relations;
        for [_, instance] in &subsumptions {
            relations[instance.predicate].rows[instance.row].is_subsumed = true;
        }
        step.added.retain(|it| !relations[it.predicate].rows[it.row].is_subsumed);
        subsumptions.retain(|[_, it]| it.row < relations[it.predicate].latest.end);
        step.subsumptions = subsumptions;

        for &predicate in self.grown.union(&grown) {
            let relation = &mut relations[predicate];
            relation.latest = relation.latest.end..relation.rows.len();
        }
        self.agenda = grown.iter().filter_map(|it| self.uses.get(it)).flatten().copied().collect();
        self.agenda.sort_unstable();
        self.grown = grown;
        Ok(())
    }

    /// Each atom of the step in progress that has another as an instance, with that one.
    fn subsumptions(&mut self, predicate: PredicateId) -> Result<Vec<[AtomId; 2]>, Halt> {
        let relation = &self.solver.relations[predicate];
        let (first, mut found) = (relation.latest.end, FxHashMap::default());
        if relation.last_general < Some(first) {
            return Ok(Vec::new());
        }
        for row in 0..relation.rows.len() {
            if self.solver.relations[predicate].rows[row].is_subsumed {
                continue;
            }
            self.solver.tentatively(|solver| {
                let atom = solver.store.term_of_variant_key(solver.relations[predicate].key(row));
                solver.make_key(atom)?;
                let (relation, mut work) = (&solver.relations[predicate], cost(&solver.key.cells));
                let general =
                    relation.subsumer(&mut solver.store, (atom, &solver.key), first, &mut work);
                found.extend(general.map(|general| (row, general)));
                solver.spend(work)
            })?;
        }
        // The atom that subsumes one may be an instance of a third.
        let top = |row| std::iter::successors(Some(row), |it| found.get(it).copied()).last();
        let mut pairs: Vec<[usize; 2]> =
            found.keys().filter_map(|&it| Some([top(it)?, it])).collect();
        pairs.sort_unstable();
        Ok(pairs.into_iter().map(|pair| pair.map(|row| AtomId { predicate, row })).collect())
    }

    /// Finds whether another step would add anything, and to which predicates, without taking it.
    fn look_ahead(&mut self) -> Result<(Ending, Vec<PredicateId>), Refusal> {
        let (mut growing, mut next) = (Predicates::default(), None);
        for &(position, choice, latest) in &self.agenda {
            let clause = &self.solver.program.clauses[position];
            if growing.contains(&clause.predicate) {
                continue;
            }
            let flow =
                self.solver.solve(&clause.bodies[choice], latest, &mut |solver, undecided| {
                    if !is_new(solver, clause, undecided)? {
                        return Ok(());
                    }
                    let atom = || {
                        (clause.predicate, solver.store.record(&[clause.head], Attributes::Drop))
                    };
                    next.get_or_insert_with(atom);
                    Err(Halt::Enough)
                });
            match flow {
                Ok(()) => {}
                Err(Halt::Exit(exit)) => return Err(Refusal::Exit(exit)),
                Err(_) => growing.extend([clause.predicate]),
            }
        }
        let ending = if growing.is_empty() { Ending::Fixpoint } else { Ending::Depth(next) };
        Ok((ending, growing.into_iter().collect()))
    }
}

/// Whether the head of `clause`, as it is bound now, says more than the atoms so far. Its key is left in
/// the solver. If it does and a goal is `undecided`, the step cannot be known.
fn is_new(
    solver: &mut Solver<'_>,
    clause: &Clause,
    undecided: Option<&Undecided<'_>>,
) -> Result<bool, Halt> {
    solver.make_key(clause.head)?;
    let (relation, mut work) = (&solver.relations[clause.predicate], cost(&solver.key.cells) - 1);
    let is_known = relation.has_variant(&solver.key)
        || relation.subsumer(&mut solver.store, (clause.head, &solver.key), 0, &mut work).is_some();
    solver.spend(work)?;
    match undecided {
        Some(goal) if !is_known => Err(Halt::Refused(refusal::undecided(solver, clause, goal))),
        _ => Ok(!is_known),
    }
}

/// The predicates that are called inside an even number of negations, where `body` is inside `depth` of them.
fn doubly_negated(body: &Body, depth: usize) -> Vec<PredicateId> {
    let callees = |literal: &Literal| match &literal.kind {
        &Kind::Atom(callee) if depth > 0 && depth.is_multiple_of(2) => vec![callee],
        Kind::Not(_, bodies) => {
            bodies.iter().flat_map(|it| doubly_negated(it, depth + 1)).collect()
        }
        _ => Vec::new(),
    };
    body.iter().flat_map(callees).collect()
}

/// Whether a clause is recursive, and can make a term that the program does not mention.
fn may_never_end(solver: &mut Solver<'_>, dependencies: &Dependencies, clause: &Clause) -> bool {
    let store = &mut solver.store;
    let mut builds = |goal: Cell| {
        let arguments = store.compound(goal).map_or(Vec::new(), |it| store.arguments(it).to_vec());
        arguments.into_iter().any(|it| !store.is_unbound(it) && !store.is_ground(it))
    };
    clause
        .calls()
        .any(|it| it.negation.is_none() && dependencies.are_mutual(it.callee, clause.predicate))
        && (builds(clause.head)
            || clause.bodies.iter().flatten().any(|Literal { goal, kind, .. }| match kind {
                Kind::Atom(_) | Kind::Unify(_) => builds(*goal),
                Kind::Arithmetic(relation, _) => !matches!(relation, Arithmetic::Compare(_)),
                Kind::Given(modes, _) => modes.can_bind(),
                Kind::Undefined | Kind::Not(..) => false,
            }))
}
