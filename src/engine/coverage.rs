//! What coverage knows of each clause that was loaded from a file. `probes` keeps it up to date.

use std::path::PathBuf;

use crate::compile::{Probe, SourceMap};

#[derive(Default)]
pub struct Coverage {
    /// By their probes. A clause stays here when it is erased.
    pub clauses: Vec<CoveredClause>,
}

pub struct CoveredClause {
    /// The absolute path of its file.
    pub path: PathBuf,
    pub text: SourceMap,
    /// `Name/Arity`, with its module unless that is `user`.
    pub predicate: String,
    pub entries: u64,
    pub has_succeeded: bool,
}

impl Coverage {
    pub fn add(&mut self, path: PathBuf, text: SourceMap, predicate: String) -> Probe {
        self.clauses.push(CoveredClause {
            path,
            text,
            predicate,
            entries: 0,
            has_succeeded: false,
        });
        Probe(self.clauses.len() as u32 - 1)
    }
}
