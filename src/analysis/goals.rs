//! Finding the goals in the text of a body: through control constructs, meta-arguments, grammar
//! bodies and lambdas. It takes time linear in the size of the body.

use super::subterm::Subterm;
use crate::compile::Construct;
use crate::term::{CONS, DOT, NIL};

/// What a term is, where it stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Data,
    /// A goal, once it has so many more arguments.
    Closure(usize),
    Grammar,
}

impl Role {
    pub const GOAL: Self = Self::Closure(0);
    /// The input before a non-terminal, and the input after it.
    pub const GRAMMAR_ARGUMENTS: usize = 2;

    /// How many arguments a call adds to those that are written. `None` if there is no call.
    fn added_arguments(self) -> Option<usize> {
        match self {
            Self::Data => None,
            Self::Closure(added) => Some(added),
            Self::Grammar => Some(Self::GRAMMAR_ARGUMENTS),
        }
    }
}

/// A term that may hold goals.
#[derive(Clone, Copy)]
pub struct Body<'t> {
    pub term: Subterm<'t>,
    pub role: Role,
    pub module: &'t str,
}

pub struct Goal<'t> {
    pub module: &'t str,
    pub name: &'t str,
    /// With any arguments that a meta-call or a grammar rule adds.
    pub arity: usize,
    pub term: Subterm<'t>,
}

/// The goals of `bodies` from left to right. `roles` says which arguments of a goal are goals too.
pub fn goals<'t>(
    bodies: Vec<Body<'t>>,
    mut roles: impl FnMut(&Goal<'t>) -> Vec<Role>,
) -> Vec<Goal<'t>> {
    let (mut pending, mut found) = (Vec::from_iter(bodies.into_iter().rev()), Vec::new());
    while let Some(Body { term, role, module }) = pending.pop() {
        let Some(added) = role.added_arguments() else { continue };
        let Some((term, module)) = term.unqualified(module) else { continue };
        // What `Dict.key` calls is known only when it runs.
        let Some((name, written)) = term.functor().filter(|&it| it != (DOT, 2)) else { continue };
        let arguments = term.arguments();
        let inner = structure(name, &arguments, role).unwrap_or_else(|| {
            roles(found.push_mut(Goal { module, name, arity: written + added, term }))
        });
        let parts = arguments.into_iter().zip(inner);
        pending.extend(parts.rev().map(|(term, role)| Body { term, role, module }));
    }
    found
}

/// The roles of the arguments, if the term only gives a body its structure and is no call itself.
fn structure(name: &str, arguments: &[Subterm<'_>], role: Role) -> Option<Vec<Role>> {
    if let (Some(construct), Role::GOAL | Role::Grammar) =
        (Construct::named(name, arguments.len()), role)
    {
        let role_at = |index| if construct.bodies().contains(&index) { role } else { Role::Data };
        return Some((0..arguments.len()).map(role_at).collect());
    }
    Some(match (name, arguments, role) {
        ("\\+", [_], Role::Grammar) => vec![role],
        ("^", [_, _], Role::GOAL) => vec![Role::Data, Role::GOAL],
        (">>", &[parameters, _], _) => {
            // The body gets the arguments that the parameters leave.
            let list = parameters.matches("/").map_or(parameters, |[_free, list]| list);
            let left = list.length().zip(role.added_arguments());
            vec![
                Role::Data,
                Role::Closure(left.map_or(0, |(taken, all)| all.saturating_sub(taken))),
            ]
        }
        ("{}", [_], Role::Grammar) => vec![Role::GOAL],
        (CONS | NIL | "{}", _, Role::Grammar) => Vec::new(),
        _ => return None,
    })
}
