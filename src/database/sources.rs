//! The files that have been loaded, and those that are loading.

use std::collections::VecDeque;
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::occasions::Occasions;
use crate::compile::{Extent, Module, PredId, SourceMap};
use crate::host::Files;
use crate::store::{AtomMarks, Record};
use crate::stream::StreamId;
use crate::syntax::{Encoding, Source};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FileId(NonZeroU32);

/// Where in a file the text of a clause is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub file: FileId,
    pub extent: Extent,
}

#[derive(Default)]
pub struct File {
    /// True from the start of a load, so that files can use each other, unless the load broke off.
    pub is_loaded: bool,
    /// The text as it was loaded, for the names of variables and for messages.
    pub source: Option<Arc<Source>>,
    /// `None` for a library, and for text that came from no file.
    pub on_disk: Option<OnDisk>,
    /// The module that it was last loaded into.
    pub host: Option<Module>,
    /// The module that it declares.
    pub module: Option<Module>,
    /// The directive that last loaded it.
    pub loaded_at: Option<Place>,
    pub load_count: usize,
    /// The predicates that it gave clauses to, which loading it again takes back.
    pub defined: Vec<PredId>,
    /// Those that it declared `det`, transparent or meta-predicates, which is taken back too.
    pub declared: Vec<PredId>,
    /// The files that it included. Each inclusion is a `File` of its own.
    pub includes: Vec<FileId>,
}

#[derive(Clone)]
pub struct OnDisk {
    /// As it was named, which is how messages show it.
    pub path: PathBuf,
    pub absolute: PathBuf,
    pub modified: Option<Duration>,
    /// What `load_files/2` said that it is in.
    pub encoding: Option<Encoding>,
}

impl OnDisk {
    pub fn now(files: &dyn Files, path: &Path, encoding: Option<Encoding>) -> Self {
        // A file that is not saved yet still has one name, however it is reached.
        let unsaved = || {
            Some(files.canonical(Path::new(".").join(path).parent()?).ok()?.join(path.file_name()?))
        };
        let absolute =
            files.canonical(path).ok().or_else(unsaved).unwrap_or_else(|| path.to_owned());
        Self {
            path: path.to_owned(),
            absolute,
            modified: files.metadata(path).ok().and_then(|it| it.modified),
            encoding,
        }
    }

    pub fn has_changed(&self, files: &dyn Files) -> bool {
        Self::now(files, &self.absolute, None)
            .modified
            .is_some_and(|modified| Some(modified) != self.modified)
    }
}

/// The warnings that `style_check/1` controls.
#[derive(Clone, Copy)]
pub struct Style {
    pub singletons: bool,
    pub clauses_apart: bool,
}

/// A file that is being loaded.
pub struct Loading {
    pub file: FileId,
    /// The current clause, which may be in an included file.
    pub place: Place,
    /// Where the text after that starts.
    pub rest: usize,
    /// That text as a stream, if the program has asked for it.
    pub stream: Option<StreamId>,
    pub module: Module,
    /// The name that its module is to have, whatever it declares.
    pub forced_module: Option<Module>,
    pub style: Style,
    /// Whether it has set `double_quotes` or another flag of syntax.
    pub has_set_conventions: bool,
    /// The goals of `initialization/1`, to run when the whole file is read.
    pub initialization: VecDeque<(Record, Arc<SourceMap>)>,
    /// The text of the current term, if that is a directive.
    pub directive: Option<Arc<SourceMap>>,
    /// Whether those are running.
    pub is_read: bool,
}

#[derive(Default)]
pub struct Sources {
    /// By path, and for an inclusion by the file that includes it.
    files: IndexMap<(PathBuf, Option<NonZeroU32>), File>,
    /// The encoding of the files that do not state their own.
    pub encoding: Option<Encoding>,
    /// The texts that are read in place of files, by their absolute paths.
    substitutes: FxHashMap<PathBuf, String>,
    /// Innermost last.
    pub loading: Vec<Loading>,
    /// The terms that an expansion gave and that are still to be loaded, the next one last.
    pub expanded: Vec<Record>,
    /// Terms that the loader keeps while it runs a goal, where the collector of atoms can see them.
    pub held: Vec<Record>,
    /// The module that queries run in, if it is not `user`.
    pub typein_module: Option<Module>,
    /// The goal of `initialization(Goal, main)`.
    pub main: Option<Record>,
    /// The goals of `initialization(Goal, program)`, while the command line is loading its files.
    pub program_goals: Option<VecDeque<Record>>,
    /// Whether the outermost file that is loading was named by the option `-s` or `-l`.
    pub is_loading_script: bool,
    pub occasions: Occasions,
}

