//! A model in sentences and formulas.

use crate::explain::diagram::Citation;
use crate::explain::model::account::{
    Alternation, Cause, Derived, Ending, Listing, Model, Note, Step, Stratum,
};
use crate::explain::model::solver::Bound;
use crate::workbench::sheet::{Line, Sheet, math, words};

/// About how many characters a line of the result's atoms has, in text.
const LINE_LENGTH: usize = 96;
/// The most predicates that a sentence names.
const MAX_NAMED: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    Text,
    Latex,
}

pub fn of(model: &Model, medium: Medium) -> Sheet {
    let mut writer = Writer { sheet: Sheet::default(), model, medium, stratum: None };
    if let Some(query) = &model.query {
        let start = words("Only the predicates that ").math(query);
        writer
            .sheet
            .say(start.words(" depends on are taken, and only the atoms that match it are shown."));
        writer.sheet.gap();
    }
    for (number, stratum) in (1..).zip(&model.strata) {
        writer.stratum = (model.strata.len() > 1).then_some(number);
        writer.stratum(stratum);
        writer.sheet.gap();
    }
    if model.strata.is_empty() {
        writer.sheet.say(words("There are no clauses, so the empty set is a fixpoint."));
    }
    writer.result();
    if !model.notes.is_empty() {
        writer.sheet.gap();
    }
    model.notes.iter().for_each(|it| writer.sheet.say(note(it)));
    writer.sheet
}

pub fn note(note: &Note) -> Line {
    match note {
        Note::Undefined(predicate, place) => {
            let at = place
                .as_ref()
                .map(|it| words(", which is called at ").math(it.address()).words(","));
            math(predicate)
                .then(at.unwrap_or_default())
                .words(" is not defined, so none of its atoms is true.")
        }
        Note::Given(predicates) => words("The atoms of ")
            .then(named(predicates))
            .words(" are taken as given, and are not listed."),
        Note::Variables => words(
            "An atom with variables stands for all its ground instances, over any constants, named in the program or not.",
        ),
        Note::Overlap => words("An instance of an undefined atom is true if it is listed as true."),
        Note::Integers => {
            words("A variable that only an equation determines is taken to be an integer.")
        }
    }
}

struct Writer<'m> {
    sheet: Sheet,
    model: &'m Model,
    medium: Medium,
    /// The number of the current stratum, if there are several.
    stratum: Option<usize>,
}

