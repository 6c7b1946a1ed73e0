//! The classes of characters, over all of Unicode.

use super::arguments::TermArguments;
use super::strings::{lower, upper};
use super::table;
use super::text::{Form, TextTerms};
use crate::engine::{Machine, Solutions, solutions};
use crate::store::{Atom, Cell, Domain, Fault, Outcome, Stop, require};
use crate::syntax::characters::{
    is_alphanumeric, is_symbol, is_visible, starts_atom, starts_variable,
};

table! {
    Nondeterministic "char_type(?Char, ?Type)" "Char is alpha, alnum, digit, space, upper, lower, punct and so on, or digit(Weight), upper(Lower), lower(Upper), to_lower(Any) or to_upper(Any)."
        => |m, arguments| classify(m, arguments, Form::Chars);
    Nondeterministic "code_type(?Code, ?Type)" "As char_type/2, with codes." => |m, arguments| classify(m, arguments, Form::Codes);
}

#[derive(Clone, Copy)]
enum Class {
    Plain(fn(char) -> bool),
    /// Its argument is a number.
    Weighed(fn(char) -> Option<u32>),
    /// Its argument is another character. The second function goes back from that one.
    Paired(fn(char) -> Option<char>, fn(char) -> Option<char>),
}

use Class::{Paired, Plain, Weighed};

/// Declares the list of the classes, and a `match` that finds one by its name and arity.
macro_rules! classes {
    ($($name:literal / $arity:literal => $class:expr,)*) => {
        static CLASSES: &[(&str, Class)] = &[$(($name, $class)),*];

        #[inline(always)]
        fn class_named(name: &str, arity: usize) -> Option<(&'static str, Class)> {
            match (name, arity) {
                $(($name, $arity) => Some(($name, $class)),)*
                _ => None,
            }
        }
    };
}

classes! {
    "alnum"/0 => Plain(is_letter_or_digit),
    "alpha"/0 => Plain(char::is_alphabetic),
    "csym"/0 => Plain(|c| is_letter_or_digit(c) || c == '_'),
    "csymf"/0 => Plain(|c| c.is_alphabetic() || c == '_'),
    "prolog_var_start"/0 => Plain(starts_variable),
    "prolog_atom_start"/0 => Plain(starts_atom),
    "prolog_identifier_continue"/0 => Plain(is_alphanumeric),
    "prolog_symbol"/0 => Plain(is_symbol),
    "ascii"/0 => Plain(|c| c.is_ascii()),
    "white"/0 => Plain(|c| matches!(c, ' ' | '\t')),
    "cntrl"/0 => Plain(char::is_control),
    "digit"/0 => Plain(|c| c.is_ascii_digit()),
    "decimal"/0 => Plain(is_decimal),
    "space"/0 => Plain(|c| c.is_whitespace() && !is_fixed_space(c)),
    "print"/0 => Plain(|c| c == ' ' || is_graphic(c)),
    "graph"/0 => Plain(is_graphic),
    "lower"/0 => Plain(char::is_lowercase),
    "upper"/0 => Plain(char::is_uppercase),
    "punct"/0 => Plain(|c| is_graphic(c) && !is_letter_or_digit(c)),
    "end_of_file"/0 => Plain(|_| false),
    "end_of_line"/0 => Plain(|c| matches!(c, '\n'..='\r')),
    "newline"/0 => Plain(|c| c == '\n'),
    "period"/0 => Plain(|c| matches!(c, '.' | '!' | '?')),
    "quote"/0 => Plain(|c| matches!(c, '\'' | '"' | '`')),
    "paren"/0 => Plain(|c| "()[]{}".contains(c)),
    "lower"/1 => Paired(|c| c.is_lowercase().then(|| upper(c)), |c| (upper(c) == c).then(|| lower(c))),
    "upper"/1 => Paired(|c| c.is_uppercase().then(|| lower(c)), |c| (lower(c) == c).then(|| upper(c))),
    "to_lower"/1 => Paired(|c| Some(upper(c)), |c| Some(lower(c))),
    "to_upper"/1 => Paired(|c| Some(lower(c)), |c| Some(upper(c))),
    "digit"/1 => Weighed(|c| c.to_digit(10)),
    "xdigit"/1 => Weighed(|c| c.to_digit(16)),
    "code"/1 => Weighed(|c| Some(c.into())),
}

/// A digit of any script, but no superscript, fraction or Roman numeral.
fn is_decimal(c: char) -> bool {
    c.is_numeric() && is_alphanumeric(c) && !c.is_alphabetic()
}

fn is_letter_or_digit(c: char) -> bool {
    c.is_alphabetic() || is_decimal(c)
}

/// A space at which a line may not break, and which so belongs to its word.
fn is_fixed_space(c: char) -> bool {
    matches!(c, '\u{a0}' | '\u{2007}' | '\u{202f}')
}

fn is_graphic(c: char) -> bool {
    is_visible(c) || is_fixed_space(c)
}

impl Class {
    fn arity(self) -> usize {
        usize::from(!matches!(self, Plain(_)))
    }

