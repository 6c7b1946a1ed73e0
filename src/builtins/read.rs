//! Reading terms from streams and from text.

use super::options::Setting;
use super::table;
use super::text::Form;
use super::write::QUOTED;
use crate::engine::{Machine, Pc};
use crate::store::{Atom, Cell, Domain, Fault, Limit, Outcome, Stop, Store};
use crate::stream::Content;
use crate::syntax::{Ending, is_blank, read_term};

table! {
    Inline "read(?Term)" "Reads a term that ends in a full stop, or end_of_file." => |m, [term]| read(m, None, term, Cell::NIL);
    Inline "read(+Stream, ?Term)" "Reads a term from Stream." => |m, [stream, term]| read(m, Some(stream), term, Cell::NIL);
    Inline "read_term(?Term, +Options)" "Reads a term, and gives its variables/1, variable_names/1 or singletons/1."
        => |m, [term, options]| read(m, None, term, options);
    Inline "read_term(+Stream, ?Term, +Options)" "As read_term/2, from Stream." => |m, [stream, term, options]| read(m, Some(stream), term, options);
    Inline "read_term_from_atom(+Text, ?Term, +Options)" "As read_term/2, from Text, which needs no full stop." => read_text;
    Inline "term_to_atom(?Term, ?Atom)" "Atom is the text of Term." => |m, [term, atom]| term_text(m, [term, atom, Cell::NIL], Form::Atom);
    Inline "term_string(?Term, ?String)" "String is the text of Term." => |m, [term, string]| term_text(m, [term, string, Cell::NIL], Form::String);
    Inline "term_string(?Term, ?String, +Options)" "As term_string/2, with the options of reading or of writing." => |m, arguments| term_text(m, arguments, Form::String);
    Inline "atom_to_term(+Atom, ?Term, ?Bindings)" "Reads Term from Atom; Bindings are its Name = Variable pairs." => |m, [atom, term, bindings]| {
        let option = m.store.build_named("variable_names", &[bindings]);
        let options = m.store.new_list(&[option]);
        read_text(m, [atom, term, options])
    };
    Inline "char_conversion(+From, +To)" "Has the reader take From, outside quotes, as To." => char_conversion;
    Control "current_char_conversion(?From, ?To)" "The reader takes From as To." => current_char_conversion;
}

fn settings(m: &Machine, options: Cell) -> Outcome<Vec<Setting>> {
    m.options_argument(options, Domain::ReadOption, &["variables", "variable_names", "singletons"])
}

fn read(m: &mut Machine, stream: Option<Cell>, term: Cell, options: Cell) -> Outcome {
    let (id, settings) = (m.source(stream)?, settings(m, options)?);
    let text = m.read_from(id, Content::Text, |reader, syntax| reader.next_clause(syntax))?;
    parse(m, &text, Ending::FullStop, term, &settings)
}

fn read_text(m: &mut Machine, [text, term, options]: [Cell; 3]) -> Outcome {
    let (text, settings) = (m.store.text_argument(text)?, settings(m, options)?);
    parse(m, &text, Ending::Optional, term, &settings)
}

fn parse(m: &mut Machine, text: &str, ending: Ending, term: Cell, settings: &[Setting]) -> Outcome {
    let read = read_term(text, 0, &m.syntax, ending);
    let fault = |name| {
        let is_quiet = |it: &Setting| {
            it.name(&m.store) == "syntax_errors"
                && matches!(m.store.name_argument(it.value), Ok("fail" | "quiet"))
        };
        if settings.iter().any(is_quiet) { Stop::Fail } else { Fault::Syntax(name).into() }
    };
    let parsed = read.term.map_err(|error| fault(error.kind.name()))?;
    if !is_blank(&text[read.end..]) {
        return Err(fault("end_of_clause_expected"));
    }
    let (found, variables) = parsed
        .as_ref()
        .map_or((Atom::END_OF_FILE.into(), Vec::new()), |it| m.store.build_parsed(it));
    for setting in settings {
        let list = match (setting.name(&m.store), &parsed) {
            ("variables", _) => m.store.new_list(&variables),
            ("variable_names", Some(parsed)) => {
                m.store.name_variables(parsed, &variables, |_| true)
            }
            ("singletons", Some(parsed)) => {
                m.store.name_variables(parsed, &variables, |it| it.occurrences == 1)
            }
            ("variable_names" | "singletons", None) => Cell::NIL,
            _ => continue,
        };
        m.unify(setting.value, list)?;
    }
    m.unify(term, found)
}

fn term_text(m: &mut Machine, [term, text, options]: [Cell; 3], form: Form) -> Outcome {
    if !m.store.is_unbound(text) {
        return read_text(m, [text, term, options]);
    }
    let written = m.term_text_with(term, QUOTED, options)?;
    m.unify_text(text, &written, form)
}

fn char_conversion(m: &mut Machine, arguments: [Cell; 2]) -> Outcome {
    let character = |term| match m.store.character_argument(term) {
        Err(_) if !m.store.is_unbound(term) => Err(Fault::Representation(Limit::Character).into()),
        read => read,
    };
    let [from, to] = arguments.map(character);
    m.syntax.conversions.define(from?, to?);
    Ok(())
}

/// Of all the characters that stand for themselves, only those of Latin-1 are enumerated.
fn current_char_conversion(m: &mut Machine, [from, to]: [Cell; 2]) -> Outcome<Pc> {
    let given = [
        m.store.optional(from, Store::character_argument)?,
        m.store.optional(to, Store::character_argument)?,
    ];
    let conversions = &m.syntax.conversions;
    let candidates: std::collections::BTreeSet<char> =
        ('\0'..='\u{ff}').chain(conversions.domain()).chain(given.into_iter().flatten()).collect();
    let row =
        |character| [character, conversions.of(character)].map(|it| m.store.new_character(it));
    let rows: Vec<_> = candidates.into_iter().map(row).collect();
    m.one_of([from, to], rows)
}