impl Writer<'_> {
    /// The name of the current stratum's interpretation after so many steps.
    fn power(&self, steps: usize) -> Line {
        let stratum = self.stratum.map_or(String::new(), |it| it.to_string());
        words(match self.medium {
            Medium::Text => format!("T_P{stratum}↑{steps}"),
            Medium::Latex => format!("$T_{{P_{{{stratum}}}}}{{\\uparrow}}{steps}$"),
        })
    }

    fn indented(&self, line: Line) -> Line {
        let indent =
            if self.medium == Medium::Text { "  " } else { "\\hangindent3em\\hspace*{1.5em}" };
        words(indent).then(line)
    }

    fn stratum(&mut self, stratum: &Stratum) {
        if let Some(number) = self.stratum {
            let all = stratum.predicates.iter().chain(stratum.left_out.iter().map(|[it, _]| it));
            let all: Vec<String> = all.cloned().collect();
            self.sheet.say(words(format!("Stratum {number}: ")).then(named(&all)));
        }
        for left_out in stratum.left_out.chunk_by(|one, next| one[1] == next[1]).take(MAX_NAMED) {
            let names: Vec<String> = left_out.iter().map(|[it, _]| it.clone()).collect();
            let start = math(&left_out[0][1])
                .words(" was cut short, so this leaves out what depends on it: ");
            self.sheet.say(start.then(named(&names)));
        }
        if stratum.predicates.is_empty() {
            return;
        } else if let Some(alternation) = &stratum.alternation {
            return self.alternation(alternation, stratum);
        }
        let start = match self.stratum {
            Some(2..) => " has the atoms of the strata before",
            _ => " is empty",
        };
        self.sheet.say(self.power(0).words(start));
        for (number, step) in (1..).zip(&stratum.steps) {
            self.step(number, step);
        }
        if stratum.length > stratum.steps.len() {
            let start = words("The steps up to ").then(self.power(stratum.length));
            self.sheet.say(start.words(" are not shown; --limit N shows N atoms of each."));
        }
        self.ending(stratum.length, &stratum.ending);
    }

    fn step(&mut self, number: usize, Step { added, atoms }: &Step) {
        let matching = match atoms.count {
            count if count == *added => String::new(),
            0 => ", and none matches".into(),
            1 => ", and 1 matches".into(),
            count => format!(", and {count} match"),
        };
        self.sheet.say(self.power(number).words(format!(" adds {}{matching}", counted(*added))));
        self.derivations(atoms);
    }

    fn alternation(&mut self, alternation: &Alternation, stratum: &Stratum) {
        let Alternation { cause: (predicate, place), is_explicit, rounds, length } = alternation;
        let why = if *is_explicit {
            " calls undefined/0"
        } else {
            " depends on itself through a negation"
        };
        let at = place.as_ref().map(|it| words(" at ").math(it.address())).unwrap_or_default();
        self.sheet.say(math(predicate).words(why).then(at).words(", so this takes rounds."));
        self.sheet.say(words(
            "Each is a least model, in which a negation is judged by the round before.",
        ));
        self.sheet.say(words("Round 0 is empty"));
        for (number, atoms) in (1..).zip(rounds) {
            let count = counted(atoms.count);
            self.sheet.say(words(match number {
                1 => format!("Round 1 has what may be true, and adds {count}"),
                _ if number % 2 == 0 => format!(
                    "Round {number} has what is surely true, and adds {count} to round {}",
                    number - 2
                ),
                _ => format!(
                    "Round {number} has what may be true, and drops {count} from round {}",
                    number - 2
                ),
            }));
            if number > 1 && number % 2 == 1 {
                let shown = atoms.shown.iter().map(|it| it.atom.clone()).collect();
                self.extent(&Listing { shown, count: atoms.count });
            } else {
                self.derivations(atoms);
            }
        }
        if *length > rounds.len() {
            self.sheet.say(words(format!(
                "The rounds up to {length} are not shown; --limit N shows N atoms of each."
            )));
        }
        let next = length + 1;
        match &stratum.ending {
            Ending::Fixpoint => self.sheet.say(words(format!(
                "Round {next} = round {}, so nothing more will change",
                next - 2
            ))),
            Ending::Short(cause, _) => {
                self.sheet.say(words(format!(
                    "Round {next} did not reach its fixpoint, so no atom is known to be undefined"
                )));
                self.cause(*cause, stratum.length);
            }
        }
    }

    fn derivations(&mut self, atoms: &Listing<Derived>) {
        let rows = atoms.shown.iter().map(|it| [self.indented(math(&it.atom)), reason(it)]);
        let rows: Vec<[Line; 2]> = rows.collect();
        match self.medium {
            Medium::Text => self.sheet.fields(rows),
            Medium::Latex => {
                rows.into_iter()
                    .for_each(|[atom, why]| self.sheet.say(atom.words("\\quad ").then(why)));
            }
        }
        if atoms.omitted() > 0 {
            self.sheet.say(self.indented(words(format!("and {} more", atoms.omitted()))));
        }
    }

    fn ending(&mut self, length: usize, ending: &Ending) {
        let (last, next) = (self.power(length), self.power(length + 1));
        let Ending::Short(cause, example) = ending else {
            return self.sheet.say(next.words(" = ").then(last).words(", which is a fixpoint"));
        };
        self.sheet.say(match example {
            Some(atom) => last.words(" is not a fixpoint: ").then(next).words(" has ").math(atom),
            None => {
                last.words(" may not be a fixpoint: ").then(next).words(" could not be worked out")
            }
        });
        self.cause(*cause, length);
    }

    /// `length` is the number of steps that were taken.
    fn cause(&mut self, cause: Cause, length: usize) {
        self.sheet.say(self.indented(words(match cause {
            Cause::Depth => format!("It stops at a depth of {length}; --depth N takes N steps."),
            Cause::Bound(Bound::Atoms) => {
                "The next step has too many atoms; --max-nodes N allows N.".into()
            }
            Cause::Bound(Bound::Tries) => {
                "The next step takes too much work; --max-nodes N allows enough for N atoms.".into()
            }
            Cause::Bound(Bound::Memory) => "The next step takes too much memory.".into(),
        })));
    }

    fn result(&mut self) {
        let (model, size) = (self.model, self.model.size());
        let alternates = model.strata.iter().any(|it| it.alternation.is_some());
        let name = match (alternates, model.has_negation) {
            (true, _) => "The well-founded model",
            (_, true) => "The perfect model",
            _ => "The least Herbrand model",
        };
        let atoms =
            if alternates { counted(size).replace("atom", "true atom") } else { counted(size) };
        let is_short = model.strata.iter().any(|it| matches!(it.ending, Ending::Short(_, Some(_))));
        let shortfall = if is_short { "was not reached" } else { "may not have been reached" };
        let mut line = words(match (model.is_complete(), size) {
            (true, 0) if model.query.is_none() && !alternates => format!("{name} is empty"),
            (true, _) => format!("{name} has {atoms}"),
            (false, _) => {
                format!("{name} {shortfall}. The steps so far give {atoms}")
            }
        });
        if let Some(query) = &model.query {
            line = line.words(if size > 1 { " that match " } else { " that matches " }).math(query);
        }
        self.sheet.say(line.words(if size == 0 { "." } else { ":" }));
        self.extents(model.extents.iter().map(|it| &it.atoms));
        if alternates && (model.is_complete() || model.undefined() > 0) {
            let count = model.undefined();
            let end = if count == 0 { "." } else { ":" };
            self.sheet.say(words(format!("It leaves {} undefined{end}", counted(count))));
        }
        self.extents(model.extents.iter().map(|it| &it.undefined));
        let unfinished = model.extents.iter().filter(|it| !it.is_complete);
        let unfinished: Vec<String> = unfinished.map(|it| it.predicate.clone()).collect();
        if !unfinished.is_empty() {
            self.sheet.say(words("It may have more atoms of ").then(named(&unfinished)).words("."));
        }
    }

    fn extents<'e>(&mut self, extents: impl Iterator<Item = &'e Listing<String>>) {
        let (shown, hidden): (Vec<_>, Vec<_>) = extents.partition(|it| !it.shown.is_empty());
        shown.into_iter().for_each(|it| self.extent(it));
        let hidden: usize = hidden.iter().map(|it| it.count).sum();
        if hidden > 0 {
            self.sheet
                .say(self.indented(words(format!("and {} of other predicates", counted(hidden)))));
        }
    }

    fn extent(&mut self, atoms: &Listing<String>) {
        let mut lines: Vec<String> = Vec::new();
        for atom in &atoms.shown {
            let fits =
                |line: &&mut String| line.chars().count() + atom.chars().count() < LINE_LENGTH;
            match lines.last_mut().filter(fits) {
                Some(line) => *line += &format!(", {atom}"),
                None => lines.push(atom.clone()),
            }
        }
        let last = lines.len();
        for (number, line) in (1..).zip(lines) {
            let end = if number < last { words(",") } else { more(atoms.omitted()) };
            self.sheet.say(self.indented(math(line).then(end)));
        }
    }
}

/// The clause that gave an atom, and from what.
fn reason(Derived { clause, premises, subsumed, .. }: &Derived) -> Line {
    let mut line = clause.as_ref().map(Citation::address).map_or(words("asserted"), math);
    if !premises.is_empty() {
        line = line.words(", from ").math(premises.join(", "));
    }
    if subsumed.count > 0 {
        line = line
            .words("; it subsumes ")
            .math(subsumed.shown.join(", "))
            .then(more(subsumed.omitted()));
    }
    line
}

fn named(names: &[String]) -> Line {
    let shown = &names[..names.len().min(MAX_NAMED)];
    math(shown.join(", ")).then(more(names.len() - shown.len()))
}

fn more(count: usize) -> Line {
    if count == 0 { Line::default() } else { words(format!(", and {count} more")) }
}

fn counted(atoms: usize) -> String {
    match atoms {
        0 => "no atom".into(),
        1 => "1 atom".into(),
        _ => format!("{atoms} atoms"),
    }
}
