//! The options of `read_term/2`, and making a term of a text under them.

use smallvec::SmallVec;

use super::arguments::TermArguments;
use super::options::{BOOLEANS, Choices, OptionArguments, Setting};
use super::stream_positions::position_term;
use crate::compile::Module;
use crate::engine::{Machine, Pc};
use crate::load;
use crate::load::singletons;
use crate::report::Diagnostic;
use crate::store::{Atom, Cell, Domain, Fault, Functor, OnHeap, Outcome, Resource, Stop, Store};
use crate::stream::{ClauseText, Position};
use crate::syntax::{
    Conventions, Deferred, Ending, Extension, Found, Quoted, Source, Span, SyntaxError,
    SyntaxErrorKind, Variable, comments, is_blank, layout_length, read_into,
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
    Layout,
    Comments,
}

/// A term that has been read.
pub struct Read {
    term: Cell,
    /// Its `Name = Variable` pairs, if it has quasi quotations, whose parsers get those.
    names_for_quotations: Option<Cell>,
}

pub struct Reading {
    /// Who is reading, for warnings.
    predicate: &'static str,
    /// Whose operators it reads by.
    pub module: Module,
    /// Whether it may also lean on the private operators of other modules.
    may_borrow: bool,
    pub conventions: Conventions,
    pub on_error: OnError,
    pub warns_of_singletons: bool,
    /// Whether `@(Skeleton, Equations)` stands for a cyclic term.
    ties_cycles: bool,
    findings: Vec<(Finding, Cell)>,
    /// Where the quasi quotations go, if they are not to be parsed.
    quotations: Option<Cell>,
}

impl Reading {
    pub fn new(m: &Machine, predicate: &'static str) -> Self {
        let module = load::syntax_module(m);
        Self {
            predicate,
            module,
            may_borrow: true,
            conventions: load::conventions_of(m, module),
            on_error: OnError::Raise,
            warns_of_singletons: false,
            ties_cycles: false,
            findings: Vec::new(),
            quotations: None,
        }
    }

