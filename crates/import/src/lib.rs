//! Reads mobility and request traces from bytes, with no file system, clock or threads, so that the page and the
//! command line import alike.
//!
//! A file passes through `unpack` (gzip, tar), `text` (encodings, lines) and a format's parser
//! (`cabspotting`) into the `fleet`, which joins files into one trace. Request traces are streamed:
//! see [`read_requests`].
//!
//! ```
//! let mut importer = edgelab_import::Importer::new();
//! importer.add("new_ada.txt", "37.75 -122.39 0 1211242756\n".as_bytes())?;
//! let import = importer.finish("one cab")?;
//! assert_eq!(import.trace.summary().fixes, 1);
//! # Ok::<(), edgelab_import::Error>(())
//! ```

mod cabspotting;
mod error;
mod fleet;
mod limits;
mod requests;
mod sniff;
mod source;
mod text;
mod unpack;
mod warnings;

use std::cell::Cell;
use std::io::Read;

use edgelab_sim::Trace;

pub use error::Error;
use error::{Cause, Result};
use fleet::Fleet;
use limits::Limits;
pub use requests::{Request, RequestSummary, read_requests};
use source::Source;
use unpack::{Item, Unpacker};
use warnings::Notice;

/// Joins any number of files and archives into one trace. To show progress, wrap the readers.
///
/// An error is final: later calls repeat it, so half an archive can never pass for the whole.
#[derive(Default)]
pub struct Importer {
    limits: Limits,
    unpacked_bytes: Cell<u64>,
    fleet: Fleet,
    failure: Option<Error>,
}

/// A trace, and what the user should know about how it was read.
#[derive(Debug)]
#[non_exhaustive]
pub struct Import {
    pub trace: Trace,
    pub warnings: Vec<String>,
}

impl Importer {
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads a file that the user named. Anything unreadable is an error.
    pub fn add(&mut self, name: &str, mut bytes: impl Read) -> Result<()> {
        self.read(&Source::named(name), &mut bytes)
    }

    /// Reads a file found in a folder, as an archive's members are read: companions such as READMEs are
    /// skipped quietly and other kinds of file with a warning, but a damaged trace is an error.
    pub fn add_from_folder(&mut self, path: &str, mut bytes: impl Read) -> Result<()> {
        self.read(&Source::found(path), &mut bytes)
    }

    /// `name` is what a user is asked for when a link needs this trace.
    pub fn finish(self, name: &str) -> Result<Import> {
        match self.failure {
            Some(error) => Err(error),
            None => self.fleet.finish(name),
        }
    }

    fn read(&mut self, source: &Source, bytes: &mut dyn Read) -> Result<()> {
        if self.failure.is_none() {
            self.failure = self.read_all_of(source, bytes).err();
        }
        self.failure.clone().map_or(Ok(()), Err)
    }

    fn read_all_of(&mut self, source: &Source, bytes: &mut dyn Read) -> Result<()> {
        let Self { limits, unpacked_bytes, fleet, .. } = self;
        let fixes_before = fleet.fixes();
        let mut visit = |file: &Source, item: Item| match read_item(fleet, limits, file, item) {
            Err(error) if error.cause() == Cause::OtherKind && !file.must_be_trace() => {
                fleet.warnings.note(Notice::Skipped, 1, || error.finding().to_owned());
                Ok(())
            }
            outcome => outcome,
        };
        Unpacker { limits, unpacked_bytes, visit: &mut visit }.unpack(source, bytes)?;
        if source.is_named() && fleet.fixes() == fixes_before {
            return Err(fleet.nothing_in(&source.to_string()));
        }
        Ok(())
    }
}

fn read_item(fleet: &mut Fleet, limits: &Limits, source: &Source, item: Item) -> Result<()> {
    match item {
        Item::Other(kind) => Err(Error::other_kind(source, kind)),
        Item::OracleGeneral(_) => Err(Error::other_kind(source, "a request trace, which holds no positions")),
        Item::Text(lines) => {
            let track = cabspotting::read(source, lines, limits, fleet.fixes(), &mut fleet.warnings)?;
            fleet.add(source, track, limits)
        }
    }
}
