//! Declaring and dropping tables. `library/system/tabling.pl` reads the declarations.

use super::table;
use crate::compile::{Module, PredId};
use crate::database::Tabling;
use crate::engine::Machine;
use crate::store::{Action, Attributes, Cell, Fault, Object, Outcome};

table! {
    Inline "abolish_all_tables" "Forgets the answers in every complete table." => |m, []| {
        m.tables.abolish(|_| true);
        Ok(())
    };
    Called "abolish_table_subgoals(:Goal)" "Forgets the answers in the complete tables of Goal's predicate." => |m, [goal]| {
        let head = m.head(goal, Module::USER)?;
        let predicate = m.database.resolve(head.module, head.goal.functor);
        m.tables.abolish(|it| Some(it) == predicate);
        Ok(())
    };
    Called "$table(:Head, +Modes)" "Tables a predicate. The bound arguments of Head have the Modes." => declare;
    Called "$incremental(:Head)" "Has the tables of a predicate follow changes to incremental predicates." => |m, [head]| {
        let head = m.head(head, Module::USER)?;
        let predicate = m.database.predicate(head.module, head.goal.functor);
        m.make_incremental(predicate);
        Ok(())
    };
    Called "$untable(:Head)" "Makes a predicate an ordinary one again." => |m, [head]| {
        let head = m.head(head, Module::USER)?;
        let predicate = m.database.predicate(head.module, head.goal.functor);
        set_tabling(m, predicate, None)
    };
}

fn declare(m: &mut Machine, [head, modes]: [Cell; 2]) -> Outcome {
    let head = m.head(head, Module::USER)?;
    let arguments = m.store.arguments(head.goal).iter().enumerate();
    let moded = arguments.filter(|(_, it)| !m.store.is_unbound(**it)).map(|(index, _)| index);
    let tabling =
        Tabling { moded: moded.collect(), modes: m.store.record(&[modes], Attributes::Drop) };
    let predicate = m.database.predicate(head.module, head.goal.functor);
    m.check_own(predicate)?;
    m.check_predicate_room()?;
    super::declarations::define_as_empty(m, predicate)?;
    set_tabling(m, predicate, Some(tabling))
}

fn set_tabling(m: &mut Machine, predicate: PredId, tabling: Option<Tabling>) -> Outcome {
    if m.tables.is_filling(predicate) {
        let name = m.indicator_in(m.database[predicate].module, m.database[predicate].functor);
        return Err(Fault::Permission(Action::Modify, Object::IncompleteTable, name).into());
    }
    if std::mem::replace(&mut m.database[predicate].tabling, tabling.map(Box::new)).is_some() {
        m.tables.abolish(|it| it == predicate);
    }
    m.database.unlink(predicate);
    Ok(())
}
