//! What `&name;` stands for: a character, or text that the document's own DOCTYPE declares.
//!
//! No other file is ever opened, and the text that entities add has a budget, so a small document
//! can neither read the disk nor fill the memory.

use std::cell::Cell;

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::BytesRef;
use rustc_hash::FxHashMap;

use super::{Problem, is_space};

/// The most entities inside one another. It also ends a definition that refers to itself.
const MAX_NESTING: usize = 32;

/// What a use of an entity costs besides its text, so that empty ones are not free.
const OVERHEAD: usize = 8;

pub struct Entities {
    /// `None` for an external entity.
    declared: FxHashMap<String, Option<String>>,
    /// The bytes that entities may still add.
    budget: Cell<usize>,
}

impl Entities {
    pub fn new(budget: usize) -> Self {
        Self { declared: FxHashMap::default(), budget: Cell::new(budget) }
    }

    /// Takes in the entities of a DOCTYPE's text. The first declaration of a name counts.
    pub fn declare(&mut self, mut doctype: &str) {
        while let Some(start) = doctype.find(['<', '"', '\'']) {
            doctype = &doctype[start..];
            if let Some(comment) = doctype.strip_prefix("<!--") {
                doctype = comment.split_once("-->").map_or("", |it| it.1);
            } else if let Some(declaration) = doctype.strip_prefix("<!ENTITY") {
                let (name, rest) =
                    declaration.trim_start().split_once(is_space).unwrap_or_default();
                doctype = rest.trim_start();
                self.declared.entry(name.into()).or_insert(literal(doctype).map(|it| it.0.into()));
            } else {
                doctype = literal(doctype).map_or(&doctype[1..], |it| it.1);
            }
        }
    }

    /// Appends `text` with its references replaced.
    pub fn expand(&self, mut text: &str, depth: usize, output: &mut String) -> Result<(), Problem> {
        while let Some((before, after)) = text.split_once('&') {
            let unended = || Problem::Malformed("a `&` has no `;`".into());
            let (name, rest) = after.split_once(';').ok_or_else(unended)?;
            *output += before;
            self.resolve(name, depth, output)?;
            text = rest;
        }
        *output += text;
        Ok(())
    }

    /// Appends what `&name;` stands for, from within `depth` other entities.
    pub fn resolve(&self, name: &str, depth: usize, output: &mut String) -> Result<(), Problem> {
        if let Some(character) = BytesRef::new(name).resolve_char_ref()? {
            output.push(character);
            return Ok(());
        }
        if let Some(text) = resolve_xml_entity(name) {
            *output += text;
            return Ok(());
        }
        let fault = match self.declared.get(name) {
            None => "is not declared in the document",
            Some(None) => "is external, and those are never read",
            Some(Some(text)) if text.contains('<') => "holds markup, and only text is supported",
            Some(Some(text)) => {
                let left = self.budget.get().checked_sub(text.len() + OVERHEAD);
                self.budget
                    .set(left.filter(|_| depth < MAX_NESTING).ok_or(Problem::TooManyEntities)?);
                return self.expand(text, depth + 1, output);
            }
        };
        Err(Problem::Malformed(format!("the entity `{name}` {fault}")))
    }
}

/// The quoted text that `text` starts with, and what follows it.
fn literal(text: &str) -> Option<(&str, &str)> {
    let quote = text.chars().next().filter(|it| matches!(it, '"' | '\''))?;
    text[1..].split_once(quote)
}
