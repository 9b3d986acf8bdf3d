//! SUMO's floating car data. `x` and `y` are metres, or with `--fcd-output.geo` longitude and latitude.

use edgelab_kit::data::{Fix, Space};
use rustc_hash::FxHashMap;

use super::{Element, Step, walk};
use crate::clock::{self, Reading, Times};
use crate::collect::Fleet;
use crate::error::{Error, Result};
use crate::number::decimals;
use crate::source::Source;
use crate::text::Lines;
use crate::warnings::{Notice, Warnings};

/// The points that are looked at before any is taken.
const OPENING_POINTS: usize = 50_000;
/// As degrees a second, faster than any vehicle. As metres a second, slower than any that moves.
const DIVIDING_SPEED: f64 = 0.005;

struct Point {
    mobile: u32,
    time: i64,
    north: f64,
    east: f64,
    /// SUMO writes metres with two decimals, and degrees with six.
    is_fine: bool,
}

struct Reader<'a> {
    source: &'a Source,
    fleet: &'a mut Fleet,
    space: Option<Space>,
    opening: Vec<Point>,
    kept: usize,
    malformed: usize,
}

pub(crate) fn read(source: &Source, lines: Lines, fleet: &mut Fleet, warnings: &mut Warnings) -> Result<()> {
    let mut reader = Reader { source, fleet, space: None, opening: Vec::new(), kept: 0, malformed: 0 };
    let mut time = None;
    walk(source, lines, |path, step| {
        match (path, step) {
            ([_, "timestep"], Step::Open(step)) => {
                time = step.attribute("time").and_then(|text| time_of(&text))
            }
            ([_, "timestep", .., "vehicle" | "person" | "container"], Step::Open(mover)) => {
                reader.take(mover, time, path.last() == Some(&"person"))?;
            }
            _ => {}
        }
        Ok(())
    })?;
    reader.settle()?;
    if reader.malformed > reader.kept {
        let finding =
            format!("{source} has {} entries without a readable time, id, x or y", reader.malformed);
        return Err(Error::damaged(finding, "Export it again with those attributes"));
    }
    warnings.note(Notice::MalformedPoint, reader.malformed, || source.to_string());
    Ok(())
}

/// Seconds, or `[days:]hours:minutes:seconds` as `--human-readable-time` writes them.
fn time_of(text: &str) -> Option<i64> {
    let (days, clock) = match text.split_once(':') {
        Some((days, clock)) if text.matches(':').count() == 3 => (days.parse::<u16>().ok()?, clock),
        _ => (0, text),
    };
    let time = clock::read(clock.as_bytes(), Times::Seconds).and_then(Reading::any)?;
    time.checked_add(i64::from(days) * 86_400_000)
}

impl Reader<'_> {
    fn take(&mut self, mover: &Element, time: Option<i64>, is_person: bool) -> Result<()> {
        let (Some(time), Some(id), Some(north), Some(east)) =
            (time, mover.attribute("id"), mover.number("y"), mover.number("x"))
        else {
            self.malformed += 1;
            return Ok(());
        };
        // A person and a vehicle may have the same id.
        let mobile =
            self.fleet.mobile(self.source, &if is_person { format!("person {id}").into() } else { id })?;
        let is_fine =
            self.space.is_none() && mover.attribute("x").is_some_and(|x| decimals(x.as_bytes()) >= 4);
        self.opening.push(Point { mobile, time, north, east, is_fine });
        if self.space.is_some() || self.opening.len() == OPENING_POINTS { self.settle() } else { Ok(()) }
    }

    fn settle(&mut self) -> Result<()> {
        if self.opening.is_empty() {
            return Ok(());
        }
        let space = *self.space.get_or_insert_with(|| space_of(&self.opening));
        self.fleet.start_file(self.source, space)?;
        for Point { mobile, time, north, east, .. } in self.opening.drain(..) {
            match space.place(north, east).and_then(|place| Fix::at(time, place, false)) {
                Some(fix) => self.fleet.add(self.source, mobile, fix).map(|()| self.kept += 1)?,
                None => self.malformed += 1,
            }
        }
        Ok(())
    }
}

fn space_of(points: &[Point]) -> Space {
    let (mut last, mut moves, mut slow_moves) = (FxHashMap::default(), 0, 0);
    for point in points {
        if Space::Degrees.place(point.north, point.east).is_none() {
            return Space::Metres;
        }
        if let Some(before) = last.insert(point.mobile, point).filter(|before| before.time < point.time) {
            let distance = (point.north - before.north).abs().max((point.east - before.east).abs());
            moves += usize::from(distance > 0.0);
            let seconds = (point.time as f64 - before.time as f64) / 1000.0;
            slow_moves += usize::from(distance > 0.0 && distance / seconds < DIVIDING_SPEED);
        }
    }
    let is_degrees =
        if moves > 0 { slow_moves * 2 > moves } else { points.iter().any(|point| point.is_fine) };
    if is_degrees { Space::Degrees } else { Space::Metres }
}
