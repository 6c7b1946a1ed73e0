//! Where the host meets the engine: what the host withholds is a permission error.

use std::sync::Arc;

use super::machine::Surroundings;
use crate::host::{Environment, Files, Processes};
use crate::store::{Action, Cell, Fault, Object, Outcome};

impl Surroundings {
    /// `culprit` is the argument that the error names, as for the next three.
    pub fn files(&self, culprit: Cell) -> Outcome<Arc<dyn Files>> {
        granted(self.outside.files(), Object::File, culprit)
    }

    pub fn sources(&self, culprit: Cell) -> Outcome<Arc<dyn Files>> {
        granted(self.outside.sources(), Object::File, culprit)
    }

    pub fn environment(&self, culprit: Cell) -> Outcome<Arc<dyn Environment>> {
        granted(self.outside.environment(), Object::EnvironmentVariable, culprit)
    }

    pub fn processes(&self, culprit: Cell) -> Outcome<Arc<dyn Processes>> {
        granted(self.outside.processes(), Object::Process, culprit)
    }
}

fn granted<T>(offered: Option<T>, object: Object, culprit: Cell) -> Outcome<T> {
    offered.ok_or_else(|| Fault::Permission(Action::Access, object, culprit).into())
}
