//! Running on imported mobility.

use edgelab_sim::runner::build_world;
use edgelab_sim::{Data, Error, Fix, Scenario, Trace, run};

const START: i64 = 1_200_000_000;

/// Three mobiles shuttle north and south for `minutes`, with a fix each minute.
fn shuttles(minutes: i64) -> Trace {
    let fix = |mobile: i64, minute: i64| {
        let latitude = 48.0 + ((minute + mobile) % 10 - 5).abs() as f64 * 0.002;
        Fix::new(START + minute * 60, latitude, 11.0, false).unwrap()
    };
    let mobile = |mobile| (format!("cab{mobile}"), (0..=minutes).map(|minute| fix(mobile, minute)).collect());
    Trace::new("shuttles", (0..3).map(mobile).collect()).unwrap()
}

fn on(trace: Trace, settings: &[(&str, &str)]) -> (Scenario, Data) {
    let scenario = Scenario::preset("streaming").unwrap().with(settings.iter().copied()).unwrap();
    let (scenario, mut data) = (scenario.with_trace(&trace).unwrap(), Data::default());
    data.add_trace(trace);
    (scenario, data)
}

fn requests(minutes: i64, settings: &[(&str, &str)]) -> Result<f64, Error> {
    let (scenario, data) = on(shuttles(minutes), settings);
    Ok(run(&scenario, &data)?.metric("lru", "requests").unwrap().mean)
}

#[test]
fn the_fleet_and_the_window_decide_the_requests() {
    assert_eq!(requests(120, &[]), Ok(3.0 * 3600.0));
    assert_eq!(requests(120, &[("mobiles", "2")]), Ok(2.0 * 3600.0));
    assert_eq!(requests(120, &[("start_hour", "1.5")]), Ok(3.0 * 900.0));
    assert_eq!(requests(120, &[("start_hour", "0.25"), ("hours", "1")]), Ok(3.0 * 1800.0));
    assert_eq!(requests(120, &[("mobiles", "50"), ("hours", "100")]), Ok(3.0 * 3600.0));
}

#[test]
fn folding_keeps_the_requests_and_multiplies_the_fleet() {
    let minutes = 60 * 60;
    assert_eq!(requests(minutes, &[("fold", "day")]), requests(minutes, &[]));
    let (scenario, data) = on(shuttles(minutes), &[("fold", "day")]);
    let clock = build_world(&scenario, 0, &data, &mut |_, _| ()).unwrap().scene().clock;
    assert_eq!((clock.ticks_per_unit, clock.end), (9.0, 9 * 86_400));
}

#[test]
fn a_run_with_nobody_in_it_says_why() {
    let message = |minutes, settings: &[(&str, &str)]| requests(minutes, settings).unwrap_err().to_string();
    assert!(message(120, &[("region", "37.70,-122.52,37.82,-122.35")]).contains("inside `region`"));
    assert!(message(120, &[("start_hour", "3")]).contains("past the end of shuttles, which lasts 2.00 h"));
    assert!(message(0, &[]).contains("have the same time"));
}

#[test]
fn a_scenario_never_runs_on_another_trace() {
    let ((scenario, _), (_, other_data)) = (on(shuttles(120), &[]), on(shuttles(121), &[]));
    assert!(run(&scenario, &other_data).unwrap_err().to_string().contains("needs the trace shuttles"));
}
