//! The system's flags: the value of each, and what setting it does.
//!
//! Every flag of SWI-Prolog's that a program can set is here. Those that only say how it was built,
//! such as `home` and `gmp_version`, are not, so asking for one fails.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::arguments::TermArguments;
use super::arithmetic_flags::ARITHMETIC_FLAGS;
use super::flag_values::Value::{
    self, Choice, Computed, Int, OfModule, Options, Switch, Unset, Word,
};
use super::flag_values::{boolean, boolean_argument};
use super::flags::{Change, ignore_change, keep_flag, read_only};
use super::halting::Halting;
use super::options::{BOOLEANS, Choices, OptionTerms, name_of};
use super::read_options::QUOTES;
use super::stream_properties::stream_encoding_argument;
use super::write::{BARE, TermText};
use super::write_options::{ATTRIBUTES, writing_argument};
use crate::compile::Reg;
use crate::database::Unknown;
use crate::engine::{Convention, Machine, Signals, ValueType, WriteAttributes};
use crate::host::Clock;
use crate::load;
use crate::report::{Diagnostic, Reaction};
use crate::store::{Atom, Cell, Domain, Fault, Functor, OccursCheck, Outcome, Stop, Store};
use crate::syntax::{Conventions, Dialect, Encoding, Ending, Extension, read_term};
use Treatment::{Harmless, Honoured, ReadOnly, Unchanging};

pub struct Flag {
    pub name: &'static str,
    pub value: Value,
    pub treatment: Treatment,
}

/// What setting a flag does.
#[derive(Clone, Copy)]
pub enum Treatment {
    /// It raises a permission error.
    ReadOnly,
    Honoured(fn(&mut Machine, Change) -> Outcome),
    /// The flag cannot change a result, so the value is only kept.
    Harmless,
    /// The flag could change a result, and is not honoured. Any other value draws a warning.
    Unchanging,
}

macro_rules! flags {
    ($($($name:literal)|+ = $value:expr, $treatment:expr;)*) => {
        &[$(&[$(Flag { name: $name, value: $value, treatment: $treatment }),+]),*]
    };
}

pub(super) use flags;

/// The flags of the machine's dialect.
pub fn system_flags(m: &Machine) -> impl Iterator<Item = &'static Flag> + use<> {
    flags_of(m.has(Extension::Flags))
}

pub fn system_flag(m: &Machine, name: Atom) -> Option<&'static Flag> {
    type ByName = FxHashMap<&'static str, &'static Flag>;
    fn by_name(is_extended: bool) -> ByName {
        flags_of(is_extended).map(|flag| (flag.name, flag)).collect()
    }
    static STANDARD: LazyLock<ByName> = LazyLock::new(|| by_name(false));
    static EXTENDED: LazyLock<ByName> = LazyLock::new(|| by_name(true));
    let flags = if m.has(Extension::Flags) { &EXTENDED } else { &STANDARD };
    flags.get(m.state.store.atoms.name(name)).copied()
}

fn flags_of(is_extended: bool) -> impl Iterator<Item = &'static Flag> {
    let tables = [BOTH_DIALECTS, DEFAULT_DIALECT, ARITHMETIC_FLAGS];
    let count = if is_extended { tables.len() } else { 1 };
    tables.into_iter().take(count).flatten().copied().flatten()
}

const TRUE: Value = Word("true");
const FALSE: Value = Word("false");

pub const PRINT_OPTIONS: Value =
    Options(&[("portray", "true"), ("numbervars", "true"), ("quoted", "true")]);

const ANSWER_OPTIONS: Value =
    Options(&[("quoted", "true"), ("numbervars", "true"), ("spacing", "next_argument")]);

/// The version of SWI-Prolog whose programs run.
pub const VERSION: [i32; 3] = [9, 2, 9];

