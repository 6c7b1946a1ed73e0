//! The directives of `format/2` that a program defines.

use indexmap::IndexMap;

use super::arguments::{GoalArguments, TermArguments};
use super::table;
use crate::engine::{Machine, Pc};
use crate::store::{Atom, Cell, Domain, Fault, Functor, Outcome, Type};
use crate::term::Name;

table! {
    Inline "format_predicate(+Letter, :Head)" "The directive ~Letter calls Head's predicate, with its count or `default`, and then arguments." => define;
    Control "current_format_predicate(?Code, :Head)" "The directive with this character code calls Head's predicate." => current;
}

/// Names are kept as text, which the collector of atoms need not know about.
#[derive(Clone)]
pub struct FormatPredicate {
    module: Name,
    name: Name,
    arity: usize,
}

#[derive(Default)]
struct Defined(IndexMap<char, FormatPredicate>);

impl FormatPredicate {
    pub fn are_defined(m: &mut Machine) -> bool {
        !m.host.attachments.get::<Defined>().0.is_empty()
    }

    pub fn of(m: &mut Machine, letter: char) -> Option<Self> {
        m.host.attachments.get::<Defined>().0.get(&letter).cloned()
    }

    /// The goal for a directive with this `count`. `next` gives each argument that it takes.
    pub fn goal(
        &self,
        m: &mut Machine,
        count: Option<usize>,
        next: impl FnMut(usize) -> Result<Cell, Fault>,
    ) -> Outcome<Cell> {
        let store = &mut m.state.store;
        let count = match count {
            Some(count) => store.new_wide_int(count as i128),
            None => store.new_atom("default"),
        };
        let arguments: Vec<Cell> = std::iter::once(Ok(count))
            .chain((1..self.arity).map(next))
            .collect::<Result<_, _>>()?;
        let parts = [store.new_atom(&self.module), store.build_named(&self.name, &arguments)];
        Ok(store.build(Atom::COLON, &parts))
    }
}

fn define(m: &mut Machine, [letter, head]: [Cell; 2]) -> Outcome {
    let ((head, module), store) = (m.qualified_argument(head), &m.state.store);
    let letter = if store.is_integer(letter) {
        store.code_argument(letter)?
    } else {
        store.character_argument(letter)?
    };
    let functor =
        store.callable(head).ok_or_else(|| store.wrong_type(Type::Callable, head))?.functor;
    if functor.arity() == 0 {
        return Err(Fault::Domain(Domain::FormatPredicate, head).into());
    }
    let [module, name] = [module.0, functor.name()].map(|atom| store.atoms.shared_name(atom));
    let predicate = FormatPredicate { module, name, arity: functor.arity() };
    m.host.attachments.get::<Defined>().0.insert(letter, predicate);
    Ok(())
}

fn current(m: &mut Machine, [code, head]: [Cell; 2]) -> Outcome<Pc> {
    let (head, asker) = m.qualified_argument(head);
    let store = &mut m.state.store;
    let is_qualified = store.matches::<2>(head, Atom::COLON).is_some();
    let row = |(&letter, predicate): (&char, &FormatPredicate)| {
        let functor = Functor::new(store.atoms.intern(&predicate.name), predicate.arity);
        let (module, head) =
            (store.new_atom(&predicate.module), store.build_with(functor, |_, fresh| fresh));
        let is_plain = !is_qualified && module == asker.0.into();
        [
            Cell::count(letter as usize),
            if is_plain { head } else { store.build(Atom::COLON, &[module, head]) },
        ]
    };
    let rows: Vec<_> = m.host.attachments.get::<Defined>().0.iter().map(row).collect();
    m.one_of([code, head], rows)
}
