//! The terms of a model as text.

use rustc_hash::FxHashMap;

use crate::store::{Atom, Cell, Store};
use crate::syntax::{Priority, Syntax, WriteOptions, variable_letter, write_term};
use crate::term::{Name, VarId};

/// A term is cut short past this many bytes.
const MAX_LENGTH: usize = 2000;

/// Writes terms that share variables.
pub struct Writer<'a> {
    store: &'a Store,
    syntax: &'a Syntax,
    names: FxHashMap<VarId, Name>,
}

impl<'a> Writer<'a> {
    /// The variables of `terms` keep the names that are `given`. Any other is `_` if it occurs once, and
    /// otherwise takes the next free letter.
    pub fn new(
        store: &'a mut Store,
        syntax: &'a Syntax,
        terms: &[Cell],
        given: &[(Name, Cell)],
    ) -> Self {
        let unbound = given.iter().rev().filter(|(_, it)| store.is_unbound(*it));
        let mut names: FxHashMap<VarId, Name> =
            unbound.map(|(name, it)| (store.deref(*it).var_id(), name.clone())).collect();
        let letters = (0..).map(|it| Name::from(variable_letter(it)));
        let mut letters = letters.filter(|letter| given.iter().all(|(name, _)| name != letter));
        for (variable, is_repeated) in store.occurrences(terms) {
            let coin = || is_repeated.then(|| letters.next()).flatten().unwrap_or("_".into());
            names.entry(variable.var_id()).or_insert_with(coin);
        }
        Self { store, syntax, names }
    }

    pub fn goal(&self, goal: Cell) -> String {
        match self.store.matches(goal, Atom::NOT) {
            Some([negated]) => format!("\\+ {}", self.relation(negated, 900)),
            None => self.relation(goal, 999),
        }
    }

    fn relation(&self, goal: Cell, priority: i64) -> String {
        let name = self.store.compound(goal).map(|it| it.functor.name());
        let name =
            name.filter(|&name| RELATIONS.split(' ').any(|it| it == self.store.atoms.name(name)));
        let Some((name, sides)) = name.and_then(|it| Some((it, self.store.matches(goal, it)?)))
        else {
            return self.term(goal, priority);
        };
        let [left, right] = sides.map(|it| self.term(it, 699));
        format!("{left} {} {right}", self.store.atoms.name(name))
    }

    fn term(&self, term: Cell, priority: i64) -> String {
        let options = WriteOptions {
            quoted: true,
            spaced: true,
            priority: Priority::new(priority),
            max_length: Some(MAX_LENGTH),
            variable_names: Some(&self.names),
            ..WriteOptions::default()
        };
        let mut text = String::new();
        write_term(&mut text, self.store, term, self.syntax, options);
        if text.len() > MAX_LENGTH {
            text.replace_range(text.floor_char_boundary(MAX_LENGTH).., "…");
        }
        text
    }
}

/// The operators that people write between spaces, and `writeq/1` does not.
const RELATIONS: &str = "= \\= == \\== =.. is < > =< >= =:= =\\= @< @> @=< @>=";
