//! Files and folders, and their names.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::arguments::TermArguments;
use super::options::{Choices, OptionTerms};
use super::table;
use super::text::{Form, TextArguments, TextTerms};
use crate::engine::Machine;
use crate::host::{Access, Amendment, FileKind, Files, Mode, Opening};
use crate::load;
use crate::load::path_text;
use crate::store::{Action, Cell, Domain, Fault, Object, Outcome, Resource, Stop, Type, require};
use crate::syntax::Extension;
use crate::term::Name;

table! {
    Inline "exists_file(+File)" "File exists and is no folder." => |m, [file]| is_kind(m, file, FileKind::Regular);
    Inline "exists_directory(+Folder)" "Folder exists." => |m, [folder]| is_kind(m, folder, FileKind::Folder);
    Inline "access_file(+File, +Mode)" "File may be used in Mode: read, write, append, execute, search, exist or none." => |m, [file, mode]| {
        let (files, path) = on_disk(m, file)?;
        require(allows(&*files, &path, m.state.store.choice_argument(mode, USES, Domain::IoMode)?))
    };
    Inline "same_file(+One, +Other)" "Both name the same file." => |m, [one, other]| {
        let [one, other] = [on_disk(m, one)?, on_disk(m, other)?].map(|(files, it)| files.canonical(&it).unwrap_or(it));
        require(one == other)
    };
    Inline "delete_file(+File)" "Removes File." => |m, [file]| {
        attempt(m, file, Action::Delete, Object::File, |files, it| files.remove_file(it).map(|()| m.host.streams.remains.forget_temporary(it)))
    };
    Inline "rename_file(+Old, +New)" "Moves a file." => |m, [old, new]| {
        let new = path(m, new)?;
        attempt(m, old, Action::Rename, Object::File, |files, it| files.rename(it, &new))
    };
    Inline "$link_file(+Target, +Link, +IsHard)" "Makes Link, a hard or a symbolic link to Target." => |m, [target, link, is_hard]| {
        let (target, is_hard) = (path(m, target)?, m.state.store.bool_argument(is_hard)?);
        let amendment = if is_hard { Amendment::HardLink(&target) } else { Amendment::SymbolicLink(&target) };
        attempt(m, link, Action::Create, Object::File, |files, it| files.amend(it, amendment))
    };
    Inline "$change_permissions(+File, +Kept, +Added)" "Keeps some of the permission bits of File, and adds some." => |m, [file, kept, added]| {
        let [kept, added] = [m.state.store.count_argument(kept)? as u32, m.state.store.count_argument(added)? as u32];
        attempt(m, file, Action::Modify, Object::File, |files, it| files.amend(it, Amendment::Permissions { kept, added }))
    };
    Inline "$set_modified(+File, +Microseconds)" "Sets the time at which File was last changed." => |m, [file, time]| {
        let time = Duration::from_micros(m.state.store.wide_count_argument(time)?);
        attempt(m, file, Action::Modify, Object::File, |files, it| files.amend(it, Amendment::Modified(time)))
    };
    Inline "make_directory(+Folder)" "Makes Folder." => |m, [folder]| attempt(m, folder, Action::Create, Object::Directory, |files, it| files.make_folder(it));
    Inline "delete_directory(+Folder)" "Removes an empty folder." => |m, [folder]| attempt(m, folder, Action::Delete, Object::Directory, |files, it| files.remove_folder(it));
    Inline "directory_files(+Folder, -Names)" "Names are what Folder holds, with . and .. first." => directory_files;
    Inline "size_file(+File, -Bytes)" "File is so many bytes long." => |m, [file, bytes]| {
        let length = attempt(m, file, Action::Access, Object::File, |files, it| files.metadata(it))?.length;
        let length = m.state.store.new_int(length as i64);
        m.unify(bytes, length)
    };
    Inline "time_file(+File, -Stamp)" "File was last changed at this time." => |m, [file, stamp]| {
        let changed = attempt(m, file, Action::Access, Object::File, |files, it| files.metadata(it)?.modified.ok_or(ErrorKind::Unsupported.into()))?;
        let seconds = m.state.store.new_float(changed.as_secs_f64());
        m.unify(stamp, seconds)
    };
    Inline "working_directory(-Old, +New)" "Gives the working directory, and changes it." => |m, [old, new]| {
        let current = m.host.files(new)?.absolute(Path::new(".")).unwrap_or_default().join("");
        give(m, old, &current)?;
        attempt(m, new, Action::Access, Object::Directory, |files, it| files.set_working_folder(&current.join(it)))
    };
    Inline "tmp_file(+Base, -File)" "File is a new name in the folder for temporary files. A file of that name is removed when the run ends."
        => |m, [base, file]| temporary_name(m, base, "").and_then(|it| give(m, file, &it));
    Inline "$temporary_file(+Extension, -File)" "Makes a temporary file that only its owner may read." => |m, [extension, file]| {
        let (base, extension) = (m.state.store.new_atom("stream"), m.state.store.atomic_argument(extension)?);
        let name = temporary_name(m, base, &extension)?;
        give(m, file, &name)?;
        attempt(m, file, Action::Create, Object::File, create_private)
    };
    Inline "file_base_name(+Path, ?Name)" "Name is the last part of Path." => |m, [file, name]| {
        let whole = path(m, file)?;
        give(m, name, whole.components().next_back().map_or(&whole, |last| last.as_os_str().as_ref()))
    };
    Inline "file_directory_name(+Path, ?Folder)" "Folder is Path without its last part." => |m, [file, folder]| {
        let whole = path(m, file)?;
        let parent = whole.parent().unwrap_or(&whole);
        give(m, folder, if parent.as_os_str().is_empty() { Path::new(".") } else { parent })
    };
    Inline "file_name_extension(?Base, ?Extension, ?Name)" "Name is Base, a dot and Extension." => file_name_extension;
    Inline "is_absolute_file_name(@Path)" "Path starts at the root." => |m, [file]| require(path(m, file).is_ok_and(|it| if cfg!(windows) { it.is_absolute() } else { it.has_root() }));
    Inline "absolute_file_name(+File, -Path)" "Path is File, from the root." => |m, [file, result]| resolve(m, PathBuf::new(), file, result);
    Inline "$resolve_path(+Folder, +File, -Path)" "As absolute_file_name/2, from Folder." => |m, [folder, file, result]| resolve(m, path(m, folder)?, file, result);
    Inline "$directive_folder(-Folder)" "A directive of a file in Folder is running." => |m, [folder]| {
        let found = load::directive_folder(m).ok_or(Stop::Fail)?.to_owned();
        give(m, folder, &found)
    };
}

