//! The points of a program that a loop needs.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::lasso::{Branch, Kind, Lasso};
use crate::explain::clause_text::ClauseText;
use crate::explain::trial::{Point, Points, site};

/// The points that the branch has passed by the end of the lasso.
pub fn passed(branch: &Branch<'_>, lasso: &Lasso) -> Points {
    let (visits, mut points) = (branch.visits, Points::new());
    // The goal with the most solutions gets them from what lies below it.
    let end = if lasso.kind == Kind::Widest { branch.path.len() - 1 } else { lasso.end };
    let open = [lasso.end].into_iter().chain(branch.callers(lasso.end));
    let open: FxHashSet<_> = open
        .filter_map(|it| branch.selected(it))
        .map(|it| (it.origin.call, it.origin.index))
        .collect();
    for visit in (0..=end).map(|it| branch.visit(it)) {
        points.extend(visit.clause.as_ref().map(|it| Point::Clause(it.key)));
        for (origin, count) in visit.selected.iter().map(|it| (it.origin, 1)).chain(visit.passed) {
            let (clause, first) = site(visits, origin);
            for index in first..first + if origin.is_inside { 1 } else { count } {
                points.insert(Point::Call((clause, index)));
                points.extend(
                    (!open.contains(&(origin.call, index))).then_some(Point::Exit((clause, index))),
                );
            }
        }
    }

    // What a negation, a false condition or a `findall/3` found out depends on all that it tried.
    // So does whether a `forall/2` that the loop is in got that far.
    let on_path: FxHashSet<usize> = branch.path[..=end].iter().map(|it| it.0).collect();
    let (mut is_closed, mut whole) = (vec![false; branch.path[end].0 + 1], FxHashSet::default());
    for (index, visit) in
        visits.iter().enumerate().take(is_closed.len()).filter(|it| !on_path.contains(&it.0))
    {
        let parent = visit.parent.unwrap_or_default().0;
        let is_judged = visit.setting.aside.is_some() && visit.setting.pruners > 0;
        is_closed[index] =
            is_closed[parent] || is_judged || visit.opens && on_path.contains(&parent);
        if let Some(text) =
            visit.clause.as_ref().filter(|it| is_closed[index] && whole.insert(it.key))
        {
            let sites = (0..text.goals.len()).map(|index| (Some(text.key), index));
            points.extend(sites.flat_map(|it| [Point::Call(it), Point::Exit(it)]));
            points.insert(Point::Clause(text.key));
        }
    }

    // A predicate that is called there keeps a clause, or a call of it would be an error.
    let is_kept = |text: &&Arc<ClauseText>| points.contains(&Point::Clause(text.key));
    let kept = visits.iter().filter_map(|it| it.clause.as_ref()).filter(is_kept);
    let kept: FxHashSet<_> = kept.map(|it| it.predicate).collect();
    let closed = visits.iter().zip(is_closed).filter(|it| it.1);
    let unmatched = closed.filter_map(|(visit, _)| visit.unmatched.as_ref());
    points.extend(
        unmatched.filter(|it| !kept.contains(&it.predicate)).map(|it| Point::Clause(it.key)),
    );
    points
}
