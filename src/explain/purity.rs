//! What a built-in or a library predicate can do besides binding its arguments.

use super::branch::name_of;
use crate::store::{Cell, Store};

/// From the most harmless to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Purity {
    /// A relation: it may be moved within a conjunction.
    Logical,
    /// What it does depends on how far its arguments are bound, and on nothing else.
    Moded,
    /// It writes to the current output and succeeds.
    Output,
    /// It may change what later goals do, or is not known.
    Effect,
}

#[rustfmt::skip]
const LOGICAL: &[&str] = &[
    "true", "fail", "false", "=", "dif", "unify_with_occurs_check", "member", "append", "select",
    "reverse", "last", "permutation", "nextto", "prefix", "same_length", "length",
    "#=", "#\\=", "#<", "#>", "#=<", "#>=",
];

const ARITHMETIC: &[&str] = &["is", "<", ">", "=<", ">=", "=:=", "=\\="];
const VARYING: &[&str] = &["random", "random_float", "cputime", "realtime"];

#[rustfmt::skip]
const MODED: &[&str] = &[
    "!", "repeat", "\\=", "==", "\\==", "@<", "@>", "@=<", "@>=", "=@=", "\\=@=", "compare", "subsumes_term",
    "var", "nonvar", "atom", "number", "integer", "float", "atomic", "compound", "callable", "string",
    "is_list", "ground", "=..", "functor", "arg", "copy_term", "term_variables", "clause",
    "between", "succ", "succ_or_zero", "plus", "divmod", "numlist",
    "atom_codes", "atom_chars", "atom_string", "atom_number", "atom_length", "atom_concat", "name",
    "number_codes", "number_chars", "char_code", "char_type", "code_type", "sub_atom", "upcase_atom",
    "downcase_atom", "atomic_list_concat", "string_codes", "string_chars", "string_concat",
    "string_length", "sub_string", "split_string", "number_string",
    "memberchk", "nth0", "nth1", "sort", "msort", "keysort", "selectchk", "delete", "subtract", "union",
    "intersection", "subset", "flatten", "list_to_set", "is_set", "sum_list", "sumlist", "max_list",
    "min_list", "max_member", "min_member", "pairs_keys", "pairs_values", "pairs_keys_values",
    "list_to_ord_set", "ord_memberchk", "ord_union", "ord_subtract", "ord_add_element",
    "empty_assoc", "get_assoc", "put_assoc", "list_to_assoc", "assoc_to_list", "assoc_to_keys",
    "in", "ins", "all_different", "all_distinct", "sum", "label", "labeling",
];

const OUTPUT: &[&str] =
    &["write", "writeln", "writeq", "write_canonical", "put_char", "tab", "portray_clause"];

/// For a goal that calls no predicate of the program's.
pub fn purity(store: &Store, goal: Cell) -> Purity {
    let arguments = store.compound(goal).map_or(&[][..], |it| store.arguments(it));
    match (name_of(store, goal), arguments.len()) {
        // These take a predicate that compares.
        ("max_member" | "min_member", 3) => Purity::Effect,
        ("nl", 0) | ("print", 1) | ("format", 1 | 2) => Purity::Output,
        (name, 1) if OUTPUT.contains(&name) => Purity::Output,
        (name, 2) if ARITHMETIC.contains(&name) && is_steady(store, goal) => Purity::Moded,
        (name, _) if LOGICAL.contains(&name) => Purity::Logical,
        (name, _) if MODED.contains(&name) => Purity::Moded,
        _ => Purity::Effect,
    }
}

/// Whether evaluating it again gives the same value.
fn is_steady(store: &Store, expression: Cell) -> bool {
    const MAX_SYMBOLS: usize = 30_000;
    symbols(store, expression, MAX_SYMBOLS)
        .is_some_and(|all| !all.iter().any(|&it| VARYING.contains(&name_of(store, it))))
}

/// The subterms of a term, level by level, unless there are more than `most`.
pub fn symbols(store: &Store, term: Cell, most: usize) -> Option<Vec<Cell>> {
    let (mut found, mut next) = (vec![term], 0);
    while let Some(&term) = found.get(next) {
        let arguments = store.compound(term).map_or(&[][..], |it| store.arguments(it));
        if found.len() + arguments.len() > most {
            return None;
        }
        found.extend(arguments);
        next += 1;
    }
    Some(found)
}
