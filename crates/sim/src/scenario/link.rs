//! A scenario and a view of it, packed into a URL's fragment.

use edgelab_kit::error::{Error, Result};
use edgelab_kit::view::NodeId;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::Scenario;
use super::packing::{damaged, pack, unpack};

pub const LINK_PREFIX: &str = "#s=";

/// Where in a run a link opens, and what it looks at.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct LinkView {
    /// The page opens paused here; without one it runs from the start.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub moment: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub camera: Option<Camera>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub selected: Option<NodeId>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub item: Option<u32>,
    /// The position, among the schemes, of the one that the inspector shows.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pane: Option<u32>,
}

/// The middle of the map, and the metres across a pane's shorter side.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Camera {
    pub x: f64,
    pub y: f64,
    pub span: f64,
}

impl Scenario {
    /// Reads a whole URL or only its `#s=` fragment.
    pub fn from_link(link: &str) -> Result<Self> {
        read_link(link).map(|(scenario, _)| scenario)
    }

    /// The fragment, `#s=…`, to put after the page's address.
    pub fn to_link(&self) -> String {
        write_link(self, &LinkView::default())
    }
}

pub fn write_link(scenario: &Scenario, view: &LinkView) -> String {
    pack(&json!({ "scenario": scenario.to_value(), "view": view }), LINK_PREFIX)
}

pub fn read_link(link: &str) -> Result<(Scenario, LinkView)> {
    let json = unpack(link, LINK_PREFIX)?;
    let scenario = Scenario::from_value(json.get("scenario").ok_or_else(damaged)?)?;
    let view = json.get("view").map(LinkView::deserialize).transpose();
    let view = view.map_err(|error| Error::new(format!("this link's view cannot be read: {error}.")))?;
    Ok((scenario, view.unwrap_or_default()))
}
