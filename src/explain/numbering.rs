//! Labelling edges as books do: by the clause's number, counted from 1 through the program's files.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::clause_text::Texts;
use super::diagram::{Citation, Diagram, NumberedClause};
use crate::engine::Machine;

/// A program with at most so many clauses is listed whole, and a larger one as far as it is used.
const SMALL_PROGRAM: usize = 12;

pub fn number_clauses(m: &mut Machine, texts: &mut Texts, diagram: &mut Diagram) {
    let place = |citation: &Citation| {
        let file = diagram.sources.iter().position(|it| Arc::ptr_eq(it, &citation.source))?;
        Some((file, citation.span.start))
    };
    let (database, mut clauses) = (&m.program.database, Vec::new());
    for predicate in database.ids().filter(|&it| database[it].has_own_clauses()) {
        let own = &database[predicate].clauses;
        clauses.extend(own.ids().filter_map(|id| {
            let text = own[id].text().whole(&m.program.sources)?;
            Some((
                place(&Citation { source: Arc::clone(&text.source), span: text.span })?,
                predicate,
                id,
            ))
        }));
    }
    clauses.sort_by_key(|it| it.0);
    // An expansion can make several clauses of one text.
    clauses.dedup_by_key(|it| it.0);

    let mut used: BTreeSet<usize> =
        (0..clauses.len()).filter(|_| clauses.len() <= SMALL_PROGRAM).collect();
    for edge in diagram.nodes.iter_mut().filter_map(|it| it.edge.as_mut()) {
        let cited = edge.citation.as_ref().filter(|it| it.address() == edge.label).and_then(place);
        if let Some(Ok(index)) = cited.map(|place| clauses.binary_search_by_key(&place, |it| it.0))
        {
            (edge.label, edge.rule) = (format!("({})", index + 1), None);
            used.insert(index);
        }
    }
    let listed = |index: usize| {
        let text = texts.get(m, clauses[index].1, clauses[index].2);
        NumberedClause {
            number: index + 1,
            text: text.one_line.clone() + ".",
            citation: text.citation.clone(),
        }
    };
    diagram.key = used.into_iter().map(listed).collect();
}
