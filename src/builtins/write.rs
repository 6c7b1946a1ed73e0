//! Writing terms.

use rustc_hash::FxHashMap;

use super::table;
use crate::engine::Machine;
use crate::store::{Atom, Cell, Domain, Fault, Outcome, Resource};
use crate::stream::StreamId;
use crate::syntax::{Priority, WriteOptions, write_term};

table! {
    Inline "write(@Term)" "Writes Term." => to_current(PLAIN, "");
    Inline "write(+Stream, @Term)" "Writes Term to Stream." => to_stream(PLAIN, "");
    Inline "writeln(@Term)" "Writes Term and ends the line." => to_current(PLAIN, "\n");
    Inline "writeln(+Stream, @Term)" "Writes Term to Stream and ends the line." => to_stream(PLAIN, "\n");
    Inline "writeq(@Term)" "Writes Term so that it reads back." => to_current(QUOTED, "");
    Inline "writeq(+Stream, @Term)" "Writes Term to Stream so that it reads back." => to_stream(QUOTED, "");
    Inline "print(@Term)" "The same as writeq/1." => to_current(QUOTED, "");
    Inline "write_canonical(@Term)" "Writes Term so that it reads back under any operators." => to_current(CANONICAL, "");
    Inline "write_canonical(+Stream, @Term)" "As write_canonical/1, to Stream." => to_stream(CANONICAL, "");
    Inline "write_term(@Term, +Options)" "Writes Term with quoted/1, ignore_ops/1, numbervars/1, max_depth/1, priority/1, spacing/1 or variable_names/1."
        => |m, [term, options]| write_with(m, m.streams.current_output, term, options);
    Inline "write_term(+Stream, @Term, +Options)" "As write_term/2, to Stream."
        => |m, [stream, term, options]| write_with(m, m.stream_argument(stream)?, term, options);
}

const BARE: WriteOptions<'static> = WriteOptions {
    quoted: false,
    ignore_ops: false,
    number_vars: false,
    spaced: false,
    priority: None,
    max_depth: None,
    max_length: None,
    variable_names: None,
};
pub const PLAIN: WriteOptions<'static> = WriteOptions { number_vars: true, ..BARE };
pub const QUOTED: WriteOptions<'static> = WriteOptions { quoted: true, ..PLAIN };
pub const CANONICAL: WriteOptions<'static> =
    WriteOptions { quoted: true, ignore_ops: true, ..BARE };

impl Machine {
    /// A cyclic term is written `@(Skeleton, Equations)`.
    pub(super) fn term_text(
        &mut self,
        mut term: Cell,
        options: WriteOptions<'_>,
    ) -> Outcome<String> {
        if options.max_depth.is_none() && self.store.compound(term).is_some() {
            let (skeleton, knots) = self.store.untie(term);
            if !knots.is_empty() {
                let equations = knots
                    .iter()
                    .map(|knot| self.store.build(Atom::EQUALS, &[knot.name, knot.definition]));
                let equations: Vec<Cell> = equations.collect();
                let equations = self.store.new_list(&equations);
                term = self.store.build_named("@", &[skeleton, equations]);
            }
        }
        let (mut text, limit) = (String::new(), self.store.limit / 2);
        write_term(
            &mut text,
            &self.store,
            term,
            &self.syntax,
            WriteOptions { max_length: Some(limit), ..options },
        );
        if text.len() > limit { Err(Fault::Resource(Resource::Memory).into()) } else { Ok(text) }
    }
}

fn to_current(
    options: WriteOptions<'static>,
    end: &'static str,
) -> impl FnOnce(&mut Machine, [Cell; 1]) -> Outcome {
    move |m, [term]| {
        let text = m.term_text(term, options)? + end;
        m.print(m.streams.current_output, &text)
    }
}

fn to_stream(
    options: WriteOptions<'static>,
    end: &'static str,
) -> impl FnOnce(&mut Machine, [Cell; 2]) -> Outcome {
    move |m, [stream, term]| {
        let (stream, text) = (m.stream_argument(stream)?, m.term_text(term, options)? + end);
        m.print(stream, &text)
    }
}

fn write_with(m: &mut Machine, stream: StreamId, term: Cell, list: Cell) -> Outcome {
    let (store, mut options, mut names) = (&m.store, BARE, FxHashMap::default());
    for (option, name, value) in store.options_argument(list, Domain::WriteOption)? {
        let invalid = || Fault::Domain(Domain::WriteOption, option);
        match store.atoms.name(name) {
            "quoted" => options.quoted = store.bool_argument(value)?,
            "ignore_ops" => options.ignore_ops = store.bool_argument(value)?,
            "numbervars" => options.number_vars = store.bool_argument(value)?,
            "max_depth" => {
                options.max_depth = Some(store.count_argument(value)?).filter(|&depth| depth > 0)
            }
            "priority" => {
                options.priority =
                    Some(Priority::new(store.word_argument(value)?).ok_or_else(invalid)?)
            }
            "spacing" => options.spaced = store.name_argument(value)? == "next_argument",
            "variable_names" => {
                for pair in store.list(value)? {
                    let [name, var] = store.matches(pair, Atom::EQUALS).ok_or_else(invalid)?;
                    let name = store.atoms.shared_name(store.atom_argument(name)?);
                    if store.is_unbound(var) {
                        names.entry(store.deref(var).var_id()).or_insert(name);
                    }
                }
            }
            _ => return Err(invalid().into()),
        }
    }
    let text = m.term_text(term, WriteOptions { variable_names: Some(&names), ..options })?;
    m.print(stream, &text)
}
