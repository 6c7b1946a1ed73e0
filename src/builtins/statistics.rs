//! What `statistics/2` knows, under the keys of SWI-Prolog and of Quintus Prolog.

use std::time::Duration;

use super::arguments::TermArguments;
use super::system::{cpu_time, wall_time};
use crate::database::Definition;
use crate::engine::Machine;
use crate::host::Clock;
use crate::store::{Cell, Domain, Fault, Outcome};
use crate::term::Name;

pub fn statistics(m: &mut Machine, [key, value]: [Cell; 2]) -> Outcome {
    let name = Name::from(m.state.store.name_argument(key)?);
    let found = count(m, &name).map(Cell::wide_count);
    let found = found.or_else(|| time(m, &name)).or_else(|| sizes(m, &name));
    m.unify(value, found.ok_or(Fault::Domain(Domain::StatisticsKey, key))?)
}

/// A host's clock can show any time.
fn capped(count: u128) -> Cell {
    Cell::wide_count(count.min(Cell::MAX_INT as u128) as u64)
}

fn milliseconds(time: Duration) -> Cell {
    capped(time.as_millis())
}

fn time(m: &mut Machine, key: &str) -> Option<Cell> {
    // The total, and the part of it since the last call with the same key.
    let lap = |now: Duration, last: &mut Duration| {
        [now, now.saturating_sub(std::mem::replace(last, now))].map(milliseconds)
    };
    let today = |m: &Machine| m.host.outside.read_clock(Clock::Calendar);
    Some(match key {
        "cputime" | "process_cputime" => m.state.store.new_float(cpu_time(m).as_secs_f64()),
        "runtime" => m.state.store.new_list(&lap(cpu_time(m), &mut m.host.laps.cpu)),
        "walltime" => m.state.store.new_list(&lap(wall_time(m), &mut m.host.laps.wall)),
        "real_time" => {
            m.state.store.new_list(&[today(m), wall_time(m)].map(|it| capped(it.as_secs().into())))
        }
        "epoch" | "process_epoch" => {
            m.state.store.new_float(today(m).saturating_sub(wall_time(m)).as_secs_f64())
        }
        "garbage_collection" => {
            let memory = &m.state.memory;
            let (count, freed) =
                (Cell::count(memory.collections), Cell::wide_count(memory.bytes_freed));
            m.state.store.new_list(&[count, freed, milliseconds(memory.collection_time)])
        }
        _ => return None,
    })
}

/// SWI-Prolog's global stack is the heap here, its local stack holds the frames and the choice points,
/// and its heap holds the program.
fn count(m: &Machine, key: &str) -> Option<u64> {
    let (state, database) = (&m.state, &m.program.database);
    let heap = size_of_val(state.store.heap.cells());
    let count = match key {
        "inferences" => return Some(state.meter.count()),
        "collected" => return Some(state.memory.bytes_freed),
        "collections" => state.memory.collections,
        "stack" => state.bytes_used(),
        "stack_limit" => state.store.limit,
        "global" | "globalused" => heap,
        "local" | "localused" => state.stack_bytes(),
        "trail" | "trailused" => state.store.bytes_used() - heap,
        "heapused" => state.store.atoms.bytes_used() + database.clause_bytes(),
        "table_space_used" => state.tables.bytes_used(),
        "atom_space" => state.store.atoms.bytes_used(),
        "atoms" => state.store.atoms.all().count(),
        "predicates" => {
            database.ids().filter(|&it| database[it].definition != Definition::None).count()
        }
        "modules" => database.modules().count(),
        "errors" => m.host.messages.errors,
        "warnings" => m.host.messages.warnings,
        "threads" => 1,
        _ => return None,
    };
    Some(count as u64)
}

/// Quintus gives the bytes of an area with those that are still free, and of `stacks` the two areas.
fn sizes(m: &mut Machine, key: &str) -> Option<Cell> {
    let bytes = |key| count(m, key);
    let free = bytes("stack_limit")?.saturating_sub(bytes("stack")?);
    let pair = match key {
        "memory" | "core" => [bytes("stack")? + bytes("heapused")?, free],
        "program" => [bytes("heapused")?, free],
        "global_stack" => [bytes("global")?, free],
        "local_stack" => [bytes("local")?, free],
        "stacks" => [bytes("global")?, bytes("local")?],
        _ => return None,
    };
    Some(m.state.store.new_list(&pair.map(Cell::wide_count)))
}
