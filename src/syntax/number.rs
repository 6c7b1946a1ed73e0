//! Unsigned number literals (ISO 6.4.4 and 6.4.5).
//!
//! A literal is the longest prefix that makes a number. Whatever falls short is left for the next
//! token: `0xg` is `0` and then `xg`, and `16'mod'2` is `16`, `'mod'` and `2`.

use super::characters::{is_layout, zero_of};
use super::lexer::Lexicon;
use super::quoted::{self, Piece};
use super::{Dialect, Extension, SyntaxErrorKind};
use crate::term::{BigInt, Integer, Number};

/// A number and the bytes that it takes up, of which there is at least one.
pub struct Literal {
    pub value: Result<Number, SyntaxErrorKind>,
    pub length: usize,
}

/// So many decimal digits always fit a machine word.
const SAFE_DIGITS: usize = i64::MAX.ilog10() as usize;

/// Reads the literal at the start of `text`, which begins with a digit.
#[inline]
pub fn scan(text: &str, lexicon: Lexicon) -> Literal {
    let digits = digit_count(text, 10);
    let may_go_on = |next: &u8| next.is_ascii_alphabetic() || b"'._ /".contains(next);
    if (1..=SAFE_DIGITS).contains(&digits) && !text.as_bytes().get(digits).is_some_and(may_go_on) {
        let add_digit = |value, digit: u8| 10 * value + i64::from(digit - b'0');
        return Literal {
            value: Ok(text.bytes().take(digits).fold(0, add_digit).into()),
            length: digits,
        };
    }
    scan_in_full(text, digits, lexicon)
}

/// The same for any literal. It begins with so many `digits` of ASCII.
fn scan_in_full(text: &str, digits: usize, lexicon: Lexicon) -> Literal {
    let dialect = lexicon.dialect;
    let special = match (&text[..digits], text.as_bytes().get(digits)) {
        ("", _) => return in_other_script(text, lexicon),
        ("0", Some(b'\'')) => character_code(text, dialect),
        ("0", Some(b'x')) => prefixed(text, 2, 16, dialect),
        ("0", Some(b'o')) => prefixed(text, 2, 8, dialect),
        ("0", Some(b'b')) => prefixed(text, 2, 2, dialect),
        (radix, Some(b'\'')) if dialect.has(Extension::NumberForms) => {
            let radix = radix.parse().ok().filter(|radix| (2..=36).contains(radix));
            radix.and_then(|radix| prefixed(text, digits + 1, radix, dialect))
        }
        (_, Some(b'.' | b'e' | b'E')) => float(text, digits, lexicon),
        _ => None,
    };
    special.unwrap_or_else(|| rational(text, lexicon))
}

/// An integer, a fraction or a float in the digits of one script, such as `١٢.٥`.
#[cold]
fn in_other_script(text: &str, lexicon: Lexicon) -> Literal {
    /// The most characters that are not digits, as in `1.5e-3`.
    const MARKS: usize = 3;
    let zero = text.chars().next().and_then(zero_of).map_or(0, u32::from);
    let mut marks = 0;
    let spell = |c: char| {
        char::from_digit(u32::from(c).wrapping_sub(zero), 10).or_else(|| {
            marks += 1;
            (marks <= MARKS && ".eE+-r".contains(c)).then_some(c)
        })
    };
    let Literal { value, length } =
        scan(&text.chars().map_while(spell).collect::<String>(), lexicon);
    Literal { value, length: text.chars().take(length).map(char::len_utf8).sum() }
}

/// A decimal integer, with a denominator if one follows.
fn rational(text: &str, lexicon: Lexicon) -> Literal {
    let dialect = lexicon.dialect;
    let above = integer(text, 10, dialect);
    let is_bar = |c| c == 'r' || (c == '/' && lexicon.natural_rationals);
    let has_bar = dialect.has(Extension::NumberForms) && text[above.length..].starts_with(is_bar);
    let Some(below) = has_bar.then(|| prefixed(text, above.length + 1, 10, dialect)).flatten()
    else {
        return above;
    };
    // `1/2.5` and `1/0'a` are divisions, whatever the flag says.
    let (bar, rest) = text[above.length..].split_at(1);
    let alone = Lexicon { natural_rationals: false, ..lexicon };
    if bar == "/" && above.length + 1 + scan(rest, alone).length != below.length {
        return above;
    }
    let value = match (above.value, below.value) {
        (Ok(Number::Integer(above)), Ok(Number::Integer(below))) => {
            Number::quotient(above.into_big(), below.into_big())
        }
        _ => None,
    };
    Literal { value: value.ok_or(SyntaxErrorKind::IllegalNumber), length: below.length }
}

