//! What `library/system/limits.pl` and `cleanup.pl` need to set limits, and to hold them back.

use std::time::Duration;

use super::arguments::TermArguments;
use super::table;
use crate::engine::Machine;
use crate::store::{Cell, Outcome};

table! {
    Called "$push_deadline(+Seconds)" "Starts a time limit, which lasts as long as the newest choice point." => push_deadline;
    Inline "$pop_deadline" "Ends the time limits whose choice points are gone." => |m, []| {
        m.state.end_finished_limits();
        Ok(())
    };
    Inline "$limit_inferences(+Count, -Outer)" "Allows so many more calls, within the Outer limit." => limit_inferences;
    Inline "$restore_inference_limit(+Outer)" "Goes back to an earlier limit." => |m, [outer]| {
        m.state.meter.set_program_limit(m.state.store.wide_count_argument(outer).ok());
        Ok(())
    };
    Inline "$hold_limits" "Makes the limits that are in force wait." => |m, []| {
        m.state.hold_limits();
        Ok(())
    };
    Inline "$release_limits" "Ends the innermost hold." => |m, []| {
        m.state.release_limits();
        Ok(())
    };
}

fn push_deadline(m: &mut Machine, [seconds]: [Cell; 1]) -> Outcome {
    let seconds = m.state.evaluator.evaluate(&mut m.state.store, seconds)?.to_f64();
    m.state.push_deadline(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    Ok(())
}

fn limit_inferences(m: &mut Machine, [count, outer]: [Cell; 2]) -> Outcome {
    let (count, before) =
        (m.state.store.wide_count_argument(count)?, m.state.meter.program_limit());
    let limit = m.state.meter.count().saturating_add(count).min(Cell::MAX_INT as u64 / 2);
    m.unify(outer, before.map_or(Cell::NIL, Cell::wide_count))?;
    m.state.meter.set_program_limit(Some(before.map_or(limit, |before| before.min(limit))));
    Ok(())
}
