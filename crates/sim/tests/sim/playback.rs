//! However a run is driven, it is the same run.

use edgelab_kit::contract::model::Measurements;
use edgelab_kit::math::geometry::Rect;
use edgelab_kit::view::{Focus, Frame, Inspection, NodeId, NodeKind};
use edgelab_sim::live::{Filter, Playback, Replication, Status};
use edgelab_sim::runner::collect_results;
use edgelab_sim::{Data, Scenario, run};

use crate::{ALL_SCHEMES, small, world_of};

fn playback_of(scenario: &Scenario) -> Playback {
    Playback::new(world_of(scenario), scenario.schemes())
}

fn drive(playback: &mut Playback, command: impl FnOnce(&mut Playback)) -> Status {
    command(playback);
    loop {
        match playback.work().unwrap() {
            Status::Working(done) => assert!((0.0..=1.0).contains(&done)),
            status => return status,
        }
    }
}

fn measurements(playback: &Playback) -> Vec<Measurements> {
    playback.models().iter().map(|model| model.measurements()).collect()
}

fn inspections(playback: &Playback) -> Vec<Inspection> {
    let nodes = [NodeKind::Ap, NodeKind::Mobile].map(|kind| (0..10).map(move |index| NodeId { kind, index }));
    let nodes: Vec<NodeId> = nodes.into_iter().flatten().collect();
    playback.models().iter().flat_map(|model| nodes.iter().map(|&node| model.describe(node))).collect()
}

fn frames(playback: &Playback) -> Vec<Frame> {
    let focus = Focus { detail: Some(Rect::default().grown(1e5)), ..Focus::default() };
    playback.models().iter().map(|model| model.frame(0.0, &focus)).collect()
}

#[test]
fn stepping_running_rewinding_and_finishing_end_alike() {
    let scenario = small(&[ALL_SCHEMES, ("hours", "0.5")]);
    let end = world_of(&scenario).scene().clock.end;

    let mut finished = playback_of(&scenario);
    drive(&mut finished, Playback::finish);
    assert_eq!(
        collect_results(&scenario, &[measurements(&finished)]).to_json(),
        run(&scenario, &Data::default()).unwrap().to_json()
    );

    let (mut stepped, mut steps) = (playback_of(&scenario), 0);
    while drive(&mut stepped, Playback::step) == Status::StoppedAtEvent {
        steps += 1;
    }
    assert!(steps > 1000);

    let mut played = playback_of(&scenario);
    while !played.is_at_end() {
        drive(&mut played, |playback| playback.play(playback.moment() + 997, None));
    }

    let mut rewound = playback_of(&scenario);
    for target in [end / 2, 17, end, end - 1, end / 3, 0, end - 500, end] {
        drive(&mut rewound, |playback| playback.seek(target));
        assert_eq!(rewound.moment(), target);
    }

    let charts =
        |playback: &Playback| playback.models().iter().map(|model| model.charts()).collect::<Vec<_>>();
    for other in [stepped, played, rewound] {
        assert_eq!(measurements(&other), measurements(&finished));
        assert_eq!(charts(&other), charts(&finished));
        assert_eq!(inspections(&other), inspections(&finished));
    }
}

#[test]
fn a_moment_looks_the_same_however_it_is_reached() {
    let (scenario, moment) = (small(&[ALL_SCHEMES]), 54_321);
    let (mut direct, mut roundabout) = (playback_of(&scenario), playback_of(&scenario));
    drive(&mut direct, |playback| playback.seek(moment));
    for target in [200_000, u64::MAX, 100, 60_000, moment] {
        drive(&mut roundabout, |playback| playback.seek(target));
    }
    assert_eq!(frames(&direct), frames(&roundabout));
    assert_eq!(inspections(&direct), inspections(&roundabout));
    assert!(direct.log().take(40).eq(roundabout.log().take(40)));
    assert!(direct.log().count() >= 40);
}

#[test]
fn back_retraces_step_under_any_filter() {
    let mobile = Some(NodeId { kind: NodeKind::Mobile, index: 3 });
    for filter in [
        Filter::default(),
        Filter::only(1, None),
        Filter::only(0, mobile),
        Filter { hidden_kinds: 0, node: mobile },
    ] {
        let mut playback = playback_of(&small(&[]));
        playback.filter = filter;
        drive(&mut playback, |playback| playback.seek(30_000));
        let mut stops = Vec::new();
        for _ in 0..12 {
            drive(&mut playback, Playback::step);
            assert_eq!(playback.log().next().unwrap().moment, playback.moment());
            stops.push(playback.moment());
        }
        for &stop in stops.iter().rev().skip(1) {
            drive(&mut playback, Playback::back);
            assert_eq!(playback.moment(), stop, "{filter:?}");
        }
    }
}

#[test]
fn back_with_no_event_to_show_goes_to_the_start() {
    let mut playback = playback_of(&small(&[]));
    playback.filter.hidden_kinds = u32::MAX;
    drive(&mut playback, Playback::finish);
    for _ in 0..2 {
        drive(&mut playback, Playback::back);
        assert_eq!(playback.moment(), 0);
    }
}

