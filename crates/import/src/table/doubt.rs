//! The cases in which a table could mean two things, so that the user must say which.

use edgelab_kit::data::DataKind;

use super::columns::Role::{self, *};
use super::columns::{Columns, Roles, plain};
use super::layout::{Doubt, Layout, is_likely_time, is_written_time};
use super::sample::Sample;
use crate::clock::Times;
use crate::error::excerpt;
use crate::number::{decimals, may_be_grouped};

/// Columns that do not tell one mobile from another.
const MEASURES: &str = "speed velocity heading bearing course angle direction altitude alt elevation ele \
                        height z accuracy hdop vdop pdop satellites sats";
/// 1982 to 2064, in a spreadsheet's days.
const LIKELY_DAYS: std::ops::Range<f64> = 30_000.0..60_000.0;

pub(super) struct Guess<'a> {
    pub(super) layout: &'a Layout,
    pub(super) sample: &'a Sample,
    pub(super) columns: &'a Columns,
}

impl Guess<'_> {
    pub(super) fn doubt(&self, kind: DataKind, expected: Option<DataKind>) -> Option<Doubt> {
        let (is_trace, is_general) = (kind == DataKind::Trace, self.layout.format == "CSV");
        let doubt = if self.layout.format == "T-Drive"
            && self.reach(Lon).is_some_and(|reach| reach > 0.0 && reach <= 90.0)
        {
            "has no header, and its coordinates may be swapped: T-Drive has the longitude first"
        } else if self.columns.is_empty() && self.repeats_a_name() {
            "has two columns of one name"
        } else if is_general && self.plane_may_be_degrees() {
            "has x and y that look like degrees: they may be `lon` and `lat`, or metres"
        } else if self.may_part_thousands(b',', b'.') || self.may_part_thousands(b'.', b',') {
            "has ambiguous numbers: the mark in 1,234 or 1.234 may part thousands or decimals"
        } else if is_trace && self.times_may_be_days() {
            "has times that may be a spreadsheet's days (`times=days`) or `times=seconds`"
        } else if is_general && kind == DataKind::Aps && expected.is_none() && self.may_be_mobility() {
            "may be mobility, but has no column that is known as a time (`time=none` if it lists APs)"
        } else {
            let name = excerpt(self.possible_id().filter(|_| is_general && is_trace)?, 40);
            return Some(format!(
                "has no column that is known as the mobile's id (`id=none` if it holds one mobile), \
                 though `{name}` may be it"
            ));
        };
        Some(doubt.to_owned())
    }

    fn cells(&self, role: Role) -> impl Iterator<Item = &[u8]> {
        self.layout.roles.get(role).into_iter().flat_map(|column| self.sample.column(column))
    }

    fn range(&self, role: Role) -> Option<(f64, f64)> {
        self.layout.roles.get(role).map(|column| self.sample.range(column))
    }

    fn reach(&self, role: Role) -> Option<f64> {
        self.range(role).map(|(low, high)| high.max(-low))
    }

    fn is_fine(&self, role: Role) -> bool {
        self.cells(role).any(|cell| decimals(cell) >= 4)
    }

    fn unused(&self) -> impl Iterator<Item = (usize, &str)> {
        let names = self.sample.names().iter().map(String::as_str).enumerate();
        names.filter(|(column, _)| self.layout.roles.key_of(*column).is_none())
    }

    fn repeats_a_name(&self) -> bool {
        let names = self.sample.names();
        let is_used = |name: &str| {
            (0..names.len()).any(|column| names[column] == name && self.layout.roles.key_of(column).is_some())
        };
        self.unused().any(|(_, name)| !name.is_empty() && is_used(name))
    }

    fn plane_may_be_degrees(&self) -> bool {
        let fits = |role, limit| {
            self.reach(role) <= Some(limit) && self.range(role).is_some_and(|(low, high)| high - low < 2.0)
        };
        !self.columns.gives(X) && self.is_fine(X) && fits(X, 180.0) && fits(Y, 90.0)
    }

    /// Only metres run into thousands.
    fn may_part_thousands(&self, mark: u8, other: u8) -> bool {
        let cells = || self.cells(X).chain(self.cells(Y));
        let only_groups = cells().filter(|cell| cell.contains(&mark)).all(|cell| may_be_grouped(cell, mark));
        let has_hundreds = cells().any(|cell| cell.len() == 3 && cell.iter().all(u8::is_ascii_digit));
        // Semicolons go with decimal commas.
        let is_foreign = (mark == b',') != (self.sample.delimiter == b';');
        cells().any(|cell| may_be_grouped(cell, mark))
            && (cells().any(|cell| cell.contains(&other)) || (is_foreign && only_groups && has_hundreds))
    }

    fn times_may_be_days(&self) -> bool {
        let are_days = |(first, last): (f64, f64)| LIKELY_DAYS.contains(&first) && last - first < 40.0;
        self.layout.times == Times::Auto && self.is_fine(Time) && self.range(Time).is_some_and(are_days)
    }

    fn may_be_mobility(&self) -> bool {
        let is_time = |cell: &[u8]| is_written_time(cell) || is_likely_time(cell);
        let ids_recur = Roles::named(self.sample.names()).get(Id).is_some_and(|id| self.sample.recurs(id));
        let has_times = self.unused().any(|(column, _)| self.sample.mostly(|row| is_time(row.cell(column))));
        !self.columns.gives(Time) && (ids_recur || has_times)
    }

    fn possible_id(&self) -> Option<&str> {
        let is_settled = self.layout.roles.has(&[Id]) || self.columns.gives(Id);
        let is_measure = |name: &str| MEASURES.split(' ').any(|measure| measure == plain(name));
        self.unused().map(|(_, name)| name).find(|name| !is_settled && !is_measure(name))
    }
}
