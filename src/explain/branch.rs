//! The terms in which `library/system/search.pl` keeps the branch that it is on.
//!
//! They live on the heap, so backtracking restores them and the collector keeps them current.

use crate::builtins::TermArguments;
use crate::store::{Atom, Cell, Outcome, Stop, Store};

/// A node of the search, numbered in the order of the visits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VisitId(pub usize);

impl VisitId {
    pub const ROOT: Self = Self(0);

    pub fn to_cell(self) -> Cell {
        Cell::count(self.0)
    }
}

/// `at(Node, Names, Steps)`: where the search is.
#[derive(Clone, Copy)]
pub struct Position {
    pub visit: VisitId,
    /// `Name = Variable` pairs, newest first.
    pub names: Cell,
    /// For a proof, the steps so far, newest first.
    pub steps: Cell,
}

/// What a goal knows of the body that it is in.
#[derive(Clone, Copy)]
pub struct Frame {
    /// The term that this was read from.
    pub term: Cell,
    /// The choice point that a cut goes back to.
    pub height: Cell,
    /// The node up to which a cut prunes.
    pub owner: VisitId,
    pub call: Call,
    pub origin: Origin,
    /// The node of the `maplist/3` or the like whose proof holds this goal's.
    pub within: Option<VisitId>,
}

/// Where a goal is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Origin {
    /// The node that its clause led to, or the root for a goal of the query.
    pub call: VisitId,
    /// Its number among the goals of that body.
    pub index: usize,
    /// It is not that goal itself, but one that that goal has called.
    pub is_inside: bool,
}

/// A goal that was resolved with a clause, or the query.
#[derive(Clone, Copy)]
pub struct Call {
    /// The node that the step led to. It is unbound until the step is made.
    pub visit: Cell,
    pub goal: Cell,
    pub body: Cell,
    /// The frame of `goal`.
    outer: Cell,
}

/// A member of a resolvent.
pub enum Pending {
    Goal(Cell, Frame),
    /// The end of a condition.
    Commit(Commit),
    /// The end of a side tree's goal, with the terms through which its owner sees its bindings.
    Aside(Purpose, Frame, Cell),
    /// The end of the query, with its `Name = Variable` pairs.
    Answer(Cell),
}

/// What happens when a condition has a solution.
#[derive(Clone, Copy)]
pub struct Commit {
    pub kind: Committer,
    pub frame: Frame,
    /// For `once/1`, that goal as a whole.
    pub condition: Cell,
}

/// What removes choices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Committer {
    Cut,
    Arrow,
    /// `*->` removes only the other branch.
    SoftArrow,
    Once,
}

/// What the owner of a side tree does with its solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Negation,
    Forall,
    /// It takes them all, as `findall/3` does.
    Collect,
    /// It needs one and keeps its bindings, as `maplist/3` does.
    Apply,
    /// It may do without any, and may drop some, as `include/3` does.
    Test,
}

/// What leads from one resolvent to the next.
#[derive(Clone, Copy)]
pub enum Step {
    /// With the frame of the clause's body.
    Clause(Frame),
    /// `owner` is where a library's goal was selected, if it has had side trees since.
    Builtin {
        goal: Cell,
        frame: Frame,
        has_more: bool,
        owner: Option<Position>,
    },
    /// `call/N` and its like give way to their goal.
    Opened(Cell),
    /// So does `once/1`, which makes it a condition.
    Once(Cell),
    Cut(Frame),
    If,
    Then(Commit),
    Else {
        frame: Frame,
        condition: Cell,
    },
    /// The first branch of a disjunction.
    Either,
    /// Into a side tree of `goal`, which was selected at `owner`.
    Aside {
        purpose: Purpose,
        goal: Cell,
        frame: Frame,
        owner: Position,
    },
    /// Any other step, as the atom that names it.
    Named(Cell),
}

impl Step {
    pub fn read(store: &Store, term: Cell) -> Outcome<Self> {
        let (frame, only) = (|it| Frame::read(store, it), || parts(store, term).map(|[it]| it));
        let builtin = |goal, own, more, owner| {
            let has_more = name_of(store, more) == "more";
            frame(own).map(|frame| Self::Builtin { goal, frame, has_more, owner })
        };
        Ok(match name_of(store, term) {
            "clause" => Self::Clause(frame(only()?)?),
            "builtin" => {
                let [goal, own, more] = parts(store, term)?;
                builtin(goal, own, more, None)?
            }
            "result" => {
                let [goal, own, more, owner] = parts(store, term)?;
                builtin(goal, own, more, Some(Position::read(store, owner)?))?
            }
            "opened" => Self::Opened(only()?),
            "once" => Self::Once(only()?),
            "cut" => Self::Cut(frame(only()?)?),
            "if" => Self::If,
            "commit" => Self::Then(Commit::read(store, term)?),
            "else" => {
                let [own, condition] = parts(store, term)?;
                Self::Else { frame: frame(own)?, condition }
            }
            "either" => Self::Either,
            "aside" => {
                let [purpose, goal, own, owner] = parts(store, term)?;
                let (purpose, owner) =
                    (Purpose::read(store, purpose)?, Position::read(store, owner)?);
                Self::Aside { purpose, goal, frame: frame(own)?, owner }
            }
            _ => Self::Named(term),
        })
    }

