//! Completions for bash, zsh, fish and PowerShell.
//!
//! clap_complete expects a program to take either files or a command, and Herbrand's first word may
//! be either. So each shell's script is amended, for that word and for the options after a file.

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Arg, ArgAction, Command, ValueHint};
use clap_complete::Shell;

/// The names of the values that may be files.
const FILES: &[&str] = &["FILE", "PATH", "WORK"];

/// Each script, under the name by which its shell looks for it.
pub fn all(command: &'static Command) -> Vec<(String, String)> {
    vec![
        ("herbrand.bash".into(), bash(command)),
        ("_herbrand".into(), zsh(command)),
        ("herbrand.fish".into(), fish(command)),
        ("herbrand.ps1".into(), powershell(command)),
    ]
}

fn bash(command: &'static Command) -> String {
    const ALL_WORDS: &str = r#"COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )"#;
    const FIRST_WORD: &str = r#"
# Options after a dash. Otherwise the commands, and files too if this is the first word.
_herbrand_first_word() {
    local word
    for word in $1; do
        if [[ $word == "$2"* && ( $word != -* || $2 == -* ) ]]; then COMPREPLY+=("$word"); fi
    done
    if [[ $COMP_CWORD -eq 1 && $2 != -* && ${#COMPREPLY[@]} -gt 0 ]]; then
        compopt -o filenames 2>/dev/null
        while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen -f -- "$2")
    fi
}
"#;
    let script = generate(Shell::Bash, with_commands(command), "herbrand");
    let first_word = "then\n                _herbrand_first_word \"${opts}\" \"${cur}\"";
    let script = amend(&script, &format!("then\n                {ALL_WORDS}"), first_word);
    // An empty reply has bash complete the name of a file.
    amend(&script, ALL_WORDS, "COMPREPLY=()") + FIRST_WORD
}

/// One function is generated for a line with a command, and another for a line with files.
fn zsh(command: &'static Command) -> String {
    let functions = |command, name: &str| {
        let script = generate(Shell::Zsh, command, name);
        let script = amend(&script, &format!("#compdef {name}\n"), "");
        // With two colons, the words after the first file could not be options.
        let script = amend(&script, "'*::", "'*:");
        let (functions, _) = script.split_once("if [ \"$funcstack[1]\"").expect("a registration");
        functions.to_owned()
    };
    let commands =
        Command::new("herbrand").subcommands(command.get_subcommands().map(with_commands));
    format!(
        r#"#compdef herbrand
{}{}
_herbrand() {{
    local ret=1
    if (( CURRENT > 2 )) && [[ $words[2] == ({}) ]]; then
        _herbrand_command "$@" && ret=0
    else
        if (( CURRENT == 2 )) && [[ $PREFIX != -* ]]; then _herbrand_command_commands && ret=0; fi
        _herbrand_files "$@" && ret=0
    fi
    return ret
}}

if [[ $funcstack[1] == _herbrand ]]; then _herbrand "$@"; else compdef _herbrand herbrand; fi
"#,
        functions(commands.disable_help_subcommand(true), "herbrand_command"),
        functions(without_commands(command), "herbrand_files"),
        names(command).join("|"),
    )
}

fn fish(command: &'static Command) -> String {
    let mut script = generate(Shell::Fish, with_commands(command), "herbrand");
    let has_no_command =
        format!("not __fish_herbrand_using_subcommand {}", names(command).join(" "));
    for option in ["-s", "-l"] {
        let before_any_word = format!("__fish_herbrand_needs_command\" {option} ");
        script = amend(&script, &before_any_word, &format!("{has_no_command}\" {option} "));
    }
    // The generator leaves out the values of a positional argument, such as `tree` after `explain`.
    for command in command.get_subcommands() {
        let name = command.get_name();
        for value in command.get_positionals().take(1).flat_map(Arg::get_possible_values) {
            let condition =
                format!("__fish_herbrand_using_subcommand {name}; and __fish_is_nth_token 2");
            script +=
                &format!("complete -c herbrand -n '{condition}' -f -a {}\n", value.get_name());
        }
    }
    script
}

/// The script takes all the leading words as the path of a command. Files are dropped from its end.
fn powershell(command: &'static Command) -> String {
    fn paths(command: &Command, path: &str) -> String {
        let inner = command.get_subcommands().flat_map(|command| {
            let names = command.get_name_and_visible_aliases().into_iter();
            names.map(move |name| paths(command, &format!("{path};{name}")))
        });
        inner.fold(format!("'{path}'"), |all, more| format!("{all}, {more}"))
    }
    const CHOICE: &str = "    $completions = @(switch ($command) {";
    let known = paths(command, "herbrand");
    let trimming =
        format!("    while ($command -notin {known}) {{ $command = $command -replace ';[^;]*$' }}");
    let script = generate(Shell::PowerShell, with_commands(command), "herbrand");
    amend(&script, CHOICE, &format!("{trimming}\n{CHOICE}"))
}

fn generate(shell: Shell, mut command: Command, name: &str) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, name, &mut script);
    String::from_utf8_lossy(&script).into()
}

/// Panics if a new clap_complete no longer writes `old`, so that no amendment is silently lost.
fn amend(script: &str, old: &str, new: &str) -> String {
    assert!(script.contains(old), "the generated script no longer holds `{old}`");
    script.replace(old, new)
}

fn names(command: &Command) -> Vec<&str> {
    command.get_subcommands().map(Command::get_name).collect()
}

fn with_commands(command: &'static Command) -> Command {
    without_commands(command).subcommands(command.get_subcommands().map(with_commands))
}

/// A copy for the generators, which would offer hidden options, and misplace the words after `--`.
fn without_commands(command: &'static Command) -> Command {
    let offered = command.get_arguments().filter(|it| !it.is_hide_set() && !it.is_last_set());
    Command::new(command.get_name())
        .about(command.get_about().cloned().unwrap_or_default())
        .visible_aliases(command.get_visible_aliases())
        .disable_help_flag(true)
        .disable_help_subcommand(true)
        .args(offered.map(offer))
}

fn offer(argument: &'static Arg) -> Arg {
    let copy = Arg::new(argument.get_id())
        .short(argument.get_short())
        .help(argument.get_help().cloned().unwrap_or_default());
    let copy = argument.get_long().into_iter().fold(copy, Arg::long);
    // The word after `--profile` is not its value, as the generators would have it.
    if !argument.get_action().takes_values() || argument.is_require_equals_set() {
        return copy.action(ArgAction::SetTrue);
    }
    let names = argument.get_value_names().unwrap_or_default();
    let is_file = names.iter().any(|name| FILES.contains(&name.as_str()));
    let copy = copy
        .action(argument.get_action().clone())
        .num_args(argument.get_num_args().unwrap_or_default())
        .required(argument.is_required_set())
        .value_names(names)
        .value_hint(if is_file { ValueHint::FilePath } else { ValueHint::Other });
    let values = Vec::from_iter(argument.get_possible_values().into_iter().map(without_quotes));
    if values.is_empty() { copy } else { copy.value_parser(PossibleValuesParser::new(values)) }
}

/// The scripts for zsh and fish do not escape a double quote in the help of a value.
fn without_quotes(value: PossibleValue) -> PossibleValue {
    let has_quotes = value.get_help().is_some_and(|help| help.to_string().contains('"'));
    if has_quotes { value.help(None::<&str>) } else { value }
}
