//! What one station holds.

use edgelab_kit::cache::{Access, Cache, ItemId};

use super::leader::Leader;

#[derive(Clone)]
pub enum Store {
    /// Placed by a plan, in rising order. `fresh` are those that the last change of plan brought.
    Placed {
        files: Vec<ItemId>,
        fresh: Vec<ItemId>,
    },
    Replacing(Cache),
    Leading(Leader),
}

impl Store {
    #[inline]
    pub fn holds(&self, file: ItemId) -> bool {
        match self {
            Self::Placed { files, .. } => files.binary_search(&file).is_ok(),
            Self::Replacing(cache) => cache.contains(file),
            Self::Leading(leader) => leader.holds(file),
        }
    }

    /// Tells it of a request. It refreshes the file if it has it, and otherwise admits it if it will.
    #[inline]
    pub fn request(&mut self, file: ItemId) -> Access {
        match self {
            Self::Placed { .. } => Access::Refused,
            Self::Replacing(cache) => cache.request(file, 1),
            Self::Leading(leader) => leader.count(file),
        }
    }

    /// The next to leave comes last. Placed files are in rising order.
    pub fn files(&self) -> Vec<ItemId> {
        let mut files = match self {
            Self::Placed { files, .. } => return files.clone(),
            Self::Replacing(cache) => cache.contents().map(|held| held.item).collect(),
            Self::Leading(leader) => leader.files(),
        };
        files.reverse();
        files
    }

    pub fn bytes(&self) -> usize {
        match self {
            Self::Placed { files, fresh } => size_of_val(&**files) + size_of_val(&**fresh),
            Self::Replacing(cache) => cache.bytes(),
            Self::Leading(leader) => leader.bytes(),
        }
    }
}
