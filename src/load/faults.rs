//! Reporting what goes wrong while a file loads, each with the term that `message_hook/3` gets for it.

use super::consult::directive;
use super::errors::Origin;
use super::hooks::Hook;
use super::messages::{announce, offer_exception};
use super::modules::{source_module, undefined_exports};
use super::warnings::{is_singleton, singletons, undefined_export};
use crate::compile::SourceMap;
use crate::database::FileId;
use crate::engine::Machine;
use crate::report::Diagnostic;
use crate::store::{Atom, Cell, Exception, Fault, Outcome, Stop, Store};
use crate::syntax::{Parsed, Position, Source, SyntaxError};

pub fn report_syntax_error(
    m: &mut Machine,
    file: FileId,
    source: &Source,
    error: &SyntaxError,
) -> Outcome {
    let (file, start) = (m.program.sources.name(file), error.span.start);
    announce(m, Diagnostic::syntax(source, error), |store| {
        let Position { line, column } = source.position(start);
        let numbers = [line, column - 1, start].map(Cell::count);
        let place = [store.new_atom(&file), numbers[0], numbers[1], numbers[2]];
        let parts =
            [Fault::Syntax(error.kind.name()).formal(store), store.build_named("file", &place)];
        store.build(Atom::ERROR, &parts)
    })
    .map(drop)
}

/// Warns of the singletons in a clause, unless the program's hook takes the message about them.
pub fn report_singletons(m: &mut Machine, source: &Source, parsed: &Parsed<'_>) -> Outcome {
    let mut warnings = singletons(&parsed.variables, source);
    if !Hook::Message.is_active(m) {
        warnings.for_each(|warning| m.report(warning));
        return Ok(());
    }
    let Some(first) = warnings.next() else { return Ok(()) };
    let rest: Vec<_> = warnings.collect();
    let was_printed = announce(m, first, |store| {
        let names = parsed.variables.iter().filter(is_singleton).map(|it| store.new_atom(it.name));
        let names: Vec<_> = names.collect();
        let parts = [store.build_parsed(parsed).0, store.new_list(&names)];
        store.build_named("singletons", &parts)
    })?;
    rest.into_iter().filter(|_| was_printed).for_each(|warning| m.report(warning));
    Ok(())
}

pub fn check_exports(m: &mut Machine, file: FileId) -> Outcome {
    let declared = m.program.sources[file].module;
    let Some(module) = declared.filter(|&it| !m.program.database.is_library(it)) else {
        return Ok(());
    };
    let place = m.program.database.module_mut(module).declaration;
    for functor in undefined_exports(m, module) {
        let mut warning = undefined_export(functor, &m.state.store.atoms);
        if let Some(text) = place.and_then(|it| m.program.sources.text_at(it)) {
            warning = warning.at(&text.source, text.span);
        }
        announce(m, warning, |store| {
            let parts = [module.0.into(), store.indicator(functor)];
            store.build_named("undefined_export", &parts)
        })?;
    }
    Ok(())
}

/// Reports how the directive or the clause with this `text` went wrong. Only an exit ends the load.
pub fn report_at(m: &mut Machine, outcome: Outcome, text: &SourceMap) -> Outcome {
    let origin = Some(Origin { text, is_query: false });
    let ball = match outcome {
        Ok(()) => return Ok(()),
        Err(Stop::Fail) => return report_failure(m, text),
        Err(Stop::Raise(exception)) => match *exception {
            Exception::Exit(exit) => return Err(exit.into()),
            Exception::Ball(ball) if m.state.is_passed_limit(ball) => {
                return Err(Exception::Ball(ball).into());
            }
            Exception::Ball(ball) => ball,
            Exception::Fault(fault) => {
                // The backtrace is that of some earlier throw.
                m.take_backtrace();
                m.error_term(&fault, None)
            }
        },
    };
    offer_exception(m, ball, origin).map(|diagnostic| m.report(diagnostic))
}

fn report_failure(m: &mut Machine, text: &SourceMap) -> Outcome {
    let warning = Diagnostic::warning("the directive failed").at(&text.source, text.span);
    let (module, written) = (source_module(m), m.state.store.global(Atom::CURRENT_TERM));
    let goal = written.and_then(|it| directive(m, it));
    let message = |store: &mut Store| {
        let parts = [module.0.into(), goal.unwrap_or_else(|| store.heap.new_var())];
        let parts = [store.new_atom("directive"), store.build(Atom::COLON, &parts)];
        store.build_named("goal_failed", &parts)
    };
    announce(m, warning, message).map(drop)
}
