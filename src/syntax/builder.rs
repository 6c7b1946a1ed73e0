//! The actions of the grammar.
//!
//! The items of all unfinished runs share one stack, innermost on top. Resolving a run leaves one
//! operand in its place, so the arguments of a compound term end up side by side.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::forest::{Forest, Tree};
use super::resolve::{Item, resolve};
use super::tokens::Word;
use super::{Extension, NodeKind, Parsed, Priority, Quoted, Span, Syntax, SyntaxError, Variable};
use crate::term::{CONS, NIL, VarId};

/// A height of the item stack: where a run, or a sequence of arguments, begins.
#[derive(Clone, Copy)]
pub struct Mark(usize);

pub struct Builder<'t, 's> {
    syntax: &'s Syntax,
    forest: Forest<'t>,
    items: Vec<Item<'t>>,
    variables: Vec<Variable<'t>>,
    named: FxHashMap<&'t str, VarId>,
}

/// Enough that a typical fact is read without growing a vector.
const INITIAL_CAPACITY: usize = 12;

impl<'t, 's> Builder<'t, 's> {
    pub fn new(syntax: &'s Syntax) -> Self {
        Self {
            syntax,
            forest: Forest::with_capacity(INITIAL_CAPACITY),
            items: Vec::with_capacity(INITIAL_CAPACITY),
            variables: Vec::new(),
            named: FxHashMap::default(),
        }
    }

    /// The clause, once the grammar has reduced it to one operand.
    pub fn finish(mut self) -> Option<Parsed<'t>> {
        let whole = self.pop()?;
        Some(Parsed { nodes: self.forest.flatten(&whole), variables: self.variables })
    }

    pub fn word(&mut self, word: Word<'t>, span: Span) -> Mark {
        if word.roles.is_operator() {
            self.push(Item::Operator(word, span))
        } else {
            self.leaf(NodeKind::Atom(word.name), span)
        }
    }

    /// A comma or a bar where it is an operator.
    pub fn punctuation(&mut self, name: &'static str, span: Span) -> Mark {
        let roles = self.syntax.operators.roles(name);
        self.push(Item::Punctuation(Word { name: name.into(), roles }, span))
    }

    pub fn leaf(&mut self, kind: NodeKind<'t>, span: Span) -> Mark {
        let tree = self.forest.leaf(kind, span);
        self.push(Item::Operand(tree))
    }

    pub fn variable(&mut self, name: &'t str, span: Span) -> Mark {
        let fresh = VarId(self.variables.len());
        let id = if name == "_" { fresh } else { *self.named.entry(name).or_insert(fresh) };
        if id == fresh {
            self.variables.push(Variable { name, occurrences: 0, span });
        }
        self.variables[id.0].occurrences += 1;
        self.leaf(NodeKind::Var(id), span)
    }

    /// Text in double quotes or back quotes.
    pub fn text(&mut self, meaning: Quoted, text: Cow<'t, str>, span: Span) -> Mark {
        let element: fn(char) -> NodeKind<'t> = match meaning {
            Quoted::Atom => return self.leaf(NodeKind::Atom(text), span),
            Quoted::String => return self.leaf(NodeKind::String(text), span),
            Quoted::Codes => |c| NodeKind::Number(i64::from(u32::from(c)).into()),
            Quoted::Chars => |c| NodeKind::Atom(c.to_string().into()),
        };
        let elements = Mark(self.items.len());
        for c in text.chars() {
            self.leaf(element(c), span);
        }
        self.list(elements, None, span)
    }

    pub fn compound(&mut self, name: Cow<'t, str>, arguments: Mark, span: Span) -> Mark {
        let arguments = self.items.drain(arguments.0..).filter_map(Item::into_operand);
        let tree = self.forest.compound(name, arguments, span);
        self.push(Item::Operand(tree))
    }

    /// The first cell spans the whole list, and each other cell runs from its element to the end.
    pub fn list(&mut self, elements: Mark, tail: Option<Mark>, span: Span) -> Mark {
        let tail = tail.and_then(|_| self.pop());
        let mut list = tail.unwrap_or_else(|| self.forest.leaf(NodeKind::Atom(NIL.into()), span));
        while self.items.len() > elements.0
            && let Some(element) = self.pop()
        {
            let cell = if self.items.len() == elements.0 { span } else { element.span.to(span) };
            list = self.forest.compound(CONS.into(), [element, list].into_iter(), cell);
        }
        self.push(Item::Operand(list))
    }

    pub fn bracketed(&mut self, term: Mark, span: Span) -> Mark {
        if let Some(Item::Operand(tree)) = self.items.last_mut() {
            tree.span = span;
        }
        term
    }

    /// Replaces a run by the term that it spells, whose priority may be at most `limit`.
    pub fn resolve(&mut self, run: Mark, limit: Priority) -> Result<Mark, SyntaxError> {
        if let [Item::Operand(_)] = self.items[run.0..] {
            return Ok(run);
        }
        let items = self.items.drain(run.0..);
        let tree = resolve(items, limit, self.syntax.dialect, &mut self.forest)?;
        Ok(self.push(Item::Operand(tree)))
    }

    /// Outside ISO only the comma ends an argument, so `f(a :- b)` needs no more brackets.
    pub fn resolve_argument(&mut self, run: Mark) -> Result<Mark, SyntaxError> {
        let is_loose = self.syntax.dialect.has(Extension::LooseArguments);
        self.resolve(run, if is_loose { Priority::MAX } else { Priority::ARGUMENT })
    }

    fn push(&mut self, item: Item<'t>) -> Mark {
        self.items.push(item);
        Mark(self.items.len() - 1)
    }

    fn pop(&mut self) -> Option<Tree> {
        self.items.pop().and_then(Item::into_operand)
    }
}
