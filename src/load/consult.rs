//! Loading a source text, one clause at a time.
//!
//! A fault in one clause is reported and costs only that clause.

use std::sync::Arc;

use super::clause::{
    add_loaded_clause, check_definable, check_own, claim_for_file, notice_mentions_in, split_placed,
};
use super::conditions::{Conditions, Directive, Unmatched};
use super::expand::{expand, has_hooks, needs_expansion};
use super::faults::{check_exports, report_at, report_singletons, report_syntax_error};
use super::files::read_file;
use super::grammar::translate_rule;
use super::hooks::Hook;
use super::inspector::Inspector;
use super::messages::{announce, holding};
use super::modules::source_module;
use super::paths::{Location, locate};
use super::single_sided::translate_single_sided;
use super::slips::{split_neck_error, warn_of_slips};
use super::source_stream::close_source_stream;
use super::supervisor::Supervisor;
use super::syntax::{in_syntax_of, with_borrowed_operators};
use super::warnings::{is_singleton, singletons};
use super::written::Written;
use crate::compile::{Module, PredId, SourceMap, to_body};
use crate::database::{FileId, OnDisk, Place, Style, Text};
use crate::engine::{Convention, Machine};
use crate::report::Diagnostic;
use crate::store::{
    Action, Atom, Attributes, Cell, Exception, Fault, Object, OnHeap, Outcome, Resource, Stop,
    Store,
};
use crate::syntax::{
    Conversions, Deferred, Ending, Found, Parsed, Source, Span, SyntaxError, joined_full_stop,
    layout_length, read_into, read_ordinary_term, read_term,
};

const MAX_INCLUDE_DEPTH: usize = 16;

/// Loads one text: a file, or one that the file includes.
struct Loader {
    /// The file that is loaded, which the clauses belong to.
    owner: FileId,
    file: FileId,
    source: Arc<Source>,
    /// How many inclusions lie around it.
    depth: usize,
    /// The text of the current clause.
    span: Span,
    /// The same text with the places inside it, if it is a directive.
    directive: Option<Arc<SourceMap>>,
    /// What the reader has left to be finished in it.
    deferred: Deferred,
    conditions: Conditions,
    /// The predicate of the previous clause.
    previous: Option<PredId>,
    /// Where the text after the current clause starts.
    rest: usize,
    /// The term `end_of_file` has been read, or a hook has given it.
    has_ended: bool,
}

pub(super) fn load_clauses(m: &mut Machine, file: FileId) -> Outcome {
    let mut loader = Loader::new(m, file, file, 0)?;
    if has_hooks(m, source_module(m)) {
        m.scoped(|m| {
            let expanded = loader.expand_and_load(m, Atom::BEGIN_OF_FILE.into(), Written::Unplaced);
            loader.report_outcome(m, expanded)
        })?;
    }
    loader.load_text(m)?;
    let end = loader.source.text().len();
    loader.enter_clause(m, Span::new(end, end))?;
    m.scoped(|m| {
        let expanded = loader.expand_and_load(m, Atom::END_OF_FILE.into(), Written::Unplaced);
        loader.report_outcome(m, expanded)
    })?;
    check_exports(m, file)
}

impl Loader {
    fn new(m: &Machine, owner: FileId, file: FileId, depth: usize) -> Outcome<Self> {
        let source = m.program.sources[file].source.clone().ok_or(Stop::Fail)?;
        Ok(Self {
            owner,
            file,
            source,
            depth,
            span: Span::default(),
            directive: None,
            deferred: Deferred::default(),
            conditions: Conditions::default(),
            previous: None,
            rest: 0,
            has_ended: false,
        })
    }

