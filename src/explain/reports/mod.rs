//! What `library/system/search.pl` reports as it goes, and what is noted about it.
//!
//! A report fails if the search is not to go on from there. `At` is the position in the tree, and a
//! report that moves it gives the new one.

mod endings;
mod selecting;
mod stepping;

use super::branch::{Committer, Frame, Position, name_of};
use super::diagram::Selection;
use super::recorder::{Drawing, Recorder};
use super::trial::site;
use super::visits::Shortfall;
use crate::builtins::table;
use crate::compile::Linker;
use crate::engine::Machine;
use crate::store::{Cell, OccursCheck, Outcome, Stop, require};
use crate::unifier::unify_with;

table! {
    Called "$root(+Goals, +Bindings, -At)" "The search begins." => report(stepping::root);
    Called "$select(+Natural, +Goal, +Frame, +Rest, +At, -Class)" "A goal is selected. Class says how to prove it." => report(selecting::select);
    Called "$name_clause(+Goal, +Head, +Body, +Reference, +At, -At)" "A clause is about to be tried." => report(stepping::name_clause);
    Called "$step(+Step, +Goals, +At, -At)" "A step leads to a resolvent." => report(stepping::step);
    Called "$offer(+Label, +At)" "A disjunction has a second branch." => report(|recorder, m, [label, at]| {
        if let Drawing::Tree(tree) = &mut recorder.drawing {
            tree.offer(Position::read(&m.state.store, at)?.visit, name_of(&m.state.store, label));
        }
        Ok(())
    });
    Called "$exit(+Frame, +At)" "The goal that was selected At has a solution." => report(endings::exit);
    Called "$no_proof(+Class, +Goal, +Frame, +Rest, +At)" "A goal has failed without any solution." => report(endings::no_proof);
    Called "$refuted(+Step, +Witness, +At)" "The side tree that Step led into makes its owner fail." => report(endings::refuted);
    Called "$checked(+Goal, +Frame, +At)" "The action of a forall/2 has a solution." => report(endings::checked);
    Called "$raised(+Ball, +Goal, +Frame, +At)" "A goal has raised an exception." => report(endings::raised);
    Called "$success(+Bindings, +Residuals, +At)" "The resolvent is empty." => report(endings::success);
    Called "$rejected(+Goal, +Head, +At)" "The head of the clause that was named last has not unified." => report(endings::rejected);
    Called "$undelivered(+Result, +At)" "What a goal has collected is not what was asked for." => report(endings::undelivered);
    Called "$outran(+Kind, +Rest, +At)" "A single step, or a table, has used up its bounds." => report(|recorder, m, [kind, rest, at]| {
        let why = if name_of(&m.state.store, kind) == "table" { Shortfall::Table } else { Shortfall::Inferences };
        Err(recorder.give_up(m, Position::read(&m.state.store, at)?.visit, rest, why))
    });
    Called "$overflowed" "The stack limit is one more bound for this search, and it was met." => report(|recorder, m, []| {
        require(!recorder.goes_past_shortfalls())?;
        recorder.note_shortfall(m, recorder.newest(), Shortfall::Memory);
        Ok(())
    });
    Called "$step_bounds(-Inferences, -Seconds)" "A single step may take so many, and a table so long." => report(|recorder, m, [inferences, seconds]| {
        m.unify(inferences, Cell::count(recorder.bounds().inferences as usize))?;
        m.unify(seconds, Cell::count(recorder.bounds().table_seconds() as usize))
    });
    Inline "$may_wake" "A binding may wake a goal." => |m, []| require(m.program.database.has_attributes());
    Called "$selects_rightmost" "The last goal of a resolvent is the next." => report(|recorder, _, []| {
        require(recorder.request.selection == Selection::Rightmost)
    });
    Called "$spares(+Commit, +Frame)" "This cut, arrow or once/1 is to remove nothing." => report(|recorder, m, [commit, frame]| {
        let (trial, store) = (recorder.trial.as_ref().ok_or(Stop::Fail)?, &m.state.store);
        let site = site(&recorder.visits, Frame::read(store, frame)?.origin);
        require(trial.spares((site, Committer::read(store, commit)?)))
    });
}

/// Binds a result of a report, which is a new variable. The occurs check would scan the whole branch.
fn give(m: &mut Machine, result: Cell, value: Cell) -> Outcome {
    unify_with(&mut m.state.store, result, value, OccursCheck::False)
}

/// Lends the recorder of the running search to a report.
fn report<const N: usize>(
    note: impl FnOnce(&mut Recorder, &mut Machine, [Cell; N]) -> Outcome,
) -> impl FnOnce(&mut Machine, [Cell; N]) -> Outcome {
    |m, arguments| {
        let mut recorder =
            m.host.attachments.get::<Option<Box<Recorder>>>().take().ok_or(Stop::Fail)?;
        let outcome = note(&mut recorder, m, arguments);
        *m.host.attachments.get() = Some(recorder);
        outcome
    }
}
