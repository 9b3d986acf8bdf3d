//! How long things take. Both modes run the same rules, and differ only in this.

use super::latency::Latencies;

/// Ticks in window mode, and nanoseconds in timed mode.
pub type Time = u64;

pub const MILLISECOND: Time = 1_000_000;

#[derive(Clone, Copy, Debug)]
pub enum Timing {
    /// Each request takes a tick. One more closes the window, and brings all its replies.
    Windows { size: u64, requests: u64 },
    /// A tick is a millisecond.
    Timed { per_second: f64, local: Time, peer: Time, origin: Time },
}

impl Timing {
    pub fn timed(per_second: f64, latencies: Latencies) -> Self {
        let time = |ms: f64| libm::round(ms * MILLISECOND as f64) as Time;
        let Latencies { local, peer, origin } = latencies;
        Self::Timed { per_second, local: time(local), peer: time(peer), origin: time(origin) }
    }

    pub fn is_timed(self) -> bool {
        matches!(self, Self::Timed { .. })
    }

    pub fn tick(self) -> Time {
        if self.is_timed() { MILLISECOND } else { 1 }
    }

    /// One way over one link within the network. A peer is four of them away, there and back.
    pub fn link(self) -> Time {
        match self {
            Self::Windows { .. } => 0,
            Self::Timed { peer, .. } => peer / 4,
        }
    }

    /// When the reply comes to a request that is sent to a station now, over one link.
    pub fn peer_reply(self, now: Time) -> Time {
        match self {
            // A last window that is not full closes within its last request's tick.
            Self::Windows { size, requests } => {
                (now / (size + 1) * (size + 1) + size).min(requests + requests / size - 1)
            }
            Self::Timed { .. } => now + 2 * self.link(),
        }
    }

    /// Likewise for one that the gateway sends to the origin.
    pub fn origin_reply(self, now: Time) -> Time {
        match self {
            Self::Windows { .. } => self.peer_reply(now),
            Self::Timed { origin, .. } => now + origin - 2 * self.link(),
        }
    }

    /// In milliseconds. No answer is quicker than one from the station's own cache.
    pub fn latency(self, waited: Time) -> Option<f64> {
        match self {
            Self::Windows { .. } => None,
            Self::Timed { local, .. } => Some(waited.max(local) as f64 / MILLISECOND as f64),
        }
    }
}
