//! The actions of the grammar.
//!
//! The items of all unfinished runs share one stack, innermost on top. Resolving a run leaves one
//! operand in its place. If that is an argument or an element, it moves to a second stack, where it
//! takes no more room than the target needs for it.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::dicts::{Key, Label, dot_roles, sort_entries};
use super::resolve::{Item, Subterm, resolve};
use super::tokens::{Leaf, Leaves, Word};
use super::{
    Deferred, Extension, Found, NodeKind, Priority, Quoted, Span, Syntax, SyntaxError,
    SyntaxErrorKind, Target, Variable,
};
use crate::term::{DOT, NIL, NO_ARGUMENTS, VarId};

/// A height of the item stack: where a run begins.
#[derive(Clone, Copy)]
pub struct Mark(usize);

/// A height of the argument stack: where the arguments of a term, or the elements of a list, begin.
#[derive(Clone, Copy)]
pub struct Sequence(usize);

pub struct Builder<'t, 's, T: Target<'t>> {
    text: &'t str,
    syntax: &'s Syntax,
    target: &'s mut T,
    leaves: &'s Leaves<'t>,
    items: Vec<Item<'t, T::Tree>>,
    arguments: SmallVec<[T::Tree; INITIAL_CAPACITY]>,
    variables: Vec<Variable<'t>>,
    /// The variables after the first [`SEARCHED_VARIABLES`].
    named: FxHashMap<&'t str, VarId>,
    /// The keys of the dicts that are open. Their values are among the arguments.
    labels: Vec<Label<'t>>,
    deferred: Deferred,
}

/// Enough that a typical fact is read without growing a vector.
const INITIAL_CAPACITY: usize = 12;
/// So many variables are found sooner by their names than by a hash.
const SEARCHED_VARIABLES: usize = 8;