static BOTH_DIALECTS: &[&[Flag]] = flags! {
    "occurs_check" = Choice(|m| name_of(OCCURS_CHECK, m.state.store.occurs_check)),
        Honoured(|m, change| choose(m, OCCURS_CHECK, change).map(|it| m.state.store.occurs_check = it));
    "double_quotes" = OfModule(|m, module| name_of(QUOTES, load::conventions_of(m, module).double_quotes)), Honoured(set_double_quotes);
    "back_quotes" = OfModule(|m, module| name_of(QUOTES, load::conventions_of(m, module).back_quotes)), Honoured(set_back_quotes);
    "unknown" = OfModule(|m, module| name_of(UNKNOWN, m.program.database.unknown(module))), Honoured(set_unknown);
    "char_conversion" = Choice(|m| name_of(switches(m), m.program.syntax.conversions.is_enabled)),
        Honoured(|m, change| choose(m, switches(m), change).map(|it| m.program.syntax.conversions.is_enabled = it));
    "debug" = Choice(|m| name_of(switches(m), m.program.flags.debug)),
        Honoured(|m, change| choose(m, switches(m), change).map(|it| m.program.flags.debug = it));
    "iso" = Switch(|m| m.program.syntax.dialect != Dialect::Default), Honoured(set_iso);
    "stack_limit" = Computed(memory_limit), Honoured(set_stack_limit);
    "argv" = Computed(|m| Some(atom_list(&mut m.state.store, &m.program.flags.argv))),
        Honoured(|m, change| keep_flag(m, change, ValueType::Term));

    "bounded" = FALSE, ReadOnly;
    "max_integer" = Int(i64::MAX), ReadOnly;
    "min_integer" = Int(i64::MIN), ReadOnly;
    "integer_rounding_function" = Word("toward_zero"), ReadOnly;
    "max_arity" = Int(Functor::MAX_ARITY as i64), ReadOnly;
    "unix" = Switch(|_| cfg!(unix)), ReadOnly;
    "pid" = Computed(|m| Some(Cell::count(m.host.outside.process_id() as usize))), ReadOnly;
    "dialect" = Word("swi"), ReadOnly;
    "version" = Int((VERSION[0] * 10_000 + VERSION[1] * 100 + VERSION[2]) as i64), ReadOnly;
    "herbrand" = Word(env!("CARGO_PKG_VERSION")), ReadOnly;
};

