//! Where things stand in the diagram: the ring inside, then stubs, APs and phones. The queue is below.

use std::f64::consts::TAU;

use edgelab_kit::math::geometry::{Point, Rect};

use crate::backbone::rules::config::Config;
use crate::backbone::rules::topology::Topology;

/// Up to this many APs, each has a name and its phones.
const FEW_APS: usize = 6;
const MAX_RADIUS: f32 = 22.0;
/// The ring's width and height as shares of the APs'. The roomiest is taken.
const RING_SHARES: [(f32, f32); 3] = [(0.42, 0.42), (0.4, 1.0), (0.3, 0.3)];
const STUB_SHARE: (f32, f32) = (0.76, 0.72);
const HALF_WIDTH: f32 = 200.0;
const HEADLINE_HEIGHT: f32 = 24.0;
const QUEUE_HEIGHT: f32 = 84.0;

pub struct Layout {
    pub routers: Vec<Point>,
    pub aps: Vec<Point>,
    pub router_radius: f32,
    pub ap_radius: f32,
    pub phone_radius: f32,
    pub is_small: bool,
    /// The middle of the line of text above the network.
    pub headline: Point,
    pub queue: Rect,
    pub bounds: Rect,
    /// Origins stand on this side of their routers.
    origin_side: Point,
    phones: u32,
    router_aps: u32,
}

impl Layout {
    pub fn new(topology: &Topology, config: &Config) -> Self {
        let router_aps = config.router_aps as usize;
        let count = topology.hubs.len() * router_aps;
        let is_small = count <= FEW_APS;
        let places = places_in_circle(topology);
        let around = |place: f64| on_oval(place / topology.hubs.len() as f64);
        let ap_place =
            |ap: usize| places[ap / router_aps] + ((ap % router_aps) as f64 + 0.5) / router_aps as f64;
        let on_unit: Vec<Point> = (0..count).map(|ap| around(ap_place(ap))).collect();

        // Stretched so that the APs reach the edges of their room.
        let reach = |along: fn(&Point) -> f32| on_unit.iter().map(|at| along(at).abs()).fold(0.5, f32::max);
        let (width, height) =
            if is_small { (128.0, 58.0 + 32.0 * f32::from(count != 4)) } else { (178.0, 118.0) };
        let (width, height) = (width / reach(|at| at.x), height / reach(|at| at.y));
        let scaled =
            |at: Point, share: (f32, f32)| Point::new(at.x * width * share.0, at.y * height * share.1);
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

        // One AP and its router read best as a row, from the phones to the origin.
        let (aps, routers, origin_side) = match count {
            1 => (vec![Point::new(-70.0, 0.0)], vec![Point::new(45.0, 0.0)], Point::new(HALF_WIDTH, 0.0)),
            _ => (aps, routers, Point::default()),
        };

        let router_radius = (0.33 * room).clamp(0.5, MAX_RADIUS);
        let ap_gaps = aps.windows(2).map(|pair| pair[0].distance(pair[1]) as f32);
        let ap_radius = ap_gaps.fold(router_radius, |radius, gap| radius.min(0.33 * gap));
        let mut layout = Self {
            routers,
            aps,
            router_radius,
            ap_radius,
            phone_radius: (if is_small { 30.0 } else { 18.0 } / config.phones as f32).min(0.8 * ap_radius),
            is_small,
            headline: Point::default(),
            queue: Rect::default(),
            bounds: Rect::default(),
            origin_side,
            phones: config.phones,
            router_aps: config.router_aps,
        };
        layout.add_margins();
        layout
    }

    fn add_margins(&mut self) {
        let ends =
            (0..self.aps.len() as u32).flat_map(|ap| [0, self.phones - 1].map(|phone| self.phone(ap, phone)));
        let origins = (0..self.routers.len() as u32).map(|router| self.origin(router));
        let network = Rect::around(ends.chain(origins).chain(self.aps.iter().chain(&self.routers).copied()))
            .unwrap_or_default();
        let margin = if self.is_small { self.ap_radius + 12.0 } else { 6.0 };
        let network = network.grown(margin);
        let half_width = HALF_WIDTH.max(network.max.x - margin / 2.0).max(-network.min.x - margin / 2.0);
        self.headline = Point::new(0.0, network.max.y + HEADLINE_HEIGHT / 2.0);
        self.queue = Rect {
            min: Point::new(-HALF_WIDTH, network.min.y - QUEUE_HEIGHT),
            max: Point::new(HALF_WIDTH, network.min.y),
        };
        self.bounds = Rect {
            min: Point::new(-half_width, self.queue.min.y),
            max: Point::new(half_width, network.max.y + HEADLINE_HEIGHT),
        };
    }

    /// An AP's phones stand in a row behind it.
    pub fn phone(&self, ap: u32, phone: u32) -> Point {
        let at = self.aps[ap as usize];
        let inner =
            if self.is_small { self.routers[(ap / self.router_aps) as usize] } else { Point::default() };
        let (x, y) = direction(inner, at);
        // Cards in a slanting row would overlap at their corners.
        let (x, y) = match self.is_small {
            true if x.abs() > 0.3 => (x.signum(), 0.0),
            true => (0.0, y.signum()),
            false => (x, y),
        };
        let out = self.ap_radius + self.phone_radius + if self.is_small { 15.0 } else { 8.0 };
        let aside = (phone as f32 - (self.phones - 1) as f32 / 2.0) * self.phone_radius * 2.4;
        Point::new(at.x + x * out - y * aside, at.y + y * out + x * aside)
    }

    /// An origin stands beside its router.
    pub fn origin(&self, router: u32) -> Point {
        let at = self.routers[router as usize];
        let (x, y) = direction(at, self.origin_side);
        let distance = if self.is_small { self.router_radius * 2.9 + 14.0 } else { self.router_radius * 2.1 };
        Point::new(at.x + x * distance, at.y + y * distance)
    }
}

/// Of length 1. Upward, if the two are one place.
fn direction(from: Point, to: Point) -> (f32, f32) {
    let length = from.distance(to) as f32;
    if length < 1e-3 { (0.0, 1.0) } else { ((to.x - from.x) / length, (to.y - from.y) / length) }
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
