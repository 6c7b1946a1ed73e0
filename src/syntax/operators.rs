//! The operator table.
//!
//! A name has at most one prefix, one infix and one postfix definition, and none has priority 0.
//! A name that loses its last one stays in the table until half of the names are like it.
//!
//! The table is that of `user`. Another module has only its own changes, which lie over the table while
//! text is read or written for that module.

use std::borrow::Cow;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::{Dialect, Extension};
use crate::term::Name;
use Specifier::{Fx, Fy, Xf, Xfx, Xfy, Yf, Yfx};

/// Where an operator `f` stands. An operand `y` may share its priority; an `x` must have less.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Specifier {
    Xfx,
    Xfy,
    Yfx,
    Fy,
    Fx,
    Xf,
    Yf,
}

impl Specifier {
    pub fn from_name(name: &str) -> Option<Self> {
        [Xfx, Xfy, Yfx, Fy, Fx, Xf, Yf].into_iter().find(|specifier| specifier.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Xfx => "xfx",
            Xfy => "xfy",
            Yfx => "yfx",
            Fy => "fy",
            Fx => "fx",
            Xf => "xf",
            Yf => "yf",
        }
    }
}

/// How loosely a term binds, from 0 to 1200.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Priority(u16);

impl Priority {
    /// The priority of a term that is not an operator term, or is in brackets.
    pub const ZERO: Self = Self(0);
    /// Just below the comma, which separates arguments.
    pub const ARGUMENT: Self = Self(999);
    pub const MAX: Self = Self(1200);
    const COMMA: Self = Self(1000);

    pub fn new(value: i64) -> Option<Self> {
        u16::try_from(value).ok().map(Self).filter(|&priority| priority <= Self::MAX)
    }

    pub fn get(self) -> u16 {
        self.0
    }

    fn below(self) -> Self {
        Self(self.0.saturating_sub(1))
    }
}

/// One definition of an operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Operator {
    pub specifier: Specifier,
    pub priority: Priority,
}

impl Operator {
    /// The highest priority that the left operand may have.
    pub fn left(self) -> Priority {
        if matches!(self.specifier, Yfx | Yf) { self.priority } else { self.priority.below() }
    }

    /// The highest priority that the right operand may have.
    pub fn right(self) -> Priority {
        if matches!(self.specifier, Xfy | Fy) { self.priority } else { self.priority.below() }
    }
}

/// All the definitions of one name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Roles {
    pub prefix: Option<Operator>,
    pub infix: Option<Operator>,
    pub postfix: Option<Operator>,
}

impl Roles {
    pub fn is_operator(self) -> bool {
        self.prefix.is_some() || self.infix.is_some() || self.postfix.is_some()
    }

    /// Whether the name, as an operator, joins two terms and cannot begin one.
    pub fn only_joins(self) -> bool {
        self.infix.is_some() && self.prefix.is_none()
    }

    fn definitions(self) -> impl Iterator<Item = (Specifier, Priority)> {
        let operators = [self.prefix, self.infix, self.postfix].into_iter().flatten();
        operators.map(|operator| (operator.specifier, operator.priority))
    }

    fn slot(&mut self, specifier: Specifier) -> &mut Option<Operator> {
        match specifier {
            Fy | Fx => &mut self.prefix,
            Xfx | Xfy | Yfx => &mut self.infix,
            Xf | Yf => &mut self.postfix,
        }
    }
}

/// The arguments of `op/3`, for one name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OperatorDefinition {
    pub priority: Priority,
    pub specifier: Specifier,
    pub name: Name,
}

/// The definitions that one module has made or imported. Priority 0 hides the one beneath.
#[derive(Clone, Debug, Default)]
pub struct LocalOperators(Option<Arc<IndexMap<Name, Roles, FxBuildHasher>>>);

impl LocalOperators {
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// The definition must have passed [`Operators::check`].
    pub fn define(&mut self, OperatorDefinition { priority, specifier, name }: OperatorDefinition) {
        let table = Arc::make_mut(self.0.get_or_insert_default());
        *table.entry(name).or_default().slot(specifier) = Some(Operator { specifier, priority });
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().flat_map(|table| table.keys().map(|name| &**name))
    }

    pub fn count(&self) -> usize {
        self.0.as_ref().map_or(0, |table| table.len())
    }

