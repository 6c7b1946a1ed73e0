//! From the bytes of a file to its text, whatever it was saved with.
//!
//! A byte-order mark decides, then an `encoding/1` directive, then the caller's choice. Without any
//! of these the file is UTF-8 if it can be, and otherwise its encoding is guessed, which is said.

use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE};

pub use encoding_rs::Encoding;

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

/// The encoding that has this name in SWI-Prolog or on the web.
pub fn encoding_named(name: &str) -> Option<&'static Encoding> {
    let label = match name {
        "iso_latin_1" | "octet" | "latin-1" => "latin1",
        "text" | "default" | "ascii" => "utf-8",
        "unicode_le" | "utf16le" | "utf16" => "utf-16le",
        "unicode_be" | "utf16be" => "utf-16be",
        other => other,
    };
    Encoding::for_label_no_replacement(label.replace('_', "-").as_bytes())
        .or(Encoding::for_label_no_replacement(label.as_bytes()))
}

pub fn decode(bytes: &[u8], chosen: Option<&'static Encoding>) -> Decoded {
    let (marked, bytes) =
        Encoding::for_bom(bytes).map_or((None, bytes), |(it, length)| (Some(it), &bytes[length..]));
    let stated = marked.or_else(|| declared(bytes)).or(chosen);
    let encoding = stated.or_else(|| guess(bytes));
    let (text, is_whole) = convert(bytes, encoding.unwrap_or(UTF_8));
    let mut text = normalise(text);
    let (name, foreign) =
        (encoding.unwrap_or(UTF_8).name(), || text.find(|it: char| !it.is_ascii()));
    let remark = match (text.find('\0'), encoding) {
        (Some(zero), _) => Some((Remark::Binary, zero)),
        _ if !is_whole => Some((Remark::Malformed(name), text.len())),
        (_, Some(_)) if stated.is_none() => Some((Remark::Guessed(name), foreign().unwrap_or(0))),
        (_, Some(it))
            if it != UTF_8 && it.is_ascii_compatible() && str::from_utf8(bytes).is_ok() =>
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
fn convert(bytes: &[u8], encoding: &'static Encoding) -> (String, bool) {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::with_capacity(
        decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0),
    );
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
    text.shrink_to_fit();
    (text, result == DecoderResult::InputEmpty)
}

/// What a directive at the start of a line names, which can be read before the encoding is known.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    /// It has to come before any text that it concerns, and so is near the top.
    const MAX_LINES: usize = 200;
    bytes.split(|byte| matches!(byte, b'\n' | b'\r')).take(MAX_LINES).find_map(|line| {
        let goal = line.trim_ascii_start().strip_prefix(b":-")?.trim_ascii_start();
        let name = goal.strip_prefix(b"encoding(")?.split(|&byte| byte == b')').next()?;
        encoding_named(str::from_utf8(name).ok()?.trim_matches([' ', '\'', '"']))
            .filter(|it| it.is_ascii_compatible())
    })
}

/// `None` for UTF-8, even if it is damaged: a guess would garble the parts that are whole.
fn guess(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros = |first: usize| {
        bytes.iter().skip(first).step_by(2).take(500).filter(|&&byte| byte == 0).count()
    };
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > 8 * even => return Some(UTF_16LE),
        (even, odd) if even > 8 * odd => return Some(UTF_16BE),
        _ => str::from_utf8(bytes).err()?,
    };
    let count = |(whole, broken), chunk: std::str::Utf8Chunk<'_>| {
        (
            whole + chunk.valid().chars().filter(|it| !it.is_ascii()).count(),
            broken + usize::from(!chunk.invalid().is_empty()),
        )
    };
    let (whole, broken) = bytes.utf8_chunks().fold((0, 0), count);
    let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    (whole < broken).then(|| detector.guess(None, chardetng::Utf8Detection::Deny))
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
