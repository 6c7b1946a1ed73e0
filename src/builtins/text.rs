//! Text in its four forms: an atom, a string, a list of codes and a list of characters.

use easy_ext::ext;

use super::arguments::TermArguments;
use crate::engine::Machine;
use crate::store::{Atom, Cell, Fault, Limit, Outcome, Shape, Store, Text, Type, require};
use crate::syntax::{Extension, float_text, read_number};
use crate::term::{Name, Number};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Atom,
    String,
    Codes,
    Chars,
}

impl Form {
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "atom" => Some(Self::Atom),
            "string" => Some(Self::String),
            "codes" => Some(Self::Codes),
            "chars" => Some(Self::Chars),
            _ => None,
        }
    }
}

#[ext(TextTerms)]
pub impl Store {
    /// The text of an atom, a number or a string.
    #[inline(always)]
    fn atomic_text(&self, term: Cell) -> Option<Name> {
        match self.shape(term) {
            Shape::Atom(atom) => Some(self.atoms.shared_name(atom)),
            Shape::Int(value) => Some(itoa::Buffer::new().format(value).into()),
            Shape::Var(_) | Shape::Compound(_) => None,
            Shape::Boxed(_) => boxed_text(self, term),
        }
    }

    fn atomic_argument(&self, argument: Cell) -> Outcome<Name> {
        self.atomic_text(argument).ok_or_else(|| self.wrong_type(Type::Atomic, argument))
    }

    /// Adds the text of an atom, a number or a string to `text`.
    #[inline(always)]
    fn append_atomic(&self, argument: Cell, text: &mut String) -> Outcome {
        match self.shape(argument) {
            Shape::Atom(atom) if let Some(code) = atom.as_ascii() => text.push(code.into()),
            Shape::Atom(atom) => text.push_str(self.atoms.name(atom)),
            Shape::Int(value) => text.push_str(itoa::Buffer::new().format(value)),
            _ if let Some(string) = self.string(argument) => text.push_str(string),
            _ => text.push_str(&self.atomic_argument(argument)?),
        }
        Ok(())
    }

    /// Text in any form, or a number. `[]` is the empty list.
    fn text_argument(&self, argument: Cell) -> Outcome<Name> {
        if self.deref(argument) != Cell::NIL && self.uncons(argument).is_none() {
            return self.atomic_text(argument).ok_or_else(|| self.wrong_type(Type::Text, argument));
        }
        if let Some(text) = plain_list(self, argument) {
            return Ok(text);
        }
        let character = |element: Cell| match element.as_int() {
            Some(_) => self.text_code_argument(element),
            None => self.character_argument(element),
        };
        Ok(self.list(argument)?.into_iter().map(character).collect::<Outcome<String>>()?.into())
    }

    /// The same, without a copy if it is an atom or a string.
    #[inline(always)]
    fn text_in_place(&self, argument: Cell) -> Outcome<Text<'_>> {
        match self.text(argument).filter(|_| self.deref(argument) != Cell::NIL) {
            Some(text) => Ok(text),
            None => self.text_argument(argument).map(|text| Text::owned(text.into())),
        }
    }

    #[inline]
    fn new_character(&mut self, character: char) -> Cell {
        self.atoms.character(character).into()
    }

    /// Refuses an atom or a string of so many bytes if it would take over a quarter of the limit.
    #[inline(always)]
    fn check_text_room(&self, bytes: usize) -> Outcome {
        self.check_room(bytes.saturating_mul(4))
    }

    /// The list of `pieces`, which are parts of `whole`, as atoms or as strings. If they cannot fit
    /// the limit, none is made.
    fn new_pieces<'t>(
        &mut self,
        whole: &str,
        pieces: impl Iterator<Item = &'t str> + Clone,
        form: Form,
    ) -> Outcome<Cell> {
        // Each takes a list cell, and a string also has a header and a word that it may not fill.
        let each = size_of::<Cell>() * if form == Form::String { 4 } else { 2 };
        if whole.len() > self.limit / (each + 1) {
            let mut bytes = 0;
            for piece in pieces.clone() {
                bytes += each + if form == Form::String { piece.len() / 8 * 8 } else { 0 };
                self.check_room(bytes)?;
            }
        }
        let (mut cells, atoms_before) = (Vec::new(), self.atoms.bytes_used());
        for piece in pieces {
            let is_string = form == Form::String;
            cells.push(if is_string { self.new_string(piece) } else { self.new_atom(piece) });
            self.check_room(self.atoms.bytes_used() - atoms_before)?;
        }
        Ok(self.new_list(&cells))
    }

    /// Builds a text. If it is a list, it ends in `tail`.
    #[inline(always)]
    fn new_text_with(&mut self, text: &str, form: Form, tail: Cell) -> Outcome<Cell> {
        let is_list = matches!(form, Form::Codes | Form::Chars);
        if is_list {
            let room_for =
                |length: usize| self.check_room(length.saturating_mul(2 * size_of::<Cell>()));
            room_for(text.len()).or_else(|_| room_for(text.chars().count()))?;
        } else {
            self.check_text_room(text.len())?;
        }
        Ok(match form {
            Form::Atom => self.new_atom(text),
            Form::String => self.new_string(text),
            Form::Codes | Form::Chars => spell_out(self, text, form, tail),
        })
    }
}

fn boxed_text(store: &Store, term: Cell) -> Option<Name> {
    match store.number(term) {
        Some(Number::Integer(value)) => Some(value.to_string().into()),
        Some(Number::Float(value)) => Some(float_text(value).into()),
        Some(Number::Fraction(value)) => Some(value.to_string().into()),
        None => store.string(term).map(Name::from),
    }
}

