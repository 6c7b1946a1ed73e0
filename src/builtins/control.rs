//! Control that needs the engine's help. The rest is compiled inline, or is in `library/system`.

use super::arguments::{GoalArguments, TermArguments};
use super::table;
use crate::compile::{Construct, Module, to_interpreted_body};
use crate::engine::{Machine, Pc, solutions};
use crate::load::translate_body;
use crate::store::{Cell, Exception, Exit, Fault, Functor, Outcome, Stop, Store};

table! {
    Called "true" "Succeeds." => |_, []| Ok(());
    Inline "otherwise" "Succeeds." => |_, []| Ok(());
    Inline "fail" "Fails." => |_, []| Err(Stop::Fail);
    Inline "false" "Fails." => |_, []| Err(Stop::Fail);
    Nondeterministic "repeat" "Succeeds again on every backtracking."
        => |_, []| solutions(std::iter::repeat(()), |_, [], ()| Ok(()));
    Control "catch(:Goal, ?Catcher, :Recovery)" "Calls Goal, and Recovery if Goal throws a term that unifies with Catcher."
        => |m, [_, _, _]| m.enter_catch();
    Inline "throw(+Ball)" "Goes back to the newest catch/3 that takes Ball." => throw;
    Inline "abort" "Ends the query, and goes back to the prompt." => |_, []| Err(Exit::Interrupt.into());
    Control "phrase(:Body, ?List)" "The grammar body describes List."
        => |m, [body, list]| phrase(m, [body, list, Cell::NIL]);
    Control "phrase(:Body, ?List, ?Rest)" "The grammar body describes List up to Rest." => phrase;
    Control "reset(:Goal, ?Ball, -Continuation)" "Calls Goal. If that shifts a term which unifies with Ball, Continuation is a goal for the rest of it, and otherwise 0."
        => |m, [goal, ball, continuation]| m.reset(goal, ball, continuation);
    Control "shift(+Ball)" "Leaves the goal of the innermost reset/3 that takes Ball." => |m, [ball]| m.shift(ball);
    Control "$resume(+Part)" "Goes on with one part of a continuation." => |m, [part]| m.resume_part(part);
    Control "$checked(+Goal, +Culprit)" "Calls Goal, which must succeed exactly once." => |m, [goal, culprit]| {
        m.state.store.compound_argument(culprit)?;
        m.state.start_check(m.state.store.deref(culprit));
        m.call_goal(goal, Module::USER)
    };
    Control "$call(+Goal, +Module)" "Calls Goal in Module."
        => |m, [goal, module]| m.call_goal(goal, Module(m.state.store.atom_argument(module)?));
    Called "$push_cleanup(+Cleanup)" "Pushes a cleanup point, and ends the hold of its setup." => |m, [_]| {
        m.state.push_cleanup();
        m.state.release_limits();
        Ok(())
    };
    Control "$exit_cleanup" "Runs the newest choice point, if it is a cleanup point." => |m, []| m.exit_cleanup();
    Inline "$rethrow(+Ball)" "Throws again what was just caught, and keeps its backtrace." => |m, [ball]| {
        m.state.backtrace.is_held = true;
        throw(m, [ball])
    };
    Inline "$translate_body(+Body, ?Before, ?After, -Goal)" "Goal is what the grammar body means." => |m, [body, before, after, goal]| {
        let translated = translate_body(&mut m.state.store, body, before, after)?;
        m.unify(goal, translated)
    };
    Inline "$body(+Goal, -Body)" "Checks Goal, and makes it a body for the interpreter." => |m, [goal, body]| {
        to_interpreted_body(&mut m.state.store, goal).and_then(|it| m.unify(body, it))
    };
    Inline "$construct(@Goal, -Declaration)" "Goal is a control construct, with its bodies marked as by meta_predicate/1." => construct;
    Inline "$height(-Height)" "Counts the choice points." => |m, [height]| m.unify(height, m.state.choice_height());
    Called "$cut(+Height)" "Removes the choice points above Height." => |m, [height]| m.state.cut_to_cell(height);
}

fn construct(m: &mut Machine, [goal, result]: [Cell; 2]) -> Outcome {
    let functor = m.state.store.callable(goal).ok_or(Stop::Fail)?.functor;
    let declaration = construct_declaration(&mut m.state.store, functor).ok_or(Stop::Fail)?;
    m.unify(result, declaration)
}

/// A control construct, with its bodies marked as by `meta_predicate/1`.
pub(super) fn construct_declaration(store: &mut Store, functor: Functor) -> Option<Cell> {
    let (bodies, other) = (Construct::of(functor)?.bodies(), store.new_atom("?"));
    let mode = |index, _| if bodies.contains(&index) { Cell::int(0) } else { other };
    Some(store.build_with(functor, mode))
}

fn throw(m: &mut Machine, [ball]: [Cell; 1]) -> Outcome {
    Err(if m.state.store.is_unbound(ball) {
        Fault::Instantiation.into()
    } else {
        Exception::Ball(ball).into()
    })
}

fn phrase(m: &mut Machine, [body, list, rest]: [Cell; 3]) -> Outcome<Pc> {
    let (body, module) = m.qualified_argument(body);
    if body.is_var() {
        return Err(Fault::Instantiation.into());
    }
    // Only the first cell is checked, so that a call takes constant time.
    for input in [list, rest] {
        if m.state.store.uncons(input).is_none() {
            m.state.store.partial_list_argument(input)?;
        }
    }
    let goal = translate_body(&mut m.state.store, body, list, rest)?;
    m.call_goal(goal, module)
}
