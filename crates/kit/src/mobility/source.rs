//! The mobility parameters, and the movement that they choose.

use super::fleet::Fleet;
use super::movement::{Movement, Waypoint};
use super::overlay::Overlay;
use super::placement::{place_aps, thin};
use super::projection::{Projection, own_region, parse_region, project};
use super::{city, manhattan, ring, waypoint};
use crate::contract::param::{AUTO, Kind, Param};
use crate::contract::progress::Progress;
use crate::contract::{Settings, memory};
use crate::data::trace::{MAX_MOBILES, Trace};
use crate::data::{Data, Space};
use crate::error::{Error, Result};
use crate::math::geometry::Point;
use crate::math::random::Random;

/// The cab trace's fleet, and one day: what `auto` means for generated mobility, unless the lab says.
const AUTO_MOBILES: u32 = 536;
const AUTO_HOURS: f64 = 24.0;
const MAX_HOURS: f64 = 1440.0;
/// Waypoints and stays, as measured on the whole cab trace and the full city.
const BYTES_PER_MOBILE_SECOND: f64 = 0.8;

/// A share of time offline from which it is worth a note.
const NOTABLE_OFFLINE_SHARE: f64 = 0.1;
/// What lowers the memory that mobility takes.
pub const LEVERS: &str = "`mobiles` or `hours`";

const SOURCES: &[(&str, &str)] = STILL_OR_SOURCES.split_at(1).1;
const STILL_OR_SOURCES: &[(&str, &str)] = &[
    ("still", "Still users"),
    ("city", "Built-in city"),
    ("waypoint", "Random waypoint"),
    ("manhattan", "Manhattan grid"),
    ("ring", "Ring road"),
    ("trace", "Imported trace"),
];
const FOLDS: &[(&str, &str)] = &[("none", "No"), ("week", "Onto one week"), ("day", "Onto one day")];

