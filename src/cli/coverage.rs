//! `herbrand test --coverage`: summing up the machines' counts, and reporting the clauses that lack a test.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::engine::{CoveredClause, Machine};
use crate::report::Diagnostic;

/// A table of facts could fill the screen, so one predicate gets no more warnings of a kind than this.
const MAX_WARNINGS: usize = 10;

/// The coverage of all the files that have been tested, each on a machine of its own.
#[derive(Default)]
pub struct Totals {
    /// By file, offset and predicate. The clauses that an expansion makes of one term, for one
    /// predicate, count as one.
    clauses: BTreeMap<(PathBuf, usize, String), CoveredClause>,
    /// The absolute paths of the files that were loaded.
    loaded: BTreeSet<PathBuf>,
    /// The files that have no tests, as they were named.
    untested: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Gap {
    NeverEntered,
    NeverSucceeded,
}

impl Gap {
    fn of(clause: &CoveredClause) -> Option<Self> {
        match clause.entries {
            0 => Some(Self::NeverEntered),
            _ => (!clause.has_succeeded).then_some(Self::NeverSucceeded),
        }
    }

    fn warning(self, CoveredClause { text, predicate, entries, .. }: &CoveredClause) -> Diagnostic {
        let warn = |fate| {
            Diagnostic::warning(format!("this clause of {predicate} {fate}"))
                .at(&text.source, text.span)
        };
        match (self, entries) {
            (Self::NeverEntered, _) => warn("was never entered"),
            (Self::NeverSucceeded, 1) => warn("never succeeded").label("entered once".into()),
            (Self::NeverSucceeded, _) => {
                warn("never succeeded").label(format!("entered {entries} times"))
            }
        }
    }
}

impl Totals {
    pub fn add(&mut self, machine: &mut Machine) {
        let sources = &machine.program.sources;
        let files = sources.ids().filter_map(|file| sources[file].on_disk.as_ref());
        self.loaded.extend(files.map(|it| it.absolute.clone()));
        for clause in machine.state.coverage.take().unwrap_or_default().clauses {
            let key = (clause.path.clone(), clause.text.span.start, clause.predicate.clone());
            match self.clauses.entry(key) {
                Entry::Vacant(place) => drop(place.insert(clause)),
                Entry::Occupied(mut known) => {
                    known.get_mut().entries += clause.entries;
                    known.get_mut().has_succeeded |= clause.has_succeeded;
                }
            }
        }
    }

    pub fn add_untested(&mut self, file: &str) {
        self.untested.push(file.into());
    }

    /// File by file, in the order of their text.
    pub fn clauses(&self) -> impl Iterator<Item = &CoveredClause> {
        self.clauses.values()
    }

    fn gaps(&self) -> impl Iterator<Item = (Gap, &CoveredClause)> {
        self.clauses().filter_map(|clause| Some((Gap::of(clause)?, clause)))
    }

    pub fn warnings(&self) -> Vec<Diagnostic> {
        let mut groups = FxHashMap::<_, Vec<_>>::default();
        for (order, (gap, clause)) in self.gaps().enumerate() {
            groups.entry((gap, &clause.path, &clause.predicate)).or_default().push((order, clause));
        }
        let mut ordered = BTreeMap::new();
        for ((gap, ..), clauses) in groups {
            for (count, &(order, clause)) in (1..=MAX_WARNINGS).zip(&clauses) {
                let mut warning = gap.warning(clause);
                if let (MAX_WARNINGS, more @ 1..) = (count, clauses.len() - count) {
                    warning = warning.note(format!("the same goes for {more} more of its clauses"));
                }
                ordered.insert(order, warning);
            }
        }
        let is_loaded =
            |file: &str| Path::new(file).canonicalize().is_ok_and(|it| self.loaded.contains(&it));
        let unloaded = self.untested.iter().filter(|file| !is_loaded(file)).map(|file| {
            Diagnostic::warning(format!("no test loads {file}, so its clauses are not counted"))
        });
        ordered.into_values().chain(unloaded).collect()
    }

    pub fn summary(&self) -> String {
        let count = |wanted| self.gaps().filter(|&(gap, _)| gap == wanted).count();
        let (unentered, failing) = (count(Gap::NeverEntered), count(Gap::NeverSucceeded));
        let (all, noun) =
            (self.clauses.len(), if self.clauses.len() == 1 { "clause" } else { "clauses" });
        let succeeded = all - unentered - failing;
        format!(
            "{succeeded} of {all} {noun} succeeded, {failing} never succeeded, {unentered} never entered"
        )
    }
}
