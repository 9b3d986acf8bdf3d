//! Which of a mobile's next chunks an AP has been seen to hold, or to be fetching.

pub(super) const HORIZON_CHUNKS: usize = u128::BITS as usize;

#[derive(Clone, Copy, Default)]
pub(super) struct Secured {
    pub ap: u16,
    /// The request of the lowest bit.
    first: u64,
    bits: u128,
}

impl Secured {
    pub fn none(ap: u16, first: u64) -> Self {
        Self { ap, first, bits: 0 }
    }

    pub fn has(&self, ahead: usize) -> bool {
        self.bits >> ahead & 1 == 1
    }

    pub fn count(&self) -> u32 {
        self.bits.count_ones()
    }

    pub fn count_from(&self, ahead: u32) -> u32 {
        self.bits.unbounded_shr(ahead).count_ones()
    }

    pub fn add(&mut self, ahead: usize) {
        self.bits |= 1 << ahead;
    }

    pub fn clear(&mut self) {
        self.bits = 0;
    }

    pub fn begin_at(&mut self, request: u64) {
        self.bits = self.bits.unbounded_shr((request - self.first).min(u128::BITS.into()) as u32);
        self.first = request;
    }
}
