//! Putting an uncaught exception into words.

use super::{Diagnostic, is_absent_library, left_out};
use crate::options::STACK_LIMIT;
use crate::syntax::{Syntax, WriteOptions, write_term};
use crate::term::{Terms, View};

/// Terms in messages are cut off at this depth, which also ends cyclic ones.
const MAX_DEPTH: usize = 12;
const MAX_LENGTH: usize = 2000;

pub fn describe_exception<'a, T: Terms<'a>>(
    terms: T,
    ball: T::Handle,
    syntax: &Syntax,
) -> Diagnostic {
    let describer = Describer { terms, syntax };
    if terms.view(ball) == View::Atom("time_limit_exceeded") {
        return Diagnostic::error("the time limit was exceeded");
    }
    let unexplained = || Diagnostic::error(format!("uncaught exception: {}", describer.show(ball)));
    let ("error", &[formal, context]) = describer.parts(ball).as_parts() else {
        return unexplained();
    };
    let Some((mut cause, mut help)) = describer.cause(formal) else { return unexplained() };
    let is_given = |part: &T::Handle| !matches!(terms.view(*part), View::Var(_));
    let (culprit, detail) = match describer.parts(context).as_parts() {
        ("context", &[culprit, detail]) => {
            (Some(culprit).filter(is_given), Some(detail).filter(is_given))
        }
        ("/", [_, _]) => (Some(context), None),
        ("stream", &[_, line, column, _]) => {
            cause +=
                &format!(", at line {}, column {}", describer.show(line), describer.show(column));
            (None, None)
        }
        _ => (None, None),
    };
    // With a detail, this error is a stream's, and the detail says which bytes are wrong and where.
    if detail.is_some() && describer.show(formal) == "representation_error(character)" {
        cause = "wrong encoding".into();
        help = Some("name the right one with the option `encoding(Name)` of open/4 or set_stream/2, such as `encoding(iso_latin_1)` or `encoding(utf8)`".into());
    }
    let culprit =
        culprit.filter(|_| !cause.starts_with(UNKNOWN_PROCEDURE)).map(|it| describer.show(it));
    // Nobody writes a call of `'.'/3`: it stands for `Dict.key`.
    let culprit = culprit.filter(|it| it != "'.'/3");
    let parts = [culprit, Some(cause), detail.map(|it| describer.text(it))];
    let diagnostic = Diagnostic::error(parts.into_iter().flatten().collect::<Vec<_>>().join(": "));
    help.into_iter().fold(diagnostic, Diagnostic::help)
}

const UNKNOWN_PROCEDURE: &str = "unknown procedure";

struct Describer<'s, T> {
    terms: T,
    syntax: &'s Syntax,
}

/// A name and its arguments. The name is empty for a term that has none.
struct Parts<'a, H>(&'a str, Vec<H>);

impl<'a, H> Parts<'a, H> {
    fn as_parts(&self) -> (&'a str, &[H]) {
        (self.0, &self.1)
    }
}

