//! Between time stamps and `date/9` terms, in the Gregorian calendar.
//!
//! jiff knows the years up to 9999. The calendar repeats every 400 years, days of the week and all,
//! so a time that is further off is moved by whole cycles to one that jiff knows.

use jiff::civil::{Date, DateTime};
use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};

use super::arguments::TermArguments;
use crate::engine::Machine;
use crate::store::{Cell, Domain, Fault, Outcome, Store, Type};
use crate::term::{Name, Number};

const CYCLE_YEARS: i64 = 400;
const CYCLE_SECONDS: i64 = 146_097 * 86_400;
/// No stamp or offset is further from zero, so that the sum of a few fits a word.
const MAX_SECONDS: i64 = 1 << 60;
const EPOCH: DateTime = DateTime::constant(1970, 1, 1, 0, 0, 0, 0);

/// A point in time, as seen from a zone.
pub struct Moment {
    /// The whole seconds of its stamp, rounded down.
    pub seconds: i64,
    pub fraction: f64,
    pub zone: Zone,
    /// Whether it was given as second 60 of a minute. Stamps count that as the start of the next.
    pub is_leap_second: bool,
}

/// The last three parts of a `date/9` term.
pub struct Zone {
    /// The seconds that its clocks are behind those of Greenwich.
    pub west: i64,
    pub name: Option<Name>,
    is_summer: Option<bool>,
}

/// What a calendar and a clock show.
pub struct Reading {
    /// In a year that may be whole cycles away from the true one.
    pub shown: DateTime,
    /// What to add to a year of `shown`.
    pub years_off: i64,
}

impl Reading {
    /// That of Greenwich at a stamp.
    pub fn at(seconds: i64) -> Self {
        let (cycles, near) = bring_near(seconds);
        Self { shown: EPOCH + near, years_off: cycles * CYCLE_YEARS }
    }

    pub fn year(&self) -> i64 {
        i64::from(self.shown.year()) + self.years_off
    }
}

/// Splits a stamp into cycles and the rest. A stamp that is moved stays thousands of years away,
/// where the same rules for time zones hold.
fn bring_near(seconds: i64) -> (i64, SignedDuration) {
    let all = seconds / CYCLE_SECONDS;
    let cycles = all - all.clamp(-10, 10);
    (cycles, SignedDuration::from_secs(seconds - cycles * CYCLE_SECONDS))
}

/// The local time zone. A program may have named its own with `setenv/2`.
fn local_rules(m: &Machine) -> TimeZone {
    let zone = match m.program.flags.environment.get("TZ") {
        Some(Some(name)) => {
            let known = m.host.outside.time_zone(Some(name.trim_start_matches(':')));
            known.or_else(|| TimeZone::posix(name).ok())
        }
        _ => m.host.outside.time_zone(None),
    };
    zone.unwrap_or(TimeZone::UTC)
}

impl Zone {
    /// The local zone at a stamp.
    pub fn local(m: &Machine, seconds: i64) -> Self {
        let rules = local_rules(m);
        let about = rules.to_offset_info(Timestamp::UNIX_EPOCH + bring_near(seconds).1);
        Self {
            west: (-about.offset().seconds()).into(),
            name: Some(about.abbreviation().into()),
            is_summer: Some(about.dst().is_dst()),
        }
    }

    fn parts(&self, store: &mut Store) -> [Cell; 3] {
        let summer = self.is_summer.map_or("-", |is_so| if is_so { "true" } else { "false" });
        let name = self.name.as_deref().unwrap_or("-");
        [store.new_int(self.west), store.new_atom(name), store.new_atom(summer)]
    }
}

/// The stamp at which local clocks show what Greenwich does at `seconds`. When they are put back they
/// show some times twice, and the second of those is the one that is not summer time.
fn local_stamp(m: &Machine, seconds: i64, is_summer: Option<bool>) -> Option<i64> {
    let (cycles, near) = bring_near(seconds);
    let choice = local_rules(m).to_ambiguous_timestamp(EPOCH + near);
    let stamp = if is_summer == Some(false) { choice.later() } else { choice.compatible() };
    Some(stamp.ok()?.as_second() + cycles * CYCLE_SECONDS)
}

/// The stamp of a time at Greenwich. Each part may be out of its range, and then carries over.
fn greenwich_stamp([year, month, day, hour, minute, second]: [i128; 6]) -> Option<i64> {
    let (year, month) = (year + (month - 1).div_euclid(12), (month - 1).rem_euclid(12) + 1);
    let (cycles, year) = (year.div_euclid(CYCLE_YEARS.into()), year.rem_euclid(CYCLE_YEARS.into()));
    let first = Date::new(year as i16, month as i8, 1).ok()?.at(0, 0, 0, 0);
    let start =
        cycles * i128::from(CYCLE_SECONDS) + i128::from(first.duration_since(EPOCH).as_secs());
    let seconds = start + (((day - 1) * 24 + hour) * 60 + minute) * 60 + second;
    i64::try_from(seconds).ok().filter(|it| (-MAX_SECONDS..MAX_SECONDS).contains(it))
}

/// A number of seconds, as its floor and its fraction.
fn seconds_argument(store: &Store, term: Cell) -> Outcome<(i64, f64)> {
    let (whole, fraction) = match store.number(term) {
        Some(Number::Integer(_)) => (store.word_argument(term)?, 0.0),
        Some(number) => match number.to_f64() {
            // Just below zero, the difference would round up to 1.
            value if value - value.floor() == 1.0 => (0, 0.0),
            value => (value.floor() as i64, value - value.floor()),
        },
        None => return Err(store.wrong_type(Type::Float, term)),
    };
    if (-MAX_SECONDS..MAX_SECONDS).contains(&whole) && !fraction.is_nan() {
        Ok((whole, fraction))
    } else {
        Err(Fault::Domain(Domain::Time, term).into())
    }
}

