//! Writing terms.

use std::sync::atomic::Ordering;

use rustc_hash::FxHashMap;

use super::options::Setting;
use super::table;
use crate::compile::Module;
use crate::engine::{Machine, Pc};
use crate::store::{Atom, Cell, Domain, Fault, Functor, Outcome, Resource, Store};
use crate::syntax::{Extension, Priority, WriteOptions, variable_letter, write_term};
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
    Control "write_term(@Term, +Options)" "Writes Term with quoted/1, ignore_ops/1, numbervars/1, variable_names/1, max_depth/1, priority/1, spacing/1, portray/1, fullstop/1 or nl/1."
        => |m, [term, options]| write_with(m, None, term, options);
    Control "write_term(+Stream, @Term, +Options)" "As write_term/2, to Stream." => |m, [stream, term, options]| write_with(m, Some(stream), term, options);
}

pub const BARE: WriteOptions<'static> = WriteOptions {
    quoted: false,
    ignore_ops: false,
    number_vars: false,
    spaced: false,
    priority: None,
    max_depth: None,
    max_length: None,
    cancel: None,
    variable_names: None,
};
pub const PLAIN: WriteOptions<'static> = WriteOptions { number_vars: true, ..BARE };
pub const QUOTED: WriteOptions<'static> = WriteOptions { quoted: true, ..PLAIN };
pub const CANONICAL: WriteOptions<'static> =
    WriteOptions { quoted: true, ignore_ops: true, ..BARE };

impl Machine {
    pub(super) fn has_portray(&mut self) -> bool {
        self.database
            .resolve(Module::USER, Functor::new(self.store.atoms.intern("portray"), 1))
            .is_some()
    }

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
        let (limit, cancel) = (self.store.limit / 2, Some(self.store.alarm.flag()));
        loop {
            let mut text = String::new();
            write_term(
                &mut text,
                &self.store,
                term,
                &self.syntax,
                WriteOptions { max_length: Some(limit), cancel, ..options },
            );
            if text.len() > limit {
                return Err(Fault::Resource(Resource::Memory).into());
            } else if !self.store.alarm.flag().load(Ordering::Relaxed) {
                return Ok(text);
            }
            self.store.alarm.check()?;
        }
    }

    /// The text of a term under a list of options, which change those in `options`.
    pub(super) fn term_text_with(
        &mut self,
        term: Cell,
        mut options: WriteOptions<'_>,
        list: Cell,
    ) -> Outcome<String> {
        let (store, mut names, mut full_stop, mut new_line) =
            (&self.store, FxHashMap::default(), false, false);
        for setting in self.options_argument(
            list,
            Domain::WriteOption,
            &["quoted", "ignore_ops", "numbervars", "variable_names"],
        )? {
            let is_set = || setting.read(store, Store::bool_argument);
            match setting.name(store) {
                "quoted" => options.quoted = is_set()?,
                "ignore_ops" => options.ignore_ops = is_set()?,
                "numbervars" => options.number_vars = is_set()?,
                "fullstop" => full_stop = is_set()?,
                "nl" => new_line = is_set()?,
                "max_depth" => {
                    options.max_depth =
                        Some(setting.read(store, Store::count_argument)?).filter(|&depth| depth > 0)
                }
                "priority" => {
                    options.priority = Some(
                        Priority::new(setting.read(store, Store::word_argument)?)
                            .ok_or(setting.invalid())?,
                    )
                }
                "spacing" => {
                    options.spaced =
                        setting.choice(store, &[("standard", false), ("next_argument", true)])?
                }
                "variable_names" => names = variable_names(store, setting)?,
                _ => {}
            }
        }
        let mut text =
            self.term_text(term, WriteOptions { variable_names: Some(&names), ..options })?;
        if full_stop {
            crate::syntax::push_full_stop(&mut text);
        }
        text.extend(if new_line { Some('\n') } else { full_stop.then_some(' ') });
        Ok(text)
    }
}

fn variable_names(store: &Store, setting: Setting) -> Outcome<FxHashMap<VarId, Name>> {
    let is_partial = store.skip_list(setting.value).1.is_var();
    let pairs = store
        .list(setting.value)
        .map_err(|_| if is_partial { Fault::Instantiation } else { setting.invalid() })?;
    let mut names = FxHashMap::default();
    for pair in pairs {
        let [name, var] = store.matches(pair, Atom::EQUALS).ok_or(if pair.is_var() {
            Fault::Instantiation
        } else {
            setting.invalid()
        })?;
        let name = setting.with_value(name).read(store, Store::atom_argument)?;
        if store.is_unbound(var) {
            names.entry(store.deref(var).var_id()).or_insert(store.atoms.shared_name(name));
        }
    }
    Ok(names)
}

fn write(
    m: &mut Machine,
    stream: Option<Cell>,
    term: Cell,
    options: WriteOptions<'_>,
    end: &str,
) -> Outcome {
    let (id, text) = (m.sink(stream)?, m.term_text(term, options)? + end);
    m.print(id, &text)
}

fn write_with(m: &mut Machine, stream: Option<Cell>, term: Cell, options: Cell) -> Outcome<Pc> {
    let (id, text) = (m.sink(stream)?, m.term_text_with(term, BARE, options)?);
    let portray = m.store.atoms.intern("portray");
    let choice = m
        .store
        .list(options)?
        .into_iter()
        .rev()
        .find_map(|option| m.store.matches(option, portray));
    if choice.is_some_and(|[it]| m.store.deref(it) == Cell::TRUE) && m.has_portray() {
        let (stream, name) = (m.store.stream_term(id), m.store.atoms.intern("$write_portrayed"));
        return m.execute(Module::SYSTEM, Functor::new(name, 3), &[stream, term, options]);
    }
    m.print(id, &text).and_then(|()| m.proceed())
}

fn write_canonical(m: &mut Machine, stream: Option<Cell>, term: Cell) -> Outcome {
    let (mut names, mut letters) = (FxHashMap::default(), (0..).map(variable_letter));
    if m.has(Extension::FriendlyCanonical) {
        for (var, repeats) in m.store.occurrences(&[term]) {
            names.insert(
                var.var_id(),
                letters.by_ref().take(repeats.into()).next().map_or("_".into(), Name::from),
            );
        }
    }
    write(m, stream, term, WriteOptions { variable_names: Some(&names), ..CANONICAL }, "")
}