    fn load_text(&mut self, m: &mut Machine) -> Outcome {
        let original = Arc::clone(&self.source);
        let mut conversions = Conversions::new(m.program.syntax.dialect);
        while !self.has_ended {
            let reached = close_source_stream(m);
            let position =
                reached.filter(|&it| self.source.text().is_char_boundary(it)).unwrap_or(self.rest);
            if conversions != m.program.syntax.conversions {
                conversions = m.program.syntax.conversions.clone();
                self.source =
                    Arc::new(conversions.apply_to_rest(&original, &self.source.text()[..position]));
            }
            let source = Arc::clone(&self.source);
            let (text, module) = (source.text(), source_module(m));
            let read = |m: &mut Machine| read_ordinary_term(text, position, &m.program.syntax);
            let read_any =
                |m: &mut Machine| read_term(text, position, &m.program.syntax, Ending::FullStop);
            let mut read = match in_syntax_of(m, module, read) {
                Some(read) => read,
                None if m.scoped(|it| self.load_large_fact(it, position))? => continue,
                None => in_syntax_of(m, module, read_any),
            };
            if read.term.is_err() && !self.conditions.is_skipping() {
                let clause = &text[position..read.end];
                self.enter_clause(m, Span::new(position + layout_length(clause), read.end))?;
                let again = |m: &mut Machine| Some(read_any(m)).filter(|it| it.term.is_ok());
                read = in_syntax_of(m, module, |m| with_borrowed_operators(m, clause, again))
                    .unwrap_or(read);
            }
            self.rest = read.end;
            match read.term.and_then(|it| refuse_joined_clauses(m, &source, it)) {
                Ok(Some(parsed)) => m.scoped(|it| self.load_parsed(it, &parsed))?,
                Ok(None) => break,
                Err(_) if self.conditions.is_skipping() => {}
                Err(error) => report_syntax_error(m, self.file, &source, &error)?,
            }
        }
        close_source_stream(m);
        if let Some(span) = self.conditions.unclosed() {
            m.report(Diagnostic::error("this `if` has no `endif`").at(&self.source, span));
        }
        Ok(())
    }

    fn load_parsed(&mut self, m: &mut Machine, parsed: &Parsed<'_>) -> Outcome {
        let module = source_module(m);
        let mut written = Written::Unplaced;
        if !m.program.database.is_library(module) {
            written = Written::Read(&parsed.nodes);
            m.state.store.interrupt.check()?;
        }
        let style = self.enter_clause(m, parsed.span())?;
        self.deferred = parsed.deferred;
        if let Some(inspector) = Inspector::of(m, module).filter(|_| !self.conditions.is_skipping())
        {
            (inspector.term)(m, parsed, &self.source);
        }

        if matches!(written, Written::Read(_)) && !self.conditions.is_skipping() {
            warn_of_slips(m, &self.source, parsed, self.rest);
        }

        let (mut term, mut variables) = m.state.store.build_parsed(parsed);
        let goal = directive(m, term);
        if goal.is_none()
            && style.singletons
            // The text of a quotation may mention a variable again.
            && !parsed.deferred.quotations
            && !self.conditions.is_skipping()
            && parsed.variables.iter().any(|it| is_singleton(&it))
        {
            report_singletons(m, &self.source, parsed)?;
            (term, variables) = m.state.store.build_parsed(parsed);
        }
        // Otherwise nothing will ask, and the variables of a directive would keep its data alive.
        if parsed.deferred.is_any()
            || has_hooks(m, module)
            || (goal.is_some() && Hook::Message.is_active(m))
        {
            let names = m.state.store.name_variables(&parsed.variables, &variables, |_| true);
            note_current_term(&mut m.state.store, term, names);
        }
        let outcome = match goal.and_then(|goal| Directive::of(&m.state.store, goal)) {
            Some(directive) => {
                self.enter_directive(m, term, written);
                self.follow_condition(m, directive)
            }
            None if term == Atom::END_OF_FILE.into() => {
                self.has_ended = true;
                Ok(())
            }
            None if self.conditions.is_skipping() => Ok(()),
            None => self.expand_and_load(m, term, written),
        };
        self.report_outcome(m, outcome)
    }

