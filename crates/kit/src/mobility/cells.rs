//! The part of the map that each AP serves: all that is nearer to it than to any other.

use rstar::RTree;

use crate::math::geometry::{Point, Rect};

/// By AP, the corners of its cell within `bounds`. APs may coincide or stand in a row.
pub fn cells(aps: &[Point], bounds: Rect) -> Vec<Vec<Point>> {
    let tree = RTree::bulk_load(aps.iter().map(|ap| [ap.x, ap.y]).collect());
    let cell = |&ap: &Point| {
        let mut corners = bounds.corners();
        for other in tree.nearest_neighbor_iter(&[ap.x, ap.y]).map(|&[x, y]| Point::new(x, y)) {
            // An AP more than twice as far as every corner cuts nothing off, and nor does any beyond it.
            if corners.iter().all(|&corner| 2.0 * ap.distance(corner) < ap.distance(other)) {
                break;
            }
            corners = nearer_part(&corners, ap, other);
        }
        corners
    };
    aps.iter().map(cell).collect()
}

fn nearer_part(corners: &[Point], ap: Point, other: Point) -> Vec<Point> {
    let lead = |at: Point| at.distance_squared(other) - at.distance_squared(ap);
    let mut kept = Vec::new();
    for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        kept.extend((lead(from) >= 0.0).then_some(from));
        if lead(from) * lead(to) < 0.0 {
            kept.push(from.toward(to, (lead(from) / (lead(from) - lead(to))) as f32));
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::random::Random;

    fn area(corners: &[Point]) -> f32 {
        let edges = corners.iter().zip(corners.iter().cycle().skip(1));
        edges.map(|(a, b)| (a.x * b.y - b.x * a.y) / 2.0).sum()
    }

    #[test]
    fn the_cells_tile_the_map_and_no_corner_is_nearer_to_another_ap() {
        let (bounds, mut random) = (Rect::default().grown(100.0), Random::stream(1, "cells", 0));
        let mut coordinate = || random.between(-100.0, 100.0) as f32;
        let scattered: Vec<Point> = (0..60).map(|_| Point::new(coordinate(), coordinate())).collect();
        let in_a_row = [-50.0, 0.0, 80.0].map(|x| Point::new(x, 0.0)).to_vec();
        for aps in [scattered, in_a_row, vec![Point::default()]] {
            let cells = cells(&aps, bounds);
            assert!((cells.iter().map(|cell| area(cell)).sum::<f32>() - 40_000.0).abs() < 1.0);
            for (ap, cell) in aps.iter().zip(&cells) {
                let is_own = |&corner: &Point| {
                    aps.iter().all(|other| ap.distance(corner) < other.distance(corner) + 0.01)
                };
                assert!(cell.iter().all(is_own));
            }
        }
    }
}
