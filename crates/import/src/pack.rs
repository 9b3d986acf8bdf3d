//! The packed data set (docs/formats.md): a signature, a version, and a gzip stream of variable-length integers.

use std::io::{self, BufReader, Bytes, Read, Write};

use edgelab_kit::data::{
    ApList, Content, DataKind, DataSet, Fix, Network, Outlines, Place, RequestTrace, Space, Trace,
};
use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;

use crate::error::{Error, Result};
use crate::haul::Haul;
use crate::limits::{Limits, MAX_ID_BYTES};
use crate::requests::Request;
use crate::source::Source;

pub const SIGNATURE: &[u8] = b"\x89EdgeLab";
pub(crate) const FORMAT: &str = "packed";
const VERSION: u8 = 1;
/// The columns have few repeats to find, so a higher level only takes longer.
const LEVEL: u32 = 2;

/// A data set as one compact file, which [`Importer`](crate::Importer) reads back with the same hash.
pub fn pack(set: &DataSet) -> Vec<u8> {
    let file = [SIGNATURE, &[VERSION]].concat();
    let mut out = Writer { pending: Vec::new(), stream: GzEncoder::new(file, Compression::new(LEVEL)) };
    out.text(set.kind().key());
    out.number(set.content().space() as u64);
    match set.content() {
        Content::Trace(trace) => out.trace(trace),
        Content::Aps(aps) => out.places(&aps.places),
        Content::Topology(Network { nodes, links }) => {
            out.number(nodes.len() as u64);
            for node in nodes {
                out.text(&node.name);
                out.places(node.place.as_slice());
            }
            out.list(links.as_flattened());
        }
        Content::Requests(RequestTrace { objects, aps, sizes }) => {
            [sizes, aps, objects].into_iter().for_each(|column| out.list(column));
        }
        Content::Backdrop(Outlines(outlines)) => {
            out.number(outlines.len() as u64);
            for lines in outlines {
                out.number(lines.len() as u64);
                lines.iter().for_each(|line| out.places(line));
            }
        }
    }
    out.end_block();
    out.stream.finish().expect("writing to memory cannot fail")
}

struct Writer {
    pending: Vec<u8>,
    stream: GzEncoder<Vec<u8>>,
}

fn common_divisor(values: impl Iterator<Item = u64>) -> u64 {
    let divisor = |mut a: u64, mut b: u64| {
        while a != 0 {
            (a, b) = (b % a, a);
        }
        b
    };
    values.fold(0, divisor).max(1)
}

impl Writer {
    fn number(&mut self, mut value: u64) {
        while value >= 0x80 {
            self.pending.push(value as u8 | 0x80);
            value >>= 7;
        }
        self.pending.push(value as u8);
    }

    fn text(&mut self, text: &str) {
        self.number(text.len() as u64);
        self.pending.extend(text.as_bytes());
    }

    fn list(&mut self, values: &[u32]) {
        self.number(values.len() as u64);
        values.iter().for_each(|&value| self.number(value.into()));
        self.end_block();
    }

    /// The values' common divisor, and then each one's step from the last in that unit.
    fn steps(&mut self, values: impl Iterator<Item = i64> + Clone) {
        let (unit, mut last) = (common_divisor(values.clone().map(i64::unsigned_abs)), 0);
        self.number(unit);
        for value in values.map(|value| value / unit as i64) {
            let step = value - std::mem::replace(&mut last, value);
            self.number(((step << 1) ^ (step >> 63)) as u64);
        }
        self.end_block();
    }

    fn places(&mut self, places: &[Place]) {
        self.number(places.len() as u64);
        self.steps(places.iter().map(|place| place.north.into()));
        self.steps(places.iter().map(|place| place.east.into()));
    }

    fn trace(&mut self, trace: &Trace) {
        self.number(trace.mobiles().len() as u64);
        for (id, fixes) in trace.mobiles() {
            self.text(id);
            self.places(&fixes.iter().map(Fix::place).collect::<Vec<_>>());
            self.steps(fixes.iter().map(Fix::milliseconds));
            let changes = |index: &u32| {
                let before = index.checked_sub(1).is_some_and(|before| fixes[before as usize].is_occupied());
                fixes[*index as usize].is_occupied() != before
            };
            let mut last = 0;
            let runs = (0..fixes.len() as u32)
                .filter(changes)
                .map(|index| index - std::mem::replace(&mut last, index));
            self.list(&runs.collect::<Vec<_>>());
        }
    }

    /// A long column compresses better with a code table of its own.
    fn end_block(&mut self) {
        let is_long = self.pending.len() > 2000;
        let written = self
            .stream
            .write_all(&self.pending)
            .and_then(|()| if is_long { self.stream.flush() } else { Ok(()) });
        written.expect("writing to memory cannot fail");
        self.pending.clear();
    }
}

pub(crate) struct Reader<'a> {
    source: &'a Source,
    bytes: Bytes<BufReader<GzDecoder<&'a mut dyn Read>>>,
    space: Space,
}

impl<'a> Reader<'a> {
    pub(crate) fn open(source: &'a Source, bytes: &'a mut dyn Read) -> Result<(Self, DataKind)> {
        let mut head = [0; SIGNATURE.len() + 1];
        bytes.read_exact(&mut head).map_err(|error| Error::broken(source, FORMAT, error))?;
        if !head.starts_with(SIGNATURE) {
            return Err(Error::damaged(format!("{source} is not a packed data set"), "Pack it again"));
        }
        let [.., version] = head;
        if version != VERSION {
            let finding =
                format!("{source} is packed in version {version}, and this EdgeLab reads version {VERSION}");
            return Err(Error::damaged(finding, "Update EdgeLab to open it"));
        }
        let mut reader =
            Self { source, bytes: BufReader::new(GzDecoder::new(bytes)).bytes(), space: Space::Degrees };
        let kind = DataKind::from_key(&reader.text()?).ok_or_else(|| reader.corrupt())?;
        reader.space = [Space::Degrees, Space::Metres][reader.up_to(1)?];
        Ok((reader, kind))
    }

