//! Why a search does not end.
//!
//! A loop shows on a branch as a *lasso*: a goal leads, through a cycle of clauses, to one that will
//! do the same. Of the goals as they were called, `lasso` finds two that are alike, and
//! `neutral` says which arguments may differ between them. The `points` of the program that the branch
//! has passed are a *failure slice* (Neumerkel and Mesnard): with `false` put at all others, it still
//! loops. `slicer` makes that as small as it can, and `listing` shows it in the source.

mod advice;
pub mod conclusion;
pub mod found;
pub mod lasso;
mod listing;
mod neutral;
mod points;
mod slicer;
