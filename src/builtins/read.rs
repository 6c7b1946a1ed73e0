//! Reading terms from streams and from text.

use super::streams::read_failure;
use super::table;
use super::text::Form;
use super::write::QUOTED;
use crate::engine::Machine;
use crate::store::{Atom, Cell, Domain, Fault, Outcome};
use crate::stream::StreamId;
use crate::syntax::{Ending, is_blank, read_term};

table! {
    Inline "read(?Term)" "Reads a term that ends in a full stop, or end_of_file." => |m, [term]| read(m, m.streams.current_input, term, Cell::NIL);
    Inline "read(+Stream, ?Term)" "Reads a term from Stream." => |m, [stream, term]| read(m, m.stream_argument(stream)?, term, Cell::NIL);
    Inline "read_term(?Term, +Options)" "Reads a term, and gives its variables/1, variable_names/1 or singletons/1."
        => |m, [term, options]| read(m, m.streams.current_input, term, options);
    Inline "read_term(+Stream, ?Term, +Options)" "As read_term/2, from Stream."
        => |m, [stream, term, options]| read(m, m.stream_argument(stream)?, term, options);
    Inline "term_to_atom(?Term, ?Atom)" "Atom is the text of Term." => term_to_atom;
    Inline "atom_to_term(+Atom, ?Term, ?Bindings)" "Reads Term from Atom; Bindings are its Name = Variable pairs." => |m, [atom, term, bindings]| {
        let read = parse(m, &m.store.text_argument(atom)?, Ending::Optional)?;
        m.unify(term, read.term)?;
        m.unify(bindings, read.variable_names)
    };
}

/// A term that was read, and the lists that `read_term/2` can give about it.
struct Read {
    term: Cell,
    variables: Cell,
    variable_names: Cell,
    singletons: Cell,
}

fn parse(m: &mut Machine, text: &str, ending: Ending) -> Outcome<Read> {
    let read = read_term(text, 0, &m.syntax, ending);
    let Some(parsed) = read.term.map_err(|error| Fault::Syntax(error.kind.name()))? else {
        let none = Cell::NIL;
        return Ok(Read {
            term: Atom::END_OF_FILE.into(),
            variables: none,
            variable_names: none,
            singletons: none,
        });
    };
    if !is_blank(&text[read.end..]) {
        return Err(Fault::Syntax("end_of_clause_expected").into());
    }
    let (term, variables) = m.store.build_parsed(&parsed);
    let variable_names = m.store.name_variables(&parsed, &variables, |_| true);
    let singletons = m.store.name_variables(&parsed, &variables, |it| it.occurrences == 1);
    let variables = m.store.new_list(&variables);
    Ok(Read { term, variables, variable_names, singletons })
}

fn read(m: &mut Machine, stream: StreamId, term: Cell, options: Cell) -> Outcome {
    type Part = fn(&Read) -> Cell;
    let mut wanted: Vec<(Cell, Part)> = vec![(term, |read| read.term)];
    for (option, name, value) in m.store.options_argument(options, Domain::ReadOption)? {
        wanted.push(match m.store.atoms.name(name) {
            "variables" => (value, |read| read.variables),
            "variable_names" => (value, |read| read.variable_names),
            "singletons" => (value, |read| read.singletons),
            _ => return Err(Fault::Domain(Domain::ReadOption, option).into()),
        });
    }
    m.input(stream)?;
    let text = m.streams.input(stream).map(|input| input.next_clause(&m.syntax));
    let read =
        parse(m, &text.transpose().map_err(read_failure)?.unwrap_or_default(), Ending::FullStop)?;
    wanted.into_iter().try_for_each(|(result, part)| m.unify(result, part(&read)))
}

fn term_to_atom(m: &mut Machine, [term, atom]: [Cell; 2]) -> Outcome {
    if m.store.is_unbound(atom) {
        let text = m.term_text(term, QUOTED)?;
        return m.unify_text(atom, &text, Form::Atom);
    }
    let read = parse(m, &m.store.atomic_argument(atom)?, Ending::Optional)?;
    m.unify(term, read.term)
}
