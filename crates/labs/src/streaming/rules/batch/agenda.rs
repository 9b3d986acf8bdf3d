//! Hands out the mobiles' turns in the order of the stepped run, and skips those with nothing to do.

use crate::streaming::rules::prefetch::NEVER;

/// A second and a mobile, ordered as the stepped run orders them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Turn(u64);

impl Turn {
    pub const LAST: Self = Self(u64::MAX);

    pub fn new(second: u32, mobile: u16) -> Self {
        Self(u64::from(second) << 16 | u64::from(mobile))
    }

    pub fn second(self) -> u32 {
        (self.0 >> 16) as u32
    }

    pub fn mobile(self) -> u16 {
        self.0 as u16
    }
}

const WINDOW_SECONDS: u32 = 256;

/// A calendar of the next few minutes, with one bit for each turn. It takes a fraction of a heap's time.
pub(crate) struct Agenda {
    /// By mobile: the second of its next turn.
    due: Vec<u32>,
    window_start: u32,
    /// A second has 2 to this power of words.
    shift: u32,
    bits: Vec<u64>,
    /// All words before this one are empty.
    word: usize,
}

impl Agenda {
    pub fn new(due: Vec<u32>) -> Self {
        let shift = due.len().div_ceil(64).next_power_of_two().ilog2();
        let bits = vec![0; (WINDOW_SECONDS as usize) << shift];
        Self { due, window_start: 0, shift, word: bits.len(), bits }
    }

    /// Gives the mobile whose turn it is a later one, or none with `NEVER`. Every turn must be answered so.
    #[inline]
    pub fn book(&mut self, mobile: u16, second: u32) {
        let (mobile, ahead) = (usize::from(mobile), second - self.window_start);
        self.due[mobile] = second;
        if ahead < WINDOW_SECONDS {
            self.bits[((ahead as usize) << self.shift) + mobile / 64] |= 1 << (mobile % 64);
        }
    }

    /// The mobiles whose turns in this second are booked, and still to come. It must be the present turn's.
    pub fn others_in(&self, second: u32) -> impl Iterator<Item = u16> {
        let words = &self.bits[((second - self.window_start) as usize) << self.shift..][..1 << self.shift];
        words.iter().zip(0u16..).flat_map(|(&bits, word)| {
            let rests = std::iter::successors(Some(bits), |rest| Some(rest & rest.wrapping_sub(1)));
            rests.take_while(|&rest| rest != 0).map(move |rest| word * 64 + rest.trailing_zeros() as u16)
        })
    }

    #[inline]
    pub fn next_turn(&mut self) -> Option<Turn> {
        loop {
            if let Some(skipped) = self.bits[self.word..].iter().position(|&bits| bits != 0) {
                self.word += skipped;
                let bits = self.bits[self.word];
                self.bits[self.word] = bits & (bits - 1);
                let mobile = (self.word & ((1 << self.shift) - 1)) as u32 * 64 + bits.trailing_zeros();
                return Some(Turn::new(self.window_start + (self.word >> self.shift) as u32, mobile as u16));
            }
            self.word = self.bits.len();
            self.window_start = self.due.iter().copied().min().filter(|&second| second != NEVER)?;
            self.word = 0;
            (0..self.due.len()).for_each(|mobile| self.book(mobile as u16, self.due[mobile]));
        }
    }
}

#[cfg(test)]
mod tests {
    use edgelab_kit::math::random::Random;

    use super::*;

    #[test]
    fn turns_come_as_sorting_them_all_would_give() {
        for (mobiles, longest_gap) in [(1, 3), (64, 300), (65, 2), (200, 5000)] {
            let mut random = Random::stream(1, "test", mobiles);
            let mut diary = |_| {
                let mut second = 0;
                let next = |_| {
                    second += 1 + random.below(longest_gap);
                    second - 1
                };
                (0..200).map(next).chain([NEVER]).collect::<Vec<u32>>().into_iter()
            };
            let mut diaries: Vec<_> = (0..mobiles).map(&mut diary).collect();
            let turns = diaries.iter().zip(0..).flat_map(|(diary, mobile)| {
                diary.clone().take(200).map(move |second| Turn::new(second, mobile))
            });
            let mut expected: Vec<Turn> = turns.collect();
            expected.sort();

            let mut agenda = Agenda::new(diaries.iter_mut().filter_map(Iterator::next).collect());
            let mut found = Vec::new();
            while let Some(turn) = agenda.next_turn() {
                found.push(turn);
                let others =
                    expected[found.len()..].iter().take_while(|other| other.second() == turn.second());
                assert!(agenda.others_in(turn.second()).eq(others.map(|other| other.mobile())));
                agenda.book(turn.mobile(), diaries[usize::from(turn.mobile())].next().unwrap());
            }
            assert_eq!(found, expected, "{mobiles} mobiles");
        }
    }
}
