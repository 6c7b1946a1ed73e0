//! Numbers as the directives of `format/2` lay them out.

use dashu_base::{BitTest, DivRem, UnsignedAbs};
use dashu_int::UBig;

use crate::arith::Rounding;
use crate::term::{Fraction, Integer, Number};

/// No float has a digit other than zero past this place.
const EXACT_DIGITS: usize = 1100;

/// `~Nd` and `~ND`: the last `decimals` digits go after a point, and the rest may be grouped.
pub fn with_point(value: &Integer, decimals: usize, separator: Option<char>) -> String {
    let text = value.to_string();
    let digits = text.trim_start_matches('-');
    let digits = "0".repeat((decimals + 1).saturating_sub(digits.len())) + digits;
    let (whole, fraction) = digits.split_at(digits.len() - decimals);
    let result = signed(value, whole, 3, separator);
    if decimals == 0 { result } else { result + "." + fraction }
}

/// `~NI`: groups of `size` digits, or no groups if that is 0.
pub fn in_groups(value: &Integer, size: usize, separator: char) -> String {
    signed(value, value.to_string().trim_start_matches('-'), size, Some(separator))
}

fn signed(value: &Integer, digits: &str, size: usize, separator: Option<char>) -> String {
    let mut result = String::from(if value.is_negative() { "-" } else { "" });
    for (index, digit) in digits.char_indices() {
        result
            .extend(separator.filter(|_| index > 0 && (digits.len() - index).is_multiple_of(size)));
        result.push(digit);
    }
    result
}

/// The notations of C's `printf`.
#[derive(Clone, Copy)]
pub enum Notation {
    /// `~Nf`: N digits after the point.
    Fixed,
    /// `~Ne`: one digit before the point, N after it, and an exponent.
    Scientific,
    /// `~Ng`: N digits in all, in whichever of the other two suits, without trailing zeros.
    General,
}

impl Notation {
    /// A rational is never made a float on the way, so its digits are right however many they are.
    pub fn text(self, number: &Number, digits: usize, rounding: Rounding) -> String {
        match (self, number) {
            (_, Number::Float(value)) if !value.is_finite() => value.to_string().to_lowercase(),
            (Self::Fixed, Number::Float(value))
                if rounding == Rounding::Nearest && digits <= EXACT_DIGITS =>
            {
                format!("{value:.digits$}")
            }
            (Self::Fixed, _) => {
                let exact = Decimal::of(number, EXACT_DIGITS, digits);
                let significant = exact.exponent + 1 + digits as isize;
                exact.rounded(significant, rounding).fixed(digits)
            }
            (Self::Scientific, _) => Decimal::near(number, digits + 1, rounding).scientific(digits),
            (Self::General, _) => {
                let near = Decimal::near(number, digits.max(1), rounding);
                let decimals = near.digits.len().saturating_sub(1);
                if (-4..digits.max(1) as isize).contains(&near.exponent) {
                    near.fixed(decimals.saturating_add_signed(-near.exponent))
                } else {
                    near.scientific(decimals)
                }
            }
        }
    }
}

/// Over `places` digits of a fraction's magnitude, significant and after the point, then `e` and the
/// exponent of the first. The last digit is 1 if the division leaves a remainder, and otherwise 0.
fn long_division(value: &Fraction, places: usize) -> String {
    let (numerator, denominator) = (value.parts().0.unsigned_abs(), value.parts().1);
    // Each zero after the point takes over three bits.
    let scale = places + 2 + denominator.bit_len().saturating_sub(numerator.bit_len()).div_ceil(3);
    let (quotient, rest) = (numerator * UBig::from(10_u8).pow(scale)).div_rem(denominator);
    let digits = quotient.to_string();
    let exponent = digits.len() as isize - 1 - scale as isize;
    format!("{digits}{}e{exponent}", u8::from(!rest.is_zero()))
}

/// A finite number in decimal digits.
struct Decimal {
    is_negative: bool,
    /// Without zeros at either end, so zero has none.
    digits: String,
    /// The power of ten that the first digit stands for.
    exponent: isize,
    /// Whether a tie goes to the even digit, as in C. That of a big integer or a fraction goes outward.
    has_even_ties: bool,
}

impl Decimal {
    /// All the digits of an integer, or the first `significant` of a float, to the nearest. Those
    /// of a fraction are enough to round it to so many `places`, significant or after the point.
    fn of(number: &Number, significant: usize, places: usize) -> Self {
        let text = match number {
            Number::Integer(value) => value.to_string(),
            Number::Float(value) => format!("{value:.*e}", significant.min(EXACT_DIGITS) - 1),
            Number::Fraction(value) => long_division(value, places),
        };
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, ""));
        let digits = mantissa.replace(['-', '.'], "");
        Self {
            is_negative: number.is_sign_negative(),
            exponent: exponent.parse().unwrap_or(digits.len() as isize - 1),
            digits: digits.trim_end_matches('0').into(),
            has_even_ties: matches!(number, Number::Integer(Integer::Small(_)) | Number::Float(_)),
        }
    }

    fn near(number: &Number, significant: usize, rounding: Rounding) -> Self {
        let needed = if rounding == Rounding::Nearest { significant } else { EXACT_DIGITS };
        Self::of(number, needed, significant).rounded(significant as isize, rounding)
    }

    /// The digit at `index`, counted from the first significant one.
    fn digit(&self, index: isize) -> char {
        let digit = usize::try_from(index).ok().and_then(|index| self.digits.as_bytes().get(index));
        digit.map_or('0', |&digit| digit.into())
    }

    /// Keeps so many digits. For `~2f` of 0.0001 that is fewer than none.
    fn rounded(mut self, significant: isize, rounding: Rounding) -> Self {
        let dropped = self.digits.len() as isize - significant;
        if dropped <= 0 || self.digits.is_empty() {
            return self;
        }
        let is_outward = rounding.is_outward(self.is_negative).unwrap_or_else(|| {
            let is_tie = self.digit(significant) == '5' && dropped == 1;
            let is_even = "02468".contains(self.digit(significant - 1));
            self.digit(significant) >= '5' && !(is_tie && is_even && self.has_even_ties)
        });
        self.digits.truncate(significant.max(0) as usize);
        // Going outward turns the nines at the end to zeros, and adds 1 to the digit before them.
        self.digits
            .truncate(self.digits.trim_end_matches(if is_outward { '9' } else { '0' }).len());
        if is_outward {
            let last = self.digits.pop();
            if last.is_none() {
                self.exponent += 1 - significant.min(0);
            }
            self.digits.push((last.unwrap_or('0') as u8 + 1).into());
        }
        self
    }

    /// The sign and the digits, with a point after the one at index `units`.
    fn spell(&self, units: isize, decimals: usize) -> String {
        let mut text = String::from(if self.is_negative { "-" } else { "" });
        text.extend((units.min(0)..=units).map(|index| self.digit(index)));
        text.extend((decimals > 0).then_some('.'));
        text.extend((1..=decimals as isize).map(|place| self.digit(units + place)));
        text
    }

    fn fixed(&self, decimals: usize) -> String {
        self.spell(self.exponent, decimals)
    }

    fn scientific(&self, decimals: usize) -> String {
        self.spell(0, decimals) + &format!("e{:+03}", self.exponent)
    }
}
