//! Text as bytes and bytes as text, and base 64.

use std::borrow::Cow;

use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use base64::{DecodeError, Engine, alphabet};

use super::arguments::TermArguments;
use super::options::{Choices, OptionTerms};
use super::stream_properties::stream_encoding_argument;
use super::table;
use super::text::{Form, TextArguments, TextTerms};
use crate::engine::Machine;
use crate::store::{Cell, Domain, Fault, Limit, Outcome, Stop, Store};
use crate::syntax::{Encoding, First};

table! {
    Inline "$base64(?Plain, ?Encoded, +Alphabet, +IsPadded, +Encoding)" "Converts to base 64 if Plain is bound, and else from it. The result is a string." => base64;
}

const ALPHABETS: Choices<&alphabet::Alphabet> = &[
    ("classic", &alphabet::STANDARD),
    ("url", &alphabet::URL_SAFE),
    ("openbsd", &alphabet::BCRYPT),
];

/// The bytes of `text`, or an error if `encoding` lacks one of its characters.
pub fn encode(text: &str, encoding: Encoding) -> Outcome<Cow<'_, [u8]>> {
    encoding.encode(text).ok_or_else(|| Fault::Representation(Limit::Encoding).into())
}

/// The characters that `bytes` spell, each with its width. A byte that begins no character stands
/// for the one with its code.
pub fn characters(mut bytes: &[u8], encoding: Encoding) -> impl Iterator<Item = (char, usize)> {
    std::iter::from_fn(move || {
        let (character, width) = match encoding.first_character(bytes) {
            First::Whole(character, width) => (character, width),
            First::Incomplete | First::Invalid(_) => (char::from(*bytes.first()?), 1),
        };
        bytes = &bytes[width..];
        Some((character, width))
    })
}

/// The same as a text.
pub fn decode(bytes: &[u8], encoding: Encoding) -> Cow<'_, str> {
    match (encoding == Encoding::Utf8).then(|| str::from_utf8(bytes)) {
        Some(Ok(text)) => text.into(),
        _ => characters(bytes, encoding).map(|(character, _)| character).collect(),
    }
}

fn base64(m: &mut Machine, [plain, encoded, alphabet, is_padded, encoding]: [Cell; 5]) -> Outcome {
    let store = &mut m.state.store;
    let alphabet = store.choice_argument(alphabet, ALPHABETS, Domain::Charset)?;
    let is_padded = store.bool_argument(is_padded)?;
    let encoding = stream_encoding_argument(store, encoding)?;
    let padding = if is_padded {
        DecodePaddingMode::RequireCanonical
    } else {
        DecodePaddingMode::Indifferent
    };
    let config = GeneralPurposeConfig::new()
        .with_encode_padding(is_padded)
        .with_decode_padding_mode(padding)
        .with_decode_allow_trailing_bits(true);
    let engine = GeneralPurpose::new(alphabet, config);
    if !store.is_unbound(plain) {
        let text = engine.encode(encode(&store.text_in_place(plain)?, encoding)?);
        return m.give_any_text(encoded, &text, Form::String);
    }
    let text = store.text_argument(encoded)?;
    match engine.decode(text.as_bytes()) {
        Ok(bytes) => m.unify_text(plain, &decode(&bytes, encoding), Form::String),
        Err(DecodeError::InvalidByte(at, _)) if text.len().is_multiple_of(4) || !is_padded => {
            Err(bad_digit(store, text[text.floor_char_boundary(at)..].chars().next()))
        }
        Err(_) => Err(Stop::Fail),
    }
}

fn bad_digit(store: &mut Store, digit: Option<char>) -> Stop {
    let parts = [store.heap.new_var(), Cell::count(digit.unwrap_or_default() as usize)];
    let problem = store.build_named("base64_char", &parts);
    Fault::Formal(store.build_named("syntax_error", &[problem])).into()
}