    fn over(&self, name: &str, beneath: Roles) -> Roles {
        let Some(own) = self.0.as_ref().and_then(|table| table.get(name)) else { return beneath };
        let pick = |own: Option<Operator>, beneath| own.or(beneath).filter(|it| it.priority.0 > 0);
        Roles {
            prefix: pick(own.prefix, beneath.prefix),
            infix: pick(own.infix, beneath.infix),
            postfix: pick(own.postfix, beneath.postfix),
        }
    }
}

/// Why a definition was refused, named for the action in the ISO permission error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum OperatorError {
    #[error("the comma operator cannot be changed")]
    Modify,
    #[error("this name cannot be such an operator")]
    Create,
}

/// The operators in force, in the order of their definition.
#[derive(Clone, Debug)]
pub struct Operators {
    table: IndexMap<Cow<'static, str>, Roles, FxBuildHasher>,
    /// How many of the names have no definition left.
    vacant: usize,
    name_bytes: usize,
    dialect: Dialect,
    /// What lies over the table, topmost first.
    pub layers: Vec<LocalOperators>,
}

type Row = (u16, Specifier, &'static [&'static str]);

const STANDARD: &[Row] = &[
    (1200, Xfx, &[":-", "-->"]),
    (1200, Fx, &[":-", "?-"]),
    (1100, Xfy, &[";"]),
    (1050, Xfy, &["->"]),
    (1000, Xfy, &[","]),
    (900, Fy, &["\\+"]),
    (700, Xfx, &["=", "\\=", "==", "\\==", "@<", "@=<", "@>", "@>=", "=.."]),
    (700, Xfx, &["is", "=:=", "=\\=", "<", "=<", ">", ">="]),
    (500, Yfx, &["+", "-", "/\\", "\\/"]),
    (400, Yfx, &["*", "/", "//", "rem", "mod", "div", "<<", ">>"]),
    (200, Xfx, &["**"]),
    (200, Xfy, &["^"]),
    (200, Fy, &["-", "+", "\\"]),
];

const EXTENDED: &[Row] = &[
    (1200, Xfx, &["=>"]),
    (1150, Fx, &["dynamic", "discontiguous", "initialization", "multifile", "table"]),
    (1150, Fx, &["meta_predicate", "module_transparent", "public", "volatile"]),
    (1150, Fx, &["thread_local", "thread_initialization"]),
    (1105, Xfy, &["|"]),
    (1050, Xfy, &["*->"]),
    (800, Xfx, &[":="]),
    (700, Xfx, &["=@=", "\\=@=", "as", ":<", ">:<"]),
    (600, Xfy, &[":"]),
    (400, Yfx, &["xor", "rdiv"]),
    (1, Fx, &["$"]),
];

impl Operators {
    /// The predefined operators of `dialect`.
    pub fn new(dialect: Dialect) -> Self {
        let extended = if dialect.has(Extension::Operators) { EXTENDED } else { &[] };
        let mut table = IndexMap::<_, Roles, _>::with_capacity_and_hasher(100, FxBuildHasher);
        for &(priority, specifier, names) in STANDARD.iter().chain(extended) {
            let operator = Operator { specifier, priority: Priority(priority) };
            for &name in names {
                *table.entry(Cow::Borrowed(name)).or_default().slot(specifier) = Some(operator);
            }
        }
        let name_bytes = table.keys().map(|name| name.len()).sum();
        Self { table, vacant: 0, name_bytes, dialect, layers: Vec::new() }
    }

    /// Does what `op/3` does for one name. Priority 0 removes the definition.
    pub fn define(
        &mut self,
        name: &str,
        specifier: Specifier,
        priority: Priority,
    ) -> Result<(), OperatorError> {
        let roles = self.roles_after(name, specifier, priority)?;
        match self.table.get_mut(name) {
            Some(old) => {
                self.vacant -= usize::from(!old.is_operator());
                *old = roles;
            }
            None => {
                self.name_bytes += name.len();
                self.table.insert(Cow::Owned(name.to_owned()), roles);
            }
        }
        self.vacant += usize::from(!roles.is_operator());
        if self.vacant > self.table.len() / 2 {
            self.table.retain(|_, roles| roles.is_operator());
            (self.vacant, self.name_bytes) = (0, self.table.keys().map(|name| name.len()).sum());
        }
        Ok(())
    }

    /// Whether [`Operators::define`] would succeed.
    pub fn check(
        &self,
        name: &str,
        specifier: Specifier,
        priority: Priority,
    ) -> Result<(), OperatorError> {
        self.roles_after(name, specifier, priority).map(drop)
    }

