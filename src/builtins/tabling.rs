//! Declaring, listing and dropping tables, and tabled negation. `library/system/tabling.pl` reads the
//! declarations, and `library/wfs.pl` words the delays.

use super::arguments::TermArguments;
use super::table;
use crate::compile::{Module, PredId};
use crate::database::Tabling;
use crate::engine::{Machine, Pc};
use crate::load;
use crate::store::{Action, Attributes, Cell, Compound, Fault, Object, Outcome, Stop, require};

table! {
    Inline "abolish_all_tables" "Forgets the answers in every complete table." => |m, []| {
        m.state.tables.abolish(|_| true);
        Ok(())
    };
    Inline "abolish_nonincremental_tables" "The same, but for the tables that are incremental." => |m, []| {
        m.state.tables.abolish(|it| !m.program.database[it].is_incremental);
        Ok(())
    };
    Control "tnot(:Goal)" "Goal is false in the well-founded model, or undefined if Goal is." => tnot;
    Inline "$delays(-Old, +New)" "Replaces the list of delayed literals, until backtracking." => |m, [old, new]| {
        m.unify(old, m.state.delay_list())?;
        m.state.set_delay_list(m.state.store.deref(new));
        Ok(())
    };
    Inline "$delayed_literals(+Delays, -Literals)" "The goals and negations in such a list." => |m, [delays, literals]| {
        let found = m.delayed_literals(delays)?;
        m.unify(literals, found)
    };
    Inline "$residual_program(+Delays, +Most, -Answers)" "Head-Conditions for so many, or `all`, of the answers that they rest on." => |m, [delays, most, answers]| {
        let found = m.residual_program(delays, m.state.store.count_argument(most).unwrap_or(usize::MAX))?;
        m.unify(answers, found)
    };
    Called "$has_table(:Goal)" "A variant of Goal has a table." => |m, [goal]| {
        let (predicate, goal) = called(m, goal)?.ok_or(Stop::Fail)?;
        require(m.has_table(predicate, goal))
    };
    Called "$tabled_calls(:Head, -Goals)" "The calls of a predicate that have tables." => |m, [head, goals]| {
        let (predicate, _) = called(m, head)?.ok_or(Stop::Fail)?;
        let found = m.tabled_calls(predicate);
        m.unify(goals, found)
    };
    Called "abolish_table_subgoals(:Goal)" "Forgets the answers in the complete tables whose calls unify with Goal." => |m, [goal]| {
        called(m, goal)?.into_iter().for_each(|(predicate, goal)| m.abolish_subgoals(predicate, goal));
        Ok(())
    };
    Called "$table(:Head, +Modes)" "Tables a predicate. The bound arguments of Head have the Modes." => declare;
    Called "$incremental(:Head)" "Has the tables of a predicate follow changes to incremental predicates." => |m, [head]| {
        let head = load::head_of(m, head, Module::USER)?;
        let predicate = m.program.database.predicate(head.module, head.goal.functor);
        m.make_incremental(predicate);
        Ok(())
    };
    Called "$untable(:Head)" "Makes a predicate an ordinary one again." => |m, [head]| {
        let head = load::head_of(m, head, Module::USER)?;
        let predicate = m.program.database.predicate(head.module, head.goal.functor);
        set_tabling(m, predicate, None)
    };
}

/// The predicate that a goal calls, if there is one, and the goal without its module.
fn called(m: &Machine, goal: Cell) -> Outcome<Option<(PredId, Compound)>> {
    let head = load::head_of(m, goal, Module::USER)?;
    Ok(m.program.database.resolve(head.module, head.goal.functor).map(|it| (it, head.goal)))
}

fn tnot(m: &mut Machine, [goal]: [Cell; 1]) -> Outcome<Pc> {
    called(m, goal)?.and_then(|(predicate, goal)| m.negate_tabled(predicate, goal)).unwrap_or_else(
        || {
            let name = if m.state.tables.is_idle() { "$not_exists" } else { "$not_exists_within" };
            let fallback = m.state.store.build_named(name, &[goal]);
            m.call_goal(fallback, Module::SYSTEM)
        },
    )
}

fn declare(m: &mut Machine, [head, modes]: [Cell; 2]) -> Outcome {
    let head = load::head_of(m, head, Module::USER)?;
    let arguments = m.state.store.arguments(head.goal).iter().enumerate();
    let moded = arguments.filter(|(_, it)| !m.state.store.is_unbound(**it)).map(|(index, _)| index);
    let tabling =
        Tabling { moded: moded.collect(), modes: m.state.store.record(&[modes], Attributes::Drop) };
    let predicate = m.program.database.predicate(head.module, head.goal.functor);
    load::check_own(m, predicate)?;
    m.check_predicate_room()?;
    super::declarations::define_as_empty(m, predicate)?;
    set_tabling(m, predicate, Some(tabling))
}

fn set_tabling(m: &mut Machine, predicate: PredId, tabling: Option<Tabling>) -> Outcome {
    if m.state.tables.is_filling(predicate) {
        let name = m.indicator_in(
            m.program.database[predicate].module,
            m.program.database[predicate].functor,
        );
        return Err(Fault::Permission(Action::Modify, Object::IncompleteTable, name).into());
    }
    if std::mem::replace(&mut m.program.database[predicate].tabling, tabling.map(Box::new))
        .is_some()
    {
        m.state.tables.abolish(|it| it == predicate);
    }
    m.program.database.redeclare(predicate);
    Ok(())
}
