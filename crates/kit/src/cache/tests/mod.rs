mod naive;
mod properties;

use super::*;

fn cache(policy: &str, capacity: u64) -> Cache {
    Policy::find(policy).unwrap().cache(capacity, 1, 0)
}

fn counts(cache: &Cache) -> Vec<(ItemId, u32)> {
    cache.contents().map(|held| (held.item, held.count.unwrap())).collect()
}

#[test]
fn a_large_item_evicts_several_and_one_too_large_evicts_none() {
    let mut lru = cache("lru", 10);
    (1..=3).for_each(|item| assert!(!lru.request(item, 3).is_hit()));
    assert!(lru.touch(1) && !lru.touch(9) && !lru.contains(9));
    assert_eq!((lru.request(4, 11), lru.len()), (Access::Refused, 3));
    lru.request(5, 7);
    assert_eq!((lru.evicted(), lru.used()), (&[2, 3][..], 10));
}

#[test]
fn lfu_starts_an_item_at_its_count_and_ties_evict_the_oldest() {
    let mut lfu = cache("lfu", 3);
    for (item, count) in [(1, 5), (2, 1), (3, 2), (1, 9)] {
        lfu.insert(item, 1, count);
    }
    lfu.touch(2);
    assert_eq!(counts(&lfu), [(3, 2), (2, 2), (1, 5)]);
}

#[test]
fn lru_star_spends_counts_until_one_is_zero() {
    let mut star = cache("lru-star", 2);
    for item in [1, 1, 2, 3] {
        star.request(item, 1);
    }
    assert_eq!((star.evicted(), counts(&star)), (&[2][..], vec![(1, 0), (3, 1)]));
}
