//! Hands each file to the reader of its format, and makes one data set of what they find.

use std::collections::{BTreeMap, BTreeSet};

use edgelab_kit::data::{Content, DataKind, DataSet, Outlines, Place, Space};

use crate::collect::{Fleet, Graph, Requests, Sites};
use crate::error::{Cause, Error, Result, WHAT_IS_READ, excerpt};
use crate::requests::{Request, Sink};
use crate::sniff::Markup;
use crate::source::Source;
use crate::table::{self, Column, Columns, Text};
use crate::text::Lines;
use crate::unpack::Item;
use crate::warnings::{Notice, Warnings};
use crate::{Import, geojson, limits, pack, xml};

#[derive(Default)]
pub(crate) struct Haul {
    pub(crate) expected: Option<DataKind>,
    pub(crate) columns: Columns,
    pub(crate) fleet: Fleet,
    pub(crate) sites: Sites,
    pub(crate) graph: Graph,
    pub(crate) requests: Requests,
    outlines: Outlines,
    outline_points: usize,
    /// In the order of rank: of the kinds that a folder holds, the first is taken.
    found: BTreeMap<DataKind, Found>,
    /// The kind of the file being read.
    current: Option<DataKind>,
    /// Of files that hold no data.
    skipped: Warnings,
    first_unclear: Option<Error>,
    pub(crate) files_read: usize,
}

/// The files of one kind.
#[derive(Default)]
struct Found {
    files: usize,
    first_file: String,
    is_named: bool,
    formats: BTreeSet<&'static str>,
    columns: Vec<Column>,
    warnings: Warnings,
    /// It counts only if this kind is taken.
    failure: Option<Error>,
}

impl Haul {
    pub(crate) fn take(&mut self, source: &Source, item: Item) -> Result<()> {
        let outcome = self.read(source, item);
        let kind = self.current.take();
        match (outcome, kind) {
            (Ok(()), _) => self.files_read += usize::from(kind.is_some()),
            (Err(error), _) if source.must_be_data() || error.cause() == Cause::OverLimit => {
                return Err(error);
            }
            (Err(error), _) if error.cause() == Cause::OtherKind => {
                self.skipped.note(Notice::Skipped, 1, || error.finding().to_owned());
                if let Some(kind) = kind.filter(|kind| self.found[kind].files == 1) {
                    self.found.remove(&kind);
                }
                if self.first_unclear.is_none() && !error.columns().is_empty() {
                    self.first_unclear = Some(error);
                }
            }
            (Err(error), Some(kind)) if kind != DataKind::Trace && self.expected.is_none() => {
                self.files_read += 1;
                self.found.entry(kind).or_default().failure.get_or_insert(error);
            }
            (Err(error), _) => return Err(error),
        }
        Ok(())
    }

    pub(crate) fn read_pack(&mut self, source: &Source, bytes: &mut dyn std::io::Read) -> Result<()> {
        let (reader, kind) = pack::Reader::open(source, bytes)?;
        self.admit(source, kind, pack::FORMAT)?;
        reader.read_into(kind, self)
    }

    /// Notes that this file is of this kind, unless another kind is wanted.
    fn admit(&mut self, source: &Source, kind: DataKind, format: &'static str) -> Result<()> {
        let named = self.found.iter().find(|(_, found)| found.is_named && source.is_named());
        if let Some(wanted) = self.expected.or(named.map(|(&kind, _)| kind)).filter(|&wanted| wanted != kind)
        {
            let finding = format!("{source} holds a {} ({format}), and not a {}", kind.noun(), wanted.noun());
            return Err(Error::unclear(finding, "Import one kind of data at a time"));
        }
        let found = self.found.entry(kind).or_default();
        if found.files == 0 {
            found.first_file = source.to_string();
        }
        (found.files, found.is_named) = (found.files + 1, found.is_named || source.is_named());
        found.formats.insert(format);
        self.current = Some(kind);
        if kind == DataKind::Requests && found.files > 1 {
            return Err(Error::damaged(format!("{source} is a second request trace"), "Name one at a time"));
        }
        Ok(())
    }

    fn read(&mut self, source: &Source, item: Item) -> Result<()> {
        match item {
            Item::Other(kind) => Err(Error::other_kind(source, kind)),
            Item::Text(lines) => self.read_text(source, lines),
            Item::OracleGeneral(bytes) => {
                self.admit(source, DataKind::Requests, "oracleGeneral")?;
                self.read_requests(source, |sink, _| sink.read_oracle_general(source, bytes))
            }
            Item::Pack(bytes) => self.read_pack(source, bytes),
            Item::Markup(Markup::Json, lines) => self.read_geojson(source, lines),
            Item::Markup(Markup::GraphMl, lines) => {
                self.admit(source, DataKind::Topology, "GraphML")?;
                xml::graphml::read(source, lines, &mut self.graph)
            }
            Item::Markup(markup @ (Markup::Gpx | Markup::Sumo), lines) => {
                self.admit(source, DataKind::Trace, if markup == Markup::Gpx { "GPX" } else { "SUMO FCD" })?;
                let read = if markup == Markup::Gpx { xml::gpx::read } else { xml::sumo::read };
                read(
                    source,
                    lines,
                    &mut self.fleet,
                    &mut self.found.entry(DataKind::Trace).or_default().warnings,
                )
            }
        }
    }