impl Sources {
    /// The innermost load, unless it has read all its text.
    pub fn reading(&self) -> Option<&Loading> {
        self.loading.last().filter(|it| !it.is_read)
    }

    pub fn register(&mut self, path: PathBuf) -> FileId {
        self.register_within(path, None)
    }

    /// The file that has been loaded by this name.
    pub fn find(&self, path: PathBuf) -> Option<FileId> {
        let index = self.files.get_index_of(&(path, None))?;
        self.ids().nth(index).filter(|&it| self[it].is_loaded)
    }

    pub fn register_within(&mut self, path: PathBuf, includer: Option<FileId>) -> FileId {
        let entry = self.files.entry((path, includer.map(|it| it.0)));
        let id = FileId(NonZeroU32::MIN.saturating_add(entry.index() as u32));
        entry.or_default();
        id
    }

    /// Has `text` take the place of the file that it names, which need not exist.
    pub fn substitute(&mut self, files: &dyn Files, text: Source) {
        let path = OnDisk::now(files, Path::new(text.name()), None).absolute;
        self.substitutes.insert(path, text.text().to_owned());
    }

    pub fn substitute_for(&self, files: &dyn Files, path: &Path) -> Option<&String> {
        let any = Some(&self.substitutes).filter(|it| !it.is_empty())?;
        any.get(&OnDisk::now(files, path, None).absolute)
    }

    pub fn ids(&self) -> impl Iterator<Item = FileId> + use<> {
        (1..=self.files.len() as u32).filter_map(NonZeroU32::new).map(FileId)
    }

    /// The line on which the clause at `place` starts.
    pub fn line(&self, place: Place) -> Option<usize> {
        Some(self[place.file].source.as_ref()?.position(place.extent.span().start).line)
    }

    /// The text at `place`, with no places inside it.
    pub fn text_at(&self, place: Place) -> Option<SourceMap> {
        let (source, span) = (self[place.file].source.clone()?, place.extent.span());
        // The file may have been loaded again since, and be shorter.
        source.text().get(span.range())?;
        Some(SourceMap::whole(source, span))
    }

    /// The text of the directive or the clause that is being loaded.
    pub fn current_text(&self) -> Option<Arc<SourceMap>> {
        let loading = self.loading.last()?;
        loading.directive.clone().or_else(|| self.text_at(loading.place).map(Arc::new))
    }

    /// The absolute path of a file, or the name of a text.
    pub fn name(&self, file: FileId) -> String {
        self.files
            .get_index(file.index())
            .map(|((path, _), _)| path.to_string_lossy().into_owned())
            .unwrap_or_default()
    }

    /// The predicates that any file has given clauses to.
    pub fn defined(&self) -> impl Iterator<Item = PredId> {
        self.files.values().flat_map(|file| &file.defined).copied()
    }

    pub fn mark_atoms(&self, marks: &mut AtomMarks) {
        let modules = self.files.values().flat_map(|file| [file.host, file.module]).flatten();
        modules.chain(self.typein_module).for_each(|module| marks.mark(module.0));
        self.occasions.mark_atoms(marks);
        self.main
            .iter()
            .chain(&self.expanded)
            .chain(&self.held)
            .chain(self.program_goals.iter().flatten())
            .for_each(|goal| goal.mark_atoms(marks));
        for loading in &self.loading {
            loading.forced_module.iter().chain([&loading.module]).for_each(|it| marks.mark(it.0));
            loading.initialization.iter().for_each(|(goal, _)| goal.mark_atoms(marks));
        }
    }
}

impl FileId {
    fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

impl std::ops::Index<FileId> for Sources {
    type Output = File;

    fn index(&self, id: FileId) -> &File {
        &self.files[id.index()]
    }
}

impl std::ops::IndexMut<FileId> for Sources {
    fn index_mut(&mut self, id: FileId) -> &mut File {
        &mut self.files[id.index()]
    }
}
