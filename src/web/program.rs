//! The calls about a whole program: loading it, checking it, explaining a goal, and the manual.

use rustc_hash::FxHashSet;
use serde_json::Value;

use super::reply::{self, Failure, object};
use super::request::{Request, chosen, each, one_of, text};
use super::session::Session;
use crate::analysis::analyse;
use crate::api::{Error, Explanation};
use crate::builtins::help::{self, Topic};
use crate::explain::{self, Bounds, View};
use crate::report::Diagnostic;

const VIEWS: &[(&str, View)] = &[
    ("tree", View::Tree),
    ("proof", View::Proof),
    ("failure", View::Failure),
    ("loop", View::Loop),
];

type Render = fn(&Explanation) -> String;

const FORMATS: &[(&str, Render)] = &[
    ("text", Explanation::to_string),
    ("json", Explanation::to_json),
    ("svg", Explanation::to_svg),
    ("html", Explanation::to_html),
    ("latex", Explanation::to_latex),
    ("dot", Explanation::to_dot),
];

pub fn consult(session: &mut Session, mut request: Request) -> Result<Value, Failure> {
    let (path, text) = (request.text("path")?, request.optional("text", "a string", text)?);
    session.begin(&mut request)?;
    request.end()?;
    text.map_or(Ok(()), |text| session.settings.write_file(&path, &text))?;
    let mut warnings =
        Vec::from_iter(session.machine.consult_file(path)?.into_iter().map(|it| it.0));
    let engine = &mut *session.machine.engine;
    if engine.program.sources.main.take().is_some() {
        let warning = Diagnostic::warning(
            "`initialization(Goal, main)` runs Goal only in a script on the command line",
        )
        .help("ask for the goal as a query, or write `initialization(Goal)`");
        engine.host.messages.listener.inspect(|listener| listener(&warning));
        warnings.push(warning);
    }
    Ok(reply::diagnostics(&warnings))
}

#[inline(never)]
pub fn explain(session: &mut Session, mut request: Request) -> Result<Value, Failure> {
    let view = request.required("view", &one_of(VIEWS), |it| chosen(VIEWS, &it))?;
    let goal = request.text("goal")?;
    let expected = format!("an array, of which each item is {}", one_of(FORMATS));
    let format = |word: Value| FORMATS.iter().find(|(name, _)| word == *name);
    let formats = request.optional("formats", &expected, each(format))?.unwrap_or_default();
    let bounds = Bounds::asked(
        view,
        request.count("depth")?,
        request.count("maxNodes")?,
        request.count("maxAnswers")?,
    );
    session.begin(&mut request)?;
    request.end()?;

    let wanted = explain::Request {
        bounds,
        derives_proofs: formats.iter().any(|(name, _)| *name == "html"),
        ..view.into()
    };
    let explanation = session.machine.explain_as(wanted, &goal)?;
    let error = explanation.error().map(|it| reply::diagnostic(&it.0));
    let mut value = object([("answers", explanation.answers().into()), ("error", error.into())]);
    value["text"] = explanation.to_string().into();
    for &(name, render) in formats {
        value[name] = render(&explanation).into();
    }
    Ok(value)
}

#[inline(never)]
pub fn check(session: &Session, mut request: Request) -> Result<Value, Failure> {
    let (paths, mut limits) = (request.texts("paths")?, request.limits(session.settings.limits)?);
    request.end()?;
    let mut engine = session.settings.engine();
    limits.renew(&mut engine);
    limits.start(&mut engine);
    let analysis = analyse(engine, &paths, Vec::new()).map_err(Error::of_exit)?;

    let mut seen = FxHashSet::default();
    let first = analysis.definitions.iter().filter(|it| seen.insert(&it.predicate));
    let predicates = first.map(|it| {
        let (source, span) = (&it.head.source, it.head.span.range());
        object([
            ("name", it.predicate.name.as_str().into()),
            ("arity", it.predicate.arity.into()),
            (
                "span",
                reply::span(source.name(), [span.start, span.end].map(|it| source.position(it))),
            ),
        ])
    });
    Ok(object([
        ("predicates", predicates.collect()),
        ("diagnostics", reply::diagnostics(&analysis.diagnostics)),
    ]))
}

pub fn help(session: &Session) -> Value {
    let predicate = |modes: &&str| {
        let (name, arity) = help::signature(modes);
        let arity = arity + if help::is_non_terminal(modes) { 2 } else { 0 };
        object([("name", name.into()), ("arity", arity.into())])
    };
    let topic = |Topic { modes, help, library }| {
        let mut predicates: Vec<Value> = modes.iter().map(predicate).collect();
        predicates.dedup();
        object([
            ("predicates", predicates.into()),
            ("modes", modes.into()),
            ("help", help.into()),
            ("library", library.into()),
        ])
    };
    help::topics(&session.machine.engine).map(topic).collect()
}