    fn read_text(&mut self, source: &Source, mut lines: Lines) -> Result<()> {
        let table = match table::examine(source, &mut lines, self.expected, &self.columns)? {
            Text::Table(table) => table,
            Text::Empty => {
                self.skipped.note(Notice::Empty, 1, || source.to_string());
                return Ok(());
            }
            Text::OneColumn => {
                self.admit(source, DataKind::Requests, "ids")?;
                return self.read_requests(source, |sink, _| sink.read_ids(source, lines));
            }
        };
        let outcome = self.admit(source, table.kind, table.format()).and_then(|()| {
            let found = self.found.entry(table.kind).or_default();
            if found.columns.is_empty() {
                found.columns = table.columns();
            }
            match table.kind {
                DataKind::Trace => table.read_fixes(source, lines, &mut self.fleet, &mut found.warnings),
                DataKind::Aps => table.read_aps(source, lines, &mut self.sites, &mut found.warnings),
                DataKind::Topology => table.read_links(source, lines, &mut self.graph, &mut found.warnings),
                _ => self.read_requests(source, |sink, warnings| {
                    table.read_requests(source, lines, sink, warnings)
                }),
            }
        });
        outcome.map_err(|error| {
            if error.cause() == Cause::OverLimit { error } else { error.with_columns(table.columns()) }
        })
    }

    fn read_requests(
        &mut self,
        source: &Source,
        read: impl FnOnce(&mut Sink, &mut Warnings) -> Result<()>,
    ) -> Result<()> {
        let mut hold =
            |batch: &[Request]| batch.iter().try_for_each(|&request| self.requests.add(source, request));
        let (mut sink, warnings) =
            (Sink::new(&mut hold), &mut self.found.entry(DataKind::Requests).or_default().warnings);
        read(&mut sink, warnings)?;
        sink.finish(warnings).map(drop)
    }

    fn read_geojson(&mut self, source: &Source, lines: Lines) -> Result<()> {
        let geojson::Geometries { points, outlines, empty, .. } = geojson::read(source, lines)?;
        let is_aps = outlines.is_empty() || (self.expected == Some(DataKind::Aps) && !points.is_empty());
        let (kind, others) =
            if is_aps { (DataKind::Aps, outlines.len()) } else { (DataKind::Backdrop, points.len()) };
        self.admit(source, kind, "GeoJSON")?;
        let warnings = &mut self.found.entry(kind).or_default().warnings;
        warnings.note(Notice::OtherGeometry, others + empty, || source.to_string());
        if is_aps {
            self.sites.start_file(source, Space::Degrees)?;
            points.into_iter().try_for_each(|place| self.sites.add(source, place))
        } else {
            outlines.into_iter().try_for_each(|lines| self.add_outline(source, lines))
        }
    }

    pub(crate) fn add_outline(&mut self, source: &Source, lines: Vec<Vec<Place>>) -> Result<()> {
        self.outline_points += lines.iter().map(|line| line.len().max(1)).sum::<usize>();
        self.outlines.0.push(lines);
        if self.outline_points > Outlines::MAX_POINTS { Err(limits::too_many_points(source)) } else { Ok(()) }
    }

    pub(crate) fn nothing_in(&self, name: &str) -> Error {
        let finding = match self.skipped.message(Notice::Skipped) {
            Some(skipped) => format!("{name} holds no data. {}", skipped.trim_end_matches('.')),
            None => format!("{name} is empty: it holds no data"),
        };
        self.first_unclear.clone().unwrap_or_else(|| Error::damaged(finding, WHAT_IS_READ))
    }

    pub(crate) fn finish(mut self, name: &str) -> Result<Import> {
        let label = excerpt(name, 300);
        let named = self.found.iter().find(|(_, found)| found.is_named).map(|(&kind, _)| kind);
        // A stray note reads as a list of ids, and must not stand in for tables that only lack a mapping.
        let first = self
            .found
            .iter()
            .find(|(_, found)| self.first_unclear.is_none() || !found.formats.contains("ids"));
        let Some((kind, found)) =
            named.or(first.map(|(&kind, _)| kind)).and_then(|kind| self.found.remove_entry(&kind))
        else {
            return Err(self.nothing_in(&label));
        };
        let Found { formats, columns, mut warnings, failure, .. } = found;
        failure.map_or(Ok(()), Err)?;
        for (other, Found { files, first_file, .. }) in &self.found {
            self.skipped
                .note(Notice::Skipped, *files, || format!("{first_file} looks like a {}", other.noun()));
        }
        let content = match kind {
            DataKind::Trace => {
                self.fleet.finish(name, &mut warnings).map(|trace| Some(Content::Trace(trace)))
            }
            DataKind::Aps => Ok(self.sites.finish(&mut warnings).map(Content::Aps)),
            DataKind::Topology => Ok(self.graph.finish(&mut warnings).map(Content::Topology)),
            DataKind::Requests => Ok(self.requests.finish(&mut warnings).map(Content::Requests)),
            _ => Ok(Some(Content::Backdrop(self.outlines))),
        };
        let refused = |error: edgelab_kit::error::Error| {
            Error::damaged(error.to_string(), "Check the file, or export it again")
        };
        let warnings = [self.skipped.messages(), warnings.messages()].concat();
        let content = content.map_err(refused)?.ok_or_else(|| {
            let finding = format!("{label} holds an empty {}. {}", kind.noun(), warnings.join(" "));
            Error::damaged(
                finding.trim_end_matches(['.', ' ']).to_owned(),
                "Check the file, or export it again",
            )
        })?;
        let format = formats.into_iter().collect::<Vec<_>>().join(", ");
        Ok(Import { data: DataSet::new(name, content).map_err(refused)?, format, warnings, columns })
    }
}
