//! What each format's sample holds, worked out by hand.

use edgelab_import::Importer;
use edgelab_kit::data::{Content, DataKind, RequestTrace, Space};

use crate::samples::*;

const T: i64 = 1_211_029_204_000;

#[test]
fn every_fix_is_where_and_when_the_file_says() {
    let beijing = [("7", T, [39.8, 116.3]), ("Zoé", T, [39.9, 116.4]), ("Zoé", T + 60_000, [39.91, 116.41])];
    let one = [("p1", 0, [20.0, 10.5]), ("p1", 10_000, [40.75, 30.0]), ("p2", 0, [300.25, 400.0])];
    let sumo = [
        ("<b>", 1000, [4.0, -3.25]),
        ("Zoé", 0, [20.0, 10.5]),
        ("Zoé", 500, [20.0, 15.5]),
        ("person Zoé", 0, [2.0, 1.0]),
    ];
    let gpx = [
        ("walk", T, [-39.8, -116.3]),
        ("walk: Zoé & I", T + 250, [39.9, 116.4]),
        ("walk: Zoé & I", T + 60_000, [39.91, 116.41]),
    ];
    for (text, format, space, expected) in [
        (CSV, "CSV", Space::Degrees, &beijing[..]),
        (T_DRIVE, "T-Drive", Space::Degrees, &beijing),
        (THE_ONE, "the ONE", Space::Metres, &one),
        (SUMO, "SUMO FCD", Space::Metres, &sumo),
        (GPX, "GPX", Space::Degrees, &gpx),
    ] {
        let import = import("walk.gpx", text).unwrap();
        assert_eq!((&*import.format, import.data.content().space()), (format, space));
        assert_eq!(fixes(&import), expected);
    }
}

#[test]
fn sumo_in_degrees_is_told_by_its_speeds() {
    let step = |time: u32, x: f64| {
        format!(r#"<timestep time="{time}"><vehicle id="a" x="{x}" y="46.07"/></timestep>"#)
    };
    let space = |x| {
        let text = format!("<fcd-export>{}{}</fcd-export>", step(0, 11.12), step(1, x));
        import("fcd.xml", text).unwrap().data.content().space()
    };
    assert_eq!([space(11.1201), space(21.12)], [Space::Degrees, Space::Metres]);
}

#[test]
fn t_drive_keeps_count_of_repeats_voids_and_empty_files() {
    let mut importer = Importer::new();
    importer.add("1.txt", format!("{T_DRIVE}{T_DRIVE}").as_bytes()).unwrap();
    importer.add("2.txt", &b""[..]).unwrap();
    importer.add("3.txt", &b"3,2008-05-17 13:00:04,0.0,0.0\n"[..]).unwrap();
    let import = importer.finish("taxis").unwrap();
    let summary = import.data.trace().unwrap().summary();
    assert_eq!((summary.fixes, summary.bounds), (7, [39.8, 116.3, 39.91, 116.41]));
    assert_mentions(
        &import.warnings.join("\n"),
        &["1 empty file: 2.txt", "3 fixes repeat", "1 fix lies at 0,0"],
    );
}

#[test]
fn gpx_points_without_times_are_counted_or_refused() {
    let partly = GPX.replace("<time>2008-05-17T13:01:04Z</time>", "");
    assert_mentions(&import("a.gpx", partly).unwrap().warnings[0], &["1 point without a time"]);
    assert_refused("a.gpx", GPX.replace("time>", "ele>"), &["3 points have no times"]);
    assert_refused("a.gpx", &GPX[..GPX.len() - 9], &["cut off"]);
}

#[test]
fn four_formats_give_one_list_of_aps() {
    let headless = OPEN_CELL_ID.split_once('\n').unwrap().1;
    for text in [APS, OPEN_CELL_ID, headless, WIGLE, POINTS] {
        let set = import("aps", text).unwrap().data;
        let places: Vec<_> = set.content().places().map(|place| Space::Degrees.coordinates(place)).collect();
        assert_eq!((set.kind(), places), (DataKind::Aps, vec![[37.75, -122.4], [37.8, -122.41]]), "{text}");
    }
    assert_mentions(
        &import("aps", WIGLE).unwrap().warnings.join("\n"),
        &["1 sighting of", "1 sighting repeats"],
    );
    assert_eq!(import("aps", "x,y\n10,20\n").unwrap().data.content().space(), Space::Metres);
}

#[test]
fn a_topology_is_its_largest_connected_part() {
    let network = |text: &str| {
        let import = import("net", text).unwrap();
        let Content::Topology(network) = import.data.content() else { panic!("{text}") };
        let names: Vec<&str> = network.nodes.iter().map(|node| &*node.name).collect();
        (names.join(" "), network.links.clone(), import.warnings.join("\n"))
    };
    let expected = ("1 2 3 10".to_owned(), vec![[0, 1], [0, 2], [1, 2], [2, 3]], String::new());
    assert_eq!(network(EDGES), expected);
    assert_eq!(network("Source,Target\n10,3\n1,3\n2,1\n3,2\n"), expected);
    assert_eq!(network("a b\nb c\nc a\n").0, "a b c");
    let (names, links, warnings) = network(GRAPHML);
    assert_eq!((&*names, links), ("Zürich None", vec![[0, 1]]));
    assert_mentions(&warnings, &["1 link that repeats", "largest part: Island", "no position: None"]);
}

#[test]
fn requests_come_in_the_order_of_time() {
    let import = import("log.csv", REQUESTS).unwrap();
    let Content::Requests(trace) = import.data.content() else { panic!() };
    assert_eq!(*trace, RequestTrace { objects: vec![0, 1, 1], aps: vec![0, 0, 1], sizes: vec![200, 100] });
    assert_mentions(&import.warnings[0], &["sorted"]);
    assert_eq!(clean_hash("a", "id,time\nx,1\ny,2\nx,3\n"), clean_hash("b", IDS));
}

#[test]
fn a_backdrop_has_an_outline_for_each_geometry() {
    let set = import("map.json", OUTLINES).unwrap().data;
    assert_eq!(set.content().counts(), [("outlines", 2), ("points", 6)]);
    assert_eq!(Space::Degrees.bounds(set.content().places()), [-8.0, 1.0, 6.0, 7.5]);
    assert_refused("map.json", OUTLINES.replace("[5, 6]", "[37.7, -122.4]"), &["swapped"]);
    assert_refused("map.json", OUTLINES.replace("[5, 6]", "[552000, 4180000]"), &["not in degrees"]);
}

#[test]
fn an_import_is_of_one_kind() {
    let folder = tar(&[("aps.csv", APS.as_bytes()), ("notes.txt", b"hello\n"), ("cabs.csv", CSV.as_bytes())]);
    let mixed = import("all.tar", &folder).unwrap();
    assert_eq!(mixed.data.kind(), DataKind::Trace);
    assert_mentions(&mixed.warnings[0], &["2 files", "aps.csv", "notes.txt"]);

    let mut importer = Importer::new().expecting(DataKind::Aps);
    importer.add("all.tar", &folder[..]).unwrap();
    assert_mentions(&importer.add("net", EDGES.as_bytes()).unwrap_err().to_string(), &["net"]);

    let mut importer = Importer::new();
    importer.add("cabs.csv", CSV.as_bytes()).unwrap();
    assert_mentions(&importer.add("aps.csv", APS.as_bytes()).unwrap_err().to_string(), &["one kind"]);
    assert_refused(
        "both.tar",
        tar(&[("a", CSV.as_bytes()), ("b", THE_ONE.as_bytes())]),
        &["metres", "degrees"],
    );
}
