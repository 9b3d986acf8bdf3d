use std::{fmt, io};

use crate::source::Source;

pub(crate) const WHAT_IS_READ: &str = "Give Cabspotting files (new_<id>.txt, with lines of \
    `latitude longitude occupied unixtime`), plain or as .gz, .tar or .tar.gz";

/// Bad input, as one message that names the file, the line, the cause and the mend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    cause: Cause,
    finding: String,
    mend: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// Plainly no trace, which is harmless among a folder's files.
    OtherKind,
    Damaged,
    OverLimit,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn damaged(finding: String, mend: &str) -> Self {
        Self { cause: Cause::Damaged, finding, mend: mend.to_owned() }
    }

    pub(crate) fn over_limit(finding: String, mend: &str) -> Self {
        Self { cause: Cause::OverLimit, finding, mend: mend.to_owned() }
    }

    pub(crate) fn other_kind(source: &Source, kind: &str) -> Self {
        let finding = format!("{source} looks like {kind}");
        Self { cause: Cause::OtherKind, finding, mend: WHAT_IS_READ.to_owned() }
    }

    pub(crate) fn with_mend(self, mend: &str) -> Self {
        Self { mend: mend.to_owned(), ..self }
    }

    /// Whether the file is of another kind than the reader reads, and not a damaged one of that kind.
    pub fn is_other_kind(&self) -> bool {
        self.cause == Cause::OtherKind
    }

    /// The error that a reader further in has already explained, or else `explain`'s.
    pub(crate) fn from_io(error: io::Error, explain: impl FnOnce(&io::Error) -> Self) -> Self {
        error.downcast().unwrap_or_else(|error| explain(&error))
    }

    pub(crate) fn unreadable(source: &Source, error: io::Error) -> Self {
        Self::from_io(error, |error| {
            let finding = format!("{source} could not be read: {error}");
            Self::damaged(finding, "Check that the file is still there and readable")
        })
    }

    pub(crate) fn cause(&self) -> Cause {
        self.cause
    }

    pub(crate) fn finding(&self) -> &str {
        &self.finding
    }
}

/// A user's text, short and plain enough to quote in a message or print to a terminal.
pub(crate) fn excerpt(text: &str, max_chars: usize) -> String {
    let printable = text.chars().map(|char| if char.is_control() { ' ' } else { char });
    let mut excerpt: String = printable.take(max_chars).collect();
    if text.chars().nth(max_chars).is_some() {
        excerpt.push('…');
    }
    excerpt
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}. {}.", self.finding, self.mend)
    }
}

impl std::error::Error for Error {}