static DEFAULT_DIALECT: &[&[Flag]] = flags! {
    "character_escapes" = OfModule(|m, module| name_of(BOOLEANS, load::conventions_of(m, module).character_escapes)),
        Honoured(|m, change| switch(m, change).map(|it| conventions(m, change).character_escapes = it));
    "var_prefix" = OfModule(|m, module| name_of(BOOLEANS, load::conventions_of(m, module).var_prefix)),
        Honoured(|m, change| switch(m, change).map(|it| conventions(m, change).var_prefix = it));
    "allow_variable_name_as_functor" = Switch(|m| m.program.syntax.conventions.variable_functors),
        Honoured(|m, change| switch(m, change).map(|it| m.program.syntax.conventions.variable_functors = it));
    "character_escapes_unicode" = Switch(|m| !m.program.flags.has_iso_escapes), Honoured(set_unicode_escapes);
    "write_attributes" = Choice(|m| name_of(ATTRIBUTES, m.program.flags.write_attributes)), Honoured(set_write_attributes);
    "print_write_options" = PRINT_OPTIONS, Honoured(set_print_options);
    "answer_write_options" = ANSWER_OPTIONS, Honoured(set_answer_options);
    "encoding" = Choice(|m| m.host.streams.default_encoding.name()), Honoured(set_encoding);
    "user_flags" = Word("silent"),
        Honoured(|m, change| keep_flag(m, change, ValueType::OneOf(["silent", "warning", "error"].map(Into::into).into())));

    "on_error" = Choice(|m| name_of(REACTIONS, m.host.messages.policy.on_error)),
        Honoured(|m, change| choose(m, REACTIONS, change).map(|it| m.host.messages.policy.on_error = it));
    "on_warning" = Choice(|m| name_of(REACTIONS, m.host.messages.policy.on_warning)),
        Honoured(|m, change| choose(m, REACTIONS, change).map(|it| m.host.messages.policy.on_warning = it));
    "toplevel_goal" = Computed(toplevel_goal), Honoured(|m, change| keep_flag(m, change, ValueType::Term));
    "associated_file" = Computed(|m| Some(m.state.store.new_atom(m.program.flags.associated_file.as_ref()?))), Harmless;
    "exit_status" = Computed(|m| m.host.attachments.get::<Halting>().status.map(Cell::int)), ReadOnly;

    "address_bits" = Int(usize::BITS as i64), ReadOnly;
    "apple" = if cfg!(target_vendor = "apple") { TRUE } else { Unset }, ReadOnly;
    "windows" = if cfg!(windows) { TRUE } else { Unset }, ReadOnly;
    "arch" = Computed(|m| Some(m.state.store.new_atom([std::env::consts::ARCH, std::env::consts::OS].join("-").trim_end_matches('-')))), ReadOnly;
    "colon_sets_calling_context" | "large_files" = TRUE, ReadOnly;
    "emacs_inferior_process" | "open_shared_object" = FALSE, ReadOnly;
    "signals" = Computed(|m| Some(boolean(m.host.attachments.get::<Signals>().router.is_some()))), ReadOnly;
    "traditional" = Switch(|m| m.program.flags.is_traditional), ReadOnly;
    "packs" = TRUE, Honoured(|m, change| keep_flag(m, change, ValueType::Boolean));
    "dir_sep" = Word(std::path::MAIN_SEPARATOR_STR), ReadOnly;
    "path_sep" = Word(if cfg!(windows) { ";" } else { ":" }), ReadOnly;
    "executable" = Computed(|m| outside(m, m.host.outside.environment()?.executable()?)), ReadOnly;
    "max_char_code" = Int(char::MAX as i64), ReadOnly;
    "max_procedure_arity" = Int(Reg::MAX_ARITY as i64), ReadOnly;
    "max_tagged_integer" = Int(Cell::MAX_INT), ReadOnly;
    "min_tagged_integer" = Int(-Cell::MAX_INT - 1), ReadOnly;
    "timezone" = Computed(timezone), ReadOnly;
    "version_data" = Computed(|m| {
        let [major, minor, patch] = VERSION.map(Cell::int);
        Some(m.state.store.build_named("swi", &[major, minor, patch, Cell::NIL]))
    }), ReadOnly;

    // Syntax and arithmetic.
    "allow_dot_in_atom" | "quasi_quotations" = FALSE, Unchanging;
    "rational_syntax" = OfModule(|m, module| name_of(RATIONAL_SYNTAX, load::conventions_of(m, module).natural_rationals)),
        Honoured(|m, change| choose(m, RATIONAL_SYNTAX, change).map(|it| conventions(m, change).natural_rationals = it));
    "string_stack_tripwire" = Unset, Unchanging;
    // Loading and running.
    "autoload" | "report_error" = TRUE, Unchanging;
    "protect_static_code" | "sandboxed_load" | "threads" = FALSE, Unchanging;
    "emulated_dialect" = Word("swi"), Unchanging;
    "determinism_error" = Word("error"),
        Honoured(|m, change| keep_flag(m, change, ValueType::OneOf(["error", "warning", "silent"].map(Into::into).into())));
    "heartbeat" = Int(0), Unchanging;
    // Solvers and tables.
    "clpfd_monotonic" = FALSE, Unchanging;
    "table_incremental" | "table_subsumptive" = FALSE, Unchanging;
    "table_space" = Computed(memory_limit), Unchanging;
    "max_answers_for_subgoal" | "max_table_answer_size" | "max_table_subgoal_size" = Unset, Unchanging;
    // Files and processes.
    "file_name_variables" | "stream_type_check" = FALSE, Unchanging;
    "fileerrors" | "pipe" = TRUE, Unchanging;
    "file_name_case_handling" = Word("case_sensitive"), Unchanging;
    "posix_shell" = Word("/bin/sh"), Unchanging;
    "tmp_dir" = Computed(|m| outside(m, m.host.outside.temporary_folder())), Unchanging;
    // The prompt and the debugger.
    "toplevel_print_anon" | "toplevel_print_factorized" | "toplevel_residue_vars" = FALSE, Unchanging;
    "toplevel_name_variables" = TRUE, Unchanging;
    "toplevel_list_wfs_residual_program" = TRUE, Honoured(|m, change| keep_flag(m, change, ValueType::Boolean));
    "tty_control" = Switch(|m| m.host.streams.terminal.is_some()), Unchanging;
    "toplevel_mode" = Word("backtracking"), Unchanging;
    "prompt_alternatives_on" = Word("determinism"), Unchanging;
    "answer_format" = Word("~p"), Unchanging;
    "toplevel_prompt" = Word("~d?- "), Unchanging;
    "debugger_write_options" = Computed(debugger_options), Unchanging;

    "backtrace" | "backtrace_show_lines" | "gc" | "generate_debug_info" | "last_call_optimisation"
        | "optimise_unify" | "portable_vmi" | "toplevel_extra_white_line"
        | "vmi_builtin" | "warn_override_implicit_import" = TRUE, Harmless;
    "agc_close_streams" | "debug_on_error" | "debug_on_interrupt" | "debugger_show_context" | "gc_thread"
        | "mitigate_spectre" | "optimise" | "shift_check" | "table_shared" | "trace_gc"
        | "unload_foreign_libraries" | "verbose_autoload" | "verbose_file_search" | "warn_autoload"
        | "xref" = FALSE, Harmless;
    "max_answers_for_subgoal_action" | "max_table_answer_size_action"
        | "max_table_subgoal_size_action" = Word("error"), Harmless;
    "access_level" = Word("user"), Harmless;
    "compile_meta_arguments" = Word("none"), Harmless;
    "editor" | "optimise_debug" = Word("default"), Harmless;
    "qcompile" = Word("never"), Harmless;
    "verbose" = Word("normal"), Harmless;
    "verbose_load" = Word("silent"), Harmless;
    "message_context" = Word("[]"), Harmless;
    "agc_margin" = Int(10_000), Harmless;
    "backtrace_depth" = Int(5), Harmless;
    "backtrace_goal_depth" | "file_search_cache_time" | "history" | "toplevel_var_size" = Int(0), Harmless;
    "shared_table_space" = Computed(memory_limit), Harmless;
    "cpu_count" = Computed(|m| Some(Cell::count(m.host.outside.processors()))), Harmless;
    "os_argv" = Computed(process_arguments), Harmless;
    "c_cc" | "c_cflags" | "c_cxx" | "c_ldflags" | "c_libplso" | "c_libs" | "libswipl" | "readline"
        | "win_file_access_check" | "xdg" = Unset, Harmless;
};

