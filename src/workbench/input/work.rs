//! A student's work as steps and answers: which set each word belongs to.

pub use super::lines::{Expected, Form};
pub use super::stages::Stage;

use super::cues::Cue;
use super::layout::{lines, without_comments};
use super::lines::{LineReader, Part, Set};
use super::{ReadError, Spelling};
use crate::workbench::system::{Calculus, System};
use crate::workbench::{Equation, Problem, Rule, Rules, Substitution};

/// What is written on the page, in order.
#[derive(Default)]
pub struct Work {
    pub entries: Vec<Entry>,
    /// Whether the answers stand in braces of their own, or are numbered, as a set of them is.
    pub is_listing: bool,
    /// The notation that the names of the rules belong to.
    pub rules: Option<Rules>,
    /// The words that were not understood, each with its line.
    pub unread: Vec<(usize, String)>,
}

pub struct Entry {
    pub line: usize,
    pub claim: Claim,
    /// How the student says that it was reached.
    pub label: Label,
    /// Whether a word such as "mgu" gives it as the answer.
    pub is_conclusion: bool,
    /// The label after it on its line, until it is known which step that belongs to.
    trailing: Label,
}

pub enum Claim {
    Equations(System, Form),
    Substitution(Substitution),
    Disagreement(Equation),
    Stage(Stage),
    Failure,
}

#[derive(Clone, Default)]
pub struct Label {
    pub rules: Vec<Rule>,
    pub is_repeated: bool,
    pub chosen: Option<Equation>,
    pub measure: Option<[u64; 3]>,
}

impl Label {
    pub fn is_empty(&self) -> bool {
        self.rules.is_empty() && self.measure.is_none()
    }

    fn absorb(&mut self, other: Self) {
        self.rules.extend(other.rules);
        self.is_repeated |= other.is_repeated;
        self.chosen = self.chosen.take().or(other.chosen);
    }

    /// Takes out the rules that fail, which can only be the next step after a set of equations.
    fn take_failing(&mut self) -> Self {
        Self { rules: self.rules.extract_if(.., |rule| rule.fails()).collect(), ..Self::default() }
    }
}

impl Entry {
    fn new(line: usize, claim: Claim, label: Label) -> Self {
        Self { line, claim, label, is_conclusion: false, trailing: Label::default() }
    }

    pub fn system(&self) -> Option<&System> {
        match &self.claim {
            Claim::Equations(system, _) => Some(system),
            _ => None,
        }
    }

    pub fn is_pair(&self) -> bool {
        matches!(self.claim, Claim::Equations(_, Form::Pair))
    }

    /// Whether its label makes it a step. The reason for a failure does not.
    pub fn names_a_step(&self) -> bool {
        self.label.measure.is_some() || self.label.rules.iter().any(|rule| !rule.fails())
    }

    fn has_equations(&self) -> bool {
        self.system().is_some_and(|it| it.all().next().is_some())
    }

    /// Its one equation, if it has no more and no braces.
    fn lone_equation(&self) -> Option<&Equation> {
        match &self.claim {
            Claim::Equations(system, Form::Bare) if system.equations.len() == 1 => {
                system.equations.first()
            }
            _ => None,
        }
    }
}

impl Spelling {
    /// Reads an answer to `problem`, or a derivation. Messages name the `file` that it came from.
    pub(in crate::workbench) fn work(
        &self,
        file: Option<&str>,
        text: &str,
        problem: &Problem,
        expected: Expected,
    ) -> Result<Work, ReadError> {
        let mut work = Work::default();
        let plain = match self.read(file.unwrap_or("substitution"), text, |reader, whole| {
            reader.substitution(whole.bare())
        }) {
            Ok(answer) => {
                work.entries.push(Entry::new(1, Claim::Substitution(answer), Label::default()));
                return Ok(work);
            }
            Err(error) => error,
        };
        // Prolog's answer when nothing is bound.
        let text = if text.trim().trim_end_matches('.') == "true" { "{}" } else { text };
        let read = self.read(file.unwrap_or("answer"), &without_comments(text), |reader, whole| {
            let (source, lines) = (reader.source, lines(whole));
            let (mut reader, mut pending) =
                (LineReader::new(reader, problem, expected, &lines), Label::default());
            let mut number = 0;
            for line in lines {
                number = source.position(line.tight_span().start).line;
                work.is_listing |= line.text_at(0) == "1" && line.text_at(1) == ".";
                work.add_line(number, reader.parts(line)?, &mut pending, source.text(), expected);
            }
            if pending.rules.iter().any(|rule| rule.fails()) {
                work.entries.push(Entry::new(number, Claim::Failure, pending));
            }
            Ok(())
        });
        // What is one substitution with a fault is best told of as that.
        let is_one_set = !text.trim().contains('\n')
            && !text.contains(['=', '≈', '≐', '≡', '≟'])
            && text.matches('{').count() <= 1;
        if work.entries.is_empty() && is_one_set {
            return Err(plain);
        }
        read?;
        if work.entries.is_empty() {
            return Err(plain);
        }
        work.drop_numbering();
        work.join_lines();
        work.place_labels(problem);
        work.drop_citations();
        Ok(work)
    }
}

