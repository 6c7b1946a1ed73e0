//! How characters are stored as bytes, in source files and in streams.

use std::borrow::Cow;

/// Whether [`Encoding::Web`] is there. Its tables would add a tenth to the download of the npm package,
/// which is given its texts as strings.
pub(super) const HAS_LEGACY: bool = !crate::options::IS_WEB;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    #[default]
    Utf8,
    Utf16Le,
    Utf16Be,
    /// C's `wchar_t`, as most systems have it.
    Utf32Le,
    /// Each byte is the character with its code. The web's `latin1` is windows-1252 instead.
    Latin1,
    /// As `Latin1`, under the name that binary streams go by.
    Octet,
    Ascii,
    /// Any other of the WHATWG Encoding Standard.
    Web(&'static encoding_rs::Encoding),
}

/// What some bytes begin with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum First<T> {
    /// It takes up so many bytes.
    Whole(T, usize),
    /// More bytes must come before that can be said.
    Incomplete,
    /// So many bytes that are nothing of the kind.
    Invalid(usize),
}

/// SWI-Prolog's names. The first one of an encoding is the one that is reported.
const NAMES: &[(&str, Encoding)] = &[
    ("utf8", Encoding::Utf8),
    ("text", Encoding::Utf8),
    ("default", Encoding::Utf8),
    ("utf16le", Encoding::Utf16Le),
    ("unicode_le", Encoding::Utf16Le),
    ("utf16", Encoding::Utf16Le),
    ("utf16be", Encoding::Utf16Be),
    ("unicode_be", Encoding::Utf16Be),
    ("wchar_t", Encoding::Utf32Le),
    ("iso_latin_1", Encoding::Latin1),
    ("latin-1", Encoding::Latin1),
    ("octet", Encoding::Octet),
    ("ascii", Encoding::Ascii),
];

const MARKS: [(&[u8], Encoding); 3] = [
    (b"\xef\xbb\xbf", Encoding::Utf8),
    (b"\xff\xfe", Encoding::Utf16Le),
    (b"\xfe\xff", Encoding::Utf16Be),
];

/// The most bytes in a character, in any of the encodings.
const MAX_WIDTH: usize = 4;

impl From<&'static encoding_rs::Encoding> for Encoding {
    fn from(web: &'static encoding_rs::Encoding) -> Self {
        let mut own = [Self::Utf8, Self::Utf16Le, Self::Utf16Be].into_iter();
        own.find(|it| it.web() == Some(web)).unwrap_or(Self::Web(web))
    }
}

impl Encoding {
    /// The encoding that has this name in SWI-Prolog or on the web.
    pub fn named(name: &str) -> Option<Self> {
        Self::meant_by(name).filter(|it| it.is_available())
    }

    pub(super) fn is_available(self) -> bool {
        HAS_LEGACY || !matches!(self, Self::Web(_))
    }

    /// The same, even if this build cannot convert it.
    pub fn meant_by(name: &str) -> Option<Self> {
        let on_web =
            |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        let own = NAMES.iter().find(|(own, _)| *own == name).map(|&(_, encoding)| encoding);
        own.or_else(|| on_web(&name.replace('_', "-")).or_else(|| on_web(name)).map(Self::from))
    }

