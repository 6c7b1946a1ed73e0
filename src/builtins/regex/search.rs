//! Compiling a pattern, once, and finding its matches.

use std::ops::Range;
use std::sync::Arc;

use fancy_regex::{CompileError, Error, Regex, RegexBuilder, RegexInput, RuntimeError};
use rustc_hash::FxHashMap;

use super::captures::{self, KINDS, Kind, Spans};
use super::settings::{self, Settings, Start};
use super::translate::{Names, Refusal, translate};
use crate::builtins::arguments::TermArguments;
use crate::builtins::options::{Choices, OptionTerms};
use crate::builtins::text::TextTerms;
use crate::engine::Machine;
use crate::store::{Cell, Domain, Fault, Outcome, Stop, Store, Text, require};
use crate::term::Name;

/// How often a match from one place may backtrack. It is PCRE's own limit.
const BACKTRACK_LIMIT: usize = 10_000_000;

/// The cache is emptied when it has so many patterns.
const MAX_CACHED: usize = 512;

/// In bytes. Compiling takes memory in proportion, and the limit on the stacks does not count that.
const MAX_PATTERN: usize = 64 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    /// The pattern is only compiled.
    Nothing,
    /// Whether there is a match, but not where.
    Any,
    First,
    All,
}

const WANTED: Choices<Wanted> = &[
    ("nothing", Wanted::Nothing),
    ("any", Wanted::Any),
    ("first", Wanted::First),
    ("all", Wanted::All),
];

struct Compiled {
    /// `None` if it can match nothing.
    regex: Option<Regex>,
    names: Names,
}

#[derive(Default)]
struct Cache(FxHashMap<(Name, Settings), Arc<Compiled>>);

fn compile(pattern: &str, settings: Settings) -> Result<Compiled, Refusal> {
    if pattern.len() > MAX_PATTERN {
        return Err(Refusal::Unsupported("patterns of over 64 KB"));
    }
    let (text, names) = translate(pattern, settings)?;
    let mut builder = RegexBuilder::new(&text);
    builder.backtrack_limit(BACKTRACK_LIMIT).find_not_empty(settings.refuses_empty);
    let error = match builder.build() {
        Ok(regex) => return Ok(Compiled { regex: Some(regex), names }),
        Err(Error::CompileError(error)) => *error,
        Err(_) => return Err(Refusal::Unsupported("a repetition or a condition of this kind")),
    };
    Err(match error {
        CompileError::PatternCanNeverMatch => return Ok(Compiled { regex: None, names }),
        CompileError::LookBehindNotConst | CompileError::VariableLookBehindRequiresFeature => {
            Refusal::Invalid("lookbehind assertion is not fixed length")
        }
        CompileError::InvalidBackref(_) => Refusal::Invalid("reference to non-existent subpattern"),
        _ => Refusal::Unsupported("a pattern as large or as intricate as this"),
    })
}

impl Cache {
    fn get(&mut self, pattern: &Name, settings: Settings) -> Result<Arc<Compiled>, Trouble> {
        let key = (pattern.clone(), settings);
        if let Some(known) = self.0.get(&key) {
            return Ok(Arc::clone(known));
        } else if self.0.len() == MAX_CACHED {
            self.0.clear();
        }
        let new = Arc::new(compile(pattern, settings).map_err(Trouble::Refusal)?);
        Ok(Arc::clone(self.0.entry(key).or_insert(new)))
    }
}

enum Trouble {
    Refusal(Refusal),
    /// The matcher has backtracked too often, or has too many places to backtrack to.
    Limit,
    Stop(Stop),
}

type Found = Result<Option<Spans>, Trouble>;

struct Search<'s> {
    pattern: Name,
    text: Text<'s>,
    wanted: Wanted,
    store: &'s Store,
}

