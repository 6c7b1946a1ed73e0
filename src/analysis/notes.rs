//! Taking down what each term of a program defines and calls, while the program loads.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::definitions::{asserted_by, declared_by, split_clause};
use super::generated::{generated_by, is_chr_declaration};
use super::goals::{Body, Goal, Role, goals};
use super::resolve::definition;
use super::subterm::Tree;
use super::value::{Call, Definition, Indicator, Site};
use crate::engine::Machine;
use crate::load::source_module;
use crate::store::{Atom, Cell, Shape};
use crate::syntax::{Parsed, Source};

/// These are sets, since a file may be loaded more than once.
#[derive(Default)]
pub struct Notes {
    pub definitions: IndexSet<Definition, FxBuildHasher>,
    pub calls: IndexSet<Call, FxBuildHasher>,
}

impl Notes {
    /// Adds to the machine's notes. It may load a library, which makes cells stale.
    pub fn take_down(m: &mut Machine, parsed: &Parsed<'_>, source: &Arc<Source>) {
        let Some(loading) = m.program.sources.loading.last() else { return };
        let file = m.program.sources.name(loading.place.file).into();
        let whole = Site { file, source: Arc::clone(source), span: parsed.span() };
        let module = m.state.store.atoms.shared_name(source_module(m).0);

        let tree = Tree::new(parsed);
        let term = tree.root();
        let directive = term.matches(":-").or(term.matches("?-"));
        let (head, bodies) = match directive {
            Some([term]) => (None, vec![Body { term, role: Role::GOAL, module: &module }]),
            None if term.atom() == Some("end_of_file") => return,
            None => split_clause(term, &module),
        };
        let goals = goals(bodies, |goal| roles(m, goal));
        let declarations = goals.iter().filter(|_| directive.is_some());
        let declared =
            declarations.flat_map(|it| declared_by(it).into_iter().chain(generated_by(it)));
        let heads = head.into_iter().chain(declared).chain(goals.iter().filter_map(asserted_by));

        let notes = m.host.attachments.get::<Self>();
        notes.definitions.extend(heads.map(|head| Definition {
            predicate: head.predicate,
            kind: head.kind,
            head: whole.at(head.span),
            whole: whole.span,
        }));
        let call = |goal| Call { callee: callee(goal), site: whole.at(goal.term.span()) };
        notes.calls.extend(
            goals.iter().filter(|it| directive.is_none() || !is_chr_declaration(it)).map(call),
        );
    }
}

fn callee(goal: &Goal<'_>) -> Indicator {
    Indicator { module: goal.module.into(), name: goal.name.into(), arity: goal.arity }
}

/// What the arguments of a goal are, by the declarations that have been loaded so far.
fn roles(m: &mut Machine, goal: &Goal<'_>) -> Vec<Role> {
    // Built-ins that are written in Rust have no `meta_predicate/1` declaration.
    match (goal.name, goal.arity) {
        ("call", arity @ 1..) => return vec![Role::Closure(arity - 1)],
        ("catch", 3) => return vec![Role::GOAL, Role::Data, Role::GOAL],
        ("initialization", 1) => return vec![Role::GOAL],
        ("phrase", 2 | 3) => return vec![Role::Grammar],
        _ => {}
    }
    // An error in loading a library comes up again, and is reported, when the call is resolved.
    let found = definition(m, &callee(goal)).ok().flatten();
    let Some(declaration) = found.and_then(|it| m.program.database[it].meta_declaration.as_ref())
    else {
        return Vec::new();
    };
    let store = &mut m.state.store;
    let declaration = store.recall(declaration);
    let role = |&mode: &Cell| match store.shape(mode) {
        Shape::Int(added @ 0..=9) => Role::Closure(added as usize),
        Shape::Atom(Atom::CARET) => Role::GOAL,
        Shape::Atom(Atom::SLASHES) => Role::Grammar,
        _ => Role::Data,
    };
    store
        .compound(declaration)
        .map_or(Vec::new(), |it| store.arguments(it).iter().map(role).collect())
}
