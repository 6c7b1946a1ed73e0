//! Loading files: once, again, or when they have changed.

use std::path::Path;
use std::sync::Arc;

use super::paths::Location;
use crate::compile::Module;
use crate::database::{FileId, Loading, OnDisk, Place, Style};
use crate::engine::Machine;
use crate::report::Diagnostic;
use crate::store::{Action, Fault, Object, Outcome};
use crate::syntax::Source;

/// Whether to load a file that is loaded already.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reload {
    Always,
    IfNotLoaded,
}

impl Reload {
    pub(super) fn applies(self, machine: &Machine, file: FileId) -> bool {
        self == Self::Always || !machine.sources[file].is_loaded
    }
}

impl OnDisk {
    pub(super) fn now(path: &Path) -> Self {
        let absolute = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        Self {
            path: path.to_owned(),
            absolute,
            modified: path.metadata().and_then(|it| it.modified()).ok(),
        }
    }

    fn has_changed(&self) -> bool {
        Self::now(&self.absolute).modified.is_some_and(|modified| Some(modified) != self.modified)
    }
}

impl Machine {
    /// Loads a file into `module`. A library that is built in has no file.
    pub fn load(
        &mut self,
        location: &Location,
        module: Module,
        reload: Reload,
    ) -> Outcome<Option<FileId>> {
        let on_disk = match location {
            Location::BuiltIn => return Ok(None),
            Location::Library(library) => return library.load(self).map(Some),
            Location::File(path) => OnDisk::now(path),
        };
        let file = self.sources.register(on_disk.absolute.clone());
        let is_loading = self.sources.loading.iter().any(|loading| loading.file == file);
        if reload.applies(self, file)
            && !is_loading
            && let Some(source) = self.read_file(file, on_disk)?
        {
            self.load_source(source, file, module)?;
        }
        Ok(Some(file))
    }

    /// The text of a file, or `None` after a report of why it is no text.
    pub(super) fn read_file(&mut self, file: FileId, on_disk: OnDisk) -> Outcome<Option<Source>> {
        let name = on_disk.path.to_string_lossy().into_owned();
        let bytes = std::fs::read(&on_disk.absolute);
        let bytes = bytes.map_err(|_| {
            Fault::Permission(Action::Open, Object::SourceSink, self.store.new_atom(&name))
        })?;
        self.sources[file].on_disk = Some(on_disk);
        let source = Source::decode(&*name, bytes);
        Ok(source
            .map_err(|error| self.report(Diagnostic::error(format!("cannot read {name}: {error}"))))
            .ok())
    }

    /// Loads a text, in place of whatever `file` held before.
    pub fn load_source(&mut self, source: Source, file: FileId, module: Module) -> Outcome {
        self.unload(file);
        let record = &mut self.sources[file];
        (record.is_loaded, record.host, record.source) =
            (true, Some(module), Some(Arc::new(source)));
        let style = self
            .sources
            .loading
            .last()
            .map_or(Style { singletons: true, clauses_apart: true }, |outer| outer.style);
        self.sources.loading.push(Loading {
            file,
            place: Place { file, offset: 0 },
            module,
            style,
            initialization: Default::default(),
        });
        let quotes = (self.syntax.double_quotes, self.syntax.back_quotes);
        let loaded = self.load_clauses(file);
        (self.syntax.double_quotes, self.syntax.back_quotes) = quotes;
        let loaded = loaded.and_then(|()| self.initialize());
        self.sources.loading.pop();
        self.sources[file].is_loaded = loaded.is_ok();
        loaded
    }

    /// Loads again each file that has changed, or that includes one that has.
    pub fn make(&mut self) -> Outcome {
        for file in self.sources.ids() {
            let record = &self.sources[file];
            let parts = record
                .includes
                .iter()
                .chain([&file])
                .filter_map(|&part| self.sources[part].on_disk.as_ref());
            let has_changed = { parts }.any(OnDisk::has_changed);
            if has_changed && let (Some(host), Some(on_disk)) = (record.host, &record.on_disk) {
                let is_still_there = OnDisk::now(&on_disk.path).absolute == on_disk.absolute;
                let location = Location::File(
                    if is_still_there { &on_disk.path } else { &on_disk.absolute }.clone(),
                );
                self.load(&location, host, Reload::Always)?;
                self.import_all(host, file);
            }
        }
        Ok(())
    }
}
