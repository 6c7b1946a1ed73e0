//! URIs, as in RFC 3986, for `library(uri)`. Any text is taken apart, and none is refused.

use std::borrow::Cow;
use std::fmt::{self, Display};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::arguments::TermArguments;
use super::bytes::decode;
use super::options::{Choices, OptionTerms};
use super::table;
use super::text::{Form, TextArguments, TextTerms};
use crate::engine::Machine;
use crate::store::{Cell, Domain, Outcome};
use crate::syntax::Encoding;

table! {
    Inline "$uri_components(?URI, ?Components)" "Takes URI apart if it is bound, and else puts it together." => components;
    Inline "$uri_encoded(+Component, ?Value, ?Encoded)" "Escapes Value if it is bound, and else unescapes Encoded." => encoded;
    Inline "$uri_resolve(+URI, +Base, -Resolved)" "Resolves a reference." => |m, [uri, base, resolved]| {
        let (uri, base) = (m.state.store.text_argument(uri)?, m.state.store.text_argument(base)?);
        m.unify_text(resolved, &Uri::split(&uri).resolved(Uri::split(&base)).to_string(), Form::Atom)
    };
    Inline "$uri_normalized(+Escapes, +URI, -Normal)" "Normalises URI. Escapes is ascii, unicode or unchanged." => |m, [escapes, uri, normal]| {
        let escapes = m.state.store.choice_argument(escapes, ESCAPES, Domain::UriComponent)?;
        let uri = m.state.store.text_argument(uri)?;
        m.unify_text(normal, &Uri::split(&uri).normalised(escapes).to_string(), Form::Atom)
    };
}

const fn without(mut set: AsciiSet, mut characters: &[u8]) -> AsciiSet {
    while let [first, rest @ ..] = characters {
        (set, characters) = (set.remove(*first), rest);
    }
    set
}

// Each set holds the characters that are escaped.
const RESERVED: AsciiSet = without(NON_ALPHANUMERIC.remove(b'-'), b"._~");
const SEGMENT: AsciiSet = without(RESERVED, b"!$&'()*+,;=@");
const FRAGMENT: AsciiSet = without(SEGMENT, b":/?");
const QUERY_VALUE: AsciiSet = without(RESERVED, b"!$'()*,@/?");

const COMPONENTS: Choices<&AsciiSet> = &[
    ("query_value", &QUERY_VALUE),
    ("fragment", &FRAGMENT),
    ("path", &without(SEGMENT, b"/")),
    ("segment", &SEGMENT),
];

/// What normalising does about percent signs, and characters beyond ASCII.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Escapes {
    Ascii,
    Unicode,
    Unchanged,
}

const ESCAPES: Choices<Escapes> =
    &[("ascii", Escapes::Ascii), ("unicode", Escapes::Unicode), ("unchanged", Escapes::Unchanged)];

struct Uri<'t> {
    scheme: Option<Cow<'t, str>>,
    authority: Option<Cow<'t, str>>,
    path: Cow<'t, str>,
    query: Option<Cow<'t, str>>,
    fragment: Option<Cow<'t, str>>,
}

impl<'t> Uri<'t> {
    /// Appendix B of the RFC.
    fn split(text: &'t str) -> Self {
        let cut = |text: &'t str, at| {
            text.split_once(at).map_or((text, None), |(a, b)| (a, Some(b.into())))
        };
        let (rest, fragment) = cut(text, '#');
        let (rest, query) = cut(rest, '?');
        let named = rest.split_once(':').filter(|(it, _)| !it.is_empty() && !it.contains('/'));
        let (scheme, rest) = named.map_or((None, rest), |(it, rest)| (Some(it.into()), rest));
        let placed =
            rest.strip_prefix("//").map(|it| it.split_at(it.find('/').unwrap_or(it.len())));
        let (authority, path) = placed.map_or((None, rest), |(it, path)| (Some(it.into()), path));
        Self { scheme, authority, path: path.into(), query, fragment }
    }

    /// Section 5.2.2.
    fn resolved(self, base: Self) -> Self {
        let Self { scheme, mut authority, mut path, query, fragment } = self;
        if scheme.is_none() && authority.is_none() {
            if path.is_empty() {
                return Self { query: query.or(base.query), fragment, ..base };
            } else if !path.starts_with('/') {
                let root = if base.authority.is_some() { "/" } else { "" };
                let folder = base.path.rfind('/').map_or(root, |last| &base.path[..=last]);
                path = format!("{folder}{path}").into();
            }
            authority = base.authority;
        }
        let path = without_dots(&path).into();
        Self { scheme: scheme.or(base.scheme), authority, path, query, fragment }
    }

    /// Section 6.2.2.
    fn normalised(self, escapes: Escapes) -> Self {
        let respell = |text: Cow<'_, str>| Cow::from(respelt(&text, &FRAGMENT, escapes));
        let authority = self.authority.map(|it| {
            const AUTHORITY: AsciiSet = without(SEGMENT, b":[]");
            let (user, host) = it.split_at(it.rfind('@').unwrap_or(0));
            respelt(&format!("{user}{}", host.to_lowercase()), &AUTHORITY, escapes).into()
        });
        Self {
            scheme: self.scheme.map(|it| it.to_lowercase().into()),
            authority,
            path: without_dots(&respell(self.path)).into(),
            query: self.query.map(respell),
            fragment: self.fragment.map(respell),
        }
    }
}

