//! Terms of the search as text, with the names that its variables have on the current branch.

use rustc_hash::FxHashMap;

use crate::store::{Atom, Cell, Store};
use crate::syntax::{Priority, Syntax, WriteOptions, write_term};
use crate::term::{Name, Owned, Term};

/// A goal is cut short past this many symbols.
pub const SHOWN_SYMBOLS: usize = 80;
/// And its text past this many characters, since one atom can be long.
const SHOWN_CHARACTERS: usize = 300;

/// What stands for the parts of a term that are left out.
const HOLE: &str = "…";

pub struct Namer {
    names: FxHashMap<Cell, Name>,
    /// The names that it has made up, for variables that came from no text.
    pub coined: Vec<(Name, Cell)>,
    next_number: usize,
}

impl Namer {
    /// From a list of `Name = Variable` pairs. Of several names for one variable, the last wins.
    pub fn of_list(store: &Store, pairs: Cell) -> Self {
        let pairs = store.named_variables(pairs);
        let coined =
            pairs.iter().filter_map(|(name, _)| name.strip_prefix("_G")?.parse::<u32>().ok());
        let next_number = coined.max().map_or(1, |last| last as usize + 1);
        let mut namer = Self { names: FxHashMap::default(), coined: Vec::new(), next_number };
        namer.prefer(pairs);
        namer
    }

    /// Gives variables these names, in place of any that they have.
    pub fn prefer(&mut self, pairs: impl IntoIterator<Item = (Name, Cell)>) {
        self.names
            .extend(pairs.into_iter().filter(|it| it.1.is_var()).map(|(name, it)| (it, name)));
    }

    pub fn name(&mut self, variable: Cell) -> Name {
        let coin = || {
            let name = Name::from(format!("_G{}", self.next_number + self.coined.len()));
            self.coined.push((name.clone(), variable));
            name
        };
        self.names.entry(variable).or_insert_with(coin).clone()
    }

    /// The term, unless it has more than `symbols` symbols.
    pub fn whole(&mut self, store: &Store, term: Cell, symbols: usize) -> Option<Term> {
        let mut is_whole = true;
        let term = store.to_term(term, symbols, |variable| {
            is_whole &= variable.is_some();
            variable.map_or(HOLE.into(), |it| self.name(it))
        });
        is_whole.then_some(term)
    }

    pub fn abridged(&mut self, store: &Store, term: Cell) -> Term {
        store.to_term(term, SHOWN_SYMBOLS, |variable| {
            variable.map_or(HOLE.into(), |it| self.name(it))
        })
    }

    pub fn goal(&mut self, store: &Store, syntax: &Syntax, goal: Cell) -> String {
        clipped(body(&self.abridged(store, goal), syntax, 0))
    }
}

/// A goal, with spaces around its control constructs. It is bracketed if its priority is above
/// `loosest`. The recursion is bounded because the term is abridged.
fn body(goal: &Term, syntax: &Syntax, loosest: u16) -> String {
    let (operator, priority, left, right) = match goal.as_function() {
        Some((",", [left, right])) => (", ", 1000, left, right),
        Some(("->", [left, right])) => (" -> ", 1050, left, right),
        Some(("*->", [left, right])) => (" *-> ", 1050, left, right),
        Some((";", [left, right])) => (" ; ", 1100, left, right),
        Some(("\\+", [negated])) => return format!("\\+ {}", body(negated, syntax, 0)),
        _ => return text(goal, syntax, Beside::Comma),
    };
    let inner = [body(left, syntax, priority - 1), body(right, syntax, priority)].join(operator);
    if priority > loosest { format!("({inner})") } else { inner }
}

/// What a term stands next to, which decides whether it needs brackets.
#[derive(Clone, Copy)]
pub enum Beside {
    Comma = 999,
    Equals = 699,
    Slash = 399,
}

pub fn text(term: &Term, syntax: &Syntax, beside: Beside) -> String {
    let options = WriteOptions {
        quoted: true,
        spaced: true,
        number_vars: true,
        priority: Priority::new(beside as i64),
        ..Default::default()
    };
    let mut text = String::new();
    write_term(&mut text, Owned, term, syntax, options);
    clipped(text)
}

pub fn clipped(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(SHOWN_CHARACTERS) {
        text.replace_range(end.., HOLE);
    }
    text
}

/// `X/t`.
pub fn binding(name: &str, value: &Term, syntax: &Syntax) -> String {
    match text(value, syntax, Beside::Slash) {
        // `X/-1` would read as the operator `/-`.
        value if value.starts_with(['-', '+', '\\']) => format!("{name}/({value})"),
        value => format!("{name}/{value}"),
    }
}

/// The name of a clause's variable in the copy that is renamed apart at `depth`.
pub fn subscripted(name: &str, depth: usize) -> Name {
    let lowered = |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?);
    name.chars().chain(depth.to_string().chars().filter_map(lowered)).collect::<String>().into()
}

/// Puts `Name = Variable` pairs before those of `rest`.
pub fn prepend(store: &mut Store, pairs: &[(Name, Cell)], rest: Cell) -> Cell {
    pairs.iter().rev().fold(rest, |rest, (name, variable)| {
        let name = store.new_atom(name);
        let pair = store.build(Atom::EQUALS, &[name, *variable]);
        store.heap.new_cons(pair, rest)
    })
}
