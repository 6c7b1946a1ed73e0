//! Writes the shell completions and the manual pages, from the definition of the command line.
//!
//! `cargo run --example manual FOLDER` puts them in `FOLDER/completions` and `FOLDER/man`.

mod completions;
mod pages;

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let folder = env::args_os().nth(1).map(PathBuf::from);
    let folder = folder.ok_or(io::Error::other("expected the folder to write to"))?;
    // clap takes names only as `&'static str`, and the completions copy them from this.
    let command = Box::leak(Box::new(herbrand::cli::command()));
    command.build();
    for (part, files) in [("completions", completions::all(command)), ("man", pages::all(command)?)]
    {
        fs::create_dir_all(folder.join(part))?;
        for (name, text) in files {
            fs::write(folder.join(part).join(name), text)?;
        }
    }
    Ok(())
}
