//! The options of the command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Parser, Subcommand};

use super::output::Format;
use super::settings::Settings;
use super::startup::Startup;
use super::{explain, subst, test, unify};

const EXAMPLES: &str = "\
Examples:
  herbrand family.pl                          consult a file, then give the ?- prompt
  herbrand family.pl -e 'parent(ann, Child)'  print every answer
  herbrand -g main -t halt script.pl -- a b   run main/0 with two arguments
  herbrand -o tool -c main.pl                 write an executable that holds the program
  herbrand --swipl -g main script.pl a b      read the other arguments as swipl does
  herbrand --profile slow.pl -g main -t halt  show where the time goes
  herbrand test programs                      run the %?- examples in a folder
  herbrand explain tree family.pl -e 'p(X)'   draw the search tree of a goal
  herbrand unify 'f(X, g(X)) = f(a, Y)'       unify two terms, rule by rule

Switches of swipl are taken too: --quiet, --no-tty, --no-signals, --no-packs, --traditional, ...

Exit status: 0 for success, 1 if a goal or test failed, 2 if an error was reported.";

/// A Prolog interpreter built on the Martelli–Montanari unifier.
#[derive(Parser)]
#[command(name = "herbrand", version, after_help = EXAMPLES)]
#[command(disable_help_subcommand = true, args_conflicts_with_subcommands = true)]
#[command(args_override_self = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,

    /// Files to consult. After the first, a word without .pl or .pro starts the script's arguments
    #[arg(value_name = "FILE")]
    pub files: Vec<String>,

    /// Consult FILE before the others, as swipl's option does (repeatable)
    #[arg(short = 'l', short_alias = 's', value_name = "FILE")]
    pub first_files: Vec<String>,

    /// Arguments for the script, in the flag argv
    #[arg(last = true, value_name = "ARG")]
    pub script_arguments: Vec<String>,

    /// Print every answer to GOAL and exit
    #[arg(
        short = 'e',
        long,
        value_name = "GOAL",
        allow_hyphen_values = true,
        conflicts_with = "toplevel"
    )]
    pub query: Option<String>,

    /// Print at most N answers to each query
    #[arg(long, value_name = "N")]
    pub limit: Option<NonZeroUsize>,

    /// How to print answers
    #[arg(long, default_value = "text")]
    pub format: Format,

    /// Run GOAL once after loading (repeatable)
    #[arg(short = 'g', value_name = "GOAL", allow_hyphen_values = true)]
    pub goals: Vec<String>,

    /// Run GOAL in place of the prompt, as in `-t halt`
    #[arg(short = 't', value_name = "GOAL")]
    pub toplevel: Option<String>,

    /// Report the time and the calls of each predicate, and draw a flame graph in FILE.svg
    #[arg(long, value_name = "FILE.svg", require_equals = true, value_parser = svg_file)]
    pub profile: Option<Option<PathBuf>>,

    /// Show no banner
    #[arg(short = 'q')]
    pub quiet: bool,

    /// Write the program as one executable, and do not run it
    #[arg(short = 'c', requires = "files", conflicts_with_all = ["profile", "sandbox"])]
    pub ships: bool,

    /// The executable that -c writes [default: a.out]
    #[arg(short = 'o', value_name = "FILE", requires = "ships")]
    pub output: Option<PathBuf>,

    /// With -c, also hold a file or a folder that the program reads only when it runs (repeatable)
    #[arg(long, value_name = "PATH", requires = "ships")]
    pub include: Vec<PathBuf>,

    #[command(flatten)]
    pub startup: Startup,

    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run the %?- examples and the unit tests in files or folders, or mark a class's submissions
    #[command(after_help = test::EXAMPLES)]
    Test(test::Options),
    /// Report the faults in a program without running any goal
    Check {
        /// The files of the program
        #[arg(required = true, value_name = "FILE")]
        files: Vec<String>,

        /// With json, one object a line on standard output
        #[arg(long, default_value = "text", hide_possible_values = true)]
        format: Format,

        #[command(flatten)]
        settings: Settings,
    },
    /// Show a goal's search tree or proofs, why it fails or loops, a program's model, or compiled code
    #[command(after_help = explain::EXAMPLES)]
    Explain(explain::Options),
    /// Solve equations between terms step by step, mark a student's work, or set exercises
    #[command(after_help = unify::EXAMPLES)]
    Unify(unify::Options),
    /// Apply, compose, compare and classify substitutions, and generalise terms
    #[command(after_help = subst::EXAMPLES)]
    Subst(subst::Options),
}

fn svg_file(name: &str) -> Result<PathBuf, &'static str> {
    let is_svg = name.to_lowercase().ends_with(".svg");
    is_svg.then(|| name.into()).ok_or("expected the name of a file that ends in .svg")
}
