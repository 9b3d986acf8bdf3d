use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use edgelab_sim::hooks::{Answer, Context, Fetch, Mobile, Prefetcher, Scheme};

use super::{changed, figures, refusal, results, scenario};

/// Keeps, for each mobile, the place in its stream up to which its present AP has been told to fetch.
#[derive(Clone, Default)]
struct ReadAhead(BTreeMap<u32, u64>);

impl Prefetcher for ReadAhead {
    fn prefetch(&mut self, mobile: &Mobile, _: &mut Context) -> Answer<Vec<Fetch>> {
        let ordered = self.0.entry(mobile.id).or_default();
        let on_order = if mobile.stay == 0 { 0 } else { ordered.saturating_sub(mobile.streamed) as u32 };
        let end = (mobile.next_chunk + 4).min(mobile.file_chunks);
        *ordered = mobile.streamed + u64::from(end - mobile.next_chunk);
        Ok(vec![Fetch::new(mobile.ap, mobile.next_chunk + on_order..end)])
    }
}

#[derive(Clone)]
struct Fetching<F>(F);

impl<F: Fn(&Mobile) -> Vec<Fetch> + Send + Sync + 'static> Prefetcher for Fetching<F> {
    fn prefetch(&mut self, mobile: &Mobile, _: &mut Context) -> Answer<Vec<Fetch>> {
        Ok(self.0(mobile))
    }
}

const TAXIS: &str = "runs=1 hours=0.5 schemes=read-ahead read_ahead=4";

#[test]
fn an_own_read_ahead_equals_the_built_in_one_under_both_players() {
    for settings in ["player=paced", "player=paced backhaul_mbps=2", "player=buffered backhaul_mbps=2"] {
        let taxis = scenario("streaming-small", &format!("{TAXIS} {settings}"));
        let results = results(&taxis.with_scheme(Scheme::prefetcher("mine", ReadAhead::default())).unwrap());
        assert_eq!(figures(&results, "mine"), figures(&results, "read-ahead"), "{settings}");
        assert!(results.metric("mine", "buffer_hit_ratio").unwrap().mean > 0.1);
    }
}

#[test]
fn on_the_ring_road_the_next_ap_is_known_only_after_a_lap() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&seen);
    let spy = Fetching(move |mobile: &Mobile| {
        log.lock().unwrap().push(mobile.clone());
        Vec::new()
    });
    let ring = scenario("streaming-ring", "runs=1 mobiles=1 ap_count=8 backhaul_mbps=0.5");
    results(&changed(&ring.with_scheme(Scheme::prefetcher("spy", spy)).unwrap(), "schemes=spy"));
    let seen = seen.lock().unwrap();
    assert!(seen.iter().map(|mobile| mobile.now).eq(0..seen.len() as u32));
    assert!(seen.iter().any(|mobile| mobile.backlog > 0.0));
    let arrivals: Vec<&Mobile> = seen.iter().filter(|mobile| mobile.stay == 0).collect();
    assert!(arrivals.len() > 20);
    for (count, pair) in arrivals.windows(2).enumerate() {
        let learnt: Vec<_> = pair[0].next_aps.iter().map(|next| (next.ap, next.chance)).collect();
        assert_eq!(learnt, if count < 8 { vec![] } else { vec![(pair[1].ap, 1.0)] });
        assert_eq!((pair[1].previous_ap, pair[0].stays.is_empty()), (Some(pair[0].ap), count < 8));
    }
}

#[test]
fn chunks_beyond_the_file_are_left_out() {
    let until = |end| {
        let greedy = Fetching(move |mobile: &Mobile| vec![Fetch::new(mobile.ap, 0..end)]);
        let taxis = scenario("streaming-small", &format!("{TAXIS} file_chunks=5"));
        figures(&results(&taxis.with_scheme(Scheme::prefetcher("mine", greedy)).unwrap()), "mine")
    };
    assert_eq!(until(u32::MAX), until(5));
}

#[test]
fn an_ap_that_does_not_exist_is_refused() {
    for player in ["paced", "buffered"] {
        let lost = Scheme::prefetcher("mine", Fetching(|_: &Mobile| vec![Fetch::new(8, 0..1)]));
        let ring = scenario("streaming-ring", &format!("ap_count=8 schemes=lru player={player}"));
        assert_eq!(
            refusal(&ring.with_scheme(lost).unwrap()),
            "the scheme `mine` failed: it fetches at AP 8, but there are only APs 0 to 7."
        );
    }
}
