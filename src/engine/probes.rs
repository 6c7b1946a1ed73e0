//! Probes: how coverage learns that a clause is entered, and that it succeeds.
//!
//! To see a clause succeed, the engine has it return to a frame of its own. That would undo last-call
//! optimisation, so there is no such frame if the clause has succeeded before, or if its success would
//! lead straight to one that is there already. A loop thus keeps at most one for each of its clauses.

use super::coverage::CoveredClause;
use super::machine::{Machine, State};
use super::pc::{self, Pc};
use crate::compile::{Probe, Slot};
use crate::store::Outcome;

/// The slot of a frame that waits for a success.
const PROBE: Slot = Slot(0);

impl State {
    /// A clause's head has unified. It must have no frame, and any choice point for later clauses must
    /// have been pushed.
    #[inline(never)]
    pub fn enter_probed(&mut self, probe: Probe) {
        let Some(clause) = self.covered(probe) else { return };
        clause.entries += 1;
        if !clause.has_succeeded && !self.returns_to(probe) {
            self.allocate(1);
            self.frames.set(PROBE, probe.to_cell());
            self.continuation = pc::EXIT_PROBED.start();
        }
    }

    fn covered(&mut self, probe: Probe) -> Option<&mut CoveredClause> {
        self.coverage.as_mut()?.clauses.get_mut(probe.0 as usize)
    }

    /// Whether a return would reach a frame for `probe` before it runs any goal.
    fn returns_to(&self, probe: Probe) -> bool {
        let (mut frame, mut continuation) = (self.frames.current, self.continuation);
        while continuation == pc::EXIT_PROBED.start() {
            if self.frames.word(frame.slot_index(PROBE)) == probe.to_cell() {
                return true;
            }
            let header = self.frames.header(frame);
            (frame, continuation) = (header.caller, header.continuation);
        }
        false
    }
}

impl Machine {
    #[inline(never)]
    pub(super) fn exit_probed(&mut self) -> Outcome<Pc> {
        let probe = Probe::from_cell(self.state.frames.get(PROBE));
        if let Some(clause) = probe.and_then(|it| self.state.covered(it)) {
            clause.has_succeeded = true;
        }
        self.state.pop_frame();
        self.proceed()
    }
}
