//! A program's diagnostics, definitions and references for a set of texts, as a value.
//!
//! [`analyse`] has the loader read the program, so operators, modules and conditions mean what they do
//! in a run, and a broken clause costs only itself. Meanwhile `notes` takes down what each term
//! defines and calls. When all is loaded, `resolve` finds what each call reaches.
//!
//! **Boundary:** it runs no goal of the program, which `directives` sees to. It does no I/O of its
//! own: the loader reads the files that are not given, and nothing is printed.

mod definitions;
mod directives;
mod generated;
mod goals;
mod notes;
mod resolve;
mod subterm;
#[cfg(test)]
mod tests;
mod undefined;
mod value;

use crate::compile::Module;
use crate::engine::Machine;
use crate::load::{self, Inspector, Reload};
use crate::store::{Exception, Exit, Functor, Outcome, Stop};
use crate::syntax::Source;
use notes::Notes;
pub use value::Analysis;

/// Analyses the program that consulting `files` would give. It uses up a fresh machine, whose dialect,
/// limits and permissions apply.
///
/// Each of `texts` takes the place of the file that it names, wherever that is loaded or included.
/// Such a file need not exist. The error is for a machine that was interrupted or passed a limit.
pub fn analyse(
    mut machine: Box<Machine>,
    files: &[String],
    texts: Vec<Source>,
) -> Result<Analysis, Exit> {
    let m = &mut *machine;
    m.host.messages.collected = Some(Vec::new());
    if let Some(disk) = m.host.outside.files() {
        texts.into_iter().for_each(|text| m.program.sources.substitute(&*disk, text));
    }
    Inspector { term: Notes::take_down, directive: directives::harmless_part }.install(m);

    let mut is_complete = true;
    for file in files {
        is_complete &= attempt(m, |m| consult(m, file))?.is_some();
    }
    let Notes { definitions, calls } = std::mem::take(m.host.attachments.get());
    let (definitions, references) = (Vec::from_iter(definitions), Vec::new());
    let mut analysis = Analysis { diagnostics: Vec::new(), definitions, references, is_complete };
    match attempt(m, |m| resolve::references(m, calls, &analysis.definitions))? {
        Some(references) => analysis.references = references,
        None => analysis.is_complete = false,
    }
    analysis.diagnostics = m.host.messages.collected.take().unwrap_or_default();
    analysis.diagnostics.extend(undefined::warnings(m, &analysis.references));
    Ok(analysis)
}

/// Does what `consult/1` does, and so raises its errors in that name.
fn consult(m: &mut Machine, name: &str) -> Outcome {
    load_into_user(m, name).map_err(|stop| {
        let consult = Functor::new(m.state.store.atoms.intern("consult"), 1);
        m.blame(stop, consult)
    })
}

fn load_into_user(m: &mut Machine, name: &str) -> Outcome {
    let name = m.state.store.new_atom(name);
    let location = load::locate(m, name)?;
    if let Some(file) = load::load(m, &location, Module::USER, Reload::Always)? {
        load::import_all(m, Module::USER, file);
    }
    Ok(())
}

/// The result of `work`, or `None` after a report of the error that it raised.
fn attempt<T>(
    m: &mut Machine,
    work: impl FnOnce(&mut Machine) -> Outcome<T>,
) -> Result<Option<T>, Exit> {
    let diagnostic = match m.scoped(work) {
        Ok(result) => return Ok(Some(result)),
        Err(Stop::Fail) => return Ok(None),
        Err(Stop::Raise(exception)) => match *exception {
            Exception::Exit(exit) => return Err(exit),
            Exception::Ball(ball) => load::explain_exception(m, ball, None),
            Exception::Fault(fault) => load::explain_fault(m, &fault, None),
        },
    };
    m.report(diagnostic);
    Ok(None)
}