impl<'a, T: Terms<'a>> Describer<'_, T> {
    fn parts(&self, term: T::Handle) -> Parts<'a, T::Handle> {
        match self.terms.view(term) {
            View::Atom(name) => Parts(name, Vec::new()),
            View::Compound { name, arity } => {
                Parts(name, (0..arity).map(|index| self.terms.argument(term, index)).collect())
            }
            _ => Parts("", Vec::new()),
        }
    }

    fn show(&self, term: T::Handle) -> String {
        let (max_depth, max_length) = (Some(MAX_DEPTH), Some(MAX_LENGTH));
        let options = WriteOptions {
            quoted: true,
            spaced: true,
            max_depth,
            max_length,
            ..WriteOptions::default()
        };
        let mut text = String::new();
        write_term(&mut text, self.terms, term, self.syntax, options);
        text
    }

    /// An atom or a string as it is.
    fn text(&self, term: T::Handle) -> String {
        match self.terms.view(term) {
            View::Atom(text) | View::String(text) => text.into(),
            _ => self.show(term),
        }
    }

    /// An atom such as `not_less_than_zero` as words.
    fn words(&self, term: T::Handle) -> String {
        match self.terms.view(term) {
            View::Atom(name) | View::String(name) => name.replace('_', " "),
            _ => self.show(term),
        }
    }

    /// The cause of an error, and perhaps advice.
    fn cause(&self, formal: T::Handle) -> Option<(String, Option<String>)> {
        let (show, words) = (|term| self.show(term), |term| self.words(term));
        let is = |term, name: &str| self.terms.view(term) == View::Atom(name);
        let mut help = None;
        let cause = match self.parts(formal).as_parts() {
            ("instantiation_error", []) => {
                help = Some("a variable has no value yet; goals run from left to right, so an earlier one must give it one".into());
                "arguments are not sufficiently instantiated".into()
            }
            ("uninstantiation_error", &[found]) => {
                format!("expected an unbound variable, found `{}`", show(found))
            }
            ("type_error", &[kind, found]) if is(kind, "evaluable") => {
                help = Some("`is` and the comparisons evaluate numbers; `=` unifies terms, and `==` compares them".into());
                format!("arithmetic: `{}` is not a number or a function", show(found))
            }
            ("type_error", &[kind, wanted]) if is(kind, "flag_value") => {
                format!("expected a value of the type `{}`", show(wanted))
            }
            ("type_error", &[kind, found])
                if is(kind, "clpq_constraint") || is(kind, "clpr_constraint") =>
            {
                help = Some("a constraint compares with = =\\= < =< > or >=, and is joined to others by , or ;".into());
                format!("`{}` is not a constraint", show(found))
            }
            ("type_error", &[kind, found])
                if is(kind, "clpq_expression") || is(kind, "clpr_expression") =>
            {
                help = Some(
                    "constraints take numbers, variables, and + - * / ^ abs min max sin cos tan"
                        .into(),
                );
                format!("`{}` cannot stand in a constraint", show(found))
            }
            ("type_error", &[kind, found]) => {
                format!("type error: expected {}, found `{}`", words(kind), show(found))
            }
            ("domain_error", &[domain, found]) if is(domain, "clpfd_expression") => {
                help = Some(
                    "constraints take integers, variables, and + - * // div mod rem ^ abs min max"
                        .into(),
                );
                format!("`{}` is not an integer expression", show(found))
            }
            ("domain_error", &[domain, found]) if is(domain, "clpb_expr") => {
                help = Some("write ~ for not, * for and, + for or, =:= for equivalence and =< for implication".into());
                format!("`{}` is not a Boolean expression", show(found))
            }
            ("domain_error", &[domain, found]) if is(domain, "clpfd_domain") => {
                help = Some("write one as in `1..9`, `0..sup` or `1..3 \\/ 7`".into());
                format!("`{}` is not a domain", show(found))
            }
            ("domain_error", &[domain, found]) => {
                format!("domain error: expected {}, found `{}`", words(domain), show(found))
            }
            ("existence_error", &[kind, name]) if is(kind, "procedure") => {
                help = left_out::predicate(&show(name));
                format!("{UNKNOWN_PROCEDURE} {}", show(name))
            }
            ("existence_error", &[kind, name]) if is(kind, "source_sink") => {
                let shown = show(name);
                let library = shown.strip_prefix("library(").and_then(|it| it.strip_suffix(')'));
                let library = library.map(|it| it.replace('\'', ""));
                help = library.as_deref().and_then(left_out::library);
                match library {
                    Some(name) if help.is_some() || is_absent_library(&name) => {
                        format!("Herbrand does not have SWI-Prolog's {shown}")
                    }
                    Some(_) => {
                        help = Some("if it is in a pack or a folder of your own, name that with pack_attach/2, or with `-p library=FOLDER`".into());
                        format!("cannot find the file {shown}")
                    }
                    None => format!("cannot find the file {shown}"),
                }
            }
            ("existence_error", &[kind, goal]) if is(kind, "matching_rule") => {
                format!("no `=>` rule matches `{}`", show(goal))
            }
            ("existence_error", &[kind, name, within]) => {
                format!("there is no {} `{}` in `{}`", words(kind), show(name), show(within))
            }
            ("duplicate_key", &[key]) => format!("the key `{}` comes twice", show(key)),
            ("existence_error", &[kind, ball]) if is(kind, "reset") => {
                format!("cannot shift `{}`", show(ball))
            }
            ("context_error", &[need, goal]) if is(need, "nodirective") => {
                format!("`{}` can only be a directive, after its library is imported", show(goal))
            }
            ("unintercepted_signal", &[signal]) => {
                format!("no intercept/3 takes the signal `{}`", show(signal))
            }
            ("version_error", &[part, has, needs]) => {
                format!("{} has the version {}, but needs {}", show(part), show(has), show(needs))
            }
            ("assertion_failed", &[goal]) => format!("the assertion `{}` failed", show(goal)),
            ("existence_error", &[kind, name]) => {
                format!("{} `{}` does not exist", words(kind), show(name))
            }
            ("permission_error", &[action, kind, name])
                if is(kind, "incomplete_table") && is(action, "access") =>
            {
                help = Some("a tabled predicate cannot depend on itself through `findall/3` or the like; an answer mode such as `min` may do instead".into());
                format!(
                    "all the answers of {} are needed while its table is still being filled",
                    show(name)
                )
            }
            ("permission_error", &[action, kind, name]) => {
                help = is(kind, "static_procedure").then(|| match &*show(name) {
                    "(',')/2" => "a clause has one head; perhaps this comma should be a full stop, or `:-`".into(),
                    name => format!("to change a predicate of your own, declare `:- dynamic {name}.`; a built-in needs another name"),
                });
                format!("no permission to {} {} `{}`", words(action), words(kind), show(name))
            }
            ("representation_error", &[limit]) => {
                format!("cannot represent this: it breaks the limit `{}`", show(limit))
            }
            ("evaluation_error", &[error]) if is(error, "zero_divisor") => {
                "arithmetic: division by zero".into()
            }
            ("evaluation_error", &[error]) => format!(
                "arithmetic: the result is {}",
                words(error)
                    .replace("float overflow", "too large for a float")
                    .replace("float underflow", "too small for a float")
                    .replace("rational overflow", "infinite, so it is no rational number")
            ),
            ("resource_error", &[resource]) if is(resource, "stack") => {
                help = Some(format!(
                    "look for a recursion that never ends, or raise the limit with {STACK_LIMIT}"
                ));
                "the stack limit was exceeded".into()
            }
            ("resource_error", &[resource]) if is(resource, "program_space") => {
                "the module's clauses have filled the space that set_module/1 gave it".into()
            }
            ("resource_error", &[resource]) if is(resource, "nesting") => {
                "loads and other nested queries go too deep".into()
            }
            ("resource_error", &[resource])
                if ["clauses", "atoms", "tables", "predicates"]
                    .iter()
                    .any(|it| is(resource, it)) =>
            {
                help = Some(format!(
                    "look for a loop that never ends, or raise the limit with {STACK_LIMIT}"
                ));
                format!("the program's {} take more memory than the limit", words(resource))
            }
            ("resource_error", &[resource]) if is(resource, "max_files") => {
                help = Some(
                    "close each stream when it is done with, as setup_call_cleanup/3 can".into(),
                );
                "too many files are open".into()
            }
            ("resource_error", &[resource])
                if let ("tripwire", &[flag, _]) = self.parts(resource).as_parts() =>
            {
                format!("the limit that the flag `{}` sets was exceeded", show(flag))
            }
            ("resource_error", &[resource]) if is(resource, "json_depth") => {
                "JSON's arrays and objects are nested too deeply".into()
            }
            ("resource_error", &[resource]) if is(resource, "xml_depth") => {
                "XML's elements are nested too deeply".into()
            }
            ("resource_error", &[resource]) if is(resource, "xml_entities") => {
                "XML's entities stand for too much text, or for themselves".into()
            }
            ("resource_error", &[resource]) if is(resource, "match_limit") => {
                "the regular expression backtracks too much".into()
            }
            ("resource_error", &[resource]) => format!("not enough {}", words(resource)),
            ("syntax_error", &[error]) if let ("json", &[what]) = self.parts(error).as_parts() => {
                match self.parts(what).as_parts() {
                    ("json_expected", &[word]) => {
                        format!("syntax error in JSON: expected `{}`", show(word))
                    }
                    _ => format!("syntax error in JSON: {}", words(what)),
                }
            }
            ("syntax_error", &[error])
                if let ("xml", &[what, line]) = self.parts(error).as_parts() =>
            {
                format!("syntax error in XML, at line {}: {}", show(line), self.text(what))
            }
            ("not_implemented", &[kind, name]) => {
                format!("the {} `{}` is not implemented", words(kind), show(name))
            }
            ("process_error", &[program, status]) => {
                format!("the program `{}` ended with {}", self.text(program), show(status))
            }
            ("syntax_error", &[error]) => format!("syntax error: {}", words(error)),
            ("occurs_check", &[var, term]) => {
                format!("occurs check: `{}` occurs in `{}`", show(var), show(term))
            }
            ("determinism_error", &[culprit, _, found, reason]) => {
                let fault = if is(found, "fail") { "failed" } else { "left a choice point" };
                help = (!is(found, "fail")).then(|| "a later clause or branch could still be tried; a cut, an if-then-else or a `=>` rule commits to one".into());
                match is(reason, "property") {
                    true => format!("{} is declared det, but it {fault}", show(culprit)),
                    false => format!(
                        "`$` expects `{}` to succeed exactly once, but it {fault}",
                        show(culprit)
                    ),
                }
            }
            ("signal", &[name, _]) => format!("the signal {} has arrived", show(name)),
            ("loop_error", &[name]) => {
                format!("the alias in `{}` is defined by itself", show(name))
            }
            ("system_error", []) => "the operating system reported an error".into(),
            ("host_error", &[message]) if let View::String(text) = self.terms.view(message) => {
                text.into()
            }
            ("format", &[problem]) => words(problem),
            ("format_argument_type", &[letter, culprit]) => {
                format!("the directive `~{}` cannot write `{}`", words(letter), show(culprit))
            }
            ("io_error", &[action, _]) => format!("cannot {}", words(action)),
            _ => return None,
        };
        Some((cause, help))
    }
}
