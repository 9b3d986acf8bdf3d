//! Gathers warnings by kind, so that a fault shared by 500 files is told once.

use std::collections::BTreeMap;

const EXAMPLES_SHOWN: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Notice {
    Skipped,
    Empty,
    Malformed,
    EarlyTimes,
    RepeatedId,
    RepeatedTime,
}

#[derive(Default)]
pub(crate) struct Warnings(BTreeMap<Notice, Tally>);

#[derive(Default)]
struct Tally {
    count: usize,
    places: usize,
    examples: Vec<String>,
}

impl Warnings {
    /// Records `count` cases in one place.
    pub(crate) fn note(&mut self, notice: Notice, count: usize, example: impl FnOnce() -> String) {
        let tally = self.0.entry(notice).or_default();
        tally.count += count;
        tally.places += 1;
        if tally.examples.len() < EXAMPLES_SHOWN {
            tally.examples.push(example());
        }
    }

    pub(crate) fn message(&self, notice: Notice) -> Option<String> {
        let Tally { count, places, examples } = self.0.get(&notice)?;
        let counted = |one: &str, many: &str| format!("{count} {}", if *count == 1 { one } else { many });
        let summary = match notice {
            Notice::Skipped => format!("Skipped {} of another kind", counted("file", "files")),
            Notice::Empty => format!("Skipped {}", counted("empty file", "empty files")),
            Notice::Malformed => format!("Dropped {}", counted("malformed line", "malformed lines")),
            Notice::EarlyTimes => {
                format!("{} only times before 1985, taken as they are", counted("file has", "files have"))
            }
            Notice::RepeatedId => format!(
                "{} the id of an earlier one, as when an archive is given twice. Their fixes are joined",
                counted("file has", "files have")
            ),
            Notice::RepeatedTime => format!(
                "{} a timestamp of the same mobile. All count as read, and the simulation uses one for each time",
                counted("fix repeats", "fixes repeat")
            ),
        };
        let more = if *places > examples.len() { "; …" } else { "." };
        Some(format!("{summary}: {}{more}", examples.join("; ")))
    }

    pub(crate) fn messages(&self) -> Vec<String> {
        self.0.keys().filter_map(|&notice| self.message(notice)).collect()
    }
}
