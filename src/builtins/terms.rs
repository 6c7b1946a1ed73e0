//! Testing, building and taking apart terms.

use dashu_base::{BitTest, UnsignedAbs};

use super::arguments::TermArguments;
use super::table;
use crate::compile::Kinds;
use crate::engine::{Builtin, Machine, Solutions};
use crate::store::{
    Atom, Cell, Domain, Fault, FewCells, Functor, Limit, Outcome, Shape, Stop, Store, Type, require,
};
use crate::syntax::Extension;
use crate::term::Number;
use crate::unifier;

table! {
    Inline "var(@Term)" "Term is an unbound variable." => is(Kinds::VAR);
    Inline "nonvar(@Term)" "Term is not an unbound variable." => is(!Kinds::VAR);
    Inline "atom(@Term)" "Term is an atom." => is(Kinds::ATOM);
    Inline "integer(@Term)" "Term is an integer." => is(Kinds::INTEGER);
    Inline "rational(@Term)" "Term is an integer or a fraction." => is(Kinds::INTEGER | Kinds::FRACTION);
    Inline "float(@Term)" "Term is a float." => is(Kinds::FLOAT);
    Inline "number(@Term)" "Term is an integer, a fraction or a float." => is(Kinds::NUMBER);
    Inline "string(@Term)" "Term is a string." => is(Kinds::STRING);
    Inline "atomic(@Term)" "Term is an atom, a number or a string." => is(!(Kinds::VAR | Kinds::COMPOUND));
    Inline "compound(@Term)" "Term has arguments." => is(Kinds::COMPOUND);
    Inline "callable(@Term)" "Term is an atom or a compound term." => is(Kinds::ATOM | Kinds::COMPOUND);
    Inline "ground(@Term)" "Term holds no unbound variable." => |m, [term]| require(m.state.store.is_ground(term));
    Inline "cyclic_term(@Term)" "Term contains a cycle." => |m, [term]| require(m.state.store.is_cyclic(term));
    Inline "acyclic_term(@Term)" "Term is finite." => |m, [term]| require(!m.state.store.is_cyclic(term));
    Inline "functor(?Term, ?Name, ?Arity)" "Term has this name and number of arguments." => functor;
    Nondeterministic "arg(?Position, +Term, ?Argument)" "Argument is at Position in Term, counted from 1." => arg;
    Inline "=..(?Term, ?List)" "List is the name of Term, then its arguments." => univ;
    Inline "compound_name_arity(?Term, ?Name, ?Arity)" "As functor/3, for a compound term." => |m, arguments @ [term, _, _]| {
        m.state.store.optional(term, Store::compound_argument).and_then(|_| functor(m, arguments))
    };
    Inline "compound_name_arguments(?Term, ?Name, ?Arguments)" "As =../2, for a compound term." => |m, [term, name, arguments]| {
        let list = m.state.store.heap.new_cons(name, arguments);
        m.state.store.optional(term, Store::compound_argument).and_then(|_| univ(m, [term, list]))
    };
    Inline "$term_size(@Term, -Cells)" "Term would take so many cells in SWI-Prolog." => |m, [term, cells]| {
        let size = term_size(&mut m.state.store, term);
        m.unify(cells, Cell::count(size))
    };
}

fn is(kinds: Kinds) -> impl FnOnce(&mut Machine, [Cell; 1]) -> Outcome {
    move |m, [term]| require(kinds.admit(&m.state.store, m.state.store.deref(term)))
}

fn functor(m: &mut Machine, [term, name, arity]: [Cell; 3]) -> Outcome {
    match m.state.store.shape(term) {
        Shape::Compound(compound) => {
            unifier::unify_constant(&mut m.state.store, name, compound.functor.name().into())?;
            unifier::unify_constant(
                &mut m.state.store,
                arity,
                Cell::count(compound.functor.arity()),
            )
        }
        Shape::Var(var) => {
            if m.state.store.is_unbound(name) || m.state.store.compound(name).is_some() {
                return Err(m.state.store.wrong_type(Type::Atomic, name));
            }
            let skeleton = match m.state.store.count_argument(arity)? {
                0 => name,
                arity => m.state.store.build_with(new_functor(m, name, arity)?, |_, fresh| fresh),
            };
            m.state.store.bind(var, skeleton);
            Ok(())
        }
        _ => {
            m.unify(name, term)?;
            unifier::unify_constant(&mut m.state.store, arity, Cell::int(0))
        }
    }
}

fn new_functor(m: &Machine, name: Cell, arity: usize) -> Outcome<Functor> {
    let name = m.state.store.atom_argument(name)?;
    if arity > Functor::MAX_ARITY {
        return Err(Fault::Representation(Limit::MaxArity).into());
    }
    m.state.store.check_room(arity * size_of::<Cell>())?;
    Ok(Functor::new(name, arity))
}