const OCCURS_CHECK: Choices<OccursCheck> =
    &[("false", OccursCheck::False), ("true", OccursCheck::True), ("error", OccursCheck::Error)];
const RATIONAL_SYNTAX: Choices<bool> = &[("compatibility", false), ("natural", true)];
const UNKNOWN: Choices<Unknown> =
    &[("error", Unknown::Error), ("warning", Unknown::Warning), ("fail", Unknown::Fail)];
const REACTIONS: Choices<Reaction> =
    &[("print", Reaction::Print), ("status", Reaction::Status), ("halt", Reaction::Halt)];

/// Standing in for swipl, the process looks as if it had been started as that.
fn process_arguments(m: &mut Machine) -> Option<Cell> {
    let mut words = m.host.outside.environment()?.arguments();
    if m.program.flags.convention == Convention::Swipl
        && words.get(1).is_some_and(|it| it == "--swipl")
    {
        words.remove(1);
    }
    Some(atom_list(&mut m.state.store, &words))
}

fn toplevel_goal(m: &mut Machine) -> Option<Cell> {
    let text = m.program.flags.toplevel_goal.as_deref().unwrap_or("default");
    let parsed = read_term(text, 0, &m.program.syntax, Ending::Optional).term.ok()??;
    Some(m.state.store.build_parsed(&parsed).0)
}

fn switches(m: &Machine) -> Choices<bool> {
    if m.has(Extension::Flags) { BOOLEANS } else { &[("on", true), ("off", false)] }
}

fn memory_limit(m: &mut Machine) -> Option<Cell> {
    Some(Cell::count(m.state.store.limit))
}

fn atom_list(store: &mut Store, words: &[String]) -> Cell {
    let atoms: Vec<Cell> = words.iter().map(|word| store.new_atom(word)).collect();
    store.new_list(&atoms)
}

/// A path, unless the program may not look at its environment.
fn outside(m: &mut Machine, path: std::path::PathBuf) -> Option<Cell> {
    m.host.outside.environment().map(|_| m.state.store.new_atom(&path.to_string_lossy()))
}

/// Seconds west of Greenwich, without daylight saving, which is off now or in half a year.
fn timezone(m: &mut Machine) -> Option<Cell> {
    let zone = m.host.outside.time_zone(None)?;
    let now =
        jiff::Timestamp::UNIX_EPOCH.checked_add(m.host.outside.read_clock(Clock::Calendar)).ok()?;
    let later = now.checked_add(jiff::SignedDuration::from_hours(182 * 24)).ok()?;
    Some(Cell::int(-zone.to_offset(now).min(zone.to_offset(later)).seconds()))
}

fn debugger_options(m: &mut Machine) -> Option<Cell> {
    let others = ANSWER_OPTIONS.term(m)?;
    let depth = m.state.store.build_named("max_depth", &[Cell::int(12)]);
    Some(m.state.store.heap.new_cons(depth, others))
}

fn wrong_value(m: &mut Machine, change: Change) -> Stop {
    let culprit = m.state.store.build(Atom::PLUS, &[change.name.into(), change.value]);
    Fault::Domain(Domain::FlagValue, culprit).into()
}

