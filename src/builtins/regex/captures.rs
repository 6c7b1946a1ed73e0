//! What the groups of a match have captured, as terms.

use std::ops::Range;

use super::translate::Names;
use crate::builtins::options::{Choices, name_of};
use crate::builtins::text::{Form, TextTerms};
use crate::store::{Atom, Cell, Entry, Fault, Outcome, Stop, Store};

/// What each group has matched, if it has. The first is the whole match.
pub type Spans = Vec<Option<Range<usize>>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    String,
    Atom,
    Range,
    /// A string, which the library goes on to read.
    Term,
}

pub const KINDS: Choices<Kind> =
    &[("string", Kind::String), ("atom", Kind::Atom), ("range", Kind::Range), ("term", Kind::Term)];

#[derive(Clone, Copy)]
pub struct Group {
    /// Its name, or else its number.
    key: Cell,
    kind: Kind,
}

/// A name such as `year_I` is the key `year`, with a letter that overrides the `usual` kind.
pub fn groups(store: &mut Store, names: &Names, usual: Kind) -> Outcome<Vec<Group>> {
    let group = |(number, name): (usize, &Option<String>)| {
        let Some(name) = name else { return Ok(Group { key: Cell::count(number), kind: usual }) };
        let (key, kind) = match name.rsplit_once('_').filter(|(key, _)| !key.is_empty()) {
            Some((key, "S")) => (key, Kind::String),
            Some((key, "A")) => (key, Kind::Atom),
            Some((key, "R")) => (key, Kind::Range),
            Some((key, "I" | "F" | "N" | "T")) => (key, Kind::Term),
            Some((_, letter)) if letter.len() == 1 => {
                let parts = ["re_type_flag", letter].map(|it| store.new_atom(it));
                return Err(Fault::Formal(store.build_named("existence_error", &parts)).into());
            }
            _ => (&**name, usual),
        };
        Ok(Group { key: store.new_atom(key), kind })
    };
    names.iter().enumerate().map(group).collect()
}

impl Group {
    /// `Key-Kind`.
    pub fn term(self, store: &mut Store) -> Cell {
        let kind = store.new_atom(name_of(KINDS, self.kind));
        store.build(Atom::MINUS, &[self.key, kind])
    }
}

/// The spans up to the last group that has matched, which are all that PCRE reports.
fn reported(spans: &Spans) -> &[Option<Range<usize>>] {
    &spans[..spans.iter().rposition(Option::is_some).map_or(0, |last| last + 1)]
}

fn range_term(store: &mut Store, span: Range<usize>) -> Cell {
    store.build(Atom::MINUS, &[span.start, span.len()].map(Cell::count))
}

/// A list with `Start-Length` or `unset` for each group.
pub fn span_list(store: &mut Store, spans: &Spans) -> Cell {
    let term = |span: &Option<Range<usize>>| match span.clone() {
        Some(span) => range_term(store, span),
        None => store.new_atom("unset"),
    };
    let terms: Vec<Cell> = reported(spans).iter().map(term).collect();
    store.new_list(&terms)
}

/// A dict of the parts of `text`, which is an atom or a string. A group that has not matched is
/// empty. Of several groups with one key, the first that has matched counts.
pub fn dict(store: &mut Store, text: Cell, groups: &[Group], spans: &Spans) -> Outcome<Cell> {
    let mut entries: Vec<Entry> = Vec::with_capacity(groups.len());
    for has_matched in [true, false] {
        for (&Group { key, kind }, span) in groups.iter().zip(reported(spans)) {
            let is_taken = key.as_atom().is_some() && entries.iter().any(|it| it[0] == key);
            if span.is_some() != has_matched || is_taken {
                continue;
            }
            let span = span.clone().unwrap_or_default();
            let value = if kind == Kind::Range {
                range_term(store, span)
            } else {
                let part = store.text(text).ok_or(Stop::Fail)?.slice(span).to_owned();
                let form = if kind == Kind::Atom { Form::Atom } else { Form::String };
                store.new_text_with(&part, form, Cell::NIL)?
            };
            entries.push([key, value]);
            store.check_growth()?;
        }
    }
    let tag = store.new_atom("re_match");
    store.new_dict(tag, &entries)
}
