//! A failure slice in the program's own text: each clause that it keeps, with `false` put in.

use std::sync::Arc;

use crate::compile::Construct;
use crate::explain::clause_text::{ClauseKey, ClauseText, Texts};
use crate::explain::diagram::{Excerpt, Piece, Role};
use crate::explain::trial::{Point, Points};
use crate::syntax::{Source, Span};
use crate::term::Term;

/// How far the slice gets with a goal.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Exits,
    /// It is called, and `false` follows it.
    Stays,
    /// It has `false` before it.
    Barred,
    /// It lies behind another goal's `false`.
    Dead,
}

pub fn excerpts(
    query: &[(String, usize)],
    texts: &Texts,
    sources: &[Arc<Source>],
    points: &Points,
) -> Vec<Excerpt> {
    let mut kept: Vec<_> =
        texts.all().filter(|it| points.contains(&Point::Clause(it.key))).collect();
    kept.sort_by_key(|text| {
        let place = text.citation.as_ref().map(|it| {
            (sources.iter().position(|source| Arc::ptr_eq(source, &it.source)), it.span.start)
        });
        (place.is_none(), place, text.key)
    });
    let clauses = kept.into_iter().map(|text| {
        let whole = || vec![piece(&text.one_line, Role::Kept), piece(".", Role::Kept)];
        Excerpt {
            citation: text.citation.clone(),
            lines: lines(of_clause(text, points).unwrap_or_else(whole)),
        }
    });
    [Excerpt { citation: None, lines: vec![of_query(query, points)] }]
        .into_iter()
        .chain(clauses)
        .collect()
}

fn piece(text: &str, role: Role) -> Piece {
    Piece { text: text.into(), role }
}

fn of_query(conjuncts: &[(String, usize)], points: &Points) -> Vec<Piece> {
    let (mut first, mut kept) = (0, 0);
    for (_, count) in conjuncts {
        kept += 1;
        if !(first..first + count).any(|index| points.contains(&Point::Exit((None, index)))) {
            break;
        }
        first += count;
    }
    let [kept, struck] = [&conjuncts[..kept], &conjuncts[kept..]]
        .map(|part| part.iter().map(|it| &*it.0).collect::<Vec<_>>().join(", "));
    let mut pieces =
        vec![piece(&format!("?- {kept}"), Role::Kept), piece(", false", Role::Inserted)];
    pieces.extend((!struck.is_empty()).then(|| piece(&format!(", {struck}"), Role::Struck)));
    pieces.push(piece(".", Role::Kept));
    pieces
}

/// The fate of each goal of a body, from left to right.
fn fates(body: &Term, key: ClauseKey, points: &Points) -> Vec<Fate> {
    enum Work<'t> {
        Body(&'t Term),
        /// The right side of a disjunction, and whether the disjunction was reached.
        Other(&'t Term, bool),
        /// The end of a disjunction, and whether its left side came through.
        Join(bool),
    }
    let (mut waiting, mut fates, mut is_reached) = (vec![Work::Body(body)], Vec::new(), true);
    while let Some(work) = waiting.pop() {
        let body = match work {
            Work::Body(body) => body,
            Work::Other(body, was_reached) => {
                waiting.push(Work::Join(std::mem::replace(&mut is_reached, was_reached)));
                body
            }
            Work::Join(came_through) => {
                is_reached |= came_through;
                continue;
            }
        };
        let construct =
            body.as_function().and_then(|(name, own)| Construct::named(name, own.len()));
        match (construct, body.arguments()) {
            (Some(Construct::Qualified), [_, inner]) => waiting.push(Work::Body(inner)),
            (Some(Construct::Disjunction), [left, right]) => {
                waiting.extend([Work::Other(right, is_reached), Work::Body(left)]);
            }
            (Some(_), [left, right]) => waiting.extend([Work::Body(right), Work::Body(left)]),
            _ => {
                let site = (Some(key), fates.len());
                let fate =
                    match [Point::Call(site), Point::Exit(site)].map(|it| points.contains(&it)) {
                        _ if !is_reached => Fate::Dead,
                        [true, true] => Fate::Exits,
                        [true, false] => Fate::Stays,
                        [false, _] => Fate::Barred,
                    };
                is_reached = fate == Fate::Exits;
                fates.push(fate);
            }
        }
    }
    fates
}

/// `None` if the text does not show the goals one by one. The clause is then kept whole.
fn of_clause(clause: &ClauseText, points: &Points) -> Option<Vec<Piece>> {
    let citation = clause.citation.as_ref().filter(|_| clause.is_as_written)?;
    let (text, whole) = (citation.source.text(), citation.span);
    let [_, body] = clause.terms.as_ref()?;
    // A fact has the body `true`, which is not written.
    let spans: Vec<Span> = clause.goals.iter().copied().collect::<Option<_>>().unwrap_or_default();
    let (mut pieces, mut written, mut is_struck) = (Vec::new(), whole.start, false);
    for (index, (span, fate)) in spans.iter().zip(fates(body, clause.key, points)).enumerate() {
        // The translation of a grammar rule adds goals in the place of others.
        if span.start < written || *span == whole {
            continue;
        }
        let is_in_braces = spans[index + 1..].iter().any(|it| {
            it.start < span.start && span.end < it.end && text[it.range()].starts_with('{')
        });
        let stop = if clause.grammar.is_some() && !is_in_braces { "{false}" } else { "false" };
        // `Module:` binds more tightly than the comma.
        let (gap, goal) = (&text[written..span.start], &text[span.range()]);
        let fate =
            if fate == Fate::Barred && gap.trim_end().ends_with(':') { Fate::Stays } else { fate };
        pieces.push(piece(gap, if fate == Fate::Dead { Role::Struck } else { Role::Kept }));
        pieces.extend(match fate {
            Fate::Exits => vec![piece(goal, Role::Kept)],
            Fate::Stays => {
                vec![piece(goal, Role::Kept), piece(&format!(", {stop}"), Role::Inserted)]
            }
            Fate::Barred => {
                vec![piece(&format!("{stop}, "), Role::Inserted), piece(goal, Role::Struck)]
            }
            Fate::Dead => vec![piece(goal, Role::Struck)],
        });
        (written, is_struck) = (span.end, fate == Fate::Dead);
    }
    pieces.push(piece(
        text.get(written..whole.end)?,
        if is_struck { Role::Struck } else { Role::Kept },
    ));
    pieces.push(piece(".", Role::Kept));
    Some(pieces)
}

fn lines(pieces: Vec<Piece>) -> Vec<Vec<Piece>> {
    let mut lines = vec![Vec::<Piece>::new()];
    for Piece { text, role } in pieces {
        for (index, part) in text.split('\n').enumerate() {
            lines.extend((index > 0).then(Vec::new));
            let Some(line) = lines.last_mut() else { continue };
            let part = part.trim_end_matches('\r').replace('\t', "    ");
            let rest = if line.iter().all(|it| it.text.trim().is_empty()) {
                part.trim_start()
            } else {
                &part
            };
            for (text, role) in [(&part[..part.len() - rest.len()], Role::Kept), (rest, role)] {
                match line.last_mut() {
                    _ if text.is_empty() => {}
                    Some(last) if last.role == role => last.text += text,
                    _ => line.push(piece(text, role)),
                }
            }
        }
    }
    lines
}
