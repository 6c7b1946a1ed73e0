//! The options of `write_term/2`.
//!
//! Those that call the program are only noted here: `library/system/printing.pl` makes the calls.

use rustc_hash::FxHashMap;

use super::arguments::TermArguments;
use super::options::{BOOLEANS, Choices, OptionArguments, OptionTerms, Setting};
use super::read_options::QUOTES;
use super::write::TermText;
use crate::compile::Module;
use crate::engine::{Machine, WriteAttributes};
use crate::load;
use crate::store::{Atom, Cell, Domain, Fault, Outcome, Store};
use crate::stream::StreamId;
use crate::syntax::characters::{is_alphanumeric, starts_variable};
use crate::syntax::{
    Conventions, Encoding, Extension, Lists, Priority, WriteOptions, full_stop_after,
};
use crate::term::{Name, VarId};

pub const ATTRIBUTES: Choices<WriteAttributes> = &[
    ("ignore", WriteAttributes::Ignore),
    ("dots", WriteAttributes::Dots),
    ("write", WriteAttributes::Write),
    ("portray", WriteAttributes::Portray),
];

pub struct Writing {
    /// The options as they were given.
    pub list: Cell,
    pub options: WriteOptions<'static>,
    /// Whose operators it writes by.
    module: Module,
    conventions: Conventions,
    names: FxHashMap<VarId, Name>,
    attributes: WriteAttributes,
    /// Whether `numbervars/1` was given. If not, it follows `portray/1`.
    has_number_vars: bool,
    allows_cycles: bool,
    /// Whether the term goes on from what was written before it.
    is_partial: bool,
    full_stop: bool,
    new_line: bool,
    /// The option that asks for `portray/1`.
    portray: Option<Cell>,
    /// The option that names a goal to call in its place.
    portray_goal: Option<Cell>,
}

/// Reads a list of options, which change those in `options`.
pub(super) fn writing_argument(
    m: &mut Machine,
    options: WriteOptions<'static>,
    list: Cell,
) -> Outcome<Writing> {
    if !m.has(Extension::Options) {
        let standard = &["quoted", "ignore_ops", "numbervars", "variable_names"];
        m.options_argument(list, Domain::WriteOption, standard)?;
    }
    any_writing_argument(m, options, list)
}

/// The same, and even the strict dialect takes the options that are not standard.
pub(super) fn any_writing_argument(
    m: &mut Machine,
    options: WriteOptions<'static>,
    list: Cell,
) -> Outcome<Writing> {
    let given = m.state.store.option_list(list)?;
    // The hooks get the options as a list.
    let list = if m.state.store.unchecked_dict(list).is_some() {
        m.state.store.new_list(&given)
    } else {
        list
    };
    let mut writing = Writing {
        list,
        options,
        module: Module::USER,
        conventions: m.program.syntax.conventions,
        names: FxHashMap::default(),
        attributes: m.program.flags.write_attributes,
        has_number_vars: false,
        allows_cycles: true,
        is_partial: false,
        full_stop: false,
        new_line: false,
        portray: None,
        portray_goal: None,
    };
    for option in given {
        let setting = m.state.store.setting_argument(option, Domain::WriteOption)?;
        writing.take(m, setting)?;
    }
    Ok(writing)
}

/// Warns that `predicate` cannot call the hook for subterms, if the options ask for one.
pub(super) fn ignore_portray(m: &mut Machine, writing: &Writing, predicate: &str) -> Outcome {
    writing.hook(m).map_or(Ok(()), |option| m.ignore_option(option, predicate))
}

impl Writing {
    fn take(&mut self, m: &mut Machine, setting: Setting) -> Outcome {
        let (store, options) = (&m.state.store, &mut self.options);
        let is_set = || match m.has(Extension::Options) {
            true => setting.choice(store, BOOLEANS),
            false => setting.read(store, Store::bool_argument),
        };
        let is = |name| store.name_argument(setting.value).is_ok_and(|it| it == name);
        match setting.name(store) {
            "quoted" => options.quoted = is_set()?,
            "ignore_ops" => options.ignore_ops = is_set()?,
            "numbervars" => (options.number_vars, self.has_number_vars) = (is_set()?, true),
            "variable_names" => self.names = variable_names(m, setting)?,
            "fullstop" => self.full_stop = is_set()?,
            "nl" => self.new_line = is_set()?,
            "partial" => self.is_partial = is_set()?,
            "cycles" => self.allows_cycles = is_set()?,
            "brace_terms" => options.braces = is_set()?,
            "dotlists" => set_lists(options, Lists::Dots, is_set()?),
            "no_lists" => set_lists(options, Lists::Functional, is_set()?),
            "quote_non_ascii" => options.quote_beyond = is_set()?.then_some('\x7f'),
            "character_escapes" => self.conventions.character_escapes = is_set()?,
            "character_escapes_unicode" => options.unicode_escapes = is_set()?,
            "back_quotes" if is("symbol_char") => m.ignore_option(setting.whole, "write_term/2")?,
            "back_quotes" => self.conventions.back_quotes = setting.choice(store, QUOTES)?,
            "max_depth" => {
                let depth = setting.read(store, Store::count_argument)?;
                options.max_depth = (depth > 0).then_some(depth);
            }
            "priority" => {
                let priority = Priority::new(setting.read(store, Store::word_argument)?);
                options.priority = Some(priority.ok_or(setting.invalid())?);
            }
            "spacing" => {
                options.spaced =
                    setting.choice(store, &[("standard", false), ("next_argument", true)])?;
            }
            "attributes" => self.attributes = setting.choice(store, ATTRIBUTES)?,
            "portray" | "portrayed" => {
                self.portray = is_set()?.then_some(setting.whole);
                options.number_vars |= self.portray.is_some() && !self.has_number_vars;
            }
            "portray_goal" => self.portray_goal = Some(setting.whole),
            "blobs" if is("portray") => self.portray = Some(setting.whole),
            "blobs" => {}
            "module" => self.module = Module(setting.read(store, Store::atom_argument)?),
            _ if m.has(Extension::UnknownTermOptions) => {}
            _ => return Err(setting.invalid().into()),
        }
        Ok(())
    }

