//! One neighbourhood, at the stage of a handoff that has just been done.

use edgelab_kit::math::geometry::Point;
use edgelab_kit::view::{Align, Body, Figure, Focus, Frame, Glyph, Length, Node, NodeKind, Tone, percent};

use super::tile::{self, Remarks, Tiles};
use super::{heading, layout, outcome_look, progress, text};
use crate::handoff::rules::event::Stage;
use crate::handoff::rules::neighbourhood::{Mobile, Neighbourhood};
use crate::handoff::rules::state::State;
use crate::handoff::rules::{CACHES, LEAVES, MID};
use crate::handoff::schemes::{Claim, Problem};
use crate::handoff::show::narration::{Kind, outcome};
use crate::handoff::show::numbers::{amount, short};

/// The phase by which all motion is over, so that there is time to read.
const LANDED: f32 = 0.6;
const MARK_RADIUS: Length = Length::Map(6.0);

pub(super) fn draw(state: &State, neighbourhood: &Neighbourhood, phase: f32, focus: &Focus) -> Frame {
    let subject = if state.stage == Some(Stage::Leave) {
        neighbourhood.leaver.as_ref()
    } else {
        neighbourhood.newest()
    };
    let mut scene = Scene { state, neighbourhood, phase, frame: Frame::default() };
    let selected = focus.selected.filter(|node| node.kind == NodeKind::Mobile).map(|node| node.index);
    let tiles = Tiles {
        state,
        neighbourhood,
        lit: focus.item.or(selected),
        landed: phase >= LANDED,
        price_progress: if state.stage == Some(Stage::Arrive) {
            progress(phase, 0.0, LANDED).into()
        } else {
            1.0
        },
    };
    scene.network();
    for cache in 0..if state.world.shows_mid() { CACHES } else { LEAVES } {
        let remarks = subject.map(|mobile| scene.remarks(mobile, cache)).unwrap_or_default();
        tiles.draw(&mut scene.frame, cache, remarks);
    }
    scene.sums();
    subject.into_iter().for_each(|mobile| scene.action(mobile));
    scene.crowd(focus.item);
    scene.frame
}

struct Scene<'a> {
    state: &'a State,
    neighbourhood: &'a Neighbourhood,
    phase: f32,
    frame: Frame,
}

