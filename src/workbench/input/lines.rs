//! Finding the sets of equations, the substitutions and the words on each line of a student's work.

use super::ReadError;
use super::cues::{self, Cue, arrow_at, is_among, rule_named};
use super::layout::{leading_number, number_at};
use super::piece::Piece;
use super::scan::Kind;
use super::sets::{halves, has_equations};
use super::stages::Stage;
use super::term::Reader;
use super::vocabulary::Vocabulary;
use crate::syntax::Span;
use crate::workbench::system::System;
use crate::workbench::{Equation, Problem, Rules, Substitution};

pub enum Part {
    Cue(Cue),
    Set(Set),
    Substitution(Substitution),
    /// The brace around a set of unifiers.
    Listing,
    /// A disagreement of Robinson's algorithm.
    Disagreement(Equation),
    Stage(Stage),
    /// The equation that a row of a table says it takes.
    Chosen(Equation),
    Measure([u64; 3]),
    /// Words that tell nothing known.
    Unknown(Span),
}

pub struct Set {
    pub system: System,
    pub form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Bare,
    Braced,
    /// P; S
    Pair,
}

/// What the work is expected to hold, which settles how some lines are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Expected {
    /// A derivation by the rules, in this notation if one was asked for, or an answer.
    Steps(Option<Rules>),
    /// A derivation by Robinson's algorithm, or an answer.
    Rounds,
    /// A derivation by the multiequation algorithm, or an answer.
    Stages,
    /// Unifiers, so two sets side by side are no pair P; S.
    Unifiers,
}

pub struct LineReader<'r, 'a> {
    reader: &'r mut Reader<'a>,
    expected: Expected,
    vocabulary: Vocabulary<'r>,
    /// Whether a number at the start of a line names a rule, and does not count the steps.
    leads_with_rules: bool,
    has_rows: bool,
    parts: Vec<Part>,
}

