//! The hook by which a higher layer runs each directive of a program on its own terms.
//!
//! **Boundary:** a supervisor sees only the program's own directives. Libraries load as they always do.

use crate::compile::{Module, SourceMap};
use crate::engine::Machine;
use crate::store::{Cell, Outcome};

/// Runs the goal of the directive with this text, in a module. The loader deals with the outcome as with
/// that of any directive, so an exit that the supervisor keeps to itself does not end the load.
#[derive(Clone, Copy)]
pub struct Supervisor(pub fn(&mut Machine, Module, Cell, &SourceMap) -> Outcome);

impl Supervisor {
    pub fn install(self, m: &mut Machine) {
        *m.host.attachments.get() = Some(self);
    }

    /// The supervisor of the text that is loading into `module`.
    pub(super) fn of(m: &mut Machine, module: Module) -> Option<Self> {
        let installed = *m.host.attachments.get::<Option<Self>>();
        installed.filter(|_| !m.program.database.is_library(module))
    }
}
