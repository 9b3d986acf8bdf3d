//! Reads a zip archive from front to back. Zip libraries start at the directory at its end, which a stream,
//! such as a zip inside a gzip, does not allow.

use std::io::{self, BufRead, BufReader, Read};

use flate2::CrcReader;
use flate2::bufread::DeflateDecoder;

use super::Unpacker;
use crate::error::{Error, Result};
use crate::source::Source;
use crate::text::decode;

const MEMBER: [u8; 4] = *b"PK\x03\x04";
const DIRECTORY: [u8; 4] = *b"PK\x01\x02";
const DESCRIPTOR: [u8; 4] = *b"PK\x07\x08";
const STORED: u64 = 0;
const DEFLATED: u64 = 8;
const ZIP64_FIELD: u64 = 1;
const OFFICE_MEMBERS: [&str; 5] = ["[Content_Types].xml", "_rels/", "docProps/", "xl/", "mimetype"];

struct Header {
    path: String,
    is_encrypted: bool,
    /// Whether the checksum and sizes follow the data.
    has_descriptor: bool,
    is_zip64: bool,
    method: u64,
    checksum: u64,
    packed_size: u64,
}

fn little_endian(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte))
}

fn take(bytes: &mut impl Read, length: u64) -> io::Result<Vec<u8>> {
    let mut taken = vec![0; length as usize];
    bytes.read_exact(&mut taken).map(|()| taken)
}

impl Header {
    /// `None` at the directory, which follows the last member.
    fn read(bytes: &mut impl Read) -> io::Result<Option<Self>> {
        match take(bytes, 4)? {
            signature if signature == DIRECTORY => return Ok(None),
            signature if signature != MEMBER => return Err(io::ErrorKind::InvalidData.into()),
            _ => {}
        }
        let fixed = take(bytes, 26)?;
        let field = |start: usize, length: usize| little_endian(&fixed[start..start + length]);
        let (path, extra) = (take(bytes, field(22, 2))?, take(bytes, field(24, 2))?);
        let (mut rest, mut zip64) = (&extra[..], None);
        while let Some(head) = rest.split_off(..4) {
            let content = rest.split_off(..little_endian(&head[2..]) as usize);
            zip64 = zip64.or(content.filter(|_| little_endian(&head[..2]) == ZIP64_FIELD));
        }
        let long_size = zip64.and_then(|sizes| sizes.get(8..16)).map(little_endian);
        Ok(Some(Self {
            path: decode(&path).into_owned(),
            is_encrypted: field(2, 2) & 1 != 0,
            has_descriptor: field(2, 2) & 8 != 0,
            is_zip64: zip64.is_some(),
            method: field(4, 2),
            checksum: field(10, 4),
            packed_size: long_size.filter(|_| field(14, 4) == u64::from(u32::MAX)).unwrap_or(field(14, 4)),
        }))
    }

    /// Reads what follows the data, and gives the data's checksum.
    fn finish(&self, bytes: &mut impl Read) -> io::Result<u64> {
        if !self.has_descriptor {
            return Ok(self.checksum);
        }
        let first = take(bytes, 4)?;
        let checksum = if first == DESCRIPTOR { take(bytes, 4)? } else { first };
        take(bytes, if self.is_zip64 { 16 } else { 8 }).map(|_| little_endian(&checksum))
    }
}

/// The data of a stored member of unknown length, which ends where a descriptor states that very length.
struct UntilDescriptor<'a, R> {
    bytes: &'a mut R,
    /// Read ahead by the start of a descriptor: its signature, the checksum and the length.
    ahead: std::collections::VecDeque<u8>,
    length: u32,
}

impl<R: BufRead> Read for UntilDescriptor<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        for (index, slot) in buffer.iter_mut().enumerate() {
            while self.ahead.len() < 12 {
                let mut byte = [0];
                self.bytes.read_exact(&mut byte)?;
                self.ahead.push_back(byte[0]);
            }
            if self.ahead.range(..4).eq(&DESCRIPTOR) && self.ahead.range(8..).eq(&self.length.to_le_bytes()) {
                return Ok(index);
            }
            *slot = self.ahead.pop_front().unwrap_or_default();
            self.length = self.length.wrapping_add(1);
        }
        Ok(buffer.len())
    }
}

impl Unpacker<'_> {
    pub(super) fn open_zip(&mut self, source: &Source, bytes: &mut dyn Read, layers: usize) -> Result<()> {
        let mut bytes = BufReader::with_capacity(1 << 16, bytes);
        let broken = |error| Error::broken(source, "zip", error);
        while let Some(header) = Header::read(&mut bytes).map_err(broken)? {
            let member = source.member(&header.path);
            if OFFICE_MEMBERS.iter().any(|start| header.path.starts_with(start)) {
                return (self.visit)(
                    source,
                    super::Item::Other("a spreadsheet or document, which must be saved as CSV first"),
                );
            }
            if header.is_encrypted || ![STORED, DEFLATED].contains(&header.method) {
                let fault =
                    if header.is_encrypted { "encrypted" } else { "packed by another method than deflate" };
                return Err(Error::damaged(format!("{member} is {fault}"), "Unpack the zip archive first"));
            }
            let mut unsized_data =
                UntilDescriptor { bytes: &mut bytes, ahead: Default::default(), length: 0 };
            let data: Box<dyn Read> = match header.method {
                DEFLATED => Box::new(DeflateDecoder::new(&mut *unsized_data.bytes)),
                _ if header.has_descriptor && header.packed_size == 0 => Box::new(&mut unsized_data),
                _ => Box::new((&mut *unsized_data.bytes).take(header.packed_size)),
            };
            let mut data = CrcReader::new(data);
            let outcome = self.open_stream(&member, &mut data, "zip", layers);
            if outcome.as_ref().is_err_and(|error| error.cause() == crate::error::Cause::OverLimit) {
                return outcome;
            }
            let checksum = data.crc().sum();
            drop(data);
            // If the checksum fails, that explains any nonsense found before it.
            match header.finish(&mut unsized_data.ahead.chain(&mut bytes)) {
                Ok(stated) if stated == u64::from(checksum) => outcome?,
                Err(error) => return Err(broken(error)),
                Ok(_) if bytes.fill_buf().map_err(broken)?.is_empty() => {
                    return Err(Error::cut_off(source, "zip"));
                }
                Ok(_) => return Err(Error::corrupt(&member, "zip")),
            }
        }
        Ok(())
    }
}
