//! Files and folders, and their names.

use std::path::{Component, Path, PathBuf};
use std::time::SystemTime;
use std::{fs, io};

use super::options::Choices;
use super::streams::file_failure;
use super::table;
use super::text::Form;
use crate::engine::{Machine, Outside};
use crate::load::path_text;
use crate::store::{Action, Cell, Domain, Fault, Object, Outcome, Stop, Type, require};

table! {
    Inline "exists_file(+File)" "File exists and is no folder." => |m, [file]| require(on_disk(m, file)?.is_file());
    Inline "exists_directory(+Folder)" "Folder exists." => |m, [folder]| require(on_disk(m, folder)?.is_dir());
    Inline "access_file(+File, +Mode)" "File may be used in Mode: read, write, append, exist or none." => |m, [file, mode]| {
        require(allows(&on_disk(m, file)?, m.store.choice_argument(mode, ACCESSES, Domain::IoMode)?))
    };
    Inline "same_file(+One, +Other)" "Both name the same file." => |m, [one, other]| {
        let [one, other] = [on_disk(m, one)?, on_disk(m, other)?].map(|it| it.canonicalize().unwrap_or(it));
        require(one == other)
    };
    Inline "delete_file(+File)" "Removes File." => |m, [file]| attempt(m, file, Action::Delete, Object::File, |it| fs::remove_file(it));
    Inline "rename_file(+Old, +New)" "Moves a file." => |m, [old, new]| {
        let new = path(m, new)?;
        attempt(m, old, Action::Rename, Object::File, |it| fs::rename(it, new))
    };
    Inline "make_directory(+Folder)" "Makes Folder." => |m, [folder]| attempt(m, folder, Action::Create, Object::Directory, |it| fs::create_dir(it));
    Inline "delete_directory(+Folder)" "Removes an empty folder." => |m, [folder]| attempt(m, folder, Action::Delete, Object::Directory, |it| fs::remove_dir(it));
    Inline "directory_files(+Folder, -Names)" "Names are what Folder holds, with . and .. first." => directory_files;
    Inline "size_file(+File, -Bytes)" "File is so many bytes long." => |m, [file, bytes]| {
        let length = attempt(m, file, Action::Access, Object::File, |it| it.metadata())?.len();
        m.unify(bytes, Cell::count(length as usize))
    };
    Inline "time_file(+File, -Stamp)" "File was last changed at this time." => |m, [file, stamp]| {
        let changed = attempt(m, file, Action::Access, Object::File, |it| it.metadata()?.modified())?;
        let seconds = m.store.new_float(changed.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default().as_secs_f64());
        m.unify(stamp, seconds)
    };
    Inline "working_directory(-Old, +New)" "Gives the working directory, and changes it." => |m, [old, new]| {
        m.permit(Outside::Files, new)?;
        let current = std::env::current_dir().unwrap_or_default().join("");
        give(m, old, &current)?;
        attempt(m, new, Action::Access, Object::Directory, |it| std::env::set_current_dir(current.join(it)))
    };
    Inline "tmp_file(+Base, -File)" "File is a new name in the folder for temporary files." => |m, [base, file]| {
        m.permit(Outside::Files, base)?;
        let name = format!("herbrand_{}_{:016x}", m.store.atomic_argument(base)?, fastrand::u64(..));
        give(m, file, &std::env::temp_dir().join(name))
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
    Inline "is_absolute_file_name(@Path)" "Path starts at the root." => |m, [file]| require(path(m, file).is_ok_and(|it| it.is_absolute()));
    Inline "absolute_file_name(+File, -Path)" "Path is File, from the root." => |m, [file, result]| absolute_file_name(m, [file, result, Cell::NIL]);
    Inline "absolute_file_name(+File, -Path, +Options)" "Takes extensions/1, file_type/1, access/1, relative_to/1 and file_errors/1." => absolute_file_name;
}

fn path(m: &Machine, term: Cell) -> Outcome<PathBuf> {
    path_text(&m.store, term).map(PathBuf::from).ok_or_else(|| m.store.wrong_type(Type::Text, term))
}

/// A path that is about to be looked at or changed.
fn on_disk(m: &Machine, term: Cell) -> Outcome<PathBuf> {
    m.permit(Outside::Files, term).and_then(|()| path(m, term))
}

fn give(m: &mut Machine, term: Cell, path: &Path) -> Outcome {
    m.give_text(term, &path.to_string_lossy(), Form::Atom)
}

fn attempt<T>(
    m: &Machine,
    name: Cell,
    action: Action,
    object: Object,
    work: impl FnOnce(&Path) -> io::Result<T>,
) -> Outcome<T> {
    work(&on_disk(m, name)?).map_err(|error| file_failure(&error, action, object, name).into())
}

#[derive(Clone, Copy)]
enum Access {
    None,
    Exist,
    Read,
    Write,
}

const ACCESSES: Choices<Access> = &[
    ("none", Access::None),
    ("exist", Access::Exist),
    ("read", Access::Read),
    ("write", Access::Write),
    ("append", Access::Write),
];

fn allows(path: &Path, access: Access) -> bool {
    let is_writable = |path: &Path| path.metadata().is_ok_and(|it| !it.permissions().readonly());
    match access {
        Access::None => true,
        Access::Exist => path.exists(),
        Access::Read => path.is_dir() || (path.is_file() && fs::File::open(path).is_ok()),
        Access::Write if path.exists() => is_writable(path),
        Access::Write => is_writable(&path.with_file_name(".")),
    }
}

fn directory_files(m: &mut Machine, [folder, names]: [Cell; 2]) -> Outcome {
    let list = |it: &Path| {
        it.read_dir()?.map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned())).collect()
    };
    let mut found: Vec<String> = attempt(m, folder, Action::Read, Object::Directory, list)?;
    found.sort();
    let atoms: Vec<Cell> = [".", ".."]
        .into_iter()
        .chain(found.iter().map(String::as_str))
        .map(|name| m.store.new_atom(name))
        .collect();
    let atoms = m.store.new_list(&atoms);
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
    if m.store.is_unbound(name) {
        let whole =
            with_extension(&m.store.atomic_argument(base)?, &m.store.atomic_argument(extension)?);
        return m.unify_text(name, &whole, Form::Atom);
    }
    let whole = m.store.atomic_argument(name)?;
    let (stem, end) =
        whole.rsplit_once('.').filter(|(_, end)| !end.contains('/')).unwrap_or((&whole, ""));
    match m.store.atomic_text(extension) {
        Some(given) => require(given.trim_start_matches('.') == end)?,
        None => m.unify_text(extension, end, Form::Atom)?,
    }
    m.give_text(base, stem, Form::Atom)
}

