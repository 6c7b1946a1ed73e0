//! Values too large for a cell: floats, big integers, fractions and strings.
//!
//! A box is a header that gives its kind and its length in bytes, then that many raw bytes padded
//! with zeros. A string ends in its tallies: see `text`. Each value has one encoding, so two boxes are
//! equal when their words are. An integer's digits take whole cells, also where dashu's are half that size.
//! A fraction is the signed count of the words in its numerator, then the digits of both its parts.

#![expect(unsafe_code, reason = "text and digits are read and written in place, without a copy")]

use dashu_int::{Sign, UBig, Word};

use super::text::{tallies, tally_count};
use super::{Cell, Store, Tag};
use crate::term::{BigInt, Fraction, Integer, Number, Ratio};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Float,
    Positive,
    Negative,
    String,
    Fraction,
}

const KIND_BITS: u32 = 3;
const WORD: usize = size_of::<Cell>();
const DIGITS_PER_WORD: usize = WORD / size_of::<Word>();

pub(super) const FLOAT_HEADER: Cell = header(Kind::Float, WORD);

const fn header(kind: Kind, bytes: usize) -> Cell {
    Cell::box_header((bytes as u64) << KIND_BITS | kind as u64)
}

/// An integer where it lies: its sign, and its magnitude from the lowest word to the highest that is not 0.
#[derive(Clone, Copy)]
pub struct Digits<'a> {
    pub is_negative: bool,
    pub words: &'a [u64],
}

/// Whether a word of a box is one digit in base 2⁶⁴.
const HAS_WIDE_DIGITS: bool = DIGITS_PER_WORD == 1 || cfg!(target_endian = "little");

fn kind_and_length(contents: u64) -> (Kind, usize) {
    let kind = match contents % (1 << KIND_BITS) {
        0 => Kind::Float,
        1 => Kind::Positive,
        2 => Kind::Negative,
        3 => Kind::String,
        _ => Kind::Fraction,
    };
    (kind, (contents >> KIND_BITS) as usize)
}

/// dashu's digits as the words of a box, and the number of those.
fn to_words(digits: &[Word]) -> (impl Iterator<Item = u64>, usize) {
    let word = |digits: &[Word]| {
        let mut bytes = [0; WORD];
        for (place, digit) in bytes.as_chunks_mut().0.iter_mut().zip(digits) {
            *place = digit.to_ne_bytes();
        }
        u64::from_ne_bytes(bytes)
    };
    let (whole, rest) = digits.as_chunks::<DIGITS_PER_WORD>();
    let words = whole.iter().map(move |it| word(it)).chain((!rest.is_empty()).then(|| word(rest)));
    (words, digits.len().div_ceil(DIGITS_PER_WORD))
}

fn from_words(words: &[u64]) -> UBig {
    // SAFETY: any bits are a digit, and a word holds a whole number of them, aligned.
    UBig::from_words(unsafe {
        std::slice::from_raw_parts(words.as_ptr().cast::<Word>(), words.len() * DIGITS_PER_WORD)
    })
}

#[cold]
fn read_fraction(words: &[u64]) -> Number {
    let count = words[0].cast_signed();
    let (above, below) = words[1..].split_at(count.unsigned_abs() as usize);
    let numerator = BigInt::from_parts(Sign::from(count < 0), from_words(above));
    Ratio::from_parts(numerator, from_words(below)).into()
}

/// The words that follow a header.
#[inline(always)]
fn data_words((kind, bytes): (Kind, usize)) -> usize {
    bytes.div_ceil(WORD) + if kind == Kind::String { tally_count(bytes) } else { 0 }
}

/// How many cells to step over to reach the next one that is not raw data.
#[inline(always)]
pub(super) fn extent(cell: Cell) -> usize {
    cell.as_box_header().map_or(1, |contents| 1 + data_words(kind_and_length(contents)))
}

/// The header and data of the box at the start of `cells`.
pub(super) fn whole_box(cells: &[Cell]) -> &[Cell] {
    &cells[..extent(cells[0])]
}

impl Store {
    #[inline]
    fn new_box(&mut self, kind: Kind, bytes: usize, words: impl Iterator<Item = u64>) -> Cell {
        let boxed = Cell::pointer(Tag::Boxed, self.heap.top());
        self.heap.reserve(1 + data_words((kind, bytes)));
        self.heap.cells.push(header(kind, bytes));
        self.heap.cells.extend(words.map(Cell));
        boxed
    }

