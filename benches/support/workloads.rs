//! The programs in `programs/bench`.

use std::fs;
use std::path::PathBuf;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/programs/bench");

/// The name and the path of each, in order.
pub fn all() -> Vec<(String, PathBuf)> {
    let entries = fs::read_dir(FOLDER).expect("a folder of workloads");
    let mut programs: Vec<_> = entries
        .map(|entry| entry.expect("a readable entry").path())
        .filter(|path| path.extension().is_some_and(|it| it == "pl"))
        .map(|path| (path.file_stem().unwrap_or_default().to_string_lossy().into_owned(), path))
        .collect();
    programs.sort();
    programs
}
