//! Declaring and dropping tables. `library/system/tabling.pl` reads the declarations.

use super::table;
use crate::compile::{Module, PredId};
use crate::database::Tabling;
use crate::engine::Machine;
use crate::load;
use crate::store::{Action, Attributes, Cell, Fault, Object, Outcome};

table! {
    Inline "abolish_all_tables" "Forgets the answers in every complete table." => |m, []| {
        m.state.tables.abolish(|_| true);
        Ok(())
    };
    Called "abolish_table_subgoals(:Goal)" "Forgets the answers in the complete tables whose calls unify with Goal." => |m, [goal]| {
        let head = load::head_of(m, goal, Module::USER)?;
        if let Some(predicate) = m.program.database.resolve(head.module, head.goal.functor) {
            m.abolish_subgoals(predicate, head.goal);
        }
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
