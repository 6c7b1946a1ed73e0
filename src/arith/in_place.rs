//! Arithmetic on big integers where they lie on the heap.
//!
//! Copying an operand out and the result back would take as long as adding them. So the operations
//! that take one pass are done here, and those on integers of two words. The others go to dashu.

use std::cmp::Ordering;

use super::Binary;
use crate::store::{Cell, Digits, Store};

/// The result, if both operands are integers and the case is one of those. A product may have `max_bits`.
pub(super) fn binary(
    store: &mut Store,
    function: Binary,
    operands: [Cell; 2],
    max_bits: usize,
) -> Option<Cell> {
    let [mut one, mut other] = [0; 2];
    let (left, right) =
        (store.digits(operands[0], &mut one)?, store.digits(operands[1], &mut other)?);
    if let (Some(left), Some(right)) = (as_wide(left), as_wide(right))
        && let Some(value) = on_wide(function, left, right)
    {
        return Some(store.new_wide_int(value));
    }
    let (shorter, longer) = sorted(left.words.len(), right.words.len(), usize::cmp);
    match (function, right.words) {
        (Binary::Add, _) => store.new_integer_from(operands, longer + 1, add),
        (Binary::Subtract, _) => store.new_integer_from(operands, longer + 1, subtract),
        (Binary::Multiply, _) if shorter == 1 && longer < max_bits / u64::BITS as usize => {
            store.new_integer_from(operands, longer + 1, multiply_by_word)
        }
        (Binary::Modulo | Binary::Remainder, &[divisor]) if divisor <= MAX_DIVISOR => {
            let signed = |digits: Digits<'_>, word| if digits.is_negative { -1 } else { 1 } * i128::from(word);
            let rest = signed(left, remainder(left.words, divisor));
            Some(store.new_wide_int(on_wide(function, rest, signed(right, divisor))?))
        }
        _ => None,
    }
}

/// `None` unless both are integers.
pub(super) fn order(store: &Store, left: Cell, right: Cell) -> Option<Ordering> {
    let [mut one, mut other] = [0; 2];
    let (left, right) = (store.digits(left, &mut one)?, store.digits(right, &mut other)?);
    let order = right.is_negative.cmp(&left.is_negative);
    Some(order.then_with(|| {
        if left.is_negative { by_magnitude(&right, &left) } else { by_magnitude(&left, &right) }
    }))
}

fn by_magnitude(left: &Digits<'_>, right: &Digits<'_>) -> Ordering {
    let by_words = || left.words.iter().rev().cmp(right.words.iter().rev());
    left.words.len().cmp(&right.words.len()).then_with(by_words)
}

fn sorted<T>(one: T, other: T, order: impl Fn(&T, &T) -> Ordering) -> (T, T) {
    if order(&one, &other).is_le() { (one, other) } else { (other, one) }
}

fn as_wide(digits: Digits<'_>) -> Option<i128> {
    let magnitude: i128 = match *digits.words {
        [] => 0,
        [low] => low.into(),
        [low, high] => (u128::from(high) << u64::BITS | u128::from(low)).try_into().ok()?,
        _ => return None,
    };
    Some(if digits.is_negative { -magnitude } else { magnitude })
}

/// As [`Binary::on_words`], for integers that are twice as wide.
fn on_wide(function: Binary, left: i128, right: i128) -> Option<i128> {
    match function {
        Binary::Add => left.checked_add(right),
        Binary::Subtract => left.checked_sub(right),
        Binary::Multiply => left.checked_mul(right),
        Binary::Quotient => left.checked_div(right),
        Binary::Remainder => left.checked_rem(right),
        Binary::FloorDivide if right > 0 => left.checked_div_euclid(right),
        Binary::Modulo if right > 0 => left.checked_rem_euclid(right),
        Binary::Modulo => Some(-(-left).checked_rem_euclid(-right)?),
        Binary::And => Some(left & right),
        Binary::Or => Some(left | right),
        Binary::Xor => Some(left ^ right),
        Binary::ShiftRight if right >= 0 => Some(left >> right.min(127)),
        Binary::ShiftLeft if (0..127).contains(&right) => left.checked_mul(1 << right),
        _ => None,
    }
}

fn subtract(left: Digits<'_>, right: Digits<'_>, result: &mut [u64]) -> bool {
    add(left, Digits { is_negative: !right.is_negative, ..right }, result)
}

fn add(left: Digits<'_>, right: Digits<'_>, result: &mut [u64]) -> bool {
    let (smaller, larger) = sorted(left, right, by_magnitude);
    if left.is_negative == right.is_negative {
        ripple(larger.words, smaller.words, result, u64::carrying_add);
    } else {
        ripple(larger.words, smaller.words, result, u64::borrowing_sub);
    }
    larger.is_negative
}

/// Adds or subtracts word by word. `result` is one word longer than `long`.
#[inline(always)]
fn ripple(
    long: &[u64],
    short: &[u64],
    result: &mut [u64],
    step: impl Fn(u64, u64, bool) -> (u64, bool),
) {
    /// Within a run the carry stays in the processor's flag.
    const RUN: usize = 8;
    let (runs, mut carry) = (short.as_chunks::<RUN>().0, false);
    let places = result.as_chunks_mut::<RUN>().0.iter_mut();
    for ((places, left), right) in places.zip(long.as_chunks::<RUN>().0).zip(runs) {
        for index in 0..RUN {
            (places[index], carry) = step(left[index], right[index], carry);
        }
    }
    let mut done = runs.len() * RUN;
    while done < long.len() && (done < short.len() || carry) {
        (result[done], carry) = step(long[done], short.get(done).copied().unwrap_or(0), carry);
        done += 1;
    }
    result[done..long.len()].copy_from_slice(&long[done..]);
    result[long.len()] = carry.into();
}

fn multiply_by_word(left: Digits<'_>, right: Digits<'_>, result: &mut [u64]) -> bool {
    let (short, long) = sorted(left.words, right.words, |one, other| one.len().cmp(&other.len()));
    let (factor, mut carry) = (short[0], 0);
    for (place, word) in result.iter_mut().zip(long) {
        (*place, carry) = word.carrying_mul(factor, carry);
    }
    result[long.len()] = carry;
    left.is_negative != right.is_negative
}

/// The largest divisor for which the sums in [`remainder`] fit two words.
const MAX_DIVISOR: u64 = 1 << 62;

/// Horner's rule, on a sum of two words that is only congruent to the remainder so far. That takes
/// two multiplications for a word, and no division.
fn remainder(words: &[u64], divisor: u64) -> u64 {
    let reduce = |value: u128| (value % u128::from(divisor)) as u64;
    let product = |left: u64, right: u64| u128::from(left) * u128::from(right);
    let base = reduce(1 << u64::BITS);
    let square = reduce(product(base, base));
    reduce(words.iter().rfold(0, |sum, &word| {
        product(sum as u64, base) + product((sum >> u64::BITS) as u64, square) + u128::from(word)
    }))
}
