//! What the text of a clause adds to its record: its extent, its goals', and its variables' names.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::branch;
use super::diagram::Citation;
use crate::compile::{Module, Places, PredId};
use crate::database::ClauseId;
use crate::engine::Machine;
use crate::load;
use crate::load::translate_rule;
use crate::store::{Atom, Cell, Store};
use crate::syntax::{Ending, Parsed, Span, read_term, variable_letter};
use crate::term::Name;

/// The letter from which the variables that a grammar rule adds are named: S.
const FIRST_GRAMMAR_LETTER: u64 = 18;

pub struct ClauseText {
    /// `None` for a clause that was asserted.
    pub citation: Option<Citation>,
    /// In the order of their first occurrences.
    pub names: Vec<Name>,
    /// The span of each goal of the body, from left to right.
    goals: Vec<Option<Span>>,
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
        let read = || Arc::new(ClauseText::read(m, predicate, id));
        Arc::clone(self.0.entry((predicate, reference)).or_insert_with(read))
    }
}

impl ClauseText {
    fn read(m: &mut Machine, predicate: PredId, id: ClauseId) -> Self {
        let clause = Renamed::of(m, predicate, id);
        let variables = clause.variables(&mut m.state.store);
        let stored = m.program.database[predicate].clauses[id].text();
        let whole = stored.whole(&m.program.sources);
        let citation = whole.map(|it| Citation { source: Arc::clone(&it.source), span: it.span });
        let (mut written, mut first_letter) = (FxHashMap::default(), 0);
        // A record keeps no names of variables, so they come from the text.
        if let Some(Citation { source, span }) = &citation
            && let Ok(Some(parsed)) =
                crate::load::in_syntax_of(m, m.program.database[predicate].module, |m| {
                    read_term(source.text(), span.start, &m.program.syntax, Ending::FullStop).term
                })
        {
            written = written_names(m, &parsed, clause).unwrap_or_default();
            first_letter = FIRST_GRAMMAR_LETTER;
        }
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
        let names = variables.iter().filter_map(name).collect();
        let store = &m.state.store;
        let places = stored.map.map(|map| map.places(store, clause.body)).unwrap_or_default();
        let goals = branch::placed_goals(store, clause.body)
            .map(|it| Some(places.of(store, it)?.span()))
            .collect();
        Self { citation, names, goals }
    }

    /// `file:line`.
    pub fn label(&self) -> String {
        self.citation.as_ref().map_or("asserted".into(), Citation::address)
    }

    /// Where `goal`, which is a part of a copy of the clause's `body`, is written.
    pub fn cite_goal(&self, store: &Store, body: Cell, goal: Cell) -> Option<Citation> {
        let copies: Vec<Cell> = branch::goals(store, body).collect();
        let mut alike =
            copies.iter().zip(&self.goals).filter(|(copy, _)| **copy == store.deref(goal));
        // Nothing tells two calls of one atom apart.
        let span = alike
            .next()
            .filter(|_| alike.next().is_none() && copies.len() == self.goals.len())?
            .1
            .as_ref()
            .copied()?;
        Some(Citation { span, ..self.citation.clone()? })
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
