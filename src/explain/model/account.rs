//! What is told of a model: its steps and its atoms as text, as far as there is room.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::alternation::{self, KeptAtom};
use super::program::{Call, Clause, Kind, Literal, PredicateId, Program};
use super::relation::{Relation, Row};
use super::runs::Run;
use super::solver::{Bound, Solver};
use super::steps::{self, AtomId};
use super::writing::Writer;
use crate::explain::diagram::Citation;
use crate::store::{Cell, VariantKey};
use crate::unifier::unify_variant_key;

/// The most bytes of atoms that are written out, whatever the room.
const MAX_TEXT: usize = 64 << 20;
/// The most subsumed atoms that are named for one atom.
const MAX_NAMED: usize = 8;

/// How many atoms are written out.
#[derive(Clone, Copy)]
pub struct Room {
    /// Of one step, or of one predicate in the result.
    pub each: usize,
    /// Of all the steps together, and again of the result.
    pub all: usize,
}

pub struct Model {
    /// The atom that the shown ones match.
    pub query: Option<String>,
    pub strata: Vec<Stratum>,
    /// The atoms that were reached, by predicate.
    pub extents: Vec<Extent>,
    pub has_negation: bool,
    pub notes: Vec<Note>,
}

pub struct Stratum {
    pub predicates: Vec<String>,
    /// The predicates that it was not applied to, each with an unfinished one that it depends on.
    pub left_out: Vec<[String; 2]>,
    /// The first steps. Each adds an atom.
    pub steps: Vec<Step>,
    /// How many were taken.
    pub length: usize,
    pub ending: Ending,
    /// For the predicates that no stratum can hold. The `length` and `ending` are then those of the round
    /// that was cut short, if one was.
    pub alternation: Option<Alternation>,
}

pub struct Alternation {
    /// The first predicate that needs it, and the place of the goal that is to blame.
    pub cause: (String, Option<Citation>),
    /// That goal is `undefined/0`, and not a negation.
    pub is_explicit: bool,
    /// What the first rounds have changed, from round 1.
    pub rounds: Vec<Listing<Derived>>,
    /// How many were finished, without a last one that changed nothing.
    pub length: usize,
}

pub struct Step {
    pub added: usize,
    /// Those of them that match the query.
    pub atoms: Listing<Derived>,
}

/// The first of a number of things.
pub struct Listing<T> {
    pub shown: Vec<T>,
    pub count: usize,
}

pub struct Derived {
    pub atom: String,
    /// `None` for a clause that was asserted.
    pub clause: Option<Citation>,
    /// The body of the clause's instance.
    pub premises: Vec<String>,
    /// Its instances among the atoms of earlier steps.
    pub subsumed: Listing<String>,
}

pub enum Ending {
    Fixpoint,
    /// There is an atom of the next step, if one is known.
    Short(Cause, Option<String>),
}

/// Why a stratum was not taken to its fixpoint.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    Depth,
    Bound(Bound),
}

pub struct Extent {
    pub predicate: String,
    pub atoms: Listing<String>,
    pub undefined: Listing<String>,
    /// No later step can add to it.
    pub is_complete: bool,
}

/// A convention that the result rests on.
pub enum Note {
    /// A predicate has no definition, and so no true atom. It is called at this place.
    Undefined(String, Option<Citation>),
    /// The atoms of these predicates of the system are not listed.
    Given(Vec<String>),
    /// An atom has variables.
    Variables,
    /// An undefined one has.
    Overlap,
    /// An equation was solved.
    Integers,
}

impl<T> Listing<T> {
    pub fn omitted(&self) -> usize {
        self.count - self.shown.len()
    }
}

impl Model {
    pub fn is_complete(&self) -> bool {
        self.strata.iter().all(|it| matches!(it.ending, Ending::Fixpoint))
    }

    /// How many atoms were reached that match the query.
    pub fn size(&self) -> usize {
        self.extents.iter().map(|it| it.atoms.count).sum()
    }

    /// How many that match it are undefined.
    pub fn undefined(&self) -> usize {
        self.extents.iter().map(|it| it.undefined.count).sum()
    }
}

