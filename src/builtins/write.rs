//! Writing terms.

use std::sync::atomic::Ordering;

use rustc_hash::FxHashMap;

use easy_ext::ext;

use super::arguments::GoalArguments;
use super::flags::print_options;
use super::stream_access::StreamAccess;
use super::table;
use super::variables::repeated_variables;
use super::write_options::{
    Writing, any_writing_argument, for_encoding_of, ignore_portray, writing_argument,
};
use crate::compile::Module;
use crate::engine::{Machine, Pc, WriteAttributes};
use crate::store::{Atom, Cell, Fault, Functor, Outcome, Resource, Tag};
use crate::stream::StreamId;
use crate::syntax::{Extension, WriteOptions, variable_letter, write_term};
use crate::term::{Name, VarId};

table! {
    Inline "write(@Term)" "Writes Term." => |m, [term]| write(m, None, term, PLAIN, "");
    Inline "write(+Stream, @Term)" "Writes Term to Stream." => |m, [stream, term]| write(m, Some(stream), term, PLAIN, "");
    Inline "writeln(@Term)" "Writes Term and ends the line." => |m, [term]| write(m, None, term, PLAIN, "\n");
    Inline "writeln(+Stream, @Term)" "Writes Term to Stream and ends the line." => |m, [stream, term]| write(m, Some(stream), term, PLAIN, "\n");
    Inline "writeq(@Term)" "Writes Term so that it reads back." => |m, [term]| write(m, None, term, QUOTED, "");
    Inline "writeq(+Stream, @Term)" "Writes Term to Stream so that it reads back." => |m, [stream, term]| write(m, Some(stream), term, QUOTED, "");
    Inline "write_canonical(@Term)" "Writes Term so that it reads back under any operators." => |m, [term]| write_canonical(m, None, term);
    Inline "write_canonical(+Stream, @Term)" "As write_canonical/1, to Stream." => |m, [stream, term]| write_canonical(m, Some(stream), term);
    Control "write_term(@Term, :Options)" "Writes Term. docs/language.md lists the options."
        => |m, [term, options]| write_with(m, None, term, options);
    Control "write_term(+Stream, @Term, :Options)" "As write_term/2, to Stream." => |m, [stream, term, options]| write_with(m, Some(stream), term, options);
    Control "print(@Term)" "As writeq/1, but user:portray/1 is first offered each subterm. The flag print_write_options can change that."
        => |m, [term]| print(m, None, term);
    Control "print(+Stream, @Term)" "As print/1, to Stream." => |m, [stream, term]| print(m, Some(stream), term);
    Inline "$write_shown(+Stream, @Term, +Options)" "As write_term/3, once the hooks have been run." => |m, [stream, term, options]| {
        let writing = any_writing_argument(m, m.with_escapes_of_flag(WriteOptions { portrayed: true, ..BARE }), options)?;
        let id = m.sink(Some(stream))?;
        let text = writing.on_stream(m, id).text(m, term)?;
        m.print(id, &text)
    };
}

pub const BARE: WriteOptions<'static> = WriteOptions::BARE;
pub const PLAIN: WriteOptions<'static> = WriteOptions { number_vars: true, ..BARE };
pub const QUOTED: WriteOptions<'static> = WriteOptions { quoted: true, ..PLAIN };

#[ext(TermText)]
pub impl Machine {
    /// Whether `print/1` may differ from `writeq/1`.
    fn has_portray(&mut self) -> bool {
        self.program.flags.has_print_options || self.defines_portray()
    }

    fn defines_portray(&mut self) -> bool {
        self.program
            .database
            .resolve(Module::USER, Functor::new(Atom::PORTRAY, 1))
            .is_some_and(|it| self.program.database[it].clauses.len() > 0)
    }

    fn term_text(&mut self, term: Cell, options: WriteOptions<'_>) -> Outcome<String> {
        self.text_with_attributes(term, options, self.program.flags.write_attributes)
    }

    /// The text of a term under a list of options, which change those in `options`.
    fn term_text_with(
        &mut self,
        term: Cell,
        options: WriteOptions<'static>,
        list: Cell,
    ) -> Outcome<String> {
        let writing = writing_argument(self, self.with_escapes_of_flag(options), list)?;
        ignore_portray(self, &writing, "format/2")?;
        writing.text(self, term)
    }

