//! A read-only view of terms, one node at a time, whoever holds them.

use super::Number;

/// Tells the variables of a term apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VarId(pub usize);

/// The outermost node of a term. A list cell is the compound `'.'/2`.
#[derive(Clone, Debug, PartialEq)]
pub enum View<'a> {
    Var(VarId),
    /// A variable that is known by its name.
    NamedVar(&'a str),
    Number(Number),
    Atom(&'a str),
    String(&'a str),
    Compound {
        name: &'a str,
        arity: usize,
    },
}

/// Something that holds terms and can show them.
pub trait Terms<'a>: Copy {
    /// A cheap handle on one term.
    type Handle: Copy;

    /// The outermost node of `term`.
    fn view(self, term: Self::Handle) -> View<'a>;

    /// An argument of a compound term, counted from 0. `index` is less than the arity.
    fn argument(self, term: Self::Handle, index: usize) -> Self::Handle;
}