/// The text of a list such as most are, of codes and ASCII characters, in one pass.
fn plain_list(store: &Store, mut list: Cell) -> Option<Name> {
    let mut text = String::with_capacity(64);
    // A list with more elements than the heap has cells is cyclic.
    for _ in 0..store.heap.cells().len() {
        let Some((element, rest)) = store.uncons(list) else { break };
        let element = store.deref(element);
        text.push(match element.as_int() {
            Some(code) => char::from_u32(code.try_into().ok()?)?,
            None => element.as_atom()?.as_ascii()?.into(),
        });
        list = rest;
    }
    (store.deref(list) == Cell::NIL).then(|| Name::from(&*text))
}

fn spell_out(store: &mut Store, text: &str, form: Form, tail: Cell) -> Cell {
    if text.is_ascii() {
        return store.new_list_with(text.len(), tail, |index, _| match text.as_bytes()[index] {
            code if form == Form::Chars => Atom::of_ascii(code).into(),
            code => Cell::count(code.into()),
        });
    }
    text.chars().rev().fold(tail, |rest, character| {
        let code = Cell::count(character as usize);
        let first = if form == Form::Chars { store.new_character(character) } else { code };
        store.heap.new_cons(first, rest)
    })
}

#[ext(TextArguments)]
pub impl Machine {
    /// The text of an argument where the standard asks for an atom.
    #[inline(always)]
    fn word_text(&self, argument: Cell) -> Outcome<Name> {
        match self.state.store.deref(argument).as_atom() {
            Some(atom) => Ok(self.state.store.atoms.shared_name(atom)),
            None => loose_word_text(self, argument),
        }
    }

    /// The same, without a copy if it is an atom or a string.
    #[inline(always)]
    fn word_in_place(&self, argument: Cell) -> Outcome<Text<'_>> {
        let is_word =
            self.state.store.deref(argument).as_atom().is_some() || self.has(Extension::LooseText);
        match self.state.store.text(argument).filter(|_| is_word) {
            Some(text) => Ok(text),
            None => loose_word_text(self, argument).map(|text| Text::owned(text.into())),
        }
    }

    /// The text of an argument where the standard asks for a list in `form`, or `None` if some of
    /// it is unbound.
    fn list_text(&mut self, list: Cell, form: Form) -> Outcome<Option<Name>> {
        if self.has(Extension::LooseText) || form == Form::String {
            if self.state.store.is_unbound(list) {
                return Ok(None);
            } else if let Some(text) = plain_list(&self.state.store, list) {
                return Ok(Some(text));
            }
            return self
                .state
                .store
                .is_ground(list)
                .then(|| self.state.store.text_argument(list))
                .transpose();
        }
        let (store, (length, end)) = (&self.state.store, self.state.store.skip_list(list));
        let cells = std::iter::successors(store.uncons(list), |&(_, tail)| store.uncons(tail));
        let character = |store: &Store, element| match form {
            Form::Chars => store.character_argument(element),
            _ => store
                .code_argument(element)
                .map_err(|_| Fault::Representation(Limit::CharacterCode).into()),
        };
        let characters = cells.take(length).map(|(element, _)| store.optional(element, character));
        let characters = characters.collect::<Outcome<Vec<Option<char>>>>()?;
        store.partial_list_argument(list)?;
        Ok(characters
            .into_iter()
            .collect::<Option<String>>()
            .filter(|_| end == Cell::NIL)
            .map(Name::from))
    }

    /// Has `write` put a text together, and passes that to `give`. A short one allocates nothing.
    #[inline(always)]
    fn compose(
        &mut self,
        write: impl FnOnce(&Self, &mut String) -> Outcome,
        give: impl FnOnce(&mut Self, &str) -> Outcome,
    ) -> Outcome {
        const KEPT_BYTES: usize = 64 << 10;
        let mut text = std::mem::take(&mut self.state.store.scratch.text);
        let outcome = write(self, &mut text).and_then(|()| give(self, &text));
        if text.capacity() <= KEPT_BYTES {
            text.clear();
            self.state.store.scratch.text = text;
        }
        outcome
    }

    fn unify_text(&mut self, term: Cell, text: &str, form: Form) -> Outcome {
        let text = self.state.store.new_text_with(text, form, Cell::NIL)?;
        self.state.store.note_built(text);
        self.unify_new(term, text)
    }

    /// Gives `term` this text. If it has one already, in whatever form, they must agree.
    #[inline]
    fn give_text(&mut self, term: Cell, text: &str, form: Form) -> Outcome {
        match self.state.store.atomic_text(term) {
            Some(given) => require(*given == *text),
            None => self.unify_text(term, text, form),
        }
    }

    /// As [`Self::give_text`], and a list of codes or of characters also counts as having a text.
    #[inline]
    fn give_any_text(&mut self, term: Cell, text: &str, form: Form) -> Outcome {
        if self.state.store.is_unbound(term) {
            return self.unify_text(term, text, form);
        }
        match self.state.store.text_argument(term) {
            Ok(given) => require(*given == *text),
            // A list with variables in it.
            Err(_) => self.unify_text(term, text, form),
        }
    }

    fn parse_number(&mut self, text: &str) -> Result<Cell, Fault> {
        if text.strip_prefix('-').unwrap_or(text).bytes().all(|byte| byte.is_ascii_digit())
            && let Ok(value) = text.parse()
        {
            return Ok(self.state.store.new_int(value));
        }
        let number =
            read_number(text, &self.program.syntax).map_err(|_| Fault::Syntax("illegal_number"))?;
        Ok(self.state.store.new_number(&number))
    }
}

fn loose_word_text(m: &Machine, argument: Cell) -> Outcome<Name> {
    let text = m.state.store.atomic_text(argument).filter(|_| m.has(Extension::LooseText));
    text.ok_or_else(|| m.state.store.wrong_type(Type::Atom, argument))
}
