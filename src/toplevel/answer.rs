//! Writing the bindings of an answer, in the style of SWI-Prolog's prompt.
//!
//! Variables with the same value form a chain, `X = Y, Y = 1`. An unbound variable goes by the last
//! name in its chain; one without a name is `_` if it occurs once, and `_A`, `_B`, … otherwise. A
//! cyclic term refers to itself by name, as in `X = f(X)`.

use std::fmt;

use rustc_hash::FxHashMap;

use crate::store::{Cell, Store};
use crate::syntax::{Priority, Syntax, WriteOptions, full_stop_after, variable_letter, write_term};
use crate::term::{Name, VarId};

#[derive(Clone, Debug)]
pub struct Answer {
    chains: Vec<Chain>,
    /// The goals that still wait on its variables.
    residuals: Vec<String>,
    /// It is neither true nor false in the well-founded model.
    pub is_undefined: bool,
    /// The lines of its residual program, which come before it.
    pub program: String,
}

/// The variables that share a value. The text is `None` if they are unbound.
#[derive(Clone, Debug)]
struct Chain {
    names: Vec<Name>,
    text: Option<String>,
}

impl Answer {
    /// `variables` is the list of the query's `Name = Value` pairs, and `goals` wait on them.
    pub fn new(store: &mut Store, syntax: &Syntax, variables: Cell, goals: Cell) -> Self {
        let (names, values): (Vec<Name>, Vec<Cell>) =
            store.named_variables(variables).into_iter().unzip();
        let mut labels: FxHashMap<VarId, Name> = FxHashMap::default();
        let mut groups: Vec<(Vec<Name>, Cell)> = Vec::new();
        for (name, value) in names.iter().zip(values) {
            if !name.starts_with('_') {
                match groups.iter_mut().find(|(_, other)| store.identical(*other, value)) {
                    Some((names, _)) => names.push(name.clone()),
                    None => groups.push((vec![name.clone()], value)),
                }
            } else if value.is_var() {
                labels.entry(value.var_id()).or_insert(name.clone());
            }
        }
        // A goal is a group without names.
        groups.extend(
            store.list(goals).unwrap_or_default().into_iter().map(|goal| (Vec::new(), goal)),
        );
        untie(store, &mut groups, &mut labels);
        for (names, value) in groups.iter().filter(|(_, value)| value.is_var()) {
            labels.extend(names.last().map(|name| (value.var_id(), name.clone())));
        }
        label_the_rest(
            store,
            groups.iter().map(|&(_, value)| value).collect(),
            &names,
            &mut labels,
        );

        let (priority, variable_names) = (Priority::new(699), Some(&labels));
        let options = WriteOptions { variable_names, ..syntax.answer_options };
        let chain = |(names, value): (Vec<Name>, Cell)| {
            let mut text = (!value.is_var()).then(String::new);
            if let Some(text) = &mut text {
                write_term(
                    text,
                    &*store,
                    value,
                    syntax,
                    WriteOptions {
                        max_length: Some(store.limit / 4),
                        priority: if names.is_empty() {
                            Some(Priority::ARGUMENT)
                        } else {
                            priority
                        },
                        ..options
                    },
                );
                if text.len() > store.limit / 4 {
                    text.push_str(" ... (too long to print)");
                }
            }
            Chain { names, text }
        };
        let (goals, chains): (Vec<_>, _) =
            groups.into_iter().map(chain).partition(|it| it.names.is_empty());
        let residuals = goals.into_iter().filter_map(|goal| goal.text).collect();
        Self { chains, residuals, is_undefined: false, program: String::new() }
    }

    /// The equations that the prompt shows, each `Name = Text`.
    pub fn equations(&self) -> impl Iterator<Item = String> {
        self.chains.iter().flat_map(|Chain { names, text }| {
            let right_sides = names.iter().skip(1).map(|name| &**name).chain(text.as_deref());
            names.iter().zip(right_sides).map(|(left, right)| format!("{left} = {right}"))
        })
    }

    /// Each variable that is bound or aliased, with the text of its value.
    pub fn bindings(&self) -> impl Iterator<Item = (&str, &str)> {
        self.chains.iter().flat_map(|Chain { names, text }| {
            let value = text.as_deref().or(names.last().map(|name| &**name)).unwrap_or_default();
            names[..names.len() - usize::from(text.is_none())]
                .iter()
                .map(move |name| (&**name, value))
        })
    }

    pub fn residuals(&self) -> &[String] {
        &self.residuals
    }

    /// The equations and goals, or `true` if there are none.
    pub fn parts(&self) -> Vec<String> {
        let parts: Vec<String> = self.equations().chain(self.residuals.iter().cloned()).collect();
        if parts.is_empty() { vec!["true".into()] } else { parts }
    }

    pub fn joined(&self, separator: &str) -> String {
        self.parts().join(separator)
    }

    /// What ends the answer, so that it can be read back.
    pub fn full_stop(&self) -> &'static str {
        let last = self.chains.iter().rfind(|it| it.text.is_some() || it.names.len() > 1);
        let last = self.residuals.last().or(last.and_then(|chain| chain.text.as_ref()));
        full_stop_after(last.map_or("", |text| text))
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}{}", self.program, self.joined(", "), self.full_stop())
    }
}

/// Makes the values finite. A cycle that is no variable's whole value gets an equation of its own.
fn untie(
    store: &mut Store,
    groups: &mut Vec<(Vec<Name>, Cell)>,
    labels: &mut FxHashMap<VarId, Name>,
) {
    let values: Vec<Cell> = groups.iter().map(|&(_, value)| value).collect();
    let list = store.new_list(&values);
    let (finite, knots) = store.untie(list);
    for (group, value) in groups.iter_mut().zip(store.list(finite).unwrap_or_default()) {
        group.1 = value;
    }
    for knot in knots {
        let position = values
            .iter()
            .position(|&value| value == knot.original)
            .filter(|&it| !groups[it].0.is_empty())
            .unwrap_or_else(|| {
                groups.push((
                    vec![format!("_S{}", groups.len() - values.len() + 1).into()],
                    knot.name,
                ));
                groups.len() - 1
            });
        groups[position].1 = knot.definition;
        labels.extend(groups[position].0.last().map(|name| (knot.name.var_id(), name.clone())));
    }
}

fn label_the_rest(
    store: &mut Store,
    values: Vec<Cell>,
    taken: &[Name],
    labels: &mut FxHashMap<VarId, Name>,
) {
    let spell = |number| Name::from(format!("_{}", variable_letter(number)));
    let mut fresh = (0..).map(spell).filter(|name| !taken.contains(name));
    for (var, again) in store.occurrences(&values) {
        let label = || again.then(|| fresh.next()).flatten().unwrap_or("_".into());
        labels.entry(var.var_id()).or_insert_with(label);
    }
}