impl<'r, 'a> LineReader<'r, 'a> {
    pub fn new(
        reader: &'r mut Reader<'a>,
        problem: &'r Problem,
        expected: Expected,
        lines: &[Piece<'_>],
    ) -> Self {
        let numbers: Vec<u64> =
            lines.iter().filter_map(|&line| number_at(line, leading_number(line)?)).collect();
        let is_count = numbers.first().is_none_or(|&first| first <= 2)
            && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]));
        let has_two = |&line: &Piece<'_>| {
            leading_number(line)
                .is_some_and(|at| (1..=3).any(|ahead| number_at(line, at + ahead).is_some()))
        };
        Self {
            reader,
            expected,
            vocabulary: Vocabulary::of(problem),
            leads_with_rules: expected == Expected::Steps(Some(Rules::Numbered))
                && !is_count
                && numbers.iter().all(|number| (1..=6).contains(number))
                && !lines.iter().any(has_two),
            has_rows: false,
            parts: Vec::new(),
        }
    }

    pub fn parts(&mut self, line: Piece<'_>) -> Result<Vec<Part>, ReadError> {
        let is_cut =
            |&index: &usize| line.text_at(index) == "…" && !self.vocabulary.is_known(line, index);
        if let Some(index) = (0..line.len()).find(is_cut) {
            let (place, help) = (
                line.slice(index..index + 1),
                "only steps that are written out in full can be marked",
            );
            return Err(self.reader.fault("something is left out here", place, help));
        }
        if self.expected == Expected::Stages
            && let Some(stage) = self.reader.stage(line)?
        {
            return Ok(vec![Part::Stage(stage)]);
        }
        if !self.row(line)? {
            self.segments(line)?;
        }
        Ok(std::mem::take(&mut self.parts))
    }

    /// Cuts a line at its arrows, and between the answers of a list.
    fn segments(&mut self, line: Piece<'_>) -> Result<(), ReadError> {
        let number = leading_number(line).filter(|_| !self.leads_with_rules);
        let (mut numbers_from, mut start) = (number.map_or(0, |at| at + 1), 0);
        // Prolog parts its answers with semicolons, and the bindings of each with commas.
        let has_commas = line.outermost().any(|(index, _)| line.text_at(index) == ",");
        let is_alternative = |index| match line.text_at(index) {
            ";" => has_commas,
            text => text == "or" && line.text_at(index + 1) != "(",
        };
        // `->` also makes a binding or a type, so it is a step only between two equations.
        let is_end = |&(at, kind): &(usize, Kind)| {
            kind == Kind::Equals || cues::is_failure(line.text_at(at))
        };
        let ends: Vec<usize> = line.outermost().filter(is_end).map(|(at, _)| at).collect();
        let is_between = |index| {
            ends.first().is_some_and(|&it| it < index) && ends.last().is_some_and(|&it| index < it)
        };
        for (index, kind) in line.outermost() {
            let thin = (kind == Kind::Arrow && is_between(index)).then_some(1);
            let arrow = arrow_at(line, index).or(thin);
            let is_cut =
                arrow.is_some() || self.expected == Expected::Unifiers && is_alternative(index);
            if is_cut && index >= start && !self.vocabulary.is_known(line, index) {
                self.segment(line.slice(start..index), std::mem::take(&mut numbers_from))?;
                self.parts.extend(arrow.map(|_| Part::Cue(Cue::Arrow)));
                start = index + arrow.unwrap_or(1);
            }
        }
        self.segment(line.from(start), numbers_from)
    }

    /// Reads a row of the table that `unify` prints, if the line is one: the number, the rule, the
    /// chosen equation, and then the measure and the equations, or `fail`.
    fn row(&mut self, line: Piece<'_>) -> Result<bool, ReadError> {
        let measure_at = |unit: std::ops::Range<usize>| {
            let parts = line.slice(unit.clone()).inside("(")?.members();
            let parts: Option<Vec<u64>> =
                parts.iter().map(|part| part.text().parse().ok()).collect();
            let measure: [u64; 3] = parts?.try_into().ok()?;
            (line.text_at(unit.end) == "{").then_some((unit, measure))
        };
        let measure = line.units().find_map(measure_at);
        let last = line.len() - 1;
        let end = match &measure {
            _ if number_at(line, 0).is_none() => return Ok(false),
            Some((unit, _)) => unit.start,
            None if self.has_rows && line.text_at(last) == "fail" => last,
            None => return Ok(false),
        };
        let rule = rule_named(line.text_at(1));
        let start = match (rule, line.text_at(3)) {
            (Some(_), "Check") if line.gap_before(3).is_empty() => 4,
            (Some(_), _) => 2,
            (None, _) => 1,
        };
        let chosen = Some(start..end).filter(|it| !it.is_empty()).map(|it| line.slice(it));
        if chosen.is_some_and(|chosen| rule.is_none() || chosen.sides().len() != 2) {
            return Ok(false);
        }
        self.has_rows = true;
        self.parts.extend(rule.map(Part::Cue));
        if let Some(chosen) = chosen {
            self.parts.extend(self.reader.equations(chosen)?.into_iter().map(Part::Chosen));
        }
        match measure {
            Some((unit, measure)) => {
                self.parts.push(Part::Measure(measure));
                self.sets(line.from(unit.end), 0)?;
            }
            None => self.parts.push(Part::Cue(Cue::Failure)),
        }
        Ok(true)
    }

    /// Reads what lies between two arrows.
    fn segment(&mut self, segment: Piece<'_>, numbers_from: usize) -> Result<(), ReadError> {
        let (start, end) = self.vocabulary.bounds_of_bare(segment);
        let (label, body) =
            (segment.before(start), segment.slice(start..end).trimmed(&[".", ",", ";", ":"]));
        let told = self.cues(label, numbers_from);
        if self.expected == Expected::Rounds && label.has_outer(Kind::Open) {
            return self.sets(segment, numbers_from);
        }
        if told.iter().any(|&cue| cue == Cue::Failure || cues::fails(cue)) && !body.is_set() {
            self.remark(segment, numbers_from)?;
            return Ok(());
        }
        let is_of_equations =
            |set: Piece<'_>| set.is_set() && (has_equations(set) || set.items().is_empty());
        let has_sets =
            |piece: Piece<'_>| piece.units().any(|unit| is_of_equations(piece.slice(unit)));
        let has_brace = body.units().any(|unit| body.slice(unit).is_set());
        let is_pair_expected = self.expected == Expected::Steps(Some(Rules::System));
        let pair = halves(body, is_pair_expected).filter(|_| self.expected != Expected::Unifiers);
        let has_sign = body.has_outer(Kind::Equals) || body.has_outer(Kind::Approximately);
        let part = if has_sets(segment.from(end)) && end > start && has_sign {
            None
        } else if let Some(system) = pair.and_then(|halves| self.reader.pair(halves).ok()) {
            Some(Part::Set(Set { system, form: Form::Pair }))
        } else if has_sign && (!has_brace || self.vocabulary.has_own_braces(body)) {
            Some(Part::Set(Set {
                system: System::of(self.reader.equations(body)?),
                form: Form::Bare,
            }))
        } else if !has_brace && self.expected != Expected::Rounds {
            self.reader.substitution(body).ok().filter(|_| !body.is_empty()).map(Part::Substitution)
        } else {
            None
        };
        let Some(part) = part else { return self.sets(segment, numbers_from) };
        self.remark(label, numbers_from)?;
        self.parts.push(part);
        self.remark(segment.from(end), 0)?;
        Ok(())
    }

    /// Reads the sets in a segment, and the remarks between them.
    fn sets(&mut self, segment: Piece<'_>, mut numbers_from: usize) -> Result<(), ReadError> {
        let is_group = |unit: &std::ops::Range<usize>| {
            let group = segment.slice(unit.clone());
            let is_argument = segment.gap_before(unit.start).is_empty()
                && unit.start > 0
                && self.vocabulary.is_operand(segment, unit.start - 1);
            let is_pair = group.inside("(").is_some_and(|inner| match self.expected {
                Expected::Rounds => inner.members().len() == 2 && !is_argument,
                _ => halves(group, false).is_some(),
            });
            // As in LaTeX, `⇒_{Dec}` has the name of a rule in braces.
            let is_name = group
                .inside("{")
                .is_some_and(|it| it.len() == 1 && rule_named(it.text()).is_some());
            group.is_set() && !is_name || is_pair
        };
        let groups: Vec<_> = segment.units().filter(is_group).collect();
        let (mut start, mut next) = (0, 0);
        while let Some(mut unit) = groups.get(next).cloned() {
            let lead = segment.slice(start..unit.start);
            let has_rule =
                self.cues(lead, numbers_from).iter().any(|it| matches!(it, Cue::Rule(..)));
            let is_partner = |at: usize| {
                groups.get(at).is_some_and(|it| {
                    it.start == groups[at - 1].end + 1
                        && matches!(segment.text_at(it.start - 1), ";" | ",")
                })
            };
            let first = segment.slice(unit.clone());
            let is_pair = matches!(self.expected, Expected::Steps(_))
                && (has_equations(first) || first.items().is_empty())
                && (next == 0 || !is_partner(next))
                && is_partner(next + 1)
                && !is_partner(next + 2);
            next += 1 + usize::from(is_pair);
            // In "Eliminate on {X = a}" and "Eliminate {X = a}: …", the set is part of the remark.
            let follows_on = is_among(segment.text_at(unit.start.wrapping_sub(1)), "on with");
            if has_rule
                && !is_pair
                && has_equations(first)
                && (follows_on || segment.text_at(unit.end) == ":")
            {
                continue;
            }
            self.remark(lead, std::mem::take(&mut numbers_from))?;
            if is_pair {
                unit.end = groups[next - 1].end;
                let system = self.reader.pair([first, segment.slice(groups[next - 1].clone())])?;
                self.parts.push(Part::Set(Set { system, form: Form::Pair }));
            } else if let Err(error) = self.group(first) {
                // Beside the name of a rule, a binding only comments on the step.
                if !has_rule || has_equations(first) {
                    return Err(error);
                }
            }
            start = unit.end;
        }
        self.remark(segment.from(start), numbers_from)?;
        Ok(())
    }

    fn group(&mut self, group: Piece<'_>) -> Result<(), ReadError> {
        let members = group.inside("(").map_or_else(|| group.items(), Piece::members);
        let (has_bindings, is_braced) = (members.iter().any(is_binding), group.is_set());
        let part = if matches!(members[..], [only] if cues::is_failure(only.text())) {
            Part::Cue(Cue::Failure)
        } else if self.expected == Expected::Rounds
            && members.len() == 2
            && (!is_braced || !has_bindings && !has_equations(group))
        {
            let [left, right] = [self.reader.term(members[0])?, self.reader.term(members[1])?];
            Part::Disagreement(Equation { left, right })
        } else if let Some(halves) = halves(group, false) {
            Part::Set(Set { system: self.reader.pair(halves)?, form: Form::Pair })
        } else if !members.is_empty() && members.iter().all(|member| member.is_set()) {
            self.parts.push(Part::Listing);
            return members.into_iter().try_for_each(|member| self.member(member));
        } else {
            return self.member(group);
        };
        self.parts.push(part);
        Ok(())
    }

    /// A set of equations or a substitution. A set of terms, as in `{s, t}`, counts as equations.
    fn member(&mut self, set: Piece<'_>) -> Result<(), ReadError> {
        let items = set.items();
        let is_of_terms = items.len() != 1 && !items.iter().any(is_binding);
        self.parts.push(if has_equations(set) || is_of_terms {
            Part::Set(Set { system: System::of(self.reader.equations(set)?), form: Form::Braced })
        } else {
            Part::Substitution(self.reader.substitution(set)?)
        });
        Ok(())
    }

    fn cues(&self, remark: Piece<'_>, numbers_from: usize) -> Vec<Cue> {
        let has_numbers = matches!(self.expected, Expected::Steps(None | Some(Rules::Numbered)));
        let numbers_from = if has_numbers { numbers_from } else { usize::MAX };
        cues::cues(remark, numbers_from, |name| self.vocabulary.is_function(name))
    }

    fn remark(&mut self, remark: Piece<'_>, numbers_from: usize) -> Result<(), ReadError> {
        const FILLERS: &str =
            "step start problem given initial equations solved form done so then by and or";
        let told = self.cues(remark, numbers_from);
        let is_unknown = |index| {
            let word = remark.text_at(index);
            word.chars().filter(|it| it.is_alphabetic()).count() > 1 && !is_among(word, FILLERS)
                || remark.text_at(index + 1) == "(" && self.vocabulary.is_function(word)
        };
        // To pass over an equation as mere words could make a wrong answer right.
        let is_sign = |(index, kind)| kind == Kind::Equals && index + 1 < remark.len();
        if told.is_empty()
            && remark.outermost().any(is_sign)
            && !cues::begins_reason(remark.text_at(0))
        {
            let help = "put commas between the equations of one set, and `%` before a comment";
            return Err(self.reader.fault("this equation belongs to no set", remark, help));
        }
        if told.is_empty() && (0..remark.len()).any(is_unknown) {
            self.parts.push(Part::Unknown(remark.tight_span()));
        }
        self.parts.extend(told.into_iter().map(Part::Cue));
        Ok(())
    }
}

fn is_binding(item: &Piece<'_>) -> bool {
    item.has_outer(Kind::Slash) || item.has_outer(Kind::Arrow)
}
