//! Streams a request trace, so that its length costs no memory (docs/policies.md).

mod id_lines;
mod numbering;
mod oracle_general;

use std::cell::Cell;
use std::io::Read;

use numbering::Numbering;
pub(crate) use oracle_general::is_oracle_general;

use crate::error::{Cause, Error, Result};
use crate::limits::Limits;
use crate::source::Source;
use crate::unpack::{Item, Unpacker};

const WHAT_IS_READ: &str = "Give a request trace with one id a line, or in oracleGeneral, plain or as .gz";
const MAX_UNPACKED_BYTES: u64 = 1_000_000_000_000;
const BATCH: usize = 4096;

/// One request for one object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Request {
    /// Equal for equal ids, and different for different ones. Not always the id itself.
    pub object: u32,
    /// In bytes, if the format has sizes.
    pub size: Option<u32>,
}

/// What a request trace held, and what the user should know about how it was read.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct RequestSummary {
    /// `ids` or `oracleGeneral`.
    pub format: &'static str,
    pub requests: u64,
    pub warnings: Vec<String>,
}

/// Hands a trace's requests to `visit` in order, a batch at a time. The format is told from the content.
///
/// Damage may show only at the end, so after an error, discard whatever was made of the requests.
///
/// ```
/// let mut objects = Vec::new();
/// let summary = edgelab_import::read_requests("ids.txt", "7\n8\n7\n".as_bytes(), |batch| {
///     objects.extend(batch.iter().map(|request| request.object));
/// })?;
/// assert_eq!((summary.requests, objects[0]), (3, objects[2]));
/// # Ok::<(), edgelab_import::Error>(())
/// ```
pub fn read_requests(
    name: &str,
    mut bytes: impl Read,
    mut visit: impl FnMut(&[Request]),
) -> Result<RequestSummary> {
    let (source, limits) =
        (Source::named(name), Limits { unpacked_bytes: MAX_UNPACKED_BYTES, ..Limits::default() });
    let (numbering, batch, summary) = Default::default();
    let mut sink = Sink { numbering, batch, summary, visit: &mut visit };
    let mut visit = |file: &Source, item: Item| sink.read(file, item);
    let mut unpacker = Unpacker { limits: &limits, unpacked_bytes: &Cell::new(0), visit: &mut visit };
    unpacker.unpack(&source, &mut bytes).map_err(|error| match error.cause() {
        Cause::OtherKind => error.with_mend(WHAT_IS_READ),
        Cause::OverLimit => error.with_mend("Use a shorter part of the trace, outside any archive"),
        Cause::Damaged => error,
    })?;
    if sink.summary.requests == 0 {
        return Err(Error::other_kind(&source, "an empty file: it holds no requests").with_mend(WHAT_IS_READ));
    }
    Ok(sink.summary)
}

/// Where a format's reader puts its requests.
struct Sink<'a> {
    numbering: Numbering,
    batch: Vec<Request>,
    summary: RequestSummary,
    visit: &'a mut dyn FnMut(&[Request]),
}

impl Sink<'_> {
    fn read(&mut self, source: &Source, item: Item) -> Result<()> {
        if self.summary.requests > 0 {
            let finding = format!("{source} is a second file in the archive");
            return Err(Error::damaged(finding, "Unpack the archive, and name one trace"));
        }
        self.summary.format = match item {
            Item::Other(kind) => return Err(Error::other_kind(source, kind)),
            Item::Text(lines) => id_lines::read(source, lines, self).map(|()| "ids")?,
            Item::OracleGeneral(bytes) => {
                oracle_general::read(source, bytes, self).map(|()| "oracleGeneral")?
            }
        };
        self.flush();
        Ok(())
    }

    #[inline]
    fn add(&mut self, object: u32, size: Option<u32>) {
        self.batch.push(Request { object, size });
        if self.batch.len() == BATCH {
            self.flush();
        }
    }

    fn flush(&mut self) {
        self.summary.requests += self.batch.len() as u64;
        (self.visit)(&self.batch);
        self.batch.clear();
    }
}
