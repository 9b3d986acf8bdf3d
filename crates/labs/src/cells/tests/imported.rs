//! Imported stations and requests, and users who move.

use edgelab_kit::contract::Settings;
use edgelab_kit::data::{ApList, Content, Data, DataSet, RequestTrace, Space};

use super::views::assert_shows;
use crate::cells::rules::world::{Ground, World};
use crate::testing::{assert_near, mean, run, scenario};

fn with(settings: &str, content: Content) -> (Settings, Data) {
    let (set, mut data) = (DataSet::new("test", content).unwrap(), Data::default());
    let settings =
        scenario("cells-small", settings).unwrap().with_data_ref(set.kind(), set.reference()).unwrap();
    data.add(set);
    (settings, data)
}

/// North and east, in metres.
fn list(places: &[(f64, f64)]) -> Content {
    let places = places.iter().map(|&(north, east)| Space::Metres.place(north, east).unwrap()).collect();
    Content::Aps(ApList { space: Space::Metres, places })
}

const CORNERS: [(f64, f64); 4] = [(0.0, 0.0), (0.0, 600.0), (600.0, 0.0), (600.0, 600.0)];

#[test]
fn imported_stations_lie_on_a_plain_map() {
    // Each disc has a quarter inside the square.
    let (settings, data) = with("overlap=2 edges=joined requests=40000", list(&CORNERS));
    assert_near(mean(&run(&settings, &data).unwrap(), "femto", "uncovered_ratio"), 0.5, 0.01);
    for places in [&CORNERS[..], &CORNERS[..2], &CORNERS[..1], &[(5.0, 5.0); 3]] {
        let (settings, data) = with("requests=50", list(places));
        assert_shows(&settings, &data);
    }
}

#[test]
fn a_trace_is_replayed_in_order_and_its_users_keep_their_places() {
    let trace = || RequestTrace { objects: vec![0, 1, 0, 2, 1], aps: vec![0, 1, 0, 0, 1], sizes: Vec::new() };
    let (settings, data) =
        with("schemes=lru,femto stations=1 cache=2 edges=joined", Content::Requests(trace()));
    let world = World::new(&settings, 1, &data, &mut |_, _| ()).unwrap();
    assert_eq!(world.demand.asked, trace().objects);
    assert!(world.places[0] == world.places[3] && world.places[0] != world.places[1]);
    let results = run(&settings, &data).unwrap();
    assert_eq!([mean(&results, "lru", "hit_ratio"), mean(&results, "femto", "hit_ratio")], [0.2, 0.0]);
    assert_shows(&settings, &data);
}

#[test]
fn requests_come_from_where_a_mobile_is() {
    for mobility in ["city", "waypoint", "manhattan"] {
        let words = format!("mobility={mobility} mobiles=3 hours=0.1 area_km=1.5 requests=360");
        let settings = scenario("cells-small", &words).unwrap();
        let world = super::world_of(&settings);
        let Ground::Moving(movement) = &world.ground else { panic!("they move") };
        for (second, &at) in world.places.iter().enumerate() {
            let places: Vec<_> = (0..3).map(|mobile| movement.position(mobile, second as f64)).collect();
            assert!(places.contains(&Some(at)) || places.contains(&None), "{mobility} at {second}");
        }
        assert_shows(&settings, &Data::default());
        let (settings, data) = with(&words, list(&CORNERS));
        assert_shows(&settings, &data);
    }
}
