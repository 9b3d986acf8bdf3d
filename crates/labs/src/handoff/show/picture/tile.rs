//! One cache: its slots, its price, and its answer to the present request.

use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::view::{Align, Body, Cell, Figure, Frame, Glyph, Node, Tone};

use super::{heading, layout, text};
use crate::handoff::rules::MID;
use crate::handoff::rules::event::Stage;
use crate::handoff::rules::neighbourhood::{Mobile, Neighbourhood};
use crate::handoff::rules::state::State;
use crate::handoff::show::numbers::short;

/// A larger cache is drawn as a gauge.
const MAX_CELLS: usize = 400;
const CARD_RADIUS: f32 = 19.5;

/// What a tile says about the stage just done.
#[derive(Default)]
pub(super) struct Remarks {
    pub verdict: Option<(&'static str, Tone)>,
    /// Written above the gauge.
    pub offer: Option<String>,
    /// For one slot, as the price is.
    pub bid: Option<f64>,
}

pub(super) struct Tiles<'a> {
    pub state: &'a State,
    pub neighbourhood: &'a Neighbourhood,
    /// The mobile whose object is lit.
    pub lit: Option<u32>,
    /// Whether what the stage moves has reached its place.
    pub landed: bool,
    /// How far the prices have moved through their step.
    pub price_progress: f64,
}

fn within(cache: usize, right: f32, down: f32) -> Point {
    let Rect { min, max } = layout::tile(cache);
    Point::new(min.x + right, max.y - down)
}

pub(super) fn card(cache: usize) -> Point {
    within(cache, 28.5, 43.0)
}

/// Where a mobile that hands off comes to stand.
pub(super) fn berth(leaf: usize) -> Point {
    within(leaf, 56.0, 10.0)
}

impl Tiles<'_> {
    pub fn draw(&self, frame: &mut Frame, index: usize, Remarks { verdict, offer, bid }: Remarks) {
        let (cache, id) = (&self.neighbourhood.caches[index], self.neighbourhood.cache_id(index));
        let edge = verdict.map(|verdict| verdict.1).filter(|&tone| tone != Tone::Muted);
        let name = if index == MID { "Mid".to_owned() } else { id.to_string() };
        frame.under.push(Figure::Panel { rect: layout::tile(index), edge: edge.unwrap_or(Tone::Faint) });
        frame.under.push(heading(within(index, 6.0, 10.0), Align::Left, Tone::Ink, name));
        frame
            .under
            .extend(verdict.map(|(word, tone)| text(within(index, 126.0, 10.0), Align::Right, tone, word)));

        let row = |down: f32, tone, words: String| text(within(index, 58.0, down), Align::Left, tone, words);
        frame.under.extend(offer.map(|offer| row(28.0, Tone::Accent, offer)));
        if cache.capacity == 0.0 {
            frame.under.push(row(58.0, Tone::Muted, "no slots".to_owned()));
        } else if self.state.scheme.priced {
            let before = self.neighbourhood.last_step[index].0;
            let (price, scale) = (before + (cache.price - before) * self.price_progress, self.price_scale());
            frame.under.push(Figure::Gauge {
                rect: Rect { min: within(index, 58.0, 46.5), max: within(index, 126.0, 39.5) },
                level: (price / scale) as f32,
                tone: Tone::Muted,
                marker: bid.map(|bid| ((bid / scale) as f32, Tone::Accent)),
            });
            frame.under.push(row(58.0, Tone::Ink, format!("price {}", short(cache.price))));
        } else {
            frame.under.push(row(58.0, Tone::Muted, format!("{:.0} free", cache.room())));
        }

        frame.nodes.push(Node {
            radius: Some(CARD_RADIUS),
            fill: [(cache.used / cache.capacity.max(1.0)) as f32, 0.0],
            cells: self.cells(index),
            ..Node::new(id, card(index), Body::Store)
        });
    }

    /// The price at a gauge's right end: the highest bid, or for parts a few times the usual price.
    fn price_scale(&self) -> f64 {
        let config = &self.state.world.config;
        let saving = (config.delay_remote - 1.0).max(1.0);
        let usual = match config.utility {
            Some(_) => {
                3.0 * config.mobiles as f64
                    / (saving * f64::from(config.capacities.iter().sum::<u32>().max(1)))
            }
            None => saving,
        };
        self.neighbourhood.caches.iter().map(|cache| cache.price).fold(usual, f64::max)
    }

    fn cell(&self, mobile: &Mobile) -> Cell {
        let id = self.neighbourhood.mobile_id(mobile).index;
        Cell { lit: self.lit == Some(id), ..Glyph::Cached.into() }
    }

    /// With partial caching, one for each mobile, filled by its part. Otherwise one for each slot.
    fn cells(&self, cache: usize) -> Vec<Cell> {
        let (config, stage) = (&self.state.world.config, self.state.stage);
        let count = if config.utility.is_some() { config.mobiles } else { config.capacities[cache] as usize };
        if count > MAX_CELLS || config.capacities[cache] == 0 {
            return Vec::new();
        }
        let leaver = self.neighbourhood.leaver.as_ref().filter(|_| stage == Some(Stage::Leave));
        let is_stored_now =
            stage == Some(if cache == MID { Stage::StoreAtMid } else { Stage::StoreAtLeaves });
        let newcomer = self.neighbourhood.newest().filter(|_| is_stored_now);
        let is = |one: Option<&Mobile>, mobile: &Mobile| one.is_some_and(|one| one.serial == mobile.serial);
        let look = |mobile: &Mobile| match (is(leaver, mobile), is(newcomer, mobile), self.landed) {
            (true, _, true) => Cell { evicted: mobile.held[cache] > 0.0, ..Glyph::Empty.into() },
            (_, true, false) => Glyph::Empty.into(),
            _ if config.utility.is_some() => Cell { share: mobile.share(cache) as f32, ..self.cell(mobile) },
            (_, true, true) => Cell { glyph: Glyph::Prefetched, ..self.cell(mobile) },
            _ => self.cell(mobile),
        };
        let mut mobiles: Vec<&Mobile> = self.neighbourhood.waiting().chain(leaver).collect();
        if config.utility.is_some() {
            mobiles.sort_by_key(|mobile| mobile.seat());
            return mobiles.into_iter().map(look).collect();
        }
        mobiles.sort_by_key(|mobile| mobile.serial);
        let slots = mobiles
            .into_iter()
            .flat_map(|mobile| std::iter::repeat_n(look(mobile), mobile.held[cache] as usize));
        slots.chain(std::iter::repeat(Glyph::Empty.into())).take(count).collect()
    }
}
