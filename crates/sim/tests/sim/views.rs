//! What holds for the views of every lab.

use std::collections::BTreeSet;

use edgelab_kit::view::{Events, NodeId, NodeKind};
use edgelab_sim::Scenario;

use crate::world_of;

fn preset(key: &str, settings: &[(&str, &str)]) -> Scenario {
    Scenario::preset(key).unwrap().with(settings.iter().copied()).unwrap()
}

#[test]
fn a_lone_gateway_origin_or_mid_cache_has_no_number() {
    for (key, kind, name) in [
        ("ran-small", NodeKind::Gateway, "Gateway"),
        ("ran-small", NodeKind::Origin, "Origin"),
        ("handoff-two-level", NodeKind::Mid, "Mid cache"),
        ("handoff-internet", NodeKind::Mid, "Mid cache 1"),
    ] {
        let (scenario, node) = (preset(key, &[]), NodeId { kind, index: 0 });
        let world = world_of(&scenario);
        assert_eq!(node.name(&world.scene().census), name);
        assert_eq!(world.start(&scenario.schemes()[0]).describe(node).title, name);
    }
}

#[test]
fn the_kinds_of_event_on_offer_are_those_that_happen() {
    let composed = ("composed", "Mine = net-predict+share");
    for scenario in [
        preset("streaming-small", &[composed]),
        preset("streaming-small", &[composed, ("schemes", "Mine")]),
        preset("handoff-small", &[]),
        preset("handoff-two-level", &[]),
        preset("ran-small", &[]),
        preset("ran-phones", &[]),
    ] {
        let (world, mut events) = (world_of(&scenario), Events::listening(None));
        for scheme in scenario.schemes() {
            world.clone().start(scheme).advance(world.clock().end.min(50_000), &mut events);
        }
        let happened: BTreeSet<u8> = events.drain().map(|event| event.kind).collect();
        assert_eq!(happened, scenario.event_kinds().iter().map(|kind| kind.1).collect(), "{scenario:?}");
    }
}
