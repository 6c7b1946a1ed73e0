//! Turns a flat run of operands and operators into one term (ISO 6.3.4).
//!
//! This is operator-precedence parsing. Prefix and infix operators wait on a stack for their right
//! operand. When another operator arrives that cannot be a part of that operand, they are applied.
//! Each item is looked at once, and nothing is ever undone.
//!
//! If `[]` or `{}` is an operator, so is any list or term in braces: a *block*, as in `a[1]`. A block
//! is taken for an operator only next to another operand, so other text pays nothing for that.

use std::borrow::Cow;
use std::vec::Drain;

use super::SyntaxErrorKind::{
    BareOperator, OperandExpected, OperatorExpected, PriorityClash, TermExpected,
};
use super::operators::{Operator, Roles};
use super::tokens::Word;
use super::{Extension, NodeKind, Priority, Span, Syntax, SyntaxError, Target};
use crate::term::NIL;

/// A finished term, and its text with any brackets around it.
#[derive(Clone, Copy)]
pub struct Subterm<Tree> {
    pub tree: Tree,
    pub span: Span,
}

/// One member of a run.
pub enum Item<'t, Tree> {
    Operand(Subterm<Tree>),
    /// A name that is an operator, though it may stand here as an atom.
    Operator(Word<'t>, Span),
    /// A comma, a bar or the dot of `Dict.key`, which is never an atom.
    Punctuation(Word<'t>, Span),
}

/// Whether a term begins at the first of `items`. An infix operator begins one, as an atom, only
/// when no term follows for it to join: compare `- = a` with `dynamic is/2`.
fn begins_term<Tree>(items: &[Item<'_, Tree>]) -> bool {
    let joins = |item: &Item<'_, Tree>| match item {
        Item::Operand(_) => false,
        Item::Operator(word, _) => word.roles.only_joins(),
        Item::Punctuation(..) => true,
    };
    match items {
        [] | [Item::Punctuation(..), ..] => false,
        [_] => true,
        [first, _] | [first, Item::Operator(..), Item::Punctuation(..), ..] => !joins(first),
        [first, second, ..] => !joins(first) || joins(second),
    }
}

/// An operator at one place in the text.
struct Occurrence<'t, Tree> {
    name: Cow<'t, str>,
    /// The block that stands for the name, and becomes the first argument.
    block: Option<Tree>,
    operator: Operator,
    span: Span,
}

/// A finished part of the run.
struct Operand<Tree> {
    term: Subterm<Tree>,
    priority: Priority,
    /// Its principal operator, which is what to blame if the priority is too high.
    principal: Span,
}

impl<Tree> Operand<Tree> {
    fn primary(term: Subterm<Tree>) -> Self {
        Self { priority: Priority::ZERO, principal: term.span, term }
    }

    fn within(self, limit: Priority) -> Result<Subterm<Tree>, SyntaxError> {
        if self.priority <= limit { Ok(self.term) } else { Err(PriorityClash.at(self.principal)) }
    }
}

struct Resolver<'t, 'r, T: Target<'t>> {
    items: Drain<'r, Item<'t, T::Tree>>,
    target: &'r mut T,
    text: &'t str,
    syntax: &'r Syntax,
    /// Operators that lack their right operand. The infix ones hold their left.
    waiting: Vec<Waiting<'t, T::Tree>>,
}

type Waiting<'t, Tree> = (Option<Subterm<Tree>>, Occurrence<'t, Tree>);

/// The term that `items` spell, whose priority may be at most `limit`.
#[inline(never)]
pub fn resolve<'t, 'r, T: Target<'t>>(
    items: Drain<'r, Item<'t, T::Tree>>,
    limit: Priority,
    text: &'t str,
    syntax: &'r Syntax,
    target: &'r mut T,
) -> Result<Subterm<T::Tree>, SyntaxError> {
    let mut resolver = Resolver { items, target, text, syntax, waiting: Vec::new() };
    let mut operand = resolver.operand()?;
    while let Some(item) = resolver.items.next() {
        operand = resolver.operator(operand, item)?;
    }
    resolver.reduce(operand, |_| true)?.within(limit)
}

impl<'t, T: Target<'t>> Resolver<'t, '_, T> {
    /// Takes any prefix operators and the operand after them.
    fn operand(&mut self) -> Result<Operand<T::Tree>, SyntaxError> {
        loop {
            let (Word { name, roles }, span) = match self.items.next() {
                Some(Item::Operand(term)) if let Some(prefix) = self.prefix_block(term) => {
                    self.waiting.push((None, prefix));
                    continue;
                }
                Some(Item::Operand(term)) => return Ok(Operand::primary(term)),
                Some(Item::Operator(word, span)) => (word, span),
                Some(Item::Punctuation(_, span)) => return Err(TermExpected.at(span)),
                None => {
                    let last = self.waiting.last().map(|(_, occurrence)| occurrence.span);
                    return Err(OperandExpected.at(last.unwrap_or_default()));
                }
            };
            match roles.prefix {
                Some(operator) if begins_term(self.items.as_slice()) => {
                    self.waiting.push((None, Occurrence { name, block: None, operator, span }));
                }
                _ => return self.atom(name, span),
            }
        }
    }

