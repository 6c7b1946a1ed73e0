//! Reading the lines of a round of the multiequation algorithm, each of which starts with its name.

use super::ReadError;
use super::piece::Piece;
use super::term::Reader;
use crate::term::Term;
use crate::workbench::multiequations::Multiequation;

/// One thing that a round says.
pub enum Stage {
    Selected(Multiequation),
    CommonPart(Option<Term>),
    Frontier(Vec<Multiequation>),
    /// What is added to T.
    Solved(Multiequation),
    /// U, with the counters that are given.
    Unsolved(Vec<(Option<usize>, Multiequation)>),
}

/// What follows `words` at the start of `line`, and a colon or `=` after them.
fn after<'p>(line: Piece<'p>, words: &str) -> Option<Piece<'p>> {
    let mut words = words.split(' ').enumerate();
    let length = words.try_fold(0, |_, (index, word)| {
        line.text_at(index).eq_ignore_ascii_case(word).then_some(index + 1)
    })?;
    let rest = line.from(length);
    let has_mark =
        rest.len() > 1 && matches!(rest.text_at(0), ":" | "=") && line.gap_before(length).len() < 2;
    Some(rest.from(usize::from(has_mark)))
}

impl Reader<'_> {
    /// `None` if the line does not start with the name of a stage, or says that it fails.
    pub fn stage(&mut self, line: Piece<'_>) -> Result<Option<Stage>, ReadError> {
        let line = after(line, "step").unwrap_or(line);
        let is_numbered =
            line.text_at(0).parse::<usize>().is_ok() && matches!(line.text_at(1), ":" | ".");
        let line = line.from(if is_numbered { 2 } else { 0 });
        let unsolved = after(line, "U , compacted").or(after(line, "U")).filter(|set| set.is_set());
        Ok(Some(if let Some(rest) = after(line, "select") {
            Stage::Selected(self.counted(rest)?.1)
        } else if let Some(rest) = after(line, "common part").filter(|it| it.text() != "none: fail")
        {
            Stage::CommonPart(Some(self.term(rest)?))
        } else if let Some(rest) = after(line, "frontier") {
            Stage::Frontier(self.all_counted(rest)?.into_iter().map(|(_, it)| it).collect())
        } else if let Some(rest) = after(line, "add to T") {
            Stage::Solved(self.counted(rest)?.1)
        } else if let Some(set) = unsolved {
            Stage::Unsolved(self.all_counted(set)?)
        } else {
            return Ok(None);
        }))
    }

    fn all_counted(
        &mut self,
        set: Piece<'_>,
    ) -> Result<Vec<(Option<usize>, Multiequation)>, ReadError> {
        set.items().into_iter().map(|item| self.counted(item)).collect()
    }

    fn counted(&mut self, item: Piece<'_>) -> Result<(Option<usize>, Multiequation), ReadError> {
        self.multiequation(&item.sides(), true)?.ok_or_else(|| {
            self.fault("expected a multiequation", item, "write it as `{x, y} = (s, t)`")
        })
    }
}
