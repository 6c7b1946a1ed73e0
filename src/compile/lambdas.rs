//! Lambda lifting: a lambda that a clause hands to `maplist/3` or its like becomes a predicate.
//!
//! `library(yall)` copies a lambda before each call, and interprets the copy. Calling a clause renames
//! it apart just as well, so the clause does the same far sooner. Only the variables that the lambda
//! has in common with the rest of its clause may have values, and these are passed and still copied:
//!
//! ```prolog
//! scale(N, Xs, Ys) :- maplist([X, Y]>>(Y is N * X), Xs, Ys).
//!
//! scale(N, Xs, Ys) :- maplist('$lambda'(N), Xs, Ys).
//! '$lambda'(Given, X, Y) :- ( atomic(Given) -> N = Given ; copy_term_nat(Given, N) ), Y is N * X.
//! ```
//!
//! The stored clause stays as it was written, for `clause/2`, the tracer and the explanations.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Clause, Construct, Linker, Module, to_interpreted_body};
use crate::store::{Address, Atom, Attributes, Cell, Compound, Functor, Store};
use crate::syntax::Dialect;

/// Lambdas with more variables than this, or with more parameters, are left to the library.
const MAX_VARIABLES: usize = 64;
const MAX_PARAMETERS: usize = 7;

/// `Free/Parameters>>Body`, where it is the first argument of a goal.
struct Lambda {
    place: Address,
    module: Module,
    free: Cell,
    parameters: Vec<Cell>,
    body: Cell,
}

/// Changes the clause where it lies on the heap.
pub fn lift(store: &mut Store, linker: &mut impl Linker, module: Module, clause: &Clause) {
    let whole = store.build(Atom::CALL, &[&clause.arguments[..], &[clause.body]].concat());
    if !is_tree(store, whole) {
        return;
    }
    let lambdas = find(store, linker, module, clause.body);
    lambdas.iter().for_each(|lambda| store.assign(lambda.place, lambda.free));
    let outside: FxHashSet<Cell> = store.variables(whole).into_iter().collect();
    for lambda in lambdas {
        let closure = lambda.define(store, linker, &outside);
        store.assign(lambda.place, closure);
    }
}

/// An expansion may have put one term in two places, as a goal in only one of them.
fn is_tree(store: &Store, term: Cell) -> bool {
    let (mut pending, mut seen) = (vec![term], FxHashSet::default());
    while let Some(part) = pending.pop() {
        match store.compound(part) {
            Some(it) if !seen.insert(it.first) => return false,
            Some(it) => pending.extend(store.arguments(it)),
            None => {}
        }
    }
    true
}

/// The lambdas in the goals that `flatten` will see.
fn find(store: &mut Store, linker: &mut impl Linker, module: Module, body: Cell) -> Vec<Lambda> {
    let (mut pending, mut found) = (vec![(body, module)], Vec::new());
    while let Some((goal, mut module)) = pending.pop() {
        let Some(goal) = store.compound(goal) else { continue };
        let inner = match (Construct::of(goal.functor), goal.functor.name(), goal.functor.arity()) {
            (Some(Construct::Qualified), ..) => {
                let Some(name) = store.deref(store.arguments(goal)[0]).as_atom() else { continue };
                module = Module(name);
                1..2
            }
            (Some(construct), ..) => construct.bodies(),
            _ if !linker.means_system(module, goal.functor) => continue,
            (_, Atom::NOT | Atom::ONCE | Atom::IGNORE, 1) | (_, Atom::FORALL, 2) => {
                0..goal.functor.arity()
            }
            (_, Atom::FINDALL, 3) => 1..2,
            _ => {
                found.extend(Lambda::given_to(store, linker, module, goal));
                continue;
            }
        };
        pending.extend(store.arguments(goal)[inner].iter().map(|&it| (it, module)));
    }
    found
}

/// How many arguments a library predicate adds to its first, if it does nothing but call that.
fn added_arguments(name: &str, arity: usize) -> Option<usize> {
    match (name, arity) {
        ("call" | "maplist" | "foldl" | "scanl", _) => Some(arity - 1),
        ("include" | "exclude", 3) | ("partition", 4) => Some(1),
        ("convlist", 3) | ("partition", 5) => Some(2),
        ("predsort", 3) => Some(3),
        _ => None,
    }
}

