//! The operator table.
//!
//! A name has at most one prefix, one infix and one postfix definition. Every name in the table has
//! at least one, and none has priority 0.

use std::borrow::Cow;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Dialect, Extension};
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
        self != Self::default()
    }

    /// Whether the name, as an operator, joins two terms and cannot begin one.
    pub fn only_joins(self) -> bool {
        self.infix.is_some() && self.prefix.is_none()
    }

    fn slot(&mut self, specifier: Specifier) -> &mut Option<Operator> {
        match specifier {
            Fy | Fx => &mut self.prefix,
            Xfx | Xfy | Yfx => &mut self.infix,
            Xf | Yf => &mut self.postfix,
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
    dialect: Dialect,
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
        Self { table, dialect }
    }

    /// Does what `op/3` does for one name. Priority 0 removes the definition.
    pub fn define(
        &mut self,
        name: &str,
        specifier: Specifier,
        priority: Priority,
    ) -> Result<(), OperatorError> {
        let mut roles = self.roles(name);
        *roles.slot(specifier) =
            (priority != Priority::ZERO).then_some(Operator { specifier, priority });
        self.check(name, roles)?;
        if roles.is_operator() {
            self.table.insert(Cow::Owned(name.to_owned()), roles);
        } else {
            self.table.shift_remove(name);
        }
        Ok(())
    }

    /// Refuses the definitions that would make lists, arguments or runs ambiguous.
    fn check(&self, name: &str, roles: Roles) -> Result<(), OperatorError> {
        let Roles { prefix, infix, postfix } = roles;
        let allowed = match name {
            "," => return Err(OperatorError::Modify),
            "[]" | "{}" => false,
            "|" => {
                prefix.or(postfix).is_none()
                    && infix.is_none_or(|bar| bar.priority > Priority::COMMA)
            }
            _ => {
                self.dialect.has(Extension::InfixAndPostfix) || infix.is_none() || postfix.is_none()
            }
        };
        if allowed { Ok(()) } else { Err(OperatorError::Create) }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, Specifier, Priority)> {
        self.table.iter().flat_map(|(name, roles)| {
            let operators = [roles.prefix, roles.infix, roles.postfix].into_iter().flatten();
            operators.map(|operator| (&**name, operator.specifier, operator.priority))
        })
    }

    pub fn is_operator(&self, name: &str) -> bool {
        self.table.contains_key(name)
    }

    pub(super) fn roles(&self, name: &str) -> Roles {
        self.table.get(name).copied().unwrap_or_default()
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
    fn punctuation_is_protected() {
        let mut operators = Operators::new(Dialect::Default);
        assert_eq!(operators.define(",", Xfy, Priority::COMMA), Err(OperatorError::Modify));
        assert_eq!(operators.define("[]", Fy, Priority(200)), Err(OperatorError::Create));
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
