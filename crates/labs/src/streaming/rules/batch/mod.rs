//! Runs a scheme one AP at a time, which is several times as fast as stepping, and needs only that AP's cache in memory.
//!
//! Requests and prefetch messages do not depend on any cache. So the planner first runs through the
//! whole time, and then each AP replays its own requests and messages, in the order of the stepped run.

mod agenda;
mod landing;
mod mail;
mod replay;
mod streams;
pub(crate) mod visits;

use std::sync::Arc;

use edgelab_kit::contract::threads;

use self::landing::Landing;
use self::mail::Mail;
use self::replay::Replayer;
use super::config::MICROSECONDS;
use super::state::{State, Stores};
use super::store::Remains;

/// Roughly the share of a predicting scheme's time that planning takes. It only paces the progress bar.
const PLANNING_SHARE: f64 = 0.45;
/// A run of fewer ticks is over before other threads could help.
const SHARED_TICKS: u64 = 2_000_000;
/// In a slice that threads share. They all wait for its busiest AP.
const APS_A_HAND: usize = 64;

/// What the state at a batch's end is good for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keeping {
    Metrics,
    /// It can also be looked at.
    Picture,
    /// It is the stepped run's, and can go on. The scheme may have one prefetcher at most.
    All,
}

pub(crate) struct ApByAp {
    state: State,
    /// The first second that is left out.
    until: u32,
    mail: Mail,
    /// One for each thread that may take part.
    replayers: Vec<Replayer>,
    replayed: usize,
    snapshots: Option<Vec<Remains>>,
    landing: Option<Landing>,
}

impl ApByAp {
    /// `state` is at moment 0, and has no network.
    pub fn new(mut state: State, until: u32, keeping: Keeping) -> Self {
        let State { world, players, parts, tally, .. } = &mut state;
        // Every chunk arrives at once, so a player only counts its requests.
        for (player, itinerary) in players.iter_mut().zip(world.itineraries.iter()) {
            let clock = itinerary.clock_at(u64::from(until) * MICROSECONDS);
            player.next = clock.div_ceil(world.config.pace.chunk_microseconds);
        }
        // An own scheme reports to the thread that it was started on.
        let is_shared =
            keeping == Keeping::Metrics && world.ticks() > SHARED_TICKS && world.config.own.all().is_empty();
        let replayer = Replayer::new(Arc::clone(world), *parts, until, tally.clone());
        Self {
            until,
            mail: Mail::new(world, until, keeping),
            replayers: vec![replayer; if is_shared { threads::lent() } else { 1 }],
            replayed: 0,
            snapshots: (keeping == Keeping::Picture).then(Vec::new),
            landing: (keeping == Keeping::All)
                .then(|| Landing::new(players.iter().map(|it| it.next).collect())),
            state,
        }
    }

    /// Works one slice. Gives the share done so far, or `None` once finished.
    pub fn work(&mut self) -> Option<f64> {
        if let Some(done) = self.mail.plan_slice(&mut self.state) {
            return Some(PLANNING_SHARE * done);
        }
        let aps = self.state.world.aps.len();
        if self.replayed == aps {
            return None;
        }
        let hands = self.replayers.len();
        let slice = self.replayed..aps.min(self.replayed + if hands > 1 { APS_A_HAND * hands } else { 1 });
        self.replayed = slice.end;
        let mailboxes = slice.clone().zip(self.mail.collect(slice));
        if let [replayer] = &mut self.replayers[..] {
            for (ap, mailbox) in mailboxes {
                let store = replayer.replay(ap, mailbox, self.landing.as_mut());
                self.snapshots.iter_mut().for_each(|snapshots| snapshots.push(store.remains()));
                if let Some(landing) = &mut self.landing {
                    landing.keep(store, replayer.streams.drain());
                }
            }
        } else {
            threads::share(&mut self.replayers, mailboxes, |own, (ap, mailbox)| {
                drop(own.replay(ap, mailbox, None))
            });
        }
        let planning = if self.state.parts.prefetches() { PLANNING_SHARE } else { 0.0 };
        Some(planning + (1.0 - planning) * self.replayed as f64 / aps as f64)
    }

    /// Roughly the memory of what it keeps to go on with.
    pub fn live_bytes(&self) -> usize {
        self.landing.as_ref().map_or(0, Landing::bytes)
    }

    pub fn finish(mut self) -> State {
        self.replayers.iter().for_each(|replayer| self.state.tally.absorb(&replayer.tally));
        let stores = Stores::Ended(Arc::new(self.snapshots.unwrap_or_default()));
        let moment = u64::from(self.until) * self.state.world.mobiles();
        let state = State { moment, now: self.state.world.time_of(moment), stores, ..self.state };
        match self.landing {
            Some(landing) => landing.complete(state),
            None => state,
        }
    }
}
