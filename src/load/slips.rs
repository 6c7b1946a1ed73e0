//! Telling of a [`Slip`] that makes no syntax error: by a warning when the text is read, or in the
//! message of the error that it leads to.

use super::errors::Origin;
use super::expand::has_hooks;
use super::modules::{source_module, typein_module};
use super::warnings::is_singleton;
use crate::compile::Module;
use crate::engine::{Machine, Site};
use crate::report::Diagnostic;
use crate::store::{Atom, Cell, Exception, Fault, Functor, Outcome, Stop, Store};
use crate::syntax::{Lexemes, Parsed, Slip, Source, Span, Spotted, SyntaxError, SyntaxErrorKind};

/// Warns of the slips in a clause or a directive of a file, whose text goes on to `end`.
pub(super) fn warn_of_slips(m: &mut Machine, source: &Source, parsed: &Parsed<'_>, end: usize) {
    let (span, module) = (Span::new(parsed.span().start, end), source_module(m));
    let root = parsed.nodes.last().and_then(|it| it.functor());
    let may_lack_neck =
        root.is_some_and(|(name, _)| matches!(name, ":" | "-") || name.starts_with('#'));
    let may_have_remainder = may_have_remainder(&source.text()[span.range()]);
    if !(may_lack_neck || may_have_remainder || parsed.deferred.dots) {
        return;
    }
    let lexemes = Lexemes::of(source.text(), span, &m.program.syntax);
    let mut found = Vec::from_iter(lexemes.silent_comment(false));
    // A hook may give any term a meaning. A directive raises its error at once.
    if !has_hooks(m, module) && !matches!(root, Some((":-" | "?-", 1))) {
        // A variable that occurs nowhere else cannot hold a dict.
        let has_singleton = |name: Span| {
            parsed
                .variables
                .iter()
                .filter(is_singleton)
                .any(|it| name.range().contains(&it.span.start))
        };
        let files = lexemes
            .unquoted_files()
            .filter(|(it, has_variable)| !has_variable || has_singleton(it.span));
        found.extend(files.map(|(it, _)| it));
    }
    if may_lack_neck && let Some(neck) = lexemes.split_neck() {
        let (head, body) =
            (&source.text()[span.start..neck.span.start], &source.text()[neck.span.end..]);
        let is_qualified = root == Some((":", 2));
        // Spaced as `m: -p`, it may be a clause for `-p` in a module, or a term for a hook.
        let is_tight = head.ends_with(|it: char| !it.is_whitespace())
            && !body.starts_with(char::is_whitespace);
        let is_meant = is_tight && (!is_qualified || has_hooks(m, module) || is_module(m, head));
        // A head with arguments is no module, which makes an error later.
        let is_refused = is_qualified && head.trim_end().ends_with(')');
        found.extend((!is_meant && !is_refused).then_some(neck));
    }
    found.into_iter().for_each(|it| m.report(Diagnostic::slip(source, it)));
}

fn is_module(m: &mut Machine, name: &str) -> bool {
    let module = Module(m.state.store.atoms.intern(name));
    module == Module::USER || m.program.database.module(module).is_some()
}

/// Whether a `%` follows an operand closely. Nearly every clause fails this, and so is not lexed again.
fn may_have_remainder(text: &str) -> bool {
    text.match_indices('%').any(|(at, _)| {
        let before = text[..at].strip_suffix(' ').unwrap_or(&text[..at]);
        before.ends_with(|it: char| it.is_alphanumeric() || it == ')')
    })
}

/// The same for a query that has been read, whose other slips raise errors at once.
pub fn warn_of_slips_in_query(m: &mut Machine, query: &Source) {
    if may_have_remainder(query.text())
        && let Some(spotted) = whole(m, query).silent_comment(true)
    {
        m.report(Diagnostic::slip(query, spotted));
    }
}

fn whole<'t>(m: &'t Machine, source: &'t Source) -> Lexemes<'t> {
    Lexemes::of(source.text(), Span::new(0, source.text().len()), &m.program.syntax)
}

/// The message for lines at the prompt that have no full stop, if the one who typed them expects an answer.
pub fn why_unfinished(m: &mut Machine, typed: &str) -> Option<Diagnostic> {
    let query = Source::new("query", typed.to_owned());
    if let name @ ("exit" | "quit") = typed.trim_end_matches("()") {
        let functor = Functor::new(m.state.store.atoms.intern(name), 0);
        let error = Diagnostic::error(format!("`{typed}` is not a command"));
        let help = "to leave Prolog, write `halt.` with its full stop, or press Ctrl-D";
        return m
            .program
            .database
            .resolve(typein_module(m), functor)
            .is_none()
            .then(|| error.help(help));
    }
    let Spotted { slip, span } =
        may_have_remainder(typed).then(|| whole(m, &query).hidden_full_stop())??;
    let kind = SyntaxErrorKind::Slip { slip, name: SyntaxErrorKind::EndOfFile.name() };
    Some(Diagnostic::syntax(&query, &SyntaxError { kind, span }))
}