impl Lambda {
    fn given_to(
        store: &mut Store,
        linker: &mut impl Linker,
        module: Module,
        goal: Compound,
    ) -> Option<Self> {
        let whole = store.arguments(goal)[0];
        let [front, body] = store.matches(whole, Atom::SHIFT_RIGHT)?;
        let [free, parameters] =
            store.matches(front, Atom::SLASH).unwrap_or([Atom::CURLY.into(), front]);
        let parameters = store.list(parameters).ok().filter(|it| it.len() <= MAX_PARAMETERS)?;
        let added = added_arguments(store.atoms.name(goal.functor.name()), goal.functor.arity())?;
        let braces = store.callable(free)?.functor;
        let is_plain = added == parameters.len()
            && (braces.name() == Atom::CURLY && braces.arity() <= 1)
            && store.variables(whole).len() <= MAX_VARIABLES
            // A goal that is a variable could become a cut, or no goal at all.
            && to_interpreted_body(store, body).is_ok_and(|it| it == body)
            && linker.dialect(module) == Dialect::Default
            && linker.means_library(module, goal.functor)
            && linker.means_library(module, Functor::new(Atom::SHIFT_RIGHT, 2 + added));
        is_plain.then_some(Self { place: goal.first, module, free, parameters, body })
    }

    /// Defines the predicate, and gives the closure that calls it.
    fn define(
        &self,
        store: &mut Store,
        linker: &mut impl Linker,
        outside: &FxHashSet<Cell>,
    ) -> Cell {
        let free = store.variables(self.free);
        let inside = store.build(Atom::CALL, &[&self.parameters[..], &[self.body]].concat());
        let mut copied = store.variables(inside);
        copied.retain(|var| outside.contains(var) && !free.contains(var));
        let [given, arguments]: [Vec<_>; 2] = [copied.len(), self.parameters.len()]
            .map(|count| (0..count).map(|_| store.heap.new_var()).collect());

        let mut body = store.build(Atom::COLON, &[self.module.0.into(), self.body]);
        body = unify_before(store, [&self.parameters, &arguments], body);
        if !copied.is_empty() {
            let copy = copy_goal(store, &free, &given, &copied);
            body = store.build(Atom::COMMA, &[copy, body]);
        }
        let roots = [&free[..], &given, &arguments, &[body]].concat();
        let (arity, clause) = (roots.len() - 1, store.record(&roots, Attributes::Drop));
        // Equal lambdas get one predicate, however often their clauses are compiled.
        let mut number = FxBuildHasher.hash_one(&clause);
        loop {
            let name = store.atoms.intern(&format!("$lambda_{number:x}"));
            if linker.define_helper(Functor::new(name, arity), &clause) {
                return store.build(name, &[free, copied].concat());
            }
            number = number.wrapping_add(1);
        }
    }
}

/// A goal that makes `copied` a copy of `given`, in which only the variables of `free` are the same.
fn copy_goal(store: &mut Store, free: &[Cell], given: &[Cell], copied: &[Cell]) -> Cell {
    let tests = given.iter().fold(Cell::TRUE, |rest, &value| {
        let test = store.build(Atom::ATOMIC, &[value]);
        if rest == Cell::TRUE { test } else { store.build(Atom::COMMA, &[test, rest]) }
    });
    let take_over = unify_before(store, [copied, given], Cell::TRUE);
    let sides = [given, copied].map(|it| store.build(Atom::CALL, &[free, it].concat()));
    let branches =
        [store.build(Atom::ARROW, &[tests, take_over]), store.build_named("copy_term_nat", &sides)];
    store.build(Atom::SEMICOLON, &branches)
}

/// A conjunction that unifies each pair, and then runs `rest`.
fn unify_before(store: &mut Store, [left, right]: [&[Cell]; 2], rest: Cell) -> Cell {
    left.iter().zip(right).rfold(rest, |rest, (&left, &right)| {
        let goal = store.build(Atom::EQUALS, &[left, right]);
        store.build(Atom::COMMA, &[goal, rest])
    })
}