impl Work {
    /// Whether it has steps by the rules, and is more than an answer.
    pub fn is_derivation(&self) -> bool {
        self.entries.iter().any(Entry::names_a_step)
            || self.entries.len() > 1 && self.entries.iter().any(Entry::has_equations)
    }

    /// The first equations, which are the problem if it was written down.
    pub fn start(&self) -> Option<&System> {
        self.entries.iter().find(|it| it.has_equations())?.system()
    }

    /// `pending` holds the label of the next entry, which may come on a later line.
    fn add_line(
        &mut self,
        line: usize,
        parts: Vec<Part>,
        pending: &mut Label,
        text: &str,
        expected: Expected,
    ) {
        let has_steps = matches!(expected, Expected::Steps(_));
        // Whether a rule that is named now trails the last entry, and whether one has been named.
        let (mut trails, mut has_rule, mut is_conclusion, mut has_failed) =
            (false, false, false, false);
        for part in parts {
            let follows_equations = trails && self.entries.last().is_some_and(Entry::has_equations);
            let label = match self.entries.last_mut() {
                Some(last) if trails => &mut last.trailing,
                _ => &mut *pending,
            };
            let claim = match part {
                Part::Cue(Cue::Rule(rule, rules)) => {
                    label.rules.push(rule);
                    (self.rules, has_rule) = (self.rules.or(rules), true);
                    continue;
                }
                Part::Cue(Cue::Repeated) => {
                    label.is_repeated = true;
                    continue;
                }
                Part::Cue(Cue::Arrow) => {
                    (trails, has_rule) = (trails && has_failed, false);
                    continue;
                }
                Part::Cue(Cue::Conclusion) => {
                    is_conclusion = true;
                    continue;
                }
                Part::Chosen(equation) => {
                    label.chosen = Some(equation);
                    continue;
                }
                Part::Measure(measure) => {
                    label.measure = Some(measure);
                    continue;
                }
                Part::Listing => {
                    self.is_listing = true;
                    continue;
                }
                Part::Unknown(span) => {
                    self.unread.push((line, text[span.range()].into()));
                    continue;
                }
                Part::Cue(Cue::Failure) if has_failed => continue,
                Part::Cue(Cue::Failure) => Claim::Failure,
                Part::Set(Set { system, form }) => Claim::Equations(system, form),
                Part::Disagreement(pair) => Claim::Disagreement(pair),
                Part::Stage(stage) => Claim::Stage(stage),
                // Beside a rule or a set of equations, it is the binding that the step applies.
                Part::Substitution(binding)
                    if has_steps && !is_conclusion && (has_rule || follows_equations) =>
                {
                    if let ([Rule::Eliminate], [only]) =
                        (&label.rules[..], &binding.equations()[..])
                    {
                        label.chosen = Some(only.clone());
                    }
                    continue;
                }
                Part::Substitution(answer) => Claim::Substitution(answer),
            };
            has_failed = matches!(claim, Claim::Failure);
            trails = true;
            self.entries
                .push(Entry { is_conclusion, ..Entry::new(line, claim, std::mem::take(pending)) });
        }
    }

    /// (1), (2) and (3) after the first sets only count them: no step follows action 2, which fails.
    fn drop_numbering(&mut self) {
        let counts = |(entry, number): (&Entry, &str)| matches!(entry.trailing.rules[..], [rule] if Rules::Numbered.name(rule) == number);
        if self.rules == Some(Rules::Numbered)
            && self.entries.iter().zip(["1", "2", "3"]).filter(|&it| counts(it)).count() == 3
        {
            self.entries.iter_mut().for_each(|entry| entry.trailing = Label::default());
            self.rules = None;
        }
    }