    /// The content takes the same way as any other file's, and so meets the same checks.
    pub(crate) fn read_into(mut self, kind: DataKind, haul: &mut Haul) -> Result<()> {
        let source = self.source;
        match kind {
            DataKind::Trace => self.trace(haul)?,
            DataKind::Aps => {
                haul.sites.start_file(source, self.space)?;
                self.places(ApList::MAX)?.into_iter().try_for_each(|place| haul.sites.add(source, place))?;
            }
            DataKind::Topology => {
                for node in 0..self.up_to(Network::MAX_NODES)? {
                    haul.graph.node(source, &node.to_string(), &self.text()?, self.places(1)?.pop())?;
                }
                for link in self.list(2 * Network::MAX_LINKS)?.chunks_exact(2) {
                    haul.graph.link(source, [&link[0].to_string(), &link[1].to_string()])?;
                }
            }
            DataKind::Requests => {
                let (sizes, aps) = (self.list(RequestTrace::MAX)?, self.list(RequestTrace::MAX)?);
                for index in 0..self.up_to(RequestTrace::MAX)? {
                    let object = self.up_to(RequestTrace::MAX)?;
                    let (size, ap) = (sizes.get(object).copied(), aps.get(index).copied());
                    haul.requests.add(source, Request { object: object as u32, size, ap })?;
                }
            }
            _ => {
                let mut room = Outlines::MAX_POINTS;
                for _ in 0..self.up_to(room)? {
                    let lines = (0..self.up_to(room)?).map(|_| {
                        self.places(room).inspect(|line| room = room.saturating_sub(line.len().max(1)))
                    });
                    haul.add_outline(source, lines.collect::<Result<_>>()?)?;
                }
            }
        }
        // Reading past the end verifies the checksum.
        match self.bytes.next() {
            None => Ok(()),
            Some(Ok(_)) => Err(self.corrupt()),
            Some(Err(error)) => Err(Error::broken(source, FORMAT, error)),
        }
    }

    fn trace(&mut self, Haul { fleet, .. }: &mut Haul) -> Result<()> {
        let Limits { mobiles, fixes, .. } = Limits::default();
        fleet.start_file(self.source, self.space)?;
        for _ in 0..self.up_to(mobiles)? {
            let mobile = fleet.mobile(self.source, &self.text()?)?;
            let places = self.places(fixes)?;
            let times = self.steps(places.len())?;
            let (mut runs, mut occupied) = (self.list(places.len())?.into_iter(), false);
            let mut until_change = runs.next();
            for (time, place) in times.into_iter().zip(places) {
                if until_change == Some(0) {
                    (occupied, until_change) = (!occupied, runs.next());
                }
                until_change = until_change.map(|fixes| fixes.saturating_sub(1));
                fleet.add(
                    self.source,
                    mobile,
                    Fix::at(time, place, occupied).ok_or_else(|| self.corrupt())?,
                )?;
            }
            fleet.shrink(mobile);
        }
        Ok(())
    }

    fn corrupt(&self) -> Error {
        Error::corrupt(self.source, FORMAT)
    }

    #[inline]
    fn byte(&mut self) -> Result<u8> {
        let byte = self.bytes.next().unwrap_or_else(|| Err(io::ErrorKind::UnexpectedEof.into()));
        byte.map_err(|error| Error::broken(self.source, FORMAT, error))
    }

    #[inline]
    fn number(&mut self) -> Result<u64> {
        let mut value = 0;
        for shift in (0..64).step_by(7) {
            let byte = self.byte()?;
            value |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Ok(value);
            }
        }
        Err(self.corrupt())
    }

    fn up_to(&mut self, max: usize) -> Result<usize> {
        usize::try_from(self.number()?).ok().filter(|&value| value <= max).ok_or_else(|| self.corrupt())
    }

    fn text(&mut self) -> Result<String> {
        let bytes = (0..self.up_to(MAX_ID_BYTES)?).map(|_| self.byte()).collect::<Result<_>>()?;
        String::from_utf8(bytes).map_err(|_| self.corrupt())
    }

    fn list(&mut self, max: usize) -> Result<Vec<u32>> {
        (0..self.up_to(max)?).map(|_| Ok(self.up_to(u32::MAX as usize)? as u32)).collect()
    }

    fn steps(&mut self, count: usize) -> Result<Vec<i64>> {
        let (unit, mut last) = (self.number()? as i64, 0_i64);
        let next = |_| {
            let step = self.number()?;
            last = last.wrapping_add((step >> 1) as i64 ^ -((step & 1) as i64));
            last.checked_mul(unit).ok_or_else(|| self.corrupt())
        };
        (0..count).map(next).collect()
    }

    fn places(&mut self, max: usize) -> Result<Vec<Place>> {
        let count = self.up_to(max)?;
        let (norths, easts) = (self.steps(count)?, self.steps(count)?);
        let place = |(north, east): (i64, i64)| {
            Some(Place { north: north.try_into().ok()?, east: east.try_into().ok()? })
                .filter(|&at| self.space.holds(at))
        };
        norths.into_iter().zip(easts).map(place).collect::<Option<_>>().ok_or_else(|| self.corrupt())
    }
}
