//! Mode analysis. It finds the *outputs*: variables that are certain to be unbound, and to occur in no other term that
//! the goal at hand can reach.
//!
//! Unifying an output cannot fail and cannot make a cycle, so it is a bare binding, with no occurs
//! check. A call that passes outputs goes to a *specialisation* of its predicate, compiled to rely on
//! them, so the knowledge flows down from the clause in which a variable is new.
//!
//! A variable starts as an output, and may be put into one term that the clause builds, and that into
//! another. It stops being one when it, or any term around it, is used in any other way.

use rustc_hash::FxHashMap;

use super::steps::{Arm, Chooser, FlatClause, Fork, Operand, Placed, Step, Var, VarSet};
use super::{Linker, Mode};

pub fn mark_outputs(clause: &mut FlatClause, mode: Mode, linker: &mut impl Linker) {
    let mut known = Known::default();
    (0..clause.arity).for_each(|index| known.seen.insert(Var(index)));
    mode.outputs().for_each(|index| known.unbound.insert(Var(index)));
    known.sequence(&mut clause.steps, linker);
}

#[derive(Clone, Default)]
struct Known {
    seen: VarSet,
    /// The variables that were new, and that this clause has not bound.
    unbound: VarSet,
    /// Those that other code may have got hold of, with everything inside them.
    escaped: VarSet,
    /// The one term that holds each.
    holders: FxHashMap<Var, Var>,
}

impl Known {
    fn sequence(&mut self, steps: &mut [Placed], linker: &mut impl Linker) {
        for Placed { step, .. } in steps {
            match step {
                Step::Assign { to, value } => self.build(*to, &[*value]),
                Step::Build { to, arguments, .. } => self.build(*to, arguments),
                Step::Match { term, functor, arguments, .. } if self.can_bind(*term, arguments) => {
                    self.build(*term, arguments);
                    *step = Step::Write {
                        var: *term,
                        functor: *functor,
                        arguments: std::mem::take(arguments),
                    };
                }
                Step::Match { term, arguments, mode, .. } => {
                    self.escape(*term);
                    let are_new = arguments
                        .iter()
                        .map(|it| it.as_var().is_some_and(|var| !self.seen.contains(var)));
                    let are_new: Mode = are_new.collect();
                    *mode = self.pass(arguments).without(are_new);
                }
                &mut Step::Unify(left, right) => {
                    let mut ways =
                        [Some((left, right)), right.as_var().map(|var| (var, Operand::Var(left)))]
                            .into_iter()
                            .flatten();
                    match ways.find(|&(var, value)| self.can_bind(var, &[value])) {
                        Some((var, value)) => {
                            self.build(var, &[value]);
                            *step = Step::Bind(var, value);
                        }
                        None => self.escape_all(step),
                    }
                }
                Step::Call { callee, arguments, .. } => {
                    *callee = linker.specialisation(*callee, self.pass(arguments))
                }
                Step::Builtin { arguments, ends_in_output, .. } => {
                    let mode =
                        self.pass(&Vec::from_iter(arguments.iter().copied().map(Operand::Var)));
                    *ends_in_output =
                        arguments.len().checked_sub(1).is_some_and(|last| mode.is_output(last));
                }
                Step::Fork(fork) => self.fork(fork, linker),
                _ => self.escape_all(step),
            }
        }
    }

    /// The variable, and the terms around it from the inside out.
    fn surroundings(&self, var: Var) -> impl Iterator<Item = Var> {
        std::iter::successors(Some(var), |inner| self.holders.get(inner).copied())
    }

    fn is_output(&self, var: Var) -> bool {
        self.unbound.contains(var) && self.surroundings(var).all(|it| !self.escaped.contains(it))
    }

    /// Whether `var` is an output that none of `parts` holds.
    fn can_bind(&self, var: Var, parts: &[Operand]) -> bool {
        self.is_output(var) && self.surroundings(var).all(|it| !parts.contains(&Operand::Var(it)))
    }

    fn meet(&mut self, var: Var) {
        if !self.seen.contains(var) {
            self.seen.insert(var);
            self.unbound.insert(var);
        }
    }

    /// Notes that `term` now holds `parts`.
    fn build(&mut self, term: Var, parts: &[Operand]) {
        self.seen.insert(term);
        self.unbound.remove(term);
        for part in parts.iter().filter_map(|part| part.as_var()) {
            self.meet(part);
            if *self.holders.entry(part).or_insert(term) != term {
                self.escape(part);
            }
        }
    }

    fn escape(&mut self, var: Var) {
        self.seen.insert(var);
        self.escaped.insert(var);
    }

    fn escape_all(&mut self, step: &Step) {
        let mut used = VarSet::default();
        used.add_uses(step);
        used.iter().for_each(|var| self.escape(var));
        step.results().for_each(|var| self.escape(var));
    }

    /// Hands `arguments` to other code, and says which of them are outputs there.
    fn pass(&mut self, arguments: &[Operand]) -> Mode {
        let variables = || arguments.iter().filter_map(|argument| argument.as_var());
        let mut met = VarSet::default();
        for var in variables() {
            self.meet(var);
            if met.contains(var) || !self.unbound.contains(var) {
                self.escape(var);
            }
            met.insert(var);
        }
        let mode =
            arguments.iter().map(|it| it.as_var().is_some_and(|var| self.is_output(var))).collect();
        variables().for_each(|var| self.escape(var));
        mode
    }

    fn fork(&mut self, fork: &mut Fork, linker: &mut impl Linker) {
        let mut after_arms: Option<Self> = None;
        for Arm { chooser, steps } in &mut fork.arms {
            if let Chooser::Tests(tests) = chooser {
                self.sequence(tests, linker);
            }
            let mut in_arm = self.clone();
            in_arm.sequence(steps, linker);
            after_arms.iter().for_each(|earlier| in_arm.join(earlier));
            after_arms = Some(in_arm);
        }
        self.sequence(&mut fork.otherwise, linker);
        after_arms.iter().for_each(|arms| self.join(arms));
    }

    /// Keeps what also holds after another branch.
    fn join(&mut self, other: &Self) {
        self.seen.add_all(&other.seen);
        self.escaped.add_all(&other.escaped);
        self.unbound.keep_common(&other.unbound);
        self.holders.retain(|var, holder| {
            let is_common = other.holders.get(var) == Some(holder);
            if !is_common {
                self.escaped.insert(*var);
            }
            is_common
        });
        other
            .holders
            .keys()
            .filter(|var| !self.holders.contains_key(var))
            .for_each(|&var| self.escaped.insert(var));
    }
}