/// `p(X) : - q(X), r(X).` reads as a clause for a built-in, here the comma, and so is refused.
pub(super) fn split_neck_error(
    m: &Machine,
    outcome: &Outcome,
    source: &Source,
    clause: Span,
) -> Option<SyntaxError> {
    let Err(Stop::Raise(exception)) = outcome else { return None };
    matches!(**exception, Exception::Fault(Fault::Permission(..) | Fault::Instantiation))
        .then_some(())?;
    let Spotted { slip, span } =
        Lexemes::of(source.text(), clause, &m.program.syntax).split_neck()?;
    let kind = SyntaxErrorKind::Slip { slip, name: SyntaxErrorKind::PriorityClash.name() };
    Some(SyntaxError { kind, span })
}

/// An error that a slip can cause.
#[derive(Clone, Copy)]
pub(super) enum Symptom {
    /// `=>` was called.
    Arrow,
    /// What stands before a dot is no dict.
    NoDict,
    /// It may be unbound instead.
    Unbound,
    /// A term with `: -` in it was called, or asserted.
    Colon,
}

impl Symptom {
    /// `unknown` is the procedure, if the `ball` is about one that does not exist.
    pub fn of(store: &Store, ball: Cell, unknown: Option<Functor>) -> Option<Self> {
        if let Some(functor) = unknown {
            return match (functor.name(), functor.arity()) {
                (Atom::SINGLE_SIDED, 2) => Some(Self::Arrow),
                (Atom::MINUS, 1 | 2) => Some(Self::Colon),
                _ => None,
            };
        }
        let [formal, _] = store.matches(ball, Atom::ERROR)?;
        let formal = store.callable(formal)?;
        let kind = store.arguments(formal).first().and_then(|&it| store.deref(it).as_atom());
        match (store.atoms.name(formal.functor.name()), kind.map(|it| store.atoms.name(it))) {
            ("type_error", Some("dict")) => Some(Self::NoDict),
            ("instantiation_error", _) => Some(Self::Unbound),
            ("type_error", Some("atom" | "module")) | ("permission_error", Some("modify")) => {
                Some(Self::Colon)
            }
            _ => None,
        }
    }
}

/// The `diagnostic` turned to a slip, if there is one where it points: in the clause of `site`, or else in
/// the query or the directive.
pub(super) fn blame_slip(
    m: &Machine,
    diagnostic: &Diagnostic,
    symptom: Symptom,
    site: Option<&Site>,
    origin: Option<Origin<'_>>,
) -> Option<Diagnostic> {
    let clause = site.map(|it| it.clause.whole(&m.program.sources));
    let text = clause.as_ref().map_or(origin.map(|it| it.text), |it| it.as_deref())?;
    let (source, marked) = (&text.source, diagnostic.span()?);
    let lexemes = Lexemes::of(source.text(), text.span, &m.program.syntax);
    let is_marked = |it: &Spotted| it.span.start < marked.end && marked.start < it.span.end;
    let mut files = lexemes.unquoted_files().filter(|(it, _)| is_marked(it));
    let spotted = match symptom {
        Symptom::Arrow => return blame_arrow(m, diagnostic, source, marked),
        Symptom::NoDict => files.next()?.0,
        Symptom::Unbound => files.find(|(_, has_variable)| *has_variable)?.0,
        Symptom::Colon => {
            let is_neck = |it: &Spotted| it.slip == Slip::SplitOperator(":-");
            // `key: -1` is a pair, however it is spaced.
            let is_pair = |it: &Spotted| {
                source.text()[it.span.end..]
                    .starts_with(|it: char| it.is_ascii_digit() || it.is_uppercase())
            };
            lexemes.split_operators().find(|it| is_neck(it) && is_marked(it) && !is_pair(it))?
        }
    };
    Some(diagnostic.clone().blame(source, spotted))
}

/// The same for a `goal` that calls `=>`, which is not defined.
pub fn blame_arrow(
    m: &Machine,
    diagnostic: &Diagnostic,
    source: &Source,
    goal: Span,
) -> Option<Diagnostic> {
    let spotted = Lexemes::of(source.text(), goal, &m.program.syntax).reversed_comparison()?;
    Some(diagnostic.clone().blame(source, spotted))
}