fn arg(m: &mut Machine, [position, term, argument]: [Cell; 3]) -> Outcome<Option<Solutions>> {
    let compound = m.state.store.compound_argument(term)?;
    if m.state.store.is_unbound(position) && m.has(Extension::AnyArgument) {
        if m.state.store.is_unbound(argument) {
            let arity = compound.functor.arity();
            return m.state.count_arguments([position, term, argument], arity).map(|()| None);
        }
        let first = next_argument(m, term, argument, 0)?.ok_or(Stop::Fail)?;
        return Ok(Some(each_argument(first)));
    }
    let index = m.state.store.count_argument(position)?.wrapping_sub(1);
    m.unify(argument, *m.state.store.arguments(compound).get(index).ok_or(Stop::Fail)?)
        .map(|()| None)
}

/// The first index from `start` on at which `term` has an argument that unifies with `wanted`.
fn next_argument(
    m: &mut Machine,
    term: Cell,
    wanted: Cell,
    start: usize,
) -> Outcome<Option<usize>> {
    let (compound, wanted) = (m.state.store.compound_argument(term)?, m.state.store.deref(wanted));
    for index in start..compound.functor.arity() {
        let store = &mut m.state.store;
        let argument = store.deref(store.arguments(compound)[index]);
        if wanted == argument
            || (!unifier::are_apart(store, wanted, argument)
                && unifier::can_unify(store, wanted, argument)?)
        {
            return Ok(Some(index));
        }
    }
    Ok(None)
}

/// The solutions of `arg/3` from `index` on. It looks one ahead, so the last leaves no choice point.
fn each_argument(mut index: usize) -> Solutions {
    Solutions(Box::new(move |m, arguments| {
        let [position, term, argument] = Builtin::arguments(arguments);
        let current = index;
        // An error in looking ahead is raised when that argument's turn comes.
        let next = next_argument(m, term, argument, current + 1).unwrap_or(Some(current + 1));
        index = next.unwrap_or(current);
        let found = m.state.store.compound_argument(term).and_then(|compound| {
            m.unify(position, Cell::count(current + 1))?;
            m.unify(argument, m.state.store.arguments(compound)[current])
        });
        (found, next.is_some())
    }))
}

fn univ(m: &mut Machine, [term, list]: [Cell; 2]) -> Outcome {
    if !m.state.store.is_unbound(term) {
        m.state.store.partial_list_argument(list)?;
        let mut parts = FewCells::from_slice(&[term]);
        if let Some(compound) = m.state.store.compound(term) {
            parts[0] = name_for_list(&m.state.store, compound.functor, list).into();
            parts.extend_from_slice(m.state.store.arguments(compound));
        }
        let parts = m.state.store.new_list(&parts);
        return m.unify(list, parts);
    }
    let built = match m.state.store.short_list(list)?[..] {
        [] => return Err(Fault::Domain(Domain::NonEmptyList, list).into()),
        [only] if only.is_var() || only.is_compound() => {
            return Err(m.state.store.wrong_type(Type::Atomic, only));
        }
        [only] => only,
        [name, ref arguments @ ..] => m
            .state
            .store
            .build_with(new_functor(m, name, arguments.len())?, |index, _| arguments[index]),
    };
    m.unify(term, built)
}

/// `Dict.key` has the name `'.'` in SWI-Prolog, where programs take it apart by
/// `Term =.. ['.', Dict, Key]`. So it answers to that name too, if the `list` asks for it.
fn name_for_list(store: &Store, functor: Functor, list: Cell) -> Atom {
    let asks_for_dot =
        || store.uncons(list).is_some_and(|(it, _)| store.deref(it) == Atom::CONS.into());
    if functor == Functor::new(Atom::DOT, 2) && asks_for_dot() {
        Atom::CONS
    } else {
        functor.name()
    }
}

/// Counts a compound term that is shared in memory once, so it ends on a cyclic term.
fn term_size(store: &mut Store, term: Cell) -> usize {
    let (mut pending, mut cells) = (vec![term], 0);
    store.scratch.seen.clear();
    while let Some(term) = pending.pop().map(|term| store.deref(term)) {
        match store.compound_at(term) {
            Some(compound) if store.scratch.seen.insert(compound.first) => {
                cells += compound.functor.arity() + 1;
                pending.extend(store.arguments(compound).iter().rev());
            }
            Some(_) => {}
            None => cells += atomic_size(store, term),
        }
    }
    cells
}

/// SWI-Prolog keeps a string, a float or a large integer between two cells that give its length.
fn atomic_size(store: &Store, term: Cell) -> usize {
    if let Some(text) = store.string(term) {
        return (text.chars().count() + 1) / 8 + 3;
    }
    let bits = match store.number(term) {
        Some(Number::Integer(value)) => value.into_big().unsigned_abs().bit_len(),
        Some(Number::Float(_)) => return 3,
        Some(Number::Fraction(value)) => {
            let (numerator, denominator) = value.parts();
            return 4 + numerator.bit_len().div_ceil(64) + denominator.bit_len().div_ceil(64);
        }
        None => 0,
    };
    match bits {
        ..=56 => 0,
        57..=63 => 3,
        _ => (bits - 1) / 64 + 4,
    }
}
