//! Clocks and calendars. A time stamp is the seconds since the start of 1970.

use std::time::{Duration, Instant};

use jiff::civil::Date;
use jiff::tz::{Offset, TimeZone};
use jiff::{SignedDuration, Span, Timestamp, ZonedDateTime};

use super::table;
use crate::engine::Machine;
use crate::store::{Cell, Domain, Fault, Outcome, Stop, Store, Type};
use crate::term::Number;

table! {
    Inline "get_time(-Stamp)" "Stamp is the present time." => |m, [stamp]| give_stamp(m, stamp, Timestamp::now());
    Inline "sleep(+Seconds)" "Waits." => sleep;
    Inline "stamp_date_time(+Stamp, -Date, +Zone)" "Date is date(Y, M, D, H, Mn, S, Offset, Name, Summer) in Zone: local, 'UTC' or seconds west." => stamp_date_time;
    Inline "date_time_stamp(+Date, -Stamp)" "The other way round, also from date(Y, M, D). Parts out of range carry over." => |m, [date, stamp]| {
        let time = date_argument(&m.store, date)?.timestamp();
        give_stamp(m, stamp, time)
    };
    Inline "format_time(+Sink, +Template, +Time)" "Writes a stamp or a date as C's strftime does." => format_time;
}

fn seconds_argument(store: &Store, term: Cell) -> Outcome<SignedDuration> {
    let seconds = match store.number(term).ok_or_else(|| store.wrong_type(Type::Number, term))? {
        Number::Integer(value) => value.to_f64(),
        Number::Float(value) => value,
    };
    SignedDuration::try_from_secs_f64(seconds).map_err(out_of_range(term))
}

fn out_of_range(term: Cell) -> impl Fn(jiff::Error) -> Stop + Copy {
    move |_| Fault::Domain(Domain::Time, term).into()
}

fn stamp_argument(store: &Store, term: Cell) -> Outcome<Timestamp> {
    Timestamp::from_duration(seconds_argument(store, term)?).map_err(out_of_range(term))
}

fn give_stamp(m: &mut Machine, term: Cell, time: Timestamp) -> Outcome {
    let seconds = m.store.new_float(time.as_duration().as_secs_f64());
    m.unify(term, seconds)
}

fn sleep(m: &mut Machine, [seconds]: [Cell; 1]) -> Outcome {
    const NAP: Duration = Duration::from_millis(20);
    let (start, length) = (
        Instant::now(),
        seconds_argument(&m.store, seconds)?.max(SignedDuration::ZERO).unsigned_abs(),
    );
    m.streams.show_pending_output();
    while let Some(left) = length.checked_sub(start.elapsed()) {
        m.store.alarm.check()?;
        std::thread::sleep(left.min(NAP));
    }
    Ok(())
}

fn zone_argument(store: &Store, term: Cell) -> Outcome<TimeZone> {
    match store.name_argument(term) {
        _ if store.is_unbound(term) => Ok(TimeZone::system()),
        Ok("local" | "-") => Ok(TimeZone::system()),
        Ok("UTC") => Ok(TimeZone::UTC),
        _ => {
            let east =
                i32::try_from(store.word_argument(term)?.saturating_neg()).unwrap_or(i32::MAX);
            Offset::from_seconds(east).map(TimeZone::fixed).map_err(out_of_range(term))
        }
    }
}

fn stamp_date_time(m: &mut Machine, [stamp, date, zone]: [Cell; 3]) -> Outcome {
    let time = stamp_argument(&m.store, stamp)?.to_zoned_datetime(zone_argument(&m.store, zone)?);
    if m.store.is_unbound(zone) {
        let local = m.store.new_atom("local");
        m.unify(zone, local)?;
    }
    let about = time.time_zone().to_offset_info(time.timestamp());
    let (name, summer) = match m.store.name_argument(zone) {
        Ok("local") => (about.abbreviation(), if about.dst().is_dst() { "true" } else { "false" }),
        Ok("UTC") => ("UTC", "-"),
        _ => ("-", "-"),
    };
    let whole = [
        time.year(),
        time.month().into(),
        time.day().into(),
        time.hour().into(),
        time.minute().into(),
    ];
    let mut parts = whole.map(|part| Cell::int(part.into())).to_vec();
    parts.push(
        m.store.new_float(f64::from(time.second()) + f64::from(time.subsec_nanosecond()) / 1e9),
    );
    parts.extend([
        Cell::int(-time.offset().seconds()),
        m.store.new_atom(name),
        m.store.new_atom(summer),
    ]);
    let built = m.store.build_named("date", &parts);
    m.unify(date, built)
}

fn date_argument(store: &Store, term: Cell) -> Outcome<ZonedDateTime> {
    let compound = store.compound(term).filter(|it| {
        store.atoms.name(it.functor.name()) == "date" && matches!(it.functor.arity(), 3 | 9)
    });
    let (parts, fault) = (
        store.arguments(compound.ok_or_else(|| store.wrong_domain(Domain::Time, term))?),
        out_of_range(term),
    );
    let given = |index: usize| parts.get(index).copied().filter(|&part| !store.is_unbound(part));
    let number =
        |index, default| given(index).map_or(Ok(default), |part| store.word_argument(part));
    let year = i16::try_from(store.word_argument(parts[0])?).unwrap_or(i16::MAX);
    let mut time = Date::new(year, 1, 1).map_err(fault)?.at(0, 0, 0, 0);
    let [months, days] = [number(1, 1)?, number(2, 1)?].map(|it| it.saturating_sub(1));
    let span = Span::new();
    for step in [
        span.try_months(months),
        span.try_days(days),
        span.try_hours(number(3, 0)?),
        span.try_minutes(number(4, 0)?),
    ] {
        time = step.and_then(|step| time.checked_add(step)).map_err(fault)?;
    }
    let seconds =
        given(5).map_or(Ok(SignedDuration::ZERO), |part| seconds_argument(store, part))?;
    let zone =
        given(6).or(given(7)).map_or(Ok(TimeZone::system()), |part| zone_argument(store, part))?;
    time.checked_add(seconds).and_then(|time| time.to_zoned_datetime(zone)).map_err(fault)
}

fn format_time(m: &mut Machine, [sink, template, time]: [Cell; 3]) -> Outcome {
    let time = match m.store.compound(time) {
        Some(_) => date_argument(&m.store, time)?,
        None => stamp_argument(&m.store, time)?.to_zoned_datetime(TimeZone::system()),
    };
    // These differ from C's, or are missing, in the library that does the rest.
    const REWRITES: [(&str, &str); 5] =
        [("%+", "%c"), ("%c", "%a %b %e %T %Y"), ("%x", "%D"), ("%X", "%T"), ("%f", "%6f")];
    let rewrite = |part: &str| {
        REWRITES.iter().fold(part.to_owned(), |text, (from, to)| text.replace(from, to))
    };
    let pattern =
        m.store.text_argument(template)?.split("%%").map(rewrite).collect::<Vec<_>>().join("%%");
    let text = jiff::fmt::strtime::format(&pattern, &time)
        .map_err(|_| Fault::Format("the template is not one for times"))?;
    m.send_text(sink, &text)
}
