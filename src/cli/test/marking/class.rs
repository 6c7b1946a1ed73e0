//! Finding the submissions that the command line names.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::exam::Exam;
use crate::cli::output::complain;
use crate::cli::sandbox::is_source;
use crate::cli::test::files::{self, cannot_read};
use crate::cli::test::report::printable;
use crate::report::Diagnostic;

/// A file, or a student's folder.
#[derive(Clone)]
pub struct Entry {
    /// What the report calls it.
    pub name: String,
    pub path: PathBuf,
}

/// What archivers leave beside the files.
const LITTER: [&str; 3] = ["__MACOSX", "Thumbs.db", "desktop.ini"];

fn is_litter(path: &Path) -> bool {
    path.iter().any(|part| LITTER.iter().any(|&it| part == it))
}

fn is_secret(path: &Path, exam: &Exam) -> bool {
    path.canonicalize().is_ok_and(|it| exam.secrets.contains(&it))
}

/// Whether it is a file of the tests, or a folder that holds some and no other program.
fn is_of_tests(path: &Path, exam: &Exam) -> bool {
    let holds_some = |own: PathBuf| exam.secrets.iter().any(|it| it.starts_with(&own));
    !path.is_symlink()
        && path.canonicalize().is_ok_and(holds_some)
        && (path.is_file() || sources(path, exam).is_empty())
}

/// The source files of a submission, in order.
pub fn sources(path: &Path, exam: &Exam) -> Vec<Result<PathBuf, Diagnostic>> {
    if path.is_dir() {
        files::files_under(path, |it| {
            is_source(it) && !is_litter(it) && it.is_file() && !is_secret(it, exam)
        })
    } else {
        vec![Ok(path.into())]
    }
}

/// One folder alone is the class's. Among several paths, a folder is one student's, unless it holds rival
/// solutions. The files of the tests are nobody's.
pub fn entries(paths: &[PathBuf], exam: &Exam) -> Result<Vec<Entry>, Diagnostic> {
    let (mut found, mut left_out) = (Vec::new(), Vec::new());
    for path in paths {
        let is_folder = path.metadata().map_err(|error| cannot_read(path, &error))?.is_dir();
        let inside = if is_folder { files::entries(path)? } else { Vec::new() };
        let inside: Vec<_> = inside.into_iter().map(|(path, _)| path).collect();
        if is_folder && (paths.len() == 1 || has_rivals(&inside, exam)) {
            let (programs, others): (Vec<_>, Vec<_>) = (inside.into_iter())
                .filter(|it| !is_litter(it))
                .partition(|it| is_source(it) || it.is_dir());
            found.extend(programs);
            left_out.extend(others);
        } else {
            found.push(path.clone());
        }
    }
    found.retain(|it| !is_of_tests(it, exam));
    left_out.retain(|it| !is_of_tests(it, exam));
    warn_of(&left_out);
    if found.is_empty() {
        let advice = "a submission is a .pl file, or a folder of them";
        return Err(Diagnostic::error("found no submissions").help(advice));
    }
    let entry = |path: PathBuf| {
        let within_class = path.strip_prefix(&paths[0]).ok().filter(|_| paths.len() == 1);
        let name = within_class.filter(|it| !it.as_os_str().is_empty()).unwrap_or(&path);
        Entry { name: name.to_string_lossy().into(), path }
    };
    Ok(found.into_iter().map(entry).collect())
}

/// Whether two of `paths` seem to define the same predicate: one that is under test, if any is.
fn has_rivals(paths: &[PathBuf], exam: &Exam) -> bool {
    let required = &exam.required;
    let is_asked_for =
        |name: &&str| required.is_empty() || required.iter().any(|it| it.0 == **name);
    let mut seen = BTreeSet::new();
    paths.iter().filter(|it| is_source(it) || it.is_dir()).any(|path| {
        let files = sources(path, exam).into_iter().flatten().filter(|it| it.is_file());
        let mut own = BTreeSet::new();
        for source in files.flat_map(|it| files::read(&it, None)) {
            let starts = source.text().lines().filter(|it| it.starts_with(char::is_lowercase));
            let names = starts.filter_map(|line| words(line).next());
            own.extend(names.filter(is_asked_for).map(String::from));
        }
        own.into_iter().any(|name| !seen.insert(name))
    })
}

pub fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|it: char| !it.is_alphanumeric() && it != '_').filter(|it| !it.is_empty())
}

/// A student who has handed in `hw1.docx` must not go missing without a word.
fn warn_of(left_out: &[PathBuf]) {
    if !left_out.is_empty() {
        let warning =
            Diagnostic::warning("some files are not marked, because they do not end in .pl");
        let warning =
            left_out.iter().fold(warning, |it, path| it.note(printable(&path.to_string_lossy())));
        complain(&warning.help("name such a file after --submissions to have it marked"));
    }
}
