use super::*;
use crate::cache::Cache;
use crate::math::closed_forms::shot_noise_lru;

#[test]
fn each_shift_moves_exactly_its_share_and_loses_no_file() {
    let shifts = Shifts::new(50, 0.2, 30, 1).unwrap();
    let order = |period| (0..50).map(|rank| shifts.file(period, rank)).collect::<Vec<_>>();
    assert!(order(0).into_iter().eq(0..50));
    for period in 1..30 {
        let mut now = order(period);
        assert_eq!(now.iter().zip(order(period - 1)).filter(|(now, before)| **now != *before).count(), 10);
        now.sort_unstable();
        assert!(now.into_iter().eq(0..50));
    }
    assert_eq!(order(99), order(29));
    let refusal = Shifts::new(1_000_000, 1.0, 21, 1).err().unwrap();
    assert!(refusal.to_string().contains("Lower `shift_share`"));
}

#[test]
fn requests_follow_the_chances_of_their_time() {
    for pattern in [Pattern::Zipf, Pattern::Shifting { period: 20_000, share: 1.0 }] {
        let demand = Demand::generate(pattern, 4, 1.0, 60_000, 1).unwrap();
        assert_eq!(demand.steady().is_some(), pattern == Pattern::Zipf);
        for start in [0, 20_000, 40_000] {
            let counted = demand.counted(start..start + 20_000);
            for (counted, chance) in counted.iter().zip(demand.chances(start as u32, 4).unwrap()) {
                assert!(counted.0 == chance.0 && (counted.1 - chance.1).abs() < 0.012, "{counted:?}");
            }
        }
    }
}

#[test]
fn shot_noise_asks_only_for_the_living_and_meets_its_closed_form() {
    // Ten births in a unit of time, a life of 50 and 8 requests a file make 4,000 requests a life.
    let pattern = Pattern::ShotNoise { life: 4000.0, volume: 8.0 };
    let demand = Demand::generate(pattern, 1, 0.0, 400_000, 1).unwrap();
    let Law::ShotNoise(lives) = &demand.law else { panic!("it is shot noise") };
    assert!((0..).zip(&demand.asked).all(|(request, file)| lives.alive(request).contains(file)));
    assert!((f64::from(demand.files) / 50_500.0 - 1.0).abs() < 0.01, "{}", demand.files);

    let mut cache = Cache::lru(200);
    let hits = demand.asked.iter().filter(|&&file| cache.request(file, 1).is_hit()).count();
    assert!((hits as f64 / 400_000.0 - shot_noise_lru(10.0, 50.0, 8.0, 200.0)).abs() < 0.006, "{hits}");
}

#[test]
fn chances_by_file_are_those_by_rank() {
    let shifting = Pattern::Shifting { period: 70, share: 0.5 };
    for pattern in [Pattern::Zipf, shifting, Pattern::ShotNoise { life: 100.0, volume: 8.0 }] {
        let demand = Demand::generate(pattern, 20, 1.0, 1000, 1).unwrap();
        for request in (0..1000).step_by(37) {
            let chances = demand.chances_at(request).unwrap();
            let listed = demand.chances(request, usize::MAX).unwrap();
            assert!(listed.iter().all(|&(file, chance)| chances.of(file) == chance));
            assert!(((0..demand.files).map(|file| chances.of(file)).sum::<f64>() - 1.0).abs() < 1e-9);
        }
    }
}
