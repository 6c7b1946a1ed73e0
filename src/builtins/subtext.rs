//! Joining and splitting text.

use std::ops::Range;

use super::arguments::TermArguments;
use super::table;
use super::text::{Form, TextArguments, TextTerms};
use crate::engine::{Builtin, Machine, Solutions, solutions};
use crate::store::{Cell, Domain, Fault, Outcome, Stop, Store, Text, Type, require};
use crate::syntax::Extension;
use crate::term::Name;
use crate::unifier;

table! {
    Nondeterministic "atom_concat(?Start, ?End, ?Whole)" "Whole is Start, then End." => |m, args| concat(m, args, Form::Atom);
    Nondeterministic "string_concat(?Start, ?End, ?Whole)" "Whole is Start, then End." => |m, args| concat(m, args, Form::String);
    Nondeterministic "sub_atom(+Atom, ?Before, ?Length, ?After, ?Part)" "Part lies in Atom, with so many characters before, in and after it."
        => |m, args| sub_text(m, args, Form::Atom);
    Nondeterministic "sub_string(+String, ?Before, ?Length, ?After, ?Part)" "Part lies in String, with so many characters before, in and after it."
        => |m, args| sub_text(m, args, Form::String);
    Inline "atomic_list_concat(+Parts, ?Atom)" "Atom is the Parts joined." => |m, [parts, atom]| join(m, parts, None, atom, Form::Atom);
    Inline "atomics_to_string(+Parts, -String)" "String is the Parts joined." => |m, [parts, string]| join(m, parts, None, string, Form::String);
    Inline "atomics_to_string(+Parts, +Separator, -String)" "String is the Parts with Separator between them."
        => |m, [parts, separator, string]| join(m, parts, Some(separator), string, Form::String);
    Nondeterministic "text_concat(?Start, ?End, ?Whole)" "Whole is Start, then End: a string if one of them is." => |m, args: [Cell; 3]| {
        concat(m, args, if args.iter().any(|&it| m.state.store.string(it).is_some()) { Form::String } else { Form::Atom })
    };
    Inline "atomic_list_concat(?Parts, +Separator, ?Atom)" "Atom is the Parts with Separator between them." => join_or_split;
}

#[inline(always)]
fn piece(m: &Machine, argument: Cell, form: Form) -> Outcome<Text<'_>> {
    if form == Form::Atom {
        return m.word_in_place(argument);
    }
    let copy = match (m.state.store.text(argument), m.state.store.uncons(argument)) {
        (Some(text), _) => return Ok(text),
        (_, Some(_)) => m.state.store.text_argument(argument)?,
        _ => m.state.store.atomic_argument(argument)?,
    };
    Ok(Text::owned(copy.into()))
}

#[inline(always)]
fn optional_piece(m: &Machine, argument: Cell, form: Form) -> Outcome<Option<Text<'_>>> {
    if m.state.store.is_unbound(argument) { Ok(None) } else { piece(m, argument, form).map(Some) }
}

/// The argument at `position`, as an atom or a string. Every solution reads it again, so a number or a
/// list is spelt only here, and the string takes its place.
#[inline(always)]
fn spelt_once(m: &mut Machine, position: usize, argument: Cell, form: Form) -> Outcome<Cell> {
    if m.state.store.deref(argument).as_atom().is_some() || m.state.store.string(argument).is_some()
    {
        return Ok(argument);
    }
    let text = Name::from(&*piece(m, argument, form)?);
    let string = m.state.store.new_string(&text);
    m.state.replace_argument(position, string);
    Ok(string)
}

/// Gives `part` some of the characters of `whole`.
fn cut(m: &mut Machine, [whole, part]: [Cell; 2], range: Range<usize>, form: Form) -> Outcome {
    let copy = |m: &Machine, text: &mut String| {
        piece(m, whole, form).map(|whole| text.push_str(whole.slice(range)))
    };
    m.compose(copy, |m, text| m.give_text(part, text, form))
}

