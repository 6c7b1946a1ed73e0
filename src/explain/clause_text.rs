//! What the text of a clause adds to its record: its extent, its goals', and its variables' names.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::bodies;
use super::diagram::Citation;
use super::grammar::Written;
use super::naming::{self, Namer};
use crate::compile::{Module, Places, PredId, SourceMap};
use crate::database::ClauseId;
use crate::engine::Machine;
use crate::load;
use crate::load::translate_rule;
use crate::store::{Atom, Cell, Store};
use crate::syntax::{Ending, Parsed, Span, read_term, variable_letter};
use crate::term::{Name, Term};

/// The letter from which the variables that a grammar rule adds are named: S.
const FIRST_GRAMMAR_LETTER: u64 = 18;

/// A larger clause is not analysed.
const MAX_SYMBOLS: usize = 5000;

/// Stands for a clause in all the searches of one explanation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClauseKey(usize);

pub struct ClauseText {
    pub key: ClauseKey,
    pub predicate: PredId,
    /// `None` for a clause that was asserted.
    pub citation: Option<Citation>,
    /// In the order of their first occurrences.
    pub names: Vec<Name>,
    /// The span of each goal of the body, from left to right.
    pub goals: Vec<Option<Span>>,
    map: Option<Arc<SourceMap>>,
    /// Whether the clause is what its text says, and not something that an expansion made of it.
    pub is_as_written: bool,
    pub grammar: Option<Grammar>,
    /// Without its full stop.
    pub one_line: String,
    /// The head and the body, unless they are huge.
    pub terms: Option<[Term; 2]>,
}

/// What the translation of a grammar rule has made.
pub struct Grammar {
    pub goals: Vec<Written>,
    /// The variables that stand for places in the input.
    pub added: Vec<Name>,
}

/// A clause with fresh variables.
#[derive(Clone, Copy)]
pub struct Renamed {
    pub head: Cell,
    pub body: Cell,
}

impl Renamed {
    pub fn of(m: &mut Machine, predicate: PredId, id: ClauseId) -> Self {
        let (head, body) = m.renamed_clause(predicate, id);
        Self { head, body }
    }

    pub fn variables(self, store: &mut Store) -> Vec<Cell> {
        let both = store.heap.new_cons(self.head, self.body);
        store.variables(both)
    }
}

/// The texts that have been read so far.
#[derive(Default)]
pub struct Texts(FxHashMap<(PredId, [usize; 2]), Arc<ClauseText>>);

impl Texts {
    pub fn get(&mut self, m: &mut Machine, predicate: PredId, id: ClauseId) -> Arc<ClauseText> {
        let reference = m.program.database[predicate].clauses.reference(id);
        let key = ClauseKey(self.0.len());
        let read = || Arc::new(ClauseText::read(m, predicate, id, key));
        Arc::clone(self.0.entry((predicate, reference)).or_insert_with(read))
    }

    pub fn all(&self) -> impl Iterator<Item = &Arc<ClauseText>> {
        self.0.values()
    }
}

