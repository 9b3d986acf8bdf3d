use serde::{Deserialize, Serialize};

use crate::math::geometry::{Point, Rect};

/// A part of the picture by which the user edits the scenario. The setting is a list with semicolons, to
/// which a click or a drag adds an entry. So edits travel in links, and the page need not understand them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Handle {
    pub rect: Rect,
    pub key: String,
    /// With `{x}` and `{y}` in it, the handle is dragged, and they stand for its middle, in whole metres.
    pub entry: String,
}

impl Handle {
    pub fn is_dragged(&self) -> bool {
        self.entry.contains("{x}")
    }

    /// The setting's new value, once the handle's middle is `at`.
    pub fn edited(&self, value: &str, at: Point) -> String {
        let whole = |metres: f32| (libm::roundf(metres) as i32).to_string();
        format!("{value}; {}", self.entry.replace("{x}", &whole(at.x)).replace("{y}", &whole(at.y)))
    }
}
