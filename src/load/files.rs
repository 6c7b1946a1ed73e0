//! Loading files: once, again, or when they have changed.

use std::io::{self, ErrorKind, Read};
use std::path::Path;
use std::sync::Arc;

use super::paths::Location;
use crate::compile::Module;
use crate::database::{FileId, Loading, OnDisk, Place, Style};
use crate::engine::{Machine, Outside};
use crate::report::Diagnostic;
use crate::store::{Action, Fault, Object, Outcome, Resource};
use crate::stream::StreamId;
use crate::syntax::{Decoded, Encoding, Remark, Source, Span, decode, is_blank, layout_length};

/// Whether to load a file that is loaded already.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reload {
    Always,
    IfChanged,
    IfNotLoaded,
}

impl Reload {
    pub(super) fn applies(self, machine: &Machine, file: FileId) -> bool {
        let record = &machine.sources[file];
        match self {
            Self::Always => true,
            Self::IfChanged if record.on_disk.as_ref().is_some_and(OnDisk::has_changed) => true,
            Self::IfChanged | Self::IfNotLoaded => !record.is_loaded,
        }
    }
}

impl OnDisk {
    pub(super) fn now(path: &Path, encoding: Option<Encoding>) -> Self {
        let absolute = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        Self {
            path: path.to_owned(),
            absolute,
            modified: path.metadata().and_then(|it| it.modified()).ok(),
            encoding,
        }
    }

    fn has_changed(&self) -> bool {
        Self::now(&self.absolute, None)
            .modified
            .is_some_and(|modified| Some(modified) != self.modified)
    }
}

/// The most bytes in a source file. The places of clauses are counted in 32 bits.
const MAX_FILE: u64 = 1 << 30;

/// The text of a file unless it has none, and anything that the user should know about its encoding.
pub fn read_source(
    name: &str,
    path: &Path,
    encoding: Option<Encoding>,
) -> io::Result<(Option<Source>, Option<Diagnostic>)> {
    let mut bytes = Vec::new();
    if std::fs::File::open(path)?.take(MAX_FILE).read_to_end(&mut bytes)? as u64 == MAX_FILE {
        return Err(ErrorKind::FileTooLarge.into());
    }
    let Decoded { text, remark } = decode(&bytes, encoding);
    let source = Source::new(name, text);
    let diagnostic = remark.map(|(remark, offset)| {
        let diagnostic = if remark.is_fault() {
            Diagnostic::error(remark.to_string())
        } else {
            Diagnostic::warning(remark.to_string())
        };
        let diagnostic = diagnostic.at(&source, Span::new(offset, offset));
        match remark {
            Remark::Binary => diagnostic.help("save it as plain text, in UTF-8"),
            _ => diagnostic.help(
                "save it as UTF-8, or name its encoding with `:- encoding(Name).` or --encoding",
            ),
        }
    });
    Ok((remark.is_none_or(|(remark, _)| !remark.is_fault()).then_some(source), diagnostic))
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
            Location::User => return self.load_typed(module).map(Some),
            Location::Library(library) => return library.load(self).map(Some),
            Location::File(path, encoding) => OnDisk::now(path, *encoding),
            Location::Text { name, text } => {
                let file = self.sources.register(name.into());
                if self.needs_loading(file, reload) {
                    self.load_source(Source::new(name, text.clone()), file, module)?;
                }
                return Ok(Some(file));
            }
        };
        let file = self.sources.register(on_disk.absolute.clone());
        if self.needs_loading(file, reload)
            && let Some(source) = self.read_file(file, on_disk)?
        {
            self.load_source(source, file, module)?;
        }
        Ok(Some(file))
    }

    fn needs_loading(&self, file: FileId, reload: Reload) -> bool {
        reload.applies(self, file) && self.sources.loading.iter().all(|it| it.file != file)
    }

    /// The text of a file, or `None` after a report of why it is no text.
    pub(super) fn read_file(&mut self, file: FileId, on_disk: OnDisk) -> Outcome<Option<Source>> {
        let name = on_disk.path.to_string_lossy().into_owned();
        let read =
            read_source(&name, &on_disk.absolute, on_disk.encoding.or(self.sources.encoding));
        let (source, remark) = read.map_err(|error| match error.kind() {
            ErrorKind::FileTooLarge => Fault::Resource(Resource::Memory),
            _ => Fault::Permission(Action::Open, Object::SourceSink, self.store.new_atom(&name)),
        })?;
        self.sources[file].on_disk = Some(on_disk);
        remark.into_iter().for_each(|remark| self.report(remark));
        Ok(source)
    }

    /// Loads what is typed, up to the end of the input or the term `end_of_file`.
    fn load_typed(&mut self, module: Module) -> Outcome<FileId> {
        let mut text = String::new();
        if self.streams.terminal.is_some() {
            self.streams.user_error.write("% Type clauses, and Ctrl-D to finish.\n").ok();
        }
        loop {
            let clause =
                self.with_reader(StreamId::USER_INPUT, |it, syntax| it.next_clause(syntax))?.text;
            self.streams.user_input.skip_blank_rest();
            if is_blank(&clause) || clause[layout_length(&clause)..] == *"end_of_file." {
                break;
            }
            text = text + clause.trim_start() + "\n";
            self.store.check_room(text.len())?;
        }
        // Each is a text of its own, which adds to the program and replaces only what it defines.
        let file = self.sources.register(format!("user://{}", self.sources.ids().count()).into());
        self.load_source(Source::new("user", text), file, module).map(|()| file)
    }

    /// Loads a text, in place of whatever `file` held before.
    pub fn load_source(&mut self, source: Source, file: FileId, module: Module) -> Outcome {
        self.unload(file);
        if !self.database.is_library(module) {
            self.tables.abolish(|_| true);
        }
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
            is_read: false,
        });
        let conventions = self.syntax.conventions;
        let loaded = self.load_clauses(file);
        self.syntax.conventions.leave_file(conventions, self.source_module() != Module::USER);
        let loaded = loaded.and_then(|()| self.initialize());
        self.sources.loading.pop();
        self.sources[file].is_loaded = loaded.is_ok();
        loaded
    }

    /// Loads again each file that has changed, or that includes one that has.
    pub fn make(&mut self) -> Outcome {
        let everything = self.store.heap.new_var();
        self.permit(Outside::Files, everything)?;
        for file in self.sources.ids() {
            let record = &self.sources[file];
            let parts = record
                .includes
                .iter()
                .chain([&file])
                .filter_map(|&part| self.sources[part].on_disk.as_ref());
            let has_changed = { parts }.any(OnDisk::has_changed);
            if has_changed && let (Some(host), Some(on_disk)) = (record.host, &record.on_disk) {
                let is_still_there = OnDisk::now(&on_disk.path, None).absolute == on_disk.absolute;
                let location = Location::File(
                    if is_still_there { &on_disk.path } else { &on_disk.absolute }.clone(),
                    on_disk.encoding,
                );
                self.load(&location, host, Reload::Always)?;
                self.import_all(host, file);
            }
        }
        Ok(())
    }
}