    /// The kind, the length in bytes and the data of a box, if the dereferenced cell is one.
    #[inline]
    fn open_box(&self, cell: Cell) -> Option<(Kind, usize, &[u64])> {
        if cell.tag() != Tag::Boxed {
            return None;
        }
        let (kind, bytes) = kind_and_length(self.heap.get(cell.address()).as_box_header()?);
        let data = &self.heap.cells()[cell.address().0 + 1..][..data_words((kind, bytes))];
        // SAFETY: `Cell` is a transparent wrapper of `u64`.
        Some((kind, bytes, unsafe { std::slice::from_raw_parts(data.as_ptr().cast(), data.len()) }))
    }

    #[inline(always)]
    pub fn new_float(&mut self, value: f64) -> Cell {
        let boxed = Cell::pointer(Tag::Boxed, self.heap.top());
        self.heap.push_with([FLOAT_HEADER, Cell(value.to_bits())], 0, |_, fresh| fresh);
        boxed
    }

    #[inline]
    pub fn new_int(&mut self, value: i64) -> Cell {
        Cell::try_int(value).unwrap_or_else(|| self.new_wide_int(value.into()))
    }

    fn new_big(&mut self, value: &BigInt) -> Cell {
        let (sign, digits) = value.as_sign_words();
        let kind = if sign == Sign::Negative { Kind::Negative } else { Kind::Positive };
        let (words, count) = to_words(digits);
        self.new_box(kind, count * WORD, words)
    }

    #[cold]
    fn new_fraction(&mut self, value: &Fraction) -> Cell {
        let ((sign, numerator), denominator) = (value.parts().0.as_sign_words(), value.parts().1);
        let ((above, count), (below, rest)) =
            (to_words(numerator), to_words(denominator.as_words()));
        let first =
            if sign == Sign::Negative { (count as u64).wrapping_neg() } else { count as u64 };
        let words = std::iter::once(first).chain(above).chain(below);
        self.new_box(Kind::Fraction, (1 + count + rest) * WORD, words)
    }

    /// The digits of an integer. `room` is for those of one that has no box.
    #[inline(always)]
    pub fn digits<'a>(&'a self, cell: Cell, room: &'a mut u64) -> Option<Digits<'a>> {
        let cell = self.deref(cell);
        if let Some(value) = cell.as_int() {
            *room = value.unsigned_abs();
            let words = &std::slice::from_ref(room)[..usize::from(value != 0)];
            return Some(Digits { is_negative: value < 0, words });
        }
        match self.open_box(cell).filter(|_| HAS_WIDE_DIGITS)? {
            (Kind::Positive, _, words) => Some(Digits { is_negative: false, words }),
            (Kind::Negative, _, words) => Some(Digits { is_negative: true, words }),
            (Kind::Float | Kind::String | Kind::Fraction, ..) => None,
        }
    }

    /// Has `work` make an integer from two others, without a copy of any. It gets `length` words for
    /// the magnitude, at first 0, and says whether the result is negative.
    #[inline(always)]
    pub fn new_integer_from(
        &mut self,
        [left, right]: [Cell; 2],
        length: usize,
        work: impl FnOnce(Digits<'_>, Digits<'_>, &mut [u64]) -> bool,
    ) -> Option<Cell> {
        self.heap.reserve(1 + length);
        let (start, [mut one, mut other]) = (self.heap.top(), [0; 2]);
        // SAFETY: the words lie in the room that was just reserved, above all that `digits` reads,
        // and are written before the slice is made. The heap does not move until that is dropped.
        let words = unsafe {
            let first = self.heap.cells.as_mut_ptr().add(start.0 + 1).cast::<u64>();
            first.write_bytes(0, length);
            std::slice::from_raw_parts_mut(first, length)
        };
        let is_negative =
            work(self.digits(left, &mut one)?, self.digits(right, &mut other)?, words);
        let length = words.iter().rposition(|&word| word != 0).map_or(0, |highest| highest + 1);
        if length <= 1 {
            let magnitude = i128::from(words.first().copied().unwrap_or(0));
            return Some(self.new_wide_int(if is_negative { -magnitude } else { magnitude }));
        }
        let kind = if is_negative { Kind::Negative } else { Kind::Positive };
        // SAFETY: there is room for the header, and the words after it have been written.
        unsafe {
            self.heap.cells.as_mut_ptr().add(start.0).write(header(kind, length * WORD));
            self.heap.cells.set_len(start.0 + 1 + length);
        }
        HAS_WIDE_DIGITS.then_some(Cell::pointer(Tag::Boxed, start))
    }

