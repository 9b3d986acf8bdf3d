//! The last request, as things that travel: out to each station that is asked, on to the origin after a miss,
//! and back as the file.

use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::view::{Align, Figure, Glyph, Holding, Length, Tile, Tone};

use super::layout::square;
use crate::cells::rules::event::{Outcome, Served};

/// The phases at which the stations hear the request, the origin does, and the stations' contents change.
pub const ASKED: f32 = 0.25;
const FORWARDED: f32 = 0.45;
pub const SETTLED: f32 = 0.75;
/// In units.
const TILE: f32 = 34.0;

pub struct Journey {
    pub user: Point,
    /// To each station that is asked: the pieces of the way, and whether the file comes back by it.
    pub rays: Vec<(Vec<[Point; 2]>, bool)>,
    /// Where the file is, or passes, in that station.
    pub slot: Option<Point>,
    /// From the origin.
    pub backhaul: [Point; 2],
    /// Where the file sets out from the origin.
    pub source: Point,
    pub unit: f32,
    /// 1 puts the file on the user's right, and -1 on the left.
    pub side: f32,
}

/// How far the phase has come from `start` to `end`.
pub fn progress(phase: f32, start: f32, end: f32) -> f32 {
    ((phase - start) / (end - start)).clamp(0.0, 1.0)
}

pub fn phone(at: Point, unit: f32, tone: Tone) -> [Figure; 2] {
    let screen = Rect::centred(at.shifted(0.0, 1.5 * unit), 8.5 * unit, 14.0 * unit);
    [
        Figure::Panel { rect: Rect::centred(at, 12.0 * unit, 19.0 * unit), edge: tone },
        Figure::Area { points: screen.corners(), tone, opacity: 0.8 },
    ]
}

impl Journey {
    pub fn lines(&self, served: &Served, phase: f32) -> Vec<Figure> {
        let is_hit = served.outcome() == Outcome::Hit;
        let tone = if is_hit { Tone::Hit } else { Tone::Miss };
        let mut figures = Vec::new();
        for (pieces, is_used) in &self.rays {
            figures.extend(pieces.iter().map(|&[from, to]| match *is_used && phase >= ASKED {
                true => Figure::line([from, to], tone, 4.0),
                false => Figure::dashed(from, from.toward(to, progress(phase, 0.0, ASKED)), Tone::Ink, 1.5),
            }));
        }
        figures.extend((!is_hit && phase >= ASKED).then(|| Figure::line(self.backhaul, Tone::Miss, 4.0)));
        figures
    }

    pub fn things(&self, served: &Served, phase: f32) -> Vec<Figure> {
        let (outcome, unit) = (served.outcome(), self.unit);
        let hand = self.user.shifted(self.side * (16.0 + TILE / 2.0) * unit, 0.0);
        let tile = |at, holding| Figure::Tile {
            rect: square(at, TILE * unit),
            tile: Tile::of(served.file, holding),
        };
        let request = |[from, to]: [Point; 2], share| Figure::Glyph {
            at: from.toward(to, share),
            radius: Length::Map(8.0 * unit),
            glyph: Glyph::Request,
        };
        let mut figures = phone(self.user, unit, Tone::Ink).to_vec();
        figures.push(tile(hand, Holding::Absent));
        let slot = self.slot.unwrap_or(hand);
        match outcome {
            _ if phase < ASKED => {
                let pieces = self.rays.iter().flat_map(|(pieces, _)| pieces);
                figures.extend(pieces.map(|&piece| request(piece, progress(phase, 0.0, ASKED))));
            }
            Outcome::Hit => {
                figures.push(tile(slot.toward(hand, progress(phase, FORWARDED, 1.0)), Holding::Held))
            }
            _ if phase < FORWARDED => {
                figures
                    .push(request([self.backhaul[1], self.backhaul[0]], progress(phase, ASKED, FORWARDED)));
            }
            _ => {
                let at_station = self.source.toward(slot, progress(phase, FORWARDED, SETTLED));
                figures.push(tile(at_station.toward(hand, progress(phase, SETTLED, 1.0)), Holding::Held));
            }
        }
        if phase >= ASKED {
            let (word, tone) =
                if outcome == Outcome::Hit { ("Hit", Tone::Hit) } else { ("Miss", Tone::Miss) };
            let at = hand.shifted(self.side * (TILE / 2.0 + 5.0) * unit, 0.0);
            let align = if self.side > 0.0 { Align::Left } else { Align::Right };
            figures.push(Figure::text(at, word, 24.0 * unit, align, tone, true));
        }
        figures
    }
}
