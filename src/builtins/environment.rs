//! The environment of the process, and other programs.

use super::processes::shell_launch;
use super::table;
use super::text::{Form, TextArguments, TextTerms};
use crate::engine::Machine;
use crate::host::Ending;
use crate::store::{Action, Cell, Fault, Object, Outcome, Stop};
use crate::term::Name;

table! {
    Inline "getenv(+Name, -Value)" "An environment variable has Value." => |m, [name, value]| {
        let environment = m.host.environment(name)?;
        let name = m.state.store.atomic_argument(name)?;
        let inherited = || environment.variable(&name).map(Name::from);
        let found = m.program.flags.environment.get(&name).cloned().unwrap_or_else(inherited);
        m.unify_text(value, &found.ok_or(Stop::Fail)?, Form::Atom)
    };
    Inline "setenv(+Name, +Value)" "Sets an environment variable, for getenv/2 and shell/1." => |m, [name, value]| {
        m.host.environment(name)?;
        set(m, name, Some(m.state.store.atomic_argument(value)?))
    };
    Inline "unsetenv(+Name)" "Removes an environment variable." => |m, [name]| {
        m.host.environment(name)?;
        set(m, name, None)
    };
    Inline "shell(+Command)" "Runs Command in the system's shell, and fails unless its status is 0." => |m, [command]| shell(m, [command, Cell::int(0)]);
    Inline "shell(+Command, ?Status)" "Runs Command, and gives its status." => shell;
}

fn set(m: &mut Machine, name: Cell, value: Option<Name>) -> Outcome {
    let name = m.state.store.atomic_argument(name)?;
    let bytes = name.len() + value.as_ref().map_or(0, |it| it.len());
    m.state.store.check_table_room(m.program.flags.environment.len(), bytes)?;
    m.program.flags.environment.insert(name, value);
    Ok(())
}

fn shell(m: &mut Machine, [line, status]: [Cell; 2]) -> Outcome {
    let (processes, launch) = (m.host.processes(line)?, shell_launch(m, line)?);
    let run = move || processes.run(launch);
    m.host.streams.show_pending_output();
    // Without a time limit it waits to the end, since the command may be using the terminal.
    let ended = if m.state.store.interrupt.has_deadline() {
        m.state.store.interrupt.wait_for(run)?
    } else {
        run()
    };
    let ended = ended.map_err(|_| Fault::Permission(Action::Create, Object::Process, line))?;
    m.unify(status, Cell::int(if let Ending::Exited(code) = ended { code } else { -1 }))
}