/// The name of a file as a list of codes or characters, which is what `"text"` is in some programs.
pub(super) fn listed_name(m: &Machine, term: Cell) -> Option<Name> {
    m.state.store.uncons(term).filter(|_| m.has(Extension::LooseText))?;
    m.state.store.text_argument(term).ok()
}

fn path(m: &Machine, term: Cell) -> Outcome<PathBuf> {
    path_text(&m.state.store, term)
        .or_else(|| listed_name(m, term).map(|it| it.to_string()))
        .map(PathBuf::from)
        .ok_or_else(|| m.state.store.wrong_type(Type::Text, term))
}

/// A path that is about to be looked at or changed, and the files that it is among.
pub(super) fn on_disk(m: &Machine, term: Cell) -> Outcome<(Arc<dyn Files>, PathBuf)> {
    Ok((m.host.files(term)?, path(m, term)?))
}

fn is_kind(m: &Machine, term: Cell, kind: FileKind) -> Outcome {
    let (files, path) = on_disk(m, term)?;
    require(files.kind(&path) == Some(kind))
}

fn give(m: &mut Machine, term: Cell, path: &Path) -> Outcome {
    m.give_text(term, &path.to_string_lossy(), Form::Atom)
}

fn attempt<T>(
    m: &Machine,
    name: Cell,
    action: Action,
    object: Object,
    work: impl FnOnce(&dyn Files, &Path) -> io::Result<T>,
) -> Outcome<T> {
    let (files, path) = on_disk(m, name)?;
    work(&*files, &path).map_err(|error| file_failure(&error, action, object, name).into())
}

