use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use edgelab_sim::Replay;
use edgelab_sim::hooks::{Answer, Context, Item, Policy, Scheme};
use proptest::collection::vec;
use proptest::prelude::*;

use super::{classics, scoring};
use crate::seeded;

fn hits(scheme: &Scheme, capacity: u64, ids: &[u32]) -> u64 {
    Replay::own(scheme, capacity).unwrap().run(ids.iter().map(|&id| (id, 1))).unwrap().hits
}

/// For items of one size. A score is the lap of the hand on which the item will leave, and then its place in the queue.
#[derive(Clone, Default)]
struct Sieve {
    lap: f64,
    hand: f64,
    newest: f64,
}

impl Policy for Sieve {
    fn score(&mut self, item: &Item, _: &mut Context) -> Answer<f64> {
        const LAP: f64 = 1e9;
        let place = item.admitted as f64;
        if item.hits > 0 {
            return Ok((self.lap + if place > self.hand { 1.0 } else { 2.0 }) * LAP + place);
        }
        (self.lap, self.hand) = ((item.floor / LAP).floor(), item.floor % LAP);
        if item.floor > 0.0 && self.hand == self.newest {
            (self.lap, self.hand) = (self.lap + 1.0, 0.0);
        }
        self.newest = place;
        Ok(self.lap * LAP + place)
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_classic_policies_as_scores_equal_the_built_in_ones(ids in vec(0..20u32, 0..300), capacity in 0..30u64) {
        let requests = || ids.iter().map(|&id| (id, u64::from(id % 7)));
        for (key, scheme) in classics() {
            prop_assert_eq!(Replay::own(&scheme, capacity)?.run(requests())?, Replay::built_in(key, capacity)?.run(requests())?);
        }
    }

    #[test]
    fn sieve_can_be_written_as_a_score(ids in vec(0..12u32, 0..300), capacity in 1..10u64) {
        let built_in = Replay::built_in("sieve", capacity)?.run(ids.iter().map(|&id| (id, 1)))?;
        prop_assert_eq!(hits(&Scheme::policy("mine", Sieve::default()), capacity, &ids), built_in.hits);
    }
}

#[test]
fn a_policy_is_shown_each_admission_and_hit_as_worked_by_hand() {
    #[derive(Clone)]
    struct Spy(Arc<Mutex<Vec<Item>>>);
    impl Policy for Spy {
        fn score(&mut self, item: &Item, _: &mut Context) -> Answer<f64> {
            self.0.lock().unwrap().push(*item);
            Ok(-f64::from(item.id))
        }
    }
    let seen = Arc::default();
    let replay = Replay::own(&Scheme::policy("spy", Spy(Arc::clone(&seen))), 3).unwrap();
    // Item 9 is too large, and item 7 has the lowest score.
    let replayed = replay.run([(5, 2), (7, 1), (9, 4), (5, 2), (6, 1), (5, 2)]).unwrap();
    assert_eq!((replayed.requests, replayed.hits, replayed.size, replayed.hit_size), (6, 2, 12, 4));
    let fields =
        |item: &Item| (item.id, item.size, item.hits, item.admitted, item.now, item.floor, item.capacity);
    assert_eq!(
        seen.lock().unwrap().iter().map(fields).collect::<Vec<_>>(),
        [
            (5, 2, 0, 1, 1, 0.0, 3),
            (7, 1, 0, 2, 2, 0.0, 3),
            (5, 2, 1, 1, 4, 0.0, 3),
            (6, 1, 0, 5, 5, -7.0, 3),
            (5, 2, 2, 1, 6, -7.0, 3)
        ]
    );
}

#[test]
fn scores_of_either_sign_and_any_size_keep_their_order() {
    const SCORES: [f64; 7] = [f64::NEG_INFINITY, -2.5, -1e-300, 0.0, 1e-300, 3.0, f64::INFINITY];
    let scheme = scoring("mine", |item, _| Ok(SCORES.get(item.id as usize).copied().unwrap_or(0.0)));
    for low in 0..6 {
        // Item 99 pushes one of the two out, and the one with the higher score stays though it is older.
        assert_eq!(hits(&scheme, 2, &[low + 1, low, 99, low + 1]), 1, "{low}");
    }
}

#[test]
fn a_refused_item_evicts_nothing_and_each_run_starts_from_the_value_given() {
    #[derive(Clone, Default)]
    struct OnSecondMiss(BTreeSet<u32>);
    impl Policy for OnSecondMiss {
        fn score(&mut self, item: &Item, _: &mut Context) -> Answer<f64> {
            Ok(item.now as f64)
        }
        fn admit(&mut self, item: &Item, _: &mut Context) -> Answer<bool> {
            Ok(!self.0.insert(item.id))
        }
    }
    let scheme = Scheme::policy("mine", OnSecondMiss::default());
    for _ in 0..2 {
        assert_eq!(hits(&scheme, 1, &[1, 1, 2, 1, 3, 1]), 2);
    }
}

#[test]
fn draws_follow_the_seed() {
    let replay = Replay::own(&scoring("mine", |_, context| Ok(context.random())), 10).unwrap();
    let hits = |seed| replay.clone().with_seed(seed).run((0..5000).map(|n| (n % 12, 1))).unwrap().hits;
    assert_eq!(hits(1), hits(1));
    assert_ne!(hits(1), hits(2));
}

#[test]
fn nan_and_a_policys_own_error_are_refused_with_their_cause() {
    let refusal =
        |scheme| Replay::own(&scheme, 2).unwrap().run([(4, 1), (8, 1), (9, 1)]).unwrap_err().to_string();
    assert_eq!(
        refusal(scoring("mine", |item, _| Ok(if item.id > 4 { f64::NAN } else { 0.0 }))),
        "the scheme `mine` failed: its score for item 8 at request 2 is NaN, not a number."
    );
    assert_eq!(
        refusal(scoring("mine", |_, _| Err("out of ideas".into()))),
        "the scheme `mine` failed: out of ideas."
    );
}

#[test]
fn a_failure_in_a_run_that_a_policy_makes_itself_is_its_own_business() {
    let nested = scoring("outer", |item, _| {
        Replay::own(&scoring("inner", |_, _| Ok(f64::NAN)), 1)?.run([(1, 1)]).unwrap_err();
        Ok(item.now as f64)
    });
    assert_eq!(hits(&nested, 2, &[1, 2, 1]), 1);
}

#[test]
fn a_replay_gives_the_optimum_its_future() {
    let hits =
        |policy| Replay::built_in(policy, 2).unwrap().run([1, 2, 3, 1, 2, 3].map(|id| (id, 1))).unwrap().hits;
    assert_eq!((hits("lru"), hits("belady")), (0, 2));
}