impl ClauseText {
    fn read(m: &mut Machine, predicate: PredId, id: ClauseId, key: ClauseKey) -> Self {
        let clause = Renamed::of(m, predicate, id);
        let variables = clause.variables(&mut m.state.store);
        let stored = m.program.database[predicate].clauses[id].text();
        let whole = stored.whole(&m.program.sources);
        let citation = whole.map(|it| Citation { source: Arc::clone(&it.source), span: it.span });
        let (mut written, mut first_letter, mut as_read) = (None, 0, None);
        // A record keeps no names of variables, so they come from the text.
        if let Some(Citation { source, span }) = &citation
            && let Ok(Some(parsed)) =
                crate::load::in_syntax_of(m, m.program.database[predicate].module, |m| {
                    read_term(source.text(), span.start, &m.program.syntax, Ending::FullStop).term
                })
        {
            written = written_names(m, &parsed, clause);
            first_letter = FIRST_GRAMMAR_LETTER;
            as_read = written.is_some().then(|| parsed.to_term());
        }
        let written = written.unwrap_or_default();
        let is_free = |name: &Name| !written.values().any(|it| it == name);
        let mut letters =
            (first_letter..).map(|it| Name::from(variable_letter(it))).filter(is_free);
        let mut blanks =
            (0..).map(|it| Name::from(format!("_{}", variable_letter(it)))).filter(is_free);
        let name = |variable| match written.get(variable) {
            Some(name) if &**name == "_" => blanks.next(),
            Some(name) => Some(name.clone()),
            None => letters.next(),
        };
        let names: Vec<Name> = variables.iter().filter_map(name).collect();
        let (store, syntax) = (&m.state.store, &m.program.syntax);
        let places =
            stored.map.as_ref().map(|it| it.places(store, clause.body)).unwrap_or_default();
        let goals = bodies::placed_goals(store, clause.body)
            .map(|it| Some(places.of(store, it)?.span()))
            .collect();

        let named = || names.iter().cloned().zip(variables.iter().copied());
        let is_rule =
            as_read.as_ref().is_some_and(|it| matches!(it.as_function(), Some(("-->", [_, _]))));
        let is_added = |it: Cell| it.is_var() && !written.contains_key(&it);
        let grammar = is_rule.then(|| Grammar {
            goals: bodies::goals(store, clause.body)
                .map(|it| Written::of(store, it, is_added))
                .collect(),
            added: named().filter(|it| is_added(it.1)).map(|it| it.0).collect(),
        });
        let mut namer = Namer::of_list(store, Cell::NIL);
        namer.prefer(named());
        let [head, body] = [clause.head, clause.body].map(|it| namer.whole(store, it, MAX_SYMBOLS));
        let text = citation.as_ref().map(|it| &it.source.text()[it.span.range()]);
        let one_line = match (&as_read, text) {
            (Some(_), Some(text)) if !text.contains('\n') => naming::clipped(text.into()),
            (Some(term), _) => naming::clause(term, syntax),
            (None, _) if clause.body == Cell::TRUE => namer.goal(store, syntax, clause.head),
            (None, _) => {
                let parts = [clause.head, clause.body].map(|it| namer.abridged(store, it));
                naming::clause(&Term::function(":-", parts), syntax)
            }
        };
        Self {
            key,
            predicate,
            citation,
            names,
            goals,
            map: stored.map,
            is_as_written: as_read.is_some(),
            grammar,
            one_line,
            terms: head.zip(body).map(Into::into),
        }
    }

    /// The text, if it is a grammar rule.
    pub fn rule(&self) -> Option<String> {
        self.grammar.as_ref().map(|_| self.one_line.clone())
    }

    /// `file:line`.
    pub fn label(&self) -> String {
        self.citation.as_ref().map_or("asserted".into(), Citation::address)
    }

    /// Where `count` goals of the body are written, from the one at `index`. Failing that, the clause.
    pub fn cite_goals(&self, index: usize, count: usize) -> Option<Citation> {
        let (whole, span) =
            (self.citation.clone()?, |index| self.goals.get(index).copied().flatten());
        let run = span(index)
            .zip(span(index + count.max(1) - 1))
            .filter(|(one, other)| one.start < other.end);
        Some(Citation { span: run.map_or(whole.span, |(first, last)| first.to(last)), ..whole })
    }

    /// The one place within `around` that names the predicate of `goal`.
    pub fn cite_mention(&self, store: &Store, around: &Citation, goal: Cell) -> Option<Citation> {
        let span = self.map.as_ref()?.only_mention(
            around.span,
            store.callable(goal)?.functor,
            &store.atoms,
        )?;
        Some(Citation { span, ..around.clone() })
    }
}

/// The names of a clause's variables. There are none if an expansion made it from another text.
fn written_names(
    m: &mut Machine,
    parsed: &Parsed<'_>,
    clause: Renamed,
) -> Option<FxHashMap<Cell, Name>> {
    let (mut term, cells) = m.state.store.build_parsed(parsed);
    if let Some([head, body]) = m.state.store.matches(term, Atom::RULE) {
        term = translate_rule(&mut m.state.store, head, body, &mut Places::default()).ok()?;
    }
    let (head, body) = load::split_clause(m, term, Module::USER).ok()?;
    let arguments = m.state.store.arguments(head.goal).to_vec();
    let read = Renamed {
        head: m.state.store.build(head.goal.functor.name(), &arguments),
        body: crate::compile::to_body(&mut m.state.store, body).ok()?,
    };
    let [one, other] = [read, clause].map(|it| m.state.store.heap.new_cons(it.head, it.body));
    m.state.store.are_variants(one, other).then_some(())?;
    let named: FxHashMap<Cell, &str> =
        cells.into_iter().zip(&parsed.variables).map(|(cell, it)| (cell, it.name)).collect();
    let pairs =
        read.variables(&mut m.state.store).into_iter().zip(clause.variables(&mut m.state.store));
    Some(pairs.filter_map(|(read, own)| Some((own, Name::from(*named.get(&read)?)))).collect())
}
