//! What the stations can upload to their peers at one time.

use edgelab_kit::cache::ItemId;
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// Each shared content can be on its way up once.
    OncePerContent,
    /// A station can send this many at once, whichever they are.
    Slots(u32),
}

/// Equation (1): the contents a second that a station must be able to upload under filtration.
pub fn rate_needed(shared: u32, peer_ms: f64) -> f64 {
    f64::from(shared) * 2.0 / (peer_ms / 1000.0)
}

/// The uploads that a station has been asked for since the start.
#[derive(Clone, Copy, Debug, Default)]
pub struct Record {
    pub asked: u32,
    pub refused: u32,
}

#[derive(Clone, Debug)]
pub struct Uplinks {
    pub limit: Limit,
    /// The uploads under way at each station.
    pub busy: Vec<u32>,
    /// The most that any station has had.
    pub peak: u32,
    pub records: Vec<Record>,
    contents: FxHashSet<ItemId>,
}

impl Uplinks {
    pub fn new(stations: u32, limit: Limit) -> Self {
        Self {
            limit,
            busy: vec![0; stations as usize],
            peak: 0,
            records: vec![Record::default(); stations as usize],
            contents: FxHashSet::default(),
        }
    }

    /// Gives whether there was room.
    pub fn begin(&mut self, station: u32, content: ItemId) -> bool {
        let busy = &mut self.busy[station as usize];
        let has_room = match self.limit {
            Limit::OncePerContent => self.contents.insert(content),
            Limit::Slots(slots) => *busy < slots,
        };
        *busy += u32::from(has_room);
        self.peak = self.peak.max(*busy);
        let record = &mut self.records[station as usize];
        record.asked += 1;
        record.refused += u32::from(!has_room);
        has_room
    }

    pub fn end(&mut self, station: u32, content: ItemId) {
        self.busy[station as usize] -= 1;
        self.contents.remove(&content);
    }
}
