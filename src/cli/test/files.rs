//! Finding the files of tests, and reading them.

use std::io;
use std::path::{Path, PathBuf};

use crate::host::System;
use crate::load::read_source;
use crate::report::Diagnostic;
use crate::syntax::{Encoding, Source};

pub fn cannot_read(path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot read {}: {error}", path.display()))
}

pub fn nothing_to_test() -> Diagnostic {
    Diagnostic::error("found no examples or unit tests")
        .help("an example is a comment `%?- Query.`, then a comment `%@ Answer.` for each answer")
}

/// Whether it is a `.plt` file.
pub fn holds_units(path: &Path) -> bool {
    path.extension().is_some_and(|it| it == "plt")
}

/// The `.plt` file beside a program, if it has one.
pub fn units_beside(program: &Path) -> Option<PathBuf> {
    Some(program.with_extension("plt")).filter(|it| it != program && it.is_file())
}

/// What a folder holds, in order and without what is hidden, each with whether it is a folder itself. A
/// link to one is not.
pub fn entries(folder: &Path) -> Result<Vec<(PathBuf, bool)>, Diagnostic> {
    let read = || -> io::Result<_> {
        let mut entries = Vec::new();
        for entry in folder.read_dir()? {
            let entry = entry?;
            if !entry.file_name().as_encoded_bytes().starts_with(b".") {
                entries.push((entry.path(), entry.file_type()?.is_dir()));
            }
        }
        entries.sort();
        Ok(entries)
    };
    read().map_err(|error| cannot_read(folder, &error))
}

/// The files under a folder that are `wanted`, in order, and an error for each folder that cannot be read.
pub fn files_under(
    folder: &Path,
    wanted: impl Fn(&Path) -> bool,
) -> Vec<Result<PathBuf, Diagnostic>> {
    let (mut pending, mut found) = (vec![(folder.to_owned(), true)], Vec::new());
    while let Some((path, is_folder)) = pending.pop() {
        match is_folder.then(|| entries(&path)) {
            Some(Ok(inside)) => pending.extend(inside.into_iter().rev()),
            Some(Err(error)) => found.push(Err(error)),
            None => found.extend(wanted(&path).then_some(Ok(path))),
        }
    }
    found
}

/// The files under a folder that may have tests.
pub fn test_files_under(folder: &Path) -> Vec<Result<PathBuf, Diagnostic>> {
    let known = ["pl", "pro", "plt"];
    files_under(folder, |path| {
        path.extension().is_some_and(|own| known.iter().any(|&it| own == it))
    })
}

pub fn read(path: &Path, encoding: Option<Encoding>) -> Result<Source, Diagnostic> {
    let (source, fault) = read_source(&System, &path.to_string_lossy(), path, encoding)
        .map_err(|error| cannot_read(path, &error))?;
    source.ok_or_else(|| {
        fault.unwrap_or_else(|| cannot_read(path, &io::ErrorKind::InvalidData.into()))
    })
}
