//! Tells from a table's first lines what it holds.

use edgelab_kit::data::{DataKind, Space};
use rustc_hash::FxHashSet;

use super::cells::BLANKS;
use super::columns::Role::{self, *};
use super::columns::{Columns, Roles, plain};
use super::doubt::Guess;
use super::sample::{Row, Sample};
use crate::clock::{self, Reading, Times};
use crate::number::{decimals, number};

pub(super) const CABSPOTTING: &str = "Cabspotting";
const RADIOS: [&str; 6] = ["gsm", "umts", "cdma", "lte", "nr", "nbiot"];

pub(super) struct Layout {
    pub(super) format: &'static str,
    pub(super) roles: Roles,
    pub(super) times: Times,
    /// A row with more cells has its values in the wrong columns.
    pub(super) max_width: usize,
    /// WiGLE's columns of the MAC address and of the network's type.
    pub(super) sightings: Option<(usize, Option<usize>)>,
}

/// Completes a sentence about the file.
pub(super) type Doubt = String;

impl Layout {
    /// `has_cab_name` says that the file is named as Cabspotting's are.
    pub(super) fn guess(sample: &mut Sample, expected: Option<DataKind>, has_cab_name: bool) -> Self {
        let names: Vec<String> = sample.names().iter().map(|name| plain(name)).collect();
        let column = |name: &str| names.iter().position(|own| own == name);
        let max_width = if names.is_empty() { sample.width } else { names.len() };
        let mut layout = Self {
            format: "CSV",
            roles: Roles::named(&names),
            times: Times::Auto,
            max_width,
            sightings: None,
        };
        let is_named = layout.space().is_some()
            || layout.roles.has(&[Source, Target])
            || layout.roles.has(&[Object])
            || layout.roles.has(&[Id, Time]);

        if let (Some(mac), Some(_)) = (column("mac").or(column("bssid")).or(column("netid")), column("ssid"))
        {
            (layout.format, layout.sightings) = ("WiGLE", Some((mac, column("type"))));
            layout.roles.keep(&[Lat, Lon]);
        } else if column("radio").and(column("mcc")).is_some() && expected != Some(DataKind::Trace) {
            layout.format = "OpenCelliD";
            layout.roles.keep(&[Lat, Lon]);
        } else if is_named {
            let unit = layout.roles.get(Time).map(|time| sample.names()[time].to_lowercase());
            if unit
                .is_some_and(|name| ["_ms", "(ms)", "[ms]", "timems"].iter().any(|end| name.ends_with(end)))
            {
                layout.times = Times::Milliseconds;
            }
        } else if is_the_one(sample) {
            sample.rows.remove(0);
            layout = Self { max_width: usize::MAX, ..layout.known("the ONE", &[Time, Id, X, Y]) };
            layout.times = Times::Seconds;
        } else if names.is_empty() || has_cab_name {
            layout = layout.unnamed(sample, expected, has_cab_name);
        } else if expected.map_or_else(|| is_edge_list(sample), |kind| kind == DataKind::Topology)
            && sample.width <= 3
        {
            layout = layout.known("edge list", &[Source, Target]);
        }
        layout
    }

    fn known(self, format: &'static str, roles: &[Role]) -> Self {
        Self { format, roles: Roles::in_order(roles), ..self }
    }

    fn unnamed(mut self, sample: &Sample, expected: Option<DataKind>, has_cab_name: bool) -> Self {
        let is_radio =
            |row: &Row| RADIOS.iter().any(|radio| row.cell(0).eq_ignore_ascii_case(radio.as_bytes()));
        let is_cab = |row: &Row| {
            decimals(row.cell(0)) > 0 && matches!(row.cell(2), b"0" | b"1") && !row.cell(3).is_empty()
        };
        let is_t_drive = |row: &Row| {
            let is_time =
                is_written_time(row.cell(1)) || (is_likely_time(row.cell(1)) && decimals(row.cell(2)) > 0);
            row.cells.len() == 4 && is_time && row.numbers() >= 2
        };
        if sample.width == 4 && sample.mostly(is_t_drive) {
            self.known("T-Drive", &[Id, Time, Lon, Lat])
        } else if (sample.width == 4 && sample.mostly(is_cab))
            || (has_cab_name && expected.is_none_or(|kind| kind == DataKind::Trace))
        {
            Self { max_width: 4, ..self.known(CABSPOTTING, &[Lat, Lon, Occupied, Time]) }
        } else if sample.width >= 9 && sample.mostly(is_radio) {
            (self.format, self.max_width) = ("OpenCelliD", 14);
            self.roles.set(Lon, Some(6));
            self.roles.set(Lat, Some(7));
            self
        } else if expected.map_or_else(|| is_edge_list(sample), |kind| kind == DataKind::Topology) {
            Self { max_width: usize::MAX, ..self.known("edge list", &[Source, Target]) }
        } else {
            self
        }
    }

    pub(super) fn space(&self) -> Option<Space> {
        let spaces = [(Space::Degrees, [Lat, Lon]), (Space::Metres, [Y, X])];
        spaces.into_iter().find(|(_, roles)| self.roles.has(roles)).map(|(space, _)| space)
    }