fn offset_argument(store: &Store, term: Cell) -> Outcome<i64> {
    store.word_argument(term)?;
    Ok(seconds_argument(store, term)?.0)
}

/// The arguments of a `date/3` or `date/9` term.
fn date_parts(store: &Store, term: Cell) -> Outcome<&[Cell]> {
    let date = store.compound(term).filter(|it| {
        store.atoms.name(it.functor.name()) == "date" && matches!(it.functor.arity(), 3 | 9)
    });
    Ok(store.arguments(date.ok_or_else(|| store.wrong_type(Type::Time, term))?))
}

impl Moment {
    /// A date, or a stamp in the local zone.
    pub fn of_argument(m: &Machine, term: Cell) -> Outcome<Self> {
        if m.state.store.is_number(term) {
            Self::of_stamp(m, term, None)
        } else {
            Self::of_date(m, term)
        }
    }

    fn of_stamp(m: &Machine, stamp: Cell, zone: Option<Zone>) -> Outcome<Self> {
        let (seconds, fraction) = seconds_argument(&m.state.store, stamp)?;
        let zone = zone.unwrap_or_else(|| Zone::local(m, seconds));
        Ok(Self { seconds, fraction, zone, is_leap_second: false })
    }

    /// A part that is missing or unbound has its lowest value. Without an offset, the time is local.
    fn of_date(m: &Machine, date: Cell) -> Outcome<Self> {
        let (store, out_of_range) = (&m.state.store, || Fault::Domain(Domain::Time, date));
        let parts = date_parts(store, date)?;
        let given = |index: usize| parts.get(index).copied().filter(|&it| !store.is_unbound(it));
        let known = |index| given(index).filter(|&it| !matches!(store.name_argument(it), Ok("-")));
        let number = |index, lowest| given(index).map_or(Ok(lowest), |it| store.word_argument(it));

        let (year, month, day) = (store.word_argument(parts[0])?, number(1, 1)?, number(2, 1)?);
        let (hour, minute) = (number(3, 0)?, number(4, 0)?);
        let (second, fraction) = given(5).map_or(Ok((0, 0.0)), |it| seconds_argument(store, it))?;
        let shown = greenwich_stamp([year, month, day, hour, minute, second].map(i128::from))
            .ok_or_else(out_of_range)?;

        let name = known(7).map(|it| store.name_argument(it)).transpose()?;
        let is_summer = known(8).map(|it| store.bool_argument(it)).transpose()?;
        let west = known(6).map(|it| offset_argument(store, it)).transpose()?;
        let (seconds, zone) = match west.or((name == Some("UTC")).then_some(0)) {
            Some(west) => (shown + west, Zone { west, name: name.map(Name::from), is_summer }),
            None => {
                let seconds = local_stamp(m, shown, is_summer).ok_or_else(out_of_range)?;
                (seconds, Zone::local(m, seconds))
            }
        };
        Ok(Self { seconds, fraction, zone, is_leap_second: (minute, second) == (59, 60) })
    }
}

pub fn stamp_date_time(m: &mut Machine, [stamp, date, zone]: [Cell; 3]) -> Outcome {
    if m.state.store.is_unbound(zone) {
        let local = m.state.store.new_atom("local");
        m.unify(zone, local)?;
    }
    let fixed = |west, name| Some(Zone { west, name, is_summer: None });
    let zone = match m.state.store.name_argument(zone) {
        Ok("local") => None,
        Ok("UTC") => fixed(0, Some("UTC".into())),
        Ok(_) => return Err(Fault::Domain(Domain::TimeZone, zone).into()),
        Err(_) => fixed(offset_argument(&m.state.store, zone)?, None),
    };
    let is_local = zone.is_none();
    let mut moment = Moment::of_stamp(m, stamp, zone)?;
    if !is_local {
        // SWI-Prolog gives whole nanoseconds in every zone but the local one.
        moment.fraction = (moment.fraction * 1e9).trunc() / 1e9;
    }
    let reading = Reading::at(moment.seconds - moment.zone.west);
    let time = reading.shown;
    let mut parts = vec![m.state.store.new_int(reading.year())];
    parts.extend(
        [time.month(), time.day(), time.hour(), time.minute()].map(|it| Cell::int(it.into())),
    );
    parts.push(m.state.store.new_float(f64::from(time.second()) + moment.fraction));
    parts.extend(moment.zone.parts(&mut m.state.store));
    let built = m.state.store.build_named("date", &parts);
    m.unify(date, built)
}

pub fn date_time_stamp(m: &mut Machine, [date, stamp]: [Cell; 2]) -> Outcome {
    let (moment, parts) = (Moment::of_date(m, date)?, date_parts(&m.state.store, date)?.to_vec());
    // Each unbound part gets the value that was assumed for it. An offset says nothing of the zone.
    let mut assumed = [1, 1, 0, 0].map(Cell::int).to_vec();
    assumed.push(m.state.store.new_float(0.0));
    if parts.get(6).is_some_and(|&offset| m.state.store.is_unbound(offset)) {
        assumed.extend(moment.zone.parts(&mut m.state.store));
    }
    for (&part, value) in parts[1..].iter().zip(assumed) {
        if m.state.store.is_unbound(part) {
            m.unify(part, value)?;
        }
    }
    let seconds = m.state.store.new_float(moment.seconds as f64 + moment.fraction);
    m.unify(stamp, seconds)
}
