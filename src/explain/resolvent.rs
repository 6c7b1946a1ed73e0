//! The goals of a branch as text, as near to how they were written as their bindings allow.

use super::bodies;
use super::branch::{self, Committer, Frame, Origin, Pending};
use super::diagram::Selection;
use super::grammar::{Part, Phrase, Written};
use super::miss::MAX_CALLERS;
use super::naming::{Beside, MAX_PARTS, Namer, at_most, clipped, text};
use super::selected::Selected;
use super::visits::{Visit, clause_of};
use crate::engine::Machine;
use crate::store::{Atom, Cell};
use crate::syntax::Syntax;
use crate::term::Term;

/// What the goals from `origin` on stand for, if they are those of a grammar rule.
fn written(visits: &[Visit], origin: Origin) -> Option<Vec<Written>> {
    let own = clause_of(visits, origin)?.grammar.as_ref()?.goals.get(origin.index..)?;
    match own.first()? {
        _ if !origin.is_inside => Some(own.to_vec()),
        it if it.is_negated => Some(vec![Written { is_negated: false, ..*it }]),
        _ => None,
    }
}

/// What a goal stands for, if it is the translation of a non-terminal or of terminals.
pub fn grammar_part(visits: &[Visit], origin: Origin) -> Option<Written> {
    written(visits, origin)?.first().copied().filter(|it| it.part != Part::Goal && !it.is_negated)
}

/// One goal. A part of a grammar rule is shown as a call of `phrase/2,3`.
pub fn goal(
    m: &Machine,
    visits: &[Visit],
    namer: &mut Namer,
    goal: Cell,
    origin: Origin,
) -> String {
    let own = written(visits, origin)
        .and_then(|it| it.first().copied())
        .filter(|it| it.part != Part::Goal);
    match own {
        Some(it)
            if it.is_negated
                && let Some([inner]) = m.state.store.matches(goal, Atom::NOT) =>
        {
            format!(
                "\\+ {}",
                self::goal(m, visits, namer, inner, Origin { is_inside: true, ..origin })
            )
        }
        None => namer.goal(&m.state.store, &m.program.syntax, goal),
        written => Phrase::of_goal(m, namer, goal, written).call(m, namer),
    }
}

/// The goals that the one with this frame is to prove, innermost first.
pub fn callers(m: &Machine, visits: &[Visit], namer: &mut Namer, frame: Frame) -> Vec<String> {
    let callers = frame.ancestors(&m.state.store).take(MAX_CALLERS);
    callers.map(|(call, own)| goal(m, visits, namer, call.goal, own.origin)).collect()
}

/// A goal as it was when it was selected.
pub fn selected(it: &Selected, visits: &[Visit], syntax: &Syntax) -> String {
    let is_non_terminal =
        grammar_part(visits, it.origin).is_some_and(|own| own.part == Part::NonTerminal);
    let goal = match it.shown.as_function() {
        Some((name, [own @ .., before, after])) if is_non_terminal && name != "phrase" => {
            Term::function(
                "phrase",
                [Term::function(name, own.to_vec()), before.clone(), after.clone()],
            )
        }
        _ => it.shown.clone(),
    };
    text(&goal, syntax, Beside::Comma)
}

/// The parts that are finished, and the grammar body that the next goal may still join.
#[derive(Default)]
struct Parts {
    done: Vec<String>,
    /// With its goals as they are in the clause, for when none of them takes input.
    open: Option<(Phrase, Vec<String>)>,
    goals: usize,
}

impl Parts {
    fn add_body(
        &mut self,
        m: &Machine,
        namer: &mut Namer,
        body: Cell,
        written: Option<Vec<Written>>,
    ) {
        let store = &m.state.store;
        let mut written = written.map(Vec::into_iter);
        for goal in bodies::conjuncts(store, body).take((MAX_PARTS + 1).saturating_sub(self.goals))
        {
            self.goals += 1;
            let Some(written) = &mut written else {
                self.close(m, namer);
                self.done.push(namer.goal(store, &m.program.syntax, goal));
                continue;
            };
            let next = Phrase::of_body(m, namer, goal, written, 0);
            if self.open.as_ref().is_some_and(|(open, _)| !open.leads_to(store, &next)) {
                self.close(m, namer);
            }
            let plain = (!next.takes_input()).then(|| namer.goal(store, &m.program.syntax, goal));
            let (phrase, mut goals) = match self.open.take() {
                Some((open, goals)) => (open.then(next), goals),
                None => (next, Vec::new()),
            };
            goals.extend(plain);
            self.open = Some((phrase, goals));
        }
    }

    fn close(&mut self, m: &Machine, namer: &mut Namer) {
        match self.open.take() {
            Some((phrase, _)) if phrase.takes_input() => self.done.push(phrase.call(m, namer)),
            Some((_, goals)) => self.done.extend(goals),
            None => {}
        }
    }

    /// All so far, as a conjunction.
    fn take_all(&mut self, m: &Machine, namer: &mut Namer) -> String {
        self.close(m, namer);
        let all = std::mem::take(&mut self.done);
        if all.is_empty() { "true".into() } else { all.join(", ") }
    }
}

/// The goals of a resolvent, up to the end of any side tree that it is in. What is left of a
/// condition stands before its arrow.
pub fn parts(
    m: &Machine,
    visits: &[Visit],
    namer: &mut Namer,
    goals: Cell,
    selection: Selection,
) -> Vec<String> {
    if selection == Selection::Rightmost {
        return from_the_right(m, namer, goals);
    }
    let (mut parts, mut pending) = (Parts::default(), branch::pending(&m.state.store, goals));
    while parts.goals <= MAX_PARTS {
        match pending.next() {
            Some(Pending::Goal(body, frame)) => {
                parts.add_body(m, namer, body, written(visits, frame.origin));
            }
            Some(Pending::Commit(commit)) => {
                let (condition, mut then) = (parts.take_all(m, namer), Parts::default());
                if commit.kind != Committer::Once
                    && let Some(Pending::Goal(body, frame)) = pending.next()
                {
                    then.add_body(m, namer, body, written(visits, frame.origin));
                }
                let arrow = if commit.kind == Committer::SoftArrow { "*->" } else { "->" };
                let more = if then.goals > MAX_PARTS { ", …" } else { "" };
                let then = then.take_all(m, namer);
                parts.done.push(clipped(format!("({condition} {arrow} {then}{more})")));
                parts.goals += 1;
            }
            Some(Pending::Aside(..) | Pending::Answer(_)) | None => break,
        }
    }
    parts.close(m, namer);
    parts.done.extend((parts.goals > MAX_PARTS).then(|| "…".into()));
    parts.done
}

/// The bodies wait in the order in which they will run, which is from the last to the first.
fn from_the_right(m: &Machine, namer: &mut Namer, goals: Cell) -> Vec<String> {
    let store = &m.state.store;
    let reversed = |pending| match pending {
        Pending::Goal(body, _) => {
            Some(bodies::conjuncts(store, body).collect::<Vec<_>>().into_iter().rev())
        }
        _ => None,
    };
    let all = branch::pending(store, goals).map_while(reversed).flatten();
    let mut shown = at_most(all.map(|goal| namer.goal(store, &m.program.syntax, goal)));
    shown.reverse();
    shown
}