    /// Reads the clause at `start` straight onto the heap, which takes a fraction of the memory that its
    /// nodes would. If it is a fact, and so needs none, this loads it and says so.
    fn load_large_fact(&mut self, m: &mut Machine, start: usize) -> Outcome<bool> {
        if self.conditions.is_skipping() || Inspector::of(m, source_module(m)).is_some() {
            return Ok(false);
        }
        let source = Arc::clone(&self.source);
        let read = in_syntax_of(m, source_module(m), |m| {
            let mut target = OnHeap::new(&mut m.state.store);
            read_into(&mut target, source.text(), start, &m.program.syntax, Ending::FullStop)
        });
        let Ok(Some(Found { tree: term, variables, deferred })) = read.term else {
            return Ok(false);
        };
        let necks = [Atom::NECK, Atom::QUERY, Atom::RULE, Atom::SINGLE_SIDED, Atom::COLON];
        if deferred.is_any()
            || m.state.store.callable(term).is_none_or(|it| necks.contains(&it.functor.name()))
        {
            return Ok(false);
        }
        m.state.store.interrupt.check()?;
        self.rest = read.end;
        let text = source.text()[start..read.end - ".".len()].trim_end();
        if self
            .enter_clause(m, Span::new(start + layout_length(text), start + text.len()))?
            .singletons
        {
            singletons(&variables, &source).for_each(|warning| m.report(warning));
        }
        let outcome = self.expand_and_load(m, term, Written::Expanded(&self.whole()));
        self.report_outcome(m, outcome).map(|()| true)
    }

    /// Notes where the next clause is, and gives the style that it is held to.
    fn enter_clause(&mut self, m: &mut Machine, span: Span) -> Outcome<Style> {
        self.span = span;
        let loading = m.program.sources.loading.last_mut().ok_or(Stop::Fail)?;
        (loading.place, loading.directive, self.directive) = (self.place(), None, None);
        loading.rest = self.rest;
        Ok(loading.style)
    }

    fn place(&self) -> Place {
        Place { file: self.file, extent: self.span.into() }
    }

    /// The text of the current clause, with no places inside it.
    fn whole(&self) -> SourceMap {
        SourceMap::whole(Arc::clone(&self.source), self.span)
    }

    /// Notes where the goals of a directive are, for its errors and those of its `initialization/1`.
    fn enter_directive(&mut self, m: &mut Machine, term: Cell, written: Written<'_>) {
        self.directive = Some(Arc::new(written.map(self.whole(), &m.state.store, term)));
        if let Some(loading) = m.program.sources.loading.last_mut() {
            loading.directive = self.directive.clone();
        }
    }

    fn follow_condition(&mut self, m: &mut Machine, directive: Directive) -> Outcome {
        match self.conditions.follow(directive, self.span) {
            Ok(Some(condition)) => match run_directive(m, condition, &self.whole()) {
                Ok(()) => self.conditions.take(),
                Err(Stop::Fail) => {}
                Err(raise) => return Err(raise),
            },
            Ok(None) => {}
            Err(Unmatched) => m.report(
                Diagnostic::error("there is no `if` before this").at(&self.source, self.span),
            ),
        }
        Ok(())
    }

    fn expand_and_load(&mut self, m: &mut Machine, term: Cell, written: Written<'_>) -> Outcome {
        if !std::mem::take(&mut self.deferred).is_any()
            && !needs_expansion(m, source_module(m), term)
        {
            return self.load_term(m, term, written);
        }
        // An inspection leaves out the hooks of the program. Those of `system` are the libraries'.
        let module =
            Inspector::of(m, source_module(m)).map_or(source_module(m), |_| Module::SYSTEM);
        let (terms, maps): (Vec<_>, Vec<_>) =
            expand(m, module, term, written, || self.whole())?.into_iter().unzip();
        // The records wait where the collector of atoms can see them.
        let waiting = m.program.sources.expanded.len();
        m.program.sources.expanded.extend(terms.into_iter().rev());
        let loaded = maps.iter().try_for_each(|map| {
            let term = m.program.sources.expanded.pop().ok_or(Stop::Fail)?;
            let written =
                if let Written::Unplaced = written { written } else { Written::Expanded(map) };
            m.scoped(|m| {
                let term = m.state.store.recall(&term);
                let outcome = self.load_term(m, term, written);
                self.report_outcome(m, outcome)
            })
        });
        m.program.sources.expanded.truncate(waiting);
        loaded
    }

