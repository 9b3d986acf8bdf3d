//! Finds the nearest AP through a grid of short candidate lists.

use rstar::primitives::GeomWithData;
use rstar::{PointDistance, RTree};

use crate::math::geometry::{Point, Rect};

const CELLS_PER_AP: f64 = 100.0;
/// No AP has this index.
const NO_AP: u16 = u16::MAX;

/// Up to four candidates in rising order, with the last repeated to fill it. If the first is `NO_AP`, the
/// last two give the place of a longer list.
type Cell = [u16; 4];
const UNVISITED: Cell = [NO_AP; 4];

pub(super) struct NearestAp {
    tree: RTree<GeomWithData<[f64; 2], u16>>,
    aps: Vec<Point>,
    region: Rect,
    cells_per_metre: f64,
    columns: usize,
    /// Each is filled on its first visit, since most get none.
    cells: Vec<Cell>,
    long_lists: Vec<Vec<u16>>,
}

impl NearestAp {
    /// `aps` must not be empty.
    pub fn new(aps: &[Point], region: Rect) -> Self {
        let entry = |(ap, at): (usize, &Point)| GeomWithData::new([at.x.into(), at.y.into()], ap as u16);
        let side = f64::from(region.width().max(region.height())).max(1.0);
        let per_side = (aps.len() as f64 * CELLS_PER_AP).sqrt() as usize;
        let columns = per_side + 2;
        Self {
            tree: RTree::bulk_load(aps.iter().enumerate().map(entry).collect()),
            aps: aps.to_vec(),
            region,
            cells_per_metre: per_side as f64 / side,
            columns,
            cells: vec![UNVISITED; columns * columns],
            long_lists: Vec::new(),
        }
    }

    /// The nearest AP of each point, or `None` outside the region. Ties go to the lower index. Each step has a
    /// short loop of its own, in which the processor works on many points at once.
    pub fn find(&mut self, points: &[Point]) -> Vec<Option<u16>> {
        let places: Vec<usize> = points.iter().map(|&at| self.place_of(at)).collect();
        let cells: Vec<Cell> = places.iter().map(|&place| self.cells[place]).collect();
        let nearest = |((&at, place), cell): ((&Point, usize), Cell)| {
            self.region.contains(at).then(|| match cell {
                [NO_AP, ..] => self.find_slowly(at, place),
                candidates => self.nearest_of(&candidates, at),
            })
        };
        points.iter().zip(places).zip(cells).map(nearest).collect()
    }

    /// The cell that a point is in, or the closest.
    #[inline]
    fn place_of(&self, at: Point) -> usize {
        let index = |value: f32, origin: f32| {
            let index = ((f64::from(value) - f64::from(origin)) * self.cells_per_metre) as u32;
            (index as usize).min(self.columns - 1)
        };
        index(at.y, self.region.min.y) * self.columns + index(at.x, self.region.min.x)
    }

    #[inline]
    fn nearest_of(&self, candidates: &[u16], at: Point) -> u16 {
        // The bits of a float that is not negative sort as it does, and are compared without a branch.
        let distance = |&ap: &u16| self.aps[usize::from(ap)].distance_squared(at).to_bits();
        candidates.iter().copied().min_by_key(distance).unwrap_or_default()
    }

    #[cold]
    fn find_slowly(&mut self, at: Point, cell: usize) -> u16 {
        if self.cells[cell] == UNVISITED {
            let candidates = self.candidates(cell % self.columns, cell / self.columns);
            self.cells[cell] = if candidates.len() <= UNVISITED.len() {
                std::array::from_fn(|place| candidates[place.min(candidates.len() - 1)])
            } else {
                let list = self.long_lists.len();
                self.long_lists.push(candidates);
                [NO_AP, 0, (list >> 16) as u16, list as u16]
            };
        }
        match self.cells[cell] {
            [NO_AP, _, high, low] => {
                self.nearest_of(&self.long_lists[usize::from(high) << 16 | usize::from(low)], at)
            }
            candidates => self.nearest_of(&candidates, at),
        }
    }

    /// An AP can be nearest somewhere in the cell only if it is within a diagonal of being nearest at its
    /// centre, and only if the one that is nearest there does not beat it at all four corners.
    fn candidates(&self, column: usize, row: usize) -> Vec<u16> {
        let side = 1.0 / self.cells_per_metre;
        let middle = |index: usize, origin: f32| f64::from(origin) + (index as f64 + 0.5) * side;
        let [x, y] = [middle(column, self.region.min.x), middle(row, self.region.min.y)];
        // The margins here are far wider than any rounding.
        let corners = [[-1.0, -1.0], [-1.0, 1.0], [1.0, -1.0], [1.0, 1.0]]
            .map(|[east, north]| [x + east * side * 0.501, y + north * side * 0.501]);
        let (mut nearest, mut candidates) = (None, Vec::new());
        for (ap, distance_squared) in self.tree.nearest_neighbor_iter_with_distance_2(&[x, y]) {
            let distance = distance_squared.sqrt();
            let (nearest, reach) = *nearest.get_or_insert((ap, distance + side * 1.42));
            if distance > reach {
                break;
            }
            let lead = |corner| ap.distance_2(corner) - nearest.distance_2(corner);
            if corners.iter().any(|corner| lead(corner) <= reach * reach * 1e-9) {
                candidates.push(ap.data);
            }
        }
        candidates.sort_unstable();
        candidates
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::random::Random;

    #[test]
    fn it_equals_a_search_of_every_ap_in_crowds_and_on_ties() {
        let mut random = Random::stream(1, "test", 0);
        // Whole metres make many ties, and the smaller squares put dozens of APs in one cell.
        for side in [4, 30, 1000] {
            let mut point = || Point::new(random.below(side) as f32, random.below(side) as f32);
            let aps: Vec<Point> = (0..60).map(|_| point()).collect();
            let mut nearest = NearestAp::new(&aps, Rect::default().grown(1000.0));
            let points: Vec<Point> = (0..5000).map(|_| point()).collect();
            for (&at, found) in points.iter().zip(nearest.find(&points)) {
                let distance = |ap: usize| aps[ap].distance_squared(at);
                let expected = (0..aps.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
                assert_eq!(found.map(usize::from), expected, "{at:?}");
            }
        }
    }
}
