//! GraphML, with the node labels and positions of the Internet Topology Zoo.

use edgelab_kit::data::Space;

use super::{Step, walk};
use crate::collect::Graph;
use crate::error::{Error, Result, excerpt};
use crate::number::number;
use crate::source::Source;
use crate::text::Lines;

/// The names under which a node's label, latitude and longitude are declared.
const FIELDS: [&[&str]; 3] = [&["label", "name"], &["latitude", "lat"], &["longitude", "lon", "lng"]];

pub(crate) fn read(source: &Source, lines: Lines, graph: &mut Graph) -> Result<()> {
    let (mut keys, mut values): ([Option<String>; 3], [String; 3]) = Default::default();
    let (mut id, mut field) = (None, None);
    let lacks = |what: &str| Error::damaged(format!("{source} has {what}"), "Mend it, or export it again");
    walk(source, lines, |path, step| {
        match (path, step) {
            ([_, "key"], Step::Open(key))
                if key.attribute("for").is_none_or(|of| of == "node" || of == "all") =>
            {
                let name = key.attribute("attr.name").unwrap_or_default().to_lowercase();
                if let Some(index) = FIELDS.iter().position(|names| names.contains(&&*name)) {
                    keys[index] = key.attribute("id").map(String::from);
                }
            }
            ([.., "graph", "node"], Step::Open(node)) => {
                id = Some(node.attribute("id").ok_or_else(|| lacks("a node without an id"))?.into_owned());
                values = Default::default();
            }
            ([.., "node", "data"], Step::Open(data)) => {
                field = data
                    .attribute("key")
                    .and_then(|key| keys.iter().position(|own| own.as_deref() == Some(&key)));
            }
            ([.., "node", "data"], Step::Close(text)) => {
                field.iter().for_each(|&index| values[index] = excerpt(text, 60))
            }
            ([.., "graph", "node"], Step::Close(_)) => {
                let (Some(id), [label, north, east]) = (id.take(), &values) else { return Ok(()) };
                let place = number(north.as_bytes()).zip(number(east.as_bytes()));
                let place = place.and_then(|(north, east)| Space::Degrees.place(north, east));
                graph.node(source, &id, if label.is_empty() { &id } else { label }, place)?;
            }
            ([.., "graph", "edge"], Step::Open(edge)) => {
                let ends = edge.attribute("source").zip(edge.attribute("target"));
                let (from, to) = ends.ok_or_else(|| lacks("an edge without a source or a target"))?;
                graph.link(source, [&from, &to])?;
            }
            _ => {}
        }
        Ok(())
    })
}