    /// What a program calls it.
    pub fn name(self) -> &'static str {
        NAMES.iter().find(|(_, own)| *own == self).map_or(self.title(), |(name, _)| name)
    }

    /// What a message calls it.
    pub fn title(self) -> &'static str {
        match self.web() {
            Some(web) => web.name(),
            None if self == Self::Ascii => "ASCII",
            None if self == Self::Utf32Le => "UTF-32LE",
            None => "ISO-8859-1",
        }
    }

    pub(super) fn web(self) -> Option<&'static encoding_rs::Encoding> {
        match self {
            Self::Utf8 => Some(encoding_rs::UTF_8),
            Self::Utf16Le => Some(encoding_rs::UTF_16LE),
            Self::Utf16Be => Some(encoding_rs::UTF_16BE),
            Self::Utf32Le | Self::Latin1 | Self::Octet | Self::Ascii => None,
            Self::Web(web) => Some(web),
        }
    }

    /// Whether ASCII text has the same bytes in it.
    pub fn extends_ascii(self) -> bool {
        self.unit() == 1 && self.web().is_none_or(|web| web.is_ascii_compatible())
    }

    /// The fewest bytes in a character.
    #[inline]
    pub fn unit(self) -> u8 {
        match self {
            Self::Utf16Le | Self::Utf16Be => 2,
            Self::Utf32Le => 4,
            _ => 1,
        }
    }

    /// Whether each character can be decoded without those before it, as a stream needs.
    pub fn is_stateless(self) -> bool {
        self != Self::Web(encoding_rs::ISO_2022_JP)
    }

    /// Its byte-order mark, if it is an encoding of all Unicode.
    pub fn mark(self) -> Option<&'static [u8]> {
        MARKS.iter().find(|(_, own)| *own == self).map(|&(mark, _)| mark)
    }

    /// The encoding whose byte-order mark `bytes` begin with.
    pub fn marked(bytes: &[u8]) -> First<Self> {
        match MARKS.iter().find(|(mark, _)| bytes.starts_with(mark)) {
            Some(&(mark, encoding)) => First::Whole(encoding, mark.len()),
            None if MARKS.iter().any(|(mark, _)| mark.starts_with(bytes)) => First::Incomplete,
            None => First::Invalid(0),
        }
    }

    #[inline]
    pub fn first_character(self, bytes: &[u8]) -> First<char> {
        let Some(&byte) = bytes.first() else { return First::Incomplete };
        let bytes = &bytes[..bytes.len().min(MAX_WIDTH)];
        match self {
            Self::Utf16Le => first_utf16(bytes, u16::from_le_bytes),
            Self::Utf16Be => first_utf16(bytes, u16::from_be_bytes),
            Self::Utf32Le => bytes.first_chunk().map_or(First::Incomplete, |&unit| {
                char::from_u32(u32::from_le_bytes(unit))
                    .map_or(First::Invalid(4), |it| First::Whole(it, 4))
            }),
            Self::Latin1 | Self::Octet => First::Whole(byte.into(), 1),
            _ if byte.is_ascii() => First::Whole(byte.into(), 1),
            Self::Ascii => First::Invalid(1),
            Self::Utf8 => first_utf8(bytes),
            Self::Web(web) if HAS_LEGACY => first_web(bytes, web),
            Self::Web(_) => First::Invalid(1),
        }
    }

    /// `None` if it lacks one of the characters.
    #[inline]
    pub fn encode(self, text: &str) -> Option<Cow<'_, [u8]>> {
        match self {
            Self::Utf8 => Some(text.as_bytes().into()),
            Self::Utf16Le => Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            Self::Utf16Be => Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            Self::Utf32Le => {
                Some(text.chars().flat_map(|it| u32::from(it).to_le_bytes()).collect())
            }
            _ if text.is_ascii() => Some(text.as_bytes().into()),
            Self::Ascii => None,
            Self::Latin1 | Self::Octet => text.chars().map(|it| u8::try_from(it).ok()).collect(),
            Self::Web(_) if !HAS_LEGACY => None,
            Self::Web(web) => {
                let (bytes, _, has_gaps) = web.encode(text);
                (!has_gaps).then_some(bytes)
            }
        }
    }
}

fn first_utf8(bytes: &[u8]) -> First<char> {
    match bytes.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next()) {
        Some(character) => First::Whole(character, character.len_utf8()),
        None => {
            let length = str::from_utf8(bytes).err().and_then(|error| error.error_len());
            length.map_or(First::Incomplete, First::Invalid)
        }
    }
}

fn first_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> First<char> {
    const LEADING_SURROGATES: std::ops::Range<u16> = 0xd800..0xdc00;
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    match char::decode_utf16(units).next() {
        Some(Ok(character)) => First::Whole(character, 2 * character.len_utf16()),
        Some(Err(error))
            if bytes.len() == MAX_WIDTH
                || !LEADING_SURROGATES.contains(&error.unpaired_surrogate()) =>
        {
            First::Invalid(2)
        }
        _ => First::Incomplete,
    }
}

/// Feeds the decoder one byte at a time, until it gives a character.
fn first_web(bytes: &[u8], web: &'static encoding_rs::Encoding) -> First<char> {
    let mut decoder = web.new_decoder_without_bom_handling();
    let mut text = [0; 4 * MAX_WIDTH];
    for (index, &byte) in bytes.iter().enumerate() {
        match decoder.decode_to_utf8_without_replacement(&[byte], &mut text, false) {
            (encoding_rs::DecoderResult::InputEmpty, _, 0) => {}
            (encoding_rs::DecoderResult::InputEmpty, _, length)
                if let First::Whole(character, _) = first_utf8(&text[..length]) =>
            {
                return First::Whole(character, index + 1);
            }
            _ => return First::Invalid(1),
        }
    }
    First::Incomplete
}