/// `cause` is the goal that keeps the program from being stratified, if it is not.
pub fn of(
    solver: &mut Solver<'_>,
    runs: &[Run],
    cause: Option<(&Clause, &Literal)>,
    room: Room,
) -> Model {
    let (program, relations) = (solver.program, &std::mem::take(&mut solver.relations));
    let mut teller =
        Teller { solver, relations, room, left: room.all, bytes: 0, has_variables: false };
    let strata = runs.iter().map(|run| teller.stratum(run, cause)).collect();
    let undefined =
        runs.last().and_then(|it| it.alternation.as_ref()).map_or(&[][..], |it| &it.undefined);
    let by_predicate: FxHashMap<_, _> = undefined
        .chunk_by(|one, next| one.predicate == next.predicate)
        .map(|it| (it[0].predicate, it))
        .collect();
    (teller.left, teller.bytes) = (room.all, 0);
    let mut extents = Vec::new();
    for run in runs {
        let unfinished = run.unfinished.iter().copied().chain(run.left_out.iter().map(|it| it[0]));
        let unfinished: IndexSet<PredicateId> = unfinished.collect();
        let all: IndexSet<_> = run.predicates.iter().chain(&unfinished).copied().collect();
        let wanted =
            |it: &PredicateId| program.query.as_ref().is_none_or(|query| query.predicate == *it);
        for predicate in all.into_iter().filter(wanted) {
            let undefined = by_predicate.get(&predicate).copied().unwrap_or_default();
            extents.push(teller.extent(predicate, undefined, !unfinished.contains(&predicate)));
        }
    }
    let mut notes = teller.notes();
    notes.extend(
        undefined.iter().any(|it| !VariantKey::is_ground(&it.key)).then_some(Note::Overlap),
    );
    let query = program.query.as_ref().map(|query| {
        let writer =
            Writer::new(&mut solver.store, &solver.m.program.syntax, &[query.atom], &query.names);
        program.predicates[query.predicate].prefix.clone() + &writer.goal(query.atom)
    });
    let has_negation =
        program.clauses.iter().flat_map(|it| it.calls()).any(|it| it.negation.is_some());
    Model { query, strata, extents, has_negation, notes }
}

/// An atom of a relation, or of a round.
#[derive(Clone, Copy)]
struct Entry<'r> {
    predicate: PredicateId,
    key: &'r [Cell],
    row: &'r Row,
}

impl<'r> From<&'r KeptAtom> for Entry<'r> {
    fn from(KeptAtom { predicate, key, row }: &'r KeptAtom) -> Self {
        Self { predicate: *predicate, key, row }
    }
}

struct Teller<'s, 'a> {
    solver: &'s mut Solver<'a>,
    relations: &'s [Relation],
    room: Room,
    /// How many more atoms there is room for.
    left: usize,
    bytes: usize,
    has_variables: bool,
}

