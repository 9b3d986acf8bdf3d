//! Shows each mobile to a program's own prefetcher, and turns its answers into orders.

use edgelab_kit::contract::hooks::{self, Answer, Fetch, Mobile, NextAp};
use edgelab_kit::contract::own::Running;
use smallvec::SmallVec;

use super::ahead::next_to_fetch;
use super::prediction::{Situation, Tables};
use super::sight::{Follower, Pacing, Sight};
use super::stays::Stays;
use super::{Order, Plan, Prefetcher, Reason};
use crate::streaming::rules::config::MICROSECONDS;
use crate::streaming::rules::world::StreamingWorld;
use crate::streaming::schemes::NETWORK_PREDICTOR;

/// In one answer. A batch run keeps every order.
const MAX_FETCHES: usize = 1000;

#[derive(Clone)]
pub(crate) struct Own {
    pub code: Running<dyn hooks::Prefetcher>,
    followers: Vec<Follower>,
    /// They learn as those of `net-predict` do.
    tables: Tables,
}

impl Own {
    pub fn new(world: &StreamingWorld, code: Running<dyn hooks::Prefetcher>) -> Self {
        let tables = Tables::new(NETWORK_PREDICTOR, world);
        Self { code, followers: Follower::of_each(world).collect(), tables }
    }

    fn shown(&self, sight: &Sight<'_>, stay: usize, pacing: &Pacing) -> Mobile {
        let (config, itinerary) = (&sight.world.config, sight.itinerary());
        let (here, (next, _)) = (Situation::of(sight.mobile, itinerary, stay), next_to_fetch(sight, pacing));
        let seconds = |microseconds: f64| microseconds / MICROSECONDS as f64;
        let backlog = |ap| {
            let of_link = |live: super::sight::Live<'_>| {
                live.network.link(ap).demand_backlog(live.now)
                    + live.network.link(ap).prefetch_backlog(live.now)
            };
            seconds(sight.live.map_or(0, of_link) as f64)
        };
        let next_ap = |(ap, chance): (u16, f64)| {
            let mean = |stays: &Stays| stays.total_seconds() as f64 / stays.count() as f64;
            let mut next = NextAp::default();
            (next.ap, next.chance, next.backlog) = (ap.into(), chance, backlog(ap));
            next.mean_stay = self.tables.stays(Situation { ap, previous: Some(here.ap), ..here }).map(mean);
            next
        };
        // The next file is not known until its first chunk is asked for.
        let (file, offset) = config.locate(itinerary.chunk(next.saturating_sub(1), config));

        let mut mobile = Mobile::default();
        (mobile.id, mobile.now, mobile.stay) =
            (sight.mobile.into(), sight.second, sight.second - itinerary.stay(stay).start);
        (mobile.ap, mobile.previous_ap) = (here.ap.into(), here.previous.map(u32::from));
        (mobile.file, mobile.file_chunks, mobile.streamed) = (file, config.file_chunks, next);
        mobile.next_chunk = if next == 0 { config.file_chunks } else { offset + 1 };
        mobile.next_chunk_in = (seconds(pacing.due(next) as f64) - f64::from(sight.second)).max(0.0);
        mobile.asks_in =
            seconds((pacing.due(pacing.next) - i64::from(sight.second) * MICROSECONDS as i64) as f64);
        (mobile.chunk_seconds, mobile.backlog) = (config.pace.chunk_seconds(), backlog(here.ap));
        mobile.stays = self.tables.stays(here).map_or(Vec::new(), Stays::sorted);
        mobile.next_aps = self
            .tables
            .transitions(here)
            .map_or(Vec::new(), |row| row.probabilities().map(next_ap).collect());
        mobile
    }
}

fn orders(
    fetches: Vec<Fetch>,
    mobile: &Mobile,
    sight: &Sight<'_>,
    pacing: &Pacing,
) -> Answer<SmallVec<[Order; 4]>> {
    if fetches.len() > MAX_FETCHES {
        return Err(
            format!("it gives {} fetches at once, and the limit is {MAX_FETCHES}", fetches.len()).into()
        );
    }
    let (aps, mut orders) = (sight.world.aps.len() as u32, SmallVec::new());
    for Fetch { ap, chunks, ahead, .. } in fetches {
        if ap >= aps {
            return Err(format!("it fetches at AP {ap}, but there are only APs 0 to {}", aps - 1).into());
        }
        let chunks = chunks.start.max(mobile.next_chunk)..chunks.end.min(mobile.file_chunks);
        let request = |chunk: u32| mobile.streamed + u64::from(chunk.saturating_sub(mobile.next_chunk));
        let file_chunks = u64::from(mobile.file_chunks);
        let file_start = pacing.next - pacing.next % file_chunks;
        let request_after = |count: i32| {
            pacing.next.saturating_add_signed(count.into()).clamp(file_start, file_start + file_chunks)
        };
        let wanted = [
            request(chunks.start)..request(chunks.end),
            request_after(ahead.start)..request_after(ahead.end),
        ];
        for requests in wanted.into_iter().filter(|requests| !requests.is_empty()) {
            let learnt = mobile.next_aps.iter().find(|next| next.ap == ap).map_or(0.0, |next| next.chance);
            let chance = if ap == mobile.ap { 1.0 } else { learnt };
            orders.push(sight.order(pacing, ap as u16, chance, requests));
        }
    }
    Ok(orders)
}

impl Prefetcher for Own {
    fn due(&self, mobile: u16) -> u32 {
        self.followers[usize::from(mobile)].due
    }

    fn turn(&mut self, sight: &Sight<'_>) -> Option<Plan> {
        let (follower, itinerary) = (&mut self.followers[usize::from(sight.mobile)], sight.itinerary());
        if let Some(ended) = follower.leave(sight)
            && let Some(next) = itinerary.next_ap(ended)
        {
            self.tables.learn(
                Situation::of(sight.mobile, itinerary, ended),
                itinerary.stay(ended).seconds(),
                next,
            );
        }
        if follower.due != sight.second {
            return None;
        }
        follower.sleep_until(sight, sight.second + 1);
        let (stay, pacing) = (follower.stay, sight.pacing(follower.stay));
        let mobile = self.shown(sight, stay, &pacing);
        let orders = self.code.ask(Some(sight.mobile), |code, context| {
            orders(code.prefetch(&mobile, context)?, &mobile, sight, &pacing)
        })?;
        (!orders.is_empty()).then(|| Plan { ap: itinerary.stay(stay).ap, orders, reason: Reason::Own })
    }

    fn next_aps(&self, world: &StreamingWorld, mobile: u16, stay: usize) -> Vec<(u16, f64)> {
        let row = self.tables.transitions(Situation::of(mobile, world.itinerary(mobile), stay));
        row.map_or(Vec::new(), |row| row.probabilities().collect())
    }

    fn duplicate(&self) -> Box<dyn Prefetcher> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        size_of_val(&*self.followers) + self.tables.bytes()
    }
}
