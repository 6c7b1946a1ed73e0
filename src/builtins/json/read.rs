//! Reading one value from a stream, as a term.

use super::scanner::{Container, Item, Problem, Scanner};
use crate::builtins::arguments::TermArguments;
use crate::builtins::options::OptionTerms;
use crate::builtins::stream_access::StreamAccess;
use crate::builtins::text::TextArguments;
use crate::engine::Machine;
use crate::store::{Atom, Cell, Entry, Exception, Fault, Outcome, Resource, Stop, Store};
use crate::stream::{Content, Position, StreamId};

/// The terms that stand for the parts of a value.
struct Shape {
    constants: [Cell; 3],
    has_strings: bool,
    objects: Objects,
}

#[derive(Clone, Copy)]
enum Objects {
    /// `json([Key=Value, ...])`, with the name `json`.
    Lists(Atom),
    /// A dict has the string at `tag_key` as its tag, or else `default_tag`. Either may be unbound.
    Dicts { tag_key: Cell, default_tag: Cell },
}

/// `shape` is `shape(HasStrings, Objects)`, and `Objects` is `json` or `dict(TagKey, DefaultTag)`.
pub fn read(m: &mut Machine, [stream, constants, shape, result]: [Cell; 4]) -> Outcome {
    let (id, store) = (m.source(Some(stream))?, &m.state.store);
    let [has_strings, objects] = store.settings_argument(shape)?;
    let shape = Shape {
        constants: store.settings_argument(constants)?,
        has_strings: store.bool_argument(has_strings)?,
        objects: match store.settings_argument(objects) {
            Ok([tag_key, default_tag]) => Objects::Dicts { tag_key, default_tag },
            Err(_) => Objects::Lists(store.atom_argument(objects)?),
        },
    };
    let mut scanner = Scanner::new(store.limit / 2);
    m.read_from(id, Content::Text, |reader, _| reader.scan(|piece| scanner.feed(piece)))?;
    scanner.finish().map_err(|problem| complain(m, id, problem))?;
    let term = build(m, &scanner, &shape)?;
    m.unify(result, term)
}

fn build(m: &mut Machine, scanner: &Scanner, shape: &Shape) -> Outcome<Cell> {
    let (mut built, mut start) = (Vec::new(), 0);
    let mut text_to = |end| &scanner.texts[std::mem::replace(&mut start, end)..end];
    for &item in &scanner.items {
        let store = &mut m.state.store;
        let term = match item {
            Item::String(end) if shape.has_strings => store.new_string(text_to(end)),
            Item::String(end) | Item::Key(end) => store.new_atom(text_to(end)),
            Item::Integer(value) => store.new_int(value),
            Item::Float(value) => store.new_float(value),
            Item::LongInteger(end) => m.parse_number(text_to(end))?,
            Item::Constant(which) => shape.constants[which],
            Item::Closed(container, count) => {
                let first = built.len() - count * if container == Container::Array { 1 } else { 2 };
                let term = match container {
                    Container::Array => store.new_list(&built[first..]),
                    Container::Object => {
                        object(store, built[first..].as_chunks().0, shape.objects)?
                    }
                };
                built.truncate(first);
                term
            }
        };
        built.push(term);
        m.state.store.check_growth()?;
    }
    built.pop().ok_or(Stop::Fail)
}

fn object(store: &mut Store, members: &[Entry], objects: Objects) -> Outcome<Cell> {
    let (tag_key, default_tag) = match objects {
        Objects::Dicts { tag_key, default_tag } => (tag_key, default_tag),
        Objects::Lists(name) => {
            let pairs: Vec<Cell> = members.iter().map(|it| store.build(Atom::EQUALS, it)).collect();
            let pairs = store.new_list(&pairs);
            return Ok(store.build(name, &[pairs]));
        }
    };
    if let Some(place) = members.iter().position(|&[key, _]| key == tag_key)
        && let Some(tag) = store.text(members[place][1]).map(|it| it.to_owned())
    {
        let tag = store.new_atom(&tag);
        return store.new_dict(tag, &[&members[..place], &members[place + 1..]].concat());
    }
    let tag = if default_tag.is_var() { store.heap.new_var() } else { default_tag };
    store.new_dict(tag, members)
}

fn complain(m: &mut Machine, id: StreamId, problem: Problem) -> Stop {
    let store = &mut m.state.store;
    let culprit = match problem {
        Problem::TooDeep => return Fault::Resource(Resource::JsonDepth).into(),
        Problem::TooLarge => return Fault::Resource(Resource::Memory).into(),
        Problem::Number => store.new_atom("illegal_number"),
        Problem::Overflow => store.new_atom("float_overflow"),
        Problem::Syntax(name) => {
            let name = store.new_atom(name);
            store.build_named("json", &[name])
        }
        Problem::Misspelt(constant) => {
            let constant = store.new_atom(constant);
            let expected = store.build_named("json_expected", &[constant]);
            store.build_named("json", &[expected])
        }
    };
    let Position { lines, column, characters, .. } =
        m.host.streams.properties(id).map(|it| it.position).unwrap_or_default();
    let ([line, column, count], stream) =
        ([lines + 1, column, characters].map(Cell::count), store.stream_term(id));
    let formal = store.build_named("syntax_error", &[culprit]);
    let context = store.build_named("stream", &[stream, line, column, count]);
    Exception::Ball(store.build(Atom::ERROR, &[formal, context])).into()
}
