//! The built-ins that have steps of their own, for all their modes or for the usual one.

use super::{Context, Flattened, Flattener};
use crate::compile::constraint::{ShortCut, on_integers, short_cuts};
use crate::compile::steps::{Fallback, Operand, Step, Test};
use crate::compile::{Construct, Kinds, Linker, Module, Orders};
use crate::store::{Atom, Cell, Functor};

impl<L: Linker> Flattener<'_, L> {
    /// A goal that is no control construct or test, and that the program has not redefined.
    pub(super) fn builtin(
        &mut self,
        goal: Cell,
        functor: Functor,
        arguments: &[Cell],
        context: Context,
    ) -> Flattened {
        match (functor.name(), arguments) {
            (Atom::EQUALS, &[left, right]) => {
                self.wake();
                self.terms.unify(left, right)
            }
            (Atom::IS, &[result, expression]) => {
                self.wake();
                let value = self.terms.evaluate(expression)?;
                self.terms.give(result, value)
            }
            (Atom::ARG, &[position, term, argument]) => {
                self.wake();
                let (position, term) = (self.terms.variable(position)?, self.terms.variable(term)?);
                let (to, callee) =
                    (self.terms.temporary(), self.linker.predicate(context.module, functor));
                self.terms.push(Step::Argument { to, position, term, callee });
                self.widest = self.widest.max(functor.arity());
                self.terms.may_have_bound = true;
                self.terms.give(argument, Operand::Var(to))
            }
            (Atom::COMPARE, &[order, left, right]) if self.is_new(order, [left, right]) => {
                self.wake();
                let (left, right) = (self.terms.variable(left)?, self.terms.variable(right)?);
                let to = self.terms.temporary();
                self.terms.push(Step::Order { to, left, right });
                self.terms.give(order, Operand::Var(to))
            }
            (Atom::FUNCTOR, &[term, ..]) if functor.arity() == 3 && !self.terms.is_unseen(term) => {
                let store = &mut *self.terms.store;
                let short_cut =
                    (store.build(Atom::NONVAR, &[term]), store.build(Atom::SYMBOL, arguments));
                self.try_short_cuts(goal, vec![short_cut], context)
            }
            (Atom::SUM, &[left, right, sum])
                if !self.terms.is_unseen(left) && !self.terms.is_unseen(right) =>
            {
                let store = &mut *self.terms.store;
                let [first, second] = [left, right].map(|it| store.build(Atom::INTEGER, &[it]));
                let rest = [second, store.build(Atom::VAR, &[sum])];
                let tests = [first, store.build(Atom::COMMA, &rest)];
                let parts = [sum, store.build(Atom::PLUS, &[left, right])];
                let short_cut = (store.build(Atom::COMMA, &tests), store.build(Atom::IS, &parts));
                self.try_short_cuts(goal, vec![short_cut], context)
            }
            (Atom::SYMBOL, &[term, name, arity]) => self.symbol(term, [name, arity]),
            (Atom::UNOPENED, &[goal])
                if let Some(goal) = self
                    .terms
                    .store
                    .compound(goal)
                    .filter(|it| Construct::of(it.functor).is_none()) =>
            {
                let arguments = self.terms.store.arguments(goal).to_vec();
                self.call(context.module, goal.functor, &arguments)
            }
            (_, &[left, right]) if let Some(comparison) = on_integers(functor) => {
                self.constraint(goal, comparison, [left, right], context)
            }
            _ => self.call(context.module, functor, arguments),
        }
    }

    pub(super) fn test(&mut self, functor: Functor, arguments: &[Cell]) -> Flattened {
        self.wake();
        let terms = &mut self.terms;
        let test = if let Some(kinds) = Kinds::accepted_by(functor) {
            Test::Kind(kinds, terms.variable(arguments[0])?)
        } else if let Some(orders) = Orders::accepted_by(functor) {
            let (left, right) = (terms.expression(arguments[0])?, terms.expression(arguments[1])?);
            match right.as_var().filter(|_| left.as_var().is_none()) {
                Some(right) => Test::Compare(orders.mirrored(), right, left),
                None => Test::Compare(orders, terms.in_variable(left), right),
            }
        } else if let Some(orders) = Orders::of_terms(functor) {
            Test::Order(orders, terms.variable(arguments[0])?, terms.variable(arguments[1])?)
        } else if let name @ (Atom::UNIFIES | Atom::NOT_EQUALS) = functor.name() {
            let (left, right) = (terms.variable(arguments[0])?, terms.variable(arguments[1])?);
            let expect = name == Atom::UNIFIES;
            let slowly = Functor::new(if expect { name } else { Atom::DIFFERS }, 3);
            let fallback = self.may_see_attributes.then(|| {
                self.widest = self.widest.max(slowly.arity());
                Fallback {
                    callee: self.linker.predicate(Module::SYSTEM, slowly),
                    holds: terms.temporary(),
                }
            });
            Test::Unifies { expect, left, right, fallback }
        } else {
            let (left, right) = (terms.variable(arguments[0])?, terms.build(arguments[1])?);
            Test::Identical { expect: functor.name() == Atom::IDENTICAL, left, right }
        };
        terms.push(Step::Test(test));
        Ok(())
    }

    fn constraint(
        &mut self,
        goal: Cell,
        comparison: Atom,
        sides: [Cell; 2],
        context: Context,
    ) -> Flattened {
        let mut fresh = self.terms.store.variables(goal);
        fresh.retain(|&var| self.terms.is_unseen(var));
        let short_cuts = short_cuts(self.terms.store, comparison, sides, &fresh);
        self.try_short_cuts(goal, short_cuts, context)
    }

    fn is_new(&mut self, var: Cell, others: [Cell; 2]) -> bool {
        let var = self.terms.store.deref(var);
        self.terms.is_unseen(var)
            && !others.into_iter().any(|it| self.terms.store.any_variable(it, |other| other == var))
    }

    fn symbol(&mut self, term: Cell, parts: [Cell; 2]) -> Flattened {
        let term = self.terms.variable(term)?;
        let results @ [(name, _), (arity, _)] = parts.map(|part| self.terms.result_for(part));
        self.terms.push(Step::Symbol { name, arity, term });
        let mut pending = parts.into_iter().zip(results).filter(|(_, (_, is_pending))| *is_pending);
        pending.try_for_each(|(part, (var, _))| self.terms.give(part, Operand::Var(var)))
    }

    /// Compiles a built-in as a choice between special cases, and last the built-in itself.
    fn try_short_cuts(
        &mut self,
        goal: Cell,
        short_cuts: Vec<ShortCut>,
        context: Context,
    ) -> Flattened {
        let store = &mut *self.terms.store;
        let mut whole = store.build(Atom::UNOPENED, &[goal]);
        for (tests, action) in short_cuts.into_iter().rev() {
            let branch = store.build(Atom::ARROW, &[tests, action]);
            whole = if tests == Cell::TRUE {
                action
            } else {
                store.build(Atom::SEMICOLON, &[branch, whole])
            };
        }
        self.goal(whole, context)
    }
}
