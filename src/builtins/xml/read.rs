//! Reading a document, as a list of `element(Name, Attributes, Content)`, text and `pi(Text)`.

use std::str::from_utf8;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::entities::Entities;
use super::quote::is_name;
use super::{Problem, is_space};
use crate::builtins::options::{Choices, OptionTerms};
use crate::builtins::text::TextTerms;
use crate::engine::Machine;
use crate::load;
use crate::report::Diagnostic;
use crate::store::{Atom, Cell, Domain, Exception, Fault, Outcome, Resource, Stop, Store};

/// The most elements inside one another.
const MAX_DEPTH: usize = 10_000;

/// What becomes of white space. All but `Preserve` drop text that holds nothing else.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Space {
    Preserve,
    /// Drops a line end just inside a tag.
    Sgml,
    /// As `Sgml`, and each run becomes one space.
    Default,
    /// As `Default`, and none is left at the ends.
    Remove,
}

const SPACES: Choices<Space> = &[
    ("preserve", Space::Preserve),
    ("strict", Space::Preserve),
    ("sgml", Space::Sgml),
    ("default", Space::Default),
    ("remove", Space::Remove),
];

type NewText = fn(&mut Store, &str) -> Cell;

const TEXTS: Choices<NewText> = &[("atom", Store::new_atom), ("string", Store::new_string)];

/// An element whose end tag is still to come.
struct Open {
    name: Cell,
    attributes: Cell,
    /// Where its content starts in `Builder::built`.
    first: usize,
    space: Space,
}

struct Builder {
    space: Space,
    new_content: NewText,
    new_value: NewText,
    entities: Entities,
    /// Whether the DOCTYPE declares more than entities.
    has_grammar: bool,
    open: Vec<Open>,
    /// The content so far of the document, and then of each open element.
    built: Vec<Cell>,
    /// The text since the last tag. Comments and references do not break it.
    text: String,
}

/// `shape` is `shape(Space, Content, Values)`, and the last two are `atom` or `string`.
pub fn read(m: &mut Machine, [text, shape, result]: [Cell; 3]) -> Outcome {
    let store = &mut m.state.store;
    let text = store.text_argument(text)?.replace("\r\n", "\n").replace('\r', "\n");
    let text = text.trim_start_matches('\u{FEFF}');
    let [space, content, values] = store.settings_argument(shape)?;
    let mut builder = Builder {
        space: store.choice_argument(space, SPACES, Domain::XmlOption)?,
        new_content: store.choice_argument(content, TEXTS, Domain::XmlOption)?,
        new_value: store.choice_argument(values, TEXTS, Domain::XmlOption)?,
        // Documents use entities to shorten names, which makes them a few times longer at most.
        entities: Entities::new(text.len().saturating_mul(16).max(1 << 20).min(store.limit / 4)),
        has_grammar: false,
        open: Vec::new(),
        built: Vec::new(),
        text: String::new(),
    };
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event().map_err(Problem::from);
        let is_last = matches!(event, Ok(Event::Eof));
        let taken = event.and_then(|event| builder.take(store, event));
        taken.map_err(|problem| complain(store, problem, text.get(..start).unwrap_or(text)))?;
        store.check_growth()?;
        if is_last {
            break;
        }
    }
    let document = store.new_list(&builder.built);
    if builder.has_grammar {
        let warning = Diagnostic::warning("only the entities of a DOCTYPE are used");
        load::warn_once(m, warning.help("nothing is validated, and attributes get no defaults"));
    }
    m.unify(result, document)
}

