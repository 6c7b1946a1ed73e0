//! Joining and splitting text.

use super::table;
use super::text::Form;
use crate::engine::{Machine, Solutions, solutions};
use crate::store::{Cell, Domain, Fault, Outcome, Stop, Store, require};
use crate::term::Name;

table! {
    Nondeterministic "atom_concat(?Start, ?End, ?Whole)" "Whole is Start, then End." => |m, args| concat(m, args, Form::Atom);
    Nondeterministic "string_concat(?Start, ?End, ?Whole)" "Whole is Start, then End." => |m, args| concat(m, args, Form::String);
    Nondeterministic "sub_atom(+Atom, ?Before, ?Length, ?After, ?Part)" "Part lies in Atom, with so many characters before, in and after it."
        => |m, args| sub_text(m, args, Form::Atom);
    Nondeterministic "sub_string(+String, ?Before, ?Length, ?After, ?Part)" "Part lies in String, with so many characters before, in and after it."
        => |m, args| sub_text(m, args, Form::String);
    Inline "atomic_list_concat(+Parts, ?Atom)" "Atom is the Parts joined." => |m, [parts, atom]| join(m, parts, "", atom, Form::Atom);
    Inline "atomics_to_string(+Parts, -String)" "String is the Parts joined." => |m, [parts, string]| join(m, parts, "", string, Form::String);
    Inline "atomics_to_string(+Parts, +Separator, -String)" "String is the Parts with Separator between them."
        => |m, [parts, separator, string]| join(m, parts, &m.store.atomic_argument(separator)?, string, Form::String);
    Nondeterministic "text_concat(?Start, ?End, ?Whole)" "Whole is Start, then End: a string if one of them is." => |m, args: [Cell; 3]| {
        concat(m, args, if args.iter().any(|&it| m.store.string(it).is_some()) { Form::String } else { Form::Atom })
    };
    Inline "atomic_list_concat(?Parts, +Separator, ?Atom)" "Atom is the Parts with Separator between them." => join_or_split;
}

fn piece(m: &Machine, argument: Cell, form: Form) -> Outcome<Name> {
    match m.store.uncons(argument) {
        _ if form == Form::Atom => m.word_text(argument),
        Some(_) => m.store.text_argument(argument),
        None => m.store.atomic_argument(argument),
    }
}

fn concat(
    m: &mut Machine,
    [start, end, whole]: [Cell; 3],
    form: Form,
) -> Outcome<Option<Solutions>> {
    let given = |argument| m.store.optional(argument, |_, it| piece(m, it, form));
    match (given(start)?, given(end)?, given(whole)?) {
        (Some(start), Some(end), _) => m.give_text(whole, &[start, end].concat(), form)?,
        (_, _, None) => return Err(Fault::Instantiation.into()),
        (Some(start), None, Some(whole)) => {
            m.unify_text(end, whole.strip_prefix(&*start).ok_or(Stop::Fail)?, form)?
        }
        (None, Some(end), Some(whole)) => {
            m.unify_text(start, whole.strip_suffix(&*end).ok_or(Stop::Fail)?, form)?
        }
        (None, None, Some(whole)) => {
            let whole = Indexed::new(whole);
            return solutions(0..=whole.length, move |m, [start, end, _], split| {
                m.unify_text(start, whole.slice(0, split), form)?;
                m.unify_text(end, whole.slice(split, whole.length - split), form)
            });
        }
    }
    Ok(None)
}

/// Text that can be cut by character counts in constant time.
#[derive(Clone)]
struct Indexed {
    text: Name,
    length: usize,
    /// The byte offset of each character and of the end; empty if the text is ASCII.
    offsets: std::sync::Arc<[usize]>,
}

impl Indexed {
    fn new(text: Name) -> Self {
        if text.is_ascii() {
            return Self { length: text.len(), text, offsets: Default::default() };
        }
        let offsets: Vec<usize> =
            text.char_indices().map(|(offset, _)| offset).chain([text.len()]).collect();
        Self { length: offsets.len() - 1, text, offsets: offsets.into() }
    }

    fn slice(&self, start: usize, length: usize) -> &str {
        let offset = |index: usize| self.offsets.get(index).copied().unwrap_or(index);
        &self.text[offset(start)..offset(start + length)]
    }
}

fn sub_text(
    m: &mut Machine,
    [whole, before, length, after, part]: [Cell; 5],
    form: Form,
) -> Outcome<Option<Solutions>> {
    let whole = Indexed::new(piece(m, whole, form)?);
    let part = m.store.optional(part, |_, it| piece(m, it, form))?;
    let count = |argument| m.store.optional(argument, Store::count_argument);
    let (before, length, after) = (count(before)?, count(length)?, count(after)?);
    require([before, length, after].into_iter().flatten().all(|count| count <= whole.length))?;
    let length = part.as_ref().map(|part| part.chars().count()).or(length);

    // What is given narrows the starts to try, and then the lengths for each start.
    let total = whole.length;
    let room = total.checked_sub(length.unwrap_or(0) + after.unwrap_or(0)).ok_or(Stop::Fail)?;
    let starts = match before {
        Some(start) => start..=start.min(room),
        None if length.is_some() && after.is_some() => room..=room,
        None => 0..=room,
    };
    let places = starts.flat_map(move |start| {
        let only = length.or(after.map(|after| total - start - after));
        only.map_or(0..=total - start, |only| only..=only).map(move |length| (start, length))
    });
    let searched = whole.clone();
    let matching = places.filter(move |&(start, length)| {
        part.as_deref().is_none_or(|it| searched.slice(start, length) == it)
    });
    solutions(matching, move |m, [_, before, length, after, part], (start, size)| {
        m.unify(before, Cell::count(start))?;
        m.unify(length, Cell::count(size))?;
        m.unify(after, Cell::count(total - start - size))?;
        m.give_text(part, whole.slice(start, size), form)
    })
}

fn join(m: &mut Machine, parts: Cell, separator: &str, atom: Cell, form: Form) -> Outcome {
    let parts = m.store.list(parts)?.into_iter().map(|part| m.store.atomic_argument(part));
    let parts = parts.collect::<Outcome<Vec<Name>>>()?;
    m.store.check_room(parts.iter().map(|part| part.len() + separator.len()).sum())?;
    m.give_text(atom, &parts.join(separator), form)
}

fn join_or_split(m: &mut Machine, [parts, separator, atom]: [Cell; 3]) -> Outcome {
    let between = m.store.atomic_argument(separator)?;
    if m.store.is_ground(parts) {
        return join(m, parts, &between, atom, Form::Atom);
    }
    let whole = m.store.atomic_argument(atom)?;
    if between.is_empty() {
        return Err(Fault::Domain(Domain::NonEmptyAtom, separator).into());
    }
    let pieces: Vec<Cell> = whole.split(&*between).map(|piece| m.store.new_atom(piece)).collect();
    let pieces = m.store.new_list(&pieces);
    m.unify(parts, pieces)
}
