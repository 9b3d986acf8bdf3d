//! Cabspotting mobility: one file a cab, with lines of `latitude longitude occupied unixtime`.

mod row;

use crate::error::{Error, Result, excerpt};
use crate::fleet::Track;
use crate::limits::{Limits, MAX_LINE_BYTES};
use crate::source::Source;
use crate::text::{Line, LineError, Lines};
use crate::warnings::{Notice, Warnings};
use row::{Fault, Row};

/// 1985-01-01. Any timestamp that has lost a digit falls before it.
const EARLIEST_FULL_TIME: u32 = 473_385_600;
const MAX_TITLE_LINES: usize = 5;
/// After this many malformed lines and no fix, the rest is not worth waiting for.
const HOPELESS_LINES: usize = 1000;

pub(crate) fn read(
    source: &Source,
    mut lines: Lines,
    limits: &Limits,
    fixes_before: usize,
    warnings: &mut Warnings,
) -> Result<Track> {
    let mut file = CabFile::default();
    while file.fixes() > 0 || file.dropped.count < HOPELESS_LINES {
        match lines.next_line() {
            Ok(Some(line)) => file.take(&line),
            Ok(None) => break,
            Err(LineError::Io(error)) => return Err(Error::unreadable(source, error)),
            Err(LineError::TooLong { number }) => return Err(too_long(source, number, file.fixes() > 0)),
        }
        if fixes_before + file.fixes() > limits.fixes {
            return Err(limits.too_many_fixes(source));
        }
    }
    file.finish(source, warnings)
}

fn too_long(source: &Source, number: u64, has_fixes: bool) -> Error {
    let problem = format!("line {number} is longer than the limit of {MAX_LINE_BYTES} bytes");
    if has_fixes {
        Error::damaged(format!("{source}: {problem}"), "Put each fix on a line of its own")
    } else {
        Error::other_kind(source, &format!("no trace: {problem}"))
    }
}

#[derive(Default)]
struct CabFile {
    track: Track,
    /// Fixes before 1985: cut short if the file has later ones, and else on a clock of the file's own.
    early: Track,
    first_early: Option<Culprit>,
    title_lines: usize,
    first_title: Option<Culprit>,
    has_header: bool,
    swapped_header: Option<Culprit>,
    dropped: Dropped,
}

#[derive(Default)]
struct Dropped {
    count: usize,
    with_right_shape: usize,
    first: Option<Culprit>,
}

struct Culprit {
    number: u64,
    text: String,
    fault: Fault,
}

impl Culprit {
    fn new(line: &Line, fault: Fault) -> Self {
        Self { number: line.number, text: excerpt(&String::from_utf8_lossy(line.bytes), 60), fault }
    }

    fn describe(&self) -> String {
        format!("line {} (`{}`) {}", self.number, self.text, self.fault.cause_and_mend().0)
    }
}

impl CabFile {
    fn fixes(&self) -> usize {
        self.track.len() + self.early.len()
    }

    fn take(&mut self, line: &Line) {
        match row::parse(line.bytes) {
            Row::Fix { time, fix } if time >= EARLIEST_FULL_TIME => self.track.push(time, fix),
            Row::Fix { time, .. } if !line.is_terminated && !self.continues_early_times(time) => {
                self.drop_line(line, Fault::CutTime);
            }
            Row::Fix { time, fix } => {
                self.first_early.get_or_insert_with(|| Culprit::new(line, Fault::CutTime));
                self.early.push(time, fix);
            }
            Row::Blank => {}
            Row::Header { longitude_first } => {
                self.has_header = true;
                if longitude_first {
                    self.swapped_header.get_or_insert_with(|| Culprit::new(line, Fault::Swapped));
                }
            }
            Row::Prose if self.fixes() == 0 && self.title_lines < MAX_TITLE_LINES => {
                self.title_lines += 1;
                self.first_title.get_or_insert_with(|| Culprit::new(line, Fault::Shape));
            }
            Row::Prose => self.drop_line(line, Fault::Shape),
            Row::Malformed(fault) => self.drop_line(line, fault),
        }
    }

    fn continues_early_times(&self, time: u32) -> bool {
        let times = self.early.times();
        times.first().zip(times.last()).is_some_and(|(&first, &last)| time >= last || first > last)
    }

    fn drop_line(&mut self, line: &Line, fault: Fault) {
        self.dropped.count += 1;
        self.dropped.with_right_shape += usize::from(fault.has_right_shape());
        self.dropped.first.get_or_insert_with(|| Culprit::new(line, fault));
    }

    fn finish(self, source: &Source, warnings: &mut Warnings) -> Result<Track> {
        let Self { mut track, early, mut dropped, .. } = self;
        if track.len() > 0 {
            dropped.count += early.len();
            dropped.with_right_shape += early.len();
            dropped.first = dropped.first.into_iter().chain(self.first_early).min_by_key(|line| line.number);
        } else if early.len() > 0 {
            warnings.note(Notice::EarlyTimes, 1, || source.to_string());
            track = early;
        } else if dropped.count == 0 && !self.has_header {
            dropped = Dropped { count: self.title_lines, with_right_shape: 0, first: self.first_title };
        }
        if let Some(first) = &dropped.first {
            if dropped.count > track.len() {
                return Err(mostly_malformed(source, &dropped, first, track.len()));
            }
            warnings
                .note(Notice::Malformed, dropped.count, || format!("{source}, first {}", first.describe()));
        }
        match self.swapped_header {
            Some(header) if track.len() > 0 => Err(Error::damaged(
                format!("{source}: {}", header.describe()),
                header.fault.cause_and_mend().1,
            )),
            _ => Ok(track),
        }
    }
}

fn mostly_malformed(source: &Source, dropped: &Dropped, first: &Culprit, fixes: usize) -> Error {
    let lines = dropped.count + fixes;
    if 2 * (fixes + dropped.with_right_shape) < lines {
        let kind = if first.fault == Fault::Delimited { "a CSV file" } else { "no Cabspotting trace" };
        return Error::other_kind(source, &format!("{kind}: {}", first.describe()));
    }
    let finding =
        format!("{source}: {}. Malformed lines: {} of the {lines} read", first.describe(), dropped.count);
    Error::damaged(finding, first.fault.cause_and_mend().1)
}
