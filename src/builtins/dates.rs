//! Clocks and calendars. A time stamp is the seconds since the start of 1970.

use jiff::SignedDuration;

use super::arguments::TermArguments;
use super::options::OptionTerms;
use super::{calendar, format_time, table};
use crate::engine::Machine;
use crate::host::Clock;
use crate::store::{Cell, Domain, Fault, Outcome, Stop, Store, Type};

table! {
    Inline "get_time(-Stamp)" "Stamp is the present time." => get_time;
    Called "sleep(+Seconds)" "Waits. Alarms and signals are handled meanwhile." => sleep;
    Inline "stamp_date_time(+Stamp, -Date, +Zone)" "Date is date(Y, M, D, H, Mn, S, Offset, Name, Summer) in Zone: local, 'UTC' or seconds west." => calendar::stamp_date_time;
    Inline "date_time_stamp(+Date, -Stamp)" "The other way round, also from date(Y, M, D). Parts out of range carry over, and those left unbound are filled in." => calendar::date_time_stamp;
    Inline "format_time(+Sink, +Template, +Time)" "Writes a stamp or a date as C's strftime does." => format_time::format_time;
    Inline "format_time(+Sink, +Template, +Time, +Locale)" "The same. Locale must be posix." => |m, [sink, template, time, locale]| {
        m.state.store.choice_argument(locale, &[("posix", ())], Domain::Locale)?;
        format_time::format_time(m, [sink, template, time])
    };
}

fn seconds_argument(store: &Store, term: Cell) -> Outcome<SignedDuration> {
    let seconds = store.number(term).ok_or_else(|| store.wrong_type(Type::Number, term))?.to_f64();
    SignedDuration::try_from_secs_f64(seconds).map_err(out_of_range(term))
}

fn out_of_range(term: Cell) -> impl Fn(jiff::Error) -> Stop + Copy {
    move |_| Fault::Domain(Domain::Time, term).into()
}

fn get_time(m: &mut Machine, [stamp]: [Cell; 1]) -> Outcome {
    let seconds = m.state.store.new_float(m.host.outside.read_clock(Clock::Calendar).as_secs_f64());
    m.unify(stamp, seconds)
}

fn sleep(m: &mut Machine, [seconds]: [Cell; 1]) -> Outcome {
    let length = seconds_argument(&m.state.store, seconds)?.max(SignedDuration::ZERO);
    m.host.streams.show_pending_output();
    m.sleep(length.unsigned_abs())?;
    if m.host.outside.has_event_loop() {
        // It may only have moved the clock on, and be waiting for a pause to sleep in.
        m.state.meter.end_slice();
    }
    Ok(())
}
