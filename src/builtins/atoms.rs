//! Converting between atoms, numbers, strings and lists of characters.

use super::arguments::TermArguments;
use super::table;
use super::text::{Form, TextArguments, TextTerms};
use crate::engine::Machine;
use crate::store::{Cell, Fault, Outcome, Stop, Store, Type};
use crate::syntax::Extension;
use crate::unifier;

table! {
    Inline "atom_codes(?Atom, ?Codes)" "Codes spell Atom." => convert(Form::Atom, Form::Codes);
    Inline "atom_chars(?Atom, ?Chars)" "Chars spell Atom." => convert(Form::Atom, Form::Chars);
    Inline "atom_string(?Atom, ?String)" "Atom and String have the same text." => convert(Form::Atom, Form::String);
    Inline "string_codes(?String, ?Codes)" "Codes spell String." => convert(Form::String, Form::Codes);
    Inline "string_chars(?String, ?Chars)" "Chars spell String." => convert(Form::String, Form::Chars);
    Inline "number_codes(?Number, ?Codes)" "Codes spell Number." => spell_number(Form::Codes);
    Inline "number_chars(?Number, ?Chars)" "Chars spell Number." => spell_number(Form::Chars);
    Inline "atom_number(?Atom, ?Number)" "Atom spells Number. Fails if it spells none." => atom_number;
    Inline "name(?Atomic, ?Codes)" "Codes spell Atomic, which is a number if it can be." => name;
    Inline "char_code(?Char, ?Code)" "Code is the Unicode number of Char." => char_code;
    Inline "atom_length(+Atom, ?Length)" "Atom has Length characters." => atom_length;
    Inline "string_length(+String, ?Length)" "String has Length characters." => |m, [string, count]| {
        let length = m.state.store.text_in_place(string)?.length;
        give_length(m, count, length)
    };
}

fn convert(left_form: Form, right_form: Form) -> impl FnOnce(&mut Machine, [Cell; 2]) -> Outcome {
    move |m, [left, right]| {
        if m.state.store.is_unbound(left) {
            let text = match left_form {
                Form::Atom => m.list_text(right, right_form)?.ok_or(Fault::Instantiation)?,
                _ => m.state.store.text_argument(right)?,
            };
            return m.unify_text(left, &text, left_form);
        }
        let text = match (left_form, right_form) {
            (Form::Atom, Form::Codes | Form::Chars) => m.word_text(left)?,
            (Form::Atom, _) if m.state.store.uncons(left).is_none() => {
                m.state.store.atomic_argument(left)?
            }
            _ => m.state.store.text_argument(left)?,
        };
        if m.has(Extension::LooseText) {
            return m.give_any_text(right, &text, right_form);
        } else if left_form == Form::Atom {
            m.list_text(right, right_form)?;
        }
        m.unify_text(right, &text, right_form)
    }
}

fn spell_number(form: Form) -> impl FnOnce(&mut Machine, [Cell; 2]) -> Outcome {
    move |m, [number, text]| {
        let spelling = m.list_text(text, form)?;
        if !m.state.store.is_unbound(number) && !m.state.store.is_number(number) {
            return Err(m.state.store.wrong_type(Type::Number, number));
        }
        let Some(spelling) = spelling else {
            return m.unify_text(text, &m.state.store.atomic_argument(number)?, form);
        };
        let parsed = m.parse_number(&spelling)?;
        m.unify(number, parsed)
    }
}

fn atom_number(m: &mut Machine, [atom, number]: [Cell; 2]) -> Outcome {
    if m.state.store.is_unbound(atom) {
        let text = m.state.store.atomic_text(number).filter(|_| m.state.store.is_number(number));
        return m.unify_text(
            atom,
            &text.ok_or_else(|| m.state.store.wrong_type(Type::Number, number))?,
            Form::Atom,
        );
    }
    let text = m.state.store.atomic_text(atom).filter(|_| !m.state.store.is_number(atom));
    let text = text.ok_or_else(|| m.state.store.wrong_type(Type::Atom, atom))?;
    let parsed = exact_number(m, &text).ok_or(Stop::Fail)?;
    m.unify(number, parsed)
}

/// The number that `text` spells, with no layout before it.
fn exact_number(m: &mut Machine, text: &str) -> Option<Cell> {
    let starts_well =
        text.starts_with(|first: char| first.is_numeric() || matches!(first, '-' | '+'));
    starts_well.then(|| m.parse_number(text).ok())?
}

fn name(m: &mut Machine, [atomic, codes]: [Cell; 2]) -> Outcome {
    if let Some(text) = m.state.store.optional(atomic, Store::atomic_argument)? {
        return m.give_any_text(codes, &text, Form::Codes);
    }
    let text = m.state.store.text_argument(codes)?;
    match exact_number(m, &text) {
        Some(number) => m.unify(atomic, number),
        None => m.unify_text(atomic, &text, Form::Atom),
    }
}

fn char_code(m: &mut Machine, [character, code]: [Cell; 2]) -> Outcome {
    match m.state.store.optional(character, Store::character_argument)? {
        Some(given) => {
            m.state.store.optional(code, Store::text_code_argument)?;
            m.unify(code, Cell::count(given as usize))
        }
        None => {
            let atom = m.state.store.new_character(m.state.store.text_code_argument(code)?);
            m.unify(character, atom)
        }
    }
}

fn atom_length(m: &mut Machine, [atom, count]: [Cell; 2]) -> Outcome {
    let length = match m.state.store.deref(atom).as_atom() {
        None if m.state.store.is_number(atom) && !m.has(Extension::NumberLength) => {
            return Err(m.state.store.wrong_type(Type::Atom, atom));
        }
        _ => m.word_in_place(atom)?.length,
    };
    give_length(m, count, length)
}

fn give_length(m: &mut Machine, count: Cell, length: usize) -> Outcome {
    if !(m.has(Extension::LooseResults) && m.state.store.deref(count).as_int().is_some()) {
        m.state.store.optional(count, Store::count_argument)?;
    }
    unifier::unify_constant(&mut m.state.store, count, Cell::count(length))
}