impl<'t, 's, T: Target<'t>> Builder<'t, 's, T> {
    pub fn new(
        text: &'t str,
        syntax: &'s Syntax,
        target: &'s mut T,
        leaves: &'s Leaves<'t>,
    ) -> Self {
        Self {
            text,
            syntax,
            target,
            leaves,
            items: Vec::with_capacity(INITIAL_CAPACITY),
            arguments: SmallVec::new(),
            variables: Vec::new(),
            named: FxHashMap::default(),
            labels: Vec::new(),
            deferred: Deferred::default(),
        }
    }

    /// The clause and its variables, once the grammar has reduced it to one operand.
    pub fn finish(mut self) -> Option<Found<'t, T::Tree>> {
        Some(Found { tree: self.pop()?, variables: self.variables, deferred: self.deferred })
    }

    /// Pushes what a token spells.
    pub fn token(&mut self, span: Span) -> Mark {
        match self.leaves.take() {
            Leaf::Name(word) if word.roles.is_operator() => self.push(Item::Operator(word, span)),
            leaf => {
                let tree = self.tree(leaf, span);
                self.push_operand(tree, span)
            }
        }
    }

    /// Takes a token that is a whole argument, as most are.
    pub fn lone_argument(&mut self, span: Span) -> Sequence {
        let tree = self.tree(self.leaves.take(), span);
        self.arguments.push(tree);
        Sequence(self.arguments.len() - 1)
    }

    /// Pushes the name of a compound term, which waits there for its arguments.
    pub fn functor(&mut self, span: Span) {
        if let Leaf::Name(word) = self.leaves.take() {
            self.push(Item::Operator(word, span));
        }
    }

    /// A name counts as an atom.
    #[inline(always)]
    fn tree(&mut self, leaf: Leaf<'t>, span: Span) -> T::Tree {
        match leaf {
            Leaf::Name(word) => self.target.leaf(NodeKind::Atom(word.name), span),
            Leaf::Number(number) => self.target.leaf(NodeKind::Number(number), span),
            Leaf::Variable(name) => self.variable(name, span),
            Leaf::Text(meaning, text) => {
                let tree = self.text(meaning, text, span);
                self.target.quoted(tree, span)
            }
            Leaf::Function(name) => self.function(name, span),
        }
    }

    #[cold]
    fn function(&mut self, name: Cow<'t, str>, span: Span) -> T::Tree {
        let name = self.target.leaf(NodeKind::Atom(name), span);
        self.target.compound(NO_ARGUMENTS.into(), span, &[name], span)
    }

    /// The dot of `Dict.key`.
    pub fn dot(&mut self, span: Span) -> Mark {
        self.deferred.dots = true;
        self.push(Item::Punctuation(Word { name: DOT.into(), roles: dot_roles() }, span))
    }

    /// A comma or a bar where it is an operator.
    pub fn punctuation(&mut self, name: &'static str, span: Span) -> Mark {
        let roles = self.syntax.operators.roles(name);
        self.push(Item::Punctuation(Word { name: name.into(), roles }, span))
    }

    fn variable(&mut self, name: &'t str, span: Span) -> T::Tree {
        let fresh = VarId(self.variables.len());
        let mut first = self.variables.iter().take(SEARCHED_VARIABLES);
        let id = match name {
            "_" => fresh,
            _ if let Some(index) = first.position(|it| it.name == name) => VarId(index),
            _ if fresh.0 < SEARCHED_VARIABLES => fresh,
            _ => *self.named.entry(name).or_insert(fresh),
        };
        if id == fresh {
            self.variables.push(Variable { name, occurrences: 0, span });
        }
        self.variables[id.0].occurrences += 1;
        self.target.leaf(NodeKind::Var(id), span)
    }

    /// Text in double quotes or back quotes.
    fn text(&mut self, meaning: Quoted, text: Cow<'t, str>, span: Span) -> T::Tree {
        let element: fn(char) -> NodeKind<'t> = match meaning {
            Quoted::Atom => return self.target.leaf(NodeKind::Atom(text), span),
            Quoted::String => return self.target.leaf(NodeKind::String(text), span),
            Quoted::Codes => |c| NodeKind::Number(i64::from(u32::from(c)).into()),
            Quoted::Chars => |c| NodeKind::Atom(c.to_string().into()),
        };
        let elements = Sequence(self.arguments.len());
        self.arguments.extend(text.chars().map(|c| self.target.leaf(element(c), span)));
        self.list_tree(elements, None, span)
    }

    /// Replaces the name of a compound term by the term.
    pub fn compound(&mut self, arguments: Sequence, span: Span) -> Mark {
        let Some(Item::Operator(Word { name, .. }, name_span)) = self.items.pop() else {
            unreachable!("the grammar has a functor before the arguments")
        };
        let tree = self.target.compound(name, name_span, &self.arguments[arguments.0..], span);
        self.arguments.truncate(arguments.0);
        self.push_operand(tree, span)
    }

    pub fn list(&mut self, elements: Sequence, tail: Option<Sequence>, span: Span) -> Mark {
        let tree = self.list_tree(elements, tail, span);
        self.push_operand(tree, span)
    }

    fn list_tree(&mut self, elements: Sequence, tail: Option<Sequence>, span: Span) -> T::Tree {
        let tail = tail.and_then(|_| self.arguments.pop());
        let tail = tail.unwrap_or_else(|| self.target.leaf(NodeKind::Atom(NIL.into()), span));
        let list = self.target.list(&self.arguments[elements.0..], tail, span);
        self.arguments.truncate(elements.0);
        list
    }

    /// Puts the latest operand in braces.
    pub fn braced(&mut self, span: Span) -> Mark {
        let inner = self.operand();
        let tree = self.target.braced(inner, span);
        self.push_operand(tree, span)
    }

    pub fn bracketed(&mut self, term: Mark, span: Span) -> Mark {
        if let Some(Item::Operand(inner)) = self.items.last_mut() {
            *inner = Subterm { tree: self.target.bracketed(inner.tree, span), span };
        }
        term
    }

    /// Takes the key at `span` in a dict.
    pub fn label(&mut self, span: Span, colon: Span) -> Result<(), SyntaxError> {
        let key = match self.leaves.take() {
            Leaf::Name(word) => Some(Key::Atom(word.name)),
            Leaf::Number(number) => Key::of_number(&number),
            _ => None,
        };
        self.labels.push(Label {
            key: key.ok_or(SyntaxErrorKind::KeyExpected.at(span))?,
            span,
            colon,
        });
        Ok(())
    }

    /// Replaces the tag of a dict by the dict.
    pub fn dict(&mut self, values: Option<Sequence>, span: Span) -> Result<Mark, SyntaxError> {
        let values = self.arguments.drain(values.map_or(self.arguments.len(), |it| it.0)..);
        let labels = self.labels.drain(self.labels.len() - values.len()..);
        let mut entries: Vec<_> = labels.zip(values).collect();
        sort_entries(&mut entries)?;
        let tag = self.operand();
        let tree = self.target.dict(tag, &entries, span);
        Ok(self.push_operand(tree, span))
    }

    /// Replaces the syntax of a quasi quotation by the whole, which has this `text`.
    pub fn quotation(&mut self, text: Span, span: Span) -> Mark {
        self.deferred.quotations = true;
        let syntax = self.operand();
        let text = self.target.leaf(NodeKind::String(self.text[text.range()].into()), text);
        let tree = self.target.quotation(syntax, text, span);
        self.push_operand(tree, span)
    }

    /// Replaces a run by the term that it spells, whose priority may be at most `limit`.
    #[inline(always)]
    pub fn resolve(&mut self, run: Mark, limit: Priority) -> Result<Mark, SyntaxError> {
        if let [Item::Operand(_)] = self.items[run.0..] {
            return Ok(run);
        }
        let whole = resolve(self.items.drain(run.0..), limit, self.text, self.syntax, self.target)?;
        Ok(self.push(Item::Operand(whole)))
    }

    /// Outside ISO only the comma ends an argument, so `f(a :- b)` needs no more brackets.
    pub fn resolve_argument(&mut self, run: Mark) -> Result<Sequence, SyntaxError> {
        let is_loose = self.syntax.dialect.has(Extension::LooseArguments);
        self.resolve(run, if is_loose { Priority::MAX } else { Priority::ARGUMENT })?;
        Ok(self.take_argument())
    }

    /// Moves the latest operand to the argument stack.
    #[inline(always)]
    fn take_argument(&mut self) -> Sequence {
        let place = Sequence(self.arguments.len());
        if let Some(argument) = self.pop() {
            self.arguments.push(argument);
        }
        place
    }

    #[inline(always)]
    fn push_operand(&mut self, tree: T::Tree, span: Span) -> Mark {
        self.push(Item::Operand(Subterm { tree, span }))
    }

    #[inline(always)]
    fn push(&mut self, item: Item<'t, T::Tree>) -> Mark {
        self.items.push(item);
        Mark(self.items.len() - 1)
    }

    /// Takes the latest item, which the grammar has as an operand.
    fn operand(&mut self) -> T::Tree {
        self.pop().expect("the rule has just reduced a term")
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<T::Tree> {
        let &Item::Operand(Subterm { tree, .. }) = self.items.last()? else { return None };
        self.items.truncate(self.items.len() - 1);
        Some(tree)
    }
}
