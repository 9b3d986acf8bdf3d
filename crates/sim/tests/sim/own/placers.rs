use edgelab_sim::Scenario;
use edgelab_sim::hooks::{Answer, Context, Placer, Scheme, Station};

use super::{CLOSED_FORM, figures, refusal, results, scenario};

#[derive(Clone)]
struct Placing(fn(&Station) -> Vec<u32>);

impl Placer for Placing {
    fn place(&mut self, station: &Station, _: &mut Context) -> Answer<Vec<u32>> {
        Ok(self.0(station))
    }
}

fn cells(settings: &str, place: fn(&Station) -> Vec<u32>) -> Scenario {
    let small = "runs=1 requests=6000 period=1000 stations=4 files=100 cache=10 schemes=popular";
    scenario("cells", &format!("{small} {settings}"))
        .with_scheme(Scheme::placer("mine", Placing(place)))
        .unwrap()
}

#[test]
fn an_own_most_popular_equals_the_built_in_one() {
    let popular = |station: &Station| {
        station.popularity.iter().take(station.capacity as usize).map(|file| file.0).collect()
    };
    for demand in ["demand=zipf", "demand=shifting shift_requests=500"] {
        let results = results(&cells(demand, popular));
        let mut expected = figures(&results, "popular");
        expected.retain(|(key, _)| *key != CLOSED_FORM);
        assert_eq!(figures(&results, "mine"), expected, "{demand}");
    }
}

#[test]
fn a_station_is_shown_its_last_period_and_what_its_neighbours_hold_by_now() {
    // Each station holds the number of the period. Four on a torus each reach about half of it.
    results(&cells("layout=grid edges=joined overlap=2", |station| {
        let (period, heard) = (station.now / 1000, station.requests.iter().map(|file| file.1).sum::<u32>());
        assert!(if period == 0 { heard == 0 } else { (430..570).contains(&heard) }, "{heard}");
        assert!(station.requests.is_sorted_by(|a, b| a.1 >= b.1));
        let before = Vec::from_iter(period.checked_sub(1));
        assert_eq!((&station.held, station.neighbours.len()), (&before, 3));
        for neighbour in &station.neighbours {
            assert!(neighbour.overlap > 0.0 && neighbour.overlap < 1.0);
            assert_eq!(neighbour.held, if neighbour.id < station.id { vec![period] } else { before.clone() });
        }
        vec![period]
    }));
}

#[test]
fn a_file_that_does_not_exist_and_more_than_fit_are_refused() {
    assert_eq!(
        refusal(&cells("", |station| vec![station.files])),
        "the scheme `mine` failed: it gives station 0 file 100, but there are only files 0 to 99."
    );
    assert_eq!(
        refusal(&cells("", |station| (0..=station.capacity).collect())),
        "the scheme `mine` failed: it gives station 0 11 files, but there is room for 10."
    );
}
