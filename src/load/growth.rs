//! Arguments that a recursive call makes larger or different. Tabling cannot end such a recursion,
//! since no call is the same as an earlier one.

use crate::compile::Construct;
use crate::syntax::{Priority, Syntax, WriteOptions, write_term};
use crate::term::{Owned, Symbol, Term, subterms};

/// In the order in which they are worth telling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Change {
    /// It is an expression such as `N-1`, and nothing evaluates it.
    Unevaluated,
    /// `is/2` adds a number to it, or takes one away.
    Counted,
    /// `is/2` works it out in some other way.
    Computed,
    /// It goes inside a larger term, as in `[X|Path]`.
    Wrapped,
}

pub struct Growth {
    pub change: Change,
    /// The argument of the call, and the argument of the head that it is made from. Both count from 0.
    pub position: usize,
    pub source: usize,
    /// The head's variable, and what it becomes.
    variable: Term,
    value: Term,
}

/// The goals that the control constructs of a body hold, from left to right.
pub fn goals_of(body: &Term) -> Vec<&Term> {
    let (mut waiting, mut goals) = (vec![body], Vec::new());
    while let Some(goal) = waiting.pop() {
        let construct =
            goal.as_function().and_then(|(name, own)| Construct::named(name, own.len()));
        match construct.map_or(0..0, Construct::bodies) {
            inner if inner.is_empty() => goals.push(goal),
            inner => waiting.extend(goal.arguments()[inner].iter().rev()),
        }
    }
    goals
}

/// How `call`, which follows the goals `before` in a clause with this `head`, changes its arguments.
pub fn growths(head: &Term, before: &[&Term], call: &Term) -> Vec<Growth> {
    let growth = |(position, argument): (usize, &Term)| {
        let defines = |goal: &&Term| match goal.as_function()? {
            (sign @ ("is" | "="), [left, right]) if left == argument => {
                Some((sign == "is", right.clone()))
            }
            _ => None,
        };
        let defined = argument.as_variable().and_then(|_| before.iter().find_map(defines));
        let (is_evaluated, value) = defined.unwrap_or((false, argument.clone()));
        value.arguments().first()?;
        let is_used =
            |it: &Term| it.as_variable().is_some_and(|it| value.variables().contains(&it));
        let own = head.arguments();
        let source = [position]
            .into_iter()
            .chain(0..own.len())
            .find(|&it| own.get(it).is_some_and(is_used))?;
        let change = match value.as_function()? {
            ("+" | "-", [left, right]) if is_evaluated && (is_number(left) || is_number(right)) => {
                Change::Counted
            }
            _ if is_evaluated => Change::Computed,
            ("+" | "-" | "*" | "/" | "//" | "mod", [_, _])
                if subterms([&value], |_| true).any(is_number) =>
            {
                Change::Unevaluated
            }
            _ => Change::Wrapped,
        };
        Some(Growth { change, position, source, variable: own[source].clone(), value })
    };
    let mut all: Vec<Growth> = call.arguments().iter().enumerate().filter_map(growth).collect();
    all.sort_by_key(|it| it.change);
    all
}

fn is_number(term: &Term) -> bool {
    matches!(term.symbol(), Symbol::Number(_))
}

impl Growth {
    fn texts(&self, syntax: &Syntax) -> [String; 2] {
        let options = WriteOptions {
            quoted: true,
            spaced: true,
            priority: Priority::new(699),
            ..Default::default()
        };
        [&self.variable, &self.value].map(|term| {
            let mut text = String::new();
            write_term(&mut text, Owned, term, syntax, options);
            text
        })
    }

    /// What happens to the argument.
    pub fn account(&self, syntax: &Syntax) -> String {
        let ([variable, value], number) = (self.texts(syntax), self.position + 1);
        match self.change {
            Change::Unevaluated => {
                format!("argument {number} grows at each call, because nothing evaluates `{value}`")
            }
            Change::Counted | Change::Computed => {
                format!("argument {number} goes from `{variable}` to `{value}` at each call")
            }
            Change::Wrapped => {
                format!("argument {number} grows from `{variable}` to `{value}` at each call")
            }
        }
    }

    /// What to do about it.
    pub fn remedy(&self, syntax: &Syntax) -> String {
        let [variable, value] = self.texts(syntax);
        let goes_down =
            matches!(self.value.as_function(), Some(("-", [left, _])) if *left == self.variable);
        let test =
            if goes_down { format!("{variable} > 0") } else { format!("{variable} < Limit") };
        match self.change {
            Change::Unevaluated => format!(
                "only is/2 evaluates: write `{variable}1 is {value}` before the call, and pass `{variable}1`"
            ),
            Change::Counted => {
                format!(
                    "make sure that a test such as `{test}`, before the call, fails where it should stop"
                )
            }
            Change::Computed | Change::Wrapped => {
                "make sure that some argument comes nearer to a base case, and stops there".into()
            }
        }
    }
}