    fn load_term(&mut self, m: &mut Machine, term: Cell, written: Written<'_>) -> Outcome {
        let Some(goal) = directive(m, term) else {
            let is_mark = match m.state.store.deref(term).as_atom() {
                Some(Atom::BEGIN_OF_FILE) => self.span == Span::default(),
                Some(Atom::END_OF_FILE) => {
                    self.has_ended = true;
                    true
                }
                _ => false,
            };
            return if is_mark { Ok(()) } else { self.load_clause(m, term, written) };
        };
        self.enter_directive(m, term, written);
        match m.state.store.matches(goal, Atom::INCLUDE) {
            Some([file]) => self.include(m, file),
            None => run_directive(m, goal, &self.whole()),
        }
    }

    fn include(&mut self, m: &mut Machine, name: Cell) -> Outcome {
        let written = m.state.store.record(&[name], Attributes::Drop);
        let location = holding(m, name, |m| locate(m, name))?;
        let name = m.state.store.recall(&written);
        let Location::File(path, _) = location else {
            return Err(Fault::Permission(Action::Open, Object::SourceSink, name).into());
        };
        if self.depth == MAX_INCLUDE_DEPTH {
            return Err(Fault::Resource(Resource::Nesting).into());
        }
        let files = m.host.sources(name)?;
        let on_disk = OnDisk::now(&*files, &path, None);
        let file = m.program.sources.register_within(on_disk.absolute.clone(), Some(self.owner));
        let Some(source) = read_file(m, &*files, file, on_disk)? else { return Ok(()) };
        m.program.sources[file].source = Some(Arc::new(source));
        m.program.sources[self.owner].includes.push(file);
        let mut inner =
            Self { previous: self.previous, ..Self::new(m, self.owner, file, self.depth + 1)? };
        close_source_stream(m);
        inner.load_text(m)?;
        self.previous = inner.previous;
        Ok(())
    }

    fn load_clause(&mut self, m: &mut Machine, read: Cell, written: Written<'_>) -> Outcome {
        let (mut term, mut places) = (read, None);
        if let Some([head, body]) = m.state.store.matches_placed(term, Atom::RULE) {
            let places = places.insert(written.places(&m.state.store, read));
            term = translate_rule(&mut m.state.store, head, body, places)?;
        }
        let (plain, module) = m.state.strip_module(term, source_module(m));
        let mut single_sided = None;
        if let Some(sides) = m.state.store.matches_placed(plain, Atom::SINGLE_SIDED) {
            places = Some(written.places(&m.state.store, read));
            let (clause, rule) = translate_single_sided(&mut m.state.store, sides)?;
            (term, single_sided) = (clause, Some(rule));
        }
        let (head, body) = split_placed(m, term, module)?;
        let predicate = m.program.database.predicate(head.module, head.goal.functor);
        let mut clash = None;
        if self.previous != Some(predicate) {
            check_definable(m, head.goal.functor)?;
            clash = claim_for_file(m, predicate, self.owner);
            // A helper that a hook has made does not part the clauses around it.
            if !(matches!(written, Written::Expanded(_))
                && m.program.database[predicate].is_discontiguous)
            {
                self.previous = Some(predicate);
            }
        }
        check_own(m, predicate)?;
        m.program.database.check_quota(predicate)?;
        let store = &mut m.state.store;
        let checked = if body == Cell::TRUE { None } else { Some(to_body(store, body)?) };
        let map = checked.filter(|_| !matches!(written, Written::Unplaced)).map(|checked| {
            let plain =
                (term == read).then(|| written.plain_map(self.whole(), store, term, checked));
            plain.flatten().unwrap_or_else(|| {
                let mut places = places.unwrap_or_else(|| written.places(store, read));
                places.follow(store, body, checked, |_| false);
                self.whole().with_places(store, checked, &places)
            })
        });
        add_loaded_clause(
            m,
            predicate,
            head,
            checked,
            Text { place: Some(self.place()), map: map.map(Arc::new) },
            single_sided,
        );
        let Some(clash) = clash else { return Ok(()) };
        let warning = clash.warning(&m.program.database[predicate], &m.state.store.atoms);
        let message = |store: &mut Store| clash.message(store, head.goal.functor);
        announce(m, warning.at(&self.source, self.span), message).map(drop)
    }

