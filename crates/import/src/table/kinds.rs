//! Turns a table's rows into fixes, APs, links or requests.

use edgelab_kit::data::{Fix, RequestTrace, Space};

use super::Table;
use super::columns::Role;
use super::dates::DateOrder;
use super::fault::Fault;
use super::layout::CABSPOTTING;
use super::record::Record;
use crate::clock::{self, Reading};
use crate::collect::{Fleet, Graph, Sites};
use crate::error::{Error, Result};
use crate::limits::{self, Limits};
use crate::requests::{Numbering, Request, Sink};
use crate::source::Source;
use crate::text::Lines;
use crate::warnings::{Notice, Warnings};

/// 1985-01-01, in milliseconds. Any timestamp that has lost a digit falls before it.
const EARLIEST_FULL_TIME: i64 = 473_385_600_000;

impl Table {
    fn space(&self) -> Space {
        self.layout.space().unwrap_or_default()
    }

    /// Whether the file counts time from 1970, and not from its own start.
    fn has_full_times(&self) -> bool {
        let times = self.layout.roles.get(Role::Time).into_iter().flat_map(|time| self.sample.column(time));
        let times: Vec<i64> = times.filter_map(|cell| clock::read(cell, self.layout.times)?.any()).collect();
        self.layout.roles.has(&[Role::Date])
            || times.iter().filter(|&&time| time >= EARLIEST_FULL_TIME).count() * 2 >= times.len()
    }

    pub(crate) fn read_fixes(
        &self,
        source: &Source,
        lines: Lines,
        fleet: &mut Fleet,
        warnings: &mut Warnings,
    ) -> Result<()> {
        let (space, has_full_times) = (self.space(), self.has_full_times());
        fleet.start_file(source, space)?;
        let has_ids = self.layout.roles.has(&[Role::Id]);
        let own =
            if has_ids { None } else { Some(fleet.mobile_of_file(source, source.mobile_id(), warnings)?) };
        let (mut dates, mut span) = (DateOrder::new(source, self.layout.times), None::<(i64, i64)>);
        self.each_row(source, lines, warnings, |record| {
            let (occupied, place, reading) = (record.occupied()?, record.place(space)?, record.time()?);
            let time =
                reading.any().filter(|&time| Fix::at(time, place, occupied).is_some()).ok_or(Fault::Time)?;
            let goes_on = |(first, last)| time >= last || first > last;
            let may_be_cut =
                !record.is_terminated && self.layout.format == CABSPOTTING && !span.is_some_and(goes_on);
            if time < EARLIEST_FULL_TIME && (has_full_times || may_be_cut) {
                return Err(Fault::CutTime.into());
            }
            span = Some((span.map_or(time, |span| span.0), time));
            let mobile = match own {
                Some(own) => own,
                None => fleet.mobile(source, &record.name(Role::Id)?)?,
            };
            match dates.take(reading, (mobile, place, occupied))? {
                Some((time, _)) => {
                    fleet.add(source, mobile, Fix::at(time, place, occupied).ok_or(Fault::Time)?)?
                }
                None => fleet.reserve(source)?,
            }
            Ok(())
        })?;
        for (time, (mobile, place, occupied)) in dates.finish()? {
            let outside = || Error::damaged(format!("{source} has a date past 2106"), "Mend or remove it");
            fleet.add_reserved(mobile, Fix::at(time, place, occupied).ok_or_else(outside)?);
        }
        if !has_full_times && space == Space::Degrees {
            warnings.note(Notice::EarlyTimes, 1, || source.to_string());
        }
        own.into_iter().for_each(|mobile| fleet.shrink(mobile));
        Ok(())
    }

    pub(crate) fn read_aps(
        &self,
        source: &Source,
        lines: Lines,
        sites: &mut Sites,
        warnings: &mut Warnings,
    ) -> Result<()> {
        let space = self.space();
        sites.start_file(source, space)?;
        let (mut others, mut voids) = (0, 0);
        self.each_row(source, lines, warnings, |record| {
            let place = record.place(space)?;
            match self.layout.sightings {
                Some((_, Some(kind))) if !record.at(kind).eq_ignore_ascii_case(b"wifi") => others += 1,
                _ if space.is_void(place) => voids += 1,
                Some((mac, _)) if record.at(mac).is_empty() => return Err(Fault::TooFew.into()),
                Some((mac, _)) => sites.add_sighting(source, record.at(mac), place)?,
                None => sites.add(source, place)?,
            }
            Ok(())
        })?;
        warnings.note(Notice::NotWifi, others, || source.to_string());
        warnings.note(Notice::VoidAp, voids, || source.to_string());
        Ok(())
    }

    pub(crate) fn read_links(
        &self,
        source: &Source,
        lines: Lines,
        graph: &mut Graph,
        warnings: &mut Warnings,
    ) -> Result<()> {
        if let Some(heading) = self.sample.header.as_ref().filter(|_| self.layout.format != "CSV") {
            warnings.note(Notice::Heading, 1, || format!("{source}, line {}", heading.line));
        }
        if self.sample.width > 2 {
            warnings.note(Notice::UnusedWeights, 1, || source.to_string());
        }
        self.each_row(source, lines, warnings, |record| {
            Ok(graph.link(source, [&record.name(Role::Source)?, &record.name(Role::Target)?])?)
        })
    }

    /// With a column of times, the rows are held, so that they can be handed on in the order of time.
    pub(crate) fn read_requests(
        &self,
        source: &Source,
        lines: Lines,
        sink: &mut Sink,
        warnings: &mut Warnings,
    ) -> Result<()> {
        let (roles, mut aps) = (&self.layout.roles, Numbering::default());
        let (mut dates, mut timed, mut count) =
            (DateOrder::new(source, self.layout.times), Vec::new(), 0_u32);
        self.each_row(source, lines, warnings, |record: &Record| {
            let reading: Option<Reading> = roles.has(&[Role::Time]).then(|| record.time()).transpose()?;
            let (object, size) = (record.name(Role::Object)?, record.size()?);
            let ap = roles.has(&[Role::Ap]).then(|| record.name(Role::Ap)).transpose()?;
            let ap = ap.map(|ap| aps.of_text(&ap, source)).transpose()?;
            let request = Request { object: sink.numbering.of_text(&object, source)?, size, ap };
            let Some(reading) = reading else { return Ok(sink.add(request)?) };
            count += 1;
            if count as usize > RequestTrace::MAX {
                return Err(limits::too_many_requests(source).into());
            }
            Limits::check_objects(source, sink.numbering.len().max(aps.len()))?;
            // Doubling would take most of a browser's memory near the limit.
            if timed.len() == timed.capacity() {
                timed.reserve_exact(1000 + timed.len() / 8);
            }
            timed.extend(dates.take(reading, (count, request))?);
            Ok(())
        })?;
        timed.extend(dates.finish()?);
        timed.sort_unstable_by_key(|&(time, (row, _))| (time, row));
        if !timed.is_sorted_by_key(|(_, (row, _))| *row) {
            warnings.note(Notice::Sorted, 1, || source.to_string());
        }
        timed.into_iter().try_for_each(|(_, (_, request))| sink.add(request))
    }
}
