//! Cuts the map into districts along avenues, and gives each its own street grid and parks.

use super::fitted::{CENTRE_BLOCK_METRES, OUTER_BLOCK_METRES};
use super::geography::Geography;
use super::plane::{Vector, chord, clip, contains, extent, middle};
use crate::math::random::Random;
use crate::view::backdrop::ShapeKind;

/// A district is cut in two while it is more blocks long than this.
const MAX_BLOCKS: f64 = 24.0;
const BLOCKS_BETWEEN_ARTERIALS: u32 = 6;
const BLOCKS_PER_PARK: f64 = 70.0;
/// The chance that the outer half of a cut district turns its grid.
const TURN_CHANCE: f64 = 0.3;
/// Keeps the streets along a park's edge out of the park.
const PARK_INSET_METRES: f64 = 6.0;

pub(super) struct Road {
    pub kind: ShapeKind,
    pub points: Vec<Vector>,
}

#[derive(Default)]
pub(super) struct Districts {
    /// Straight, and not yet trimmed to the land.
    pub roads: Vec<Road>,
    pub parks: Vec<Vec<Vector>>,
    /// The blocks around the centre.
    pub downtown: Vec<Vec<Vector>>,
}

impl Districts {
    pub fn new(geography: &Geography, seed: u64) -> Self {
        let mut random = Random::stream(seed, "districts", 0);
        let map = [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)];
        let map = map.map(|(x, y)| Vector::new(x, y) * geography.side);
        let (tilt, diagonal) = (random.between(0.03, 0.16), random.between(0.68, 0.85));
        let mut planner = Planner { geography, random, districts: Self::default() };

        // The main avenue runs diagonally through the centre, and the grid south of it follows it.
        let across = Vector::heading(diagonal).left();
        let [south_east, north_west] = planner.cut(&map, across, geography.centre.dot(across));
        planner.divide(&north_west, tilt);
        let (north, border) = (Vector::heading(tilt).left(), -0.08 * geography.side);
        let [south, east] = planner.cut(&south_east, north, border);
        planner.divide(&east, diagonal);
        planner.divide(&south, tilt);
        planner.districts
    }
}

struct Planner<'a> {
    geography: &'a Geography,
    random: Random,
    districts: Districts,
}

