//! Loading files: once, again, or when they have changed.

use std::io::{self, ErrorKind, Read};
use std::path::Path;
use std::sync::Arc;

use super::consult::{initialize, load_clauses};
use super::modules::import_all;
use super::paths::Location;
use super::reloading::{fill_gaps, unload};
use super::source_stream::close_source_stream;
use crate::compile::Module;
use crate::database::{FileId, Loading, OnDisk, Place, Style};
use crate::engine::Machine;
use crate::host::{Files, Opening};
use crate::options::worded;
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
        let record = &machine.program.sources[file];
        let has_changed = |it: &OnDisk| {
            machine.host.outside.sources().is_some_and(|files| it.has_changed(&*files))
        };
        match self {
            Self::Always => true,
            Self::IfChanged if record.on_disk.as_ref().is_some_and(has_changed) => true,
            Self::IfChanged | Self::IfNotLoaded => !record.is_loaded,
        }
    }
}

/// The module that a file is loaded into.
#[derive(Clone, Copy)]
pub struct Destination {
    pub module: Module,
    /// Even a file that declares a module of its own goes there.
    pub is_forced: bool,
}

impl From<Module> for Destination {
    fn from(module: Module) -> Self {
        Self { module, is_forced: false }
    }
}

/// The most bytes in a source file. The places of clauses are counted in 32 bits.
const MAX_FILE: u64 = 1 << 30;

/// The text of a file unless it has none, and anything that the user should know about its encoding.
pub fn read_source(
    files: &dyn Files,
    name: &str,
    path: &Path,
    encoding: Option<Encoding>,
) -> io::Result<(Option<Source>, Option<Diagnostic>)> {
    let mut bytes = Vec::new();
    if files.open(path, Opening::default())?.take(MAX_FILE).read_to_end(&mut bytes)? as u64
        == MAX_FILE
    {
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
                "save it as UTF-8, or name its encoding with `:- encoding(Name).`".to_owned()
                    + worded(" or --encoding", ""),
            ),
        }
    });
    Ok((remark.is_none_or(|(remark, _)| !remark.is_fault()).then_some(source), diagnostic))
}

/// Loads a file into `module`. A library that is built in has no file.
pub fn load(
    m: &mut Machine,
    location: &Location,
    module: impl Into<Destination>,
    reload: Reload,
) -> Outcome<Option<FileId>> {
    let module = module.into();
    let file = match location {
        Location::BuiltIn => return Ok(None),
        Location::User => load_typed(m, module)?,
        Location::Library(library) => library.load(m)?,
        Location::File(path, encoding) => {
            let files = m.host.sources(m.state.store.new_atom(&path.to_string_lossy()))?;
            load_file(m, &*files, path, *encoding, module, reload)?
        }
        Location::Text { name, text } => {
            let file = m.program.sources.register(name.into());
            if needs_loading(m, file, reload) {
                load_source(m, Source::new(name, text.clone()), file, module)?;
            }
            file
        }
    };
    Ok(Some(file))
}

/// Loads one of `files`. An embedding program may have those, where the Prolog program does not.
pub fn load_file(
    m: &mut Machine,
    files: &dyn Files,
    path: &Path,
    encoding: Option<Encoding>,
    module: impl Into<Destination>,
    reload: Reload,
) -> Outcome<FileId> {
    let on_disk = OnDisk::now(files, path, encoding);
    let file = m.program.sources.register(on_disk.absolute.clone());
    if needs_loading(m, file, reload)
        && let Some(source) = read_file(m, files, file, on_disk)?
    {
        load_source(m, source, file, module)?;
    }
    Ok(file)
}

fn needs_loading(m: &Machine, file: FileId, reload: Reload) -> bool {
    reload.applies(m, file) && m.program.sources.loading.iter().all(|it| it.file != file)
}

