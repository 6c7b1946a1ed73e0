//! The files that have been loaded, and the module that each of them declared.

use std::collections::VecDeque;
use std::num::NonZeroU32;
use std::path::PathBuf;

use indexmap::IndexMap;

use crate::compile::{Module, PredId};
use crate::store::{AtomMarks, Record};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FileId(NonZeroU32);

#[derive(Default)]
pub struct File {
    /// True from the start of a load, so that files can use each other, unless the load broke off.
    pub is_loaded: bool,
    pub exports: Vec<PredId>,
    /// The predicates that it gave clauses to, which loading it again takes back.
    pub defined: Vec<PredId>,
}

/// A file that is being loaded.
pub struct Loading {
    pub file: FileId,
    /// Where the relative paths in it start.
    pub folder: Option<PathBuf>,
    pub module: Module,
    /// The goals of `initialization/1`, to run when the whole file is read.
    pub initialization: VecDeque<Record>,
}

#[derive(Default)]
pub struct Sources {
    files: IndexMap<PathBuf, File>,
    /// Innermost last.
    pub loading: Vec<Loading>,
}

impl Sources {
    pub fn register(&mut self, path: PathBuf) -> FileId {
        let entry = self.files.entry(path);
        let id = FileId(NonZeroU32::MIN.saturating_add(entry.index() as u32));
        entry.or_default();
        id
    }

    pub fn file(&mut self, id: FileId) -> &mut File {
        &mut self.files[id.0.get() as usize - 1]
    }

    pub fn mark_atoms(&self, marks: &mut AtomMarks) {
        for loading in &self.loading {
            marks.mark(loading.module.0);
            loading.initialization.iter().for_each(|goal| goal.mark_atoms(marks));
        }
    }
}
