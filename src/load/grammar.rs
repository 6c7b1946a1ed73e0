//! Translating grammar rules into clauses.
//!
//! A non-terminal gets two more arguments: the input before it, and the input after it.

use smallvec::SmallVec;

use crate::compile::Construct::{
    self, Conjunction, Cut, Disjunction, IfThen, Qualified, SoftIfThen,
};
use crate::compile::{Places, Reg};
use crate::store::{Atom, Cell, Fault, FewCells, Functor, Limit, Outcome, Store, Type};
use crate::syntax::Extension;

/// The part of the input that a grammar body describes.
#[derive(Clone, Copy)]
struct Stretch {
    before: Cell,
    after: Cell,
}

/// The clause for `head --> body`. Each goal gets the place of the part that it comes from.
pub fn translate_rule(
    store: &mut Store,
    head: Cell,
    mut body: Cell,
    places: &mut Places,
) -> Outcome<Cell> {
    let [name, pushback] = store.matches(head, Atom::COMMA).unwrap_or([head, Cell::NIL]);
    let (mut before, after) = (store.heap.new_var(), store.heap.new_var());
    if !store.dialect.has(Extension::LooseGrammars) && terminals(store, pushback)?.is_none() {
        return Err(Fault::Type(Type::List, pushback).into());
    }
    let has_pushback = store.deref(pushback) != Cell::NIL;
    let end = if has_pushback { store.heap.new_var() } else { after };

    // Leading terminals go into the head, where indexing sees them.
    let (mut start, mut has_body) = (before, true);
    let (first, rest) = store
        .matches_placed(body, Atom::COMMA)
        .map_or((body, None), |[first, rest]| (first, Some(rest)));
    if let Some(tokens) = terminals(store, first)? {
        (start, body, has_body) = rest.map_or((end, body, false), |rest| (start, rest, true));
        before = store.new_list_with(tokens.len(), start, |index, _| tokens[index]);
    }

    let head = non_terminal(store, name, Stretch { before, after })?;
    let mut goals = if has_body {
        vec![translate(store, body, Stretch { before: start, after: end }, places)?]
    } else {
        Vec::new()
    };
    if has_pushback {
        // What the rule leaves is the pushback, and then what its body left.
        goals.push(translate(store, pushback, Stretch { before: after, after: end }, places)?);
    }
    let body = goals.into_iter().reduce(|first, second| store.build(Atom::COMMA, &[first, second]));
    Ok(body.map_or(head, |body| store.build(Atom::NECK, &[head, body])))
}

/// The goal that holds if `body` describes the input from `before` to `after`.
pub fn translate_body(store: &mut Store, body: Cell, before: Cell, after: Cell) -> Outcome<Cell> {
    translate(store, body, Stretch { before, after }, &mut Places::default())
}

fn translate(
    store: &mut Store,
    body: Cell,
    stretch: Stretch,
    places: &mut Places,
) -> Outcome<Cell> {
    /// A body this long is checked for a cycle, once.
    const SUSPICIOUS_LENGTH: usize = 100_000;
    let goal = store.heap.new_var();
    let mut holes = SmallVec::<[_; 8]>::from_elem((goal, body, stretch), 1);
    let mut translated = 0;
    while let Some((hole, part, stretch)) = holes.pop() {
        translated += 1;
        store.check_growth()?;
        if translated == SUSPICIOUS_LENGTH && store.is_cyclic(body) {
            return Err(Fault::Representation(Limit::AcyclicTerm).into());
        }
        let filling = translate_top(store, part, stretch, |store, part, stretch| {
            let hole = store.heap.new_var();
            holes.push((hole, part, stretch));
            hole
        })?;
        store.bind(hole, filling);
        places.replace(store, part, filling);
    }
    Ok(store.deref(goal))
}

