//! Schemes that a scenario composes from parts, and names itself.

pub(crate) mod entries;
mod lent;
pub(crate) mod recipe;
