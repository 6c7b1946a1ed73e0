//! Arithmetic on operands of all magnitudes agrees with exact fractions from another library.
//!
//! Each expression is evaluated twice, as a term and compiled into a clause, and both must agree.

use std::cmp::Ordering;

use herbrand::Machine;
use num_rational::BigRational as Exact;
use num_traits::{One, Signed, ToPrimitive, Zero};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use crate::support::{machine_with, seeded};

const PROGRAM: &str = r#"
outcome(Goal, Value, Text) :-
    catch(( Goal -> Result = Value ; Result = false ), error(Result, _), true),
    format(string(Text), "~w", [Result]).

both_ways(Goal, Value, Called, Compiled) :-
    Goal =.. [Name, Left, Right],
    (   Name == is
    ->  Right =.. [Function|Operands],
        same_length(Operands, Variables),
        Open =.. [Function|Variables],
        Body = (Result is Open)
    ;   Operands = [Left, Right], Variables = [_, _], Result = true,
        Body =.. [Name|Variables]
    ),
    retractall(compiled(_, _)),
    assertz((compiled(Variables, Result) :- Body)),
    % An asserted rule is compiled once it has run a few times.
    forall(between(1, 16, _), outcome(compiled(Operands, _), none, _)),
    outcome(compiled(Operands, Again), Again, Compiled),
    outcome(Goal, Value, Called).
"#;

const OVERFLOW: &str = "evaluation_error(float_overflow)";

struct Subject(Machine);

impl Subject {
    fn with_rounding(rounding: &str) -> Self {
        Self(machine_with(&format!("{PROGRAM} :- set_prolog_flag(float_rounding, {rounding}).")))
    }

    fn texts<const N: usize>(&mut self, goal: &str, names: [&str; N]) -> [String; N] {
        let answer = self.0.query(goal).unwrap().next().expect(goal).unwrap();
        names.map(|name| answer.get(name).unwrap())
    }

    fn both_ways(&mut self, goal: &str, value: &str) -> String {
        let [called, compiled] =
            self.texts(&format!("both_ways({goal}, {value}, A, B)"), ["A", "B"]);
        assert_eq!(called, compiled, "{goal}");
        called
    }

    fn value(&mut self, expression: &str) -> String {
        self.both_ways(&format!("X is {expression}"), "X")
    }

    /// An overflow counts as `None`.
    fn float(&mut self, expression: &str) -> Option<f64> {
        let text = self.value(expression);
        assert!(text == OVERFLOW || text.contains('.'), "{expression} is {text}");
        text.parse().ok()
    }

    fn formatted(&mut self, directive: &str, number: &str) -> String {
        let [text] = self.texts(&format!("format(string(S), '{directive}', [{number}])"), ["S"]);
        text
    }
}

fn check<S: Strategy>(rounding: &str, strategy: S, test: impl Fn(&mut Subject, S::Value)) {
    let subject = std::cell::RefCell::new(Subject::with_rounding(rounding));
    let run = |value| {
        test(&mut subject.borrow_mut(), value);
        Ok(())
    };
    TestRunner::new(seeded(200)).run(&strategy, run).unwrap();
}

fn whole(value: i64) -> Exact {
    Exact::from_integer(value.into())
}

fn exact(value: f64) -> Exact {
    Exact::from_float(value).unwrap()
}

fn nearest(value: &Exact) -> Option<f64> {
    value.to_f64().filter(|it| it.is_finite())
}

/// Integers of any size, and those around the limits of a cell, a word and a float.
fn integers() -> impl Strategy<Value = Exact> {
    let limit = prop::sample::select(&[0, 31, 53, 54, 60, 63, 64, 128, 1000, 1024]);
    let near_limit = (limit, -3..=3_i64).prop_map(|(bits, off)| whole(2).pow(bits) + whole(off));
    let any_size = (any::<i64>(), any::<i64>(), prop_oneof![-63..70, 0..1500]).prop_map(
        |(high, low, bits)| {
            ((whole(high) + whole(low) / whole(i64::MAX)) * whole(2).pow(bits)).trunc()
        },
    );
    (prop_oneof![near_limit, any_size], any::<bool>())
        .prop_map(|(it, flip)| if flip { -it } else { it })
}

