//! What the two kinds of worker share.

mod blocks;
mod outbox;

pub use blocks::read_blocks;
pub use outbox::{Reporter, listen, scope, send};
