//! Loading a source text, one clause at a time.
//!
//! A fault in one clause is reported and costs only that clause.

use std::path::{Path, PathBuf};

use super::paths::Location;
use super::translate_rule;
use super::warnings::singletons;
use crate::compile::{Module, PredId};
use crate::database::{FileId, Loading};
use crate::engine::Machine;
use crate::report::{Diagnostic, describe_exception};
use crate::store::{Action, Atom, Cell, Exception, Exit, Fault, Object, Outcome, Stop};
use crate::syntax::{Ending, Parsed, Source, Span, read_term};

/// Whether to load a file that is loaded already.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reload {
    Always,
    IfNotLoaded,
}

impl Reload {
    pub(super) fn applies(self, machine: &mut Machine, file: FileId) -> bool {
        self == Self::Always || !machine.sources.file(file).is_loaded
    }
}

/// The progress of one load.
struct Progress<'a> {
    source: &'a Source,
    file: FileId,
    /// The predicate of the previous clause.
    previous: Option<PredId>,
}

impl Machine {
    /// Loads a file into `module`, and returns what it exports.
    pub fn load(
        &mut self,
        location: &Location,
        module: Module,
        reload: Reload,
    ) -> Outcome<Vec<PredId>> {
        let path = match location {
            Location::Library(library) => return library.load(self),
            Location::File(path) => path,
        };
        let file = self.sources.register(path.canonicalize().unwrap_or_else(|_| path.clone()));
        let is_loading = self.sources.loading.iter().any(|loading| loading.file == file);
        if reload.applies(self, file) && !is_loading {
            let name = path.to_string_lossy();
            let bytes = std::fs::read(path).map_err(|_| {
                Fault::Permission(Action::Open, Object::SourceSink, self.store.new_atom(&name))
            })?;
            match Source::decode(&*name, bytes) {
                Ok(source) => {
                    self.load_source(&source, file, path.parent().map(Path::to_owned), module)?
                }
                Err(error) => {
                    self.report(Diagnostic::error(format!("cannot read {name}: {error}")))
                }
            }
        }
        Ok(self.sources.file(file).exports.clone())
    }

    /// Loads a text, in place of whatever `file` held before.
    pub fn load_source(
        &mut self,
        source: &Source,
        file: FileId,
        folder: Option<PathBuf>,
        module: Module,
    ) -> Outcome {
        self.unload(file);
        self.sources.file(file).is_loaded = true;
        self.sources.loading.push(Loading {
            file,
            folder,
            module,
            initialization: Default::default(),
        });
        let quotes = (self.syntax.double_quotes, self.syntax.back_quotes);
        let loaded = self.load_clauses(&mut Progress { source, file, previous: None });
        (self.syntax.double_quotes, self.syntax.back_quotes) = quotes;
        let loaded = loaded.and_then(|()| self.initialize());
        self.sources.loading.pop();
        self.sources.file(file).is_loaded = loaded.is_ok();
        loaded
    }

    fn load_clauses(&mut self, progress: &mut Progress<'_>) -> Outcome {
        let mut position = 0;
        loop {
            let read = read_term(progress.source.text(), position, &self.syntax, Ending::FullStop);
            position = read.end;
            match read.term {
                Ok(None) => return Ok(()),
                Ok(Some(parsed)) => {
                    if self.scoped(|machine| machine.load_term(&parsed, progress))? == Next::Stop {
                        return Ok(());
                    }
                }
                Err(error) => self.report(Diagnostic::syntax(progress.source, &error)),
            }
        }
    }

    fn load_term(&mut self, parsed: &Parsed<'_>, progress: &mut Progress<'_>) -> Outcome<Next> {
        let module = self.sources.loading.last().map_or(Module::USER, |loading| loading.module);
        if !self.database.is_library(module) && self.store.alarm.take_interrupt() {
            return Err(Exit::Interrupt.into());
        }
        let (term, _) = self.store.build_parsed(parsed);
        let directive =
            self.store.matches(term, Atom::NECK).or(self.store.matches(term, Atom::QUERY));
        let outcome = match directive {
            Some([goal]) => self.solve_once(module, goal, Cell::NIL).map(drop),
            None if term == Atom::END_OF_FILE.into() => return Ok(Next::Stop),
            None => {
                singletons(parsed, progress.source).for_each(|warning| self.report(warning));
                self.load_clause(term, module, parsed.span(), progress)
            }
        };
        if let Some(diagnostic) = self.diagnose(outcome)? {
            self.report(diagnostic.at(progress.source, parsed.span()));
        }
        Ok(Next::GoOn)
    }

    fn load_clause(
        &mut self,
        mut term: Cell,
        module: Module,
        span: Span,
        progress: &mut Progress<'_>,
    ) -> Outcome {
        if let Some([head, body]) = self.store.matches(term, Atom::RULE) {
            term = translate_rule(&mut self.store, head, body)?;
        }
        let (head, body) = self.split_clause(term, module)?;
        let predicate = self.database.predicate(head.module, head.goal.functor);
        if progress.previous != Some(predicate) {
            self.check_definable(head.goal.functor)?;
            if let Some(warning) = self.claim_for_file(predicate, progress.file) {
                self.report(warning.at(progress.source, span));
            }
            progress.previous = Some(predicate);
        }
        self.add_loaded_clause(predicate, head, body, progress.file)
    }

    fn initialize(&mut self) -> Outcome {
        while let Some(goal) =
            self.sources.loading.last_mut().and_then(|it| it.initialization.pop_front())
        {
            self.scoped(|machine| {
                let goal = machine.store.recall(&goal);
                let outcome = machine.solve_once(Module::USER, goal, Cell::NIL).map(drop);
                if let Some(diagnostic) = machine.diagnose(outcome)? {
                    machine.report(diagnostic.help("this came from an `initialization` goal"));
                }
                Ok(())
            })?;
        }
        Ok(())
    }

    /// What to report about a directive or a clause. Only an exit ends the load.
    fn diagnose(&mut self, outcome: Outcome) -> Outcome<Option<Diagnostic>> {
        let ball = match outcome {
            Ok(()) => return Ok(None),
            Err(Stop::Fail) => return Ok(Some(Diagnostic::warning("the directive failed"))),
            Err(Stop::Raise(exception)) => match *exception {
                Exception::Exit(exit) => return Err(exit.into()),
                Exception::Fault(fault) => self.error_term(&fault, None),
                Exception::Ball(ball) => ball,
            },
        };
        Ok(Some(describe_exception(&self.store, ball, &self.syntax)))
    }
}

#[derive(PartialEq, Eq)]
enum Next {
    GoOn,
    Stop,
}
