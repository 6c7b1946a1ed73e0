//! The flags that steer arithmetic.

use super::arguments::TermArguments;
use super::flag_table::Treatment::{Honoured, ReadOnly};
use super::flag_table::{Flag, choose, flags};
use super::flag_values::Value::{Choice, Computed, Switch, Word};
use super::flag_values::boolean_argument;
use super::flags::Change;
use super::options::{Choices, name_of};
use crate::arith::{Oversize, Response, Rounding};
use crate::engine::Machine;
use crate::store::{Cell, Outcome};

pub static ARITHMETIC_FLAGS: &[&[Flag]] = flags! {
    "float_overflow" = Choice(|m| name_of(INFINITY, m.state.evaluator.floats.overflow)),
        Honoured(set_overflow);
    "float_zero_div" = Choice(|m| name_of(INFINITY, m.state.evaluator.floats.zero_divisor)),
        Honoured(|m, change| choose(m, INFINITY, change).map(|it| m.state.evaluator.floats.zero_divisor = it));
    "float_undefined" = Choice(|m| name_of(NAN, m.state.evaluator.floats.undefined)),
        Honoured(|m, change| choose(m, NAN, change).map(|it| m.state.evaluator.floats.undefined = it));
    "float_underflow" = Choice(|m| name_of(IGNORE, m.state.evaluator.floats.underflow)),
        Honoured(|m, change| choose(m, IGNORE, change).map(|it| m.state.evaluator.floats.underflow = it));
    "float_rounding" = Choice(|m| name_of(Rounding::NAMED, m.state.evaluator.floats.rounding)),
        Honoured(|m, change| choose(m, Rounding::NAMED, change).map(|it| m.state.evaluator.floats.rounding = it));
    "float_min" = Computed(|m| Some(m.state.store.new_float(f64::MIN_POSITIVE))), ReadOnly;
    "float_max" = Computed(|m| Some(m.state.store.new_float(f64::MAX))), ReadOnly;
    "float_max_integer" = Computed(|m| Some(m.state.store.new_float((1_u64 << f64::MANTISSA_DIGITS) as f64))), ReadOnly;

    "rationals" = Word("true"), ReadOnly;
    "prefer_rationals" = Switch(|m| m.state.evaluator.rationals.are_preferred),
        Honoured(|m, change| boolean_argument(&m.state.store, change.value).map(|it| m.state.evaluator.rationals.are_preferred = it));
    "max_rational_size" = Computed(|m| m.state.evaluator.rationals.max_bytes.map(Cell::count)),
        Honoured(|m, change| size_argument(m, change).map(|it| m.state.evaluator.rationals.max_bytes = it));
    "max_rational_size_action" = Choice(|m| name_of(OVERSIZES, m.state.evaluator.rationals.oversize)),
        Honoured(|m, change| choose(m, OVERSIZES, change).map(|it| m.state.evaluator.rationals.oversize = it));
    "max_integer_size" = Computed(|m| m.state.evaluator.max_integer_size().map(Cell::count)), Honoured(set_max_integer_size);
};

const INFINITY: Choices<Response> = &[("error", Response::Raise), ("infinity", Response::Continue)];
const NAN: Choices<Response> = &[("error", Response::Raise), ("nan", Response::Continue)];
const IGNORE: Choices<Response> = &[("error", Response::Raise), ("ignore", Response::Continue)];
const OVERSIZES: Choices<Oversize> = &[("error", Oversize::Raise), ("float", Oversize::Float)];

fn set_overflow(m: &mut Machine, change: Change) -> Outcome {
    let response = choose(m, INFINITY, change)?;
    m.state.evaluator.floats.overflow = response;
    m.program.syntax.floats_overflow = response == Response::Continue;
    Ok(())
}

/// A number of bytes, or `infinite`.
fn size_argument(m: &Machine, change: Change) -> Outcome<Option<usize>> {
    let store = &m.state.store;
    if store.name_argument(change.value).is_ok_and(|name| name == "infinite") {
        return Ok(None);
    }
    Ok(Some(
        store
            .wide_count_argument(change.value)?
            .min(Cell::MAX_INT as u64)
            .try_into()
            .unwrap_or(usize::MAX),
    ))
}

fn set_max_integer_size(m: &mut Machine, change: Change) -> Outcome {
    const LEAST: usize = 1000;
    let bytes = size_argument(m, change)?.map(|bytes| bytes.max(LEAST));
    m.state.evaluator.set_max_integer_size(&m.state.store, bytes);
    Ok(())
}
