//! The validator, and scenarios as files and links.

use edgelab_kit::view::{NodeId, NodeKind};
use edgelab_sim::labs::LABS;
use edgelab_sim::scenario::link::{Camera, LINK_PREFIX, LinkView, read_link, write_link};
use edgelab_sim::{Data, Scenario, run};
use proptest::prelude::*;

use crate::{seeded, small};

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, edgelab_sim::Error>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn a_bad_setting_names_its_cause() {
    for (key, value, cause) in [
        ("zipf", "7", "`zipf` must be a number from 0 to 3, but is `7`"),
        ("zipf", "NaN", "`zipf` must be a number"),
        ("zipf", "0,75", "write decimals with a point"),
        ("zipf", "", "but is empty"),
        ("zipf", "auto", "`zipf` must be a number"),
        ("mobiles", "2.5", "a whole number from 1 to 20000, or auto"),
        ("seed", "-1", "`seed` must be a whole number"),
        ("runs", "0", "`runs` must be a whole number from 1"),
        ("mobility", "walk", "one of city, waypoint, manhattan, ring, trace"),
        ("region", "1,2,3", "give four numbers"),
        ("region", "-122.52,37.7,-122.35,37.82", "latitudes lie within ±90 and come first"),
        ("region", "38,-122,37,-121", "south must be less than north"),
        ("zipff", "1", "unknown parameter `zipff`. Did you mean `zipf`?"),
        ("schemes", "lru,netpredict", "Did you mean `net-predict`?"),
        ("schemes", "lru,lru", "names `lru` twice"),
        ("schemes", "", "needs at least one"),
        ("chunk_mb", "500", "holds no whole chunk"),
        ("air_mbps", "1000", "a chunk would take under 0.05 s"),
    ] {
        assert_refused(small(&[]).with([(key, value)]), cause);
    }
    assert_refused(Scenario::preset("streaming-smal"), "Did you mean `streaming-small`?");
}

#[test]
fn a_bad_file_names_its_cause() {
    for (json, cause) in [
        (" ", "empty"),
        (r#"{"model": "streaming""#, "line 1"),
        ("[1]", "must be a JSON object"),
        ("{}", "needs a `model`"),
        (r#"{"version": 2, "shape": "new"}"#, "from a newer EdgeLab"),
        (r#"{"version": "one"}"#, "`version` must be 1"),
        (r#"{"model": "streming"}"#, "Did you mean `streaming`?"),
        (r#"{"model": "streaming", "sead": 1}"#, "Did you mean `seed`?"),
        (r#"{"model": "streaming", "params": {"pading": 1}}"#, "Did you mean `padding`?"),
        (r#"{"model": "streaming", "params": {"padding": null}}"#, "`padding` must be a number"),
        (r#"{"model": "streaming", "data": {"trace": {"name": "x"}}}"#, "needs a `name`, and the `hash`"),
    ] {
        assert_refused(Scenario::from_json(json), cause);
    }
}

#[test]
fn a_scenario_too_large_is_refused_before_it_starts() {
    assert_refused(run(&small(&[("mobiles", "20000"), ("hours", "1440")]), &Data::default()), "GB of memory");
    assert_refused(run(&small(&[("start_hour", "5000")]), &Data::default()), "the limit is 1440");
}

#[test]
fn a_missing_parameter_takes_its_default_in_any_encoding() {
    let (json, expected) = ("\u{feff}{\"model\": \"streaming\"}\r\n", Scenario::preset("streaming").unwrap());
    let utf16: Vec<u8> = json.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(Scenario::from_file_bytes(json.as_bytes()).unwrap(), expected);
    assert_eq!(Scenario::from_file_bytes(&utf16).unwrap(), expected);
    let unmarked: Vec<u8> =
        expected.to_json().replace('\n', "\r").encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(Scenario::from_file_bytes(&unmarked).unwrap(), expected);
}

#[test]
fn every_preset_is_valid_and_has_a_short_link() {
    for preset in LABS.iter().flat_map(|lab| lab.presets) {
        let scenario = Scenario::preset(preset.key).unwrap();
        assert!(scenario.to_link().len() < 2000);
        assert_eq!(
            Scenario::from_link(&format!("https://example.org/a/{}.", scenario.to_link())).unwrap(),
            scenario
        );
    }
}

#[test]
fn a_link_that_is_cut_anywhere_says_so() {
    let link = small(&[]).to_link();
    for length in LINK_PREFIX.len()..link.len() {
        assert_refused(Scenario::from_link(&link[..length]), "cut off");
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn links_and_files_round_trip(
        zipf in 0.0..3.0f64,
        seed in 0..999_999_999_999_999u64,
        (moment, index, x) in (any::<u64>(), any::<u32>(), -1e6..1e6f64),
    ) {
        let scenario = small(&[("zipf", &zipf.to_string()), ("seed", &seed.to_string())]);
        let view = LinkView {
            moment: Some(moment),
            camera: Some(Camera { x, y: -x, span: zipf }),
            selected: Some(NodeId { kind: NodeKind::Mobile, index }),
            item: Some(index),
            pane: Some(1),
        };
        prop_assert_eq!(&Scenario::from_json(&scenario.to_json()).unwrap(), &scenario);
        prop_assert_eq!(read_link(&write_link(&scenario, &view)).unwrap(), (scenario, view));
    }

    #[test]
    fn a_cut_link_or_a_changed_file_gives_a_scenario_or_a_message(place: prop::sample::Index, byte: u8) {
        let link = small(&[]).to_link();
        prop_assert!(Scenario::from_link(&link[..place.index(link.len())]).is_err());
        let mut file = small(&[]).to_json().into_bytes();
        *place.get_mut(&mut file) = byte;
        if let Ok(scenario) = Scenario::from_file_bytes(&file) {
            prop_assert_eq!(&Scenario::from_link(&scenario.to_link()).unwrap(), &scenario);
        }
    }

    #[test]
    fn a_changed_link_is_refused_or_means_the_same(place in any::<prop::sample::Index>(), character in any::<char>()) {
        let mut link = small(&[]).to_link();
        let place = place.index(link.len());
        link.replace_range(place..=place, &character.to_string());
        prop_assert!(Scenario::from_link(&link).is_err() || Scenario::from_link(&link).unwrap() == small(&[]));
    }
}
