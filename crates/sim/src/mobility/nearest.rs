//! Finds the nearest AP through a grid of short candidate lists.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::geometry::{Point, Rect};

/// With this many cells an AP, most lists hold two to four candidates.
const CELLS_PER_AP: f64 = 100.0;

pub(super) struct NearestAp {
    tree: RTree<GeomWithData<[f64; 2], u16>>,
    origin: Point,
    cell_size: f64,
    columns: usize,
    /// Each cell's range of `candidates`. It is found on the first visit, since most cells get none.
    cells: Vec<(u32, u32)>,
    candidates: Vec<(Point, u16)>,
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
            origin: region.min,
            cell_size: side / per_side as f64,
            columns,
            cells: vec![(0, 0); columns * columns],
            candidates: Vec::new(),
        }
    }

    /// `at` must be inside the region. Ties go to the lower index.
    pub fn find(&mut self, at: Point) -> u16 {
        let index =
            |value: f32, origin: f32| ((f64::from(value) - f64::from(origin)) / self.cell_size) as usize;
        let (column, row) = (index(at.x, self.origin.x), index(at.y, self.origin.y));
        let cell = row * self.columns + column;
        if self.cells[cell].1 == 0 {
            self.cells[cell] = self.list_candidates(column, row);
        }
        let (from, to) = self.cells[cell];
        let mut best = (f64::INFINITY, 0);
        for &(position, ap) in &self.candidates[from as usize..to as usize] {
            let distance = position.distance_squared(at);
            if distance < best.0 {
                best = (distance, ap);
            }
        }
        best.1
    }

    /// An AP can be nearest somewhere in the cell only if it is within a diagonal of being nearest at its centre.
    #[cold]
    fn list_candidates(&mut self, column: usize, row: usize) -> (u32, u32) {
        let middle = |index: usize, origin: f32| f64::from(origin) + (index as f64 + 0.5) * self.cell_size;
        let centre = [middle(column, self.origin.x), middle(row, self.origin.y)];
        let from = self.candidates.len();
        let mut reach = None;
        for (ap, distance_squared) in self.tree.nearest_neighbor_iter_with_distance_2(&centre) {
            let distance = distance_squared.sqrt();
            if distance > *reach.get_or_insert(distance + self.cell_size * 1.42) {
                break;
            }
            let [x, y] = *ap.geom();
            self.candidates.push((Point::new(x as f32, y as f32), ap.data));
        }
        self.candidates[from..].sort_unstable_by_key(|&(_, ap)| ap);
        (from as u32, self.candidates.len() as u32)
    }
}