#[inline(always)]
fn append_piece(m: &Machine, argument: Cell, form: Form, text: &mut String) -> Outcome {
    let argument = m.state.store.deref(argument);
    if argument.as_atom().is_some() || (!argument.is_compound() && m.has(Extension::LooseText)) {
        return m.state.store.append_atomic(argument, text);
    }
    piece(m, argument, form).map(|piece| text.push_str(&piece))
}

fn concat(
    m: &mut Machine,
    [start, end, whole]: [Cell; 3],
    form: Form,
) -> Outcome<Option<Solutions>> {
    if m.state.store.is_unbound(start) && m.state.store.is_unbound(end) {
        let whole = spelt_once(m, 2, whole, form)?;
        let length = piece(m, whole, form)?.length;
        return solutions(0..=length, move |m, [start, end, whole], split| {
            cut(m, [whole, start], 0..split, form)?;
            cut(m, [whole, end], split..length, form)
        });
    }
    let unknown = [start, end, whole].map(|it| m.state.store.is_unbound(it));
    if unknown == [false, false, true] {
        let join = |m: &Machine, text: &mut String| {
            append_piece(m, start, form, text).and_then(|()| append_piece(m, end, form, text))
        };
        return m.compose(join, |m, text| m.unify_text(whole, text, form)).map(|()| None);
    }
    let remove = |m: &Machine, text: &mut String| {
        let given = |argument| optional_piece(m, argument, form);
        let (start, end, whole) = (given(start)?, given(end)?, given(whole)?);
        let rest = match (start.as_deref(), end.as_deref(), whole.as_deref()) {
            (Some(start), Some(end), Some(whole)) => {
                return require(whole.strip_prefix(start) == Some(end));
            }
            (Some(start), None, Some(whole)) => whole.strip_prefix(start),
            (None, Some(end), Some(whole)) => whole.strip_suffix(end),
            _ => return Err(Fault::Instantiation.into()),
        };
        rest.map(|rest| text.push_str(rest)).ok_or(Stop::Fail)
    };
    let give = |m: &mut Machine, text: &str| match unknown {
        [true, ..] => m.unify_text(start, text, form),
        [_, true, _] => m.unify_text(end, text, form),
        _ => Ok(()),
    };
    m.compose(remove, give).map(|()| None)
}

/// Unifies the counts of `sub_atom/5` with those of `range`, in a text of `total` characters.
#[inline(always)]
fn give_counts(
    m: &mut Machine,
    arguments: [Cell; 5],
    range: &Range<usize>,
    total: usize,
) -> Outcome {
    let [_, before, length, after, _] = arguments;
    unifier::unify_constant(&mut m.state.store, before, Cell::count(range.start))?;
    unifier::unify_constant(&mut m.state.store, length, Cell::count(range.len()))?;
    unifier::unify_constant(&mut m.state.store, after, Cell::count(total - range.end))
}

fn sub_text(m: &mut Machine, arguments: [Cell; 5], form: Form) -> Outcome<Option<Solutions>> {
    let [whole, before, length, after, part] = arguments;
    let whole = spelt_once(m, 0, whole, form)?;
    let (text, sought) = (piece(m, whole, form)?, optional_piece(m, part, form)?);
    let count = |argument| m.state.store.optional(argument, Store::count_argument);
    let (before, length, after, total) =
        (count(before)?, count(length)?, count(after)?, text.length);
    require([before, length, after].iter().all(|count| count.unwrap_or(0) <= total))?;
    let length = sought.as_ref().map(|sought| sought.length).or(length);
    let taken = before.unwrap_or(0) + length.unwrap_or(0) + after.unwrap_or(0);
    let spare = total.checked_sub(taken).ok_or(Stop::Fail)?;
    let range = match (before, length, after, &sought) {
        (Some(start), Some(size), ..) => start..start + size,
        (Some(start), None, Some(_), _) => start..start + spare,
        (None, Some(size), Some(_), _) => spare..spare + size,
        (None, Some(size), None, Some(sought)) => {
            let first = text.find_from(0, sought).ok_or(Stop::Fail)?;
            if text.find_from(first + 1, sought).is_some() {
                return Ok(Some(occurrences(first, form)));
            }
            first..first + size
        }
        (None, Some(size), None, None) => {
            return parts((0..=spare).map(move |it| it..it + size), total, form);
        }
        (Some(start), None, None, _) => {
            return parts((start..=total).map(move |end| start..end), total, form);
        }
        (None, None, Some(_), _) => {
            return parts((0..=spare).map(move |start| start..spare), total, form);
        }
        (None, None, None, _) => {
            let from = move |start| (start..=total).map(move |end| start..end);
            return parts((0..=total).flat_map(from), total, form);
        }
    };
    let found = text.slice(range.clone());
    let wanted = match sought {
        Some(sought) => require(*sought == *found).map(|()| None)?,
        None => Some(Name::from(found)),
    };
    give_counts(m, arguments, &range, total)?;
    wanted.map_or(Ok(()), |text| m.give_text(part, &text, form)).map(|()| None)
}

