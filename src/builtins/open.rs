//! `open/4`: its options, and getting hold of the file.

use std::io;
use std::path::Path;

use super::arguments::TermArguments;
use super::files::{file_failure, listed_name};
use super::options::{Choices, OptionArguments, OptionTerms, Setting};
use super::processes;
use super::stream_access::StreamAccess;
use super::stream_properties::{BUFFERINGS, MODES, configure};
use super::text::TextTerms;
use crate::engine::Machine;
use crate::host::{FileKind, Lock, Opening, POLL};
use crate::store::{Action, Cell, Domain, Fault, Object, Outcome, Store};
use crate::stream::{Buffering, Content, EofAction, Input, Mode, Output, Properties, Stream};
use crate::syntax::Extension;
use crate::term::Name;

const LOCKS: Choices<Option<Lock>> = &[
    ("none", None),
    ("read", Some(Lock::Shared)),
    ("shared", Some(Lock::Shared)),
    ("write", Some(Lock::Exclusive)),
    ("exclusive", Some(Lock::Exclusive)),
];

/// Unix's bits for each word of `create/1`.
const PERMISSIONS: Choices<u32> =
    &[("read", 0o444), ("write", 0o222), ("execute", 0o111), ("default", 0o666), ("all", 0o777)];

/// What the options ask for.
struct Request {
    properties: Properties,
    aliases: Vec<Name>,
    /// With the option itself, to blame.
    reposition: Option<(bool, Cell)>,
    mark: Option<bool>,
    buffering: Buffering,
    permissions: Option<u32>,
    lock: Option<Lock>,
    waits_for_lock: bool,
}

impl Request {
    fn read(m: &mut Machine, mode: Cell, options: Cell) -> Outcome<Self> {
        let is_loose = m.has(Extension::LooseStreams);
        let modes = if is_loose { MODES } else { &MODES[..MODES.len() - 1] };
        let mut request = Self {
            properties: Properties {
                mode: m.state.store.choice_argument(mode, modes, Domain::IoMode)?,
                eof_action: if is_loose { EofAction::EofCode } else { EofAction::Error },
                encoding: m.host.streams.default_encoding,
                ..Properties::default()
            },
            aliases: Vec::new(),
            reposition: None,
            mark: None,
            buffering: Buffering::Full,
            permissions: None,
            lock: None,
            waits_for_lock: true,
        };
        let standard = ["type", "eof_action", "alias", "reposition"];
        let mut settings = m.options_argument(options, Domain::StreamOption, &standard)?;
        // A type implies an encoding, which one that is named overrides.
        settings.sort_by_key(|setting| setting.name(&m.state.store) == "encoding");
        settings.into_iter().try_for_each(|setting| request.apply(m, setting))?;
        Ok(request)
    }

    fn apply(&mut self, m: &mut Machine, setting: Setting) -> Outcome {
        let store = &m.state.store;
        let flag = || setting.read(store, Store::bool_argument);
        match setting.name(store) {
            "alias" => {
                let alias = store.atoms.shared_name(setting.read(store, Store::atom_argument)?);
                if m.host.streams.aliases.contains_key(&alias) {
                    return Err(refusal(setting.whole).into());
                }
                self.aliases.push(alias);
            }
            "reposition" => self.reposition = Some((flag()?, setting.whole)),
            "bom" => self.mark = Some(flag()?),
            "buffer" => self.buffering = setting.choice(store, BUFFERINGS)?,
            "create" if cfg!(unix) => {
                let bits = |word| setting.with_value(word).choice(store, PERMISSIONS);
                let words = setting.read(store, Store::list)?;
                self.permissions =
                    Some(words.into_iter().try_fold(0, |all, it| bits(it).map(|it| all | it))?);
            }
            "lock" if cfg!(unix) => self.lock = setting.choice(store, LOCKS)?,
            "wait" => self.waits_for_lock = flag()?,
            "create" | "lock" | "locale" => m.ignore_option(setting.whole, "open/4")?,
            _ => drop(configure(store, &mut self.properties, setting)?),
        }
        Ok(())
    }

    fn opening(&self) -> Opening {
        let mode = match self.properties.mode {
            // A file that is to be locked is emptied only when it has been.
            Mode::Write if self.lock.is_some() => Mode::Update,
            mode => mode,
        };
        Opening { mode, must_be_new: false, permissions: self.permissions }
    }
}

