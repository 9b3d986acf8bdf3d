//! The streaming lesson's walk-throughs show what their texts promise.

use edgelab_kit::view::{Focus, NodeId};
use edgelab_sim::live::{Filter, Playback, Status};
use edgelab_sim::runner::build_world;
use edgelab_sim::{Data, Scenario};

#[test]
fn find() {
    let scenario = Scenario::preset("streaming-town").unwrap().with([("schemes", "net-predict")]).unwrap();
    let world = build_world(&scenario, 0, &Data::default(), &mut |_, _| ()).unwrap();
    for (hidden, want) in [(0b110100, [1, 0, 3]), (0b101100, [1, 0, 4])] {
    for mobile in 0..12 {
        let node = NodeId::mobile(mobile);
        let mut playback = Playback::new(world.clone(), scenario.schemes());
        playback.filter = Filter { hidden_kinds: hidden, node: Some(node) };
        playback.seek(12 * 7200);
        while let Status::Working(_) = playback.work().unwrap() {}
        let mut seen = Vec::new();
        while playback.moment() < 12 * 9500 {
            playback.step();
            while let Status::Working(_) = playback.work().unwrap() {}
            let frame = playback.models()[0].frame(0.0, &Focus { selected: Some(node), ..Focus::default() });
            let Some(story) = frame.story else { continue };
            seen.push((playback.moment(), playback.log().next().unwrap().event.kind, story.caption, story.strips.iter().map(|s| format!("{} {}", s.label, s.note)).skip(2).collect::<Vec<_>>().join(";")));
        }
        for w in seen.windows(3) {
            let ap = w[0].2.split('.').next().unwrap().trim_start_matches("Likely next: ").to_owned();
            if [w[0].1, w[1].1, w[2].1] == want && w[2].0 - w[0].0 < 12 * 32 && (if want[2] == 3 { w[2].2.contains(&format!("waiting at {ap}")) && w[1].2.contains("handoff") && w[2].0 - w[1].0 < 96 } else { w[2].2.contains("wrong") && w[1].2.contains("not to") }) {
                println!("{mobile} {w:?}");
            }
        }
    }}
}