    /// Takes the user's word, keeps the roles that the table's kind uses, and gives that kind.
    pub(super) fn settle(
        &mut self,
        sample: &Sample,
        expected: Option<DataKind>,
        columns: &Columns,
    ) -> Result<DataKind, Doubt> {
        if !columns.is_empty() && sample.header.is_none() && self.format != "the ONE" {
            (self.format, self.roles, self.max_width) = ("CSV", Roles::default(), usize::MAX);
        }
        let width = sample.rows.iter().map(|row| row.cells.len()).fold(sample.names().len(), usize::max);
        columns.apply(&mut self.roles, sample.names(), width)?;
        if self.max_width == usize::MAX && self.format == "CSV" {
            self.max_width = width;
        }
        if columns.times != Times::Auto {
            self.times = columns.times;
        }
        let has_own_date = |time| sample.column(time).any(|cell| cell.len() > 15 || !cell.contains(&b':'));
        if self.roles.get(Time).is_none_or(has_own_date) {
            self.roles.set(Time, self.roles.get(Time).or(self.roles.get(Date)));
            self.roles.set(Date, None);
        }
        let kind = self.kind(sample, expected, columns)?;
        let position = if self.space() == Some(Space::Degrees) { [Lat, Lon] } else { [Y, X] };
        match kind {
            DataKind::Trace => self.roles.keep(&[&position[..], &[Id, Time, Date, Occupied]].concat()),
            DataKind::Aps => self.roles.keep(&position),
            DataKind::Topology => self.roles.keep(&[Source, Target]),
            _ => {
                self.roles.set(Object, self.roles.get(Object).or(self.roles.get(Id)));
                self.roles.keep(&[Object, Time, Date, Size, Ap]);
            }
        }
        Guess { layout: self, sample, columns }.doubt(kind, expected).map_or(Ok(kind), Err)
    }

    fn kind(
        &self,
        sample: &Sample,
        expected: Option<DataKind>,
        columns: &Columns,
    ) -> Result<DataKind, Doubt> {
        let (roles, has_position) = (&self.roles, self.space().is_some());
        let has_fractions = |column| {
            roles.key_of(column).is_none()
                && sample.column(column).any(|cell| decimals(cell) > 0 && number(cell).is_some())
        };
        let half_a_position = [Lat, Lon, X, Y].iter().any(|&role| roles.has(&[role]));
        // Ids and times beside columns of unknown fractions may well be mobility.
        let is_plain = !half_a_position && !(0..sample.width).any(has_fractions);
        let only_ids =
            roles.has(&[Id]) && (is_plain || columns.gives(Id) || expected == Some(DataKind::Requests));
        let ids_recur = roles.get(Id).is_some_and(|id| sample.recurs(id));
        let is_surely_mobility = roles.has(&[Time]) && (self.format != "CSV" || ids_recur);
        let possible = [
            (DataKind::Trace, has_position && roles.has(&[Time])),
            (DataKind::Aps, has_position && !is_surely_mobility),
            (DataKind::Topology, roles.has(&[Source, Target]) && !roles.has(&[Object])),
            (DataKind::Requests, roles.has(&[Object]) || only_ids),
        ];
        let mut kinds = possible.into_iter().filter(|kind| kind.1).map(|kind| kind.0);
        match (kinds.clone().find(|&kind| Some(kind) == expected), kinds.next()) {
            (Some(kind), _) => Ok(kind),
            (None, Some(DataKind::Aps)) if expected == Some(DataKind::Trace) && self.format == "CSV" => {
                Err("has positions, but no column that is known as a time".into())
            }
            (None, Some(kind))
                if expected.is_none() || self.format != "CSV" || kind != DataKind::Requests =>
            {
                Ok(kind)
            }
            _ if sample.header.is_none() => Err("has no header that says what its columns are".into()),
            _ => Err("has columns whose names do not say what they are".into()),
        }
    }
}

/// A time between 1998 and 2039, however it is spelt.
pub(super) fn is_likely_time(cell: &[u8]) -> bool {
    matches!(clock::read(cell, Times::Auto), Some(Reading::Sure(900_000_000_000..2_200_000_000_000)))
}

pub(super) fn is_written_time(cell: &[u8]) -> bool {
    number(cell).is_none() && clock::read(cell, Times::Auto).is_some()
}

/// `minT maxT minX maxX minY maxY`, perhaps with a range of z, and then `time id x y`.
fn is_the_one(sample: &Sample) -> bool {
    let [first, rest @ ..] = &sample.rows[..] else { return false };
    let ranges: Vec<f64> = first.cells.iter().filter_map(|cell| number(cell.as_bytes())).collect();
    let within = |row: &Row, column: usize, range: usize| {
        number(row.cell(column)).is_some_and(|value| (ranges[range]..=ranges[range + 1]).contains(&value))
    };
    let is_fix = |row: &&Row| {
        let is_inside = || within(row, 0, 0) && within(row, 2, 2) && within(row, 3, 4);
        if row.cells.len() == ranges.len() { is_inside() } else { row.numbers() >= 3 && row.cells.len() >= 4 }
    };
    matches!(ranges.len(), 6 | 8)
        && ranges.len() == first.cells.len()
        && ranges.chunks(2).all(|range| range[0] <= range[1])
        && (sample.delimiter == BLANKS || sample.width != ranges.len())
        && rest.iter().filter(is_fix).count() * 2 > rest.len()
}

/// Pairs of names that recur on both sides, as a graph's nodes do and times and objects do not.
fn is_edge_list(sample: &Sample) -> bool {
    let [sources, targets] = [0, 1].map(|column| sample.column(column).collect::<FxHashSet<_>>());
    let is_measure = |cell: &&[u8]| (decimals(cell) > 0 && number(cell).is_some()) || is_written_time(cell);
    let is_pair = sample.width == 2 && sample.delimiter != b',' && sample.rows.len() > 1;
    (2..=3).contains(&sample.width)
        && !sources.iter().chain(&targets).any(is_measure)
        && (!sources.is_disjoint(&targets) || (is_pair && sources.len() == 1))
        && sources.union(&targets).count() <= sample.rows.len() * 3 / 2 + 1
}
