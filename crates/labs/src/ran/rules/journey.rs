//! What has become of each recent request.

use std::collections::VecDeque;
use std::ops::{Index, IndexMut};

use edgelab_kit::cache::ItemId;

use super::timing::Time;

/// A request's place in the run, from 0.
pub type RequestId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// The station that was asked.
    Station,
    /// A volunteer in the cell.
    Phone(u32),
    /// Another station, over a direct link.
    Linked(u32),
    /// Another station, through the gateway.
    Peer(u32),
    Origin,
}

/// The table in which a request waits for another's reply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Merge {
    AtStation,
    AtGateway,
}

#[derive(Clone, Copy, Debug)]
pub struct Journey {
    pub content: ItemId,
    pub phone: u32,
    pub station: u32,
    pub asked: Time,
    pub merged: Option<Merge>,
    /// A merged request learns it from the reply.
    pub source: Option<Source>,
    /// When the reply is at the gateway, and when it is at the station, once these are known.
    pub turned: Option<Time>,
    pub answered: Option<Time>,
}

impl Journey {
    pub fn stays_in_cell(&self) -> bool {
        matches!(self.source, Some(Source::Station | Source::Phone(_)))
    }

    pub fn visits_gateway(&self) -> bool {
        let is_direct = matches!(self.source, Some(Source::Linked(_)));
        !(self.stays_in_cell() || is_direct || self.merged == Some(Merge::AtStation))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Journeys {
    first: RequestId,
    recent: VecDeque<Journey>,
}

impl Journeys {
    /// How many have begun, which is also the next one's id.
    pub fn begun(&self) -> RequestId {
        self.first + self.recent.len() as RequestId
    }

    pub fn push(&mut self, journey: Journey) {
        self.recent.push_back(journey);
    }

    /// Drops the oldest, for as long as they were answered before `time`.
    pub fn forget_before(&mut self, time: Time) {
        while self.recent.front().and_then(|journey| journey.answered).is_some_and(|at| at < time) {
            self.recent.pop_front();
            self.first += 1;
        }
    }

    /// The oldest first.
    pub fn iter(&self) -> impl Iterator<Item = &Journey> {
        self.recent.iter()
    }

    pub fn bytes(&self) -> usize {
        self.recent.len() * size_of::<Journey>()
    }
}

impl Index<RequestId> for Journeys {
    type Output = Journey;

    fn index(&self, id: RequestId) -> &Journey {
        &self.recent[(id - self.first) as usize]
    }
}

impl IndexMut<RequestId> for Journeys {
    fn index_mut(&mut self, id: RequestId) -> &mut Journey {
        &mut self.recent[(id - self.first) as usize]
    }
}
