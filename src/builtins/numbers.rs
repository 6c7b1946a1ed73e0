//! Taking numbers apart.

use std::cmp::Ordering;
use std::num::FpCategory;

use dashu_base::{BitTest, UnsignedAbs};

use super::arguments::TermArguments;
use super::table;
use crate::arith;
use crate::engine::Machine;
use crate::store::{Cell, Domain, Evaluation, Fault, Outcome, Stop, Store, Type, require};
use crate::term::{BigInt, Number};

table! {
    Inline "rational(@Term, ?Numerator, ?Denominator)" "Term is an integer or a fraction with these parts, in lowest terms." => rational;
    Inline "nth_integer_root_and_remainder(+N, +Integer, ?Root, ?Remainder)" "Integer is Root^N + Remainder, with Root as far from zero as it can be." => root;
    Inline "float_class(+Float, ?Class)" "Class is nan, infinite, zero, subnormal or normal." => float_class;
    Inline "float_parts(+Float, ?Mantissa, ?Base, ?Exponent)" "Float is Mantissa * 2^Exponent, with the size of Mantissa from 0.5 up to 1." => float_parts;
    Inline "bounded_number(?Low, ?High, +Number)" "Number lies strictly between Low and High. An unbound one is the next integer or float." => bounded_number;
}

fn number_argument(store: &Store, term: Cell) -> Outcome<Number> {
    store.number(term).ok_or_else(|| store.wrong_type(Type::Number, term))
}

fn unify_number(m: &mut Machine, term: Cell, number: impl Into<Number>) -> Outcome {
    let number = m.state.store.new_number(&number.into());
    m.unify(term, number)
}

fn rational(m: &mut Machine, [term, numerator, denominator]: [Cell; 3]) -> Outcome {
    let ratio = m.state.store.number(term).and_then(|number| number.into_ratio().ok());
    let (above, below) = ratio.ok_or(Stop::Fail)?.into_parts();
    unify_number(m, numerator, above)?;
    unify_number(m, denominator, BigInt::from(below))
}

fn root(m: &mut Machine, [degree, integer, root, remainder]: [Cell; 4]) -> Outcome {
    /// The bits of an integer whose root takes long enough for someone to want to interrupt it.
    const LARGE: usize = 1 << 18;
    let store = &m.state.store;
    let (n, value) =
        (store.integer_argument(degree)?.into_big(), store.integer_argument(integer)?.into_big());
    if n < BigInt::ONE {
        return Err(Fault::Domain(Domain::NotLessThanOne, degree).into());
    }
    let is_slow = value.bit_len() > LARGE;
    let work = move || arith::root(&value, &n.unsigned_abs());
    let found = if is_slow { store.interrupt.wait_for(work)? } else { work() };
    let (whole, rest) = found.ok_or(Fault::Evaluation(Evaluation::Undefined))?;
    unify_number(m, root, whole)?;
    unify_number(m, remainder, rest)
}

fn float_class(m: &mut Machine, [float, class]: [Cell; 2]) -> Outcome {
    let store = &mut m.state.store;
    let value = store.float(float).ok_or_else(|| store.wrong_type(Type::Float, float))?;
    let name = store.new_atom(match value.classify() {
        FpCategory::Nan => "nan",
        FpCategory::Infinite => "infinite",
        FpCategory::Zero => "zero",
        FpCategory::Subnormal => "subnormal",
        FpCategory::Normal => "normal",
    });
    m.unify(class, name)
}

fn float_parts(m: &mut Machine, [float, mantissa, base, exponent]: [Cell; 4]) -> Outcome {
    let number =
        m.state.store.number(float).ok_or_else(|| m.state.store.wrong_type(Type::Float, float))?;
    let (fraction, power) = libm::frexp(number.to_f64());
    unify_number(m, mantissa, Number::Float(fraction))?;
    m.unify(base, Cell::int(2))?;
    m.unify(exponent, Cell::int(power))
}

fn bounded_number(m: &mut Machine, [low, high, number]: [Cell; 3]) -> Outcome {
    let number = number_argument(&m.state.store, number)?;
    let neighbours = match &number {
        Number::Integer(value) => [-1_i8, 1].map(|step| (value.clone().into_big() + step).into()),
        _ => {
            let nearest = number.to_f64();
            require(nearest.is_finite())?;
            [nearest.next_down(), nearest.next_up()].map(Number::Float)
        }
    };
    let sides = [(low, Ordering::Less), (high, Ordering::Greater)];
    for ((bound, side), neighbour) in sides.into_iter().zip(neighbours) {
        match m.state.store.optional(bound, number_argument)? {
            Some(bound) => require(bound.compare_value(&number) == Some(side))?,
            None => unify_number(m, bound, neighbour)?,
        }
    }
    Ok(())
}
