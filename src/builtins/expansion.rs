//! What `library/system/expansion.pl` needs of the machine.

use super::arguments::TermArguments;
use super::table;
use crate::compile::Module;
use crate::engine::Machine;
use crate::load;
use crate::store::{Attributes, Cell, Outcome, Stop, require};

table! {
    Inline "$mentions(@Term, +Name)" "Name may be that of an atom or a compound term within Term." => |m, [term, name]| {
        let name = m.state.store.atom_argument(name)?;
        require(m.state.store.record(&[term], Attributes::Drop).mentions([name]))
    };
    Inline "$has_goal_hook" "Some module has a clause for goal_expansion/2,4." => |m, []| require(m.program.database.goal_hook_owners().next().is_some());
    Inline "$hook_modules(+Module, -Owners)" "Owners have the hooks that expand the text of Module, nearest first." => |m, [module, owners]| {
        let found = load::hook_modules(&m.program.database, Module(m.state.store.atom_argument(module)?));
        let found = m.state.store.new_list(&found.map(|it| it.0.into()).collect::<Vec<_>>());
        m.unify(owners, found)
    };
    Inline "$declared_meta(+Module, +Goal, -Declaration)" "Module has this meta_predicate/1 declaration for Goal, whether or not it has clauses yet." => declared_meta;
    Inline "$source_layout(-Layout)" "The clause that is being loaded has this layout in its file." => source_layout;
}

fn declared_meta(m: &mut Machine, [module, goal, declaration]: [Cell; 3]) -> Outcome {
    let (store, database) = (&mut m.state.store, &m.program.database);
    let (module, goal) = (Module(store.atom_argument(module)?), store.callable(goal));
    let predicate = goal.and_then(|it| database.find(module, it.functor)).ok_or(Stop::Fail)?;
    let declared = store.recall(database[predicate].meta_declaration.as_ref().ok_or(Stop::Fail)?);
    m.unify(declaration, declared)
}

fn source_layout(m: &mut Machine, [layout]: [Cell; 1]) -> Outcome {
    let place = m.program.sources.loading.last().ok_or(Stop::Fail)?.place;
    let source = m.program.sources[place.file].source.clone().ok_or(Stop::Fail)?;
    let found = load::in_syntax_of(m, load::source_module(m), |m| {
        m.state.store.layout_of((&source, place.extent.span()), 0, &m.program.syntax, &[])
    });
    m.unify(layout, found.ok_or(Stop::Fail)?)
}
