//! The scheme that docs/architecture.md walks through. Only these tests register it.

use super::{assert_near, mean, results};

#[test]
fn with_room_for_all_it_hits_whenever_the_mobile_takes_its_likeliest_way() {
    for (skew, chance) in [("skd50", 0.5), ("skd90", 0.9)] {
        let results = results(&format!("schemes=likeliest total_cache=1280 skew={skew}"));
        assert_near(mean(&results, "likeliest", "leaf_hit_ratio"), chance, 0.02);
    }
}
