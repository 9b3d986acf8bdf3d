//! Joins the tracks of many files into one trace.

use std::collections::BTreeMap;

use edgelab_sim::{Fix, Trace};

use crate::Import;
use crate::error::{Error, Result, WHAT_IS_READ, excerpt};
use crate::limits::Limits;
use crate::source::Source;
use crate::warnings::{Notice, Warnings};

/// One mobile's fixes, in the order read.
#[derive(Default)]
pub(crate) struct Track {
    fixes: Vec<Fix>,
    times: Vec<u32>,
}

impl Track {
    pub(crate) fn push(&mut self, time: u32, fix: Fix) {
        self.times.push(time);
        self.fixes.push(fix);
    }

    pub(crate) fn times(&self) -> &[u32] {
        &self.times
    }

    pub(crate) fn len(&self) -> usize {
        self.fixes.len()
    }
}

#[derive(Default)]
pub(crate) struct Fleet {
    tracks: BTreeMap<String, Track>,
    fixes: usize,
    pub(crate) warnings: Warnings,
}

impl Fleet {
    pub(crate) fn fixes(&self) -> usize {
        self.fixes
    }

    pub(crate) fn add(&mut self, source: &Source, mut track: Track, limits: &Limits) -> Result<()> {
        if track.fixes.is_empty() {
            self.warnings.note(Notice::Empty, 1, || source.to_string());
            return Ok(());
        }
        self.fixes += track.len();
        if let Some(earlier) = self.tracks.get_mut(source.mobile_id()) {
            self.warnings.note(Notice::RepeatedId, 1, || source.to_string());
            earlier.fixes.append(&mut track.fixes);
            earlier.times.append(&mut track.times);
        } else if self.tracks.len() == limits.mobiles {
            return Err(limits.too_many_mobiles(source));
        } else {
            // Spare capacity would nearly double the memory that a large import needs.
            track.fixes.shrink_to_fit();
            track.times.shrink_to_fit();
            self.tracks.insert(source.mobile_id().to_owned(), track);
        }
        Ok(())
    }

    pub(crate) fn nothing_in(&self, name: &str) -> Error {
        let finding = match self.warnings.message(Notice::Skipped) {
            Some(skipped) => format!("{name} holds no fixes. {}", skipped.trim_end_matches('.')),
            None => format!("{name} is empty: it holds no fixes"),
        };
        Error::damaged(finding, WHAT_IS_READ)
    }

    pub(crate) fn finish(mut self, name: &str) -> Result<Import> {
        if self.tracks.is_empty() {
            return Err(self.nothing_in(&excerpt(name, 300)));
        }
        let mut mobiles = Vec::with_capacity(self.tracks.len());
        for (id, Track { fixes, mut times }) in self.tracks {
            times.sort_unstable();
            let mut repeats = times.windows(2).filter(|pair| pair[0] == pair[1]);
            if let Some(first) = repeats.next() {
                let example = || format!("{} at {}", excerpt(&id, 60), first[0]);
                self.warnings.note(Notice::RepeatedTime, 1 + repeats.count(), example);
            }
            mobiles.push((id, fixes));
        }
        let trace =
            Trace::new(name, mobiles).map_err(|error| Error::damaged(error.to_string(), WHAT_IS_READ))?;
        Ok(Import { trace, warnings: self.warnings.messages() })
    }
}
