//! Buffered players ask between the turns, at any microsecond.

use std::cmp::Reverse;

use super::config::MICROSECONDS;
use super::event::Listener;
use super::state::State;
use super::world::StreamingWorld;

impl State {
    /// Does, in order, all that falls before `until` and is no mobile's turn.
    #[inline]
    pub(super) fn pass_time(&mut self, world: &StreamingWorld, until: u64, listener: &mut impl Listener) {
        if world.config.is_buffered() {
            self.let_players_ask(world, until, listener);
        }
        self.now = until;
    }

    fn let_players_ask(&mut self, world: &StreamingWorld, until: u64, listener: &mut impl Listener) {
        while let Some(network) = &self.network {
            let next_ask = self.asks.peek().map_or(u64::MAX, |next| next.0.0);
            let next_change = network.next_change();
            let time = next_ask.min(next_change);
            if time >= until {
                break;
            }
            (self.now, self.moment) = (time, time * world.mobiles() / MICROSECONDS + 1);
            if next_change == time {
                self.carry_prefetches(world, self.second());
            } else if let Some(Reverse((_, mobile))) = self.asks.pop() {
                self.ask(world, mobile, listener);
            }
        }
    }

    fn ask(&mut self, world: &StreamingWorld, mobile: u16, listener: &mut impl Listener) {
        let (itinerary, stay) = (world.itinerary(mobile), self.streams[usize::from(mobile)].begun - 1);
        let (here, time) = (itinerary.stay(stay), self.now - world.turn_offset(mobile));
        let player = &self.players[usize::from(mobile)];
        let is_online = time < u64::from(here.end) * MICROSECONDS;
        if !is_online || time as i64 - itinerary.shift(stay) < player.asks_at as i64 {
            return;
        }
        let (chunk, second) = (itinerary.chunk(player.next, &world.config), self.second());
        if let Self { network: Some(network), players, tally, now, .. } = self {
            // The prefetch that this request may interrupt has had the backhaul until now.
            network.carry(world, players, here.ap, *now, |carried| tally.add_carried(second, carried));
        }
        self.carry_prefetches(world, second);
        self.serve(world, mobile, stay, chunk, listener);
        self.book_ask(world, mobile, stay);
    }

    /// Lists the mobile's next request, as if it stayed online from this stay on.
    pub(super) fn book_ask(&mut self, world: &StreamingWorld, mobile: u16, stay: usize) {
        let time = self.players[usize::from(mobile)].asks_at as i64 + world.itinerary(mobile).shift(stay);
        self.asks.push(Reverse((time as u64 + world.turn_offset(mobile), mobile)));
    }
}
