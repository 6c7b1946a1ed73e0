//! Coverage as an LCOV tracefile.
//!
//! A predicate is a function. A clause is the line on which it starts, with the count of its entries,
//! and also a branch, which is taken if the clause succeeded.

use std::collections::BTreeMap;
use std::io;

use indexmap::IndexMap;

use crate::engine::CoveredClause;

/// `clauses` must come file by file.
pub fn text(clauses: &[&CoveredClause]) -> io::Result<String> {
    clauses.chunk_by(|one, other| one.path == other.path).map(record).collect()
}

fn record(clauses: &[&CoveredClause]) -> io::Result<String> {
    let path = clauses[0].path.to_string_lossy();
    if path.contains(['\n', '\r']) {
        return Err(io::Error::other(format!("LCOV cannot name the file {path:?}")));
    }
    let (mut functions, mut lines, mut branches) = (IndexMap::new(), BTreeMap::new(), Vec::new());
    for (block, clause) in clauses.iter().enumerate() {
        let line = clause.text.source.position(clause.text.span.start).line;
        // A comma would end the name. Only a quoted atom has one, and this means the same there.
        let name = clause.predicate.replace(',', "\\x2C\\");
        functions.entry(name).or_insert((line, 0)).1 += clause.entries;
        *lines.entry(line).or_insert(0) += clause.entries;
        let taken = match clause {
            CoveredClause { entries: 0, .. } => "-",
            CoveredClause { has_succeeded: false, .. } => "0",
            _ => "1",
        };
        branches.push(format!("BRDA:{line},{block},0,{taken}"));
    }
    let mut record = vec!["TN:".to_owned(), format!("SF:{path}")];
    record.extend(functions.iter().map(|(name, (line, _))| format!("FN:{line},{name}")));
    record.extend(functions.iter().map(|(name, (_, entries))| format!("FNDA:{entries},{name}")));
    record.extend(counts("FN", functions.values().map(|&(_, entries)| entries > 0)));
    record.extend(branches);
    record.extend(counts("BR", clauses.iter().map(|it| it.has_succeeded)));
    record.extend(lines.iter().map(|(line, entries)| format!("DA:{line},{entries}")));
    record.extend(counts("L", lines.values().map(|&entries| entries > 0)));
    Ok(record.join("\n") + "\nend_of_record\n")
}

/// How many things of a kind were found, and how many of them were hit.
fn counts(kind: &str, hits: impl ExactSizeIterator<Item = bool>) -> [String; 2] {
    [format!("{kind}F:{}", hits.len()), format!("{kind}H:{}", hits.filter(|&hit| hit).count())]
}