    pub fn take_options(&mut self, m: &mut Machine, list: Cell) -> Outcome {
        if list == Cell::NIL {
            return Ok(());
        }
        let standard = &["variables", "variable_names", "singletons"];
        let settings = m.options_argument(list, Domain::ReadOption, standard)?;
        // The other options hold over the module's flags, wherever they stand.
        if let Some(setting) = settings.iter().find(|it| it.name(&m.state.store) == "module") {
            self.module = Module(setting.read(&m.state.store, Store::atom_argument)?);
            (self.conventions, self.may_borrow) = (load::conventions_of(m, self.module), false);
        }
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
            "subterm_positions" => ask(Finding::Layout),
            "comments" => ask(Finding::Comments),
            "quasi_quotations" => self.quotations = Some(setting.value),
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
            "module" => {}
            // `.(a, [])` is always a list, and there is no hook for comments.
            "dotlists" | "process_comment" => drop(is_set()?),
            _ if m.has(Extension::UnknownTermOptions) => {}
            _ => return Err(setting.invalid().into()),
        }
        Ok(())
    }

    /// The first term of a text that needs no full stop.
    pub fn parse_first(&self, m: &mut Machine, text: &str) -> Outcome<Read> {
        let (mut rest, mut start) = (text, Position::default());
        loop {
            let (read, end) = self.build(m, rest, Ending::Optional);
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
    pub fn parse(&self, m: &mut Machine, clause: &ClauseText) -> Outcome<Option<Read>> {
        let (read, _) = self.build(m, &clause.text, Ending::FullStop);
        self.finish(m, &clause.text, read, clause.start, || clause.first_token)
    }

    fn build<'t>(
        &self,
        m: &mut Machine,
        text: &'t str,
        ending: Ending,
    ) -> (Result<Built<'t>, SyntaxError>, usize) {
        let (read, end) = build(m, text, ending);
        if read.is_ok() || !self.may_borrow {
            return (read, end);
        }
        let again = |m: &mut Machine| Some(build(m, text, ending)).filter(|it| it.0.is_ok());
        load::with_borrowed_operators(m, &text[..end], again).unwrap_or((read, end))
    }

    fn finish(
        &self,
        m: &mut Machine,
        text: &str,
        read: Result<Built<'_>, SyntaxError>,
        start: Position,
        first_token: impl Fn() -> Position,
    ) -> Outcome<Option<Read>> {
        let Built { term, variables, cells, deferred } = match read {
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
                Finding::Layout => layout(m, text, start, &cells),
                Finding::Comments => comment_list(m, text, start),
            };
            m.unify(argument, found)?;
        }
        let term = if self.ties_cycles { tie_cycles(m, term)? } else { term };
        let names = || m.state.store.name_variables(&variables, &cells, |_| true);
        Ok(Some(Read { term, names_for_quotations: deferred.quotations.then(names) }))
    }

    /// Unifies `term` with what was `read`, once any quasi quotations have been dealt with.
    pub fn deliver(&self, m: &mut Machine, read: Read, term: Cell) -> Outcome<Pc> {
        let Some(names) = read.names_for_quotations else {
            self.quotations.map_or(Ok(()), |list| m.unify(list, Cell::NIL))?;
            return m.unify(term, read.term).and_then(|()| m.proceed());
        };
        let (name, third) = match self.quotations {
            Some(list) => ("$list_quotations", list),
            None => ("$parse_quotations", self.module.0.into()),
        };
        let functor = Functor::new(m.state.store.atoms.intern(name), 4);
        m.execute(Module::SYSTEM, functor, &[read.term, names, third, term])
    }

    /// Deals with a syntax error, and succeeds if reading is to go on.
    fn refuse(&self, m: &mut Machine, text: &str, error: SyntaxError, start: Position) -> Outcome {
        match self.on_error {
            _ if error.kind == SyntaxErrorKind::TooLarge => {
                Err(Fault::Resource(Resource::Memory).into())
            }
            OnError::Raise if error.kind == SyntaxErrorKind::DuplicateKey => {
                let key = build(m, &text[error.span.range()], Ending::Optional).0;
                Err(Fault::SyntaxAt(error.kind.name(), key.map_or(Cell::NIL, |it| it.term)).into())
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
    deferred: Deferred,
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
        let end = Found {
            tree: Atom::END_OF_FILE.into(),
            variables: Vec::new(),
            deferred: Deferred::default(),
        };
        let Found { tree, variables, deferred } = found.unwrap_or(end);
        Built { term: tree, variables, cells: target.variables, deferred }
    });
    (built, read.end)
}

/// The layout of the term in `text`, which begins at `start`. The end of the text is laid out as if
/// `end_of_file` were written there.
fn layout(m: &mut Machine, text: &str, start: Position, variables: &[Cell]) -> Cell {
    let store = &mut m.state.store;
    if is_blank(text) {
        let end = past(start, text).characters;
        return store.build(Atom::MINUS, &[end, end + "end_of_file".len()].map(Cell::count));
    }
    let whole = (&Source::new("term", text.into()), Span::new(0, text.len()));
    // A term that has borrowed the operators of another module does not read again.
    let found = store.layout_of(whole, start.characters, &m.program.syntax, variables);
    found.unwrap_or_else(|| store.heap.new_var())
}

/// `Position-String` for each comment in `text`, which begins at `position`.
fn comment_list(m: &mut Machine, text: &str, mut position: Position) -> Cell {
    let (store, mut passed) = (&mut m.state.store, 0);
    let pair = |comment: Span| {
        (position, passed) = (past(position, &text[passed..comment.start]), comment.start);
        let parts = [position_term(store, position), store.new_string(&text[comment.range()])];
        store.build(Atom::MINUS, &parts)
    };
    let pairs: Vec<_> = comments(text, &m.program.syntax).into_iter().map(pair).collect();
    store.new_list(&pairs)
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