pub fn file_failure(error: &io::Error, action: Action, object: Object, file: Cell) -> Fault {
    /// Unix's numbers for "too many open files", in the system and in the process.
    const EXHAUSTED: [Option<i32>; 2] = [Some(23), Some(24)];
    let refusal = Fault::Permission(action, object, file);
    match error.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => Fault::Existence(object, file),
        ErrorKind::PermissionDenied => refusal,
        _ if cfg!(unix) && EXHAUSTED.contains(&error.raw_os_error()) => {
            Fault::Resource(Resource::Files)
        }
        _ => Fault::Detailed(Box::new(refusal), error.to_string()),
    }
}

fn temporary_name(m: &mut Machine, base: Cell, extension: &str) -> Outcome<PathBuf> {
    let (files, outside) = (m.host.files(base)?, &m.host.outside);
    let name =
        format!("herbrand_{}_{:016x}", m.state.store.atomic_argument(base)?, outside.entropy());
    let path = files.normalised(&outside.temporary_folder().join(with_extension(&name, extension)));
    let count = m.host.streams.remains.add_temporary(path.clone(), files);
    m.state.store.check_table_room(count, path.as_os_str().len()).map(|()| path)
}

fn create_private(files: &dyn Files, path: &Path) -> io::Result<()> {
    let opening = Opening { mode: Mode::Write, must_be_new: true, permissions: Some(0o600) };
    files.open(path, opening).map(drop)
}

/// What `access_file/2` asks about.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    None,
    Exist,
    Access(Access),
    /// Look up names in a folder.
    Search,
}

const USES: Choices<Use> = &[
    ("none", Use::None),
    ("exist", Use::Exist),
    ("read", Use::Access(Access::Read)),
    ("write", Use::Access(Access::Write)),
    ("append", Use::Access(Access::Write)),
    ("update", Use::Access(Access::Write)),
    ("execute", Use::Access(Access::Execute)),
    ("search", Use::Search),
];

fn allows(files: &dyn Files, path: &Path, wanted: Use) -> bool {
    let folder_permits = |folder: &Path, access| {
        files.kind(folder) == Some(FileKind::Folder) && files.permits(folder, access)
    };
    match wanted {
        Use::None => true,
        Use::Exist => files.kind(path).is_some(),
        Use::Search => folder_permits(path, Access::Execute),
        Use::Access(Access::Write) if files.kind(path).is_none() => {
            path.file_name().is_some() && folder_permits(&path.with_file_name("."), Access::Write)
        }
        Use::Access(access) => files.permits(path, access),
    }
}

fn directory_files(m: &mut Machine, [folder, names]: [Cell; 2]) -> Outcome {
    let mut found =
        attempt(m, folder, Action::Read, Object::Directory, |files, it| files.list(it))?;
    found.sort();
    let atoms: Vec<Cell> = [".", ".."]
        .into_iter()
        .chain(found.iter().map(String::as_str))
        .map(|name| m.state.store.new_atom(name))
        .collect();
    let atoms = m.state.store.new_list(&atoms);
    m.unify(names, atoms)
}

fn with_extension(base: &str, extension: &str) -> String {
    let suffix = format!(".{}", extension.trim_start_matches('.'));
    if extension.is_empty() || base.ends_with(&suffix) {
        base.into()
    } else {
        format!("{base}{suffix}")
    }
}

fn file_name_extension(m: &mut Machine, [base, extension, name]: [Cell; 3]) -> Outcome {
    if m.state.store.is_unbound(name) {
        let whole = with_extension(
            &m.state.store.atomic_argument(base)?,
            &m.state.store.atomic_argument(extension)?,
        );
        return m.unify_text(name, &whole, Form::Atom);
    }
    let whole = m.state.store.atomic_argument(name)?;
    let (stem, end) =
        whole.rsplit_once('.').filter(|(_, end)| !end.contains('/')).unwrap_or((&whole, ""));
    match m.state.store.atomic_text(extension) {
        Some(given) => require(given.trim_start_matches('.') == end)?,
        None => m.unify_text(extension, end, Form::Atom)?,
    }
    m.give_text(base, stem, Form::Atom)
}

fn resolve(m: &mut Machine, folder: PathBuf, file: Cell, result: Cell) -> Outcome {
    let files = m.host.files(file)?;
    // An alias such as `library(Name)` stands for no file on disk.
    if m.state.store.compound(file).is_some_and(|it| it.functor.arity() == 1) {
        return Err(Fault::Existence(Object::SourceSink, file).into());
    }
    give(m, result, &files.normalised(&folder.join(path(m, file)?)))
}
