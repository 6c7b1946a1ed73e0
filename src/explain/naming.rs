//! Terms of the search as text, with the names that its variables have on the current branch.

use rustc_hash::FxHashMap;

use crate::store::{Atom, Cell, Store};
use crate::syntax::{Priority, Syntax, WriteOptions, write_term};
use crate::term::{Name, Owned, Term};

/// A goal is cut short past this many symbols.
pub const SHOWN_SYMBOLS: usize = 80;
/// One with a cycle is cut short sooner, since it only repeats itself.
const CYCLIC_SYMBOLS: usize = 10;
/// Its text is cut short past this many characters, since one atom can be long.
const SHOWN_CHARACTERS: usize = 300;

/// A resolvent is cut short after so many goals, and a unifier after so many bindings.
pub const MAX_PARTS: usize = 12;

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
        Self::of_pairs(store.named_variables(pairs))
    }

    /// The same from only the newest pairs, for a search that asks at every step of a long branch.
    pub fn of_recent(store: &mut Store, mut pairs: Cell) -> Self {
        const RECENT: usize = 200;
        let next = || store.uncons(pairs).inspect(|it| pairs = it.1).map(|it| it.0);
        let recent: Vec<Cell> = std::iter::from_fn(next).take(RECENT).collect();
        let recent = store.new_list(&recent);
        Self::of_list(store, recent)
    }

    fn of_pairs(pairs: Vec<(Name, Cell)>) -> Self {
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
        let symbols = if shows_a_cycle(store, term) { CYCLIC_SYMBOLS } else { SHOWN_SYMBOLS };
        store.to_term(term, symbols, |variable| variable.map_or(HOLE.into(), |it| self.name(it)))
    }

    pub fn goal(&mut self, store: &Store, syntax: &Syntax, goal: Cell) -> String {
        clipped(body(&self.abridged(store, goal), syntax, 0))
    }
}

/// Whether a part of the term lies inside itself, within the symbols that would be shown.
pub fn shows_a_cycle(store: &Store, term: Cell) -> bool {
    // Each compound term that is met, with the index of the one that holds it.
    let (mut met, mut next) = (vec![(store.deref(term), None)], 0);
    while let Some(&(part, holder)) = met.get(next).filter(|_| next < SHOWN_SYMBOLS) {
        if std::iter::successors(holder, |&it: &usize| met[it].1).any(|it| met[it].0 == part) {
            return true;
        }
        let arguments = store.compound(part).map_or(&[][..], |it| store.arguments(it));
        let inner = arguments.iter().take(SHOWN_SYMBOLS).map(|&it| store.deref(it));
        met.extend(inner.filter(|it| it.is_compound()).map(|it| (it, Some(next))));
        next += 1;
    }
    false
}

/// The term with `…` for its lowest levels, if it has more than `symbols` symbols.
pub fn shortened(term: &Term, symbols: usize) -> Term {
    fn down_to(term: &Term, levels: usize) -> Term {
        match term.arguments() {
            [] => term.clone(),
            _ if levels == 0 => Term::variable(HOLE),
            own => Term::new(
                term.symbol().clone(),
                own.iter().map(|it| down_to(it, levels - 1)).collect(),
            ),
        }
    }
    let (mut level, mut levels, mut count) = (vec![term], 0, 1);
    while term.size() > symbols as u64 {
        count += level.iter().map(|it| it.arguments().len()).sum::<usize>();
        if count > symbols {
            return down_to(term, levels);
        }
        (level, levels) = (level.iter().flat_map(|it| it.arguments()).collect(), levels + 1);
    }
    term.clone()
}

/// A clause on one line, without its full stop.
pub fn clause(term: &Term, syntax: &Syntax) -> String {
    let term = shortened(term, 2 * SHOWN_SYMBOLS);
    clipped(match term.as_function() {
        Some((neck @ (":-" | "-->" | "=>"), [head, rest])) => {
            format!("{} {neck} {}", body(head, syntax, 1100), body(rest, syntax, 1100))
        }
        _ => body(&term, syntax, 1100),
    })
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
        // A lambda that `call/N` has given its arguments is easier to read as that call.
        Some((name @ (">>" | "/" | "\\" | "^"), all))
            if all.len() > 1 + usize::from(name != "\\") =>
        {
            let (own, given) = all.split_at(1 + usize::from(name != "\\"));
            let parts = [Term::function(name, own.to_vec())].into_iter().chain(given.to_vec());
            return text(&Term::function("call", parts), syntax, Beside::Comma);
        }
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

pub fn at_most(mut parts: impl Iterator<Item = String>) -> Vec<String> {
    let mut shown: Vec<String> = parts.by_ref().take(MAX_PARTS).collect();
    shown.extend(parts.next().map(|_| "…".into()));
    shown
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
