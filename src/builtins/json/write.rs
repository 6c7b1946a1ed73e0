//! Writing a term as JSON.
//!
//! An array or an object goes on one line if it fits the width, and else has a line for each part.
//! The spaces, and the estimate of what fits, are SWI-Prolog's, so that the two write the same text.

use std::fmt::Write;
use std::iter::repeat_n;

use super::{CONSTANTS, MAX_DEPTH};
use crate::builtins::arguments::TermArguments;
use crate::builtins::options::OptionTerms;
use crate::builtins::stream_access::StreamAccess;
use crate::builtins::text::TextTerms;
use crate::builtins::write::{QUOTED, TermText};
use crate::engine::Machine;
use crate::store::{Atom, Cell, Dict, Fault, Outcome, Resource, Shape, Stop, Store, Type};
use crate::stream::column_after;
use crate::syntax::{Encoding, WriteOptions, float_text};
use crate::term::{Name, Number};

/// What a term stands for.
enum Value {
    /// Text that is JSON already.
    Verbatim(Name),
    String(Name),
    Array(Parts),
    Object(Parts),
}

/// What is left of an array or an object.
enum Parts {
    Elements(Cell),
    Pairs(Cell),
    /// The entries from this index on, after the tag if that is still to come.
    Entries {
        dict: Dict,
        next: usize,
        tag: Option<Cell>,
    },
}

/// A container that is being written.
struct Open {
    parts: Parts,
    is_object: bool,
    is_vertical: bool,
    is_empty: bool,
    /// That of the line on which it begins.
    indent: usize,
}

struct Writer<'m> {
    m: &'m mut Machine,
    constants: [Cell; 3],
    /// The key under which a dict's tag is written, if it is bound.
    tag_key: Cell,
    serialises: bool,
    width: usize,
    step: usize,
    tab: usize,
    encoding: Encoding,
    text: String,
    /// The column that the text has reached at an offset.
    column: (usize, usize),
}

/// `layout` is `layout(Width, Step, Tab, Indent, TagKey, SerialisesUnknown)`.
pub fn write(m: &mut Machine, [stream, term, constants, layout]: [Cell; 4]) -> Outcome {
    let (id, store) = (m.sink(Some(stream))?, &mut m.state.store);
    if store.is_cyclic(term) {
        return Err(Fault::Type(Type::AcyclicTerm, term).into());
    }
    let [width, step, tab, indent, tag_key, serialises] = store.settings_argument(layout)?;
    let properties = m.host.streams.properties(id).ok_or(Stop::Fail)?;
    let indent = store.count_argument(indent)?;
    let mut writer = Writer {
        constants: store.settings_argument(constants)?,
        tag_key,
        serialises: store.bool_argument(serialises)?,
        width: store.count_argument(width)?,
        step: store.count_argument(step)?,
        tab: store.count_argument(tab)?.max(1),
        encoding: properties.encoding,
        text: String::new(),
        column: (properties.position.column, 0),
        m,
    };
    writer.write(term, indent)?;
    let text = writer.text;
    m.print(id, &text)
}

impl Parts {
    /// The next value, with its key if it has one.
    fn next(&mut self, store: &Store, tag_key: Cell) -> Outcome<Option<(Option<Cell>, Cell)>> {
        Ok(Some(match self {
            Self::Entries { tag: left @ Some(_), .. } => {
                (Some(tag_key), left.take().unwrap_or(Cell::NIL))
            }
            Self::Entries { dict, next, .. } if *next < dict.size() => {
                let [key, value] = store.dict_entry(*dict, *next);
                *next += 1;
                (Some(key), value)
            }
            Self::Elements(list) if let Some((element, rest)) = store.uncons(*list) => {
                *list = rest;
                (None, element)
            }
            Self::Pairs(list) if let Some((pair, rest)) = store.uncons(*list) => {
                *list = rest;
                match store.compound(pair).map(|it| (it.functor.name(), store.arguments(it))) {
                    Some((Atom::EQUALS | Atom::MINUS, &[key, value])) => (Some(key), value),
                    Some((key, &[value])) => (Some(key.into()), value),
                    _ => return Err(Fault::Type(Type::Pair, pair).into()),
                }
            }
            _ => return Ok(None),
        }))
    }
}

