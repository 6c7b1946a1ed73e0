//! What is wrong with a loop, and what to change.

use super::lasso::{Branch, Kind, Lasso};
use crate::engine::Machine;
use crate::explain::branch::Purpose;
use crate::explain::resolvent;
use crate::explain::selected::Selected;
use crate::explain::visits::clause_of;
use crate::load::{Change, Growth, goals_of, growths, indicator_text};
use crate::term::Term;

/// Words to follow the last goal of the lasso, and sentences of advice.
pub fn on(m: &Machine, branch: &Branch<'_>, lasso: &Lasso) -> (String, Vec<String>) {
    let (visits, syntax, calls) = (branch.visits, &m.program.syntax, branch.calls(lasso));
    let predicate = calls.last().and_then(|it| it.predicate()).filter(|_| lasso.start < lasso.end);
    let (Some(first), Some(predicate)) = (calls.first(), predicate) else {
        return on_one_goal(branch, lasso);
    };
    let first = resolvent::selected(first, visits, syntax);
    let growth = growth(branch, &calls);
    // As in `M is N // 2`, once that is 0.
    let has_come_to_rest = lasso.kind == Kind::Variant
        && growth.as_ref().is_some_and(|it| it.change == Change::Computed);
    let growth = growth.filter(|_| lasso.kind != Kind::Variant);
    let reason = match (&growth, lasso.kind) {
        (Some(growth), Kind::Neutral) if growth.change == Change::Counted => {
            format!("{}, and is not tested on the way", growth.account(syntax))
        }
        (Some(growth), _) if growth.change <= Change::Counted || lasso.kind == Kind::Deepest => {
            growth.account(syntax)
        }
        (_, Kind::Deepest) => "this is the deepest recursion".into(),
        (_, Kind::Variant) => format!("it repeats {first}"),
        _ => format!("it repeats {first}, but for arguments that nothing looks at on the way"),
    };
    let goes_through_data = lasso.kind != Kind::Deepest && goes_through_data(branch, lasso, &calls);
    let name = indicator_text(m, predicate);
    // No table can be completed through a negation, a condition or a `findall/3`.
    let [from, to] = [lasso.start, lasso.end].map(|it| branch.visit(it).setting);
    let is_positive = to.aside.is_none_or(|it| it == Purpose::Apply) && to.pruners == from.pruners;
    let tabling = is_positive.then(|| {
        format!("Or declare `:- table {name}.`, which ends it if the calls that repeat have finitely many answers.")
    });
    let unbound = unbound_argument(branch, lasso);
    let advice = match (growth, unbound) {
        (Some(growth), _) if growth.change == Change::Unevaluated => {
            vec![sentence(&growth.remedy(syntax))]
        }
        // A path that is built on the way round a cycle in the data is not what keeps it going.
        (_, Some(position)) if lasso.kind != Kind::Deepest && !goes_through_data => vec![format!(
            "Argument {} of {name} is unbound, so each call builds more of it. Bind it before the call, \
             or move a goal that limits it to the front.",
            position + 1
        )],
        (growth, _) if goes_through_data => {
            let has_few_answers = growth.is_none() && unbound.is_none();
            let cycle = "The calls go round a cycle in the data. Keep a list of what has been visited, and test it before the call.";
            [cycle.into()].into_iter().chain(tabling.filter(|_| has_few_answers)).collect()
        }
        (Some(growth), _) => vec![sentence(&growth.remedy(syntax))],
        (None, _) if lasso.kind == Kind::Deepest => {
            vec![
                "Make sure that some argument comes nearer to a base case, and stops there.".into(),
            ]
        }
        (None, _) if has_come_to_rest => vec![format!(
            "Nothing stops the recursion at {first}. It needs a base case, and a test that keeps this clause from going on there."
        )],
        (None, _) => {
            let progress = format!(
                "{name} calls itself with nothing gained. Put a goal that makes progress before that call."
            );
            [progress].into_iter().chain(tabling.filter(|_| lasso.kind == Kind::Variant)).collect()
        }
    };
    (reason, advice)
}

