//! The map: each station's disc, the users, and the latest hits and misses where they happened.

use std::f32::consts::TAU;

use edgelab_kit::math::geometry::Point;
use edgelab_kit::view::{Figure, Glyph, Length, Tone};

use super::cards::{Cards, files_of};
use super::journey::{self, Journey};
use super::layout::Layout;
use super::origin::Origin;
use crate::cells::rules::map::Map;
use crate::cells::rules::state::State;
use crate::cells::rules::world::Ground;

const MARKED_REQUESTS: u32 = 48;
const MAX_MOBILES_DRAWN: usize = 600;

/// The point, and on a torus its copies whose discs reach in over an edge.
fn images(map: &Map, at: Point, reach: f32) -> impl Iterator<Item = Point> {
    let turns: &[f32] = if map.wraps { &[0.0, -1.0, 1.0] } else { &[0.0] };
    let (area, grown) = (map.area, map.area.grown(reach));
    let row = move |&up: &f32| {
        turns.iter().map(move |across| at.shifted(across * area.width(), up * area.height()))
    };
    turns.iter().flat_map(row).filter(move |&image| grown.contains(image))
}

/// The outlines of the area that a station reaches, or of the part of it in which it `is_nearest`.
pub fn discs(map: &Map, station: u32, is_nearest: bool) -> Vec<Vec<Point>> {
    let home = map.stations[station as usize];
    let others =
        map.stations.iter().filter(|_| is_nearest).flat_map(|&other| images(map, other, 2.0 * map.radius));
    let rivals: Vec<Point> =
        others.filter(|&other| other.distance(home) < 2.0 * f64::from(map.radius)).collect();
    let rim_points: u32 = if map.stations.len() > 16 { 64 } else { 240 };
    let rim = |step: u32| {
        let (up, across) = libm::sincosf(TAU * step as f32 / rim_points as f32);
        let to_border = |rival: &Point| {
            let along = (rival.x - home.x) * across + (rival.y - home.y) * up;
            (along > 0.0).then(|| home.distance_squared(*rival) as f32 / (2.0 * along))
        };
        let length = rivals.iter().filter_map(to_border).fold(map.radius, f32::min);
        (across * length, up * length)
    };
    let offsets: Vec<(f32, f32)> = (0..=rim_points).map(rim).collect();
    let (min, max) = (map.area.min, map.area.max);
    let outline = |at: Point| {
        offsets
            .iter()
            .map(|(x, y)| Point::new((at.x + x).clamp(min.x, max.x), (at.y + y).clamp(min.y, max.y)))
            .collect()
    };
    images(map, home, map.radius).map(outline).collect()
}

/// Under the stations. The more of them reach a place, the darker it is.
pub fn ground(state: &State, cards: &Cards, layout: Layout, selected: Option<u32>) -> Vec<Figure> {
    let (world, map) = (&*state.world, &state.world.map);
    let opacity = (0.2 / world.config.overlap as f32).min(0.12);
    let mut figures = Vec::new();
    for &station in &cards.stations {
        if cards.are_dots() {
            let at = map.stations[station as usize];
            figures.push(Figure::Disc { at, radius: Length::Map(map.radius), tone: Tone::Muted, opacity });
            continue;
        }
        for points in discs(map, station, false) {
            figures.push(Figure::Area { points: points.clone(), tone: Tone::Accent, opacity });
            figures.push(Figure::line(
                points,
                Tone::Muted,
                if cards.stations.len() > 12 { 0.25 } else { 0.7 },
            ));
        }
    }
    figures.push(Figure::line(map.area.corners().into_iter().chain([map.area.min]), Tone::Muted, 1.0));
    let outlines = selected.into_iter().flat_map(|station| discs(map, station, false));
    figures.extend(outlines.map(|points| Figure::line(points, Tone::Accent, 2.5)));

    if let Ground::Moving(movement) = &world.ground {
        let second =
            f64::from(movement.seconds) * f64::from(state.served.request) / f64::from(world.config.requests);
        let places = (0..movement.tracks.len().min(MAX_MOBILES_DRAWN))
            .filter_map(|mobile| movement.position(mobile, second));
        figures.extend(places.map(|at| Figure::Disc {
            at,
            radius: Length::Pixels(1.8),
            tone: Tone::Ink,
            opacity: 0.6,
        }));
    }
    figures.extend((1..state.moment.min(MARKED_REQUESTS)).map(|age| Figure::Glyph {
        at: world.places[(state.served.request - age) as usize],
        radius: if layout.unit > 1.5 { Length::Pixels(3.5) } else { Length::Map(6.0 * layout.unit) },
        glyph: if state.tally.latest_hits >> age & 1 == 1 { Glyph::Hit } else { Glyph::Miss },
    }));
    figures
}

