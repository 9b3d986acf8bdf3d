//! The origin, the gateways, and how busy each AP's line to them is.

use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::view::{Figure, Tone};

use super::{Painter, seconds, tag};
use crate::streaming::rules::store::Source;

/// With more APs in sight, each gets a short stub in place of a line to the origin.
const MOST_LINES: usize = 40;
/// With more, an idle line is left out.
const MOST_IDLE_LINES: usize = 16;
/// On an unlimited backhaul a prefetch takes no time, so it is shown for this long.
const PREFETCH_SECONDS: f64 = 12.0;
const WIDEST_PIXELS: f32 = 6.0;

/// In chunks that are being fetched: for requests, and ahead.
type Load = [f32; 2];

impl Painter<'_> {
    pub(super) fn backhauls(&mut self) {
        let Some(sight) = self.sight() else { return };
        let (world, loads) = (&self.state.world, self.loads());
        let aps: Vec<u16> =
            (0..world.aps.len() as u16).filter(|&ap| sight.contains(self.place(ap))).collect();
        if aps.len() > MOST_LINES {
            for ap in aps.into_iter().filter(|&ap| loads[usize::from(ap)] != [0.0; 2]) {
                let reach = self.half_card() + self.pixels(9.0);
                self.line(self.place(ap).shifted(reach, reach), self.place(ap), loads[usize::from(ap)]);
            }
            return;
        }
        // In the top corner with more room, but always the left one while the camera moves.
        let room =
            |at: &Point| aps.iter().map(|&ap| at.distance(self.place(ap))).fold(f64::INFINITY, f64::min);
        let [left, right] = [sight.min.x + self.pixels(42.0), sight.max.x - self.pixels(42.0)];
        let corners = [right, left].map(|x| Point::new(x, sight.max.y - self.pixels(19.0)));
        let is_fitted = aps.len() == world.aps.len() && self.focus.selected.is_none();
        let origin = if is_fitted && room(&corners[0]) > room(&corners[1]) { corners[0] } else { corners[1] };
        let has_gateways = world.config.backhaul.gateway_capacity > 0 || self.state.parts.filtration;
        for members in &world.gateways.members {
            let members: Vec<u16> = members.iter().copied().filter(|ap| aps.contains(ap)).collect();
            let Some(area) = Rect::around(members.iter().map(|&ap| self.place(ap))) else { continue };
            let gateway =
                has_gateways.then(|| self.free_place(area.centre().toward(origin, 0.15), &aps, sight));
            let is_drawn = |ap: &&u16| aps.len() <= MOST_IDLE_LINES || loads[usize::from(**ap)] != [0.0; 2];
            for &ap in members.iter().filter(is_drawn) {
                self.line(gateway.unwrap_or(origin), self.place(ap), loads[usize::from(ap)]);
            }
            if let Some(gateway) = gateway {
                self.frame.under.push(Figure::line([origin, gateway], Tone::Muted, 0.8));
                self.frame.over.extend(self.plate(gateway, "Gateway", 10.0, Tone::Ink));
            }
        }
        self.frame.over.extend(self.plate(origin, "Origin", 15.0, Tone::Ink));
    }

    /// A place near `wanted` that is in sight, and that no card covers.
    fn free_place(&self, wanted: Point, aps: &[u16], sight: Rect) -> Point {
        let (across, up) = (self.half_card() + self.pixels(28.0), self.half_card() + self.pixels(12.0));
        let is_free = |&at: &Point| {
            sight.grown(-self.pixels(30.0)).contains(at)
                && aps.iter().all(|&ap| !Rect::centred(self.place(ap), across, up).contains(at))
        };
        // The golden angle spreads the tries evenly over a growing disc.
        let mut spiral = (0..200).map(|step| {
            let (radius, (sin, cos)) =
                (self.pixels(8.0) * (step as f32).sqrt(), libm::sincosf(2.4 * step as f32));
            wanted.shifted(radius * cos, radius * sin)
        });
        spiral.find(is_free).unwrap_or(wanted)
    }

    /// A name that is `pixels` high, in a box.
    pub(super) fn plate(&self, at: Point, name: &str, pixels: f32, tone: Tone) -> [Figure; 2] {
        let rect = Rect::centred(
            at,
            self.pixels(pixels * (0.3 * name.len() as f32 + 0.5)),
            self.pixels(0.8 * pixels),
        );
        [Figure::Panel { rect, edge: tone }, tag(at, name.to_owned(), pixels, tone)]
    }

    /// Requests and prefetches run side by side.
    fn line(&mut self, from: Point, to: Point, load: Load) {
        let widths =
            load.map(|chunks| if chunks > 0.0 { (0.3 + 0.8 * chunks).min(WIDEST_PIXELS) } else { 0.0 });
        if widths == [0.0; 2] {
            return self.frame.under.push(Figure::dashed(from, to, Tone::Muted, 0.4));
        }
        let length = from.distance(to).max(1.0) as f32;
        for (width, offset, tone) in
            [(widths[0], widths[1], Tone::Miss), (widths[1], -widths[0], Tone::Prefetched)]
        {
            let aside = self.pixels(offset / 2.0) / length;
            let ends = [from, to].map(|end| end.shifted((from.y - to.y) * aside, (to.x - from.x) * aside));
            self.frame.under.extend((width > 0.0).then(|| Figure::line(ends, tone, width)));
        }
    }

    /// By AP.
    fn loads(&self) -> Vec<Load> {
        let (state, world) = (self.state, &self.state.world);
        let limited = |ap: u16| {
            state.network.as_ref().filter(|_| world.chunk_time(ap) > 0).map(|network| network.link(ap))
        };
        let of_link = |ap| {
            limited(ap).map_or([0.0; 2], |link| {
                // A long queue of prefetches only fills the idle time, so it counts for less.
                let [asked, ahead] = [link.demand_backlog(state.now), link.prefetch_backlog(state.now)]
                    .map(|backlog| backlog.div_ceil(link.chunk_time) as f32);
                [asked, ahead.min(3.0)]
            })
        };
        let mut loads: Vec<Load> = (0..world.aps.len() as u16).map(of_link).collect();
        for &(moment, ap, source) in state.activity.requests.iter().flatten() {
            let is_fresh = self.seconds_since(moment) <= world.config.pace.chunk_seconds().max(1.0);
            if source == Source::Origin && is_fresh && limited(ap).is_none() {
                loads[usize::from(ap)][0] += 1.0;
            }
        }
        for (time, order) in state.activity.orders.iter().flatten() {
            if self.seconds - seconds(*time) <= PREFETCH_SECONDS && limited(order.target).is_none() {
                loads[usize::from(order.target)][1] += 2.0;
            }
        }
        loads
    }
}