pub fn choose<T: Copy>(m: &mut Machine, choices: Choices<T>, change: Change) -> Outcome<T> {
    let choice = m.state.store.choice_argument(change.value, choices, Domain::FlagValue);
    choice.map_err(|_| wrong_value(m, change))
}

fn switch(m: &Machine, change: Change) -> Outcome<bool> {
    boolean_argument(&m.state.store, change.value)
}

fn conventions(m: &mut Machine, change: Change) -> &mut Conventions {
    load::conventions_mut(m, change.module)
}

fn set_double_quotes(m: &mut Machine, change: Change) -> Outcome {
    if !m.has(Extension::Strings) && change.value == Atom::STRING.into() {
        return Err(wrong_value(m, change));
    }
    choose(m, QUOTES, change).map(|it| conventions(m, change).double_quotes = it)
}

fn set_back_quotes(m: &mut Machine, change: Change) -> Outcome {
    if change.value == m.state.store.new_atom("symbol_char") {
        return ignore_change(m, change);
    }
    choose(m, QUOTES, change).map(|it| conventions(m, change).back_quotes = it)
}

fn set_unknown(m: &mut Machine, change: Change) -> Outcome {
    let unknown = choose(m, UNKNOWN, change)?;
    m.program.database.module_mut(change.module).unknown = Some(unknown);
    Ok(())
}

fn set_iso(m: &mut Machine, change: Change) -> Outcome {
    if !m.has(Extension::Flags) {
        return Err(read_only(change).into());
    }
    let dialect = if choose(m, BOOLEANS, change)? { Dialect::Cautious } else { Dialect::Default };
    (m.program.syntax.dialect, m.state.store.dialect) = (dialect, dialect);
    m.state.evaluator.division = if dialect == Dialect::Default { dialect } else { Dialect::Iso };
    Ok(())
}

fn set_stack_limit(m: &mut Machine, change: Change) -> Outcome {
    if m.state.memory.is_limit_final {
        return Err(read_only(change).into());
    }
    let wanted = m.state.store.wide_count_argument(change.value).ok();
    let wanted = wanted.filter(|&it| it >= *Store::LIMITS.start() as u64);
    let wanted = wanted.ok_or_else(|| wrong_value(m, change))?;
    if m.state.memory.is_limit_fixed && wanted > m.state.store.limit as u64 {
        return Err(read_only(change).into());
    }
    let bytes = wanted.min(*Store::LIMITS.end() as u64) as usize;
    if wanted != bytes as u64 {
        let warning = format!("the stack limit is set to {bytes} bytes, the most that it can be");
        load::warn_once(m, Diagnostic::warning(warning));
    }
    (m.state.store.limit, m.program.syntax.memory_limit) = (bytes, bytes);
    Ok(())
}

/// A source that is not told its encoding is UTF-8 already, or is guessed at with a warning.
fn set_encoding(m: &mut Machine, change: Change) -> Outcome {
    let encoding = stream_encoding_argument(&m.state.store, change.value)?;
    m.host.streams.default_encoding = encoding;
    m.program.sources.encoding = Some(encoding).filter(|&it| it != Encoding::Utf8);
    Ok(())
}

fn set_unicode_escapes(m: &mut Machine, change: Change) -> Outcome {
    let is_on = switch(m, change)?;
    (m.program.flags.has_iso_escapes, m.program.syntax.answer_options.unicode_escapes) =
        (!is_on, is_on);
    Ok(())
}

fn set_write_attributes(m: &mut Machine, change: Change) -> Outcome {
    match choose(m, ATTRIBUTES, change)? {
        // `write/1` runs in the middle of a clause, where it cannot call a hook.
        WriteAttributes::Portray => ignore_change(m, change)?,
        style => m.program.flags.write_attributes = style,
    }
    Ok(())
}

fn set_print_options(m: &mut Machine, change: Change) -> Outcome {
    writing_argument(m, BARE, change.value)?;
    keep_flag(m, change, ValueType::Term)?;
    m.program.flags.has_print_options = true;
    Ok(())
}

fn set_answer_options(m: &mut Machine, change: Change) -> Outcome {
    let writing = writing_argument(m, m.with_escapes_of_flag(BARE), change.value)?;
    keep_flag(m, change, ValueType::Term)?;
    m.program.syntax.answer_options = writing.options;
    m.program.flags.has_answer_options = true;
    Ok(())
}