    fn report_outcome(&self, m: &mut Machine, outcome: Outcome) -> Outcome {
        // If each level of a runaway inclusion went on to its next `include`, it would take for ever.
        if let Err(Stop::Raise(exception)) = &outcome
            && let Exception::Fault(Fault::Resource(Resource::Nesting)) = **exception
            && self.depth > 0
        {
            return outcome;
        }
        // For swipl, a ball that is no error ends the load, and that decides the exit status.
        if let Err(Stop::Raise(exception)) = &outcome
            && let Exception::Ball(ball) = **exception
            && m.program.flags.convention == Convention::Swipl
            && m.state.store.matches::<2>(ball, Atom::ERROR).is_none()
        {
            return outcome;
        }
        if outcome.is_ok() {
            return Ok(());
        } else if self.directive.is_none()
            && let Some(error) = split_neck_error(m, &outcome, &self.source, self.span)
        {
            return report_syntax_error(m, self.file, &self.source, &error);
        }
        report_at(m, outcome, self.directive.as_deref().unwrap_or(&self.whole()))
    }
}

/// `p(a).p(b).` reads as the dot of a dict. Unless a hook may give that a meaning, it is a mistake.
fn refuse_joined_clauses<'t>(
    m: &Machine,
    source: &Source,
    clause: Option<Parsed<'t>>,
) -> Result<Option<Parsed<'t>>, SyntaxError> {
    let dotted = clause.as_ref().filter(|it| it.deferred.dots && !has_hooks(m, source_module(m)));
    dotted.and_then(|it| joined_full_stop(source.text(), it)).map_or(Ok(clause), Err)
}

/// Keeps what `prolog_load_context/2` tells of the term that is being loaded, where SWI-Prolog does.
fn note_current_term(store: &mut Store, term: Cell, names: Cell) {
    for (name, value) in [(Atom::CURRENT_TERM, term), (Atom::VARIABLE_NAMES, names)] {
        let cell = store.undoable_global(name);
        store.assign(cell, value);
    }
}

pub(super) fn directive(m: &Machine, term: Cell) -> Option<Cell> {
    m.state
        .store
        .matches(term, Atom::NECK)
        .or(m.state.store.matches(term, Atom::QUERY))
        .map(|[goal]| goal)
}

fn run_directive(m: &mut Machine, goal: Cell, text: &SourceMap) -> Outcome {
    let goal = Inspector::of(m, source_module(m)).map_or(goal, |it| (it.directive)(m, goal));
    notice_mentions_in(m, goal, source_module(m));
    match Supervisor::of(m, source_module(m)) {
        Some(Supervisor(run)) => run(m, source_module(m), goal, text),
        None => m.solve_once(source_module(m), goal, Cell::NIL).map(drop),
    }
}

pub(super) fn initialize(m: &mut Machine) -> Outcome {
    m.program.sources.loading.last_mut().ok_or(Stop::Fail)?.is_read = true;
    while let Some((goal, text)) =
        m.program.sources.loading.last_mut().and_then(|it| it.initialization.pop_front())
    {
        m.scoped(|machine| {
            let goal = machine.state.store.recall(&goal);
            let outcome = run_directive(machine, goal, &text);
            report_at(machine, outcome, &text)
        })?;
    }
    Ok(())
}