    /// `write_term/2` follows the flag `character_escapes_unicode`, and `writeq/1` does not.
    fn with_escapes_of_flag<'o>(&self, options: WriteOptions<'o>) -> WriteOptions<'o> {
        WriteOptions { unicode_escapes: !self.program.flags.has_iso_escapes, ..options }
    }

    /// The text of `write_canonical/1`.
    fn canonical_text(&mut self, term: Cell) -> Outcome<String> {
        self.canonical_text_with(term, BARE)
    }

    fn canonical_text_with(&mut self, term: Cell, options: WriteOptions<'_>) -> Outcome<String> {
        let (mut names, mut letters) = (FxHashMap::default(), (0..).map(variable_letter));
        let is_friendly = self.has(Extension::FriendlyCanonical);
        if is_friendly {
            for (var, repeats) in repeated_variables(&mut self.state.store, term)? {
                let letter = if repeats { letters.next() } else { None };
                names.insert(var.var_id(), letter.map_or("_".into(), Name::from));
            }
        }
        let options = WriteOptions {
            quoted: true,
            quote_beyond: is_friendly.then_some('\u{ff}'),
            ignore_ops: true,
            braces: false,
            variable_names: Some(&names),
            ..options
        };
        self.text_with_attributes(term, options, WriteAttributes::Ignore)
    }

    /// A variable's attributes follow it in braces. Those of the variables in them are left out.
    fn text_with_attributes(
        &mut self,
        term: Cell,
        options: WriteOptions<'_>,
        style: WriteAttributes,
    ) -> Outcome<String> {
        if style == WriteAttributes::Ignore
            || !self.state.store.any_variable(term, |var| var.tag() == Tag::AttVar)
        {
            return finite_text(self, term, options);
        }
        let mut names: FxHashMap<VarId, Name> = options.variable_names.cloned().unwrap_or_default();
        let (inner, mut bytes) = (WriteOptions { priority: None, after: None, ..options }, 0);
        for var in self.state.store.variables(term) {
            let Some(attributes) = self.state.store.attributes(var) else { continue };
            let shown = match style {
                WriteAttributes::Write => finite_text(self, attributes, inner)?,
                _ => "...".into(),
            };
            bytes += shown.len();
            self.state.store.check_room(2 * bytes)?;
            names.entry(var.var_id()).or_insert(format!("_{}{{{shown}}}", var.var_id().0).into());
        }
        finite_text(self, term, WriteOptions { variable_names: Some(&names), ..options })
    }

    /// A cyclic term as `@(Skeleton, Equations)`, and any other as it is. If the knots are
    /// `numbered`, they are written `S_1` and so on.
    fn untied(&mut self, term: Cell, numbered: bool) -> Cell {
        let (skeleton, knots) = self.state.store.untie(term);
        if knots.is_empty() {
            return term;
        }
        let mut equations = Vec::new();
        for (number, knot) in (1..).zip(knots) {
            if numbered && self.has(Extension::NamedVariables) {
                let number = self.state.store.new_int(-number);
                let name = self.state.store.build(Atom::NUMBERED_VAR, &[number]);
                self.state.store.bind(knot.name, name);
            }
            equations.push(self.state.store.build(Atom::EQUALS, &[knot.name, knot.definition]));
        }
        let equations = self.state.store.new_list(&equations);
        self.state.store.build_named("@", &[skeleton, equations])
    }
}

fn finite_text(m: &mut Machine, mut term: Cell, options: WriteOptions<'_>) -> Outcome<String> {
    if options.max_depth.is_none() && m.state.store.compound(term).is_some() {
        term = m.untied(term, options.number_vars);
    }
    let (limit, cancel) = (m.state.store.limit / 2, Some(m.state.store.interrupt.flag()));
    loop {
        let mut text = String::with_capacity(64);
        write_term(
            &mut text,
            &m.state.store,
            term,
            &m.program.syntax,
            WriteOptions { max_length: Some(limit), cancel, ..options },
        );
        if text.len() > limit {
            return Err(Fault::Resource(Resource::Memory).into());
        } else if !m.state.store.interrupt.flag().load(Ordering::Relaxed) {
            return Ok(text);
        }
        m.state.store.interrupt.check()?;
    }
}

fn write(
    m: &mut Machine,
    stream: Option<Cell>,
    term: Cell,
    options: WriteOptions<'_>,
    end: &str,
) -> Outcome {
    let id = m.sink(stream)?;
    // Most of what programs write is plain atoms.
    if let Some(atom) = m.state.store.deref(term).as_atom().filter(|_| !options.quoted) {
        let name = m.state.store.atoms.shared_name(atom);
        m.print(id, &name)?;
        return if end.is_empty() { Ok(()) } else { m.print(id, end) };
    }
    let options = if options.quoted { for_encoding_of(m, id, options) } else { options };
    let text = m.term_text(term, options)? + end;
    m.print(id, &text)
}

fn write_with(m: &mut Machine, stream: Option<Cell>, term: Cell, options: Cell) -> Outcome<Pc> {
    let (id, (list, module)) = (m.sink(stream)?, m.qualified_argument(options));
    let writing = writing_argument(m, m.with_escapes_of_flag(BARE), list)?;
    write_or_portray(m, id, term, writing, module)
}

fn print(m: &mut Machine, stream: Option<Cell>, term: Cell) -> Outcome<Pc> {
    if !m.has_portray() {
        write(m, stream, term, m.with_escapes_of_flag(QUOTED), "")?;
        return m.proceed();
    }
    let (id, list) = (m.sink(stream)?, print_options(m));
    let writing = any_writing_argument(m, m.with_escapes_of_flag(BARE), list)?;
    write_or_portray(m, id, term, writing, Module::USER)
}

fn write_or_portray(
    m: &mut Machine,
    id: StreamId,
    term: Cell,
    writing: Writing,
    module: Module,
) -> Outcome<Pc> {
    if writing.calls_hooks(m) {
        let (stream, name) =
            (m.state.store.stream_term(id), m.state.store.atoms.intern("$write_portrayed"));
        let arguments = [stream, writing.finite(m, term)?, module.0.into(), writing.list];
        return m.execute(Module::SYSTEM, Functor::new(name, 4), &arguments);
    }
    let text = writing.on_stream(m, id).text(m, term)?;
    m.print(id, &text).and_then(|()| m.proceed())
}

fn write_canonical(m: &mut Machine, stream: Option<Cell>, term: Cell) -> Outcome {
    let id = m.sink(stream)?;
    let options = for_encoding_of(m, id, BARE);
    let text = m.canonical_text_with(term, options)?;
    m.print(id, &text)
}