    /// Joins equations that stand one on each line: those of an answer, and those of each step if
    /// blank lines or the names of rules part the steps.
    fn join_lines(&mut self) {
        let sets: Vec<&Entry> = self.entries.iter().filter(|it| it.system().is_some()).collect();
        let Some(equations) = sets.iter().map(|it| it.lone_equation()).collect::<Option<Vec<_>>>()
        else {
            return;
        };
        let follows = |previous: &Entry, entry: &Entry| {
            entry.line == previous.line + 1
                && entry.label.is_empty()
                && previous.trailing.is_empty()
        };
        let is_labelled = sets.iter().any(|it| !it.trailing.is_empty());
        let has_blocks =
            !is_labelled && sets.windows(2).any(|pair| pair[1].line > pair[0].line + 1);
        // No step leads from one equation x = t to another, so several of those are one set.
        let is_answer = equations.iter().all(|it| it.left.is_variable());
        let joins: Vec<bool> = self
            .entries
            .windows(2)
            .map(|pair| {
                let [previous, entry] = [&pair[0], &pair[1]].map(Entry::lone_equation);
                let is_step = |(before, after): (&Equation, &Equation)| {
                    System::of(vec![before.clone()]).leads_to(after)
                };
                follows(&pair[0], &pair[1])
                    && previous.zip(entry).is_some_and(|it| is_answer || has_blocks && !is_step(it))
            })
            .collect();
        let mut joined: Vec<Entry> = Vec::new();
        for (entry, joins) in
            std::mem::take(&mut self.entries).into_iter().zip([false].into_iter().chain(joins))
        {
            match joined.last_mut().map(|last| &mut last.claim).filter(|_| joins) {
                Some(Claim::Equations(system, _)) => {
                    system.equations.extend(entry.lone_equation().cloned())
                }
                _ => joined.push(entry),
            }
        }
        self.entries = joined;
    }

    /// A rule beside a set tells how that set was reached. But if the problem itself has one beside
    /// it, each tells what is done next.
    fn place_labels(&mut self, problem: &Problem) {
        let start = System::start(problem, Rules::Named);
        let first = self.entries.first().filter(|first| {
            first.system().is_some_and(|it| System::of(it.all().cloned().collect()).is_same(&start))
        });
        let looks_ahead = |label: &Label| !label.rules.is_empty() && label.measure.is_none();
        let leading_looks_ahead = first.is_some_and(|first| looks_ahead(&first.label));
        let trailing_looks_ahead = first.is_some_and(|first| looks_ahead(&first.trailing));
        let (mut carried, mut line) = (Label::default(), 0);
        for entry in &mut self.entries {
            let (mut next, mut trailing) = (Label::default(), std::mem::take(&mut entry.trailing));
            let is_set = entry.system().is_some();
            if leading_looks_ahead && is_set {
                next = std::mem::take(&mut entry.label);
            }
            if trailing_looks_ahead && is_set {
                next.absorb(std::mem::take(&mut trailing));
            } else if is_set {
                next.absorb(trailing.take_failing());
            }
            entry.label.absorb(trailing);
            entry.label.absorb(std::mem::replace(&mut carried, next));
            line = entry.line;
        }
        if carried.rules.iter().any(|rule| rule.fails()) {
            self.entries.push(Entry::new(line, Claim::Failure, carried));
        }
    }

    /// A line "Eliminate X = a" before a set only says which equation the step takes.
    fn drop_citations(&mut self) {
        let calculus = Calculus { rules: Rules::System, occurs_check: true };
        let mut kept: Vec<Entry> = Vec::new();
        for mut entry in std::mem::take(&mut self.entries) {
            if let [.., before, citation] = &kept[..]
                && let (Some(system), Some(cited)) = (before.system(), citation.lone_equation())
                && entry.label.is_empty()
                && entry.system().is_some()
                && !entry.is_conclusion
                && system.moves(calculus).any(|(at, rule)| {
                    system.equations[at] == *cited && citation.label.rules == [rule]
                })
            {
                entry.label = Label { chosen: Some(cited.clone()), ..citation.label.clone() };
                kept.pop();
            }
            kept.push(entry);
        }
        self.entries = kept;
    }
}

impl System {
    /// Whether one step leaves only `equation` of this system's one equation.
    fn leads_to(mut self, equation: &Equation) -> bool {
        let calculus = Calculus { rules: Rules::Named, occurs_check: true };
        let step = self.moves(calculus).next();
        step.is_some_and(|(at, rule)| self.apply(at, rule, calculus.rules).is_ok())
            && self.equations == std::slice::from_ref(equation)
    }
}