/// Fractions of any size, small ones whose parts share factors, and integers.
fn rationals() -> impl Strategy<Value = Exact> {
    let any_size =
        (integers(), integers()).prop_map(|(above, below)| above / (below.abs() + whole(1)));
    let small = (-40..40_i64, 1..40_i64).prop_map(|(above, below)| whole(above) / whole(below));
    prop_oneof![2 => any_size, 2 => small, 1 => integers()]
}

fn literal(value: &Exact) -> String {
    value.to_string().replace('/', "r")
}

fn floats() -> impl Strategy<Value = f64> {
    use prop::num::f64::{NEGATIVE, NORMAL, POSITIVE, SUBNORMAL};
    let with_few_digits =
        (1..1_i64 << 53, -60..12).prop_map(|(it, bits)| it as f64 * 2_f64.powi(bits));
    prop_oneof![POSITIVE | NEGATIVE | NORMAL | SUBNORMAL, -100.0..100.0, with_few_digits]
}

#[test]
fn integer_functions_are_exact() {
    check(
        "to_nearest",
        (integers(), integers(), 0..200, 0..6),
        |subject, (x, y, places, times)| {
            let (a, b, scale) = (x.numer(), y.numer(), whole(2).pow(places));
            let mut cases = vec![
                (format!("{x} + {y}"), &x + &y),
                (format!("{x} - {y}"), &x - &y),
                (format!("{x} * {y}"), &x * &y),
                (format!("-({x})"), -&x),
                (format!("abs({x})"), x.abs()),
                (format!("sign({x})"), x.signum()),
                (format!("min({x}, {y})"), x.clone().min(y.clone())),
                (format!("max({x}, {y})"), x.clone().max(y.clone())),
                (format!("\\({x})"), -&x - whole(1)),
                (format!("{x} /\\ {y}"), (a & b).into()),
                (format!("{x} \\/ {y}"), (a | b).into()),
                (format!("{x} xor {y}"), (a ^ b).into()),
                (format!("{x} << {places}"), &x * &scale),
                (format!("{x} >> {places}"), (&x / &scale).floor()),
                (format!("({x}) ^ {times}"), x.pow(times)),
                (format!("({x}) ** {times}"), x.pow(times)),
            ];
            if !y.is_zero() {
                let (ratio, size) = (&x / &y, y.abs());
                let divisor = &size / Exact::from(ratio.denom().clone());
                cases.extend([
                    (format!("{x} // {y}"), ratio.trunc()),
                    (format!("{x} rem {y}"), &x - ratio.trunc() * &y),
                    (format!("{x} div {y}"), ratio.floor()),
                    (format!("{x} mod {y}"), &x - ratio.floor() * &y),
                    (format!("{} / {y}", &x * &y), x.clone()),
                    (format!("lcm({x}, {y})"), (&x * &y).abs() / &divisor),
                    (format!("gcd({x}, {y})"), divisor),
                    (format!("msb({size})"), whole(b.bits() as i64 - 1)),
                    (format!("lsb({size})"), whole(b.trailing_zeros().unwrap() as i64)),
                    (format!("popcount({size})"), whole(b.magnitude().count_ones() as i64)),
                    (format!("getbit({size}, {places})"), (&size / &scale).floor() % whole(2)),
                ]);
            }
            for (expression, expected) in cases {
                assert_eq!(subject.value(&expression), expected.to_string(), "{expression}");
            }
        },
    );
}

#[test]
fn rational_functions_are_exact() {
    check("to_nearest", (rationals(), rationals(), 1..4), |subject, (x, y, times)| {
        let (a, b) = (literal(&x), literal(&y));
        let mut cases = vec![
            (format!("{a} + {b}"), &x + &y),
            (format!("{a} - {b}"), &x - &y),
            (format!("{a} * {b}"), &x * &y),
            (format!("-({a})"), -&x),
            (format!("abs({a})"), x.abs()),
            (format!("sign({a})"), x.signum()),
            (format!("min({a}, {b})"), x.clone().min(y.clone())),
            (format!("max({a}, {b})"), x.clone().max(y.clone())),
            (format!("cmpr({a}, {b})"), (&x - &y).signum()),
            (format!("truncate({a})"), x.trunc()),
            (format!("round({a})"), x.round()),
            (format!("floor({a})"), x.floor()),
            (format!("ceiling({a})"), x.ceil()),
            (format!("float_fractional_part({a})"), x.fract()),
            (format!("numerator({a})"), x.numer().clone().into()),
            (format!("denominator({a})"), x.denom().clone().into()),
            (format!("({a}) ^ {times}"), x.pow(times)),
            (format!("{} ** 2r{}", literal(&x.pow(2 * times + 1)), 2 * times + 1), x.pow(2)),
        ];
        if !y.is_zero() {
            cases.push((format!("{a} rdiv {b}"), &x / &y));
        }
        if !y.is_integer() {
            cases.push((format!("{a} / {b}"), &x / &y));
            cases.push((format!("({b}) ** -{times}"), y.pow(-times)));
        }
        for (expression, expected) in cases {
            assert_eq!(subject.value(&expression), literal(&expected), "{expression}");
        }
        assert_eq!(subject.both_ways(&format!("{a} < {b}"), "true"), (x < y).to_string());
    });
}

