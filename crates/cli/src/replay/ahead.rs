//! Reads a trace on a second thread while the first serves it. The cache stays on the first, where its faults are heard.

use std::sync::mpsc;
use std::{panic, thread};

use edgelab_import::Request;

const WAITING_BATCHES: usize = 32;

/// Takes a batch of requests, and their times if those are wanted.
pub type Visit<'a> = &'a mut dyn FnMut(&[Request], &[i64]);

/// `visit` gets all that `read` gives to its own visitor, in order.
pub fn read_ahead<T: Send>(read: impl FnOnce(Visit) -> T + Send, visit: Visit) -> T {
    thread::scope(|scope| {
        let (sender, batches) = mpsc::sync_channel(WAITING_BATCHES);
        let reader = scope.spawn(move || {
            read(&mut |batch, times| {
                if sender.send((batch.to_vec(), times.to_vec())).is_err() {
                    // The serving thread has panicked, and waits for this one.
                    panic::resume_unwind(Box::new(()));
                }
            })
        });
        batches.into_iter().for_each(|(batch, times)| visit(&batch, &times));
        reader.join().unwrap_or_else(|cause| panic::resume_unwind(cause))
    })
}
