//! From the bytes of a file to its text, whatever it was saved with.
//!
//! A byte-order mark decides, then an `encoding/1` directive, then the caller's choice. Without any
//! of these the file is UTF-8 if it can be, and otherwise its encoding is guessed, which is said.

use encoding_rs::DecoderResult;

use super::encoding::HAS_LEGACY;
use super::{Encoding, First};

pub struct Decoded {
    /// With `\n` for every kind of line end. After a fault, only as much as came before it.
    pub text: String,
    /// Something to tell the user, and the offset in `text` that it concerns.
    pub remark: Option<(Remark, usize)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Remark {
    #[error("this file is not UTF-8, so it was read as {0}")]
    Guessed(&'static str),
    #[error("this file was read as {0}, as asked, but it looks like UTF-8")]
    LooksLikeUtf8(&'static str),
    #[error("the text stops being {0} here, so the file was not loaded")]
    Malformed(&'static str),
    #[error("there is a zero byte here, so this is no text file, and was not loaded")]
    Binary,
}

impl Remark {
    pub fn is_fault(self) -> bool {
        matches!(self, Self::Malformed(_) | Self::Binary)
    }
}

pub fn decode(bytes: &[u8], chosen: Option<Encoding>) -> Decoded {
    let (marked, bytes) = match Encoding::marked(bytes) {
        First::Whole(encoding, length) => (Some(encoding), &bytes[length..]),
        _ => (None, bytes),
    };
    // A source that claims to be ASCII and is not, is most likely UTF-8.
    let widened = |it| if it == Encoding::Ascii { Encoding::Utf8 } else { it };
    let stated =
        marked.or_else(|| declared(bytes).filter(|it| it.is_available())).or(chosen).map(widened);
    let encoding = stated.or_else(|| guess(bytes));
    let (text, is_whole) = convert(bytes, encoding.unwrap_or_default());
    let mut text = normalise(text);
    let (name, foreign) =
        (encoding.unwrap_or_default().title(), || text.find(|it: char| !it.is_ascii()));
    let remark = match (text.find('\0'), encoding) {
        (Some(zero), _) => Some((Remark::Binary, zero)),
        _ if !is_whole => Some((Remark::Malformed(name), text.len())),
        (_, Some(_)) if stated.is_none() => Some((Remark::Guessed(name), foreign().unwrap_or(0))),
        (_, Some(it))
            if it != Encoding::Utf8 && it.extends_ascii() && str::from_utf8(bytes).is_ok() =>
        {
            foreign().map(|at| (Remark::LooksLikeUtf8(name), at))
        }
        _ => None,
    };
    if let Some((Remark::Binary, zero)) = remark {
        text.truncate(zero);
    }
    Decoded { text, remark }
}

/// The text up to the first malformed bytes, and whether that is all of it.
fn convert(bytes: &[u8], encoding: Encoding) -> (String, bool) {
    match encoding {
        Encoding::Utf8 => {
            let valid = str::from_utf8(bytes)
                .unwrap_or_else(|_| bytes.utf8_chunks().next().map_or("", |it| it.valid()));
            (valid.into(), valid.len() == bytes.len())
        }
        Encoding::Web(web) if HAS_LEGACY => convert_legacy(bytes, web),
        _ => {
            let (mut text, mut rest) = (String::new(), bytes);
            while let First::Whole(character, width) = encoding.first_character(rest) {
                text.push(character);
                rest = &rest[width..];
            }
            (text, rest.is_empty())
        }
    }
}

fn convert_legacy(bytes: &[u8], web: &'static encoding_rs::Encoding) -> (String, bool) {
    let mut decoder = web.new_decoder_without_bom_handling();
    let mut text = String::with_capacity(
        decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0),
    );
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
    text.shrink_to_fit();
    (text, result == DecoderResult::InputEmpty)
}

/// What a directive at the start of a line names, which can be read before the encoding is known.
pub fn declared(bytes: &[u8]) -> Option<Encoding> {
    /// It has to come before any text that it concerns, and so is near the top.
    const MAX_LINES: usize = 200;
    bytes.split(|byte| matches!(byte, b'\n' | b'\r')).take(MAX_LINES).find_map(|line| {
        let goal = line.trim_ascii_start().strip_prefix(b":-")?.trim_ascii_start();
        let name = goal.strip_prefix(b"encoding(")?.split(|&byte| byte == b')').next()?;
        Encoding::meant_by(str::from_utf8(name).ok()?.trim_matches([' ', '\'', '"']))
            .filter(|it| it.extends_ascii())
    })
}

/// `None` for UTF-8, even if it is damaged: a guess would garble the parts that are whole.
fn guess(bytes: &[u8]) -> Option<Encoding> {
    let zeros = |first: usize| {
        bytes.iter().skip(first).step_by(2).take(500).filter(|&&byte| byte == 0).count()
    };
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > 8 * even => return Some(Encoding::Utf16Le),
        (even, odd) if even > 8 * odd => return Some(Encoding::Utf16Be),
        _ => str::from_utf8(bytes).err()?,
    };
    let count = |(whole, broken), chunk: std::str::Utf8Chunk<'_>| {
        (
            whole + chunk.valid().chars().filter(|it| !it.is_ascii()).count(),
            broken + usize::from(!chunk.invalid().is_empty()),
        )
    };
    let (whole, broken) = bytes.utf8_chunks().fold((0, 0), count);
    if !HAS_LEGACY {
        return (whole < broken).then_some(Encoding::Latin1);
    }
    let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    (whole < broken).then(|| detector.guess(None, chardetng::Utf8Detection::Deny).into())
}

fn normalise(mut text: String) -> String {
    /// DOS ends a file with Ctrl-Z.
    const END_OF_FILE: char = '\x1a';
    text.truncate(text.trim_end_matches(END_OF_FILE).len());
    if text.contains('\r') {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    if text.contains('\n') { text } else { text.replace(['\u{85}', '\u{2028}'], "\n") }
}
