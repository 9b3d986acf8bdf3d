//! The city as a backdrop for the map.

use super::districts::Districts;
use super::geography::Geography;
use super::network::{Link, Network};
use super::plane::{Vector, middle};
use crate::view::backdrop::{Backdrop, Label, Shape, ShapeKind};

pub(super) fn backdrop(geography: &Geography, districts: &Districts, network: &Network) -> Backdrop {
    let mut shapes = Vec::new();
    let mut paint = |kind, points: &[Vector]| {
        shapes.push(Shape { kind, points: points.iter().map(|corner| corner.point()).collect() });
    };
    paint(ShapeKind::Park, &geography.countryside);
    paint(ShapeKind::Water, &geography.sea);
    districts.downtown.iter().for_each(|blocks| paint(ShapeKind::District, blocks));
    geography.far_shores.iter().chain(&districts.parks).for_each(|green| paint(ShapeKind::Park, green));
    if let Some(hill) = &geography.hill {
        paint(ShapeKind::Park, &hill.outline);
        paint(ShapeKind::Water, &hill.lake);
    }
    paint(ShapeKind::District, &geography.airfield);
    geography.runways.iter().for_each(|runway| paint(ShapeKind::Runway, runway));
    for kind in [ShapeKind::Street, ShapeKind::Arterial] {
        let unbroken = network.links.chunk_by(|a, b| a.road == b.road && a.to == b.from);
        unbroken.filter(|links| links[0].kind == kind).for_each(|links| paint(kind, &bends(links, network)));
    }
    // Highways are drawn whole, though taxis only use them in town.
    geography.highways.iter().for_each(|highway| paint(ShapeKind::Highway, highway));
    Backdrop { shapes, labels: labels(geography) }
}

fn bends(links: &[Link], network: &Network) -> Vec<Vector> {
    let ends =
        links.chunk_by(|a, b| a.straight == b.straight).map(|straight| straight[straight.len() - 1].to);
    std::iter::once(links[0].from).chain(ends).map(|junction| network.position(junction)).collect()
}

fn labels(geography: &Geography) -> Vec<Label> {
    let above_runways = middle(&geography.airfield) + Vector::new(-0.045, 0.04) * geography.side;
    let mut places = vec![("Centre", geography.centre), ("Airport", above_runways), ("Bay", geography.bay)];
    places.extend(
        geography
            .hill
            .iter()
            .map(|hill| ("Hill Park", middle(&hill.outline) + Vector::new(0.0, 0.02) * geography.side)),
    );
    places.into_iter().map(|(text, at)| Label { text: text.into(), at: at.point() }).collect()
}
