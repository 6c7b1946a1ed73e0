//! `herbrand unify` and `herbrand subst`, as a student runs them.

use serde_json::{Value, json};

use crate::support::{Folder, run};

fn json_of(arguments: &[&str]) -> Value {
    let run = run(&[arguments, &["--format", "json"]].concat());
    serde_json::from_str(&run.stdout).unwrap_or_else(|_| panic!("{run:?}"))
}

fn rules_of(arguments: &[&str]) -> String {
    let document = json_of(&[&["unify"], arguments].concat());
    let steps = document["steps"].as_array().unwrap().iter();
    steps.map(|step| step["rule"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

/// x1 = g(x0, x0), …, whose mgu has 2^n leaves.
fn tower(name: &str, height: usize) -> String {
    let equation = |n: usize| format!("{name}{} = g({name}{n}, {name}{n})", n + 1);
    (0..height).map(equation).collect::<Vec<_>>().join(", ")
}

#[test]
fn each_notation_has_its_own_names_and_steps() {
    for (notation, expected) in [
        ("named", "Decompose Delete Orient Eliminate"),
        ("numbered", "1 1 4 5"),
        ("short", "Func Triv Swap Elim"),
        ("system", "Dec Triv Or VarEl VarEl"),
        ("cases", "decompose delete swap eliminate"),
    ] {
        assert_eq!(rules_of(&["--rules", notation, "f(a, b, Y) = f(a, X, X)"]), expected);
    }
}

#[test]
fn equations_may_be_typed_as_slides_print_them() {
    let mgu = json!({ "x₁": "A", "y'": "f(A)" });
    for equations in [
        &["{ P(x₁, f(x₁)) ≐ P(A, y') }"][..],
        &["?- x₁ = A; f(x₁) = y'."],
        &["x₁ = A.\nf(x₁) = y'.\n"],
        &["{x₁·f(x₁), A·y'}"],
        &["x₁ =? A,", "f (x₁) ≡ y'"],
        &["P(x₁, y') = P(A, y') = P(x₁, f(A))."],
    ] {
        assert_eq!(json_of(&[&["unify", "--vars", "x₁,y'"], equations].concat())["mgu"], mgu);
    }
    assert_eq!(
        json_of(&["unify", "A -> B = int -> [A|_]"])["mgu"],
        json!({ "A": "int", "B": "[int|_1]" })
    );
}

#[test]
fn quoted_text_ends_where_the_prolog_reader_says() {
    let mgu = json_of(&["unify", r"X = '\x1\', Y = 'b\101\', Z = `a,`"])["mgu"].take();
    assert_eq!(mgu, json!({ "X": r"'\x1\'", "Y": "bA", "Z": "[97,44]" }));
}

#[test]
fn the_quote_after_a_radix_opens_no_quoted_text() {
    let mgu = json_of(&["unify", "X = 16'FF, Y = 'a'"])["mgu"].take();
    assert_eq!(mgu, json!({ "X": "255", "Y": "a" }));
}

#[test]
fn a_symbol_that_looks_like_a_sign_is_displayed_so_that_it_reads_back() {
    use herbrand::unify::{Problem, Substitution};
    for name in ["→:=", "a·b", "≡", "#=", "=?", "↦", "/*/", "//\\"] {
        let problem: Problem =
            format!("X = {name:?}(a), f({name:?}) = {name:?}").replace('"', "'").parse().unwrap();
        assert_eq!(problem.to_string().parse::<Problem>().unwrap(), problem);
        let substitution: Substitution = format!("X/{name:?}").replace('"', "'").parse().unwrap();
        assert_eq!(substitution.to_string().parse::<Substitution>().unwrap(), substitution);
    }
}

#[test]
fn a_quote_after_an_operator_is_not_displayed_as_a_prime() {
    let term: herbrand::unify::Term = "f(x) mod 'B'".parse().unwrap();
    assert_eq!(term.to_string(), "f(x)mod 'B'");
}

#[test]
fn a_failure_names_its_cause() {
    for algorithm in ["rules", "robinson", "multiequations"] {
        let solve = |equation| json_of(&["unify", "--algorithm", algorithm, equation]);
        assert_eq!(solve("p(f(X)) = p(g(X, Y))")["symbols"], json!(["f/1", "g/2"]));
        assert_eq!(solve("p(X) = p(f(X))")["message"], "X occurs in f(X)");
    }
}

#[test]
fn choices_come_from_the_options_or_the_keyboard() {
    assert_eq!(rules_of(&["--choose", "2", "a = X, Y = Y"]), "Delete Orient");
    let run = Folder::empty().run_with_input(
        &["unify", "--interactive", "--format", "json", "a = X, Y = Y"],
        "7\ntwo\n2\n",
    );
    assert!(
        run.stderr.contains("no equation at that position")
            && run.stderr.contains("not a position")
    );
    assert_eq!(serde_json::from_str::<Value>(&run.stdout).unwrap()["steps"][0]["rule"], "Delete");
}

#[test]
fn without_the_occurs_check_two_cycles_can_still_clash() {
    assert_eq!(rules_of(&["--occurs-check=false", "X = f(X), X = g(X)"]), "Merge Clash");
}

#[test]
fn bad_input_is_pointed_at() {
    for (arguments, parts) in [
        (&["unify", "f(X, g(Y) = a"][..], &["never closed", "equations:1:2"][..]),
        (&["unify", "f(X)) = a"], &["closes nothing", "equations:1:5"]),
        (&["unify", "X = a, f(Y)"], &["no sign", "equations:1:8"]),
        (&["unify", "X = "], &["expected a term"]),
        (&["unify", "F(a) = b"], &["`F` is a variable", "--vars"]),
        (
            &["unify", "--choose", "1,3", "f(X, a) = f(b, Y)"],
            &["equation 3 in step 2", "a rule applies to 2"],
        ),
        (&["unify", "--commutative", "g", "f(X, a) = g(a)"], &["`g` has two arguments nowhere"]),
        (&["unify", "--check", "{X/a, X/b}", "X = a"], &["X is bound twice", "substitution:1:7"]),
        (&["subst", "apply", "{a/X}", "f(X)"], &["only a variable can be bound", "--term-first"]),
        (&["subst", "classify", "{X}"], &["expected a binding"]),
    ] {
        run(arguments).reports(2, "", parts);
    }
}

#[test]
fn an_exponential_mgu_is_given_in_triangular_form() {
    let problem = format!("{}, {}, X70 = Y70", tower("X", 70), tower("Y", 70));
    for algorithm in ["rules", "robinson", "multiequations"] {
        let document = json_of(&["unify", "--algorithm", algorithm, &problem]);
        assert_eq!(
            (&document["triangular"], &document["mgu"]["X70"]),
            (&json!(true), &json!("g(X69,X69)"))
        );
    }
    assert!(run(&["unify", &tower("X", 40)]).stdout.contains("triangular form"));
}

#[test]
fn a_search_says_when_it_reaches_its_bound() {
    let many = |equation: fn(usize) -> String| (0..12).map(equation).collect::<Vec<_>>().join(", ");
    let (swaps, pairs) = (
        many(|n| format!("X{n} = Y{n}, Y{n} = X{n}")),
        many(|n| format!("f(X{n}, Y{n}) = f(a, b)")),
    );
    for arguments in [&["unify", "--all", &swaps][..], &["unify", "--commutative", "f", &pairs]] {
        assert_eq!(json_of(arguments)["complete"], false);
        assert!(run(arguments).stdout.contains("reached its bound"));
    }
}

#[test]
fn a_deep_term_does_not_overflow() {
    let problem = format!("{0}X{1} = {0}a{1}", "f(".repeat(20_000), ")".repeat(20_000));
    for algorithm in ["rules", "robinson", "multiequations"] {
        let run =
            Folder::empty().run_with_input(&["unify", "--algorithm", algorithm, "-"], &problem);
        assert!(run.stdout.contains("Most general unifier: {X/a}"), "{}", run.stderr);
    }
}

#[test]
fn latex_escapes_the_users_names() {
    let latex =
        run(&["unify", "--format", "latex", r"'a_%$#&^~\\{'(X_1) = 'a_%$#&^~\\{'(α)"]).stdout;
    assert!(latex.is_ascii() && latex.contains(r"X\_1/\alpha"), "{latex}");
    assert!(
        latex.contains(r"a\_\%\$\#\&\mbox{\^{}}\mbox{\~{}}\backslash \backslash \{"),
        "{latex}"
    );
}

#[test]
fn substitutions_restrict_match_and_rename() {
    run(&["subst", "restrict", "{X/a, Y/b, Z/c}", "X,Z"]).gives(0, "{X/a, Z/c}\n");
    run(&["subst", "match", "f(X, X)", "f(a, Y)"])
        .gives(1, "f(a,Y) is not an instance of f(X,X).\n");
    assert_eq!(json_of(&["subst", "match", "f(X, Y)", "f(Y, Z)"])["variants"], true);
    run(&["subst", "rename", "--vars", "x", "p(x, x1)", "x"]).gives(0, "p(x2,x1)\n");
    run(&["subst", "rename", "p(X, Y)", "q(X)"]).gives(0, "p(X1,Y)\n");
    run(&["subst", "restrict", "--term-first", "{1/2/X, a/Y}", "X"]).gives(0, "{(1/2)/X}\n");
}

#[test]
fn what_a_derivation_prints_can_be_solved_again() {
    let mgu = json!({ "X": "a", "Y": "f(a)" });
    for equations in [
        &["{X = a}; {Y = f(X)}"][..],
        &["∅; {X = a, Y = f(a)}"],
        &["{X ≈ a, f(X) ≈ Y}"],
        &["{[1] {X} = (a), [0] {Y} = (f(X), f(a)), [0] {Z} = ()}"],
        &["--algorithm", "multiequations", "{X} = (a), {} = (g(Y), g(f(X)))"],
    ] {
        assert_eq!(json_of(&[&["unify"], equations].concat())["mgu"], mgu, "{equations:?}");
    }
    assert_eq!(rules_of(&["{a = X}; {Y = f(X)}"]), "Or VarEl");
    assert_eq!(rules_of(&["--rules", "system", "{X = a}; {X = b}"]), "VarEl SymCl");
    for failure in ["⊥", "fail"] {
        run(&["unify", failure]).gives(1, "No unifier: the derivation has already failed.\n");
    }
    assert_eq!(json_of(&["unify", "X = ≈, Y = ⊥"])["mgu"], json!({ "X": "≈", "Y": "⊥" }));
    assert!(run(&["unify", "{X} = (a)"]).stdout.contains("--algorithm multiequations"));
    let as_terms = json_of(&["unify", "--algorithm", "multiequations", "{X} = (Y)"]);
    assert_eq!(as_terms["mgu"], json!({ "Y": "{X}" }));
}

#[test]
fn a_triangular_form_counts_if_it_is_printed_or_declared() {
    let problem = tower("X", 40);
    let printed = run(&["unify", &problem]).stdout;
    let answer = printed.lines().find(|line| line.starts_with("Most general")).unwrap();
    assert_eq!(marked(answer, &[&problem]).0, 0);
    let (status, report) = marked("{X/a, Y/g(X)}", &[EXERCISE]);
    assert!(status == 1 && report.contains("not composed"), "{report}");
    assert_eq!(marked("{X/a, Y/g(X)}", &["--triangular", EXERCISE]).0, 0);
    run(&["subst", "apply", "--triangular", "{X/a, Y/g(X)}", "Y"]).gives(0, "g(a)\n");
    run(&["subst", "apply", "--triangular", "{X/f(X)}", "X"]).reports(
        2,
        "",
        &["depends on itself"],
    );
}

const EXERCISE: &str = "f(X, g(X)) = f(a, Y)";

/// The status and the report of `--check`.
fn marked(work: &str, arguments: &[&str]) -> (i32, String) {
    let run = run(&[&["unify", "--check", work], arguments].concat());
    (run.status.unwrap(), run.stdout + &run.stderr)
}

#[track_caller]
fn assert_marks(arguments: &[&str], cases: &[(&str, i32, &str)]) {
    for &(work, status, part) in cases {
        let marked = marked(work, arguments);
        assert!(marked.0 == status && marked.1.contains(part), "{work}\n{marked:?}");
    }
}

#[test]
fn an_answer_may_be_equations_or_a_failure() {
    assert_marks(
        &[EXERCISE],
        &[
            ("X = a,\nY = g(a).", 0, "{X/a, Y/g(a)} is a most general"),
            ("X = a\nY = g(a)", 0, "is a most general"),
            ("mgu = {X ↦ a, Y ↦ g(a)}", 0, "is a most general"),
            ("{X = a, Y = g(X)}", 1, "equivalent to the problem, but are not in solved form"),
            ("X = b, Y = g(b)", 1, "is not a most general"),
            ("X = a, Y = g(a) and Z = b", 2, "belongs to no set"),
            ("fail", 1, "there is a unifier, {X/a, Y/g(a)}"),
        ],
    );
    assert_marks(
        &["f(X, X) = f(a, b)"],
        &[
            ("⊥", 0, "a and b clash"),
            ("Not unifiable: clash", 0, "Right"),
            ("fail (occurs check)", 1, "the reason is not the occurs check"),
        ],
    );
}

#[test]
fn an_answer_modulo_commutativity_is_one_unifier_or_all() {
    assert_marks(
        &["--commutative", "f", "f(X, Y) = f(a, b)"],
        &[
            ("{X/b, Y/a}", 0, "A complete set also has {X/a, Y/b}"),
            ("{{X/b, Y/a}, {X/a, Y/b}}", 0, "a complete set"),
            ("X = a, Y = b ; X = b, Y = a", 0, "a complete set"),
            ("{{X/b, Y/a}}", 1, "it lacks {X/a, Y/b}"),
            ("{X/b, Y/a}, {X/a, Y/b}, {Y/a, X/b}", 1, "member 3 is an instance of member 1"),
            ("{X/a, Y/a}", 1, "whose sides differ"),
            ("∅", 1, "not a most general"),
        ],
    );
    assert_marks(
        &["--commutative", "f", "X = f(a, b)"],
        &[("{X/f(b, a)}", 0, "is a most general")],
    );
    assert_marks(
        &["--commutative", "f", "f(X, X) = f(a, b)"],
        &[("∅", 0, "Right"), ("fail", 0, "Right")],
    );
}

#[test]
fn a_derivation_may_be_laid_out_in_many_ways() {
    let right = "Steps 1 to 3 are right.\nThe derivation is right, and ends";
    for work in [
        "{X = a, g(X) = Y} (Decompose)\n⇒_{Elim} {X = a, g(a) = Y}\nOrient: {X = a, Y = g(a)}\nσ = {X/a, Y/g(a)}",
        "1) f(X,g(X)) = f(a,Y)\n2) X = a, g(X) = Y  by decomposition\n3) X = a, Y = g(X) (swap)\n4) X = a, Y = g(a) % :)",
        "{f(X,g(X)) = f(a,Y)} Decompose\n{X = a, g(X) = Y} Orient\n{X = a, Y = g(X)} Eliminate {X/a}\n{X = a, Y = g(a)}",
        "Decompose\nX = a\ng(X) = Y\n\nOrient\nX = a\nY = g(X)\n\nX = a\nY = g(a)",
        "{X = a, g(X) = Y}\nEliminate X = a:\n{X = a, g(a) = Y}\nOrient g(a) = Y\n{X = a, Y = g(a)}",
        "{f(X,g(X)) = f(a,Y)} --Dec--> {X = a, g(X) = Y} --Or--> {X = a, Y = g(X)} -> {X = a, Y = g(a)}",
        "f(X,g(X)) = f(a,Y) → X = a, g(X) = Y -> X = a, Y = g(X) -> X = a, Y = g(a)",
        "{X = a, g(X) = Y} (1)\n{X = a, Y = g(X)} (2)\n{X = a, Y = g(a)} (3)",
        "{X = a, g(X) = Y} (1)\n{X = a, Y = g(X)} (4)\n{X = a, Y = g(a)} action 5",
    ] {
        assert_marks(&[EXERCISE], &[(work, 0, right)]);
    }
    let pairs =
        "{X = a, g(X) = Y}; ∅\n{g(a) = Y}; {X ↦ a} VarEl\nY = g(a); {X = a}\n∅; {X = a, Y = g(a)}";
    assert_marks(&[EXERCISE], &[(pairs, 0, "Steps 1 to 4")]);
    assert_marks(&["--rules", "short", EXERCISE], &[(pairs, 2, "only --rules system")]);
    let rounds = "D = {X, a}, σ1 = {X/a}\nD = {g(a), Y}, σ2 = {Y/g(a)}\nmgu {X/a, Y/g(a)}";
    assert_marks(&["--algorithm", "robinson", EXERCISE], &[(rounds, 0, "Steps 1 and 2")]);
}

#[test]
fn the_first_wrong_step_is_named_with_its_reason() {
    for (step, reason) in [
        ("Orient {X = a, g(a) = Y}", "it is Eliminate on X = a, and not Orient"),
        ("{X = a, g(b) = Y}", "has g(b) = Y in the place of g(a) = Y"),
        ("Eliminate {X/b}: {X = a, g(a) = Y}", "and not on X = b"),
        ("Eliminate {g(a) = Y}", "lacks X = a"),
        ("{a = X, g(X) = Y}", "cannot be turned round"),
        ("Delete {X = a}", "Delete needs an equation t = t"),
        ("{X = a, Y = g(a)}", "by 2 steps and not one"),
        ("fail", "the problem has a unifier"),
    ] {
        let (status, report) = marked(&format!("{{X = a, g(X) = Y}}\n{step}"), &[EXERCISE]);
        assert!(
            status == 1
                && report.contains("Step 2, on line 2, is wrong")
                && report.contains(reason),
            "{report}"
        );
    }
    assert_marks(
        &[EXERCISE],
        &[
            ("{X = a, g(X) = Y} => Orient, Eliminate {X = a, Y = g(a)}", 0, "derivation is right"),
            ("Decompose {X = a, g(X) = Y}", 1, "right so far, but unfinished"),
            ("{f(X, g(Y)) = f(a, Y)} => {X = a, g(Y) = Y}", 1, "The start, on line 1"),
            (
                "{X = a, g(X) = Y} => {X = a, Y = g(X)} => {X = a, Y = g(a)}\n{X/a}",
                1,
                "The answer, on line 2",
            ),
            ("{X = a, g(X) = Y}\nTwirl {X = a, Y = g(X)}", 1, "not marked: Twirl"),
        ],
    );
    assert_marks(
        &["X = Y, X = f(Y)"],
        &[
            ("{X = Y, Y = f(Y)} occurs check", 0, "shows that there is no unifier"),
            ("{X = Y, Y = f(Y)} => ⊥ (clash)", 1, "it is Occurs-Check on Y = f(Y), and not Clash"),
            (
                "{X = Y, Y = f(Y)} => {X = f(Y), Y = f(Y)}",
                1,
                "Y occurs in f(Y), so the step must fail",
            ),
        ],
    );
    let numbered = ["--rules", "numbered", "f(X) = f(X)"];
    assert_marks(
        &numbered,
        &[("f(X) = f(X) => X = X => ∅", 0, "right"), ("f(X) = f(X) => ∅", 1, "Step 1,")],
    );
}

#[test]
fn work_comes_from_a_file_or_the_input_and_may_give_its_own_problem() {
    let printed = run(&["unify", "--choose", "1,2", EXERCISE]).stdout;
    let folder = Folder::with("work.txt", &printed.replace("{X = a, Y = g(X)}", "{X = a, Y = X}"));
    assert_eq!(folder.run_with_input(&["unify", "--check", "-"], &printed).status, Some(0));
    let run = folder.run(&["unify", "--check", "work.txt", "--format", "json", EXERCISE]);
    let report: Value = serde_json::from_str(&run.stdout).unwrap();
    let found = ["correct", "outcome", "right_steps", "step", "line"].map(|key| &report[key]);
    assert_eq!(json!(found), json!([false, "wrong_step", 1, 2, 4]));
    folder.run(&["unify", "--check", "lost.txt", EXERCISE]).reports(
        2,
        "",
        &["cannot read lost.txt"],
    );
    folder.run(&["unify", "--check", "{X/a}"]).reports(2, "", &["no equations"]);
}

/// Lecturers keep a seed and not the sheet, so these exercises must never change.
#[test]
fn a_seed_fixes_the_exercises() {
    let sheet = json_of(&["unify", "--generate", "3", "--seed", "42"]);
    let problems = sheet["exercises"].as_array().unwrap().iter();
    let problems: Vec<String> =
        problems.map(|it| format!("{} {}", it["kind"], it["problem"]).replace('"', "")).collect();
    assert_eq!(
        problems,
        [
            "occurs {p(g(X,X),X) = p(Y,f(X))}",
            "solvable {p(f(X),f(g(Y,Z))) = p(f(Z),f(g(Z,a)))}",
            "clash {p(f(h(c)),X,g(Y,f(c)),Z) = p(Z,f(g(c,a)),U,f(h(X)))}"
        ]
    );
}

#[test]
fn exercises_can_be_handed_out_without_their_solutions() {
    for format in ["text", "json", "latex"] {
        let sheet = |options: &[&str]| {
            run(&[&["unify", "--generate", "6", "--seed", "9876", "--format", format], options]
                .concat())
            .stdout
        };
        let (handout, solutions) = (sheet(&["--only", "exercises"]), sheet(&["--rules", "short"]));
        for word in ["9876", "solvable", "clash", "occurs", "Func"] {
            assert!(!handout.contains(word) && solutions.contains(word), "{format}: {word}");
        }
    }
    let solution = run(&["unify", "--generate", "1", "--seed", "42", "--only", "solutions"]).stdout;
    assert_marks(&[], &[(&solution, 0, "The derivation is right")]);
    run(&["unify", "--generate", "3", "--vars", "x,y"]).reports(2, "", &["at least 3 variables"]);
    run(&["unify", "--seed", "3", "X = a"]).reports(2, "", &["only to --generate"]);
    run(&["unify", "--generate", "3", "--commutative", "g"]).reports(2, "", &["cannot be used"]);
}

#[test]
fn latex_keeps_cyrillic_and_underlines_the_chosen_equation() {
    let latex = run(&["unify", "--format", "latex", "отец(Кто) = отец(пётр)"]).stdout;
    assert!(latex.contains(r"\mbox{\cyrillic Кто}/\mbox{\cyrillic пётр}"), "{latex}");
    assert!(
        latex.contains(r"\underline") && !latex.contains("Chosen") && !latex.contains('#'),
        "{latex}"
    );
}

#[test]
fn substitutions_compose_either_way_and_terms_generalise() {
    let composed = json_of(&["subst", "compose", "--right-to-left", "{Y/b}", "{X/f(Y)}"]);
    assert_eq!(composed["substitution"], json!({ "X": "f(b)", "Y": "b" }));
    assert_eq!(composed["order"], "right_to_left");
    let general =
        json_of(&["subst", "generalize", "f(a, g(a), X)", "f(b, g(b), X)", "f(c, g(c), X)"]);
    assert_eq!(general["term"], "f(Y,g(Y),X)");
    assert_eq!(general["substitutions"], json!([{ "Y": "a" }, { "Y": "b" }, { "Y": "c" }]));
}
