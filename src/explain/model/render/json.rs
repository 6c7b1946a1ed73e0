//! A model as one JSON object. `docs/model.md` lists the keys, which are a promise to users.

use serde_json::{Value, json};

use super::sheet::note;
use crate::explain::model::account::{
    Cause, Derived, Ending, Extent, Listing, Model, Step, Stratum,
};
use crate::explain::model::solver::Bound;

pub fn render(model: &Model) -> String {
    let object = json!({
        "query": model.query,
        "complete": model.is_complete(),
        "size": model.size(),
        "strata": Value::from_iter(model.strata.iter().map(stratum)),
        "model": Value::from_iter(model.extents.iter().map(extent)),
        "notes": Value::from_iter(model.notes.iter().map(|it| note(it).to_text())),
    });
    format!("{object}\n")
}

fn stratum(stratum: &Stratum) -> Value {
    let (ending, next) = match &stratum.ending {
        Ending::Fixpoint => ("fixpoint", &None),
        Ending::Short(Cause::Depth, next) => ("depth", next),
        Ending::Short(Cause::Bound(Bound::Atoms), next) => ("atoms", next),
        Ending::Short(Cause::Bound(Bound::Tries), next) => ("work", next),
        Ending::Short(Cause::Bound(Bound::Memory), next) => ("memory", next),
    };
    let mut object = json!({
        "predicates": stratum.predicates,
        "left_out": Value::from_iter(stratum.left_out.iter().map(|[predicate, _]| &**predicate)),
        "length": stratum.length,
        "steps": Value::from_iter(stratum.steps.iter().map(step)),
        "ending": ending,
        "next": next,
    });
    if let Some(alternation) = &stratum.alternation {
        let rounds = Value::from_iter(alternation.rounds.iter().map(round));
        object["alternation"] = json!({ "length": alternation.length, "rounds": rounds });
    }
    object
}

fn round(atoms: &Listing<Derived>) -> Value {
    json!({ "atoms": Value::from_iter(atoms.shown.iter().map(derived)), "omitted": atoms.omitted() })
}

fn step(Step { added, atoms }: &Step) -> Value {
    let shown = Value::from_iter(atoms.shown.iter().map(derived));
    json!({ "added": added, "atoms": shown, "omitted": atoms.omitted() })
}

fn derived(Derived { atom, clause, premises, subsumed }: &Derived) -> Value {
    let mut object = json!({ "atom": atom, "from": premises });
    if let Some(clause) = clause {
        (object["file"], object["line"]) = (clause.source.name().into(), clause.line().into());
    }
    if subsumed.count > 0 {
        object["subsumes"] = json!({ "atoms": subsumed.shown, "omitted": subsumed.omitted() });
    }
    object
}

fn extent(Extent { predicate, atoms, undefined, is_complete }: &Extent) -> Value {
    let mut object = json!({ "predicate": predicate, "complete": is_complete, "atoms": atoms.shown, "omitted": atoms.omitted() });
    if undefined.count > 0 {
        object["undefined"] = json!({ "atoms": undefined.shown, "omitted": undefined.omitted() });
    }
    object
}