fn refusal(culprit: Cell) -> Fault {
    Fault::Permission(Action::Open, Object::SourceSink, culprit)
}

/// `pipe(Command)` stands for the output or the input of a line that the shell runs.
fn open_pipe(m: &mut Machine, request: Request, [command, mode, stream]: [Cell; 3]) -> Outcome {
    if !matches!(request.properties.mode, Mode::Read | Mode::Write) {
        return Err(Fault::Domain(Domain::IoMode, mode).into());
    } else if let Some((true, option)) = request.reposition {
        return Err(refusal(option).into());
    } else if !m.state.store.is_unbound(stream) {
        return Err(Fault::Uninstantiation(stream).into());
    }
    let id = processes::open_shell(m, command, request.properties)?;
    m.host.streams.output(id).into_iter().for_each(|it| it.buffering = request.buffering);
    m.host.streams.aliases.extend(request.aliases.into_iter().map(|alias| (alias, id)));
    m.unify_stream(stream, id)
}

pub fn open(m: &mut Machine, [file, mode, stream, options]: [Cell; 4]) -> Outcome {
    let mut request = Request::read(m, mode, options)?;
    let pipe = m.state.store.atoms.intern("pipe");
    if let Some([command]) = m.state.store.matches(file, pipe)
        && m.has(Extension::LooseStreams)
    {
        return open_pipe(m, request, [command, mode, stream]);
    }
    let name = m.state.store.atomic_text(file).filter(|_| !m.state.store.is_number(file));
    let name = name.or_else(|| listed_name(m, file));
    let name = name.ok_or_else(|| m.state.store.wrong_domain(Domain::SourceSink, file))?;
    if !m.state.store.is_unbound(stream) {
        return Err(Fault::Uninstantiation(stream).into());
    }
    let files = m.host.files(file)?;
    // Checked before opening, which would empty the file.
    m.state.store.check_room(m.host.streams.bytes_held())?;
    let kind = files.kind(Path::new(&*name));
    let (is_regular, mode) =
        (kind.is_none_or(|kind| kind == FileKind::Regular), request.properties.mode);
    let can_reposition = is_regular && mode != Mode::Append;
    request.properties.can_reposition = match request.reposition {
        Some((true, option)) if !can_reposition => return Err(refusal(option).into()),
        _ if kind == Some(FileKind::Folder) => return Err(refusal(file).into()),
        wish => wish.map_or(can_reposition, |(wanted, _)| wanted),
    };

    let (opening, path) = (request.opening(), name.clone());
    let open = move || files.open(Path::new(&*path), opening);
    // Opening a named pipe waits for its other end.
    let opened = if is_regular { open() } else { m.state.store.interrupt.wait_for(open)? };
    let failure = |error: io::Error| file_failure(&error, Action::Open, Object::SourceSink, file);
    let mut opened = opened.map_err(failure)?;
    if let Some(lock) = request.lock {
        while !opened.try_lock(lock).map_err(failure)? {
            if !request.waits_for_lock {
                return Err(Fault::Permission(Action::Lock, Object::SourceSink, file).into());
            }
            m.state.store.interrupt.sleep(POLL)?;
        }
        if mode == Mode::Write && is_regular {
            opened.set_length(0).map_err(failure)?;
        }
    }

    let Request { mut properties, aliases, mark, buffering, .. } = request;
    properties.file_name = Some(name);
    let id = m.host.streams.open(if mode == Mode::Read {
        let may_be_marked =
            properties.content == Content::Text && properties.encoding.mark().is_some();
        let mut input = Input::of_file(opened, properties);
        input.expects_mark = mark.unwrap_or(may_be_marked);
        Stream::Input(input)
    } else {
        let is_at_start = mode != Mode::Append || opened.metadata().is_ok_and(|it| it.length == 0);
        let mark = properties.encoding.mark().filter(|_| mark == Some(true) && is_at_start);
        properties.has_mark = mark.is_some();
        let mut output = Output::of_file(opened, properties, buffering);
        mark.map_or(Ok(()), |mark| output.write_bytes(mark)).map_err(failure)?;
        Stream::Output(output)
    });
    m.host.streams.aliases.extend(aliases.into_iter().map(|alias| (alias, id)));
    if mode == Mode::Read && is_regular {
        // If this fails, so will the first read. A pipe is looked at only then.
        m.with_reader(id, |reader, _| Ok(reader.find_mark().ok()))?;
    }
    m.unify_stream(stream, id)
}