    /// The name and the roles of an operand that is written as a block. Any other has no roles.
    #[cold]
    fn block_word(&self, term: Subterm<T::Tree>) -> Word<'t> {
        let name = match self.text.as_bytes()[term.span.start..] {
            [b'[', ..] => NIL,
            [b'{', next, ..] if next != b'|' => "{}",
            _ => return Word { name: "".into(), roles: Roles::default() },
        };
        Word { name: name.into(), roles: self.syntax.operators.roles(name) }
    }

    /// The operand as a prefix operator, if it is one and only a term can follow.
    #[inline(always)]
    fn prefix_block(&self, term: Subterm<T::Tree>) -> Option<Occurrence<'t, T::Tree>> {
        let next = match self.items.as_slice().first()? {
            Item::Operand(operand) => self.block_word(*operand).roles,
            Item::Operator(word, _) => word.roles,
            Item::Punctuation(..) => return None,
        };
        if next.infix.or(next.postfix).is_some() {
            return None;
        }
        let Word { name, roles } = self.block_word(term);
        Some(Occurrence { name, block: Some(term.tree), operator: roles.prefix?, span: term.span })
    }

    /// An operator that stands for itself. ISO allows this only when it is the whole run.
    fn atom(&mut self, name: Cow<'t, str>, span: Span) -> Result<Operand<T::Tree>, SyntaxError> {
        let alone = self.waiting.is_empty() && self.items.len() == 0;
        if !alone && !self.syntax.dialect.has(Extension::BareOperators) {
            return Err(BareOperator.at(span));
        }
        Ok(Operand::primary(Subterm { tree: self.target.leaf(NodeKind::Atom(name), span), span }))
    }

    /// Takes the `item` that follows an operand, and gives the operand that is then the latest.
    fn operator(
        &mut self,
        operand: Operand<T::Tree>,
        item: Item<'t, T::Tree>,
    ) -> Result<Operand<T::Tree>, SyntaxError> {
        let (Word { name, roles }, block, span) = match item {
            Item::Operator(word, span) | Item::Punctuation(word, span) => (word, None, span),
            Item::Operand(term) => (self.block_word(term), Some(term.tree), term.span),
        };
        let infix =
            roles.infix.filter(|_| roles.postfix.is_none() || begins_term(self.items.as_slice()));
        let operator = infix.or(roles.postfix).ok_or(OperatorExpected.at(span))?;
        let left = self.reduce(operand, |waiting| waiting.right() < operator.priority)?;
        let left = Some(left.within(operator.left())?);
        let occurrence = Occurrence { name, block, operator, span };
        if infix.is_some() {
            self.waiting.push((left, occurrence));
            self.operand()
        } else {
            Ok(self.apply(left, occurrence, None))
        }
    }

    /// Applies the waiting operators, innermost first, for as long as they are `complete`.
    fn reduce(
        &mut self,
        mut operand: Operand<T::Tree>,
        complete: impl Fn(Operator) -> bool,
    ) -> Result<Operand<T::Tree>, SyntaxError> {
        while let Some((left, occurrence)) = self.waiting.pop_if(|(_, top)| complete(top.operator))
        {
            let right = operand.within(occurrence.operator.right())?;
            operand = self.apply(left, occurrence, Some(right));
        }
        Ok(operand)
    }

    fn apply(
        &mut self,
        left: Option<Subterm<T::Tree>>,
        of: Occurrence<'t, T::Tree>,
        right: Option<Subterm<T::Tree>>,
    ) -> Operand<T::Tree> {
        let edge = |side: Option<Subterm<T::Tree>>| side.map_or(of.span, |term| term.span);
        let span = edge(left).to(edge(right));
        let tree = match (left.map(|it| it.tree), right.map(|it| it.tree)) {
            (left, right) if of.block.is_some() => {
                let arguments: Vec<_> = [of.block, left, right].into_iter().flatten().collect();
                self.target.compound(of.name, of.span, &arguments, span)
            }
            (Some(left), Some(right)) => {
                self.target.compound(of.name, of.span, &[left, right], span)
            }
            (left, right) => {
                self.target.compound(of.name, of.span, left.or(right).as_slice(), span)
            }
        };
        Operand { term: Subterm { tree, span }, priority: of.operator.priority, principal: of.span }
    }
}
