//! Escaping text for markup, and telling what is a name.

use crate::builtins::arguments::TermArguments;
use crate::builtins::options::{Choices, OptionTerms};
use crate::builtins::text::{Form, TextArguments, TextTerms};
use crate::engine::Machine;
use crate::store::{Cell, Domain, Outcome, require};

/// How an escaped character is written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum References {
    /// By its name, such as `&lt;`, or else in decimal.
    Decimal,
    /// By its name, or else in hexadecimal.
    Hexadecimal,
    /// Always in hexadecimal, since SGML has no names but those of a DTD.
    Unnamed,
}

const REFERENCES: Choices<References> = &[
    ("decimal", References::Decimal),
    ("hexadecimal", References::Hexadecimal),
    ("unnamed", References::Unnamed),
];

/// Text that needs no escape is given back as it came. Otherwise the result is an atom.
pub fn quote(m: &mut Machine, [term, specials, highest, style, result]: [Cell; 5]) -> Outcome {
    let store = &m.state.store;
    let (text, specials) = (store.atomic_argument(term)?, store.text_argument(specials)?);
    let highest = store.count_argument(highest)?;
    let style = store.choice_argument(style, REFERENCES, Domain::XmlOption)?;
    let is_escaped = |it: char| it as usize > highest || specials.contains(it);
    if !text.contains(is_escaped) {
        return m.unify(result, term);
    }
    let mut quoted = String::new();
    for character in text.chars() {
        let code = u32::from(character);
        match (character, style) {
            _ if !is_escaped(character) => quoted.push(character),
            ('<', References::Decimal | References::Hexadecimal) => quoted += "&lt;",
            ('>', References::Decimal | References::Hexadecimal) => quoted += "&gt;",
            ('&', References::Decimal | References::Hexadecimal) => quoted += "&amp;",
            ('"', References::Decimal | References::Hexadecimal) => quoted += "&quot;",
            (_, References::Decimal) => quoted += &format!("&#{code};"),
            _ => quoted += &format!("&#x{code:X};"),
        }
        store.check_text_room(quoted.len())?;
    }
    m.unify_text(result, &quoted, Form::Atom)
}

pub fn name(m: &mut Machine, [text, highest]: [Cell; 2]) -> Outcome {
    let highest = m.state.store.count_argument(highest)?;
    let text = m.state.store.atomic_text(text);
    require(text.is_some_and(|it| is_name(&it) && it.chars().all(|it| it as usize <= highest)))
}

/// The production `Name` of XML 1.0, fifth edition.
pub fn is_name(text: &str) -> bool {
    let starts = |it: char| {
        matches!(it, ':' | '_' | 'A'..='Z' | 'a'..='z' | '\u{C0}'..='\u{D6}' | '\u{D8}'..='\u{F6}'
            | '\u{F8}'..='\u{2FF}' | '\u{370}'..='\u{37D}' | '\u{37F}'..='\u{1FFF}'
            | '\u{200C}'..='\u{200D}' | '\u{2070}'..='\u{218F}' | '\u{2C00}'..='\u{2FEF}'
            | '\u{3001}'..='\u{D7FF}' | '\u{F900}'..='\u{FDCF}' | '\u{FDF0}'..='\u{FFFD}'
            | '\u{10000}'..='\u{EFFFF}')
    };
    let follows = |it: char| matches!(it, '-' | '.' | '0'..='9' | '\u{B7}' | '\u{300}'..='\u{36F}' | '\u{203F}'..='\u{2040}');
    text.starts_with(starts) && text.chars().all(|it| starts(it) || follows(it))
}
