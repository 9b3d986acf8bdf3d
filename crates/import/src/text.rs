//! Turns bytes into numbered lines, whatever their encoding and line ends.

use std::io::{self, Read};

use crate::limits::MAX_LINE_BYTES;

const CHUNK_BYTES: u64 = 1 << 16;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Encoding {
    /// Also stands for the legacy code pages, which spell numbers the same way.
    Utf8,
    Utf16Le,
    Utf16Be,
}

impl Encoding {
    pub(crate) fn of(head: &[u8]) -> Self {
        let is_ascii_text = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
        let is_widened = |low: usize| {
            let mut units = head.chunks_exact(2).take(16);
            head.len() >= 8 && units.all(|unit| is_ascii_text(unit[low]) && unit[1 - low] == 0)
        };
        if head.starts_with(b"\xff\xfe") || is_widened(0) {
            Self::Utf16Le
        } else if head.starts_with(b"\xfe\xff") || is_widened(1) {
            Self::Utf16Be
        } else {
            Self::Utf8
        }
    }
}

pub(crate) struct Line<'a> {
    pub(crate) number: u64,
    /// Without its line end. Not always valid UTF-8.
    pub(crate) bytes: &'a [u8],
    /// False for a last line without a line end, which may have been cut short.
    pub(crate) is_terminated: bool,
}

pub(crate) enum LineError {
    TooLong { number: u64 },
    Io(io::Error),
}

pub(crate) struct Lines<'a> {
    input: &'a mut dyn Read,
    encoding: Encoding,
    /// UTF-16 that awaits the rest of its character.
    undecoded: Vec<u8>,
    text: Vec<u8>,
    position: usize,
    lines_read: u64,
    after_carriage_return: bool,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(input: &'a mut dyn Read, encoding: Encoding) -> Self {
        let (undecoded, text) = (Vec::new(), Vec::new());
        Self { input, encoding, undecoded, text, position: 0, lines_read: 0, after_carriage_return: false }
    }

    pub(crate) fn next_line(&mut self) -> Result<Option<Line<'_>>, LineError> {
        let number = self.lines_read + 1;
        let (length, is_terminated) = loop {
            if self.after_carriage_return && self.position < self.text.len() {
                self.position += usize::from(self.text[self.position] == b'\n');
                self.after_carriage_return = false;
            }
            let rest = &self.text[self.position..];
            let line_end = memchr::memchr2(b'\n', b'\r', rest);
            let length = line_end.unwrap_or(rest.len());
            if length > MAX_LINE_BYTES {
                return Err(LineError::TooLong { number });
            }
            if line_end.is_some() {
                self.after_carriage_return = rest[length] == b'\r';
                break (length, true);
            }
            if !self.refill().map_err(LineError::Io)? {
                if length == 0 {
                    return Ok(None);
                }
                break (length, false);
            }
        };
        let bytes = &self.text[self.position..][..length];
        self.position += length + usize::from(is_terminated);
        self.lines_read = number;
        // Any line may start with a mark, since files get concatenated.
        let bytes = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes);
        Ok(Some(Line { number, bytes, is_terminated }))
    }

    /// False at the end of the input.
    fn refill(&mut self) -> io::Result<bool> {
        self.text.drain(..self.position);
        self.position = 0;
        let mut chunk = (&mut *self.input).take(CHUNK_BYTES);
        let unit_from = match self.encoding {
            Encoding::Utf8 => return Ok(chunk.read_to_end(&mut self.text)? > 0),
            Encoding::Utf16Le => u16::from_le_bytes,
            Encoding::Utf16Be => u16::from_be_bytes,
        };
        let has_more = chunk.read_to_end(&mut self.undecoded)? > 0;
        let mut units: Vec<u16> =
            self.undecoded.chunks_exact(2).map(|unit| unit_from([unit[0], unit[1]])).collect();
        units.pop_if(|unit| (0xd800..0xdc00).contains(unit));
        self.undecoded.drain(..2 * units.len());
        self.text.extend(String::from_utf16_lossy(&units).as_bytes());
        Ok(has_more)
    }
}
