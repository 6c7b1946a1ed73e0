//! Where each variable lives at one point in a clause: in a register, in the frame, or both.

use super::Reg;
use super::steps::{Operand, Placed, Step, Var, VarSet};

#[derive(Clone)]
pub struct Registers {
    /// Each variable has at most one register, and each register at most one variable.
    held: Vec<(Var, Reg)>,
    /// The variables whose values are in their slots.
    pub saved: VarSet,
    pub has_frame: bool,
    /// The lowest register that no call needs for an argument.
    first_spare: usize,
}

impl Registers {
    pub fn on_entry(arity: usize, given: &[(Var, Reg)], first_spare: usize) -> Self {
        let arguments = (0..arity).map(|index| (Var(index), Reg::new(index)));
        let held = arguments.chain(given.iter().copied()).collect();
        Self { held, saved: VarSet::default(), has_frame: false, first_spare }
    }

    pub fn held(&self) -> &[(Var, Reg)] {
        &self.held
    }

    pub fn of(&self, var: Var) -> Option<Reg> {
        self.held.iter().find(|(holder, _)| *holder == var).map(|&(_, reg)| reg)
    }

    pub fn has_value(&self, var: Var) -> bool {
        self.of(var).is_some() || self.saved.contains(var)
    }

    /// Gives `var` the register that it is `wanted` in if that is free, and otherwise a spare one.
    /// There is one, since only a clause that fits the registers is emitted.
    pub fn take(&mut self, var: Var, wanted: Option<Reg>) -> Reg {
        let (mut reg, mut spare) = (wanted.unwrap_or(Reg::new(self.first_spare)), self.first_spare);
        while self.held.iter().any(|&(_, taken)| taken == reg) {
            (reg, spare) = (Reg::new(spare), spare + 1);
        }
        self.held.push((var, reg));
        reg
    }

    /// Frees the registers of the variables that are not `live`.
    pub fn retain(&mut self, live: &VarSet) {
        self.held.retain(|&(var, _)| live.contains(var));
    }

    pub fn release(&mut self, var: Var) {
        self.held.retain(|&(holder, _)| holder != var);
    }

    /// Forgets every register, as a call or backtracking does.
    pub fn clear(&mut self) {
        self.held.clear();
    }
}

/// The register in which the next call in `steps` takes `var`. Putting it there saves a move.
pub fn wanted_register(var: Var, steps: &[Placed]) -> Option<Reg> {
    const LOOK_AHEAD: usize = 32;
    for Placed { step, .. } in steps.iter().take(LOOK_AHEAD) {
        match step {
            Step::Call { arguments, .. } => {
                return arguments.iter().position(|it| *it == Operand::Var(var)).map(Reg::new);
            }
            Step::Fork(fork) if fork.needs_frame() => {
                return fork.branches().find_map(|branch| wanted_register(var, branch));
            }
            _ => {}
        }
    }
    None
}

/// Orders simultaneous `(from, to)` moves so that none overwrites a value that another needs.
pub fn sequence_moves(mut moves: Vec<(Reg, Reg)>) -> Vec<(Reg, Reg)> {
    moves.retain(|(from, to)| from != to);
    let mut ordered = Vec::new();
    while let Some(&(blocked, _)) = moves.first() {
        match moves.iter().position(|(_, to)| moves.iter().all(|(from, _)| from != to)) {
            Some(ready) => ordered.push(moves.remove(ready)),
            None => {
                // Only cycles are left. Setting one value aside opens its cycle.
                ordered.push((blocked, Reg::SCRATCH));
                moves[0].0 = Reg::SCRATCH;
            }
        }
    }
    ordered
}
