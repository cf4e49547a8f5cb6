//! Character encodings: telling them from a file's bytes, and converting in both directions.

use crate::support::Gather;

/// How characters are stored as bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    #[default]
    Utf8,
    Utf16Le,
    Utf16Be,
    /// A code page or a multi-byte encoding, which only the user can name.
    #[cfg(feature = "legacy-encodings")]
    Legacy(&'static encoding_rs::Encoding),
}

impl Encoding {
    /// The encoding with this label in the WHATWG standard, or in the spelling of Python or iconv.
    #[cfg(feature = "legacy-encodings")]
    pub fn named(label: &str) -> Option<Self> {
        let spellings = [label.to_owned(), label.replace('_', "-"), label.replace(['_', '-'], "")];
        let find =
            |label: &String| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        let found = spellings.iter().find_map(find)?;
        let unicode = [Self::Utf8, Self::Utf16Le, Self::Utf16Be];
        Some(
            unicode
                .into_iter()
                .find(|each| each.name() == found.name())
                .unwrap_or(Self::Legacy(found)),
        )
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16Le => "UTF-16LE",
            Self::Utf16Be => "UTF-16BE",
            #[cfg(feature = "legacy-encodings")]
            Self::Legacy(encoding) => encoding.name(),
        }
    }

    /// The encoding of `bytes`, and the length of their byte-order mark, which overrules `asked`.
    pub(super) fn of(bytes: &[u8], asked: Option<Self>) -> (Self, usize) {
        match bytes {
            [0xEF, 0xBB, 0xBF, ..] => (Self::Utf8, 3),
            [0xFF, 0xFE, ..] => (Self::Utf16Le, 2),
            [0xFE, 0xFF, ..] => (Self::Utf16Be, 2),
            _ => (asked.or_else(|| Self::unmarked_utf16(bytes)).unwrap_or_default(), 0),
        }
    }

    /// Text has no zero bytes, but in UTF-16 each ASCII character has one, always on the same side.
    fn unmarked_utf16(bytes: &[u8]) -> Option<Self> {
        let units = bytes[..bytes.len().min(4096)].chunks_exact(2);
        let zeros = |side: usize| units.clone().filter(|unit| unit[side] == 0).count();
        let prevails = |side: usize| {
            zeros(side) >= (units.len() / 8).max(2) && zeros(side) >= 4 * zeros(1 - side)
        };
        [(1, Self::Utf16Le), (0, Self::Utf16Be)].into_iter().find_map(|(side, encoding)| {
            (bytes.len().is_multiple_of(2) && prevails(side)).then_some(encoding)
        })
    }

    /// Gives `each` every character, or None for bytes that are none, and the offset of its end.
    pub(super) fn decode(self, bytes: &[u8], each: &mut dyn FnMut(Option<char>, usize)) {
        match self {
            Self::Utf8 => decode_utf8(bytes, each),
            Self::Utf16Le => decode_utf16(bytes, u16::from_le_bytes, each),
            Self::Utf16Be => decode_utf16(bytes, u16::from_be_bytes, each),
            #[cfg(feature = "legacy-encodings")]
            Self::Legacy(encoding) => decode_legacy(bytes, encoding, each),
        }
    }

    /// None if the encoding lacks one of the characters.
    pub(super) fn encode(self, text: &str) -> Option<Vec<u8>> {
        match self {
            Self::Utf8 => Some(text.into()),
            Self::Utf16Le => Some(text.encode_utf16().flat_map(u16::to_le_bytes).gather()),
            Self::Utf16Be => Some(text.encode_utf16().flat_map(u16::to_be_bytes).gather()),
            #[cfg(feature = "legacy-encodings")]
            Self::Legacy(encoding) => {
                let (bytes, _, lacking) = encoding.encode(text);
                (!lacking).then(|| bytes.into_owned())
            }
        }
    }
}

fn decode_utf8(bytes: &[u8], each: &mut dyn FnMut(Option<char>, usize)) {
    let mut end = 0;
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            end += character.len_utf8();
            each(Some(character), end);
        }
        // In a code page each byte is a character, so this keeps columns right.
        for _ in chunk.invalid() {
            end += 1;
            each(None, end);
        }
    }
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16, each: &mut dyn FnMut(Option<char>, usize)) {
    let mut end = 0;
    for decoded in char::decode_utf16(bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]))) {
        let character = decoded.ok();
        end += 2 * character.map_or(1, char::len_utf16);
        each(character, end);
    }
    if end < bytes.len() {
        each(None, bytes.len());
    }
}

/// The decoder is fed single bytes, as it would not say where each character ends.
#[cfg(feature = "legacy-encodings")]
fn decode_legacy(
    bytes: &[u8],
    encoding: &'static encoding_rs::Encoding,
    each: &mut dyn FnMut(Option<char>, usize),
) {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut decoded = String::with_capacity(32);
    for end in 1..=bytes.len() {
        _ = decoder.decode_to_string(&bytes[end - 1..end], &mut decoded, end == bytes.len());
        for character in decoded.drain(..) {
            each((character != char::REPLACEMENT_CHARACTER).then_some(character), end);
        }
    }
}
