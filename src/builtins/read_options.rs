//! The options of `read_term/2`, and making a term of a text under them.

use smallvec::SmallVec;

use super::arguments::TermArguments;
use super::options::{BOOLEANS, Choices, OptionArguments, Setting};
use super::stream_positions::position_term;
use crate::compile::Module;
use crate::engine::Machine;
use crate::load;
use crate::load::singletons;
use crate::report::Diagnostic;
use crate::store::{Atom, Cell, Domain, Fault, OnHeap, Outcome, Resource, Stop, Store};
use crate::stream::{ClauseText, Position};
use crate::syntax::{
    Conventions, Ending, Extension, Quoted, Source, SyntaxError, SyntaxErrorKind, Variable,
    layout_length, read_into,
};

pub const QUOTES: Choices<Quoted> = &[
    ("codes", Quoted::Codes),
    ("chars", Quoted::Chars),
    ("atom", Quoted::Atom),
    ("string", Quoted::String),
];

/// What a syntax error leads to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OnError {
    Raise,
    /// A message, and failure.
    Fail,
    FailQuietly,
    /// A message, and the next term.
    Skip,
}

const ON_ERROR: Choices<OnError> = &[
    ("error", OnError::Raise),
    ("fail", OnError::Fail),
    ("quiet", OnError::FailQuietly),
    ("dec10", OnError::Skip),
];

/// What an option asks to be told about the term.
#[derive(Clone, Copy)]
enum Finding {
    Variables,
    Names,
    Singletons,
    Position,
    QuasiQuotations,
}

pub struct Reading {
    /// Who is reading, for warnings.
    predicate: &'static str,
    pub conventions: Conventions,
    pub on_error: OnError,
    pub warns_of_singletons: bool,
    /// Whether `@(Skeleton, Equations)` stands for a cyclic term.
    ties_cycles: bool,
    findings: Vec<(Finding, Cell)>,
}

impl Reading {
    pub fn new(m: &Machine, predicate: &'static str) -> Self {
        Self {
            predicate,
            conventions: m.program.syntax.conventions,
            on_error: OnError::Raise,
            warns_of_singletons: false,
            ties_cycles: false,
            findings: Vec::new(),
        }
    }

    pub fn take_options(&mut self, m: &mut Machine, list: Cell) -> Outcome {
        if list == Cell::NIL {
            return Ok(());
        }
        let standard = &["variables", "variable_names", "singletons"];
        let settings = m.options_argument(list, Domain::ReadOption, standard)?;
        settings.into_iter().try_for_each(|setting| self.take(m, setting))
    }

    fn take(&mut self, m: &mut Machine, setting: Setting) -> Outcome {
        let (store, conventions) = (&m.state.store, &mut self.conventions);
        let is_set = || setting.choice(store, BOOLEANS);
        let is = |name| store.name_argument(setting.value).is_ok_and(|it| it == name);
        let mut ask = |finding| self.findings.push((finding, setting.value));
        match setting.name(store) {
            "variables" => ask(Finding::Variables),
            "variable_names" => ask(Finding::Names),
            "singletons" if is("warning") && m.has(Extension::Options) => {
                self.warns_of_singletons = true;
            }
            "singletons" => ask(Finding::Singletons),
            "term_position" => ask(Finding::Position),
            "quasi_quotations" => ask(Finding::QuasiQuotations),
            "syntax_errors" => self.on_error = setting.choice(store, ON_ERROR)?,
            "cycles" => self.ties_cycles = is_set()?,
            "double_quotes" => conventions.double_quotes = setting.choice(store, QUOTES)?,
            "back_quotes" if is("symbol_char") => m.ignore_option(setting.whole, self.predicate)?,
            "back_quotes" => conventions.back_quotes = setting.choice(store, QUOTES)?,
            "backquoted_string" => {
                conventions.back_quotes = if is_set()? { Quoted::String } else { Quoted::Codes };
            }
            "character_escapes" => conventions.character_escapes = is_set()?,
            "var_prefix" => conventions.var_prefix = is_set()?,
            "module" => take_module_option(m, setting, self.predicate)?,
            "subterm_positions" | "comments" => ignore_option_named(m, setting, self.predicate),
            // `.(a, [])` is always a list, and there is no hook for comments.
            "dotlists" | "process_comment" => drop(is_set()?),
            _ if m.has(Extension::UnknownTermOptions) => {}
            _ => return Err(setting.invalid().into()),
        }
        Ok(())
    }

    /// The first term of a text that needs no full stop.
    pub fn parse_first(&self, m: &mut Machine, text: &str) -> Outcome<Cell> {
        let (mut rest, mut start) = (text, Position::default());
        loop {
            let (read, end) = build(m, rest, Ending::Optional);
            let (clause, after) = rest.split_at(end);
            let first_token = || past(start, &clause[..layout_length(clause)]);
            if let Some(found) = self.finish(m, clause, read, start, first_token)? {
                return Ok(found);
            }
            (rest, start) = (after, past(start, clause));
            m.state.store.interrupt.check()?;
        }
    }

    /// The term in a clause from a stream. `None` if it is to be skipped.
    pub fn parse(&self, m: &mut Machine, clause: &ClauseText) -> Outcome<Option<Cell>> {
        let (read, _) = build(m, &clause.text, Ending::FullStop);
        self.finish(m, &clause.text, read, clause.start, || clause.first_token)
    }