#[test]
fn a_cancelled_finish_leaves_the_run_where_it_was() {
    let mut playback = playback_of(&small(&[]));
    drive(&mut playback, |playback| playback.seek(5000));
    let before = frames(&playback);
    playback.finish();
    assert!(matches!(playback.work(), Ok(Status::Working(_))));
    assert_eq!(drive(&mut playback, Playback::cancel), Status::Arrived);
    assert_eq!((playback.moment(), frames(&playback)), (5000, before));
}

#[test]
fn adding_a_scheme_changes_no_other() {
    let together = run(&small(&[ALL_SCHEMES]), &Data::default()).unwrap();
    for scheme in together.scenario().schemes() {
        let alone = run(&small(&[("schemes", scheme)]), &Data::default()).unwrap();
        assert!(alone.metric(scheme, "hit_ratio").is_some());
        for metric in alone.scenario().lab().metrics {
            assert_eq!(alone.metric(scheme, metric.key), together.metric(scheme, metric.key));
        }
    }
}

#[test]
fn runs_are_the_following_seeds_whether_watched_or_not() {
    let (scenario, data) = (small(&[("hours", "0.3"), ("seed", "7"), ("runs", "3")]), Data::default());
    let results = run(&scenario, &data).unwrap();
    let single = |seed| run(&scenario.with([("runs", "1"), ("seed", seed)]).unwrap(), &data).unwrap();
    let means = ["7", "8", "9"].map(|seed| single(seed).metric("net-predict", "hit_ratio").unwrap().mean);
    let estimate = results.metric("net-predict", "hit_ratio").unwrap();
    assert_eq!((estimate.mean, estimate.runs), (means.iter().sum::<f64>() / 3.0, 3));
    assert!(estimate.ci95.unwrap() > 0.0);

    let mut watched = playback_of(&scenario);
    for target in [100, u64::MAX] {
        drive(&mut watched, |playback| playback.seek(target));
        let mut replication = Replication::new(&scenario, &data, &watched);
        while replication.work().unwrap() != Status::Arrived {}
        assert_eq!(replication.results().to_json(), results.to_json());
    }
}

#[test]
fn scouting_shortens_a_first_seek_and_changes_nothing_that_is_seen() {
    for lab in ["streaming-arena", "handoff-small", "opportunistic-small", "backbone-small", "ran-small"] {
        let scenario = Scenario::preset(lab).unwrap();
        let (mut plain, mut scouted) = (playback_of(&scenario), playback_of(&scenario));
        let end = plain.world().clock().end;
        let covered = std::iter::from_fn(|| scouted.scout()).last();
        assert!(covered > Some(0.95) && scouted.moment() == 0, "{lab}: {covered:?}");

        for target in [end * 3 / 4, end / 7, end] {
            let [long, short] = [&mut plain, &mut scouted].map(|playback| {
                playback.seek(target);
                std::iter::repeat_with(|| playback.work().unwrap())
                    .position(|status| status == Status::Arrived)
            });
            // A run this short is all within the reach of the log, which is always played.
            let gains = end > 10_000 && target != end / 7;
            assert!(if gains { short < long } else { short <= long }, "{lab}: {short:?} slices, {long:?}");
            assert_eq!(measurements(&scouted), measurements(&plain), "{lab}");
            assert_eq!(frames(&scouted), frames(&plain), "{lab}");
            assert!(scouted.log().eq(plain.log()), "{lab}");
        }
    }
}

#[test]
fn a_far_seek_in_a_long_run_and_back_after_finish_show_what_playing_there_shows() {
    let settings = [("mobility", "manhattan"), ("mobiles", "120"), ("hours", "10"), ("air_mbps", "0.5")];
    let scenario = small(&[&settings[..], &[("schemes", "lru,net-predict")]].concat());
    let (mut leaping, mut playing) = (playback_of(&scenario), playback_of(&scenario));
    let end = playing.world().clock().end;
    let seen = |playback: &Playback| {
        let log: Vec<_> = playback.log().take(5).cloned().collect();
        (playback.moment(), measurements(playback), frames(playback), inspections(playback), log)
    };

    // The present stays as it is while the schemes leap, and stepping would move it.
    let target = end / 2 + 7;
    leaping.seek(target);
    assert!(matches!(leaping.work(), Ok(Status::Working(_))) && leaping.moment() == 0);
    drive(&mut leaping, |_| ());
    drive(&mut playing, |playback| playback.play(target, None));
    assert_eq!(seen(&leaping), seen(&playing));
    [&mut leaping, &mut playing].into_iter().for_each(|playback| _ = drive(playback, Playback::back));
    assert_eq!(seen(&leaping), seen(&playing));

    drive(&mut leaping, Playback::finish);
    drive(&mut playing, |playback| playback.play(end, None));
    [&mut leaping, &mut playing].into_iter().for_each(|playback| _ = drive(playback, Playback::back));
    assert!(leaping.moment() < end);
    assert_eq!(seen(&leaping), seen(&playing));
}