/// Whether each round looks up a value, as `edge(a, Z)` does, and calls itself with that.
fn goes_through_data(branch: &Branch<'_>, lasso: &Lasso, calls: &[&Selected]) -> bool {
    let chain = branch.chain(lasso);
    let is_look_up = |place: usize| {
        branch.selected(place).filter(|it| it.predicate().is_some()).is_some_and(|goal| {
            let has_key = goal.shown.arguments().iter().any(Term::is_ground);
            !chain.contains(&place) && has_key && !goal.shown.is_ground()
        })
    };
    let takes_a_found_value = |call: &&Selected| {
        let terms = clause_of(branch.visits, call.origin).and_then(|it| it.terms.as_ref());
        terms.is_some_and(|[head, body]| {
            let (given, goals) = (head.variables(), goals_of(body));
            let (before, own) = goals.split_at(call.origin.index.min(goals.len()));
            let found: Vec<_> = before.iter().flat_map(|goal| goal.variables()).collect();
            let passed = own.first().map(|it| it.variables()).unwrap_or_default();
            passed.iter().any(|it| found.contains(it) && !given.contains(it))
        })
    };
    // A look-up that gives back what it was given, as an empty grammar rule does, is no cycle in the data.
    let is_datum = |place| {
        let terms = branch.visit(place).clause.as_ref().and_then(|it| it.terms.as_ref());
        terms.is_some_and(|[head, _]| !head.arguments().is_empty() && head.is_ground())
    };
    let rounds = calls[1..].iter().filter(|it| it.predicate() == calls[0].predicate()).count();
    (lasso.start..lasso.end).any(is_look_up)
        && calls[1..].iter().any(takes_a_found_value)
        && (rounds > 1 || (lasso.start + 1..=lasso.end).any(is_datum))
}

/// For a goal that has no end of solutions, or does not come back.
fn on_one_goal(branch: &Branch<'_>, lasso: &Lasso) -> (String, Vec<String>) {
    const BIND: &str =
        "Bind more of its arguments before the call, or stop at the first answer with once/1.";
    let solutions = branch.visit(lasso.end).resolutions;
    let arguments = branch.selected(lasso.end).map_or(&[][..], |it| it.shown.arguments());
    let (reason, advice) = match lasso.kind {
        Kind::Generator if arguments.is_empty() => (
            "it has no end of solutions".into(),
            Some("Make sure that the goals after it come to succeed, and that a cut follows them."),
        ),
        Kind::Generator => ("it has no end of solutions".into(), Some(BIND)),
        Kind::Widest if solutions > 0 => (
            format!("it has had the most solutions, {solutions} so far"),
            arguments.iter().any(|it| it.as_variable().is_some()).then_some(BIND),
        ),
        _ => ("it did not come back, and the search cannot look inside it".into(), None),
    };
    (reason, advice.map(String::from).into_iter().collect())
}

fn sentence(words: &str) -> String {
    let mut characters = words.chars();
    characters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(characters)
        .chain(['.'])
        .collect()
}

/// The change of an argument that is most worth telling, among the calls after the first.
fn growth(branch: &Branch<'_>, calls: &[&Selected]) -> Option<Growth> {
    let sizes = |it: &Selected, position| it.fingerprint_for(it.predicate()?)?.size(position);
    let of_call = |pair: &[&Selected]| {
        let (caller, call) = (pair[0], pair[1]);
        let text = clause_of(branch.visits, call.origin).filter(|_| !call.origin.is_inside)?;
        let [head, body] = text.terms.as_ref()?;
        let goals = goals_of(body);
        let all = growths(head, goals.get(..call.origin.index)?, goals.get(call.origin.index)?);
        all.into_iter().find(|it| {
            let is_same_argument =
                caller.predicate() != call.predicate() || it.position == it.source;
            let has_grown =
                sizes(call, it.position).is_none_or(|size| Some(size) > sizes(caller, it.source));
            is_same_argument
                && (has_grown || matches!(it.change, Change::Counted | Change::Computed))
        })
    };
    calls.windows(2).filter_map(of_call).min_by_key(|it| it.change)
}

/// An argument that was unbound at both ends of the lasso, and that the clause's head takes apart.
fn unbound_argument(branch: &Branch<'_>, lasso: &Lasso) -> Option<usize> {
    let text = branch.visit(lasso.start + 1).clause.as_ref()?;
    let is_unbound = |place, position| {
        let fingerprint = branch.selected(place).and_then(|it| it.fingerprint_for(text.predicate));
        fingerprint.is_some_and(|it| it.is_unbound(position))
    };
    let own = text.terms.as_ref()?[0].arguments();
    (0..own.len()).find(|&it| {
        !own[it].is_ground()
            && !own[it].arguments().is_empty()
            && is_unbound(lasso.start, it)
            && is_unbound(lasso.end, it)
    })
}