    /// The node that the step is drawn from, if that is not the one that the search was at.
    pub fn owner(self) -> Option<Position> {
        match self {
            Self::Builtin { owner, .. } => owner,
            Self::Aside { owner, .. } => Some(owner),
            _ => None,
        }
    }
}

/// The arguments of a term of any name. A program can forge these terms, so nothing is trusted.
pub fn parts<const N: usize>(store: &Store, term: Cell) -> Outcome<[Cell; N]> {
    let compound = store.callable(term).ok_or(Stop::Fail)?;
    let arguments: [Cell; N] = store.arguments(compound).try_into().or(Err(Stop::Fail))?;
    Ok(arguments.map(|it| store.deref(it)))
}

pub fn name_of(store: &Store, term: Cell) -> &str {
    store.callable(term).map_or("", |it| store.atoms.name(it.functor.name()))
}

pub fn visit_id(store: &Store, term: Cell) -> Outcome<VisitId> {
    store.count_argument(term).map(VisitId)
}

impl Position {
    pub fn read(store: &Store, term: Cell) -> Outcome<Self> {
        let [visit, names, steps] = parts(store, term)?;
        Ok(Self { visit: visit_id(store, visit)?, names, steps })
    }

    pub fn build(self, store: &mut Store) -> Cell {
        store.build_named("at", &[self.visit.to_cell(), self.names, self.steps])
    }
}

impl Frame {
    pub fn read(store: &Store, term: Cell) -> Outcome<Self> {
        let [height, owner, call, spot] = parts(store, term)?;
        let [visit, goal, body, outer] = parts(store, call)?;
        let (call, inside) = (Call { visit, goal, body, outer }, parts::<2>(store, spot).ok());
        let index = store.count_argument(inside.map_or(spot, |[index, _]| index))?;
        let origin = Origin { call: call.id(), index, is_inside: inside.is_some() };
        let within = inside.and_then(|[_, node]| Some(VisitId(node.as_int()? as usize)));
        Ok(Self { term, height, owner: visit_id(store, owner)?, call, origin, within })
    }

    /// The goals that this one is to prove, innermost first, each with its own frame.
    pub fn ancestors(self, store: &Store) -> impl Iterator<Item = (Call, Self)> {
        let above = |frame: &Self| Some((frame.call, frame.call.frame(store).ok()?));
        std::iter::successors(above(&self), move |(_, frame)| above(frame))
    }
}

impl Call {
    pub fn id(self) -> VisitId {
        VisitId(self.visit.as_int().unwrap_or_default() as usize)
    }

    /// It fails for the query.
    pub fn frame(self, store: &Store) -> Outcome<Frame> {
        Frame::read(store, self.outer)
    }
}

impl Commit {
    fn read(store: &Store, term: Cell) -> Outcome<Self> {
        let [kind, frame, condition] = parts(store, term)?;
        Ok(Self {
            kind: Committer::read(store, kind)?,
            frame: Frame::read(store, frame)?,
            condition,
        })
    }
}

impl Committer {
    pub fn read(store: &Store, term: Cell) -> Outcome<Self> {
        match name_of(store, term) {
            "!" => Ok(Self::Cut),
            "->" => Ok(Self::Arrow),
            "*->" => Ok(Self::SoftArrow),
            "once" => Ok(Self::Once),
            _ => Err(Stop::Fail),
        }
    }
}

impl Purpose {
    const ALL: [Self; 5] = [Self::Negation, Self::Forall, Self::Collect, Self::Apply, Self::Test];

    pub fn name(self) -> &'static str {
        match self {
            Self::Negation => "negation",
            Self::Forall => "forall",
            Self::Collect => "collect",
            Self::Apply => "apply",
            Self::Test => "test",
        }
    }

    pub fn read(store: &Store, term: Cell) -> Outcome<Self> {
        Self::ALL.into_iter().find(|it| it.name() == name_of(store, term)).ok_or(Stop::Fail)
    }

    /// Whether the owner may drop the rest of its side tree, on seeing what a part of it does.
    pub fn may_prune(self) -> bool {
        !matches!(self, Self::Collect | Self::Apply)
    }
}

pub fn pending(store: &Store, mut resolvent: Cell) -> impl Iterator<Item = Pending> {
    std::iter::from_fn(move || {
        let (first, rest) = store.uncons(resolvent)?;
        resolvent = rest;
        if let Some([goal, frame]) = store.matches(first, Atom::MINUS) {
            return Some(Pending::Goal(goal, Frame::read(store, frame).ok()?));
        }
        Some(match name_of(store, first) {
            "commit" => Pending::Commit(Commit::read(store, first).ok()?),
            "aside" => {
                let [purpose, frame, seen] = parts(store, first).ok()?;
                Pending::Aside(
                    Purpose::read(store, purpose).ok()?,
                    Frame::read(store, frame).ok()?,
                    seen,
                )
            }
            _ => Pending::Answer(parts::<1>(store, first).ok()?[0]),
        })
    })
    // A forged list may be cyclic.
    .take(store.heap.top().index())
}
