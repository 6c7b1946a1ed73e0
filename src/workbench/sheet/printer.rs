//! Terms, equations and substitutions as text, cut short where they would be too long to read.

use std::cell::Cell;

use crate::syntax::{Priority, Syntax, WriteOptions, write_term};
use crate::term::{Owned, Term};
use crate::workbench::input::{NAME_ENDINGS, RESPELT, exercise_syntax, has_outer_sign, is_name};
use crate::workbench::multiequations::Multiequation;
use crate::workbench::{Equation, Spelling, Substitution};

/// A term within a step is cut short past this many symbols.
pub const MAX_STEP_TERM: u64 = 200;
/// A set within a step is cut short past this many members.
pub const MAX_STEP_SET: usize = 50;
/// An mgu with more symbols than this is given in triangular form.
pub const MAX_MGU: u64 = 10_000;
/// Even a result is cut short past this many symbols in one term.
const MAX_RESULT_TERM: u64 = 2_000_000;

pub struct Printer {
    syntax: Syntax,
    /// Without a list of the variables, quotes are what tells the symbol `'A'` from a variable.
    lists_variables: bool,
    term_first: bool,
    max_term: Cell<u64>,
    has_abridged: Cell<bool>,
}

/// Where a term stands, which decides whether an operator term needs brackets.
#[derive(Clone, Copy)]
enum Beside {
    Nothing = 999,
    Equals = 699,
    Slash = 399,
}

impl Printer {
    pub fn new(spelling: &Spelling) -> Self {
        Self {
            syntax: exercise_syntax(),
            lists_variables: spelling.variables.is_some(),
            term_first: spelling.term_first,
            max_term: Cell::new(MAX_RESULT_TERM),
            has_abridged: Cell::new(false),
        }
    }

    /// Runs `print` with the tighter bounds that hold within steps.
    pub fn briefly<T>(&self, print: impl FnOnce() -> T) -> T {
        let before = self.max_term.replace(MAX_STEP_TERM);
        let printed = print();
        self.max_term.set(before);
        printed
    }

    /// Whether anything has been cut short.
    pub fn has_abridged(&self) -> bool {
        self.has_abridged.get()
    }

    pub fn term(&self, term: &Term) -> String {
        self.operand(term, Beside::Nothing)
    }

    /// Two terms that disagree.
    pub fn pair(&self, pair: &Equation) -> String {
        format!("({})", pair.sides().map(|side| self.member(side, Beside::Nothing)).join(", "))
    }

    /// A term between the commas of a set.
    fn member(&self, term: &Term, beside: Beside) -> String {
        let text = self.operand(term, beside);
        if has_outer_sign(&text) { format!("({text})") } else { text }
    }

    fn operand(&self, term: &Term, beside: Beside) -> String {
        let abridged =
            (term.size() > self.max_term.get()).then(|| abridge(term, self.max_term.get()));
        self.has_abridged.update(|before| before || abridged.is_some());
        let options = WriteOptions {
            quoted: true,
            is_word: self.lists_variables.then_some(is_name),
            quote_for: RESPELT,
            name_endings: NAME_ENDINGS,
            priority: Priority::new(beside as i64),
            ..Default::default()
        };
        let mut text = String::new();
        write_term(&mut text, Owned, abridged.as_ref().unwrap_or(term), &self.syntax, options);
        text
    }

    /// The symbol at the root, with its arity if it has arguments.
    pub fn root(&self, term: &Term) -> String {
        match term.arguments().len() {
            0 => self.term(term),
            arity => format!(
                "{}/{arity}",
                self.operand(&Term::leaf(term.symbol().clone()), Beside::Slash)
            ),
        }
    }

    pub fn equation(&self, equation: &Equation) -> String {
        let [left, right] = equation.sides().map(|side| {
            let text = self.member(side, Beside::Equals);
            // `?-` and a full stop would read as those of a query.
            let is_misread = text.starts_with("?-") || text.ends_with('.');
            if is_misread { format!("({text})") } else { text }
        });
        format!("{left} = {right}")
    }

    /// Each member as text. Within a step, those past the bound are one `…`.
    pub fn each<T>(
        &self,
        members: impl IntoIterator<Item = T>,
        print: impl Fn(T) -> String,
    ) -> Vec<String> {
        let bound = if self.max_term.get() == MAX_STEP_TERM { MAX_STEP_SET } else { usize::MAX };
        let mut members = members.into_iter();
        let mut texts: Vec<String> = members.by_ref().take(bound).map(print).collect();
        if members.next().is_some() {
            self.has_abridged.set(true);
            texts.push("…".into());
        }
        texts
    }

    pub fn set<T>(
        &self,
        members: impl IntoIterator<Item = T>,
        print: impl Fn(T) -> String,
    ) -> String {
        format!("{{{}}}", self.each(members, print).join(", "))
    }

    pub fn equations(&self, equations: &[Equation]) -> String {
        self.set(equations, |equation| self.equation(equation))
    }

    pub fn substitution(&self, substitution: &Substitution) -> String {
        self.set(substitution.iter(), |(variable, term)| {
            let term = self.member(term, Beside::Slash);
            // `X/-1` would read as the operator `/-`, and `@\/X` as `\/`.
            let joins = term.starts_with(['-', '+', '\\', '/'])
                || (self.term_first && term.ends_with(['\\', '/']));
            let term = if joins { format!("({term})") } else { term };
            if self.term_first {
                format!("{term}/{variable}")
            } else {
                format!("{variable}/{term}")
            }
        })
    }

    pub fn counted(&self, counter: usize, multiequation: &Multiequation) -> String {
        format!("[{counter}] {}", self.multiequation(multiequation))
    }

    pub fn multiequation(&self, multiequation: &Multiequation) -> String {
        let variables = self.set(&multiequation.variables, ToString::to_string);
        format!(
            "{variables} = ({})",
            self.each(&multiequation.terms, |term| self.member(term, Beside::Nothing)).join(", ")
        )
    }
}

impl Substitution {
    /// The triangular form, if this mgu is too large to write out and that form is smaller.
    pub(crate) fn abbreviated(&self) -> Option<Self> {
        let size =
            |substitution: &Self| substitution.range().map(Term::size).fold(0, u64::saturating_add);
        let triangular =
            (size(self) > MAX_MGU && self.is_idempotent()).then(|| self.triangular())?;
        (size(&triangular) < size(self)).then_some(triangular)
    }
}

/// The first `symbols` symbols of a term, with `…` for what is left of each subterm after them.
fn abridge(root: &Term, mut symbols: u64) -> Term {
    let mut outer = Vec::new();
    let (mut term, mut arguments) = (root, Vec::new());
    loop {
        match term.arguments().get(arguments.len()) {
            Some(argument) if symbols > 0 => {
                symbols -= 1;
                outer
                    .push((std::mem::replace(&mut term, argument), std::mem::take(&mut arguments)));
            }
            unshown => {
                // An operator or a list cell must keep both its arguments to be written as one.
                let missing = unshown.map_or(0, |_| {
                    2_usize.saturating_sub(arguments.len()).clamp(1, term.arguments().len())
                });
                arguments.extend(std::iter::repeat_n(Term::variable("…"), missing));
                let finished = Term::new(term.symbol().clone(), arguments);
                let Some(parent) = outer.pop() else { return finished };
                (term, arguments) = parent;
                arguments.push(finished);
            }
        }
    }
}