    /// The option that has each subterm offered to a hook.
    fn hook(&self, m: &mut Machine) -> Option<Cell> {
        self.portray_goal.or_else(|| self.portray.filter(|_| m.defines_portray()))
    }

    pub fn calls_hooks(&self, m: &mut Machine) -> bool {
        self.hook(m).is_some() || self.attributes == WriteAttributes::Portray
    }

    /// Takes account of the stream's encoding, and for a partial term of what the stream ends in.
    pub fn on_stream(mut self, m: &mut Machine, id: StreamId) -> Self {
        self.options = for_encoding_of(m, id, self.options);
        if self.is_partial {
            self.options.after = m.host.streams.output(id).and_then(|output| output.last_character);
        }
        self
    }

    /// The term, or one that stands for it and that can be written to its end.
    pub fn finite(&self, m: &mut Machine, term: Cell) -> Outcome<Cell> {
        if self.options.max_depth.is_some() || !m.state.store.is_cyclic(term) {
            Ok(term)
        } else if self.allows_cycles {
            Ok(m.untied(term, self.options.number_vars))
        } else {
            Err(Fault::Domain(Domain::CyclicTerm, term).into())
        }
    }

    /// The text of `term`, with no hook called.
    pub fn text(&self, m: &mut Machine, term: Cell) -> Outcome<String> {
        let term = if self.allows_cycles { term } else { self.finite(m, term)? };
        let options = WriteOptions { variable_names: Some(&self.names), ..self.options };
        let mut text = load::in_syntax(m, self.module, self.conventions, |m| {
            m.text_with_attributes(term, options, self.attributes)
        })?;
        if self.full_stop {
            text.push_str(full_stop_after(&text));
        }
        text.extend(if self.new_line { Some('\n') } else { self.full_stop.then_some(' ') });
        Ok(text)
    }
}

/// Has quoted output escape the characters that a stream cannot hold, so that it reads back.
pub(super) fn for_encoding_of<'o>(
    m: &mut Machine,
    id: StreamId,
    options: WriteOptions<'o>,
) -> WriteOptions<'o> {
    let escape_beyond = match m.host.streams.output(id).map(|output| output.properties.encoding) {
        Some(Encoding::Ascii) => '\x7f',
        Some(Encoding::Latin1 | Encoding::Octet) => '\u{ff}',
        _ => char::MAX,
    };
    WriteOptions { escape_beyond, ..options }
}

fn set_lists(options: &mut WriteOptions<'_>, lists: Lists, is_wanted: bool) {
    if is_wanted {
        options.lists = lists;
    } else if options.lists == lists {
        options.lists = Lists::Brackets;
    }
}

fn variable_names(m: &Machine, setting: Setting) -> Outcome<FxHashMap<VarId, Name>> {
    let store = &m.state.store;
    let refuse = |part: Cell| if part.is_var() { Fault::Instantiation } else { setting.invalid() };
    let pairs = store.list(setting.value).map_err(|_| refuse(store.skip_list(setting.value).1))?;
    let mut names = FxHashMap::default();
    for pair in pairs {
        let [name, var] = store.matches(pair, Atom::EQUALS).ok_or_else(|| refuse(pair))?;
        let atom = match m.has(Extension::Options) {
            true => store.atom_argument(name)?,
            false => setting.with_value(name).read(store, Store::atom_argument)?,
        };
        let text = store.atoms.shared_name(atom);
        let is_name = text.starts_with(starts_variable) && text.chars().all(is_alphanumeric);
        if !is_name && m.has(Extension::Options) {
            return Err(Fault::Domain(Domain::VariableName, name).into());
        } else if store.is_unbound(var) {
            names.entry(store.deref(var).var_id()).or_insert(text);
        }
    }
    Ok(names)
}