impl Display for Uri<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.scheme.iter().try_for_each(|it| write!(f, "{it}:"))?;
        self.authority.iter().try_for_each(|it| write!(f, "//{it}"))?;
        f.write_str(&self.path)?;
        self.query.iter().try_for_each(|it| write!(f, "?{it}"))?;
        self.fragment.iter().try_for_each(|it| write!(f, "#{it}"))
    }
}

/// Removes the segments `.` and `..`: section 5.2.4.
fn without_dots(mut path: &str) -> String {
    let mut kept = String::new();
    while !path.is_empty() {
        let slash = usize::from(path.starts_with('/'));
        let (segment, rest) =
            path.split_at(path[slash..].find('/').map_or(path.len(), |it| it + slash));
        path = match segment {
            "." | ".." => rest.get(1..).unwrap_or(""),
            "/." | "/.." => {
                if segment == "/.." {
                    kept.truncate(kept.rfind('/').unwrap_or(0));
                }
                if rest.is_empty() { "/" } else { rest }
            }
            _ => {
                kept.push_str(segment);
                rest
            }
        };
    }
    kept
}

fn unescaped(text: &str) -> String {
    decode(&Cow::from(percent_decode_str(text)), Encoding::Utf8).into()
}

/// Escapes what is `forbidden`, and undoes the escapes that are needless. A reserved character
/// stays as it was written, because `/` and `%2F` mean different things.
fn respelt(mut text: &str, forbidden: &'static AsciiSet, escapes: Escapes) -> String {
    let mut result = String::new();
    let mut add = |character: char, set: Option<&'static AsciiSet>| match set
        .filter(|_| character.is_ascii() || escapes == Escapes::Ascii)
    {
        Some(set) => result.extend(utf8_percent_encode(character.encode_utf8(&mut [0; 4]), set)),
        None => result.push(character),
    };
    while let Some(first) = text.chars().next() {
        let is_escape = |it: &&[u8; 3]| it[0] == b'%' && it[1..].iter().all(u8::is_ascii_hexdigit);
        let escaped = 3 * text.as_bytes().as_chunks().0.iter().take_while(is_escape).count();
        let (piece, rest) = text.split_at(escaped.max(first.len_utf8()));
        match (escaped, escapes) {
            (0, _) => add(first, Some(forbidden)),
            (_, Escapes::Unchanged) => piece.chars().for_each(|it| add(it, None)),
            _ => unescaped(piece).chars().for_each(|it| add(it, Some(&RESERVED))),
        }
        text = rest;
    }
    result
}

fn components(m: &mut Machine, [uri, components]: [Cell; 2]) -> Outcome {
    let store = &mut m.state.store;
    let name = store.atoms.intern("uri_components");
    if let Some(parts) = store.matches::<5>(components, name).filter(|_| store.is_unbound(uri)) {
        let [scheme, authority, path, query, fragment] = parts.map(|it| {
            store.optional(it, |store, it| Ok(store.atomic_argument(it)?.to_string().into()))
        });
        let (scheme, authority, path) = (scheme?, authority?, path?.unwrap_or_default());
        let whole = Uri { scheme, authority, path, query: query?, fragment: fragment? };
        return m.unify_text(uri, &whole.to_string(), Form::Atom);
    }
    let text = store.text_argument(uri)?;
    let Uri { scheme, authority, path, query, fragment } = Uri::split(&text);
    let parts = [scheme, authority, Some(path), query, fragment].map(|part| match part {
        Some(text) => store.new_atom(&text),
        None => store.heap.new_var(),
    });
    let term = store.build(name, &parts);
    m.unify(components, term)
}

fn encoded(m: &mut Machine, [component, value, encoded]: [Cell; 3]) -> Outcome {
    let store = &m.state.store;
    let set = store.choice_argument(component, COMPONENTS, Domain::UriComponent)?;
    if !store.is_unbound(value) {
        let text = utf8_percent_encode(&store.atomic_argument(value)?, set).to_string();
        return m.unify_text(encoded, &text, Form::Atom);
    }
    let text = store.text_argument(encoded)?;
    let text = if *set == QUERY_VALUE { text.replace('+', " ").into() } else { text };
    m.unify_text(value, &unescaped(&text), Form::Atom)
}
