//! Manhattan grid: at each junction go straight on with probability 0.5, and left or right with 0.25 each.

use super::fleet::Fleet;
use super::movement::Movement;
use super::recorder::Recorder;
use crate::math::geometry::{Point, Rect};
use crate::math::random::Random;
use crate::view::backdrop::{Backdrop, Shape, ShapeKind};

/// The time for a block, drawn anew at each turn, is within this share of that at the speed asked for.
const PACE_SPREAD: f64 = 0.2;
const TOP_KMH: f64 = 190.0;

/// A column and a row, or a step between two junctions.
type Cell = (i32, i32);

struct Grid {
    blocks: i32,
    block_metres: f64,
}

impl Grid {
    fn point(&self, (column, row): Cell) -> Point {
        let metres = |index| ((f64::from(index) - f64::from(self.blocks) / 2.0) * self.block_metres) as f32;
        Point::new(metres(column), metres(row))
    }

    /// A way that leaves the map is drawn again.
    fn next_heading(&self, (column, row): Cell, (dx, dy): Cell, random: &mut Random) -> Cell {
        loop {
            let way = [(dx, dy), (dx, dy), (-dy, dx), (dy, -dx)][random.below(4) as usize];
            if [column + way.0, row + way.1].iter().all(|index| (0..=self.blocks).contains(index)) {
                return way;
            }
        }
    }

    fn streets(&self) -> Vec<Shape> {
        let street = |ends: [Cell; 2]| Shape {
            kind: ShapeKind::Street,
            points: ends.map(|end| self.point(end)).to_vec(),
        };
        let both_ways = |line| [[(line, 0), (line, self.blocks)], [(0, line), (self.blocks, line)]];
        (0..=self.blocks).flat_map(both_ways).map(street).collect()
    }
}

/// The map holds the whole number of blocks that comes nearest to its side.
pub fn generate(fleet: &Fleet, speed_kmh: f64, block_metres: f64) -> Movement {
    let grid = Grid { blocks: ((fleet.side_metres() / block_metres + 0.5) as i32).max(1), block_metres };
    let block_seconds = block_metres / (speed_kmh / 3.6);
    let track = |mobile| {
        let mut random = Random::stream(fleet.seed, "manhattan", mobile);
        let mut line = || random.below(grid.blocks as u32 + 1) as i32;
        let mut cell = (line(), line());
        let arrival = [(1, 0), (0, 1), (-1, 0), (0, -1)][random.below(4) as usize];
        let mut heading = grid.next_heading(cell, arrival, &mut random);
        // A head start, so that the mobiles do not all reach their junctions in step.
        let start = -(random.unit() * block_seconds) as i32;
        let mut recorder = Recorder::new(start, grid.point(cell), fleet.seconds, TOP_KMH);
        while !recorder.is_finished() {
            let (along, mut seconds) = (heading, 0.0);
            let pace = block_seconds * random.between(1.0 - PACE_SPREAD, 1.0 + PACE_SPREAD);
            while heading == along {
                cell = (cell.0 + heading.0, cell.1 + heading.1);
                seconds += pace;
                heading = grid.next_heading(cell, heading, &mut random);
            }
            recorder.travel(grid.point(cell), seconds);
        }
        recorder.into_track()
    };
    let streets = Rect { min: grid.point((0, 0)), max: grid.point((grid.blocks, grid.blocks)) };
    Movement {
        tracks: (0..fleet.mobiles).map(track).collect(),
        seconds: fleet.seconds,
        // The margin keeps rounding from putting a mobile on an outer street offline.
        region: streets.grown(10.0),
        backdrop: Backdrop { shapes: grid.streets(), labels: Vec::new() },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn half_go_straight_on_and_a_quarter_turn_each_way() {
        let (grid, mut random) = (Grid { blocks: 2, block_metres: 100.0 }, Random::stream(1, "test", 0));
        let ways: Vec<_> = (0..10_000).map(|_| grid.next_heading((1, 1), (1, 0), &mut random)).collect();
        for (way, expected) in [((1, 0), 5000), ((0, 1), 2500), ((0, -1), 2500)] {
            assert!(ways.iter().filter(|&&taken| taken == way).count().abs_diff(expected) < 150);
        }
    }

    #[test]
    fn mobiles_are_always_online_on_a_street_and_near_the_speed() {
        for (kmh, block, area_km) in [(1.0, 1000.0, 1.0), (30.0, 130.0, 2.0), (120.0, 20.0, 60.0)] {
            let movement = generate(&Fleet { seed: 1, mobiles: 20, seconds: 5000, area_km }, kmh, block);
            let (mut metres, mut seconds) = (0.0, 0.0);
            for (mobile, track) in movement.tracks.iter().enumerate() {
                assert!((0..5000).all(|second| movement.position(mobile, second.into()).is_some()));
                for leg in track.legs() {
                    metres += leg.from.at.distance(leg.to.at);
                    seconds += f64::from(leg.to.second - leg.from.second);
                }
            }
            assert!((metres * 3.6 / seconds / kmh - 1.0).abs() < 0.12, "{}", metres * 3.6 / seconds);
            for leg in movement.tracks[0].legs() {
                let carries = |street: &Shape| {
                    let line = Rect::around(street.points.clone()).unwrap().grown(0.01);
                    line.contains(leg.from.at) && line.contains(leg.to.at)
                };
                assert!(movement.backdrop.shapes.iter().any(carries), "{leg:?}");
            }
        }
    }
}