/// `lit` is a file that the user has picked.
pub fn stations(state: &State, cards: &Cards, phase: f32, lit: Option<u32>) -> Vec<Figure> {
    let (served, is_settled) = (&state.served, phase >= journey::SETTLED);
    let card = |&station: &u32| {
        if cards.are_dots() {
            let at = state.world.map.stations[station as usize];
            return vec![Figure::Disc { at, radius: Length::Pixels(2.0), tone: Tone::Ink, opacity: 1.0 }];
        }
        let is_asked = lit.is_none() && served.links.iter().any(|link| link.station == station);
        let lit = lit.or(Some(served.file).filter(|_| is_asked && phase >= journey::ASKED));
        cards.draw(
            state,
            station,
            &files_of(state, station, is_settled),
            lit,
            if is_asked { Tone::Ink } else { Tone::Muted },
        )
    };
    cards.stations.iter().flat_map(card).collect()
}

/// The last request's way. On a torus, a ray that leaves by one edge comes in by the other.
pub fn journey(state: &State, cards: &Cards, origin: &Origin, layout: Layout) -> Journey {
    let (map, served) = (&state.world.map, &state.served);
    let user = state.world.places[served.request as usize];
    let rays_to = |station: u32| {
        let at = map.stations[station as usize];
        let nearest = |all: &mut dyn Iterator<Item = Point>, to: Point| {
            all.min_by(|a, b| a.distance_squared(to).total_cmp(&b.distance_squared(to))).unwrap_or(to)
        };
        let image = nearest(&mut images(map, at, map.radius), user);
        if image == at || map.stations.len() == 1 {
            return vec![[user, at]];
        }
        let (min, max) = (map.area.min, map.area.max);
        let inside = |from: f32, to: f32, low: f32, high: f32| {
            if to == from { 1.0 } else { (to.clamp(low, high) - from) / (to - from) }
        };
        let cut = |from: Point, to: Point| {
            from.toward(to, inside(from.x, to.x, min.x, max.x).min(inside(from.y, to.y, min.y, max.y)))
        };
        let user_image = at.shifted(user.x - image.x, user.y - image.y);
        vec![[user, cut(user, image)], [cut(at, user_image), at]]
    };
    let slot = served.via.map(|via| {
        let at = map.stations[via.station as usize];
        let slot = files_of(state, via.station, true).iter().position(|&file| file == served.file);
        slot.filter(|&slot| cards.shows(slot)).map_or(at, |slot| cards.slot(at, slot).centre())
    });
    let size = if layout.unit > 1.5 { 0.75 } else { 1.0 } * layout.unit;
    Journey {
        user,
        rays: served.links.iter().map(|link| (rays_to(link.station), Some(*link) == served.via)).collect(),
        slot,
        backhaul: [origin.door(), served.via.map_or(user, |via| map.stations[via.station as usize])],
        source: origin.door(),
        unit: size,
        // Toward the middle, so that the label stays on the map.
        side: if user.x > map.area.centre().x { -1.0 } else { 1.0 },
    }
}