fn digit_count(text: &str, radix: u32) -> usize {
    text.bytes().take_while(|&byte| char::from(byte).is_digit(radix)).count()
}

/// An integer whose radix is given by the first `prefix` bytes.
fn prefixed(text: &str, prefix: usize, radix: u32, dialect: Dialect) -> Option<Literal> {
    let digits = &text[prefix..];
    digits.starts_with(|c: char| c.is_digit(radix)).then(|| {
        let Literal { value, length } = integer(digits, radix, dialect);
        Literal { value, length: prefix + length }
    })
}

fn integer(text: &str, radix: u32, dialect: Dialect) -> Literal {
    let mut length = digit_count(text, radix);
    while dialect.has(Extension::NumberForms)
        && let Some(group) = group_length(&text[length..], radix)
    {
        length += group;
    }
    let written = &text[..length];
    let value = i64::from_str_radix(written, radix).map(Number::from).or_else(|_| {
        let digits: String = written.chars().filter(|c| c.is_digit(radix)).collect();
        BigInt::from_str_radix(&digits, radix).map(Number::from)
    });
    Literal { value: value.map_err(|_| SyntaxErrorKind::IllegalNumber), length }
}

/// A further group of digits, with its separator. The line may break after an underscore. In a decimal
/// number a space separates only thousands, so that `f(2 3)` is still reported as a mistake.
fn group_length(text: &str, radix: u32) -> Option<usize> {
    let digits = match text.strip_prefix('_') {
        Some(rest) => rest.trim_start_matches(is_layout),
        None => text
            .strip_prefix(' ')
            .filter(|rest| radix < 10 || (radix == 10 && digit_count(rest, 10) == 3))?,
    };
    let count = digit_count(digits, radix);
    (count > 0).then(|| text.len() - digits.len() + count)
}

/// `0'c`, the code of a character that is written as it would be in a quoted atom.
fn character_code(text: &str, dialect: Dialect) -> Option<Literal> {
    let prefix = "0'".len();
    let (piece, length) = quoted::piece(&text[prefix..], '\'', dialect)?;
    let value = match piece {
        Piece::Character(c) => Ok(c),
        Piece::Closing if dialect.has(Extension::NumberForms) => Ok('\''),
        Piece::Closing | Piece::Nothing => return None,
        Piece::Invalid(kind) => Err(kind),
    };
    let value = value.map(|c| Number::from(i64::from(u32::from(c))));
    Some(Literal { value, length: prefix + length })
}

/// A float whose whole part has `whole` digits.
fn float(text: &str, whole: usize, lexicon: Lexicon) -> Option<Literal> {
    let dialect = lexicon.dialect;
    let fraction = text[whole..].strip_prefix('.').map_or(0, |rest| digit_count(rest, 10));
    let mantissa = if fraction == 0 { whole } else { whole + 1 + fraction };
    let length = mantissa + exponent_length(&text[mantissa..]);
    if length == whole || (fraction == 0 && !dialect.has(Extension::NumberForms)) {
        return None;
    }
    for (spelling, value) in [("1.0Inf", f64::INFINITY), ("1.5NaN", f64::NAN)] {
        if dialect.has(Extension::NumberForms) && text.starts_with(spelling) {
            return Some(Literal { value: Ok(Number::Float(value)), length: spelling.len() });
        }
    }
    let value = text[..length]
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite() || lexicon.floats_overflow);
    Some(Literal { value: value.map(Number::Float).ok_or(SyntaxErrorKind::FloatOverflow), length })
}

fn exponent_length(text: &str) -> usize {
    let Some(signed) = text.strip_prefix(['e', 'E']) else { return 0 };
    let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
    match digit_count(unsigned, 10) {
        0 => 0,
        digits => text.len() - unsigned.len() + digits,
    }
}

/// The value of a literal that has a minus sign before it.
pub fn negate(number: Number) -> Number {
    match number {
        Number::Integer(Integer::Small(value)) if value != i64::MIN => Number::from(-value),
        Number::Integer(integer) => Number::from(-integer.into_big()),
        Number::Float(value) if value.is_nan() => number,
        Number::Float(value) => Number::Float(-value),
        Number::Fraction(value) => Number::from(-value.into_ratio()),
    }
}
