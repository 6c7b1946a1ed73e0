//! Strings.

use super::arguments::TermArguments;
use super::stream_properties::stream_encoding_argument;
use super::streams::send_text;
use super::table;
use super::text::{Form, TextArguments, TextTerms};
use crate::engine::Machine;
use crate::store::{Cell, Domain, Fault, Limit, Outcome, Stop, Store, Type, require};
use crate::syntax::First;

table! {
    Inline "split_string(+String, +Separators, +Padding, -Parts)" "Cuts String at any of Separators, and strips Padding from each part." => split_string;
    Inline "string_code(+Position, +String, ?Code)" "Code is at Position in String, counted from 1." => |m, [position, string, code]| {
        m.unify(code, code_at(m, position, string)?.ok_or(Stop::Fail)?)
    };
    Inline "get_string_code(+Position, +String, ?Code)" "As string_code/3, with an error outside String." => |m, [position, string, code]| {
        m.unify(code, code_at(m, position, string)?.ok_or(Fault::Domain(Domain::Position, position))?)
    };
    Inline "string_lower(+Text, -String)" "String is Text in small letters." => recase(Case::Lower, Form::String);
    Inline "string_upper(+Text, -String)" "String is Text in capitals." => recase(Case::Upper, Form::String);
    Inline "downcase_atom(+Text, -Atom)" "Atom is Text in small letters." => recase(Case::Lower, Form::Atom);
    Inline "upcase_atom(+Text, -Atom)" "Atom is Text in capitals." => recase(Case::Upper, Form::Atom);
    Inline "text_to_string(+Text, -String)" "String has the same text." => |m, [text, string]| m.give_any_text(string, &m.state.store.text_argument(text)?, Form::String);
    Inline "number_string(?Number, ?String)" "String spells Number. Fails if it spells none." => |m, [number, string]| {
        if !m.state.store.is_unbound(number) && !m.state.store.is_number(number) {
            return Err(Fault::Type(Type::Number, number).into());
        } else if m.state.store.is_unbound(string) {
            return m.unify_text(string, &m.state.store.atomic_argument(number)?, Form::String);
        }
        let parsed = m.parse_number(&m.state.store.text_argument(string)?).map_err(|_| Stop::Fail)?;
        m.unify(number, parsed)
    };
    Inline "string_bytes(?String, ?Bytes, +Encoding)" "Bytes is the list of the bytes that spell String in Encoding." => string_bytes;
    Inline "normalize_space(+Sink, +Text)" "Writes Text with single spaces between its words, and none around them." => |m, [sink, text]| {
        let text = m.state.store.text_argument(text)?;
        let normal: String = text.split_whitespace().flat_map(|word| [" ", word]).skip(1).collect();
        send_text(m, sink, &normal)
    };
    Inline "sub_atom_icasechk(+Text, ?Before, +Part)" "Part occurs in Text after so many characters, whatever its case. Gives only the first place." => |m, [text, before, part]| {
        let folded = |term| m.state.store.text_argument(term).map(|it| it.chars().map(lower).collect::<String>());
        let (text, part) = (folded(text)?, folded(part)?);
        if let Some(count) = m.state.store.optional(before, Store::count_argument)? {
            let mut rest = text.chars();
            return require(rest.by_ref().take(count).count() == count && rest.as_str().starts_with(&part));
        }
        m.unify(before, Cell::count(text[..text.find(&part).ok_or(Stop::Fail)?].chars().count()))
    };
}

/// A character whose other case is several characters, as with ß, stays as it is.
fn only(character: char, mut changed: impl ExactSizeIterator<Item = char>) -> char {
    (changed.len() == 1).then(|| changed.next()).flatten().unwrap_or(character)
}

pub fn lower(character: char) -> char {
    only(character, character.to_lowercase())
}

pub fn upper(character: char) -> char {
    only(character, character.to_uppercase())
}

#[derive(Clone, Copy)]
enum Case {
    Lower,
    Upper,
}

