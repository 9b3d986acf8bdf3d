//! A scenario and a view of it, packed into a URL's fragment.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::{Deserialize, Serialize};
use serde_json::{Value as Json, json};

use super::Scenario;
use crate::error::{Error, Result};
use crate::view::NodeId;

pub const LINK_PREFIX: &str = "#s=";
const MAX_DECODED_BYTES: usize = 64 * 1024;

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

fn damaged() -> Error {
    Error::new("this link is cut off or damaged. Copy the whole link again.")
}

pub(crate) fn pack(json: &Json, prefix: &str) -> String {
    format!("{prefix}{}", URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(json.to_string().as_bytes(), 9)))
}

pub(crate) fn unpack(link: &str, prefix: &str) -> Result<Json> {
    let (_, options) =
        link.split_once(prefix).ok_or_else(|| Error::new(format!("a link must contain `{prefix}`.")))?;
    // Mail and chat programs wrap long links, and take in the punctuation that follows them.
    let packed: String = options.split('&').next().unwrap_or_default().split_whitespace().collect();
    let packed = packed.trim_end_matches(['.', ',', ')', '>', '=']);
    let bytes = URL_SAFE_NO_PAD.decode(packed).map_err(|_| damaged())?;
    let text =
        decompress_to_vec_zlib_with_limit(&bytes, MAX_DECODED_BYTES).map_err(|error| match error.status {
            TINFLStatus::HasMoreOutput => Error::new("this link unpacks to more than the limit of 64 KB."),
            _ => damaged(),
        })?;
    serde_json::from_slice(&text).map_err(|_| damaged())
}
