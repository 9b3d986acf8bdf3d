//! One scheme at work. A tick is one stage of a handoff, in every neighbourhood at once.

use std::sync::Arc;

use super::event::Stage;
use super::neighbourhood::Neighbourhood;
use super::tally::Tally;
use super::world::HandoffWorld;
use super::{CACHES, LEAVES, MID};
use crate::handoff::schemes::{self, Scheme};

#[derive(Clone)]
pub struct State {
    pub world: Arc<HandoffWorld>,
    pub scheme: &'static Scheme,
    pub neighbourhoods: Vec<Neighbourhood>,
    pub tally: Tally,
    /// Of the tick just done.
    pub stage: Option<Stage>,
    moment: u64,
}

impl State {
    pub fn new(world: Arc<HandoffWorld>, key: &str) -> Self {
        let scheme = schemes::find(key, &world.config);
        let bidder = |index| world.config.own.bidder(key, world.seed, index as u32);
        let start = |index| Neighbourhood::new(&world, scheme, bidder(index), index);
        let neighbourhoods = (0..world.config.neighbourhoods).map(start).collect();
        Self { tally: Tally::new(&world), world, scheme, neighbourhoods, stage: None, moment: 0 }
    }

    /// Does the ticks up to `moment`. A listener hears of each.
    pub fn run_to(&mut self, moment: u64, mut listener: Option<impl FnMut(&Self, Stage)>) {
        let stages = Stage::all(&self.world.config);
        let split =
            |tick: u64| ((tick / stages.len() as u64) as usize, (tick % stages.len() as u64) as usize);
        let ((mut handoff, mut stage), (last, _)) = (split(self.moment), split(moment.saturating_sub(1)));
        for _ in self.moment..moment {
            self.tick(handoff, stages[stage], handoff == last || listener.is_some());
            if let Some(hear) = &mut listener {
                hear(self, stages[stage]);
            }
            (handoff, stage) =
                if stage + 1 == stages.len() { (handoff + 1, 0) } else { (handoff, stage + 1) };
        }
        self.moment = moment;
    }

    /// A scheme that shares out anew without prices has no memory, so unless the handoff is `watched`, it
    /// need only work out the leaves that the metrics look at, when they look.
    fn tick(&mut self, handoff: usize, stage: Stage, watched: bool) {
        let (world, scheme) = (&*self.world, self.scheme);
        let serial = world.config.mobiles + handoff;
        for neighbourhood in &mut self.neighbourhoods {
            match stage {
                Stage::Leave => {
                    let seat = world.requests[neighbourhood.index][serial].seat.into();
                    if !scheme.priced {
                        let leaf = neighbourhood.in_seat(seat).destination();
                        let all = watched || world.config.popularity > 0.0;
                        neighbourhood.share_anew(world, scheme, if all { 0..LEAVES } else { leaf..leaf + 1 });
                    }
                    self.tally.add_handoff(world, neighbourhood, neighbourhood.in_seat(seat));
                    neighbourhood.leave(seat);
                }
                Stage::Arrive => neighbourhood.arrive(world, scheme, serial),
                Stage::WithoutMid | Stage::WithMid => {}
                Stage::StoreAtMid => neighbourhood.store(&world.config, MID..CACHES),
                Stage::StoreAtLeaves => {
                    neighbourhood.store(&world.config, 0..LEAVES);
                    if scheme.priced || watched {
                        neighbourhood.share_anew(world, scheme, 0..LEAVES);
                    }
                }
            }
        }
        if stage == Stage::Leave {
            self.tally.end_round(&self.neighbourhoods);
        }
        self.stage = Some(stage);
    }
}
