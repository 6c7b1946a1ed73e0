//! A profile as people read it: the call tree with names, summed up by predicate.

use std::cmp::Reverse;
use std::time::Duration;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::system::grouped;
use crate::compile::{Module, PredId};
use crate::database::Definition;
use crate::engine::{CallTree, Callee, Machine};
use crate::host::Clock;
use crate::load::{Library, indicator_text};
use crate::report::Messages;
use crate::store::Functor;
use crate::syntax::atom_text;

/// Which rows the table shows.
#[derive(Clone, Copy)]
pub struct Layout {
    pub rows: usize,
    /// They are sorted by their cumulative time, and not by their own.
    pub is_cumulative: bool,
}

impl Default for Layout {
    fn default() -> Self {
        Self { rows: 25, is_cumulative: false }
    }
}

#[derive(PartialEq, Eq, Hash)]
struct Label {
    name: String,
    place: String,
}

#[derive(Clone, Copy, Default)]
struct Totals {
    own: Duration,
    cumulative: Duration,
    /// `None` for the collector, which nothing calls.
    calls: Option<u64>,
}

pub struct Profile {
    rows: IndexMap<Label, Totals>,
    /// The time of each stack that has any, as rows from the outermost caller on.
    stacks: Vec<(Vec<usize>, Duration)>,
    clock: Clock,
    is_pruned: bool,
}

impl Profile {
    pub fn new(m: &Machine, tree: &CallTree, clock: Clock) -> Self {
        let (mut rows, mut stacks) = (IndexMap::<Label, Totals>::new(), Vec::new());
        let mut known = FxHashMap::default();
        for (callees, tally) in tree.stacks() {
            let mut row_of = |&callee: &Callee| {
                *known.entry(callee).or_insert_with(|| {
                    let entry = rows.entry(Label::of(m, callee));
                    let row = entry.index();
                    entry.or_default();
                    row
                })
            };
            let stack: Vec<usize> = callees.iter().map(&mut row_of).collect();
            if let (Some(&row), Some(&callee)) = (stack.last(), callees.last()) {
                rows[row].own += tally.time;
                if callee != Callee::Collector {
                    *rows[row].calls.get_or_insert(0) += tally.calls;
                }
            }
            if !tally.time.is_zero() {
                IndexSet::<_>::from_iter(&stack)
                    .iter()
                    .for_each(|&&row| rows[row].cumulative += tally.time);
                stacks.push((stack, tally.time));
            }
        }
        Self { rows, stacks, clock, is_pruned: tree.is_pruned }
    }

    /// The names in each stack that took any time, from the outermost caller on.
    pub fn stacks(&self) -> impl Iterator<Item = (Vec<&str>, Duration)> {
        let names: Vec<&str> = self.rows.keys().map(|label| &*label.name).collect();
        self.stacks
            .iter()
            .map(move |(rows, time)| (rows.iter().map(|&row| names[row]).collect(), *time))
    }

    /// Writes the table to standard error.
    pub fn print(&self, m: &mut Machine, layout: Layout) {
        Messages::print(&self.table(layout), &mut m.host.streams);
    }

    fn table(&self, layout: Layout) -> String {
        let is_empty = |it: &Totals| it.calls.is_none() && it.own.is_zero();
        let mut rows: Vec<_> = self.rows.iter().filter(|(_, it)| !is_empty(it)).collect();
        rows.sort_by_key(|&(label, &Totals { own, cumulative, calls })| {
            let first = if layout.is_cumulative { cumulative } else { own };
            (Reverse((first, cumulative, own, calls)), &label.name)
        });
        let calls = rows.iter().filter_map(|(_, it)| it.calls).sum::<u64>();
        let left_out = rows.split_off(layout.rows.min(rows.len())).len();

        let total: Duration = self.stacks.iter().map(|&(_, time)| time).sum();
        let time = |part: Duration| {
            let share = if total.is_zero() { 0.0 } else { part.div_duration_f64(total) };
            format!("{:.3} s {:5.1}%", part.as_secs_f64(), 100.0 * share)
        };
        let mut lines =
            vec![["Own", "Cumulative", "Calls", "Predicate", "Defined at"].map(String::from)];
        lines.extend(rows.into_iter().map(|(Label { name, place }, it)| {
            let calls = it.calls.map(|count| grouped(count as i64)).unwrap_or_default();
            [time(it.own), time(it.cumulative), calls, name.clone(), place.clone()]
        }));

        let clock = if matches!(self.clock, Clock::Processor) { "CPU" } else { "real" };
        let noun = if calls == 1 { "call" } else { "calls" };
        let (seconds, calls) = (total.as_secs_f64(), grouped(calls as i64));
        let mut text =
            format!("% Profile: {calls} {noun} in {seconds:.3} seconds of {clock} time\n");
        text += &columns(&lines);
        if left_out > 0 {
            text +=
                &format!("% {left_out} more not shown: see the option top(Count) of profile/2\n");
        }
        if self.is_pruned {
            text += "% There were too many chains of callers to keep, so cumulative times may be too low\n";
        }
        text
    }
}

/// Three columns of numbers, then two of text.
fn columns(lines: &[[String; 5]]) -> String {
    let width = |column: usize| lines.iter().map(|it| it[column].width()).max().unwrap_or(0);
    let [first, second, third, fourth] = [0, 1, 2, 3].map(width);
    let line = |[own, cumulative, calls, name, place]: &[String; 5]| {
        let gap = " ".repeat(fourth - name.width());
        let line = format!(
            "{own:>first$}   {cumulative:>second$}   {calls:>third$}  {name}{gap}  {place}"
        );
        line.trim_end().to_owned() + "\n"
    };
    lines.iter().map(line).collect()
}

impl Label {
    fn of(m: &Machine, callee: Callee) -> Self {
        let Callee::Predicate(module, functor) = callee else {
            return Self { name: "(garbage collection)".into(), place: String::new() };
        };
        let database = &m.program.database;
        match database.resolve(module, functor) {
            Some(own) if !database.is_library(database[own].module) => {
                Self { name: indicator_text(m, own), place: place_of(m, own) }
            }
            found => Self::provided(m, functor, found.map(|it| database[it].module)),
        }
    }

    /// For a predicate that is not the program's own.
    fn provided(m: &Machine, functor: Functor, home: Option<Module>) -> Self {
        let (name, arity) = (m.state.store.atoms.name(functor.name()), functor.arity());
        let private = || Library::named(m.state.store.atoms.name(home?.0).strip_prefix('$')?);
        let place = match Library::exporting(name, arity).or_else(private) {
            Some(library) if !library.is_system() => format!("library({})", library.name),
            None if m.program.database.resolve(Module::SYSTEM, functor).is_none() => {
                "(undefined)".into()
            }
            _ => "(built in)".into(),
        };
        Self { name: format!("{}/{arity}", atom_text(name)), place }
    }
}

/// `file:line` of the first clause that was read from a file.
fn place_of(m: &Machine, id: PredId) -> String {
    let (predicate, sources) = (&m.program.database[id], &m.program.sources);
    let place = predicate.clauses.ids().find_map(|clause| predicate.clauses[clause].place);
    match place.and_then(|it| Some((sources[it.file].source.as_ref()?, sources.line(it)?))) {
        Some((source, line)) => format!("{}:{line}", source.name()),
        None if predicate.definition == Definition::Dynamic => "(dynamic)".into(),
        None => String::new(),
    }
}
