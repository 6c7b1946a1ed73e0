//! The Martelli–Montanari rules, and the notations in which courses teach them.

/// One of the rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// Remove t = t.
    Delete,
    /// Replace f(s…) = f(t…) by the equations between the arguments.
    Decompose,
    /// Fail on different symbols or arities.
    Clash,
    /// Turn t = x round, where t is no variable.
    Orient,
    /// For x = t, with x not in t, apply {x/t} to all the other equations.
    Eliminate,
    /// Fail on x = t with x inside t.
    OccursCheck,
    /// Only without the occurs check: of x = s and x = t, with x inside both, replace the larger by
    /// s = t. Without this rule, x = f(x) and x = g(x) would pass as solved.
    Merge,
}

impl Rule {
    pub(super) const ALL: [Self; 7] = [
        Self::Delete,
        Self::Decompose,
        Self::Clash,
        Self::Orient,
        Self::Eliminate,
        Self::OccursCheck,
        Self::Merge,
    ];

    /// Whether it ends a derivation with no unifier.
    pub(super) fn fails(self) -> bool {
        matches!(self, Self::Clash | Self::OccursCheck)
    }
}

/// A notation for the rules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Rules {
    /// Delete, Decompose, Clash, Orient, Eliminate, Occurs-Check.
    #[default]
    Named,
    /// Actions 1 to 6, of which 3 removes only x = x.
    Numbered,
    /// Triv, Func, NFunc, Swap, Elim, NElim.
    Short,
    /// Triv, Dec, SymCl, Or, VarEl, OccCh, on a pair P; S.
    System,
    /// delete, decompose, conflict, swap, eliminate, check.
    Cases,
}

impl Rules {
    pub(super) const ALL: [Self; 5] =
        [Self::Named, Self::Numbered, Self::Short, Self::System, Self::Cases];

    /// What this notation calls a rule.
    pub fn name(self, rule: Rule) -> &'static str {
        let names = match rule {
            Rule::Delete => ["Delete", "3", "Triv", "Triv", "delete"],
            Rule::Decompose => ["Decompose", "1", "Func", "Dec", "decompose"],
            Rule::Clash => ["Clash", "2", "NFunc", "SymCl", "conflict"],
            Rule::Orient => ["Orient", "4", "Swap", "Or", "swap"],
            Rule::Eliminate => ["Eliminate", "5", "Elim", "VarEl", "eliminate"],
            Rule::OccursCheck => ["Occurs-Check", "6", "NElim", "OccCh", "check"],
            Rule::Merge => ["Merge", "Merge", "Merge", "Merge", "merge"],
        };
        names[self as usize]
    }
}
