//! What a model shows, as plain data. The page draws it without knowing any lab or scheme.

mod event;
mod frame;
mod inspection;
mod scene;

pub use event::{Event, Events};
pub use frame::{Cell, Focus, Frame, Glyph, Link, LinkKind, Node, NodeId, NodeKind, Transfer};
pub use inspection::{Inspection, Item, Row, Section};
pub use scene::{Chart, Clock, Scene};
