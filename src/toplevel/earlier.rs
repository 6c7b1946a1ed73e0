//! `$X` in a query at the prompt: the value that `X` had in an earlier answer.

use crate::engine::Machine;
use crate::report::Diagnostic;
use crate::store::{Attributes, Cell, Record};
use crate::syntax::{NodeKind, Parsed, Source, Variable};
use crate::term::VarId;

/// Keeps the values among an answer's `Name = Value` pairs, if a prompt is running. When memory
/// is short, the older values are forgotten.
pub(super) fn remember(machine: &mut Machine, pairs: Cell) {
    let Some(answers) = &mut machine.program.flags.earlier_answers else { return };
    let store = &mut machine.state.store;
    for (name, value) in store.named_variables(pairs) {
        if !value.is_var() && !name.starts_with('_') {
            let value = store.record(&[value], Attributes::Drop);
            if store.check_table_room(answers.len(), value.bytes_used()).is_err() {
                answers.clear();
            }
            answers.insert(name, value);
        }
    }
}

/// Puts a new variable in the place of each `$Name` that has a value, and gives those values.
pub(super) fn replace_references(
    machine: &mut Machine,
    parsed: &mut Parsed<'_>,
    source: &Source,
) -> Vec<(VarId, Record)> {
    let Some(answers) = &machine.program.flags.earlier_answers else { return Vec::new() };
    let (mut values, mut warnings) = (Vec::new(), Vec::new());
    for node in std::mem::take(&mut parsed.nodes) {
        // The nodes are in postfix order, so the argument of `$` has just been passed.
        if node.functor() == Some(("$", 1))
            && let Some(argument) = parsed.nodes.last_mut()
            && let NodeKind::Var(id) = argument.kind
        {
            let Variable { name, occurrences, .. } = parsed.variables[id.0];
            if let Some(value) = answers.get(name) {
                let new = VarId(parsed.variables.len());
                parsed.variables.push(Variable { name: "_", occurrences: 1, span: node.span });
                (argument.kind, argument.span) = (NodeKind::Var(new), node.span);
                values.push((new, value.clone()));
                continue;
            } else if occurrences == 1 && name != "_" {
                let message = format!("no earlier answer has given `{name}` a value");
                warnings.push(Diagnostic::warning(message).at(source, node.span));
            }
        }
        parsed.nodes.push(node);
    }
    warnings.into_iter().for_each(|warning| machine.report(warning));
    values
}
