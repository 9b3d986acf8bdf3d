//! What a model shows, as plain data. The page draws it without knowing any lab or scheme.

mod chart;
mod event;
mod figure;
mod frame;
mod inspection;
mod scene;
mod words;

pub use chart::{Chart, Plot, Series};

pub use event::{Event, Events};
pub use figure::{Align, Figure, Length, Tone};
pub use frame::{Body, Cell, Focus, Frame, Glyph, Link, LinkKind, Node, NodeId, NodeKind, Transfer};
pub use inspection::{Inspection, Item, Row, Section};
pub use scene::{Action, Clock, Scene, TimeUnit};

pub(crate) use words::{cut_note, listed, percent, plural, significant};
