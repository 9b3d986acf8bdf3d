//! What a model shows, as plain data. The page draws it without knowing any lab or scheme.

pub mod backdrop;
mod chart;
mod event;
mod figure;
mod frame;
mod handle;
mod inspection;
mod scene;
mod story;
mod tile;
mod words;

pub use chart::{Bar, Chart, Plot, Series};
pub use event::{Event, Events};
pub use figure::{Align, Figure, Length, Tone};
pub use frame::{Body, Cell, Focus, Frame, Glyph, Node, NodeId, NodeKind, Share, Transfer};
pub use handle::Handle;
pub use inspection::{Inspection, Item, Row, Section};
pub use scene::{Action, Clock, Scene, TimeUnit};
pub use story::{Player, Story, Strip};
pub use tile::{Holding, Tile};
pub use words::{cut_note, legend_of, listed, percent, plural, significant};
