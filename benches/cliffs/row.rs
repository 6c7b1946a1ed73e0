//! One workload's figures, what is flagged in them, and how they are printed.

use std::fmt::{self, Display};
use std::time::Duration;

use crate::driver::{Failure, Times, Workload};
use crate::systems::System;

/// How far growth may exceed n log n. Larger data misses the caches more often.
const GROWTH_ALLOWANCE: f64 = 1.75;
/// The least share of its speed that Herbrand should keep with the occurs check on.
const KEPT_WITH_CHECK: f64 = 0.7;
/// How many more times a flagged workload is measured, in case the machine was busy.
const RETRIES: usize = 2;

pub struct Row<'a> {
    workload: Workload<'a>,
    figures: Result<Figures, Failure>,
}

struct Figures {
    own: Times,
    others: Vec<(System, Result<Times, Failure>)>,
}

impl Times {
    fn keep_best(&mut self, again: Result<Self, Failure>) {
        if let Ok(again) = again {
            self.small = self.small.min(again.small);
            self.large = self.large.min(again.large);
        }
    }

    fn growth(self) -> f64 {
        self.large / self.small
    }

    fn grows_too_fast(self) -> bool {
        let n = f64::from(self.n);
        self.growth() > GROWTH_ALLOWANCE * 10.0 * (10.0 * n).log(n)
    }

    /// How many times as fast as `other`, at n and at 10n.
    fn speeds(self, other: Self) -> [f64; 2] {
        [other.small / self.small, other.large / self.large]
    }
}

impl Figures {
    /// At n and 10n: the share of its speed that Herbrand keeps, or its speed against a peer.
    fn ratios(&self, system: System, times: Times) -> [f64; 2] {
        match system {
            System::HerbrandChecked => times.speeds(self.own),
            _ => self.own.speeds(times),
        }
    }

    fn flags(&self) -> Vec<&'static str> {
        let mut flags = Vec::from_iter(self.own.grows_too_fast().then_some("GROWS"));
        for (system, times) in &self.others {
            let (least, flag) = match system {
                System::HerbrandChecked => (KEPT_WITH_CHECK, "CHECK"),
                _ => (1.0, "SLOWER"),
            };
            let is_flagged = match times {
                Ok(times) => self.ratios(*system, *times).iter().any(|&ratio| ratio < least),
                Err(_) => *system == System::HerbrandChecked,
            };
            flags.extend(is_flagged.then_some(flag));
        }
        flags
    }
}

impl<'a> Row<'a> {
    pub fn measure(workload: Workload<'a>, target: Duration, others: &[System]) -> Self {
        let figures = workload.calibrate(target).map(|own| {
            let others = others.iter().map(|&it| (it, workload.time(it, own.n))).collect();
            let mut figures = Figures { own, others };
            for _ in 0..RETRIES {
                if figures.flags().is_empty() {
                    break;
                }
                figures.own.keep_best(workload.time(System::Herbrand, own.n));
                for (system, times) in &mut figures.others {
                    if let Ok(times) = times {
                        times.keep_best(workload.time(*system, own.n));
                    }
                }
            }
            figures
        });
        Self { workload, figures }
    }

    pub fn went_wrong(&self) -> bool {
        self.figures.is_err()
    }

    fn is_flagged(&self) -> bool {
        self.figures.as_ref().map_or(true, |figures| !figures.flags().is_empty())
    }

    fn speed_against_swi(&self) -> Option<f64> {
        let figures = self.figures.as_ref().ok()?;
        let (_, times) = figures.others.iter().find(|(system, _)| *system == System::Swi)?;
        Some(figures.own.speeds(*times.as_ref().ok()?)[1])
    }
}

impl Display for Row<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:<44}", self.workload)?;
        let figures = match &self.figures {
            Ok(figures) => figures,
            Err(failure) => return write!(out, "  WRONG: {failure}"),
        };
        let own = figures.own;
        write!(out, "{:>7}{:>9.2}{:>8.1}", own.n, own.large * 1e3, own.growth())?;
        let mut notes: Vec<String> = figures.flags().into_iter().map(Into::into).collect();
        for (system, times) in &figures.others {
            match times {
                Ok(times) => {
                    let [small, large] = figures.ratios(*system, *times);
                    write!(out, "{small:>9.2}{large:>7.2}")?;
                }
                Err(failure) => {
                    write!(out, "{:>9}{:>7}", "-", "-")?;
                    notes.push(format!("({system}: {failure})"));
                }
            }
        }
        notes.iter().try_for_each(|note| write!(out, "  {note}"))
    }
}

pub fn print_heading(others: &[System]) {
    println!("ms is Herbrand's CPU time at 10n, and growth is that over its time at n.");
    if others.contains(&System::HerbrandChecked) {
        println!("Under `occurs check` is the share of its speed that it keeps, at n and 10n.");
    }
    if others.contains(&System::Swi) {
        println!("Under `swipl -O` is how many times as fast as that it is, at n and 10n.");
    }
    let others: String = others.iter().map(|system| format!("{system:>16}")).collect();
    println!("\n{:<44}{:>7}{:>9}{:>8}{others}", "", "n", "ms", "growth");
}

/// Repeats the flagged rows, the slowest first.
pub fn print_summary(rows: &[Row<'_>]) {
    let mut flagged: Vec<_> = rows.iter().filter(|row| row.is_flagged()).collect();
    let speed = |row: &Row<'_>| row.speed_against_swi().unwrap_or_default();
    flagged.sort_by(|left, right| speed(left).total_cmp(&speed(right)));
    println!("\nFlagged: {} of {}", flagged.len(), rows.len());
    for row in flagged {
        println!("{row}");
    }
    let logarithms: Vec<_> = rows.iter().filter_map(Row::speed_against_swi).map(f64::ln).collect();
    if !logarithms.is_empty() {
        let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
        println!("\nGeometric mean at 10n: {mean:.2} times `swipl -O`, over {}", logarithms.len());
    }
}
