//! Small sets of integers as the bits of a word, counted from some base.

/// How many values a mask can span, and still fit a cell.
pub const WIDTH: i64 = 60;

/// The mask with one bit, or none if its `place` is out of reach.
#[inline(always)]
pub fn bit_at(place: i64) -> u64 {
    if place.cast_unsigned() < 64 { 1 << place } else { 0 }
}

/// The mask in which each value is greater `by` so much.
#[inline(always)]
pub fn shifted(mask: u64, by: i64) -> u64 {
    match by {
        0..64 => mask << by,
        -63..0 => mask >> -by,
        _ => 0,
    }
}

/// The mask of the values from `min` to `max`.
#[inline(always)]
pub fn span(base: i64, min: i64, max: i64) -> u64 {
    let below = |count: i64| (1_u64 << count.clamp(0, WIDTH)) - 1;
    below(max.saturating_sub(base - 1)) & !below(min.saturating_sub(base))
}
