//! Lets a program lend its idle threads to one long piece of work. No result depends on it.

use std::cell::Cell;
use std::sync::{Mutex, PoisonError};

/// Calls the function with each number below the count, on whichever threads are free, and waits for all.
pub type Spread = fn(usize, &(dyn Fn(usize) + Sync));

thread_local! {
    static LENT: Cell<Option<(usize, Spread)>> = const { Cell::new(None) };
}

/// For the work that is done on this thread from now on.
pub fn lend(threads: usize, spread: Spread) {
    LENT.set(Some((threads, spread)));
}

/// How many hands are worth having for [`share`].
pub fn lent() -> usize {
    LENT.get().map_or(1, |(threads, _)| threads)
}

/// Does each piece once, by any of the hands. A hand is what one thread works with. There must be one at least.
pub fn share<H: Send, P>(
    hands: &mut [H],
    pieces: impl Iterator<Item = P> + Send,
    work: impl Fn(&mut H, P) + Sync,
) {
    let Some((_, spread)) = LENT.get().filter(|_| hands.len() > 1 && !cfg!(target_arch = "wasm32")) else {
        return pieces.for_each(|piece| work(&mut hands[0], piece));
    };
    let (count, hands, pieces) = (hands.len(), Mutex::new(hands.iter_mut()), Mutex::new(pieces));
    spread(count, &|_| {
        if let Some(hand) = next(&hands) {
            std::iter::from_fn(|| next(&pieces)).for_each(|piece| work(hand, piece));
        }
    });
}

fn next<T>(shared: &Mutex<impl Iterator<Item = T>>) -> Option<T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner).next()
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;
    use std::thread;

    use super::*;

    #[test]
    fn each_piece_is_done_once_with_and_without_lent_threads() {
        let mut hands = [Vec::new(), Vec::new()];
        share(&mut hands, 0..100, Vec::push);
        assert_eq!((lent(), &hands), (1, &[Vec::from_iter(0..100), Vec::new()]));

        lend(2, |count, work| {
            thread::scope(|scope| (0..count).for_each(|at| _ = scope.spawn(move || work(at))))
        });
        let (mut hands, both) = ([Vec::new(), Vec::new()], Barrier::new(2));
        share(&mut hands, 0..100, |done, piece| {
            done.push(piece);
            both.wait();
        });
        let mut all = hands.concat();
        all.sort_unstable();
        assert_eq!((lent(), hands[0].len(), all), (2, 50, Vec::from_iter(0..100)));
    }
}
