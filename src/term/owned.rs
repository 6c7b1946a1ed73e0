//! The owned term: immutable, finite, and cheap to clone because subterms are shared.
//!
//! Sharing can make a term exponentially larger written out than it is in memory, so each node
//! keeps its size and hash, and traversals visit a shared node once.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Number, Terms, View};

/// The text of an atom, a string or a variable. A short one lies inline, and a long one is shared.
pub type Name = smol_str::SmolStr;

/// A first-order term. Two variables are the same if they have the same name.
#[derive(Clone)]
pub struct Term(Arc<Node>);

/// What stands at the root of a term. Only a `Name` can have arguments.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Variable(Name),
    Name(Name),
    Number(Number),
    String(Name),
    /// A variable that matching holds fixed, and so a constant that equals no other.
    Frozen(Name),
}

struct Node {
    symbol: Symbol,
    arguments: Vec<Term>,
    /// How many symbols, and how many variables, the term has when written out. They saturate.
    symbols: u64,
    variables: u64,
    hash: u64,
}

impl Term {
    /// The variable called `name`.
    pub fn variable(name: &str) -> Self {
        Self::new(Symbol::Variable(name.into()), Vec::new())
    }

    /// `name(arguments...)`, or the constant `name` if there are no arguments.
    pub fn function(name: &str, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::new(Symbol::Name(name.into()), arguments.into_iter().collect())
    }

    /// The arguments, of which a variable or a constant has none.
    pub fn arguments(&self) -> &[Self] {
        &self.0.arguments
    }

    /// The name, if the term is a variable.
    pub fn as_variable(&self) -> Option<&str> {
        self.variable_name().map(|name| &**name)
    }

    /// The name and the arguments, if the term is a function application or a named constant.
    pub fn as_function(&self) -> Option<(&str, &[Self])> {
        match self.symbol() {
            Symbol::Name(name) => Some((name, self.arguments())),
            _ => None,
        }
    }

    /// How many symbols and variables the term has when written out, up to `u64::MAX`.
    pub fn size(&self) -> u64 {
        self.0.symbols.saturating_add(self.0.variables)
    }

    pub(crate) fn new(symbol: Symbol, arguments: Vec<Self>) -> Self {
        let is_variable = matches!(symbol, Symbol::Variable(_));
        let (mut symbols, mut variables) = (u64::from(!is_variable), u64::from(is_variable));
        for Self(argument) in &arguments {
            symbols = symbols.saturating_add(argument.symbols);
            variables = variables.saturating_add(argument.variables);
        }
        let hash = FxBuildHasher.hash_one((&symbol, &arguments));
        Self(Arc::new(Node { symbol, arguments, symbols, variables, hash }))
    }

    pub(crate) fn leaf(symbol: Symbol) -> Self {
        Self::new(symbol, Vec::new())
    }

    pub(crate) fn symbol(&self) -> &Symbol {
        &self.0.symbol
    }

    pub(crate) fn variable_name(&self) -> Option<&Name> {
        match self.symbol() {
            Symbol::Variable(name) => Some(name),
            _ => None,
        }
    }

    pub(crate) fn is_variable(&self) -> bool {
        self.variable_name().is_some()
    }

    pub(crate) fn is_ground(&self) -> bool {
        self.0.variables == 0
    }

    /// The size without the variables.
    pub(crate) fn symbol_count(&self) -> u64 {
        self.0.symbols
    }

    /// Whether two terms have the same symbol at the root, with the same number of arguments.
    pub(crate) fn has_root_of(&self, other: &Self) -> bool {
        self.symbol() == other.symbol() && self.arguments().len() == other.arguments().len()
    }

    /// Tells nodes apart by where they are, not by what they hold.
    pub(crate) fn identity(&self) -> Identity {
        Identity(Arc::as_ptr(&self.0).addr())
    }

    /// Whether a traversal may reach this node twice and gain by noticing.
    pub(crate) fn is_shared(&self) -> bool {
        !self.arguments().is_empty() && Arc::strong_count(&self.0) > 1
    }
}

/// The address of a node. It means something only while the node lives.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Identity(usize);

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        let (mut pending, mut compared) = (Vec::new(), FxHashSet::default());
        let mut next = Some((self, other));
        while let Some((left, right)) = next {
            if left.0.hash != right.0.hash || !left.has_root_of(right) {
                return false;
            }
            let pair = (left.identity(), right.identity());
            if pair.0 != pair.1 && (!left.is_shared() || compared.insert(pair)) {
                pending.extend(left.arguments().iter().zip(right.arguments()));
            }
            next = pending.pop();
        }
        true
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Drop for Node {
    /// Frees the subterms from a work list, because the derived drop would recurse.
    fn drop(&mut self) {
        let mut orphans = std::mem::take(&mut self.arguments);
        while let Some(Term(orphan)) = orphans.pop() {
            if let Some(mut node) = Arc::into_inner(orphan) {
                orphans.append(&mut node.arguments);
            }
        }
    }
}

/// Views owned terms, whose handles are references.
#[derive(Clone, Copy)]
pub struct Owned;

impl<'a> Terms<'a> for Owned {
    type Handle = &'a Term;

    fn view(self, term: &'a Term) -> View<'a> {
        match (term.symbol(), term.arguments().len()) {
            (Symbol::Variable(name) | Symbol::Frozen(name), _) => View::NamedVar(name),
            (Symbol::Number(number), _) => View::Number(number.clone()),
            (Symbol::String(text), _) => View::String(text),
            (Symbol::Name(name), 0) => View::Atom(name),
            (Symbol::Name(name), arity) => View::Compound { name, arity },
        }
    }

    fn argument(self, term: &'a Term, index: usize) -> &'a Term {
        &term.arguments()[index]
    }
}