impl<'s> Teller<'s, '_> {
    fn entry(&self, AtomId { predicate, row }: AtomId) -> Entry<'s> {
        let relation = &self.relations[predicate];
        Entry { predicate, key: relation.key(row), row: &relation.rows[row] }
    }

    fn stratum(&mut self, run: &Run, cause: Option<(&Clause, &Literal)>) -> Stratum {
        let program = self.solver.program;
        let name = |predicate: PredicateId| program.predicates[predicate].indicator.clone();
        let mut steps = Vec::new();
        for step in &run.steps {
            if self.left == 0 {
                break;
            }
            steps.push(self.step(step));
        }
        let cut_short = run.alternation.as_ref().and_then(|it| it.cut_short.as_ref());
        let (ending, length) = cut_short.map_or((&run.ending, run.steps.len()), |it| (&it.0, it.1));
        let ending = match ending {
            steps::Ending::Fixpoint => Ending::Fixpoint,
            steps::Ending::Depth(next) => {
                let text = next.as_ref().map(|(predicate, atom)| {
                    let atom = self.solver.store.recall(atom);
                    self.text(*predicate, atom)
                });
                Ending::Short(Cause::Depth, text)
            }
            steps::Ending::Bound(bound, next) => {
                let next = next.filter(|_| cut_short.is_none());
                Ending::Short(Cause::Bound(*bound), next.map(|it| self.atom(self.entry(it))))
            }
        };
        Stratum {
            predicates: run.predicates.iter().map(|&it| name(it)).collect(),
            left_out: run.left_out.iter().map(|it| it.map(name)).collect(),
            steps,
            length,
            ending,
            alternation: run
                .alternation
                .as_ref()
                .zip(cause)
                .map(|(it, cause)| self.alternation(it, cause)),
        }
    }

    fn alternation(
        &mut self,
        run: &alternation::Alternation,
        (clause, goal): (&Clause, &Literal),
    ) -> Alternation {
        let mut rounds = Vec::new();
        for round in &run.rounds {
            if self.left == 0 {
                break;
            }
            let atoms =
                self.listing(round, Entry::from, |teller, it| teller.derived(it.into(), &[]));
            self.left -= usize::from(atoms.count == 0);
            rounds.push(atoms);
        }
        let predicate = self.solver.program.predicates[clause.predicate].indicator.clone();
        let (cause, is_explicit) =
            ((predicate, clause.cite(goal.span)), matches!(goal.kind, Kind::Undefined));
        Alternation { cause, is_explicit, rounds, length: run.rounds.len() }
    }

    fn step(&mut self, step: &steps::Step) -> Step {
        let mut instances = FxHashMap::<_, Vec<_>>::default();
        for &[general, instance] in &step.subsumptions {
            instances.entry(general).or_default().push(instance);
        }
        let added: Vec<_> = step.added.iter().map(|&it| (it, self.entry(it))).collect();
        let atoms = self.listing(
            added,
            |it| it.1,
            |teller, (id, entry)| teller.derived(entry, instances.get(&id).map_or(&[], |it| it)),
        );
        // A step takes a line, even if it shows no atom.
        self.left -= usize::from(atoms.count == 0);
        Step { added: step.added.len(), atoms }
    }

    fn extent(
        &mut self,
        predicate: PredicateId,
        undefined: &[KeptAtom],
        is_complete: bool,
    ) -> Extent {
        let relation = &self.relations[predicate];
        let rows = (0..relation.latest.end).filter(|&row| !relation.rows[row].is_subsumed);
        let atoms: Vec<Entry<'_>> = rows.map(|row| self.entry(AtomId { predicate, row })).collect();
        Extent {
            predicate: self.solver.program.predicates[predicate].indicator.clone(),
            atoms: self.listing(atoms, |it| it, Self::atom),
            undefined: self.listing(undefined.iter().map(Entry::from), |it| it, Self::atom),
            is_complete,
        }
    }

    /// Those of the `items` whose atoms match the query.
    fn listing<'r, I: Copy, T>(
        &mut self,
        items: impl IntoIterator<Item = I>,
        entry: impl Fn(I) -> Entry<'r>,
        mut show: impl FnMut(&mut Self, I) -> T,
    ) -> Listing<T> {
        let mut listing = Listing { shown: Vec::new(), count: 0 };
        for item in items {
            let (Solver { store, program, .. }, Entry { predicate, key, .. }) =
                (&mut *self.solver, entry(item));
            self.has_variables |= !VariantKey::is_ground(key);
            let matches = program.query.as_ref().is_none_or(|query| {
                query.predicate == predicate
                    && store.tentatively(|store| unify_variant_key(store, query.atom, key).is_ok())
            });
            listing.count += usize::from(matches);
            if matches && self.left > 0 && listing.shown.len() < self.room.each {
                listing.shown.push(show(self, item));
                self.left = if self.bytes > MAX_TEXT { 0 } else { self.left - 1 };
            }
        }
        listing
    }

    fn derived(&mut self, entry: Entry<'_>, instances: &[AtomId]) -> Derived {
        let (Solver { store, program, m, .. }, row) = (&mut *self.solver, entry.row);
        let clause = program.clauses[row.clause].citation.clone();
        let mut premises = row.instance.as_ref().map_or(Vec::new(), |instance| {
            store.tentatively(|store| {
                let list = store.recall(instance);
                let parts = store.list(list).unwrap_or_default();
                let writer = Writer::new(store, &m.program.syntax, &parts, &[]);
                parts.iter().map(|&it| writer.goal(it)).collect()
            })
        });
        self.bytes += premises.iter().map(String::len).sum::<usize>();
        let atom = match premises.is_empty() {
            true => self.atom(entry),
            false => program.predicates[entry.predicate].prefix.clone() + &premises.remove(0),
        };
        let shown = instances.iter().take(MAX_NAMED).map(|&it| self.atom(self.entry(it))).collect();
        Derived { atom, clause, premises, subsumed: Listing { shown, count: instances.len() } }
    }

    fn atom(&mut self, Entry { predicate, key, .. }: Entry<'_>) -> String {
        let snapshot = self.solver.store.snapshot();
        let atom = self.solver.store.term_of_variant_key(key);
        let text = self.text(predicate, atom);
        self.solver.store.restore(snapshot);
        text
    }

    fn text(&mut self, predicate: PredicateId, atom: Cell) -> String {
        let Solver { store, program, m, .. } = &mut *self.solver;
        self.has_variables |= !store.is_ground(atom);
        let text = Writer::new(store, &m.program.syntax, &[atom], &[]).goal(atom);
        self.bytes += text.len();
        program.predicates[predicate].prefix.clone() + &text
    }

    /// The conventions that the result rests on.
    fn notes(&self) -> Vec<Note> {
        let Solver { program, store, has_solved, .. } = &*self.solver;
        let mut notes = undefined(program);
        let literals = program.clauses.iter().flat_map(|it| it.literals());
        let given = literals.filter(|(it, _)| matches!(it.kind, Kind::Given(..)));
        let given: IndexSet<_> =
            given.filter_map(|(it, _)| Some(store.callable(it.goal)?.functor)).collect();
        let given =
            given.iter().map(|it| format!("{}/{}", store.atoms.name(it.name()), it.arity()));
        notes.extend(Some(Vec::from_iter(given)).filter(|it| !it.is_empty()).map(Note::Given));
        notes.extend(self.has_variables.then_some(Note::Variables));
        notes.extend(has_solved.then_some(Note::Integers));
        notes
    }
}

/// A note for each predicate that is called and not defined.
fn undefined(program: &Program) -> Vec<Note> {
    let mut seen = IndexSet::new();
    let calls =
        program.clauses.iter().flat_map(|clause| clause.calls().map(move |it| (clause, it)));
    let first = calls
        .filter(|(_, it)| program.predicates[it.callee].is_undefined && seen.insert(it.callee));
    let note = |(clause, call): (&Clause, Call<'_>)| {
        Note::Undefined(
            program.predicates[call.callee].indicator.clone(),
            clause.cite(call.literal.span),
        )
    };
    first.map(note).collect()
}