fn recase(case: Case, form: Form) -> impl FnOnce(&mut Machine, [Cell; 2]) -> Outcome {
    move |m, [given, result]| {
        let write = |m: &Machine, text: &mut String| {
            match form {
                Form::Atom => m.state.store.append_atomic(given, text)?,
                _ => text.push_str(&m.state.store.text_in_place(given)?),
            }
            match case {
                Case::Lower if text.is_ascii() => text.make_ascii_lowercase(),
                Case::Upper if text.is_ascii() => text.make_ascii_uppercase(),
                Case::Lower => *text = text.chars().map(lower).collect(),
                Case::Upper => *text = text.chars().map(upper).collect(),
            }
            Ok(())
        };
        m.compose(write, |m, text| m.give_text(result, text, form))
    }
}

/// The test for being one of some `characters`, which does not search them for one in ASCII.
pub fn one_of(characters: &str) -> impl Fn(char) -> bool + Copy {
    let ascii = characters.bytes().filter(u8::is_ascii).fold(0_u128, |set, code| set | 1 << code);
    move |it| if it.is_ascii() { ascii >> it as u8 & 1 == 1 } else { characters.contains(it) }
}

fn code_at(m: &Machine, position: Cell, string: Cell) -> Outcome<Option<Cell>> {
    let index = m.state.store.count_argument(position)?.checked_sub(1);
    let text = m.state.store.text_in_place(string)?;
    Ok(index.and_then(|index| text.character(index)).map(|it| Cell::count(it as usize)))
}

fn string_bytes(m: &mut Machine, [string, bytes, encoding]: [Cell; 3]) -> Outcome {
    let store = &mut m.state.store;
    let encoding = stream_encoding_argument(store, encoding)?;
    let unfit = || Fault::Representation(Limit::Encoding);
    if let Some(text) = store.optional(string, Store::text_argument)? {
        let encoded = encoding.encode(&text).ok_or_else(unfit)?;
        store.check_room(encoded.len().saturating_mul(2 * size_of::<Cell>()))?;
        let list = store
            .new_list_with(encoded.len(), Cell::NIL, |index, _| Cell::count(encoded[index].into()));
        return m.unify(bytes, list);
    }
    let encoded: Result<Vec<u8>, _> =
        store.text_argument(bytes)?.chars().map(u8::try_from).collect();
    let (encoded, mut text) = (encoded.map_err(|_| unfit())?, String::new());
    let mut rest = &encoded[..];
    while !rest.is_empty() {
        let (character, width) = match encoding.first_character(rest) {
            First::Whole(character, width) => (character, width),
            First::Incomplete => return Err(Fault::Syntax("incomplete_multibyte_sequence").into()),
            First::Invalid(_) => return Err(Fault::Syntax("illegal_multibyte_sequence").into()),
        };
        text.push(character);
        rest = &rest[width..];
    }
    m.unify_text(string, &text, Form::String)
}

fn split_string(m: &mut Machine, [string, separators, padding, parts]: [Cell; 4]) -> Outcome {
    let [string, separators, padding] =
        [string, separators, padding].map(|it| m.state.store.text_argument(it));
    let (string, separators, padding) = (string?, separators?, padding?);
    let (is_separator, is_padding) = (one_of(&separators), one_of(&padding));
    let mut rest = Some(string.trim_matches(is_padding));
    let pieces = std::iter::from_fn(move || {
        let text = rest?;
        let end = text.find(is_separator).unwrap_or(text.len());
        let mut after = text[end..].chars();
        // A separator that is also padding takes the padding after it along, so a run counts once.
        rest = after.next().map(|it| {
            if is_padding(it) {
                after.as_str().trim_start_matches(is_padding)
            } else {
                after.as_str()
            }
        });
        Some(text[..end].trim_matches(is_padding))
    });
    let found = m.state.store.new_pieces(&string, pieces, Form::String)?;
    m.unify(parts, found)
}