/// The path without `.` and `..`. Links are not followed.
fn normalised(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in std::path::absolute(path).unwrap_or(path.into()).components() {
        if part == Component::ParentDir {
            normal.pop();
        } else {
            normal.push(part);
        }
    }
    normal
}

fn absolute_file_name(m: &mut Machine, [file, result, options]: [Cell; 3]) -> Outcome {
    m.permit(Outside::Files, file)?;
    let mut folder = m.source_folder().map(Path::to_owned).unwrap_or_default();
    let (mut extensions, mut access, mut wants_folder, mut is_quiet) =
        (Vec::new(), Access::None, false, false);
    for option in m.store.list(options)? {
        let setting = m.store.setting_argument(option, Domain::StreamOption)?;
        let word = || m.store.atomic_argument(setting.value);
        match setting.name(&m.store) {
            "extensions" => {
                extensions = m
                    .store
                    .list(setting.value)?
                    .into_iter()
                    .map(|it| m.store.atomic_argument(it))
                    .collect::<Outcome<_>>()?
            }
            "file_type" if matches!(&*word()?, "prolog" | "source") => {
                extensions = vec!["pl".into(), "".into()]
            }
            "file_type" => wants_folder = &*word()? == "directory",
            "access" => {
                access = m.store.choice_argument(setting.value, ACCESSES, Domain::IoMode)?
            }
            "file_errors" => is_quiet = &*word()? == "fail",
            "relative_to" => {
                folder = path(m, setting.value)
                    .map(|it| if it.is_file() { it.with_file_name("") } else { it })?
            }
            _ => {}
        }
    }
    extensions.extend(extensions.is_empty().then(|| "".into()));
    // An alias such as `library(Name)` stands for no file on disk.
    let is_alias = m.store.compound(file).is_some_and(|it| it.functor.arity() == 1);
    let base = if is_alias { None } else { Some(folder.join(path(m, file)?)) };
    let mut candidates = extensions.iter().filter_map(|it| {
        Some(normalised(with_extension(&base.as_ref()?.to_string_lossy(), it).as_ref()))
    });
    match candidates.find(|it| allows(it, access) && (!wants_folder || it.is_dir())) {
        Some(found) => give(m, result, &found),
        None if is_quiet => Err(Stop::Fail),
        None => Err(Fault::Existence(Object::SourceSink, file).into()),
    }
}