    fn holds(self, character: char) -> bool {
        match self {
            Plain(test) => test(character),
            Weighed(weight) => weight(character).is_some(),
            Paired(other, _) => other(character).is_some(),
        }
    }
}

/// A character in any form: an atom, a code or a string. `None` is the end of a file.
#[inline(always)]
fn any_character(m: &Machine, term: Cell) -> Outcome<Option<char>> {
    let term = m.state.store.deref(term);
    small_character(term).map_or_else(|| other_character(m, term), |it| Ok(Some(it)))
}

#[inline(always)]
fn small_character(term: Cell) -> Option<char> {
    let code = term.as_int().and_then(|it| u8::try_from(it).ok());
    code.or_else(|| term.as_atom()?.as_ascii()).map(char::from)
}

fn other_character(m: &Machine, term: Cell) -> Outcome<Option<char>> {
    match m.state.store.string(term).and_then(|text| text.parse().ok()) {
        Some(character) => Ok(Some(character)),
        None if term == Cell::int(-1) || term == Atom::END_OF_FILE.into() => Ok(None),
        None if m.state.store.is_integer(term) => m.state.store.code_argument(term).map(Some),
        None => m.state.store.character_argument(term).map(Some),
    }
}

/// Unifies `term` with a character, whatever form `term` has it in.
fn give(m: &mut Machine, term: Cell, character: char, form: Form) -> Outcome {
    if !m.state.store.is_unbound(term) {
        return require(any_character(m, term)? == Some(character));
    }
    let value = if form == Form::Codes {
        Cell::count(character as usize)
    } else {
        m.state.store.new_character(character)
    };
    m.unify(term, value)
}

fn answer(
    m: &mut Machine,
    [term, kind]: [Cell; 2],
    character: char,
    (name, class): (&str, Class),
    form: Form,
) -> Outcome {
    give(m, term, character, form)?;
    let argument = m.state.store.heap.new_var();
    let shape = m.state.store.build_named(name, &[argument][..class.arity()]);
    m.unify(kind, shape)?;
    relate(m, character, class, argument, form)
}

/// Whether a character is in a class, with this `argument` if the class takes one.
fn relate(m: &mut Machine, character: char, class: Class, argument: Cell, form: Form) -> Outcome {
    match class {
        Plain(test) => require(test(character)),
        Weighed(weight) => {
            m.unify(argument, Cell::count(weight(character).ok_or(Stop::Fail)? as usize))
        }
        Paired(other, _) => give(m, argument, other(character).ok_or(Stop::Fail)?, form),
    }
}

/// Tokenizers ask whether a known character is in a plain class, so that is kept apart from the rest.
#[inline(always)]
fn classify(m: &mut Machine, [term, kind]: [Cell; 2], form: Form) -> Outcome<Option<Solutions>> {
    let store = &m.state.store;
    if let Some(character) = small_character(store.deref(term))
        && let Some(name) = store.deref(kind).as_atom()
        && let Some((_, Plain(test))) = class_named(store.atoms.name(name), 0)
    {
        return require(test(character)).map(|()| None);
    }
    classify_any(m, [term, kind], form)
}

#[inline(never)]
fn classify_any(
    m: &mut Machine,
    [term, kind]: [Cell; 2],
    form: Form,
) -> Outcome<Option<Solutions>> {
    let Some(goal) = m.state.store.callable(kind) else {
        if !m.state.store.is_unbound(kind) {
            return Err(Fault::Domain(Domain::CharacterType, kind).into());
        }
        let character = any_character(m, term)?.ok_or(Stop::Fail)?;
        let rows = CLASSES.iter().filter(move |(_, class)| class.holds(character));
        return solutions(rows, move |m, arguments, &row| {
            answer(m, arguments, character, row, form)
        });
    };
    let (wanted, arity) = (m.state.store.atoms.name(goal.functor.name()), goal.functor.arity());
    let Some(row @ (name, class)) = class_named(wanted, arity) else {
        return Err(Fault::Domain(Domain::CharacterType, kind).into());
    };
    let argument = m.state.store.arguments(goal).first().copied();
    if !m.state.store.is_unbound(term) {
        return match any_character(m, term)? {
            Some(character) => relate(m, character, class, argument.unwrap_or(kind), form),
            None => require(name == "end_of_file"),
        }
        .map(|()| None);
    }
    let given = argument.filter(|&it| !m.state.store.is_unbound(it));
    let character = match (class, given) {
        (Paired(_, back), Some(other)) => {
            any_character(m, other)?.and_then(back).filter(|&it| class.holds(it))
        }
        (Weighed(weight), Some(number)) => {
            let number = u32::try_from(m.state.store.word_argument(number)?).ok();
            [number.and_then(char::from_u32), number.and_then(|it| char::from_digit(it, 16))]
                .into_iter()
                .flatten()
                .find(|&it| weight(it) == number)
        }
        _ => {
            let members = ('\0'..=char::MAX).filter(move |&character| class.holds(character));
            return solutions(members, move |m, arguments, character| {
                answer(m, arguments, character, row, form)
            });
        }
    };
    give(m, term, character.ok_or(Stop::Fail)?, form).map(|()| None)
}
