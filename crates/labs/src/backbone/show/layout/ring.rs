//! A large network: the ring inside, then stubs, APs and phones.

use std::f64::consts::TAU;

use edgelab_kit::math::geometry::{Point, Rect};

use super::{Layout, NETWORK_LEFT, WIDTH, with_queue};
use crate::backbone::rules::topology::Topology;
use crate::backbone::rules::world::BackboneWorld;

const TOP: f32 = 30.0;
const DEPTH: f32 = 356.0;
const CENTRE: Point = Point::new((NETWORK_LEFT + WIDTH) / 2.0, -(TOP + DEPTH) / 2.0);
/// How far from the centre the APs reach, sideways and upward.
const REACH: (f32, f32) = (212.0, 134.0);
const MAX_RADIUS: f32 = 16.0;
/// The ring's width and height as shares of the APs'. The roomiest is taken.
const RING_SHARES: [(f32, f32); 3] = [(0.42, 0.42), (0.4, 1.0), (0.3, 0.3)];
const STUB_SHARE: (f32, f32) = (0.76, 0.72);

pub fn layout(world: &BackboneWorld) -> Layout {
    let (aps, routers, room) = centres(&world.topology, world.config.router_aps as usize);
    let router_radius = (0.33 * room).clamp(0.5, MAX_RADIUS);
    let ap_gaps = aps.windows(2).map(|pair| pair[0].distance(pair[1]) as f32);
    let ap_radius = ap_gaps.fold(router_radius, |radius, gap| radius.min(0.36 * gap));
    let square = |at: Point, radius: f32| Rect::centred(CENTRE.shifted(at.x, at.y), radius, radius);

    // An AP's phones stand in a row behind it.
    let phones = world.config.phones;
    let phone_radius = (24.0 / phones as f32).min(0.4 * ap_radius.max(6.0));
    let phone = |index: u32| {
        let at = aps[(index / phones) as usize];
        let ((x, y), out) = (outward(at), ap_radius + phone_radius + 5.0);
        let aside = ((index % phones) as f32 - (phones - 1) as f32 / 2.0) * phone_radius * 2.4;
        square(at.shifted(x * out - y * aside, y * out + x * aside), phone_radius)
    };
    let origin = |&at: &Point| {
        let ((x, y), inward) = (outward(at), -2.3 * router_radius);
        CENTRE.shifted(at.x + x * inward, at.y + y * inward)
    };
    let (queue, bounds) = with_queue(DEPTH);
    Layout {
        origins: routers.iter().map(origin).collect(),
        routers: routers.iter().map(|&at| square(at, router_radius)).collect(),
        aps: aps.iter().map(|&at| square(at, ap_radius)).collect(),
        phones: (0..world.aps() * phones).map(phone).collect(),
        origin_bar: None,
        shares: [-262.0, -167.0, -72.0],
        queue,
        bounds,
    }
}

/// Those of the APs and of the routers, around (0, 0), and the room that a router has.
fn centres(topology: &Topology, router_aps: usize) -> (Vec<Point>, Vec<Point>, f32) {
    let places = places_in_circle(topology);
    let around = |place: f64| on_oval(place / topology.hubs.len() as f64);
    let ap_place = |ap: usize| places[ap / router_aps] + ((ap % router_aps) as f64 + 0.5) / router_aps as f64;
    let on_unit: Vec<Point> = (0..topology.hubs.len() * router_aps).map(|ap| around(ap_place(ap))).collect();

    // Stretched so that the APs reach the edges of their room.
    let reach = |along: fn(&Point) -> f32| on_unit.iter().map(|at| along(at).abs()).fold(0.5, f32::max);
    let (width, height) = (REACH.0 / reach(|at| at.x), REACH.1 / reach(|at| at.y));
    let scaled = |at: Point, share: (f32, f32)| Point::new(at.x * width * share.0, at.y * height * share.1);
    let aps: Vec<Point> = on_unit.iter().map(|&at| scaled(at, (1.0, 1.0))).collect();

    let is_lone_hub = topology.hubs.iter().all(|&hub| hub == topology.hubs[0]);
    let with_ring = |ring_share| {
        let place = |(router, &hub): (usize, &u32)| match hub as usize == router {
            true if is_lone_hub => Point::default(),
            true => scaled(around(places[router] + 0.5), ring_share),
            false => scaled(around(places[router] + 0.5), STUB_SHARE),
        };
        let routers: Vec<Point> = topology.hubs.iter().enumerate().map(place).collect();
        (room_around(&routers, &aps), routers)
    };
    let [first, others @ ..] = RING_SHARES.map(with_ring);
    let (room, routers) =
        others.into_iter().fold(first, |best, next| if next.0 > best.0 { next } else { best });

    (aps, routers, room)
}

/// The direction away from the centre, of length 1. Downward at the centre itself.
fn outward(at: Point) -> (f32, f32) {
    let length = at.distance(Point::default()) as f32;
    if length < 1e-3 { (0.0, -1.0) } else { (at.x / length, at.y / length) }
}

/// For each router, its place from 0 in the order round the circle. A hub stands among its stubs.
fn places_in_circle(topology: &Topology) -> Vec<f64> {
    let (routers, mut order) = (0..topology.routers(), Vec::new());
    for hub in routers.clone().filter(|&router| topology.hubs[router as usize] == router) {
        let mut group: Vec<u32> =
            routers.clone().filter(|&stub| stub != hub && topology.hubs[stub as usize] == hub).collect();
        group.insert(group.len() / 2, hub);
        order.extend(group);
    }
    let mut places = vec![0.0; order.len()];
    order.into_iter().zip(0..).for_each(|(router, place)| places[router as usize] = place.into());
    places
}

/// Clockwise from the top of the unit circle, spaced so that it is about even once stretched sideways.
fn on_oval(turn: f64) -> Point {
    let angle = TAU * turn - 0.1 * libm::sin(2.0 * TAU * turn);
    Point::new(libm::sin(angle) as f32, libm::cos(angle) as f32)
}

/// The least distance from a router to any other router or AP.
fn room_around(routers: &[Point], aps: &[Point]) -> f32 {
    let from =
        |index: usize| routers[..index].iter().chain(aps).map(move |other| routers[index].distance(*other));
    (0..routers.len()).flat_map(from).fold(f64::INFINITY, f64::min) as f32
}