    fn finish(
        &self,
        m: &mut Machine,
        text: &str,
        read: Result<Built<'_>, SyntaxError>,
        start: Position,
        first_token: impl Fn() -> Position,
    ) -> Outcome<Option<Cell>> {
        let Built { term, variables, cells } = match read {
            Ok(built) => built,
            Err(error) => return self.refuse(m, text, error, start).map(|()| None),
        };
        if self.warns_of_singletons {
            let source = Source::new("term", text.into());
            singletons(&variables, &source).for_each(|warning| m.report(warning));
        }
        for &(finding, argument) in &self.findings {
            let store = &mut m.state.store;
            let found = match finding {
                Finding::Variables => store.new_list(&cells),
                Finding::Names => store.name_variables(&variables, &cells, |_| true),
                Finding::Singletons => {
                    store.name_variables(&variables, &cells, |it| it.occurrences == 1)
                }
                Finding::Position => position_term(store, first_token()),
                Finding::QuasiQuotations => Cell::NIL,
            };
            m.unify(argument, found)?;
        }
        if self.ties_cycles { tie_cycles(m, term).map(Some) } else { Ok(Some(term)) }
    }

    /// Deals with a syntax error, and succeeds if reading is to go on.
    fn refuse(&self, m: &mut Machine, text: &str, error: SyntaxError, start: Position) -> Outcome {
        match self.on_error {
            _ if error.kind == SyntaxErrorKind::TooLarge => {
                Err(Fault::Resource(Resource::Memory).into())
            }
            OnError::Raise => Err(Fault::Syntax(error.kind.name()).into()),
            OnError::FailQuietly => Err(Stop::Fail),
            OnError::Fail | OnError::Skip => {
                let line = past(start, &text[..error.span.start]).lines + 1;
                let (predicate, name) = (self.predicate, error.kind);
                // The program has chosen to go on, so this does not count towards the exit status.
                m.report(Diagnostic::warning(format!(
                    "{predicate} met a syntax error on line {line} of its input: {name}"
                )));
                if self.on_error == OnError::Skip { Ok(()) } else { Err(Stop::Fail) }
            }
        }
    }
}

/// A term that has been read, or `end_of_file`.
struct Built<'t> {
    term: Cell,
    variables: Vec<Variable<'t>>,
    /// One for each of the variables.
    cells: SmallVec<[Cell; 8]>,
}

/// Reads the first term of `text` onto the heap. Also gives the offset after it.
fn build<'t>(
    m: &mut Machine,
    text: &'t str,
    ending: Ending,
) -> (Result<Built<'t>, SyntaxError>, usize) {
    let mut target = OnHeap::new(&mut m.state.store);
    let read = read_into(&mut target, text, 0, &m.program.syntax, ending);
    let built = read.term.map(|found| {
        let (term, variables) = found.unwrap_or((Atom::END_OF_FILE.into(), Vec::new()));
        Built { term, variables, cells: target.variables }
    });
    (built, read.end)
}

/// The position after `text`.
fn past(mut position: Position, text: &str) -> Position {
    position.advance(text, text.len());
    position
}

/// Solves the equations of `@(Skeleton, Equations)`, and gives the skeleton.
fn tie_cycles(m: &mut Machine, term: Cell) -> Outcome<Cell> {
    let Some([skeleton, equations]) = m.state.store.matches(term, Atom::of_ascii(b'@')) else {
        return Ok(term);
    };
    for equation in m.state.store.list(equations)? {
        let [name, definition] = m.state.store.matches(equation, Atom::EQUALS).ok_or(Stop::Fail)?;
        m.unify(name, definition)?;
    }
    Ok(skeleton)
}

pub(super) fn with_conventions<T>(
    m: &mut Machine,
    conventions: Conventions,
    work: impl FnOnce(&mut Machine) -> T,
) -> T {
    let usual = std::mem::replace(&mut m.program.syntax.conventions, conventions);
    let result = work(m);
    m.program.syntax.conventions = usual;
    result
}

/// Operators and flags are the same in all modules. That can change a result only once another
/// module has declared some of its own.
pub(super) fn take_module_option(m: &mut Machine, setting: Setting, predicate: &str) -> Outcome {
    let module = Module(setting.read(&m.state.store, Store::atom_argument)?);
    let name = m.state.store.atoms.name(module.0);
    if m.program.flags.local_syntax.iter().any(|it| **it != *name)
        && module != load::source_module(m)
    {
        m.ignore_option(setting.whole, predicate)?;
    }
    Ok(())
}

/// Notes that an operator or a flag of syntax has been declared for `module`.
pub(super) fn note_syntax_of(m: &mut Machine, module: Module) {
    if module != Module::USER && !m.program.database.is_library(module) {
        m.program.flags.local_syntax.insert(m.state.store.atoms.shared_name(module.0));
    }
}

/// Warns of an option whose value is a result, and so differs from call to call.
fn ignore_option_named(m: &mut Machine, setting: Setting, predicate: &str) {
    let name = setting.name(&m.state.store);
    let message = format!("{predicate} ignores the option `{name}(_)`, and leaves it unbound");
    load::warn_once(m, Diagnostic::warning(message));
}
