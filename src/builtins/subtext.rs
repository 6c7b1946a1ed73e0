//! Joining and splitting text.

use std::iter::successors;
use std::sync::Arc;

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

#[inline(always)]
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
        (Some(start), Some(end), _) => {
            m.give_text(whole, &Name::from_iter([&*start, &*end]), form)?
        }
        (_, _, None) => return Err(Fault::Instantiation.into()),
        (Some(start), None, Some(whole)) => {
            m.unify_text(end, whole.strip_prefix(&*start).ok_or(Stop::Fail)?, form)?
        }
        (None, Some(end), Some(whole)) => {
            m.unify_text(start, whole.strip_suffix(&*end).ok_or(Stop::Fail)?, form)?
        }
        (None, None, Some(whole)) => {
            let whole = Indexed::scan(whole);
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
    /// The byte offset of each character and of the end, unless the text is ASCII.
    offsets: Option<Arc<[usize]>>,
}

/// The last long text that was cut. A loop over its positions would otherwise scan it each time.
#[derive(Default)]
struct LastCut(Option<Indexed>);

impl Indexed {
    #[inline(always)]
    fn new(m: &mut Machine, text: Name) -> Self {
        const LONG: usize = 256;
        if text.len() < LONG {
            return Self::scan(text);
        }
        let LastCut(last) = m.attachment();
        last.take_if(|last| !std::ptr::eq(&*last.text, &*text));
        last.get_or_insert_with(|| Self::scan(text)).clone()
    }

    #[inline(always)]
    fn scan(text: Name) -> Self {
        if text.is_ascii() {
            return Self { length: text.len(), text, offsets: None };
        }
        let offsets: Arc<[usize]> =
            text.char_indices().map(|(offset, _)| offset).chain([text.len()]).collect();
        Self { length: offsets.len() - 1, text, offsets: Some(offsets) }
    }

    fn offset(&self, position: usize) -> usize {
        self.offsets.as_ref().map_or(position, |offsets| offsets[position])
    }

    fn slice(&self, start: usize, length: usize) -> &str {
        &self.text[self.offset(start)..self.offset(start + length)]
    }

    /// The first position from `start` on at which `part` stands.
    fn find(&self, part: &str, start: usize) -> Option<usize> {
        let from = self.offset(Some(start).filter(|&it| it <= self.length)?);
        let rest = &self.text[from..];
        let found = from
            + match part.as_bytes() {
                &[only] => rest.bytes().position(|byte| byte == only)?,
                _ => rest.find(part)?,
            };
        Some(
            self.offsets
                .as_ref()
                .map_or(found, |offsets| offsets.partition_point(|&it| it < found)),
        )
    }
}

fn sub_text(
    m: &mut Machine,
    arguments @ [whole, before, length, after, part]: [Cell; 5],
    form: Form,
) -> Outcome<Option<Solutions>> {
    let whole = piece(m, whole, form)?;
    let whole = Indexed::new(m, whole);
    let part = m.store.optional(part, |_, it| piece(m, it, form))?;
    let count = |argument| m.store.optional(argument, Store::count_argument);
    let (before, length, after, total) =
        (count(before)?, count(length)?, count(after)?, whole.length);
    require(before.max(length).max(after) <= Some(total))?;
    let length = part.as_ref().map(|part| part.chars().count()).or(length);

    let (searched, is_part_given) = (whole.clone(), part.is_some());
    let give = move |m: &mut Machine,
                     [_, before, length, after, part]: [Cell; 5],
                     (start, size): (usize, usize)| {
        m.store.unify_constant(before, Cell::count(start))?;
        m.store.unify_constant(length, Cell::count(size))?;
        m.store.unify_constant(after, Cell::count(total - start - size))?;
        if is_part_given { Ok(()) } else { m.give_text(part, whole.slice(start, size), form) }
    };
    let taken = before.unwrap_or(0) + length.unwrap_or(0) + after.unwrap_or(0);
    let spare = total.checked_sub(taken).ok_or(Stop::Fail)?;
    let only = match (before, length, after) {
        (Some(start), Some(size), _) => (start, size),
        (Some(start), None, Some(_)) => (start, spare),
        (None, Some(size), Some(_)) => (spare, size),
        (None, Some(size), None) if let Some(part) = part => {
            let starts =
                successors(searched.find(&part, 0), move |last| searched.find(&part, last + 1));
            return solutions(starts.map(move |start| (start, size)), give);
        }
        (None, Some(size), None) => {
            return solutions((0..=spare).map(move |start| (start, size)), give);
        }
        (Some(start), None, None) => {
            return solutions((0..=spare).map(move |size| (start, size)), give);
        }
        (None, None, Some(_)) => {
            return solutions((0..=spare).map(move |start| (start, spare - start)), give);
        }
        (None, None, None) => {
            let from = move |start| (0..=total - start).map(move |size| (start, size));
            return solutions((0..=total).flat_map(from), give);
        }
    };
    require(part.is_none_or(|part| *part == *searched.slice(only.0, only.1)))?;
    give(m, arguments, only).map(|()| None)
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
