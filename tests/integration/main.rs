//! Tests of the binary and of the public API. They share one executable, which is linked once.

mod generator;
mod oracle;
mod support;

mod api;
mod api_tools;
mod awkward;
mod code;
mod command_line;
mod coverage;
mod data_files;
#[cfg(unix)]
mod development;
mod embedding;
mod encodings;
mod explain;
mod files;
mod flags;
mod halting;
mod hints;
mod library_limits;
mod library_options;
mod loading;
mod marking;
mod memory;
mod memory_host;
mod messages;
mod model;
mod native;
#[cfg(unix)]
mod page;
mod pausing;
mod places;
#[cfg(unix)]
mod processes;
mod profiling;
#[cfg(unix)]
mod prompt;
mod random_arithmetic;
mod random_database;
mod random_effects;
mod random_loops;
mod random_models;
mod random_native;
mod random_programs;
mod random_unification;
#[cfg(target_os = "linux")]
mod reclaiming;
#[cfg(unix)]
mod run_limits;
mod shipping;
#[cfg(target_os = "linux")]
mod shutdown;
mod solvers;
mod swipl;
#[cfg(unix)]
mod terminal;
mod test_command;
mod theorems;
mod tracer;
#[cfg(unix)]
mod transcripts;
#[cfg(unix)]
mod typing;
mod workbench;
mod workouts;
