//! Reading terms from streams and from text.

use std::collections::BTreeSet;

use super::arguments::{GoalArguments, TermArguments};
use super::read_options::{OnError, Reading};
use super::stream_access::StreamAccess;
use super::table;
use super::text::{Form, TextArguments, TextTerms};
use super::write::{BARE, TermText};
use super::write_options::writing_argument;
use crate::compile::Module;
use crate::engine::{Machine, Pc};
use crate::store::{Cell, Fault, Functor, Limit, Outcome, Store};
use crate::stream::{Content, StreamId};
use crate::syntax::WriteOptions;
use crate::term::NIL;

table! {
    Control "read(?Term)" "Reads a term that ends in a full stop, or end_of_file." => |m, [term]| read(m, None, term, Cell::NIL);
    Control "read(+Stream, ?Term)" "Reads a term from Stream." => |m, [stream, term]| read(m, Some(stream), term, Cell::NIL);
    Control "read_term(?Term, +Options)" "Reads a term. docs/language.md lists the options."
        => |m, [term, options]| read(m, None, term, options);
    Control "read_term(+Stream, ?Term, +Options)" "As read_term/2, from Stream." => |m, [stream, term, options]| read(m, Some(stream), term, options);
    Control "read_clause(+Stream, ?Term, +Options)" "As read_term/3, but warns of singletons, and reports a syntax error and reads on."
        => |m, [stream, term, options]| {
        let (id, mut reading) = (m.source(Some(stream))?, Reading::new(m, "read_clause/3"));
        reading.on_error = OnError::Skip;
        reading.warns_of_singletons = m.program.sources.loading.last().is_none_or(|it| it.style.singletons);
        reading.take_options(m, options)?;
        read_stream(m, id, term, &reading)
    };
    Control "read_term_from_atom(+Text, ?Term, +Options)" "As read_term/2, from Text, which needs no full stop." => read_atom;
    Control "term_to_atom(?Term, ?Atom)" "Atom is the text of Term." => |m, arguments| term_text(m, arguments, Form::Atom);
    Control "term_string(?Term, ?String)" "String is the text of Term." => |m, arguments| term_text(m, arguments, Form::String);
    Control "term_string(?Term, ?String, :Options)" "As term_string/2, with the options of reading or of writing." => term_string;
    Control "atom_to_term(+Atom, ?Term, ?Bindings)" "Reads Term from Atom; Bindings are its Name = Variable pairs." => |m, [atom, term, bindings]| {
        let option = m.state.store.build_named("variable_names", &[bindings]);
        let options = m.state.store.new_list(&[option]);
        read_atom(m, [atom, term, options])
    };
    Inline "char_conversion(+From, +To)" "Has the reader take From, outside quotes, as To." => char_conversion;
    Control "current_char_conversion(?From, ?To)" "The reader takes From as To." => current_char_conversion;
}

fn read(m: &mut Machine, stream: Option<Cell>, term: Cell, options: Cell) -> Outcome<Pc> {
    let (id, mut reading) = (m.source(stream)?, Reading::new(m, "read_term/3"));
    reading.take_options(m, options)?;
    read_stream(m, id, term, &reading)
}

fn read_stream(m: &mut Machine, id: StreamId, term: Cell, reading: &Reading) -> Outcome<Pc> {
    // The conventions also decide where the term ends.
    crate::load::in_syntax(m, reading.module, reading.conventions, |m| {
        loop {
            let clause =
                m.read_from(id, Content::Text, |reader, syntax| reader.next_clause(syntax))?;
            if let Some(found) = reading.parse(m, &clause)? {
                return reading.deliver(m, found, term);
            }
            m.state.store.interrupt.check()?;
        }
    })
}

fn read_text(m: &mut Machine, [text, term, options]: [Cell; 3]) -> Outcome<Pc> {
    let (text, mut reading) = (m.state.store.text_argument(text)?, Reading::new(m, "read_term/3"));
    reading.take_options(m, options)?;
    let found = crate::load::in_syntax(m, reading.module, reading.conventions, |m| {
        reading.parse_first(m, &text)
    })?;
    reading.deliver(m, found, term)
}

/// Where an atom is expected, `[]` is the atom of that name, and not the empty text.
fn read_atom(m: &mut Machine, [atom, term, options]: [Cell; 3]) -> Outcome<Pc> {
    let is_nil = m.state.store.deref(atom) == Cell::NIL;
    let text = if is_nil { m.state.store.new_string(NIL) } else { atom };
    read_text(m, [text, term, options])
}

fn term_text(m: &mut Machine, [term, text]: [Cell; 2], form: Form) -> Outcome<Pc> {
    if !m.state.store.is_unbound(text) {
        let read = if matches!(form, Form::Atom) { read_atom } else { read_text };
        return read(m, [text, term, Cell::NIL]);
    }
    let written = m.term_text(term, WriteOptions { quoted: true, ..BARE })?;
    m.unify_text(text, &written, form).and_then(|()| m.proceed())
}

fn term_string(m: &mut Machine, [term, string, options]: [Cell; 3]) -> Outcome<Pc> {
    if !m.state.store.is_unbound(string) {
        return read_text(m, [string, term, m.qualified_argument(options).0]);
    }
    let (list, module) = m.qualified_argument(options);
    let writing = writing_argument(m, WriteOptions { quoted: true, ..BARE }, list)?;
    if writing.calls_hooks(m) {
        let name = Functor::new(m.state.store.atoms.intern("$portrayed_string"), 4);
        return m.execute(Module::SYSTEM, name, &[term, string, module.0.into(), writing.list]);
    }
    let written = writing.text(m, term)?;
    m.unify_text(string, &written, Form::String).and_then(|()| m.proceed())
}

fn char_conversion(m: &mut Machine, arguments: [Cell; 2]) -> Outcome {
    let character = |term| match m.state.store.character_argument(term) {
        Err(_) if !m.state.store.is_unbound(term) => {
            Err(Fault::Representation(Limit::Character).into())
        }
        read => read,
    };
    let [from, to] = arguments.map(character);
    m.program.syntax.conversions.define(from?, to?);
    super::flags::count_change(m);
    Ok(())
}

/// Of all the characters that stand for themselves, only those of Latin-1 are enumerated.
fn current_char_conversion(m: &mut Machine, [from, to]: [Cell; 2]) -> Outcome<Pc> {
    let given = [
        m.state.store.optional(from, Store::character_argument)?,
        m.state.store.optional(to, Store::character_argument)?,
    ];
    let conversions = &m.program.syntax.conversions;
    let candidates: BTreeSet<char> = match given {
        [Some(from), _] => [from].into(),
        [None, to] => ('\0'..='\u{ff}').chain(conversions.domain()).chain(to).collect(),
    };
    let row = |character| {
        [character, conversions.of(character)].map(|it| m.state.store.new_character(it))
    };
    let rows: Vec<_> = candidates.into_iter().map(row).collect();
    m.one_of([from, to], rows)
}
