//! The general unifier: the Martelli–Montanari rules, over a work list of equations on the heap.
//!
//! Eliminate does not rewrite the other equations. It binds the variable, and dereferencing applies
//! the substitution as each equation is taken up. Occurs-Check is put off until the equations are
//! solved and then runs once, for all the bindings together (see `occurs`).

use crate::store::{Cell, OccursCheck, Outcome, Run, Stop, Store, Tag, require};

impl Store {
    /// Unifies two terms as the `occurs_check` flag says. After a failure the caller must backtrack.
    #[inline(never)]
    pub fn unify(&mut self, left: Cell, right: Cell) -> Outcome {
        self.unify_inline(left, right)
    }

    /// The same, with the commonest equations solved in place. They need no check and no work list.
    #[inline(always)]
    pub fn unify_inline(&mut self, left: Cell, right: Cell) -> Outcome {
        let (left, right) = (self.deref(left), self.deref(right));
        if left == right {
            Ok(())
        } else if left.is_var() || right.is_var() {
            let (var, value) = orient(left, right);
            if self.occurs_check != OccursCheck::False && value.is_compound() {
                self.check_occurs(var, value, value)?;
            }
            self.bind(var, value);
            Ok(())
        } else {
            require(!self.are_apart(left, right))?;
            match self.occurs_check {
                OccursCheck::False => require(self.solve::<false>(left, right)),
                check => self.solve_checked(left, right, check),
            }
        }
    }

    /// Unifies without the occurs check, whatever the flag says.
    pub fn unify_unchecked(&mut self, left: Cell, right: Cell) -> bool {
        self.solve::<false>(self.deref(left), self.deref(right))
    }

    /// Unifies with the occurs check, whatever the flag says.
    pub fn unify_checked(&mut self, left: Cell, right: Cell, check: OccursCheck) -> Outcome {
        self.solve_checked(self.deref(left), self.deref(right), check)
    }

    #[inline(always)]
    fn solve_checked(&mut self, left: Cell, right: Cell, check: OccursCheck) -> Outcome {
        self.scratch.variables.clear();
        require(self.solve::<true>(left, right))?;
        if self.scratch.variables.is_empty() { Ok(()) } else { self.check_bindings(check) }
    }

    /// Unifies a term with an atom or an immediate integer, in which nothing can occur.
    #[inline(always)]
    pub fn unify_constant(&mut self, term: Cell, constant: Cell) -> Outcome {
        let mut cell = term;
        while cell != constant {
            require(cell.is_var())?;
            let value = self.heap.get(cell.address());
            if value == cell {
                self.bind(cell, constant);
                break;
            }
            cell = value;
        }
        Ok(())
    }

    /// Unifies a term with the one that `cells` spell. One with constant arguments is not built.
    #[inline]
    pub fn unify_spelling(&mut self, term: Cell, cells: &[Cell]) -> Outcome {
        if let Some(compound) = self.compound(term)
            && let [functor, arguments @ ..] = cells
            && *functor == compound.functor.into()
            && arguments.iter().all(|cell| cell.is_immediate())
        {
            return (0..).zip(arguments).try_for_each(|(index, &constant)| {
                self.unify_constant(self.heap.get(compound.first + index), constant)
            });
        }
        let other = self.read_spelling(cells);
        self.unify(term, other)
    }

    /// Whether two terms unify. It binds nothing, and so wakes no goal.
    #[inline(never)]
    pub fn can_unify(&mut self, left: Cell, right: Cell) -> Outcome<bool> {
        match self.tentatively(|store| store.unify(left, right)) {
            Ok(()) => Ok(true),
            Err(Stop::Fail) => Ok(false),
            Err(raise) => Err(raise),
        }
    }

    /// Whether two terms unify, or `None` if that would wake a goal, which could still fail. Bindings
    /// stay only if `keep` asks for that, and the terms unify or raise an error.
    #[inline(never)]
    pub fn attempt_to_unify(
        &mut self,
        left: Cell,
        right: Cell,
        keep: bool,
    ) -> Outcome<Option<bool>> {
        self.provisionally(|store| {
            let unifies = match store.unify_inline(left, right) {
                Ok(()) => Ok((!store.has_woken()).then_some(true)),
                Err(Stop::Fail) => Ok(Some(false)),
                Err(raise) => Err(raise),
            };
            let stays = keep && matches!(unifies, Ok(Some(true)) | Err(_));
            (unifies, stays)
        })
    }

    /// Whether a glance shows that two different, dereferenced cells do not unify.
    #[inline(always)]
    pub fn are_apart(&self, left: Cell, right: Cell) -> bool {
        if left.tag() == right.tag() {
            left.is_immediate() || self.is_plain_clash(left, right)
        } else {
            !left.is_var() && !right.is_var()
        }
    }

    /// Solves `left = right`. With `RECORD`, notes the variables that it binds to compound terms.
    #[inline(never)]
    fn solve<const RECORD: bool>(&mut self, mut left: Cell, mut right: Cell) -> bool {
        self.scratch.runs.clear();
        self.scratch.merged.reset();
        let mut equations = Run::EMPTY;
        loop {
            if left == right {
                // Delete: t = t says nothing.
            } else if left.is_var() || right.is_var() {
                let (var, value) = orient(left, right);
                self.eliminate::<RECORD>(var, value);
            } else if let Some(one) = self.compound_at(left)
                && let Some(other) = self.compound_at(right)
                && one.functor == other.functor
            {
                // Decompose: f(s…) = f(t…) gives way to the equations between its arguments.
                self.scratch.decompose(&mut equations, one, other);
            } else if self.clash(left, right) {
                return false;
            }
            let Some((one, other)) = self.scratch.next_pair(&mut equations) else { return true };
            (left, right) = (self.deref(self.heap.get(one)), self.deref(self.heap.get(other)));
        }
    }

    /// Eliminate: from here on, x stands for t.
    #[inline(always)]
    fn eliminate<const RECORD: bool>(&mut self, var: Cell, value: Cell) {
        self.bind(var, value);
        if RECORD && value.is_compound() {
            self.scratch.variables.push(var);
        }
    }

    /// Whether two structures differ in their functors, or in constants that are directly their arguments.
    /// Rules may be applied in any order, and this one first saves making bindings only to undo them.
    #[inline(never)]
    fn is_plain_clash(&self, left: Cell, right: Cell) -> bool {
        if left.tag() != Tag::Struct {
            return false;
        }
        let functor = self.heap.functor_of(left);
        functor != self.heap.functor_of(right)
            || (1..functor.arity() + 1).any(|index| {
                let one = self.heap.get(left.address() + index);
                one.is_immediate() && {
                    let other = self.heap.get(right.address() + index);
                    other != one && !other.is_var()
                }
            })
    }

    /// Clash: two cells that no other rule fits are different symbols, unless they box one value.
    #[inline(always)]
    fn clash(&self, left: Cell, right: Cell) -> bool {
        left.tag() != Tag::Boxed
            || right.tag() != Tag::Boxed
            || self.box_cells(left) != self.box_cells(right)
    }
}

/// Orient: puts the variable of an equation on the left. Of two variables it takes the plain one,
/// which wakes no goal, or else the newer, whose binding is less likely to need trailing.
#[inline(always)]
fn orient(left: Cell, right: Cell) -> (Cell, Cell) {
    if !right.is_var() || (left.is_var() && left.yields_to(right)) {
        (left, right)
    } else {
        (right, left)
    }
}