impl Planner<'_> {
    /// Lays an avenue across, and returns the parts below and above it.
    fn cut(&mut self, area: &[Vector], axis: Vector, offset: f64) -> [Vec<Vector>; 2] {
        self.add_road(ShapeKind::Arterial, chord(area, axis, offset));
        [clip(area, axis, offset), clip(area, axis * -1.0, -offset)]
    }

    fn add_road(&mut self, kind: ShapeKind, points: Vec<Vector>) {
        if points.len() == 2 {
            self.districts.roads.push(Road { kind, points });
        }
    }

    fn block_metres(&self, at: Vector) -> f64 {
        let remoteness = (at.distance(self.geography.centre) / (0.5 * self.geography.side)).min(1.0);
        let full_size =
            CENTRE_BLOCK_METRES + (OUTER_BLOCK_METRES - CENTRE_BLOCK_METRES) * remoteness * remoteness;
        // Small towns get finer blocks, to have enough of them. Large maps get no more junctions than the
        // full city, which bounds the cost of routing.
        let scale = self.geography.scale();
        full_size * scale.max(libm::pow(scale, 0.27))
    }

    fn divide(&mut self, area: &[Vector], angle: f64) {
        let block = self.block_metres(middle(area));
        let [east, north] = [Vector::heading(angle), Vector::heading(angle).left()];
        let length = |axis| extent(area, axis).1 - extent(area, axis).0;
        let longest = if length(east) > length(north) { east } else { north };
        if length(longest) <= MAX_BLOCKS * block {
            return self.lay_grid(area, [east, north], block);
        }
        let offset = extent(area, longest).0 + length(longest) * self.random.between(0.4, 0.6);
        for part in self.cut(area, longest, offset) {
            let is_outer = middle(&part).distance(self.geography.centre) > 0.3 * self.geography.side;
            let is_small = length(longest) < 2.0 * MAX_BLOCKS * block;
            let turns = self.random.unit() < TURN_CHANCE && is_outer && is_small;
            let turn = if turns { self.random.between(0.35, 1.2) } else { 0.0 };
            self.divide(&part, angle + turn);
        }
    }

    fn lay_grid(&mut self, area: &[Vector], axes: [Vector; 2], block: f64) {
        let oblong = self.random.between(1.05, 1.3);
        let oblong = if self.random.below(2) == 0 { oblong } else { 1.0 / oblong };
        let grid = [Lines::new(area, axes[0], block * oblong), Lines::new(area, axes[1], block / oblong)];
        for lines in &grid {
            let arterials = (lines.blocks + BLOCKS_BETWEEN_ARTERIALS / 3) / BLOCKS_BETWEEN_ARTERIALS;
            for line in 1..lines.blocks {
                let is_arterial = (1..arterials).any(|nth| line == nth * lines.blocks / arterials);
                let kind = if is_arterial { ShapeKind::Arterial } else { ShapeKind::Street };
                self.add_road(kind, chord(area, lines.axis, lines.offset(line)));
            }
        }
        self.mark_downtown(area, &grid);
        for _ in 0..(f64::from(grid[0].blocks * grid[1].blocks) / BLOCKS_PER_PARK) as u32 + 1 {
            self.try_park(area, &grid);
        }
    }

    fn mark_downtown(&mut self, area: &[Vector], grid: &[Lines; 2]) {
        let radius = self.geography.side * 0.11 / libm::pow(self.geography.scale().min(1.0), 0.2);
        for column in 0..grid[0].blocks {
            let is_central = |&row: &u32| {
                let corner = grid[0].axis * grid[0].offset(column) + grid[1].axis * grid[1].offset(row);
                let diagonal = grid[0].axis * grid[0].step + grid[1].axis * grid[1].step;
                (corner + diagonal * 0.5).distance(self.geography.centre) < radius
            };
            let rows: Vec<u32> = (0..grid[1].blocks).filter(is_central).collect();
            if let Some(&first) = rows.first() {
                let strip = grid[1].band(&grid[0].band(area, column, 1, 0.0), first, rows.len() as u32, 0.0);
                self.districts.downtown.extend((strip.len() > 2).then_some(strip));
            }
        }
    }

    /// Grasses over a few blocks, if they lie wholly in town.
    fn try_park(&mut self, area: &[Vector], grid: &[Lines; 2]) {
        let widest = if self.geography.scale() < 0.25 { 2 } else { 3 };
        let park = grid.iter().fold(area.to_vec(), |park, lines| {
            let (first, blocks) = (self.random.below(lines.blocks), 1 + self.random.below(widest));
            lines.band(&park, first, blocks, PARK_INSET_METRES)
        });
        let in_town = |&corner: &Vector| {
            contains(&self.geography.ring_road, corner)
                && corner.distance(self.geography.centre) > 0.06 * self.geography.side
                && self.geography.hill.iter().all(|hill| !contains(&hill.outline, corner))
        };
        if park.len() > 3 && park.iter().all(in_town) {
            self.districts.parks.push(park);
        }
    }
}

/// Parallel streets, spaced to fill a district exactly, so that none runs just beside its border.
struct Lines {
    axis: Vector,
    start: f64,
    step: f64,
    blocks: u32,
}

impl Lines {
    fn new(area: &[Vector], axis: Vector, block: f64) -> Self {
        let (start, end) = extent(area, axis);
        let blocks = (((end - start) / block + 0.5) as u32).max(1);
        Self { axis, start, step: (end - start) / f64::from(blocks), blocks }
    }

    fn offset(&self, line: u32) -> f64 {
        self.start + self.step * f64::from(line)
    }

    /// The part of `area` in `blocks` blocks from line `first`.
    fn band(&self, area: &[Vector], first: u32, blocks: u32, inset: f64) -> Vec<Vector> {
        let below = clip(area, self.axis, self.offset(first + blocks) - inset);
        clip(&below, self.axis * -1.0, -self.offset(first) - inset)
    }
}