impl Builder {
    fn take(&mut self, store: &mut Store, event: Event<'_>) -> Result<(), Problem> {
        match event {
            Event::Start(tag) => self.start(store, &tag)?,
            Event::End(_) => {
                self.end_text(store, true)?;
                // The reader has matched the tag with its start.
                if let Some(Open { name, attributes, first, .. }) = self.open.pop() {
                    let content = store.new_list(&self.built.split_off(first));
                    self.built.push(store.build_named("element", &[name, attributes, content]));
                }
            }
            Event::Text(text) => self.text += from_utf8(&text)?,
            Event::CData(text) => self.text += from_utf8(&text)?,
            Event::GeneralRef(name) => {
                self.entities.resolve(from_utf8(&name)?, 0, &mut self.text)?
            }
            Event::PI(text) => {
                self.end_text(store, false)?;
                let text = store.new_atom(from_utf8(&text)?);
                self.built.push(store.build_named("pi", &[text]));
            }
            Event::DocType(text) => {
                let text = from_utf8(&text)?;
                self.entities.declare(text);
                self.has_grammar |= text.contains("<!ELEMENT") || text.contains("<!ATTLIST");
            }
            Event::Eof => {
                if let Some(name) = self.open.last().and_then(|it| store.text(it.name)) {
                    return Err(Problem::Malformed(format!("`<{}>` has no end tag", &*name)));
                }
                self.end_text(store, true)?;
            }
            // An empty element comes as a start and an end.
            Event::Empty(_) | Event::Comment(_) | Event::Decl(_) => {}
        }
        Ok(())
    }

    fn start(&mut self, store: &mut Store, tag: &BytesStart<'_>) -> Result<(), Problem> {
        self.end_text(store, false)?;
        if self.open.len() == MAX_DEPTH {
            return Err(Problem::TooDeep);
        }
        let name = new_name(store, tag.name().0)?;
        let (mut space, mut attributes) =
            (self.open.last().map_or(self.space, |it| it.space), vec![]);
        for attribute in tag.attributes() {
            let (attribute, mut value) = (attribute?, String::new());
            let spelt = from_utf8(&attribute.value)?.replace(is_space, " ");
            self.entities.expand(&spelt, 0, &mut value)?;
            if attribute.key.0 == b"xml:space" {
                space = SPACES.iter().find(|it| it.0 == value).map_or(space, |it| it.1);
            }
            let pair = [new_name(store, attribute.key.0)?, (self.new_value)(store, &value)];
            attributes.push(store.build(Atom::EQUALS, &pair));
        }
        let attributes = store.new_list(&attributes);
        self.open.push(Open { name, attributes, first: self.built.len(), space });
        Ok(())
    }

    /// Makes a term of the text so far, which `is_last` in its element if an end tag follows.
    fn end_text(&mut self, store: &mut Store, is_last: bool) -> Result<(), Problem> {
        let text = std::mem::take(&mut self.text);
        let is_blank = text.chars().all(is_space);
        match self.open.last() {
            None if !is_blank => {
                Err(Problem::Malformed("there is text outside the elements".into()))
            }
            Some(open) if !is_blank || open.space == Space::Preserve && !text.is_empty() => {
                let text = tidy(text, open.space, open.first == self.built.len(), is_last);
                self.built.push((self.new_content)(store, &text));
                Ok(())
            }
            _ => Ok(()),
        }
    }
}

fn tidy(text: String, space: Space, is_first: bool, is_last: bool) -> String {
    let inner = text.strip_prefix('\n').filter(|_| is_first).unwrap_or(&text);
    let inner = inner.strip_suffix('\n').filter(|_| is_last).unwrap_or(inner);
    let squeezed = |text: &str| {
        let mut characters: Vec<char> = text.replace(is_space, " ").chars().collect();
        characters.dedup_by(|next, previous| *next == ' ' && *previous == ' ');
        characters.into_iter().collect()
    };
    match space {
        Space::Preserve => text,
        Space::Sgml => inner.into(),
        Space::Default => squeezed(inner),
        Space::Remove => squeezed(inner.trim_matches(is_space)),
    }
}

fn new_name(store: &mut Store, name: &[u8]) -> Result<Cell, Problem> {
    match from_utf8(name)? {
        name if is_name(name) => Ok(store.new_atom(name)),
        other => Err(Problem::Malformed(format!("`{other}` is not a name"))),
    }
}

/// The error for a `problem` that comes after the text `before`.
fn complain(store: &mut Store, problem: Problem, before: &str) -> Stop {
    let message = match problem {
        Problem::TooDeep => return Fault::Resource(Resource::XmlDepth).into(),
        Problem::TooManyEntities => return Fault::Resource(Resource::XmlEntities).into(),
        Problem::Malformed(message) => store.new_string(&message),
    };
    let culprit = store.build_named("xml", &[message, Cell::count(before.split('\n').count())]);
    let (formal, context) = (store.build_named("syntax_error", &[culprit]), store.heap.new_var());
    Exception::Ball(store.build(Atom::ERROR, &[formal, context])).into()
}