impl Scene<'_> {
    fn seat(&self, mobile: &Mobile) -> Point {
        layout::seat(mobile.seat(), self.state.world.config.mobiles)
    }

    /// The origin, and the wires from it down to the APs.
    fn network(&mut self) {
        let (origin, ground) = (layout::origin(&self.state.world), layout::ground());
        let (at, rail) = (origin.centre(), ground.max.y + 6.0);
        let [left, right] = [0, 2].map(|leaf| layout::tile(leaf).centre().x);
        let wires = [
            vec![at, Point::new(0.0, at.y), Point::new(0.0, ground.max.y)],
            [(left, ground.max.y), (left, rail), (right, rail), (right, ground.max.y)]
                .map(|(x, y)| Point::new(x, y))
                .into(),
        ];
        self.frame.under.extend(wires.map(|wire| Figure::line(wire, Tone::Muted, 1.0)));
        self.frame.under.push(Figure::Panel { rect: origin, edge: Tone::Muted });
        self.frame.under.push(heading(at, Align::Centre, Tone::Ink, "Origin"));
        if self.state.world.config.is_internet {
            let name = format!("Neighbourhood {}", self.neighbourhood.index + 1);
            self.frame.under.push(heading(Point::new(at.x, at.y + 25.0), Align::Centre, Tone::Accent, name));
        }
    }

    fn crowd(&mut self, lit: Option<u32>) {
        for mobile in self.neighbourhood.waiting() {
            let id = self.neighbourhood.mobile_id(mobile);
            let heading =
                bearing(Point::default(), layout::tile(self.neighbourhood.likeliest(mobile)).centre());
            let node = Node::new(id, self.seat(mobile), Body::Mobile);
            self.frame.nodes.push(Node { heading, lit: lit == Some(id.index), ..node });
        }
    }

    fn remarks(&self, mobile: &Mobile, cache: usize) -> Remarks {
        let (decision, priced) = (&self.neighbourhood.decision, self.state.scheme.priced);
        let verdict = |verdict| Remarks { verdict, ..Remarks::default() };
        match (self.state.stage, cache, &decision.problems) {
            (Some(Stage::Leave), leaf, _) if leaf == mobile.destination() && self.phase >= LANDED => {
                let outcome = outcome(self.state, self.neighbourhood, mobile);
                let word = match outcome {
                    Kind::LeafHit if mobile.share(leaf) < 1.0 => "part",
                    Kind::LeafHit => "hit",
                    Kind::MidHit => "mid",
                    _ => "miss",
                };
                let delay = self.neighbourhood.delays(&self.state.world, mobile, leaf).0;
                let offer = Some(format!("delay {}", amount((delay * 10.0).round() / 10.0)));
                Remarks { offer, ..verdict(Some((word, outcome_look(outcome).1))) }
            }
            (Some(Stage::Arrive), ..) if priced => {
                let change = self.neighbourhood.caches[cache].price - self.neighbourhood.last_step[cache].0;
                verdict(
                    (change != 0.0).then_some((if change > 0.0 { "rises" } else { "falls" }, Tone::Muted)),
                )
            }
            (Some(Stage::WithoutMid), ..MID, Some([problem, _]))
            | (Some(Stage::WithMid), ..MID, Some([_, problem])) => {
                let answer =
                    answer(problem.passes[cache], problem.stores[cache], ("would store", Tone::Accent));
                bid(&problem.claims[cache], answer)
            }
            (Some(Stage::StoreAtMid | Stage::StoreAtLeaves), MID, Some([without, with])) => {
                let claim = Claim { weight: 1.0, saving: without.delay - with.delay, size: mobile.size() };
                bid(&claim, self.answer(mobile, MID))
            }
            (Some(Stage::StoreAtLeaves), ..MID, _) => self.leaf_remarks(mobile, cache),
            (Some(Stage::StoreAtMid | Stage::StoreAtLeaves), MID, None)
                if self.state.world.config.has_mid() =>
            {
                verdict(decision.asks[MID].then(|| self.answer(mobile, MID)))
            }
            _ => Remarks::default(),
        }
    }

    fn answer(&self, mobile: &Mobile, cache: usize) -> (&'static str, Tone) {
        answer(mobile.asked[cache] > 0.0, mobile.held[cache] > 0.0, ("stores", Tone::Ahead))
    }

    fn leaf_remarks(&self, mobile: &Mobile, leaf: usize) -> Remarks {
        let (world, scheme, answer) = (&self.state.world, self.state.scheme, self.answer(mobile, leaf));
        let (verdict, offer) = match world.config.utility {
            Some(_) => {
                (None, (mobile.asked[leaf] > 0.0).then(|| format!("gets {}", percent(mobile.share(leaf)))))
            }
            None if scheme.priced => return bid(&self.neighbourhood.decision.claims[leaf], answer),
            None if scheme.rule(&world.config).is_on_request() => {
                ((mobile.asked[leaf] > 0.0).then_some(answer), None)
            }
            None => (
                Some(answer),
                Some(format!("saves {:.1}", self.neighbourhood.claim(world, mobile, leaf).value())),
            ),
        };
        Remarks { verdict, offer, bid: None }
    }

    /// The expected delays of the two problems, as they become known.
    fn sums(&mut self) {
        let Some([without, with]): Option<[Problem; 2]> = self.neighbourhood.decision.problems else {
            return;
        };
        let known = match self.state.stage {
            Some(Stage::WithoutMid) => 1,
            Some(Stage::WithMid) => 2,
            Some(Stage::StoreAtMid | Stage::StoreAtLeaves) => 3,
            _ => return,
        };
        let rect = layout::sums();
        let rows = [
            ("without mid", without.delay),
            ("with mid", with.delay),
            ("mid saves", without.delay - with.delay),
        ];
        let left = |row: usize| Point::new(rect.min.x + 6.0, rect.max.y - 10.0 - 16.0 * row as f32);
        self.frame.under.push(Figure::Panel { rect, edge: Tone::Faint });
        self.frame.under.push(heading(left(0), Align::Left, Tone::Ink, "Expected delay"));
        for (row, (name, value)) in (1..=known).zip(rows) {
            let tone = if row == known { Tone::Accent } else { Tone::Ink };
            self.frame.under.push(text(left(row), Align::Left, tone, name));
            self.frame.under.push(text(
                Point::new(rect.max.x - 6.0, left(row).y),
                Align::Right,
                tone,
                short(value),
            ));
        }
    }

    /// What moves in this stage, and the line of words that says what it is.
    fn action(&mut self, mobile: &Mobile) {
        let (name, priced) = (self.neighbourhood.mobile_id(mobile), self.state.scheme.priced);
        let number = name.index + 1;
        let words = match self.state.stage {
            None => "The first mobiles have made their requests".to_owned(),
            Some(Stage::Leave) => {
                format!("{name} hands off to {}", self.neighbourhood.cache_id(mobile.destination()))
            }
            Some(Stage::Arrive) if priced => format!("A new mobile {number} arrives, and prices move"),
            Some(Stage::WithoutMid) if priced => "Problem 1: the bids without the mid cache".to_owned(),
            Some(Stage::WithMid) if priced => "Problem 2: the bids with the mid cache".to_owned(),
            Some(Stage::Arrive | Stage::WithoutMid | Stage::WithMid) => {
                format!("A new mobile {number} arrives")
            }
            Some(Stage::StoreAtMid) => format!("The mid cache decides for mobile {number}"),
            Some(Stage::StoreAtLeaves) if priced => format!("{name} bids against each AP's price"),
            Some(Stage::StoreAtLeaves) => format!("The APs decide for mobile {number}"),
        };
        self.frame.under.push(text(layout::CAPTION, Align::Centre, Tone::Ink, words));
        match self.state.stage {
            None => return,
            Some(Stage::Leave) => return self.departure(mobile),
            Some(Stage::StoreAtMid) => self.fetches(mobile, MID..CACHES),
            Some(Stage::StoreAtLeaves) => self.fetches(mobile, 0..LEAVES),
            _ => {}
        }
        let grown =
            if self.state.stage == Some(Stage::Arrive) { progress(self.phase, 0.0, LANDED) } else { 1.0 };
        self.frame.under.push(halo(self.seat(mobile), grown));
    }

    fn fetches(&mut self, mobile: &Mobile, caches: std::ops::Range<usize>) {
        let (from, along) = (layout::origin(&self.state.world).centre(), progress(self.phase, 0.0, LANDED));
        for cache in caches.filter(|&cache| mobile.held[cache] > 0.0 && along < 1.0) {
            let at = from.toward(tile::card(cache), along);
            self.frame.over.push(Figure::Glyph { at, radius: MARK_RADIUS, glyph: Glyph::Prefetched });
        }
    }

    /// The mobile moves to its AP, and then its object comes to it.
    fn departure(&mut self, mobile: &Mobile) {
        let (seat, berth) = (self.seat(mobile), tile::berth(mobile.destination()));
        let at = seat.toward(berth, progress(self.phase, 0.0, LANDED / 2.0));
        let id = self.neighbourhood.mobile_id(mobile);
        self.frame.under.push(halo(at, 1.0));
        self.frame.over.push(arrow(at, bearing(seat, berth)));
        self.frame.nodes.push(Node { radius: Some(6.0), ..Node::new(id, at, Body::Drawn) });

        let outcome = outcome(self.state, self.neighbourhood, mobile);
        let from = match outcome {
            Kind::LeafHit => tile::card(mobile.destination()),
            Kind::MidHit => tile::card(MID),
            _ => layout::origin(&self.state.world).centre(),
        };
        let along = progress(self.phase, LANDED / 2.0, LANDED);
        let at = from.toward(Point::new(berth.x + 19.0, berth.y), along);
        let mark = Figure::Glyph { at, radius: MARK_RADIUS, glyph: outcome_look(outcome).0 };
        self.frame.over.extend((along > 0.0).then_some(mark));
    }
}

