//! What is wrong with a loop, and what to change.

use super::lasso::{Branch, Kind, Lasso};
use super::selected::Selected;
use crate::engine::Machine;
use crate::explain::visits::clause_of;
use crate::load::{Change, Growth, goals_of, growths, indicator_text};
use crate::term::Term;

/// Words to follow the last goal of the lasso, and sentences of advice.
pub fn on(m: &Machine, branch: &Branch<'_>, lasso: &Lasso) -> (String, Vec<String>) {
    let (visits, syntax, calls) = (&branch.recorder.visits, &m.program.syntax, branch.calls(lasso));
    let solutions = branch.visit(lasso.end).resolutions;
    let (Some(first), Some(predicate)) =
        (calls.first(), calls.last().and_then(|it| it.predicate()))
    else {
        return on_builtin(lasso.kind, solutions);
    };
    if lasso.kind == Kind::Widest {
        return on_builtin(lasso.kind, solutions);
    }
    let growth = growth(branch, &calls).filter(|_| lasso.kind != Kind::Variant);
    let reason = match (&growth, lasso.kind) {
        (Some(growth), Kind::Neutral) if growth.change == Change::Counted => {
            format!("{}, and is not tested on the way", growth.account(syntax))
        }
        (Some(growth), _) if growth.change <= Change::Counted || lasso.kind == Kind::Deepest => {
            growth.account(syntax)
        }
        (_, Kind::Deepest) => "this is the deepest recursion".into(),
        (_, Kind::Variant) => format!("it repeats {}", first.text(visits, syntax)),
        _ => format!(
            "it repeats {}, but for arguments that nothing looks at",
            first.text(visits, syntax)
        ),
    };
    let chain = branch.chain(lasso);
    // Such as `edge(a, Z)`, which leads from one value to the next.
    let is_look_up = |place: usize| {
        let Some(goal) = branch.selected(place).filter(|it| it.predicate().is_some()) else {
            return false;
        };
        let own = goal.shown.arguments();
        !chain.contains(&place) && own.iter().any(Term::is_ground) && !goal.shown.is_ground()
    };
    let goes_through_data = lasso.kind != Kind::Deepest && (lasso.start..lasso.end).any(is_look_up);
    let name = indicator_text(m, predicate);
    let tabling = format!(
        "Or declare `:- table {name}.`, which ends it if the goal has finitely many answers."
    );
    // A path that is built on the way round a cycle in the data is not what keeps it going.
    let unbound = unbound_argument(branch, lasso)
        .filter(|_| lasso.kind != Kind::Deepest && !goes_through_data);
    let advice = match (growth, unbound) {
        (Some(growth), _) if growth.change == Change::Unevaluated => {
            vec![sentence(&growth.remedy(syntax))]
        }
        (_, Some(position)) => vec![format!(
            "Argument {} of {name} is unbound, so each call builds more of it. Bind it before the call, \
             or move a goal that limits it to the front.",
            position + 1
        )],
        (growth, _) if goes_through_data => {
            let has_few_answers = growth.is_none() && unbound_argument(branch, lasso).is_none();
            let cycle = "The calls go round a cycle in the data. Keep a list of what has been visited, and test it before the call.";
            [cycle.into()].into_iter().chain(has_few_answers.then_some(tabling)).collect()
        }
        (Some(growth), _) => vec![sentence(&growth.remedy(syntax))],
        (None, _) if lasso.kind == Kind::Deepest => {
            vec![
                "Make sure that some argument comes nearer to a base case, and stops there.".into(),
            ]
        }
        (None, _) => {
            let progress = format!(
                "{name} calls itself with nothing gained. Put a goal that makes progress before that call."
            );
            [progress].into_iter().chain((lasso.kind == Kind::Variant).then_some(tabling)).collect()
        }
    };
    (reason, advice)
}

fn on_builtin(kind: Kind, solutions: usize) -> (String, Vec<String>) {
    let (reason, advice) = match kind {
        Kind::Generator => (
            "it has no end of solutions".into(),
            Some(
                "Bind more of its arguments before the call, or stop at the first answer with once/1.",
            ),
        ),
        Kind::Silent => ("it did not come back, and the search cannot look inside it".into(), None),
        _ => (format!("it has had the most solutions, {solutions} so far"), None),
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
        let text =
            clause_of(&branch.recorder.visits, call.origin).filter(|_| !call.origin.is_inside)?;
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
