//! The built-in predicates, one file a topic.
//!
//! A built-in is a function and a row in its file's table. The function takes its arguments as an
//! array; it succeeds with `Ok(())`, and `?` passes on both a failed unification and an error.
//! Names that start with `$` are private to the libraries and the compiler.

mod arguments;
mod arithmetic;
mod atoms;
mod attributes;
mod characters;
mod clauses;
mod compare;
mod control;
mod flags;
mod format;
mod format_number;
mod lists;
mod operators;
mod program;
mod read;
mod solutions;
mod streams;
mod subtext;
mod system;
mod terms;
mod text;
mod unification;
mod write;

use crate::engine::{Builtin, Machine};
use crate::store::Cell;

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    let topics = [
        control::TABLE,
        solutions::TABLE,
        compare::TABLE,
        unification::TABLE,
        terms::TABLE,
        attributes::TABLE,
        arithmetic::TABLE,
        lists::TABLE,
        atoms::TABLE,
        subtext::TABLE,
        clauses::TABLE,
        program::TABLE,
        streams::TABLE,
        characters::TABLE,
        read::TABLE,
        write::TABLE,
        format::TABLE,
        operators::TABLE,
        flags::TABLE,
        system::TABLE,
    ];
    topics.into_iter().flatten()
}

/// Declares a file's built-ins: for each its kind (see `Run`), mode line, help and function.
macro_rules! table {
    ($($kind:ident $modes:literal $help:literal => $function:expr;)*) => {
        pub(super) static TABLE: &[$crate::engine::Builtin] = &[$($crate::engine::Builtin {
            modes: $modes,
            help: $help,
            run: $crate::engine::Run::$kind(|machine, arguments| {
                $crate::builtins::apply(machine, arguments, $function)
            }),
        }),*];
    };
}
use table;

#[inline(always)]
fn apply<const N: usize, T>(
    machine: &mut Machine,
    arguments: &[Cell],
    function: impl FnOnce(&mut Machine, [Cell; N]) -> T,
) -> T {
    function(machine, Builtin::arguments(arguments))
}
