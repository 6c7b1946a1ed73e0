//! Running a search under a recorder, for the command line and for `tree/1` and its like.

use std::sync::Arc;

use super::diagram::View;
use super::explanation::{Bounds, Ending, Explanation};
use super::recorder::Recorder;
use super::render;
use crate::builtins::{GoalArguments, StreamAccess, table};
use crate::compile::{Module, to_interpreted_body};
use crate::engine::Machine;
use crate::load;
use crate::store::{Atom, Cell, Exception, Outcome, Stop};
use crate::syntax::Source;

table! {
    Called "tree(:Goal)" "Prints the SLD tree of Goal. Binds nothing, and succeeds." => |m, [goal]| print(m, goal, View::Tree);
    Called "proof(:Goal)" "Prints the proof of each answer to Goal. Binds nothing, and succeeds." => |m, [goal]| print(m, goal, View::Proof);
    Called "why_not(:Goal)" "Prints where the search for Goal came closest, and why it stopped." => |m, [goal]| print(m, goal, View::Failure);
}

/// Searches for the answers to `goal`, whose variables are named by the `Name = Variable` pairs of
/// `bindings`. Afterwards all cells are stale.
pub fn explain(
    m: &mut Machine,
    (goal, module): (Cell, Module),
    bindings: Cell,
    view: View,
    bounds: Bounds,
) -> Explanation {
    let body = to_interpreted_body(&mut m.state.store, goal)
        .ok()
        .unwrap_or_else(|| m.state.store.build(Atom::CALL, &[goal]));
    let search = m.state.store.build_named("$search", &[body, module.0.into(), bindings]);
    // The search ends by failing. Succeeding after it runs the cleanups of any goals that it gave up.
    let search = m.state.store.build(Atom::SEMICOLON, &[search, Cell::TRUE]);
    let debugger_hook = m.state.debugger_hook.take();
    let outer = m.host.attachments.get::<Option<Recorder>>().replace(Recorder::new(view, bounds));
    let outcome = m.solve_once(Module::SYSTEM, search, Cell::NIL);
    let recorder =
        std::mem::replace(m.host.attachments.get(), outer).unwrap_or(Recorder::new(view, bounds));
    m.state.debugger_hook = debugger_hook;
    m.state.arm_interrupt();
    let ending = match outcome {
        Ok(_) | Err(Stop::Fail) => Ending::Normal,
        Err(Stop::Raise(exception)) => match *exception {
            Exception::Exit(exit) => Ending::Exit(exit),
            Exception::Ball(ball) => {
                Ending::Raised(recorder.locate(load::explain_exception(m, ball, None)))
            }
            Exception::Fault(fault) => Ending::Raised(load::explain_fault(m, &fault, None)),
        },
    };
    let mut explanation = recorder.finish(ending);
    explanation.diagram.sources = program_sources(m);
    explanation
}

fn program_sources(m: &Machine) -> Vec<Arc<Source>> {
    let files = m.program.sources.ids().map(|id| &m.program.sources[id]);
    files.filter(|it| it.on_disk.is_some()).filter_map(|it| it.source.clone()).collect()
}

fn print(m: &mut Machine, goal: Cell, view: View) -> Outcome {
    let (goal, module) = m.qualified_argument(goal);
    load::head_of(m, goal, module)?;
    let own = m.state.store.variables(goal);
    let pairs = m.state.store.list(m.state.query_result()).unwrap_or_default();
    let is_own = |&pair: &Cell| {
        m.state
            .store
            .matches(pair, Atom::EQUALS)
            .is_some_and(|[_, it]| own.contains(&m.state.store.deref(it)))
    };
    let pairs: Vec<Cell> = pairs.into_iter().filter(is_own).collect();
    let bindings = m.state.store.new_list(&pairs);
    let explanation = explain(m, (goal, module), bindings, view, Bounds::default_for(view));
    let output = m.host.streams.current_output;
    m.write_to(output, |it| it.fresh_line())?;
    m.print(output, &render::text(&explanation))?;
    match explanation.ending {
        Ending::Normal => {}
        Ending::Raised(diagnostic) => m.report(diagnostic),
        Ending::Exit(exit) => return Err(exit.into()),
    }
    Ok(())
}