    #[inline]
    pub fn new_wide_int(&mut self, value: i128) -> Cell {
        if let Some(small) = i64::try_from(value).ok().and_then(Cell::try_int) {
            return small;
        } else if !HAS_WIDE_DIGITS {
            return self.new_big(&value.into());
        }
        let kind = if value < 0 { Kind::Negative } else { Kind::Positive };
        let (low, high) = (value.unsigned_abs() as u64, (value.unsigned_abs() >> u64::BITS) as u64);
        match high {
            0 => self.new_box(kind, WORD, [low].into_iter()),
            _ => self.new_box(kind, 2 * WORD, [low, high].into_iter()),
        }
    }

    #[inline]
    pub fn new_number(&mut self, number: &Number) -> Cell {
        match number {
            Number::Integer(Integer::Small(value)) => self.new_int(*value),
            Number::Integer(Integer::Big(value)) => self.new_big(value),
            Number::Float(value) => self.new_float(*value),
            Number::Fraction(value) => self.new_fraction(value),
        }
    }

    pub fn new_string(&mut self, text: &str) -> Cell {
        let (whole, rest) = text.as_bytes().as_chunks::<WORD>();
        let last = rest.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)).to_le_bytes();
        let words = whole.iter().copied().chain((!rest.is_empty()).then_some(last));
        let boxed = self.new_box(Kind::String, text.len(), words.map(u64::from_ne_bytes));
        self.heap.cells.extend(tallies(text).map(Cell));
        boxed
    }

    #[inline(always)]
    pub fn float(&self, cell: Cell) -> Option<f64> {
        let cell = self.deref(cell);
        (cell.tag() == Tag::Boxed && self.heap.get(cell.address()) == FLOAT_HEADER)
            .then(|| f64::from_bits(self.heap.get(cell.address() + 1).0))
    }

    #[inline]
    pub fn is_integer(&self, cell: Cell) -> bool {
        let cell = self.deref(cell);
        cell.tag() == Tag::Int
            || matches!(self.open_box(cell), Some((Kind::Positive | Kind::Negative, ..)))
    }

    #[inline]
    pub fn is_number(&self, cell: Cell) -> bool {
        let cell = self.deref(cell);
        cell.tag() == Tag::Int || self.open_box(cell).is_some_and(|(kind, ..)| kind != Kind::String)
    }

    #[inline]
    pub fn number(&self, cell: Cell) -> Option<Number> {
        let cell = self.deref(cell);
        if let Some(value) = cell.as_int() {
            return Some(value.into());
        }
        let big = |sign, words| Some(BigInt::from_parts(sign, from_words(words)).into());
        match self.open_box(cell)? {
            (Kind::Float, _, words) => Some(Number::Float(f64::from_bits(words[0]))),
            (Kind::Positive, _, words) => big(Sign::Positive, words),
            (Kind::Negative, _, words) => big(Sign::Negative, words),
            (Kind::Fraction, _, words) => Some(read_fraction(words)),
            (Kind::String, ..) => None,
        }
    }

    pub fn string(&self, cell: Cell) -> Option<&str> {
        self.tallied_string(cell).map(|(text, _)| text)
    }

    pub(super) fn tallied_string(&self, cell: Cell) -> Option<(&str, &[u64])> {
        let (Kind::String, bytes, words) = self.open_box(self.deref(cell))? else { return None };
        // SAFETY: `new_string` began these words with `bytes` bytes of UTF-8; boxes never change.
        let text = unsafe {
            std::str::from_utf8_unchecked(std::slice::from_raw_parts(words.as_ptr().cast(), bytes))
        };
        Some((text, &words[bytes.div_ceil(WORD)..]))
    }

    /// The most general term that starts with `symbol`: a constant, a functor or a whole box.
    pub fn new_from_symbol(&mut self, symbol: &[Cell]) -> Cell {
        let first = symbol[0];
        if let Some((kind, bytes)) = first.as_box_header().map(kind_and_length) {
            return self.new_box(kind, bytes, symbol[1..].iter().map(|it| it.0));
        }
        if first.tag() != Tag::Header {
            return first;
        }
        let functor = super::Functor(first);
        let arguments: Vec<Cell> = (0..functor.arity()).map(|_| self.heap.new_var()).collect();
        self.build(functor.name(), &arguments)
    }

    /// The header and data of a cell that is tagged `Boxed`.
    #[inline]
    pub fn box_cells(&self, boxed: Cell) -> &[Cell] {
        whole_box(&self.heap.cells()[boxed.address().0..])
    }
}