/// A solution for each of the `ranges`, when the part is unbound.
fn parts(
    ranges: impl Iterator<Item = Range<usize>> + Send + 'static,
    total: usize,
    form: Form,
) -> Outcome<Option<Solutions>> {
    solutions(ranges, move |m, arguments @ [whole, _, _, _, part], range| {
        give_counts(m, arguments, &range, total)?;
        cut(m, [whole, part], range, form)
    })
}

/// A solution for each place where the part stands, from the `first` on.
fn occurrences(first: usize, form: Form) -> Solutions {
    let mut next = Some(first);
    Solutions(Box::new(move |m, arguments| {
        let arguments @ [whole, _, _, _, part] = Builtin::arguments(arguments);
        let mut advance = || {
            let start = next.take().ok_or(Stop::Fail)?;
            let (text, sought) = (piece(m, whole, form)?, piece(m, part, form)?);
            next = text.find_from(start + 1, &sought);
            let (range, total) = (start..start + sought.length, text.length);
            give_counts(m, arguments, &range, total)
        };
        (advance(), next.is_some())
    }))
}

/// Joins as many of the `parts` as there are list cells for, and gives what follows those.
#[inline(always)]
fn append_parts(
    store: &Store,
    mut parts: Cell,
    separator: Option<Cell>,
    text: &mut String,
) -> Outcome<Cell> {
    // A list with more elements than the heap has cells is cyclic.
    for index in 0..store.heap.cells().len() {
        let Some((part, rest)) = store.uncons(parts) else { break };
        if let Some(separator) = separator.filter(|_| index > 0) {
            store.append_atomic(separator, text)?;
        }
        store.append_atomic(part, text)?;
        store.check_text_room(text.len())?;
        parts = rest;
    }
    Ok(store.deref(parts))
}

fn join(m: &mut Machine, parts: Cell, separator: Option<Cell>, whole: Cell, form: Form) -> Outcome {
    if let Some(wrong) = separator.map(|it| m.state.store.deref(it))
        && (wrong.is_var() || wrong.is_compound())
    {
        return Err(m.state.store.wrong_type(Type::Atomic, wrong));
    }
    let write = |m: &Machine, text: &mut String| {
        match append_parts(&m.state.store, parts, separator, text) {
            Ok(Cell::NIL) => Ok(()),
            // A fault in the list counts before one in its elements.
            outcome => m.state.store.list(parts).and(outcome).map(drop),
        }
    };
    m.compose(write, |m, text| match form {
        Form::Atom => m.unify_text(whole, text, form),
        _ => m.give_text(whole, text, form),
    })
}

fn join_or_split(m: &mut Machine, [parts, separator, atom]: [Cell; 3]) -> Outcome {
    if m.state.store.is_unbound(atom) {
        return join(m, parts, Some(separator), atom, Form::Atom);
    }
    let between = m.state.store.atomic_argument(separator)?;
    if m.state.store.is_ground(parts) {
        return join(m, parts, Some(separator), atom, Form::Atom);
    }
    let whole = m.state.store.atomic_argument(atom)?;
    if between.is_empty() {
        return Err(Fault::Domain(Domain::NonEmptyAtom, separator).into());
    }
    let pieces = m.state.store.new_pieces(&whole, whole.split(&*between), Form::Atom)?;
    m.unify(parts, pieces)
}
