//! Joins the fixes of many files into one trace.

use edgelab_kit::data::{Fix, Space, Trace};

use super::{Ids, agree};
use crate::error::{Result, excerpt};
use crate::limits::{self, Limits};
use crate::source::Source;
use crate::warnings::{Notice, Warnings};

#[derive(Default)]
pub(crate) struct Fleet {
    pub(crate) limits: Limits,
    space: Option<Space>,
    ids: Ids,
    tracks: Vec<Vec<Fix>>,
    fixes: usize,
}

impl Fleet {
    pub(crate) fn start_file(&mut self, source: &Source, space: Space) -> Result<()> {
        agree(source, &mut self.space, space)
    }

    #[inline]
    pub(crate) fn mobile(&mut self, source: &Source, id: &str) -> Result<u32> {
        let mobile = self.ids.number(source, id, (self.limits.mobiles, "mobiles"))?;
        if mobile as usize == self.tracks.len() {
            self.tracks.push(Vec::new());
        }
        Ok(mobile)
    }

    /// A mobile that is named after its file, and so is not expected in another.
    pub(crate) fn mobile_of_file(
        &mut self,
        source: &Source,
        id: &str,
        warnings: &mut Warnings,
    ) -> Result<u32> {
        let mobile = self.mobile(source, id)?;
        if !self.tracks[mobile as usize].is_empty() {
            warnings.note(Notice::RepeatedId, 1, || source.to_string());
        }
        Ok(mobile)
    }

    #[inline]
    pub(crate) fn add(&mut self, source: &Source, mobile: u32, fix: Fix) -> Result<()> {
        self.reserve(source).map(|()| self.add_reserved(mobile, fix))
    }

    /// Counts a fix toward the limit before it is added.
    #[inline]
    pub(crate) fn reserve(&mut self, source: &Source) -> Result<()> {
        self.fixes += 1;
        if self.fixes > self.limits.fixes {
            return Err(limits::exceeded(
                source,
                &format!("{} million fixes", self.limits.fixes as f64 / 1e6),
            ));
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn add_reserved(&mut self, mobile: u32, fix: Fix) {
        self.tracks[mobile as usize].push(fix);
    }

    /// Spare capacity would nearly double the memory that a large import needs.
    pub(crate) fn shrink(&mut self, mobile: u32) {
        self.tracks[mobile as usize].shrink_to_fit();
    }

    pub(crate) fn finish(
        mut self,
        name: &str,
        warnings: &mut Warnings,
    ) -> std::result::Result<Trace, edgelab_kit::error::Error> {
        let with_track = |(id, mobile)| (id, std::mem::take(&mut self.tracks[mobile as usize]));
        let mobiles = self.ids.into_sorted(warnings).into_iter().map(with_track).collect();
        let trace = Trace::in_space(name, self.space.unwrap_or_default(), mobiles)?;
        let second = |fix: &Fix| fix.milliseconds() / 1000;
        for (id, fixes) in trace.mobiles() {
            let mut note = |notice, cases: &mut dyn Iterator<Item = &Fix>| {
                if let Some(first) = cases.next() {
                    warnings.note(notice, 1 + cases.count(), || {
                        format!("{} at {}", excerpt(id, 60), second(first))
                    });
                }
            };
            let repeats = fixes.windows(2).filter(|pair| second(&pair[0]) == second(&pair[1]));
            note(Notice::RepeatedTime, &mut repeats.map(|pair| &pair[1]));
            note(Notice::VoidFix, &mut fixes.iter().filter(|fix| trace.space().is_void(fix.place())));
        }
        Ok(trace)
    }
}
