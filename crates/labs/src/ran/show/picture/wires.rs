//! Draws the links, what is crossing them, and how many requests are open on each.

use std::collections::BTreeMap;

use edgelab_kit::math::geometry::Point;
use edgelab_kit::view::{Align, Glyph, Tone, Transfer};

use super::Painter;
use super::layout::Layout;
use super::traffic::Wire;

/// More messages than this would only be a blur.
const MAX_TRANSFERS: usize = 400;

impl Painter<'_> {
    pub(super) fn wires(&mut self) {
        let (stations, traffic) = (self.state.world.config.stations, self.traffic);
        if self.state.scheme.linked {
            for station in 1..stations {
                self.line(self.ends(Wire::Direct(station - 1, station)).to_vec(), Tone::Muted, 1.0);
            }
        }
        let tree = || (0..stations).map(Wire::Backhaul).chain([Wire::Core]);
        tree().for_each(|wire| self.line(self.ends(wire).to_vec(), Tone::Muted, 1.0));
        // A wire takes the colour of the last thing to cross it.
        let trails: BTreeMap<Wire, Glyph> = traffic.crossings.iter().map(|it| (it.wire, it.glyph)).collect();
        for (wire, glyph) in trails {
            self.line(self.ends(wire).to_vec(), tone_of(glyph), 2.2);
        }
        for crossing in traffic.crossings.iter().rev().filter(|it| it.place.is_some()).take(MAX_TRANSFERS) {
            let ([from, to], progress) = (self.ends(crossing.wire), crossing.place.unwrap_or_default());
            self.frame.transfers.push(Transfer { from: Some(from), to, glyph: crossing.glyph, progress });
        }
        tree().for_each(|wire| self.open_count(wire));
    }

    /// Without tables this is as many as wait below it, and with them one for each content.
    fn open_count(&mut self, wire: Wire) {
        let Some(open) = self.traffic.open.get(&wire) else { return };
        let [from, to] = self.ends(wire);
        let at = if wire == Wire::Core { from.toward(to, 0.5) } else { from.shifted(0.0, 14.0) };
        let side = if from.x < to.x || wire == Wire::Core { -1.0 } else { 1.0 };
        let align = if side < 0.0 { Align::Right } else { Align::Left };
        self.text(at.shifted(8.0 * side, 0.0), format!("{open} sent"), 12.0, align, Tone::Accent);
    }

    fn ends(&self, wire: Wire) -> [Point; 2] {
        let (radius, hub) = (Layout::STATION_RADIUS, Layout::HUB_RADIUS);
        let (origin, gateway) = (self.layout.origin(), self.layout.gateway());
        let edge = |station, x: f32, y: f32| self.layout.station(station).shifted(x * radius, y * radius);
        match wire {
            Wire::Air { phone, station } => [
                self.phone_place(phone).shifted(0.0, self.layout.phone_pitch() * 0.45),
                edge(station, 0.0, -1.0),
            ],
            Wire::Backhaul(station) => [edge(station, 0.0, 1.0), gateway.shifted(0.0, -hub)],
            Wire::Core => [gateway.shifted(0.0, hub), origin.shifted(0.0, -hub)],
            Wire::Direct(from, to) => {
                let side = if from < to { 1.0 } else { -1.0 };
                [edge(from, side, 0.0), edge(to, -side, 0.0)]
            }
        }
    }
}

fn tone_of(glyph: Glyph) -> Tone {
    match glyph {
        Glyph::Hit => Tone::Hit,
        Glyph::PrefetchHit => Tone::Ahead,
        Glyph::PeerHit => Tone::Peer,
        Glyph::Miss => Tone::Miss,
        _ => Tone::Accent,
    }
}
