use edgelab_sim::hooks::{Answer, Bidder, Context, Offer, Scheme};

use super::{figures, refusal, results, scenario};

#[derive(Clone)]
struct Bidding(fn(&Offer) -> Vec<usize>);

impl Bidder for Bidding {
    fn bid(&mut self, offer: &Offer, _: &mut Context) -> Answer<Vec<usize>> {
        Ok(self.0(offer))
    }
}

fn handoff(settings: &str, bid: fn(&Offer) -> Vec<usize>) -> edgelab_sim::Scenario {
    let short = scenario("handoff", &format!("runs=1 handoffs=2000 schemes=naive,epc {settings}"));
    short.with_scheme(Scheme::bidder("mine", Bidding(bid))).unwrap()
}

fn flat_epc(offer: &Offer) -> Vec<usize> {
    let pays = |index: &usize| {
        let cache = &offer.caches[*index];
        cache.chance > 0.0 && cache.chance * cache.saving >= offer.size * cache.price
    };
    (0..offer.caches.len()).filter(pays).collect()
}

#[test]
fn an_own_flat_epc_equals_the_built_in_one() {
    for settings in ["", "max_size=4 popularity=0.5", "topology=internet neighbourhoods=3 skew=skd50"] {
        let results = results(&handoff(&format!("mid_share=0 {settings}"), flat_epc));
        assert_eq!(figures(&results, "mine"), figures(&results, "epc"), "{settings}");
    }
}

#[test]
fn asking_every_cache_equals_naive_with_a_mid_cache_and_with_parts() {
    for settings in ["mid_share=0.5", "mid_share=0 partial=linear"] {
        let results = results(&handoff(settings, |offer| (0..offer.caches.len()).collect()));
        let mine = figures(&results, "mine");
        assert!(figures(&results, "naive").iter().all(|figure| mine.contains(figure)), "{settings}");
    }
}

#[test]
fn with_room_for_all_the_likeliest_ap_hits_whenever_the_mobile_takes_its_likeliest_way() {
    let likeliest = |offer: &Offer| {
        let chance = |index: &usize| offer.caches[*index].chance;
        Vec::from_iter((0..offer.caches.len()).max_by(|a, b| chance(a).total_cmp(&chance(b))))
    };
    for (skew, chance) in [("skd50", 0.5), ("skd90", 0.9)] {
        let results =
            results(&handoff(&format!("mid_share=0 total_cache=1280 handoffs=10000 skew={skew}"), likeliest));
        assert!((results.metric("mine", "leaf_hit_ratio").unwrap().mean - chance).abs() < 0.02);
    }
}

#[test]
fn the_mid_cache_comes_last_and_saves_the_way_beyond_it() {
    results(&handoff("mid_share=0.5 delay_mid=4 delay_remote=10 popularity=0", |offer| {
        let (mid, aps) = offer.caches.split_last().unwrap();
        assert!(mid.is_mid && (mid.saving - 6.0).abs() < 1e-9);
        assert!(aps.iter().all(|ap| !ap.is_mid && ap.saving == 9.0));
        Vec::new()
    }));
}

#[test]
fn a_cache_that_does_not_exist_is_refused() {
    assert_eq!(
        refusal(&handoff("mid_share=0", |offer| vec![offer.caches.len()])),
        "the scheme `mine` failed: it asks cache 8, but the offer has only caches 0 to 7."
    );
}