fn answer(asked: bool, stored: bool, yes: (&'static str, Tone)) -> (&'static str, Tone) {
    match (asked, stored) {
        (_, true) => yes,
        (true, false) => ("full", Tone::Muted),
        (false, false) => ("too low", Tone::Muted),
    }
}

fn bid(claim: &Claim, verdict: (&'static str, Tone)) -> Remarks {
    let bid = claim.value() / claim.size;
    Remarks { verdict: Some(verdict), offer: Some(format!("bid {}", short(bid))), bid: Some(bid) }
}

fn halo(at: Point, size: f32) -> Figure {
    Figure::Disc { at, radius: Length::Map(8.0 * size), tone: Tone::Accent, opacity: 0.35 }
}

/// The mobile that hands off, at one size however dense the crowd that it leaves.
fn arrow(at: Point, heading: f32) -> Figure {
    let (sin, cos) = libm::sincosf(heading);
    let turned = |(x, y): (f32, f32)| Point::new(at.x + x * cos - y * sin, at.y + x * sin + y * cos);
    let points = [(6.0, 0.0), (-5.0, 4.3), (-2.7, 0.0), (-5.0, -4.3)].map(turned).into();
    Figure::Area { points, tone: Tone::Ink, opacity: 1.0 }
}

fn bearing(from: Point, to: Point) -> f32 {
    libm::atan2f(to.y - from.y, to.x - from.x)
}
