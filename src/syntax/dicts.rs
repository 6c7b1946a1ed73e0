//! What the reader and the writer share about dicts: the keys, and their order.

use std::borrow::Cow;

use super::operators::{Operator, Roles};
use super::{NodeKind, Priority, Span, Specifier, SyntaxError, SyntaxErrorKind};
use crate::term::{Integer, Number, Terms, View};

/// The dot in `Dict.key`. It is in no table of operators, where `'.'` would mean a list cell.
pub fn dot_operator() -> Operator {
    Operator { specifier: Specifier::Yfx, priority: Priority::new(100).unwrap_or(Priority::ZERO) }
}

pub fn dot_roles() -> Roles {
    Roles { infix: Some(dot_operator()), ..Roles::default() }
}

/// Keys compare in the standard order of terms.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Key<'t> {
    Integer(i64),
    Atom(Cow<'t, str>),
}

impl<'t> Key<'t> {
    /// An integer can be a key if it fits in the 61 bits of a cell.
    pub fn of_number(number: &Number) -> Option<Self> {
        match *number {
            Number::Integer(Integer::Small(value)) if (-(1 << 60)..1 << 60).contains(&value) => {
                Some(Self::Integer(value))
            }
            _ => None,
        }
    }

    pub fn into_node(self) -> NodeKind<'t> {
        match self {
            Self::Integer(value) => NodeKind::Number(value.into()),
            Self::Atom(name) => NodeKind::Atom(name),
        }
    }
}

/// The `Key:` of an entry, as it was read.
pub struct Label<'t> {
    pub key: Key<'t>,
    pub span: Span,
    pub colon: Span,
}

/// Puts entries in the order of their keys. The second use of a key is an error.
pub fn sort_entries<T>(entries: &mut [(Label<'_>, T)]) -> Result<(), SyntaxError> {
    entries.sort_by(|(one, _), (other, _)| one.key.cmp(&other.key));
    match entries.windows(2).find(|pair| pair[0].0.key == pair[1].0.key) {
        Some(pair) => Err(SyntaxErrorKind::DuplicateKey.at(pair[1].0.span)),
        None => Ok(()),
    }
}

/// Whether a term with the name of a dict has the keys of one.
pub fn has_dict_keys<'a, T: Terms<'a>>(terms: T, term: T::Handle, arity: usize) -> bool {
    let mut keys =
        (1..arity).step_by(2).map(|index| match terms.view(terms.argument(term, index)) {
            View::Atom(name) => Some(Key::Atom(name.into())),
            View::Number(number) => Key::of_number(&number),
            _ => None,
        });
    // `None` comes before any key, so what is no key is out of order.
    arity % 2 == 1 && keys.try_fold(None, |previous, key| (previous < key).then_some(key)).is_some()
}
