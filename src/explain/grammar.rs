//! Showing the goals of a grammar rule as they were written, and not as they were translated.
//!
//! The translation gives each non-terminal two more arguments, and makes each list of terminals an
//! equation. Those arguments are the variables of the clause that its text does not have.

use super::naming::{Namer, clipped};
use crate::compile::Construct;
use crate::engine::Machine;
use crate::store::{Atom, Cell, Store};

/// Control constructs that are nested more deeply than this are left out.
const MAX_NESTING: usize = 20;

/// What a goal of the translation stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// A cut, or a goal between braces.
    Goal,
    NonTerminal,
    /// A list of so many.
    Terminals(usize),
}

#[derive(Clone, Copy)]
pub struct Written {
    pub part: Part,
    /// It stands behind `\+`.
    pub is_negated: bool,
}

impl Written {
    /// For a goal of a fresh copy of the clause.
    pub fn of(store: &Store, goal: Cell, is_added: impl Fn(Cell) -> bool) -> Self {
        let negated = store.matches(goal, Atom::NOT);
        let goal = negated.map_or(goal, |[inner]| inner);
        let arguments = store.compound(goal).map_or(&[][..], |it| store.arguments(it));
        let is_added = |it: Cell| is_added(store.deref(it));
        let part = match (store.matches::<2>(goal, Atom::EQUALS), arguments) {
            (Some([before, list]), _) if is_added(before) => {
                Part::Terminals(store.skip_list(list).0)
            }
            (None, [.., before, after]) if is_added(*before) && is_added(*after) => {
                Part::NonTerminal
            }
            _ => Part::Goal,
        };
        Self { part, is_negated: negated.is_some() && part != Part::Goal }
    }
}

/// A grammar body as text.
pub struct Phrase {
    text: String,
    /// The input before it and after it, unless it has only goals that take none.
    ends: Option<[Cell; 2]>,
    /// Whether it needs brackets as an argument.
    is_conjunction: bool,
}

impl Phrase {
    /// `written` describes the goals of `body`, and is moved past them.
    pub fn of_body(
        m: &Machine,
        namer: &mut Namer,
        body: Cell,
        written: &mut impl Iterator<Item = Written>,
        nesting: usize,
    ) -> Self {
        let store = &m.state.store;
        let Some((construct, sides)) = Construct::split(store, body) else {
            return Self::of_goal(m, namer, body, written.next());
        };
        if nesting > MAX_NESTING {
            written.take(super::bodies::count(store, body)).for_each(drop);
            return Self::plain("…".into());
        } else if construct == Construct::Qualified {
            return Self::of_body(m, namer, sides[1], written, nesting + 1);
        }
        let [left, right] = sides.map(|it| Self::of_body(m, namer, it, written, nesting + 1));
        let (sign, ends) = match construct {
            Construct::Conjunction => return left.then(right),
            Construct::IfThen => ("->", left.spanning(&right)),
            Construct::SoftIfThen => ("*->", left.spanning(&right)),
            _ => (";", left.ends.or(right.ends)),
        };
        Self { ends, ..Self::plain(clipped(format!("({} {sign} {})", left.text, right.text))) }
    }

    pub fn of_goal(m: &Machine, namer: &mut Namer, goal: Cell, written: Option<Written>) -> Self {
        let (store, syntax) = (&m.state.store, &m.program.syntax);
        let Some(Written { part, is_negated }) = written.filter(|it| it.part != Part::Goal) else {
            let text = namer.goal(store, syntax, goal);
            return Self::plain(if text == "!" { text } else { format!("{{{text}}}") });
        };
        if is_negated && let Some([inner]) = store.matches(goal, Atom::NOT) {
            let inner = Self::of_goal(m, namer, inner, Some(Written { part, is_negated: false }));
            return Self::plain(format!("\\+ {}", inner.text));
        }
        let (goal, _) = m.state.strip_module(goal, crate::compile::Module::USER);
        let name = super::branch::name_of(store, goal);
        let arguments = store.compound(goal).map_or(&[][..], |it| store.arguments(it));
        let mut texts = |cells: &[Cell]| {
            let all = cells.iter().take(super::naming::SHOWN_SYMBOLS);
            clipped(all.map(|&it| namer.goal(store, syntax, it)).collect::<Vec<_>>().join(", "))
        };
        let (text, ends) = match (part, arguments) {
            (Part::Terminals(count), &[before, mut rest]) => {
                let next = || store.uncons(rest).inspect(|it| rest = it.1).map(|it| it.0);
                let tokens: Vec<Cell> = std::iter::from_fn(next).take(count).collect();
                (format!("[{}]", texts(&tokens)), [before, rest])
            }
            (_, &[body, before, after]) if name == "phrase" => (texts(&[body]), [before, after]),
            (_, &[before, after]) => (crate::syntax::atom_text(name), [before, after]),
            (_, &[ref own @ .., before, after]) => {
                (format!("{}({})", crate::syntax::atom_text(name), texts(own)), [before, after])
            }
            _ => return Self::plain(texts(&[goal])),
        };
        Self { ends: Some(ends), ..Self::plain(text) }
    }

    fn plain(text: String) -> Self {
        Self { text, ends: None, is_conjunction: false }
    }

    fn spanning(&self, next: &Self) -> Option<[Cell; 2]> {
        Some([self.ends.or(next.ends)?[0], next.ends.or(self.ends)?[1]])
    }

    /// Whether `next` takes up the input where this leaves it, and nothing else is known of that place.
    pub fn leads_to(&self, store: &Store, next: &Self) -> bool {
        self.ends.zip(next.ends).is_none_or(|([_, after], [before, _])| {
            store.is_unbound(after) && store.deref(after) == store.deref(before)
        })
    }

    /// The translation puts `[]` after each goal that takes no input, so that is left out.
    pub fn then(self, next: Self) -> Self {
        let ends = self.spanning(&next);
        if next.text == "[]" {
            return Self { ends, ..self };
        }
        Self { text: format!("{}, {}", self.text, next.text), ends, is_conjunction: true }
    }

    pub fn takes_input(&self) -> bool {
        self.ends.is_some()
    }

    /// The call of `phrase/2,3` that means the same.
    pub fn call(self, m: &Machine, namer: &mut Namer) -> String {
        let store = &m.state.store;
        let body = if self.is_conjunction { format!("({})", self.text) } else { self.text };
        let Some([before, after]) = self.ends else { return body };
        let mut text = |it| namer.goal(store, &m.program.syntax, it);
        match store.deref(after) {
            Cell::NIL => format!("phrase({body}, {})", text(before)),
            _ => format!("phrase({body}, {}, {})", text(before), text(after)),
        }
    }
}
