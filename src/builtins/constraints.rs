//! The doors to the solver in `fd`. `library/clpfd` checks arguments and builds the rest on these.

use super::arguments::TermArguments;
use super::table;
use crate::engine::Machine;
use crate::fd::{Domain, Solver, Value};
use crate::store::{Atom, Cell, Outcome, Stop};

table! {
    Inline "#=(?X, ?Y)" "The integer expressions are equal." => |m, [x, y]| solve(m, |it| it.compare(Atom::FD_EQUAL, x, y));
    Inline "#\\=(?X, ?Y)" "They differ." => |m, [x, y]| solve(m, |it| it.compare(Atom::FD_UNEQUAL, x, y));
    Inline "#<(?X, ?Y)" "X is less than Y." => |m, [x, y]| solve(m, |it| it.compare(Atom::FD_LESS, x, y));
    Inline "#>(?X, ?Y)" "X is greater than Y." => |m, [x, y]| solve(m, |it| it.compare(Atom::FD_GREATER, x, y));
    Inline "#=<(?X, ?Y)" "X is at most Y." => |m, [x, y]| solve(m, |it| it.compare(Atom::FD_AT_MOST, x, y));
    Inline "#>=(?X, ?Y)" "X is at least Y." => |m, [x, y]| solve(m, |it| it.compare(Atom::FD_AT_LEAST, x, y));
    Called "$expect_attributes" "Compiles code so that it notices woken goals." => |m, []| {
        m.program.database.expect_attributes();
        Ok(())
    };
    Inline "$fd_reify(+Comparison, ?X, ?Y, ?Truth)" "Truth says whether the comparison holds." => |m, [name, x, y, truth]| {
        let name = m.state.store.atom_argument(name)?;
        solve(m, |it| it.reify_comparison(name, [x, y], truth))
    };
    Inline "$fd_in(+Variables, +Domain)" "Each of Variables is in Domain." => |m, [variables, domain]| {
        let (variables, domain) = (m.state.store.list(variables)?, Domain::read(&mut m.state.store, domain)?);
        solve(m, |it| variables.into_iter().try_for_each(|var| it.restrict(var, &domain)))
    };
    Inline "$fd_post(+Constraint, +Variables)" "Adds a propagator that watches Variables."
        => |m, [constraint, variables]| solve(m, |it| it.post(constraint, variables));
    Inline "$fd_unified(+Attribute, ?Other)" "A constrained variable has been bound to Other."
        => |m, [attribute, other]| solve(m, |it| it.unified(attribute, other));
    Inline "$fd_fix(?Var, +Value)" "Var is Value." => |m, [var, value]| {
        let value = Value::integer(&m.state.store, value).ok_or(Stop::Fail)?;
        solve(m, |it| it.fix(var, value))
    };
    Inline "$fd_exclude(?Var, +Value)" "Var is not Value." => |m, [var, value]| {
        let value = Value::integer(&m.state.store, value).ok_or(Stop::Fail)?;
        solve(m, |it| it.exclude(var, &value))
    };
    Inline "$fd_bounds(?Var, -Min, -Max)" "The ends of Var's domain." => |m, [var, min, max]| {
        let bounds = solver(m).bounds(var)?;
        give(m, min, &bounds.min).and_then(|()| give(m, max, &bounds.max))
    };
    Inline "$fd_size(?Var, -Size)" "How many values Var may have." => |m, [var, size]| {
        let count = solver(m).size(var)?;
        give(m, size, &count)
    };
    Inline "$fd_degree(?Var, -Degree)" "How many constraints wait on Var." => |m, [var, degree]| {
        let count = solver(m).degree(var);
        m.unify(degree, Cell::count(count))
    };
    Inline "$fd_domain(?Var, -Domain)" "The values that Var may have." => |m, [var, term]| {
        let domain = solver(m).domain(var)?.write(&mut m.state.store);
        m.unify(term, domain)
    };
    Inline "$fd_select(+Strategy, +Variables, -Var, -Rest)" "Var is to be labelled next. Rest lacks the known values at the front." => select;
}

fn solver(m: &mut Machine) -> Solver<'_> {
    Solver::new(&mut m.state.store, &mut m.state.evaluator, &mut m.state.agenda)
}

fn solve(m: &mut Machine, change: impl FnOnce(&mut Solver<'_>) -> Outcome) -> Outcome {
    m.program.database.expect_attributes();
    solver(m).run(change)
}

fn give(m: &mut Machine, term: Cell, value: &Value) -> Outcome {
    let value = value.write(&mut m.state.store);
    m.unify(term, value)
}

/// Gives `[]` for the variable if every one is known.
fn select(m: &mut Machine, [strategy, variables, chosen, rest]: [Cell; 4]) -> Outcome {
    let strategy = m.state.store.atom_argument(strategy)?;
    let (best, variables) = solver(m).select(strategy, variables)?;
    m.unify(chosen, best.unwrap_or(Cell::NIL))?;
    m.unify(rest, variables)
}