    /// Refuses the definitions that would make lists, arguments or runs ambiguous.
    fn roles_after(
        &self,
        name: &str,
        specifier: Specifier,
        priority: Priority,
    ) -> Result<Roles, OperatorError> {
        let mut roles = self.roles(name);
        *roles.slot(specifier) =
            (priority != Priority::ZERO).then_some(Operator { specifier, priority });
        let Roles { prefix, infix, postfix } = roles;
        let allowed = match name {
            "," => return Err(OperatorError::Modify),
            "[]" | "{}" => self.dialect.has(Extension::BlockOperators),
            "|" => {
                prefix.or(postfix).is_none()
                    && infix.is_none_or(|bar| bar.priority > Priority::COMMA)
            }
            _ => {
                self.dialect.has(Extension::InfixAndPostfix) || infix.is_none() || postfix.is_none()
            }
        };
        if allowed { Ok(roles) } else { Err(OperatorError::Create) }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, Specifier, Priority)> {
        let local = self.layers.iter().flat_map(LocalOperators::names);
        let added: IndexSet<&str, FxBuildHasher> =
            local.filter(|&name| !self.table.contains_key(name)).collect();
        self.table.keys().map(|name| &**name).chain(added).flat_map(|name| {
            self.definitions(name).map(move |(specifier, priority)| (name, specifier, priority))
        })
    }

    pub fn definitions(&self, name: &str) -> impl Iterator<Item = (Specifier, Priority)> + use<> {
        self.roles(name).definitions()
    }

    /// The length of the names in the table, together.
    pub fn name_bytes(&self) -> usize {
        self.name_bytes
    }

    /// Whether `name` is an operator here in each of the roles that `others` give it.
    pub fn has_all(&self, others: &LocalOperators, name: &str) -> bool {
        let (own, wanted) = (self.roles(name), others.over(name, Roles::default()));
        [(own.prefix, wanted.prefix), (own.infix, wanted.infix), (own.postfix, wanted.postfix)]
            .iter()
            .all(|(own, wanted)| own.is_some() || wanted.is_none())
    }

    pub fn is_operator(&self, name: &str) -> bool {
        self.roles(name).is_operator()
    }

    pub(super) fn roles(&self, name: &str) -> Roles {
        let shared = self.table.get(name).copied().unwrap_or_default();
        self.layers.iter().rev().fold(shared, |beneath, layer| layer.over(name, beneath))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn priority_zero_removes_one_role() {
        let mut operators = Operators::new(Dialect::Default);
        operators.define("-", Fx, Priority::ZERO).unwrap();
        let minus: Vec<_> = operators.iter().filter(|(name, ..)| *name == "-").collect();
        assert_eq!(minus, [("-", Yfx, Priority(500))]);
        operators.define("-", Xfx, Priority::ZERO).unwrap();
        assert!(!operators.is_operator("-"));
    }

    #[test]
    fn removed_names_are_dropped() {
        let mut operators = Operators::new(Dialect::Default);
        let (count, bytes) = (operators.iter().count(), operators.name_bytes());
        for name in (0..10_000).map(|number| format!("o{number}")) {
            operators.define(&name, Xfx, Priority(700)).unwrap();
            operators.define(&name, Xfx, Priority::ZERO).unwrap();
        }
        assert_eq!(operators.iter().count(), count);
        assert!(operators.name_bytes() < bytes + 5 * count);
    }

    #[test]
    fn punctuation_is_protected() {
        let mut operators = Operators::new(Dialect::Default);
        assert_eq!(operators.define(",", Xfy, Priority::COMMA), Err(OperatorError::Modify));
        let block = Operators::new(Dialect::Iso).define("[]", Fy, Priority(200));
        assert_eq!(block, Err(OperatorError::Create));
        assert_eq!(operators.define("|", Xfy, Priority::COMMA), Err(OperatorError::Create));
        assert_eq!(operators.define("|", Xfy, Priority(1100)), Ok(()));
    }

    #[test]
    fn only_iso_forbids_infix_with_postfix() {
        let define = |dialect| Operators::new(dialect).define(">", Xf, Priority(200));
        assert_eq!(define(Dialect::Default), Ok(()));
        assert_eq!(define(Dialect::Iso), Err(OperatorError::Create));
    }
}