/// The text of a file, or `None` after a report of why it is no text.
pub(super) fn read_file(
    m: &mut Machine,
    files: &dyn Files,
    file: FileId,
    on_disk: OnDisk,
) -> Outcome<Option<Source>> {
    let name = on_disk.path.to_string_lossy().into_owned();
    let read = match m.program.sources.substitute_for(files, &on_disk.absolute) {
        Some(text) => Ok((Some(Source::new(&name, text.clone())), None)),
        None => read_source(
            files,
            &name,
            &on_disk.absolute,
            on_disk.encoding.or(m.program.sources.encoding),
        ),
    };
    let (source, remark) = read.map_err(|error| match error.kind() {
        ErrorKind::FileTooLarge => Fault::Resource(Resource::Memory),
        _ => Fault::Permission(Action::Open, Object::SourceSink, m.state.store.new_atom(&name)),
    })?;
    m.program.sources[file].on_disk = Some(on_disk);
    remark.into_iter().for_each(|remark| m.report(remark));
    Ok(source)
}

/// Loads what is typed, up to the end of the input or the term `end_of_file`.
fn load_typed(m: &mut Machine, module: Destination) -> Outcome<FileId> {
    let mut text = String::new();
    if m.host.streams.terminal.is_some() {
        m.host.streams.user_error.write("% Type clauses, and Ctrl-D to finish.\n").ok();
    }
    loop {
        let clause = m.with_reader(StreamId::USER_INPUT, |it, syntax| it.next_clause(syntax))?.text;
        m.host.streams.user_input.skip_blank_rest();
        if is_blank(&clause) || clause[layout_length(&clause)..] == *"end_of_file." {
            break;
        }
        text = text + clause.trim_start() + "\n";
        m.state.store.check_room(text.len())?;
    }
    // Each is a text of its own, which adds to the program and replaces only what it defines.
    let file =
        m.program.sources.register(format!("user://{}", m.program.sources.ids().count()).into());
    load_source(m, Source::new("user", text), file, module).map(|()| file)
}

/// Loads a text, in place of whatever `file` held before.
pub fn load_source(
    m: &mut Machine,
    source: Source,
    file: FileId,
    destination: impl Into<Destination>,
) -> Outcome {
    let Destination { module, is_forced } = destination.into();
    let gaps = unload(m, file);
    if !m.program.database.is_library(module) {
        m.state.tables.abolish(|_| true);
    }
    let loaded_at = m.program.sources.loading.last().map(|outer| outer.place);
    let record = &mut m.program.sources[file];
    (record.loaded_at, record.load_count) = (loaded_at, record.load_count + 1);
    (record.is_loaded, record.host, record.source) = (true, Some(module), Some(Arc::new(source)));
    let style = m
        .program
        .sources
        .loading
        .last()
        .map_or(Style { singletons: true, clauses_apart: true }, |outer| outer.style);
    m.program.sources.loading.push(Loading {
        file,
        place: Place { file, extent: Span::default().into() },
        rest: 0,
        stream: None,
        directive: None,
        module,
        forced_module: is_forced.then_some(module),
        style,
        has_set_conventions: false,
        initialization: Default::default(),
        is_read: false,
    });
    let read = load_clauses(m, file);
    close_source_stream(m);
    fill_gaps(m, file, gaps);
    let loaded = read.and_then(|()| initialize(m));
    m.program.sources.loading.pop();
    m.program.sources[file].is_loaded = loaded.is_ok();
    loaded
}

/// Takes back all that a file has defined, unless it is still loading.
pub fn unload_file(m: &mut Machine, file: FileId) {
    if needs_loading(m, file, Reload::Always) {
        unload(m, file);
        m.state.tables.abolish(|_| true);
    }
}

/// Loads again each file that has changed, or that includes one that has, and tells `on_loaded`.
pub fn make(m: &mut Machine, on_loaded: fn(&mut Machine, FileId)) -> Outcome {
    let everything = m.state.store.heap.new_var();
    let files = m.host.sources(everything)?;
    for file in m.program.sources.ids() {
        let record = &m.program.sources[file];
        let parts = record
            .includes
            .iter()
            .chain([&file])
            .filter_map(|&part| m.program.sources[part].on_disk.as_ref());
        let has_changed = { parts }.any(|part| part.has_changed(&*files));
        if has_changed && let (Some(host), Some(on_disk)) = (record.host, &record.on_disk) {
            let is_still_there =
                OnDisk::now(&*files, &on_disk.path, None).absolute == on_disk.absolute;
            let location = Location::File(
                if is_still_there { &on_disk.path } else { &on_disk.absolute }.clone(),
                on_disk.encoding,
            );
            load(m, &location, host, Reload::Always)?;
            import_all(m, host, file);
            on_loaded(m, file);
        }
    }
    Ok(())
}