#[test]
fn rationals_and_floats_convert_correctly() {
    check("to_nearest", (rationals(), floats()), |subject, (x, float)| {
        let a = literal(&x);
        assert_eq!(subject.float(&format!("float({a})")), nearest(&x), "{a}");
        assert_eq!(subject.value(&format!("rational({float:e})")), literal(&exact(float)));
        let simple = subject.value(&format!("rationalize({float:e})")).replace('r', "/");
        assert_eq!(nearest(&simple.parse().unwrap()), Some(float));
        for float in nearest(&x).into_iter().chain([float]) {
            let [standard] = subject.texts(&format!("outcome({a} @< {float:e}, true, T)"), ["T"]);
            assert_eq!(standard, (x < exact(float)).to_string(), "{a} @< {float:e}");
        }
    });
}

#[test]
fn roots_and_modular_powers_are_exact() {
    let degrees = prop_oneof![1..8, 1..200];
    check("to_nearest", (integers(), integers(), degrees), |subject, (x, y, degree)| {
        let (size, modulus) = (x.abs(), y.abs() + whole(1));
        let goal = format!("nth_integer_root_and_remainder({degree}, {size}, R, M)");
        let [text] = subject.texts(&format!("outcome({goal}, R-M, T)"), ["T"]);
        let root = Exact::from(size.numer().nth_root(degree as u32));
        assert_eq!(text, format!("{root}-{}", &size - root.pow(degree)), "{goal}");
        let expected = size.numer().modpow(&degree.into(), modulus.numer());
        assert_eq!(
            subject.value(&format!("powm({size}, {degree}, {modulus})")),
            expected.to_string()
        );
    });
}

#[test]
fn integer_relations_are_exact() {
    check("to_nearest", (integers(), integers()), |subject, (x, y)| {
        let (size, next) = (x.abs(), x.abs() + Exact::one());
        for (goal, expected) in [
            (format!("plus({x}, {y}, X)"), &x + &y),
            (format!("plus({x}, X, {y})"), &y - &x),
            (format!("succ({size}, X)"), next.clone()),
            (format!("succ(X, {next})"), size.clone()),
            (format!("divmod({y}, {next}, X, _)"), (&y / &next).floor()),
            (format!("between({size}, {next}, X), X > {size}"), next.clone()),
        ] {
            let [text] = subject.texts(&format!("outcome(({goal}), X, T)"), ["T"]);
            assert_eq!(text, expected.to_string(), "{goal}");
        }
    });
}

#[test]
fn a_fraction_of_two_integers_keeps_its_digits() {
    check("to_nearest", (integers(), integers()), |subject, (x, y)| {
        if !y.is_zero() && !(&x / &y).is_integer() {
            let expected = match (nearest(&x), nearest(&y)) {
                (Some(x), Some(y)) => Some(x / y),
                _ => nearest(&(&x / &y)),
            };
            assert_eq!(subject.float(&format!("{x} / {y}")), expected, "{x} / {y}");
        }
    });
}

#[test]
fn conversions_round_correctly() {
    check("to_nearest", (integers(), floats()), |subject, (integer, float)| {
        assert_eq!(subject.float(&format!("float({integer})")), nearest(&integer));
        let x = exact(float);
        for (name, expected) in [
            ("truncate", x.trunc()),
            ("round", x.round()),
            ("floor", x.floor()),
            ("ceiling", x.ceil()),
        ] {
            assert_eq!(subject.value(&format!("{name}({float:e})")), expected.to_string());
        }
        assert_eq!(
            subject.float(&format!("float_fractional_part({float:e})")),
            nearest(&x.fract())
        );
        assert_eq!(subject.float(&format!("+({float:e})")), Some(float), "it reads back");
    });
}

