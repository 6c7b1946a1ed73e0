//! The value that an analysis gives, shown as lines of text.

use std::fmt::Write;
use std::fs;

use expect_test::expect;
use tempfile::TempDir;

use super::value::{Indicator, Target};
use super::{Analysis, analyse};
use crate::setup::{DEFAULT_STACK_LIMIT, new_machine};
use crate::store::Exit;
use crate::syntax::{Dialect, Source};

/// Analyses `roots` in `folder`, with `texts` given and not saved.
fn analyse_in(folder: &TempDir, roots: &[&str], texts: &[(&str, &str)]) -> Analysis {
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let roots: Vec<_> = roots.iter().map(|name| path(name)).collect();
    let texts = texts.iter().map(|&(name, text)| Source::new(path(name), text.into())).collect();
    analyse(new_machine(Dialect::Default, DEFAULT_STACK_LIMIT), &roots, texts).unwrap()
}

fn of(text: &str) -> Analysis {
    analyse_in(&TempDir::new().unwrap(), &["a.pl"], &[("a.pl", text)])
}

fn spelled(Indicator { module, name, arity }: &Indicator) -> String {
    format!("{module}:{name}/{arity}")
}

fn definitions(analysis: &Analysis) -> String {
    analysis.definitions.iter().fold(String::new(), |lines, it| {
        let [head, whole] = [it.head.span, it.whole].map(|at| &it.head.source.text()[at.range()]);
        lines + &format!("{:?} {}: `{head}` in `{whole}`\n", it.kind, spelled(&it.predicate))
    })
}

fn references(analysis: &Analysis) -> String {
    analysis.references.iter().fold(String::new(), |lines, it| {
        let text = &it.call.site.source.text()[it.call.site.span.range()];
        let target = match &it.target {
            Target::Program(predicate) => spelled(predicate),
            other => format!("{other:?}"),
        };
        lines + &format!("`{text}` calls {}: {target}\n", spelled(&it.call.callee))
    })
}

fn messages(analysis: &Analysis) -> Vec<&str> {
    analysis.diagnostics.iter().map(|it| it.message()).collect()
}

