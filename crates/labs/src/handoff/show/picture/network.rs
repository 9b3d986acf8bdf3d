//! The origin, the links with the misses that they have carried, and the objects on their way.

use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::view::{Align, Figure, Frame, Holding, Tile, Tone, percent};

use super::{LANDED, Painter, along, heading, layout, progress};
use crate::handoff::rules::event::Stage;
use crate::handoff::rules::{CACHES, LEAVES, MID};
use crate::handoff::show::narration::{Kind, outcome};

/// In pixels, of a link that carries every request.
const FULL_WIDTH: f32 = 9.0;

/// A link, with its shares of the requests side by side.
fn strands(link: [Point; 2], shares: [(f64, Tone); 2]) -> Vec<Figure> {
    let apart = if shares.iter().all(|share| share.0 > 0.0) { FULL_WIDTH * 0.45 } else { 0.0 };
    let strand = |((share, tone), side): ((f64, Tone), f32)| {
        (share > 0.0)
            .then(|| Figure::line(link.map(|end| end.shifted(side, 0.0)), tone, FULL_WIDTH * share as f32))
    };
    let idle = (apart == 0.0).then(|| Figure::line(link, Tone::Muted, 1.0));
    idle.into_iter().chain(shares.into_iter().zip([-apart, apart]).filter_map(strand)).collect()
}

impl Painter<'_> {
    pub(super) fn network(&self, frame: &mut Frame) {
        let (world, traffic) = (&self.state.world, &self.state.tally.traffic[self.neighbourhood.index]);
        for (leaf, sources) in traffic.leaves.iter().enumerate() {
            let [_, mid, origin] = sources.shares().unwrap_or_default();
            frame.under.extend(strands(self.link(leaf), [(mid, Tone::Peer), (origin, Tone::Miss)]));
        }
        let missed = traffic.in_all().shares().map(|[.., origin]| origin);
        if world.shows_mid() {
            frame.under.extend(strands(
                self.link(MID),
                [(0.0, Tone::Peer), (2.0 * missed.unwrap_or(0.0), Tone::Miss)],
            ));
        }

        let at = layout::ORIGIN.centre();
        frame.under.push(Figure::Panel { rect: layout::ORIGIN, edge: Tone::Ink });
        frame.under.push(heading(at, Align::Centre, Tone::Ink, "Origin"));
        frame.under.extend(missed.map(|share| {
            heading(
                at.shifted(54.0, 0.0),
                Align::Left,
                Tone::Miss,
                format!("{} of mobiles miss", percent(share)),
            )
        }));
        let wasted = traffic.wasted().filter(|_| self.state.scheme.rule(&world.config).is_on_request());
        frame.under.extend(wasted.map(|share| {
            let words = format!("{} of copies wasted", percent(share));
            heading(at.shifted(-54.0, 0.0), Align::Right, Tone::Ahead, words)
        }));
    }

    fn link(&self, cache: usize) -> [Point; 2] {
        layout::link(cache, self.state.scheme.keeps_prices(), self.state.world.shows_mid())
    }

    /// From the origin into a cache.
    fn route(&self, cache: usize) -> Vec<Point> {
        let above = (self.state.world.shows_mid() && cache != MID).then(|| self.link(MID));
        above.into_iter().flatten().chain(self.link(cache)).chain([layout::slots(cache).centre()]).collect()
    }

    /// Copies that are fetched ahead for a newcomer, or the object that a leaver gets.
    pub(super) fn deliveries(&self, frame: &mut Frame) {
        let Some(mobile) = self.state.subject(self.neighbourhood) else { return };
        let mut carry = |path: &[Point], start: f32, holding| {
            if (start..LANDED).contains(&self.phase) {
                let rect = Rect::centred(along(path, progress(self.phase, start, LANDED)), 14.0, 14.0);
                let tile = Tile { lit: true, ..self.state.object(self.neighbourhood, mobile, holding) };
                frame.over.push(Figure::Tile { rect, tile });
            }
        };
        let filled = match self.state.stage {
            Some(Stage::StoreAtMid) => MID..CACHES,
            Some(Stage::StoreAtLeaves) => 0..LEAVES,
            Some(Stage::Leave) => {
                let leaf = mobile.destination();
                let mut path = match outcome(self.state, self.neighbourhood, mobile) {
                    Kind::LeafHit => vec![layout::slots(leaf).centre()],
                    Kind::MidHit => {
                        [layout::slots(MID).centre()].into_iter().chain(self.link(leaf)).collect()
                    }
                    _ => self.route(leaf),
                };
                path.push(layout::berth(leaf));
                return carry(&path, LANDED / 3.0, Holding::Held);
            }
            _ => return,
        };
        filled
            .filter(|&cache| mobile.held[cache] > 0.0)
            .for_each(|cache| carry(&self.route(cache), 0.0, Holding::Ahead));
    }
}
