//! A goal as it was when it was selected, before anything bound its variables.

use std::hash::{Hash, Hasher};

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHasher};

use super::branch::{Origin, name_of};
use super::purity::{Purity, symbols};
use crate::compile::PredId;
use crate::store::{Cell, Shape, Store, Tag};
use crate::syntax::variable_letter;
use crate::term::{Name, Term};

const SHOWN_SYMBOLS: usize = 30;

pub struct Selected {
    pub origin: Origin,
    pub callee: Callee,
    /// Abridged, with `_` for a variable that it has only once.
    pub shown: Term,
    /// The count of effects until then.
    pub effects: usize,
}

pub enum Callee {
    Program(PredId, Fingerprint),
    /// Once it has had `endless_after` solutions, it has no end of them.
    Builtin {
        purity: Purity,
        endless_after: Option<usize>,
    },
}

/// Equal for variants, and otherwise all but certainly not.
pub struct Fingerprint(Vec<Option<Argument>>);

/// There is none for a huge term, or for one with constraints, which may have changed.
struct Argument {
    /// Of its symbols, with all variables alike.
    hash: u64,
    size: usize,
    /// Each occurrence of a variable, by its number in the goal.
    variables: Vec<usize>,
}

impl Selected {
    pub fn new(store: &Store, goal: Cell, origin: Origin, callee: Callee, effects: usize) -> Self {
        let mut occurrences = Vec::new();
        let mut shown = store.to_term(goal, SHOWN_SYMBOLS, |variable| {
            occurrences.extend(variable);
            Name::new_static(if variable.is_some() { "_" } else { "…" })
        });
        let is_shared = |it: &&Cell| occurrences.iter().filter(|other| other == it).count() > 1;
        let shared: IndexSet<&Cell, FxBuildHasher> = occurrences.iter().filter(is_shared).collect();
        if !shared.is_empty() {
            shown = store.to_term(goal, SHOWN_SYMBOLS, |variable| match variable {
                Some(it) => shared
                    .get_index_of(&it)
                    .map_or("_".into(), |it| variable_letter(it as u64).into()),
                None => "…".into(),
            });
        }
        Self { origin, callee, shown, effects }
    }

    pub fn predicate(&self) -> Option<PredId> {
        if let Callee::Program(predicate, _) = self.callee { Some(predicate) } else { None }
    }

    pub fn fingerprint_for(&self, predicate: PredId) -> Option<&Fingerprint> {
        match &self.callee {
            Callee::Program(own, fingerprint) if *own == predicate => Some(fingerprint),
            _ => None,
        }
    }

    pub fn is_endless(&self, solutions: usize) -> bool {
        matches!(self.callee, Callee::Builtin { endless_after: Some(least), .. } if solutions >= least)
    }
}

impl Fingerprint {
    /// `spent` counts the symbols that a search has looked at. Past a budget, only small terms are.
    pub fn of(store: &Store, goal: Cell, spent: &mut usize) -> Self {
        const BUDGET: usize = 10_000_000;
        let most = if *spent < BUDGET { 5000 } else { 100 };
        let mut numbers = IndexSet::<Cell, FxBuildHasher>::default();
        let argument = |&term: &Cell| {
            let all = symbols(store, term, most);
            *spent += all.as_ref().map_or(most, Vec::len);
            let (all, mut hasher, mut variables) = (all?, FxHasher::default(), Vec::new());
            for &symbol in &all {
                match store.shape(symbol) {
                    Shape::Var(variable) if variable.tag() == Tag::AttVar => return None,
                    Shape::Var(variable) => variables.push(numbers.insert_full(variable).0),
                    Shape::Boxed(boxed) => store.box_cells(boxed).hash(&mut hasher),
                    _ => {}
                }
                store.key(symbol).hash(&mut hasher);
            }
            Some(Argument { hash: hasher.finish(), size: all.len(), variables })
        };
        Self(
            store
                .compound(goal)
                .map_or(&[][..], |it| store.arguments(it))
                .iter()
                .map(argument)
                .collect(),
        )
    }

    /// Whether the goals are variants, apart from the arguments that `is_ignored`.
    pub fn matches(&self, other: &Self, is_ignored: impl Fn(usize) -> bool) -> bool {
        let pairs = || {
            self.0.iter().zip(&other.0).enumerate().filter(|it| !is_ignored(it.0)).map(|it| it.1)
        };
        if self.0.len() != other.0.len()
            || !pairs()
                .all(|pair| matches!(pair, (Some(one), Some(other)) if one.hash == other.hash))
        {
            return false;
        }
        let [mut ours, mut theirs] = [(); 2].map(|()| IndexSet::<usize, FxBuildHasher>::default());
        pairs()
            .filter_map(|(one, other)| {
                Some(one.as_ref()?.variables.iter().zip(&other.as_ref()?.variables))
            })
            .flatten()
            .all(|(&one, &other)| ours.insert_full(one).0 == theirs.insert_full(other).0)
    }

    /// `None` for a huge argument.
    pub fn size(&self, position: usize) -> Option<usize> {
        Some(self.0.get(position)?.as_ref()?.size)
    }

    pub fn is_unbound(&self, position: usize) -> bool {
        matches!(self.0.get(position), Some(Some(it)) if it.size == 1 && it.variables.len() == 1)
    }
}

/// For a built-in that is called so that it makes ever larger numbers or longer lists. It may still
/// fail within the parts of the lists that are known, so this gives how many solutions lie past those.
pub fn endless_after(store: &Store, goal: Cell) -> Option<usize> {
    let arguments = store.compound(goal).map_or(&[][..], |it| store.arguments(it));
    let is_open = |list: &Cell| {
        let tail = store.deref(store.skip_list(*list).1);
        tail.is_var() && tail.tag() != Tag::AttVar
    };
    let is_endless = match (name_of(store, goal), arguments) {
        ("repeat", []) => true,
        ("between", [_, high, value]) => {
            store.is_unbound(*value) && matches!(name_of(store, *high), "inf" | "infinite")
        }
        ("length", [list, count]) | ("nth0" | "nth1", [count, list, _]) => {
            store.is_unbound(*count) && is_open(list)
        }
        ("member", [_, list]) | ("last", [list, _]) => is_open(list),
        ("append", [one, _, other])
        | ("select", [_, one, other])
        | ("reverse" | "permutation", [one, other]) => is_open(one) && is_open(other),
        _ => false,
    };
    is_endless.then(|| 3 + arguments.iter().map(|&it| store.skip_list(it).0).sum::<usize>())
}
