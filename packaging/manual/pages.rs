//! A manual page for `herbrand`, and one for each of its commands.

use std::io;

use clap::Command;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};

/// The pages of `command` and of those under it, each with the name of its file.
pub fn all(command: &Command) -> io::Result<Vec<(String, String)>> {
    let mut pages = vec![page(command)?];
    for command in command.get_subcommands() {
        pages.extend(all(command)?);
    }
    Ok(pages)
}

fn page(command: &Command) -> io::Result<(String, String)> {
    let title = command.get_display_name().unwrap_or(command.get_name());
    let man = Man::new(command.clone()).title(title.to_uppercase());
    // An empty date would shift the later fields of the title.
    let man = man.date("\\&").source(concat!("Herbrand ", env!("CARGO_PKG_VERSION")));
    let mut text = Vec::new();
    man.render_title(&mut text)?;
    text.extend(b".nh\n.ad l\n");
    man.render_name_section(&mut text)?;
    synopsis(command).to_writer(&mut text)?;
    man.render_options_section(&mut text)?;
    if command.has_subcommands() {
        man.render_subcommands_section(&mut text)?;
    }
    closing_sections(command).to_writer(&mut text)?;
    Ok((man.get_filename(), String::from_utf8_lossy(&text).into()))
}

/// The usage lines of `--help`. clap_mangen's own synopsis lists every option, without its value.
fn synopsis(command: &Command) -> Roff {
    let mut roff = Roff::new();
    roff.control("SH", ["SYNOPSIS"]);
    for line in command.clone().render_usage().to_string().trim_start_matches("Usage:").lines() {
        let line = line.trim();
        let (name, arguments) = line.split_at(line.find(['[', '<']).unwrap_or(line.len()));
        roff.text([bold(name), roman(arguments)]).control("br", []);
    }
    roff
}

/// The paragraphs that end `--help`, each under a heading.
fn closing_sections(command: &Command) -> Roff {
    let mut roff = Roff::new();
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    for paragraph in text.split_terminator("\n\n") {
        if let Some(examples) = paragraph.strip_prefix("Examples:\n") {
            roff.control("SH", ["EXAMPLES"]);
            for example in examples.lines().map(str::trim) {
                match example.split_once("  ") {
                    Some((line, effect)) => {
                        roff.control("TP", []).text([bold(line)]).text([roman(effect.trim())])
                    }
                    None => roff.control("PP", []).text([bold(example)]),
                };
            }
        } else if let Some(statuses) = paragraph.strip_prefix("Exit status: ") {
            let (first, rest) = statuses.split_at(statuses.ceil_char_boundary(1));
            roff.control("SH", ["EXIT STATUS"]).text([roman(first.to_uppercase() + rest)]);
        } else {
            roff.control("PP", []).text([roman(paragraph)]);
        }
    }
    if command.get_display_name().is_some() {
        roff.control("SH", ["SEE ALSO"]).text([bold("herbrand"), roman("(1)")]);
    }
    roff
}