fn key_text(store: &Store, key: Cell) -> Outcome<Name> {
    store.atomic_text(key).map_or_else(|| store.text_argument(key), Ok)
}

impl Writer<'_> {
    fn classify(&mut self, term: Cell) -> Outcome<Value> {
        let store = &mut self.m.state.store;
        let term = store.deref(term);
        if let Some(ratio @ Number::Fraction(_)) = store.number(term) {
            return Ok(Value::Verbatim(float_text(ratio.to_f64()).into()));
        } else if store.is_number(term) {
            return Ok(Value::Verbatim(store.atomic_argument(term)?));
        } else if term == Cell::NIL || store.uncons(term).is_some() {
            if store.skip_list(term).1 == Cell::NIL {
                return Ok(Value::Array(Parts::Elements(term)));
            }
        } else if let Some(which) = self.constants.iter().position(|&it| store.identical(it, term))
        {
            return Ok(Value::Verbatim(CONSTANTS[which].into()));
        } else if let Some(dict) = store.dict(term) {
            let tag = Some(store.dict_tag(dict));
            let tag = tag.filter(|&it| !self.tag_key.is_var() && !store.is_unbound(it));
            return Ok(Value::Object(Parts::Entries { dict, next: 0, tag }));
        }
        let Shape::Compound(compound) = store.shape(term) else {
            return store.atomic_argument(term).map(Value::String);
        };
        let shown = match (store.atoms.name(compound.functor.name()), store.arguments(compound)) {
            ("json", &[pairs]) if store.skip_list(pairs).1 == Cell::NIL => {
                return Ok(Value::Object(Parts::Pairs(pairs)));
            }
            ("json", &[pairs]) => return Err(store.wrong_type(Type::List, pairs)),
            // What `json_write_hook/4` has written.
            ("$json_text", &[text]) => return store.atomic_argument(text).map(Value::Verbatim),
            ("#", &[text]) if let Some(text) = store.atomic_text(text) => {
                return Ok(Value::String(text));
            }
            ("#", &[term]) => term,
            _ if self.serialises => term,
            _ => return Err(Fault::Type(Type::JsonTerm, term).into()),
        };
        let text = self.m.term_text(shown, WriteOptions { number_vars: false, ..QUOTED })?;
        Ok(Value::String(text.into()))
    }

    /// Whether `term` is at most `room` wide, counting two for brackets, quotes and separators.
    fn fits(&mut self, term: Cell, room: usize) -> Outcome<bool> {
        // Each container comes with the width of the separator before its next part.
        let (mut open, mut next, mut width) = (Vec::<(Parts, usize)>::new(), Some(term), 0);
        // The width in characters is at least a quarter of that in bytes.
        let length = |text: &str| {
            text[..text.floor_char_boundary(room.saturating_mul(4).saturating_add(4))]
                .chars()
                .count()
        };
        loop {
            width += match next.take().map(|it| self.classify(it)).transpose()? {
                Some(Value::Verbatim(text)) => length(&text),
                Some(Value::String(text)) => length(&text) + 2,
                Some(Value::Array(mut parts) | Value::Object(mut parts)) => {
                    // The estimate leaves out the tags of inner dicts.
                    if let Parts::Entries { tag, .. } = &mut parts {
                        tag.take_if(|_| !open.is_empty());
                    }
                    open.push((parts, 0));
                    2
                }
                None => 0,
            };
            let store = &self.m.state.store;
            store.interrupt.check()?;
            let Some((parts, separator)) = open.last_mut().filter(|_| width <= room) else {
                return Ok(width <= room);
            };
            let Some((key, value)) = parts.next(store, self.tag_key)? else {
                open.pop();
                continue;
            };
            let key = key.map(|it| key_text(store, it)).transpose()?;
            width += std::mem::replace(separator, 2) + key.map_or(0, |it| length(&it) + 4);
            next = Some(value);
        }
    }

    fn write(&mut self, term: Cell, indent: usize) -> Outcome {
        let mut open: Vec<Open> = self.begin(term, indent, true)?.into_iter().collect();
        while let Some(container) = open.last_mut() {
            let store = &self.m.state.store;
            store.interrupt.check()?;
            store.check_room(self.text.len().saturating_mul(2))?;
            let Open { is_object, is_vertical, is_empty, indent, .. } = *container;
            let Some((key, value)) = container.parts.next(store, self.tag_key)? else {
                if is_vertical {
                    self.new_line(indent)?;
                } else if !is_object && !is_empty {
                    self.text.push(' ');
                }
                self.text.push(if is_object { '}' } else { ']' });
                open.pop();
                continue;
            };
            let key = key.map(|it| key_text(store, it)).transpose()?;
            if !std::mem::take(&mut container.is_empty) {
                self.text.push_str(if is_object || is_vertical { "," } else { ", " });
            }
            let indent = if is_vertical { indent.saturating_add(self.step) } else { indent };
            if is_vertical {
                self.new_line(indent)?;
            }
            if let Some(key) = key {
                self.string(&key);
                self.text.push(':');
            }
            open.extend(self.begin(value, indent, is_vertical)?);
            if open.len() > MAX_DEPTH {
                return Err(Fault::Resource(Resource::JsonDepth).into());
            }
        }
        Ok(())
    }

    /// Writes all of a simple value, or the opening bracket of a container.
    fn begin(&mut self, term: Cell, indent: usize, may_break: bool) -> Outcome<Option<Open>> {
        let (parts, is_object) = match self.classify(term)? {
            Value::Array(parts) => (parts, false),
            Value::Object(parts) => (parts, true),
            Value::Verbatim(text) => {
                self.text.push_str(&text);
                return Ok(None);
            }
            Value::String(text) => {
                self.string(&text);
                return Ok(None);
            }
        };
        let (column, offset) = self.column;
        self.column = (column_after(column, &self.text[offset..]), self.text.len());
        if ![0, indent].contains(&self.column.0) {
            self.text.push(' ');
        }
        self.text.push(if is_object { '{' } else { '[' });
        let is_vertical =
            may_break && self.width > 0 && !self.fits(term, self.width.saturating_sub(indent))?;
        Ok(Some(Open { parts, is_object, is_vertical, is_empty: true, indent }))
    }

    fn new_line(&mut self, indent: usize) -> Outcome {
        self.m.state.store.check_text_room(indent)?;
        self.text.push('\n');
        self.text.extend(repeat_n('\t', indent / self.tab).chain(repeat_n(' ', indent % self.tab)));
        Ok(())
    }

    /// `</` is written as `<\/`, so that the text can stand in an HTML `script` element.
    fn string(&mut self, mut rest: &str) {
        let (text, encoding) = (&mut self.text, self.encoding);
        let has_all = encoding.mark().is_some();
        let is_special =
            |it: u8| it < b' ' || b"\"\\/".contains(&it) || !(it.is_ascii() || has_all);
        text.push('"');
        loop {
            let (plain, special) =
                rest.split_at(rest.bytes().position(is_special).unwrap_or(rest.len()));
            text.push_str(plain);
            let Some(character) = special.chars().next() else { break };
            let (spelt, after) = special.split_at(character.len_utf8());
            match character {
                '"' | '\\' => text.extend(['\\', character]),
                '/' if plain.ends_with('<') => text.push_str("\\/"),
                '\x08' => text.push_str("\\b"),
                '\x0c' => text.push_str("\\f"),
                '\n' => text.push_str("\\n"),
                '\r' => text.push_str("\\r"),
                '\t' => text.push_str("\\t"),
                ' '.. if encoding.encode(spelt).is_some() => text.push(character),
                // Writing to a string cannot fail.
                _ => spelt.encode_utf16().for_each(|it| write!(text, "\\u{it:04x}").unwrap_or(())),
            }
            rest = after;
        }
        text.push('"');
    }
}
