//! What `library/system/events.pl` and `library/time.pl` need for signals and alarms.

use std::time::Duration;

use super::arguments::TermArguments;
use super::options::{Choices, OptionTerms};
use super::table;
use crate::engine::{Machine, Route, Signals};
use crate::store::{Action, Cell, Domain, Fault, Object, Outcome, Stop, require};

table! {
    Inline "$set_alarm(+Milliseconds)" "Has the event 0 come after so long, or with none never." => |m, [delay]| {
        let interrupt = &m.state.store.interrupt;
        let delay = m.state.store.wide_count_argument(delay).ok().map(Duration::from_millis);
        interrupt.set_alarm(delay.and_then(|it| interrupt.now().checked_add(it)));
        Ok(())
    };
    Inline "$signal(+Signal, -Name, -Number, +Route)" "Finds a signal by its name or its number. Route is same, default, ignore or handle." => signal;
}

const ROUTES: Choices<Option<Route>> = &[
    ("same", None),
    ("default", Some(Route::Default)),
    ("ignore", Some(Route::Ignored)),
    ("handle", Some(Route::Handled)),
];

fn signal(m: &mut Machine, [signal, name, number, route]: [Cell; 4]) -> Outcome {
    let Signals { names, router } = *m.host.attachments.get();
    let refusal = || Stop::from(Fault::Permission(Action::Access, Object::Signal, signal));
    let (store, router) = (&m.state.store, router.ok_or_else(refusal)?);
    let given = store.name_argument(signal).map(str::to_lowercase).ok();
    let is_it = |&&(name, number): &&(&str, u8)| {
        given.as_ref().is_some_and(|it| it.trim_start_matches("sig") == name)
            || store.deref(signal) == Cell::count(number.into())
    };
    let &(own_name, own_number) =
        names.iter().find(is_it).ok_or_else(|| store.wrong_domain(Domain::Signal, signal))?;
    if let Some(route) = store.choice_argument(route, ROUTES, Domain::Signal)? {
        require(router(own_number, route, &store.interrupt)).map_err(|_| refusal())?;
    }
    let own_name = m.state.store.new_atom(own_name);
    m.unify(name, own_name).and_then(|()| m.unify(number, Cell::count(own_number.into())))
}
