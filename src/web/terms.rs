//! Terms as flat lists of nodes. The npm package's `encoding.ts` describes them.

use std::fmt::Write;

use rustc_hash::FxHashMap;
use serde_json::Value;

use crate::store::Functor;
use crate::term::{BigInt, CONS, Integer, NIL, Number, Symbol, Term};

/// JavaScript's numbers hold every integer up to this size.
const MAX_SAFE_INTEGER: u64 = (1 << 53) - 1;

enum Task<'a> {
    Visit(&'a Term),
    /// Its parts have been written. It is a list if it has no name.
    Build {
        term: &'a Term,
        name: Option<&'a str>,
        parts: usize,
    },
}

/// The nodes as a string of JSON, which takes a small part of the memory that a `Value` for each would.
pub fn encode(root: &Term) -> Value {
    let (mut text, mut count) = (String::new(), 0_usize);
    let (mut tasks, mut done, mut known) =
        (vec![Task::Visit(root)], Vec::new(), FxHashMap::default());
    // The cells of a list that does not end in `[]`, so that each does not look for the end again.
    let mut open_cell = None;
    while let Some(task) = tasks.pop() {
        let node = match task {
            Task::Visit(term) if let Some(&position) = known.get(&term.identity()) => {
                done.push(position);
                continue;
            }
            Task::Visit(term) => match term.as_function() {
                Some((name, arguments @ [_, ..])) => {
                    let items = (open_cell != Some(term.identity())).then(|| items(term)).flatten();
                    if let (None, CONS, [_, rest]) = (&items, name, arguments) {
                        open_cell = Some(rest.identity());
                    }
                    let name = items.is_none().then_some(name);
                    let parts = items.unwrap_or_else(|| arguments.iter().collect());
                    tasks.push(Task::Build { term, name, parts: parts.len() });
                    tasks.extend(parts.into_iter().rev().map(Task::Visit));
                    continue;
                }
                _ => leaf(term.symbol()).to_string(),
            },
            Task::Build { term, name, parts } => {
                known.extend(term.is_shared().then(|| (term.identity(), count)));
                let parts = done.split_off(done.len() - parts);
                match name {
                    Some(name) => format!(r#"["compound",{},{parts:?}]"#, Value::from(name)),
                    None => format!(r#"["list",{parts:?}]"#),
                }
            }
        };
        _ = write!(text, "{}{node}", if count == 0 { '[' } else { ',' });
        done.push(count);
        count += 1;
    }
    (text + "]").into()
}

/// The items of a list that ends in `[]`.
fn items(mut list: &Term) -> Option<Vec<&Term>> {
    let mut items = Vec::new();
    while let (CONS, [item, rest]) = list.as_function()? {
        items.push(item);
        list = rest;
    }
    matches!(list.as_function()?, (NIL, [])).then_some(items)
}

fn leaf(symbol: &Symbol) -> Value {
    let tagged = |parts: &[&str]| Value::from(parts);
    match symbol {
        Symbol::Name(name) if name == NIL => vec!["list".into(), Value::Array(Vec::new())].into(),
        Symbol::Name(name) => name.as_str().into(),
        Symbol::Variable(name) | Symbol::Frozen(name) => tagged(&["variable", name]),
        Symbol::String(text) => tagged(&["string", text]),
        &Symbol::Number(Number::Integer(Integer::Small(small)))
            if small.unsigned_abs() <= MAX_SAFE_INTEGER =>
        {
            small.into()
        }
        Symbol::Number(Number::Integer(integer)) => tagged(&["integer", &integer.to_string()]),
        Symbol::Number(Number::Float(float)) => {
            tagged(&["float", zmij::Buffer::new().format(*float)])
        }
        Symbol::Number(Number::Fraction(fraction)) => {
            let (numerator, denominator) = fraction.parts();
            tagged(&["rational", &numerator.to_string(), &denominator.to_string()])
        }
    }
}

/// `None` if a node stands for no term, as a fraction over zero does.
pub fn decode(nodes: &Value) -> Option<Term> {
    let mut terms = Vec::new();
    for node in nodes.as_array()? {
        terms.push(decode_node(node, &terms)?);
    }
    terms.pop()
}

fn decode_node(node: &Value, earlier: &[Term]) -> Option<Term> {
    let parts = |positions: &Value| -> Option<Vec<Term>> {
        let part = |it: &Value| earlier.get(usize::try_from(it.as_u64()?).ok()?).cloned();
        positions.as_array()?.iter().map(part).collect()
    };
    let integer = |digits: &Value| digits.as_str()?.parse::<BigInt>().ok();
    let number = match (node.get(0).and_then(Value::as_str), &node[1]) {
        (None, _) if let Some(name) = node.as_str() => return Some(Term::atom(name)),
        (None, _) => node.as_i64()?.into(),
        (Some("integer"), digits) => integer(digits)?.into(),
        (Some("float"), digits) => Number::Float(digits.as_str()?.parse().ok()?),
        (Some("rational"), digits) => Number::quotient(integer(digits)?, integer(&node[2])?)?,
        (Some("string"), text) => return Some(text.as_str()?.into()),
        (Some("variable"), name) => return Some(Term::variable(name.as_str()?)),
        (Some("list"), items) => return Some(Term::list(parts(items)?)),
        (Some(_), name) => {
            let arguments = parts(&node[2]).filter(|it| it.len() <= Functor::MAX_ARITY)?;
            return Some(Term::function(name.as_str()?, arguments));
        }
    };
    Some(Term::leaf(Symbol::Number(number)))
}
