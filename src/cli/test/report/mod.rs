//! Writing sheets of marks, each as it comes, so that a class of any size takes the same memory.

mod csv;
mod json;
mod junit;
mod text;

use std::io::{self, Write};

use clap::ValueEnum;
use indexmap::IndexSet;

use crate::testing::marks::Sheet;
pub use text::printable;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Each failure, with the expected and the actual answer
    Text,
    /// One object, with every test of every submission
    Json,
    /// A row for each submission, and a column for each test
    Csv,
    /// JUnit's XML, with a suite for each submission
    Junit,
}

#[derive(Clone, Copy, Default)]
pub struct Totals {
    pub sheets: usize,
    /// The sheets with a test that failed.
    pub faulty_sheets: usize,
    pub passed: usize,
    pub failed: usize,
}

pub struct Report<W> {
    format: Format,
    /// The names of all the tests.
    columns: IndexSet<String>,
    out: W,
    pub totals: Totals,
}

impl<W: Write> Report<W> {
    pub fn begin(format: Format, columns: IndexSet<String>, mut out: W) -> io::Result<Self> {
        let opening = match format {
            Format::Text => String::new(),
            Format::Json => json::OPENING.into(),
            Format::Csv => csv::header(&columns),
            Format::Junit => junit::OPENING.into(),
        };
        out.write_all(opening.as_bytes())?;
        Ok(Self { format, columns, out, totals: Totals::default() })
    }

    pub fn add(&mut self, sheet: &Sheet) -> io::Result<()> {
        let text = match self.format {
            Format::Text => text::sheet(sheet),
            Format::Json => json::sheet(sheet, self.totals.sheets == 0),
            Format::Csv => csv::row(sheet, &self.columns),
            Format::Junit => junit::suite(sheet),
        };
        self.totals.sheets += 1;
        self.totals.faulty_sheets += usize::from(sheet.failed() > 0);
        self.totals.passed += sheet.passed();
        self.totals.failed += sheet.failed();
        self.out.write_all(text.as_bytes())
    }

    pub fn end(&mut self) -> io::Result<()> {
        let closing = match self.format {
            Format::Text => text::closing(self.totals.sheets, self.totals.faulty_sheets),
            Format::Json => json::closing(self.totals.passed, self.totals.failed),
            Format::Csv => String::new(),
            Format::Junit => junit::CLOSING.into(),
        };
        self.out.write_all(closing.as_bytes())
    }

    /// Writes a whole report, on sheets whose tests may differ.
    pub fn of_all(format: Format, sheets: &[Sheet], out: W) -> io::Result<()> {
        let tests = sheets.iter().flat_map(|it| &it.marks);
        let mut report = Self::begin(format, tests.map(|it| it.0.name.clone()).collect(), out)?;
        sheets.iter().try_for_each(|sheet| report.add(sheet))?;
        report.end()
    }
}
