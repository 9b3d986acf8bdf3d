use super::*;
use crate::math::geometry::Rect;
use crate::math::random::Random;

fn find(movement: &Movement, aps: &[Point], range: f64, step_seconds: u32) -> Result<Contacts> {
    let search = Search { range, step_seconds, steps: 0..movement.seconds.div_ceil(step_seconds) };
    Contacts::find(movement, aps, search, |_| Ok(()))
}

/// Mobiles that also stand still, go offline and leave the region.
fn random_case(random: &mut Random) -> (Movement, Vec<Point>) {
    let mut tracks = vec![Vec::new(); 1 + random.below(25) as usize];
    for track in &mut tracks {
        let (mut second, mut at) = (random.below(100) as i32 - 50, (0.0, 0.0));
        while second < 1500 {
            if random.below(4) > 0 {
                at = (random.between(-450.0, 450.0) as f32, random.between(-450.0, 450.0) as f32);
            }
            track.push((second, at.0, at.1));
            second += if random.below(20) == 0 { 601 } else { 1 + random.below(120) as i32 };
        }
    }
    let movement = Movement::of(1400, &tracks.iter().map(Vec::as_slice).collect::<Vec<_>>());
    let count = random.below(12);
    let mut coordinate = || random.between(-400.0, 400.0) as f32;
    let aps = (0..count).map(|_| Point::new(coordinate(), coordinate())).collect();
    (Movement { region: Rect::default().grown(400.0), ..movement }, aps)
}

#[test]
fn contacts_equal_a_check_of_all_pairs_at_every_step() {
    let mut checked = 0;
    for seed in 0..60 {
        let mut random = Random::stream(seed, "test", 0);
        let (movement, aps) = random_case(&mut random);
        let (range, step_seconds) = (random.between(10.0, 400.0), [1, 7, 10, 60][seed as usize % 4]);
        let found = find(&movement, &aps, range, step_seconds).unwrap();
        for mobile in 0..movement.tracks.len() {
            let place = |mobile, step: u32| movement.position(mobile, (step * step_seconds).into());
            let by_brute_force = |others: usize, other_place: &dyn Fn(usize, u32) -> Option<Point>| {
                let mut list: Vec<Contact> = Vec::new();
                for step in 0..movement.seconds.div_ceil(step_seconds) {
                    for other in 0..others as u16 {
                        let places = place(mobile, step).zip(other_place(other.into(), step));
                        if places.is_some_and(|(a, b)| a.distance(b) <= range) {
                            match list.iter_mut().rfind(|last| (last.other, last.end) == (other, step)) {
                                Some(last) => last.end += 1,
                                None => list.push(Contact { other, start: step, end: step + 1 }),
                            }
                        }
                    }
                }
                list
            };
            let peer = |other, step| place(other, step).filter(|_| other != mobile);
            assert_eq!(found.with_peers[mobile], by_brute_force(movement.tracks.len(), &peer), "{seed}");
            assert_eq!(found.with_aps[mobile], by_brute_force(aps.len(), &|ap, _| Some(aps[ap])), "{seed}");
            checked += found.with_peers[mobile].len() + found.with_aps[mobile].len();
        }
    }
    assert!(checked > 10_000, "{checked}");
}

#[test]
fn nearby_holds_the_contacts_under_way_however_far_it_jumps() {
    let (movement, _) = random_case(&mut Random::stream(3, "test", 0));
    let list = &find(&movement, &[], 300.0, 10).unwrap().with_peers[0];
    assert!(list.len() > 10);
    for stride in [1, 13] {
        let mut nearby = Nearby::default();
        for step in (0..150).step_by(stride) {
            nearby.advance(list, step);
            let under_way = list.iter().filter(|contact| (contact.start..contact.end).contains(&step));
            assert!(nearby.contacts().iter().eq(under_way));
        }
    }
}

#[test]
fn a_crowd_with_too_many_pairs_is_refused() {
    let parked: &[_] = &[(0, 0.0, 0.0), (10, 0.0, 0.0)];
    let error = find(&Movement::of(10, &[parked; 1500]), &[], 100.0, 10).unwrap_err();
    assert_eq!(error.key(), Some("mobiles"));
}