#[test]
fn an_integer_is_compared_with_a_float_as_a_float() {
    check("to_nearest", (integers(), floats()), |subject, (integer, other)| {
        let own = nearest(&integer);
        for float in own.into_iter().chain([other]) {
            let order = own.map_or(integer.clone(), exact).cmp(&exact(float));
            for (name, holds) in
                [("<", order.is_lt()), ("=:=", order.is_eq()), (">=", order.is_ge())]
            {
                let goal = format!("{integer} {name} {float:e}");
                assert_eq!(subject.both_ways(&goal, "true"), holds.to_string(), "{goal}");
            }
            // The standard order is exact, or it would not be transitive.
            let [standard] =
                subject.texts(&format!("outcome({integer} @< {float:e}, true, T)"), ["T"]);
            assert_eq!(standard, (integer < exact(float)).to_string());
        }
    });
}

#[test]
fn float_operations_round_in_each_direction() {
    for rounding in ["to_nearest", "to_positive", "to_negative", "to_zero"] {
        check(rounding, (floats(), floats()), |subject, (left, right)| {
            let (x, y) = (exact(left), exact(right));
            for (name, result) in [("+", &x + &y), ("-", &x - &y), ("*", &x * &y), ("/", &x / &y)] {
                let near = result.to_f64().unwrap();
                let order = if near.is_finite() {
                    result.cmp(&exact(near))
                } else {
                    0.0.partial_cmp(&near).unwrap()
                };
                let expected = match (rounding, order, result.is_positive()) {
                    ("to_positive", Ordering::Greater, _)
                    | ("to_zero", Ordering::Greater, false) => near.next_up(),
                    ("to_negative", Ordering::Less, _) | ("to_zero", Ordering::Less, true) => {
                        near.next_down()
                    }
                    _ => near,
                };
                let expression = format!("{left:e} {name} {right:e}");
                let expected = Some(expected).filter(|it| it.is_finite());
                assert_eq!(subject.float(&expression), expected, "{expression}, {rounding}");
            }
        });
    }
}

#[test]
fn a_square_root_is_bracketed_by_rounding_down() {
    check("to_negative", floats(), |subject, float| {
        let root = subject.float(&format!("sqrt({:e})", float.abs())).unwrap();
        assert!((exact(root).pow(2)..exact(root.next_up()).pow(2)).contains(&exact(float.abs())));
    });
}

#[test]
fn functions_undo_their_inverses() {
    check("to_nearest", (floats(), -1.0..1.0_f64), |subject, (any, small)| {
        let (size, large) = (any.abs().clamp(1e-300, 1e308), any.abs().clamp(1.0, 1e308));
        for (outer, inner, x) in [
            ("exp", "log", size),
            ("sinh", "asinh", size.copysign(any)),
            ("cosh", "acosh", large),
            ("tanh", "atanh", small),
            ("sin", "asin", small),
            ("cos", "acos", 0.5 + small / 4.0),
            ("tan", "atan", small),
            ("cot", "acot", 2.0 + small),
            ("2.0 ** ", "log2", size),
            ("10.0 ** ", "log10", size),
        ] {
            let back = subject.float(&format!("{outer}({inner}({x:e}))")).unwrap();
            assert!((back / x - 1.0).abs() < 1e-12, "{outer}({inner}({x:e})) is {back:e}");
        }
    });
}

#[test]
fn formatted_digits_are_within_half_a_place() {
    let number = prop_oneof![
        rationals().prop_map(|it| (literal(&it), it)),
        floats().prop_map(|it| (format!("{it:e}"), exact(it)))
    ];
    check("to_nearest", (number, 0..30), |subject, ((written, value), decimals)| {
        for letter in ['f', 'e'] {
            let text = subject.formatted(&format!("~{decimals}{letter}"), &written);
            let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
            let place = whole(10).pow(exponent.parse::<i32>().unwrap() - decimals);
            let shown = mantissa.replace('.', "").parse::<Exact>().unwrap() * &place;
            assert!((shown - &value).abs() * whole(2) <= place, "{written} as {text}");
        }
    });
}
