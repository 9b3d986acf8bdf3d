//! The waiting mobiles, each under the AP that it favours, and the one that hands off.

use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::math::sorting::Sorting;
use edgelab_kit::view::{Body, Figure, Frame, Length, Node, Tone};

use super::{LANDED, Painter, layout, progress};
use crate::handoff::rules::LEAVES;
use crate::handoff::rules::event::Stage;
use crate::handoff::rules::neighbourhood::Mobile;

/// Of a mobile that hands off, however dense the crowd that it leaves.
const RADIUS: f32 = 10.0;

impl Painter<'_> {
    pub(super) fn mobiles(&self, frame: &mut Frame) {
        let (world, subject) = (&self.state.world, self.state.subject(self.neighbourhood));
        let mut groups: [Vec<&Mobile>; LEAVES] = Default::default();
        for mobile in self.neighbourhood.waiting().chain(self.state.leaver(self.neighbourhood)) {
            groups[world.favourite(mobile)].push(mobile);
        }
        // With room to spare, so that the crowds seldom change their scale.
        let usual = (world.config.mobiles / LEAVES + world.config.mobiles.isqrt()).max(9);
        let room = groups.iter().map(Vec::len).fold(usual, usize::max);
        for (leaf, mut group) in groups.into_iter().enumerate() {
            group.order_by_key(|mobile| mobile.serial);
            for (mobile, spot) in group.into_iter().zip(layout::crowd(leaf).squares(room)) {
                let (mut at, mut radius) = (spot.centre(), spot.width() * 0.52);
                if subject.is_some_and(|subject| subject.serial == mobile.serial) {
                    (at, radius) = self.act(frame, mobile, spot);
                }
                frame.over.extend(self.arrow(mobile, at, radius));
                let node = Node::new(self.state.id_of(self.neighbourhood, mobile), at, Body::Drawn);
                frame.nodes.push(Node { radius: Some(radius), ..node });
            }
        }
    }

    /// A leaver goes to its AP, and a newcomer appears. Gives its place and radius.
    fn act(&self, frame: &mut Frame, mobile: &Mobile, spot: Rect) -> (Point, f32) {
        let (from, radius) = (spot.centre(), spot.width() * 0.52);
        if self.state.stage == Some(Stage::Leave) {
            let (way, share) =
                (layout::way(from, mobile.destination()), progress(self.phase, 0.0, LANDED / 3.0));
            let mut at = from;
            for (leg, index) in way.windows(2).zip(0u8..).filter(|(_, index)| 3.0 * share > f32::from(*index))
            {
                at = leg[0].toward(leg[1], (3.0 * share - f32::from(index)).min(1.0));
                frame.under.push(Figure::dashed(leg[0], at, Tone::Ink, 1.5));
            }
            return (at, RADIUS);
        }
        let grown =
            if self.state.stage == Some(Stage::Arrive) { progress(self.phase, 0.0, LANDED) } else { 1.0 };
        let halo = Length::Map((radius + 5.0) * grown);
        frame.under.push(Figure::Disc { at: from, radius: halo, tone: Tone::Accent, opacity: 0.35 });
        (from, radius * grown)
    }

    pub fn arrow(&self, mobile: &Mobile, at: Point, radius: f32) -> [Figure; 2] {
        let outline = [(0.0, 1.0), (0.8, -0.85), (0.0, -0.45), (-0.8, -0.85), (0.0, 1.0)]
            .map(|(x, y)| at.shifted(x * radius, y * radius));
        let tone = Tone::Content(self.state.world.favourite(mobile) as u32);
        [
            Figure::Area { points: outline.into(), tone, opacity: 1.0 },
            Figure::line(outline, Tone::Ink, (radius / 9.0).min(1.2)),
        ]
    }
}