/// `regions` are suggested for `region`.
pub const fn params(mobiles_help: &'static str, regions: &'static [&'static str]) -> [Param; 11] {
    let region = Kind::Text {
        values: "south,west,north,east in degrees",
        suggestions: regions,
        read: |text| Ok(parse_region(text)?.map(|degrees| degrees.to_string()).join(",")),
    };
    [
        Param::new("mobility", "Mobility", Kind::Choice(SOURCES), "city")
            .help("How the mobiles move. All but an imported trace are generated from the seed."),
        Param::new("mobiles", "Mobiles", Kind::whole(1, MAX_MOBILES as u64), AUTO).help(mobiles_help),
        Param::new("hours", "Duration", Kind::real(0.01, MAX_HOURS), AUTO)
            .unit("h")
            .help("Auto: all of a trace, or else 24."),
        Param::new("start_hour", "Start", Kind::real(0.0, 100_000.0), "0")
            .unit("h")
            .help("Where the run starts, counted from the first fix."),
        Param::new("fold", "Fold", Kind::Choice(FOLDS), "none")
            .help("Raises the load: each week or day of a mobile becomes a mobile of its own."),
        Param::new("region", "Region", region, AUTO)
            .help("South, west, north, east. Mobiles outside are offline. Auto leaves out stray fixes.")
            .when("mobility", &["trace"]),
        Param::new("gap_seconds", "Longest gap", Kind::whole(1, 86_400), "600")
            .unit("s")
            .help("A mobile is offline between two fixes that are further apart than this.")
            .when("mobility", &["trace"]),
        Param::new("area_km", "Map size", Kind::real(1.0, 60.0), "12")
            .unit("km")
            .help("The side of the generated map.")
            .when("mobility", &["city", "waypoint", "manhattan", "ring"]),
        Param::new("speed_kmh", "Speed", Kind::real(1.0, 120.0), "25")
            .unit("km/h")
            .help("Each leg's speed is drawn around this.")
            .when("mobility", &["waypoint", "manhattan", "ring"]),
        Param::new("pause_seconds", "Pause", Kind::whole(0, 3600), "30")
            .unit("s")
            .help("The wait at each destination.")
            .when("mobility", &["waypoint"]),
        Param::new("block_metres", "Block", Kind::real(20.0, 1000.0), "200")
            .unit("m")
            .help("The distance between streets.")
            .when("mobility", &["manhattan"]),
    ]
}

/// The [`params`] of a lab whose users stay still, and need no [`Source`], unless a mobility is chosen.
pub const fn or_still(mut params: [Param; 11]) -> [Param; 11] {
    let mut index = 1;
    while index < params.len() {
        if params[index].applies_when.is_none() {
            params[index].applies_when =
                Some(("mobility", &["city", "waypoint", "manhattan", "ring", "trace"]));
        }
        params[index].main = false;
        index += 1;
    }
    params[0] = Param::new("mobility", "Mobility", Kind::Choice(STILL_OR_SOURCES), "still")
        .help("Whether requests come from points drawn evenly, or from mobiles that move.");
    params
}

/// The scenario's mobility, sized but not yet made, so that one too large can be refused first.
pub struct Source<'a> {
    settings: &'a Settings,
    trace: Option<(&'a Trace, Projection)>,
    overlay: Overlay<'a>,
    mobiles: u32,
    start: u32,
    seconds: u32,
    pub notes: Vec<String>,
}

impl<'a> Source<'a> {
    pub fn new(settings: &'a Settings, data: &'a Data) -> Result<Self> {
        let to_seconds = |hours: f64| libm::round(hours * 3600.0) as u32;
        let mobiles = settings.optional_number("mobiles").map(|count| count as u32);
        let auto_mobiles = settings.lab().mobility.and_then(|lab| lab.auto_mobiles);
        let seconds = settings.optional_number("hours").map(to_seconds);
        let mut source = Self {
            settings,
            trace: None,
            overlay: Overlay::default(),
            mobiles: mobiles.or(auto_mobiles).unwrap_or(AUTO_MOBILES),
            start: to_seconds(settings.number("start_hour")),
            seconds: seconds.unwrap_or(to_seconds(AUTO_HOURS)),
            notes: Vec::new(),
        };
        if settings.uses_trace() {
            let trace = data.trace_for(settings)?;
            let auto_mobiles = auto_mobiles.map(|count| count.min(trace.summary().mobiles as u32));
            source.fit_to(trace, mobiles.or(auto_mobiles), seconds)?;
        }
        source.overlay = Overlay::new(settings, data, source.trace.map(|trace| trace.1), &mut source.notes)?;
        let (key, length) = match source.trace {
            Some(_) => ("hours", source.seconds),
            None => ("start_hour", source.start + source.seconds),
        };
        if length > to_seconds(MAX_HOURS) {
            let hours = length / 3600;
            let message =
                format!("this needs {hours} h of mobility, and the limit is {MAX_HOURS}. Set `{key}` lower.");
            return Err(Error::at(key, message));
        }
        Ok(source)
    }

    fn fit_to(&mut self, trace: &'a Trace, mobiles: Option<u32>, seconds: Option<u32>) -> Result<()> {
        let summary = trace.summary();
        let (fleet, span) = (summary.mobiles as u32, (summary.end - summary.start) as u32);
        let hours = |seconds: u32| format!("{:.2} h", f64::from(seconds) / 3600.0);
        if span == 0 {
            return Err(Error::at(
                "mobility",
                format!("all the fixes of {} have the same time.", trace.name()),
            ));
        }
        if self.start >= span {
            let message =
                format!("`start_hour` is past the end of {}, which lasts {}.", trace.name(), hours(span));
            return Err(Error::at("start_hour", message));
        }
        let projection = match (parse_region(self.settings.text("region")), trace.space()) {
            (Ok(region), Space::Degrees) => Projection::new(Space::Degrees, region),
            (Ok(_), Space::Metres) => {
                let message =
                    format!("`region` is in degrees, and {} in metres. Set it to auto.", trace.name());
                return Err(Error::at("region", message));
            }
            (Err(_auto), _) => own_region(trace),
        };
        self.trace = Some((trace, projection));
        self.mobiles = mobiles.unwrap_or(fleet).min(fleet);
        self.seconds = seconds.unwrap_or(span).min(span - self.start);
        if mobiles > Some(fleet) {
            self.notes.push(format!("The trace has only {fleet} mobiles, and all of them are used."));
        }
        if seconds > Some(self.seconds + 3600) {
            self.notes.push(format!("The trace ends after {}, and so does the run.", hours(self.seconds)));
        }
        let (gap, offline) = (self.max_gap(), offline_share(trace, self.max_gap()));
        if offline >= NOTABLE_OFFLINE_SHARE {
            self.notes.push(format!(
                "The trace's mobiles are offline {:.0}% of the time from their first fix to their last, in gaps of \
                 over {gap} s. To join fixes across longer gaps, raise `gap_seconds`.",
                100.0 * offline
            ));
        }
        Ok(())
    }

    fn max_gap(&self) -> i32 {
        self.settings.number("gap_seconds") as i32
    }

    /// Refuses a run that would not fit.
    pub fn check_memory(&self, lab_bytes_per_second: f64) -> Result<()> {
        memory::check(self.bytes(lab_bytes_per_second), LEVERS)
    }

    /// The movement's memory, with what a lab adds for each second that a mobile is online.
    pub fn bytes(&self, lab_bytes_per_second: f64) -> f64 {
        let mobiles = f64::from(self.mobiles);
        let online_seconds = match self.trace {
            Some((trace, _)) => {
                let at_most = trace.summary().fixes as f64 * f64::from(self.max_gap());
                at_most.min(mobiles * f64::from(self.seconds))
            }
            None => mobiles * f64::from(self.start + self.seconds),
        };
        let mut bytes_per_second = BYTES_PER_MOBILE_SECOND;
        if self.is_ring() {
            let step = ring::step_seconds(self.settings.number("area_km"), self.settings.number("speed_kmh"));
            bytes_per_second += size_of::<Waypoint>() as f64 / f64::from(step);
        }
        online_seconds * (bytes_per_second + lab_bytes_per_second)
    }

    pub fn nobody_online(&self) -> Error {
        Error::at(
            if self.trace.is_some() { "region" } else { "hours" },
            format!(
                "no mobile is ever online in this run: that needs two fixes at most {} s apart (`gap_seconds`) and \
                 under 200 km/h, inside `region` and within `start_hour` and `hours`.",
                self.max_gap()
            ),
        )
    }

    /// Says where the movement comes from, so that a generated city is never taken for a real one.
    pub fn caption(&self) -> String {
        let source = SOURCES.iter().find(|source| source.0 == self.settings.text("mobility"));
        match self.trace {
            Some((trace, _)) => format!("Imported trace: {}", trace.name()),
            None => format!("{} (generated)", source.map_or("", |source| source.1)),
        }
    }

    pub fn movement(&self, seed: u64, progress: Progress) -> Result<Movement> {
        let mut whole = match self.trace {
            Some((trace, projection)) => self.imported(trace, &projection, seed)?,
            None => self.generated(seed, progress),
        };
        whole.backdrop.shapes.extend(self.overlay.outlines());
        let movement = whole.window(self.start, self.seconds);
        let movement = match self.settings.text("fold") {
            "week" => movement.fold(7 * 86_400),
            "day" => movement.fold(86_400),
            _ => movement,
        };
        if movement.tracks.len() > MAX_MOBILES {
            let count = movement.tracks.len();
            let message =
                format!("`fold` makes {count} mobiles, and the limit is {MAX_MOBILES}. Set `mobiles` lower.");
            return Err(Error::at("fold", message));
        }
        Ok(movement)
    }

    /// Up to `count` APs, at least `spacing` apart: from the scenario's list, or else where the mobiles go.
    pub fn aps(&self, movement: &Movement, count: usize, spacing: f64, seed: u64) -> Result<Vec<Point>> {
        Ok(match self.overlay.aps_within(movement.region)? {
            Some(listed) => thin(&listed, count, spacing, seed),
            None if self.is_ring() => ring::aps(movement.region, count, spacing),
            None => place_aps(movement, count, spacing, seed),
        })
    }

    fn is_ring(&self) -> bool {
        self.settings.text("mobility") == "ring"
    }

    fn imported(&self, trace: &Trace, projection: &Projection, seed: u64) -> Result<Movement> {
        let order = Random::stream(seed, "fleet", 0).shuffled(trace.mobiles.len() as u32);
        let mut mobiles: Vec<u32> = order.take(self.mobiles as usize).collect();
        mobiles.sort_unstable();
        project(trace, projection, &mobiles, self.max_gap())
    }

    fn generated(&self, seed: u64, progress: Progress) -> Movement {
        let number = |key| self.settings.number(key);
        let fleet = Fleet {
            seed,
            mobiles: self.mobiles,
            seconds: self.start + self.seconds,
            area_km: number("area_km"),
        };
        match self.settings.text("mobility") {
            "waypoint" => waypoint::generate(&fleet, number("speed_kmh"), number("pause_seconds") as u32),
            "manhattan" => manhattan::generate(&fleet, number("speed_kmh"), number("block_metres")),
            "ring" => ring::generate(&fleet, number("speed_kmh")),
            _ => city::generate(&fleet, progress),
        }
    }
}

/// Of the time between each mobile's first fix and its last, the share in gaps of over `max_gap` seconds.
fn offline_share(trace: &Trace, max_gap: i32) -> f64 {
    let pairs = trace.mobiles.iter().flat_map(|(_, fixes)| fixes.windows(2));
    let (all, offline) = pairs.fold((0, 0), |(all, offline), pair| {
        let gap = i64::from(pair[1].time - pair[0].time);
        (all + gap, offline + if gap > max_gap.into() { gap } else { 0 })
    });
    offline as f64 / all.max(1) as f64
}