impl Search<'_> {
    /// The matches that are wanted, with their places counted in characters.
    fn run(
        &self,
        cache: &mut Cache,
        settings: Settings,
        mut start: Start,
    ) -> Result<(Arc<Compiled>, Vec<Spans>), Trouble> {
        if start.offset > self.text.length {
            let offset = Cell::wide_count(start.offset.min(u32::MAX as usize) as u64);
            return Err(Trouble::Stop(Fault::Domain(Domain::Offset, offset).into()));
        }
        start.offset = self.text.slice(0..start.offset).len();
        let (compiled, mut all) = (cache.get(&self.pattern, settings)?, Vec::new());
        // A match takes this much here, and about as much again as a term.
        let size = size_of::<Spans>() + compiled.names.len() * size_of::<Option<Range<usize>>>();
        while self.wanted == Wanted::All || (self.wanted != Wanted::Nothing && all.is_empty()) {
            let longer = Settings { refuses_empty: true, ..settings };
            let longer =
                start.refuses_empty.then(|| cache.get(&self.pattern, longer)).transpose()?;
            let Some(spans) = self.next(&compiled, longer.as_deref(), start)? else { break };
            if let Some(Some(whole)) = spans.first() {
                (start.offset, start.refuses_empty) =
                    (whole.end, whole.is_empty() || whole.end == start.offset);
            }
            let counted = |it: Range<usize>| {
                self.text.count_to(it.start.min(it.end))..self.text.count_to(it.end)
            };
            all.push(spans.into_iter().map(|span| span.map(counted)).collect());
            let checked = self
                .store
                .interrupt
                .check()
                .and(self.store.check_room(all.len().saturating_mul(3 * size)));
            checked.map_err(Trouble::Stop)?;
        }
        Ok((compiled, all))
    }

    fn attempt(&self, regex: &Regex, input: RegexInput<'_, str>) -> Result<Option<Spans>, Error> {
        Ok(match self.wanted {
            Wanted::Any => regex.is_match_input(input)?.then(Vec::new),
            _ if regex.captures_len() == 1 => {
                regex.find_input(input)?.map(|it| vec![Some(it.range())])
            }
            _ => {
                let captures = regex.captures_input(input)?;
                captures.map(|all| all.iter().map(|group| group.map(|it| it.range())).collect())
            }
        })
    }

    /// The first match from the byte `start` on.
    fn find(&self, pattern: &Compiled, start: usize, is_anchored: bool) -> Found {
        let Some(regex) = &pattern.regex else { return Ok(None) };
        let input = RegexInput::new(&*self.text).from_pos(start);
        match self.attempt(regex, input.clone().anchored(is_anchored)) {
            Err(Error::RuntimeError(RuntimeError::BacktrackLimitExceeded)) if !is_anchored => {}
            found => return found.map_err(|_| Trouble::Limit),
        }
        // The matcher's limit is on the whole search, which a long text can pass in small steps.
        for at in (start..=self.text.len()).filter(|&it| self.text.is_char_boundary(it)) {
            self.store.interrupt.check().map_err(Trouble::Stop)?;
            let input = input.clone().from_pos(at).continue_from_previous_match_end(at == start);
            if let Some(found) =
                self.attempt(regex, input.anchored(true)).map_err(|_| Trouble::Limit)?
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// The next match. After an empty one, PCRE looks for a longer one from the same place, and
    /// then goes on from the next character.
    fn next(&self, pattern: &Compiled, longer: Option<&Compiled>, start: Start) -> Found {
        let Some(longer) = longer else {
            return self.find(pattern, start.offset, start.is_anchored);
        };
        match (self.find(longer, start.offset, true)?, self.text[start.offset..].chars().next()) {
            (None, Some(next)) if !start.is_anchored => {
                self.find(pattern, start.offset + next.len_utf8(), false)
            }
            (found, _) => Ok(found),
        }
    }
}

/// A match is a dict, whose values are of `kind` unless their names say otherwise. If `kind` is
/// unbound, it is a list of spans. `groups` lists `Key-Kind` for each group, from 0.
pub fn search(
    m: &mut Machine,
    [pattern, options, text, wanted, kind, groups, matches]: [Cell; 7],
) -> Outcome {
    let (settings, start) = settings::read(m, options)?;
    let (store, cache) = (&m.state.store, m.host.attachments.get::<Cache>());
    let search = Search {
        pattern: store.text_argument(pattern)?,
        text: store.text_in_place(text)?,
        wanted: store.choice_argument(wanted, WANTED, Domain::RegexOption)?,
        store,
    };
    let settings = Settings {
        has_final_newline: search.text.ends_with('\n'),
        has_ascii_text: search.text.length == search.text.len(),
        ..settings
    };
    let (compiled, found) = match search.run(cache, settings, start) {
        Ok(result) => result,
        Err(trouble) => return Err(complain(&search.pattern.clone(), trouble, &mut m.state.store)),
    };
    if search.wanted == Wanted::Any {
        return require(!found.is_empty());
    }
    let store = &mut m.state.store;
    let usual =
        store.optional(kind, |store, it| store.choice_argument(it, KINDS, Domain::RegexOption))?;
    let described = captures::groups(store, &compiled.names, usual.unwrap_or(Kind::String))?;
    let term = |spans| match usual {
        Some(_) => captures::dict(store, text, &described, spans),
        None => Ok(captures::span_list(store, spans)),
    };
    let found = found.iter().map(term).collect::<Outcome<Vec<Cell>>>()?;
    let described: Vec<Cell> = described.iter().map(|it| it.term(store)).collect();
    let (described, found) = (store.new_list(&described), store.new_list(&found));
    m.unify(groups, described)?;
    m.unify(matches, found)
}

fn complain(pattern: &str, trouble: Trouble, store: &mut Store) -> Stop {
    let (kind, words) = match trouble {
        Trouble::Stop(stop) => return stop,
        Trouble::Limit => ("resource_error", "match_limit".into()),
        Trouble::Refusal(Refusal::Invalid(words)) => ("syntax_error", words.into()),
        Trouble::Refusal(Refusal::Unsupported(what)) => {
            ("syntax_error", format!("Herbrand's regular expressions do not have {what}"))
        }
    };
    let (words, shown) = (store.new_atom(&words), &pattern[..pattern.floor_char_boundary(200)]);
    let error = Fault::Formal(store.build_named(kind, &[words]));
    Fault::Detailed(Box::new(error), format!("the pattern is `{shown}`")).into()
}
