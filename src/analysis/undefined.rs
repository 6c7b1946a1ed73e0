//! The warnings about predicates that a program calls and never defines.

use rustc_hash::FxHashSet;

use super::resolve::interned;
use super::value::{Call, Reference, Target};
use crate::engine::Machine;
use crate::load::{Adviser, blame_arrow};
use crate::report::{Diagnostic, left_out};
use crate::syntax::atom_text;

/// One warning for each such predicate, at its first call.
pub fn warnings(m: &mut Machine, references: &[Reference]) -> Vec<Diagnostic> {
    let (mut seen, mut adviser) = (FxHashSet::default(), Adviser::default());
    let undefined = references.iter().filter(|it| it.target == Target::Undefined);
    let first_calls = undefined.map(|it| &it.call).filter(|&call| seen.insert(&call.callee));
    let warning = |Call { callee, site }: &Call| {
        let message = format!("{}/{} is not defined", atom_text(&callee.name), callee.arity);
        let warning = Diagnostic::warning(message).at(&site.source, site.span);
        if (&*callee.name, callee.arity) == ("=>", 2)
            && let Some(blamed) = blame_arrow(m, &warning, &site.source, site.span)
        {
            return blamed;
        }
        let warning = left_out::predicate(&callee.name).into_iter().fold(warning, Diagnostic::help);
        let advice =
            interned(m, callee).map(|(module, functor)| adviser.advice(m, module, functor));
        advice.into_iter().flatten().fold(warning, Diagnostic::help)
    };
    first_calls.map(warning).collect()
}