#[test]
fn clauses_rules_declarations_and_assertions_define() {
    let analysis = of("
        :- dynamic a/1, [m:b//0] as incremental.
        :- discontiguous(c/0), multifile(m:(d/1)).
        :- table e/0, f(_, min).
        :- meta_predicate g(0).
        c.
        m:d(1) :- c.
        m:(h :- true).
        i(_), [x] --> [].
        j(X), X > 0 => assertz((k(X) :- c)).
        end_of_file.
        never.");
    expect![[r#"
        Dynamic user:a/1: `a/1` in `:- dynamic a/1, [m:b//0] as incremental`
        Dynamic m:b/2: `b//0` in `:- dynamic a/1, [m:b//0] as incremental`
        Discontiguous user:c/0: `c/0` in `:- discontiguous(c/0), multifile(m:(d/1))`
        Multifile m:d/1: `d/1` in `:- discontiguous(c/0), multifile(m:(d/1))`
        Table user:e/0: `e/0` in `:- table e/0, f(_, min)`
        Table user:f/2: `f(_, min)` in `:- table e/0, f(_, min)`
        MetaPredicate user:g/1: `g(0)` in `:- meta_predicate g(0)`
        Clause user:c/0: `c` in `c`
        Clause m:d/1: `d(1)` in `m:d(1) :- c`
        Clause m:h/0: `h` in `m:(h :- true)`
        GrammarRule user:i/3: `i(_)` in `i(_), [x] --> []`
        SingleSidedRule user:j/1: `j(X)` in `j(X), X > 0 => assertz((k(X) :- c))`
        Assertion user:k/1: `k(X)` in `j(X), X > 0 => assertz((k(X) :- c))`
    "#]]
    .assert_eq(&definitions(&analysis));
    assert_eq!(messages(&analysis), [""; 0]);
}

#[test]
fn calls_are_found_through_control_and_meta_arguments() {
    let analysis = of("
        :- meta_predicate twice(1, ?).
        twice(G, X) :- call(G, X), _:hidden.
        p(X) :- ( a, ! ; b *-> \\+ c ), twice(p, X), setof(Y, Z^d(Y, Z), _).
        m:(q :- user:catch(e, _, f), g).");
    expect![[r#"
        `meta_predicate twice(1, ?)` calls user:meta_predicate/1: BuiltIn
        `call(G, X)` calls user:call/2: BuiltIn
        `a` calls user:a/0: Undefined
        `b` calls user:b/0: Undefined
        `\+ c` calls user:\+/1: BuiltIn
        `c` calls user:c/0: Undefined
        `twice(p, X)` calls user:twice/2: user:twice/2
        `p` calls user:p/1: user:p/1
        `setof(Y, Z^d(Y, Z), _)` calls user:setof/3: BuiltIn
        `d(Y, Z)` calls user:d/2: Undefined
        `catch(e, _, f)` calls user:catch/3: BuiltIn
        `e` calls user:e/0: Undefined
        `f` calls user:f/0: Undefined
        `g` calls m:g/0: Undefined
    "#]]
    .assert_eq(&references(&analysis));
}

#[test]
fn calls_are_found_in_grammar_bodies_guards_and_lambdas() {
    let analysis = of("
        s --> [a], \"b\", !, ( s | \\+ t(1) ), {u}, call(v, 1).
        r(X), w(X) => phrase((s, x), X).
        l(L) :- maplist([X]>>y(X), L, L), maplist({L}/[X, Y]>>z(X, Y), L, L), maplist(\\X^l(X), L).");
    expect![[r#"
        `s` calls user:s/2: user:s/2
        `t(1)` calls user:t/3: Undefined
        `u` calls user:u/0: Undefined
        `call(v, 1)` calls user:call/4: BuiltIn
        `v` calls user:v/3: Undefined
        `w(X)` calls user:w/1: Undefined
        `phrase((s, x), X)` calls user:phrase/2: BuiltIn
        `s` calls user:s/2: user:s/2
        `x` calls user:x/2: Undefined
        `maplist([X]>>y(X), L, L)` calls user:maplist/3: Library
        `y(X)` calls user:y/2: Undefined
        `maplist({L}/[X, Y]>>z(X, Y), L, L)` calls user:maplist/3: Library
        `z(X, Y)` calls user:z/2: Undefined
        `maplist(\X^l(X), L)` calls user:maplist/2: Library
        `\X^l(X)` calls user:\/2: Library
        `X^l(X)` calls user:^/3: Library
        `l(X)` calls user:l/1: user:l/1
    "#]]
    .assert_eq(&references(&analysis));
}

#[test]
fn a_call_is_resolved_to_the_module_that_defines_it() {
    let main = "
        :- use_module(m, [p/0 as q]).
        go :- q, p, m:private, later, made(_), append(_, _, _), last(_, _), atom(_).
        later :- assertz(made(1)).
        last(_, _).";
    let texts = [("a.pl", main), ("m.pl", ":- module(m, [p/0]). p :- later. private.")];
    let analysis = analyse_in(&TempDir::new().unwrap(), &["a.pl"], &texts);
    expect![[r#"
        `use_module(m, [p/0 as q])` calls user:use_module/2: BuiltIn
        `module(m, [p/0])` calls user:module/2: BuiltIn
        `later` calls m:later/0: user:later/0
        `q` calls user:q/0: m:p/0
        `p` calls user:p/0: Undefined
        `private` calls m:private/0: m:private/0
        `later` calls user:later/0: user:later/0
        `made(_)` calls user:made/1: user:made/1
        `append(_, _, _)` calls user:append/3: Library
        `last(_, _)` calls user:last/2: user:last/2
        `atom(_)` calls user:atom/1: BuiltIn
        `assertz(made(1))` calls user:assertz/1: BuiltIn
    "#]]
    .assert_eq(&references(&analysis));
    assert_eq!(messages(&analysis), ["p/0 is not defined"]);
    assert_eq!(analysis.diagnostics[0].advice(), ["there is m:p/0, which is not imported here"]);
}

#[test]
fn a_given_text_takes_the_place_of_its_file_wherever_that_is_read() {
    let folder = TempDir::new().unwrap();
    fs::create_dir(folder.path().join("sub")).unwrap();
    let main = ":- consult('sub/../loaded'), consult(saved).\n:- include('./sub/included').";
    for (name, text) in [("a.pl", main), ("loaded.pl", "stale."), ("saved.pl", "saved.")] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let texts = [("loaded.pl", "fresh."), ("sub/included.pl", "unsaved.")];
    let analysis = analyse_in(&folder, &["a.pl", "loaded.pl"], &texts);
    let home = folder.path().canonicalize().unwrap();
    let found =
        analysis.definitions.iter().map(|it| (&*it.predicate.name, it.head.file.as_str().into()));
    let expected = [("fresh", "loaded.pl"), ("saved", "saved.pl"), ("unsaved", "sub/included.pl")];
    assert_eq!(
        found.collect::<Vec<(_, std::path::PathBuf)>>(),
        expected.map(|(name, file)| (name, home.join(file)))
    );
    assert_eq!(messages(&analysis), [""; 0]);
}

#[test]
fn records_and_persistent_facts_are_defined_by_their_directives() {
    let text = ":- use_module(library(record)), use_module(library(persistency)).
        :- record point(x:integer=0), box(size).
        :- persistent seen(name:atom).
        p :- default_point(P), point_x(P, _), set_size_of_box(1, _), assert_seen(a), point_y(P, _).";
    let analysis = analyse_in(&TempDir::new().unwrap(), &["a.pl"], &[("a.pl", text)]);
    assert_eq!(messages(&analysis), ["point_y/2 is not defined"]);
}

#[test]
fn a_broken_clause_or_a_missing_file_costs_only_itself() {
    let texts = [("a.pl", "a :- b.\nbroken( :- .\n1 :- a.\nb :- c.")];
    let analysis = analyse_in(&TempDir::new().unwrap(), &["absent.pl", "a.pl"], &texts);
    expect![[r#"
        Clause user:a/0: `a` in `a :- b`
        Clause user:b/0: `b` in `b :- c`
        `b` calls user:b/0: user:b/0
        `a` calls user:a/0: user:a/0
        `c` calls user:c/0: Undefined
    "#]]
    .assert_eq(&(definitions(&analysis) + &references(&analysis)));
    assert_eq!((analysis.diagnostics.len(), analysis.is_complete), (4, false));
}

#[test]
fn no_goal_of_the_program_runs() {
    let analysis = of("
        :- halt(3).
        :- initialization(halt(3)).
        term_expansion(_, _) :- halt(3).
        style_check(_) :- halt(3).
        :- style_check(-singleton), op(200, xf, squared).
        :- if(fail).
        skipped :- undefined.
        :- endif.
        p(2 squared).");
    let names: Vec<_> = analysis.definitions.iter().map(|it| &*it.predicate.name).collect();
    assert_eq!(names, ["term_expansion", "style_check", "p"]);
    assert_eq!(messages(&analysis), [""; 0]);
}

#[test]
fn every_call_in_a_long_body_is_checked() {
    const LENGTH: usize = 50_000;
    let mut text = "p.\n".to_owned();
    writeln!(text, "right :- {}last.", "p, ".repeat(LENGTH)).unwrap();
    writeln!(text, "left :- {}first{}.", "(".repeat(LENGTH), "; p)".repeat(LENGTH)).unwrap();
    writeln!(text, "wide :- call(p{}).", ", 0".repeat(2000)).unwrap();
    let analysis = of(&text);
    assert_eq!(analysis.references.len(), 2 * (LENGTH + 1) + 2);
    let undefined = ["last/0", "first/0", "p/2000"].map(|it| format!("{it} is not defined"));
    assert_eq!(messages(&analysis), undefined);
}

#[test]
fn cancelling_ends_the_analysis() {
    let machine = new_machine(Dialect::Default, DEFAULT_STACK_LIMIT);
    machine.state.store.interrupt.end_query(Exit::Cancelled);
    let outcome = analyse(machine, &["a.pl".into()], vec![Source::new("a.pl", "p.".into())]);
    assert!(matches!(outcome, Err(Exit::Cancelled)));
}
