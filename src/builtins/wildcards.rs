//! Matching the patterns of the shell, for `library/system/wildcards.pl`.
//!
//! A pattern becomes the states of a nondeterministic automaton. Matching follows every way through
//! it at once (Thompson, 1968), so no pattern takes exponential time.

use std::ops::RangeInclusive;
use std::str::Chars;

use super::table;
use super::text::{Form, TextArguments, TextTerms};
use crate::store::{Fault, Outcome, Stop, require};

table! {
    Inline "$wildcard_match(+Pattern, +Text)" "Text matches Pattern." => |m, [pattern, text]| {
        let states = compile(&m.state.store.atomic_argument(pattern)?)?;
        require(accepts(&states, &m.state.store.atomic_argument(text)?))
    };
    Inline "$wildcard_literal(+Pattern, -Atom)" "Pattern has no wildcard, and Atom is its text without the escapes." => |m, [pattern, atom]| {
        let states = compile(&m.state.store.atomic_argument(pattern)?)?;
        let text: Option<String> = states.iter().map(State::literal).collect();
        m.unify_text(atom, &text.ok_or(Stop::Fail)?, Form::Atom)
    };
}

/// Unless it says otherwise, a state leads to the one after it. None leads to an earlier one.
enum State {
    Literal(char),
    AnyCharacter,
    Set(Vec<RangeInclusive<char>>),
    /// Stays for any number of characters.
    AnyText,
    /// Starts an alternative, and leads also to the start of the next, if there is one.
    Fork(Option<usize>),
    /// Ends an alternative, and leads only to the end of its braces.
    Jump(usize),
}

impl State {
    fn literal(&self) -> Option<char> {
        if let Self::Literal(character) = self { Some(*character) } else { None }
    }

    /// Whether reading `character` leads to the next state.
    fn passes(&self, character: char) -> bool {
        match self {
            Self::Literal(wanted) => *wanted == character,
            Self::AnyCharacter => true,
            Self::Set(ranges) => ranges.iter().any(|range| range.contains(&character)),
            Self::AnyText | Self::Fork(_) | Self::Jump(_) => false,
        }
    }
}

fn compile(pattern: &str) -> Outcome<Vec<State>> {
    let (mut rest, mut states) = (pattern.chars(), Vec::with_capacity(pattern.len()));
    // For each brace that is open, where its alternatives start.
    let mut braces: Vec<Vec<usize>> = Vec::new();
    while let Some(character) = rest.next() {
        let here = states.len();
        match (character, braces.last_mut()) {
            ('*', _) => states.push(State::AnyText),
            ('?', _) => states.push(State::AnyCharacter),
            ('[', _) => states.push(set(&mut rest).ok_or(Fault::Syntax("Unmatched '['"))?),
            ('{', _) => {
                braces.push(vec![here]);
                states.push(State::Fork(None));
            }
            (',', Some(starts)) => {
                starts.push(here + 1);
                // The closing brace says where both of these lead.
                states.extend([State::Jump(here), State::Fork(None)]);
            }
            ('}', Some(starts)) => {
                for (&start, &next) in starts.iter().zip(&starts[1..]) {
                    states[start] = State::Fork(Some(next));
                    states[next - 1] = State::Jump(here);
                }
                braces.pop();
            }
            _ => states.push(State::Literal(unescaped(character, &mut rest))),
        }
    }
    if braces.is_empty() { Ok(states) } else { Err(Fault::Syntax("Unmatched '{'").into()) }
}

fn unescaped(first: char, rest: &mut Chars<'_>) -> char {
    if first == '\\' { rest.next().unwrap_or(first) } else { first }
}

/// Reads what follows a `[`, up to its `]`.
fn set(rest: &mut Chars<'_>) -> Option<State> {
    let mut ranges = Vec::new();
    loop {
        let low = match rest.next()? {
            ']' => return Some(State::Set(ranges)),
            first => unescaped(first, rest),
        };
        let is_range = rest.as_str().strip_prefix('-').is_some_and(|it| !it.starts_with(']'));
        let high = if is_range { unescaped(rest.nth(1)?, rest) } else { low };
        ranges.push(low..=high);
    }
}

fn accepts(states: &[State], text: &str) -> bool {
    // Which states the text so far leads to. The extra one is the end of the pattern.
    let mut reached = vec![false; states.len() + 1];
    reached[0] = true;
    for character in text.chars() {
        move_without_reading(states, &mut reached);
        reached[states.len()] = false;
        for (index, state) in states.iter().enumerate().rev() {
            reached[index + 1] |= reached[index] && state.passes(character);
            reached[index] &= matches!(state, State::AnyText);
        }
        if !reached.contains(&true) {
            return false;
        }
    }
    move_without_reading(states, &mut reached);
    reached[states.len()]
}

fn move_without_reading(states: &[State], reached: &mut [bool]) {
    for (index, state) in states.iter().enumerate() {
        match *state {
            _ if !reached[index] => {}
            State::AnyText | State::Fork(None) => reached[index + 1] = true,
            State::Fork(Some(other)) => (reached[index + 1], reached[other]) = (true, true),
            State::Jump(end) => reached[end] = true,
            State::Literal(_) | State::AnyCharacter | State::Set(_) => {}
        }
    }
}