/// Translates the outermost construct of `body`, and leaves its parts to `later`.
fn translate_top(
    store: &mut Store,
    body: Cell,
    stretch: Stretch,
    mut later: impl FnMut(&mut Store, Cell, Stretch) -> Cell,
) -> Outcome<Cell> {
    if store.is_unbound(body) {
        return Ok(store.build(Atom::PHRASE, &[body, stretch.before, stretch.after]));
    }
    if let Some(tokens) = terminals(store, body)? {
        return Ok(consume(store, &tokens, stretch));
    }
    let compound = store.callable(body).ok_or(Fault::Type(Type::Callable, body))?;
    let name = compound.functor.name();
    let first_two = [0, 1]
        .map(|index| (index < compound.functor.arity()).then(|| store.placed(compound, index)));
    let without_input = match (Construct::of(compound.functor), first_two) {
        (Some(Conjunction | IfThen | SoftIfThen), [Some(left), Some(right)]) => {
            let middle = store.heap.new_var();
            let left = later(store, left, Stretch { after: middle, ..stretch });
            let right = later(store, right, Stretch { before: middle, ..stretch });
            return Ok(store.build(name, &[left, right]));
        }
        (Some(Disjunction), [Some(left), Some(right)]) => {
            let branches = [later(store, left, stretch), later(store, right, stretch)];
            return Ok(store.build(Atom::SEMICOLON, &branches));
        }
        (Some(Qualified), [Some(module), Some(inner)]) => {
            let inner = later(store, inner, stretch);
            return Ok(store.build(name, &[module, inner]));
        }
        _ if compound.functor == Functor::CONS => {
            // The list is partial, so its tokens are known only when the rule runs.
            let goal = store.build_named("append", &[body, stretch.after, stretch.before]);
            let lists = store.new_atom("lists");
            return Ok(store.build(Atom::COLON, &[lists, goal]));
        }
        (_, [Some(inner), None]) if name == Atom::NOT => {
            let after = store.heap.new_var();
            let inner = later(store, inner, Stretch { after, ..stretch });
            store.build(name, &[inner])
        }
        (_, [goal, None]) if name == Atom::CURLY => goal.unwrap_or(Cell::TRUE),
        (Some(Cut), _) => body,
        _ => return non_terminal(store, body, stretch),
    };
    // The output is unified last, so that a cut or a goal does not depend on it.
    let nothing = consume(store, &[], stretch);
    Ok(store.build(Atom::COMMA, &[without_input, nothing]))
}

/// The tokens of a list or a string; `None` for any other body, or for a partial list if that is allowed.
fn terminals(store: &Store, body: Cell) -> Outcome<Option<FewCells>> {
    if let Some(text) = store.string(body) {
        return Ok(Some(text.chars().map(|character| Cell::count(character as usize)).collect()));
    }
    let is_list = store.deref(body) == Cell::NIL || store.uncons(body).is_some();
    if !is_list || store.dialect.has(Extension::LooseGrammars) && store.skip_list(body).1.is_var() {
        return Ok(None);
    }
    store.short_list(body).map(Some)
}

fn consume(store: &mut Store, tokens: &[Cell], stretch: Stretch) -> Cell {
    let list = store.new_list_with(tokens.len(), stretch.after, |index, _| tokens[index]);
    store.build(Atom::EQUALS, &[stretch.before, list])
}

fn non_terminal(store: &mut Store, term: Cell, stretch: Stretch) -> Outcome<Cell> {
    /// More modules than this can only be a cycle.
    const MAX_PREFIXES: usize = 1000;
    // Of several modules, the innermost counts.
    let qualified = std::iter::successors(store.matches(term, Atom::COLON), |&[_, inner]| {
        store.matches(inner, Atom::COLON)
    });
    let qualified = qualified.take(MAX_PREFIXES).last();
    let term = qualified.map_or(term, |[_, inner]| inner);
    let is_name = |functor| functor != Functor::CONS && functor != Functor::CONJUNCTION;
    let Some(compound) = store.callable(term).filter(|it| is_name(it.functor)) else {
        return Err(if store.is_unbound(term) {
            Fault::Instantiation
        } else {
            Fault::Type(Type::Callable, term)
        }
        .into());
    };
    if compound.functor.arity() > Reg::MAX_ARITY {
        return Err(Fault::Representation(Limit::MaxProcedureArity).into());
    }
    let mut arguments = FewCells::from_slice(store.arguments(compound));
    arguments.extend([stretch.before, stretch.after]);
    let goal = store.build(compound.functor.name(), &arguments);
    Ok(qualified.map_or(goal, |[module, _]| store.build(Atom::COLON, &[module, goal])))
}
